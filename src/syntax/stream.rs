//! Lexes and parses the statements of a source one at a time, each with its own error and recovery.

use super::ast::Expression;
use super::findings::Findings;
use super::flat::FlatStatement;
use super::grammar::{self, Grammar, Production, Rejection, State};
use super::lexer::{Keywords, Lexer, Place};
use super::token::StatementTokens;
use super::{message, recovery};
use crate::diagnostic::Diagnostic;
use crate::source::{LogicalStatement, Source, Span};

pub(super) struct Stream<'run> {
    grammar: &'run Grammar,
    source: &'run Source,
    statements: std::slice::Iter<'run, LogicalStatement>,
    state: State,
    /// For each of `statements`, what another thread has parsed it as, supposing that it stands in
    /// a body.
    pub parsed_ahead: Box<dyn Iterator<Item = Option<FlatStatement>> + 'run>,
    /// Keeps the tokens of each statement, if present.
    pub recorded: Option<Vec<StatementTokens>>,
}

impl<'run> Stream<'run> {
    pub fn new(grammar: &'run Grammar, source: &'run Source) -> Self {
        let mut stream = Stream {
            grammar,
            source,
            statements: source.statements.iter(),
            state: State::new(source),
            parsed_ahead: Box::new(std::iter::empty()),
            recorded: None,
        };
        let problems = &source.problems;
        if let Some(fatal) = problems.iter().find(|problem| problem.kind.is_fatal()) {
            stream.findings().push(fatal.into());
            stream.abandon();
        } else {
            let diagnostics = &mut stream.findings().diagnostics;
            diagnostics.extend(problems.iter().map(Diagnostic::from));
        }
        stream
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
        match self.parsed_ahead.next().flatten() {
            Some(parsed) if place == Place::InBody => Some(parsed),
            _ => Some(self.statement(statement, place)),
        }
    }

    /// A statement as it reads in a body, unless there is something to say about it.
    pub fn faultless(&mut self, statement: &LogicalStatement) -> Option<FlatStatement> {
        self.state.findings.diagnostics.clear();
        let parsed = self.statement(statement, Place::InBody);
        let is_faultless = !parsed.failed && self.state.findings.diagnostics.is_empty();
        is_faultless.then_some(parsed)
    }

    fn statement(&mut self, statement: &LogicalStatement, place: Place) -> FlatStatement {
        let grammar = self.grammar;
        let lexer = Lexer::new(self.source, statement);
        let lexed = lexer.statement(&grammar.keywords, place, self.findings());
        let StatementTokens {
            span,
            label,
            construct_name,
            ..
        } = lexed;
        let production = match place {
            Place::AmongBindings => &grammar.among_bindings,
            _ => &grammar.statement,
        };
        let parsed = self.parse(production, statement, lexed, Some(&grammar.keywords));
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
        let Some(statement) = self.statements.next() else {
            if self.source.problems.is_empty() {
                let message = "expected an expression, found nothing";
                let help = "give an expression, such as `2**10`";
                self.findings().syntax_error(Span::NOWHERE, message, help);
            }
            return Expression::error(Span::NOWHERE);
        };
        let lexed = Lexer::new(self.source, statement).expression(self.findings());
        let span = lexed.span;
        let expression = self.parse(&self.grammar.expression, statement, lexed, None);
        if let Some(second) = self.statements.next() {
            let span = second.span(0..self.source.text(second).len());
            let message = "expected only one expression";
            let help = "remove this, or join the two with an operator";
            self.findings().syntax_error(span, message, help);
        }
        expression.unwrap_or(Expression::error(span))
    }

    /// Reports a failure. Its message may suggest one of `keywords`.
    fn parse<Output>(
        &mut self,
        production: &Production<Output>,
        statement: &LogicalStatement,
        lexed: StatementTokens,
        keywords: Option<&Keywords>,
    ) -> Option<Output> {
        if let Some(recorded) = &mut self.recorded {
            recorded.push(lexed.clone());
        }
        let state = &mut self.state;
        state.tokens = lexed.tokens;
        state.encoding = statement.encoding;
        if lexed.damaged {
            return None;
        }
        let error = match grammar::parse(production, state) {
            Ok(output) => return Some(output),
            Err(Rejection::OverLimit(error)) => *error,
            Err(Rejection::Syntax(failure)) => {
                message::syntax_error(&failure, &state.tokens, lexed.span, keywords)
            }
        };
        state.findings.push(error);
        None
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.state.findings.finish()
    }
}
