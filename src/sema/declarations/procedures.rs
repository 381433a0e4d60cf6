//! Names that stand for procedures defined elsewhere: externals, dummies, pointers and intrinsics.

use crate::diagnostic::codes::declarations::{MISUSED_NAME, UNDECLARED};
use crate::intrinsic::is_gnu_name;
use crate::sema::analysis::Analysis;
use crate::sema::checks::attributes::check_procedure_attributes;
use crate::sema::checks::conversion::convert;
use crate::sema::checks::names::report_misuse;
use crate::sema::checks::polymorphism::require_monomorphic;
use crate::sema::context::Context;
use crate::sema::expressions::library::library_routine;
use crate::sema::intrinsics::{self, Actual};
use crate::sema::queries::{ProcedureSort, interface_of_symbol, variable_name};
use crate::sema::state::attributes::Flag;
use crate::sema::state::entities::PendingEntity;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::{
    add_dummy, add_implicit_interface, add_result, constant_length, procedure_variable,
};
use crate::source::Standard;
use crate::syntax::ast::{BaseType, Identifier};
use crate::typed::{
    Body, Declared, Expression, Owner, Procedure, ProcedureId, ProcedureKind, Role, Statement,
    StatementKind, VariableId,
};

/// What a name in an INTRINSIC statement stands for.
pub fn declared_intrinsic(context: Context, entity: &PendingEntity) -> Symbol {
    let Identifier { name, span } = entity.name;
    if let Some(intrinsic) =
        intrinsics::lookup(name, context.options.standard, context.options.revision)
    {
        if intrinsic.is_subroutine() && entity.type_spec.is_some() {
            let message = format!("the subroutine `{name}` cannot have a type");
            context
                .reporter
                .error(&MISUSED_NAME, span, message, "remove the type");
        }
        return Symbol::Intrinsic(name);
    }
    let allows_gnu = !context.options.is_strict();
    if allows_gnu
        && library_routine(name, ProcedureSort::Function)
            .or(library_routine(name, ProcedureSort::Subroutine))
            .is_some()
    {
        return Symbol::Intrinsic(name);
    }
    let message = match allows_gnu && is_gnu_name(&name) {
        true => format!("the GNU intrinsic {} is not supported", name.to_uppercase()),
        false => format!("there is no intrinsic procedure `{name}`"),
    };
    let help = "check the spelling and `--std`, or declare it EXTERNAL";
    context.reporter.error(&UNDECLARED, span, message, help);
    Symbol::Error
}

/// Whether a procedure has an address that is known only at run time, and so is a variable in the typed tree.
fn is_indirect_procedure(entity: &PendingEntity) -> bool {
    entity.has_any(&[Flag::Dummy, Flag::Pointer, Flag::FunctionResult])
}

