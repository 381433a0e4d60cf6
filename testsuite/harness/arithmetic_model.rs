//! What Fortran's operators compute, written from the language rules without any of the compiler's code.
//!
//! An operation gives `None` where a test should not go: a type error, an overflow, a division by zero,
//! or a COMPLEX product or quotient that is not exact, since folding and generated code round those differently.

use crate::printed::precision;
use rug::Float;
use std::cmp::Ordering;

/// A value with its kind.
#[derive(Clone, Debug)]
pub enum Value {
    Integer(i128, u32),
    Real(Float, u32),
    Complex(Float, Float, u32),
    Logical(bool, u32),
    Character(String),
}

use Value::{Character, Complex, Integer, Logical, Real};

impl Value {
    /// The letter of the type, and the kind.
    pub fn ty(&self) -> (char, u32) {
        match *self {
            Integer(_, kind) => ('I', kind),
            Real(_, kind) => ('R', kind),
            Complex(.., kind) => ('Z', kind),
            Logical(_, kind) => ('L', kind),
            Character(_) => ('C', 1),
        }
    }

    /// The real and imaginary parts, rounded to a kind.
    fn parts(&self, kind: u32) -> Option<(Float, Float)> {
        let (bits, zero) = (precision(kind), Float::new(precision(kind)));
        match self {
            Integer(value, _) => Some((Float::with_val(bits, value), zero)),
            Real(value, _) => Some((Float::with_val(bits, value), zero)),
            Complex(real, imaginary, _) => Some((
                Float::with_val(bits, real),
                Float::with_val(bits, imaginary),
            )),
            _ => None,
        }
    }

    /// Keeps clear of overflow and underflow in every kind.
    fn in_range(self) -> Option<Value> {
        let is_moderate = |part: &Float| {
            part.is_zero() || part.get_exp().is_some_and(|exponent| exponent.abs() < 100)
        };
        let fits = match &self {
            Integer(value, kind) => value.unsigned_abs() < 1 << (8 * kind - 1),
            Real(value, _) => is_moderate(value),
            Complex(real, imaginary, _) => is_moderate(real) && is_moderate(imaginary),
            _ => true,
        };
        fits.then_some(self)
    }
}

pub fn unary(operator: &str, operand: &Value) -> Option<Value> {
    Some(match (operator, operand.clone()) {
        (".not.", Logical(value, kind)) => Logical(!value, kind),
        ("-", Integer(value, kind)) => Integer(-value, kind),
        ("-", Real(value, kind)) => Real(-value, kind),
        ("-", Complex(real, imaginary, kind)) => Complex(-real, -imaginary, kind),
        ("+", number @ (Integer(..) | Real(..) | Complex(..))) => number,
        _ => return None,
    })
}

pub fn binary(operator: &str, left: &Value, right: &Value) -> Option<Value> {
    let wider = left.ty().1.max(right.ty().1);
    match (left, right) {
        (&Logical(left, _), &Logical(right, _)) => {
            Some(Logical(logical(operator, left, right)?, wider))
        }
        (Character(left), Character(right)) if operator == "//" => {
            Some(Character(format!("{left}{right}")))
        }
        (Character(left), Character(right)) => {
            let width = left.len().max(right.len());
            relation(
                operator,
                format!("{left:width$}").cmp(&format!("{right:width$}")),
            )
        }
        (&Integer(left, _), &Integer(right, _)) => integer(operator, left, right, wider),
        (Real(..) | Complex(..), &Integer(exponent, _)) if operator == "**" => {
            power(left, exponent)
        }
        _ => {
            let kind = [left, right]
                .iter()
                .filter(|operand| operand.ty().0 != 'I')
                .map(|operand| operand.ty().1)
                .max()?;
            let is_complex = left.ty().0 == 'Z' || right.ty().0 == 'Z';
            let (left, right) = (left.parts(kind)?, right.parts(kind)?);
            if is_complex {
                complex(operator, left, right, kind)
            } else {
                real(operator, left.0, right.0, kind)
            }
        }
    }?
    .in_range()
}

