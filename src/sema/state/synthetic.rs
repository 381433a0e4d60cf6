//! Builds the constants, variables and procedures that no declaration describes.

use crate::intrinsic::Routine;
use crate::source::{Name, Span};
use crate::syntax::ast::Identifier;
use crate::typed::{
    Bounds, Declared, Dimension, Expression, ExpressionKind, Intent, Length, Owner, Procedure,
    ProcedureId, ProcedureKind, Program, Role, Shape, Variable, VariableId,
};
use crate::value::{Constant, Type};

/// An INTEGER that the compiler supplies, of kind 4 if it fits.
pub fn integer(value: i128, span: Span) -> Expression {
    let kind = if i32::try_from(value).is_ok() { 4 } else { 8 };
    Expression::constant(Constant::integer(value, kind), span)
}

pub fn constant_length(length: u64, span: Span) -> Length {
    Length::Explicit(Box::new(integer(length.into(), span)))
}

/// Bounds from 1 to each extent.
pub fn bounds_from_one(extents: &[u64], span: Span) -> Bounds {
    let dimension = |&extent: &u64| Dimension {
        lower: integer(1, span),
        upper: Some(integer(extent.into(), span)),
    };
    match extents {
        [] => Bounds::Scalar,
        _ => Bounds::Explicit(extents.iter().map(dimension).collect()),
    }
}

/// A named constant with the type, length and shape of its value.
pub fn constant_variable(owner: Owner, name: Name, span: Span, value: Constant) -> Variable {
    let mut declared = Declared::scalar(value.ty());
    if value.ty().is_character() {
        declared.length = constant_length(value.length(), span);
    }
    declared.bounds = bounds_from_one(value.shape(), span);
    declared.contiguous = value.rank() > 0;
    Variable::new(name, span, declared, owner, Role::Constant(value))
}

/// NULL() with the type, length and rank of the pointer or allocatable that it is given to.
pub fn null_for(declared: &Declared, span: Span) -> Expression {
    Expression {
        kind: ExpressionKind::Null,
        ty: declared.ty,
        length: declared.constant_length(),
        shape: Shape::unknown(declared.rank()),
        span,
        form: None,
    }
}

/// A dummy procedure, a procedure pointer or a procedure component. Without an interface it is in error.
pub fn procedure_variable(interface: Option<ProcedureId>) -> Declared {
    let ty = match interface {
        Some(_) => Type::Procedure,
        None => Type::Error,
    };
    Declared {
        interface,
        ..Declared::scalar(ty)
    }
}

/// A procedure of which at most the result is known.
pub fn add_implicit_interface(
    program: &mut Program,
    name: Identifier,
    result: Option<Declared>,
) -> ProcedureId {
    let id = program.add_procedure(Procedure::new(
        name.name,
        name.span,
        ProcedureKind::External,
    ));
    if let Some(declared) = result {
        add_result(program, id, declared);
    }
    id
}

pub fn add_result(program: &mut Program, function: ProcedureId, declared: Declared) -> VariableId {
    let Procedure { name, span, .. } = program[function];
    let result = program.add_variable(Variable::new(
        name,
        span,
        declared,
        Owner::Procedure(function),
        Role::Result,
    ));
    program[function].result = Some(result);
    result
}

/// Gives a procedure one more dummy: an INTENT(IN) scalar that assumes any length.
pub fn add_dummy(
    program: &mut Program,
    procedure: ProcedureId,
    name: &str,
    ty: Type,
) -> VariableId {
    let mut declared = Declared::scalar(ty);
    if ty.is_character() {
        declared.length = Length::Assumed;
    }
    let mut dummy = Variable::new(
        Name::from(name),
        program[procedure].span,
        declared,
        Owner::Procedure(procedure),
        Role::Dummy,
    );
    dummy.intent = Some(Intent::In);
    let id = program.add_variable(dummy);
    program[procedure].dummies.push(Some(id));
    id
}

/// The explicit interface of a GNU intrinsic that libgfortran holds.
pub fn add_library_routine(
    program: &mut Program,
    routine: &'static Routine,
    span: Span,
) -> ProcedureId {
    let mut procedure = Procedure::new(
        Name::from(routine.name),
        span,
        ProcedureKind::Library(routine),
    );
    procedure.explicit_interface = true;
    let id = program.add_procedure(procedure);
    for listed in routine.dummies {
        let dummy = add_dummy(program, id, listed.keyword, listed.ty);
        let dummy = &mut program[dummy];
        dummy.optional = listed.optional;
        dummy.by_value = listed.by_value;
        if listed.defined {
            dummy.intent = Some(Intent::Out);
        }
        if listed.is_vector {
            dummy.declared.bounds = Bounds::Assumed(vec![integer(1, span)]);
        }
    }
    if let Some(ty) = routine.result {
        let mut declared = Declared::scalar(ty);
        if ty.is_character() {
            declared.allocatable = true;
            declared.length = Length::Deferred;
        }
        add_result(program, id, declared);
    }
    id
}
