//! Primaries and the lists within them. `precedence` joins primaries into expressions.

use super::input::{Expected, Production, Reader};
use super::terminals::*;
use super::{literal, precedence, types};
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;
use crate::syntax::token::{Symbol, Token, TokenKind, after_group};
use chumsky::recursive::recursive;

/// The productions that statements are made from.
pub(super) struct Expressions {
    pub expression: Production<Expression>,
    pub primary: Production<Expression>,
    pub designator: Production<Expression>,
    pub argument: Production<Argument>,
    pub item: Production<Item>,
    pub intrinsic_type: Production<TypeSpec>,
    /// `type-spec ::`
    pub type_prefix: Production<TypeSpec>,
}

impl Expressions {
    pub fn new() -> Self {
        let expression = recursive(|expression| {
            precedence::expression(Self::around(expression.boxed()).primary)
        });
        Self::around(expression.boxed())
    }

    fn around(expression: Production<Expression>) -> Self {
        let argument = argument(&expression);
        let arguments = argument.clone().optional_list().parenthesized();
        let designator = designator(&arguments);
        let intrinsic_type = types::intrinsic_type(&expression);
        let type_prefix = types::type_prefix(&intrinsic_type);
        let item = item(&expression, &expression, &type_prefix);
        let constructor = array_constructor(&item, &type_prefix);
        let primary = primary(
            designator.clone(),
            parentheses(&expression),
            constructor,
            &arguments,
        );
        Self {
            expression,
            primary,
            designator,
            argument,
            item,
            intrinsic_type,
            type_prefix,
        }
    }
}

/// primary = literal | designator | ( expression ) | complex-literal | array-constructor
fn primary(
    designator: Production<Expression>,
    parentheses: Production<Expression>,
    constructor: Production<Expression>,
    arguments: &Production<Vec<Argument>>,
) -> Production<Expression> {
    let (number, boz) = (literal::number_or_logical(), literal::boz_or_hollerith());
    let substring = before(Open).ignore_then(arguments.clone()).or_not();
    let character = literal::character()
        .then(substring)
        .node(|(literal, range), span, _| match range {
            Some(range) => Expression {
                kind: ExpressionKind::Apply(Box::new(literal), range),
                span,
            },
            None => literal,
        });
    let by_function = symbol(Percent)
        .ignore_then(name())
        .then(arguments.clone())
        .node(|(name, arguments): (Identifier, _), span, _| {
            let kind = ExpressionKind::Name(format!("%{}", name.name).as_str().into());
            Expression {
                kind: ExpressionKind::Apply(
                    Box::new(Expression {
                        kind,
                        span: name.span,
                    }),
                    arguments,
                ),
                span,
            }
        })
        .extension(
            "%VAL, %REF or %LOC",
            "give the procedure an interface with BIND(C) and VALUE",
        );
    custom(move |reader: &mut Reader<'_>| {
        if let Some(leaf) = lone_token(remaining(reader)) {
            reader.skip();
            return Ok(leaf);
        }
        let production = match remaining(reader) {
            [
                _,
                next,
                Token {
                    kind: TokenKind::Character(_),
                    ..
                },
                ..,
            ] if next.is(Underscore) => &character,
            [first, name, next, ..]
                if first.is(Percent)
                    && next.is(Open)
                    && matches!(name.word(), Some("val" | "ref" | "loc")) =>
            {
                &by_function
            }
            [first, ..] => match first.kind {
                TokenKind::Name(_) => &designator,
                TokenKind::Integer(_) | TokenKind::Real(_) | TokenKind::Logical(_) => &number,
                TokenKind::Character(_) => &character,
                TokenKind::Boz { .. } | TokenKind::Hollerith(_) => &boz,
                TokenKind::Symbol(Open) => &parentheses,
                TokenKind::Symbol(OpenBracket | OpenConstructor) => &constructor,
                _ => return fail(reader, Expected::Described("an expression")),
            },
            [] => return fail(reader, Expected::Described("an expression")),
        };
        reader.parse(production)
    })
    .boxed()
}

