//! Typed expression to constant, with an optional trace of the steps.
//!
//! Start at `evaluate`, which walks the tree. `rules` says how each intrinsic function folds, and `functions` does it.
//! Each file imports only from the rows below its own:
//!
//! | Files | Job |
//! |---|---|
//! | `exact` | The values that no rounding has touched, for `--accuracy` |
//! | `simplify`, `evaluate` | The walks over the tree |
//! | `interpreter` | The variables and statements of pure procedures |
//! | `rules` | The table of intrinsic functions |
//! | `functions`, `constructor`, `section`, `designator`, `measure`, `implied_do` | One sort of node each |
//! | `elemental`, `parallel`, `operation`, `element` | Applying an operation to every element |
//! | `messages`, `log`, `folder` | The state of a fold, and what it tells of it |
//! | `budget`, `invariants`, `limits`, `cost`, `failure`, `display` | Parts that know nothing of the folder |

mod budget;
mod conditional;
mod constructor;
mod cost;
mod designator;
mod display;
mod element;
mod elemental;
mod evaluate;
pub mod exact;
mod failure;
mod folder;
mod functions;
mod implied_do;
mod interpreter;
mod invariants;
mod limits;
mod log;
mod measure;
mod messages;
mod operation;
mod parallel;
mod rules;
mod section;
mod simplify;

pub use display::{designator_text, display, source_text};
pub use failure::Failure;
pub use folder::{Folder, Step};
pub use functions::model::type_inquiry;
pub use limits::{Limits, Need, is_limit};
pub use measure::constant_lower_bound;
pub use rules::is_mathematical;
