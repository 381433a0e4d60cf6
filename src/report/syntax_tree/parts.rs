//! The small pieces that all the trees of syntax are made of.

use crate::report::tree::Tree;
use crate::syntax::ast::Identifier;

/// A node over `children`, if there are any.
pub(super) fn group(label: &str, children: impl IntoIterator<Item = Tree>) -> Option<Tree> {
    Some(Tree::operation(label, children)).filter(|tree| !tree.children.is_empty())
}

/// A keyword, and the name after it if there is one.
pub(super) fn named(keyword: &str, name: Option<Identifier>) -> String {
    name.map_or(keyword.to_owned(), |identifier| {
        format!("{keyword} {}", identifier.name)
    })
}

pub(super) fn names<'a>(identifiers: impl IntoIterator<Item = &'a Identifier>) -> Vec<Tree> {
    identifiers
        .into_iter()
        .map(|identifier| Tree::leaf(identifier.name).at(identifier.span))
        .collect()
}

pub(super) fn attribute_leaf(text: impl ToString) -> Tree {
    Tree::leaf(text).detail("attribute")
}
