//! Associates the actual arguments of a call with its dummies, and checks each pair (F2018 15.5.2).

use super::actuals::{ActualArgument, match_arguments};
use super::characteristics::Comparer;
use super::conversion::{fit_length, reinterpret_text, type_loose_boz};
use super::definability::{Defines, require_definable};
use super::fitness::{indirection_fault, nonstandard_argument, size_fault};
use super::operators::conforming_shape;
use super::purity::{check_stays_pure, require_impure_context};
use crate::diagnostic::codes::expressions::{ARGUMENT_LIST, ARGUMENT_MISMATCH, IMPLICIT_INTERFACE};
use crate::sema::context::Context;
use crate::sema::queries::{
    base_variable, has_vector_subscript, interface_of_value, is_assumed_size, is_null,
    is_sequence_element, starts_sequence,
};
use crate::sema::reporter::problem;
use crate::sema::state::synthetic::null_for;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{
    Argument, Bounds, Call, Callee, Expression, ExpressionKind, Form, Intent, Length, Mechanism,
    Procedure, ProcedureKind, Shape, Variable,
};
use crate::value::{Constant, Type};

const GIVE_INTERFACE: &str = "put the procedure in a module, or write an interface block for it";

/// One reference to a procedure.
#[derive(Clone, Copy)]
pub struct CallCheck<'c> {
    view: Viewpoint<'c>,
    comparer: Comparer<'c>,
    procedure: &'c Procedure,
    span: Span,
}

impl<'c> CallCheck<'c> {
    pub fn new(view: Viewpoint<'c>, comparer: Comparer<'c>, callee: &Callee, span: Span) -> Self {
        Self {
            view,
            comparer,
            procedure: &view.program[callee.procedure()],
            span,
        }
    }

    pub fn associate(self, callee: Callee, actuals: Vec<ActualArgument>) -> Option<Call> {
        if !self.procedure.pure {
            let action = format!(
                "a reference to `{}`, which is not PURE,",
                self.procedure.name
            );
            require_impure_context(self.view, self.span, &action);
        }
        let mechanisms = self.mechanisms(&actuals)?;
        let arguments = match self.procedure.explicit_interface {
            true => self.explicit_arguments(actuals)?,
            false => self.implicit_arguments(actuals),
        };
        // Every argument has been checked by now, so that each fault is reported.
        let arguments = arguments.into_iter().collect::<Option<_>>()?;
        Some(Call {
            callee,
            arguments,
            mechanisms,
        })
    }

    /// The positions that have `%VAL` or `%REF`. With an explicit interface there are none, as the dummies decide.
    fn mechanisms(self, actuals: &[ActualArgument]) -> Option<Vec<(usize, Mechanism)>> {
        let reporter = self.view.reporter;
        let mut found = Vec::new();
        for (position, actual) in actuals.iter().enumerate() {
            let Some((mechanism, value)) = actual.mechanism.zip(actual.value()) else {
                continue;
            };
            let by_value = mechanism == Mechanism::Value;
            if by_value
                && (value.rank() > 0 || value.ty.is_character() || value.ty == Type::Procedure)
            {
                let message = "%VAL takes a scalar that is neither a CHARACTER nor a procedure";
                return reporter.refuse(
                    &ARGUMENT_MISMATCH,
                    actual.span,
                    message,
                    "pass it with %REF",
                );
            }
            let dummy = actual.dummy(self.view.program, self.procedure, position);
            if !self.procedure.explicit_interface {
                found.push((position, mechanism));
            } else if dummy.is_some_and(|dummy| dummy.by_value != by_value) {
                let name = self.procedure.name;
                let message =
                    format!("the interface of `{name}` takes this argument the other way");
                return reporter.refuse(
                    &ARGUMENT_MISMATCH,
                    actual.span,
                    message,
                    "remove the %VAL or %REF",
                );
            }
        }
        Some(found)
    }

    fn implicit_arguments(self, actuals: Vec<ActualArgument>) -> Vec<Option<Argument>> {
        if self.view.options.warn_of_implicit_interfaces {
            let message = format!(
                "`{}` is called with an implicit interface",
                self.procedure.name
            );
            let help = "put it in a module, or declare it in an INTERFACE block";
            self.view
                .reporter
                .warning(&IMPLICIT_INTERFACE, self.span, message, help);
        }
        actuals
            .into_iter()
            .map(|actual| self.implicit_argument(actual))
            .collect()
    }

