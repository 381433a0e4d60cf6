//! Extents and counts, computed so that none wraps around.
//!
//! Bounds may be any INTEGERs: `a(huge(0_8):-huge(0_8))` is a valid, empty section, though the
//! difference of its bounds fits no register. A count too large for an index becomes the largest
//! index. No loop runs that long, and no allocation of that size succeeds.

use super::builder::{Builder, Register};

impl<'a> Builder<'a> {
    /// The extent of `lower:upper`, as an index. The bounds may be of any width.
    pub fn extent(&self, lower: Register<'a>, upper: Register<'a>) -> Register<'a> {
        let [lower, upper] = self.in_common_width([lower, upper]);
        if self.bits(lower) == 64 && self.is_narrow(lower) && self.is_narrow(upper) {
            return self.extent_of_existing(lower, upper);
        }
        let extent = match self.known(lower) {
            Some(lower @ 1..) => {
                let before = self.integer(upper.get_type(), i128::from(lower) - 1);
                self.subtract(self.maximum(upper, before), before)
            }
            _ => {
                let difference = self.saturating_subtract(upper, lower);
                self.at_least_zero(self.saturating_add(difference, self.like(lower, 1)))
            }
        };
        self.clamp_to_index(extent)
    }

    /// [`Self::extent`] for bounds that cannot be far apart, such as those in a descriptor.
    pub fn extent_of_existing(&self, lower: Register<'a>, upper: Register<'a>) -> Register<'a> {
        let extent = match self.known(lower).and_then(|lower| 1_i64.checked_sub(lower)) {
            Some(adjustment) => self.add(upper, self.index(adjustment)),
            None => self.plus(self.subtract(upper, lower), 1),
        };
        self.at_least_zero(extent)
    }

    /// How many values `start, start + step, ...` takes up to `end`, as an index. The step is not zero.
    pub fn trip_count(
        &self,
        start: Register<'a>,
        end: Register<'a>,
        step: Register<'a>,
    ) -> Register<'a> {
        let [start, end, step] = self.in_common_width([start, end, step]);
        if self.known(step) == Some(1) {
            return self.extent(start, end);
        }
        if self.bits(start) == 64 && [start, end, step].iter().all(|&it| self.is_narrow(it)) {
            let span = self.add(self.subtract(end, start), step);
            return self.at_least_zero(self.divide(span, step));
        }
        // The distance between the ends, and the size of the step, always fit without a sign.
        let zero = self.like(step, 0);
        let descends = self.less(step, zero);
        let low = self.select(descends, end, start);
        let high = self.select(descends, start, end);
        let magnitude = self.select(descends, self.wrapping_subtract(zero, step), step);
        let steps = self.divide_unsigned(self.wrapping_subtract(high, low), magnitude);
        let most = self.integer(steps.get_type(), (i64::MAX - 1).into());
        let steps = self.to_index(self.select(self.below(steps, most), steps, most));
        self.select(self.less(high, low), self.index(0), self.plus(steps, 1))
    }

    /// The trip count of a DO loop with a REAL variable.
    pub fn real_trip_count(
        &self,
        start: Register<'a>,
        end: Register<'a>,
        step: Register<'a>,
    ) -> Register<'a> {
        let count = self.divide(self.add(self.subtract(end, start), step), step);
        // Converting a real that does not fit is undefined. These comparisons also turn a NaN into zero.
        let zero = self.like(count, 0);
        let most = self.convert(self.index(1 << 62), count.get_type());
        let count = self.select(self.less(zero, count), count, zero);
        self.to_index(self.select(self.less(count, most), count, most))
    }

    /// The number of elements of an array that exists. It is right for `a(huge, huge, 0)` too, whose
    /// first two extents overflow.
    pub fn product(&self, extents: &[Register<'a>]) -> Register<'a> {
        let multiply = |product, &extent| self.multiply_sizes(product, extent);
        extents.iter().fold(self.index(1), multiply)
    }

    /// A product of counts that, if it overflows, is the largest index.
    pub fn saturating_product(&self, factors: &[Register<'a>]) -> Register<'a> {
        let multiply = |product, &factor| match (self.known(product), self.known(factor)) {
            (Some(product), Some(factor)) => self.index(product.saturating_mul(factor)),
            (Some(1), _) => factor,
            (_, Some(1)) => product,
            _ => {
                let (product, overflowed) = self.with_overflow("smul", product, factor);
                self.select(overflowed, self.index(i64::MAX), product)
            }
        };
        factors.iter().fold(self.index(1), multiply)
    }
}
