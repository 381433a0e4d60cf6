//! A line of a file, which knows where it is.

use super::span::Span;

/// A line or a part of one.
#[derive(Clone, Copy)]
pub(super) struct Line<'text> {
    pub text: &'text str,
    /// The offset of its first byte in the source map.
    pub start: u32,
}

impl Line<'_> {
    pub fn span(self) -> Span {
        Span {
            start: self.start,
            end: self.start + self.text.len() as u32,
        }
    }

    /// The part from the byte at `index` on.
    pub fn after(self, index: usize) -> Self {
        Line {
            text: &self.text[index..],
            start: self.start + index as u32,
        }
    }

    /// The part up to the byte at `index`.
    pub fn before(self, index: usize) -> Self {
        Line {
            text: &self.text[..index],
            ..self
        }
    }

    /// The part from the character in `column` on, counting from 0. It may be empty.
    pub fn after_column(self, column: usize) -> Self {
        let found = self.text.char_indices().nth(column);
        self.after(found.map_or(self.text.len(), |(index, _)| index))
    }

    pub fn unindented(self) -> Self {
        let rest = self.text.trim_start_matches(is_blank);
        self.after(self.text.len() - rest.len())
    }
}

pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x0b' | '\x0c')
}

/// The lines of a text that begins at the offset `start`, without their ends.
pub(super) fn lines(text: &str, start: u32) -> impl Iterator<Item = Line<'_>> {
    let whole = Line { text, start };
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let mut next = 0;
    ends.map(move |end| {
        let line = whole.before(end).after(next);
        next = end + 1;
        line
    })
}
