//! Advice to LLVM that changes no result: which way a choice nearly always goes, and which call to inline.

use super::builder::{Builder, Register};
use inkwell::attributes::AttributeLoc;
use inkwell::values::{BasicValue, CallSiteValue};

/// The odds against a rare condition, as C's `__builtin_expect` gives them.
const ODDS: i32 = 2000;

impl<'a> Builder<'a> {
    /// [`Self::select`] for a condition that hardly ever holds. In scalar code it becomes a branch, which the
    /// processor predicts, so that the result need not wait for the condition.
    pub fn select_rarely(
        &self,
        condition: Register<'a>,
        rare: Register<'a>,
        usual: Register<'a>,
    ) -> Register<'a> {
        let chosen = self.select(condition, rare, usual);
        let is_new = chosen != rare && chosen != usual;
        if self.optimizing
            && is_new
            && let Some(select) = chosen.as_instruction_value()
        {
            let context = self.context;
            let name = context.metadata_string("branch_weights");
            let weights = [name.into(), self.int(1).into(), self.int(ODDS).into()];
            let _ =
                select.set_metadata(context.metadata_node(&weights), context.get_kind_id("prof"));
        }
        chosen
    }

    /// Has the call that was written last inlined, whatever LLVM makes of its cost.
    pub fn inline_last_call(&self) {
        let last = self.current_block().get_last_instruction();
        let call = last.and_then(|last| CallSiteValue::try_from(last).ok());
        let call = call.expect("a call has just been written");
        call.add_attribute(AttributeLoc::Function, self.attribute("alwaysinline"));
    }
}
