//! NORM2 without a division, and without overflow on the way to `norm2([3e30, 4e30])`.
//!
//! This is Blue's method. Ordinary elements are squared as they are. Those whose squares might overflow or
//! underflow are first scaled by a power of two, and go into sums of their own.
//!
//! Each scale is chosen before it is used, rather than in a branch. LLVM may compute a branch that is not taken,
//! and the wrong scale would signal an exception.

use crate::codegen::data::value::{Operand, Value};
use crate::codegen::elemental::elemental;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::intrinsic::Intrinsic;
use crate::value::{Kind, Real, Type};

/// The addresses of the three sums of squares.
pub(super) struct SumsOfSquares<'a> {
    kind: Kind,
    small: Register<'a>,
    ordinary: Register<'a>,
    large: Register<'a>,
}

/// Exponents of two.
struct Exponents {
    least_ordinary: i32,
    greatest_ordinary: i32,
    /// The scale that brings the least subnormal number up to the root of itself.
    scale_up: i32,
    /// The scale that brings HUGE down to about the greatest ordinary element.
    scale_down: i32,
}

impl Exponents {
    fn of(kind: Kind) -> Self {
        let (least, greatest) = Real::exponent_range(kind);
        let digits = Real::digits(kind) as i32;
        // A sum stops growing at 2**digits times its terms, so it stays finite with this much room.
        let greatest_ordinary = (greatest - digits) / 2 - 1;
        Self {
            least_ordinary: (least - 1) / 2,
            greatest_ordinary,
            scale_up: (digits - least + 1) / 2,
            scale_down: greatest_ordinary - greatest,
        }
    }
}

impl<'a> SumsOfSquares<'a> {
    pub fn start(ir: &Builder<'a>, kind: Kind) -> Self {
        let sum = |name| ir.spill(ir.real_type(kind).const_zero(), name);
        Self {
            kind,
            small: sum("small"),
            ordinary: sum("ordinary"),
            large: sum("large"),
        }
    }

    fn power(&self, ir: &Builder<'a>, exponent: i32) -> Register<'a> {
        ir.real(Real::power_of_two(exponent, self.kind))
    }

    /// A NaN counts as ordinary.
    pub fn add(&self, emitter: &Emitter<'a>, value: Register<'a>) {
        let ir = &emitter.ir;
        let exponents = Exponents::of(self.kind);
        let power = |exponent| self.power(ir, exponent);
        let magnitude = ir.magnitude(value);
        let is_small = ir.less(magnitude, power(exponents.least_ordinary));
        let is_large = ir.less(power(exponents.greatest_ordinary), magnitude);
        let scale = ir.select_rarely(is_small, power(exponents.scale_up), power(0));
        let scale = ir.select_rarely(is_large, power(exponents.scale_down), scale);
        let scaled = ir.multiply_in_order(magnitude, scale);
        let square = ir.multiply(scaled, scaled);

        let add_to = |sum| ir.store(sum, ir.add(ir.load(value.get_type(), sum, "sum"), square));
        let add_scaled = || {
            emitter.if_else(
                is_large,
                "large",
                || add_to(self.large),
                || add_to(self.small),
            );
        };
        let is_scaled = ir.or(is_small, is_large);
        emitter.if_else(is_scaled, "scaled", add_scaled, || add_to(self.ordinary));
    }

    pub fn root(&self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let load = |sum| ir.load(ir.real_type(self.kind), sum, "sum");
        let sums = [self.small, self.ordinary, self.large].map(load);
        let [small, ordinary, large] = sums;
        let is_ordinary = ir.and(ir.is_zero(small), ir.is_zero(large));
        let plain = || self.square_root(emitter, ordinary);
        emitter.either(is_ordinary, "ordinary", plain, || {
            self.scaled_root(emitter, sums)
        })
    }

    /// Brings the sums to the scale of the greatest that is not zero.
    fn scaled_root(&self, emitter: &Emitter<'a>, sums: [Register<'a>; 3]) -> Register<'a> {
        let ir = &emitter.ir;
        let [small, ordinary, large] = sums;
        let exponents = Exponents::of(self.kind);
        let power = |exponent| self.power(ir, exponent);
        let has_large = ir.is_not_zero(large);
        let has_ordinary = ir.is_not_zero(ordinary);
        let choose = |if_large, if_ordinary, if_small| {
            let otherwise = ir.select(has_ordinary, if_ordinary, if_small);
            ir.select(has_large, if_large, otherwise)
        };
        // The square of a scale is out of range, so a sum is multiplied twice.
        let rescale = |sum, scale| ir.multiply_in_order(ir.multiply_in_order(sum, scale), scale);
        let one = power(0);
        let nothing = ir.like(one, 0);
        let small = rescale(small, choose(nothing, power(-exponents.scale_up), one));
        let ordinary = rescale(ordinary, choose(power(exponents.scale_down), one, one));
        let root = self.square_root(emitter, ir.add(large, ir.add(ordinary, small)));
        let back = choose(
            power(-exponents.scale_down),
            one,
            power(-exponents.scale_up),
        );
        ir.multiply_in_order(root, back)
    }

    fn square_root(&self, emitter: &Emitter<'a>, sum: Register<'a>) -> Register<'a> {
        let ty = Type::Real(self.kind);
        let value = Value::Simple(sum);
        elemental(emitter, Intrinsic::Sqrt, &[Some(Operand { value, ty })], ty).simple()
    }
}
