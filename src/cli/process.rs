//! What a short compilation would notice of starting and ending a process.

use crate::driver::on_large_stack;
use corosensei::stack::DefaultStack;
use std::io::Write;

/// Only the pages that are touched cost memory.
const STACK_SIZE: usize = 1 << 30;

/// As [`on_large_stack`], but on this thread. Another would bring a second heap with it, which for a small file
/// costs a sixth of the time and of the memory.
pub fn with_large_stack<Value: Send>(work: impl Fn() -> Value + Sync) -> Value {
    match DefaultStack::new(STACK_SIZE) {
        Ok(stack) => corosensei::on_stack(stack, work),
        // A limit on the address space has refused it. This tries smaller ones.
        Err(_) => on_large_stack(work),
    }
}

/// Ends the process with success, and does not destroy LLVM's thousands of static objects one by one.
///
/// A debug build returns instead, as a tool that measures coverage writes its counts in a destructor.
pub fn skip_destructors() {
    if !cfg!(debug_assertions) && std::io::stdout().flush().is_ok() {
        // SAFETY: nothing else is buffered.
        unsafe { libc::_exit(0) }
    }
}
