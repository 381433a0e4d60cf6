//! The rank of a function's result, and each extent that is known at compile time.

use super::{Checker, Reference, codes, error};
use crate::intrinsic::{Class, Intrinsic, Shaping};
use crate::source::Standard;
use crate::typed::{Expression, ExpressionKind, Item, Shape};
use crate::value::Type;

impl Checker<'_> {
    pub(super) fn result_shape(&mut self, reference: &Reference) -> Option<Shape> {
        let Some(first) = reference.slot(0) else {
            return Some(Shape::SCALAR);
        };
        let has_dimension = reference.named("dim").is_some();
        Some(match reference.row.shaping {
            Shaping::ByClass if reference.row.class == Class::Elemental => {
                self.elemental_shape(reference)?
            }
            Shaping::Reduced | Shaping::Located if has_dimension => {
                without(&first.shape, reference.dimension())
            }
            Shaping::Located | Shaping::PerDimension if !has_dimension => {
                Shape::known(&[first.rank() as u64])
            }
            Shaping::ByClass | Shaping::Reduced | Shaping::Located | Shaping::PerDimension => {
                Shape::SCALAR
            }
            Shaping::Same(slot) => reference.slot(slot)?.shape.clone(),
            Shaping::Orders => {
                let orders = self
                    .known_integer(first)
                    .zip(self.known_integer(reference.slot(1)?));
                vector(orders.and_then(|(low, high)| extent((high - low).checked_add(1)?)))
            }
            Shaping::MatrixProduct => self.product_shape(reference)?,
            Shaping::Packed => match reference.named("vector") {
                Some(vector) => vector.shape.clone(),
                None => vector(self.packed_count(reference)),
            },
            Shaping::Reshaped => self.reshaped(reference)?,
            Shaping::Replicated => {
                self.limit_rank(reference, first.rank() as u64 + 1)?;
                let Some(dimension) = reference.dimension() else {
                    return Some(Shape::unknown(first.rank() + 1));
                };
                let mut extents = first.shape.extents().to_vec();
                extents.insert(
                    dimension,
                    self.known_integer(reference.named("ncopies")?)
                        .and_then(extent),
                );
                extents.into_iter().collect()
            }
            Shaping::Transferred => self.transferred(reference)?,
            Shaping::Transposed => first.shape.extents().iter().rev().copied().collect(),
        })
    }

    /// How many elements the MASK of PACK selects.
    pub(super) fn packed_count(&self, reference: &Reference) -> Option<u64> {
        let mask = reference.named("mask")?;
        let copies = if mask.rank() > 0 {
            1
        } else {
            reference.slot(0)?.shape.size()?
        };
        Some(self.known_count(mask)? * copies)
    }

    /// The last extent of the first factor meets the first extent of the second, and both vanish.
    fn product_shape(&mut self, reference: &Reference) -> Option<Shape> {
        let (inner_left, outer_left) = reference.slot(0)?.shape.extents().split_last()?;
        let (inner_right, outer_right) = reference.slot(1)?.shape.extents().split_first()?;
        let shape: Shape = outer_left.iter().chain(outer_right).copied().collect();
        let is_matmul = reference.row.id == Intrinsic::Matmul;
        if is_matmul && shape.rank() == 0 {
            return self.wrong_shape(
                reference,
                1,
                "an array of rank 2, since MATRIX_A has rank 1",
            );
        }
        if inner_left
            .zip(*inner_right)
            .is_some_and(|(left, right)| left != right)
        {
            return self.mismatch(
                reference,
                0,
                1,
                if is_matmul {
                    "equal inner extents"
                } else {
                    "the same size"
                },
            );
        }
        Some(shape)
    }

    fn reshaped(&mut self, reference: &Reference) -> Option<Shape> {
        let (source, wanted) = (reference.slot(0)?, reference.slot(1)?);
        let values = self.known_integers(wanted);
        let rank = wanted
            .shape
            .size()
            .or(values.as_ref().map(|values| values.len() as u64));
        let Some(rank) = rank.filter(|&rank| rank > 0) else {
            return self.wrong_shape(
                reference,
                1,
                "an array of constant size, with at least one element",
            );
        };
        self.limit_rank(reference, rank)?;
        let shape: Shape = match (values, &wanted.kind) {
            (Some(values), _) => values.into_iter().map(extent).collect(),
            (None, ExpressionKind::ArrayConstructor { items, .. })
                if items.iter().all(|item| scalar_item(item).is_some()) =>
            {
                items
                    .iter()
                    .map(|item| extent(self.known_integer(scalar_item(item)?)?))
                    .collect()
            }
            _ => Shape::unknown(rank as usize),
        };
        if let Some(order) = reference.named("order") {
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
        }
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
        Some(shape)
    }

    fn transferred(&mut self, reference: &Reference) -> Option<Shape> {
        let (source, mold) = (reference.slot(0)?, reference.slot(1)?);
        let bytes = source
            .shape
            .size()
            .and_then(|size| size.checked_mul(self.element_size(source)?));
        if mold.rank() > 0
            && self.element_size(mold) == Some(0)
            && bytes.is_some_and(|bytes| bytes > 0)
        {
            return self.wrong_shape(reference, 1, "a scalar, since its elements take no storage");
        }
        if let Some(size) = reference.named("size") {
            return Some(vector(self.known_integer(size).and_then(extent)));
        }
        if mold.rank() == 0 {
            return Some(Shape::SCALAR);
        }
        Some(vector(match (bytes, self.element_size(mold)) {
            (Some(0), _) => Some(0),

            (bytes, each) => bytes.zip(each).map(|(bytes, each)| bytes.div_ceil(each)),
        }))
    }

    fn element_size(&self, expression: &Expression) -> Option<u64> {
        match expression.ty {
            Type::Character(_) => expression.length,
            ty => Some(self.program.size_of(ty)),
        }
    }

    fn limit_rank(&mut self, reference: &Reference, rank: u64) -> Option<()> {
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

fn vector(extent: Option<u64>) -> Shape {
    std::iter::once(extent).collect()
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
