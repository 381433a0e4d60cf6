//! Diagnostics, and their repairs as quick fixes.

use super::document::{Position, Range, Text};
use super::places::Places;
use crate::diagnostic::{Diagnostic, Repair, Severity, printable};
use crate::driver::Snapshot;
use crate::source::{FIXED_LINE_LENGTH, Form, Span};
use serde_json::{Value, json};

/// An editor slows down with more, and no one reads them.
const MOST_SHOWN: usize = 500;

/// A tab at the start of a fixed-form line stands for up to six columns.
const TAB_WIDTH: usize = 6;

/// Whether a document is analysed by itself, or as a part of the file that includes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Whole,
    Included,
}

pub fn all(snapshot: &Snapshot, places: &Places, standing: Standing) -> Vec<Value> {
    // The command line refuses an empty file, but every new file starts as one.
    if places.document.text.as_str().trim().is_empty() {
        return Vec::new();
    }
    let convert = |diagnostic: &Diagnostic| match places.range(diagnostic.span) {
        Some(range) => Some(to_json(diagnostic, range, places)),
        None if standing == Standing::Included => None,
        None => Some(from_elsewhere(diagnostic, places)),
    };
    let mut diagnostics = Vec::from_iter(&snapshot.diagnostics);
    if diagnostics.len() > MOST_SHOWN {
        diagnostics.sort_by_key(|diagnostic| !diagnostic.is_error());
    }
    let converted = diagnostics.into_iter().filter_map(convert);
    converted.take(MOST_SHOWN).collect()
}

/// What stands for all the diagnostics of a document whose analysis has failed.
pub fn internal_error(message: &str) -> Value {
    json!({
        "range": Range::default().to_json(),
        "severity": severity_number(Severity::Error),
        "source": "fexprc",
        "message": message,
    })
}

fn severity_number(severity: Severity) -> u8 {
    match severity {
        Severity::Error => 1,
        Severity::Warning => 2,
    }
}

fn to_json(diagnostic: &Diagnostic, range: Range, places: &Places) -> Value {
    let notes = diagnostic.notes.iter().map(|note| format!("note: {note}"));
    let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
    let lines = std::iter::once(diagnostic.message.clone())
        .chain(notes)
        .chain(help);
    let lines: Vec<_> = lines.map(|line| printable(&line)).collect();
    let mut related = Vec::new();
    for (span, text) in &diagnostic.labels {
        if *span != diagnostic.span
            && let Some(location) = places.location(*span)
        {
            related.push(json!({ "location": location, "message": printable(text) }));
        }
    }
    json!({
        "range": range.to_json(),
        "severity": severity_number(diagnostic.severity),
        "code": diagnostic.code.id,
        "source": "fexprc",
        "message": lines.join("\n"),
        "relatedInformation": related,
    })
}

/// A diagnostic in an included file stands on the line that includes it. One without a place stands on the first line.
fn from_elsewhere(diagnostic: &Diagnostic, places: &Places) -> Value {
    let path = places.path(diagnostic.span).unwrap_or_default();
    let Some(name) = path.file_name().map(|name| name.to_string_lossy()) else {
        return to_json(diagnostic, Range::default(), places);
    };
    let mut moved = diagnostic.clone().label(diagnostic.span, "it is here");
    moved.message = format!("in `{name}`: {}", diagnostic.message);
    moved.span = Span::NOWHERE;
    to_json(&moved, including_line(&places.document.text, &name), places)
}

/// A file that the document does not name has come through one that it does, most likely the first.
fn including_line(text: &Text, name: &str) -> Range {
    let is_include = |&(_, line): &(usize, &str)| {
        let code = line.trim_start_matches(['#', ' ', '\t']);
        code.get(..7)
            .is_some_and(|it| it.eq_ignore_ascii_case("include"))
    };
    let includes = || text.lines().enumerate().filter(is_include);
    let naming = includes().find(|(_, line)| line.contains(name));
    let (number, line) = naming.or_else(|| includes().next()).unwrap_or_default();
    Range {
        start: text.position(number, line.len() - line.trim_start().len()),
        end: text.position(number, line.trim_end().len()),
    }
}

/// A code action for each repair of a diagnostic that touches a range.
pub fn quick_fixes(snapshot: &Snapshot, places: &Places, wanted: Range) -> Vec<Value> {
    let fix = |diagnostic: &Diagnostic| {
        let repair = diagnostic.repair.as_deref()?;
        let range = places
            .range(diagnostic.span)
            .filter(|it| it.touches(wanted))?;
        let edits = text_edits(snapshot, places, repair)?;
        Some(json!({
            "title": repair.title,
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [to_json(diagnostic, range, places)],
            "edit": { "changes": { &places.document.uri: edits } },
        }))
    };
    snapshot.diagnostics.iter().filter_map(fix).collect()
}

/// `None` if the edits might not do in the text what they would do in the statement.
fn text_edits(snapshot: &Snapshot, places: &Places, repair: &Repair) -> Option<Vec<Value>> {
    let mut edits = Vec::new();
    for edit in &repair.edits {
        edits.push((places.exact_range(edit.span)?, edit.text.as_str()));
    }
    if snapshot.form == Form::Fixed {
        let given = snapshot.session.options.read.fixed_line_length;
        let margin = given.unwrap_or(FIXED_LINE_LENGTH);
        let mut lines = edits.chunk_by(|one, next| one.0.start.line == next.0.start.line);
        if !lines.all(|edits| keeps_margin(&places.document.text, edits, margin)) {
            return None;
        }
    }
    let to_json =
        |(range, text): (Range, &str)| json!({ "range": range.to_json(), "newText": text });
    Some(edits.into_iter().map(to_json).collect())
}

/// Whether the edits of one fixed-form line move nothing across its last column, where it would be dropped in silence.
fn keeps_margin(text: &Text, edits: &[(Range, &str)], margin: usize) -> bool {
    let columns = |Range { start, end }: Range| end.column - start.column;
    let removed: usize = edits.iter().map(|&(range, _)| columns(range)).sum();
    let added: usize = edits.iter().map(|(_, new)| new.len()).sum();
    let Position { line, .. } = edits[0].0.start;
    let line = text.line(line).trim_end();
    let width = line.chars().count() + line.matches('\t').count() * (TAB_WIDTH - 1);
    added == removed || width + added.saturating_sub(removed) <= margin
}
