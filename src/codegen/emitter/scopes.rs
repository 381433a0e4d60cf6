//! The stack of open scopes, each with the cleanups that are due when control leaves it.
//!
//! A scope is a procedure, a construct, a statement, or a branch or loop body that the compiler made up.

use std::cell::{Cell, RefCell};

/// Names a cleanup that has been deferred, so that it can be cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CleanupId(u32);

/// When a cleanup is due.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Due {
    AtEndOfScope,
    /// As soon as a function has returned, and at the end of the scope after a subroutine.
    AfterCall,
}

struct Deferred<Cleanup> {
    id: CleanupId,
    due: Due,
    cleanup: Cleanup,
}

pub struct Scopes<Cleanup> {
    /// The innermost is last, and so is the newest cleanup of each.
    open: RefCell<Vec<Vec<Deferred<Cleanup>>>>,
    next: Cell<u32>,
}

impl<Cleanup: Clone> Scopes<Cleanup> {
    pub fn new() -> Self {
        Self {
            open: RefCell::default(),
            next: Cell::new(0),
        }
    }

    /// How many scopes are open.
    pub fn depth(&self) -> usize {
        self.open.borrow().len()
    }

    pub fn open(&self) {
        self.open.borrow_mut().push(Vec::new());
    }

    pub fn close(&self) {
        self.open.borrow_mut().pop();
    }

    /// Closes the innermost scope, and gives the cleanups that it had, oldest first.
    pub fn close_and_take(&self) -> Vec<(Due, Cleanup)> {
        let innermost = self.open.borrow_mut().pop().unwrap_or_default();
        innermost
            .into_iter()
            .map(|deferred| (deferred.due, deferred.cleanup))
            .collect()
    }

    /// Runs `body` with no scope open, as another function starts.
    pub fn set_aside(&self, body: impl FnOnce()) {
        let outer = self.open.take();
        body();
        self.open.replace(outer);
    }

    /// The id that the next cleanup will get.
    pub fn next_id(&self) -> CleanupId {
        CleanupId(self.next.get())
    }

    /// Adds a cleanup to the innermost scope.
    pub fn defer(&self, due: Due, cleanup: Cleanup) -> CleanupId {
        let id = self.next_id();
        self.next.set(id.0 + 1);
        let mut open = self.open.borrow_mut();
        let innermost = open.last_mut().expect("code is written inside a scope");
        innermost.push(Deferred { id, due, cleanup });
        id
    }

    /// Removes a cleanup if it is the newest of the innermost scope, and says whether it did.
    ///
    /// One of an outer scope must stay: the code being written may run many times, or not at all.
    pub fn cancel(&self, id: CleanupId) -> bool {
        let mut open = self.open.borrow_mut();
        let Some(innermost) = open.last_mut() else {
            return false;
        };
        innermost.pop_if(|newest| newest.id == id).is_some()
    }

    /// The cleanups of all scopes but the outermost `depth`, newest first.
    pub fn cleanups_beyond(&self, depth: usize) -> Vec<Cleanup> {
        let open = self.open.borrow();
        let newest_first = open[depth..].iter().flatten().rev();
        newest_first
            .map(|deferred| deferred.cleanup.clone())
            .collect()
    }

    /// Removes what the innermost scope has due after a call, from `first` on. Gives it newest first.
    pub fn take_due_after_call(&self, first: CleanupId) -> Vec<Cleanup> {
        let mut open = self.open.borrow_mut();
        let Some(innermost) = open.last_mut() else {
            return Vec::new();
        };
        let start = innermost.partition_point(|deferred| deferred.id.0 < first.0);
        let due = innermost.extract_if(start.., |deferred| deferred.due == Due::AfterCall);
        let mut due: Vec<_> = due.map(|deferred| deferred.cleanup).collect();
        due.reverse();
        due
    }
}
