//! The commonest operations on whole arrays of kinds 4 and 8, straight from buffer to buffer.
//!
//! A kernel gives `None` for other operands, and if any element is out of the ordinary. The caller
//! then goes element by element, which alone finds faults.

use super::floating::{native, ordinary};
use super::{Binary, Constant, Kind, Real, Scalar, Type, element_count};
use std::cmp::Ordering;

/// A machine type that elements are stored as. It is computed on as `Wide`.
trait Lane {
    type Wide: Copy;
    const SIZE: usize;
    fn load(image: &[u8]) -> impl Iterator<Item = Self::Wide>;
    /// Says whether the value fits.
    fn store(value: Self::Wide, slot: &mut [u8]) -> bool;
}

macro_rules! lane {
    ($lane:ty, $wide:ty, $fits:expr) => {
        impl Lane for $lane {
            type Wide = $wide;
            const SIZE: usize = size_of::<Self>();
            #[inline]
            fn load(image: &[u8]) -> impl Iterator<Item = $wide> {
                image
                    .as_chunks()
                    .0
                    .iter()
                    .map(|bytes| Self::from_le_bytes(*bytes) as $wide)
            }
            #[inline]
            fn store(value: $wide, slot: &mut [u8]) -> bool {
                slot.copy_from_slice(&(value as Self).to_le_bytes());
                $fits(value)
            }
        }
    };
}

lane!(i32, i64, |value| i32::try_from(value).is_ok());
lane!(i64, i64, |_| true);
lane!(f32, f64, |_| true);
lane!(f64, f64, |_| true);

/// Applies `operation` to each pair of elements. At least one operand must be a packed array.
#[inline]
fn zip<Operand: Lane, Target: Lane<Wide: Default>>(
    ty: Type,
    left: &Constant,
    right: &Constant,
    operation: impl Fn(Operand::Wide, Operand::Wide) -> Option<Target::Wide>,
) -> Option<Constant> {
    let array = [left, right]
        .into_iter()
        .find(|operand| operand.packed().is_some())?;
    let mut image = vec![0; array.size() as usize * Target::SIZE];
    let mut ordinary = true;
    let mut store = |(slot, (left, right))| {
        let value = operation(left, right);
        ordinary &= value.is_some() & Target::store(value.unwrap_or_default(), slot);
    };
    let only = |operand: &Constant| Operand::load(&operand.broadcast(&[]).to_bytes()).next();
    let slots = image.chunks_exact_mut(Target::SIZE);
    match (left.packed(), right.packed()) {
        (Some(left), Some(right)) => slots
            .zip(Operand::load(left).zip(Operand::load(right)))
            .for_each(&mut store),
        (Some(left), None) => {
            let right = only(right)?;
            slots
                .zip(Operand::load(left).map(|left| (left, right)))
                .for_each(&mut store);
        }
        (None, right) => {
            let left = only(left)?;
            slots
                .zip(Operand::load(right?).map(|right| (left, right)))
                .for_each(&mut store);
        }
    }
    ordinary.then(|| Constant::from_image(ty, 0, array.shape(), image))
}

#[inline]
fn integer(operator: Binary, left: i64, right: i64) -> Option<i64> {
    match operator {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Divide => left.checked_div(right),
        Binary::Power => left.checked_pow(right.try_into().ok()?),
        _ => None,
    }
}

#[inline]
fn real<const KIND: Kind>(operator: Binary, left: f64, right: f64) -> Option<f64> {
    ordinary(native(operator, left, right)?, KIND)?.native()
}

