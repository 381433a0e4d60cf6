//! Double-double arithmetic: numbers of about 106 bits, each the unevaluated sum of two `f64`.
//!
//! Away from overflow and underflow, a product, quotient or root errs by less than 2**-102 of itself,
//! and a sum by less than 2**-103 of its larger operand.

#[derive(Clone, Copy)]
pub struct DoubleDouble {
    pub high: f64,
    /// At most half a unit in the last place of `high`.
    pub low: f64,
}

/// Knuth's TwoSum: the rounded sum, and exactly what rounding lost.
#[inline]
const fn two_sum(left: f64, right: f64) -> DoubleDouble {
    let high = left + right;
    let from_right = high - left;
    let from_left = high - from_right;
    let low = (left - from_left) + (right - from_right);
    DoubleDouble { high, low }
}

/// Veltkamp's split into two halves so short that their products are exact.
#[inline]
const fn split(value: f64) -> (f64, f64) {
    let spread = value * ((1 << 27) + 1) as f64;
    let high = spread - (spread - value);
    (high, value - high)
}

/// Dekker's TwoProduct: the rounded product, and exactly what rounding lost. It needs no fused multiply-add.
#[inline]
const fn two_product(left: f64, right: f64) -> DoubleDouble {
    let high = left * right;
    let (a, b) = split(left);
    let (c, d) = split(right);
    let low = ((a * c - high) + a * d + b * c) + b * d;
    DoubleDouble { high, low }
}

impl DoubleDouble {
    pub const ONE: Self = Self::of(1.0);

    pub const fn of(value: f64) -> Self {
        Self {
            high: value,
            low: 0.0,
        }
    }

    /// Exact, for a factor that is a power of two with either sign.
    pub const fn scaled(self, factor: f64) -> Self {
        Self {
            high: self.high * factor,
            low: self.low * factor,
        }
    }

    pub const fn negated(self) -> Self {
        self.scaled(-1.0)
    }

    #[inline]
    pub const fn plus(self, other: Self) -> Self {
        let Self { high, low } = two_sum(self.high, other.high);
        two_sum(high, low + (self.low + other.low))
    }

    #[inline]
    pub const fn times(self, other: Self) -> Self {
        let Self { high, low } = two_product(self.high, other.high);
        let low = low + (self.high * other.low + self.low * other.high);
        let sum = high + low;
        Self {
            high: sum,
            low: low - (sum - high),
        }
    }

    /// Long division: a first quotient, and then the quotient of what that leaves.
    #[inline]
    pub const fn over(self, other: Self) -> Self {
        let first = self.high / other.high;
        let rest = self.plus(other.times(Self::of(-first)));
        two_sum(first, rest.high / other.high)
    }

    /// The square root of a positive number, by one step of Newton's method.
    pub fn root(self) -> Self {
        let first = self.high.sqrt();
        let rest = self.plus(two_product(-first, first));
        two_sum(first, rest.high / (2.0 * first))
    }
}
