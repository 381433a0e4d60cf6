//! The intrinsic subroutines.

use super::Generator;
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;

impl<'a> Generator<'a> {
    pub fn intrinsic_subroutine(&mut self, _intrinsic: Intrinsic, _arguments: &'a [Option<Expression>]) {
        todo!()
    }
}
