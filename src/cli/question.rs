//! The text that `eval` and `explain` take: an expression, perhaps after declarations and definitions.
//!
//! ```text
//! real :: a(4); n = 3; a(2:n) + 5
//! ```

use super::console::{Console, Stop};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{NOT_EQUAL_COMMENT, SYNTAX_ERROR};
use crate::driver::Session;
use crate::fold::source_text;
use crate::sema::Record;
use crate::source::Span;
use crate::syntax::{PromptLine, ast};
use crate::value::Constant;

/// Declares all that stands before the expression, and parses that.
pub fn expression(
    session: &mut Session,
    console: &Console,
    text: &str,
) -> Result<ast::Expression, Stop> {
    let last = declare_leading(session, console, text)?;
    Ok(parse(session, last))
}

fn parse(session: &mut Session, text: &str) -> ast::Expression {
    let expression = session.parse_expression(text);
    warn_of_not_equal(session, text, &expression);
    expression
}

/// Declares all but the last entry of a text, and gives that one.
pub fn declare_leading<'t>(
    session: &mut Session,
    console: &Console,
    text: &'t str,
) -> Result<&'t str, Stop> {
    let entries = entries(text);
    let Some((last, leading)) = entries.split_last() else {
        return Ok(text);
    };
    for entry in leading {
        match definition(entry) {
            Some((name, expression)) => drop(define(session, name, expression)),
            None => declare(session, entry),
        }
        console.flush(session)?;
    }
    Ok(last)
}

/// Cuts a text at its semicolons. Declarations in a row stay together, since those of a type need each other.
fn entries(text: &str) -> Vec<&str> {
    let semicolons = outside_strings(text).take_while(|&(_, character)| character != '!');
    let semicolons = semicolons.filter(|&(_, character)| character == ';');
    let mut statements = Vec::new();
    let mut start = 0;
    for end in semicolons.map(|(offset, _)| offset).chain([text.len()]) {
        statements.push(start..end);
        start = end + 1;
    }
    statements.retain(|statement| !text[statement.clone()].trim().is_empty());

    let mut entries: Vec<std::ops::Range<usize>> = Vec::new();
    let mut follows_declaration = false;
    for (index, statement) in statements.iter().enumerate() {
        let own = &text[statement.clone()];
        let is_last = index + 1 == statements.len();
        let is_declaration = definition(own).is_none() && (!is_last || ends_definition(own));
        match entries.last_mut() {
            Some(entry) if is_declaration && follows_declaration => entry.end = statement.end,
            _ => entries.push(statement.clone()),
        }
        follows_declaration = is_declaration;
    }
    entries
        .into_iter()
        .map(|entry| text[entry].trim())
        .collect()
}

/// END TYPE, END ENUM or END INTERFACE, which may end an entry at the prompt.
fn ends_definition(statement: &str) -> bool {
    let letters = statement.to_ascii_lowercase().replace(' ', "");
    let ends = ["endtype", "endenum", "endinterface"];
    ends.iter().any(|end| letters.starts_with(end))
}

fn outside_strings(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut open_quote = None;
    text.char_indices().filter(move |&(_, character)| {
        match (open_quote, character) {
            (Some(quote), _) if character == quote => open_quote = None,
            (None, '\'' | '"') => open_quote = Some(character),
            (None, _) => return true,
            (Some(_), _) => {}
        }
        false
    })
}

fn declare(session: &mut Session, text: &str) {
    let source = session.read_text("<input>", text);
    let parsed = session.parser.parse_prompt_line(&source);
    match session.accept(parsed) {
        _ if session.has_errors() => {}
        PromptLine::Declarations(specifications) => session.declare(&specifications),
        PromptLine::Expression(expression) => {
            let message = "only a declaration or a definition can stand before the expression";
            let error = Diagnostic::error(&SYNTAX_ERROR, expression.span, message);
            session.report([error.help("remove this, or name it, as in `x = 2; x**10`")]);
        }
    }
}

/// `1 != 2` is `1` and a comment.
pub fn warn_of_not_equal(session: &mut Session, text: &str, expression: &ast::Expression) {
    let comment = outside_strings(text).find(|&(_, character)| character == '!');
    if comment.is_none_or(|(offset, _)| !text[offset..].starts_with("!="))
        || expression.span == Span::NOWHERE
    {
        return;
    }
    let message = "`!=` is no operator, but the start of a comment";
    let warning = Diagnostic::warning(&NOT_EQUAL_COMMENT, expression.span, message)
        .label(expression.span, "only this is evaluated")
        .help("write `/=` for \"not equal\"");
    session.report([warning]);
}

/// Splits `name = expression`.
pub fn definition(entry: &str) -> Option<(&str, &str)> {
    let (name, expression) = entry.split_once('=')?;
    let name = name.trim();
    // `a == b` is an expression, and `p => t` no definition either.
    let is_definition = is_name(name) && !expression.starts_with(['=', '>']);
    is_definition.then_some((name, expression.trim()))
}

fn is_name(text: &str) -> bool {
    let may_follow = |character: char| character.is_ascii_alphanumeric() || character == '_';
    text.starts_with(|first: char| first.is_ascii_alphabetic()) && text.chars().all(may_follow)
}

/// Declares the named constant that `name = expression` stands for, and gives the expression's record.
pub fn define(session: &mut Session, name: &str, text: &str) -> Record {
    let expression = parse(session, text);
    let record = session.constant(&expression);
    if let Some(value) = record.expression.value()
        && !session.has_errors()
    {
        let declaration = declaration(session, name, value);
        declare(session, &declaration);
        // `--accuracy` follows the name to the expression, and not to the digits of its value.
        if let Some(declared) = session.analyzer.records.last_mut() {
            declared.expression = record.expression.clone();
        }
    }
    record
}

/// Fortran that declares `name` with this value, as in `INTEGER(4), parameter :: n(2) = [1, 2]`.
fn declaration(session: &Session, name: &str, value: &Constant) -> String {
    let report = session.reports();
    let ty = report.type_text(value.ty(), Some(value.length()));
    let extents: Vec<_> = value.shape().iter().map(u64::to_string).collect();
    let bounds = if extents.is_empty() {
        String::new()
    } else {
        format!("({})", extents.join(", "))
    };
    let value = source_text(session.program(), value);
    format!("{ty}, parameter :: {name}{bounds} = {value}")
}
