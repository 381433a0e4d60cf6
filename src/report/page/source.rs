//! The source as lines of pieces, each with its node, and the diagnostics in their places.

use super::Page;
use super::nodes::Nodes;
use crate::diagnostic::Diagnostic;
use crate::report::style::printable;
use crate::source::{SourceFile, SourceMap, Span};
use serde_json::{Value, json};
use std::ops::Range;

/// A token's place and category.
type Token = (Span, Option<&'static str>);

/// Cuts lines wherever a token or a diagnostic starts or ends.
struct Cutter<'a> {
    sources: &'a SourceMap,
    nodes: &'a Nodes<'a>,
    /// Both by place.
    tokens: Vec<Token>,
    diagnostics: Vec<&'a Diagnostic>,
}

pub fn describe(page: &Page, nodes: &Nodes) -> Value {
    let sources = page.inspector.report.sources;
    let is_shown = |diagnostic: &&Diagnostic| {
        let file = sources.file(diagnostic.span);
        let last = page.files.last();
        file.zip(last)
            .is_some_and(|(file, last)| file.start <= last.start)
    };
    let (mut diagnostics, elsewhere): (Vec<_>, Vec<_>) =
        page.diagnostics.iter().partition(is_shown);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let mut tokens: Vec<_> = page.tokens.iter().flat_map(|it| it.places()).collect();
    tokens.sort();
    let cutter = Cutter {
        sources,
        nodes,
        tokens,
        diagnostics,
    };
    let files: Vec<_> = page.files.iter().map(|file| cutter.file(file)).collect();
    json!({ "files": files, "diagnostics": cutter.to_json(&elsewhere) })
}

impl Cutter<'_> {
    fn file(&self, file: &SourceFile) -> Value {
        let mut lines = Vec::new();
        let mut start = file.start;
        for text in file.text.split('\n') {
            let end = start + text.len() as u32;
            let diagnostics = self.diagnostics_at(start..end + 1);
            // What follows the last line's end is no line, unless there is something to say of it.
            let is_past_end = start == file.start + file.text.len() as u32;
            if !is_past_end || !diagnostics.is_empty() {
                let pieces = self.pieces(Span { start, end }, diagnostics);
                lines.push(json!([pieces, self.to_json(diagnostics)]));
            }
            start = end + 1;
        }
        json!({ "name": printable(&file.name), "firstLine": file.first_line, "lines": lines })
    }

    fn diagnostics_at(&self, offsets: Range<u32>) -> &[&Diagnostic] {
        let count_before = |offset| {
            self.diagnostics
                .partition_point(|it| it.span.start < offset)
        };
        &self.diagnostics[count_before(offsets.start)..count_before(offsets.end)]
    }

    fn to_json(&self, diagnostics: &[&Diagnostic]) -> Value {
        diagnostics
            .iter()
            .map(|it| it.to_json(self.sources))
            .collect()
    }

    fn pieces(&self, line: Span, diagnostics: &[&Diagnostic]) -> Vec<Value> {
        let first = self
            .tokens
            .partition_point(|(span, _)| span.end <= line.start);
        let tokens = self.tokens[first..].iter().map(|(span, _)| *span);
        let tokens = tokens.take_while(|span| span.start < line.end);
        let spans = tokens.chain(diagnostics.iter().map(|it| it.span));
        let text = self.sources.text(line);
        let mut cuts: Vec<_> = spans.flat_map(|span| [span.start, span.end]).collect();
        cuts.retain(|&cut| cut > line.start && text.is_char_boundary((cut - line.start) as usize));
        cuts.extend([line.start, line.end]);
        cuts.sort_unstable();
        cuts.dedup();
        let piece = |ends: &[u32]| {
            let span = Span {
                start: ends[0],
                end: ends[1],
            };
            self.piece(span, line, diagnostics)
        };
        cuts.windows(2).map(piece).collect()
    }

    fn piece(&self, span: Span, line: Span, diagnostics: &[&Diagnostic]) -> Value {
        let text = self.sources.text(span);
        let is_between_tokens =
            span.start > line.start && span.end < line.end && text.trim().is_empty();
        let (style, node) = match self.token_at(span.start) {
            Some((_, Some("keyword"))) => ("keyword", self.nodes.around(span)),
            Some(_) => ("", self.nodes.around(span)),
            None if is_between_tokens => ("", self.nodes.around(span)),
            None => ("comment", None),
        };
        let gravest = diagnostics
            .iter()
            .filter(|it| (it.span.start..it.span.end).contains(&span.start))
            .max_by_key(|it| it.is_error());
        let severity = gravest.map_or("", |it| it.severity.as_str());
        json!([printable(text), node, format!("{style} {severity}").trim()])
    }

    fn token_at(&self, offset: u32) -> Option<Token> {
        let count = self
            .tokens
            .partition_point(|(span, _)| span.start <= offset);
        let last = self.tokens[..count].last().copied();
        last.filter(|(span, _)| offset < span.end)
    }
}
