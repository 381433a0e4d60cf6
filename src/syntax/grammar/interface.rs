//! The statements of an interface block, and generic specifications.

use super::binding::access_spec;
use super::combinators::Combinators;
use super::input::Production;
use super::rules::Rules;
use super::state::Expected;
use super::terminals::{end_of_statement, name, symbol, terminal, unlisted_word, word};
use crate::syntax::ast::DefinedInputOutput::{
    ReadFormatted, ReadUnformatted, WriteFormatted, WriteUnformatted,
};
use crate::syntax::ast::{
    Generic, GenericName, GenericSpec, Interface, Specific, SpecificationKind,
};
use crate::syntax::flat::Flat;
use crate::syntax::token::Symbol::{Arrow, Comma, DoubleColon, Equals};
use chumsky::Parser;
use chumsky::primitive::{choice, group};

/// `declaration` has the rule for PROCEDURE, since that keyword begins declarations too.
pub(super) fn add_rules(rules: &mut Rules) {
    rules.add("interface", interface_statement());
    let abstract_interface = abstract_interface_statement();
    rules.add_later(
        "abstract interface",
        "ABSTRACT INTERFACE",
        abstract_interface,
    );
    rules.add_later("generic", "GENERIC", generic_statement());
    rules.add("module procedure", module_procedure_statement());
}

/// R1503 interface-stmt = INTERFACE [generic-spec]
fn interface_statement() -> Production<SpecificationKind> {
    let interface = generic_spec().or_not().map(|generic| Interface {
        generic,
        ..Interface::default()
    });
    interface.map(SpecificationKind::Interface).boxed()
}

/// R1503 interface-stmt = ABSTRACT INTERFACE
fn abstract_interface_statement() -> Production<SpecificationKind> {
    let interface = end_of_statement().map(|()| Interface {
        is_abstract: true,
        ..Interface::default()
    });
    interface.map(SpecificationKind::Interface).boxed()
}

/// R1506 procedure-stmt = MODULE PROCEDURE [::] specific-procedure-list
fn module_procedure_statement() -> Production<Flat> {
    let specific = name().map(|name| Specific {
        name,
        in_module: true,
    });
    symbol(DoubleColon)
        .later("`::` after MODULE PROCEDURE")
        .or_not()
        .ignore_then(specific.list())
        .map(Flat::Procedures)
        .boxed()
}

/// R1506 procedure-stmt = PROCEDURE [::] specific-procedure-list
pub(super) fn procedure_statement() -> Production<Flat> {
    let specific = name().map(|name| Specific {
        name,
        in_module: false,
    });
    symbol(DoubleColon)
        .or_not()
        .ignore_then(specific.list())
        .map(Flat::Procedures)
        .boxed()
}

/// R1510 generic-stmt = GENERIC [, access-spec] :: generic-spec => specific-procedure-list
///
/// R751 type-bound-generic-stmt looks the same.
fn generic_statement() -> Production<Flat> {
    let access = symbol(Comma).ignore_then(access_spec()).or_not();
    let spec = symbol(DoubleColon).ignore_then(generic_spec());
    let specifics = symbol(Arrow).ignore_then(name().list());
    group((access, spec, specifics))
        .map(|(access, spec, specifics)| Generic {
            spec,
            access,
            specifics,
        })
        .map(Flat::Generic)
        .boxed()
}

/// R1508 generic-spec = generic-name | OPERATOR ( defined-operator ) | ASSIGNMENT ( = )
///                    | defined-io-generic-spec
pub(super) fn generic_spec() -> Production<GenericSpec> {
    let any_operator = terminal(Expected::Described("an operator"), |token| {
        token.operator().copied()
    });
    let operator = unlisted_word("operator")
        .ignore_then(any_operator.parenthesized())
        .map(GenericName::Operator);
    let assignment = unlisted_word("assignment")
        .then(symbol(Equals).parenthesized())
        .to(GenericName::Assignment);
    let named = name().map(|name| GenericName::Name(name.name));
    choice((operator, assignment, defined_input_output(), named))
        .node(|name, span, _| GenericSpec { name, span })
}

/// R1509 defined-io-generic-spec = ( READ | WRITE ) ( FORMATTED | UNFORMATTED )
fn defined_input_output() -> Production<GenericName> {
    let transfer = |keyword, formatted, unformatted| {
        let form = word("formatted")
            .to(formatted)
            .or(word("unformatted").to(unformatted));
        unlisted_word(keyword).ignore_then(form.parenthesized())
    };
    let read = transfer("read", ReadFormatted, ReadUnformatted);
    let write = transfer("write", WriteFormatted, WriteUnformatted);
    read.or(write)
        .map(GenericName::InputOutput)
        .later("defined input and output")
}
