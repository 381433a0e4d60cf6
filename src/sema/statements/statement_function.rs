//! Statement functions, which only the declarations can tell from assignments to array elements.

use crate::intrinsic::Class;
use crate::sema::prelude::*;

/// The name and dummies, if the target of an assignment has the form of a statement function's.
pub(super) fn heading(target: &ast::Expression) -> Option<(Identifier, Vec<Identifier>)> {
    let name = |written: &ast::Expression| match written.kind {
        ast::ExpressionKind::Name(name) => Some(Identifier {
            name,
            span: written.span,
        }),
        _ => None,
    };
    let dummy = |argument: &ast::Argument| match &argument.value {
        ast::ArgumentValue::Expression(written) if argument.keyword.is_none() => name(written),
        _ => None,
    };
    let ast::ExpressionKind::Apply(base, arguments) = &target.kind else {
        return None;
    };
    Some((
        name(base)?,
        arguments.iter().map(dummy).collect::<Option<_>>()?,
    ))
}

impl Analysis<'_> {
    /// Defines a statement function, or gives false if the statement is none.
    pub(super) fn statement_function(
        &mut self,
        statement: &ast::Statement,
        unit: &ast::Unit,
    ) -> bool {
        let ast::StatementKind::Assign { target, value } = &statement.kind else {
            return false;
        };
        let Some((name, dummies)) = heading(target) else {
            return false;
        };
        let typed = match self.lookup(name) {
            Some(Symbol::Variable(id))
                if self.details(id).undecided
                    && self.details(id).scope == self.scope
                    && self.program[id].role == Role::Local =>
            {
                Some(id)
            }
            Some(Symbol::Variable(id))
                if self.program[id].declared.rank() > 0
                    || self.program[id].declared.ty == Type::Error =>
            {
                return false;
            }
            Some(Symbol::Procedure(id)) if let Some(used) = self.use_in_statement_function(id) => {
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
                self.report(diagnostic.label(name.span, "defined here"));
                return true;
            }
            Some(_) if self.here().names.symbols.contains_key(&name.name) => return false,
            _ if self.here().incomplete => return false,
            _ => None,
        };
        let id = self.program.add_procedure(Procedure {
            explicit_interface: true,
            ..Procedure::new(name.name, name.span, ProcedureKind::External)
        });
        let declared = typed
            .map(|typed| self.program[typed].declared.clone())
            .unwrap_or_else(|| self.implicit_type(name));
        if let Some(typed) = typed {
            self.program[typed].owner = Owner::Procedure(id);
        }
        let (ty, length) = (declared.ty, declared.constant_length());
        if ty.is_character() && length.is_none() {
            self.extension(
                name.span,
                "a statement function whose length is not constant",
            );
        }
        if let Some(dummy) = dummies.iter().find(|dummy| dummy.name == name.name) {
            let message = format!(
                "`{}` is the name of the statement function itself",
                name.name
            );
            self.error(&DECLARED_TWICE, dummy.span, message, "choose another name");
        }
        self.give_result(id, declared);
        // Until its definition ends, a reference to the function gives an error node.
        self.here_mut()
            .names
            .symbols
            .insert(name.name, Symbol::Error);
        if let Some(dummy) = dummies.iter().enumerate().find_map(|(position, dummy)| {
            dummies[..position]
                .iter()
                .any(|earlier| earlier.name == dummy.name)
                .then_some(dummy)
        }) {
            self.error(
                &DECLARED_TWICE,
                dummy.span,
                format!("`{}` is in the list of dummies twice", dummy.name),
                "if an array is meant, declare its dimensions",
            );
        }
        for dummy in &dummies {
            self.hide_host_entity(*dummy);
            if let Some(Symbol::Variable(outer)) = self.find(dummy.name) {
                self.check_typed_before_statement(outer, dummy.span, unit);
            }
        }
        let dummies: Vec<_> = dummies
            .into_iter()
            .map(|dummy| self.statement_dummy(dummy, id))
            .collect();
        let value = self.nested(ScopeKind::Construct, |this| {
            this.program[id].dummies = dummies
                .into_iter()
                .map(|dummy| Some(this.bind_variable(dummy)))
                .collect();
            let value = this.operand(value);
            if value.ty == Type::Error && !this.has_errors() {
                this.error(
                    &USED_TOO_EARLY,
                    value.span,
                    format!("the statement function `{}` refers to itself", name.name),
                    "write a RECURSIVE function",
                );
            }
            if value.rank() > 0 {
                return this.invalid(
                    &SHAPES_DIFFER,
                    value.span,
                    format!("the statement function `{}` must give a scalar", name.name),
                    "if an array is meant, declare its dimensions",
                );
            }
            if this.is_strict() {
                this.check_statement_part(&value, unit);
            }
            let value = this.assigned(value, ty, name.span);
            let value = this.fitted(value, length);
            this.settle(value, "statement function")
        });
        self.program[id].pure = !value.contains(
            &mut |part| matches!(&part.kind, ExpressionKind::Call(call) if !self.program[call.procedure()].pure),
        );
        self.limit_statement_function(id, &value);
        self.program[id].kind = ProcedureKind::StatementFunction(Box::new(value));
        self.here_mut()
            .names
            .symbols
            .insert(name.name, Symbol::Procedure(id));
        true
    }

    /// Where a statement function of this scope has taken a name for an external function.
    fn use_in_statement_function(&self, function: ProcedureId) -> Option<Span> {
        if self.program[function].explicit_interface {
            return None;
        }
        let uses = self.here().names.symbols.values().filter_map(|symbol| {
            let Symbol::Procedure(id) = *symbol else { return None };
            let ProcedureKind::StatementFunction(value) = &self.program[id].kind else { return None };
            let mut used = None;
            value.contains(&mut |part| {
                used = matches!(&part.kind, ExpressionKind::Call(call) if call.procedure() == function)
                    .then_some(part.span);
                used.is_some()
            });
            used
        });
        uses.min()
    }

    /// The standard keeps the expression of a statement function to what Fortran 77 could say.
    fn check_statement_part(&mut self, part: &Expression, unit: &ast::Unit) {
        let feature = match &part.kind {
            ExpressionKind::StructureConstructor(_) => "a structure constructor",
            ExpressionKind::Intrinsic(intrinsic, _)
                if intrinsic.class() == Class::Transformational =>
            {
                "a transformational intrinsic"
            }
            ExpressionKind::Call(_) if part.is_defined_operation() => "a defined operation",
            ExpressionKind::Call(call) if self.needs_interface(call.procedure()).is_some() => {
                "a function that needs an explicit interface"
            }
            _ if part.rank() > 0 && self.whole(part).is_none() => "an array that is not a name",
            _ => {
                if let Some(designator) = part.as_designator() {
                    self.check_typed_before_statement(designator.variable, part.span, unit);
                }
                return part
                    .for_each_operand(&mut |operand| self.check_statement_part(operand, unit));
            }
        };
        self.extension(part.span, &format!("{feature} in a statement function"));
    }

    /// The name of a dummy is local to the whole unit, so the host's variable of that name is out of reach.
    fn hide_host_entity(&mut self, name: Identifier) {
        let is_hosts = !self.here().names.symbols.contains_key(&name.name)
            && matches!(self.find(name.name), Some(Symbol::Variable(_)));
        // Under IMPLICIT NONE, taking the type from the host is an extension.
        if is_hosts && (self.has_implicit_type(name.name) || self.is_strict()) {
            self.declare_implicitly(name);
        }
    }

    /// A dummy has the type that its name has outside the statement.
    fn statement_dummy(&mut self, name: Identifier, function: ProcedureId) -> Variable {
        let outer = self.lookup(name);
        if self.here().names.symbols.contains_key(&name.name) {
            self.check_statement_entity(name, outer);
        }
        let declared = match outer {
            Some(Symbol::Variable(id)) if self.is_variable(id) => {
                let outer = &self.program[id].declared;
                Declared {
                    length: outer.length.clone(),
                    ..Declared::scalar(outer.ty)
                }
            }
            _ => self.implicit_type(name),
        };
        Variable::new(
            name.name,
            name.span,
            declared,
            Owner::Procedure(function),
            Role::Dummy,
        )
    }
}
