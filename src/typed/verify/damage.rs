//! Breaks a tree on purpose, so that the tests can see the verifier catch it. No source text could
//! do that while semantic analysis is right.

use crate::typed::{
    Argument, ConstructId, Expression, ExpressionKind, Label, Program, StatementKind,
};
use crate::value::Type;

/// If `FEXPRC_DAMAGE` names a way to break a statement: a copy of the program with that done to each
/// outermost statement that it suits.
pub fn damaged_on_request(program: &Program) -> Option<Program> {
    let way = std::env::var("FEXPRC_DAMAGE").ok()?;
    let mut copy = program.clone();
    let bodies = copy.procedures.iter_mut().flat_map(|it| &mut it.body);
    for statement in bodies.flat_map(|body| &mut body.statements) {
        damage(&way, &mut statement.kind);
    }
    Some(copy)
}

fn damage(way: &str, statement: &mut StatementKind) {
    match (way, statement) {
        ("conversions", StatementKind::Assign { value, .. }) => {
            value.for_each_operand_mut(&mut remove_conversion);
        }
        ("value", StatementKind::Assign { value, .. }) => {
            *value = value.clone().converted(Type::COMPLEX);
        }
        ("error", StatementKind::Assign { value, .. }) => *value = Expression::error(value.span),
        ("subscripts", StatementKind::Assign { target, .. }) => {
            if let ExpressionKind::Designator(designator) = &mut target.kind {
                designator.parts.clear();
            }
        }
        ("count", StatementKind::Call(call)) => call.arguments.push(Argument::Absent),
        ("absent", StatementKind::Call(call)) => call.arguments.fill(Argument::Absent),
        ("label", StatementKind::GoTo(label)) => *label = Label(0),
        ("construct", StatementKind::Do { id, .. }) => *id = ConstructId(u32::MAX),
        _ => {}
    }
}

fn remove_conversion(operand: &mut Expression) {
    if let ExpressionKind::Convert(inner) = &operand.kind {
        *operand = Expression::clone(inner);
    }
}
