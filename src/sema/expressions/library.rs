//! References to the GNU intrinsics that libgfortran holds. Their names are common words, so one means the intrinsic
//! only if the arguments suit it and the program has no procedure of that name.

use super::Given;
use crate::diagnostic::codes::intrinsics::GNU_INTRINSIC;
use crate::intrinsic::{Dummy, Routine, Types, is_gnu_name, routine};
use crate::sema::declarations::integer;
use crate::sema::prelude::*;

impl Analysis<'_> {
    /// The routine that a reference means, given what its name stands for so far.
    pub(super) fn library_procedure(
        &mut self,
        name: Identifier,
        symbol: Option<Symbol>,
        given: &[Given],
        is_function: bool,
    ) -> Option<ProcedureId> {
        let typed = match symbol {
            Some(Symbol::Intrinsic(own)) => {
                let routine = routine(&own, is_function).or_else(|| routine(&own, !is_function))?;
                return Some(self.declare_routine(routine, name.span));
            }
            Some(Symbol::Variable(id))
                if is_function
                    && self.details(id).undecided
                    && self.program[id].role != Role::Dummy =>
            {
                Some(id)
            }
            None => None,
            Some(_) => return None,
        };
        if self.is_strict()
            || !is_gnu_name(&name.name)
            || self.tables.unit_names.contains(&name.name)
        {
            return None;
        }
        let Some(routine) =
            routine(&name.name, is_function).filter(|routine| suits(routine, given))
        else {
            let message = format!(
                "`{}` is taken as an external procedure, since fexprc has no GNU intrinsic {} of this form",
                name.name,
                name.name.to_uppercase()
            );
            let help = format!(
                "if it is your own, declare it with `external {}`",
                name.name
            );
            self.report(Diagnostic::warning(&GNU_INTRINSIC, name.span, message).help(help));
            return None;
        };
        if let Some(id) = typed {
            self.details_mut(id).undecided = false;
            let scope = self.details(id).scope;
            self.tables[scope]
                .names
                .symbols
                .insert(name.name, Symbol::Intrinsic(name.name));
        }
        Some(self.declare_routine(routine, name.span))
    }

    fn declare_routine(&mut self, routine: &'static Routine, span: Span) -> ProcedureId {
        let procedure = Procedure::new(
            Name::from(routine.name),
            span,
            ProcedureKind::Library(routine),
        );
        let id = self.program.add_procedure(Procedure {
            explicit_interface: true,
            ..procedure
        });
        for &Dummy {
            keyword,
            ty,
            is_vector,
            optional,
            defined,
            by_value,
        } in routine.dummies
        {
            let length = if ty.is_character() {
                Length::Assumed
            } else {
                Length::None
            };
            let bounds = if is_vector {
                Bounds::Assumed(vec![integer(1, span)])
            } else {
                Bounds::Scalar
            };
            let declared = Declared {
                length,
                bounds,
                ..Declared::scalar(ty)
            };
            let dummy = Variable::new(
                Name::from(keyword),
                span,
                declared,
                Owner::Procedure(id),
                Role::Dummy,
            );
            let intent = Some(if defined { Intent::Out } else { Intent::In });
            let dummy = self.add_variable(Variable {
                intent,
                optional,
                by_value,
                ..dummy
            });
            self.program[id].dummies.push(Some(dummy));
        }
        if let Some(ty) = routine.result {
            let allocatable = ty.is_character();
            let length = if allocatable {
                Length::Deferred
            } else {
                Length::None
            };
            self.give_result(
                id,
                Declared {
                    length,
                    allocatable,
                    ..Declared::scalar(ty)
                },
            );
        }
        id
    }

    /// An INTEGER that a routine only reads may have any kind.
    pub(super) fn convert_for_routine(&mut self, routine: &Routine, given: &mut [Given]) {
        for (position, given) in given.iter_mut().enumerate() {
            if let Some(Dummy {
                ty: ty @ Type::Integer(_),
                defined: false,
                ..
            }) = dummy_for(routine, position, given)
                && let Argument::Value(
                    value @ Expression {
                        ty: Type::Integer(_),
                        ..
                    },
                ) = &mut given.argument
            {
                *value = self.convert(value.clone(), ty);
            }
        }
    }
}

fn dummy_for(routine: &Routine, position: usize, given: &Given) -> Option<Dummy> {
    match given.keyword {
        Some(keyword) => routine
            .dummies
            .iter()
            .find(|dummy| keyword.name == dummy.keyword)
            .copied(),
        None => routine.dummies.get(position).copied(),
    }
}

/// By number, type and rank. A wrong kind is more likely a mistake than another procedure.
fn suits(routine: &Routine, given: &[Given]) -> bool {
    let fits = |(position, given): (usize, &Given)| {
        dummy_for(routine, position, given)
            .zip(given.value())
            .is_some_and(|(dummy, value)| {
                value.ty == Type::Error
                    || Types::of(value.ty) == Types::of(dummy.ty)
                        && value.rank() == usize::from(dummy.is_vector)
            })
    };
    given.len()
        >= routine
            .dummies
            .iter()
            .filter(|dummy| !dummy.optional)
            .count()
        && given.iter().enumerate().all(fits)
}
