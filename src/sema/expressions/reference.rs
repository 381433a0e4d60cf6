//! Decides what `name(arguments)` and `CALL name` refer to, and builds the call.

use super::Given;

use crate::sema::intrinsics;
use crate::sema::prelude::*;

/// What a name followed by arguments turns out to be.
enum Referent {
    Procedure(Symbol),
    Intrinsic(Identifier),
    Constructor(DerivedId),
    Error,
}

impl Analysis<'_> {
    pub(super) fn apply(
        &mut self,
        base: &ast::Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        let name = match &base.kind {
            ast::ExpressionKind::Name(name) => Identifier {
                name: *name,
                span: base.span,
            },
            ast::ExpressionKind::Component(parent, name) => {
                return self.component(parent, *name, Some(arguments), span);
            }
            _ => {
                let base = self.object(base);
                return self.select(base, arguments, span);
            }
        };
        if name.name.starts_with('%') {
            return self.percent_function(name, arguments, span);
        }
        let levels = self.generic_levels(GenericName::Name(name.name));
        let has_range = arguments
            .iter()
            .any(|argument| matches!(argument.value, ast::ArgumentValue::Range { .. }));
        let is_data = levels.is_empty()
            && match self.lookup(name) {
                Some(Symbol::Variable(id)) => {
                    self.program[id].declared.ty != Type::Procedure
                        && (has_range || !self.details(id).undecided)
                }
                Some(Symbol::Error) => true,
                None => has_range,
                _ => false,
            };
        if is_data {
            let base = self.name(name);
            return self.select(base, arguments, span);
        }
        let given = self.given(arguments);
        match self.referent(name, &levels, &given, true) {
            Referent::Procedure(symbol) => self.function_call(symbol, name.span, given, span),
            Referent::Intrinsic(name) => match self.intrinsic_actuals(given) {
                Some(actuals) => self.intrinsic_function(name, actuals, span),
                None => Expression::error(span),
            },
            Referent::Constructor(id) => self.structure_constructor(id, given, span),
            Referent::Error => Expression::error(span),
        }
    }

    pub fn call_statement(
        &mut self,
        procedure: &ast::Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<StatementKind> {
        let given = self.given(arguments);
        let callee = if let ast::ExpressionKind::Name(name) = procedure.kind {
            let name = Identifier {
                name,
                span: procedure.span,
            };
            let levels = self.generic_levels(GenericName::Name(name.name));
            match self.referent(name, &levels, &given, false) {
                Referent::Procedure(symbol) => self.callee(symbol, name.span)?,
                Referent::Intrinsic(name) => return self.intrinsic_subroutine(name, given, span),
                Referent::Constructor(_) | Referent::Error => return None,
            }
        } else {
            let pointer = self.object(procedure);
            self.callee_through(pointer)?
        };
        self.subroutine_call(callee, given, span)
            .map(StatementKind::Call)
    }

    fn referent(
        &mut self,
        name: Identifier,
        levels: &[Vec<Symbol>],
        given: &[Given],
        is_function: bool,
    ) -> Referent {
        // A generic reference does not care that two modules each have a specific of its name.
        let is_hidden = !levels.is_empty() && self.find(name.name) == Some(Symbol::Ambiguous);
        let symbol = if is_hidden { None } else { self.lookup(name) };
        if !levels.is_empty() {
            if given
                .iter()
                .any(|given| given.value().is_some_and(Expression::is_error))
            {
                return Referent::Error;
            }
            let names = &self.here().names;
            if let Some(other @ (Symbol::Procedure(_) | Symbol::Variable(_))) =
                names.symbols.get(&name.name)
                && names
                    .generics
                    .get(&GenericName::Name(name.name))
                    .is_some_and(|all| !all.contains(other))
                && !self.defines_generic(name.name)
            {
                let message = format!(
                    "`{}` is both a generic name and the name of something else",
                    name.name
                );
                self.tolerate(problem(
                    &AMBIGUOUS_NAME,
                    name.span,
                    message,
                    "rename one of them in its USE statement",
                ));
            }
            return match (self.resolve_generic(levels, given, name.span), symbol) {
                (Some(specific), _) => Referent::Procedure(specific),
                (_, Some(Symbol::Derived(id))) if is_function => Referent::Constructor(id),
                (_, Some(Symbol::Intrinsic(own))) => {
                    Referent::Intrinsic(Identifier { name: own, ..name })
                }
                _ if self.is_intrinsic(name.name, is_function) => Referent::Intrinsic(name),
                _ => {
                    self.no_specific(name, levels, given);
                    Referent::Error
                }
            };
        }
        if let Some(id) = self.library_procedure(name, symbol, given, is_function) {
            return Referent::Procedure(Symbol::Procedure(id));
        }
        let symbol = match symbol {
            Some(Symbol::Variable(id)) if self.details(id).undecided && is_function => {
                self.become_procedure(id, true)
            }
            Some(Symbol::Variable(id))
                if self.details(id).undecided && self.program[id].role == Role::Dummy =>
            {
                self.become_procedure(id, false)
            }
            Some(symbol) => symbol,
            None if self.is_intrinsic(name.name, is_function) => {
                self.here_mut().intrinsics.insert(name.name);
                Symbol::Intrinsic(name.name)
            }
            None => self.undeclared_procedure(name),
        };
        match symbol {
            Symbol::Intrinsic(own) => Referent::Intrinsic(Identifier { name: own, ..name }),
            Symbol::Derived(id) if is_function => Referent::Constructor(id),
            Symbol::Procedure(_) => Referent::Procedure(symbol),
            Symbol::Variable(id)
                if matches!(self.program[id].declared.ty, Type::Procedure | Type::Error) =>
            {
                Referent::Procedure(symbol)
            }
            _ => {
                self.misused(
                    name,
                    symbol,
                    if is_function {
                        "an array or a function"
                    } else {
                        "a subroutine"
                    },
                );
                Referent::Error
            }
        }
    }

    pub fn is_intrinsic(&self, name: Name, is_function: bool) -> bool {
        let standard = self.options.standard;
        // To the standard, the program's own procedure is what the name of an extension means.
        if self.tables.unit_names.contains(&name)
            && intrinsics::lookup(name, Standard::F2018).is_none()
        {
            return false;
        }
        intrinsics::lookup(name, standard).map_or_else(
            || intrinsics::is_unsupported(name, standard),
            |intrinsic| intrinsic.is_subroutine() != is_function,
        )
    }

    fn undeclared_procedure(&mut self, name: Identifier) -> Symbol {
        let symbol = if self.here().incomplete {
            Symbol::Error
        } else if self
            .enclosing()
            .any(|scope| self.tables[scope].implicit_none_external)
        {
            self.error(
                &UNDECLARED,
                name.span,
                format!("the procedure `{}` is not declared", name.name),
                "give it an interface, or declare it EXTERNAL",
            );
            Symbol::Error
        } else {
            Symbol::Procedure(self.implicit_interface(name, None))
        };
        let scope = self.unit_scope();
        self.tables[scope].names.symbols.insert(name.name, symbol);
        symbol
    }

    pub fn callee(&mut self, symbol: Symbol, span: Span) -> Option<Callee> {
        let procedure = self.interface_of(symbol)?;
        self.check_interface_given_before(symbol, span);
        if symbol == Symbol::Procedure(procedure) {
            self.check_recursion(procedure, span);
        }
        let through = match self.force(symbol, span) {
            Symbol::Variable(id) => Some(self.whole_variable(id, span)),
            _ if self.tables.abstract_interfaces.contains(&procedure) => {
                return self.refuse(
                    &MISUSED_NAME,
                    span,
                    format!(
                        "`{}` is only an abstract interface",
                        self.program[procedure].name
                    ),
                    "name a procedure",
                );
            }
            _ => None,
        };
        Some(match through {
            Some(pointer) => Callee::Indirect {
                interface: procedure,
                pointer,
            },
            None => Callee::Direct(procedure),
        })
    }

    fn callee_through(&mut self, pointer: Expression) -> Option<Callee> {
        match self.whole(&pointer).and_then(|declared| declared.interface) {
            Some(procedure) => {
                self.complete(procedure);
                Some(Callee::Indirect {
                    interface: procedure,
                    pointer,
                })
            }
            None if pointer.ty == Type::Error => None,
            None => self.refuse(
                &MISUSED_NAME,
                pointer.span,
                "this is not a procedure",
                "call a subroutine or a procedure pointer",
            ),
        }
    }

    pub(super) fn call_through(
        &mut self,
        pointer: Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        let given = self.given(arguments);
        self.callee_through(pointer)
            .and_then(|callee| self.result_of(callee, given, span))
            .unwrap_or(Expression::error(span))
    }

    pub(super) fn function_call(
        &mut self,
        function: Symbol,
        name: Span,
        given: Vec<Given>,
        span: Span,
    ) -> Expression {
        self.callee(function, name)
            .and_then(|callee| self.result_of(callee, given, span))
            .unwrap_or(Expression::error(span))
    }

    fn result_of(&mut self, callee: Callee, given: Vec<Given>, span: Span) -> Option<Expression> {
        let Procedure {
            name,
            span: declaration,
            result,
            explicit_interface,
            ..
        } = self.program[callee.procedure()];
        if result.is_none()
            && !explicit_interface
            && !self.called_subroutines.contains(&callee.procedure())
        {
            let scope = self.scope_of_procedure(callee.procedure());
            let declared = self.within(scope, |this| this.implicit_type(Identifier { name, span }));
            self.give_result(callee.procedure(), declared);
        }
        let Some(result) = self.program[callee.procedure()].result else {
            self.report_declared(
                problem(
                    &MISUSED_NAME,
                    span,
                    format!("`{name}` is a subroutine, not a function"),
                    "use a CALL statement",
                ),
                name,
                declaration,
            );
            return None;
        };
        let is_running = self.here().owner == Owner::Procedure(callee.procedure());
        if matches!(self.program[result].declared.length, Length::Assumed)
            && matches!(callee, Callee::Direct(_))
            && !is_running
            && !explicit_interface
        {
            let message =
                format!("`{name}` takes its length from its caller, which does not state one");
            return self.refuse(
                &BOUNDS_OR_LENGTH,
                span,
                message,
                "declare the function with a length here",
            );
        }
        let (call, elemental_shape) = self.associate_arguments(callee, given, span)?;
        let declared = &self.program[result].declared;
        let shape = if declared.rank() > 0 {
            self.result_shape(declared, &call)
        } else {
            elemental_shape
        };
        let (ty, length) = (declared.ty, self.result_length(declared, &call));
        (ty != Type::Error).then(|| Expression {
            kind: ExpressionKind::Call(Box::new(call)),
            ty,
            length,
            shape,
            span,
            form: None,
        })
    }

    pub fn subroutine_call(
        &mut self,
        callee: Callee,
        given: Vec<Given>,
        span: Span,
    ) -> Option<Call> {
        let Procedure {
            name,
            span: declaration,
            result,
            ..
        } = self.program[callee.procedure()];
        if result.is_some() {
            let message = format!("`{name}` is a function, not a subroutine");
            self.report_declared(
                problem(
                    &MISUSED_NAME,
                    span,
                    message,
                    "use its value in an expression, or remove its type",
                ),
                name,
                declaration,
            );
            return None;
        }
        self.called_subroutines.insert(callee.procedure());
        let (mut call, _) = self.associate_arguments(callee, given, span)?;
        call.for_each_operand_mut(&mut |value| self.settle_in_place(value, "argument"));
        Some(call)
    }

    /// Analyses the arguments of something already reported, for the errors that they have of their own.
    pub(super) fn discard(&mut self, arguments: &[ast::Argument], span: Span) -> Expression {
        for argument in arguments {
            match &argument.value {
                ast::ArgumentValue::Expression(value) => drop(self.actual(value)),
                ast::ArgumentValue::Range { start, end, stride } => [start, end, stride]
                    .into_iter()
                    .flatten()
                    .for_each(|limit| drop(self.operand(limit))),
                _ => {}
            }
        }
        Expression::error(span)
    }
}
