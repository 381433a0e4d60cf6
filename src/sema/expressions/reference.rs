//! Decides what `name(arguments)` and `CALL name` refer to.
//!
//! The parser cannot tell `a(i)`, an element, from `f(x)`, a function reference, or from `t(1)`, a
//! structure constructor. A name that nothing declares may also be an intrinsic or an external procedure.

use super::Expressions;
use super::bound::BoundCall;
use crate::diagnostic::codes::declarations::{AMBIGUOUS_NAME, UNDECLARED};
use crate::diagnostic::codes::expressions::ARGUMENT_LIST;
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::names::report_misuse;
use crate::sema::checks::resolution::report_no_specific;
use crate::sema::queries::ProcedureSort;
use crate::sema::reporter::problem;
use crate::sema::state::parts::SpecificationPart;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::add_implicit_interface;
use crate::sema::survey::{as_identifier, is_range};
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::typed::{Expression, Role, StatementKind};
use crate::value::{DerivedId, Type};

/// What a name followed by arguments turns out to be.
enum Referent {
    Procedure(Symbol),
    Intrinsic(Identifier),
    Constructor(DerivedId),
}

impl Expressions<'_, '_> {
    pub(super) fn apply(
        &mut self,
        base: &ast::Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if let ast::ExpressionKind::Component(parent, name) = &base.kind {
            return self.component(parent, *name, Some(arguments), span);
        }
        let Some(name) = as_identifier(base) else {
            let base = self.object(base);
            return self.select(base, arguments, span);
        };
        if name.name.starts_with('%') {
            return self.percent_function(name, arguments, span);
        }
        let levels = self.view().generic_levels(GenericName::Name(name.name));
        if levels.is_empty() && self.is_data(name, arguments) {
            let base = self.analysis.named_data(name);
            return self.select(base, arguments, span);
        }
        let outer = self.analysis.enter_arguments(name, span);
        let actuals = self.actual_arguments(arguments);
        self.analysis.pending.inquiry = outer;
        match self
            .analysis
            .referent(name, &levels, &actuals, ProcedureSort::Function)
        {
            Some(Referent::Procedure(symbol)) => self
                .analysis
                .function_call(symbol, name.span, actuals, span),
            Some(Referent::Intrinsic(name)) => {
                self.analysis.intrinsic_reference(name, actuals, span)
            }
            Some(Referent::Constructor(id)) => self
                .structure_constructor(id, actuals, span)
                .unwrap_or(Expression::error(span)),
            None => Expression::error(span),
        }
    }

    /// After `character(8) word`, `word(1:2)` is a substring and `word(1)` refers to a function.
    fn is_data(&mut self, name: Identifier, arguments: &[ast::Argument]) -> bool {
        let has_range = arguments.iter().any(is_range);
        match self.analysis.lookup(name) {
            Some(Symbol::Variable(id)) => {
                self.program()[id].declared.ty != Type::Procedure
                    && (has_range || !self.analysis.details(id).may_be_function)
            }
            Some(symbol) => symbol == Symbol::Error,
            None => has_range,
        }
    }

    /// `%LOC`, or `%VAL` or `%REF` anywhere but around an actual argument.
    fn percent_function(
        &mut self,
        name: Identifier,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if name.name != "%loc" {
            let message = format!(
                "{} may only stand around an actual argument",
                name.name.to_uppercase()
            );
            return self
                .reporter()
                .invalid(&ARGUMENT_LIST, span, message, "remove it");
        }
        let actuals = self.actual_arguments(arguments);
        let name = Identifier {
            name: Name::from("loc"),
            ..name
        };
        self.analysis.intrinsic_reference(name, actuals, span)
    }

    pub fn call_statement(
        &mut self,
        procedure: &ast::Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<StatementKind> {
        if let ast::ExpressionKind::Component(base, name) = &procedure.kind {
            let BoundCall { callee, actuals } = self.called_component(base, *name, arguments)?;
            return self
                .analysis
                .subroutine_call(callee, actuals, span)
                .map(StatementKind::Call);
        }
        let actuals = self.actual_arguments(arguments);
        let callee = if let Some(name) = as_identifier(procedure) {
            let levels = self.view().generic_levels(GenericName::Name(name.name));
            match self
                .analysis
                .referent(name, &levels, &actuals, ProcedureSort::Subroutine)?
            {
                Referent::Procedure(symbol) => self.analysis.callee(symbol, name.span)?,
                Referent::Intrinsic(name) => {
                    return self.analysis.intrinsic_subroutine(name, actuals, span);
                }
                Referent::Constructor(_) => return None,
            }
        } else {
            let pointer = self.object(procedure);
            self.analysis.callee_through(pointer)?
        };
        self.analysis
            .subroutine_call(callee, actuals, span)
            .map(StatementKind::Call)
    }

    /// `call base%name(arguments)`
    fn called_component(
        &mut self,
        base: &ast::Expression,
        name: Identifier,
        arguments: &[ast::Argument],
    ) -> Option<BoundCall> {
        let object = self.base_object(base);
        if self.names_procedure(&object, name) {
            return self.procedure_of(object, name, arguments);
        }
        let span = object.span.to(name.span);
        self.discard(arguments, span);
        let part = match object.ty.derived_id() {
            Some(id) => self.declared_component(object, id, name, span)?,
            None => self.intrinsic_part(object, name, span),
        };
        // This reports that it is no procedure.
        self.analysis.callee_through(part);
        None
    }
}

impl Analysis<'_> {
    /// `levels` holds the specifics if the name is generic. Gives `None` after an error.
    fn referent(
        &mut self,
        name: Identifier,
        levels: &[Vec<Symbol>],
        actuals: &[ActualArgument],
        sort: ProcedureSort,
    ) -> Option<Referent> {
        self.note_visible(name);
        let referent = self.find_referent(name, levels, actuals, sort)?;
        let symbol = match referent {
            Referent::Procedure(symbol) => symbol,
            Referent::Intrinsic(own) => Symbol::Intrinsic(own.name),
            Referent::Constructor(id) => Symbol::Derived(id),
        };
        self.note_symbol(name, symbol);
        Some(referent)
    }

