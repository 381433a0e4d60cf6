//! Connects chumsky to the tokens of a statement.
//!
//! The grammar is built once and outlives every statement, so it cannot borrow tokens, and they are
//! too large to copy at each attempt. chumsky therefore moves over their positions, and a terminal
//! looks its token up in the [`State`].

use super::state::State;
use chumsky::Boxed;
use chumsky::error::EmptyErr;
use chumsky::extra::Full;
use chumsky::input::{Checkpoint, Cursor, Input, MapExtra, ValueInput};
use chumsky::inspector::Inspector;
use std::ops::Range;

/// The position of each token, and one more for the end of the statement.
pub(in crate::syntax) struct Positions {
    pub end: usize,
}

/// Errors carry nothing, which keeps a correct program quick. See [`State::expect`].
pub(super) type Extra = Full<EmptyErr, State, ()>;

/// A parser of `Output`. Boxing each one keeps the types small, and so the build short.
pub(in crate::syntax) type Production<Output> = Boxed<'static, 'static, Positions, Output, Extra>;

/// What chumsky tells a function that builds a node: the positions of its tokens, and the state.
pub(super) type Matched<'parse> = MapExtra<'static, 'parse, Positions, Extra>;

/// Backtracking takes back the findings of the abandoned path.
impl Inspector<'static, Positions> for State {
    type Checkpoint = usize;

    fn on_token(&mut self, _: &usize) {}

    fn on_save(&self, _: &Cursor<'static, '_, Positions>) -> usize {
        self.findings.diagnostics.len()
    }

    fn on_rewind(&mut self, checkpoint: &Checkpoint<'static, '_, Positions, usize>) {
        // `truncate` alone would run the loop that drops nothing, at every failed attempt.
        if self.findings.diagnostics.len() > *checkpoint.inspector() {
            self.findings.diagnostics.truncate(*checkpoint.inspector());
        }
    }
}

// chumsky declares these methods unsafe so that an input may skip bounds checks. This one does not.
impl Input<'static> for Positions {
    type Span = Range<usize>;
    type Token = usize;
    type MaybeToken = usize;
    type Cursor = usize;
    type Cache = Self;

    fn begin(self) -> (usize, Self) {
        (0, self)
    }

    fn cursor_location(cursor: &usize) -> usize {
        *cursor
    }

    unsafe fn next_maybe(positions: &mut Self, cursor: &mut usize) -> Option<usize> {
        positions.next(cursor)
    }

    unsafe fn span(_: &mut Self, range: Range<&usize>) -> Range<usize> {
        *range.start..*range.end
    }
}

impl ValueInput<'static> for Positions {
    unsafe fn next(positions: &mut Self, cursor: &mut usize) -> Option<usize> {
        positions.next(cursor)
    }
}

impl Positions {
    fn next(&self, cursor: &mut usize) -> Option<usize> {
        let position = *cursor;
        if position > self.end {
            return None;
        }
        *cursor += 1;
        Some(position)
    }
}
