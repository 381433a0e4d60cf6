//! The statements after CONTAINS in a derived type.

use super::combinators::Combinators;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{ahead, before, name, symbol, unlisted_symbol, word};
use crate::source::Span;
use crate::syntax::ast::{Access, BindingTarget, Identifier, Passing, TypeBinding};
use crate::syntax::findings::Findings;
use crate::syntax::flat::Flat;
use crate::syntax::token::Symbol::{Arrow, Comma, DoubleColon, Open};
use crate::syntax::token::Token;
use chumsky::primitive::{choice, group};
use chumsky::{IterParser, Parser};

/// `interface` has the rule for GENERIC, which may stand outside a type too.
pub(super) fn add_rules(rules: &mut Rules) {
    rules.add("final", final_statement());
}

/// Any statement as it reads among bindings, where PROCEDURE has a syntax of its own.
pub(super) fn among_bindings(statement: &Production<Flat>) -> Production<Flat> {
    let is_procedure =
        |tokens: &[Token]| tokens.first().and_then(Token::keyword) == Some("procedure");
    let binding = ahead(is_procedure).ignore_then(type_bound_procedure_statement());
    let other = ahead(move |tokens| !is_procedure(tokens)).ignore_then(statement.clone());
    binding.or(other).boxed()
}

/// R753 final-procedure-stmt = FINAL [::] final-subroutine-name-list
fn final_statement() -> Production<Flat> {
    symbol(DoubleColon)
        .or_not()
        .ignore_then(name().list())
        .map(Flat::Finals)
        .boxed()
}

/// R749 type-bound-procedure-stmt = PROCEDURE [[, bind-attr-list] ::] type-bound-proc-decl-list
///                                | PROCEDURE ( interface-name ) , bind-attr-list :: name-list
///
/// R750 type-bound-proc-decl = binding-name [=> procedure-name]
fn type_bound_procedure_statement() -> Production<Flat> {
    let interface = before(Open).ignore_then(name().parenthesized());
    let attributes = symbol(Comma)
        .ignore_then(binding_attribute())
        .repeated()
        .collect::<Vec<_>>()
        .then_ignore(symbol(DoubleColon));
    let procedure = unlisted_symbol(Arrow).ignore_then(name());
    let declarations = name().then(procedure.or_not()).list();
    let statement = group((interface.or_not(), attributes.or_not(), declarations));
    word("procedure").ignore_then(statement).node(
        |(interface, attributes, declarations), span, findings| {
            let has_colons = attributes.is_some();
            let attributes = BindingAttributes::new(attributes.unwrap_or_default(), findings);
            attributes.check_deferral(interface, span, findings);
            let mut bindings = Vec::new();
            for &(name, procedure) in &declarations {
                if let Some(Identifier { span, .. }) = procedure {
                    if interface.is_some() {
                        let message = "a binding with an interface has no procedure";
                        findings.syntax_error(span, message, "remove `=>` and this name");
                    } else if !has_colons {
                        let message = "a binding with `=>` needs `::`";
                        findings.missing_colons(span, message, declarations[0].0.span);
                    }
                }
                let target = match interface {
                    Some(interface) => BindingTarget::Deferred { interface },
                    None => BindingTarget::Procedure(procedure.unwrap_or(name)),
                };
                bindings.push(attributes.binding(name, target));
            }
            Flat::Bindings(bindings)
        },
    )
}

#[derive(Clone, Copy)]
enum BindingAttribute {
    Access(Access),
    Deferred,
    NonOverridable,
    Passing(Passing),
}

/// R752 bind-attr = access-spec | DEFERRED | NON_OVERRIDABLE | NOPASS | PASS [( arg-name )]
fn binding_attribute() -> Production<(BindingAttribute, Span)> {
    let pass = word("pass")
        .ignore_then(passed_object())
        .map(|dummy| dummy.map_or(Passing::First, Passing::Named));
    let passing = word("nopass").to(Passing::NoPass).or(pass);
    choice((
        access_spec().map(BindingAttribute::Access),
        word("deferred").to(BindingAttribute::Deferred),
        word("non_overridable").to(BindingAttribute::NonOverridable),
        passing.map(BindingAttribute::Passing),
    ))
    .node(|attribute, span, _| (attribute, span))
}

/// [( arg-name )], after PASS
pub(super) fn passed_object() -> Production<Option<Identifier>> {
    before(Open)
        .ignore_then(name().parenthesized())
        .or_not()
        .boxed()
}

/// R807 access-spec = PUBLIC | PRIVATE
pub(super) fn access_spec() -> Production<Access> {
    let public = word("public").to(Access::Public);
    public.or(word("private").to(Access::Private)).boxed()
}

/// The attributes of one statement, which all its bindings share.
#[derive(Default)]
struct BindingAttributes {
    access: Option<Access>,
    passing: Option<Passing>,
    deferred: Option<Span>,
    non_overridable: Option<Span>,
}

impl BindingAttributes {
    fn new(written: Vec<(BindingAttribute, Span)>, findings: &mut Findings) -> Self {
        let mut all = Self::default();
        for (attribute, span) in written {
            let is_repeated = match attribute {
                BindingAttribute::Access(access) => all.access.replace(access).is_some(),
                BindingAttribute::Passing(passing) => all.passing.replace(passing).is_some(),
                BindingAttribute::Deferred => all.deferred.replace(span).is_some(),
                BindingAttribute::NonOverridable => all.non_overridable.replace(span).is_some(),
            };
            if is_repeated {
                let message = "this attribute repeats or contradicts an earlier one";
                findings.syntax_error(span, message, "remove one of the two");
            }
        }
        all
    }

    /// A binding has an interface exactly if it is DEFERRED, and an extension must override it.
    fn check_deferral(&self, interface: Option<Identifier>, span: Span, findings: &mut Findings) {
        match (interface, self.deferred, self.non_overridable) {
            (Some(_), None, _) => {
                let message = "a binding with an interface must be DEFERRED";
                let help = "add DEFERRED, or bind a procedure with `procedure :: name => other`";
                findings.syntax_error(span, message, help);
            }
            (None, Some(deferred), _) => {
                let message = "a DEFERRED binding needs an interface";
                findings.syntax_error(deferred, message, "write `procedure(interface), deferred`");
            }
            (Some(_), Some(_), Some(non_overridable)) => {
                let message = "a DEFERRED binding cannot be NON_OVERRIDABLE";
                findings.syntax_error(non_overridable, message, "remove one of the two");
            }
            _ => {}
        }
    }

    fn binding(&self, name: Identifier, target: BindingTarget) -> TypeBinding {
        TypeBinding {
            name,
            target,
            access: self.access,
            passing: self.passing.unwrap_or(Passing::First),
            is_overridable: self.non_overridable.is_none(),
        }
    }
}
