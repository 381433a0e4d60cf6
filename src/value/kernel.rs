//! The commonest operations on whole arrays of kinds 4 and 8, straight from buffer to buffer.
//!
//! A kernel gives `None` for other operands, and if any element overflows, underflows or has no value. The caller
//! then goes element by element, which alone reports faults. So no loop here needs a way out, and Rust can vectorize it.

use super::native::Native;
use super::{Binary, Constant, Kind, Real, Relation, Scalar, Type, element_count};
use std::cmp::Ordering;

/// A machine type that elements are stored as.
trait Stored {
    /// The type that they are computed in.
    type Wide: Copy + Default + PartialOrd;
    const SIZE: usize;
    fn load(image: &[u8]) -> impl Iterator<Item = Self::Wide>;
    /// Says whether the value fits.
    fn store(value: Self::Wide, slot: &mut [u8]) -> bool;
}

macro_rules! stored {
    ($stored:ty, $wide:ty, $fits:expr) => {
        impl Stored for $stored {
            type Wide = $wide;
            const SIZE: usize = size_of::<Self>();

            #[inline]
            fn load(image: &[u8]) -> impl Iterator<Item = $wide> {
                let (elements, _) = image.as_chunks();
                elements.iter().map(|it| Self::from_le_bytes(*it) as $wide)
            }

            #[inline]
            fn store(value: $wide, slot: &mut [u8]) -> bool {
                slot.copy_from_slice(&(value as Self).to_le_bytes());
                $fits(value)
            }
        }
    };
}

stored!(i32, i64, |value| i32::try_from(value).is_ok());
stored!(i64, i64, |_| true);
// A REAL is rounded to its kind, and checked, before it is stored.
stored!(f32, f64, |_| true);
stored!(f64, f64, |_| true);

/// Applies `operation` to each pair of elements. At least one operand must be a packed array.
#[inline]
fn zip<Operand: Stored, Target: Stored>(
    ty: Type,
    left: &Constant,
    right: &Constant,
    operation: impl Fn(Operand::Wide, Operand::Wide) -> Option<Target::Wide>,
) -> Option<Constant> {
    let array = [left, right].into_iter().find(|it| it.packed().is_some())?;
    let mut image = vec![0; array.size() as usize * Target::SIZE];
    let mut all_have_values = true;
    let store = |(slot, (left, right))| {
        let value = operation(left, right);
        let fits = Target::store(value.unwrap_or_default(), slot);
        all_have_values &= value.is_some() & fits;
    };
    let slots = image.chunks_exact_mut(Target::SIZE);
    match (left.packed(), right.packed()) {
        (Some(left), Some(right)) => {
            let pairs = Operand::load(left).zip(Operand::load(right));
            slots.zip(pairs).for_each(store);
        }
        (Some(left), None) => {
            let right = only_value::<Operand>(right)?;
            let pairs = Operand::load(left).map(|left| (left, right));
            slots.zip(pairs).for_each(store);
        }
        (None, right) => {
            let left = only_value::<Operand>(left)?;
            let pairs = Operand::load(right?).map(|right| (left, right));
            slots.zip(pairs).for_each(store);
        }
    }
    all_have_values.then(|| Constant::from_image(ty, 0, array.shape(), image))
}

/// The value of a scalar or of a broadcast scalar.
fn only_value<Element: Stored>(operand: &Constant) -> Option<Element::Wide> {
    Element::load(&operand.broadcast(&[]).to_bytes()).next()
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
    Native::binary(operator, left, right)?
        .rounded(KIND)?
        .to_f64()
}

/// `ty` is the type of the result. The operands conform.
pub fn binary(operator: Binary, ty: Type, left: &Constant, right: &Constant) -> Option<Constant> {
    if left.ty() != right.ty() {
        return None;
    }
    match (operator, ty) {
        (Binary::Power, Type::Real(_)) => None,
        (Binary::Compare(relation), Type::LOGICAL) => match left.ty() {
            Type::Integer(4) => compare::<i32>(relation, left, right),
            Type::Integer(8) => compare::<i64>(relation, left, right),
            Type::Real(4) => compare::<f32>(relation, left, right),
            Type::Real(8) => compare::<f64>(relation, left, right),
            _ => None,
        },
        (_, Type::Integer(4)) => zip::<i32, i32>(ty, left, right, |x, y| integer(operator, x, y)),
        (_, Type::Integer(8)) => zip::<i64, i64>(ty, left, right, |x, y| integer(operator, x, y)),
        (_, Type::Real(4)) => zip::<f32, f32>(ty, left, right, |x, y| real::<4>(operator, x, y)),
        (_, Type::Real(8)) => zip::<f64, f64>(ty, left, right, |x, y| real::<8>(operator, x, y)),
        (_, Type::LOGICAL) if left.ty() == ty => logical(operator, left, right),
        _ => None,
    }
}

