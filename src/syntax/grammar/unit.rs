//! The statements that begin program units and subprograms.

use super::attribute::language_binding;
use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{end_of_statement, name, star, symbol, unlisted_star, unlisted_word, word};
use super::types::character_length;
use crate::source::Span;
use crate::syntax::ast::{
    BaseType, Binding, ExpressionKind, Heading, Identifier, KindSelector, Length, Prefix,
    StatementKind, TypeSpec, UnitKind,
};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::flat::Flat;
use crate::syntax::lexer::PREFIXES;
use crate::syntax::token::Symbol::Colon;
use chumsky::primitive::{choice, group};
use chumsky::{IterParser, Parser};

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions, heading: &Production<Flat>) {
    for keyword in PREFIXES.iter().chain(&["function", "subroutine"]) {
        rules.add_whole(keyword, heading.clone());
    }
    // MODULE is also a prefix.
    rules.add_whole("module", module_statement().or(heading.clone()).boxed());
    rules.add_whole("submodule", submodule_statement());
    rules.add("program", program_statement());
    rules.add("block data", block_data_statement());
    rules.add("contains", contains_statement());
    rules.add("entry", entry_statement(parts));
}

/// R1402 program-stmt = PROGRAM program-name
fn program_statement() -> Production<Flat> {
    name()
        .map(|name| Flat::heading(UnitKind::Program, Some(name)))
        .boxed()
}

/// R1405 module-stmt = MODULE module-name
fn module_statement() -> Production<Flat> {
    word("module")
        .ignore_then(name())
        .then_ignore(end_of_statement())
        .map(|name| Flat::heading(UnitKind::Module, Some(name)))
        .boxed()
}

/// R1417 submodule-stmt = SUBMODULE ( parent-identifier ) submodule-name
///
/// R1418 parent-identifier = ancestor-module-name [: parent-submodule-name]
fn submodule_statement() -> Production<Flat> {
    let parent = symbol(Colon).ignore_then(name());
    word("submodule")
        .later("SUBMODULE")
        .ignore_then(name().then(parent.or_not()).parenthesized())
        .then(name())
        .map(|((ancestor, parent), name)| {
            Flat::heading(UnitKind::Submodule { ancestor, parent }, Some(name))
        })
        .boxed()
}

/// R1421 block-data-stmt = BLOCK DATA [block-data-name]
fn block_data_statement() -> Production<Flat> {
    name()
        .or_not()
        .map(|name| Flat::heading(UnitKind::BlockData, name))
        .boxed()
}

/// R1543 contains-stmt = CONTAINS
fn contains_statement() -> Production<Flat> {
    end_of_statement().map(|()| Flat::Contains).boxed()
}

/// subprogram-heading = function-stmt | subroutine-stmt
pub(super) fn subprogram_heading(
    parts: &Expressions,
    declaration_type: &Production<TypeSpec>,
) -> Production<Flat> {
    let prefix = prefix(declaration_type);
    function_statement(&prefix, parts)
        .or(subroutine_statement(&prefix, parts))
        .boxed()
}

/// R1530 function-stmt = [prefix] FUNCTION function-name ( [dummy-arg-list] ) [suffix]
///
/// A length after the name, as in `character function f*8(x)`, is an extension.
fn function_statement(prefix: &Production<Heading>, parts: &Expressions) -> Production<Flat> {
    let length = unlisted_star()
        .ignore_then(character_length(&parts.expression()))
        .extension("a length after a function's name", "give it after the type");
    let start = prefix.clone().then_ignore(word("function"));
    let statement = group((start, name(), length.or_not(), dummies(), suffix(parts)));
    statement.node(
        |(mut heading, name, length, dummies, suffix), _, findings| {
            if let Some(length) = length {
                move_length_to_type(length, &mut heading.result_type, name.span, findings);
            }
            heading.dummies = dummies;
            heading.result = suffix.result;
            heading.binding = suffix.binding;
            Flat::heading(UnitKind::Function(heading), Some(name))
        },
    )
}

/// Reads `real function f*8()` as `real*8 function f()`.
fn move_length_to_type(
    length: Length,
    result_type: &mut Option<TypeSpec>,
    name: Span,
    findings: &mut Findings,
) {
    if let Some(type_spec) = result_type {
        if matches!(type_spec.base, BaseType::Character) {
            type_spec.length = Some(length);
            return;
        }
        if let Length::Explicit(size) = &length
            && let ExpressionKind::Integer(digits, _) = &size.kind
        {
            type_spec.kind = Some(KindSelector::bytes(digits));
            return;
        }
    }
    let message = "a length after a function's name needs a type that takes it";
    findings.syntax_error(name, message, "remove it");
}

