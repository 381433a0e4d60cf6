//! Type declarations and procedure declarations.

use super::attribute::{Attributes, attributes};
use super::combinators::Combinators;
use super::data::data_values;
use super::derived_type::derived_type_statement;
use super::expression::Expressions;
use super::input::Production;
use super::interface::procedure_statement;
use super::object::object;
use super::rules::Rules;
use super::terminals::{ahead, name, symbol, unlisted_star, unlisted_symbol, word};
use super::types::character_length;
use crate::syntax::ast::{
    BaseType, Declaration, Entity, Initializer, Operator, SpecificationKind, TypeSpec,
};
use crate::syntax::findings::Findings;
use crate::syntax::flat::Flat;
use crate::syntax::lexer::TYPES;
use crate::syntax::token::Symbol::{Arrow, Comma, DoubleColon, Equals};
use crate::syntax::token::Token;
use chumsky::Parser;
use chumsky::primitive::{choice, group};

pub(super) fn add_rules(
    rules: &mut Rules,
    parts: &Expressions,
    declaration_type: &Production<TypeSpec>,
    subprogram_heading: &Production<Flat>,
) {
    let attributes = attributes(parts);
    let entities = entity_declaration(parts).list();
    let typed = ahead(is_subprogram_heading)
        .ignore_then(subprogram_heading.clone())
        .or(type_declaration(declaration_type, &attributes, &entities))
        .boxed();
    for keyword in TYPES.iter().filter(|&&keyword| keyword != "type") {
        rules.add_whole(keyword, typed.clone());
    }
    let definition = derived_type_statement(parts);
    rules.add_whole("type", definition.or(typed).boxed());

    let keyword = word("procedure").later("the PROCEDURE statement");
    let declaration = procedure_declaration(&keyword, declaration_type, &attributes, &entities);
    let in_interface = keyword.ignore_then(procedure_statement());
    rules.add_whole("procedure", declaration.or(in_interface).boxed());
}

/// Whether the lexer found that a type begins something like `real function f(x)`.
fn is_subprogram_heading(tokens: &[Token]) -> bool {
    tokens
        .iter()
        .any(|token| matches!(token.keyword(), Some("function" | "subroutine")))
}

/// R801 type-declaration-stmt = declaration-type-spec [[, attr-spec]... ::] entity-decl-list
fn type_declaration(
    declaration_type: &Production<TypeSpec>,
    attributes: &Production<Attributes>,
    entities: &Production<Vec<Entity>>,
) -> Production<Flat> {
    let with_colons = attributes
        .clone()
        .then_ignore(symbol(DoubleColon))
        .then(entities.clone());
    let without_colons = entities.clone().node(|entities, _, findings| {
        forbid_initializers(&entities, findings);
        (Vec::new(), entities)
    });
    let with_comma = ahead(may_have_comma)
        .ignore_then(declaration_type.clone())
        .then_ignore(symbol(Comma));
    with_comma
        .or(declaration_type.clone())
        .then(with_colons.or(without_colons))
        .map(|(type_spec, (attributes, entities))| declaration(type_spec, attributes, entities))
        .boxed()
}

/// By R722 length-selector, `character*8, a` is allowed, though `real, a` is not.
fn may_have_comma(tokens: &[Token]) -> bool {
    let [keyword, next, rest @ ..] = tokens else {
        return false;
    };
    keyword.is_word("character")
        && next.is_operator(Operator::Times)
        && !rest.iter().any(|token| token.is(DoubleColon))
}

fn forbid_initializers(entities: &[Entity], findings: &mut Findings) {
    let is_initialized = |entity: &&Entity| {
        matches!(
            entity.initializer,
            Some(Initializer::Value(_) | Initializer::Pointer(_))
        )
    };
    if let Some(entity) = entities.iter().find(is_initialized) {
        let message = "a declaration with an initializer needs `::`";
        findings.missing_colons(entity.span, message, entities[0].name.span);
    }
}

fn declaration(type_spec: TypeSpec, attributes: Attributes, entities: Vec<Entity>) -> Flat {
    Flat::Specification(SpecificationKind::Declaration(Declaration {
        type_spec,
        attributes,
        entities,
    }))
}

/// R803 entity-decl = object [* char-length] [initialization]
fn entity_declaration(parts: &Expressions) -> Production<Entity> {
    let length = unlisted_star().ignore_then(character_length(&parts.expression()));
    let entity = group((
        object(parts),
        length.or_not(),
        initialization(parts).or_not(),
    ));
    entity.node(|(object, length, initializer), span, _| Entity {
        length,
        initializer,
        span,
        ..object
    })
}

/// R805 initialization = = expr | => expr
///
/// `/ data-stmt-value-list /`, as in `integer n /3/`, is an extension.
fn initialization(parts: &Expressions) -> Production<Initializer> {
    let value = symbol(Equals)
        .ignore_then(parts.expression())
        .map(Initializer::Value);
    let pointer = unlisted_symbol(Arrow)
        .ignore_then(parts.expression())
        .map(Initializer::Pointer);
    let is_slash = |tokens: &[Token]| {
        let next = tokens.first();
        next.is_some_and(|next| next.is_operator(Operator::Divide))
    };
    let data = ahead(is_slash)
        .ignore_then(data_values(parts))
        .extension("an initializer between slashes", "write `:: name = value`")
        .map(Initializer::Data);
    choice((value, pointer, data)).boxed()
}

/// R1512 procedure-declaration-stmt = PROCEDURE ( [proc-interface] ) [[, proc-attr-spec]... ::]
///                                    proc-decl-list
///
/// R1513 proc-interface = interface-name | declaration-type-spec
fn procedure_declaration(
    keyword: &Production<()>,
    declaration_type: &Production<TypeSpec>,
    attributes: &Production<Attributes>,
    entities: &Production<Vec<Entity>>,
) -> Production<Flat> {
    let by_result = declaration_type
        .clone()
        .map(|result| (None, Some(Box::new(result))));
    let by_name = name().map(|name| (Some(name), None));
    let type_spec = keyword
        .clone()
        .ignore_then(by_result.or(by_name).or_not().parenthesized())
        .node(|interface, span, _| {
            let (interface, result) = interface.unwrap_or_default();
            TypeSpec::plain(BaseType::Procedure { interface, result }, span)
        });
    let attributes = attributes
        .clone()
        .then_ignore(symbol(DoubleColon))
        .or_not()
        .map(Option::unwrap_or_default);
    group((type_spec, attributes, entities.clone()))
        .map(|(type_spec, attributes, entities)| declaration(type_spec, attributes, entities))
        .boxed()
}
