//! Numbers of about 106 bits, each the sum of two `f64`.
//!
//! Away from overflow and underflow, a product, quotient or root errs by less than 2**-102 of itself,
//! and a sum by less than 2**-103 of its larger operand.

/// The high part, and a low part of at most half a unit in its last place.
#[derive(Clone, Copy)]
pub struct Pair(pub f64, pub f64);

/// Knuth's exact sum.
#[inline]
const fn sum(left: f64, right: f64) -> Pair {
    let high = left + right;
    let from_right = high - left;
    Pair(high, (left - (high - from_right)) + (right - from_right))
}

/// Veltkamp's split into halves whose products are exact.
#[inline]
const fn halves(value: f64) -> (f64, f64) {
    let spread = value * ((1 << 27) + 1) as f64;
    let high = spread - (spread - value);
    (high, value - high)
}

/// Dekker's exact product, which needs no fused multiply-add.
#[inline]
const fn product(left: f64, right: f64) -> Pair {
    let (high, (a, b), (c, d)) = (left * right, halves(left), halves(right));
    Pair(high, ((a * c - high) + a * d + b * c) + b * d)
}

impl Pair {
    pub const ONE: Pair = Pair::of(1.0);

    pub const fn of(value: f64) -> Pair {
        Pair(value, 0.0)
    }

    /// Exact, for a factor that is a power of two with either sign.
    pub const fn scaled(self, factor: f64) -> Pair {
        Pair(self.0 * factor, self.1 * factor)
    }

    #[inline]
    pub const fn plus(self, other: Pair) -> Pair {
        let Pair(high, low) = sum(self.0, other.0);
        sum(high, low + (self.1 + other.1))
    }

    #[inline]
    pub const fn times(self, other: Pair) -> Pair {
        let Pair(high, low) = product(self.0, other.0);
        let low = low + (self.0 * other.1 + self.1 * other.0);
        Pair(high + low, low - (high + low - high))
    }

    #[inline]
    pub const fn over(self, other: Pair) -> Pair {
        let first = self.0 / other.0;
        let rest = self.plus(other.times(Pair::of(-first)));
        sum(first, rest.0 / other.0)
    }

    /// The square root of a positive number, by one step of Newton's method.
    pub fn root(self) -> Pair {
        let first = self.0.sqrt();
        sum(first, self.plus(product(-first, first)).0 / (2.0 * first))
    }
}
