//! A thread whose stack holds the recursion over a very long expression.

use std::thread;

/// Only the pages that are touched cost memory.
const WANTED: usize = 1 << 30;
const LEAST: usize = 1 << 24;

/// Does `work` on the largest stack that the system grants, and passes on a panic.
pub fn on_large_stack<Value: Send>(work: impl Fn() -> Value + Sync) -> Value {
    let mut size = WANTED;
    while size >= LEAST {
        let outcome = thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(size);
            let worker = builder.spawn_scoped(scope, &work);
            worker.map(|worker| worker.join())
        });
        match outcome {
            Ok(Ok(value)) => return value,
            Ok(Err(panic)) => std::panic::resume_unwind(panic),
            // A limit on the address space has refused the stack.
            Err(_) => size /= 4,
        }
    }
    work()
}
