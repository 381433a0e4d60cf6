//! What is applied element by element: an operator, a conversion or an elemental function.

use super::cost;
use super::element::{Computed, Element, ElementRule};
use super::folder::Folder;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Constant, Scalar, Type, Unary, kernel};
use smallvec::SmallVec;

#[derive(Clone, Copy)]
pub enum Operation {
    Unary(Unary),
    Binary(Binary),
    Convert,
    Function(Intrinsic, ElementRule),
}

impl Operation {
    #[inline]
    pub fn apply(self, element: &mut Element) -> Computed {
        let ty = element.ty;
        match self {
            Operation::Unary(operator) => {
                let operand = element.value(0)?;
                element.arithmetic.unary(operator, &operand, ty)
            }
            Operation::Binary(operator) => {
                let left = element.value(0)?;
                let right = element.value(1)?;
                element.arithmetic.binary(operator, &left, &right, ty)
            }
            Operation::Convert if element.operand(0)?.ty() == Type::Boz => {
                Ok(Scalar::from_boz(element.integer(0)?, ty))
            }
            Operation::Convert => element.converted(element.value(0)?),
            Operation::Function(_, rule) => rule.apply(element),
        }
    }

    /// The length of a CHARACTER result.
    pub fn length(self, node: &Expression, operands: &[Constant]) -> u64 {
        let lengths = operands.iter().map(Constant::length);
        match self {
            _ if !node.ty.is_character() => 0,
            Operation::Binary(_) => lengths.fold(0, u64::saturating_add),
            Operation::Function(Intrinsic::Char | Intrinsic::Achar, _) => 1,
            Operation::Convert if let Some(length) = node.length => length,
            _ => lengths.max().unwrap_or(0),
        }
    }

    /// The work for one element of a result of type `ty`, on average.
    pub fn cost(self, ty: Type, operands: &[Constant]) -> u64 {
        let is_floating = matches!(ty, Type::Real(_) | Type::Complex(_));
        match self {
            Operation::Function(_, rule) => cost_of_function(rule, ty, operands),
            Operation::Binary(Binary::Power) if is_floating => mathematical_cost(ty, operands),
            Operation::Binary(_) if is_floating => cost::of_operator(ty),
            _ => simple_cost(operands),
        }
    }

    /// The whole result, if a kernel can find it.
    pub fn kernel(self, ty: Type, operands: &[Constant]) -> Option<Constant> {
        match (self, operands) {
            (Operation::Binary(operator), [left, right]) => {
                kernel::binary(operator, ty, left, right)
            }
            (Operation::Convert, [value]) => kernel::convert(ty, value),
            (Operation::Function(intrinsic, _), _) => match (intrinsic, operands) {
                (Intrinsic::Mod, [left, right]) => kernel::remainder(left, right),
                (Intrinsic::Modulo, [left, right]) => kernel::modulo(left, right),
                (Intrinsic::Real | Intrinsic::Dble | Intrinsic::Int, [value]) => {
                    kernel::convert(ty, value)
                }
                _ => None,
            },
            _ => None,
        }
    }
}

fn cost_of_function(rule: ElementRule, ty: Type, operands: &[Constant]) -> u64 {
    match rule {
        ElementRule::Simple(_) => simple_cost(operands),
        ElementRule::Mathematical(function) if function.is_special() => cost::SPECIAL_FUNCTION,
        ElementRule::Mathematical(_) | ElementRule::OfTwoReals(_) => {
            mathematical_cost(ty, operands)
        }
        ElementRule::Bessel(bessel) => average(operands, |arguments| match arguments {
            [Scalar::Integer(order), Scalar::Real(x)] => cost::of_bessel(bessel, *order, *x),
            _ => cost::SPECIAL_FUNCTION,
        }),
    }
}

fn simple_cost(operands: &[Constant]) -> u64 {
    let for_texts = operands.iter().map(|operand| operand.length() / 4);
    for_texts.fold(cost::ELEMENT, u64::saturating_add)
}

fn mathematical_cost(ty: Type, operands: &[Constant]) -> u64 {
    match ty {
        Type::Real(4 | 8) => cost::FUNCTION,
        Type::Complex(_) => cost::SLOW_FUNCTION + average(operands, cost::of_extreme_parts),
        _ => cost::SLOW_FUNCTION,
    }
}

/// The mean of a cost that depends on the arguments of each element.
fn average(operands: &[Constant], cost: impl Fn(&[Scalar]) -> u64) -> u64 {
    let varying = operands.iter().find(|operand| !operand.is_uniform());
    let count = varying.map_or(1, Constant::size);
    let mut total = 0_u64;
    for index in 0..count {
        let arguments: SmallVec<[_; 2]> = operands.iter().map(|it| it.element(index)).collect();
        total = total.saturating_add(cost(&arguments));
    }
    total.div_ceil(count.max(1))
}

impl Folder<'_> {
    /// The operation on these values, as Fortran.
    pub(super) fn describe(
        &self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
    ) -> String {
        let shown: Vec<_> = operands.iter().map(|operand| self.show(operand)).collect();
        let as_operands = || shown.iter().map(|text| parenthesized_if_negative(text));
        match operation {
            Operation::Unary(operator) => {
                let operand: String = as_operands().collect();
                format!("{}{operand}", operator.spelling())
            }
            Operation::Binary(operator) => {
                let both: Vec<_> = as_operands().collect();
                both.join(&format!(" {} ", operator.spelling()))
            }
            Operation::Function(intrinsic, _) => {
                format!("{}({})", intrinsic.name(), shown.join(", "))
            }
            Operation::Convert => describe_conversion(node, &shown.concat()),
        }
    }
}

/// `2 * -1` is not Fortran.
fn parenthesized_if_negative(text: &str) -> String {
    if text.starts_with('-') {
        format!("({text})")
    } else {
        text.to_owned()
    }
}

fn changes_kind(conversion: &Expression) -> bool {
    matches!(&conversion.kind, ExpressionKind::Convert(operand) if operand.ty != conversion.ty)
}

fn describe_conversion(node: &Expression, value: &str) -> String {
    match node.ty {
        Type::Integer(kind) => format!("int({value}, {kind})"),
        Type::Real(kind) => format!("real({value}, {kind})"),
        Type::Complex(kind) => format!("cmplx({value}, kind={kind})"),
        Type::Logical(kind) => format!("logical({value}, {kind})"),
        Type::Character(kind) if changes_kind(node) => format!("{value} in kind {kind}"),
        _ => format!("{value} at length {}", node.length.unwrap_or(0)),
    }
}
