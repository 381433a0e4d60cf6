//! Computes many elements of an elemental operation, on all processors if that is worth it.

use super::element::Element;
use super::operation::Operation;
use crate::value::{Builder, Constant, Fault};
use std::ops::Range;
use std::sync::LazyLock;
use std::thread;

/// Work that is worth a thread.
const THREAD_WORK: u64 = 1 << 16;

static THREADS: LazyLock<u64> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, |count| count.get() as u64));

/// Consecutive elements of a result, up to the first fault.
pub struct Run {
    pub values: Constant,
    pub rounded: bool,
    pub trouble: Trouble,
}

/// The first fault and the first underflow, each with the index of its element.
#[derive(Clone, Copy, Default)]
pub struct Trouble {
    pub fault: Option<(u64, Fault)>,
    pub underflow: Option<u64>,
}

/// Shares the indices out, and gives the runs in order. A thread that cannot start leaves its share to this one.
pub fn compute(element: Element, operation: Operation, indices: Range<u64>, work: u64) -> Vec<Run> {
    let threads = if work < 2 * THREAD_WORK {
        1
    } else {
        (work / THREAD_WORK).min(*THREADS)
    };
    let step = (indices.end - indices.start).div_ceil(threads);
    let share = |number: u64| {
        let bound = |number: u64| indices.end.min(indices.start + number * step);
        run(element, operation, bound(number)..bound(number + 1))
    };
    thread::scope(|scope| {
        let share = &share;
        let spawn = |number| {
            (
                number,
                thread::Builder::new().spawn_scoped(scope, move || share(number)),
            )
        };
        let workers: Vec<_> = (1..threads).map(spawn).collect();
        let others = workers.into_iter().map(|(number, worker)| match worker {
            Ok(worker) => worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => share(number),
        });
        std::iter::once(share(0)).chain(others).collect()
    })
}

fn run(mut element: Element, operation: Operation, indices: Range<u64>) -> Run {
    let mut values = Builder::new(element.ty, element.length, indices.end - indices.start);
    let mut trouble = Trouble::default();
    for index in indices {
        element.index = index;
        match element.apply(operation) {
            Ok(value) => values.push(&value),
            Err(fault) => {
                trouble.fault = Some((index, fault));
                break;
            }
        }
        trouble.underflow = trouble
            .underflow
            .or(element.arithmetic.underflowed.then_some(index));
    }
    let count = values.count();
    Run {
        values: values.finish(&[count]),
        rounded: element.arithmetic.rounded,
        trouble,
    }
}