    fn find_referent(
        &mut self,
        name: Identifier,
        levels: &[Vec<Symbol>],
        actuals: &[ActualArgument],
        sort: ProcedureSort,
    ) -> Option<Referent> {
        if !levels.is_empty() {
            return self.generic_referent(name, levels, actuals, sort);
        }
        let symbol = self.lookup(name);
        if symbol.is_none() && self.may_hide_intrinsic(name, actuals) {
            return None;
        }
        if symbol.is_none() {
            self.settle_new_name(name, actuals, sort);
        }
        if let Some(id) = self.library_procedure(name, symbol, actuals, sort) {
            return Some(Referent::Procedure(Symbol::Procedure(id)));
        }
        let is_function = sort == ProcedureSort::Function;
        let symbol = match symbol {
            // A subroutine has no type, so of the names that seemed to be variables only a dummy can be one.
            Some(Symbol::Variable(id))
                if self.details(id).may_be_function
                    && (is_function || self.program[id].role == Role::Dummy) =>
            {
                self.become_procedure(id, sort)
            }
            Some(symbol) => symbol,
            None if self.is_intrinsic(name, sort) => {
                self.here_mut().use_intrinsic(name.name);
                Symbol::Intrinsic(name.name)
            }
            None => self.undeclared_procedure(name),
        };
        match symbol {
            Symbol::Intrinsic(own) => Some(Referent::Intrinsic(Identifier { name: own, ..name })),
            Symbol::Derived(id) if is_function => Some(Referent::Constructor(id)),
            Symbol::Procedure(_) => Some(Referent::Procedure(symbol)),
            Symbol::Variable(id)
                if matches!(self.program[id].declared.ty, Type::Procedure | Type::Error) =>
            {
                Some(Referent::Procedure(symbol))
            }
            _ => {
                let wanted = match sort {
                    ProcedureSort::Function => "an array or a function",
                    ProcedureSort::Subroutine => "a subroutine",
                };
                report_misuse(self.context(), name, symbol, wanted);
                None
            }
        }
    }

    /// A specific comes first. Without one, the name may still be that of a type or an intrinsic.
    fn generic_referent(
        &mut self,
        name: Identifier,
        levels: &[Vec<Symbol>],
        actuals: &[ActualArgument],
        sort: ProcedureSort,
    ) -> Option<Referent> {
        let symbol = match self.view().find(name.name) {
            // A generic reference does not care that two modules each have a specific of its name.
            Some(Symbol::Ambiguous) => None,
            _ => self.lookup(name),
        };
        if actuals.iter().any(ActualArgument::is_error) {
            return None;
        }
        check_generic_is_alone(self.view(), self.pending.parts.get(self.scope()), name);
        match (self.resolve_generic(levels, actuals, name.span), symbol) {
            (Some(specific), _) => Some(Referent::Procedure(specific)),
            (None, Some(Symbol::Derived(id))) if sort == ProcedureSort::Function => {
                Some(Referent::Constructor(id))
            }
            (None, Some(Symbol::Intrinsic(own))) => {
                Some(Referent::Intrinsic(Identifier { name: own, ..name }))
            }
            (None, Some(Symbol::Error)) => None,
            _ if self.may_hide_intrinsic(name, actuals) => None,
            _ if self.is_intrinsic(name, sort) => Some(Referent::Intrinsic(name)),
            _ if self.view().may_be_unknown(GenericName::Name(name.name)) => None,
            _ => {
                let specifics = self.specifics_to_list(levels);
                report_no_specific(self.context(), name, &specifics, actuals);
                None
            }
        }
    }

    /// Declares an external procedure with an implicit interface, if the scope allows that.
    fn undeclared_procedure(&mut self, name: Identifier) -> Symbol {
        let view = self.view();
        let unit = view.unit_scope();
        if view.may_be_unknown(GenericName::Name(name.name)) {
            return Symbol::Error;
        }
        let symbol = if view
            .enclosing()
            .any(|scope| view.scopes[scope].implicit().forbids_externals())
        {
            let message = format!("the procedure `{}` is not declared", name.name);
            view.reporter.error(
                &UNDECLARED,
                name.span,
                message,
                "give it an interface, or declare it EXTERNAL",
            );
            Symbol::Error
        } else {
            Symbol::Procedure(add_implicit_interface(self.program, name, None))
        };
        self.tables.scopes[unit].define(name.name, symbol);
        symbol
    }
}

/// One module may give a name to a generic, and another to something else.
fn check_generic_is_alone(view: Viewpoint, part: Option<&SpecificationPart>, name: Identifier) {
    let generic = GenericName::Name(name.name);
    if let Some(other @ (Symbol::Procedure(_) | Symbol::Variable(_))) = view.here().symbol(name.name)
&& view.here().specifics(generic).is_some_and(|specifics| !specifics.contains(&other))
// An interface block here gets its own error.
&& !part.is_some_and(|part| part.extends_generic(generic))
    {
        let message = format!(
            "`{}` is both a generic name and the name of something else",
            name.name
        );
        let help = "rename one of them in its USE statement";
        view.reporter
            .tolerate(problem(&AMBIGUOUS_NAME, name.span, message, help));
    }
}
