//! The mathematical functions, which libm computes but for ERFC_SCALED.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Value};
use crate::value::{Constant, Type};

const RECIPROCAL_ROOT_OF_PI: &str = "0.56418958354775628694807945156077258584405";
const DEGREES_IN_A_RADIAN: &str = "57.29577951308232087679815481410517033240547";

/// Below this ERFC does not underflow in any kind. From it on, the asymptotic series reaches 113 bits.
const SERIES_START: i32 = 9;

impl Generator<'_> {
    /// A function that has the same name in C, with a `c` before it for a COMPLEX argument.
    pub(super) fn library_function(&mut self, name: &str, argument: Operand) -> Value {
        let ir = self.ir;
        match argument.ty {
            Type::Complex(kind) => self.call_c(
                &ir.math_name(&format!("c{name}"), kind),
                argument.ty,
                &[argument],
            ),
            _ if name == "sqrt" => Value::Simple(self.exactly(name, argument.value.simple())),
            _ => Value::Simple(ir.math(name, &[argument.value.simple()])),
        }
    }

    pub(super) fn of_degrees(&self, name: &str, angle: Register) -> Register {
        self.ir.call(
            &format!("_gfortran_{name}_r{}", self.ir.real_kind(angle)),
            angle.get_type(),
            &[angle],
        )
    }

    pub(super) fn in_degrees(&mut self, radians: Register) -> Register {
        let factor = Constant::real_literal(DEGREES_IN_A_RADIAN, self.ir.real_kind(radians));
        self.ir.multiply(
            radians,
            self.constant(&factor.expect("the constant is in range"))
                .simple(),
        )
    }

    pub(super) fn erfc_scaled(&mut self, x: Register) -> Register {
        let ir = self.ir;
        self.helper_function(
            &format!("erfc_scaled.real{}", ir.real_kind(x)),
            x.get_type(),
            &[x],
            |this, given| {
                let x = given[0];
                let is_near = ir.less(x, ir.like(x, SERIES_START));
                this.either(
                    is_near,
                    "near",
                    |this| vec![this.erfc_scaled_near(x)],
                    |this| vec![this.erfc_scaled_far(x)],
                )[0]
            },
        )
    }

    /// `exp(x**2) * erfc(x)`. EXP would magnify the rounding of the square, so a short part of `x` is squared exactly.
    fn erfc_scaled_near(&self, x: Register) -> Register {
        let ir = self.ir;
        // The result has long since overflowed at -256, and nothing below may become a NaN.
        let x = ir.select(ir.less(x, ir.like(x, -256)), ir.like(x, -256), x);
        let short = ir.divide(
            self.exactly("trunc", ir.multiply(x, ir.like(x, 16))),
            ir.like(x, 16),
        );
        let rest = ir.multiply(ir.subtract(x, short), ir.add(x, short));
        let scale = ir.multiply(
            ir.math("exp", &[ir.multiply(short, short)]),
            ir.math("exp", &[rest]),
        );
        ir.multiply(scale, ir.math("erfc", &[x]))
    }

    /// `(1 - w*(1 - 3*w*(1 - 5*w*(...)))) / (x*sqrt(pi))`, where `w` is `1/(2*x**2)`.
    fn erfc_scaled_far(&mut self, x: Register) -> Register {
        let (ir, kind) = (self.ir, self.ir.real_kind(x));
        let terms = if kind == 16 {
            80
        } else {
            2 * i32::from(kind) + 4
        };
        let (one, w) = (
            ir.like(x, 1),
            ir.divide(ir.divide(self.power_of_two(x, -1), x), x),
        );
        let sum = ir.spill(one, "sum");
        self.repeat(ir.int(terms), "term", |_, term| {
            let odd = ir.convert(
                ir.subtract(ir.int(2 * terms - 1), ir.add(term, term)),
                x.get_type(),
            );
            ir.store(
                sum,
                ir.subtract(
                    one,
                    ir.multiply(ir.multiply(odd, w), ir.load(x.get_type(), sum, "sum")),
                ),
            );
        });
        let factor =
            Constant::real_literal(RECIPROCAL_ROOT_OF_PI, kind).expect("the constant is in range");
        ir.divide(
            ir.multiply(
                ir.load(x.get_type(), sum, "sum"),
                self.constant(&factor).simple(),
            ),
            x,
        )
    }
}
