//! Bounds on the depth of the tree, which every later stage walks by recursion.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;

pub(super) struct Limit {
    pub most: usize,
    what: &'static str,
    help: &'static str,
}

pub(super) const PARENTHESES: Limit = Limit {
    most: 5_000,
    what: "the nesting of parentheses",
    help: "split the expression over several statements",
};

/// The operations, subscripts and components on any one path from an expression down to a leaf.
pub(super) const OPERATIONS: Limit = Limit {
    most: 50_000,
    what: "the nesting of operations",
    help: "split the expression over several statements",
};

pub(super) const CONSTRUCTS: Limit = Limit {
    most: 5_000,
    what: "the nesting of constructs",
    help: "move the inner constructs into a procedure",
};

impl Limit {
    pub fn passed(&self, span: Span) -> Diagnostic {
        let message = format!("{} passes the limit of {}", self.what, self.most);
        Diagnostic::error(&codes::SOURCE_LIMIT, span, message)
            .label(span, "the limit is passed here")
            .help(self.help)
    }
}
