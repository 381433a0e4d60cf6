//! The text of every file read so far, and the way from a span to a line and column.

use super::span::Span;
use std::sync::Arc;

#[derive(Clone)]
pub struct SourceFile {
    /// The path as the user wrote it.
    pub name: String,
    /// Decoded, with `\n` line ends. It is shared so that it can be read while the files that it
    /// includes are added.
    pub text: Arc<String>,
    /// The offset of the first byte of `text`.
    pub start: u32,
    /// The number of the first line: 1, unless this is a later stretch of a preprocessed file.
    pub first_line: u32,
    line_starts: Vec<u32>,
}

impl SourceFile {
    /// The line that holds an offset of the map, counted from 0.
    pub fn line_index(&self, offset: u32) -> usize {
        let offset = offset.saturating_sub(self.start);
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// A line without its end, and the offset in the map at which it starts.
    pub fn line(&self, index: usize) -> (&str, u32) {
        let start = self.line_starts[index];
        let end = self
            .line_starts
            .get(index + 1)
            .map_or(self.text.len(), |&next| next as usize - 1);
        (&self.text[start as usize..end], self.start + start)
    }
}

/// A place as people count it: from 1, with columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position<'map> {
    pub file: &'map str,
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Default)]
pub struct SourceMap {
    files: Vec<SourceFile>,
}

impl SourceMap {
    pub(super) fn add(&mut self, name: &str, first_line: u32, text: String) -> &SourceFile {
        // Offset 0 is `Span::NOWHERE`, and the gap between files gives each end its own offset.
        let start = self.end() + 1;
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|index| index as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(SourceFile {
            name: name.to_owned(),
            text: Arc::new(text),
            start,
            first_line,
            line_starts,
        });
        &self.files[self.files.len() - 1]
    }

    /// Adds a text that is not Fortran, so that diagnostics can show it. Gives its span, or
    /// [`Span::NOWHERE`] if it would take too many of the offsets that sources may need.
    pub fn add_if_room(&mut self, name: &str, text: &str) -> Span {
        const ROOM: usize = 64 << 20;
        if self.end() as usize + text.len() > ROOM {
            return Span::NOWHERE;
        }
        let start = self.add(name, 1, text.to_owned()).start;
        Span {
            start,
            end: self.end(),
        }
    }

    /// Drops the texts that start within a span. No span in them may be used again.
    pub fn forget(&mut self, span: Span) {
        self.files
            .retain(|file| !(span.start..span.end).contains(&file.start));
    }

    /// The last offset that is in use.
    pub fn end(&self) -> u32 {
        self.files
            .last()
            .map_or(0, |file| file.start + file.text.len() as u32)
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        let count = self.files.partition_point(|file| file.start <= span.start);
        self.files[..count].last()
    }

    /// The source text as written, continuation marks and comments included.
    pub fn text(&self, span: Span) -> &str {
        let text = self.file(span).and_then(|file| {
            let start = span.start - file.start;
            let end = span.end.checked_sub(file.start)?;
            file.text.get(start as usize..end as usize)
        });
        text.unwrap_or("")
    }

    pub fn position(&self, span: Span) -> Option<Position<'_>> {
        let file = self.file(span)?;
        let index = file.line_index(span.start);
        let (text, start) = file.line(index);
        let before = &text[..text.floor_char_boundary((span.start - start) as usize)];
        let line = file.first_line.saturating_add(index as u32);
        Some(Position {
            file: &file.name,
            line,
            column: before.chars().count() as u32 + 1,
        })
    }
}
