//! REAL values to and from decimal digits.

use super::{Kind, Real};
use rug::float::Round;
use rug::{Float, Integer};
use std::fmt;

/// So many digits tell any two values of REAL(16) apart.
const MOST_DIGITS: usize = 36;

/// A magnitude in decimal: 0.0125 is `125`, with the exponent -2.
struct Digits {
    text: String,
    /// The power of ten of the first digit.
    exponent: i32,
}

impl Real {
    /// Correctly rounds a literal without its kind. Overflow gives `None`.
    pub fn parse(text: &str, kind: Kind) -> Option<Self> {
        let text = text.replace(['d', 'D', 'q', 'Q'], "e");
        let value = match kind {
            4 => text.parse::<f32>().ok()?.into(),
            8 => text.parse::<f64>().ok()?.into(),
            _ => Self::nearest(Float::parse(text).ok()?, kind).value,
        };
        value.is_finite().then_some(value)
    }

    /// The fewest digits that read back as this finite magnitude.
    fn shortest(self) -> Digits {
        let scientific = match self.to_f64() {
            Some(value) if self.kind == 4 => format!("{:e}", value as f32),
            Some(value) => format!("{value:e}"),
            None => self.shortest_by_trial(),
        };
        let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        Digits {
            text: digits.replace('.', ""),
            exponent: exponent.parse().unwrap_or(0),
        }
    }

    /// For the kinds that Rust cannot print.
    fn shortest_by_trial(self) -> String {
        let value = self.to_float();
        let spell = |count, round| {
            let (_, digits, exponent) = value.to_sign_string_exp_round(10, Some(count), round);
            let (first, rest) = digits.split_at(1);
            format!("{first}.{rest}0e{}", exponent.unwrap_or(1) - 1)
        };
        for count in 1..=MOST_DIGITS {
            // Above a power of two the gap is wider, so digits rounded up may serve where the nearest do not.
            for round in [Round::Nearest, Round::Up] {
                let text = spell(count, round);
                if Self::parse(&text, self.kind) == Some(self) {
                    return text;
                }
            }
        }
        spell(MOST_DIGITS, Round::Nearest)
    }

    /// Every digit of this finite magnitude.
    fn all_digits(self) -> Digits {
        let (significand, exponent) = self.split();
        // Halving is multiplying by five and moving the point.
        let factor = if exponent < 0 { 5 } else { 2 };
        let point = exponent.min(0) as i32;
        let scale = Integer::from(Integer::u_pow_u(factor, exponent.unsigned_abs() as u32));
        let text = (scale * significand).to_string();
        let exponent = match significand {
            0 => 0,
            _ => text.len() as i32 - 1 + point,
        };
        Digits { text, exponent }
    }

    /// The exact value, as `0.100000001490116119384765625`.
    pub fn exact_decimal(self) -> String {
        self.spell(Self::all_digits)
    }

    fn spell(self, find_digits: fn(Real) -> Digits) -> String {
        let sign = if self.is_negative() { "-" } else { "" };
        if self.is_nan() {
            return "NaN".to_owned();
        }
        if !self.is_finite() {
            return format!("{sign}Infinity");
        }
        let Digits { text, exponent } = find_digits(self.abs());
        format!("{sign}{}", with_point(&text, exponent))
    }
}

/// Digits as a number, given the power of ten of the first.
pub(super) fn with_point(digits: &str, exponent: i32) -> String {
    let digits = digits.trim_end_matches('0');
    let point_after = |whole: usize| {
        let digits = format!("{digits:0<width$}", width = whole + 1);
        format!("{}.{}", &digits[..whole], &digits[whole..])
    };
    match exponent {
        0..16 => point_after(exponent as usize + 1),
        -4..0 => format!("0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
        _ => format!("{}e{exponent}", point_after(1)),
    }
}

/// The shortest digits that read back exactly, as `0.1` or `1.5e-40`, without a kind suffix.
impl fmt::Display for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.spell(Self::shortest))
    }
}
