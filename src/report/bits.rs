//! A constant as it lies in memory.

use super::Report;
use super::style::{Align, FAINT, NOTICE, TYPE, VALUE, columns, counted, indent, paint};
use super::value::position;
use crate::value::{Constant, Kind, Real, Scalar, Type, ones};

/// Shown of a large value, unless all is asked for.
const MOST_ELEMENTS: u64 = 64;
const MOST_ROWS: usize = 1024;
const MOST_CHARACTERS: usize = 4096;

type Row = Vec<String>;

pub(super) fn hexadecimal(bits: u128, bytes: Kind) -> String {
    format!(
        "0x{:01$x}",
        bits & ones(8 * u32::from(bytes)),
        2 * usize::from(bytes)
    )
}

impl Report<'_> {
    /// Each element in hexadecimal and in binary, and each REAL's exact decimal value.
    pub fn bits(self, value: &Constant, all: bool) -> String {
        let mut rows = Vec::new();
        self.bit_rows("", value, all, &mut rows);
        indent(&columns(&rows, Align::Left))
    }

    fn bit_rows(self, prefix: &str, value: &Constant, all: bool, rows: &mut Vec<Row>) {
        for index in 0..value.size() {
            if !all && (index == MOST_ELEMENTS || index > 0 && rows.len() > MOST_ROWS) {
                return rows.push(row(
                    "",
                    "…",
                    format!("and {}", counted(value.size() - index, "more element")),
                ));
            }
            let name = format!("{prefix}{}", position(value, index));
            match (value.element(index), value.ty()) {
                (Scalar::Integer(number) | Scalar::Logical(number), ty) => {
                    rows.push(integer_row(
                        &name,
                        number.cast_unsigned(),
                        ty.kind().unwrap_or(16),
                    ));
                }
                (Scalar::Real(real), _) => rows.extend(real_rows(&name, real)),
                (Scalar::Complex(real, imaginary), _) => {
                    rows.extend(real_rows(&format!("{name}%re"), real));
                    rows.extend(real_rows(&format!("{name}%im"), imaginary));
                }
                (Scalar::Character(text), _) => rows.push(character_row(&name, &text, all)),
                (Scalar::Structure(values), Type::Derived(id)) => {
                    for (component, value) in self.program[id].components.iter().zip(values.iter())
                    {
                        self.bit_rows(&format!("{name}%{}", component.name), value, all, rows);
                    }
                }
                (Scalar::Structure(_) | Scalar::Null | Scalar::Target(_), _) => {}
            }
        }
    }
}

fn row(name: &str, what: &str, text: String) -> Row {
    vec![paint(FAINT, format!("{name} {what}").trim_start()), text]
}

fn integer_row(name: &str, bits: u128, kind: Kind) -> Row {
    let bytes: Vec<_> = (0..kind)
        .rev()
        .map(|byte| format!("{:08b}", bits >> (8 * byte) & 0xff))
        .collect();
    row(
        name,
        "bits",
        format!(
            "{}  {}",
            hexadecimal(bits, kind),
            paint(VALUE, bytes.join(" "))
        ),
    )
}

fn character_row(name: &str, text: &[u8], all: bool) -> Row {
    let shown = if all {
        text
    } else {
        &text[..text.len().min(MOST_CHARACTERS)]
    };
    let bytes: String = shown.iter().map(|byte| format!("{byte:02x} ")).collect();
    row(
        name,
        "bytes",
        bytes + if shown.len() < text.len() { "…" } else { "" },
    )
}

/// The binary form is split into sign, exponent and significand.
fn real_rows(name: &str, real: Real) -> [Row; 2] {
    let fields = [NOTICE, TYPE, VALUE].into_iter().zip(real.bit_fields());
    let fields: Vec<_> = fields
        .map(|(style, (bits, width))| paint(style, format!("{bits:00$b}", width as usize)))
        .collect();
    [
        row(
            name,
            "bits",
            format!(
                "{}  {}",
                hexadecimal(real.bits, real.kind),
                fields.join(" ")
            ),
        ),
        row(name, "exact", real.exact_decimal()),
    ]
}
