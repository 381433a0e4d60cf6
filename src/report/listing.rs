//! `check --list`: a row for each expression.

use super::Report;
use super::style::{Align, FAINT, HEADING, TYPE, VALUE, columns, shorten, styled};
use crate::sema::{Class, Record};

pub fn class_name(class: Class) -> &'static str {
    match class {
        Class::Initialization => "initialization",
        Class::Specification => "specification",
        Class::RunTime => "run-time",
    }
}

pub fn table(mut rows: Vec<Vec<String>>) -> String {
    let heading = [
        "PLACE",
        "EXPRESSION",
        "CONTEXT",
        "CLASS",
        "TYPE",
        "SHAPE",
        "VALUE",
    ]
    .map(|title| styled(HEADING, title));
    rows.insert(0, heading.to_vec());
    columns(&rows, Align::Left)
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
        let value = expression.value().map(|value| self.brief(value));
        vec![
            styled(FAINT, self.place(expression.span)),
            shorten(&self.source(expression.span), 40),
            context(record),
            class_name(record.classification.class).to_owned(),
            styled(TYPE, self.type_text(expression.ty, expression.length)),
            expression.shape.to_string(),
            styled(VALUE, value.unwrap_or_default()),
        ]
    }
}
