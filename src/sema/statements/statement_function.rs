//! Statement functions, which only the declarations can tell from assignments to array elements.

use super::Statements;
use crate::diagnostic::codes::declarations::{DECLARED_TWICE, USED_TOO_EARLY};
use crate::diagnostic::codes::expressions::SHAPES_DIFFER;
use crate::sema::checks::conversion::{convert_as_assigned, fit_length};
use crate::sema::checks::names::check_statement_entity;
use crate::sema::queries::{base_variable, each_part, is_data_variable, needs_interface};
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::state::synthetic::add_result;
use crate::sema::survey::statement_function_heading;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{
    Declared, Expression, ExpressionKind, Owner, Procedure, ProcedureId, ProcedureKind, Program,
    Role, Variable, VariableId,
};
use crate::value::Type;
use rustc_hash::FxHashSet;

const DECLARE_DIMENSIONS: &str = "if an array is meant, declare its dimensions";

impl Statements<'_, '_> {
    /// Defines a statement function, or gives false if the statement is none.
    pub(super) fn statement_function(&mut self, statement: &ast::Statement) -> bool {
        let ast::StatementKind::Assign { target, value } = &statement.kind else {
            return false;
        };
        let Some((name, dummies)) = statement_function_heading(target) else {
            return false;
        };
        let symbol = self.analysis.lookup(name);
        let view = self.view();
        let typed = match symbol {
            Some(Symbol::Variable(id)) if has_only_a_type(view, id) => Some(id),
            Some(Symbol::Variable(id))
                if view.program[id].declared.rank() > 0
                    || view.program[id].declared.ty == Type::Error =>
            {
                return false;
            }
            Some(Symbol::Procedure(id)) if let Some(used) = use_in_statement_function(view, id) => {
                let message = format!(
                    "the statement function `{}` is used before it is defined",
                    name.name
                );
                let diagnostic = problem(
                    &USED_TOO_EARLY,
                    used,
                    message,
                    "move its definition above this use",
                );
                view.reporter
                    .report(diagnostic.label(name.span, "defined here"));
                return true;
            }
            _ if view.here().symbol(name.name).is_some() || view.here().is_incomplete() => {
                return false;
            }
            _ => None,
        };
        self.define_statement_function(name, typed, &dummies, value);
        true
    }

    /// `typed` is the variable that a type declaration made of the name.
    fn define_statement_function(
        &mut self,
        name: Identifier,
        typed: Option<VariableId>,
        dummies: &[Identifier],
        written: &ast::Expression,
    ) {
        let analysis = &mut *self.analysis;
        let id = analysis.program.add_procedure(Procedure {
            explicit_interface: true,
            ..Procedure::new(name.name, name.span, ProcedureKind::External)
        });
        let result = match typed {
            Some(variable) => {
                // So that the scope makes no room for it.
                analysis.program[variable].owner = Owner::Procedure(id);
                analysis.program[variable].declared.clone()
            }
            None => analysis.implicit_type(name),
        };
        check_statement_heading(&analysis.reporter, name, &result, dummies);
        add_result(analysis.program, id, result.clone());
        // Until its definition ends, a reference to the function gives an error node.
        analysis.here_mut().define(name.name, Symbol::Error);

        let dummies: Vec<_> = dummies
            .iter()
            .map(|&dummy| self.statement_dummy(dummy, id))
            .collect();
        let value = self.nested(ScopeKind::Construct, |this| {
            for dummy in dummies {
                let name = dummy.name;
                let dummy = this.analysis.add_variable(dummy);
                this.analysis
                    .here_mut()
                    .define(name, Symbol::Variable(dummy));
                this.analysis.program[id].dummies.push(Some(dummy));
            }
            this.statement_value(name, &result, written)
        });

        let analysis = &mut *self.analysis;
        let program = &*analysis.program;
        let is_pure = !value.contains(&mut |part| match &part.kind {
            ExpressionKind::Call(call) => !program[call.procedure()].pure,
            _ => false,
        });
        analysis
            .tables
            .expansions
            .add_statement_function(program, &analysis.reporter, id, &value);
        analysis.program[id].pure = is_pure;
        analysis.program[id].kind = ProcedureKind::StatementFunction(Box::new(value));
        analysis.here_mut().define(name.name, Symbol::Procedure(id));
    }

