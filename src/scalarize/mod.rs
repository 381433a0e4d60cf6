//! An array expression as a shape plus an element formula. The one place that decides on overlap,
//! loop direction, fusion and temporaries. Knows nothing of LLVM.
//!
//! `alias`, `overlap` and `uses`, each built on those before it, say what memory an
//! expression touches. `formula` says how it gives its elements. The rest decide from those two.

mod alias;
mod description;
mod forall;
mod formula;
mod fusion;
mod independence;
mod overlap;
mod plan;
mod reductions;
mod speculation;
mod uses;

pub use alias::goes_through_pointer;
pub use description::describe;
pub use forall::{concurrent_keeps_mask, forall_reads_target, is_one_assignment};
pub use formula::{Form, Formula, may_divide_by_zero};
pub use fusion::{Branches, Fusion, fusion_of_where};
pub use independence::independent_arrays;
pub use overlap::{Overlap, keeps_contiguity, overlap};
pub use plan::{Plan, plan};
pub use reductions::reductions_to_fuse;
pub use uses::{has_call, may_use, may_use_in_subscripts};
