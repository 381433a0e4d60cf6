//! Tokens, the grammar and the AST. The only user of chumsky.
//!
//! `lexer` turns a statement into tokens, `grammar` turns those into a flat statement, and
//! `nesting` gathers flat statements into constructs and units. A statement that fails gets one
//! error from `message` and a stand-in from `recovery`, so there is always a tree.

mod ahead;
pub mod ast;
mod findings;
mod flat;
mod format;
mod grammar;
mod lexer;
mod limits;
mod message;
mod nesting;
mod operators;
mod recovery;
mod stream;
mod suspects;
mod token;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Source;
pub use findings::escape_too_wide;
use flat::Flat;
pub use format::{check_format, output_only_item};
use grammar::Grammar;
use lexer::Place;
use nesting::Nester;
use stream::Stream;
pub use token::StatementTokens;

/// A tree, which may hold error nodes, and the diagnostics of reading and parsing in source order.
pub struct Parsed<Tree> {
    pub tree: Tree,
    pub diagnostics: Vec<Diagnostic>,
}

/// What was typed at the prompt.
pub enum PromptLine {
    /// Empty for a blank line or a comment.
    Declarations(Vec<ast::Specification>),
    Expression(ast::Expression),
}

/// The grammar, built once for any number of sources. It stays on the thread that made it.
pub struct Parser {
    grammar: Grammar,
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}

impl Parser {
    pub fn new() -> Self {
        Self {
            grammar: Grammar::new(),
        }
    }

    pub fn parse_file(&self, source: &Source) -> Parsed<Vec<ast::Unit>> {
        let (tree, diagnostics) = std::thread::scope(|scope| {
            let mut stream = Stream::new(&self.grammar, source);
            stream.parsed_ahead = Box::new(ahead::parse(scope, source));
            let units = Nester::new(&mut stream).units();
            (units, stream.finish())
        });
        match wrong_form(source, &diagnostics) {
            Some(error) => Parsed {
                tree: Vec::new(),
                diagnostics: vec![error],
            },
            None => Parsed { tree, diagnostics },
        }
    }

    pub fn parse_expression(&self, source: &Source) -> Parsed<ast::Expression> {
        let mut stream = Stream::new(&self.grammar, source);
        Parsed {
            tree: stream.expression(),
            diagnostics: stream.finish(),
        }
    }

    /// Takes `real(3)` as an expression and `real(8) :: x = 3` as a declaration.
    pub fn parse_prompt_line(&self, source: &Source) -> Parsed<PromptLine> {
        let Parsed { tree, diagnostics } = self.parse_expression(source);
        let is_expression = !matches!(tree.kind, ast::ExpressionKind::Error);
        let first = Stream::new(&self.grammar, source).next(Place::InBody);
        // A failed statement that could be neither is best explained as an expression.
        let is_statement =
            first.is_none_or(|first| !first.failed || matches!(first.kind, Flat::Specification(_)));
        if is_expression || !is_statement {
            return Parsed {
                tree: PromptLine::Expression(tree),
                diagnostics,
            };
        }
        let mut stream = Stream::new(&self.grammar, source);
        let tree = PromptLine::Declarations(Nester::new(&mut stream).declarations());
        Parsed {
            tree,
            diagnostics: stream.finish(),
        }
    }

    /// Which words are keywords depends on the statements before, so this parses too.
    pub fn tokens(&self, source: &Source) -> Parsed<Vec<StatementTokens>> {
        let mut stream = Stream::new(&self.grammar, source);
        stream.recorded = Some(Vec::new());
        Nester::new(&mut stream).units();
        Parsed {
            tree: stream.recorded.take().unwrap_or_default(),
            diagnostics: stream.finish(),
        }
    }
}

/// One error in place of many, if a line that fixed form would explain did not parse as free form.
fn wrong_form(source: &Source, diagnostics: &[Diagnostic]) -> Option<Diagnostic> {
    let symptoms = [
        codes::SYNTAX_ERROR.id,
        codes::INVALID_TOKEN.id,
        codes::UNCLOSED_LITERAL.id,
    ];
    let fixed_form_line_at = |offset| {
        let lines = &source.fixed_form_lines;
        let line = lines.get(lines.partition_point(|line| line.end < offset))?;
        (line.start <= offset).then_some(*line)
    };
    let line = diagnostics
        .iter()
        .filter(|error| symptoms.contains(&error.code.id))
        .find_map(|error| fixed_form_line_at(error.span.start))?;
    let message = "this file looks like fixed form, but is read as free form";
    let label = "in fixed form, this is a comment or a continuation line";
    let error = Diagnostic::error(&codes::WRONG_FORM, line, message)
        .label(line, label)
        .help("rename the file to end in .f, or pass -ffixed-form");
    Some(error)
}
