//! What must hold of an expression: its type, length and rank follow from those of its operands.

use super::{Verdict, Violation, require};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::typed::{
    Argument, BoundObject, Call, Callee, Conditional, Designator, Expression, ExpressionKind, Item,
    LoopControl, Part, Program, Shape, Subscript, Variable,
};
use crate::value::{Binary, Type};

pub(super) fn expression(program: &Program, node: &Expression) -> Verdict {
    for operand in node.operands() {
        expression(program, operand)?;
        let may_leave_out = matches!(
            node.kind,
            ExpressionKind::Call(_) | ExpressionKind::Conditional(_)
        );
        require(
            may_leave_out || !operand.alternatives().any(Expression::is_nil),
            operand.span,
            "only an argument is `.nil.`",
        )?;
    }
    let span = node.span;
    require(!node.is_error(), span, "no error node is left")?;
    require(node.ty != Type::Boz, span, "no BOZ literal is left")?;
    require(
        node.length.is_none() || node.ty.is_character(),
        span,
        "only a CHARACTER has a length",
    )?;
    match &node.kind {
        ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => require(
            value.ty() == node.ty && Shape::known(value.shape()) == node.shape,
            span,
            "a constant has the type and shape of its value",
        ),
        ExpressionKind::Designator(named) => designator(program, node, named),
        ExpressionKind::Parentheses(operand) | ExpressionKind::Unary(_, operand) => require(
            operand.ty == node.ty && operand.rank() == node.rank(),
            span,
            "a unary operation has the type and rank of its operand",
        ),
        ExpressionKind::Binary(operator, left, right) => binary(node, *operator, left, right),
        ExpressionKind::Convert(operand) => conversion(node, operand),
        ExpressionKind::ArrayConstructor { items, .. } => {
            require(node.rank() == 1, span, "a constructor has rank one")?;
            constructor_items(program, node.ty, items)
        }
        ExpressionKind::StructureConstructor(values) => structure(program, node, values),
        ExpressionKind::Intrinsic(intrinsic, arguments) => {
            let rule = "an intrinsic in an expression is a function";
            require(!intrinsic.is_subroutine(), span, rule)?;
            intrinsic_slots(*intrinsic, arguments, span)
        }
        ExpressionKind::Call(call) => function_reference(program, node, call),
        ExpressionKind::Procedure(_) => require(
            node.ty == Type::Procedure,
            span,
            "the name of a procedure has that type",
        ),
        ExpressionKind::Conditional(parts) => conditional(node, parts),
        ExpressionKind::Null | ExpressionKind::Nil => Ok(()),
        ExpressionKind::Error => require(false, span, "no error node is left"),
    }
}

pub(super) fn scalar_integer(program: &Program, node: &Expression) -> Verdict {
    expression(program, node)?;
    require_integer(node, 0)
}

fn require_integer(node: &Expression, rank: usize) -> Verdict {
    require(
        matches!(node.ty, Type::Integer(_)) && node.rank() == rank,
        node.span,
        "a subscript, bound or length is an INTEGER of the right rank",
    )
}

/// Follows the parts from the variable, and compares where they lead with what the node says.
fn designator(program: &Program, node: &Expression, designator: &Designator) -> Verdict {
    let span = node.span;
    let declared = &program[designator.variable].declared;
    let mut ty = declared.ty;
    // One for the variable and one for each component.
    let mut ranks = vec![declared.rank()];
    for part in &designator.parts {
        match (part, ty) {
            (Part::Subscripts(subscripts), _) => {
                let rule = "there is a subscript for each dimension";
                require(ranks.pop() == Some(subscripts.len()), span, rule)?;
                ranks.push(section_rank(subscripts)?);
            }
            (Part::Component(parent, index), Type::Derived(own) | Type::Class(own))
                if *parent == own =>
            {
                let component = &program[own].components[*index].declared;
                ty = component.ty;
                ranks.push(component.rank());
            }
            (Part::Substring { start, end }, Type::Character(_)) => {
                for position in start.iter().chain(end) {
                    require_integer(position, 0)?;
                }
            }
            (Part::Real | Part::Imaginary, Type::Complex(kind)) => ty = Type::Real(kind),
            _ => require(false, span, "each part suits the type before it")?,
        }
    }
    ranks.retain(|&rank| rank > 0);
    require(ranks.len() <= 1, span, "at most one part has a rank")?;
    require(
        ty == node.ty && ranks.pop().unwrap_or(0) == node.rank(),
        span,
        "a designator has the type and rank that its parts lead to",
    )
}

