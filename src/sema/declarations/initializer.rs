//! Initializers of variables, named constants and components.

use super::data::DataSet;
use super::initialized::InitializedStorage;
use crate::diagnostic::codes::declarations::INITIALIZER;
use crate::diagnostic::codes::expressions::SHAPES_DIFFER;
use crate::sema::analysis::Analysis;
use crate::sema::checks::conversion::{convert_as_assigned, fit_length};
use crate::sema::checks::pointers::Mapping;
use crate::sema::classification::{Rules, not_constant};
use crate::sema::queries::{is_null, variable_name};
use crate::sema::record::Site;
use crate::sema::reporter::problem;
use crate::sema::state::entities::Initial;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Declared, Expression, ExpressionKind, InitialValue, VariableId};
use crate::value::{Constant, Scalar, Type};

impl Analysis<'_> {
    pub(super) fn initialize(
        &mut self,
        id: VariableId,
        initial: Initial,
        initialized: &mut InitializedStorage,
    ) {
        let name = variable_name(self.program, id);
        if let Initial::Data(values) = initial {
            return DataSet::new(self, initialized, name.span).initializer(id, values);
        }
        let site = Site {
            initializes: Some(id),
            ..Site::of("initializer", name.name)
        };
        let declared = self.program[id].declared.clone();
        if let Some(value) = self.initial_constant(&declared, initial, name, site) {
            initialized.add(
                self.program,
                id,
                InitialValue { offset: 0, value },
                name.span,
            );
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
                let target = self.expressions().target(target, declared.ty);
                self.initial_pointer(declared, target, name.span, site)
            }
            Initial::Data(_) => {
                self.reporter
                    .unsupported(name.span, "a component initialized between slashes");
                None
            }
            _ => {
                let message = format!("`{}` cannot be initialized in this way", name.name);
                let help = "a pointer is initialized with `=>`, an allocatable not at all, and anything else with `=`";
                self.reporter.refuse(&INITIALIZER, name.span, message, help)
            }
        }
    }

    /// The value as the entity holds it: converted, padded or truncated, and with a scalar broadcast.
    pub(super) fn initial_value(
        &mut self,
        declared: &Declared,
        written: &ast::Expression,
        name: Identifier,
        site: Site,
    ) -> Option<Constant> {
        let value = self.demanding_constant(written.span, |this| this.operand(written));
        let value = convert_as_assigned(self.context(), value, declared.ty, name.span);
        let value = fit_length(self.context(), value, declared.constant_length());
        let value = self.folded_constant(value, site)?;
        let shape = declared.shape();
        let constant = if value.rank() == shape.rank() && shape.conform(&value.shape).is_some() {
            value.value()?.clone()
        } else if value.rank() == 0
            && let Some(extents) = shape.constant()
        {
            value.value()?.broadcast(&extents)
        } else {
            let message = format!(
                "`{}` has shape {shape}, but its value has shape {}",
                name.name, value.shape
            );
            let help = "give one value for each element; RESHAPE makes an array of higher rank";
            let diagnostic = self
                .context()
                .show(problem(&SHAPES_DIFFER, value.span, message, help), &value);
            self.reporter
                .report(diagnostic.label(name.span, format!("this has shape {shape}")));
            return None;
        };
        self.record(&value, site);
        Some(constant)
    }

    pub(super) fn initial_pointer(
        &mut self,
        declared: &Declared,
        target: Expression,
        pointer: Span,
        site: Site,
    ) -> Option<Constant> {
        let target = self.pointer_target(declared, pointer, target, Mapping::Same);
        if target.ty == Type::Error {
            return None;
        }
        if let Err(reason) = Rules::new(self.view()).initial_target(&target) {
            self.reporter.report(not_constant(&site.subject(), &reason));
            return None;
        }
        Some(self.address_of(target))
    }

    /// The value of a constant pointer. Only the linker knows an address, so the value is an index into a table of targets.
    fn address_of(&mut self, mut target: Expression) -> Constant {
        let ty = target.ty;
        target.for_each_operand(&mut |subscript| self.define_callees(subscript));
        if is_null(&target) {
            return Constant::scalar(ty, Scalar::Null);
        }
        target.for_each_operand_mut(&mut |subscript| {
            if let Some(value) = self.context().evaluate(subscript) {
                *subscript = subscript.clone().folded_to(value);
            }
        });
        Constant::scalar(ty, Scalar::Target(self.program.add_initial_target(target)))
    }

    /// Puts its address in the place of each target in a constant structure constructor, such as `node(next=head)`.
    pub fn number_initial_targets(&mut self, expression: &mut Expression) {
        let Type::Derived(id) = expression.ty else {
            return;
        };
        if let ExpressionKind::StructureConstructor(values) = &mut expression.kind {
            for (position, value) in values.iter_mut().enumerate() {
                let is_named = matches!(
                    value.kind,
                    ExpressionKind::Designator(_) | ExpressionKind::Procedure(_)
                );
                if is_named && self.program[id].components[position].declared.pointer {
                    value.kind = ExpressionKind::Constant(self.address_of(value.clone()));
                }
            }
        }
        expression.for_each_operand_mut(&mut |operand| self.number_initial_targets(operand));
    }
}
