//! What each operator and elemental function means for exact numbers.

use super::tracked::{Mechanism, Operand, is_floating};
use crate::fold::element::ElementRule;
use crate::fold::rules::{Rule, rule};
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::exact::{Angle, Doubt, Enclosed, Exact, ExactArithmetic, ExactScalar, Sides};
use crate::value::{Bessel, Binary, Function, Relation, Toward, Type, Unary};

/// An elemental operation on numbers.
#[derive(Clone, Copy)]
pub enum Operation {
    /// To another type or kind, from one number or from two parts.
    Convert,
    Negate,
    Arithmetic(Binary),
    Power,
    Abs,
    ImaginaryPart,
    Conjugate,
    Integral(Toward),
    Remainder(Toward),
    Dim,
    Max,
    Min,
    Sign,
    Scale,
    Hypot,
    Atan2(Angle),
    Function(Function),
    Bessel(Bessel),
}

impl Operation {
    /// `None` if the node has no exact counterpart.
    pub fn of(node: &Expression) -> Option<Self> {
        Some(match &node.kind {
            ExpressionKind::Convert(_) | ExpressionKind::Unary(Unary::Plus, _) => Self::Convert,
            ExpressionKind::Unary(Unary::Negate, _) => Self::Negate,
            ExpressionKind::Binary(Binary::Power, ..) => Self::Power,
            ExpressionKind::Binary(
                operator @ (Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide),
                ..,
            ) => Self::Arithmetic(*operator),
            ExpressionKind::Intrinsic(intrinsic, _) => Self::of_intrinsic(*intrinsic)?,
            _ => return None,
        })
    }

    fn of_intrinsic(intrinsic: Intrinsic) -> Option<Self> {
        Some(match intrinsic {
            Intrinsic::Cmplx
            | Intrinsic::Complex
            | Intrinsic::Dble
            | Intrinsic::Dcmplx
            | Intrinsic::Int
            | Intrinsic::Real => Self::Convert,
            Intrinsic::Abs => Self::Abs,
            Intrinsic::Aimag => Self::ImaginaryPart,
            Intrinsic::Conjg => Self::Conjugate,
            Intrinsic::Aint => Self::Integral(Toward::Zero),
            Intrinsic::Anint | Intrinsic::Nint => Self::Integral(Toward::Nearest),
            Intrinsic::Ceiling => Self::Integral(Toward::Up),
            Intrinsic::Floor => Self::Integral(Toward::Down),
            Intrinsic::Mod => Self::Remainder(Toward::Zero),
            Intrinsic::Modulo => Self::Remainder(Toward::Down),
            Intrinsic::Dim => Self::Dim,
            Intrinsic::Dprod => Self::Arithmetic(Binary::Multiply),
            Intrinsic::Max => Self::Max,
            Intrinsic::Min => Self::Min,
            Intrinsic::Sign => Self::Sign,
            Intrinsic::Scale => Self::Scale,
            Intrinsic::Hypot => Self::Hypot,
            Intrinsic::Atan2 => Self::Atan2(Angle::Radians),
            Intrinsic::Atan2d => Self::Atan2(Angle::Degrees),
            Intrinsic::Atan2pi => Self::Atan2(Angle::HalfTurns),
            _ => match rule(intrinsic) {
                Rule::Elemental(ElementRule::Mathematical(function)) => Self::Function(function),
                Rule::Elemental(ElementRule::Bessel(bessel)) => Self::Bessel(bessel),
                _ => return None,
            },
        })
    }

    /// Relative to a sum, when numbers are `scale` times as long as at the lowest precision.
    pub fn cost(self, scale: u64) -> u64 {
        match self {
            Self::Bessel(_) => 50 * scale * scale,
            Self::Function(function) if function.is_special() => 50 * scale * scale,
            Self::Function(_) | Self::Power | Self::Atan2(_) | Self::Hypot => 4 * scale,
            _ => scale,
        }
    }

    /// How it would lose digits, with a result and a first operand of these types.
    pub fn mechanism(self, result: Type, operand: Type) -> Mechanism {
        match (self, operand.kind()) {
            (Self::Integral(_), _) => Mechanism::Jump,
            (Self::Convert, _) if !is_floating(result) => Mechanism::Jump,
            (_, Some(kind)) if is_floating(operand) && Some(kind) < result.kind() => {
                Mechanism::Widening(kind)
            }
            (
                Self::Arithmetic(Binary::Add | Binary::Subtract) | Self::Dim | Self::Remainder(_),
                _,
            ) => Mechanism::Cancellation,
            _ => Mechanism::Magnification,
        }
    }

