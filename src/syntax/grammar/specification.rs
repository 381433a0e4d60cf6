//! The specification statements other than declarations and attributes.

use super::declaration::object;
use super::expression::{Expressions, item};
use super::input::{Expected, Production};
use super::terminals::*;
use super::{Rules, types};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;
use crate::syntax::flat::Flat;
use crate::syntax::token::TokenKind;

type Rule = Production<SpecificationKind>;

pub(super) fn rules(rules: &mut Rules, parts: &Expressions, declared_type: &Production<TypeSpec>) {
    let mut add = |keyword, later: Option<&'static str>, rest: Rule| {
        let start = later.map_or_else(|| word(keyword).boxed(), |what| word(keyword).later(what));
        rules.add_whole(
            keyword,
            start.ignore_then(rest).map(Flat::Specification).boxed(),
        );
    };
    add("use", None, use_statement());
    add("import", Some("IMPORT"), import_statement());
    add(
        "implicit",
        None,
        implicit_none()
            .or(implicit_statement(declared_type))
            .boxed(),
    );
    add("parameter", None, parameter_statement(parts));
    add("common", None, common_statement(parts));
    add("equivalence", None, equivalence_statement(parts));
    add("namelist", None, namelist_statement());
    add("data", None, data_statement(parts));
    add(
        "interface",
        None,
        generic_spec()
            .or_not()
            .map(|generic| interface(generic, false))
            .boxed(),
    );
    add(
        "abstract interface",
        Some("ABSTRACT INTERFACE"),
        end_of_statement().map(|()| interface(None, true)).boxed(),
    );
    add("enum", Some("ENUM"), enum_statement());
    rules.add("enumerator", enumerator_statement(parts));
    rules.add(
        "sequence",
        end_of_statement().map(|()| Flat::Sequence).boxed(),
    );
    rules.add("module procedure", module_procedure_statement());
}

/// generic-spec = OPERATOR ( operator ) | ASSIGNMENT ( = ) | name
pub(super) fn generic_spec() -> Production<GenericSpec> {
    let operator = terminal(Expected::Described("an operator"), |token| {
        match token.kind {
            TokenKind::Operator(operator) => Some(GenericName::Operator(operator)),
            _ => None,
        }
    });
    let transfer = unlisted_word("read")
        .or(unlisted_word("write"))
        .then(anything_within(Open));
    choice((
        unlisted_word("operator").ignore_then(operator.parenthesized()),
        unlisted_word("assignment")
            .then(symbol(Equals).parenthesized())
            .to(GenericName::Assignment),
        transfer
            .unsupported(Feature::DefinedInputOutput)
            .map(|()| GenericName::Name("read or write".into())),
        name().map(|name| GenericName::Name(name.name)),
    ))
    .node(|name, span, _| GenericSpec { name, span })
}

/// USE [[, INTRINSIC | , NON_INTRINSIC] ::] name [, ONLY : [use-names] | , renames]
fn use_statement() -> Rule {
    let nature = symbol(Comma).ignore_then(
        word("intrinsic")
            .to(true)
            .or(word("non_intrinsic").to(false)),
    );
    let nature = nature
        .or_not()
        .then_ignore(symbol(DoubleColon))
        .later("`::` in a USE statement")
        .or_not();
    let rename = generic_spec()
        .then_ignore(symbol(Arrow))
        .then(generic_spec())
        .node(|(local, used), span, findings| {
            match (local.name, used.name) {
                (GenericName::Name(_), GenericName::Name(_)) => {}
                (
                    GenericName::Operator(Operator::Defined(_)),
                    GenericName::Operator(Operator::Defined(_)),
                ) => {
                    findings.later(span, "renaming an operator");
                }
                _ => findings.push(
                    Diagnostic::error(
                        &codes::SYNTAX_ERROR,
                        span,
                        "a rename joins two names or two defined operators",
                    )
                    .help("use it under its own name"),
                ),
            }
            (Some(local), used)
        });
    let only_name = rename.clone().or(generic_spec().map(|used| (None, used)));
    let only = word("only")
        .then(symbol(Colon))
        .ignore_then(only_name.optional_list())
        .map(|names| (true, names));
    let names = symbol(Comma).ignore_then(only.or(rename.list().map(|names| (false, names))));
    group((nature, name(), names.or_not()))
        .map(|(nature, module, names)| {
            let (only, names) = names.unwrap_or_default();
            SpecificationKind::Use(Use {
                module,
                intrinsic: nature.flatten(),
                only,
                names,
            })
        })
        .boxed()
}

/// IMPORT [[::] names]
fn import_statement() -> Rule {
    let controlled = before(Comma)
        .then(anything())
        .unsupported(Feature::ImportControl)
        .to(Vec::new());
    let names = controlled
        .or(symbol(DoubleColon).or_not().ignore_then(name().list()))
        .or_not();
    names
        .map(|names| SpecificationKind::Import(names.unwrap_or_default()))
        .boxed()
}

/// IMPLICIT NONE [( [TYPE | EXTERNAL] [, ...] )]
fn implicit_none() -> Rule {
    let subjects = word("type")
        .to(true)
        .or(word("external").to(false))
        .optional_list()
        .parenthesized();
    let statement = word("none")
        .ignore_then(subjects.later("a list after IMPLICIT NONE").or_not())
        .map(|subjects| {
            let subjects = subjects.unwrap_or_default();
            SpecificationKind::ImplicitNone {
                types: subjects.is_empty() || subjects.contains(&true),
                externals: subjects.contains(&false),
            }
        });
    statement.boxed()
}

