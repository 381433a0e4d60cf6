//! The arguments of one reference to an elemental intrinsic, evaluated.

use crate::codegen::data::text::Text;
use crate::codegen::data::value::Operand;
use crate::codegen::ir::Register;

/// The arguments of one reference, by slot.
#[derive(Clone, Copy)]
pub struct Arguments<'s, 'a>(pub &'s [Option<Operand<'a>>]);

impl<'a> Arguments<'_, 'a> {
    pub fn optional(self, slot: usize) -> Option<Operand<'a>> {
        *self.0.get(slot)?
    }

    pub fn operand(self, slot: usize) -> Operand<'a> {
        self.optional(slot)
            .expect("semantic analysis has found every required argument")
    }

    pub fn simple(self, slot: usize) -> Register<'a> {
        self.operand(slot).value.simple()
    }

    pub fn text(self, slot: usize) -> Text<'a> {
        self.operand(slot).value.text()
    }
}
