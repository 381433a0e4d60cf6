//! Words the error for a statement that does not parse.

use super::ast::Operator;
use super::findings::Feature;
use super::grammar::{Expected, Failure};
use super::lexer::Keywords;
use super::token::{Symbol, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{Name, Span};

/// `whole` is the statement's span.
pub(super) fn syntax_error(
    failure: &Failure,
    tokens: &[Token],
    whole: Span,
    keywords: Option<&Keywords>,
) -> Diagnostic {
    let (read, rest) = tokens.split_at(failure.position.min(tokens.len()));
    let previous = read.last();
    let found = rest.first();
    if let Some(token) = found
        && let TokenKind::Invalid(character) = token.kind
    {
        if character == '@' && begins_subscript(read) {
            return Feature::MultipleSubscripts.error(token.span);
        }
        return invalid_character(character, token.span, previous);
    }
    if let Some(token) = found.filter(|token| token.is(Symbol::Question)) {
        return invalid_character('?', token.span, previous);
    }
    if let Some(keywords) = keywords
        && let Some(error) = unknown_statement(failure, tokens, keywords)
    {
        return error;
    }
    let (span, shown) = match found {
        Some(token) => (token.span, shortened(&token.kind)),
        None => (Span::at(whole.end), "the end of the statement".to_owned()),
    };
    let expected = alternatives(&failure.expected);
    let message = format!("expected {expected}, found {shown}");
    let mut error = Diagnostic::error(&codes::SYNTAX_ERROR, span, message)
        .label(span, format!("expected {expected}"));
    let unclosed_count: isize = tokens.iter().map(Token::nesting).sum();
    if let Some(opening) = innermost_open(read)
        && (unclosed_count > 0 || found.is_some_and(|found| is_mismatched(opening, found)))
    {
        let label = format!("this `{}` is not closed", opening.kind);
        error = error.label(opening.span, label);
    }
    error.help(advice(previous, found, unclosed_count))
}

/// Whether `found` is a closing bracket of the wrong kind, as in `[1, 2)`.
fn is_mismatched(opening: &Token, found: &Token) -> bool {
    let pairs = [
        (Symbol::Open, Symbol::Close),
        (Symbol::OpenBracket, Symbol::CloseBracket),
        (Symbol::OpenConstructor, Symbol::CloseConstructor),
    ];
    let is_pair = |&(first, last): &(Symbol, Symbol)| opening.is(first) && found.is(last);
    found.nesting() < 0 && !pairs.iter().any(is_pair)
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

/// As in "`,`, `)` or a name".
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

/// `unclosed_count` is negative if the statement has too many closing brackets.
fn advice(previous: Option<&Token>, found: Option<&Token>, unclosed_count: isize) -> &'static str {
    let is_operand = |token: &Token| {
        !matches!(
            token.kind,
            TokenKind::Operator(_) | TokenKind::Symbol(_) | TokenKind::Keyword(_)
        )
    };
    let after_operand =
        previous.is_some_and(|previous| is_operand(previous) || previous.nesting() < 0);
    match (previous.map(|token| &token.kind), found) {
        (_, None) if unclosed_count > 0 => "close each bracket, or mark the line as continued",
        (Some(TokenKind::Operator(Operator::Less)), Some(found))
            if found.is_operator(Operator::Greater) =>
        {
            "`not equal` is written `/=`"
        }
        (_, Some(found)) if found.nesting() < 0 && unclosed_count < 0 => {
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

/// Whether a subscript could come next, as after `a(` or `a(1,`.
fn begins_subscript(read: &[Token]) -> bool {
    match read {
        [.., name, last] if last.is(Symbol::Open) => name.is_name(),
        [.., last] if last.is(Symbol::Comma) => {
            innermost_open(read).is_some_and(|opening| opening.is(Symbol::Open))
        }
        _ => false,
    }
}

fn invalid_character(character: char, span: Span, previous: Option<&Token>) -> Diagnostic {
    let help = match character {
        '^' => "a power is written `**`",
        '&' => "`and` is written `.and.`; as a continuation mark, `&` comes last on its line",
        '|' => "`or` is written `.or.`",
        '~' => "`not` is written `.not.`",
        '?' => "a conditional expression has parentheses of its own, as in `(x > 0 ? x : 0.0)`",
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
    let message = format!("the character `{shown}`{number} has no meaning here");
    Diagnostic::error(&codes::INVALID_TOKEN, span, message).help(help)
}

/// The error for a statement that has no keyword and is nothing like an assignment.
fn unknown_statement(
    failure: &Failure,
    tokens: &[Token],
    keywords: &Keywords,
) -> Option<Diagnostic> {
    let first = tokens.first()?.identifier()?;
    let wanted_equals = failure.expected.contains(&Expected::Spelled("="));
    // `x + 1 = y` is meant as an assignment, but `prnt *, x` is not.
    let found_operator = tokens
        .get(failure.position)
        .and_then(Token::operator)
        .is_some_and(|&operator| operator != Operator::Times);
    if !wanted_equals || found_operator {
        return None;
    }
    let help = match similar_keyword(&first.name, keywords) {
        Some(keyword) => format!("did you mean `{keyword}`?"),
        None => "an assignment needs `=`, and a subroutine is run with CALL".to_owned(),
    };
    let shown = shortened(&tokens[0].kind);
    let message = format!("{shown} begins neither a statement nor an assignment");
    let error = Diagnostic::error(&codes::SYNTAX_ERROR, first.span, message)
        .label(first.span, "not a keyword")
        .help(help);
    Some(error)
}

/// The nearest keyword with the same first letter, if it takes at most one edit in three letters.
fn similar_keyword(word: &Name, keywords: &Keywords) -> Option<&'static str> {
    let edits = |keyword: &str| strsim::osa_distance(&keyword.replace(' ', ""), word);
    let candidates = keywords.starting_with(word.as_bytes()[0]).iter();
    let (distance, keyword) = candidates.map(|&keyword| (edits(keyword), keyword)).min()?;
    (word.len() >= 3 * distance).then_some(keyword)
}
