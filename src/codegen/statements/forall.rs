//! FORALL. Each statement is done for every combination of indices before the next statement starts,
//! and all its values are computed before any is stored.

use super::combinations::{Combinations, MaskTiming, evaluate_combinations};
use super::forall_assignment::assign_for_all;
use super::forall_records::point_for_all;
use super::masked::where_by_statement;
use super::target::Assignment;
use crate::codegen::generator::Generator;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::SOURCE_LIMIT;
use crate::scalarize::is_one_assignment;
use crate::source::Span;
use crate::typed::{IndexSpace, Statement, StatementKind};

/// Each level of a nest lists all the indices so far, so its code grows with the square of their number.
const MOST_NESTED_INDICES: usize = 100;

/// `outer` has the combinations of the FORALL constructs around this one.
pub fn forall<'a>(
    generator: &Generator<'_, 'a>,
    space: &'a IndexSpace,
    body: &'a [Statement],
    outer: &Combinations<'a>,
) {
    let emitter = generator.emitter;
    let is_nested = !matches!(outer, Combinations::Once);
    if is_nested && outer.indices().len() + space.indices.len() > MOST_NESTED_INDICES {
        return emitter.refuse(too_many_indices(emitter.statement()));
    }
    // With several statements, an earlier one may change what the mask reads.
    let timing = if is_one_assignment(body) {
        MaskTiming::InLoop
    } else {
        MaskTiming::Ahead
    };
    let combinations = evaluate_combinations(generator, space, outer, timing);
    for statement in body {
        generator.locate(statement.span);
        let _origin = generator.attribute_to_statement(statement.span);
        emitter.scoped(|| statement_for_all(generator, statement, &combinations));
    }
}

fn statement_for_all<'a>(
    generator: &Generator<'_, 'a>,
    statement: &'a Statement,
    combinations: &Combinations<'a>,
) {
    match &statement.kind {
        StatementKind::PointerAssign {
            pointer,
            target,
            bounds,
        } => point_for_all(generator, pointer, target, bounds, combinations),
        StatementKind::Where(branches) => {
            where_by_statement(generator, branches, combinations, None)
        }
        StatementKind::Forall(space, body) => forall(generator, space, body, combinations),
        _ => {
            if let Some(assignment) = Assignment::of(statement) {
                assign_for_all(generator, assignment, combinations, None);
            }
        }
    }
}

fn too_many_indices(span: Span) -> Diagnostic {
    let limit = MOST_NESTED_INDICES;
    let message = format!("the indices of nested FORALL constructs pass the limit of {limit}");
    Diagnostic::error(&SOURCE_LIMIT, span, message)
        .label(span, "the limit is passed here")
        .help("write the outer ones as DO loops")
}