    fn implicit_argument(self, actual: ActualArgument) -> Option<Argument> {
        let reporter = self.view.reporter;
        let name = self.procedure.name;
        if actual.keyword.is_some() {
            let message = format!("a keyword needs an explicit interface, which `{name}` lacks");
            return reporter.refuse(&ARGUMENT_LIST, actual.span, message, GIVE_INTERFACE);
        }
        let Argument::Value(value) = actual.argument else {
            return Some(actual.argument);
        };
        if let Some(nil) = value.alternatives().find(|branch| branch.is_nil()) {
            let message = format!("`.nil.` needs an explicit interface, which `{name}` lacks");
            return reporter.refuse(&ARGUMENT_MISMATCH, nil.span, message, GIVE_INTERFACE);
        }
        if value.ty == Type::Error {
            let message =
                format!("NULL() without a mold needs an explicit interface, which `{name}` lacks");
            return reporter.refuse(&ARGUMENT_MISMATCH, value.span, message, GIVE_INTERFACE);
        }
        if value.ty == Type::Unlimited {
            let message = format!(
                "an argument that is CLASS(*) needs an explicit interface, which `{name}` lacks"
            );
            return reporter.refuse(&ARGUMENT_MISMATCH, value.span, message, GIVE_INTERFACE);
        }
        // F2018 C1533.
        if matches!(value.kind, ExpressionKind::Procedure(id) if self.view.program[id].elemental) {
            let message = "an elemental procedure cannot be passed as an argument";
            return reporter.refuse(
                &ARGUMENT_MISMATCH,
                value.span,
                message,
                "pass a PURE procedure that calls it",
            );
        }
        Some(Argument::Value(match value.value() {
            Some(text) if value.is_hollerith() => hollerith_argument(text, value.span),
            _ => type_loose_boz(self.view.context(), value),
        }))
    }

    /// One entry for each dummy, which is `None` if its argument is faulty.
    fn explicit_arguments(self, mut actuals: Vec<ActualArgument>) -> Option<Vec<Option<Argument>>> {
        let Viewpoint {
            program, reporter, ..
        } = self.view;
        let name = self.procedure.name;
        if self.is_statement_function()
            && let Some(keyword) = actuals.iter().find_map(|actual| actual.keyword)
        {
            let message = format!("the statement function `{name}` takes no keywords");
            return reporter.refuse(
                &ARGUMENT_LIST,
                keyword.span,
                message,
                "give the arguments in order",
            );
        }
        let positions = match match_arguments(program, self.procedure, &actuals, self.span) {
            Ok(positions) => positions,
            Err(fault) => {
                reporter.report_declared(*fault, name, self.procedure.span);
                return None;
            }
        };
        let mut arguments = Vec::with_capacity(positions.len());
        for (&dummy, position) in self.procedure.dummies.iter().zip(positions) {
            let Some(position) = position else {
                arguments.push(Some(Argument::Absent));
                continue;
            };
            let actual = &mut actuals[position];
            let argument = std::mem::replace(&mut actual.argument, Argument::Absent);
            arguments.push(match (dummy, argument) {
                (Some(dummy), Argument::Value(value)) => self
                    .explicit_argument(&program[dummy], value)
                    .map(Argument::Value),
                (None, label @ Argument::AlternateReturn(_)) => Some(label),
                _ => {
                    let message =
                        "a label such as `*10` goes with a `*` dummy, and nothing else does";
                    reporter.refuse(
                        &ARGUMENT_MISMATCH,
                        actual.span,
                        message,
                        "check the order of the arguments",
                    )
                }
            });
        }
        Some(arguments)
    }

    fn is_statement_function(self) -> bool {
        matches!(self.procedure.kind, ProcedureKind::StatementFunction(_))
    }

    /// Each branch must suit the dummy as if it stood alone.
    fn conditional_argument(self, dummy: &Variable, value: Expression) -> Option<Expression> {
        for branch in value.alternatives() {
            if !branch.is_nil() {
                self.explicit_argument(dummy, branch.clone())?;
            } else if !dummy.optional {
                let message = format!(
                    "the argument `{}` of `{}` is not OPTIONAL, so it cannot be `.nil.`",
                    dummy.name, self.procedure.name
                );
                let help = "pass a value, or make the dummy OPTIONAL";
                let diagnostic = problem(&ARGUMENT_MISMATCH, branch.span, message, help);
                self.view
                    .reporter
                    .report_declared(diagnostic, dummy.name, dummy.span);
                return None;
            }
        }
        Some(value)
    }

