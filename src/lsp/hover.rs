//! What is shown of the name, the operator or the literal under the cursor.

use crate::report::facts::{Facts, Inspector};
use crate::report::style::shorten;
use crate::sema::{Mention, Named};
use crate::source::Span;
use crate::value::Type;

const MOST_DECLARATION_LINES: usize = 30;
const MOST_SOURCE_CHARACTERS: usize = 80;

/// The formats that an editor may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Markup {
    Markdown,
    PlainText,
}

pub struct Hover {
    /// What the editor should highlight.
    pub span: Span,
    pub text: String,
}

impl Markup {
    pub fn kind(self) -> &'static str {
        match self {
            Markup::Markdown => "markdown",
            Markup::PlainText => "plaintext",
        }
    }

    /// Text from the source is only ever shown in such a block, where it cannot be taken for markup.
    fn block(self, language: &str, lines: &[String]) -> String {
        let text = lines.join("\n");
        match self {
            Markup::Markdown => format!("```{language}\n{text}\n```"),
            Markup::PlainText => text,
        }
    }
}

/// First how a name is declared, and then the facts of the smallest expression that it is in.
pub fn hover(inspector: Inspector, offset: u32, markup: Markup) -> Option<Hover> {
    let mention = inspector.mention_at(offset);
    let facts = facts_to_show(inspector, offset, mention.as_ref());
    let mut paragraphs = Vec::new();
    if let Some(mention) = &mention {
        let description = inspector.describe(mention);
        paragraphs.push(markup.block("fortran", &abridged(description.declaration)));
        paragraphs.push(description.sort);
    }
    if let Some(facts) = &facts {
        paragraphs.push(markup.block("text", &rows(inspector, facts, mention.as_ref())));
    }
    let span = mention
        .map(|it| it.written.span)
        .or(facts.map(|it| it.span))?;
    let text = paragraphs.join("\n\n");
    Some(Hover { span, text })
}

fn facts_to_show(inspector: Inspector, offset: u32, mention: Option<&Mention>) -> Option<Facts> {
    let part = inspector.subexpression_at(offset);
    let part = part.filter(|part| !matches!(part.expression.ty, Type::Error | Type::Procedure));
    let facts = part.map(|part| inspector.facts_as_written(&part));
    match mention.map(|it| (it.written.span, &it.named)) {
        // A variable begins its designator. Otherwise it is declared here, or is a keyword or an index.
        Some((span, &Named::Variable(id)))
            if facts.as_ref().is_none_or(|it| it.span.start != span.start) =>
        {
            let is_data = inspector.report.program[id].declared.ty != Type::Procedure;
            is_data.then(|| Facts {
                span,
                ..inspector.facts_of_variable(id)
            })
        }
        _ => facts,
    }
}

fn abridged(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MOST_DECLARATION_LINES {
        let dropped = lines.drain(MOST_DECLARATION_LINES - 1..).count();
        lines.push(format!("  ! and {dropped} more"));
    }
    lines
}

fn rows(inspector: Inspector, facts: &Facts, mention: Option<&Mention>) -> Vec<String> {
    let report = inspector.report;
    let mut rows = Vec::new();
    let mut add = |label: &str, text: &str| rows.push(format!("{label:<6} {text}"));
    if mention.is_none_or(|it| it.written.span != facts.span) {
        add(
            "Of",
            &shorten(&report.source(facts.span), MOST_SOURCE_CHARACTERS),
        );
    }
    match &facts.converted_to {
        Some(other) => add(
            "Type",
            &format!("{}, converted to {other}", facts.type_name),
        ),
        None => add("Type", &facts.type_name),
    }
    add("Shape", &facts.shape);
    if let Some(value) = &facts.value {
        add("Value", &report.brief(value));
    }
    if let Some(class) = facts.class_text() {
        add("Class", class);
    }
    for objection in &facts.objections {
        add("", &objection.text);
    }
    rows
}
