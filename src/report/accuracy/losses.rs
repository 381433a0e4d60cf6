//! The warning for a constant that has lost many digits, at the operation that lost them.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::traps::{LOST_DIGITS, NARROW_CMPLX, NARROW_LITERAL};
use crate::fold::exact::{Accuracy, Finding, Loss, Mechanism};
use crate::report::Report;
use crate::report::style::{counted, shorten};
use crate::source::{Name, Span};
use crate::value::exact::{Figures, Ulps};
use crate::value::{Real, Scalar};
use rustc_hash::FxHashSet;

/// An error of so many ulps, which is three digits, draws the warning.
const MANY_ULPS: f64 = 1000.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Value,
    /// An operand of `<` or its like. In `error < 1e-10` the last digits do not matter.
    Tolerance,
}

pub struct Losses<'a> {
    report: Report<'a>,
    /// Where other warnings already tell of a value that is too narrow, in order.
    narrow_values: Vec<Span>,
    /// An operation gets one warning, however many constants inherit its error.
    blamed: FxHashSet<Span>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Losses<'a> {
    pub fn new(report: Report<'a>, earlier: &[Diagnostic]) -> Self {
        let is_narrow =
            |it: &&Diagnostic| [NARROW_LITERAL.id, NARROW_CMPLX.id].contains(&it.code.id);
        let mut narrow_values: Vec<_> =
            earlier.iter().filter(is_narrow).map(|it| it.span).collect();
        narrow_values.sort();
        Self {
            report,
            narrow_values,
            blamed: FxHashSet::default(),
            warnings: Vec::new(),
        }
    }

    pub fn into_warnings(self) -> Vec<Diagnostic> {
        self.warnings
    }

    /// Looks at the constant at `span`, which may have a name.
    pub fn examine(
        &mut self,
        accuracy: &Accuracy,
        span: Span,
        name: Option<Name>,
        purpose: Purpose,
    ) {
        let largest = accuracy.findings.iter().filter_map(magnitude).max();
        for finding in &accuracy.findings {
            let Ok(figures) = &finding.figures else {
                continue;
            };
            if figures.ulps.size() < MANY_ULPS || is_noise_in_table(finding, figures, largest) {
                continue;
            }
            let loss = finding.loss.unwrap_or(Loss {
                span,
                mechanism: Mechanism::Magnification,
                bits: 0.0,
            });
            let is_excused = matches!(loss.mechanism, Mechanism::Widening(_))
                && (purpose == Purpose::Tolerance || self.is_reported_as_narrow(loss.span));
            if is_excused || !self.blamed.insert(loss.span) {
                continue;
            }
            let subject = match (name, finding.path.as_str()) {
                (Some(name), path) => format!("`{name}{path}`"),
                (None, "") => format!("`{}`", shorten(&self.report.source(span), 40)),
                (None, path) => format!("`{path}` of this value"),
            };
            let warning = self.warning(&subject, finding, figures, loss);
            self.warnings.push(if span.to(loss.span) == span {
                warning
            } else {
                warning.label(span, "this inherits the error")
            });
        }
    }

    fn is_reported_as_narrow(&self, span: Span) -> bool {
        let first = self
            .narrow_values
            .partition_point(|it| it.start < span.start);
        self.narrow_values
            .get(first)
            .is_some_and(|it| it.end <= span.end)
    }

    fn warning(
        &self,
        subject: &str,
        finding: &Finding,
        figures: &Figures,
        loss: Loss,
    ) -> Diagnostic {
        let digits = match figures.digits {
            0 => "no correct digit".to_owned(),
            count => format!("only {}", counted(count.into(), "correct digit")),
        };
        let exact = match &figures.exact {
            Some(exact) => format!("the exact value is {exact}"),
            None => "the exact value cannot be told from zero".to_owned(),
        };
        let value = self.report.brief(&finding.value);
        let message = format!("{subject} has {digits}: it is {value}, and {exact}");
        let (label, help) = advice(loss.mechanism);
        let warning = Diagnostic::warning(&LOST_DIGITS, loss.span, message);
        warning.label(loss.span, label).help(help)
    }
}

/// A label for the operation, and a help.
fn advice(mechanism: Mechanism) -> (String, &'static str) {
    let (label, help) = match mechanism {
        Mechanism::Widening(kind) => {
            let label = format!("this has only the digits of kind {kind}, and widening adds none");
            return (label, "give each operand the wider kind");
        }
        Mechanism::Cancellation => (
            "the leading digits cancel here, and rounding errors take their place",
            "rewrite the formula so that it subtracts no nearly equal values, or compute it in a wider kind",
        ),
        Mechanism::Summation => (
            "the terms cancel, or their rounding errors add up",
            "compute the sum in a wider kind",
        ),
        Mechanism::Magnification => (
            "this magnifies the rounding error of its operands",
            "rewrite the formula, or compute it in a wider kind",
        ),
        Mechanism::Jump => (
            "a rounding error moves this to another whole number",
            "use NINT or ANINT if the nearest whole number is meant",
        ),
        Mechanism::Underflow => (
            "this is below TINY, where the kind has fewer digits",
            "reorder the operations, or compute them in a wider kind",
        ),
    };
    (label.to_owned(), help)
}

/// The exponent of a number, or of its larger part. Zero has none.
fn magnitude(finding: &Finding) -> Option<i64> {
    let exponent = |part: Real| (part.is_finite() && !part.is_zero()).then(|| part.exponent());
    match finding.value.element(0) {
        Scalar::Real(real) => exponent(real),
        Scalar::Complex(real, imaginary) => exponent(real).max(exponent(imaginary)),
        _ => None,
    }
}

/// In a table of cosines, `cos(pi/2)` has no correct digit, yet its error is no greater than that of the others.
fn is_noise_in_table(finding: &Finding, figures: &Figures, largest: Option<i64>) -> bool {
    let (Some(own), Some(largest), Some(kind)) =
        (magnitude(finding), largest, finding.value.ty().kind())
    else {
        return false;
    };
    let last_place = largest - i64::from(Real::digits(kind));
    matches!(figures.ulps, Ulps::Infinite | Ulps::Unknown)
        && own <= last_place + MANY_ULPS.log2() as i64
}
