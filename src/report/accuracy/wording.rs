//! The figures of a constant as rows of a table, as lines under a value, and as JSON.

use crate::fold::exact::{Accuracy, Assumption, Finding, HIGHEST_PRECISION, Unknown};
use crate::report::json::array;
use crate::report::style::{
    Align, FAINT, HEADING, NOTICE, VALUE, columns, counted, indent, shorten, styled,
};
use crate::report::{Detail, Report};
use crate::sema::Record;
use crate::source::{Name, Span};
use crate::value::exact::{Doubt, Figures, Ulps};
use serde_json::{Value, json};

/// `eval` shows so many numbers of an array, and then the worst.
const MOST_LINES: usize = 20;
const MOST_ASSUMPTIONS: usize = 3;

/// What is known of one constant, in words.
pub struct Entry {
    pub span: Span,
    place: String,
    place_json: Value,
    name: Option<Name>,
    numbers: Vec<Number>,
    assumed: Vec<String>,
}

struct Number {
    path: String,
    value: String,
    /// Or why there are none.
    figures: Result<Figures, String>,
}

impl Number {
    fn new(report: Report, finding: Finding) -> Self {
        Self {
            value: report.brief(&finding.value),
            path: finding.path,
            figures: finding.figures.map_err(|why| reason(report, why)),
        }
    }

    /// The digits, the ulps, and a remark.
    fn cells(&self) -> [String; 3] {
        let unknown = || styled(NOTICE, "unknown");
        let figures = match &self.figures {
            Ok(figures) => figures,
            Err(why) => return [unknown(), unknown(), why.clone()],
        };
        let digits = figures.digits.to_string();
        match (&figures.ulps, &figures.exact) {
            (Ulps::Zero, _) => ["all".to_owned(), "0".to_owned(), "exact".to_owned()],
            (ulps, Some(exact)) => [digits, ulps.to_string(), exact.clone()],
            (_, None) => [digits, unknown(), "cannot be told from zero".to_owned()],
        }
    }

    fn sentence(&self) -> String {
        let figures = match &self.figures {
            Ok(figures) => figures,
            Err(why) => return format!("accuracy unknown: {why}"),
        };
        let digits = counted(figures.digits.into(), "correct digit");
        match (&figures.ulps, &figures.exact) {
            (Ulps::Zero, _) => "exact: all digits are correct, error 0 ulp".to_owned(),
            (Ulps::Count(_), Some(exact)) => {
                format!(
                    "{digits}, error {} ulp; the exact value is {exact}",
                    figures.ulps
                )
            }
            (_, Some(exact)) => format!("{digits}; the exact value is {exact}"),
            (_, None) => {
                format!("{digits}, error in ulps unknown; the exact value cannot be told from zero")
            }
        }
    }

    fn json(&self) -> Value {
        let figures = self.figures.as_ref().ok();
        json!({
            "path": self.path,
            "value": self.value,
            "digits": figures.map(|it| it.digits),
            "ulps": figures.map_or("unknown".to_owned(), |it| it.ulps.to_string()),
            "exact": figures.and_then(|it| it.exact.as_ref()),
            "unknown": self.figures.as_ref().err(),
        })
    }
}

impl Entry {
    pub(super) fn new(report: Report, record: &Record, accuracy: Accuracy) -> Self {
        let span = record.expression.span;
        let numbers = accuracy
            .findings
            .into_iter()
            .map(|it| Number::new(report, it));
        let assumed = accuracy.assumed.iter().map(|assumption| match assumption {
            Assumption::Constant(id) => report.program[*id].name.to_string(),
            Assumption::Expression(span) => shorten(&report.source(*span), 40),
        });
        Self {
            span,
            place: report.place(span),
            place_json: report.place_json(span),
            name: record.entity,
            numbers: numbers.collect(),
            assumed: assumed.collect(),
        }
    }

    /// The first of the numbers with the greatest error.
    fn worst(&self) -> Option<(&Number, &Figures)> {
        let known = self
            .numbers
            .iter()
            .filter_map(|it| Some((it, it.figures.as_ref().ok()?)));
        known.min_by(|(_, one), (_, other)| other.ulps.size().total_cmp(&one.ulps.size()))
    }

    fn first_unknown(&self) -> Option<&Number> {
        self.numbers.iter().find(|number| number.figures.is_err())
    }

    /// Those that speak for the whole.
    fn telling_numbers(&self) -> impl Iterator<Item = &Number> {
        let worst = self.worst().map(|(number, _)| number);
        worst.into_iter().chain(self.first_unknown())
    }

