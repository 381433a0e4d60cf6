//! The shape of the result of an intrinsic function that is not elemental.
//!
//! The rule says where each extent comes from, and evaluates nothing. Semantic analysis then takes
//! what is cheap to know, and the folder works out the rest when an inquiry asks for it.

use super::{ASSUMED_RANK, Expression};
use crate::intrinsic::{Intrinsic, Shaping};

/// Where one extent of a result comes from.
#[derive(Clone, Copy)]
pub enum Extent<'a> {
    Fixed(u64),
    /// The extent of an argument in one dimension, counted from 0.
    Of(&'a Expression, usize),
    /// The value of an INTEGER scalar, or 0 if that is negative.
    Count(&'a Expression),
    /// One element, counted from 0, of the SHAPE argument of RESHAPE.
    Listed(&'a Expression, usize),
    /// How many INTEGERs lie from the first to the second.
    Range(&'a Expression, &'a Expression),
    /// How many elements PACK selects.
    Selected {
        array: &'a Expression,
        mask: &'a Expression,
    },
    /// How many elements of MOLD it takes to hold SOURCE: see [`transferred_count`].
    Transferred {
        source: &'a Expression,
        mold: &'a Expression,
    },
    /// Depends on a DIM argument whose value is not known.
    Unknown,
}

/// One entry for each dimension of the result. `dim` is the value of the DIM argument, counted from 0, if it is known.
///
/// Gives `None` if not even the rank is known: a required argument is missing, or the SHAPE of
/// RESHAPE has no known size.
pub fn result_extents<'a>(
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
    dim: Option<usize>,
) -> Option<Vec<Extent<'a>>> {
    let row = intrinsic.row();
    let at = |slot: usize| arguments.get(slot)?.as_ref();
    let named = |keyword| at(row.slot(keyword)?);
    let Some(first) = at(0) else {
        return Some(Vec::new());
    };
    let has_dim = named("dim").is_some();
    let mut extents = extents_of(first);
    let dim = dim.filter(|&dim| dim <= extents.len());
    Some(match row.shaping {
        Shaping::Reduced | Shaping::Located if has_dim => match dim {
            Some(dim) if dim < extents.len() => {
                extents.remove(dim);
                extents
            }
            _ => vec![Extent::Unknown; extents.len().saturating_sub(1)],
        },
        Shaping::PerDimension if !has_dim && first.rank() == ASSUMED_RANK => vec![Extent::Unknown],
        Shaping::Located | Shaping::PerDimension if !has_dim => {
            vec![Extent::Fixed(extents.len() as u64)]
        }
        Shaping::ByClass | Shaping::Reduced | Shaping::Located | Shaping::PerDimension => {
            Vec::new()
        }
        Shaping::Same(slot) => extents_of(at(slot)?),
        Shaping::Orders => vec![Extent::Range(first, at(1)?)],
        // The last dimension of one factor meets the first of the other, and both vanish.
        Shaping::MatrixProduct => {
            extents.pop();
            extents.extend(extents_of(at(1)?).into_iter().skip(1));
            extents
        }
        Shaping::Packed => match named("vector") {
            Some(vector) => extents_of(vector),
            None => vec![Extent::Selected {
                array: first,
                mask: named("mask")?,
            }],
        },
        Shaping::Reshaped => {
            let shape = named("shape")?;
            let rank = usize::try_from(shape.shape.size()?).ok()?;
            (0..rank).map(|own| Extent::Listed(shape, own)).collect()
        }
        Shaping::Replicated => match dim {
            Some(dim) => {
                extents.insert(dim, Extent::Count(named("ncopies")?));
                extents
            }
            None => vec![Extent::Unknown; extents.len() + 1],
        },
        Shaping::Transferred => match (named("size"), named("mold")?) {
            (Some(size), _) => vec![Extent::Count(size)],
            (None, mold) if mold.rank() == 0 => Vec::new(),
            (None, mold) => vec![Extent::Transferred {
                source: first,
                mold,
            }],
        },
        Shaping::Transposed => {
            extents.reverse();
            extents
        }
    })
}

/// How many elements of `element_bytes` each TRANSFER needs for `source_bytes`. `None` if no number is enough.
pub fn transferred_count(source_bytes: u64, element_bytes: u64) -> Option<u64> {
    match (source_bytes, element_bytes) {
        (0, _) => Some(0),
        (_, 0) => None,
        _ => Some(source_bytes.div_ceil(element_bytes)),
    }
}

fn extents_of(array: &Expression) -> Vec<Extent<'_>> {
    (0..array.rank())
        .map(|dimension| Extent::Of(array, dimension))
        .collect()
}
