//! The extents, bounds and length of an expression, found without the value of any variable.
//!
//! The typed tree already holds those that are always the same. What is left depends on an
//! implied-do variable, as in `size(a(1:i))`, or on a value, as in `len(trim(name))`.

use super::{Failure, Folder, Outcome};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::CONSTANT_TOO_LARGE;
use crate::intrinsic::{Class, Intrinsic, Typing};
use crate::typed::{
    Bounds, Declared, Designator, Expression, ExpressionKind, Extent, Item, Part, Subscript,
    result_extents,
};
use crate::value::{Binary, as_count, trip_count};

/// The work that [`Folder::quick_size`] may take.
const QUICK_WORK: u64 = 1 << 16;

/// Counts stop at `u64::MAX`, so an inquiry that gave that count would be wrong.
fn uncountable(value: &Expression, parts: &str) -> Failure {
    Diagnostic::error(
        &CONSTANT_TOO_LARGE,
        value.span,
        format!("this value has 2**64 or more {parts}"),
    )
    .label(value.span, "too large to measure")
    .help("no machine could hold it; make it smaller")
    .into()
}

/// The constant lower and upper bound of one dimension, each if there is one.
pub(super) fn declared_bounds(
    declared: &Declared,
    dimension: usize,
) -> (Option<i128>, Option<i128>) {
    match &declared.bounds {
        Bounds::Explicit(dimensions) if let Some(bounds) = dimensions.get(dimension) => (
            bounds.lower.as_integer(),
            bounds.upper.as_ref().and_then(Expression::as_integer),
        ),
        Bounds::Assumed(lower) => (lower.get(dimension).and_then(Expression::as_integer), None),
        _ => (None, None),
    }
}

