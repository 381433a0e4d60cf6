//! The extents, bounds and length of an expression, found without the value of any variable.
//!
//! The typed tree already holds those that are always the same. What is left depends on an
//! implied-do variable, as in `size(a(1:i))`, or on a value, as in `len(trim(name))`.

use super::failure::{Failure, Outcome};
use super::folder::Folder;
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

/// Counts saturate at `u64::MAX`, so an inquiry that gave that count would be wrong.
fn exact_count(count: u64, value: &Expression, parts: &str) -> Outcome<u64> {
    match count {
        u64::MAX => Err(uncountable(value, parts)),
        _ => Ok(count),
    }
}

fn uncountable(value: &Expression, parts: &str) -> Failure {
    let message = format!("this value has 2**64 or more {parts}");
    Diagnostic::error(&CONSTANT_TOO_LARGE, value.span, message)
        .label(value.span, "too large to measure")
        .help("no machine could hold it; make it smaller")
        .into()
}

pub fn constant_lower_bound(declared: &Declared, dimension: usize) -> Option<i128> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions.get(dimension)?.lower.as_integer(),
        Bounds::Assumed(lower) => lower.get(dimension)?.as_integer(),
        Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank => None,
    }
}

pub(super) fn constant_upper_bound(declared: &Declared, dimension: usize) -> Option<i128> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions.get(dimension)?.upper.as_ref()?.as_integer(),
        Bounds::Scalar | Bounds::Assumed(_) | Bounds::Deferred(_) | Bounds::AssumedRank => None,
    }
}

/// Bounds and extents. A dimension is counted from 0.
impl<'a> Folder<'a> {
    /// The declaration of a whole array. A section or any other expression has bounds from one.
    fn whole_array(&self, array: &Expression) -> Option<&'a Declared> {
        let declared = array.unfolded().as_designator()?.whole(self.program)?;
        (declared.rank() > 0).then_some(declared)
    }

    pub(super) fn lower_bound(&mut self, array: &Expression, dimension: usize) -> Outcome<i128> {
        let Some(declared) = self.whole_array(array) else {
            return Ok(1);
        };
        if let Some(variable) = self.measured(array)? {
            return variable
                .lower_bound(dimension)
                .ok_or(Failure::AlreadyReported);
        }
        let lower = constant_lower_bound(declared, dimension);
        let lower = lower.ok_or(Failure::NotConstant(array.span))?;
        let has_no_extent = declared.is_assumed_size() && dimension + 1 == declared.rank();
        if lower == 1 || has_no_extent {
            return Ok(lower);
        }
        // Given `a(5:4)`, LBOUND is 1 and UBOUND is 0.
        let is_empty = self.extent(array, dimension)? == 0;
        Ok(if is_empty { 1 } else { lower })
    }

    pub(super) fn upper_bound(&mut self, array: &Expression, dimension: usize) -> Outcome<i128> {
        let extent = self.extent(array, dimension)?;
        let lower = self.lower_bound(array, dimension)?;
        Ok(lower.saturating_add(i128::from(extent) - 1))
    }

    pub(super) fn size(&mut self, array: &Expression) -> Outcome<i128> {
        if let Some(size) = array.shape.size().filter(|size| *size != u64::MAX) {
            return Ok(size.into());
        }
        let mut size = 1_i128;
        for dimension in 0..array.rank() {
            let product = size.checked_mul(self.extent(array, dimension)?.into());
            size = product.ok_or_else(|| uncountable(array, "elements"))?;
        }
        Ok(size)
    }

    /// The number of elements, if little work finds it.
    pub fn quick_size(mut self, array: &Expression) -> Option<u64> {
        self.spend_at_most(QUICK_WORK);
        let size = i64::try_from(self.size(array).ok()?).ok()?;
        Some(size.unsigned_abs())
    }

    pub(super) fn extent(&mut self, array: &Expression, dimension: usize) -> Outcome<u64> {
        let extent = self.saturated_extent(array, dimension)?;
        exact_count(extent, array, "elements")
    }

    fn saturated_extent(&mut self, array: &Expression, dimension: usize) -> Outcome<u64> {
        if let Some(Some(extent)) = array.shape.extents().get(dimension) {
            return Ok(*extent);
        }
        if let Some(variable) = self.measured(array)? {
            return variable.extent(dimension).ok_or(Failure::AlreadyReported);
        }
        let extent = match &array.kind {
            _ if self.is_elemental(array) => Some(self.shared_extent(array, dimension)?),
            ExpressionKind::Conditional(conditional) => {
                let branch = self.chosen_branch(conditional)?;
                Some(self.extent(branch, dimension)?)
            }
            ExpressionKind::Designator(designator) => {
                Some(self.section_extent(array, designator, dimension)?)
            }
            ExpressionKind::ArrayConstructor { items, .. } => {
                Some(as_count(self.count_items(items)?))
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.result_extent(*intrinsic, arguments, dimension)?
            }
            _ => None,
        };
        if let Some(extent) = extent {
            return Ok(extent);
        }
        let value = self.value(array)?;
        let extent = value.shape().get(dimension).copied();
        extent.ok_or(Failure::NotConstant(array.span))
    }

    pub(super) fn is_elemental(&self, node: &Expression) -> bool {
        match &node.kind {
            ExpressionKind::Parentheses(_)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Binary(..)
            | ExpressionKind::Convert(_) => true,
            ExpressionKind::Call(call) => self.program[call.procedure()].elemental,
            ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
            _ => false,
        }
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

    /// The extent of a transformational function's result. `None` if only folding the function can tell it, or say what
    /// is wrong with the arguments.
    fn result_extent(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
        dimension: usize,
    ) -> Outcome<Option<u64>> {
        let dim = self.dim_argument(intrinsic, arguments);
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
                let first = self.integer(first)?;
                Some(trip_count(first, self.integer(last)?, 1))
            }
            Some(Extent::Selected { .. } | Extent::Transferred { .. } | Extent::Unknown) | None => {
                None
            }
        })
    }

    /// Counted from 0, if it is present and has a value.
    fn dim_argument(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Option<usize> {
        let slot = intrinsic.row().slot("dim")?;
        let dim = self.integer(arguments.get(slot)?.as_ref()?).ok()?;
        usize::try_from(dim).ok()?.checked_sub(1)
    }

    fn section_extent(
        &mut self,
        array: &Expression,
        designator: &Designator,
        dimension: usize,
    ) -> Outcome<u64> {
        let unknown = || Failure::NotConstant(array.span);
        let range = self.range_of_section(designator, dimension);
        let (declared, position, subscript) = range.ok_or_else(unknown)?;
        let (start, end, stride) = match subscript {
            Subscript::Triplet { start, end, stride } => (start, end, stride),
            Subscript::Vector(vector) | Subscript::Element(vector) => {
                return self.extent(vector, 0);
            }
        };
        let start = match start {
            Some(start) => self.integer(start)?,
            None => constant_lower_bound(declared, position).ok_or_else(unknown)?,
        };
        let end = match end {
            Some(end) => self.integer(end)?,
            None => constant_upper_bound(declared, position).ok_or_else(unknown)?,
        };
        Ok(trip_count(start, end, self.stride(stride.as_deref())?))
    }

    /// The triplet or vector that gives a section this dimension, after the array that it subscripts and its position
    /// there. In `a(2, :, 1:n)`, dimension 1 comes from `1:n` at position 2.
    fn range_of_section<'d>(
        &self,
        designator: &'d Designator,
        dimension: usize,
    ) -> Option<(&'a Declared, usize, &'d Subscript)> {
        let mut declared = &self.program[designator.variable].declared;
        for part in &designator.parts {
            match part {
                Part::Component(ty, position) => {
                    declared = &self.program[*ty].components[*position].declared;
                }
                Part::Subscripts(subscripts) => {
                    let all = subscripts.iter().enumerate();
                    let mut ranges = all.filter(|(_, it)| !matches!(it, Subscript::Element(_)));
                    if let Some((position, subscript)) = ranges.nth(dimension) {
                        return Some((declared, position, subscript));
                    }
                }
                Part::Substring { .. } | Part::Real | Part::Imaginary => {}
            }
        }
        None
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
}

