//! Which specifics of a generic suit the actual arguments of a reference.

use super::actuals::{ActualArgument, match_arguments};
use super::characteristics::Comparer;
use super::generics::label_rivals;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::declarations::AMBIGUOUS_GENERIC;
use crate::diagnostic::codes::expressions::NO_SPECIFIC;
use crate::sema::context::Context;
use crate::sema::queries::{dummies_of, interface_of_value, is_null, is_same_external};
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Declared, Expression, Intent, Procedure, ProcedureId, Program, Variable};
use crate::value::Type;

/// A specific procedure by its name, and its interface.
pub type Candidate = (Symbol, ProcedureId);

/// The candidates whose ranks match or, if there are none, the elemental ones that suit.
pub fn matching_specifics(
    program: &Program,
    comparer: Comparer,
    candidates: &[Candidate],
    actuals: &[ActualArgument],
) -> Vec<Candidate> {
    for reference in [Reference::Plain, Reference::Elemental] {
        let mut found = candidates.to_vec();
        found.retain(|&(_, id)| accepts(program, comparer, &program[id], actuals, reference));
        if !found.is_empty() {
            return found;
        }
    }
    Vec::new()
}

/// The better way in which one specific accepts the arguments, if it does.
pub fn how_accepted(
    program: &Program,
    comparer: Comparer,
    specific: ProcedureId,
    actuals: &[ActualArgument],
) -> Option<Reference> {
    [Reference::Plain, Reference::Elemental]
        .into_iter()
        .find(|&reference| accepts(program, comparer, &program[specific], actuals, reference))
}

/// The lesser is the better match.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reference {
    Plain,
    /// Arguments of any rank go to the scalar dummies of an elemental procedure.
    Elemental,
}

fn accepts(
    program: &Program,
    comparer: Comparer,
    specific: &Procedure,
    actuals: &[ActualArgument],
    reference: Reference,
) -> bool {
    if reference == Reference::Elemental && !specific.elemental {
        return false;
    }
    let Ok(positions) = match_arguments(program, specific, actuals, Span::NOWHERE) else {
        return false;
    };
    specific
        .dummies
        .iter()
        .zip(positions)
        .all(|(&dummy, position)| {
            let Some(position) = position else {
                return true;
            };
            match (dummy, actuals[position].value()) {
                (Some(dummy), Some(actual)) => {
                    suits(program, comparer, &program[dummy], actual, reference)
                }
                // A `*` dummy, and a label.
                (None, None) => true,
                _ => false,
            }
        })
}

fn suits(
    program: &Program,
    comparer: Comparer,
    dummy: &Variable,
    actual: &Expression,
    reference: Reference,
) -> bool {
    let wanted = &dummy.declared;
    if wanted.ty == Type::Error {
        return true;
    }
    if actual.is_conditional_argument() {
        let mut given = actual.alternatives().filter(|branch| !branch.is_nil());
        return given.all(|branch| suits(program, comparer, dummy, branch, reference));
    }
    if actual.ty == Type::Error {
        // NULL() without a mold.
        return wanted.is_indirect() || dummy.optional;
    }
    if let Some((wanted, own)) = wanted.interface.zip(interface_of_value(program, actual)) {
        return !comparer.results_differ(wanted, own);
    }
    let takes_allocatable = !wanted.pointer || dummy.intent == Some(Intent::In) || is_null(actual);
    let has_wrong_attribute = actual.declaration(program).is_some_and(|own| {
        own.pointer && wanted.allocatable || own.allocatable && !takes_allocatable
    });
    program.is_type_compatible(wanted.ty, actual.ty)
        && (reference == Reference::Elemental
            || wanted.is_assumed_rank()
            || wanted.rank() == actual.rank())
        && !has_wrong_attribute
}

/// Keeps the candidates whose dummy for one argument is `preferred`, unless that would leave none.
pub fn prefer_dummies(
    program: &Program,
    found: &mut Vec<Candidate>,
    actuals: &[ActualArgument],
    position: usize,
    preferred: impl Fn(&Declared) -> bool,
) {
    let is_preferred = |&(_, id): &Candidate| {
        let dummy = actuals[position].dummy(program, &program[id], position);
        dummy.is_some_and(|dummy| preferred(&dummy.declared))
    };
    if found.iter().any(is_preferred) {
        found.retain(is_preferred);
    }
}

/// Each module's specifics were checked against each other, but not against another module's.
pub fn check_unambiguous(context: Context, found: &[Candidate], span: Span) {
    let program = context.program;
    let [(_, first), others @ ..] = found else {
        return;
    };
    let Some(&(_, rival)) = others
        .iter()
        .find(|(_, rival)| !is_same_external(program, *first, *rival))
    else {
        return;
    };
    // An interface block whose specifics are alike has its own error.
    if context.reporter.has_errors() {
        return;
    }
    let one = &program[*first];
    let other = &program[rival];
    let message = format!(
        "this reference is ambiguous: it matches both `{}` and `{}`",
        one.name, other.name
    );
    let help = "call one by its specific name, or USE only one of them";
    context.reporter.report(label_rivals(
        problem(&AMBIGUOUS_GENERIC, span, message, help),
        one,
        other,
    ));
}

/// Adds a note with the arguments of each specific.
pub fn list_specifics(
    program: &Program,
    mut diagnostic: Diagnostic,
    specifics: &[ProcedureId],
) -> Diagnostic {
    let describe = |dummy: &&Variable| {
        let ty = program.type_name(dummy.declared.ty);
        match dummy.declared.rank() {
            0 => ty,
            rank => format!("{ty} of rank {rank}"),
        }
    };
    for &id in specifics {
        let dummies: Vec<_> = dummies_of(program, id).iter().map(describe).collect();
        diagnostic = diagnostic.note(format!(
            "`{}` takes ({})",
            program[id].name,
            dummies.join(", ")
        ));
    }
    diagnostic
}

pub fn report_no_specific(
    context: Context,
    name: Identifier,
    specifics: &[ProcedureId],
    actuals: &[ActualArgument],
) {
    let values = || actuals.iter().filter_map(ActualArgument::value);
    let types: Vec<_> = values().map(|value| context.describe(value)).collect();
    let message = format!(
        "no specific procedure of `{}` takes ({})",
        name.name,
        types.join(", ")
    );
    let help = "match one of them in the type, kind and rank of each argument";
    let diagnostic = problem(&NO_SPECIFIC, name.span, message, help);
    context.report_showing(
        list_specifics(context.program, diagnostic, specifics),
        values(),
    );
}
