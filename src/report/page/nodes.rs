//! Everything on the page that can be pointed at, as one tree in which a node holds those within its span.

use super::Page;
use crate::codegen::Origin;
use crate::report::facts::Subexpression;
use crate::report::tree::{Role, Tree};
use crate::source::Span;
use crate::syntax::ast::Unit;
use crate::typed::VariableId;
use std::cmp::Reverse;

/// Of nodes with one span, the earlier kind is the outer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The first statement of a program unit.
    Heading,
    Statement,
    Conversion,
    Expression,
    /// A name where it is declared.
    Name,
    /// Any other part of the syntax tree, such as an expression in a statement that has an error.
    Syntax,
}

/// Where a part stands in its expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Whole,
    Inside,
    /// Inside a part that has a value.
    InsideFold,
}

/// What a node has facts of.
pub enum Subject<'a> {
    None,
    Variable(VariableId),
    Part {
        part: Subexpression<'a>,
        /// How many nodes of the typed tree it has.
        size: usize,
        place: Place,
    },
}

pub struct Node<'a> {
    pub span: Span,
    pub kind: Kind,
    pub subject: Subject<'a>,
    pub parent: Option<usize>,
}

/// By position in the source, so that a node's descendants come right after it.
pub struct Nodes<'a>(Vec<Node<'a>>);

impl<'a> Node<'a> {
    fn new(span: Span, kind: Kind, subject: Subject<'a>) -> Self {
        Self {
            span,
            kind,
            subject,
            parent: None,
        }
    }

    fn order(&self) -> (u32, Reverse<u32>, Kind) {
        (self.span.start, Reverse(self.span.end), self.kind)
    }

    fn holds(&self, span: Span) -> bool {
        self.span.to(span) == self.span
    }

    /// Whether a node within this one would tell nothing more, as the `sqrt` of `sqrt(x)` would not.
    fn stands_for(&self, inner: &Node) -> bool {
        let has_same_span = self.span == inner.span;
        match inner.kind {
            Kind::Conversion | Kind::Expression => has_same_span && self.kind == inner.kind,
            Kind::Name | Kind::Syntax => self.kind == Kind::Expression || has_same_span,
            Kind::Heading | Kind::Statement => has_same_span,
        }
    }
}

impl<'a> Nodes<'a> {
    pub fn new(page: &Page<'a>, syntax: &[Tree]) -> Self {
        let mut found = Vec::new();
        for unit in page.units {
            add_headings(unit, &mut found);
        }
        for tree in syntax {
            add_syntax(tree, &mut found);
        }
        for whole in page.inspector.whole_expressions() {
            add_parts(whole, Place::Whole, &mut found);
        }
        for (variable, id) in page.inspector.report.program.variables.iter().zip(0..) {
            let subject = Subject::Variable(VariableId(id));
            found.push(Node::new(variable.span, Kind::Name, subject));
        }
        let last_file = page.files.last();
        let end = last_file.map_or(0, |file| file.start + file.text.len() as u32);
        found.retain(|node| node.span.start < node.span.end && node.span.end <= end);
        found.sort_by_key(Node::order);

        let mut nodes = Self(Vec::new());
        for node in found {
            let parent = nodes.climb(nodes.0.len().checked_sub(1), |it| it.holds(node.span));
            if parent.is_none_or(|parent| !nodes.0[parent].stands_for(&node)) {
                nodes.0.push(Node { parent, ..node });
            }
        }
        nodes
    }

    pub fn iter(&self) -> impl Iterator<Item = &Node<'a>> {
        self.0.iter()
    }

    /// The innermost node that holds a span.
    pub fn around(&self, span: Span) -> Option<usize> {
        let key = (span.start, Reverse(span.end), Kind::Syntax);
        let count = self.0.partition_point(|node| node.order() <= key);
        self.climb(count.checked_sub(1), |node| node.holds(span))
    }

    pub fn of(&self, origin: Origin) -> Option<usize> {
        let span = origin.span();
        let innermost = self.around(span);
        match origin {
            Origin::Expression(_) => innermost,
            // Its first statement may also be an ENTRY. A main program that has no name has no such statement.
            Origin::Procedure(_) => self
                .of(Origin::Statement(span))
                .filter(|&first| self.0[first].kind == Kind::Heading || self.0[first].span != span),
            Origin::Statement(_) => self.climb(innermost, |node| node.kind <= Kind::Statement),
            Origin::Conversion(_) => self
                .climb(innermost, |node| node.kind == Kind::Conversion)
                .filter(|&conversion| self.0[conversion].span == span)
                .or(innermost),
        }
    }

    /// The first that is wanted, of a node and those around it.
    fn climb(&self, start: Option<usize>, wanted: impl Fn(&Node) -> bool) -> Option<usize> {
        let mut chain = std::iter::successors(start, |&id| self.0[id].parent);
        chain.find(|&id| wanted(&self.0[id]))
    }
}

fn add_headings(unit: &Unit, found: &mut Vec<Node>) {
    if unit.name.is_some() {
        found.push(Node::new(unit.span, Kind::Heading, Subject::None));
    }
    for inner in &unit.contains {
        add_headings(inner, found);
    }
}

fn add_syntax(tree: &Tree, found: &mut Vec<Node>) {
    let kind = match tree.role {
        Role::Statement => Kind::Statement,
        Role::Operand | Role::Operation | Role::Implicit => Kind::Syntax,
    };
    found.extend(tree.span.map(|span| Node::new(span, kind, Subject::None)));
    for child in &tree.children {
        add_syntax(child, found);
    }
}

/// Gives the size of the part.
fn add_parts<'a>(part: Subexpression<'a>, place: Place, found: &mut Vec<Node<'a>>) -> usize {
    if part.expression.is_error() {
        return 1;
    }
    let kind = match part.is_conversion() {
        true => Kind::Conversion,
        false => Kind::Expression,
    };
    // It goes in before its operands, so that it outranks one that the compiler gave the same span.
    let position = found.len();
    found.push(Node::new(part.expression.span, kind, Subject::None));
    let is_folded = place == Place::InsideFold || part.expression.value().is_some();
    let inner_place = if is_folded {
        Place::InsideFold
    } else {
        Place::Inside
    };
    let mut size = 1;
    for operand in part.operands() {
        size += add_parts(operand, inner_place, found);
    }
    found[position].subject = Subject::Part { part, size, place };
    size
}
