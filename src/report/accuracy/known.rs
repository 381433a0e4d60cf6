//! The warning for a literal that is a short or mistyped copy of π, e or their like.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::traps::SHORT_COPY;
use crate::fold::exact::{Literal, Literals};
use crate::report::Report;
use crate::report::style::{counted, shorten};
use crate::sema::Record;
use crate::source::Span;
use crate::value::exact::{Enclosed, ExactArithmetic};
use crate::value::{Kind, Real};

/// Each name, with more digits than any kind holds.
#[rustfmt::skip]
const IRRATIONALS: &[(&str, &str)] = &[
    ("π", "3.14159265358979323846264338327950288419717"),
    ("2π", "6.28318530717958647692528676655900576839434"),
    ("4π", "12.5663706143591729538505735331180115367887"),
    ("π/2", "1.57079632679489661923132169163975144209858"),
    ("π/4", "0.785398163397448309615660845819875721049292"),
    ("1/π", "0.318309886183790671537767526745028724068919"),
    ("2/π", "0.636619772367581343075535053490057448137839"),
    ("1/(2π)", "0.159154943091895335768883763372514362034460"),
    ("π²", "9.86960440108935861883449099987615113531370"),
    ("sqrt(π)", "1.77245385090551602729816748334114518279755"),
    ("sqrt(2π)", "2.50662827463100050241576528481104525300699"),
    ("sqrt(π/2)", "1.25331413731550025120788264240552262650349"),
    ("sqrt(2/π)", "0.797884560802865355879892119868763736951717"),
    ("1/sqrt(π)", "0.564189583547756286948079451560772585844051"),
    ("2/sqrt(π)", "1.12837916709551257389615890312154517168810"),
    ("1/sqrt(2π)", "0.398942280401432677939946059934381868475859"),
    ("log(2π)/2", "0.918938533204672741780329736405617639861397"),
    ("π/180", "0.0174532925199432957692369076848861271344287"),
    ("180/π", "57.2957795130823208767981548141051703324055"),
    ("e", "2.71828182845904523536028747135266249775725"),
    ("1/e", "0.367879441171442321595523770161460867445811"),
    ("log(2)", "0.693147180559945309417232121458176568075500"),
    ("1/log(2)", "1.44269504088896340735992468100189213742665"),
    ("log(10)", "2.30258509299404568401799145468436420760110"),
    ("1/log(10)", "0.434294481903251827651128918916605082294397"),
    ("log10(2)", "0.301029995663981195213738894724493026768190"),
    ("sqrt(2)", "1.41421356237309504880168872420969807856967"),
    ("1/sqrt(2)", "0.707106781186547524400844362104849039284836"),
    ("sqrt(3)", "1.73205080756887729352744634150587236694281"),
    ("sqrt(3)/2", "0.866025403784438646763723170752936183471403"),
    ("1/sqrt(3)", "0.577350269189625764509148780501957455647602"),
    ("sqrt(5)", "2.23606797749978969640917366873127623544062"),
    ("(sqrt(5) + 1)/2", "1.61803398874989484820458683436563811772031"),
    ("(sqrt(5) - 1)/2", "0.618033988749894848204586834365638117720309"),
    ("Euler's γ", "0.577215664901532860606512090082402431042159"),
];

/// A long literal near one of these is no mistyped copy, but more likely a coefficient of a fitted polynomial.
const FRACTIONS: &[(&str, &str)] = &[
    ("1/3", "0.333333333333333333333333333333333333333333"),
    ("2/3", "0.666666666666666666666666666666666666666667"),
    ("1/6", "0.166666666666666666666666666666666666666667"),
];

/// A literal with fewer digits could match by chance.
const FEWEST_DIGITS: usize = 5;

/// An array with more elements is a table of data, where some number matches by chance sooner.
const LARGEST_NON_TABLE: u64 = 16;

/// A literal that has so many of the first digits right is a copy, whatever follows them.
const TELLING_DIGITS: usize = 9;

/// A copy that is no further than this from the true value, in ulps, is good enough.
const TOLERATED_ULPS: u128 = 4;

/// A value that ends in so many zero bits was cut short on purpose, as the head of a constant that is split in two.
const DELIBERATE_ZERO_BITS: u32 = 10;

const ARITHMETIC: ExactArithmetic = ExactArithmetic { precision: 256 };

