//! A part of a statement as one line, without comments, continuation marks and text past column 72.

use super::Report;
use super::style::printable;
use crate::source::{Form, Span};

/// The statement field of a fixed-form line lies between these columns.
const MARK_COLUMN: usize = 6;
const LAST_COLUMN: usize = 72;

impl Report<'_> {
    pub fn source(self, span: Span) -> String {
        self.marked_source(span, &[])
    }

    /// The same with characters put in, each at its offset in the sources. They must be in order.
    pub(super) fn marked_source(self, span: Span, marks: &[(u32, char)]) -> String {
        let mut text = String::new();
        let mut marks = marks.iter().peekable();
        for Span { mut start, end } in self.code_in(span) {
            while let Some(&(offset, mark)) = marks.next_if(|(offset, _)| *offset <= end) {
                text += self.sources.text(Span { start, end: offset });
                text.push(mark);
                start = start.max(offset);
            }
            text += self.sources.text(Span { start, end });
        }
        printable(&text)
    }

    /// The stretch of each line that belongs to the statement.
    ///
    /// The source map does not know a file's form. A line that goes on without an `&` is in fixed
    /// form.
    fn code_in(self, span: Span) -> Vec<Span> {
        let mut pieces = Vec::new();
        let mut open_quote = None;
        let mut form = Form::Fixed;
        let mut line_start = span.start;
        for (index, line) in self.sources.text(span).split('\n').enumerate() {
            let line_end = line_start + line.len() as u32;
            line_start = line_end + 1;
            let rest = match index {
                0 => Some(line),
                _ => continuation(line, form),
            };
            let Some(mut rest) = rest else {
                continue;
            };
            let start = line_end - rest.len() as u32;
            let (uncut, _) = without_comment(rest, open_quote);
            form = if uncut.ends_with('&') {
                Form::Free
            } else {
                Form::Fixed
            };
            if form == Form::Fixed && line_end < span.end {
                rest = self.before_margin(start, rest);
            }
            let (code, quote) = without_comment(rest, open_quote);
            open_quote = quote;
            let mark_length = usize::from(form == Form::Free);
            let end = start + (code.len() - mark_length) as u32;
            pieces.push(Span { start, end });
        }
        pieces
    }

    /// Cuts fixed-form `text`, which stands at the offset `start`, after the last column.
    fn before_margin(self, start: u32, text: &str) -> &str {
        let position = self.sources.position(Span::at(start));
        let column = position.map_or(1, |position| position.column as usize);
        let last_column = self.fixed_line_length.unwrap_or(LAST_COLUMN);
        let room = last_column.saturating_sub(column - 1);
        let first_cut = text.char_indices().nth(room);
        first_cut.map_or(text, |(length, _)| &text[..length])
    }
}

/// What a later line adds to the statement, or `None` for a comment line.
fn continuation(line: &str, form: Form) -> Option<&str> {
    let trimmed = line.trim_start();
    let is_mark = form == Form::Fixed && line.len() - trimmed.len() == MARK_COLUMN - 1;
    if trimmed.is_empty() || trimmed.starts_with('!') && !is_mark {
        return None;
    }
    match form {
        Form::Free => Some(trimmed.strip_prefix('&').unwrap_or(trimmed)),
        Form::Fixed if line.starts_with(['c', 'C', '*']) => None,
        // After a tab, the mark is the next character.
        Form::Fixed if line.starts_with('\t') => line.get(2..).map(str::trim_start),
        Form::Fixed => line.get(MARK_COLUMN..).map(str::trim_start),
    }
}

/// Takes the quote that is open at the start of the line, and also gives the one open at its end.
fn without_comment(line: &str, mut quote: Option<char>) -> (&str, Option<char>) {
    for (offset, character) in line.char_indices() {
        match (quote, character) {
            (None, '!') => return (line[..offset].trim_end(), None),
            (None, '\'' | '"') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            _ => {}
        }
    }
    (line.trim_end(), quote)
}
