//! The answer to each request about a document.

use super::Refusal;
use super::diagnostics::quick_fixes;
use super::document::{Position, Range};
use super::hover::{Markup, hover};
use super::places::Places;
use crate::driver::{Snapshot, Workspace};
use crate::source::Span;
use lsp_server::ErrorCode;
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub enum Question {
    Hover(Position),
    Definition(Position),
    InlayHints(Range),
    QuickFixes(Range),
    /// Code actions of a kind that the server has none of.
    OtherActions,
}

impl Question {
    pub fn parse(method: &str, parameters: &Value) -> Result<Self, Refusal> {
        let position = Position::from_json(&parameters["position"]);
        let range = Range::from_json(&parameters["range"]);
        let question = match method {
            "textDocument/hover" => position.map(Question::Hover),
            "textDocument/definition" => position.map(Question::Definition),
            "textDocument/inlayHint" => range.map(Question::InlayHints),
            "textDocument/codeAction" => match parameters["context"]["only"].as_array() {
                Some(kinds) if !kinds.iter().any(|kind| kind == "quickfix" || kind == "") => {
                    Some(Question::OtherActions)
                }
                _ => range.map(Question::QuickFixes),
            },
            _ => {
                let message = format!("fexprc does not answer `{method}`");
                return Err(Refusal::new(ErrorCode::MethodNotFound, message));
            }
        };
        question.ok_or_else(|| Refusal::new(ErrorCode::InvalidParams, "the place is missing"))
    }
}

/// An open document, with its analysis up to date.
pub struct Subject<'a> {
    pub workspace: &'a Workspace,
    pub snapshot: &'a Snapshot,
    pub places: Places<'a>,
    pub markup: Markup,
}

impl Subject<'_> {
    pub fn answer(&self, question: Question) -> Value {
        match question {
            Question::Hover(position) => json!(self.hover(position)),
            Question::Definition(position) => json!(self.definition(position)),
            Question::InlayHints(range) => json!(self.inlay_hints(range)),
            Question::QuickFixes(range) => json!(quick_fixes(self.snapshot, &self.places, range)),
            Question::OtherActions => json!([]),
        }
    }

    /// A cursor that stands between characters is on a name when it is just after it.
    fn offset(&self, position: Position) -> Option<u32> {
        let offset = self.places.offset(position, self.snapshot.text)?;
        let inspector = self.snapshot.inspector();
        let is_on_something =
            inspector.mention_at(offset).is_some() || inspector.subexpression_at(offset).is_some();
        let is_after_name = || inspector.mention_at(offset - 1).is_some();
        Some(offset - u32::from(!is_on_something && is_after_name()))
    }

    fn hover(&self, position: Position) -> Option<Value> {
        let found = hover(
            self.snapshot.inspector(),
            self.offset(position)?,
            self.markup,
        )?;
        Some(json!({
            "contents": { "kind": self.markup.kind(), "value": found.text },
            "range": self.places.range(found.span)?.to_json(),
        }))
    }

    fn definition(&self, position: Position) -> Option<Vec<Value>> {
        let inspector = self.snapshot.inspector();
        let offset = self.places.offset(position, self.snapshot.text)?;
        let mention = inspector.mention_at(offset);
        let mention = mention.or_else(|| inspector.mention_at(offset - 1))?;
        let document = self.places.document;
        if let Some(name) = inspector.undefined_external(&mention.named)
            && let Some((sources, span)) = self.workspace.external_procedure(name, &document.path)
        {
            return Some(Vec::from_iter(self.places.of(&sources).location(span)));
        }
        let spans = inspector.definitions(&mention).into_iter();
        Some(spans.filter_map(|it| self.places.location(it)).collect())
    }

    fn inlay_hints(&self, wanted: Range) -> Vec<Value> {
        let end_of = |span: Span| {
            let is_own = (self.snapshot.text.start..self.snapshot.text.end).contains(&span.start);
            let end = is_own.then(|| self.places.range(span))??.end;
            (wanted.start..=wanted.end).contains(&end).then_some(end)
        };
        let mut hints = Vec::new();
        let mut ends = Vec::new();
        for hint in self
            .snapshot
            .inspector()
            .hints(|span| end_of(span).is_some())
        {
            // A file that is included twice has two values at one place.
            if let Some(end) = end_of(hint.after)
                && let Err(index) = ends.binary_search(&end)
            {
                ends.insert(index, end);
                let label = format!("= {}", hint.value);
                hints.push(
                    json!({ "position": end.to_json(), "label": label, "paddingLeft": true }),
                );
            }
        }
        hints
    }
}
