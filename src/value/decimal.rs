//! REAL values to and from decimal digits.

use super::{Kind, Real};
use rug::float::Round;
use rug::{Float, Integer};
use std::fmt;

impl Real {
    /// Correctly rounds a literal without its kind. Overflow gives `None`.
    pub fn parse(text: &str, kind: Kind) -> Option<Self> {
        let text = text.replace(['d', 'D', 'q', 'Q'], "e");
        let value = match kind {
            4 => text.parse::<f32>().ok()?.into(),
            8 => text.parse::<f64>().ok()?.into(),
            _ => Self::nearest(Float::parse(text).ok()?, kind).0,
        };
        value.is_finite().then_some(value)
    }

    /// The fewest digits that read back as this finite magnitude, and the power of ten of the first.
    fn shortest(self) -> (String, i32) {
        let scientific = match self.native() {
            Some(value) if self.kind == 4 => format!("{:e}", value as f32),
            Some(value) => format!("{value:e}"),
            None => {
                let value = self.to_float();
                let spell = |count, round| {
                    let (_, digits, exponent) =
                        value.to_sign_string_exp_round(10, Some(count), round);
                    let (first, rest) = digits.split_at(1);
                    format!("{first}.{rest}0e{}", exponent.unwrap_or(1) - 1)
                };
                // Above a power of two the gap is wider, so digits rounded up may serve where the nearest do not.
                let mut candidates = (1..=36)
                    .flat_map(|count| [spell(count, Round::Nearest), spell(count, Round::Up)]);
                let found = candidates.find(|text| Self::parse(text, self.kind) == Some(self));
                found.unwrap_or_else(|| spell(36, Round::Nearest))
            }
        };
        let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        (digits.replace('.', ""), exponent.parse().unwrap_or(0))
    }

    /// Every digit of this finite magnitude, and the power of ten of the first.
    fn all_digits(self) -> (String, i32) {
        let (significand, exponent) = self.split();
        // Halving is multiplying by five and moving the point.
        let (factor, point) = if exponent < 0 {
            (5, exponent as i32)
        } else {
            (2, 0)
        };
        let scale = Integer::from(Integer::u_pow_u(factor, exponent.unsigned_abs() as u32));
        let digits = (scale * significand).to_string();
        let first = if significand == 0 {
            0
        } else {
            digits.len() as i32 - 1 + point
        };
        (digits, first)
    }

    /// The exact value, as `0.100000001490116119384765625`.
    pub fn exact_decimal(self) -> String {
        self.spell(Self::all_digits)
    }

    fn spell(self, digits: fn(Real) -> (String, i32)) -> String {
        let sign = if self.is_negative() { "-" } else { "" };
        if !self.is_finite() {
            return if self.is_nan() {
                "NaN".to_owned()
            } else {
                format!("{sign}Infinity")
            };
        }
        let (digits, exponent) = digits(self.abs());
        let digits = digits.trim_end_matches('0');
        let with_point = |whole: usize| {
            let digits = format!("{digits:0<width$}", width = whole + 1);
            format!("{sign}{}.{}", &digits[..whole], &digits[whole..])
        };
        match exponent {
            0..16 => with_point(exponent as usize + 1),
            -4..0 => format!("{sign}0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
            _ => format!("{}e{exponent}", with_point(1)),
        }
    }
}

/// The shortest digits that read back exactly, as `0.1` or `1.5e-40`, without a kind suffix.
impl fmt::Display for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.spell(Self::shortest))
    }
}
