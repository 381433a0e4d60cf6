//! `explain CODE`: a diagnostic's rule, a wrong example and its repair.

use super::style::{Align, BAD, FAINT, HEADING, VALUE, columns, indent, paint, wrap};
use crate::diagnostic::{Code, codes};

pub fn explain(code: &Code) -> String {
    let mut text = format!(
        "{}\n\n{}",
        paint(HEADING, format!("{}: {}", code.id, code.name)),
        wrap(code.rule)
    );
    if let Some(example) = &code.example {
        let options = if example.options.is_empty() {
            String::new()
        } else {
            format!(" under {}", example.options)
        };
        text += &format!(
            "\n{}\n{}",
            paint(BAD, format!("Wrong{options}")),
            indent(example.wrong)
        );
        text += &format!(
            "\n{}\n{}",
            paint(VALUE.bold(), "Repaired"),
            indent(example.repaired)
        );
    }
    if code.id.starts_with('W') {
        text += &format!(
            "\n{}\n",
            paint(FAINT, format!("Switch it off with -Wno-{}.", code.name))
        );
    }
    text
}

pub fn index() -> String {
    let rows: Vec<_> = codes::all()
        .map(|code| vec![paint(HEADING, code.id), code.name.to_owned()])
        .collect();
    columns(&rows, Align::Left)
}
