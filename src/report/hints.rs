//! The values of named constants and of kinds, for an editor to show behind what gives them.

use super::facts::Inspector;
use super::style::shorten;
use crate::source::Span;
use crate::typed::{Role, VariableId};
use crate::value::Constant;
use rustc_hash::FxHashMap;

/// A hint stands within a line, so it must leave room for the code.
const MOST_CHARACTERS: usize = 48;

pub struct Hint {
    /// The expression, or the name of an enumerator that has none.
    pub after: Span,
    pub value: String,
}

impl<'a> Inspector<'a> {
    /// The hints for the places that are wanted, in order.
    pub fn hints(self, is_wanted: impl Fn(Span) -> bool) -> Vec<Hint> {
        let mut values = self.constant_values();
        values.extend(self.kind_values());
        values.retain(|&(span, _)| is_wanted(span));
        values.sort_by_key(|&(span, _)| span);
        values.dedup_by_key(|&mut (span, _)| span);
        let hint = |(after, value): (Span, &Constant)| {
            let value = self.report.brief(value);
            let is_news = !reads_as(&self.report.source(after), &value);
            let value = shorten(&value, MOST_CHARACTERS);
            is_news.then_some(Hint { after, value })
        };
        values.into_iter().filter_map(hint).collect()
    }

    fn constant_values(self) -> Vec<(Span, &'a Constant)> {
        let records = self.analyzer.records.iter();
        let initializers: FxHashMap<VariableId, Span> = records
            .filter_map(|record| Some((record.initializes?, record.expression.span)))
            .collect();
        let mut values = Vec::new();
        for (variable, id) in self.report.program.variables.iter().zip(0..) {
            let Role::Constant(value) = &variable.role else {
                continue;
            };
            // Analysis makes a constant of the literal in `'abc'(i:i)`, which has no name in the source.
            let written = self.report.sources.text(variable.span);
            let name = Some(variable.span).filter(|_| written.eq_ignore_ascii_case(&variable.name));
            let place = initializers.get(&VariableId(id)).copied().or(name);
            values.extend(place.map(|place| (place, value)));
        }
        values
    }

    /// The kinds of declarations. Those of literals, as in `1.0_dp`, would crowd the line.
    fn kind_values(self) -> impl Iterator<Item = (Span, &'a Constant)> {
        let records = self.analyzer.records.iter();
        records
            .filter(|record| record.context == "kind" && record.entity.is_some())
            .filter_map(|record| Some((record.expression.span, record.expression.value()?)))
    }
}

/// Whether the source already shows the value, as `2.50d0` does `2.5`.
fn reads_as(written: &str, value: &str) -> bool {
    let number = |text: &str| {
        let (digits, kind) = text.split_once('_').unwrap_or((text, ""));
        let is_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        let digits = digits.replace(['d', 'D'], "e");
        digits
            .parse::<f64>()
            .ok()
            .filter(|_| kind.chars().all(is_name))
    };
    let spelling = |text: &str| text.replace(' ', "").replace('"', "'").to_lowercase();
    spelling(written) == spelling(value)
        || number(written).is_some_and(|it| number(value) == Some(it))
}
