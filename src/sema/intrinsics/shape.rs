//! The rank of a function's result, and each extent that is known at compile time.

use super::{Checker, Reference, codes, error};
use crate::intrinsic::{Class, Intrinsic, Shaping};
use crate::source::Standard;
use crate::typed::{
    Expression, ExpressionKind, Extent, Item, Shape, result_extents, transferred_count,
};

impl Checker<'_> {
    pub(super) fn result_shape(&self, reference: &mut Reference) -> Option<Shape> {
        match reference.row.shaping {
            Shaping::ByClass if reference.row.class == Class::Elemental => {
                return self.elemental_shape(reference);
            }
            Shaping::MatrixProduct => self.check_factors(reference)?,
            Shaping::Reshaped => self.check_new_rank(reference)?,
            Shaping::Replicated => {
                self.limit_rank(reference, reference.slot(0)?.rank() as u64 + 1)?
            }
            Shaping::Transferred => self.check_mold(reference)?,
            _ => {}
        }
        let extents = result_extents(reference.row.id, &reference.slots, reference.dimension())?;
        let shape = extents
            .into_iter()
            .map(|extent| self.known_extent(extent))
            .collect();
        if reference.row.shaping == Shaping::Reshaped {
            self.check_order(reference)?;
            self.check_enough_elements(reference, &shape)?;
        }
        Some(shape)
    }

    fn known_extent(&self, source: Extent) -> Option<u64> {
        match source {
            Extent::Fixed(extent) => Some(extent),
            Extent::Of(array, dimension) => array.shape.extents()[dimension],
            Extent::Count(count) => extent(self.known_integer(count)?),
            Extent::Listed(shape, position) => extent(self.known_element(shape, position)?),
            Extent::Range(first, last) => {
                let distance = self
                    .known_integer(last)?
                    .checked_sub(self.known_integer(first)?)?;
                extent(distance.checked_add(1)?)
            }
            Extent::Selected { array, mask } => self.packed_count(array, mask),
            Extent::Transferred { source, mold } => match self.total_bytes(source)? {
                0 => Some(0),
                bytes => transferred_count(bytes, self.element_bytes(mold)?),
            },
            Extent::Unknown => None,
        }
    }

    /// The 3 of `[n, 3]` is known, though the whole vector is not.
    fn known_element(&self, vector: &Expression, position: usize) -> Option<i128> {
        if let ExpressionKind::ArrayConstructor { items, .. } = &vector.kind
            && items.iter().all(|item| scalar_item(item).is_some())
        {
            return self.known_integer(scalar_item(items.get(position)?)?);
        }
        self.known_integers(vector)?.get(position).copied()
    }

    /// How many elements the MASK of PACK selects.
    pub(super) fn packed_count(&self, array: &Expression, mask: &Expression) -> Option<u64> {
        let copies = if mask.rank() > 0 {
            1
        } else {
            array.shape.size()?
        };
        Some(self.known_count(mask)? * copies)
    }

    /// The last extent of the first factor must be the first extent of the second.
    fn check_factors(&self, reference: &Reference) -> Option<()> {
        let left = reference.slot(0)?.shape.extents();
        let right = reference.slot(1)?.shape.extents();
        let is_matmul = reference.row.id == Intrinsic::Matmul;
        if is_matmul && left.len() == 1 && right.len() == 1 {
            return self.wrong_shape(
                reference,
                1,
                "an array of rank 2, since MATRIX_A has rank 1",
            );
        }
        match (left.last()?, right.first()?) {
            (Some(left), Some(right)) if left != right => {
                let wanted = if is_matmul {
                    "equal inner extents"
                } else {
                    "the same size"
                };
                self.mismatch(reference, 0, 1, wanted)
            }
            _ => Some(()),
        }
    }

    /// The size of the SHAPE of RESHAPE is the rank of the result.
    fn check_new_rank(&self, reference: &mut Reference) -> Option<()> {
        let wanted = reference.slot(1)?;
        if wanted.shape.size().is_none()
            && let Some(value) = self.known_if_short(wanted)
        {
            reference.replace(1, |wanted| wanted.folded_to(value));
        }
        match reference.slot(1)?.shape.size() {
            Some(rank @ 1..) => self.limit_rank(reference, rank),
            _ => self.wrong_shape(
                reference,
                1,
                "an array of constant size, with at least one element",
            ),
        }
    }

    fn check_order(&self, reference: &Reference) -> Option<()> {
        let Some(order) = reference.named("order") else {
            return Some(());
        };
        let rank = reference.slot(1)?.shape.size()?;
        if order.shape.size().is_some_and(|size| size != rank) {
            return self.mismatch(reference, 1, 3, "the same size");
        }
        if let Some(values) = self.known_integers(order)
            && (values.len() as u64 != rank
                || !(1..=i128::from(rank)).all(|dimension| values.contains(&dimension)))
        {
            let message = format!(
                "{} must be a permutation of 1 to {rank}, not {values:?}",
                reference.subject(3)
            );
            let diagnostic = error(
                &codes::ARGUMENT_VALUE,
                order.span,
                message,
                format!("has the value {values:?}"),
            );
            return self.fail(diagnostic.help("name each dimension once"));
        }
        Some(())
    }

    fn check_enough_elements(&self, reference: &Reference, shape: &Shape) -> Option<()> {
        let source = reference.slot(0)?;
        let wanted = reference.slot(1)?;
        if let (Some(available), Some(needed)) = (source.shape.size(), shape.size())
            && available < needed
            && reference
                .named("pad")
                .is_none_or(|pad| pad.shape.size() == Some(0))
        {
            let message = format!(
                "{} has {available} elements, but shape {shape} needs {needed}",
                reference.subject(0)
            );
            let diagnostic = error(
                &codes::ARGUMENTS_DO_NOT_CONFORM,
                source.span,
                message,
                format!("has {available} elements"),
            );
            return self.fail(
                diagnostic
                    .label(wanted.span, format!("needs {needed}"))
                    .help("give more elements, or a PAD argument"),
            );
        }
        Some(())
    }

    fn check_mold(&self, reference: &Reference) -> Option<()> {
        let source = reference.slot(0)?;
        let mold = reference.slot(1)?;
        let sizes = self.total_bytes(source).zip(self.element_bytes(mold));
        if mold.rank() > 0
            && sizes.is_some_and(|(bytes, each)| transferred_count(bytes, each).is_none())
        {
            return self.wrong_shape(reference, 1, "a scalar, since its elements take no storage");
        }
        Some(())
    }

    fn total_bytes(&self, value: &Expression) -> Option<u64> {
        value.shape.size()?.checked_mul(self.element_bytes(value)?)
    }

    fn element_bytes(&self, value: &Expression) -> Option<u64> {
        self.program.known_element_bytes(value.ty, value.length)
    }

    fn limit_rank(&self, reference: &Reference, rank: u64) -> Option<()> {
        let most = if self.options.standard == Standard::F95 {
            7
        } else {
            15
        };
        if rank <= most {
            return Some(());
        }
        let message = format!(
            "the result of {} would have rank {rank}, and the greatest is {most}",
            reference.title()
        );
        self.fail(
            error(
                &codes::ARGUMENT_RANK,
                reference.span,
                message,
                "too many dimensions",
            )
            .help("use fewer dimensions"),
        )
    }
}

/// The shape with one dimension removed. If that is not known, only the rank is.
pub fn without(shape: &Shape, dimension: Option<usize>) -> Shape {
    let Some(dimension) = dimension else {
        return Shape::unknown(shape.rank().saturating_sub(1));
    };
    shape
        .extents()
        .iter()
        .enumerate()
        .filter(|&(index, _)| index != dimension)
        .map(|(_, &extent)| extent)
        .collect()
}

/// A negative count means none. One too large to index is left for the folder or the run to refuse.
fn extent(count: i128) -> Option<u64> {
    i64::try_from(count.max(0)).ok().map(i64::unsigned_abs)
}

fn scalar_item(item: &Item) -> Option<&Expression> {
    match item {
        Item::Value(value) if value.rank() == 0 => Some(value),
        _ => None,
    }
}
