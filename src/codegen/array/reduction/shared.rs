//! The values of reductions that were computed in one loop, ahead of the expressions that hold them.
//!
//! ```fortran
//! low = minval(a)     ! this loop finds the greatest element too
//! high = maxval(a)
//! ```

use crate::codegen::data::value::Value;
use crate::typed::Expression;
use std::cell::RefCell;

/// A value waits here from one statement to a later one, so it cannot be passed down. Two references that are
/// spelt alike are different reductions, so each is known by being that very node of the tree.
#[derive(Default)]
pub struct SharedReductions<'a>(RefCell<Vec<(&'a Expression, Value<'a>)>>);

impl<'a> SharedReductions<'a> {
    pub fn keep(&self, call: &'a Expression, value: Value<'a>) {
        self.0.borrow_mut().push((call, value));
    }

    pub fn contains(&self, call: &Expression) -> bool {
        self.position(call).is_some()
    }

    /// The value of a reduction, if it has been computed ahead. It is given only once.
    pub fn take(&self, call: &Expression) -> Option<Value<'a>> {
        let position = self.position(call)?;
        let (_, value) = self.0.borrow_mut().swap_remove(position);
        Some(value)
    }

    fn position(&self, call: &Expression) -> Option<usize> {
        let waiting = self.0.borrow();
        waiting.iter().position(|&(own, _)| std::ptr::eq(own, call))
    }
}
