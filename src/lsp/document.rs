//! The text of a file as the editor has it, and places in it as the protocol counts them.

use super::uri;
use crate::source::identity;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Both count from 0, and the column in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

impl Position {
    pub fn from_json(value: &Value) -> Option<Self> {
        Some(Self {
            line: value["line"].as_u64()? as usize,
            column: value["character"].as_u64()? as usize,
        })
    }

    pub fn to_json(self) -> Value {
        json!({ "line": self.line, "character": self.column })
    }
}

impl Range {
    pub fn from_json(value: &Value) -> Option<Self> {
        Some(Self {
            start: Position::from_json(&value["start"])?,
            end: Position::from_json(&value["end"])?,
        })
    }

    pub fn to_json(self) -> Value {
        json!({ "start": self.start.to_json(), "end": self.end.to_json() })
    }

    /// A cursor just after a range counts as on it.
    pub fn touches(self, other: Range) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

/// A text with its line ends as they are: LF, CRLF or CR.
pub struct Text {
    text: String,
    line_starts: Vec<usize>,
}

impl Text {
    pub fn new(text: String) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let ends = ends.filter(|&index| !bytes[index..].starts_with(b"\r\n"));
        let line_starts = std::iter::once(0).chain(ends.map(|it| it + 1)).collect();
        Self { text, line_starts }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// A line without its end. One past the last is empty.
    pub fn line(&self, number: usize) -> &str {
        let line = &self.text[self.line_start(number)..self.line_start(number.saturating_add(1))];
        line.trim_end_matches(['\r', '\n'])
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        (0..self.line_starts.len()).map(|number| self.line(number))
    }

    fn line_start(&self, number: usize) -> usize {
        let start = self.line_starts.get(number);
        start.copied().unwrap_or(self.text.len())
    }

    /// The index in its line of the character at a position, or the length of a line that is too short.
    pub fn index_in_line(&self, position: Position) -> usize {
        let line = self.line(position.line);
        let mut columns = 0;
        for (index, character) in line.char_indices() {
            columns += character.len_utf16();
            if columns > position.column {
                return index;
            }
        }
        line.len()
    }

    pub fn position(&self, line: usize, index: usize) -> Position {
        let text = self.line(line);
        let before = &text[..text.floor_char_boundary(index)];
        Position {
            line,
            column: before.encode_utf16().count(),
        }
    }

    /// Applies one change of a `didChange` notification. One without a range replaces everything.
    pub fn change(&mut self, change: &Value) {
        let Some(new) = change["text"].as_str() else {
            return;
        };
        let index = |it: Position| self.line_start(it.line) + self.index_in_line(it);
        let replaced = match Range::from_json(&change["range"]) {
            Some(Range { start, end }) => index(start)..index(end.max(start)),
            None => 0..self.text.len(),
        };
        let mut text = std::mem::take(&mut self.text);
        text.replace_range(replaced, new);
        *self = Self::new(text);
    }
}

/// A file that is open in the editor.
pub struct Document {
    /// As the editor spells it.
    pub uri: String,
    pub path: PathBuf,
    pub identity: PathBuf,
    pub version: Value,
    pub text: Text,
}

impl Document {
    /// Takes the `textDocument` of a `didOpen` notification.
    pub fn from_json(item: &Value) -> Option<Self> {
        let uri = item["uri"].as_str()?;
        // What is no file goes by its URI, which names nothing on the disk.
        let path = uri::to_path(uri).unwrap_or_else(|| uri.into());
        Some(Self {
            uri: uri.to_owned(),
            identity: identity(&path),
            path,
            version: item["version"].clone(),
            text: Text::new(item["text"].as_str()?.to_owned()),
        })
    }
}
