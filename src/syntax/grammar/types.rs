//! Types, with their kinds and lengths.

use super::combinators::Combinators;
use super::input::Production;
use super::literal::{default_integer, digit_string};
use super::terminals::{
    anything_within, expecting, name, specifier, star, symbol, unlisted_star, unlisted_word,
};
use crate::syntax::ast::{BaseType, Expression, KindSelector, Length, TypeSpec};
use crate::syntax::findings::Feature;
use crate::syntax::token::Symbol::{Colon, Comma, DoubleColon, Open};
use chumsky::Parser;
use chumsky::primitive::choice;

/// R703 declaration-type-spec = intrinsic-type-spec | TYPE ( intrinsic-type-spec )
///                            | TYPE ( derived-type-spec ) | TYPE ( * ) | class-type
///
/// DOUBLE COMPLEX and BYTE are extensions.
pub(super) fn declaration_type(intrinsic_type: &Production<TypeSpec>) -> Production<TypeSpec> {
    let within_type = choice((
        intrinsic_type
            .clone()
            .later("an intrinsic type within TYPE()"),
        derived_type(),
        star_type(BaseType::Assumed).later("`TYPE(*)`"),
    ));
    let type_keyword = unlisted_word("type")
        .ignore_then(within_type.parenthesized())
        .node(|inner, span, _| TypeSpec { span, ..inner });
    let double_complex = keyword_type("double complex", BaseType::DoubleComplex)
        .extension("DOUBLE COMPLEX", "write `complex(kind(1d0))`");
    let byte = keyword_type("byte", BaseType::Integer)
        .map(|integer| TypeSpec {
            kind: Some(KindSelector::Bytes(1)),
            ..integer
        })
        .extension("BYTE", "write `integer(1)`");
    choice((
        intrinsic_type.clone(),
        type_keyword,
        class_type(),
        type_of(),
        double_complex,
        byte,
        expecting("a type"),
    ))
    .boxed()
}

/// class-type = CLASS ( derived-type-spec ) | CLASS ( * )
fn class_type() -> Production<TypeSpec> {
    let within = derived_type().or(star_type(BaseType::Unlimited));
    unlisted_word("class")
        .ignore_then(within.parenthesized())
        .node(|within, span, _| match within.base {
            BaseType::Derived(name) => TypeSpec::plain(BaseType::Class(name), span),
            other => TypeSpec::plain(other, span),
        })
        .later("CLASS")
}

/// TYPEOF ( data-ref ) | CLASSOF ( data-ref )
fn type_of() -> Production<TypeSpec> {
    unlisted_word("typeof")
        .or(unlisted_word("classof"))
        .then(anything_within(Open))
        .unsupported(Feature::TypeOf)
        .node(|(), span, _| TypeSpec::plain(BaseType::Error, span))
}

fn star_type(base: BaseType) -> Production<TypeSpec> {
    unlisted_star().node(move |(), span, _| TypeSpec::plain(base.clone(), span))
}

/// R702 type-spec = intrinsic-type-spec | derived-type-spec
pub(super) fn type_spec(intrinsic_type: &Production<TypeSpec>) -> Production<TypeSpec> {
    intrinsic_type.clone().or(derived_type()).boxed()
}

/// type-spec ::
pub(super) fn type_prefix(intrinsic_type: &Production<TypeSpec>) -> Production<TypeSpec> {
    type_spec(intrinsic_type)
        .then_ignore(symbol(DoubleColon))
        .boxed()
}

/// R754 derived-type-spec = type-name [( type-param-spec-list )]
pub(super) fn derived_type() -> Production<TypeSpec> {
    let parameters = anything_within(Open).unsupported(Feature::ParameterizedTypes);
    name()
        .then(parameters.or_not())
        .node(|(name, parameters), span, _| match parameters {
            Some(()) => TypeSpec::plain(BaseType::Error, span),
            None => TypeSpec::plain(BaseType::Derived(name), span),
        })
}

