//! Holds what is said of an external procedure, by a call or an interface, against its definition.
//!
//! The definition may come later, so the uses are gathered and checked at the end of each file.

use super::characteristics::Comparer;
use crate::diagnostic::codes::expressions::ARGUMENT_MISMATCH;
use crate::sema::context::Context;
use crate::sema::queries::{
    base_variable, dummies_of, interface_of_value, is_data_variable, is_target, needs_interface,
    result_of, starts_sequence,
};
use crate::sema::reporter::problem;
use crate::sema::state::global_names::{Definition, GlobalNames};
use crate::source::Span;
use crate::typed::{
    Argument, Call, Callee, ExpressionKind, Intent, Length, ProcedureId, Program, Variable,
};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashMap;

/// What matters of an actual argument to the definition that it must suit.
#[derive(Clone, Copy)]
enum Summary {
    Data(Data),
    Procedure(ProcedureId, Span),
    AlternateReturn(Span),
    /// Old programs give a Hollerith constant to a dummy of any type.
    Anything,
}

#[derive(Clone, Copy)]
struct Data {
    ty: Type,
    is_array: bool,
    starts_sequence: bool,
    is_variable: bool,
    span: Span,
}

/// A call through an implicit interface.
struct ImplicitCall {
    procedure: ProcedureId,
    arguments: Vec<Summary>,
    span: Span,
}

/// An interface that an external procedure is said to have: by an interface body, or by being passed to a dummy that has it.
struct Description {
    external: ProcedureId,
    interface: ProcedureId,
    span: Span,
}

#[derive(Default)]
pub struct ExternalUses {
    calls: Vec<ImplicitCall>,
    descriptions: Vec<Description>,
}

impl ExternalUses {
    pub fn add_interface_body(&mut self, program: &Program, id: ProcedureId) {
        self.descriptions.push(Description {
            external: id,
            interface: id,
            span: program[id].span,
        });
    }

    /// Takes note of any call, for the externals that it calls or passes.
    pub fn add_call(&mut self, program: &Program, call: &Call, span: Span) {
        for (value, dummy) in call.pairs(program) {
            if let ExpressionKind::Procedure(external) = value.kind
                && !program[external].explicit_interface
            {
                let interface = dummy
                    .and_then(|dummy| dummy.declared.interface)
                    .unwrap_or(external);
                self.descriptions.push(Description {
                    external,
                    interface,
                    span: value.span,
                });
            }
        }
        if let Callee::Direct(procedure) = call.callee
            && !program[procedure].explicit_interface
            && call.mechanisms.is_empty()
        {
            let arguments = call
                .arguments
                .iter()
                .map(|argument| summarize(program, argument, span))
                .collect();
            self.calls.push(ImplicitCall {
                procedure,
                arguments,
                span,
            });
        }
    }

    pub fn check(&self, context: Context, comparer: Comparer, globals: &mut GlobalNames) {
        let program = context.program;
        let mut first_calls = FxHashMap::default();
        for call in &self.calls {
            globals.add_call(context, call.procedure, call.span);
            let called = &program[call.procedure];
            match globals
                .definition_of(called)
                .and_then(|definition| definition.procedure)
            {
                Some(definition) => check_call(context, comparer, call, definition),
                None => check_alike(
                    context,
                    comparer,
                    first_calls.entry(called.name).or_insert(call),
                    call,
                ),
            }
        }
        for description in &self.descriptions {
            let external = &program[description.external];
            if external.explicit_interface {
                globals.add_interface(context, description.external, description.span);
            }
            if let Some(definition) = globals.definition_of(external) {
                check_description(context, comparer, description, definition);
            }
        }
    }
}

fn summarize(program: &Program, argument: &Argument, call: Span) -> Summary {
    match argument {
        Argument::Value(value) if let Some(id) = interface_of_value(program, value) => {
            Summary::Procedure(id, value.span)
        }
        Argument::Value(value) if !value.is_hollerith() => Summary::Data(Data {
            ty: value.ty,
            is_array: value.rank() > 0,
            starts_sequence: value.alternatives().all(|it| starts_sequence(program, it)),
            is_variable: value.alternatives().all(|it| {
                is_target(program, it)
                    || base_variable(it).is_some_and(|id| is_data_variable(program, id))
            }),
            span: value.span,
        }),
        Argument::AlternateReturn(_) => Summary::AlternateReturn(call),
        Argument::Value(_) | Argument::Absent => Summary::Anything,
    }
}

