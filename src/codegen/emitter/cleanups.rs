//! Code that runs on every way out of a scope: it frees a temporary, or copies an argument back.

use super::scopes::{CleanupId, Due};
use super::{Cleanup, Emitter};
use std::rc::Rc;

impl<'a> Emitter<'a> {
    /// Writes `body` in a scope of its own, and then the cleanups that it deferred.
    pub fn scoped<T>(&self, body: impl FnOnce() -> T) -> T {
        let outside = self.scopes.depth();
        self.scopes.open();
        let result = body();
        self.leave_scopes_beyond(outside);
        self.scopes.close();
        result
    }

    /// How many scopes are open.
    pub fn scope_depth(&self) -> usize {
        self.scopes.depth()
    }

    /// Writes the cleanups of all scopes but the outermost `depth`, for control that leaves them.
    pub fn leave_scopes_beyond(&self, depth: usize) {
        let cleanups = self.scopes.cleanups_beyond(depth);
        if cleanups.is_empty() || self.ir.is_terminated() {
            return;
        }
        for cleanup in cleanups {
            cleanup(self);
        }
    }

    /// Has `cleanup` written wherever control leaves the current scope, which may be several places.
    pub fn defer(&self, cleanup: impl Fn(&Self) + 'a) -> CleanupId {
        self.scopes
            .defer(Due::AtEndOfScope, self.with_present_origin(cleanup))
    }

    /// Takes back the newest cleanup of the current scope, if it is this one. Says whether it did.
    pub fn cancel(&self, cleanup: CleanupId) -> bool {
        self.scopes.cancel(cleanup)
    }

    /// [`Self::defer`] for the code that copies an argument back, which [`Self::copying_back`] brings forward.
    pub fn defer_copy_back(&self, copy_back: impl Fn(&Self) + 'a) {
        self.scopes
            .defer(Due::AfterCall, self.with_present_origin(copy_back));
    }

    /// The code that frees a temporary belongs to the expression that needed it, wherever it is written.
    fn with_present_origin(&self, cleanup: impl Fn(&Self) + 'a) -> Cleanup<'a> {
        let bookmark = self.ir.bookmark();
        Rc::new(move |emitter| {
            let _origin = emitter.ir.resume(bookmark);
            cleanup(emitter);
        })
    }

    /// Writes a function reference, and copies its arguments back at once. Its other temporaries stay until
    /// the scope ends, as the result is among them.
    pub fn copying_back<T>(&self, call: impl FnOnce() -> T) -> T {
        let first = self.scopes.next_id();
        let result = call();
        for copy_back in self.scopes.take_due_after_call(first) {
            copy_back(self);
        }
        result
    }
}
