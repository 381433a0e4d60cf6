//! The trigonometric functions in degrees and in half turns, built on those of libm in radians.
//!
//! A quarter turn is an exact number in both units. So an angle of any size is reduced without error, and only what is
//! left of it becomes radians. A result that is a simple number, as in `sind(30.0)` or `cospi(0.5)`, is exact.

use super::mathematical::constant_like;
use super::numeric::{exactly, power_of_two, with_sign_of};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::Type;

const PI: &str = "3.14159265358979323846264338327950288419717";
const RECIPROCAL_OF_PI: &str = "0.318309886183790671537767526745028724068919";
const RADIANS_IN_A_DEGREE: &str = "0.0174532925199432957692369076848861271344287";
const DEGREES_IN_A_RADIAN: &str = "57.29577951308232087679815481410517033240547";

/// The angles that the inverse functions give for simple arguments, in degrees and in radians.
const SIMPLE_ANGLES: [(i32, &str); 7] = [
    (30, "0.523598775598298873077107230546583814032862"),
    (45, "0.785398163397448309615660845819875721049292"),
    (60, "1.04719755119659774615421446109316762806572"),
    (90, "1.57079632679489661923132169163975144209858"),
    (120, "2.09439510239319549230842892218633525613145"),
    (135, "2.35619449019234492884698253745962716314788"),
    (180, PI),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Degrees,
    HalfTurns,
}

impl Unit {
    /// How the name of a function ends.
    fn suffix(self) -> &'static str {
        match self {
            Unit::Degrees => "d",
            Unit::HalfTurns => "pi",
        }
    }

    fn in_radians(self) -> &'static str {
        match self {
            Unit::Degrees => RADIANS_IN_A_DEGREE,
            Unit::HalfTurns => PI,
        }
    }

    fn in_a_radian(self) -> &'static str {
        match self {
            Unit::Degrees => DEGREES_IN_A_RADIAN,
            Unit::HalfTurns => RECIPROCAL_OF_PI,
        }
    }

    /// A constant angle in this unit, with the kind of `model`.
    fn angle<'a>(self, ir: &Builder<'a>, model: Register<'a>, degrees: i32) -> Register<'a> {
        match self {
            Unit::Degrees => ir.like(model, degrees),
            Unit::HalfTurns => ir.divide(ir.like(model, degrees), ir.like(model, 180)),
        }
    }
}

/// The magnitude of an angle, less its full turns, as the nearest quarter turn and a rest.
struct Reduced<'a> {
    unit: Unit,
    /// A whole number from 0 to 4. It stays a REAL, since it may be a NaN.
    quarters: Register<'a>,
    /// From -45 to 45 degrees.
    rest: Register<'a>,
    /// The rest in radians.
    radians: Register<'a>,
}

impl<'a> Reduced<'a> {
    fn new(emitter: &Emitter<'a>, unit: Unit, angle: Register<'a>) -> Self {
        let ir = &emitter.ir;
        let magnitude = ir.intrinsic("llvm.fabs", &[angle]);
        let within_turn = ir.math("fmod", &[magnitude, unit.angle(ir, angle, 360)]);
        let quarter = unit.angle(ir, angle, 90);
        let further = ir.add(within_turn, unit.angle(ir, angle, 45));
        let quarters = exactly(ir, "trunc", ir.divide(further, quarter));
        let rest = ir.subtract(within_turn, ir.multiply(quarters, quarter));
        let radians = ir.multiply(rest, constant_like(emitter, angle, unit.in_radians()));
        Self {
            unit,
            quarters,
            rest,
            radians,
        }
    }

    fn has_quarters(&self, ir: &Builder<'a>, counts: [i32; 2]) -> Register<'a> {
        let [one, other] = counts.map(|count| ir.equal(self.quarters, ir.like(self.rest, count)));
        ir.or(one, other)
    }

    /// An odd function of the rest, which is exactly `value` at so many degrees.
    fn odd_function(
        &self,
        ir: &Builder<'a>,
        name: &str,
        degrees: i32,
        value: Register<'a>,
    ) -> Register<'a> {
        let magnitude = ir.intrinsic("llvm.fabs", &[self.rest]);
        let is_simple = ir.equal(magnitude, self.unit.angle(ir, self.rest, degrees));
        let computed = ir.math(name, &[self.radians]);
        ir.select(is_simple, with_sign_of(ir, value, self.rest), computed)
    }

