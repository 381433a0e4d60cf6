//! SELECTED_INT_KIND and its like, for arguments that are not constant.

use crate::codegen::ir::Register;
use crate::codegen::{Generator, Target};
use crate::typed::Expression;
use crate::value::Real;
use crate::value::huge_integer;
use crate::value::{INTEGER_KINDS, real_kinds};

impl<'a> Generator<'a> {
    pub(super) fn selected_integer_kind(&mut self, range: &'a Expression) -> Register {
        let (ir, range) = (self.ir, self.wide_or(Some(range), 0));
        INTEGER_KINDS.iter().rev().fold(ir.int(-1), |wider, &kind| {
            let most = ir.like(range, huge_integer(kind).ilog10() as i32);
            ir.select(ir.less(most, range), wider, ir.int(kind.into()))
        })
    }

    pub(super) fn selected_real_kind(&mut self, arguments: &'a [Option<Expression>]) -> Register {
        let ir = self.ir;
        let [precision, range, radix] = [(0, 0), (1, 0), (2, 2)]
            .map(|(slot, default)| self.wide_or(arguments[slot].as_ref(), default));
        let lacks = |kind| {
            let (digits, exponent) = Real::decimal_model(kind);
            (
                ir.less(ir.like(precision, digits as i32), precision),
                ir.less(ir.like(range, exponent as i32), range),
            )
        };
        let (too_precise, too_wide) = lacks(16);
        let failure = ir.select(
            too_precise,
            ir.select(too_wide, ir.int(-3), ir.int(-1)),
            ir.int(-2),
        );
        let kinds = real_kinds(self.options.target == Target::X86_64);
        let kind = kinds.iter().rev().fold(failure, |wider, &kind| {
            let (too_precise, too_wide) = lacks(kind);
            ir.select(ir.or(too_precise, too_wide), wider, ir.int(kind.into()))
        });
        ir.select(ir.equal(radix, ir.like(radix, 2)), kind, ir.int(-5))
    }

    /// An argument of any kind, without the loss of a bit.
    fn wide_or(&mut self, argument: Option<&'a Expression>, default: i128) -> Register {
        self.scalar_or(
            argument,
            self.ir.integer(self.ir.integer_type(128), default),
        )
    }

    pub(super) fn selected_character_kind(&mut self, name: &'a Expression) -> Register {
        let ir = self.ir;
        let name = self.scalar(name).text();
        let length = self.trimmed_length(name);
        ["ascii", "default"]
            .into_iter()
            .fold(ir.int(-1), |others, known| {
                let count = ir.size(known.len() as u64);
                let order = ir.call(
                    "strncasecmp",
                    ir.int_type(),
                    &[
                        name.address,
                        self.c_string(known),
                        ir.minimum(length, count),
                    ],
                );
                ir.select(
                    ir.and(ir.equal(length, count), ir.is_zero(order)),
                    ir.int(1),
                    others,
                )
            })
    }
}
