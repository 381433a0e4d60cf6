//! The statements that define a derived type or an enumeration.
//!
//! A component is an ordinary declaration. `nesting` skips a type-bound procedure part, which is
//! outside the subset.

use super::attribute::Attributes;
use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{anything_within, end_of_statement, name, symbol, word};
use crate::syntax::ast::{DerivedType, SpecificationKind};
use crate::syntax::findings::Feature;
use crate::syntax::flat::Flat;
use crate::syntax::token::Symbol::{Comma, DoubleColon, Equals, Open};
use chumsky::Parser;
use chumsky::primitive::group;

/// `declaration` has the rule for TYPE, since that keyword begins declarations too.
pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("sequence", sequence_statement());
    rules.add_later("enum", "ENUM", enum_statement());
    rules.add("enumerator", enumerator_statement(parts));
}

/// R727 derived-type-stmt = TYPE [[, type-attr-spec-list] ::] type-name [( type-param-name-list )]
pub(super) fn derived_type_statement(attributes: &Production<Attributes>) -> Production<Flat> {
    let attributes = attributes.clone().then_ignore(symbol(DoubleColon));
    let parameters = anything_within(Open).unsupported(Feature::ParameterizedTypes);
    word("type")
        .ignore_then(attributes.or_not())
        .then(name())
        .then_ignore(parameters.or_not())
        .node(|(attributes, name), span, findings| {
            let mut definition = DerivedType::new(name, attributes.unwrap_or_default());
            // After the error for `type, extends(parent) :: t`, the parent's components are missing.
            definition.incomplete = findings
                .diagnostics
                .last()
                .is_some_and(|last| last.span.start >= span.start && last.span.end <= span.end);
            SpecificationKind::DerivedType(definition).into()
        })
}

/// R731 sequence-stmt = SEQUENCE
fn sequence_statement() -> Production<Flat> {
    end_of_statement().map(|()| Flat::Sequence).boxed()
}

/// R760 enum-def-stmt = ENUM , BIND ( C )
fn enum_statement() -> Production<SpecificationKind> {
    group((symbol(Comma), word("bind"), word("c").parenthesized()))
        .map(|_| SpecificationKind::Enum(Vec::new()))
        .boxed()
}

/// R761 enumerator-def-stmt = ENUMERATOR [::] enumerator-list
///
/// R762 enumerator = name [= expr], where a value needs the `::`
fn enumerator_statement(parts: &Expressions) -> Production<Flat> {
    let value = symbol(Equals).ignore_then(parts.expression());
    let with_colons = symbol(DoubleColon).ignore_then(name().then(value.or_not()).list());
    let without_colons = name().map(|name| (name, None)).list();
    with_colons
        .or(without_colons)
        .map(Flat::Enumerators)
        .boxed()
}
