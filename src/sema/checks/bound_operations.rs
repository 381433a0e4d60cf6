//! An operator, or assignment, may be defined both by types and by interface blocks. All its specifics must differ.
//!
//! ```fortran
//! type t
//! contains
//!   procedure :: add
//!   generic :: operator(+) => add
//! end type
//! interface operator(+)
//!   procedure other_add   ! ambiguous, if it takes the same operands
//! end interface
//! ```

use super::characteristics::Comparer;
use super::generics::{Specific, check_distinguishable, label_rivals};
use crate::diagnostic::codes::declarations::AMBIGUOUS_GENERIC;
use crate::sema::context::Context;
use crate::sema::queries::is_same_external;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::GenericName;
use crate::typed::ProcedureId;
use crate::value::DerivedId;

/// Holds a specific of an interface block against what the `types` of the same scope bind to its generic.
pub fn check_against_bindings(
    context: Context,
    comparer: Comparer,
    types: &[DerivedId],
    generic: GenericName,
    specific: ProcedureId,
    span: Span,
) {
    // `x%name(...)` and `name(...)` cannot be mistaken for each other.
    if let GenericName::Name(_) = generic {
        return;
    }
    let program = context.program;
    for &id in types {
        let extension = &program[id].extension;
        let is_inherited = |slot| {
            let parent = extension.parent;
            parent.is_some_and(|parent| program[parent].generic_slots(generic).any(|it| it == slot))
        };
        for slot in program[id].generic_slots(generic) {
            let bound = extension.bindings[slot].procedure;
            if bound != specific && !is_inherited(slot) {
                let pair = [bound, specific].map(Specific::from);
                check_distinguishable(context, comparer, generic, span, pair);
            }
        }
    }
}

/// Reports an operation at `span` that a binding and another specific suit equally well. They may be of different
/// modules, so that nothing else has compared them. Other compilers choose one, and programs rely on that.
pub fn check_one_meaning(
    context: Context,
    generic: GenericName,
    [bound, rival]: [ProcedureId; 2],
    span: Span,
) {
    let program = context.program;
    // Where the two are of one scope, their declarations have an error.
    if bound == rival || is_same_external(program, bound, rival) || context.reporter.has_errors() {
        return;
    }
    let one = &program[bound];
    let other = &program[rival];
    let message = format!(
        "this use of {generic} is ambiguous: it matches both `{}` and `{}`",
        one.name, other.name
    );
    let help = "define it for these operands only once";
    let diagnostic = problem(&AMBIGUOUS_GENERIC, span, message, help);
    context
        .reporter
        .point_out(label_rivals(diagnostic, one, other));
}
