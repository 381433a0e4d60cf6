//! What is applied element by element: an operator, a conversion or an elemental function.

use super::element::ElementRule;
use super::rules::{is_always_slow, is_mathematical};
use super::{Folder, cost};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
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
        let function = || match ty {
            Type::Real(4 | 8) => cost::FUNCTION,
            Type::Complex(_) => cost::SLOW_FUNCTION + average(operands, cost::of_extreme_parts),
            _ => cost::SLOW_FUNCTION,
        };
        match (self, ty) {
            (
                Operation::Function(intrinsic @ (Intrinsic::BesselJn | Intrinsic::BesselYn), _),
                _,
            ) => average(operands, |arguments| match arguments {
                [Scalar::Integer(order), Scalar::Real(x)] => {
                    cost::of_bessel(intrinsic == Intrinsic::BesselYn, *order, *x)
                }
                _ => cost::SPECIAL_FUNCTION,
            }),
            (Operation::Function(intrinsic, _), _) if is_always_slow(intrinsic) => {
                cost::SPECIAL_FUNCTION
            }
            (Operation::Function(intrinsic, _), _) if is_mathematical(intrinsic) => function(),
            (Operation::Binary(Binary::Power), Type::Real(_) | Type::Complex(_)) => function(),
            (Operation::Binary(_), Type::Real(_) | Type::Complex(_)) => cost::of_operator(ty),
            _ => operands.iter().fold(cost::ELEMENT, |cost, operand| {
                cost.saturating_add(operand.length() / 4)
            }),
        }
    }

    /// The whole result, if a kernel can find it.
    pub fn kernel(self, ty: Type, operands: &[Constant]) -> Option<Constant> {
        match (self, operands) {
            (Operation::Binary(operator), [left, right]) => {
                kernel::binary(operator, ty, left, right)
            }
            (
                Operation::Function(intrinsic @ (Intrinsic::Mod | Intrinsic::Modulo), _),
                [left, right],
            ) => kernel::remainder(left, right, intrinsic == Intrinsic::Modulo),
            (
                Operation::Convert
                | Operation::Function(Intrinsic::Real | Intrinsic::Dble | Intrinsic::Int, _),
                [value],
            ) => kernel::convert(ty, value),
            _ => None,
        }
    }
}

/// The mean of a cost that depends on the arguments of each element.
fn average(operands: &[Constant], cost: impl Fn(&[Scalar]) -> u64) -> u64 {
    let count = operands
        .iter()
        .find(|operand| !operand.is_uniform())
        .map_or(1, Constant::size);
    let of_element = |index| {
        cost(
            &operands
                .iter()
                .map(|operand| operand.element(index))
                .collect::<SmallVec<[_; 2]>>(),
        )
    };
    (0..count)
        .map(of_element)
        .fold(0, u64::saturating_add)
        .div_ceil(count.max(1))
}

impl Folder<'_> {
    /// The operation on these values, as Fortran.
    pub(super) fn describe(
        &self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
    ) -> String {
        let shown = operands.iter().map(|operand| self.show(operand));
        let guarded = |text: String| {
            if text.starts_with('-') {
                format!("({text})")
            } else {
                text
            }
        };
        match operation {
            Operation::Unary(operator) => {
                operator.spelling().to_owned() + &shown.map(guarded).collect::<String>()
            }
            Operation::Binary(operator) => shown
                .map(guarded)
                .collect::<Vec<_>>()
                .join(&format!(" {} ", operator.spelling())),
            Operation::Function(intrinsic, _) => {
                format!(
                    "{}({})",
                    intrinsic.name(),
                    shown.collect::<Vec<_>>().join(", ")
                )
            }
            Operation::Convert => {
                let value: String = shown.collect();
                match node.ty {
                    Type::Integer(kind) => format!("int({value}, {kind})"),
                    Type::Real(kind) => format!("real({value}, {kind})"),
                    Type::Complex(kind) => format!("cmplx({value}, kind={kind})"),
                    Type::Logical(kind) => format!("logical({value}, {kind})"),
                    _ => format!("{value} at length {}", node.length.unwrap_or(0)),
                }
            }
        }
    }
}