/// Works from the operator's truth table, so that the loop has no branch.
fn logical(operator: Binary, left: &Constant, right: &Constant) -> Option<Constant> {
    let if_both = operator.apply_logical(true, true)?;
    let if_left = operator.apply_logical(true, false)?;
    let if_right = operator.apply_logical(false, true)?;
    let if_neither = operator.apply_logical(false, false)?;
    zip::<i32, i32>(Type::LOGICAL, left, right, |left, right| {
        let left = left != 0;
        let right = right != 0;
        let holds = left & right & if_both
            | left & !right & if_left
            | !left & right & if_right
            | !left & !right & if_neither;
        Some(holds.into())
    })
}

/// Works from the result for each order of the operands, so that the loop has no branch.
fn compare<Operand: Stored>(
    relation: Relation,
    left: &Constant,
    right: &Constant,
) -> Option<Constant> {
    let if_less = relation.holds(Some(Ordering::Less));
    let if_equal = relation.holds(Some(Ordering::Equal));
    let if_greater = relation.holds(Some(Ordering::Greater));
    let if_unordered = relation.holds(None);
    zip::<Operand, i32>(Type::LOGICAL, left, right, |left, right| {
        let less = left < right;
        let equal = left == right;
        let greater = left > right;
        let unordered = !(less | equal | greater);
        let holds =
            less & if_less | equal & if_equal | greater & if_greater | unordered & if_unordered;
        Some(holds.into())
    })
}

/// MOD of two INTEGERs, which has the sign of the dividend.
pub fn remainder(left: &Constant, right: &Constant) -> Option<Constant> {
    adjusted_remainder(left, right, |rest, _| rest)
}

/// MODULO of two INTEGERs, which has the sign of the divisor.
pub fn modulo(left: &Constant, right: &Constant) -> Option<Constant> {
    adjusted_remainder(left, right, |rest, divisor| {
        let signs_differ = rest != 0 && (rest ^ divisor) < 0;
        if signs_differ { rest + divisor } else { rest }
    })
}

fn adjusted_remainder(
    left: &Constant,
    right: &Constant,
    adjust: impl Fn(i64, i64) -> i64,
) -> Option<Constant> {
    let ty = left.ty();
    match (ty, right.ty()) {
        (Type::Integer(4), Type::Integer(4)) => zip::<i32, i32>(ty, left, right, |x, y| {
            // A division of 32 bits is much faster than one of 64.
            let rest = (x as i32).checked_rem(y as i32)?;
            Some(adjust(rest.into(), y))
        }),
        (Type::Integer(8), Type::Integer(8)) => {
            zip::<i64, i64>(ty, left, right, |x, y| Some(adjust(x.checked_rem(y)?, y)))
        }
        _ => None,
    }
}

/// The sum of the elements in a memory image, added in order.
pub fn sum(ty: Type, image: &[u8]) -> Option<Scalar> {
    // A sum that has overflowed stays infinite or NaN, and no sum underflows.
    let if_finite = |total: Real| total.is_finite().then_some(Scalar::Real(total));
    match ty {
        Type::Integer(4) => {
            let total =
                i32::load(image).try_fold(0_i32, |sum, term| sum.checked_add(term as i32))?;
            Some(Scalar::Integer(total.into()))
        }
        Type::Integer(8) => {
            let total = i64::load(image).try_fold(0, i64::checked_add)?;
            Some(Scalar::Integer(total.into()))
        }
        Type::Real(4) => {
            let total = f32::load(image).fold(0.0_f32, |sum, term| sum + term as f32);
            if_finite(total.into())
        }
        Type::Real(8) => {
            let total = f64::load(image).fold(0.0_f64, |sum, term| sum + term);
            if_finite(total.into())
        }
        _ => None,
    }
}