    fn assumption(&self) -> Option<String> {
        let shown = self.assumed.iter().take(MOST_ASSUMPTIONS);
        let mut names: Vec<_> = shown.map(|text| format!("`{text}`")).collect();
        if self.assumed.len() > MOST_ASSUMPTIONS {
            names.push(format!("{} more", self.assumed.len() - MOST_ASSUMPTIONS));
        }
        (!names.is_empty()).then(|| format!("assumed to be exact: {}", names.join(", ")))
    }

    fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.telling_numbers().map(|number| {
            let [digits, ulps, mut remark] = number.cells();
            if let Some(assumption) = self.assumption() {
                remark += &format!(" ({assumption})");
            }
            vec![
                styled(FAINT, &self.place),
                format!("{}{}", self.name.unwrap_or_default(), number.path),
                styled(VALUE, shorten(&number.value, 48)),
                digits,
                ulps,
                remark,
            ]
        })
    }

    /// What `eval` prints under the value.
    pub fn lines(&self, detail: Detail) -> String {
        let is_abridged = detail == Detail::Abridged && self.numbers.len() > MOST_LINES;
        let shown: Vec<&Number> = if is_abridged {
            self.telling_numbers().collect()
        } else {
            self.numbers.iter().collect()
        };
        let row = |number: &&Number| match number.path.as_str() {
            "" => vec![number.sentence()],
            path => vec![styled(FAINT, path), number.sentence()],
        };
        let mut text = columns(&shown.iter().map(row).collect::<Vec<_>>(), Align::Left);
        if is_abridged {
            text += &format!(
                "that is the worst of {} numbers; --all shows each\n",
                self.numbers.len()
            );
        }
        text += &self.assumption().unwrap_or_default();
        indent(&text)
    }

    fn json(&self) -> String {
        let mut object = self.place_json.clone();
        object["entity"] = json!(self.name.as_deref());
        object["assumed"] = json!(self.assumed);
        object["numbers"] = self.numbers.iter().map(Number::json).collect();
        object.to_string()
    }
}

/// The table of `check`, and the counts.
pub fn summary(entries: &[Entry]) -> String {
    let mut exact = 0;
    let mut near = 0;
    let mut far = 0;
    let mut unknown = 0;
    for entry in entries {
        match entry
            .worst()
            .map_or(0.0, |(_, figures)| figures.ulps.size())
        {
            ulps if ulps > 1.0 => far += 1,
            _ if entry.first_unknown().is_some() => unknown += 1,
            ulps if ulps > 0.0 => near += 1,
            _ => exact += 1,
        }
    }
    let heading = [
        "PLACE",
        "CONSTANT",
        "VALUE",
        "DIGITS",
        "ULPS",
        "EXACT VALUE",
    ];
    let mut rows: Vec<_> = entries.iter().flat_map(Entry::rows).collect();
    if !rows.is_empty() {
        rows.insert(0, heading.map(|title| styled(HEADING, title)).to_vec());
    }
    let table = columns(&rows, Align::Left);
    let all = counted(entries.len() as u64, "REAL or COMPLEX constant");
    format!(
        "{table}{all}: {exact} exact, {near} within 1 ulp, {far} further off, {unknown} unknown\n"
    )
}

fn reason(report: Report, why: Unknown) -> String {
    let quoted = |span| format!("`{}`", shorten(&report.source(span), 40));
    match why {
        Unknown::Doubt(Doubt::Imprecise, span) => {
            format!("{HIGHEST_PRECISION} bits do not settle {}", quoted(span))
        }
        Unknown::Doubt(Doubt::Undefined, span) => {
            format!("without rounding, {} has no value", quoted(span))
        }
        Unknown::Doubt(Doubt::NotFinite, span) => {
            format!("{} meets an infinity or a NaN", quoted(span))
        }
        Unknown::Doubt(Doubt::TooCostly, span) => format!("{} would take too long", quoted(span)),
        Unknown::Decided(span) => format!("without rounding, {} comes out otherwise", quoted(span)),
        Unknown::Unsupported(span) => format!("{} has no exact counterpart", quoted(span)),
        Unknown::Function(span) => format!(
            "{} runs a function, whose steps are not followed",
            quoted(span)
        ),
        Unknown::TooMuchWork => "it takes more work than --max-fold-work allows".to_owned(),
    }
}

/// The field of a JSON document. `line_break` goes around each entry, and may be empty.
pub fn json_field(entries: &[Entry], line_break: &str) -> (&'static str, String) {
    let entries: Vec<_> = entries.iter().map(Entry::json).collect();
    ("accuracy", array(&entries, line_break))
}
