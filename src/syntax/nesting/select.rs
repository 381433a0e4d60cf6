//! Fills the blocks of SELECT CASE, SELECT TYPE and SELECT RANK.

use super::body::first_sound;
use super::{Nester, Open, misplaced};
use crate::source::Span;
use crate::syntax::ast::{Case, Guarded, RankTest, Statement, TypeTest};
use crate::syntax::flat::{Flat, Guard};
use crate::syntax::lexer::Place;

/// One kind of SELECT construct, whose guards make a `Test`.
struct Selection<Test> {
    /// The test of a guard, unless that belongs to another kind.
    test: fn(Guard) -> Option<Test>,
    keyword: &'static str,
    guards: &'static str,
}

impl Nester<'_, '_> {
    /// The blocks of R1140 case-construct.
    pub(super) fn cases(&mut self, open: &Open) -> Vec<Case> {
        let selection = Selection {
            test: |guard| match guard {
                Guard::Case(values) => Some(values),
                _ => None,
            },
            keyword: "SELECT CASE",
            guards: "CASE",
        };
        let blocks = self.guarded_blocks(open, &selection).into_iter();
        let case = |block: Guarded<_>| Case {
            values: block.test,
            body: block.body,
            span: block.span,
        };
        blocks.map(case).collect()
    }

    /// The blocks of R1152 select-type-construct.
    pub(super) fn type_guards(&mut self, open: &Open) -> Vec<Guarded<TypeTest>> {
        let selection = Selection {
            test: |guard| match guard {
                Guard::Type(test) => Some(test),
                _ => None,
            },
            keyword: "SELECT TYPE",
            guards: "TYPE IS, CLASS IS or CLASS DEFAULT",
        };
        self.guarded_blocks(open, &selection)
    }

    /// The blocks of R1148 select-rank-construct.
    pub(super) fn rank_guards(&mut self, open: &Open) -> Vec<Guarded<RankTest>> {
        let selection = Selection {
            test: |guard| match guard {
                Guard::Rank(test) => Some(test),
                _ => None,
            },
            keyword: "SELECT RANK",
            guards: "RANK",
        };
        self.guarded_blocks(open, &selection)
    }

    fn guarded_blocks<Test>(
        &mut self,
        open: &Open,
        selection: &Selection<Test>,
    ) -> Vec<Guarded<Test>> {
        let unguarded = self.statements();
        self.forbid_unguarded(&unguarded, selection);
        let mut blocks = Vec::new();
        while let Some(statement) = self.next(Place::InBody) {
            let span = statement.span;
            let Flat::Guard(guard, name) = statement.kind else {
                self.give_back(statement);
                break;
            };
            if let Some(name) = name {
                self.check_name(open, name.into());
            }
            let body = self.statements();
            match (selection.test)(guard) {
                Some(test) => blocks.push(Guarded { test, body, span }),
                None => self.report_wrong_guard(span, selection),
            }
        }
        blocks
    }

    fn forbid_unguarded<Test>(&mut self, statements: &[Statement], selection: &Selection<Test>) {
        if let Some(early) = first_sound(statements) {
            let Selection {
                keyword, guards, ..
            } = selection;
            let message = format!("only {guards} can follow {keyword}");
            let help = format!("move the statement before {keyword}, or into a case");
            self.report_nesting(misplaced(early.span, &message, &help));
        }
    }

    fn report_wrong_guard<Test>(&mut self, span: Span, selection: &Selection<Test>) {
        let message = format!("this statement cannot divide {}", selection.keyword);
        let help = format!("begin each block with {}", selection.guards);
        self.report_nesting(misplaced(span, &message, &help));
    }
}
