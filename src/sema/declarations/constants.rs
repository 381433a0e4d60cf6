//! Named constants and enumerators.

use super::types::Restrictions;
use crate::diagnostic::codes::declarations::INITIALIZER;
use crate::sema::analysis::Analysis;
use crate::sema::record::Site;
use crate::sema::state::entities::{Initial, PendingEntity};
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::{constant_length, integer};
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Bounds, Declared, Dimension, Length, Role, VariableId};
use crate::value::{Constant, Type};

impl<'a> Analysis<'a> {
    pub(super) fn named_constant(&mut self, index: usize, entity: &PendingEntity<'a>) -> Symbol {
        let name = entity.name;
        let declared = match entity.initial {
            // An enumerator is a C `int`, whatever the default kind is.
            Some(Initial::Enumerator(..)) => Declared::scalar(Type::INTEGER),
            _ if has_implied_shape(entity) => {
                self.reporter
                    .after_fortran_95(name.span, "an implied-shape constant");
                let bounds = Bounds::Deferred(entity.dimensions.len());
                Declared {
                    bounds,
                    ..self.declared_data(entity, &[])
                }
            }
            _ => self.declared_data(entity, entity.dimensions),
        };
        // The name is visible in its own value, as in `integer, parameter :: most = huge(most)`.
        let id = self.add_declared(entity, declared.clone());
        self.publish(index, Symbol::Variable(id));
        self.check_complete_before_value(id);
        self.keep_named_constant(entity, declared.ty);
        let site = Site {
            initializes: Some(id),
            ..Site::of("parameter", name.name)
        };
        let value = match entity.initial {
            Some(Initial::Value(value)) => self.initial_value(&declared, value, name, site),
            Some(Initial::Enumerator(value, previous)) => {
                self.enumerator(value, previous.copied(), name, site)
            }
            _ => {
                let message = format!("the named constant `{}` has no value", name.name);
                self.reporter
                    .refuse(&INITIALIZER, name.span, message, "add `= value`")
            }
        };
        match value.filter(|value| self.take_shape_and_length(id, value, entity).is_some()) {
            Some(value) => self.program[id].role = Role::Constant(value),
            None => self.program[id].declared = Declared::scalar(Type::Error),
        }
        Symbol::Variable(id)
    }

    /// Fills in what `character(*), parameter :: words(*)` leaves to the value.
    fn take_shape_and_length(
        &mut self,
        id: VariableId,
        value: &Constant,
        entity: &PendingEntity,
    ) -> Option<()> {
        let span = entity.name.span;
        if matches!(self.program[id].declared.length, Length::Assumed) {
            self.program[id].declared.length = constant_length(value.length(), span);
        }
        if !has_implied_shape(entity) {
            return Some(());
        }
        let restrictions = Restrictions::of_entity(entity, self.here().kind());
        let mut dimensions = Vec::new();
        for (dimension, &extent) in entity.dimensions.iter().zip(value.shape()) {
            let lower = self.lower_bound(dimension, restrictions)?;
            let last = lower.as_integer()?.saturating_add(i128::from(extent) - 1);
            dimensions.push(Dimension {
                lower,
                upper: Some(integer(last, span)),
            });
        }
        let declared = &mut self.program[id].declared;
        declared.bounds = Bounds::Explicit(dimensions);
        declared.contiguous = true;
        Some(())
    }

    fn enumerator(
        &mut self,
        value: Option<&ast::Expression>,
        previous: Option<Identifier>,
        name: Identifier,
        site: Site,
    ) -> Option<Constant> {
        let number = match (value, previous) {
            (Some(value), _) => self.constant_integer(
                value,
                Site {
                    context: "enumerator",
                    ..site
                },
            )?,
            (None, None) => 0,
            (None, Some(previous)) => match self.lookup(previous)? {
                Symbol::Variable(id) if let Role::Constant(value) = &self.program[id].role => {
                    value.as_integer()? + 1
                }
                _ => return None,
            },
        };
        if i32::try_from(number).is_err() {
            let message = format!(
                "the enumerator `{}` is {number}, which does not fit in INTEGER(4)",
                name.name
            );
            return self.reporter.refuse(
                &INITIALIZER,
                name.span,
                message,
                "use a named constant of a wider kind",
            );
        }
        Some(Constant::integer(number, 4))
    }
}

fn has_implied_shape(entity: &PendingEntity) -> bool {
    let is_star = |dimension: &ast::Dimension| matches!(dimension.upper, ast::UpperBound::Star);
    !entity.dimensions.is_empty() && entity.dimensions.iter().all(is_star)
}
