//! Names that stand for procedures defined elsewhere: externals, dummies, pointers and intrinsics.

use super::{Draft, Flag, integer};
use crate::intrinsic::{is_gnu_name, routine};
use crate::sema::intrinsics::{self, Actual};
use crate::sema::prelude::*;

impl<'a> Analysis<'a> {
    pub(super) fn declared_intrinsic(&mut self, draft: &Draft) -> Symbol {
        let name = draft.name;
        if let Some(intrinsic) = intrinsics::lookup(name.name, self.options.standard) {
            if intrinsic.is_subroutine() && draft.type_spec.is_some() {
                self.error(
                    &MISUSED_NAME,
                    name.span,
                    format!("the subroutine `{}` cannot have a type", name.name),
                    "remove the type",
                );
            }
            return Symbol::Intrinsic(name.name);
        }
        let message = match (
            self.is_strict(),
            routine(&name.name, true).or(routine(&name.name, false)),
        ) {
            (false, Some(_)) => return Symbol::Intrinsic(name.name),
            (false, None) if is_gnu_name(&name.name) => {
                format!(
                    "the GNU intrinsic {} is not supported",
                    name.name.to_uppercase()
                )
            }
            _ => format!("there is no intrinsic procedure `{}`", name.name),
        };
        self.error(
            &UNDECLARED,
            name.span,
            message,
            "check the spelling and `--std`, or declare it EXTERNAL",
        );
        Symbol::Error
    }

    pub(super) fn declared_procedure(&mut self, draft: &Draft<'a>) -> Symbol {
        let is_variable = draft
            .flags
            .any(&[Flag::Dummy, Flag::Pointer, Flag::FunctionResult]);
        let interface = match (draft.interface, draft.type_spec) {
            (Some(id), _) => Some(id),
            (
                None,
                Some(ast::TypeSpec {
                    base:
                        ast::BaseType::Procedure {
                            interface: Some(name),
                            ..
                        },
                    ..
                }),
            ) => {
                let interface = self.named_interface(*name);
                if is_variable {
                    interface
                } else {
                    interface.map(|interface| self.external_like(interface, draft))
                }
            }
            (
                None,
                Some(ast::TypeSpec {
                    base: ast::BaseType::Procedure { result, .. },
                    ..
                }),
            ) => {
                let result = result
                    .as_deref()
                    .map(|result| self.declared_type(draft, Some(result)));
                Some(self.implicit_interface(draft.name, result))
            }
            (None, type_spec) => {
                let result = (type_spec.is_some() || draft.flags.has(Flag::Applied))
                    .then(|| self.declared_type(draft, type_spec));
                Some(self.implicit_interface(draft.name, result))
            }
        };
        if let Some(interface) = interface {
            self.check_declared_procedure(draft, interface);
        }
        match interface {
            _ if is_variable => Symbol::Variable(self.add_declared(
                draft,
                procedure_variable(interface, draft.flags.has(Flag::Pointer)),
            )),
            Some(id) => Symbol::Procedure(id),
            None => Symbol::Error,
        }
    }

    fn check_declared_procedure(&mut self, draft: &Draft, interface: ProcedureId) {
        let (name, flags) = (draft.name, draft.flags);
        if flags.has(Flag::Called) && self.program[interface].result.is_none() {
            self.called_subroutines.insert(interface);
        }
        if flags.has(Flag::Pointer)
            && draft
                .type_spec
                .is_none_or(|own| !matches!(own.base, ast::BaseType::Procedure { .. }))
        {
            self.after_fortran_95(
                draft.place_of(&[Flag::Pointer, Flag::External]),
                "a procedure pointer",
            );
        }
        if draft.binding.is_some() && !self.program[interface].explicit_interface {
            self.extension(
                draft.place_of(&[Flag::Bind]),
                "BIND(C) for a procedure without an interface",
            );
        }
        if !flags.any(&[Flag::Dummy, Flag::Pointer]) {
            self.described_externals.extend(
                draft
                    .interface
                    .map(|body| (body, body, self.program[body].span)),
            );
        } else if self.program[interface].elemental {
            let message = format!(
                "`{}` is a dummy or a pointer, so it cannot be ELEMENTAL",
                name.name
            );
            self.tolerate(problem(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "give it a PURE interface",
            ));
        } else if draft.binding.is_some_and(|binding| binding.name.is_some()) {
            let message = format!(
                "`{}` is a dummy or a pointer, so it has no binding label",
                name.name
            );
            self.tolerate(problem(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "remove NAME=",
            ));
        }
    }
    /// The interface that `PROCEDURE(name)` stands for. It may not be complete yet.
    pub(super) fn named_interface(&mut self, name: Identifier) -> Option<ProcedureId> {
        let defaults = self.options.default_kinds;
        let intrinsic = || {
            intrinsics::specific_signature(name.name, defaults)
                .map(|_| Symbol::Intrinsic(name.name))
        };
        match self.lookup(name).or_else(intrinsic) {
            Some(Symbol::Procedure(id)) => Some(id),
            Some(Symbol::Variable(id)) if self.program[id].declared.interface.is_some() => {
                self.program[id].declared.interface
            }
            Some(Symbol::Intrinsic(own)) => {
                self.intrinsic_wrapper(Identifier { name: own, ..name })
            }
            Some(symbol) => {
                self.misused(name, symbol, "an interface");
                None
            }
            None if self.here().incomplete => None,
            None => self.refuse(
                &UNDECLARED,
                name.span,
                format!("there is no interface `{}`", name.name),
                "declare it in an ABSTRACT INTERFACE block",
            ),
        }
    }

