//! Literal constants.

use super::input::{Expected, Production};
use super::terminals::*;
use crate::source::Span;
use crate::syntax::ast::{Expression, ExpressionKind};
use crate::syntax::lexer::is_boz;
use crate::syntax::token::TokenKind;

/// Any token. `primary` has looked at it already.
fn token() -> impl Syntax<TokenKind> {
    terminal(Expected::Described("a literal"), |token| {
        Some(token.kind.clone())
    })
}

/// digits
pub(super) fn digits() -> impl Syntax<Expression> {
    terminal(Expected::Described("digits"), |token| match &token.kind {
        TokenKind::Integer(digits) => Some(Expression {
            kind: ExpressionKind::Integer(digits.clone(), None),
            span: token.span,
        }),
        _ => None,
    })
}

/// kind = digits | name
fn kind() -> Production<Box<Expression>> {
    let named = name().map(|name| Expression {
        kind: ExpressionKind::Name(name.name),
        span: name.span,
    });
    digits().or(named).map(Box::new).boxed()
}

/// ( integer | real | .true. | .false. ) [_ kind]
pub(super) fn number_or_logical() -> Production<Expression> {
    let suffix = before(Underscore)
        .then(symbol(Underscore))
        .ignore_then(kind());
    token()
        .then(suffix.or_not())
        .node(|(token, kind), span, findings| {
            let kind = match token {
                TokenKind::Integer(digits) => ExpressionKind::Integer(digits, kind),
                // With a kind it is as wrong as `1d0_8`, and semantic analysis says so.
                TokenKind::Real(text) if text.contains('q') && kind.is_some() => {
                    ExpressionKind::Real(text.replace('q', "d").into(), kind)
                }
                TokenKind::Real(text) if text.contains('q') => {
                    findings.extension(
                        span,
                        "the exponent letter Q",
                        "write E and the suffix `_16`",
                    );
                    quadruple(&text, span)
                }
                TokenKind::Real(text) => ExpressionKind::Real(text, kind),
                token => ExpressionKind::Logical(token == TokenKind::Logical(true), kind),
            };
            Expression { kind, span }
        })
}

/// `1q0` is `1e0_16`.
fn quadruple(text: &str, span: Span) -> ExpressionKind {
    let kind = Expression {
        kind: ExpressionKind::Integer("16".into(), None),
        span,
    };
    ExpressionKind::Real(text.replace('q', "e").into(), Some(Box::new(kind)))
}

/// [kind _] 'characters'
pub(super) fn character() -> Production<Expression> {
    let text = terminal(
        Expected::Described("a character literal"),
        |token| match &token.kind {
            TokenKind::Character(text) => Some(text.clone()),
            _ => None,
        },
    );
    let literal = kind()
        .then_ignore(symbol(Underscore))
        .or_not()
        .then(text)
        .map_with(|(kind, text), extra| {
            let span = extra.span();
            let state: &mut super::State = extra.state();
            let bytes = state.literal_bytes(&text, span);
            Expression {
                kind: ExpressionKind::Character(bytes, kind),
                span,
            }
        });
    literal.boxed()
}

/// z'digits' | count H characters
pub(super) fn boz_or_hollerith() -> Production<Expression> {
    let literal = token().map_with(|token, extra| {
        let kind = match token {
            TokenKind::Hollerith(text) => {
                ExpressionKind::Hollerith(extra.state().encoding.encode(&text))
            }
            TokenKind::Boz { radix, digits, .. } if is_boz(radix, &digits) => {
                ExpressionKind::Boz { radix, digits }
            }
            // The lexer reported the digits.
            _ => ExpressionKind::Error,
        };
        Expression {
            kind,
            span: extra.span(),
        }
    });
    literal.boxed()
}
