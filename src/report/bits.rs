//! A constant as it lies in memory.

use super::Report;
use super::style::{Align, FAINT, NOTICE, TYPE, VALUE, columns, counted, indent, styled};
use super::value::{Detail, position};
use crate::value::{Constant, Kind, Real, Scalar, Type, ones};

/// What an abridged value shows.
const MOST_ELEMENTS: u64 = 64;
const MOST_ROWS: usize = 1024;
const MOST_CHARACTERS: usize = 4096;

type Row = Vec<String>;

pub(super) fn hexadecimal(bits: u128, bytes: Kind) -> String {
    let bits = bits & ones(8 * u32::from(bytes));
    let digits = 2 * usize::from(bytes);
    format!("0x{bits:0digits$x}")
}

impl Report<'_> {
    /// Each element in hexadecimal and in binary, and each REAL's exact decimal value.
    pub fn bits(self, value: &Constant, detail: Detail) -> String {
        let mut rows = Vec::new();
        self.bit_rows("", value, detail, &mut rows);
        indent(&columns(&rows, Align::Left))
    }

    fn bit_rows(self, prefix: &str, value: &Constant, detail: Detail, rows: &mut Vec<Row>) {
        for index in 0..value.size() {
            let is_enough = index == MOST_ELEMENTS || index > 0 && rows.len() > MOST_ROWS;
            if is_enough && detail == Detail::Abridged {
                let rest = counted(value.size() - index, "more element");
                return rows.push(row("", "…", format!("and {rest}")));
            }
            let name = format!("{prefix}{}", position(value, index));
            match (value.element(index), value.ty()) {
                (Scalar::Integer(number) | Scalar::Logical(number), ty) => {
                    // A BOZ literal has no kind.
                    let kind = ty.kind().unwrap_or(16);
                    rows.push(integer_row(&name, number.cast_unsigned(), kind));
                }
                (Scalar::Real(real), _) => rows.extend(real_rows(&name, real)),
                (Scalar::Complex(real, imaginary), _) => {
                    rows.extend(real_rows(&format!("{name}%re"), real));
                    rows.extend(real_rows(&format!("{name}%im"), imaginary));
                }
                (Scalar::Character(text), _) => {
                    rows.push(character_row(&name, text.bytes(), detail))
                }
                (Scalar::Structure(values), Type::Derived(id)) => {
                    let components = &self.program[id].components;
                    for (component, value) in components.iter().zip(values.iter()) {
                        let path = format!("{name}%{}", component.name);
                        self.bit_rows(&path, value, detail, rows);
                    }
                }
                (Scalar::Structure(_) | Scalar::Null | Scalar::Target(_), _) => {}
            }
        }
    }
}

fn row(name: &str, what: &str, text: String) -> Row {
    vec![styled(FAINT, format!("{name} {what}").trim_start()), text]
}

/// The bits in hexadecimal, and in binary as `groups`.
fn bits_row(name: &str, bits: u128, kind: Kind, groups: &[String]) -> Row {
    let text = format!("{}  {}", hexadecimal(bits, kind), groups.join(" "));
    row(name, "bits", text)
}

fn integer_row(name: &str, bits: u128, kind: Kind) -> Row {
    let byte = |index| format!("{:08b}", bits >> (8 * index) & 0xff);
    let bytes: Vec<_> = (0..kind).rev().map(byte).collect();
    bits_row(name, bits, kind, &[styled(VALUE, bytes.join(" "))])
}

fn character_row(name: &str, text: &[u8], detail: Detail) -> Row {
    let shown = match detail {
        Detail::Abridged => &text[..text.len().min(MOST_CHARACTERS)],
        Detail::Full => text,
    };
    let mut bytes: String = shown.iter().map(|byte| format!("{byte:02x} ")).collect();
    if shown.len() < text.len() {
        bytes.push('…');
    }
    row(name, "bytes", bytes)
}

/// The binary form is split into sign, exponent and significand.
fn real_rows(name: &str, real: Real) -> [Row; 2] {
    let mut fields = Vec::new();
    for (style, (bits, width)) in [NOTICE, TYPE, VALUE].into_iter().zip(real.bit_fields()) {
        let width = width as usize;
        fields.push(styled(style, format!("{bits:0width$b}")));
    }
    [
        bits_row(name, real.bits, real.kind, &fields),
        row(name, "exact", real.exact_decimal()),
    ]
}
