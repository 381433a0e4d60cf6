//! How far a value computed at run time is from the folded one.

use super::Report;
use super::value::position;
use crate::value::{Arithmetic, Binary, Constant, DerivedId, Real, Scalar, Toward, Type};
use std::cmp::Reverse;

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

    /// As in `, 3 ulp apart`, if that has a meaning.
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
        let (distance, index) = furthest(folded, computed);
        if distance == 0 {
            return None;
        }
        let path = position(folded, index);
        if let Type::Derived(id) = folded.ty()
            && let Scalar::Structure(folded) = folded.element(index)
            && let Scalar::Structure(computed) = computed.element(index)
        {
            let inner = self.component_difference(id, &folded, &computed)?;
            let path = path + &inner.path;
            return Some(Difference {
                index,
                path,
                ..inner
            });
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

    /// The component in which two structures differ most.
    fn component_difference(
        self,
        id: DerivedId,
        folded: &[Constant],
        computed: &[Constant],
    ) -> Option<Difference> {
        let pairs = folded.iter().zip(computed);
        let components = self.program[id].components.iter().zip(pairs);
        let differences = components.filter_map(|(component, (folded, computed))| {
            let mut difference = self.difference(folded, computed)?;
            difference.path = format!("%{}{}", component.name, difference.path);
            Some(difference)
        });
        differences.max_by_key(|difference| difference.distance)
    }
}

/// The greatest distance, and the first element that has it.
fn furthest(folded: &Constant, computed: &Constant) -> (u128, u64) {
    let distance_at = |index| distance(&folded.element(index), &computed.element(index));
    (0..folded.size())
        .map(|index| (distance_at(index), index))
        .max_by_key(|&(distance, index)| (distance, Reverse(index)))
        .unwrap_or_default()
}

/// Zero for equal values of any type. `None` for others, unless they are floating-point numbers.
pub(super) fn ulps_apart(one: &Scalar, other: &Scalar) -> Option<u128> {
    Some(distance(one, other)).filter(|distance| *distance != UNRELATED)
}

fn distance(folded: &Scalar, computed: &Scalar) -> u128 {
    match (folded, computed) {
        _ if folded == computed => 0,
        (Scalar::Real(folded), Scalar::Real(computed)) => real_distance(*folded, *computed),
        (&Scalar::Complex(real, imaginary), &Scalar::Complex(other_real, other_imaginary)) => {
            let order = real.abs().compare(imaginary.abs());
            let larger = order.map(|order| if order.is_ge() { real } else { imaginary });
            let of_real = part_distance(real, other_real, larger);
            let of_imaginary = part_distance(imaginary, other_imaginary, larger);
            of_real.max(of_imaginary)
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

/// In a COMPLEX product one part can cancel to almost nothing, and so be wrong in every digit while
/// the whole is accurate. Both parts therefore count in units of the `larger` one.
fn part_distance(folded: Real, computed: Real, larger: Option<Real>) -> u128 {
    let own = real_distance(folded, computed);
    match larger.and_then(|larger| distance_in_units_of(larger, folded, computed)) {
        Some(scaled) => own.min(scaled.max(1)),
        None => own,
    }
}

/// The gap between two values in units in the last place of `scale`, rounded up.
fn distance_in_units_of(scale: Real, folded: Real, computed: Real) -> Option<u128> {
    if !scale.is_finite() || scale.is_zero() {
        return None;
    }
    let mut arithmetic = Arithmetic::default();
    let folded = Scalar::Real(folded);
    let computed = Scalar::Real(computed);
    let gap = arithmetic.binary(Binary::Subtract, &folded, &computed, Type::Real(scale.kind));
    let gap = arithmetic.real_part(&gap.ok()?, scale.kind).ok()?.abs();
    let shift = i128::from(Real::digits(scale.kind)) - i128::from(scale.exponent());
    let units = arithmetic.scale(gap, shift).ok()?;
    let whole_units = arithmetic.real_to_integer(units, Toward::Up, Type::Integer(16));
    Some(whole_units.ok()?.integer()?.unsigned_abs())
}
