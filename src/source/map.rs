//! The text of every file read so far, and the way from a span to a line and column.

use super::Span;

pub struct SourceFile {
    /// The path as the user wrote it.
    pub name: String,
    /// Decoded, with `\n` line ends.
    pub text: String,
    /// The offset of the first byte of `text`.
    pub start: u32,
    line_starts: Vec<u32>,
}

/// A place as people count it: from 1, with columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position<'map> {
    pub file: &'map str,
    pub line: u32,
    pub column: u32,
}

#[derive(Default)]
pub struct SourceMap {
    files: Vec<SourceFile>,
}

impl SourceMap {
    pub fn add(&mut self, name: &str, text: String) -> &SourceFile {
        // Offset 0 is `Span::NOWHERE`, and the gap between files gives each end its own offset.
        let start = self.files.last().map_or(1, |file| file.start + file.text.len() as u32 + 1);
        let breaks = text.match_indices('\n').map(|(index, _)| index as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(SourceFile { name: name.to_owned(), text, start, line_starts });
        &self.files[self.files.len() - 1]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        self.files[..self.files.partition_point(|file| file.start <= span.start)].last()
    }

    /// The source text as written, continuation marks and comments included.
    pub fn text(&self, span: Span) -> &str {
        let text = self.file(span).and_then(|file| {
            file.text.get((span.start - file.start) as usize..span.end.checked_sub(file.start)? as usize)
        });
        text.unwrap_or("")
    }

    pub fn position(&self, span: Span) -> Option<Position<'_>> {
        let file = self.file(span)?;
        let offset = span.start - file.start;
        let line = file.line_starts.partition_point(|&start| start <= offset);
        let before = file.text.get(file.line_starts[line - 1] as usize..offset as usize)?;
        Some(Position { file: &file.name, line: line as u32, column: before.chars().count() as u32 + 1 })
    }
}
