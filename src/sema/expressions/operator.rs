//! Unary and binary operations. The type rules of every intrinsic operator are in the first two functions.

use super::Given;
use crate::sema::intrinsics::Actual;
use crate::sema::prelude::*;
use crate::value::{Binary, Relation, Unary};
use ast::Operator;

/// The intrinsic meaning of an operator for an operand of this type.
pub(in crate::sema) fn unary_operation(operator: Operator, ty: Type) -> Option<Unary> {
    match operator {
        Operator::Plus if ty.is_numeric() => Some(Unary::Plus),
        Operator::Minus if ty.is_numeric() => Some(Unary::Negate),
        Operator::Not if matches!(ty, Type::Logical(_)) => Some(Unary::Not),
        _ => None,
    }
}

/// The intrinsic meaning of an operator for operands of these types, and the type that both are converted to.
pub(in crate::sema) fn binary_operation(
    operator: Operator,
    left: Type,
    right: Type,
) -> Option<(Binary, Type)> {
    let ty = common_type(left, right)?;
    let (is_logical, is_ordered) = (
        matches!(ty, Type::Logical(_)),
        matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Character(_)),
    );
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
pub(in crate::sema) fn common_type(left: Type, right: Type) -> Option<Type> {
    use Type::*;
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

impl Analysis<'_> {
    pub(super) fn unary(
        &mut self,
        operator: Operator,
        at: Span,
        written: &ast::Expression,
        span: Span,
    ) -> Expression {
        if let (Operator::Minus, ast::ExpressionKind::Integer(digits, kind)) =
            (operator, &written.kind)
            && digits.parse::<u128>().is_ok_and(|magnitude| {
                magnitude >= 128 && magnitude.is_power_of_two() && magnitude.ilog2() % 8 == 7
            })
            && !self.is_strict()
        {
            return self.integer_literal(digits, kind.as_deref(), true, span);
        }
        let operand = self.operand(written);
        let operand = self.typed(operand);
        match unary_operation(operator, operand.ty) {
            Some(operation) => {
                operand.wrapped(span, |operand| ExpressionKind::Unary(operation, operand))
            }
            None => self.defined_operation(operator, at, vec![operand], span),
        }
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        at: Span,
        left: &ast::Expression,
        right: &ast::Expression,
        span: Span,
    ) -> Expression {
        let outer = self.ordering;
        self.ordering |= matches!(
            operator,
            Operator::Less | Operator::LessOrEqual | Operator::Greater | Operator::GreaterOrEqual
        );
        let (mut left, mut right) = (self.operand(left), self.operand(right));
        self.ordering = outer;
        if left.ty != right.ty || left.ty == Type::Boz {
            left = self.beside(left, right.ty);
            right = self.beside(right, left.ty);
        }
        let ranks_agree = left.rank() == right.rank() || left.rank() == 0 || right.rank() == 0;
        match binary_operation(operator, left.ty, right.ty).filter(|_| ranks_agree) {
            Some((operation, ty)) => self.intrinsic_binary(operation, ty, at, left, right, span),
            None => self.defined_operation(operator, at, vec![left, right], span),
        }
    }

    /// Gives a BOZ or Hollerith operand the type of the other operand.
    fn beside(&mut self, operand: Expression, other: Type) -> Expression {
        match (operand.ty, other) {
            (Type::Boz, Type::Integer(_)) => self.assigned(operand, other, Span::NOWHERE),
            (Type::Boz, _) => self.typed(operand),
            (Type::Character(_), _) if other.is_numeric() && operand.is_hollerith() => {
                self.reinterpreted(operand, other)
            }
            _ => operand,
        }
    }

    fn intrinsic_binary(
        &mut self,
        operation: Binary,
        ty: Type,
        at: Span,
        left: Expression,
        right: Expression,
        span: Span,
    ) -> Expression {
        let Some(shape) = self.conforming(&left, &right, at, || {
            format!("the operands of `{}`", operation.spelling())
        }) else {
            return Expression::error(span);
        };
        let is_comparison = matches!(operation, Binary::Compare(_));
        if !is_comparison {
            self.check_conversion(&left, ty);
            self.check_conversion(&right, ty);
        }
        if operation == Binary::Divide {
            self.check_divisor(&left, &right);
        }
        let keeps_exponent = operation == Binary::Power
            && matches!(right.ty, Type::Integer(_))
            && !matches!(ty, Type::Integer(_));
        let length = left
            .length
            .zip(right.length)
            .filter(|_| !is_comparison)
            .and_then(|(left, right)| left.checked_add(right));
        let (left, right) = (
            self.convert(left, ty),
            if keeps_exponent {
                right
            } else {
                self.convert(right, ty)
            },
        );
        let ty = if is_comparison {
            self.options.default_kinds.logical_type()
        } else {
            ty
        };
        Expression {
            kind: ExpressionKind::Binary(operation, Box::new(left), Box::new(right)),
            ty,
            length,
            shape,
            span,
            form: None,
        }
    }

    /// The shape of an elemental operation on two values. `subject` names them if they do not conform.
    pub fn conforming(
        &mut self,
        left: &Expression,
        right: &Expression,
        at: Span,
        subject: impl FnOnce() -> String,
    ) -> Option<Shape> {
        left.shape.conform(&right.shape).or_else(|| {
            let message = format!("{} do not conform: their shapes are {} and {}", subject(), left.shape, right.shape);
            let diagnostic = problem(
                &SHAPES_DIFFER,
                at,
                message,
                "give both the same rank and extents, with a section or RESHAPE, or make one a scalar",
            );
            self.report(self.show(self.show(diagnostic, left), right));
            None
        })
    }

    /// An operation that has no intrinsic meaning for its operands.
    fn defined_operation(
        &mut self,
        operator: Operator,
        at: Span,
        operands: Vec<Expression>,
        span: Span,
    ) -> Expression {
        if operands.iter().any(|operand| operand.ty == Type::Error) {
            return Expression::error(span);
        }
        let levels = self.generic_levels(GenericName::Operator(operator));
        let given: Vec<Given> = operands.into_iter().map(Given::positional).collect();
        if let Some(specific) = self.resolve_generic(&levels, &given, at) {
            return self
                .function_call(specific, at, given, span)
                .with_form(Form::Operator);
        }
        let operands: Vec<Expression> = given
            .into_iter()
            .filter_map(|given| given.into_value())
            .collect();
        match (operator, operands.as_slice()) {
            (Operator::Defined(name), [left, right])
                if name == "xor"
                    && !self.is_strict()
                    && let Some(ty) = common_type(left.ty, right.ty) =>
            {
                match ty {
                    Type::Logical(_) => {
                        return self.intrinsic_binary(
                            Binary::NotEquivalent,
                            ty,
                            at,
                            left.clone(),
                            right.clone(),
                            span,
                        );
                    }
                    Type::Integer(_) => {
                        let actuals = operands
                            .into_iter()
                            .map(|value| Actual {
                                keyword: None,
                                value,
                            })
                            .collect();
                        return self.intrinsic_function(
                            Identifier {
                                name: Name::from("ieor"),
                                span: at,
                            },
                            actuals,
                            span,
                        );
                    }
                    _ => {}
                }
            }
            (_, [left, right])
                if let Some((operation, ty)) = binary_operation(operator, left.ty, right.ty) =>
            {
                return self.intrinsic_binary(operation, ty, at, left.clone(), right.clone(), span);
            }
            _ => {}
        }
        if !self.here().incomplete {
            let diagnostic = self.no_operation(operator, at, &operands, &levels);
            self.report(operands.iter().fold(diagnostic, |diagnostic, operand| {
                self.show(diagnostic, operand)
            }));
        }
        Expression::error(span)
    }

    fn no_operation(
        &mut self,
        operator: Operator,
        at: Span,
        operands: &[Expression],
        levels: &[Vec<Symbol>],
    ) -> Diagnostic {
        let types = operands
            .iter()
            .map(|operand| self.describe(operand))
            .collect::<Vec<_>>()
            .join(" and ");
        let all = |wanted: fn(Type) -> bool| operands.iter().all(|operand| wanted(operand.ty));
        let help = match operator {
            Operator::Defined(_) if levels.is_empty() => {
                let help = format!(
                    "define it in an `interface operator({operator})` block, or USE the module that does"
                );
                return problem(
                    &UNDEFINED_OPERATOR,
                    at,
                    format!("there is no operator `{operator}`"),
                    &help,
                );
            }
            _ if !all(|ty| ty.kind().is_some()) || matches!(operator, Operator::Defined(_)) => {
                "add a function for these operands to the operator's interface"
            }
            Operator::Equal | Operator::NotEqual if all(|ty| matches!(ty, Type::Logical(_))) => {
                "compare LOGICAL values with `.eqv.` or `.neqv.`"
            }
            Operator::Plus if all(|ty| ty.is_character()) => "join CHARACTER values with `//`",
            Operator::Concatenate => {
                "both operands must be CHARACTER; an internal WRITE turns a number into text"
            }
            Operator::Not
            | Operator::And
            | Operator::Or
            | Operator::Equivalent
            | Operator::NotEquivalent => {
                "the operands must be LOGICAL; IAND, IOR, IEOR and NOT work on the bits of an INTEGER"
            }
            Operator::Power
            | Operator::Times
            | Operator::Divide
            | Operator::Plus
            | Operator::Minus => "the operands must be INTEGER, REAL or COMPLEX",
            _ if all(Type::is_numeric) => {
                "COMPLEX values have no order; compare their ABS or their parts"
            }
            _ => "compare two numbers, or two CHARACTER values",
        };
        let diagnostic = problem(
            &OPERAND_TYPES,
            at,
            format!("`{operator}` cannot be applied to {types}"),
            help,
        );
        self.list_specifics(diagnostic, levels)
    }
}
