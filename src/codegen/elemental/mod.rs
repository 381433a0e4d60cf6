//! The elemental intrinsic functions, on scalar values.

use super::Generator;
use super::scalar::{Operand, Value};
use crate::intrinsic::Intrinsic;
use crate::value::Type;

impl Generator<'_> {
    /// `arguments` has one slot for each keyword, and `result` is the type of the reference.
    pub fn elemental(&mut self, _intrinsic: Intrinsic, _arguments: &[Option<Operand>], _result: Type) -> Value {
        todo!()
    }
}
