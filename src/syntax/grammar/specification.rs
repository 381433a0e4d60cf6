//! USE, IMPORT, IMPLICIT, PARAMETER, and the statements that group variables.

use super::combinators::{Combinators, list_of_at_least};
use super::expression::Expressions;
use super::input::Production;
use super::interface::generic_spec;
use super::object::object;
use super::rules::Rules;
use super::state::Expected;
use super::terminals::{double_slash, minus, name, slash, symbol, terminal, unlisted_symbol, word};
use super::types::bare_type;
use crate::syntax::ast::{
    GenericName, GenericSpec, ImportControl, Operator, SpecificationKind, TypeSpec, Use,
};
use crate::syntax::token::Symbol::{Arrow, Colon, Comma, DoubleColon, Equals};
use chumsky::primitive::{choice, group};
use chumsky::{IterParser, Parser};

type Statement = Production<SpecificationKind>;

pub(super) fn add_rules(
    rules: &mut Rules,
    parts: &Expressions,
    declaration_type: &Production<TypeSpec>,
) {
    rules.add("use", use_statement());
    rules.add_later("import", "IMPORT", import_statement());
    let implicit = implicit_none_statement().or(implicit_statement(declaration_type));
    rules.add("implicit", implicit.boxed());
    rules.add("parameter", parameter_statement(parts));
    rules.add("common", common_statement(parts));
    rules.add("equivalence", equivalence_statement(parts));
    rules.add("namelist", namelist_statement());
}

/// R1409 use-stmt = USE [[, module-nature] ::] module-name [, rename-list | , ONLY : [only-list]]
fn use_statement() -> Statement {
    let is_intrinsic = word("intrinsic")
        .to(true)
        .or(word("non_intrinsic").to(false));
    let nature = symbol(Comma)
        .ignore_then(is_intrinsic)
        .or_not()
        .then_ignore(symbol(DoubleColon))
        .later("`::` in a USE statement");
    let only = rename().or(generic_spec().map(|used| (None, used)));
    let only_list = word("only")
        .then(symbol(Colon))
        .ignore_then(only.optional_list())
        .map(|names| (true, names));
    let rename_list = rename().list().map(|names| (false, names));
    let names = symbol(Comma).ignore_then(only_list.or(rename_list));
    group((nature.or_not(), name(), names.or_not()))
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

/// R1411 rename = local-name => use-name | OPERATOR ( .local. ) => OPERATOR ( .used. )
fn rename() -> Production<(Option<GenericSpec>, GenericSpec)> {
    generic_spec()
        .then_ignore(symbol(Arrow))
        .then(generic_spec())
        .node(|(local, used), span, findings| {
            match (local.name, used.name) {
                (GenericName::Name(_), GenericName::Name(_)) => {}
                (
                    GenericName::Operator(Operator::Defined(_)),
                    GenericName::Operator(Operator::Defined(_)),
                ) => findings.later(span, "renaming an operator"),
                _ => {
                    let message = "a rename joins two names or two defined operators";
                    findings.syntax_error(span, message, "use it under its own name");
                }
            }
            (Some(local), used)
        })
}

/// R867 import-stmt = IMPORT [[::] import-name-list] | IMPORT , ( ONLY : ... | NONE | ALL )
fn import_statement() -> Statement {
    let only = word("only")
        .then(symbol(Colon))
        .ignore_then(name().list())
        .map(ImportControl::Only);
    let none = word("none").to(ImportControl::None);
    let all = word("all").to(ImportControl::All);
    let controlled = unlisted_symbol(Comma)
        .ignore_then(choice((only, none, all)))
        .later("IMPORT with ONLY, NONE or ALL")
        .map(SpecificationKind::ImportControl);
    let plain = symbol(DoubleColon)
        .or_not()
        .ignore_then(name().list())
        .or_not()
        .map(|names| SpecificationKind::Import(names.unwrap_or_default()));
    controlled.or(plain).boxed()
}

/// What IMPLICIT NONE forbids to go undeclared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Undeclared {
    Type,
    External,
}