impl Analysis<'_> {
    pub(super) fn declared_procedure(&mut self, entity: &PendingEntity) -> Symbol {
        let interface = entity.interface.or_else(|| self.declared_interface(entity));
        if let Some(id) = interface {
            if entity.has(Flag::Called) && self.program[id].result.is_none() {
                self.tables.interfaces.note_called(id);
            }
            if entity.interface.is_some() && !entity.has_any(&[Flag::Dummy, Flag::Pointer]) {
                self.externals.add_interface_body(self.program, id);
            }
            check_procedure_attributes(self.context(), entity, &self.program[id]);
        }
        if !is_indirect_procedure(entity) {
            return interface.map_or(Symbol::Error, Symbol::Procedure);
        }
        let declared = Declared {
            pointer: entity.has(Flag::Pointer),
            ..procedure_variable(interface)
        };
        Symbol::Variable(self.add_declared(entity, declared))
    }

    /// The interface of a procedure that has no interface body.
    fn declared_interface(&mut self, entity: &PendingEntity) -> Option<ProcedureId> {
        let result = match entity.type_spec.map(|type_spec| &type_spec.base) {
            // `procedure(model) :: f`
            Some(BaseType::Procedure {
                interface: Some(model),
                ..
            }) => {
                let model = self.named_interface(*model)?;
                return Some(match is_indirect_procedure(entity) {
                    true => model,
                    false => self.external_like(model, entity),
                });
            }
            // `procedure(real) :: f`, or `procedure() :: f`
            Some(BaseType::Procedure { result, .. }) => result
                .as_deref()
                .map(|result| self.declared_type(entity, Some(result))),
            // `external f`, with no sign yet that it is a function
            None if !entity.has(Flag::Applied) => None,
            _ => Some(self.declared_type(entity, entity.type_spec)),
        };
        let result = result.map(|result| require_monomorphic(self.context(), result, entity.name));
        Some(add_implicit_interface(self.program, entity.name, result))
    }

    /// The interface that `PROCEDURE(name)` stands for. It may not be complete yet.
    pub(super) fn named_interface(&mut self, name: Identifier) -> Option<ProcedureId> {
        let defaults = self.options.default_kinds;
        let intrinsic = || {
            intrinsics::specific_signature(name.name, defaults)
                .map(|_| Symbol::Intrinsic(name.name))
        };
        match self.lookup(name).or_else(intrinsic) {
            Some(Symbol::Intrinsic(own)) => {
                self.intrinsic_wrapper(Identifier { name: own, ..name })
            }
            Some(symbol) => {
                let interface = interface_of_symbol(self.program, symbol);
                if interface.is_none() {
                    report_misuse(self.context(), name, symbol, "an interface");
                }
                interface
            }
            None if self.here().is_incomplete() => None,
            None => {
                let message = format!("there is no interface `{}`", name.name);
                let help = "declare it in an ABSTRACT INTERFACE block";
                self.reporter.refuse(&UNDECLARED, name.span, message, help)
            }
        }
    }

    /// An external procedure with the interface of another.
    fn external_like(&mut self, model: ProcedureId, entity: &PendingEntity) -> ProcedureId {
        self.complete(model);
        let Identifier { name, span } = entity.name;
        let binding_label = match entity.binding {
            Some(binding) => self.binding_label(binding, name),
            None => self.program[model]
                .binding_label
                .as_ref()
                .map(|_| name.to_string()),
        };
        let model = &self.program[model];
        let procedure = Procedure {
            dummies: model.dummies.clone(),
            result: model.result,
            explicit_interface: model.explicit_interface,
            pure: model.pure,
            elemental: model.elemental,
            bind_c: model.bind_c || entity.binding.is_some(),
            binding_label,
            ..Procedure::new(name, span, ProcedureKind::External)
        };
        self.program.add_procedure(procedure)
    }

    /// Makes a procedure of a name that had at most a type, now that it is called.
    pub fn become_procedure(&mut self, id: VariableId, sort: ProcedureSort) -> Symbol {
        let name = variable_name(self.program, id);
        let result = (sort == ProcedureSort::Function).then(|| self.program[id].declared.clone());
        let symbol = if self.program[id].role == Role::Dummy {
            let interface = add_implicit_interface(self.program, name, result);
            self.program[id].declared = procedure_variable(Some(interface));
            Symbol::Variable(id)
        } else if self.is_intrinsic(name, sort) {
            Symbol::Intrinsic(name.name)
        } else {
            let procedure = add_implicit_interface(self.program, name, result);
            // So that its scope makes no room for it.
            self.program[id].owner = Owner::Procedure(procedure);
            Symbol::Procedure(procedure)
        };
        self.redefine(id, symbol);
        symbol
    }

    /// Makes the name of what was taken for a variable stand for a procedure.
    pub fn redefine(&mut self, id: VariableId, symbol: Symbol) {
        let details = self.details_mut(id);
        details.may_be_function = false;
        let scope = details.scope;
        self.tables.scopes[scope].define(self.program[id].name, symbol);
    }

    /// A procedure that does what a specific intrinsic function does, and has an address.
    pub fn intrinsic_wrapper(&mut self, name: Identifier) -> Option<ProcedureId> {
        if let Some(id) = self.tables.interfaces.wrapper(name.name) {
            return Some(id);
        }
        let span = name.span;
        let Some((dummy_types, result_type)) =
            intrinsics::specific_signature(name.name, self.options.default_kinds)
        else {
            let message = format!(
                "the intrinsic `{}` has no specific form that can be passed or pointed at",
                name.name
            );
            let help = "write a procedure of your own that calls it";
            return self.reporter.refuse(&MISUSED_NAME, span, message, help);
        };
        let id = self.program.add_procedure(Procedure {
            explicit_interface: true,
            pure: true,
            ..Procedure::new(name.name, span, ProcedureKind::IntrinsicWrapper)
        });
        let keywords = intrinsics::lookup(name.name, Standard::Extended, self.options.revision)
            .map(|intrinsic| intrinsic.keywords())
            .unwrap_or_default();
        let mut variables = Vec::new();
        let mut actuals = Vec::new();
        for (ty, keyword) in dummy_types.into_iter().zip(keywords) {
            let dummy = add_dummy(self.program, id, keyword, ty);
            variables.push(dummy);
            actuals.push(Actual::positional(Expression::variable(
                self.program,
                dummy,
                span,
            )));
        }
        let mut declared = Declared::scalar(result_type);
        if result_type.is_character() {
            declared.length = constant_length(1, span);
        }
        let result = add_result(self.program, id, declared);
        variables.push(result);

        let value = self.intrinsic_function(name, actuals, span);
        let kind = StatementKind::Assign {
            target: Expression::variable(self.program, result, span),
            value: convert(self.context(), value, result_type),
        };
        self.program[id].body = Some(Body {
            variables,
            statements: vec![Statement { kind, span }],
            ..Body::default()
        });
        self.tables.interfaces.note_wrapper(name.name, id);
        Some(id)
    }
}