impl<'a> Folder<'a> {
    /// The declaration of a whole array. A section or any other expression has bounds from one.
    fn whole_array(&self, array: &Expression) -> Option<&'a Declared> {
        array
            .unfolded()
            .as_designator()?
            .whole(self.program)
            .filter(|declared| declared.rank() > 0)
    }

    pub(super) fn lower_bound(&mut self, array: &Expression, dimension: usize) -> Outcome<i128> {
        let Some(declared) = self.whole_array(array) else {
            return Ok(1);
        };
        let lower = declared_bounds(declared, dimension)
            .0
            .ok_or(Failure::NotConstant(array.span))?;
        let open_ended = declared.is_assumed_size() && dimension + 1 == declared.rank();
        Ok(
            if lower == 1 || open_ended || self.extent(array, dimension)? > 0 {
                lower
            } else {
                1
            },
        )
    }

    pub(super) fn upper_bound(&mut self, array: &Expression, dimension: usize) -> Outcome<i128> {
        let extent = i128::from(self.extent(array, dimension)?);
        Ok(self
            .lower_bound(array, dimension)?
            .saturating_add(extent - 1))
    }

    pub(super) fn size(&mut self, array: &Expression) -> Outcome<i128> {
        if let Some(size) = array.shape.size().filter(|size| *size != u64::MAX) {
            return Ok(size.into());
        }
        (0..array.rank()).try_fold(1_i128, |size, dimension| {
            size.checked_mul(self.extent(array, dimension)?.into())
                .ok_or_else(|| uncountable(array, "elements"))
        })
    }

    /// The number of elements, if little work finds it.
    pub fn quick_size(mut self, array: &Expression) -> Option<u64> {
        self.spend_at_most(QUICK_WORK);
        i64::try_from(self.size(array).ok()?)
            .ok()
            .map(i64::unsigned_abs)
    }

    /// Bytes in one element.
    pub(super) fn element_size(&mut self, value: &Expression) -> Outcome<u64> {
        let length = if value.ty.is_character() {
            self.length(value)?
        } else {
            0
        };
        Ok(self.program.element_bytes(value.ty, length))
    }

    pub(super) fn extent(&mut self, array: &Expression, dimension: usize) -> Outcome<u64> {
        let extent = self.saturated_extent(array, dimension)?;
        if extent == u64::MAX {
            Err(uncountable(array, "elements"))
        } else {
            Ok(extent)
        }
    }

    fn saturated_extent(&mut self, array: &Expression, dimension: usize) -> Outcome<u64> {
        if let Some(Some(extent)) = array.shape.extents().get(dimension) {
            return Ok(*extent);
        }
        match &array.kind {
            ExpressionKind::Designator(designator) => {
                return self.section_extent(array, designator, dimension);
            }
            ExpressionKind::ArrayConstructor { items, .. } => {
                return self.count_items(items).map(as_count);
            }
            ExpressionKind::Parentheses(_)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Binary(..)
            | ExpressionKind::Convert(_) => return self.shared_extent(array, dimension),
            ExpressionKind::Call(call) if self.program[call.procedure()].elemental => {
                return self.shared_extent(array, dimension);
            }
            ExpressionKind::Intrinsic(intrinsic, _) if intrinsic.class() == Class::Elemental => {
                return self.shared_extent(array, dimension);
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                if let Some(extent) = self.result_extent(*intrinsic, arguments, dimension)? {
                    return Ok(extent);
                }
            }
            _ => {}
        }
        self.value(array)?
            .shape()
            .get(dimension)
            .copied()
            .ok_or(Failure::NotConstant(array.span))
    }

    /// The extent of an elemental operation, from any array operand that knows it.
    fn shared_extent(&mut self, array: &Expression, dimension: usize) -> Outcome<u64> {
        let mut found = Err(Failure::NotConstant(array.span));
        array.for_each_operand(&mut |operand| {
            if operand.rank() > 0 && matches!(found, Err(Failure::NotConstant(_))) {
                found = self.extent(operand, dimension);
            }
        });
        found
    }

    /// The extent of a transformational function's result. `None` if only folding the function can tell, or say what is wrong with it.
    fn result_extent(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
        dimension: usize,
    ) -> Outcome<Option<u64>> {
        let dim = intrinsic
            .row()
            .slot("dim")
            .and_then(|slot| arguments.get(slot)?.as_ref());
        let dim = dim.and_then(|dim| {
            usize::try_from(self.integer(dim).ok()?)
                .ok()?
                .checked_sub(1)
        });
        let extents = result_extents(intrinsic, arguments, dim).unwrap_or_default();
        Ok(match extents.get(dimension) {
            Some(&Extent::Fixed(extent)) => Some(extent),
            Some(&Extent::Of(array, dimension)) => Some(self.extent(array, dimension)?),
            Some(&Extent::Count(count)) => Some(as_count(self.integer(count)?)),
            Some(&Extent::Listed(shape, position)) => {
                let extent = self.value(shape)?.element(position as u64).integer();
                extent.and_then(|extent| extent.try_into().ok())
            }
            Some(&Extent::Range(first, last)) => {
                Some(trip_count(self.integer(first)?, self.integer(last)?, 1))
            }
            Some(Extent::Selected { .. } | Extent::Transferred { .. } | Extent::Unknown) | None => {
                None
            }
        })
    }

    fn section_extent(
        &mut self,
        array: &Expression,
        designator: &Designator,
        dimension: usize,
    ) -> Outcome<u64> {
        let unknown = || Failure::NotConstant(array.span);
        let mut declared = &self.program[designator.variable].declared;
        for part in &designator.parts {
            match part {
                Part::Component(ty, index) => {
                    declared = &self.program[*ty].components[*index].declared
                }
                Part::Subscripts(subscripts) => {
                    let mut ranges = subscripts
                        .iter()
                        .enumerate()
                        .filter(|(_, each)| !matches!(each, Subscript::Element(_)));
                    match ranges.nth(dimension) {
                        Some((_, Subscript::Vector(vector))) => return self.extent(vector, 0),
                        Some((position, Subscript::Triplet { start, end, stride })) => {
                            let (lower, upper) = declared_bounds(declared, position);
                            let mut bound = |given: Option<&Expression>, declared: Option<i128>| {
                                given.map_or_else(
                                    || declared.ok_or_else(unknown),
                                    |given| self.integer(given),
                                )
                            };
                            let (start, end) = (
                                bound(start.as_deref(), lower)?,
                                bound(end.as_deref(), upper)?,
                            );
                            return Ok(trip_count(start, end, self.stride(stride.as_deref())?));
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        Err(unknown())
    }

    fn count_items(&mut self, items: &[Item]) -> Outcome<i128> {
        let mut count = 0_i128;
        for item in items {
            match item {
                Item::Value(value) => count = count.saturating_add(self.size(value)?),
                Item::ImpliedDo(control, items) => {
                    let trips = self.trips(control)?;
                    self.iterate(control, trips, |folder| {
                        count = count.saturating_add(folder.count_items(items)?);
                        Ok(())
                    })?;
                }
            }
        }
        Ok(count)
    }

    pub(super) fn length(&mut self, text: &Expression) -> Outcome<u64> {
        let length = self.saturated_length(text)?;
        if length == u64::MAX {
            Err(uncountable(text, "characters"))
        } else {
            Ok(length)
        }
    }

    fn saturated_length(&mut self, text: &Expression) -> Outcome<u64> {
        if let Some(length) = text.length {
            return Ok(length);
        }
        match &text.kind {
            ExpressionKind::Designator(designator)
                if let Some(Part::Substring { start, end }) = designator.parts.last() =>
            {
                let whole = designator
                    .declarations(self.program)
                    .last()
                    .and_then(Declared::constant_length);
                let end = match end {
                    Some(end) => self.integer(end)?,
                    None => whole.ok_or(Failure::NotConstant(text.span))?.into(),
                };
                Ok(trip_count(self.integer_or(start.as_deref(), 1)?, end, 1))
            }
            ExpressionKind::Parentheses(operand) => self.length(operand),
            ExpressionKind::Binary(Binary::Concatenate, left, right) => {
                Ok(self.length(left)?.saturating_add(self.length(right)?))
            }
            ExpressionKind::ArrayConstructor {
                length: Some(length),
                ..
            } => self.integer(length).map(as_count),
            ExpressionKind::Intrinsic(Intrinsic::Repeat, arguments)
                if let [Some(string), Some(copies)] = &arguments[..] =>
            {
                match self.integer(copies)? {
                    ..0 => Ok(self.value(text)?.length()),
                    copies => Ok(self.length(string)?.saturating_mul(as_count(copies))),
                }
            }
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if let Typing::Like(slot) = intrinsic.row().typing
                    && let Some(Some(like)) = arguments.get(slot) =>
            {
                self.length(like)
            }
            _ => Ok(self.value(text)?.length()),
        }
    }
}
