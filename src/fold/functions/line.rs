//! The lines of elements that a reduction or shift works along, with DIM and MASK applied.
//!
//! In `sum(matrix, dim=2)` each row is a line. Without DIM the whole array is one line, in array element order.

use super::call::Call;
use crate::fold::cost;
use crate::fold::failure::Outcome;
use crate::fold::folder::Folder;
use crate::value::{Builder, Constant, Scalar, element_count};

/// How an array falls into lines.
pub struct Lines {
    /// The distance between neighbours in a line.
    pub stride: u64,
    /// The number of elements in a line.
    pub extent: u64,
    /// The shape without the dimension: one element for each line.
    pub across: Vec<u64>,
}

/// An element of a line.
#[derive(Clone, Copy)]
pub struct Member {
    /// In the line, counted from 0.
    pub position: u64,
    /// In the array.
    pub index: u64,
}

impl Lines {
    pub fn new(shape: &[u64], dimension: Option<usize>) -> Self {
        let Some(dimension) = dimension else {
            return Self {
                stride: 1,
                extent: element_count(shape),
                across: Vec::new(),
            };
        };
        let before = &shape[..dimension];
        let after = &shape[dimension + 1..];
        Self {
            stride: element_count(before),
            extent: shape[dimension],
            across: [before, after].concat(),
        }
    }

    /// The index of the first element of a line.
    fn start(&self, line: u64) -> u64 {
        let in_dimensions_before = line % self.stride;
        let in_dimensions_after = line / self.stride;
        in_dimensions_before + in_dimensions_after * self.stride * self.extent
    }

    /// The line that the element at an index lies in.
    pub fn line_of(&self, index: u64) -> u64 {
        let in_dimensions_before = index % self.stride;
        let in_dimensions_after = index / self.stride / self.extent;
        in_dimensions_before + in_dimensions_after * self.stride
    }

    /// The position in its line of the element at an index.
    pub fn position_of(&self, index: u64) -> u64 {
        index / self.stride % self.extent
    }
}

pub struct Line<'a> {
    pub array: &'a Constant,
    /// Of all its elements, or 0 if a scalar mask is false.
    pub count: u64,
    /// Absent if it is true throughout.
    mask: Option<&'a Constant>,
    start: u64,
    stride: u64,
}

impl Line<'_> {
    /// The elements that the mask selects.
    pub fn selected(&self) -> impl DoubleEndedIterator<Item = Member> {
        self.every(1, self.count)
    }

    /// Like `selected`, but only the first and last if all are one value. That is enough for a search.
    pub fn distinct(&self) -> impl DoubleEndedIterator<Item = Member> {
        if self.count > 2 && self.only_value().is_some() {
            self.every(self.count - 1, 2)
        } else {
            self.every(1, self.count)
        }
    }

    fn every(&self, step: u64, count: u64) -> impl DoubleEndedIterator<Item = Member> {
        let members = (0..count).map(move |number| self.member(number * step));
        members.filter(|member| self.mask.is_none_or(|mask| mask.is_true(member.index)))
    }

    pub fn member(&self, position: u64) -> Member {
        Member {
            position,
            index: self.start + position * self.stride,
        }
    }

    pub fn value(&self, member: Member) -> Scalar {
        self.array.element(member.index)
    }

    /// The memory image of a line of numbers that lie side by side and are all selected, for a kernel.
    pub fn image(&self) -> Option<&[u8]> {
        if self.mask.is_some() || self.stride != 1 {
            return None;
        }
        let width = self.array.ty().size()?;
        let image = self.array.packed()?;
        let first = (self.start * width) as usize;
        image.get(first..first + (self.count * width) as usize)
    }

    /// The one value that fills a line of a broadcast scalar, which may be too long to go through.
    pub fn only_value(&self) -> Option<Scalar> {
        if self.mask.is_some() || self.count == 0 {
            return None;
        }
        self.array.uniform()
    }
}

/// Makes a result with one element for each line of the first argument.
pub fn reduce(
    folder: &mut Folder,
    call: &mut Call,
    mut reduce_line: impl FnMut(&mut Folder, &mut Call, &Line) -> Outcome<Scalar>,
) -> Outcome {
    let span = call.node.span;
    let ty = call.node.ty;
    let array = call.first()?;
    let lines = Lines::new(array.shape(), call.dimension(folder, array.rank())?);
    // The MASK of ALL, ANY, COUNT and PARITY is the array itself.
    let mask = call
        .optional("mask")
        .filter(|_| call.slot("mask") != Some(0));
    let mut line = Line {
        array: &array,
        count: lines.extent,
        mask: None,
        start: 0,
        stride: lines.stride,
    };
    if let Some(mask) = &mask {
        folder.conform(span, array.shape(), mask)?;
        if !mask.is_uniform() {
            line.mask = Some(mask);
        } else if !mask.is_true(0) {
            line.count = 0;
        }
    }
    let length = if ty.is_character() { array.length() } else { 0 };
    let size = element_count(&lines.across);
    if size == 0 {
        return Ok(Builder::new(ty, length, 0).finish(&lines.across));
    }
    let lines_are_equal = line.count == 0 || line.only_value().is_some();
    // An array too large to count would give a wrong result, so it is made to pass the limit.
    if !lines_are_equal || array.size() == u64::MAX {
        let work = array
            .size()
            .saturating_mul(cost::KERNEL + array.length() / 4);
        folder.budget.spend(span, work)?;
    }
    if lines_are_equal || size == 1 {
        folder.budget.check_room(span, ty, length, 1)?;
        let value = reduce_line(folder, call, &line)?;
        return Ok(Constant::scalar(ty, value).broadcast(&lines.across));
    }
    folder.budget.reserve(span, ty, length, size)?;
    let mut result = Builder::new(ty, length, size);
    for number in 0..size {
        line.start = lines.start(number);
        result.push(&reduce_line(folder, call, &line)?);
    }
    Ok(result.finish(&lines.across))
}