    /// A dummy has the type that its name has in the unit.
    fn statement_dummy(&mut self, name: Identifier, function: ProcedureId) -> Variable {
        let analysis = &mut *self.analysis;
        let view = analysis.view();
        // The name is local to the whole unit, so the host's variable of that name is out of reach.
        // Under IMPLICIT NONE, taking the type from the host is an extension.
        let is_hosts = view.here().symbol(name.name).is_none()
            && matches!(view.find(name.name), Some(Symbol::Variable(_)));
        if is_hosts && (view.has_implicit_type(name.name) || view.options.is_strict()) {
            analysis.declare_implicitly(name);
        }
        let outer = analysis.lookup(name);
        if let Some(Symbol::Variable(id)) = outer {
            analysis.check_specified_before_statement(id, name.span, self.unit);
        }
        if analysis.here().symbol(name.name).is_some() {
            check_statement_entity(analysis.context(), name, outer);
        }
        let declared = match outer {
            Some(Symbol::Variable(id)) if is_data_variable(analysis.program, id) => {
                let outer = &analysis.program[id].declared;
                Declared {
                    length: outer.length.clone(),
                    ..Declared::scalar(outer.ty)
                }
            }
            _ => analysis.implicit_type(name),
        };
        Variable::new(
            name.name,
            name.span,
            declared,
            Owner::Procedure(function),
            Role::Dummy,
        )
    }

    fn statement_value(
        &mut self,
        name: Identifier,
        result: &Declared,
        written: &ast::Expression,
    ) -> Expression {
        let value = self.analysis.operand(written);
        if value.ty == Type::Error && !self.reporter().has_errors() {
            let message = format!("the statement function `{}` refers to itself", name.name);
            self.reporter().error(
                &USED_TOO_EARLY,
                value.span,
                message,
                "write a RECURSIVE function",
            );
        }
        if value.rank() > 0 {
            let message = format!("the statement function `{}` must give a scalar", name.name);
            return self.reporter().invalid(
                &SHAPES_DIFFER,
                value.span,
                message,
                DECLARE_DIMENSIONS,
            );
        }
        if self.analysis.options.is_strict() {
            self.check_statement_part(&value);
        }
        let value = convert_as_assigned(self.context(), value, result.ty, name.span);
        let value = fit_length(self.context(), value, result.constant_length());
        self.analysis.folded(value, "statement function")
    }

    /// The standard keeps the expression of a statement function to what Fortran 77 could say.
    fn check_statement_part(&mut self, part: &Expression) {
        if let Some(feature) = beyond_fortran_77(self.program(), part) {
            return self
                .reporter()
                .extension(part.span, &format!("{feature} in a statement function"));
        }
        if let Some(id) = base_variable(part) {
            self.analysis
                .check_specified_before_statement(id, part.span, self.unit);
        }
        part.for_each_operand(&mut |operand| self.check_statement_part(operand));
    }
}

fn has_only_a_type(view: Viewpoint, id: VariableId) -> bool {
    view.details(id).may_be_function
        && view.details(id).scope == view.scope
        && view.program[id].role == Role::Local
}

fn check_statement_heading(
    reporter: &Reporter,
    name: Identifier,
    result: &Declared,
    dummies: &[Identifier],
) {
    if result.ty.is_character() && result.constant_length().is_none() {
        reporter.extension(
            name.span,
            "a statement function whose length is not constant",
        );
    }
    if let Some(dummy) = dummies.iter().find(|dummy| dummy.name == name.name) {
        let message = format!(
            "`{}` is the name of the statement function itself",
            name.name
        );
        reporter.error(&DECLARED_TWICE, dummy.span, message, "choose another name");
    }
    let mut seen = FxHashSet::default();
    if let Some(dummy) = dummies.iter().find(|dummy| !seen.insert(dummy.name)) {
        let message = format!("`{}` is in the list of dummies twice", dummy.name);
        reporter.error(&DECLARED_TWICE, dummy.span, message, DECLARE_DIMENSIONS);
    }
}

/// Where a statement function of this scope has taken a name for an external function.
fn use_in_statement_function(view: Viewpoint, function: ProcedureId) -> Option<Span> {
    if view.program[function].explicit_interface {
        return None;
    }
    let mut uses = Vec::new();
    for &symbol in view.here().names().symbols.values() {
        if let Symbol::Procedure(id) = symbol
            && let ProcedureKind::StatementFunction(value) = &view.program[id].kind
        {
            each_part(value, &mut |part| {
                if matches!(&part.kind, ExpressionKind::Call(call) if call.procedure() == function)
                {
                    uses.push(part.span);
                }
            });
        }
    }
    uses.into_iter().min()
}

fn beyond_fortran_77(program: &Program, part: &Expression) -> Option<&'static str> {
    Some(match &part.kind {
        ExpressionKind::StructureConstructor(_) => "a structure constructor",
        ExpressionKind::Intrinsic(intrinsic, _)
            if intrinsic.class() == crate::intrinsic::Class::Transformational =>
        {
            "a transformational intrinsic"
        }
        ExpressionKind::Call(_) if part.is_defined_operation() => "a defined operation",
        ExpressionKind::Call(call) if needs_interface(program, call.procedure()).is_some() => {
            "a function that needs an explicit interface"
        }
        _ if part.rank() > 0 && part.whole(program).is_none() => "an array that is not a name",
        _ => return None,
    })
}
