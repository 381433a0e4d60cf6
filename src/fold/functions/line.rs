//! The lines of elements that a reduction or shift works along, with DIM and MASK applied.

use super::transformational::Call;
use crate::fold::{Folder, Outcome, cost};
use crate::value::{Builder, Constant, Scalar, element_count};

/// An array seen along one dimension, or along all its elements in order.
pub struct Lines {
    /// The distance between neighbours in a line.
    pub stride: u64,
    /// The number of elements in a line.
    pub extent: u64,
    /// The shape without the dimension: one element for each line.
    pub across: Vec<u64>,
}

impl Lines {
    pub fn new(shape: &[u64], dimension: Option<usize>) -> Self {
        match dimension {
            None => Self {
                stride: 1,
                extent: element_count(shape),
                across: Vec::new(),
            },
            Some(dimension) => {
                let (before, after) = (&shape[..dimension], &shape[dimension + 1..]);
                Self {
                    stride: element_count(before),
                    extent: shape[dimension],
                    across: [before, after].concat(),
                }
            }
        }
    }

    /// The index of the first element of a line.
    fn start(&self, line: u64) -> u64 {
        line % self.stride + line / self.stride * self.stride * self.extent
    }

    /// The line that an element lies in, and its position there.
    pub fn find(&self, index: u64) -> (u64, u64) {
        let (before, rest) = (index % self.stride, index / self.stride);
        (
            before + rest / self.extent * self.stride,
            rest % self.extent,
        )
    }
}

pub struct Line<'a> {
    pub array: &'a Constant,
    pub count: u64,
    mask: Option<&'a Constant>,
    start: u64,
    stride: u64,
}

impl Line<'_> {
    /// The position in the line and the index in the array of each element that the mask selects.
    pub fn selected(&self) -> impl DoubleEndedIterator<Item = (u64, u64)> {
        self.every(1, self.count)
    }

    /// Like `selected`, but only the first and last if all are one value.
    pub fn distinct(&self) -> impl DoubleEndedIterator<Item = (u64, u64)> {
        if self.count > 2 && self.repeated().is_some() {
            self.every(self.count - 1, 2)
        } else {
            self.every(1, self.count)
        }
    }

    fn every(&self, step: u64, count: u64) -> impl DoubleEndedIterator<Item = (u64, u64)> {
        let place = move |number: u64| (number * step, self.start + number * step * self.stride);
        (0..count)
            .map(place)
            .filter(|(_, index)| self.mask.is_none_or(|mask| mask.is_true(*index)))
    }

    /// The memory image of a line of numbers that lie side by side and are all selected.
    pub fn image(&self) -> Option<&[u8]> {
        let width = self
            .array
            .ty()
            .size()
            .filter(|_| self.mask.is_none() && self.stride == 1)?;
        self.array
            .packed()?
            .get((self.start * width) as usize..((self.start + self.count) * width) as usize)
    }

    pub fn element(&self, position: u64) -> Scalar {
        self.array.element(self.start + position * self.stride)
    }

    /// The one value that fills this line, and how often it is there.
    pub fn repeated(&self) -> Option<(Scalar, u64)> {
        if self.mask.is_none() && self.count > 0 {
            Some((self.array.uniform()?, self.count))
        } else {
            None
        }
    }
}

/// Makes a result with one element for each line of the first argument.
pub fn reduce(
    folder: &mut Folder,
    call: &mut Call,
    mut each: impl FnMut(&mut Folder, &mut Call, &Line) -> Outcome<Scalar>,
) -> Outcome {
    let (array, span, ty) = (call.first()?, call.node.span, call.node.ty);
    let lines = Lines::new(array.shape(), call.dimension(folder, array.rank())?);
    // The MASK of ALL, ANY, COUNT and PARITY is the array itself.
    let mask = call
        .optional("mask")
        .filter(|_| call.slot("mask") != Some(0));
    mask.iter()
        .try_for_each(|mask| folder.conform(span, array.shape(), mask))?;
    let (mask, count) = match &mask {
        Some(mask) if mask.is_uniform() => (None, if mask.is_true(0) { lines.extent } else { 0 }),
        mask => (mask.as_ref(), lines.extent),
    };
    let (length, size) = (
        if ty.is_character() { array.length() } else { 0 },
        element_count(&lines.across),
    );
    let mut line = Line {
        array: &array,
        count,
        mask,
        start: 0,
        stride: lines.stride,
    };
    let alike = count == 0 || line.repeated().is_some();
    if size == 0 {
        return Ok(Builder::new(ty, length, 0).finish(&lines.across));
    }
    if !alike || array.size() == u64::MAX {
        folder.spend(
            span,
            array
                .size()
                .saturating_mul(cost::KERNEL + array.length() / 4),
        )?;
    }
    if alike || size == 1 {
        folder.make_room(span, ty, length, 1)?;
        return Ok(Constant::scalar(ty, each(folder, call, &line)?).broadcast(&lines.across));
    }
    folder.reserve(span, ty, length, size)?;
    let mut result = Builder::new(ty, length, size);
    for number in 0..size {
        line.start = lines.start(number);
        result.push(&each(folder, call, &line)?);
    }
    Ok(result.finish(&lines.across))
}