/// The position in a memory image of the first element that is greatest, or least. `None` if there is a NaN.
pub fn extreme(ty: Type, image: &[u8], wanted: Ordering) -> Option<u64> {
    match ty {
        Type::Integer(4) => extreme_of::<i32>(image, wanted),
        Type::Integer(8) => extreme_of::<i64>(image, wanted),
        Type::Real(4) => extreme_of::<f32>(image, wanted),
        Type::Real(8) => extreme_of::<f64>(image, wanted),
        _ => None,
    }
}

fn extreme_of<Element: Stored>(image: &[u8], wanted: Ordering) -> Option<u64> {
    let mut elements = (0..).zip(Element::load(image));
    let (mut best_position, mut best) = elements.next()?;
    for (position, rival) in elements {
        if rival.partial_cmp(&best)? == wanted {
            best_position = position;
            best = rival;
        }
    }
    Some(best_position)
}

pub fn convert(ty: Type, value: &Constant) -> Option<Constant> {
    if value.ty() != Type::Integer(4) {
        return None;
    }
    // An `f64` holds every INTEGER(4), so storing it as REAL(4) is the only rounding.
    match ty {
        Type::Integer(8) => zip::<i32, i64>(ty, value, value, |x, _| Some(x)),
        Type::Real(4) => zip::<i32, f32>(ty, value, value, |x, _| Some(x as f64)),
        Type::Real(8) => zip::<i32, f64>(ty, value, value, |x, _| Some(x as f64)),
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
    let factors = [left.packed()?, right.packed()?];
    let terms = terms as usize;
    let size = element_count(shape) as usize;
    if terms == 0 || size == 0 {
        return None;
    }
    let narrow = |operator, x, y| integer(operator, x, y).filter(|it| i32::try_from(*it).is_ok());
    let image = match left.ty() {
        Type::Integer(4) => multiply::<i32>(factors, terms, size, narrow),
        Type::Integer(8) => multiply::<i64>(factors, terms, size, integer),
        Type::Real(4) => multiply::<f32>(factors, terms, size, real::<4>),
        Type::Real(8) => multiply::<f64>(factors, terms, size, real::<8>),
        _ => None,
    };
    Some(Constant::from_image(left.ty(), 0, shape, image?))
}

/// Builds a whole column of sums at once, which reads memory in order and adds each sum's terms in order.
fn multiply<Element: Stored>(
    [left, right]: [&[u8]; 2],
    terms: usize,
    size: usize,
    apply: impl Fn(Binary, Element::Wide, Element::Wide) -> Option<Element::Wide>,
) -> Option<Vec<u8>> {
    let column_bytes = left.len() / terms;
    let mut image = vec![0; size * Element::SIZE];
    let result_columns = image.chunks_exact_mut(column_bytes);
    let right_columns = right.chunks_exact(terms * Element::SIZE);
    for (result_column, right_column) in result_columns.zip(right_columns) {
        let mut sums = vec![Element::Wide::default(); column_bytes / Element::SIZE];
        let left_columns = left.chunks_exact(column_bytes);
        for (left_column, factor) in left_columns.zip(Element::load(right_column)) {
            for (sum, value) in sums.iter_mut().zip(Element::load(left_column)) {
                let product = apply(Binary::Multiply, value, factor)?;
                *sum = apply(Binary::Add, *sum, product)?;
            }
        }
        for (slot, sum) in result_column.chunks_exact_mut(Element::SIZE).zip(sums) {
            if !Element::store(sum, slot) {
                return None;
            }
        }
    }
    Some(image)
}

/// The values that an implied-do variable takes. They must fit its type.
pub fn progression(ty: Type, first: i128, step: i128, count: u64) -> Constant {
    let width = ty.size().unwrap_or(16) as usize;
    let mut image = vec![0; count as usize * width];
    let mut value = first;
    for slot in image.chunks_exact_mut(width) {
        match slot.as_mut_array::<4>() {
            Some(slot) => *slot = (value as i32).to_le_bytes(),
            None => slot.copy_from_slice(&value.to_le_bytes()[..width]),
        }
        value = value.wrapping_add(step);
    }
    Constant::from_image(ty, 0, &[count], image)
}
