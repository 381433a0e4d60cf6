//! The lines that a diagnostic shows, with long ones cut down to the labelled parts.
//!
//! ariadne is given only these, so a report stays narrow and quick whatever the file holds.

use super::Diagnostic;
use super::render::printable;
use crate::source::{SourceFile, SourceMap, Span};

/// A label covers at most this many lines, and labels this close share an excerpt.
const NEAR_LINES: usize = 6;
/// A line of more bytes than this is cut.
const WIDEST_LINE: usize = 160;
/// How many bytes of a cut line stay on each side of a label's ends.
const CONTEXT: usize = 30;

pub(super) struct Label<'text> {
    pub span: Span,
    pub text: &'text str,
    /// It is at the diagnostic's own place.
    pub is_primary: bool,
}

/// Labels on nearby lines of one file, in order.
pub(super) struct Excerpt<'text> {
    pub file: &'text SourceFile,
    /// The indices of its first and last lines in the file.
    first: usize,
    last: usize,
    pub labels: Vec<Label<'text>>,
}

/// The excerpt that holds the diagnostic's own place comes first.
pub(super) fn excerpts<'text>(
    diagnostic: &'text Diagnostic,
    map: &'text SourceMap,
) -> Vec<Excerpt<'text>> {
    let own = diagnostic.span;
    let shows_own_place = |label: &Label<'_>| {
        label.is_primary || label.span.start < own.end && own.start < label.span.end
    };
    let mut labels = Vec::new();
    for (span, text) in &diagnostic.labels {
        labels.push(Label {
            span: *span,
            text,
            is_primary: *span == own,
        });
    }
    if !labels.iter().any(shows_own_place) {
        labels.push(Label {
            span: own,
            text: "",
            is_primary: true,
        });
    }
    labels.sort_by_key(|label| label.span);

    let mut excerpts: Vec<Excerpt<'_>> = Vec::new();
    for next in labels
        .into_iter()
        .filter_map(|label| Excerpt::of(label, map))
    {
        match excerpts.last_mut() {
            Some(excerpt) if excerpt.is_near(&next) => excerpt.absorb(next),
            _ => excerpts.push(next),
        }
    }
    excerpts.sort_by_key(|excerpt| !excerpt.labels.iter().any(shows_own_place));
    excerpts
}

impl<'text> Excerpt<'text> {
    /// The lines of one label. A label of many lines is cut to its first.
    fn of(mut label: Label<'text>, map: &'text SourceMap) -> Option<Self> {
        let file = map.file(label.span)?;
        let first = file.line_index(label.span.start);
        let mut last = file.line_index(label.span.end.saturating_sub(1)).max(first);
        if last > first + NEAR_LINES {
            last = first;
        }
        let line_end = |index| {
            let (text, start) = file.line(index);
            start + text.len() as u32
        };
        label.span.start = label.span.start.min(line_end(first));
        label.span.end = label.span.end.min(line_end(last));
        Some(Excerpt {
            file,
            first,
            last,
            labels: vec![label],
        })
    }

    fn is_near(&self, later: &Self) -> bool {
        self.file.start == later.file.start && later.first <= self.last + NEAR_LINES
    }

    fn absorb(&mut self, later: Self) {
        self.last = self.last.max(later.last);
        self.labels.extend(later.labels);
    }

    pub fn lines_before(&self) -> usize {
        (self.file.first_line as usize + self.first).saturating_sub(1)
    }

    /// Whether a label and another one both lie within one line.
    pub fn shares_line(&self, label: &Label<'_>) -> bool {
        let line_of = |label: &Label<'_>| {
            let first = self.file.line_index(label.span.start);
            let last = self.file.line_index(label.span.end.saturating_sub(1));
            (last <= first).then_some(first)
        };
        let Some(line) = line_of(label) else {
            return false;
        };
        self.labels
            .iter()
            .filter(|other| line_of(other) == Some(line))
            .count()
            > 1
    }

    /// The label whose line and column head the excerpt.
    pub fn main_label(&self) -> &Label<'text> {
        let primary = self.labels.iter().find(|label| label.is_primary);
        primary.unwrap_or(&self.labels[0])
    }

    pub fn shown_text(&self) -> ShownText {
        let mut shown = ShownText::default();
        for index in self.first..=self.last {
            let (line, start) = self.file.line(index);
            shown.push_line(line, start, &self.label_ends_in(line, start));
        }
        shown
    }

    /// The indices in a line at which labels begin or end, in order. Without any, its start.
    fn label_ends_in(&self, line: &str, start: u32) -> Vec<usize> {
        let mut ends: Vec<_> = self
            .labels
            .iter()
            .flat_map(|label| [label.span.start, label.span.end])
            .filter_map(|offset| Some(offset.checked_sub(start)? as usize))
            .filter(|&index| index <= line.len())
            .collect();
        ends.sort_unstable();
        if ends.is_empty() {
            ends.push(0);
        }
        ends
    }
}

#[derive(Default)]
pub(super) struct ShownText {
    pub text: String,
    /// The offset in the source map of each character of the text.
    offsets: Vec<u32>,
}

impl ShownText {
    /// How many characters come before the place of an offset in the source map.
    pub fn characters_before(&self, offset: u32) -> usize {
        self.offsets.partition_point(|&shown| shown < offset)
    }

    /// Adds the parts of a line that lie around the indices `kept`, with `…` for the rest.
    fn push_line(&mut self, line: &str, start: u32, kept: &[usize]) {
        let reach = if line.len() > WIDEST_LINE {
            CONTEXT
        } else {
            WIDEST_LINE
        };
        let offset = |index: usize| start + index as u32;
        let mut done = 0;
        for &centre in kept {
            let from = line.floor_char_boundary(centre.saturating_sub(reach));
            if from > done {
                self.push("…", offset(done));
            }
            let from = from.max(done);
            done = line.floor_char_boundary(centre + reach);
            self.push(&line[from..done], offset(from));
        }
        if done < line.len() {
            self.push("…", offset(done));
        }
        // A blank gives a label at the end of the line something to point at.
        self.push(" ", offset(line.len()));
        self.text.push('\n');
        self.offsets.push(offset(line.len()));
    }

    fn push(&mut self, part: &str, start: u32) {
        self.text.push_str(&printable(part));
        let offsets = part.char_indices().map(|(index, _)| start + index as u32);
        self.offsets.extend(offsets);
    }
}
