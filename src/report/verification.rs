//! `check --verify`: compares each folded initializer with what generated code computes.

use super::Report;
use super::bits::ulps;
use super::style::{FAINT, NOTICE, paint};
use super::value::position;
use crate::codegen;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::VERIFICATION_FAILED;
use crate::intrinsic::Intrinsic;
use crate::sema::Record;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Constant, Scalar, Type};

#[derive(Default)]
pub struct Verification {
    pub identical: u64,
    /// Of derived type, or a literal, which has nothing to compute.
    pub skipped: u64,
    /// A line for each difference within the bound.
    pub tolerated: Vec<String>,
    pub failed: u64,
}

impl Report<'_> {
    /// Adds to the tally, and returns an error for each difference beyond `bound`.
    pub fn verify(
        self,
        records: &[&Record],
        bound: u64,
        tally: &mut Verification,
    ) -> Result<Vec<Diagnostic>, codegen::Error> {
        let mut chosen = Vec::new();
        for record in records.iter().filter(|record| record.initializes.is_some()) {
            match &record.expression.kind {
                ExpressionKind::Folded { value, .. } if value.ty().kind().is_some() => chosen.push((*record, value)),
                _ => tally.skipped += 1,
            }
        }
        let expressions: Vec<_> = chosen.iter().map(|(record, _)| &record.expression).collect();
        let images = codegen::compute(self.program, self.sources, &expressions)?;
        let mut failures = Vec::new();
        for ((Record { expression, entity, .. }, folded), image) in chosen.into_iter().zip(images) {
            let computed = Constant::from_bytes(folded.ty(), folded.length(), folded.shape(), &image);
            let distances =
                (0..folded.size()).map(|index| (distance(&folded.element(index), &computed.element(index)), index));
            let Some((distance @ 1.., index)) = distances.max_by_key(|&(distance, index)| (distance, !index)) else {
                tally.identical += 1;
                continue;
            };
            let name = format!("{}{}", entity.map_or("", |name| name.as_str()), position(folded, index));
            let (folded, computed) = (self.element(folded, index), self.element(&computed, index));
            let apart = if distance == u128::MAX { String::new() } else { format!(", {distance} ulp apart") };
            let message = format!("`{name}` folds to {folded} but is {computed} at run time");
            let allowed = if calls_library(expression) { bound } else { 0 };
            if distance <= u128::from(allowed) {
                tally.tolerated.push(format!(
                    "{}: {message}{}",
                    paint(FAINT, self.place(expression.span)),
                    paint(NOTICE, apart)
                ));
                continue;
            }
            let failure = Diagnostic::error(&VERIFICATION_FAILED, expression.span, message + &apart);
            let failure = failure.label(expression.span, format!("the bound for this is {allowed} ulp"));
            failures.push(match allowed {
                0 => failure,
                _ => {
                    failure.help("cancellation can magnify the library's last-place error; `--max-ulps` sets the bound")
                }
            });
        }
        tally.failed += failures.len() as u64;
        Ok(failures)
    }
}

/// In units in the last place. Values that are not floating-point are equal or as far apart as can be.
fn distance(folded: &Scalar, computed: &Scalar) -> u128 {
    match (folded, computed) {
        _ if folded == computed => 0,
        (Scalar::Real(folded), Scalar::Real(computed)) => ulps(*folded, *computed),
        (Scalar::Complex(re, im), Scalar::Complex(other_re, other_im)) => {
            ulps(*re, *other_re).max(ulps(*im, *other_im))
        }
        _ => u128::MAX,
    }
}

/// Whether generated code may round otherwise than the folder, which always rounds correctly.
fn calls_library(expression: &Expression) -> bool {
    use Intrinsic::*;
    let is_complex = |operand: &Expression| matches!(operand.ty, Type::Complex(_));
    let expression = expression.unfolded();
    let mut found = match &expression.kind {
        ExpressionKind::Binary(Binary::Power, _, exponent) if !matches!(exponent.ty, Type::Integer(_)) => true,
        ExpressionKind::Binary(Binary::Power | Binary::Multiply | Binary::Divide, left, _) => is_complex(left),
        ExpressionKind::Intrinsic(Abs | Sqrt | Product | DotProduct | Matmul, arguments) => {
            arguments.iter().flatten().any(is_complex)
        }
        ExpressionKind::Intrinsic(intrinsic, _) => matches!(
            intrinsic,
            Acos | Acosh
                | Asin
                | Asinh
                | Atan
                | Atan2
                | Atanh
                | BesselJ0
                | BesselJ1
                | BesselJn
                | BesselJnRange
                | BesselY0
                | BesselY1
                | BesselYn
                | BesselYnRange
                | Cos
                | Cosh
                | Erf
                | Erfc
                | ErfcScaled
                | Exp
                | Gamma
                | Hypot
                | Log
                | Log10
                | LogGamma
                | Norm2
                | Sin
                | Sinh
                | Tan
                | Tanh
        ),
        _ => false,
    };
    expression.for_each_operand(&mut |operand| found = found || calls_library(operand));
    found
}