/// R1535 subroutine-stmt = [prefix] SUBROUTINE subroutine-name
///                         [( [dummy-arg-list] ) [language-binding-spec]]
fn subroutine_statement(prefix: &Production<Heading>, parts: &Expressions) -> Production<Flat> {
    let start = prefix.clone().then_ignore(word("subroutine"));
    let rest = dummies().then(language_binding(parts).or_not());
    group((start, name(), rest.or_not())).node(|(mut heading, name, rest), _, findings| {
        if let Some(type_spec) = heading.result_type.take() {
            findings.syntax_error(type_spec.span, "a subroutine has no type", "remove it");
        }
        if let Some((dummies, binding)) = rest {
            heading.dummies = dummies;
            heading.binding = binding;
        }
        Flat::heading(UnitKind::Subroutine(heading), Some(name))
    })
}

/// R1541 entry-stmt = ENTRY entry-name [( [dummy-arg-list] ) [suffix]]
fn entry_statement(parts: &Expressions) -> Production<StatementKind> {
    let heading = dummies()
        .then(suffix(parts))
        .map(|(dummies, Suffix { result, binding })| Heading {
            dummies,
            result,
            binding,
            ..Heading::default()
        });
    name()
        .then(heading.or_not())
        .map(|(name, heading)| StatementKind::Entry(name, Box::new(heading.unwrap_or_default())))
        .boxed()
}

enum PrefixSpec {
    Keyword(Prefix),
    Type(Box<TypeSpec>),
    /// Already reported.
    Simple,
}

/// [prefix], where R1526 prefix = prefix-spec [prefix-spec]...
fn prefix(declaration_type: &Production<TypeSpec>) -> Production<Heading> {
    prefix_spec(declaration_type)
        .node(|spec, span, _| (spec, span))
        .repeated()
        .collect::<Vec<_>>()
        .node(|specs, _, findings| {
            let mut heading = Heading::default();
            let simple = specs
                .iter()
                .find(|(spec, _)| matches!(spec, PrefixSpec::Simple));
            let simple = simple.map(|&(_, span)| span);
            for (spec, span) in specs {
                add_prefix(&mut heading, spec, span, findings);
            }
            // A SIMPLE procedure is pure, so its pure callers draw no error of their own.
            let is_pure = heading.prefixes.iter().any(|(it, _)| *it == Prefix::Pure);
            if let Some(span) = simple.filter(|_| !is_pure) {
                heading.prefixes.push((Prefix::Pure, span));
            }
            heading
        })
}

fn add_prefix(heading: &mut Heading, spec: PrefixSpec, span: Span, findings: &mut Findings) {
    match spec {
        PrefixSpec::Keyword(prefix) if heading.prefixes.iter().all(|(old, _)| *old != prefix) => {
            heading.prefixes.push((prefix, span));
        }
        PrefixSpec::Type(type_spec) if heading.result_type.is_none() => {
            heading.result_type = Some(*type_spec);
        }
        PrefixSpec::Simple => {}
        _ => findings.syntax_error(span, "a prefix or a type is given twice", "remove it"),
    }
}

/// R1527 prefix-spec = declaration-type-spec | ELEMENTAL | IMPURE | MODULE | NON_RECURSIVE | PURE
///                   | RECURSIVE
fn prefix_spec(declaration_type: &Production<TypeSpec>) -> Production<PrefixSpec> {
    let keyword = choice([
        unlisted_word("elemental").to(Prefix::Elemental),
        unlisted_word("impure").later("IMPURE").to(Prefix::Impure),
        unlisted_word("module")
            .later("a separate module procedure")
            .to(Prefix::Module),
        unlisted_word("non_recursive")
            .later("NON_RECURSIVE")
            .to(Prefix::NonRecursive),
        unlisted_word("pure").to(Prefix::Pure),
        unlisted_word("recursive").to(Prefix::Recursive),
    ]);
    let result_type = declaration_type.clone().map(Box::new).map(PrefixSpec::Type);
    let simple = unlisted_word("simple")
        .unsupported(Feature::Simple)
        .map(|()| PrefixSpec::Simple);
    choice((keyword.map(PrefixSpec::Keyword), simple, result_type)).boxed()
}

/// ( [dummy-arg-list] ), where R1536 dummy-arg = name | *
fn dummies() -> Production<Vec<Option<Identifier>>> {
    let dummy = name().map(Some).or(star().to(None));
    dummy.optional_list().parenthesized()
}

struct Suffix {
    result: Option<Identifier>,
    binding: Option<Binding>,
}

/// [suffix], where R1532 suffix = language-binding-spec [RESULT ( name )]
///                              | RESULT ( name ) [language-binding-spec]
fn suffix(parts: &Expressions) -> Production<Suffix> {
    let result = word("result")
        .ignore_then(name().parenthesized())
        .boxed()
        .or_not();
    let binding = language_binding(parts);
    let binding_first = binding
        .clone()
        .map(Some)
        .then(result.clone())
        .map(|(binding, result)| Suffix { result, binding });
    let result_first = result
        .then(binding.or_not())
        .map(|(result, binding)| Suffix { result, binding });
    binding_first.or(result_first).boxed()
}
