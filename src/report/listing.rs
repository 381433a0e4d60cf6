//! `check --list`: a row for each expression.

use super::Report;
use super::style::{Align, FAINT, HEADING, TYPE, VALUE, columns, paint, shorten};
use crate::sema::{Class, Record};

pub fn class_name(class: Class) -> &'static str {
    match class {
        Class::Initialization => "initialization",
        Class::Specification => "specification",
        Class::RunTime => "run-time",
    }
}

pub fn table(rows: Vec<Vec<String>>) -> String {
    let heading = [
        "PLACE",
        "EXPRESSION",
        "CONTEXT",
        "CLASS",
        "TYPE",
        "SHAPE",
        "VALUE",
    ]
    .map(|it| paint(HEADING, it));
    columns(
        &std::iter::once(heading.to_vec())
            .chain(rows)
            .collect::<Vec<_>>(),
        Align::Left,
    )
}

/// As in `upper bound of a`.
pub(super) fn context(record: &Record) -> String {
    match record.entity {
        Some(name) if record.context == "parameter" => format!("parameter {name}"),
        Some(name) => format!("{} of {name}", record.context),
        None => record.context.to_owned(),
    }
}

impl Report<'_> {
    pub fn row(self, record: &Record) -> Vec<String> {
        let expression = &record.expression;
        vec![
            paint(FAINT, self.place(expression.span)),
            shorten(&self.source(expression.span), 40),
            context(record),
            class_name(record.classification.class).to_owned(),
            paint(TYPE, self.type_text(expression.ty, expression.length)),
            expression.shape.to_string(),
            paint(
                VALUE,
                expression
                    .value()
                    .map_or(String::new(), |value| self.brief(value)),
            ),
        ]
    }
}
