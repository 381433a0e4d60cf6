//! From the compiler's spans to places in the editor's text, and back.

use super::document::{Document, Position, Range, Text};
use super::preprocessed::LinePair;
use super::uri;
use crate::source::{SourceFile, SourceMap, Span, decode, identity};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

pub struct Places<'a> {
    sources: &'a SourceMap,
    /// The one that is asked about.
    pub document: &'a Document,
    open: Vec<&'a Document>,
    /// Whether each file's name is one of the document. Asking the disk for each span would be slow.
    own_names: RefCell<FxHashMap<&'a str, bool>>,
    /// The files that are not open, as far as they have been read.
    closed: RefCell<FxHashMap<PathBuf, Option<Text>>>,
}

impl<'a> Places<'a> {
    pub fn new(sources: &'a SourceMap, document: &'a Document, open: Vec<&'a Document>) -> Self {
        Self {
            sources,
            document,
            open,
            own_names: RefCell::default(),
            closed: RefCell::default(),
        }
    }

    /// The same for the spans of other sources.
    pub fn of<'b>(&'b self, sources: &'b SourceMap) -> Places<'b> {
        Places::new(sources, self.document, self.open.clone())
    }

    fn is_own(&self, file: &'a SourceFile) -> bool {
        let is_own = || {
            file.name == self.document.path.to_string_lossy()
                || identity(Path::new(&file.name)) == self.document.identity
        };
        let mut known = self.own_names.borrow_mut();
        *known.entry(&file.name).or_insert_with(is_own)
    }

    /// The stretches of the document that lie within a span. The preprocessor cuts a file into several.
    pub fn stretches(&self, within: Span) -> impl Iterator<Item = &'a SourceFile> {
        let files = self.sources.files().iter();
        files.filter(move |it| (within.start..within.end).contains(&it.start) && self.is_own(it))
    }

    /// The offset of the character at a position. There is none in a macro, or in what the preprocessor has dropped.
    pub fn offset(&self, position: Position, within: Span) -> Option<u32> {
        let text = &self.document.text;
        let index = text.index_in_line(position);
        self.stretches(within).find_map(|file| {
            let number = position.line.checked_sub(first_line(file))?;
            let last = file.line_index(file.start + file.text.len() as u32);
            let (line, start) = (number <= last).then(|| file.line(number))?;
            let index = LinePair::new(text.line(position.line), line).byte(index)?;
            (!line.is_empty() && index <= line.len()).then_some(start + index as u32)
        })
    }

    /// The range of a span, if that is in the document.
    pub fn range(&self, span: Span) -> Option<Range> {
        let file = self.sources.file(span).filter(|file| self.is_own(file))?;
        Some(self.range_in(&self.document.text, file, span))
    }

    /// The same, but only for a span within a line that no macro has changed.
    pub fn exact_range(&self, span: Span) -> Option<Range> {
        let range = self.range(span)?;
        let file = self.sources.file(span)?;
        let (read, _) = file.line(file.line_index(span.start));
        let written = self.document.text.line(range.start.line);
        let is_unchanged = written.trim_start_matches('\u{feff}').trim_end() == read.trim_end();
        (is_unchanged && range.start.line == range.end.line).then_some(range)
    }

    pub fn path(&self, span: Span) -> Option<PathBuf> {
        Some(identity(Path::new(&self.sources.file(span)?.name)))
    }

    /// The protocol's `Location` of a span in any file.
    pub fn location(&self, span: Span) -> Option<Value> {
        if let Some(range) = self.range(span) {
            return Some(json!({ "uri": self.document.uri, "range": range.to_json() }));
        }
        let file = self.sources.file(span)?;
        let path = self.path(span)?;
        let (uri, range) = match self.open.iter().find(|open| open.identity == path) {
            Some(open) => (open.uri.clone(), self.range_in(&open.text, file, span)),
            None => {
                let uri = uri::from_path(&path);
                let mut closed = self.closed.borrow_mut();
                let text = closed.entry(path).or_insert_with_key(|it| text_on_disk(it));
                (uri, self.range_in(text.as_ref()?, file, span))
            }
        };
        Some(json!({ "uri": uri, "range": range.to_json() }))
    }

    fn range_in(&self, text: &Text, file: &SourceFile, span: Span) -> Range {
        let position = |file: &SourceFile, offset: u32, place: fn(&LinePair, usize) -> usize| {
            let index = file.line_index(offset);
            let (read, start) = file.line(index);
            let line = first_line(file) + index;
            let pair = LinePair::new(read, text.line(line));
            text.position(line, place(&pair, (offset - start) as usize))
        };
        // A directive within a statement puts its end in a later stretch.
        let last_file = self.sources.file(Span::at(span.end));
        let end = match last_file.filter(|last| last.name == file.name) {
            Some(last) => position(last, span.end, |pair, index| pair.end(index)),
            None => Position::default(),
        };
        let start = position(file, span.start, |pair, index| pair.start(index));
        Range {
            start,
            end: end.max(start),
        }
    }
}

/// Counted from 0.
fn first_line(file: &SourceFile) -> usize {
    file.first_line.saturating_sub(1) as usize
}

fn text_on_disk(path: &Path) -> Option<Text> {
    let bytes = path.is_file().then(|| std::fs::read(path))?.ok()?;
    Some(Text::new(decode(bytes)?.text))
}