/// Each scope may define its own copy of a SEQUENCE or BIND(C) type, so two of those pass.
fn types_differ(program: &Program, one: Type, other: Type) -> bool {
    let is_repeatable = |id: DerivedId| program[id].sequence || program[id].bind_c;
    match (one, other) {
        (Type::Derived(one), Type::Derived(other))
            if is_repeatable(one) && is_repeatable(other) =>
        {
            false
        }
        (Type::Error, _) | (_, Type::Error) => false,
        _ => one.declared() != other.declared(),
    }
}

fn check_call(context: Context, comparer: Comparer, call: &ImplicitCall, definition: ProcedureId) {
    let Context {
        program, reporter, ..
    } = context;
    let name = program[call.procedure].name;
    let diagnostic = |span, message: String| {
        let help = "put the procedure in a module, so that its callers see its interface";
        problem(&ARGUMENT_MISMATCH, span, message, help).label(
            program[definition].span,
            format!("`{name}` is defined here"),
        )
    };
    let lacks_interface = |cause| {
        diagnostic(
            call.span,
            format!("`{name}` needs an explicit interface, since it has {cause}"),
        )
    };
    if let Some(cause) = needs_interface(program, definition) {
        reporter.report(lacks_interface(cause));
    } else if let Some(cause) = deserves_interface(program, definition) {
        reporter.tolerate(lacks_interface(cause));
    } else if let Some((span, fault)) = disagreement(context, comparer, call, definition) {
        reporter.tolerate(diagnostic(
            span,
            format!("this call does not match `{name}`: {fault}"),
        ));
    }
}

/// Without the definition, at least one of two calls that differ is wrong.
fn check_alike(context: Context, comparer: Comparer, first: &ImplicitCall, call: &ImplicitCall) {
    let is_only_scalar = |data: &Data| !data.is_array && !data.starts_sequence;
    let differ = |pair: (&Summary, &Summary)| match pair {
        (Summary::Data(one), Summary::Data(other)) => {
            types_differ(context.program, one.ty, other.ty)
                || one.is_array && is_only_scalar(other)
                || other.is_array && is_only_scalar(one)
        }
        (Summary::Procedure(one, _), Summary::Procedure(other, _)) => {
            comparer.results_differ(*one, *other)
        }
        (Summary::AlternateReturn(_), Summary::AlternateReturn(_))
        | (Summary::Anything, _)
        | (_, Summary::Anything) => false,
        _ => true,
    };
    if first.arguments.len() != call.arguments.len()
        || first.arguments.iter().zip(&call.arguments).any(differ)
    {
        let name = context.program[call.procedure].name;
        let message = format!(
            "this call of `{name}` differs from an earlier one in the number, types or ranks of its arguments"
        );
        let diagnostic = problem(
            &ARGUMENT_MISMATCH,
            call.span,
            message,
            "pass what the procedure takes in both",
        );
        context
            .reporter
            .tolerate(diagnostic.label(first.span, "the earlier call"));
    }
}

fn check_description(
    context: Context,
    comparer: Comparer,
    description: &Description,
    definition: Definition,
) {
    let name = context.program[description.external].name;
    let fault = match definition.procedure {
        None => Some("its binding label is that of a variable"),
        Some(defined) if context.program[defined].name == name => {
            comparer.difference(description.interface, defined)
        }
        // Interfaces of several names may view one C function in several ways.
        Some(_) => None,
    };
    if let Some(fault) = fault {
        let message =
            format!("the interface here does not match the definition of `{name}`: {fault}");
        let diagnostic = problem(
            &ARGUMENT_MISMATCH,
            description.span,
            message,
            "declare both alike, or use a module",
        );
        context
            .reporter
            .tolerate(diagnostic.label(definition.span, "defined here"));
    }
}

