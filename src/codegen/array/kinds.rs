//! SELECTED_INT_KIND and its like, for arguments that are not constant. `value::selection` holds the answers.

use crate::codegen::ir::Register;
use crate::codegen::{Generator, Target};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::Type;
use crate::value::selection::{
    self, Answer, CHARACTER_SETS, NO_KIND, NO_PRECISION_OR_RANGE, NO_RADIX, RADIX,
};

impl<'a> Generator<'a> {
    pub(super) fn selected_kind(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
        ty: Type,
    ) -> Register {
        let kind = match intrinsic {
            Intrinsic::SelectedIntKind => {
                let range = self.wide_or(&arguments[0], 0);
                self.first_answer(&selection::integer_answers(), self.wide(0), range, NO_KIND)
            }
            Intrinsic::SelectedRealKind => self.selected_real_kind(arguments),
            _ => self.selected_character_kind(arguments[0].as_ref().expect("NAME is required")),
        };
        self.ir.convert(kind, self.ir_type(ty))
    }

    fn selected_real_kind(&mut self, arguments: &'a [Option<Expression>]) -> Register {
        let ir = self.ir;
        let precision = self.wide_or(&arguments[0], 0);
        let range = self.wide_or(&arguments[1], 0);
        let radix = self.wide_or(&arguments[2], RADIX);
        let answers = selection::real_answers(self.options.target == Target::X86_64);
        let kind = self.first_answer(&answers, precision, range, NO_PRECISION_OR_RANGE);
        ir.select(
            ir.equal(radix, self.wide(RADIX)),
            kind,
            self.kind_number(NO_RADIX),
        )
    }

    /// The chain is built from its end, so that the first answer that applies wins.
    fn first_answer(
        &self,
        answers: &[Answer],
        precision: Register,
        range: Register,
        otherwise: i128,
    ) -> Register {
        let ir = self.ir;
        let exceeds = |asked, most: Option<i128>| {
            most.map_or(ir.flag(false), |most| ir.less(self.wide(most), asked))
        };
        let mut result = self.kind_number(otherwise);
        for answer in answers.iter().rev() {
            let falls_short = ir.or(
                exceeds(precision, answer.precision),
                exceeds(range, answer.range),
            );
            result = ir.select(falls_short, result, self.kind_number(answer.result));
        }
        result
    }

    fn selected_character_kind(&mut self, name: &'a Expression) -> Register {
        let ir = self.ir;
        let name = self.scalar(name).text();
        let length = self.trimmed_length(name);
        let mut result = self.kind_number(NO_KIND);
        for (known, kind) in CHARACTER_SETS {
            let count = ir.size(known.len() as u64);
            let arguments = [
                name.address,
                self.c_string(known),
                ir.minimum(length, count),
            ];
            let order = ir.call("strncasecmp", ir.int_type(), &arguments);
            let is_named = ir.and(ir.equal(length, count), ir.is_zero(order));
            result = ir.select(is_named, self.kind_number(kind), result);
        }
        result
    }

    fn kind_number(&self, number: i128) -> Register {
        self.ir.integer(self.ir.int_type(), number)
    }

    fn wide(&self, number: i128) -> Register {
        self.ir.integer(self.ir.integer_type(128), number)
    }

    /// An argument of any kind, without the loss of a bit.
    fn wide_or(&mut self, argument: &'a Option<Expression>, default: i128) -> Register {
        self.scalar_or(argument.as_ref(), self.wide(default))
    }
}