/// R863 implicit-stmt = IMPLICIT NONE [( [( TYPE | EXTERNAL )-list] )]
fn implicit_none_statement() -> Statement {
    let subjects = word("type")
        .to(Undeclared::Type)
        .or(word("external").to(Undeclared::External))
        .optional_list()
        .parenthesized()
        .later("a list after IMPLICIT NONE");
    word("none")
        .ignore_then(subjects.or_not())
        .map(|subjects| {
            let subjects = subjects.unwrap_or_default();
            SpecificationKind::ImplicitNone {
                types: subjects.is_empty() || subjects.contains(&Undeclared::Type),
                externals: subjects.contains(&Undeclared::External),
            }
        })
        .boxed()
}

/// R863 implicit-stmt = IMPLICIT implicit-spec-list
///
/// R864 implicit-spec = declaration-type-spec ( letter-spec-list )
fn implicit_statement(declaration_type: &Production<TypeSpec>) -> Statement {
    let letters = letter_spec().list().parenthesized();
    // In `real (a-h)` the parentheses look like a kind until nothing follows them.
    let with_selector = declaration_type.clone().then(letters.clone());
    let without_selector = bare_type().then(letters);
    with_selector
        .or(without_selector)
        .list()
        .map(SpecificationKind::Implicit)
        .boxed()
}

/// R865 letter-spec = letter [- letter]
fn letter_spec() -> Production<(u8, u8)> {
    let letter = terminal(Expected::Described("a letter"), |token| {
        match token.word()?.as_bytes() {
            &[letter] => Some(letter),
            _ => None,
        }
    });
    letter
        .clone()
        .then(minus().ignore_then(letter).or_not())
        .node(|(first, last), span, findings| {
            let last = last.unwrap_or(first);
            if last < first {
                let message = "a range of letters must be in alphabetical order";
                findings.syntax_error(span, message, "swap the two letters");
            }
            (first.min(last), first.max(last))
        })
}

/// R851 parameter-stmt = PARAMETER ( named-constant-def-list )
///
/// R852 named-constant-def = name = expr
fn parameter_statement(parts: &Expressions) -> Statement {
    let definition = name().then_ignore(symbol(Equals)).then(parts.expression());
    let definitions = definition.list();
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

/// R873 common-stmt = COMMON [/ [name] /] object-list [[,] / [name] / object-list]...
fn common_statement(parts: &Expressions) -> Statement {
    // The lexer makes one token of the slashes in `common // x`.
    let block_name = name()
        .or_not()
        .delimited_by(slash(), slash())
        .or(double_slash().to(None))
        .boxed();
    let objects = object(parts).list();
    let first = block_name
        .clone()
        .or_not()
        .map(Option::flatten)
        .then(objects.clone());
    let next = symbol(Comma).or_not().ignore_then(block_name).then(objects);
    first
        .then(next.repeated().collect::<Vec<_>>())
        .map(|(first, mut blocks)| {
            blocks.insert(0, first);
            SpecificationKind::Common(blocks)
        })
        .boxed()
}

/// R870 equivalence-stmt = EQUIVALENCE equivalence-set-list
///
/// R871 equivalence-set = ( designator , designator-list )
fn equivalence_statement(parts: &Expressions) -> Statement {
    let set = list_of_at_least(2, parts.designator()).parenthesized();
    set.list().map(SpecificationKind::Equivalence).boxed()
}

/// R868 namelist-stmt = NAMELIST / name / name-list [[,] / name / name-list]...
fn namelist_statement() -> Statement {
    let group = name().delimited_by(slash(), slash()).then(name().list());
    group
        .separated_by(symbol(Comma).or_not())
        .at_least(1)
        .collect()
        .map(SpecificationKind::Namelist)
        .boxed()
}