    /// `operands` are those that are present, without a KIND.
    pub fn apply(
        self,
        arithmetic: ExactArithmetic,
        ty: Type,
        operands: &[Operand],
    ) -> Enclosed<ExactScalar> {
        let value = match (self, operands, ty) {
            (Self::Convert, [z], _) => z.exact.clone(),
            (Self::Convert, [x, y], _) => {
                ExactScalar::new(x.exact.real.clone(), y.exact.real.clone())
            }
            (Self::Negate, [z], _) => z.exact.negated(),
            (Self::Conjugate, [z], _) => z.exact.conjugate(),
            (Self::Arithmetic(operator), [z, w], _) => {
                arithmetic.binary(operator, &z.exact, &w.exact)?
            }
            (Self::Power, [z, w], Type::Complex(_)) => {
                arithmetic.complex_power(&z.exact, &w.exact, Sides::of(&z.folded))?
            }
            (Self::Function(function), [z], Type::Complex(_)) => {
                arithmetic.complex_function(function, &z.exact, Sides::of(&z.folded))?
            }
            _ => self.real_result(arithmetic, operands)?.into(),
        };
        Ok(match ty {
            Type::Complex(_) => value,
            Type::Real(_) => value.real.into(),
            // This also truncates an INTEGER quotient.
            _ => arithmetic.to_integral(&value.real, Toward::Zero)?.into(),
        })
    }

    fn real_result(self, arithmetic: ExactArithmetic, operands: &[Operand]) -> Enclosed {
        let [first, rest @ ..] = operands else {
            return Err(Doubt::Undefined);
        };
        let x = &first.exact.real;
        let others = rest.iter().map(|other| &other.exact.real);
        let side = |operand: &Operand| Sides::of(&operand.folded).real;
        match (self, rest) {
            (Self::Abs, _) => arithmetic.hypot(x, &first.exact.imaginary),
            (Self::ImaginaryPart, _) => Ok(first.exact.imaginary.clone()),
            (Self::Integral(toward), _) => arithmetic.to_integral(x, toward),
            (Self::Function(function), _) => arithmetic.real_function(function, x),
            (Self::Max, _) => Ok(others.fold(x.clone(), |most, y| arithmetic.max(&most, y))),
            (Self::Min, _) => Ok(others.fold(x.clone(), |least, y| arithmetic.min(&least, y))),
            (Self::Power, [y]) => arithmetic.power(x, &y.exact.real),
            (Self::Remainder(toward), [y]) => arithmetic.remainder(x, &y.exact.real, toward),
            (Self::Dim, [y]) => {
                let difference = arithmetic.subtract(x, &y.exact.real)?;
                Ok(arithmetic.max(&difference, &Exact::from(0)))
            }
            (Self::Sign, [y]) => Ok(arithmetic.with_sign_of(x, &y.exact.real, side(y))),
            (Self::Scale, [y]) => {
                arithmetic.multiply(x, &arithmetic.power(&Exact::from(2), &y.exact.real)?)
            }
            (Self::Hypot, [y]) => arithmetic.hypot(x, &y.exact.real),
            (Self::Atan2(angle), [y]) => arithmetic.atan2(x, &y.exact.real, side(first), angle),
            (Self::Bessel(bessel), [y]) => {
                let order = x.as_integer().filter(|order| *order >= 0);
                arithmetic.bessel(bessel, order.ok_or(Doubt::Undefined)?, &y.exact.real)
            }
            _ => Err(Doubt::Undefined),
        }
    }
}

/// Whether a relation holds between exact numbers.
pub fn holds(
    arithmetic: ExactArithmetic,
    relation: Relation,
    left: &ExactScalar,
    right: &ExactScalar,
) -> Enclosed<bool> {
    let real = arithmetic.compare(&left.real, &right.real);
    let imaginary = arithmetic.compare(&left.imaginary, &right.imaginary);
    // COMPLEX values are only equal or not, so one part that differs decides.
    let order = match imaginary {
        Ok(order) if order.is_ne() => order,
        _ if real?.is_ne() => real?,
        _ => imaginary?,
    };
    Ok(relation.holds(Some(order)))
}

/// Whether a function is about how a number is stored, and so means nothing for an exact one.
pub fn reads_representation(intrinsic: Intrinsic) -> bool {
    matches!(
        intrinsic,
        Intrinsic::Exponent
            | Intrinsic::Fraction
            | Intrinsic::Isnan
            | Intrinsic::Nearest
            | Intrinsic::OutOfRange
            | Intrinsic::Rrspacing
            | Intrinsic::SetExponent
            | Intrinsic::Spacing
            | Intrinsic::Transfer
    )
}