    /// An external procedure with the interface of another.
    fn external_like(&mut self, interface: ProcedureId, draft: &Draft) -> ProcedureId {
        self.complete(interface);
        let (model, name) = (&self.program[interface], draft.name);
        let mut procedure = Procedure {
            dummies: model.dummies.clone(),
            result: model.result,
            explicit_interface: model.explicit_interface,
            pure: model.pure,
            elemental: model.elemental,
            binding_label: model.binding_label.as_ref().map(|_| name.name.to_string()),
            ..Procedure::new(name.name, name.span, ProcedureKind::External)
        };
        if let Some(binding) = draft.binding {
            procedure.binding_label = self.binding_label(binding, name.name);
        }
        self.program.add_procedure(procedure)
    }

    /// A procedure of which at most the result is known.
    pub fn implicit_interface(
        &mut self,
        name: Identifier,
        result: Option<Declared>,
    ) -> ProcedureId {
        let id = self.program.add_procedure(Procedure::new(
            name.name,
            name.span,
            ProcedureKind::External,
        ));
        if let Some(declared) = result {
            self.give_result(id, declared);
        }
        id
    }

    pub fn give_result(&mut self, function: ProcedureId, declared: Declared) {
        let Procedure { name, span, .. } = self.program[function];
        let result = self.add_variable(Variable::new(
            name,
            span,
            declared,
            Owner::Procedure(function),
            Role::Result,
        ));
        self.program[function].result = Some(result);
    }

    /// Settles that a name with at most a type is a procedure, now that it is called.
    pub fn become_procedure(&mut self, id: VariableId, is_function: bool) -> Symbol {
        let (name, scope) = (
            Identifier {
                name: self.program[id].name,
                span: self.program[id].span,
            },
            self.details(id).scope,
        );
        self.details_mut(id).undecided = false;
        let result = is_function.then(|| self.program[id].declared.clone());
        let symbol = if self.program[id].role == Role::Dummy {
            self.program[id].declared =
                procedure_variable(Some(self.implicit_interface(name, result)), false);
            Symbol::Variable(id)
        } else if self.is_intrinsic(name.name, is_function) {
            Symbol::Intrinsic(name.name)
        } else {
            let procedure = self.implicit_interface(name, result);
            self.program[id].owner = Owner::Procedure(procedure);
            Symbol::Procedure(procedure)
        };
        self.tables[scope].names.symbols.insert(name.name, symbol);
        symbol
    }

    /// A procedure that does what a specific intrinsic function does, and has an address.
    pub fn intrinsic_wrapper(&mut self, name: Identifier) -> Option<ProcedureId> {
        if let Some(&id) = self.tables.wrappers.get(&name.name) {
            return Some(id);
        }
        let Some((dummy_types, result_type)) =
            intrinsics::specific_signature(name.name, self.options.default_kinds)
        else {
            let message = format!(
                "the intrinsic `{}` has no specific form that can be passed or pointed at",
                name.name
            );
            return self.refuse(
                &MISUSED_NAME,
                name.span,
                message,
                "write a procedure of your own that calls it",
            );
        };
        let wrapper = Procedure::new(name.name, name.span, ProcedureKind::IntrinsicWrapper);
        let id = self.program.add_procedure(Procedure {
            explicit_interface: true,
            pure: true,
            ..wrapper
        });
        let keywords = intrinsics::lookup(name.name, Standard::Extended)
            .map(|intrinsic| intrinsic.keywords())
            .unwrap_or_default();
        let mut variables = Vec::new();
        for (ty, keyword) in dummy_types.into_iter().zip(keywords) {
            let declared = Declared {
                length: if ty.is_character() {
                    Length::Assumed
                } else {
                    Length::None
                },
                ..Declared::scalar(ty)
            };
            let dummy = Variable::new(
                Name::from(keyword),
                name.span,
                declared,
                Owner::Procedure(id),
                Role::Dummy,
            );
            variables.push(self.add_variable(Variable {
                intent: Some(Intent::In),
                ..dummy
            }));
        }
        self.program[id].dummies = variables.iter().copied().map(Some).collect();
        let length = if result_type.is_character() {
            Length::Explicit(Box::new(integer(1, name.span)))
        } else {
            Length::None
        };
        self.give_result(
            id,
            Declared {
                length,
                ..Declared::scalar(result_type)
            },
        );
        let actuals = variables.iter().map(|&dummy| Actual {
            keyword: None,
            value: Expression::variable(self.program, dummy, name.span),
        });
        let value = self.intrinsic_function(name, actuals.collect(), name.span);
        let (result, value) = (self.program[id].result?, self.convert(value, result_type));
        variables.push(result);
        let kind = StatementKind::Assign {
            target: Expression::variable(self.program, result, name.span),
            value,
        };
        self.program[id].body = Some(Body {
            variables,
            statements: vec![Statement {
                kind,
                span: name.span,
            }],
            ..Body::default()
        });
        self.tables.wrappers.insert(name.name, id);
        Some(id)
    }
}

/// A dummy procedure, a procedure pointer or a procedure component. Without an interface it is in error.
pub(super) fn procedure_variable(interface: Option<ProcedureId>, pointer: bool) -> Declared {
    Declared {
        pointer,
        interface,
        ..Declared::scalar(if interface.is_some() {
            Type::Procedure
        } else {
            Type::Error
        })
    }
}
