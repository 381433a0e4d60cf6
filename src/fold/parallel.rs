//! Computes many elements of an elemental operation, on all processors if that is worth it.

use super::element::Element;
use super::operation::Operation;
use crate::value::{Builder, Constant, Fault};
use std::ops::Range;
use std::sync::LazyLock;
use std::thread;

/// Work that is worth a thread.
const THREAD_WORK: u64 = 1 << 16;

static PROCESSORS: LazyLock<u64> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, |count| count.get() as u64));

/// Consecutive elements of a result, up to the first fault.
pub struct Chunk {
    pub values: Constant,
    pub rounded: bool,
    pub exceptions: Exceptions,
}

/// The first fault and the first underflow, each with the index of its element.
#[derive(Clone, Copy, Default)]
pub struct Exceptions {
    pub fault: Option<(u64, Fault)>,
    pub underflow: Option<u64>,
}

/// Shares the indices out. The chunks come in order, so the first fault is the same however many threads there are.
pub fn compute(
    element: Element,
    operation: Operation,
    indices: Range<u64>,
    work: u64,
) -> Vec<Chunk> {
    let threads = match work / THREAD_WORK {
        0 | 1 => 1,
        worthwhile => worthwhile.min(*PROCESSORS),
    };
    let chunk_size = (indices.end - indices.start).div_ceil(threads);
    let start_of = |number: u64| indices.end.min(indices.start + number * chunk_size);
    let chunk = &|number| compute_chunk(element, operation, start_of(number)..start_of(number + 1));
    thread::scope(|scope| {
        let spawn = |number| thread::Builder::new().spawn_scoped(scope, move || chunk(number));
        let workers: Vec<_> = (1..threads).map(spawn).collect();
        let mut chunks = vec![chunk(0)];
        for (number, worker) in (1..).zip(workers) {
            chunks.push(match worker.map(|worker| worker.join()) {
                Ok(Ok(finished)) => finished,
                Ok(Err(panic)) => std::panic::resume_unwind(panic),
                // A thread that cannot start leaves its chunk to this one.
                Err(_) => chunk(number),
            });
        }
        chunks
    })
}

fn compute_chunk(mut element: Element, operation: Operation, indices: Range<u64>) -> Chunk {
    let mut values = Builder::new(element.ty, element.length, indices.end - indices.start);
    let mut exceptions = Exceptions::default();
    for index in indices {
        element.index = index;
        match operation.apply(&mut element) {
            Ok(value) => values.push(&value),
            Err(fault) => {
                exceptions.fault = Some((index, fault));
                break;
            }
        }
        if element.arithmetic.underflowed {
            exceptions.underflow.get_or_insert(index);
        }
    }
    let count = values.count();
    Chunk {
        values: values.finish(&[count]),
        rounded: element.arithmetic.rounded,
        exceptions,
    }
}