fn section_rank(subscripts: &[Subscript]) -> Result<usize, Violation> {
    let mut rank = 0;
    for subscript in subscripts {
        match subscript {
            Subscript::Element(value) => require_integer(value, 0)?,
            Subscript::Vector(values) => {
                require_integer(values, 1)?;
                rank += 1;
            }
            Subscript::Triplet { start, end, stride } => {
                for value in [start, end, stride].into_iter().flatten() {
                    require_integer(value, 0)?;
                }
                rank += 1;
            }
        }
    }
    Ok(rank)
}

fn binary(node: &Expression, operator: Binary, left: &Expression, right: &Expression) -> Verdict {
    let span = node.span;
    let has_integer_exponent = operator == Binary::Power
        && matches!(left.ty, Type::Real(_) | Type::Complex(_))
        && matches!(right.ty, Type::Integer(_));
    require(
        left.ty == right.ty || has_integer_exponent,
        span,
        "both operands have one type and kind",
    )?;
    let has_right_type = match operator {
        Binary::Compare(_) => matches!(node.ty, Type::Logical(_)),
        _ => node.ty == left.ty,
    };
    require(
        has_right_type,
        span,
        "a comparison is LOGICAL, and any other operation has the type of its first operand",
    )?;
    let shape = left.shape.conform(&right.shape);
    require(
        shape.is_some_and(|shape| shape.rank() == node.rank()),
        span,
        "the operands conform, and give the operation its rank",
    )
}

fn conditional(node: &Expression, parts: &Conditional) -> Verdict {
    let condition = &parts.condition;
    require(
        matches!(condition.ty, Type::Logical(_)) && condition.rank() == 0,
        condition.span,
        "a condition is a scalar LOGICAL",
    )?;
    for branch in [&parts.then, &parts.otherwise] {
        require(
            [node.ty, node.ty.declared()].contains(&branch.ty) && branch.rank() == node.rank(),
            branch.span,
            "each branch has the declared type and the rank of its conditional",
        )?;
    }
    Ok(())
}

fn conversion(node: &Expression, operand: &Expression) -> Verdict {
    let is_possible = match (operand.ty, node.ty) {
        (Type::Character(from), Type::Character(to)) => node.length.is_some() || from != to,
        (Type::Logical(_) | Type::Integer(_), Type::Logical(_) | Type::Integer(_)) => true,
        (Type::Class(from), Type::Derived(to)) => from == to,
        (from, to) => from.is_numeric() && to.is_numeric(),
    };
    require(
        is_possible && operand.rank() == node.rank(),
        node.span,
        "a conversion is between like types, and keeps the rank",
    )
}

fn constructor_items(program: &Program, ty: Type, items: &[Item]) -> Verdict {
    for item in items {
        match item {
            Item::Value(value) => require(
                value.ty == ty,
                value.span,
                "the values of an array constructor have its type",
            )?,
            Item::ImpliedDo(control, inner) => {
                control_types(program, control)?;
                constructor_items(program, ty, inner)?;
            }
        }
    }
    Ok(())
}

pub(super) fn control_types(program: &Program, control: &LoopControl) -> Verdict {
    let ty = program[control.variable].declared.ty;
    for value in [&control.start, &control.end]
        .into_iter()
        .chain(&control.step)
    {
        require(
            value.ty == ty && value.rank() == 0,
            value.span,
            "the ends and step of a loop are scalars of its variable's type",
        )?;
    }
    Ok(())
}

