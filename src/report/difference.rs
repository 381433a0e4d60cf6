//! How far a value computed at run time is from the folded one.

use super::Report;
use super::value::position;
use crate::value::{Arithmetic, Binary, Constant, Real, Scalar, Toward, Type};

/// The distance between values that are not floating-point, or of which only one is a NaN.
const UNRELATED: u128 = u128::MAX;

/// The part of a value that differs most.
pub struct Difference {
    /// In units in the last place.
    pub distance: u128,
    /// Of the element, in array element order.
    pub index: u64,
    /// As in `(2)%x`.
    pub path: String,
    /// As in `folds to 1.0 but is 1.0000001 at run time`.
    pub values: String,
}

impl Difference {
    pub fn of_pointers() -> Self {
        let values = "folds to a null pointer but is not one at run time".to_owned();
        Self {
            distance: UNRELATED,
            index: 0,
            path: String::new(),
            values,
        }
    }

    pub fn apart(&self) -> String {
        if self.distance == UNRELATED {
            String::new()
        } else {
            format!(", {} ulp apart", self.distance)
        }
    }
}

impl Report<'_> {
    pub(super) fn difference(self, folded: &Constant, computed: &Constant) -> Option<Difference> {
        let (distance @ 1.., index) = furthest(folded, computed) else {
            return None;
        };
        let path = position(folded, index);
        if let (Scalar::Structure(ours), Scalar::Structure(theirs), Type::Derived(id)) =
            (folded.element(index), computed.element(index), folded.ty())
        {
            let components = self.program[id]
                .components
                .iter()
                .zip(ours.iter().zip(theirs.iter()));
            let differences = components.filter_map(|(component, (ours, theirs))| {
                let inner = self.difference(ours, theirs)?;
                Some(Difference {
                    index,
                    path: format!("{path}%{}{}", component.name, inner.path),
                    ..inner
                })
            });
            return differences.max_by_key(|inner| inner.distance);
        }
        let values = format!(
            "folds to {} but is {} at run time",
            self.element(folded, index),
            self.element(computed, index)
        );
        Some(Difference {
            distance,
            index,
            path,
            values,
        })
    }
}

/// The greatest distance, and the first element that has it.
fn furthest(folded: &Constant, computed: &Constant) -> (u128, u64) {
    let distances = (0..folded.size()).map(|index| {
        (
            distance(&folded.element(index), &computed.element(index)),
            index,
        )
    });
    distances
        .max_by_key(|&(distance, index)| (distance, !index))
        .unwrap_or_default()
}

fn distance(folded: &Scalar, computed: &Scalar) -> u128 {
    match (folded, computed) {
        _ if folded == computed => 0,
        (Scalar::Real(folded), Scalar::Real(computed)) => real_distance(*folded, *computed),
        (&Scalar::Complex(real, imaginary), &Scalar::Complex(other_real, other_imaginary)) => {
            let scale = real
                .abs()
                .compare(imaginary.abs())
                .map(|order| if order.is_ge() { real } else { imaginary });
            part_distance(real, other_real, scale).max(part_distance(
                imaginary,
                other_imaginary,
                scale,
            ))
        }
        (Scalar::Structure(folded), Scalar::Structure(computed)) => folded
            .iter()
            .zip(computed.iter())
            .map(|(ours, theirs)| furthest(ours, theirs).0)
            .max()
            .unwrap_or(0),
        _ => UNRELATED,
    }
}

/// Any two NaNs agree, and zeros of opposite signs count as neighbours.
fn real_distance(folded: Real, computed: Real) -> u128 {
    match folded.steps_to(computed) {
        Some(steps) => steps.max((folded != computed).into()),
        None if folded.is_nan() && computed.is_nan() => 0,
        None => UNRELATED,
    }
}

/// The parts of a product can cancel, so both count in units of the larger part, `scale`.
fn part_distance(folded: Real, computed: Real, scale: Option<Real>) -> u128 {
    let own = real_distance(folded, computed);
    let scaled = || {
        let (mut arithmetic, scale) = (
            Arithmetic::default(),
            scale.filter(|it| it.is_finite() && !it.is_zero())?,
        );
        let operands = [folded, computed].map(Scalar::Real);
        let gap = arithmetic
            .binary(
                Binary::Subtract,
                &operands[0],
                &operands[1],
                Type::Real(scale.kind),
            )
            .ok()?;
        let gap = arithmetic.real_part(&gap, scale.kind).ok()?.abs();
        let units = arithmetic
            .scale(
                gap,
                i128::from(Real::digits(scale.kind)) - i128::from(scale.exponent()),
            )
            .ok()?;
        Some(
            arithmetic
                .real_to_integer(units, Toward::Up, Type::Integer(16))
                .ok()?
                .integer()?
                .unsigned_abs(),
        )
    };
    scaled().map_or(own, |scaled| own.min(scaled.max(1)))
}
