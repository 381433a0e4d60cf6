//! What a short compilation would notice of starting and ending a process.

use crate::driver::on_large_stack;
use std::io::Write;

/// As [`on_large_stack`], but on this thread. Another would bring a second heap with it, which for a small file
/// costs a sixth of the time and of the memory.
pub fn with_large_stack<Value: Send>(work: impl Fn() -> Value + Sync) -> Value {
    let mut value = None;
    #[cfg(target_env = "gnu")]
    switching::call(&mut || value = Some(work()));
    value.unwrap_or_else(|| on_large_stack(work))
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

/// Only glibc has the functions that switch stacks.
#[cfg(target_env = "gnu")]
mod switching {
    use std::cell::Cell;
    use std::mem::MaybeUninit;
    use std::ptr::null_mut;

    /// Only the pages that are touched cost memory.
    const STACK_SIZE: usize = 1 << 30;
    /// A full stack runs into this part, which no access is allowed to.
    const GUARD_SIZE: usize = 1 << 16;

    thread_local! {
        /// The address of a `&mut dyn FnMut()`, as `makecontext` can pass its function only integers.
        static WORK: Cell<*mut ()> = const { Cell::new(null_mut()) };
    }

    /// Does nothing if the system refuses the stack. A panic cannot unwind from `work`: `crash` ends the process.
    pub fn call(mut work: &mut dyn FnMut()) {
        let Some(stack) = new_stack() else {
            return;
        };
        WORK.set((&raw mut work).cast());
        let mut caller = MaybeUninit::<libc::ucontext_t>::zeroed();
        let mut callee = MaybeUninit::<libc::ucontext_t>::zeroed();
        let callee = callee.as_mut_ptr();
        // SAFETY: both contexts and `work` stay in place until `start` returns, which resumes `caller`.
        unsafe {
            if libc::getcontext(callee) != 0 {
                return;
            }
            (*callee).uc_stack.ss_sp = stack;
            (*callee).uc_stack.ss_size = STACK_SIZE;
            (*callee).uc_link = caller.as_mut_ptr();
            libc::makecontext(callee, start, 0);
            libc::swapcontext(caller.as_mut_ptr(), callee);
        }
    }

    extern "C" fn start() {
        // SAFETY: `call` has just stored this address, and waits.
        let work = unsafe { &mut *WORK.get().cast::<&mut dyn FnMut()>() };
        work();
    }

    /// Its lowest address. It lasts as long as the process.
    fn new_stack() -> Option<*mut libc::c_void> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let sort = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_STACK;
        // SAFETY: the mapping is new, and the guard lies within it.
        unsafe {
            let stack = libc::mmap(null_mut(), STACK_SIZE, access, sort, -1, 0);
            let is_ready = stack != libc::MAP_FAILED
                && libc::mprotect(stack, GUARD_SIZE, libc::PROT_NONE) == 0;
            is_ready.then_some(stack)
        }
    }
}
