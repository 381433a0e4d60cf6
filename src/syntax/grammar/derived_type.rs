//! The statements that define a derived type or an enumeration.
//!
//! A component is an ordinary declaration, and `binding` has what follows CONTAINS.

use super::attribute::any_attribute;
use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{
    anything_within, end_of_statement, name, symbol, unlisted_symbol, unlisted_word, word,
};
use super::unsupported::unknown_definition;
use crate::source::Span;
use crate::syntax::ast::{Attribute, DerivedType, Identifier, SpecificationKind};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::flat::Flat;
use crate::syntax::token::Symbol::{Comma, DoubleColon, Equals, Open};
use chumsky::primitive::{choice, group};
use chumsky::{IterParser, Parser};

/// `declaration` has the rule for TYPE, since that keyword begins declarations too.
pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("sequence", sequence_statement());
    rules.add_later("enum", "ENUM", enum_statement());
    rules.add("enumerator", enumerator_statement(parts));
}

/// R727 derived-type-stmt = TYPE [[, type-attr-spec-list] ::] type-name [( type-param-name-list )]
pub(super) fn derived_type_statement(parts: &Expressions) -> Production<Flat> {
    let attributes = symbol(Comma)
        .ignore_then(type_attribute(parts))
        .repeated()
        .collect::<Vec<_>>()
        .then_ignore(symbol(DoubleColon));
    let parameters = anything_within(Open).unsupported(Feature::ParameterizedTypes);
    word("type")
        .ignore_then(attributes.or_not())
        .then(name())
        .then_ignore(parameters.or_not())
        .node(|(attributes, name), span, findings| {
            let mut definition = DerivedType::new(name);
            for (attribute, span) in attributes.into_iter().flatten() {
                add_attribute(&mut definition, attribute, span, findings);
            }
            // After the error for `type t(k)`, what depends on `k` is unknown.
            definition.incomplete = findings
                .diagnostics
                .last()
                .is_some_and(|last| last.span.start >= span.start && last.span.end <= span.end);
            SpecificationKind::DerivedType(definition).into()
        })
}

#[derive(Clone)]
enum TypeAttribute {
    Abstract,
    Extends(Identifier),
    /// `None` for one that was reported.
    Other(Option<(Attribute, Span)>),
}

/// R728 type-attr-spec = ABSTRACT | EXTENDS ( parent-type-name ) | access-spec | BIND ( C )
fn type_attribute(parts: &Expressions) -> Production<(TypeAttribute, Span)> {
    let is_abstract = unlisted_word("abstract").to(TypeAttribute::Abstract);
    let extends = unlisted_word("extends")
        .ignore_then(name().parenthesized())
        .map(TypeAttribute::Extends);
    choice((
        is_abstract.later("an abstract type"),
        extends.later("EXTENDS"),
        any_attribute(parts).map(TypeAttribute::Other).boxed(),
    ))
    .node(|attribute, span, _| (attribute, span))
}

fn add_attribute(
    definition: &mut DerivedType,
    attribute: TypeAttribute,
    span: Span,
    findings: &mut Findings,
) {
    match attribute {
        TypeAttribute::Abstract if !definition.is_abstract => definition.is_abstract = true,
        TypeAttribute::Extends(parent) if definition.parent.is_none() => {
            definition.parent = Some(Box::new(parent));
        }
        TypeAttribute::Other(other) => definition.attributes.extend(other),
        _ => findings.syntax_error(span, "this attribute is given twice", "remove it"),
    }
}

/// R731 sequence-stmt = SEQUENCE
fn sequence_statement() -> Production<Flat> {
    end_of_statement().map(|()| Flat::Sequence).boxed()
}

/// R760 enum-def-stmt = ENUM , BIND ( C )
fn enum_statement() -> Production<Flat> {
    let type_name = unlisted_symbol(DoubleColon)
        .unsupported(Feature::NamedEnums)
        .ignore_then(name());
    group((symbol(Comma), word("bind"), word("c").parenthesized()))
        .ignore_then(type_name.or_not())
        .map(|type_name| match type_name {
            Some(_) => unknown_definition(),
            None => SpecificationKind::Enum(Vec::new()).into(),
        })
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
