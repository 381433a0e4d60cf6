//! Evaluates the unit, the format and the other specifiers of a statement into its parameter block.

use super::block::ParameterBlock;
use super::layout::{self, Form};
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::scalarize::CopyBack;
use crate::typed::{Expression, Format, Label, Operation, Unit};
use crate::value::Type;

/// The label and the text of each FORMAT statement of a procedure.
pub type Formats = [(Label, Vec<u8>)];

/// A result that the library leaves in a temporary, as its variable has another kind than the library's.
pub struct PendingResult<'a> {
    temporary: Place<'a>,
    variable: Place<'a>,
}

impl<'a> PendingResult<'a> {
    pub fn deliver(&self, emitter: &Emitter<'a>) {
        copy_number(emitter, &self.variable, &self.temporary);
    }
}

/// Between kinds, without the checks of an assignment: the library's RECL= for "no limit" need not fit.
fn copy_number<'a>(emitter: &Emitter<'a>, to: &Place<'a>, from: &Place<'a>) {
    let number = from.load(emitter).simple();
    let number = emitter.ir.convert(number, emitter.ir_type(to.ty));
    initialize(emitter, to, Value::Simple(number));
}

pub fn set_specifier<'a>(
    generator: &Generator<'_, 'a>,
    block: &mut ParameterBlock<'a>,
    name: &str,
    value: &'a Expression,
) -> Option<PendingResult<'a>> {
    let ir = generator.ir;
    match block.form_of(name) {
        Some(Form::Text | Form::LengthFirst) => {
            block.set_text(ir, name, generator.scalar(value).text());
        }
        Some(Form::Number) => block.set(ir, name, generator.index(value)),
        Some(Form::Result(kind)) => {
            return set_result(generator, block, name, value, Type::Integer(kind));
        }
        Some(Form::Answer) => return set_result(generator, block, name, value, Type::LOGICAL),
        Some(Form::Address | Form::Word) | None => {
            let feature = format!("the specifier {}= here", name.to_uppercase());
            generator.emitter.unsupported(value.span, &feature);
        }
    }
    None
}

/// Hands the library the address of a variable that it sets, and takes to have the type `expected`.
fn set_result<'a>(
    generator: &Generator<'_, 'a>,
    block: &mut ParameterBlock<'a>,
    name: &str,
    variable: &'a Expression,
    expected: Type,
) -> Option<PendingResult<'a>> {
    let emitter = generator.emitter;
    let variable = generator.stored(variable);
    let temporary = (variable.ty != expected).then(|| {
        // It starts with the variable's value, as the library may leave it as it was.
        let temporary = Place::temporary(emitter, expected, None, &[]);
        copy_number(emitter, &temporary, &variable);
        temporary
    });
    let given = temporary.as_ref().unwrap_or(&variable);
    if name == "iostat" {
        initialize(emitter, given, Value::number(emitter, expected, 0));
    }
    block.set(generator.ir, name, given.address);
    // Only a data transfer sets ID=. WAIT and INQUIRE read it, and may be given a constant.
    let is_transfer = matches!(block.operation(), Operation::Read | Operation::Write);
    let temporary = temporary.filter(|_| name != "id" || is_transfer)?;
    Some(PendingResult {
        temporary,
        variable,
    })
}

/// Returns whether the unit's number is too large for the library.
pub fn set_unit<'a>(
    generator: &Generator<'_, 'a>,
    block: &mut ParameterBlock<'a>,
    unit: &'a Unit,
) -> Register<'a> {
    let ir = generator.ir;
    let mut is_bad = ir.flag(false);
    let number = match (unit, block.operation()) {
        (Unit::Default, Operation::Read) => ir.int(layout::STANDARD_INPUT),
        (Unit::Default, Operation::Write) => ir.int(layout::STANDARD_OUTPUT),
        (Unit::Default, _) => ir.int(0),
        (Unit::External(number), operation) => {
            let given = generator.scalar(number).simple();
            let number = ir.convert(given, ir.int_type());
            let is_too_large = was_truncated(ir, given, number);
            // To INQUIRE it is simply a unit that does not exist.
            if operation == Operation::Inquire {
                ir.select(is_too_large, ir.int(layout::NO_UNIT), number)
            } else {
                is_bad = is_too_large;
                number
            }
        }
        (Unit::Internal(file), _) => {
            set_internal_file(generator, block, file);
            ir.int(match file.ty {
                Type::Character(4) => layout::WIDE_INTERNAL_UNIT,
                _ => layout::INTERNAL_UNIT,
            })
        }
    };
    block.set_unit(ir, number);
    is_bad
}

fn was_truncated<'a>(
    ir: &Builder<'a>,
    original: Register<'a>,
    converted: Register<'a>,
) -> Register<'a> {
    if ir.bits(original) <= ir.bits(converted) {
        return ir.flag(false);
    }
    ir.not(ir.equal(ir.convert(converted, original.get_type()), original))
}

/// A scalar is one record, and an array has one in each element.
fn set_internal_file<'a>(
    generator: &Generator<'_, 'a>,
    block: &mut ParameterBlock<'a>,
    file: &'a Expression,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let back = match block.operation() {
        Operation::Write => CopyBack::All,
        _ => CopyBack::Nothing,
    };
    let file = generator
        .stored(file)
        .with_strides_in_elements(emitter, back);
    let records = if file.axes.is_empty() {
        ir.null()
    } else {
        file.descriptor(emitter)
    };
    block.set(ir, "internal records", records);
    block.set_text(ir, "internal unit", file.load(emitter).text());
}

pub fn set_format<'a>(
    generator: &Generator<'_, 'a>,
    block: &mut ParameterBlock<'a>,
    format: &'a Format,
    formats: &Formats,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    match format {
        Format::None => {}
        Format::ListDirected => block.set_flag(layout::LIST_DIRECTED),
        Format::Namelist(group, _) => {
            if block.operation() == Operation::Read {
                block.set_flag(layout::NAMELIST_READ);
            }
            block.set_text(ir, "namelist", Text::literal(emitter, group.as_bytes()));
        }
        Format::Label(label) => {
            let statement = formats.iter().find(|(own, _)| own == label);
            let text = statement.map_or(&[][..], |(_, text)| text);
            block.set_text(ir, "format", Text::literal(emitter, text));
        }
        Format::Text(text) => {
            // The elements of an array together make one format.
            let place = generator
                .stored(text)
                .made_contiguous(emitter, CopyBack::Nothing);
            block.set_text(
                ir,
                "format",
                Text::new(place.address, place.byte_count(emitter)),
            );
        }
        Format::Assigned(variable) => {
            let text = assigned_format(emitter, generator.index(variable), formats);
            block.set_text(ir, "format", text);
        }
    }
}

/// The text of the FORMAT statement whose label a variable holds, after `assign 10 to n`.
fn assigned_format<'a>(emitter: &Emitter<'a>, number: Register<'a>, formats: &Formats) -> Text<'a> {
    let ir = &emitter.ir;
    let mut chosen = Value::Text(Text::absent(ir));
    for (label, text) in formats {
        let text = Value::Text(Text::literal(emitter, text));
        let is_it = ir.equal(number, ir.index(label.0.into()));
        chosen = Value::select(emitter, is_it, Type::CHARACTER, text, chosen);
    }
    let message = "the format's variable holds {}, which is not the label of a FORMAT statement";
    emitter.fail_if(ir.is_zero(chosen.text().address), message, &[number]);
    chosen.text()
}
