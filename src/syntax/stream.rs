//! Lexes and parses the statements of a source one at a time, each with its own error and recovery.

use super::ast::{Expression, ExpressionKind};
use super::findings::Findings;
use super::flat::FlatStatement;
use super::grammar::{Failure, Grammar, Production, State};
use super::lexer::{Keywords, Lexer, Place};
use super::token::StatementTokens;
use super::{message, recovery};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{LogicalStatement, Source, Span};
use std::rc::Rc;

pub(super) struct Stream<'run> {
    grammar: &'run Grammar,
    source: &'run Source,
    statements: std::slice::Iter<'run, LogicalStatement>,
    state: State,
    /// For each of `statements`, what it is if it stands in a body. See [`super::ahead`].
    pub ahead: Box<dyn Iterator<Item = Option<FlatStatement>> + 'run>,
    /// Keeps the tokens of each statement, if present.
    pub recorded: Option<Vec<StatementTokens>>,
}

impl<'run> Stream<'run> {
    pub fn new(grammar: &'run Grammar, source: &'run Source) -> Self {
        let mut state = State::new(source.standard);
        state.backslash = source.backslash;
        let fatal = source
            .problems
            .iter()
            .find(|problem| problem.kind.is_fatal());
        let (problems, statements) = match fatal {
            Some(problem) => (std::slice::from_ref(problem), &[][..]),
            None => (&source.problems[..], &source.statements[..]),
        };
        state
            .findings
            .diagnostics
            .extend(problems.iter().map(Diagnostic::from));
        Stream {
            grammar,
            source,
            statements: statements.iter(),
            state,
            ahead: Box::new(std::iter::empty()),
            recorded: None,
        }
    }

    pub fn findings(&mut self) -> &mut Findings {
        &mut self.state.findings
    }

    /// Skips the rest of the source.
    pub fn abandon(&mut self) {
        self.statements = [].iter();
    }

    pub fn next(&mut self, place: Place) -> Option<FlatStatement> {
        let statement = self.statements.next()?;
        let parsed = self
            .ahead
            .next()
            .flatten()
            .filter(|_| place == Place::InBody);
        Some(parsed.unwrap_or_else(|| self.statement(statement, place)))
    }

    /// A statement as it reads in a body, unless there is something to say about it.
    pub fn faultless(&mut self, statement: &LogicalStatement) -> Option<FlatStatement> {
        self.state.findings.diagnostics.clear();
        let parsed = self.statement(statement, Place::InBody);
        (!parsed.failed && self.state.findings.diagnostics.is_empty()).then_some(parsed)
    }

    fn statement(&mut self, statement: &LogicalStatement, place: Place) -> FlatStatement {
        let (lexer, grammar) = (Lexer::new(self.source, statement), self.grammar);
        let (lexed, sound) = lexer.statement(&grammar.keywords, place, &mut self.state.findings);
        let StatementTokens {
            span,
            label,
            construct_name,
            ..
        } = lexed;
        let parsed = self.parse(
            &grammar.statement,
            statement,
            (lexed, sound),
            Some(&grammar.keywords),
        );
        let failed = parsed.is_none();
        let kind = parsed.unwrap_or_else(|| recovery::guess(&self.state.tokens, span));
        FlatStatement {
            label,
            construct_name,
            kind,
            span,
            failed,
        }
    }

    /// The whole source as one expression.
    pub fn expression(&mut self) -> Expression {
        let error = |span| Expression {
            kind: ExpressionKind::Error,
            span,
        };
        let Some(statement) = self.statements.next() else {
            if self.source.problems.is_empty() {
                let missing = Diagnostic::error(
                    &codes::SYNTAX_ERROR,
                    Span::NOWHERE,
                    "expected an expression, found nothing",
                );
                self.findings()
                    .push(missing.help("give an expression, such as `2**10`"));
            }
            return error(Span::NOWHERE);
        };
        let lexed = Lexer::new(self.source, statement).expression(&mut self.state.findings);
        let span = lexed.0.span;
        let expression = self.parse(&self.grammar.expression, statement, lexed, None);
        if let Some(second) = self.statements.next() {
            let extra = Diagnostic::error(
                &codes::SYNTAX_ERROR,
                second.span(0..self.source.text(second).len()),
                "expected only one expression",
            );
            self.findings()
                .push(extra.help("remove this, or join the two with an operator"));
        }
        expression.unwrap_or(error(span))
    }

    fn parse<Output>(
        &mut self,
        production: &Production<Output>,
        statement: &LogicalStatement,
        (lexed, sound): (StatementTokens, bool),
        keywords: Option<&Keywords>,
    ) -> Option<Output> {
        if let Some(recorded) = &mut self.recorded {
            recorded.push(StatementTokens {
                tokens: lexed.tokens.clone(),
                ..lexed
            });
        }
        let state = &mut self.state;
        (state.tokens, state.encoding) = (Rc::new(lexed.tokens), statement.encoding);
        if !sound {
            return None;
        }
        let output = state.run(production);
        if output.is_none() {
            let error = state.refusal.take().unwrap_or_else(|| {
                state.failure = Some(Failure::default());
                state.run(production);
                message::syntax_error(
                    &state.failure.take().unwrap_or_default(),
                    &state.tokens,
                    lexed.span,
                    keywords,
                )
            });
            state.findings.push(error);
        }
        output
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.state.findings.finish()
    }
}
