//! `explain CODE`: a diagnostic's rule, a wrong example and its repair.

use super::style::{Align, BAD, FAINT, HEADING, VALUE, columns, indent, styled, wrap};
use crate::diagnostic::{Code, codes};

pub fn explain(code: &Code) -> String {
    let title = styled(HEADING, format!("{}: {}", code.id, code.name));
    let mut text = format!("{title}\n\n{}", wrap(code.rule));
    if let Some(example) = &code.example {
        let wrong = match example.options {
            "" => styled(BAD, "Wrong"),
            options => styled(BAD, format!("Wrong under {options}")),
        };
        text += &format!("\n{wrong}\n{}", indent(example.wrong));
        let repaired = styled(VALUE.bold(), "Repaired");
        text += &format!("\n{repaired}\n{}", indent(example.repaired));
    }
    if code.id.starts_with('W') {
        let hint = styled(FAINT, format!("Switch it off with -Wno-{}.", code.name));
        text += &format!("\n{hint}\n");
    }
    text
}

/// The id and the name of every code.
pub fn index() -> String {
    let rows: Vec<_> = codes::all()
        .map(|code| vec![styled(HEADING, code.id), code.name.to_owned()])
        .collect();
    columns(&rows, Align::Left)
}