fn logical(operator: &str, left: bool, right: bool) -> Option<bool> {
    Some(match operator {
        ".and." => left && right,
        ".or." => left || right,
        ".eqv." => left == right,
        ".neqv." => left != right,
        _ => return None,
    })
}

fn relation(operator: &str, order: Ordering) -> Option<Value> {
    let holds = match operator {
        "==" | ".eq." => order.is_eq(),
        "/=" | ".ne." => order.is_ne(),
        "<" | ".lt." => order.is_lt(),
        "<=" | ".le." => order.is_le(),
        ">" | ".gt." => order.is_gt(),
        ">=" | ".ge." => order.is_ge(),
        _ => return None,
    };
    Some(Logical(holds, 4))
}

fn integer(operator: &str, left: i128, right: i128, kind: u32) -> Option<Value> {
    let value = match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        "**" if left == 0 && right <= 0 => None,
        "**" => {
            let power = left.checked_pow(u32::try_from(right.abs()).ok()?)?;
            Some(if right < 0 { 1 / power } else { power })
        }
        _ => return relation(operator, left.cmp(&right)),
    };
    Some(Integer(value?, kind))
}

fn real(operator: &str, left: Float, right: Float, kind: u32) -> Option<Value> {
    let value = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        _ => return relation(operator, left.partial_cmp(&right)?),
    };
    Some(Real(value, kind))
}

fn complex(
    operator: &str,
    (a, b): (Float, Float),
    (c, d): (Float, Float),
    kind: u32,
) -> Option<Value> {
    // Parts this short make each product and sum exact, whatever the formula.
    let is_short = |part: &Float| part.clone().abs() < 128 && (part.clone() << 3_u32).is_integer();
    let are_short = [&a, &b, &c, &d].into_iter().all(is_short);
    let (real, imaginary) = match operator {
        "+" => return Some(Complex(a + c, b + d, kind)),
        "-" => return Some(Complex(a - c, b - d, kind)),
        "==" | ".eq." => return Some(Logical(a == c && b == d, 4)),
        "/=" | ".ne." => return Some(Logical(a != c || b != d, 4)),
        "*" if are_short => (a.clone() * &c - b.clone() * &d, a * d + b * c),
        // Smith's method divides one part of the divisor by the other, which is exact in these cases.
        "/" if are_short && (c.is_zero() || d.is_zero() || c.clone().abs() == d.clone().abs()) => {
            let norm = c.clone() * &c + d.clone() * &d;
            let quotient = (
                (a.clone() * &c + b.clone() * &d) / &norm,
                (b * c - a * d) / norm,
            );
            (is_short(&quotient.0) && is_short(&quotient.1)).then_some(quotient)?
        }
        _ => return None,
    };
    // The formulas differ in the sign of a zero.
    (!real.is_zero() && !imaginary.is_zero()).then_some(Complex(real, imaginary, kind))
}

/// Right-to-left binary powering, and then the reciprocal for a negative exponent.
fn power(base: &Value, exponent: i128) -> Option<Value> {
    let kind = base.ty().1;
    let one = Real(Float::with_val(precision(kind), 1), kind);
    if exponent == 0 {
        return matches!(base, Real(value, _) if !value.is_zero()).then_some(one);
    }
    let (mut square, mut product, mut rest) = (base.clone(), None, exponent.unsigned_abs());
    loop {
        if rest % 2 == 1 {
            product = Some(product.map_or(Some(square.clone()), |product| {
                binary("*", &product, &square)
            })?);
        }
        rest /= 2;
        if rest == 0 {
            return if exponent < 0 {
                binary("/", &one, &product?)
            } else {
                product
            };
        }
        square = binary("*", &square, &square)?;
    }
}
