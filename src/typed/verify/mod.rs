//! Checks that a program without errors keeps the promises that the typed tree makes.
//!
//! Later stages rely on those promises without looking. Debug builds run this before they generate
//! code, so that a fault of semantic analysis is reported as one, at its place in the source.

mod damage;
mod declarations;
mod expressions;
mod statements;

pub use damage::damaged_on_request;

use super::Program;
use crate::source::Span;

/// A broken promise.
pub struct Violation {
    pub span: Span,
    /// What should have held.
    pub rule: &'static str,
}

type Verdict = Result<(), Violation>;

/// Stops at the first violation.
pub fn verify(program: &Program) -> Result<(), Violation> {
    for variable in &program.variables {
        declarations::variable(program, variable)?;
    }
    for derived_type in &program.derived_types {
        declarations::derived_type(program, derived_type)?;
    }
    for procedure in &program.procedures {
        declarations::procedure(program, procedure)?;
        if let Some(body) = &procedure.body {
            statements::body(program, body)?;
        }
    }
    Ok(())
}

fn require(holds: bool, span: Span, rule: &'static str) -> Verdict {
    if holds {
        Ok(())
    } else {
        Err(Violation { span, rule })
    }
}