/// A shortcut for the commonest primaries: a name or a number that nothing continues.
fn lone_token(tokens: &[Token]) -> Option<Expression> {
    let (&Token { ref kind, span, .. }, rest) = tokens.split_first()?;
    let kind = match (kind, rest.first().map(|next| &next.kind)) {
        (_, Some(TokenKind::Symbol(Open | OpenBracket | Percent | Underscore))) => return None,
        (TokenKind::Name(name), _) => ExpressionKind::Name(*name),
        (TokenKind::Integer(digits), _) => ExpressionKind::Integer(digits.clone(), None),
        _ => return None,
    };
    Some(Expression { kind, span })
}

/// designator = name [ ( arguments ) | % name ]...
fn designator(arguments: &Production<Vec<Argument>>) -> Production<Expression> {
    let (arguments, component) = (arguments.clone(), symbol(Percent).ignore_then(name()));
    let image_selector = anything_within(OpenBracket).unsupported(Feature::Coarrays);
    custom(move |reader: &mut Reader<'_>| {
        let start = reader.cursor();
        let Identifier { name, span } = reader.parse(name())?;
        let mut base = Expression {
            kind: ExpressionKind::Name(name),
            span,
        };
        reader.state().height = 0;
        loop {
            let kind = match remaining(reader).first().map(|token| &token.kind) {
                Some(TokenKind::Symbol(Open)) => {
                    ExpressionKind::Apply(Box::new(base), reader.parse(&arguments)?)
                }
                Some(TokenKind::Symbol(Percent)) => {
                    ExpressionKind::Component(Box::new(base), reader.parse(&component)?)
                }
                Some(TokenKind::Symbol(OpenBracket)) => reader
                    .parse(&image_selector)
                    .map(|()| ExpressionKind::Error)?,
                _ => return Ok(base),
            };
            base = Expression {
                kind,
                span: reader.span_since(&start),
            };
            reader.state().height += 1;
            let height = reader.state().height;
            precedence::within_limit(reader, height, span)?;
        }
    })
    .boxed()
}

/// parentheses = ( expression ) | ( expression , expression )
fn parentheses(expression: &Production<Expression>) -> Production<Expression> {
    let imaginary = before(Comma)
        .then(symbol(Comma))
        .ignore_then(expression.clone())
        .map(Box::new);
    let parts = expression.clone().map(Box::new).then(imaginary.or_not());
    parts
        .delimited_by(symbol(Open), symbol(Close))
        .node(|parts, span, _| {
            let kind = match parts {
                (real, Some(imaginary)) => ExpressionKind::Complex(real, imaginary),
                (inner, None) => ExpressionKind::Parentheses(inner),
            };
            Expression { kind, span }
        })
}

/// argument = [name =] ( expression | [expression] : [expression] [: expression] | * [label] )
fn argument(expression: &Production<Expression>) -> Production<Argument> {
    let bound = expression.clone().map(Box::new).boxed();
    let stride = symbol(Colon).ignore_then(bound.clone());
    let range_tail = choice((
        before(Colon)
            .then(symbol(Colon))
            .ignore_then(bound.clone().or_not())
            .then(stride.or_not()),
        before(DoubleColon)
            .then(symbol(DoubleColon))
            .ignore_then(bound)
            .map(|stride| (None, Some(stride))),
    ))
    .boxed();
    let from_expression =
        expression
            .clone()
            .then(range_tail.clone().or_not())
            .map(|(first, tail)| match tail {
                Some((end, stride)) => ArgumentValue::Range {
                    start: Some(Box::new(first)),
                    end,
                    stride,
                },
                None => ArgumentValue::Expression(first),
            });
    let from_colon = range_tail.map(|(end, stride)| ArgumentValue::Range {
        start: None,
        end,
        stride,
    });
    let from_star = ahead(is_star).then(star()).ignore_then(label().or_not());
    let from_star =
        from_star.map(|label| label.map_or(ArgumentValue::Star, ArgumentValue::AlternateReturn));
    let keyword = ahead(is_assignment).ignore_then(name());
    let value = choice((from_expression, from_colon, from_star));
    keyword
        .then_ignore(symbol(Equals))
        .or_not()
        .then(value)
        .node(|(keyword, value), span, _| Argument {
            keyword,
            value,
            span,
        })
}