    fn explicit_argument(self, dummy: &Variable, value: Expression) -> Option<Expression> {
        if value.as_conditional().is_some() {
            return self.conditional_argument(dummy, value);
        }
        let context = self.view.context();
        let wanted = &dummy.declared;
        let value = match value.ty {
            _ if wanted.ty == Type::Error => return None,
            Type::Error if wanted.is_assumed_rank() => {
                let message =
                    "NULL() for a dummy of assumed rank needs a mold, which gives it a rank";
                let help = "write `null(p)`, where `p` is a pointer";
                return context
                    .reporter
                    .refuse(&ARGUMENT_MISMATCH, value.span, message, help);
            }
            Type::Error => {
                if matches!(wanted.length, Length::Assumed) {
                    let feature = "NULL() without a mold, for a dummy of assumed length,";
                    context.reporter.extension(value.span, feature);
                }
                null_for(wanted, value.span)
            }
            Type::Boz if matches!(wanted.ty, Type::Unlimited | Type::Assumed) => {
                type_loose_boz(context, value)
            }
            _ if value.is_hollerith() => reinterpret_text(value, wanted.ty),
            _ if self.is_statement_function() && wanted.ty.is_character() => {
                fit_length(context, value, wanted.constant_length())
            }
            _ => value,
        };
        let name = dummy.name;
        let subject = || format!("the argument `{name}` of `{}`", self.procedure.name);
        if let Some((fault, help)) = self.mismatch(dummy, &value) {
            let diagnostic = problem(
                &ARGUMENT_MISMATCH,
                value.span,
                format!("{} {fault}", subject()),
                help,
            );
            context
                .reporter
                .report_declared(context.show(diagnostic, &value), name, dummy.span);
            return None;
        }
        self.check_where_allowed(dummy, &value);
        if let Some(fault) = size_fault(context, wanted, &value) {
            let help = "match the dummy, or let it assume its size or length";
            let diagnostic = problem(
                &ARGUMENT_MISMATCH,
                value.span,
                format!("{} {fault}", subject()),
                help,
            );
            context
                .reporter
                .tolerate(diagnostic.label(dummy.span, format!("`{name}` is declared here")));
        }
        let intent = match dummy.intent {
            Some(Intent::Out) => "OUT",
            Some(Intent::InOut) => "INOUT",
            Some(Intent::In) | None => return Some(value),
        };
        let subject = format!("{}, which is INTENT({intent}),", subject());
        require_definable(self.view, &value, &subject, Defines::of(wanted))?;
        Some(value)
    }

    /// What is wrong with an actual argument, and how to mend it.
    fn mismatch(self, dummy: &Variable, value: &Expression) -> Option<(String, &'static str)> {
        let program = self.view.program;
        let wanted = &dummy.declared;
        if !program.is_type_compatible(wanted.ty, value.ty) {
            let fault = format!(
                "must be {}, not {}",
                program.type_name(wanted.ty),
                program.type_name(value.ty)
            );
            return Some((
                fault,
                "arguments are never converted: pass the same type and kind",
            ));
        }
        // A dummy of explicit shape takes a sequence of elements, of any rank (F2018 15.5.2.11).
        let needs_rank = !matches!(wanted.bounds, Bounds::Explicit(_)) && !self.procedure.elemental;
        let lacks_elements =
            wanted.rank() > 0 && value.rank() == 0 && !starts_sequence(program, value);
        let lacks_rank = needs_rank && wanted.rank() != value.rank();
        if (lacks_rank || lacks_elements) && !wanted.is_assumed_rank() {
            let fault = format!("must have rank {}, not {}", wanted.rank(), value.rank());
            return Some((fault, "pass an array, a section or an element to match"));
        }
        if is_null(value) && !wanted.is_indirect() {
            // A disassociated pointer is an absent argument.
            let fault = (
                "cannot be NULL()".to_owned(),
                "make the dummy a POINTER or OPTIONAL",
            );
            return (!dummy.optional).then_some(fault);
        }
        if is_null(value) && value.declaration(program).is_none() {
            return None;
        }
        if let Some((fault, help)) =
            indirection_fault(program, dummy, value).or_else(|| self.layout_fault(dummy, value))
        {
            return Some((fault.to_owned(), help));
        }
        let fault = self
            .comparer
            .association_fault(wanted.interface?, interface_of_value(program, value)?)?;
        Some((
            format!("does not match its interface: {fault}"),
            "give both the same characteristics",
        ))
    }