/// R704 intrinsic-type-spec = ( INTEGER | REAL | COMPLEX | LOGICAL ) [kind-selector]
///                          | DOUBLE PRECISION | CHARACTER [char-selector]
pub(super) fn intrinsic_type(expression: &Production<Expression>) -> Production<TypeSpec> {
    let with_kind = numeric_or_logical()
        .then(kind_selector(expression).or_not())
        .node(|(bare, kind), span, _| TypeSpec { kind, span, ..bare });
    let double_precision = keyword_type("double precision", BaseType::DoublePrecision);
    let character = unlisted_word("character")
        .ignore_then(character_selector(expression).or_not())
        .node(|selector, span, _| {
            let (length, kind) = selector.unwrap_or_default();
            TypeSpec {
                base: BaseType::Character,
                kind,
                length,
                span,
            }
        });
    choice((with_kind, double_precision, character)).boxed()
}

/// An intrinsic type that could have a kind or a length after it, but has none.
pub(super) fn bare_type() -> Production<TypeSpec> {
    let character = keyword_type("character", BaseType::Character);
    numeric_or_logical().or(character).boxed()
}

/// INTEGER | REAL | COMPLEX | LOGICAL
fn numeric_or_logical() -> Production<TypeSpec> {
    choice([
        keyword_type("integer", BaseType::Integer),
        keyword_type("real", BaseType::Real),
        keyword_type("complex", BaseType::Complex),
        keyword_type("logical", BaseType::Logical),
    ])
    .boxed()
}

fn keyword_type(keyword: &'static str, base: BaseType) -> Production<TypeSpec> {
    unlisted_word(keyword).node(move |(), span, _| TypeSpec::plain(base.clone(), span))
}

/// R706 kind-selector = ( [KIND =] expr )
///
/// `* digit-string`, as in `real*8`, is an extension.
fn kind_selector(expression: &Production<Expression>) -> Production<KindSelector> {
    let kind = specifier("kind")
        .or_not()
        .ignore_then(kind_value(expression))
        .parenthesized();
    let bytes = star()
        .ignore_then(digit_string())
        .map(|(digits, _)| KindSelector::bytes(&digits))
        .extension(
            "a size in bytes after a type",
            "give a kind, as in `real(8)`",
        );
    kind.or(bytes).boxed()
}

fn kind_value(expression: &Production<Expression>) -> Production<KindSelector> {
    let kind = |value| KindSelector::Kind(Box::new(value));
    expression.clone().map(kind).boxed()
}

/// R721 char-selector = * char-length | ( [LEN =] length [, [KIND =] expr] )
///                    | ( KIND = expr [, LEN = length] )
fn character_selector(
    expression: &Production<Expression>,
) -> Production<(Option<Length>, Option<KindSelector>)> {
    let length = length(expression);
    let kind = kind_value(expression);
    let then_length = symbol(Comma)
        .then(specifier("len"))
        .ignore_then(length.clone());
    let kind_first = specifier("kind")
        .ignore_then(kind.clone())
        .then(then_length.or_not())
        .map(|(kind, length)| (length, Some(kind)));
    let then_kind = symbol(Comma)
        .then(specifier("kind").or_not())
        .ignore_then(kind);
    let length_first = specifier("len")
        .or_not()
        .ignore_then(length.map(Some))
        .then(then_kind.or_not());
    let after_star = star()
        .ignore_then(character_length(expression))
        .map(|length| (Some(length), None));
    let parameters = kind_first.or(length_first).parenthesized();
    parameters.or(after_star).boxed()
}

/// R723 char-length = digit-string | ( length ). It follows a `*`.
pub(super) fn character_length(expression: &Production<Expression>) -> Production<Length> {
    let number = digit_string().map(|digits| Length::Explicit(Box::new(default_integer(digits))));
    number.or(length(expression).parenthesized()).boxed()
}

/// R701 type-param-value = expr | * | :
fn length(expression: &Production<Expression>) -> Production<Length> {
    let explicit = expression.clone().map(Box::new).map(Length::Explicit);
    let assumed = star().to(Length::Assumed);
    let deferred = symbol(Colon)
        .to(Length::Deferred)
        .later("a deferred length");
    choice((explicit, assumed, deferred)).boxed()
}
