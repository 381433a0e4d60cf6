//! A choice between two branches whose results outlast them.
//!
//! The branches of `flow` are scopes, which free their temporaries as they end. Those of `(c ? trim(a) // b : d)`
//! cannot be. What they defer passes to the scope around them, to be done only if that branch ran.

use super::scopes::Due;
use super::{Cleanup, Emitter};
use crate::codegen::ir::{Block, Branch, Builder, Register};
use std::rc::Rc;

/// What each branch gave. Its registers may be used later, in code that runs only if that branch did.
pub struct Fork<'a, T> {
    pub then: T,
    pub otherwise: T,
    ends: [Block<'a>; 2],
}

impl<'a, T> Fork<'a, T> {
    /// That part of the result of whichever branch ran. No instruction but another merge may follow the fork yet.
    pub fn merge(&self, ir: &Builder<'a>, part: impl Fn(&T) -> Register<'a>) -> Register<'a> {
        let then = part(&self.then);
        let otherwise = part(&self.otherwise);
        if then == otherwise {
            return then;
        }
        ir.merge(&[(then, self.ends[0]), (otherwise, self.ends[1])], "chosen")
    }

    /// [`Self::merge`] for a part that a branch may lack. It then counts as `default`, unless both lack it.
    pub fn merge_or(
        &self,
        ir: &Builder<'a>,
        part: impl Fn(&T) -> Option<Register<'a>>,
        default: impl Fn(Register<'a>) -> Register<'a>,
    ) -> Option<Register<'a>> {
        let default = default(part(&self.then).or(part(&self.otherwise))?);
        Some(self.merge(ir, |result| part(result).unwrap_or(default)))
    }
}

impl<'a> Emitter<'a> {
    /// Runs `branch` with whether the condition holds, and joins the two results with `merge`. A constant
    /// condition has only its own branch written, and needs no merging.
    pub fn fork<T>(
        &self,
        condition: Register<'a>,
        branch: impl Fn(bool) -> T,
        merge: impl FnOnce(Fork<'a, T>) -> T,
    ) -> T {
        let ir = &self.ir;
        if let Some(known) = ir.known(condition) {
            return branch(known != 0);
        }
        let starts = [ir.block("choice"), ir.block("choice.else")];
        let join = ir.block("choice.end");
        ir.branch(condition, starts[0], starts[1]);
        let write = |start, holds| {
            ir.enter(start);
            self.scopes.open();
            let result = branch(holds);
            self.defer_if(condition, holds, self.scopes.close_and_take());
            let end = ir.current_block();
            ir.jump(join);
            (result, end)
        };
        let (then, then_end) = write(starts[0], true);
        let (otherwise, else_end) = write(starts[1], false);
        ir.enter(join);

        let ends = [then_end, else_end];
        self.branches.borrow_mut().extend([0, 1].map(|side| Branch {
            start: starts[side],
            end: ends[side],
            other_end: ends[1 - side],
            join,
        }));
        merge(Fork {
            then,
            otherwise,
            ends,
        })
    }

    fn defer_if(&self, condition: Register<'a>, holds: bool, cleanups: Vec<(Due, Cleanup<'a>)>) {
        for (due, cleanup) in cleanups {
            let guarded = move |emitter: &Self| {
                let has_run = if holds {
                    condition
                } else {
                    emitter.ir.not(condition)
                };
                emitter.when(has_run, "was.chosen", || cleanup(emitter));
            };
            self.scopes.defer(due, Rc::new(guarded));
        }
    }
}
