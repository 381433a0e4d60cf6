//! Initializers of variables, named constants and components.

use super::Initial;
use crate::sema::demands::{Site, not_constant};
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn initialize(&mut self, id: VariableId, initial: Initial) {
        let Variable { name, span, .. } = self.program[id];
        if let Initial::Data(values) = initial {
            return self.data_initializer(id, values);
        }
        let site = Site {
            context: "initializer",
            entity: Some(name),
            initializes: Some(id),
        };
        if let Some(value) = self.initial_constant(
            &self.program[id].declared.clone(),
            initial,
            Identifier { name, span },
            site,
        ) {
            self.add_initial_value(id, 0, value, span);
        }
    }

    pub(super) fn initial_constant(
        &mut self,
        declared: &Declared,
        initial: Initial,
        name: Identifier,
        site: Site,
    ) -> Option<Constant> {
        match initial {
            _ if declared.ty == Type::Error => None,
            Initial::Value(value) if !declared.is_indirect() => {
                self.initial_value(declared, value, name, site)
            }
            Initial::Pointer(target) if declared.pointer => {
                let target = self.written_target(target, declared.ty == Type::Procedure);
                self.initial_pointer(declared, target, name.span, site)
            }
            Initial::Data(_) => {
                self.unsupported(name.span, "a component initialized between slashes");
                None
            }
            _ => {
                let help = "a pointer is initialized with `=>`, an allocatable not at all, and anything else with `=`";
                self.refuse(
                    &INITIALIZER,
                    name.span,
                    format!("`{}` cannot be initialized in this way", name.name),
                    help,
                )
            }
        }
    }

    /// The value as the entity holds it: converted, padded or truncated, and with a scalar broadcast.
    pub(super) fn initial_value(
        &mut self,
        declared: &Declared,
        value: &ast::Expression,
        name: Identifier,
        site: Site,
    ) -> Option<Constant> {
        let value = self.operand(value);
        let value = self.assigned(value, declared.ty, name.span);
        let value = self.fitted(value, declared.constant_length());
        let mut value = self.folded_constant(value, site)?;
        let shape = declared.shape();
        match shape.constant() {
            _ if value.rank() == shape.rank() && shape.conform(&value.shape).is_some() => {}
            Some(extents) if value.rank() == 0 => {
                let filled = value.value()?.broadcast(&extents);
                self.record(&value, site);
                return Some(filled);
            }
            _ => {
                let message = format!(
                    "`{}` has shape {shape}, but its value has shape {}",
                    name.name, value.shape
                );
                let diagnostic = problem(
                    &SHAPES_DIFFER,
                    value.span,
                    message,
                    "give one value for each element; RESHAPE makes an array of higher rank",
                );
                self.report(
                    self.show(diagnostic, &value)
                        .label(name.span, format!("this has shape {shape}")),
                );
                value = Expression::error(value.span);
            }
        }
        self.record(&value, site);
        value.value().cloned()
    }

    pub(super) fn initial_pointer(
        &mut self,
        declared: &Declared,
        target: Expression,
        pointer: Span,
        site: Site,
    ) -> Option<Constant> {
        let target = self.pointer_target(declared, pointer, target, false);
        if target.ty == Type::Error {
            return None;
        }
        if let Err(reason) = self.rules().initial_target(&target) {
            self.report(not_constant(&site.subject(), &reason));
            return None;
        }
        Some(self.address_of(target))
    }

    fn address_of(&mut self, mut target: Expression) -> Constant {
        let ty = target.ty;
        if matches!(target.kind, ExpressionKind::Null) {
            return Constant::scalar(ty, Scalar::Null);
        }
        target.for_each_operand_mut(&mut |subscript| {
            if let Some(value) = self.evaluate(subscript, &[]) {
                *subscript = subscript.clone().folded_to(value);
            }
        });
        Constant::scalar(ty, Scalar::Target(self.program.add_initial_target(target)))
    }

    /// Gives each target in a constant structure constructor an id, which is the pointer's value.
    pub fn name_initial_targets(&mut self, expression: &mut Expression) {
        let Type::Derived(id) = expression.ty else {
            return;
        };
        if let ExpressionKind::StructureConstructor(values) = &mut expression.kind {
            for (position, value) in values.iter_mut().enumerate() {
                let is_target = matches!(
                    value.kind,
                    ExpressionKind::Designator(_) | ExpressionKind::Procedure(_)
                );
                if is_target && self.program[id].components[position].declared.pointer {
                    value.kind = ExpressionKind::Constant(self.address_of(value.clone()));
                }
            }
        }
        expression.for_each_operand_mut(&mut |operand| self.name_initial_targets(operand));
    }
}
