//! The combinators that this grammar adds to chumsky's.

use super::input::{Extra, Matched, Positions, Production};
use super::terminals::symbol;
use crate::source::Span;
use crate::syntax::ast::{Expression, ExpressionKind};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::token::Symbol::{Close, Comma, Open};
use chumsky::{IterParser, Parser};

/// Each of these boxes the parser first, so that rustc compiles it once for each type of output.
pub(super) trait Combinators<Output: 'static>:
    Parser<'static, Positions, Output, Extra> + Sized + 'static
{
    /// R401 xyz-list = xyz [, xyz]...
    fn list(self) -> Production<Vec<Output>> {
        list_of_at_least(1, self.boxed())
    }

    /// `[self [, self]...]`
    fn optional_list(self) -> Production<Vec<Output>> {
        list_of_at_least(0, self.boxed())
    }

    /// `( self )`
    fn parenthesized(self) -> Production<Output> {
        self.boxed()
            .delimited_by(symbol(Open), symbol(Close))
            .boxed()
    }

    /// Builds a node from the output and its span, and may report on it.
    fn node<Node: 'static>(
        self,
        build: impl Fn(Output, Span, &mut Findings) -> Node + 'static,
    ) -> Production<Node> {
        // chumsky skips a `map` whose output is not used, but never a `validate`.
        self.validate(move |output, matched: &mut Matched<'_>, _| {
            let positions = matched.span();
            let state = matched.state();
            build(output, state.span(positions), &mut state.findings)
        })
        .boxed()
    }

    /// Builds an expression that holds others, within the limit on their nesting.
    fn compound(
        self,
        build: impl Fn(Output) -> ExpressionKind + 'static,
    ) -> Production<Expression> {
        self.map_with(move |output, matched: &mut Matched<'_>| {
            let positions = matched.span();
            matched.state().compound(build(output), positions)
        })
        .boxed()
    }

    /// Marks syntax that came after Fortran 95.
    fn later(self, what: &'static str) -> Production<Output> {
        noting(self.boxed(), Note::Later(what))
    }

    /// Marks syntax that no standard has.
    fn extension(self, what: &'static str, help: &'static str) -> Production<Output> {
        noting(self.boxed(), Note::Extension { what, help })
    }

    /// Marks syntax outside the subset.
    fn unsupported(self, feature: Feature) -> Production<()> {
        noting(self.ignored().boxed(), Note::Unsupported(feature))
    }
}

impl<Output: 'static, Any> Combinators<Output> for Any where
    Any: Parser<'static, Positions, Output, Extra> + 'static
{
}

pub(super) fn list_of_at_least<Member: 'static>(
    least: usize,
    member: Production<Member>,
) -> Production<Vec<Member>> {
    member
        .separated_by(symbol(Comma))
        .at_least(least)
        .collect()
        .map(without_spare_room)
        .boxed()
}

/// Most lists have one or two members, and spare room in them would double the size of the tree.
pub(super) fn without_spare_room<Member>(mut list: Vec<Member>) -> Vec<Member> {
    let mut exact = Vec::with_capacity(list.len());
    exact.append(&mut list);
    exact
}

/// What is to be said about a piece of syntax wherever it stands.
#[derive(Clone, Copy)]
enum Note {
    Later(&'static str),
    Extension {
        what: &'static str,
        help: &'static str,
    },
    Unsupported(Feature),
}

fn noting<Output: 'static>(production: Production<Output>, note: Note) -> Production<Output> {
    production.node(move |output, span, findings| {
        match note {
            Note::Later(what) => findings.later(span, what),
            Note::Extension { what, help } => findings.extension(span, what, help),
            Note::Unsupported(feature) => findings.unsupported(span, feature),
        }
        output
    })
}
