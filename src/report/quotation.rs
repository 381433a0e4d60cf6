//! A part of a statement as one line, without comments, continuation marks and card numbers.

use super::Report;
use super::style::printable;
use crate::source::Span;

/// The statement field of a fixed-form line lies between these columns.
const MARK_COLUMN: usize = 6;
const LAST_COLUMN: usize = 72;

impl Report<'_> {
    pub fn source(self, span: Span) -> String {
        self.marked_source(span, &[])
    }

    /// The same with characters put in, each at its offset in the sources. They must be in order.
    pub(super) fn marked_source(self, span: Span, marks: &[(u32, char)]) -> String {
        let (mut text, mut marks) = (String::new(), marks.iter().peekable());
        for Span { mut start, end } in self.code_in(span) {
            while let Some(&(offset, mark)) = marks.next_if(|(offset, _)| *offset <= end) {
                text.extend(
                    self.sources
                        .text(Span { start, end: offset })
                        .chars()
                        .chain([mark]),
                );
                start = start.max(offset);
            }
            text += self.sources.text(Span { start, end });
        }
        printable(&text)
    }

    /// The stretch of each line that belongs to the statement. One that goes on without an `&` is in fixed form.
    fn code_in(self, span: Span) -> Vec<Span> {
        let (mut pieces, mut quote, mut is_free_form, mut next) =
            (Vec::new(), None, false, span.start);
        for line in self.sources.text(span).split('\n') {
            let is_first = next == span.start;
            let end = next + line.len() as u32;
            next = end + 1;
            let Some(rest) = (if is_first {
                Some(line)
            } else {
                continuation(line, is_free_form)
            }) else {
                continue;
            };
            let start = end - rest.len() as u32;
            let (mut code, mut quote_after) = without_comment(rest, quote);
            is_free_form = code.ends_with('&');
            if !is_free_form && end < span.end {
                (code, quote_after) = without_comment(self.before_margin(start, rest), quote);
            }
            quote = quote_after;
            let code = code
                .strip_suffix('&')
                .filter(|_| is_free_form)
                .unwrap_or(code);
            pieces.push(Span {
                start,
                end: start + code.len() as u32,
            });
        }
        pieces
    }

    /// The part of a fixed-form line's `text`, which stands at the offset `start`, up to the last column.
    fn before_margin(self, start: u32, text: &str) -> &str {
        let column = self
            .sources
            .position(Span { start, end: start })
            .map_or(1, |position| position.column as usize);
        let room = self
            .fixed_line_length
            .unwrap_or(LAST_COLUMN)
            .saturating_sub(column - 1);
        text.char_indices()
            .nth(room)
            .map_or(text, |(length, _)| &text[..length])
    }
}

/// What a later line adds to the statement, or `None` for a comment line.
fn continuation(line: &str, is_free_form: bool) -> Option<&str> {
    let trimmed = line.trim_start();
    let is_mark = !is_free_form && line.len() - trimmed.len() == MARK_COLUMN - 1;
    if trimmed.is_empty() || trimmed.starts_with('!') && !is_mark {
        None
    } else if is_free_form {
        Some(trimmed.strip_prefix('&').unwrap_or(trimmed))
    } else if line.starts_with(['c', 'C', '*']) {
        None
    } else {
        // After a tab, the mark is the next character.
        Some(
            line.get(
                if line.starts_with('\t') {
                    2
                } else {
                    MARK_COLUMN
                }..,
            )?
            .trim_start(),
        )
    }
}

/// Takes the quote that is open at the start of the line, and gives the one that is open at its end.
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
