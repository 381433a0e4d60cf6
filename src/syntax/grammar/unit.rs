//! The statements that begin program units and subprograms.

use super::declaration::binding;
use super::expression::Expressions;
use super::input::Production;
use super::terminals::*;
use super::{Rules, types};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::flat::Flat;
use crate::syntax::lexer::PREFIXES;

pub(super) fn rules(rules: &mut Rules, parts: &Expressions, heading: &Production<Flat>) {
    for keyword in PREFIXES.iter().chain(&["function", "subroutine"]) {
        rules.add_whole(keyword, heading.clone());
    }
    let module = word("module")
        .ignore_then(name())
        .map(|name| Flat::Heading(UnitKind::Module, Some(name)));
    rules.add_whole(
        "module",
        module
            .then_ignore(end_of_statement())
            .or(heading.clone())
            .boxed(),
    );
    rules.add(
        "program",
        name()
            .map(|name| Flat::Heading(UnitKind::Program, Some(name)))
            .boxed(),
    );
    rules.add(
        "block data",
        name()
            .or_not()
            .map(|name| Flat::Heading(UnitKind::BlockData, name))
            .boxed(),
    );
    rules.add(
        "contains",
        end_of_statement().map(|()| Flat::Contains).boxed(),
    );
    rules.add("entry", entry_statement(parts));
}

enum PrefixWord {
    Prefix(Prefix),
    Type(Box<TypeSpec>),
}

/// prefix = [declared-type | ELEMENTAL | IMPURE | NON_RECURSIVE | PURE | RECURSIVE]...
fn prefix(declared_type: &Production<TypeSpec>) -> Production<Heading> {
    let keyword = choice((
        unlisted_word("elemental").to(Prefix::Elemental),
        unlisted_word("impure").later("IMPURE").to(Prefix::Impure),
        unlisted_word("non_recursive")
            .later("NON_RECURSIVE")
            .to(Prefix::NonRecursive),
        unlisted_word("pure").to(Prefix::Pure),
        unlisted_word("recursive").to(Prefix::Recursive),
    ));
    let one = choice((
        keyword.map(PrefixWord::Prefix),
        unlisted_word("module")
            .unsupported(Feature::Submodules)
            .map(|()| PrefixWord::Prefix(Prefix::Module)),
        declared_type
            .clone()
            .map(|type_spec| PrefixWord::Type(Box::new(type_spec))),
    ));
    one.node(|word, span, _| (word, span))
        .repeated()
        .collect::<Vec<_>>()
        .node(|words, _, findings| {
            let mut heading = Heading::default();
            for (word, span) in words {
                match word {
                    PrefixWord::Prefix(prefix)
                        if heading.prefixes.iter().all(|(other, _)| *other != prefix) =>
                    {
                        heading.prefixes.push((prefix, span));
                    }
                    PrefixWord::Type(type_spec) if heading.result_type.is_none() => {
                        heading.result_type = Some(*type_spec)
                    }
                    _ => reject(span, "a prefix or a type is given twice", findings),
                }
            }
            heading
        })
}

fn reject(span: Span, message: &str, findings: &mut Findings) {
    findings.push(Diagnostic::error(&codes::SYNTAX_ERROR, span, message).help("remove it"));
}

/// dummies = ( [( name | * ) [, ...]...] )
fn dummies() -> Production<Vec<Option<Identifier>>> {
    name()
        .map(Some)
        .or(star().to(None))
        .optional_list()
        .parenthesized()
}

/// suffix = [RESULT ( name )] [binding] | binding RESULT ( name )
fn suffix(parts: &Expressions) -> Production<(Option<Identifier>, Option<Binding>)> {
    let (result, binding) = (
        word("result").ignore_then(name().parenthesized()).boxed(),
        binding(parts),
    );
    let binding_first = binding
        .clone()
        .then(result.clone().or_not())
        .map(|(binding, result)| (result, Some(binding)));
    binding_first
        .or(result.or_not().then(binding.or_not()))
        .boxed()
}

/// subprogram-heading = prefix FUNCTION name dummies suffix | prefix SUBROUTINE name [dummies [binding]]
pub(super) fn subprogram_heading(
    parts: &Expressions,
    declared_type: &Production<TypeSpec>,
) -> Production<Flat> {
    let length = ahead(is_star).ignore_then(types::star_length(&parts.expression));
    let length = length
        .extension("a length after a function's name", "give it after the type")
        .or_not();
    let function = word("function").ignore_then(group((name(), length, dummies(), suffix(parts))));
    let function = prefix(declared_type).then(function).node(
        |(mut heading, (name, length, dummies, suffix)), _, findings| {
            match (&mut heading.result_type, length) {
                (_, None) => {}
                (
                    Some(
                        type_spec @ TypeSpec {
                            base: BaseType::Character,
                            ..
                        },
                    ),
                    length,
                ) => type_spec.length = length,
                (Some(type_spec), Some(Length::Explicit(size)))
                    if let ExpressionKind::Integer(bytes, _) = size.kind.clone() =>
                {
                    type_spec.kind = Some(KindSelector::Bytes(bytes.parse().unwrap_or(u32::MAX)));
                }
                _ => reject(
                    name.span,
                    "a length after a function's name needs a type that takes it",
                    findings,
                ),
            }
            Flat::Heading(
                UnitKind::Function(Heading {
                    dummies,
                    result: suffix.0,
                    binding: suffix.1,
                    ..heading
                }),
                Some(name),
            )
        },
    );
    let subroutine = word("subroutine")
        .ignore_then(name())
        .then(dummies().then(binding(parts).or_not()).or_not());
    let subroutine =
        prefix(declared_type)
            .then(subroutine)
            .node(|(mut heading, (name, rest)), _, findings| {
                if let Some(type_spec) = heading.result_type.take() {
                    reject(type_spec.span, "a subroutine has no type", findings);
                }
                let (dummies, binding) = rest.unwrap_or_default();
                Flat::Heading(
                    UnitKind::Subroutine(Heading {
                        dummies,
                        binding,
                        ..heading
                    }),
                    Some(name),
                )
            });
    function.or(subroutine).boxed()
}

/// ENTRY name [dummies suffix]
fn entry_statement(parts: &Expressions) -> Production<Flat> {
    let statement = name()
        .then(dummies().then(suffix(parts)).or_not())
        .map(|(name, rest)| {
            let (dummies, (result, binding)) = rest.unwrap_or_default();
            Flat::Action(StatementKind::Entry(
                name,
                Box::new(Heading {
                    dummies,
                    result,
                    binding,
                    ..Heading::default()
                }),
            ))
        });
    statement.boxed()
}
