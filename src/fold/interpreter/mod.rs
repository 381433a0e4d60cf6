//! Runs pure procedures at compile time, for `--fold-functions`.
//!
//! The interpreter adds variables and statements to the folder. It computes nothing itself: each expression goes
//! through the same walk as any constant, which comes back here for a variable or a call. So rounding and faults are
//! those of every other fold.
//!
//! Start at `call`, and then read `statements`.
//!
//! | Files | Job |
//! |---|---|
//! | `call`, `arguments`, `declarations` | Entering and leaving a procedure |
//! | `statements`, `constructs`, `assignment`, `masked`, `allocation`, `intrinsics`, `reduce` | Running its statements |
//! | `words` | A shortcut for statements on small scalars |
//! | `expressions`, `locate` | Finding the data that an expression stands for |
//! | `data`, `constants` | Making and copying data, and turning it into constants and back |
//! | `faults`, `chain` | The errors, and the calls that led to one |
//! | `machine`, `place`, `storage` | Frames, and memory that knows which of its bytes are defined |

mod allocation;
mod arguments;
mod assignment;
mod call;
mod chain;
mod constants;
mod constructs;
mod data;
mod declarations;
mod expressions;
mod faults;
mod intrinsics;
mod locate;
mod machine;
mod masked;
mod place;
mod reduce;
mod statements;
mod storage;
mod words;

pub(super) use machine::Machine;