/// `ty` is the type of the result. The operands conform.
pub fn binary(operator: Binary, ty: Type, left: &Constant, right: &Constant) -> Option<Constant> {
    if left.ty() != right.ty() {
        return None;
    }
    match (operator, left.ty(), ty) {
        (Binary::Power, Type::Real(_), _) => None,
        (Binary::Compare(relation), operands, Type::LOGICAL) => {
            let orders = [
                Some(Ordering::Less),
                Some(Ordering::Equal),
                Some(Ordering::Greater),
                None,
            ];
            let outcomes = orders.map(|order| relation.holds(order));
            match operands {
                Type::Integer(4) => compare::<i32>(outcomes, left, right),
                Type::Integer(8) => compare::<i64>(outcomes, left, right),
                Type::Real(4) => compare::<f32>(outcomes, left, right),
                Type::Real(8) => compare::<f64>(outcomes, left, right),
                _ => None,
            }
        }
        (_, _, Type::Integer(4)) => zip::<i32, i32>(ty, left, right, |left, right| {
            integer(operator, left, right)
        }),
        (_, _, Type::Integer(8)) => zip::<i64, i64>(ty, left, right, |left, right| {
            integer(operator, left, right)
        }),
        (_, _, Type::Real(4)) => zip::<f32, f32>(ty, left, right, |left, right| {
            real::<4>(operator, left, right)
        }),
        (_, _, Type::Real(8)) => zip::<f64, f64>(ty, left, right, |left, right| {
            real::<8>(operator, left, right)
        }),
        (_, Type::LOGICAL, Type::LOGICAL) => connect(operator, left, right),
        _ => None,
    }
}

/// Works from the operator's truth table, so that the loop has no branch.
fn connect(operator: Binary, left: &Constant, right: &Constant) -> Option<Constant> {
    let (both, neither) = (
        operator.connect(true, true)?,
        operator.connect(false, false)?,
    );
    let (first, second) = (
        operator.connect(true, false)?,
        operator.connect(false, true)?,
    );
    zip::<i32, i32>(Type::LOGICAL, left, right, |left, right| {
        let (left, right) = (left != 0, right != 0);
        Some(
            (left & right & both
                | left & !right & first
                | !left & right & second
                | !left & !right & neither)
                .into(),
        )
    })
}

/// Takes the result for each order of the operands, so that the loop has no branch.
fn compare<Operand: Lane<Wide: PartialOrd>>(
    [less, equal, greater, unordered]: [bool; 4],
    left: &Constant,
    right: &Constant,
) -> Option<Constant> {
    zip::<Operand, i32>(Type::LOGICAL, left, right, |left, right| {
        let (below, same, above) = (left < right, left == right, left > right);
        Some(
            (below & less | same & equal | above & greater | !(below | same | above) & unordered)
                .into(),
        )
    })
}

/// MOD of two INTEGERs or, if `floored`, MODULO.
pub fn remainder(left: &Constant, right: &Constant, floored: bool) -> Option<Constant> {
    let adjusted = |rest: i64, divisor: i64| {
        if floored && rest != 0 && (rest ^ divisor) < 0 {
            rest + divisor
        } else {
            rest
        }
    };
    match (left.ty(), right.ty()) {
        (ty @ Type::Integer(4), Type::Integer(4)) => {
            zip::<i32, i32>(ty, left, right, |left, right| {
                Some(adjusted(
                    (left as i32).checked_rem(right as i32)?.into(),
                    right,
                ))
            })
        }
        (ty @ Type::Integer(8), Type::Integer(8)) => {
            zip::<i64, i64>(ty, left, right, |left, right| {
                Some(adjusted(left.checked_rem(right)?, right))
            })
        }
        _ => None,
    }
}

/// The sum of the elements in a memory image, added in order.
pub fn sum(ty: Type, image: &[u8]) -> Option<Scalar> {
    // A sum that has overflowed stays infinite or NaN, and no sum underflows.
    let finite = |total: Real| total.is_finite().then_some(Scalar::Real(total));
    match ty {
        Type::Integer(4) => i32::load(image)
            .try_fold(0_i32, |sum, term| sum.checked_add(term as i32))
            .map(|sum| Scalar::Integer(sum.into())),
        Type::Integer(8) => i64::load(image)
            .try_fold(0, i64::checked_add)
            .map(|sum| Scalar::Integer(sum.into())),
        Type::Real(4) => finite(
            f32::load(image)
                .fold(0.0_f32, |sum, term| sum + term as f32)
                .into(),
        ),
        Type::Real(8) => finite(
            f64::load(image)
                .fold(0.0_f64, |sum, term| sum + term)
                .into(),
        ),
        _ => None,
    }
}