/// What else makes F2018 15.4.2.2 demand an explicit interface, though the call would work without one.
pub fn deserves_interface(program: &Program, id: ProcedureId) -> Option<&'static str> {
    let has_attribute = |dummy: &&Variable| dummy.optional || dummy.target || dummy.volatile;
    match result_of(program, id).map(|result| &result.length) {
        _ if program[id].elemental => Some("the prefix ELEMENTAL"),
        Some(Length::Explicit(length)) if length.value().is_none() => {
            Some("a result whose length is not constant")
        }
        _ if dummies_of(program, id).iter().any(has_attribute) => {
            Some("an OPTIONAL, TARGET or VOLATILE dummy")
        }
        _ => None,
    }
}

/// Where a call first differs from the definition, and how.
fn disagreement(
    context: Context,
    comparer: Comparer,
    call: &ImplicitCall,
    definition: ProcedureId,
) -> Option<(Span, String)> {
    if let Some(fault) = result_disagreement(context.program, definition, call.procedure) {
        return Some((call.span, fault));
    }
    let dummies = &context.program[definition].dummies;
    if dummies.len() != call.arguments.len() {
        let fault = format!(
            "it takes {} arguments, but is given {}",
            dummies.len(),
            call.arguments.len()
        );
        return Some((call.span, fault));
    }
    dummies
        .iter()
        .zip(&call.arguments)
        .find_map(|(&dummy, &argument)| match (dummy, argument) {
            (Some(dummy), _) => {
                let dummy = &context.program[dummy];
                let (span, wanted, given) = unsuited(context, comparer, dummy, argument)?;
                Some((
                    span,
                    format!("`{}` is {wanted}, but is given {given}", dummy.name),
                ))
            }
            (None, Summary::Data(Data { span, .. }) | Summary::Procedure(_, span)) => {
                Some((span, "a `*` dummy needs a label, such as `*10`".to_owned()))
            }
            (None, _) => None,
        })
}

fn result_disagreement(
    program: &Program,
    definition: ProcedureId,
    called: ProcedureId,
) -> Option<String> {
    match (result_of(program, definition), result_of(program, called)) {
        (None, None) => None,
        (Some(own), Some(expected)) if !types_differ(program, own.ty, expected.ty) => {
            let own = own.constant_length()?;
            let expected = expected.constant_length()?;
            (own != expected).then(|| {
                format!("its result has length {own}, but is declared here with length {expected}")
            })
        }
        _ => {
            let own = sort_of_procedure(program, definition);
            let expected = sort_of_procedure(program, called);
            Some(format!("it is {own}, but is used as {expected}"))
        }
    }
}

/// If an argument does not suit its dummy: where it stands, what the dummy is, and what it is given.
fn unsuited(
    context: Context,
    comparer: Comparer,
    dummy: &Variable,
    argument: Summary,
) -> Option<(Span, String, String)> {
    let program = context.program;
    let declared = &dummy.declared;
    let fault = |span, wanted: &str, given: &str| Some((span, wanted.to_owned(), given.to_owned()));
    let wanted = || program.type_name(declared.ty);
    let data = match (argument, declared.interface) {
        _ if declared.ty == Type::Error => return None,
        (Summary::Data(data), _) => data,
        (Summary::AlternateReturn(span), _) => return fault(span, &wanted(), "a label"),
        (Summary::Procedure(_, span), None) => return fault(span, &wanted(), "a procedure"),
        (Summary::Procedure(own, span), Some(interface))
            if comparer.results_differ(interface, own) =>
        {
            return fault(
                span,
                &sort_of_procedure(program, interface),
                &sort_of_procedure(program, own),
            );
        }
        (Summary::Procedure(..) | Summary::Anything, _) => return None,
    };
    let is_defined = dummy.intent.is_some_and(|intent| intent != Intent::In);
    match declared.rank() {
        _ if types_differ(program, declared.ty, data.ty) => {
            fault(data.span, &wanted(), &program.type_name(data.ty))
        }
        _ if is_defined && !data.is_variable => fault(data.span, "defined by it", "no variable"),
        0 if data.is_array && (!data.ty.is_character() || context.options.is_strict()) => {
            fault(data.span, "a scalar", "an array")
        }
        1.. if !data.is_array && !data.starts_sequence => fault(data.span, "an array", "a scalar"),
        _ => None,
    }
}

fn sort_of_procedure(program: &Program, id: ProcedureId) -> String {
    match result_of(program, id) {
        Some(result) => format!("a function of type {}", program.type_name(result.ty)),
        None => "a subroutine".to_owned(),
    }
}
