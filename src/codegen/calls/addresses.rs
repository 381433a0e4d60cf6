//! Procedures as values: what is passed for one, or put in a procedure pointer.

use super::thunks::callable_address;
use crate::codegen::data::reference::Reference;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

/// Where the code is of a procedure, a dummy procedure or the target of a procedure pointer.
pub fn procedure_address<'a>(
    generator: &Generator<'_, 'a>,
    procedure: &'a Expression,
) -> Register<'a> {
    match procedure.kind {
        ExpressionKind::Procedure(id) => callable_address(
            generator.emitter,
            generator.functions,
            generator.frame,
            id,
            procedure.span,
        ),
        ExpressionKind::Null | ExpressionKind::Constant(_) | ExpressionKind::Folded { .. } => {
            generator.ir.null()
        }
        _ => generator.variable_place(procedure).address,
    }
}

/// The hidden length that came with a dummy function, if the expression names one.
pub fn length_of_dummy_function<'a>(
    generator: &Generator<'_, 'a>,
    procedure: &Expression,
) -> Option<Register<'a>> {
    match generator
        .binding(procedure.as_designator()?.variable)
        .reference
    {
        Reference::Data(place) if place.ty == Type::Procedure => place.length,
        _ => None,
    }
}
