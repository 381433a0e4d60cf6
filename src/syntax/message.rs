//! Words the error for a statement that does not parse.

use super::ast::Operator;
use super::grammar::{Expected, Failure};
use super::lexer::Keywords;
use super::token::{Symbol, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;

/// `whole` is the statement's span.
pub(super) fn syntax_error(
    failure: &Failure,
    tokens: &[Token],
    whole: Span,
    keywords: Option<&Keywords>,
) -> Diagnostic {
    let (read, rest) = tokens.split_at(failure.position.min(tokens.len()));
    if let Some(&Token {
        kind: TokenKind::Invalid(character),
        span,
        ..
    }) = rest.first()
    {
        return invalid_character(character, span, read.last());
    }
    if let Some(error) = keywords.and_then(|keywords| unknown_statement(failure, tokens, keywords))
    {
        return error;
    }
    let span = rest.first().map_or(
        Span {
            start: whole.end,
            ..whole
        },
        |found| found.span,
    );
    let expected = alternatives(&failure.expected);
    let found = rest
        .first()
        .map_or("the end of the statement".to_owned(), |found| {
            shortened(&found.kind)
        });
    let mut error = Diagnostic::error(
        &codes::SYNTAX_ERROR,
        span,
        format!("expected {expected}, found {found}"),
    )
    .label(span, format!("expected {expected}"));
    let unclosed = innermost_open(read);
    let balance: isize = tokens.iter().map(Token::nesting).sum();
    if let Some(opening) = unclosed.filter(|_| {
        balance > 0
            || rest
                .first()
                .is_some_and(|found| found.nesting() < 0 && !closes(unclosed, found))
    }) {
        error = error.label(
            opening.span,
            format!("this `{}` is not closed", opening.kind),
        );
    }
    error.help(advice(read.last(), rest.first(), balance))
}

fn closes(opening: Option<&Token>, closing: &Token) -> bool {
    let pairs = [
        (Symbol::Open, Symbol::Close),
        (Symbol::OpenBracket, Symbol::CloseBracket),
        (Symbol::OpenConstructor, Symbol::CloseConstructor),
    ];
    opening.is_some_and(|opening| {
        pairs
            .iter()
            .any(|&(first, last)| opening.is(first) && closing.is(last))
    })
}

fn innermost_open(read: &[Token]) -> Option<&Token> {
    let mut depth = 0;
    read.iter().rev().find(|token| {
        depth += token.nesting();
        depth > 0
    })
}

fn shortened(kind: &TokenKind) -> String {
    let text = kind.to_string();
    if text.len() > 40 {
        format!("`{}...`", &text[..text.floor_char_boundary(37)])
    } else {
        format!("`{text}`")
    }
}

fn alternatives(expected: &[Expected]) -> String {
    let texts: Vec<_> = expected
        .iter()
        .map(|expected| match expected {
            Expected::Spelled(text) => format!("`{text}`"),
            Expected::Described(text) => (*text).to_owned(),
        })
        .collect();
    match texts.split_last() {
        None => "something else".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

fn advice(previous: Option<&Token>, found: Option<&Token>, balance: isize) -> &'static str {
    let is_operand = |token: &Token| {
        !matches!(
            token.kind,
            TokenKind::Operator(_) | TokenKind::Symbol(_) | TokenKind::Keyword(_)
        )
    };
    let after_operand =
        previous.is_some_and(|previous| is_operand(previous) || previous.nesting() < 0);
    match (previous.map(|token| &token.kind), found) {
        (_, None) if balance > 0 => "close each bracket, or mark the line as continued",
        (
            Some(TokenKind::Operator(Operator::Less)),
            Some(Token {
                kind: TokenKind::Operator(Operator::Greater),
                ..
            }),
        ) => "`not equal` is written `/=`",
        (_, Some(found)) if found.nesting() < 0 && balance < 0 => {
            "remove this bracket, or add the one that it closes"
        }
        (_, Some(found)) if found.is(Symbol::Equals) && after_operand => {
            "to compare two values, write `==`"
        }
        (_, Some(found)) if after_operand && (is_operand(found) || found.is(Symbol::Open)) => {
            "an operator or a comma may be missing before this"
        }
        (Some(TokenKind::Operator(_)), _) if found.is_none_or(|found| !is_operand(found)) => {
            "give the operator an operand, or remove it"
        }
        (Some(TokenKind::Symbol(Symbol::OpenBracket)), Some(found))
            if found.is(Symbol::CloseBracket) =>
        {
            "an empty array needs a type, as in `[integer ::]`"
        }
        (_, None) => "finish the statement, or mark the line as continued",
        _ => "write what is expected in its place, or remove it",
    }
}

fn invalid_character(character: char, span: Span, previous: Option<&Token>) -> Diagnostic {
    let help = match character {
        '^' => "a power is written `**`",
        '&' => "`and` is written `.and.`; as a continuation mark, `&` comes last on its line",
        '|' => "`or` is written `.or.`",
        '~' => "`not` is written `.not.`",
        '{' | '}' => "group with `(` and `)`",
        '\x1b' => "this begins a terminal's colour code: copy the program again as plain text",
        '#' => "a comment begins with `!`",
        '_' | '$' => "a name begins with a letter",
        '.' if previous.is_some_and(|token| token.word().is_some() || token.is(Symbol::Close)) => {
            "a component is selected with `%`, and an operator has a dot on each side"
        }
        '.' => "an operator or a LOGICAL literal is letters with a dot on each side",
        _ => "remove it, or put it in a character literal or a comment",
    };
    let shown = character.escape_debug();
    let number = if character.is_ascii_graphic() {
        String::new()
    } else {
        format!(" (U+{:04X})", u32::from(character))
    };
    Diagnostic::error(
        &codes::INVALID_TOKEN,
        span,
        format!("the character `{shown}`{number} has no meaning here"),
    )
    .help(help)
}

/// The error for a statement that has no keyword and is nothing like an assignment.
fn unknown_statement(
    failure: &Failure,
    tokens: &[Token],
    keywords: &Keywords,
) -> Option<Diagnostic> {
    let first = tokens.first()?.identifier()?;
    let is_operator = |token: &Token| matches!(token.kind, TokenKind::Operator(operator) if operator != Operator::Times);
    if !failure.expected.contains(&Expected::Spelled("="))
        || tokens.get(failure.position).is_some_and(is_operator)
    {
        return None;
    }
    let candidates = keywords.starting_with(first.name.as_bytes()[0]).iter();
    let distances = candidates.map(|keyword| {
        (
            strsim::osa_distance(&keyword.replace(' ', ""), &first.name),
            keyword,
        )
    });
    let help = match distances
        .min()
        .filter(|&(distance, _)| first.name.len() >= 3 * distance)
    {
        Some((_, keyword)) => format!("did you mean `{keyword}`?"),
        None => "an assignment needs `=`, and a subroutine is run with CALL".to_owned(),
    };
    let message = format!(
        "{} begins neither a statement nor an assignment",
        shortened(&tokens[0].kind)
    );
    Some(
        Diagnostic::error(&codes::SYNTAX_ERROR, first.span, message)
            .label(first.span, "not a keyword")
            .help(help),
    )
}
