//! Builds the call of a function or a subroutine, once it is known which one is meant.

use super::conditional::{parenthesize_operand, require_branch_values};
use super::library::convert_for_routine;
use crate::diagnostic::codes::declarations::{BOUNDS_OR_LENGTH, MISUSED_NAME};
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::arguments::{CallCheck, elemental_shape};
use crate::sema::checks::result_size::ResultSize;
use crate::sema::queries::interface_of_value;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::interfaces::Interfaces;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::add_result;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{
    Argument, Call, Callee, Expression, ExpressionKind, Length, Owner, Procedure, ProcedureId,
    ProcedureKind, Program, VariableId,
};
use crate::value::Type;

/// An abstract interface describes procedures, and is none.
pub fn require_concrete(
    reporter: &Reporter,
    interfaces: &Interfaces,
    id: ProcedureId,
    name: Identifier,
) -> Option<()> {
    if interfaces.is_abstract(id) {
        let message = format!("`{}` is only an abstract interface", name.name);
        return reporter.refuse(&MISUSED_NAME, name.span, message, "name a procedure");
    }
    Some(())
}

impl Analysis<'_> {
    /// How to call what a name stands for. `span` is the name.
    pub fn callee(&mut self, symbol: Symbol, span: Span) -> Option<Callee> {
        let interface = self.interface_of(symbol)?;
        self.order()
            .check_interface_given_before(&self.pending.entities, symbol, span);
        if symbol == Symbol::Procedure(interface) {
            self.note_reference(interface, span);
        }
        if let Symbol::Variable(id) = self.resolve(symbol, span) {
            let pointer = self.whole_variable(id, span);
            return Some(Callee::Indirect { interface, pointer });
        }
        let name = Identifier {
            name: self.program[interface].name,
            span,
        };
        require_concrete(&self.reporter, &self.tables.interfaces, interface, name)?;
        Some(Callee::Direct(interface))
    }

    /// How to call a procedure component.
    pub(super) fn callee_through(&mut self, pointer: Expression) -> Option<Callee> {
        match pointer
            .whole(self.program)
            .and_then(|declared| declared.interface)
        {
            Some(interface) => {
                self.complete(interface);
                Some(Callee::Indirect { interface, pointer })
            }
            None if pointer.ty == Type::Error => None,
            None => {
                let help = "call a subroutine or a procedure pointer";
                self.reporter
                    .refuse(&MISUSED_NAME, pointer.span, "this is not a procedure", help)
            }
        }
    }

    pub(super) fn function_call(
        &mut self,
        function: Symbol,
        name: Span,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Expression {
        let callee = self.callee(function, name);
        callee
            .and_then(|callee| self.function_result(callee, actuals, span))
            .unwrap_or(Expression::error(span))
    }

    pub(super) fn function_result(
        &mut self,
        callee: Callee,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<Expression> {
        let id = callee.procedure();
        let Procedure {
            name,
            result,
            explicit_interface,
            ..
        } = self.program[id];
        if result.is_none() && !explicit_interface && !self.tables.interfaces.is_called(id) {
            // The first reference shows that it is a function, which then has its implicit type.
            let scope = self.view().scope_of_procedure(id);
            let declared = self.within(scope, |this| this.implicit_type(Identifier { name, span }));
            add_result(self.program, id, declared);
        }
        let result = require_function(self.view(), &callee, span)?;
        let call = self.associate_arguments(callee, actuals, span)?;
        let context = self.context();
        let declared = &self.program[result].declared;
        let size = ResultSize::new(context, &call);
        let mut shape = elemental_shape(context, &call)?;
        if declared.rank() > 0 {
            shape = size.shape(declared);
        }
        let length = size.length(declared);
        (declared.ty != Type::Error).then(|| Expression {
            kind: ExpressionKind::Call(Box::new(call)),
            ty: declared.ty,
            length,
            shape,
            span,
            form: None,
        })
    }

    pub fn subroutine_call(
        &mut self,
        callee: Callee,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<Call> {
        let procedure = &self.program[callee.procedure()];
        if procedure.result.is_some() {
            let message = format!("`{}` is a function, not a subroutine", procedure.name);
            let help = "use its value in an expression, or remove its type";
            self.reporter.report_declared(
                problem(&MISUSED_NAME, span, message, help),
                procedure.name,
                procedure.span,
            );
            return None;
        }
        self.tables.interfaces.note_called(callee.procedure());
        let mut call = self.associate_arguments(callee, actuals, span)?;
        elemental_shape(self.context(), &call)?;
        call.for_each_operand_mut(&mut |value| self.fold_and_record(value, "argument"));
        Some(call)
    }

    fn associate_arguments(
        &mut self,
        callee: Callee,
        mut actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<Call> {
        self.note_keywords(callee.procedure(), &actuals);
        if actuals.iter().any(ActualArgument::is_error) {
            return None;
        }
        let procedure = &self.program[callee.procedure()];
        for actual in &mut actuals {
            let Argument::Value(value) = &mut actual.argument else {
                continue;
            };
            parenthesize_operand(value);
            if matches!(procedure.kind, ProcedureKind::StatementFunction(_)) {
                require_branch_values(self.context(), value)?;
            }
        }
        if let ProcedureKind::Library(routine) = procedure.kind {
            convert_for_routine(self.context(), routine, &mut actuals);
        }
        self.complete_for_comparison(interfaces_to_compare(self.program, procedure, &actuals));
        let call = CallCheck::new(self.view(), self.comparer(), &callee, span)
            .associate(callee, actuals)?;
        self.externals.add_call(self.program, &call, span);
        Some(call)
    }
}

/// The interfaces of the procedures that a call passes, and of the dummies that they go to.
fn interfaces_to_compare(
    program: &Program,
    procedure: &Procedure,
    actuals: &[ActualArgument],
) -> Vec<ProcedureId> {
    let mut interfaces = Vec::new();
    for (position, actual) in actuals.iter().enumerate().rev() {
        if let Some((dummy, value)) = actual
            .dummy(program, procedure, position)
            .zip(actual.value())
        {
            interfaces.extend(interface_of_value(program, value));
            interfaces.extend(dummy.declared.interface);
        }
    }
    interfaces
}

/// The result of a procedure that is referred to as a function.
fn require_function(view: Viewpoint, callee: &Callee, span: Span) -> Option<VariableId> {
    let procedure = &view.program[callee.procedure()];
    let name = procedure.name;
    let Some(result) = procedure.result else {
        let message = format!("`{name}` is a subroutine, not a function");
        view.reporter.report_declared(
            problem(&MISUSED_NAME, span, message, "use a CALL statement"),
            name,
            procedure.span,
        );
        return None;
    };
    let is_other_external = matches!(callee, Callee::Direct(id) if view.here().owner() != Owner::Procedure(*id))
        && !procedure.explicit_interface;
    if is_other_external && matches!(view.program[result].declared.length, Length::Assumed) {
        let message =
            format!("`{name}` takes its length from its caller, which does not state one");
        return view.reporter.refuse(
            &BOUNDS_OR_LENGTH,
            span,
            message,
            "declare the function with a length here",
        );
    }
    Some(result)
}