pub fn short_copies(report: Report, record: &Record, literals: &Literals) -> Vec<Diagnostic> {
    let whole = record.expression.span;
    let mut warnings = Vec::new();
    for (&span, literal) in literals.range(Span::at(whole.start)..Span::at(whole.end)) {
        let Literal::Real(text, kind) = literal else {
            continue;
        };
        let candidate = Candidate {
            text,
            kind: *kind,
            span,
            setting: match record.context {
                "parameter" if span == whole => Setting::Named,
                _ if record.expression.shape.size() > Some(LARGEST_NON_TABLE) => Setting::InTable,
                _ => Setting::Other,
            },
        };
        warnings.extend(candidate.warning(report));
    }
    warnings
}

struct Candidate<'a> {
    text: &'a str,
    kind: Kind,
    span: Span,
    setting: Setting,
}

/// How likely a literal is to match by chance depends on where it stands.
#[derive(Clone, Copy)]
enum Setting {
    /// It is the whole value of a named constant.
    Named,
    InTable,
    Other,
}

impl Candidate<'_> {
    fn warning(&self, report: Report) -> Option<Diagnostic> {
        let rough: f64 = self.text.replace(['d', 'q'], "e").parse().ok()?;
        let written = self.significant_digits();
        let is_near = |known: &str| {
            known
                .parse()
                .is_ok_and(|it: f64| (rough - it).abs() < it / 100.0)
        };
        let copies = |(name, known): &&(&str, &str), digits: usize| {
            written >= self.fewest_digits(name)
                && is_near(known)
                && self.agrees(known, digits) == Ok(true)
        };
        let irrational = IRRATIONALS
            .iter()
            .find(|it| copies(it, written.min(TELLING_DIGITS)));
        let (name, known) =
            irrational.or_else(|| FRACTIONS.iter().find(|it| copies(it, written)))?;

        let value = Real::parse(self.text, self.kind)?;
        let best = Real::parse(known, self.kind)?;
        let ulps = value.steps_to(best).filter(|ulps| *ulps > TOLERATED_ULPS)?;
        let right = (1..=written)
            .take_while(|digits| self.agrees(known, *digits) == Ok(true))
            .count();
        let literal = shorten(&report.source(self.span), 60);
        let digits = counted(right as u64, "digit");
        let message = if right == written {
            format!("`{literal}` is {name} to only {digits}")
        } else if value.split().0.trailing_zeros() >= DELIBERATE_ZERO_BITS {
            return None;
        } else {
            format!("`{literal}` is {name} for {digits}, and then differs")
        };
        let label = format!("{ulps} ulp from the nearest REAL({}) to {name}", self.kind);
        let warning = Diagnostic::warning(&SHORT_COPY, self.span, message).label(self.span, label);
        Some(warning.help(format!("write `{}`", self.respelled(best, &literal))))
    }

    fn significant_digits(&self) -> usize {
        let significand = self.text.split(['e', 'd', 'q']).next().unwrap_or_default();
        significand.replace('.', "").trim_matches('0').len()
    }

    /// `3.14` is any number in a call, but is meant for π when it gets a name.
    fn fewest_digits(&self, name: &str) -> usize {
        match (self.setting, name) {
            (Setting::Named, "π") => 3,
            (Setting::Named, "e") => 4,
            (Setting::InTable, _) => FEWEST_DIGITS + 2,
            _ => FEWEST_DIGITS,
        }
    }

    /// Whether it is as near to a known number as rounding or cutting that to so many digits would leave it.
    fn agrees(&self, known: &str, digits: usize) -> Enclosed<bool> {
        let leading_place = known.parse().map_or(0.0, f64::log10).floor() as i128;
        let unit = ARITHMETIC.integer_power(&10.into(), leading_place + 1 - digits as i128)?;
        let gap =
            ARITHMETIC.subtract(&ARITHMETIC.decimal(self.text)?, &ARITHMETIC.decimal(known)?)?;
        // Cutting lowers a number by less than a unit, and rounding raises it by at most a half.
        let excess = ARITHMETIC.max(&gap.negated(), &ARITHMETIC.add(&gap, &gap)?);
        Ok(ARITHMETIC.compare(&excess, &unit)?.is_lt())
    }

    /// A value as a literal whose kind is given in the same way as this one's.
    fn respelled(&self, value: Real, literal: &str) -> String {
        match literal.split_once('_') {
            Some((_, kind)) => format!("{value}_{kind}"),
            None if self.text.contains('d') => format!("{value}d0"),
            None if self.text.contains('q') => format!("{value}q0"),
            None => value.to_string(),
        }
    }
}