/// array-constructor = (/ [type-spec ::] items /) | '[' [type-spec ::] items ']'
fn array_constructor(
    item: &Production<Item>,
    type_prefix: &Production<TypeSpec>,
) -> Production<Expression> {
    let typed = type_prefix
        .clone()
        .later("a type in an array constructor")
        .map(|type_spec| Some(Box::new(type_spec)));
    let typed = typed.then(item.clone().optional_list()).boxed();
    let plain = item.clone().list().map(|items| (None, items)).boxed();
    let between = |opening, closing| {
        let with_type = ahead(holds_type)
            .then(symbol(opening))
            .ignore_then(typed.clone());
        let without = ahead(|tokens| !holds_type(tokens))
            .then(symbol(opening))
            .ignore_then(plain.clone());
        before(opening)
            .ignore_then(with_type.or(without))
            .then_ignore(symbol(closing))
    };
    let bracketed =
        between(OpenBracket, CloseBracket).later("an array constructor in square brackets");
    between(OpenConstructor, CloseConstructor)
        .or(bracketed)
        .node(|(type_spec, items), span, _| Expression {
            kind: ExpressionKind::ArrayConstructor(type_spec, items),
            span,
        })
}

/// Whether the next token opens brackets that begin with `type-spec ::`.
pub(super) fn holds_type(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|next| next.holds_type)
}

/// item = value | ( item [, item]... , [type-spec ::] loop-control )
pub(super) fn item(
    value: &Production<Expression>,
    expression: &Production<Expression>,
    type_prefix: &Production<TypeSpec>,
) -> Production<Item> {
    fn is_implied_do(tokens: &[Token]) -> bool {
        tokens
            .first()
            .is_some_and(|next| next.holds_equals && next.is(Open))
    }
    /// Whether `name =` or `integer [(kind)] ::` comes next.
    fn is_control(tokens: &[Token]) -> bool {
        let is_type = || {
            after_group(&tokens[1..])
                .first()
                .is_some_and(|next| next.is(DoubleColon))
        };
        is_assignment(tokens)
            || (tokens.first().and_then(Token::word) == Some("integer") && is_type())
    }
    let integer_type = ahead(|tokens| !is_assignment(tokens))
        .ignore_then(type_prefix.clone())
        .later("a type in an implied-do");
    let control = integer_type.or_not().then(loop_control(expression));
    recursive(|item| {
        let items = ahead(|tokens| !is_control(tokens))
            .ignore_then(item)
            .then_ignore(symbol(Comma));
        let implied_do = items
            .repeated()
            .at_least(1)
            .collect()
            .then(control)
            .parenthesized()
            .map(|(items, (type_spec, control))| {
                Item::ImpliedDo(Box::new(ImpliedDo {
                    items,
                    type_spec,
                    control,
                }))
            });
        let value = ahead(|tokens| !is_implied_do(tokens))
            .ignore_then(value.clone())
            .map(Item::Value);
        value.or(ahead(is_implied_do).ignore_then(implied_do))
    })
    .boxed()
}

/// loop-control = name = expression , expression [, expression]
pub(super) fn loop_control(expression: &Production<Expression>) -> Production<LoopControl> {
    bounds(expression, Comma)
}

/// name = expression separator expression [separator expression]
pub(super) fn bounds(
    expression: &Production<Expression>,
    separator: Symbol,
) -> Production<LoopControl> {
    let next = symbol(separator).ignore_then(expression.clone()).boxed();
    group((
        name().then_ignore(symbol(Equals)),
        expression.clone(),
        next.clone(),
        next.or_not(),
    ))
    .map(|(variable, start, end, step)| LoopControl {
        variable,
        start,
        end,
        step,
    })
    .boxed()
}