/// Lengths.
impl Folder<'_> {
    /// The length of a CHARACTER, and 0 for any other type.
    pub(super) fn length_if_text(&mut self, value: &Expression) -> Outcome<u64> {
        if value.ty.is_character() {
            self.length(value)
        } else {
            Ok(0)
        }
    }

    pub(super) fn element_bytes(&mut self, value: &Expression) -> Outcome<u64> {
        if value.ty.is_polymorphic() {
            let variable = self.measured(value)?;
            let bytes = variable.map(|variable| variable.element_bytes());
            return bytes.ok_or(Failure::NotConstant(value.span));
        }
        let length = self.length_if_text(value)?;
        Ok(self.program.element_bytes(value.ty, length))
    }

    pub(super) fn length(&mut self, text: &Expression) -> Outcome<u64> {
        let length = self.saturated_length(text)?;
        exact_count(length, text, "characters")
    }

    fn saturated_length(&mut self, text: &Expression) -> Outcome<u64> {
        if let Some(length) = text.length {
            return Ok(length);
        }
        if let Some(variable) = self.measured(text)? {
            return Ok(variable.length());
        }
        match &text.kind {
            ExpressionKind::Designator(designator)
                if let Some(Part::Substring { start, end }) = designator.parts.last() =>
            {
                let end = match end {
                    Some(end) => self.integer(end)?,
                    None => self.declared_length(text, designator)?.into(),
                };
                let start = self.integer_or(start.as_deref(), 1)?;
                Ok(trip_count(start, end, 1))
            }
            ExpressionKind::Parentheses(operand) | ExpressionKind::Convert(operand) => {
                self.length(operand)
            }
            ExpressionKind::Conditional(conditional) => {
                let branch = self.chosen_branch(conditional)?;
                self.length(branch)
            }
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
                    // Folding it gives the error.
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

    /// The length of the variable or component that a substring is taken from.
    fn declared_length(&self, text: &Expression, designator: &Designator) -> Outcome<u64> {
        let parent = designator.declarations(self.program).last();
        let length = parent.and_then(Declared::constant_length);
        length.ok_or(Failure::NotConstant(text.span))
    }
}
