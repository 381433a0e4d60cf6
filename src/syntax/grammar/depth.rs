//! Keeps an expression within the limit on nested operations, while it is parsed.
//!
//! Two things can exhaust the stack. In `a**b**c**...` the parser itself recurses before it builds
//! any node. In `a+b+c+...` it loops, but builds a tree that later stages walk by recursion.
//!
//! Both stacks below are in the order of the tokens. Whatever backtracking leaves on them is popped
//! when those tokens are read again.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::limits::OPERATIONS;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Depth {
    /// The operators whose right operand is being parsed.
    pending: Vec<PendingOperator>,
    /// The nodes that have no parent yet, other than leaves.
    subtrees: Vec<Subtree>,
    /// Where the limit was first passed. Unlike a finding, this survives backtracking.
    passed: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct PendingOperator {
    pub position: usize,
    /// Its right operand takes in the operators of this precedence and above.
    pub operand_precedence: u16,
}

struct Subtree {
    positions: Range<usize>,
    height: usize,
}

impl Depth {
    /// Makes ready for another statement, and gives the error if this one passed the limit.
    pub fn finish(&mut self) -> Option<Diagnostic> {
        self.pending.clear();
        self.subtrees.clear();
        self.passed.take().map(|span| OPERATIONS.passed(span))
    }

    /// The operator just before `position`, if its operand starts there.
    pub fn operator_before(&self, position: usize) -> Option<PendingOperator> {
        let last = self.pending.last().copied();
        last.filter(|operator| operator.position + 1 == position)
    }

    /// Notes an operator whose operand comes next. Gives `None` past the limit.
    pub fn open_operator(&mut self, operator: PendingOperator, span: Span) -> Option<()> {
        self.close_operator(operator.position);
        self.pending.push(operator);
        self.check(self.pending.len(), span)
    }

    pub fn close_operator(&mut self, position: usize) {
        let is_closed = |operator: &mut PendingOperator| operator.position >= position;
        while self.pending.pop_if(is_closed).is_some() {}
    }

    /// Notes a node that is the parent of all others within `positions`. Gives `None` past the
    /// limit.
    pub fn add_node(&mut self, positions: Range<usize>, blamed: Span) -> Option<()> {
        let mut tallest_child = 1;
        let starts_within = |subtree: &mut Subtree| subtree.positions.start >= positions.start;
        while let Some(subtree) = self.subtrees.pop_if(starts_within) {
            // One that is no smaller is left from an earlier attempt at the same tokens.
            if subtree.positions.end <= positions.end && subtree.positions != positions {
                tallest_child = tallest_child.max(subtree.height);
            }
        }
        let height = tallest_child + 1;
        self.subtrees.push(Subtree { positions, height });
        self.check(height, blamed)
    }

    fn check(&mut self, depth: usize, span: Span) -> Option<()> {
        if depth > OPERATIONS.most {
            self.passed.get_or_insert(span);
        }
        self.passed.is_none().then_some(())
    }
}
