//! The type rules of every intrinsic operator.

use crate::diagnostic::codes::expressions::SHAPES_DIFFER;
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::Operator;
use crate::typed::{Expression, Shape};
use crate::value::{Binary, Relation, Type, Unary};

/// The intrinsic meaning of an operator for an operand of this type.
pub fn unary_operation(operator: Operator, ty: Type) -> Option<Unary> {
    match operator {
        Operator::Plus if ty.is_numeric() => Some(Unary::Plus),
        Operator::Minus if ty.is_numeric() => Some(Unary::Negate),
        Operator::Not if matches!(ty, Type::Logical(_)) => Some(Unary::Not),
        _ => None,
    }
}

/// The intrinsic meaning of an operator for operands of these types, and the type that both are converted to.
pub fn binary_operation(operator: Operator, left: Type, right: Type) -> Option<(Binary, Type)> {
    let ty = common_type(left, right)?;
    let is_logical = matches!(ty, Type::Logical(_));
    let is_ordered = matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Character(_));
    let (operation, applies) = match operator {
        Operator::Power => (Binary::Power, ty.is_numeric()),
        Operator::Times => (Binary::Multiply, ty.is_numeric()),
        Operator::Divide => (Binary::Divide, ty.is_numeric()),
        Operator::Plus => (Binary::Add, ty.is_numeric()),
        Operator::Minus => (Binary::Subtract, ty.is_numeric()),
        Operator::Concatenate => (Binary::Concatenate, ty.is_character()),
        Operator::Equal => (Binary::Compare(Relation::Equal), !is_logical),
        Operator::NotEqual => (Binary::Compare(Relation::NotEqual), !is_logical),
        Operator::Less => (Binary::Compare(Relation::Less), is_ordered),
        Operator::LessOrEqual => (Binary::Compare(Relation::LessOrEqual), is_ordered),
        Operator::Greater => (Binary::Compare(Relation::Greater), is_ordered),
        Operator::GreaterOrEqual => (Binary::Compare(Relation::GreaterOrEqual), is_ordered),
        Operator::And => (Binary::And, is_logical),
        Operator::Or => (Binary::Or, is_logical),
        Operator::Equivalent => (Binary::Equivalent, is_logical),
        Operator::NotEquivalent => (Binary::NotEquivalent, is_logical),
        Operator::Not | Operator::Defined(_) => return None,
    };
    applies.then_some((operation, ty))
}

/// The higher of two types, with the more precise kind.
pub fn common_type(left: Type, right: Type) -> Option<Type> {
    use Type::{Character, Complex, Integer, Logical, Real};
    Some(match (left, right) {
        (Integer(left), Integer(right)) => Integer(left.max(right)),
        (Integer(_), other @ (Real(_) | Complex(_)))
        | (other @ (Real(_) | Complex(_)), Integer(_)) => other,
        (Real(left), Real(right)) => Real(left.max(right)),
        (Real(left) | Complex(left), Real(right) | Complex(right)) => Complex(left.max(right)),
        (Logical(left), Logical(right)) => Logical(left.max(right)),
        (Character(left), Character(right)) if left == right => Character(left),
        _ => return None,
    })
}

/// Whether two operands can conform, as far as their ranks tell.
pub fn ranks_conform(left: usize, right: usize) -> bool {
    left == right || left == 0 || right == 0
}

/// The shape of an elemental operation on two values. `subject` names them if they do not conform.
pub fn conforming_shape(
    context: Context,
    left: &Expression,
    right: &Expression,
    at: Span,
    subject: impl FnOnce() -> String,
) -> Option<Shape> {
    let shape = left.shape.conform(&right.shape);
    if shape.is_none() {
        let message = format!(
            "{} do not conform: their shapes are {} and {}",
            subject(),
            left.shape,
            right.shape
        );
        let help =
            "give both the same rank and extents, with a section or RESHAPE, or make one a scalar";
        context.report_showing(problem(&SHAPES_DIFFER, at, message, help), [left, right]);
    }
    shape
}
