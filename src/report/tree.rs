//! A labelled tree, drawn as text or as a Graphviz graph.

use super::style::{FAINT, HEADING, NOTICE, TYPE, VALUE, printable, styled};
use crate::source::Span;
use anstyle::Style;

/// Below this depth the lines stop moving right, so that a long sum gives output of linear size.
const DEEPEST: usize = 40;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Operand,
    Operation,
    /// What the compiler added.
    Implicit,
    Statement,
}

#[derive(Default)]
pub struct Tree {
    pub label: String,
    pub role: Role,
    /// A type, or attributes.
    pub detail: String,
    pub value: Option<String>,
    /// What it shows of the source, if that is not just a piece of what its parent shows.
    pub span: Option<Span>,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn leaf(label: impl ToString) -> Self {
        Self {
            label: label.to_string(),
            ..Self::default()
        }
    }

    pub fn operation(label: impl ToString, children: impl IntoIterator<Item = Tree>) -> Self {
        Self {
            role: Role::Operation,
            children: children.into_iter().collect(),
            ..Self::leaf(label)
        }
    }

    pub fn statement(label: impl ToString) -> Self {
        Self {
            role: Role::Statement,
            ..Self::leaf(label)
        }
    }

    pub fn with(mut self, children: impl IntoIterator<Item = Tree>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self {
            detail: detail.into(),
            ..self
        }
    }

    pub fn at(self, span: Span) -> Self {
        Self {
            span: Some(span),
            ..self
        }
    }

    pub fn to_text(&self) -> String {
        let mut text = String::new();
        self.draw(&mut Vec::new(), &mut text);
        text
    }

    /// `last` says of this node and each above it whether it is its parent's last child.
    fn draw(&self, last: &mut Vec<bool>, text: &mut String) {
        let line = |(depth, &is_last): (usize, &bool)| match (depth + 1 == last.len(), is_last) {
            (true, true) => "└─ ",
            (true, false) => "├─ ",
            (false, true) => "   ",
            (false, false) => "│  ",
        };
        let mut lines: String = last.iter().enumerate().take(DEEPEST).map(line).collect();
        if last.len() > DEEPEST {
            lines += &format!("[depth {}] ", last.len());
        }
        let style = match self.role {
            Role::Operand => Style::new(),
            Role::Implicit => NOTICE,
            Role::Operation | Role::Statement => HEADING,
        };
        *text += &styled(FAINT, lines);
        *text += &styled(style, printable(&self.label));
        if !self.detail.is_empty() {
            *text += &format!("  {}", styled(TYPE, printable(&self.detail)));
        }
        if let Some(value) = &self.value {
            *text += &format!(" = {}", styled(VALUE, printable(value)));
        }
        text.push('\n');
        for (index, child) in self.children.iter().enumerate() {
            last.push(index + 1 == self.children.len());
            child.draw(last, text);
            last.pop();
        }
    }

    /// Writes this node and those below it, numbered from `next`.
    fn plot(&self, next: &mut usize, text: &mut String) {
        let id = *next;
        *next += 1;
        let value = self
            .value
            .as_ref()
            .map_or(String::new(), |value| format!("= {value}"));
        let lines = [&self.label, &self.detail, &value]
            .into_iter()
            .filter(|line| !line.is_empty());
        // Graphviz reads backslash escapes and HTML entities in a label.
        let escape = |line: &String| {
            printable(line)
                .replace('\\', "\\\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        };
        let colour = match self.role {
            Role::Statement => "gray90",
            Role::Implicit => "lightyellow",
            _ if self.value.is_some() => "darkseagreen1",
            Role::Operation => "lightcyan",
            Role::Operand => "white",
        };
        let label = lines.map(escape).collect::<Vec<_>>().join("\\n");
        *text += &format!("  n{id} [label=\"{label}\", fillcolor={colour}];\n");
        for child in &self.children {
            *text += &format!("  n{id} -> n{next};\n");
            child.plot(next, text);
        }
    }
}

/// A graph grows from left to right, as a procedure has many statements and an expression few
/// levels.
const GRAPH_START: &str = r#"digraph fexprc {
  graph [rankdir=LR, ordering=out, nodesep=0.12];
  node [shape=box, style="rounded,filled", fontname="monospace", fontsize=10];
  edge [arrowhead=none];
"#;

/// All the trees in Graphviz's DOT language.
pub fn graph(trees: &[Tree]) -> String {
    let mut text = String::from(GRAPH_START);
    let mut next = 0;
    for tree in trees {
        tree.plot(&mut next, &mut text);
    }
    text + "}\n"
}
