//! Types, with their kinds and lengths.

use super::input::Production;
use super::literal::digits;
use super::terminals::*;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;

pub(super) fn plain(base: BaseType, span: Span) -> TypeSpec {
    TypeSpec {
        base,
        kind: None,
        length: None,
        span,
    }
}

/// numeric-or-logical = INTEGER | REAL | COMPLEX | LOGICAL
fn numeric_or_logical() -> Production<BaseType> {
    let names = [
        ("integer", BaseType::Integer),
        ("real", BaseType::Real),
        ("complex", BaseType::Complex),
        ("logical", BaseType::Logical),
    ];
    choice(names.map(|(text, base)| unlisted_word(text).to(base))).boxed()
}

/// An intrinsic type with no kind or length after it.
pub(super) fn bare_type() -> Production<TypeSpec> {
    numeric_or_logical()
        .or(unlisted_word("character").to(BaseType::Character))
        .node(|base, span, _| plain(base, span))
}

/// intrinsic-type = numeric-or-logical [kind-selector] | DOUBLE PRECISION | CHARACTER [character-selector]
pub(super) fn intrinsic_type(expression: &Production<Expression>) -> Production<TypeSpec> {
    let numeric = numeric_or_logical().then(kind_selector(expression).or_not());
    let numeric = numeric.node(|(base, kind), span, _| TypeSpec {
        kind,
        ..plain(base, span)
    });
    let double = unlisted_word("double precision")
        .node(|(), span, _| plain(BaseType::DoublePrecision, span));
    let character = unlisted_word("character").ignore_then(character_selector(expression).or_not());
    let character = character.node(|selector, span, _| {
        let (length, kind) = selector.unwrap_or_default();
        TypeSpec {
            base: BaseType::Character,
            kind,
            length,
            span,
        }
    });
    choice((numeric, double, character)).boxed()
}

/// kind-selector = ( [KIND =] expression ) | * digits
fn kind_selector(expression: &Production<Expression>) -> Production<KindSelector> {
    let kind = specifier("kind")
        .or_not()
        .ignore_then(expression.clone())
        .parenthesized()
        .map(Box::new)
        .map(KindSelector::Kind);
    let bytes = star().ignore_then(digits()).map(|size| match size.kind {
        ExpressionKind::Integer(digits, _) => {
            KindSelector::Bytes(digits.parse().unwrap_or(u32::MAX))
        }
        _ => KindSelector::Kind(Box::new(size)),
    });
    kind.or(bytes.extension(
        "a size in bytes after a type",
        "give a kind, as in `real(8)`",
    ))
    .boxed()
}

/// length = expression | * | :
fn length(expression: &Production<Expression>) -> Production<Length> {
    let deferred = symbol(Colon)
        .to(Length::Deferred)
        .later("a deferred length");
    choice((
        expression.clone().map(Box::new).map(Length::Explicit),
        star().to(Length::Assumed),
        deferred,
    ))
    .boxed()
}

/// star-length = * digits | * ( length )
pub(super) fn star_length(expression: &Production<Expression>) -> Production<Length> {
    star()
        .ignore_then(
            digits()
                .map(Box::new)
                .map(Length::Explicit)
                .or(length(expression).parenthesized()),
        )
        .boxed()
}

/// character-selector = star-length | ( [LEN =] length [, [KIND =] expression] ) | ( KIND = expression [, LEN = length] )
fn character_selector(
    expression: &Production<Expression>,
) -> Production<(Option<Length>, Option<KindSelector>)> {
    let (length, kind) = (
        length(expression),
        expression
            .clone()
            .map(Box::new)
            .map(KindSelector::Kind)
            .boxed(),
    );
    let then_length = symbol(Comma)
        .then(specifier("len"))
        .ignore_then(length.clone());
    let kind_first = specifier("kind")
        .ignore_then(kind.clone())
        .then(then_length.or_not());
    let then_kind = symbol(Comma)
        .then(specifier("kind").or_not())
        .ignore_then(kind);
    let length_first = specifier("len")
        .or_not()
        .ignore_then(length.map(Some))
        .then(then_kind.or_not());
    let parameters = kind_first
        .map(|(kind, length)| (length, Some(kind)))
        .or(length_first)
        .parenthesized();
    parameters
        .or(star_length(expression).map(|length| (Some(length), None)))
        .boxed()
}

/// derived-type = name
fn derived_type() -> Production<TypeSpec> {
    let parameters = anything_within(Open).unsupported(Feature::ParameterizedTypes);
    name()
        .then(present(parameters))
        .node(|(name, parameterized), span, _| {
            plain(
                if parameterized {
                    BaseType::Error
                } else {
                    BaseType::Derived(name)
                },
                span,
            )
        })
}

/// type-prefix = ( intrinsic-type | derived-type ) ::
pub(super) fn type_prefix(intrinsic_type: &Production<TypeSpec>) -> Production<TypeSpec> {
    intrinsic_type
        .clone()
        .or(derived_type())
        .then_ignore(symbol(DoubleColon))
        .boxed()
}

/// declared-type = intrinsic-type | TYPE ( derived-type | intrinsic-type ) | DOUBLE COMPLEX | BYTE
pub(super) fn declared_type(intrinsic_type: &Production<TypeSpec>) -> Production<TypeSpec> {
    let unsupported = |parser: Production<()>, feature| {
        parser
            .unsupported(feature)
            .node(|(), span, _| plain(BaseType::Error, span))
    };
    let assumed = unsupported(
        ahead(is_star).ignore_then(star()).boxed(),
        Feature::AssumedType,
    );
    let within = choice((
        intrinsic_type
            .clone()
            .later("an intrinsic type within TYPE()"),
        derived_type(),
        assumed,
    ));
    let derived = unlisted_word("type")
        .ignore_then(within.parenthesized())
        .node(|inner, span, _| TypeSpec { span, ..inner });
    let class = unsupported(
        unlisted_word("class")
            .ignore_then(anything_within(Open))
            .boxed(),
        Feature::Polymorphism,
    );
    let double_complex =
        unlisted_word("double complex").node(|(), span, _| plain(BaseType::DoubleComplex, span));
    let byte = unlisted_word("byte").node(|(), span, _| TypeSpec {
        kind: Some(KindSelector::Bytes(1)),
        ..plain(BaseType::Integer, span)
    });
    choice((
        intrinsic_type.clone(),
        derived,
        class,
        double_complex.extension("DOUBLE COMPLEX", "write `complex(kind(1d0))`"),
        byte.extension("BYTE", "write `integer(1)`"),
        expecting("a type").boxed(),
    ))
    .boxed()
}