/// IMPLICIT declared-type ( letter [- letter] [, ...]... ) [, ...]...
fn implicit_statement(declared_type: &Production<TypeSpec>) -> Rule {
    let letter = terminal(Expected::Described("a letter"), |token| {
        match token.word()?.as_bytes() {
            &[letter] => Some(letter),
            _ => None,
        }
    });
    let range = letter
        .clone()
        .then(minus().ignore_then(letter).or_not())
        .node(|(first, last), span, findings| {
            let last = last.unwrap_or(first);
            if last < first {
                let error = Diagnostic::error(
                    &codes::SYNTAX_ERROR,
                    span,
                    "a range of letters must be in alphabetical order",
                );
                findings.push(error.help("swap the two letters"));
            }
            (first.min(last), first.max(last))
        });
    let letters = range.list().parenthesized();
    // In `real (a-h)` the parentheses look like a kind until nothing follows them.
    let rule = declared_type
        .clone()
        .then(letters.clone())
        .or(types::bare_type().then(letters));
    rule.list().map(SpecificationKind::Implicit).boxed()
}

/// PARAMETER ( name = expression [, ...]... )
fn parameter_statement(parts: &Expressions) -> Rule {
    let definition = name()
        .then_ignore(symbol(Equals))
        .then(parts.expression.clone());
    let definitions = definition.list().boxed();
    let bare = definitions.clone().extension(
        "PARAMETER without parentheses",
        "put the list in parentheses",
    );
    definitions
        .parenthesized()
        .or(bare)
        .map(SpecificationKind::Parameter)
        .boxed()
}

/// COMMON [/ [name] /] objects [[,] / [name] / objects]...
fn common_statement(parts: &Expressions) -> Rule {
    let block = name()
        .or_not()
        .delimited_by(slash(), slash())
        .or(double_slash().to(None))
        .boxed();
    let objects = object(parts).list();
    let first = block
        .clone()
        .or_not()
        .map(Option::flatten)
        .then(objects.clone())
        .map(|first| vec![first]);
    let blocks = first.foldl(
        symbol(Comma)
            .or_not()
            .ignore_then(block)
            .then(objects)
            .repeated(),
        |mut blocks, next| {
            blocks.push(next);
            blocks
        },
    );
    blocks.map(SpecificationKind::Common).boxed()
}

/// EQUIVALENCE ( designator , designators ) [, ...]...
fn equivalence_statement(parts: &Expressions) -> Rule {
    let set = parts
        .designator
        .clone()
        .separated_by(symbol(Comma))
        .at_least(2)
        .collect();
    set.parenthesized()
        .list()
        .map(SpecificationKind::Equivalence)
        .boxed()
}

/// NAMELIST / name / names [[,] / name / names]...
fn namelist_statement() -> Rule {
    let names = name().delimited_by(slash(), slash()).then(name().list());
    names
        .separated_by(symbol(Comma).or_not())
        .at_least(1)
        .collect()
        .map(SpecificationKind::Namelist)
        .boxed()
}

/// DATA items data-values [[,] items data-values]...
fn data_statement(parts: &Expressions) -> Rule {
    let objects = item(&parts.designator, &parts.expression, &parts.type_prefix).list();
    let set = objects
        .then(data_values(parts))
        .node(|(objects, values), span, _| DataSet {
            objects,
            values,
            span,
        });
    set.separated_by(symbol(Comma).or_not())
        .at_least(1)
        .collect()
        .map(SpecificationKind::Data)
        .boxed()
}

/// data-values = / [primary *] [sign] primary [, ...]... /
pub(super) fn data_values(parts: &Expressions) -> Production<Vec<DataValue>> {
    let sign = terminal(Expected::Described("an expression"), |token| {
        match token.kind {
            TokenKind::Operator(sign @ (Operator::Plus | Operator::Minus)) => {
                Some((sign, token.span))
            }
            _ => None,
        }
    });
    let signed =
        sign.or_not()
            .then(parts.primary.clone())
            .node(|(sign, value), span, _| match sign {
                Some((sign, at)) => Expression {
                    kind: ExpressionKind::Unary(sign, at, Box::new(value)),
                    span,
                },
                None => value,
            });
    let value = signed
        .clone()
        .then(star().ignore_then(signed).or_not())
        .map(|(first, second)| match second {
            Some(value) => DataValue {
                repeat: Some(first),
                value,
            },
            None => DataValue {
                repeat: None,
                value: first,
            },
        });
    value.list().delimited_by(slash(), slash()).boxed()
}

/// INTERFACE [generic-spec] | ABSTRACT INTERFACE
fn interface(generic: Option<GenericSpec>, is_abstract: bool) -> SpecificationKind {
    SpecificationKind::Interface(Interface {
        generic,
        is_abstract,
        bodies: Vec::new(),
        procedures: Vec::new(),
    })
}

/// MODULE PROCEDURE [::] names
fn module_procedure_statement() -> Production<Flat> {
    symbol(DoubleColon)
        .later("`::` after MODULE PROCEDURE")
        .or_not()
        .ignore_then(
            name()
                .map(|name| Specific {
                    name,
                    in_module: true,
                })
                .list(),
        )
        .map(Flat::Procedures)
        .boxed()
}

/// ENUM , BIND ( C )
fn enum_statement() -> Rule {
    group((symbol(Comma), word("bind"), word("c").parenthesized()))
        .map(|_| SpecificationKind::Enum(Vec::new()))
        .boxed()
}

/// ENUMERATOR :: name [= expression] [, ...]... | ENUMERATOR names
fn enumerator_statement(parts: &Expressions) -> Production<Flat> {
    let valued = name()
        .then(
            symbol(Equals)
                .ignore_then(parts.expression.clone())
                .or_not(),
        )
        .list();
    symbol(DoubleColon)
        .ignore_then(valued)
        .or(name().map(|name| (name, None)).list())
        .map(Flat::Enumerators)
        .boxed()
}
