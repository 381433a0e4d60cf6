//! SELECTED_INT_KIND and its like, for arguments that are not constant. `value::selection` holds the answers.

use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::options::Target;
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::Type;
use crate::value::selection::{
    self, Answer, CHARACTER_SETS, NO_KIND, NO_PRECISION_OR_RANGE, NO_RADIX, RADIX,
};

pub(super) fn selected_kind<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
    ty: Type,
) -> Register<'a> {
    let ir = generator.ir;
    let kind = match intrinsic {
        Intrinsic::SelectedIntKind => {
            let range = wide_or(generator, &arguments[0], 0);
            let answers = selection::integer_answers();
            first_answer(ir, &answers, wide(ir, 0), range, NO_KIND)
        }
        Intrinsic::SelectedLogicalKind => {
            let bits = wide_or(generator, &arguments[0], 0);
            let answers = selection::logical_answers();
            first_answer(ir, &answers, bits, wide(ir, 0), NO_KIND)
        }
        Intrinsic::SelectedRealKind => selected_real_kind(generator, arguments),
        _ => selected_character_kind(generator, arguments[0].as_ref().expect("NAME is required")),
    };
    ir.convert(kind, generator.emitter.ir_type(ty))
}

fn selected_real_kind<'a>(
    generator: &Generator<'_, 'a>,
    arguments: &'a [Option<Expression>],
) -> Register<'a> {
    let ir = generator.ir;
    let precision = wide_or(generator, &arguments[0], 0);
    let range = wide_or(generator, &arguments[1], 0);
    let radix = wide_or(generator, &arguments[2], RADIX);
    let answers = selection::real_answers(generator.options.target == Target::X86_64);
    let kind = first_answer(ir, &answers, precision, range, NO_PRECISION_OR_RANGE);
    let has_radix = ir.equal(radix, wide(ir, RADIX));
    ir.select(has_radix, kind, kind_number(ir, NO_RADIX))
}

/// The chain is built from its end, so that the first answer that applies wins.
fn first_answer<'a>(
    ir: &Builder<'a>,
    answers: &[Answer],
    precision: Register<'a>,
    range: Register<'a>,
    otherwise: i128,
) -> Register<'a> {
    let exceeds = |asked, most: Option<i128>| {
        most.map_or(ir.flag(false), |most| ir.less(wide(ir, most), asked))
    };
    let mut result = kind_number(ir, otherwise);
    for answer in answers.iter().rev() {
        let lacks_precision = exceeds(precision, answer.precision);
        let lacks_range = exceeds(range, answer.range);
        let falls_short = ir.or(lacks_precision, lacks_range);
        result = ir.select(falls_short, result, kind_number(ir, answer.result));
    }
    result
}

fn selected_character_kind<'a>(
    generator: &Generator<'_, 'a>,
    name: &'a Expression,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let name = generator.scalar(name).text();
    let length = name.trimmed_length(emitter);
    let mut result = kind_number(ir, NO_KIND);
    for (known, kind) in CHARACTER_SETS {
        let count = ir.size(known.len() as u64);
        let arguments = [
            name.address,
            emitter.c_string(known),
            ir.minimum(length, count),
        ];
        let order = ir.call("strncasecmp", ir.int_type(), &arguments);
        let is_named = ir.and(ir.equal(length, count), ir.is_zero(order));
        result = ir.select(is_named, kind_number(ir, kind), result);
    }
    result
}

fn kind_number<'a>(ir: &Builder<'a>, number: i128) -> Register<'a> {
    ir.integer(ir.int_type(), number)
}

fn wide<'a>(ir: &Builder<'a>, number: i128) -> Register<'a> {
    ir.integer(ir.integer_type(128), number)
}

/// An argument of any kind, without the loss of a bit.
fn wide_or<'a>(
    generator: &Generator<'_, 'a>,
    argument: &'a Option<Expression>,
    default: i128,
) -> Register<'a> {
    generator.scalar_or(argument.as_ref(), wide(generator.ir, default))
}
