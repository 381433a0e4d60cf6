//! SELECT RANK.

use super::Statements;
use crate::diagnostic::codes::objects::ASSUMED_RANK_OR_TYPE;
use crate::sema::state::scope::ScopeKind;
use crate::sema::state::synthetic::integer;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{
    ASSUMED_RANK, Bounds, ConstructId, Declared, Dimension, Expression, Length, RankCase, RankTest,
    StatementKind,
};

impl<'a> Statements<'_, 'a> {
    pub(super) fn select_rank(
        &mut self,
        id: ConstructId,
        written: &ast::Selector,
        blocks: &'a [ast::Guarded<ast::RankTest>],
    ) -> StatementKind {
        let mut selector = self.analysis.typed_operand(&written.value);
        let whole = selector.whole(self.view().program);
        let declared = whole.filter(|it| it.is_assumed_rank()).cloned();
        if declared.is_none() && !selector.is_error() {
            let message = "the selector of SELECT RANK must be the name of an assumed-rank dummy";
            self.refuse_rank(selector.span, message, "declare it with `(..)`");
            selector = Expression::error(selector.span);
        }
        let mut cases: Vec<RankCase> = Vec::new();
        for block in blocks {
            let test = self.rank_test(block, declared.as_ref());
            if cases.iter().any(|earlier| Some(earlier.test) == test) {
                let message = "this RANK statement repeats an earlier one";
                self.refuse_rank(block.span, message, "remove one of the two");
            }
            let (variable, body) = self.nested(ScopeKind::Construct, |this| {
                let named = match test {
                    Some(_) => selector.clone(),
                    None => Expression::error(selector.span),
                };
                let variable = this.associate_name(written.name, &named);
                if let (Some(declared), Some(test)) = (&declared, test) {
                    let own = with_rank(declared, test, block.span);
                    this.analysis.program[variable].declared = own;
                }
                (variable, this.block(&block.body))
            });
            cases.extend(test.map(|test| RankCase {
                test,
                variable,
                body,
            }));
        }
        StatementKind::SelectRank {
            id,
            selector,
            cases,
        }
    }

    /// `None` after an error.
    fn rank_test(
        &mut self,
        block: &ast::Guarded<ast::RankTest>,
        selector: Option<&Declared>,
    ) -> Option<RankTest> {
        match &block.test {
            ast::RankTest::Default => Some(RankTest::Default),
            ast::RankTest::AssumedSize if selector.is_some_and(Declared::is_indirect) => {
                let message = "a pointer or an allocatable is never of assumed size";
                self.refuse_rank(block.span, message, "remove this block");
                None
            }
            ast::RankTest::AssumedSize => Some(RankTest::AssumedSize),
            ast::RankTest::Rank(rank) => {
                let rank = self.analysis.typed_operand(rank);
                let known = self.context().known_integer(&rank);
                let known = known.and_then(|known| usize::try_from(known).ok());
                let known = known.filter(|&known| known < ASSUMED_RANK && rank.rank() == 0);
                if known.is_none() && !rank.is_error() {
                    let message = "a rank is a constant INTEGER from 0 to 15";
                    self.refuse_rank(rank.span, message, "write a rank that an array can have");
                }
                known.map(RankTest::Rank)
            }
        }
    }

    fn refuse_rank(&mut self, span: Span, message: &str, help: &'static str) {
        self.reporter()
            .error(&ASSUMED_RANK_OR_TYPE, span, message, help);
    }
}

/// The associate name in the block of one test. It is a pointer or allocatable if the selector is.
fn with_rank(selector: &Declared, test: RankTest, span: Span) -> Declared {
    let mut declared = selector.clone();
    declared.bounds = match test {
        RankTest::Rank(0) => Bounds::Scalar,
        RankTest::Rank(rank) => Bounds::Deferred(rank),
        RankTest::AssumedSize => Bounds::Explicit(vec![Dimension {
            lower: integer(1, span),
            upper: None,
        }]),
        RankTest::Default => Bounds::AssumedRank,
    };
    // A length that is not constant was evaluated for the selector, on entry.
    if matches!(declared.length, Length::Explicit(_)) && declared.constant_length().is_none() {
        declared.length = Length::Assumed;
    }
    declared
}