/// The position in a memory image of the first element that is greatest, or least.
pub fn extreme(ty: Type, image: &[u8], wanted: Ordering) -> Option<u64> {
    fn find<Element: Lane<Wide: PartialOrd>>(image: &[u8], wanted: Ordering) -> Option<u64> {
        let mut elements = (0..).zip(Element::load(image));
        let first = elements.next()?;
        let better = |best: (u64, Element::Wide), rival: (u64, Element::Wide)| {
            Some(if rival.1.partial_cmp(&best.1)? == wanted {
                rival
            } else {
                best
            })
        };
        elements
            .try_fold(first, better)
            .map(|(position, _)| position)
    }
    match ty {
        Type::Integer(4) => find::<i32>(image, wanted),
        Type::Integer(8) => find::<i64>(image, wanted),
        Type::Real(4) => find::<f32>(image, wanted),
        Type::Real(8) => find::<f64>(image, wanted),
        _ => None,
    }
}

pub fn convert(ty: Type, value: &Constant) -> Option<Constant> {
    // An `f64` holds every default INTEGER, so storing it as REAL(4) is the only rounding.
    match (value.ty(), ty) {
        (Type::INTEGER, Type::Integer(8)) => {
            zip::<i32, i64>(ty, value, value, |value, _| Some(value))
        }
        (Type::INTEGER, Type::Real(4)) => {
            zip::<i32, f32>(ty, value, value, |value, _| Some(value as f64))
        }
        (Type::INTEGER, Type::Real(8)) => {
            zip::<i32, f64>(ty, value, value, |value, _| Some(value as f64))
        }
        _ => None,
    }
}

/// MATMUL or DOT_PRODUCT, with `terms` terms in each sum and a result of this shape.
pub fn matrix_product(
    left: &Constant,
    right: &Constant,
    terms: u64,
    shape: &[u64],
) -> Option<Constant> {
    let (factors, terms, size) = (
        [left.packed()?, right.packed()?],
        terms as usize,
        element_count(shape) as usize,
    );
    let narrow = |operator, left, right| {
        integer(operator, left, right).filter(|value| i32::try_from(*value).is_ok())
    };
    let image = match left.ty() {
        _ if terms == 0 || size == 0 => return None,
        Type::Integer(4) => multiply::<i32>(factors, terms, size, narrow),
        Type::Integer(8) => multiply::<i64>(factors, terms, size, integer),
        Type::Real(4) => multiply::<f32>(factors, terms, size, real::<4>),
        Type::Real(8) => multiply::<f64>(factors, terms, size, real::<8>),
        _ => None,
    };
    Some(Constant::from_image(left.ty(), 0, shape, image?))
}

/// Builds a whole column of sums at once, which reads memory in order and adds each sum's terms in order.
fn multiply<Element: Lane<Wide: Default>>(
    [left, right]: [&[u8]; 2],
    terms: usize,
    size: usize,
    apply: impl Fn(Binary, Element::Wide, Element::Wide) -> Option<Element::Wide>,
) -> Option<Vec<u8>> {
    let (mut image, column_bytes) = (vec![0; size * Element::SIZE], left.len() / terms);
    for (column, factors) in image
        .chunks_exact_mut(column_bytes)
        .zip(right.chunks_exact(terms * Element::SIZE))
    {
        let mut sums = vec![Element::Wide::default(); column_bytes / Element::SIZE];
        for (values, factor) in left.chunks_exact(column_bytes).zip(Element::load(factors)) {
            for (sum, value) in sums.iter_mut().zip(Element::load(values)) {
                *sum = apply(Binary::Add, *sum, apply(Binary::Multiply, value, factor)?)?;
            }
        }
        column
            .chunks_exact_mut(Element::SIZE)
            .zip(sums)
            .all(|(slot, sum)| Element::store(sum, slot))
            .then_some(())?;
    }
    Some(image)
}

/// The values that an implied-do variable takes. They must fit its type.
pub fn progression(ty: Type, first: i128, step: i128, count: u64) -> Constant {
    let width = ty.size().unwrap_or(16) as usize;
    let (mut image, mut value) = (vec![0; count as usize * width], first);
    for slot in image.chunks_exact_mut(width) {
        match slot.as_mut_array::<4>() {
            Some(slot) => *slot = (value as i32).to_le_bytes(),
            None => slot.copy_from_slice(&value.to_le_bytes()[..width]),
        }
        value = value.wrapping_add(step);
    }
    Constant::from_image(ty, 0, &[count], image)
}
