//! The exact value of a constant expression beside its folded one, for `--accuracy`.
//!
//! Literals count as written, named constants are followed to their definitions, and no REAL operation rounds. Each
//! node is also folded as usual, so that the operation where the two values part can be named.
//!
//! | File | Job |
//! |---|---|
//! | `assessor` | Raises the precision until the figures are certain. Start here |
//! | `walk` | The walk over an expression, at one precision |
//! | `moves` | Constructors, designators and the functions that only move elements |
//! | `reductions` | SUM, MATMUL and their like |
//! | `elemental` | What each operator and elemental function means for exact numbers |
//! | `tracked` | A value with its exact elements, and the blame for their error |

mod assessor;
mod elemental;
mod moves;
mod reductions;
mod tracked;
mod walk;

pub use assessor::{Accuracy, Assessor, Finding, HIGHEST_PRECISION, subscript_text};
pub use tracked::{Assumption, Loss, Mechanism, Unknown};

use crate::source::Span;
use crate::typed::{Expression, VariableId};
use crate::value::Kind;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use std::collections::BTreeMap;

/// A REAL or COMPLEX literal before it was rounded.
#[derive(Clone, Debug)]
pub enum Literal {
    /// Unsigned and in lower case, as in `1.5d-3`, with the kind that it is rounded to.
    Real(SmolStr, Kind),
    Complex(Box<[Expression; 2]>),
}

pub type Literals = BTreeMap<Span, Literal>;

/// The expressions that named constants and components got their values from.
#[derive(Default)]
pub struct Definitions<'a> {
    /// Each with a number that is greater than that of any constant that it uses.
    pub constants: FxHashMap<VariableId, (usize, &'a Expression)>,
    /// Default initializers, by the place of the component's name.
    pub defaults: FxHashMap<Span, &'a Expression>,
}