    fn sine_of_rest(&self, ir: &Builder<'a>) -> Register<'a> {
        match self.unit {
            Unit::Degrees => self.odd_function(ir, "sin", 30, power_of_two(ir, self.rest, -1)),
            // No REAL is a sixth.
            Unit::HalfTurns => ir.math("sin", &[self.radians]),
        }
    }

    fn cosine_of_rest(&self, ir: &Builder<'a>) -> Register<'a> {
        ir.math("cos", &[self.radians])
    }

    /// Negates a value in the quarters where the function is negative. A zero is positive in all of them.
    fn signed(&self, ir: &Builder<'a>, value: Register<'a>, negative: [i32; 2]) -> Register<'a> {
        let zero = ir.like(value, 0);
        let signed = ir.select(self.has_quarters(ir, negative), ir.negate(value), value);
        ir.select(ir.equal(value, zero), zero, signed)
    }
}

pub(super) fn sine<'a>(emitter: &Emitter<'a>, unit: Unit, angle: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    in_helper(emitter, unit, "sin", [angle], |[angle]| {
        let reduced = Reduced::new(emitter, unit, angle);
        let value = emitter.either(
            reduced.has_quarters(ir, [1, 3]),
            "upright",
            || reduced.cosine_of_rest(ir),
            || reduced.sine_of_rest(ir),
        );
        times_sign_of(ir, reduced.signed(ir, value, [2, 3]), angle)
    })
}

pub(super) fn cosine<'a>(emitter: &Emitter<'a>, unit: Unit, angle: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    in_helper(emitter, unit, "cos", [angle], |[angle]| {
        let reduced = Reduced::new(emitter, unit, angle);
        let value = emitter.either(
            reduced.has_quarters(ir, [1, 3]),
            "upright",
            || reduced.sine_of_rest(ir),
            || reduced.cosine_of_rest(ir),
        );
        reduced.signed(ir, value, [1, 2])
    })
}

pub(super) fn tangent<'a>(emitter: &Emitter<'a>, unit: Unit, angle: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    in_helper(emitter, unit, "tan", [angle], |[angle]| {
        let reduced = Reduced::new(emitter, unit, angle);
        let zero = ir.like(angle, 0);
        let one = ir.like(angle, 1);
        // This gives a zero or a pole the sign that the sine divided by the cosine has.
        let signed_zero = ir.select(reduced.has_quarters(ir, [1, 2]), ir.negate(zero), zero);
        let computed = reduced.odd_function(ir, "tan", 45, one);
        let of_rest = ir.select(ir.equal(reduced.rest, zero), signed_zero, computed);
        // Dividing in every quarter would signal a division by zero that has no part in the result.
        let is_upright = reduced.has_quarters(ir, [1, 3]);
        let dividend = ir.select(is_upright, ir.negate(one), of_rest);
        let divisor = ir.select(is_upright, of_rest, one);
        times_sign_of(ir, ir.divide(dividend, divisor), angle)
    })
}

/// `name` is the function of libm that gives the angle in radians.
pub(super) fn inverse<'a, const COUNT: usize>(
    emitter: &Emitter<'a>,
    unit: Unit,
    name: &str,
    arguments: [Register<'a>; COUNT],
) -> Register<'a> {
    let ir = &emitter.ir;
    in_helper(emitter, unit, name, arguments, |arguments| {
        let radians = ir.math(name, &arguments);
        let magnitude = ir.intrinsic("llvm.fabs", &[radians]);
        let constant = |digits| constant_like(emitter, radians, digits);
        let mut angle = ir.multiply(radians, constant(unit.in_a_radian()));
        // The product rounds a second time, which would leave `asind(0.5d0)` just above 30.
        for (degrees, in_radians) in SIMPLE_ANGLES {
            let simple = with_sign_of(ir, unit.angle(ir, radians, degrees), radians);
            angle = ir.select(ir.equal(magnitude, constant(in_radians)), simple, angle);
        }
        angle
    })
}

fn times_sign_of<'a>(ir: &Builder<'a>, value: Register<'a>, angle: Register<'a>) -> Register<'a> {
    ir.multiply(value, with_sign_of(ir, ir.like(angle, 1), angle))
}

/// Calls the one copy of `body` that a module has for each kind. REAL(4) uses that of REAL(8), whose errors it rounds away.
fn in_helper<'a, const COUNT: usize>(
    emitter: &Emitter<'a>,
    unit: Unit,
    name: &str,
    arguments: [Register<'a>; COUNT],
    body: impl FnOnce([Register<'a>; COUNT]) -> Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let kind = ir.real_kind(arguments[0]).max(8);
    let working_type = emitter.ir_type(Type::Real(kind));
    let name = format!("{name}{}.real{kind}", unit.suffix());
    let widened = arguments.map(|argument| ir.convert(argument, working_type));
    let result = emitter.helper_function(&name, working_type, widened, body);
    ir.convert(result, arguments[0].get_type())
}
