//! A thread whose stack holds the recursion over a very long expression.

/// Only the pages that are touched cost memory.
const WANTED: usize = 1 << 30;
const LEAST: usize = 1 << 24;

/// Does `work` on the largest stack that the system grants, and passes on a panic.
pub fn on_large_stack<Value: Send>(work: impl Fn() -> Value + Sync) -> Value {
    let mut size = WANTED;
    while size >= LEAST {
        let outcome = std::thread::scope(|scope| {
            std::thread::Builder::new()
                .stack_size(size)
                .spawn_scoped(scope, &work)
                .map(|thread| thread.join())
        });
        match outcome {
            Ok(Ok(value)) => return value,
            Ok(Err(panic)) => std::panic::resume_unwind(panic),
            Err(_) => size /= 4,
        }
    }
    work()
}
