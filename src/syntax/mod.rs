//! Tokens, the grammar and the AST. The only user of chumsky.

pub mod ast;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span, Standard};

/// A tree, with error nodes where need be, and the diagnostics of reading and parsing in source order.
pub struct Parsed<Tree> {
    pub tree: Tree,
    pub diagnostics: Vec<Diagnostic>,
}

/// What was typed at the prompt.
pub enum PromptLine {
    /// None for a blank line or a comment.
    Declarations(Vec<ast::Specification>),
    Expression(ast::Expression),
}

/// The tokens of one statement. They display on one line.
pub struct StatementTokens {
    pub span: Span,
}

impl std::fmt::Display for StatementTokens {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        todo!()
    }
}

/// The grammar, built once and used for any number of sources. It stays on the thread that made it.
#[derive(Default)]
pub struct Parser {}

impl Parser {
    pub fn new() -> Self {
        Self {}
    }

    pub fn parse_file(&self, _source: &Source) -> Parsed<Vec<ast::Unit>> {
        todo!()
    }

    pub fn parse_expression(&self, _source: &Source) -> Parsed<ast::Expression> {
        todo!()
    }

    pub fn parse_prompt_line(&self, _source: &Source) -> Parsed<PromptLine> {
        todo!()
    }

    pub fn tokens(&self, _source: &Source) -> Parsed<Vec<StatementTokens>> {
        todo!()
    }
}

/// Checks the value of a constant format string that stands at `span`.
pub fn check_format(_text: &[u8], _span: Span, _standard: Standard) -> Option<Diagnostic> {
    None
}