    /// What keeps an array from being passed as it lies.
    fn layout_fault(
        self,
        dummy: &Variable,
        value: &Expression,
    ) -> Option<(&'static str, &'static str)> {
        let program = self.view.program;
        let wanted = &dummy.declared;
        let is_volatile = base_variable(value).is_some_and(|id| program[id].volatile);
        let is_defined = dummy.intent.is_some_and(|intent| intent != Intent::In);
        let may_change_later = (dummy.volatile || dummy.asynchronous) && !dummy.by_value;
        let is_sequence = matches!(wanted.bounds, Bounds::Explicit(_));
        if dummy.volatile
            && is_volatile
            && wanted.contiguous
            && value.rank() > 0
            && !value.is_simply_contiguous(program)
        {
            // F2018 C1539, C1540.
            Some((
                "is VOLATILE, so it cannot be copied to make it contiguous",
                "give the dummy an assumed shape",
            ))
        } else if is_assumed_size(program, value)
            && (wanted.pointer || matches!(wanted.bounds, Bounds::Assumed(_) | Bounds::Scalar))
        {
            Some((
                "needs a shape, which an assumed-size array lacks",
                "pass a section that gives the last upper bound",
            ))
        } else if is_assumed_size(program, value)
            && value.ty.is_polymorphic()
            && matches!(wanted.ty, Type::Derived(_))
        {
            Some((
                "would need a copy, which a polymorphic assumed-size array cannot have",
                "pass a section that gives the last upper bound",
            ))
        } else if is_sequence && value.rank() == 0 && value.ty.is_polymorphic() {
            // The elements after it may be larger than the dummy's.
            Some((
                "is an array, so an element of a polymorphic array cannot start it",
                "pass a section",
            ))
        } else if may_change_later && !self.procedure.elemental && has_vector_subscript(value) {
            Some((
                "is VOLATILE or ASYNCHRONOUS, so it cannot have a vector subscript",
                "pass a temporary array, and copy it back",
            ))
        } else if is_defined && !self.procedure.elemental && has_vector_subscript(value) {
            Some((
                "is defined by the call, so it cannot have a vector subscript",
                "pass a temporary array, and copy it back",
            ))
        } else {
            None
        }
    }

    /// The rules for a pair that matches which depend on the standard, or on where the call stands.
    fn check_where_allowed(self, dummy: &Variable, value: &Expression) {
        let reporter = self.view.reporter;
        let wanted = &dummy.declared;
        if let Some(feature) = nonstandard_argument(self.view.program, dummy, value) {
            reporter.extension(value.span, feature);
        } else if is_null(value) && !wanted.is_indirect() {
            reporter.after_fortran_95(value.span, "NULL() for a dummy that is not a pointer");
        } else if wanted.rank() > 0
            && !wanted.is_assumed_rank()
            && value.rank() == 0
            && !is_sequence_element(self.view.program, value)
        {
            reporter.after_fortran_95(value.span, "a CHARACTER scalar for an array dummy");
        } else if wanted.pointer && dummy.intent.is_none() && self.procedure.result.is_none() {
            check_stays_pure(
                self.view,
                value,
                "pass it to a pointer dummy without INTENT(IN)",
            );
        }
    }
}

/// A Hollerith argument is a run of bytes, with no hidden length.
fn hollerith_argument(text: &Constant, span: Span) -> Expression {
    let mut bytes = text.to_bytes();
    bytes.resize(bytes.len().next_multiple_of(16), b' ');
    let words = Constant::from_bytes(Type::Integer(8), 0, &[bytes.len() as u64 / 8], &bytes);
    Expression::constant(words, span).with_form(Form::Hollerith)
}

/// The shape that a call of an elemental procedure takes from its arguments. It is scalar for any other procedure.
pub fn elemental_shape(context: Context, call: &Call) -> Option<Shape> {
    let Procedure {
        name,
        elemental,
        result,
        ..
    } = context.program[call.procedure()];
    let mut shape = Shape::SCALAR;
    if !elemental {
        return Some(shape);
    }
    let arrays: Vec<_> = call.values().filter(|value| value.rank() > 0).collect();
    for (position, array) in arrays.iter().enumerate() {
        for earlier in &arrays[..position] {
            let subject = || format!("the arguments of the elemental procedure `{name}`");
            conforming_shape(context, earlier, array, array.span, subject)?;
        }
        shape = shape.conform(&array.shape)?;
    }
    if arrays.is_empty() || result.is_some() {
        return Some(shape);
    }
    for (value, dummy) in call.pairs(context.program) {
        let is_defined =
            dummy.is_some_and(|dummy| matches!(dummy.intent, Some(Intent::Out | Intent::InOut)));
        if is_defined && value.rank() == 0 {
            let message = format!(
                "`{name}` would define this scalar once for each element of another argument"
            );
            return context.reporter.refuse(
                &ARGUMENT_MISMATCH,
                value.span,
                message,
                "pass an array",
            );
        }
    }
    Some(shape)
}