fn structure(program: &Program, node: &Expression, values: &[Expression]) -> Verdict {
    let Type::Derived(id) = node.ty else {
        return require(false, node.span, "a structure has a derived type");
    };
    let components = &program[id].components;
    require(
        components.len() == values.len(),
        node.span,
        "a structure constructor has a value for each component",
    )?;
    for (component, value) in components.iter().zip(values) {
        let declared = &component.declared;
        let fits = program.is_type_compatible(declared.ty, value.ty)
            && [0, declared.rank()].contains(&value.rank());
        require(
            fits || matches!(value.kind, ExpressionKind::Null),
            value.span,
            "the value of a component has its type, and is a scalar or has its rank",
        )?;
    }
    Ok(())
}

/// For an intrinsic function or subroutine.
pub(super) fn intrinsic_slots(
    intrinsic: Intrinsic,
    arguments: &[Option<Expression>],
    span: Span,
) -> Verdict {
    let parameters = intrinsic.row().parameters;
    let has_right_count = match intrinsic {
        Intrinsic::Max | Intrinsic::Min => arguments.len() >= 2,
        _ => arguments.len() == parameters.len(),
    };
    let rule = "an intrinsic has a slot for each keyword";
    require(has_right_count, span, rule)?;
    let mut slots = arguments.iter().zip(parameters);
    require(
        slots.all(|(argument, parameter)| argument.is_some() || parameter.optional),
        span,
        "an intrinsic has each argument that it requires",
    )
}

fn function_reference(program: &Program, node: &Expression, call: &Call) -> Verdict {
    let span = node.span;
    let procedure = &program[call.procedure()];
    let Some(result) = procedure.result.map(|result| &program[result].declared) else {
        return require(false, span, "a procedure in an expression is a function");
    };
    let rank = if procedure.elemental {
        call.values().map(Expression::rank).max().unwrap_or(0)
    } else {
        result.rank()
    };
    require(
        node.ty == result.ty && node.rank() == rank,
        span,
        "a function reference has the type and rank of its result",
    )?;
    call_arguments(program, call, span)
}

/// For a function or a subroutine.
pub(super) fn call_arguments(program: &Program, call: &Call, span: Span) -> Verdict {
    if let Callee::Indirect { pointer, .. } = &call.callee {
        let rule = "an indirect call goes through a procedure";
        require(pointer.ty == Type::Procedure, span, rule)?;
    }
    if let Callee::Bound { slot, object, .. } = &call.callee {
        let ty = match object {
            BoundObject::Passed(position) => call
                .dummy(program, *position)
                .map(|dummy| dummy.declared.ty),
            BoundObject::Unpassed(object) => Some(object.ty),
        };
        let has_slot =
            matches!(ty, Some(Type::Class(id)) if *slot < program[id].extension.bindings.len());
        require(
            has_slot,
            span,
            "a call is dispatched on a CLASS that has its binding",
        )?;
    }
    let procedure = &program[call.procedure()];
    if !procedure.explicit_interface {
        return Ok(());
    }
    require(
        call.arguments.len() == procedure.dummies.len() && call.mechanisms.is_empty(),
        span,
        "with an explicit interface, there is one plain argument for each dummy",
    )?;
    // The OPERATION of REDUCE is a call that leaves out both its arguments.
    let is_operation = matches!(call.arguments[..], [Argument::Absent, Argument::Absent]);
    for (position, argument) in call.arguments.iter().enumerate() {
        let fits = match (argument, call.dummy(program, position)) {
            (Argument::Absent, Some(dummy)) => dummy.optional || is_operation,
            (Argument::Value(actual), Some(dummy)) => actual
                .alternatives()
                .all(|actual| fits_dummy(program, actual, dummy)),
            (Argument::AlternateReturn(_), dummy) => dummy.is_none(),
            (Argument::Absent | Argument::Value(_), None) => false,
        };
        require(fits, span, "each argument suits its dummy")?;
    }
    Ok(())
}

fn fits_dummy(program: &Program, actual: &Expression, dummy: &Variable) -> bool {
    if actual.is_nil() {
        return dummy.optional;
    }
    matches!(actual.kind, ExpressionKind::Null)
        || program.is_type_compatible(dummy.declared.ty, actual.ty)
}
