//! Actual arguments and pointer targets, which unlike operands may be procedures or NULL().

use super::Expressions;
use super::calls::require_concrete;
use crate::diagnostic::codes::declarations::MISUSED_NAME;
use crate::diagnostic::codes::expressions::ARGUMENT_LIST;
use crate::diagnostic::codes::statements::POINTER;
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::pointers::{Mapping, target_fault};
use crate::sema::context::Context;
use crate::sema::queries::{ProcedureSort, interface_of_value};
use crate::sema::reporter::problem;
use crate::sema::state::interfaces::Interfaces;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::null_for;
use crate::sema::survey::as_identifier;
use crate::source::Span;
use crate::syntax::ast::{self, ArgumentValue, Identifier};
use crate::typed::{
    Argument, Declared, Expression, ExpressionKind, Mechanism, ProcedureId, ProcedureKind,
};
use crate::value::Type;

impl Expressions<'_, '_> {
    pub fn actual(&mut self, written: &ast::Expression) -> Expression {
        let Some(name) = as_identifier(written) else {
            return self.expression(written);
        };
        let analysis = &mut *self.analysis;
        let procedure = match analysis.lookup(name) {
            Some(Symbol::Procedure(id)) => {
                require_address(analysis.context(), &analysis.tables.interfaces, id, name)
            }
            Some(Symbol::Intrinsic(own)) => {
                analysis.intrinsic_wrapper(Identifier { name: own, ..name })
            }
            None if analysis.here().has_used_intrinsic(name.name) => {
                analysis.intrinsic_wrapper(name)
            }
            _ => return self.expression(written),
        };
        let Some(id) = procedure else {
            return Expression::error(name.span);
        };
        analysis.complete(id);
        Expression {
            kind: ExpressionKind::Procedure(id),
            ty: Type::Procedure,
            ..Expression::error(name.span)
        }
    }

    /// What stands after `=>`, for a pointer of some type. In `p => sin`, nothing need declare `sin` INTRINSIC.
    pub fn target(&mut self, written: &ast::Expression, pointer: Type) -> Expression {
        if let ast::ExpressionKind::Name(name) = written.kind
            && pointer == Type::Procedure
            && self.view().find(name).is_none()
            && self.analysis.is_intrinsic(
                Identifier {
                    name,
                    span: written.span,
                },
                ProcedureSort::Function,
            )
        {
            self.analysis
                .here_mut()
                .define(name, Symbol::Intrinsic(name));
        }
        self.actual(written)
    }

    pub fn actual_arguments(&mut self, written: &[ast::Argument]) -> Vec<ActualArgument> {
        let mut actuals = Vec::with_capacity(written.len());
        let mut has_had_keyword = false;
        for &ast::Argument {
            keyword,
            ref value,
            span,
        } in written
        {
            has_had_keyword |= keyword.is_some();
            let mut mechanism = None;
            let argument = match value {
                _ if has_had_keyword && keyword.is_none() => {
                    let message = "an argument without a keyword follows one with a keyword";
                    Argument::Value(self.reporter().invalid(
                        &ARGUMENT_LIST,
                        span,
                        message,
                        "give it a keyword too",
                    ))
                }
                ArgumentValue::Expression(value)
                    if let Some((inner, how)) = inside_percent_function(value) =>
                {
                    mechanism = Some(how);
                    Argument::Value(self.actual(inner))
                }
                ArgumentValue::Expression(value) => Argument::Value(self.argument(value)),
                ArgumentValue::AlternateReturn(label) => {
                    Argument::AlternateReturn(self.analysis.flow.labels.branch_to(*label))
                }
                ArgumentValue::Range { .. } | ArgumentValue::Star => {
                    let help = "if an array is meant, declare its dimensions";
                    Argument::Value(self.reporter().invalid(
                        &ARGUMENT_LIST,
                        span,
                        "this is not an argument",
                        help,
                    ))
                }
            };
            actuals.push(ActualArgument {
                keyword,
                argument,
                mechanism,
                span,
            });
        }
        actuals
    }
}

/// The argument inside `%VAL` or `%REF`, with which old programs call C. The parser gives each as a function of that name.
fn inside_percent_function(value: &ast::Expression) -> Option<(&ast::Expression, Mechanism)> {
    let ast::ExpressionKind::Apply(function, arguments) = &value.kind else {
        return None;
    };
    let [
        ast::Argument {
            value: ArgumentValue::Expression(inner),
            ..
        },
    ] = &arguments[..]
    else {
        return None;
    };
    match as_identifier(function)?.name.as_str() {
        "%val" => Some((inner, Mechanism::Value)),
        "%ref" => Some((inner, Mechanism::Reference)),
        _ => None,
    }
}

/// Gives the procedure back if it may be passed or pointed at.
fn require_address(
    context: Context,
    interfaces: &Interfaces,
    id: ProcedureId,
    name: Identifier,
) -> Option<ProcedureId> {
    require_concrete(context.reporter, interfaces, id, name)?;
    match context.program[id].kind {
        ProcedureKind::StatementFunction(_) => {
            let message = format!(
                "the statement function `{}` cannot be passed or pointed at",
                name.name
            );
            return context.reporter.refuse(
                &MISUSED_NAME,
                name.span,
                message,
                "write it as an internal function",
            );
        }
        ProcedureKind::Internal { .. } => context
            .reporter
            .after_fortran_95(name.span, "an internal procedure as an argument"),
        _ => {}
    }
    Some(id)
}

impl Analysis<'_> {
    /// Checks a target against the declaration of a pointer, and gives NULL() its type.
    pub fn pointer_target(
        &mut self,
        declared: &Declared,
        pointer: Span,
        mut target: Expression,
        mapping: Mapping,
    ) -> Expression {
        if target.is_error() {
            return target;
        }
        if target.ty == Type::Error {
            target = null_for(declared, target.span);
        }
        // `=> null()` must not ask for the components of a type that comes later.
        let ty = match target.ty == declared.ty {
            true => declared.ty,
            false => self.completed(declared.ty),
        };
        if let Some((wanted, own)) = declared
            .interface
            .zip(interface_of_value(self.program, &target))
        {
            self.complete_for_comparison(vec![own, wanted]);
        }
        let Some((fault, help)) =
            target_fault(self.view(), self.comparer(), declared, ty, &target, mapping)
        else {
            return target;
        };
        let diagnostic = self
            .context()
            .show(problem(&POINTER, target.span, fault, help), &target);
        self.reporter
            .report(diagnostic.label(pointer, "the pointer"));
        Expression::error(target.span)
    }
}
