//! A constant as it lies in memory.

use super::Report;
use super::style::{Align, FAINT, NOTICE, TYPE, VALUE, columns, counted, indent, paint};
use super::value::position;
use crate::value::{Constant, Real, Scalar};

const MOST_ELEMENTS: u64 = 64;

/// The fields of a REAL. REAL(10) stores the leading bit of its significand, and the other kinds imply it.
struct Fields {
    negative: bool,
    exponent: u128,
    exponent_width: u32,
    significand: u128,
    significand_width: u32,
}

impl Fields {
    fn of(Real { kind, bits }: Real) -> Self {
        let significand_width = Real::digits(kind) - u32::from(kind != 10);
        let exponent_width = 8 * u32::from(kind) - 1 - significand_width;
        let (exponent, significand) = (low(bits >> significand_width, exponent_width), low(bits, significand_width));
        let negative = bits >> (8 * kind - 1) & 1 == 1;
        Self { negative, exponent, exponent_width, significand, significand_width }
    }
}

fn low(bits: u128, width: u32) -> u128 {
    bits & u128::MAX >> (128 - width)
}

/// The number of steps from one representable value to the other. Both zeros are one value, and two NaNs agree.
pub(super) fn ulps(left: Real, right: Real) -> u128 {
    let fraction_width = Real::digits(left.kind) - 1;
    let rank = |real: Real| {
        let Fields { negative, exponent, exponent_width, significand, .. } = Fields::of(real);
        let fraction = low(significand, fraction_width);
        let magnitude = (exponent << fraction_width | fraction).cast_signed();
        let is_number = exponent != low(u128::MAX, exponent_width) || fraction == 0;
        is_number.then_some(if negative { -magnitude } else { magnitude })
    };
    match (rank(left), rank(right)) {
        (Some(left), Some(right)) => left.abs_diff(right),
        (None, None) => 0,
        _ => u128::MAX,
    }
}

pub(super) fn hexadecimal(bits: u128, bytes: u8) -> String {
    format!("0x{:01$x}", low(bits, 8 * u32::from(bytes)), 2 * usize::from(bytes))
}

impl Report<'_> {
    /// Each element in hexadecimal and in binary, and each REAL's exact decimal value.
    pub fn bits(self, value: &Constant, all: bool) -> String {
        let mut rows = Vec::new();
        self.bit_rows("", value, if all { u64::MAX } else { MOST_ELEMENTS }, &mut rows);
        indent(&columns(&rows, Align::Left))
    }

    fn bit_rows(self, prefix: &str, value: &Constant, most: u64, rows: &mut Vec<Vec<String>>) {
        let kind = value.ty().kind().unwrap_or(16);
        for index in 0..value.size().min(most) {
            let name = format!("{prefix}{}", position(value, index));
            match (value.element(index), value.ty()) {
                (Scalar::Integer(number) | Scalar::Logical(number), _) => {
                    let bits = low(number.cast_unsigned(), 8 * u32::from(kind));
                    let bytes: Vec<_> =
                        (0..kind).rev().map(|byte| format!("{:08b}", bits >> (8 * byte) & 0xff)).collect();
                    rows.push(row(
                        &name,
                        "bits",
                        format!("{}  {}", hexadecimal(bits, kind), paint(VALUE, bytes.join(" "))),
                    ));
                }
                (Scalar::Real(real), _) => rows.extend(real_rows(&name, real)),
                (Scalar::Complex(real, imaginary), _) => {
                    rows.extend(real_rows(&format!("{name}%re"), real));
                    rows.extend(real_rows(&format!("{name}%im"), imaginary));
                }
                (Scalar::Character(bytes), _) => {
                    let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
                    rows.push(row(&name, "bytes", bytes.join(" ")));
                }
                (Scalar::Structure(values), crate::value::Type::Derived(id)) => {
                    for (component, value) in self.program[id].components.iter().zip(values.iter()) {
                        self.bit_rows(&format!("{name}%{}", component.name), value, most, rows);
                    }
                }
                (Scalar::Structure(_) | Scalar::Null | Scalar::Target(_), _) => {}
            }
        }
        if value.size() > most {
            rows.push(row("", "…", format!("and {}", counted(value.size() - most, "more element"))));
        }
    }
}

fn row(name: &str, what: &str, text: String) -> Vec<String> {
    vec![paint(FAINT, format!("{name} {what}").trim_start()), text]
}

/// The binary form is split into sign, exponent and significand.
fn real_rows(name: &str, real: Real) -> [Vec<String>; 2] {
    let Fields { negative, exponent, exponent_width, significand, significand_width } = Fields::of(real);
    let binary = |bits: u128, width: u32| format!("{bits:00$b}", width as usize);
    let fields = [
        paint(NOTICE, u8::from(negative)),
        paint(TYPE, binary(exponent, exponent_width)),
        paint(VALUE, binary(significand, significand_width)),
    ];
    [
        row(name, "bits", format!("{}  {}", hexadecimal(real.bits, real.kind), fields.join(" "))),
        row(name, "exact", real.exact_decimal()),
    ]
}
