//! An array expression as a shape plus an element formula. The one place that decides on overlap,
//! loop direction, fusion and temporaries. Knows nothing of LLVM.

mod alias;
mod formula;
mod fusion;
mod overlap;
mod plan;

pub use alias::{may_use, may_use_in_subscripts};
pub use formula::{Form, Formula};
pub use fusion::{Fusion, fusion_of_where, reductions_to_fuse};
pub use overlap::{Overlap, keeps_contiguity, overlap};
pub use plan::{Plan, describe, forall_moves_target, forall_reads_target, is_one_assignment, plan};
