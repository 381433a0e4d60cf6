//! A diagnostic as one line of text, or as JSON.

use super::{Diagnostic, Severity};
use crate::source::{SourceMap, Span};
use serde_json::{Value, json};

impl Severity {
    pub fn as_str(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

impl Diagnostic {
    /// `file:line:column: error[CODE]: message`, without a line end. `fexprc` stands for a missing
    /// place.
    pub fn to_short(&self, map: &SourceMap) -> String {
        let place = match map.position(self.span) {
            Some(position) => format!("{}:{}:{}", position.file, position.line, position.column),
            None => "fexprc".to_owned(),
        };
        printable(&format!("{place}: {}", self.headline()))
    }

    /// An object whose place fields are null if the diagnostic has no place.
    pub fn to_json(&self, map: &SourceMap) -> Value {
        let labels = self
            .labels
            .iter()
            .map(|(span, text)| with_place(json!({ "message": text }), *span, map));
        let object = json!({
            "severity": self.severity.as_str(),
            "code": self.code.id,
            "name": self.code.name,
            "message": self.message,
        });
        let mut object = with_place(object, self.span, map);
        object["labels"] = labels.collect();
        object["notes"] = json!(self.notes);
        object["help"] = json!(self.help);
        object
    }

    pub(super) fn headline(&self) -> String {
        format!("{}: {}", self.kind(), self.message)
    }

    /// As in `error[E0112]`.
    pub(super) fn kind(&self) -> String {
        format!("{}[{}]", self.severity.as_str(), self.code.id)
    }
}

/// Adds the fields of a place to a JSON object. The end is just after the last character.
pub fn with_place(mut object: Value, span: Span, map: &SourceMap) -> Value {
    let start = map.position(span);
    let end = map.position(Span::at(span.end)).or(start);
    object["file"] = json!(start.map(|position| position.file));
    object["line"] = json!(start.map(|position| position.line));
    object["column"] = json!(start.map(|position| position.column));
    object["end_line"] = json!(end.map(|position| position.line));
    object["end_column"] = json!(end.map(|position| position.column));
    object
}

/// Replaces each character that would break a line or command a terminal.
pub fn printable(text: &str) -> String {
    // Besides control characters, these are the line separators and the marks that reverse text.
    let is_harmful = |character: char| {
        character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let replace = |character| match character {
        '\t' => '\t',
        '\n' | '\x0c' => ' ',
        _ if is_harmful(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}
