//! An array expression as a shape plus a formula for one element. Knows nothing of LLVM.
//!
//! Fortran evaluates the whole of a value before it assigns any of it, and a loop does not. This is
//! the one place that decides when a loop gives the same result: its direction, which statements
//! may share it, and which values must first be copied to a temporary.
//!
//! | Files | Question |
//! |---|---|
//! | `alias`, `overlap`, `dependence` | Can two accesses touch the same memory, and how? |
//! | `stores`, `results` | May a variable be written where the program does not ask for it, or sooner? |
//! | `formula`, `arguments`, `speculation` | How does an expression give its elements? |
//! | `plan`, `fusion`, `forall`, `reductions`, `independence`, `do_loops` | What loops does a statement need? |

mod alias;
mod arguments;
mod dependence;
mod description;
mod do_loops;
mod forall;
mod formula;
mod fusion;
mod independence;
mod overlap;
mod plan;
mod reductions;
mod results;
mod speculation;
mod stores;

pub use arguments::{elemental_arguments, intrinsic_arguments};
pub use dependence::{call_changes_subscripts, changes_own_subscripts, reads_target};
pub use description::describe;
pub use do_loops::{ArrayName, PlainLoop, RunningExtreme, Tie, plain_loop};
pub use forall::{concurrent_keeps_mask, forall_reads_target, is_one_assignment};
pub use formula::{Form, Formula, may_divide_by_zero};
pub use fusion::{Branches, Fusion, fusion_of_where};
pub use independence::{Allocation, independent_arrays};
pub use overlap::{Overlap, overlap};
pub use plan::{Plan, defined_assignment_needs_copy, plan, plan_defined_assignment};
pub use reductions::{Following, reductions_to_fuse};
pub use results::call_that_may_write_target;
pub use stores::{CopyBack, copy_back, may_store_unconditionally};
