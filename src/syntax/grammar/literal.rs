//! Literal constants. The lexer has made one token of each, apart from its kind.

use super::combinators::Combinators;
use super::input::{Matched, Production};
use super::state::Expected;
use super::terminals::{
    Terminal, ahead, name, symbol, terminal, unlisted_symbol, unlisted_terminal,
};
use crate::source::Span;
use crate::syntax::ast::{Digits, Expression, ExpressionKind};
use crate::syntax::findings::Findings;
use crate::syntax::lexer::is_boz;
use crate::syntax::token::Symbol::Underscore;
use crate::syntax::token::{Token, TokenKind};
use chumsky::Parser;

type KindParameter = Option<Box<Expression>>;

/// R711 digit-string
pub(super) fn digit_string() -> impl Terminal<(Digits, Span)> {
    terminal(Expected::Described("digits"), |token| match &token.kind {
        TokenKind::Integer(digits) => Some((digits.clone(), token.span)),
        _ => None,
    })
}

/// A digit string as an expression.
pub(super) fn default_integer((digits, span): (Digits, Span)) -> Expression {
    let kind = ExpressionKind::Integer(digits, None);
    Expression { kind, span }
}

/// R709 kind-param = digit-string | name
fn kind_parameter() -> Production<Box<Expression>> {
    let number = digit_string().map(default_integer);
    let named = name().map(Expression::from);
    number.or(named).map(Box::new).boxed()
}

/// A literal whose kind may follow.
enum Unsuffixed {
    Integer(Digits),
    Real(Digits),
    Logical(bool),
}

/// R708 int-literal-constant = digit-string [_ kind-param]
///
/// R714 real-literal-constant = significand [exponent-letter exponent] [_ kind-param]
///
/// R725 logical-literal-constant = ( .TRUE. | .FALSE. ) [_ kind-param]
pub(super) fn number_or_logical() -> Production<Expression> {
    let literal = unlisted_terminal(|token| match &token.kind {
        TokenKind::Integer(digits) => Some(Unsuffixed::Integer(digits.clone())),
        TokenKind::Real(digits) => Some(Unsuffixed::Real(digits.clone())),
        TokenKind::Logical(value) => Some(Unsuffixed::Logical(*value)),
        _ => None,
    });
    let suffix = unlisted_symbol(Underscore).ignore_then(kind_parameter());
    literal
        .then(suffix.or_not())
        .node(|(literal, kind), span, findings| {
            let kind = match literal {
                Unsuffixed::Integer(digits) => ExpressionKind::Integer(digits, kind),
                Unsuffixed::Real(digits) => real(digits, kind, span, findings),
                Unsuffixed::Logical(value) => ExpressionKind::Logical(value, kind),
            };
            Expression { kind, span }
        })
}

/// Spells out the exponent letter Q, an extension: `1q0` is `1e0_16`.
fn real(
    digits: Digits,
    kind: KindParameter,
    span: Span,
    findings: &mut Findings,
) -> ExpressionKind {
    if !digits.contains('q') {
        return ExpressionKind::Real(digits, kind);
    }
    if kind.is_some() {
        // With a kind it is as wrong as `1d0_8`, and semantic analysis says so.
        return ExpressionKind::Real(digits.replace('q', "d").into(), kind);
    }
    let help = "write E and the suffix `_16`";
    findings.extension(span, "the exponent letter Q", help);
    let quadruple = default_integer(("16".into(), span));
    ExpressionKind::Real(digits.replace('q', "e").into(), Some(Box::new(quadruple)))
}

/// R724 char-literal-constant = [kind-param _] ' [rep-char]... '
pub(super) fn character() -> Production<Expression> {
    let has_kind = |tokens: &[Token]| match tokens {
        [_, second, third, ..] => {
            second.is(Underscore) && matches!(third.kind, TokenKind::Character(_))
        }
        _ => false,
    };
    let prefix = ahead(has_kind)
        .ignore_then(kind_parameter())
        .then_ignore(symbol(Underscore));
    let text = unlisted_terminal(|token| match &token.kind {
        TokenKind::Character(text) => Some(text.clone()),
        _ => None,
    });
    prefix
        .or_not()
        .then(text)
        .map_with(|(kind, text), matched: &mut Matched<'_>| {
            let positions = matched.span();
            let state = matched.state();
            let span = state.span(positions);
            let kind = match kind {
                Some(kind) => state.literal_of_kind(&text, *kind),
                None => ExpressionKind::Character(state.literal_bytes(&text, span), None),
            };
            Expression { kind, span }
        })
        .boxed()
}

/// R764 boz-literal-constant = ( B | O | Z ) ' digit [digit]... '
pub(super) fn boz() -> Production<Expression> {
    let literal = unlisted_terminal(|token| {
        let TokenKind::Boz { radix, digits, .. } = &token.kind else {
            return None;
        };
        let span = token.span;
        if !is_boz(*radix, digits) {
            // The lexer has reported the digits.
            return Some(Expression::error(span));
        }
        let kind = ExpressionKind::Boz {
            radix: *radix,
            digits: digits.clone(),
        };
        Some(Expression { kind, span })
    });
    literal.boxed()
}

/// hollerith-constant = count H characters, as in `5Hhello`. It is an extension.
pub(super) fn hollerith() -> Production<Expression> {
    let text = unlisted_terminal(|token| match &token.kind {
        TokenKind::Hollerith(text) => Some((text.clone(), token.span)),
        _ => None,
    });
    text.map_with(|(text, span), matched: &mut Matched<'_>| {
        let kind = ExpressionKind::Hollerith(matched.state().encoding.encode(&text));
        Expression { kind, span }
    })
    .boxed()
}
