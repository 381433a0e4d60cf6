//! The order within a specification part: a declaration may use only what is specified before it.
//!
//! Entities are worked out on demand, in any order, so these checks compare places in the source.
//! Those that need an implicit type are in `declarations::order`.

use crate::diagnostic::codes::declarations::USED_TOO_EARLY;
use crate::sema::queries::base_variable;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::entities::PendingEntities;
use crate::sema::state::parts::SpecificationParts;
use crate::sema::state::scope::{ScopeId, Symbol};
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::typed::{DerivedType, Expression, ProcedureKind, VariableId};
use crate::value::Type;

#[derive(Clone, Copy)]
pub struct OrderCheck<'o> {
    view: Viewpoint<'o>,
    parts: &'o SpecificationParts<'o>,
}

impl<'o> OrderCheck<'o> {
    pub fn new(view: Viewpoint<'o>, parts: &'o SpecificationParts<'o>) -> Self {
        Self { view, parts }
    }

    /// Whether `used` stands before `given`, in the specification part of `scope`, and that is the one being analysed.
    pub fn is_too_early(self, used: Span, given: Span, scope: ScopeId) -> bool {
        given != Span::NOWHERE
            && self.view.declaring_scope() == Some(scope)
            && self
                .parts
                .get(scope)
                .is_some_and(|part| part.order.is_too_early(used, given))
    }

    /// Whether a named constant is used before it has its value.
    pub fn is_undefined_at(self, id: VariableId, used: Span) -> bool {
        let details = self.view.details(id);
        let defined = details.declared_at.defined;
        let is_in_result_type = || {
            self.parts
                .get(details.scope)
                .is_some_and(|part| part.order.is_in_result_type(used))
        };
        self.is_too_early(used, defined, details.scope)
            || defined != Span::NOWHERE && self.view.options.is_strict() && is_in_result_type()
    }

    /// Checks a use that needs the bounds of an array, as `size(a)` does above `dimension a(3)`.
    pub fn check_shaped_before(self, array: &Expression) {
        let Some(id) = base_variable(array).filter(|_| self.view.options.is_strict()) else {
            return;
        };
        let details = self.view.details(id);
        let shaped = details.declared_at.shaped;
        if self.is_too_early(array.span, shaped, details.scope) {
            report_too_early(
                self.view.reporter,
                self.view.program[id].name,
                array.span,
                shaped,
                "it is given its bounds",
            );
        }
    }

    /// A specification function needs an explicit interface, which it lacks above its interface block.
    pub fn check_interface_given_before(
        self,
        entities: &PendingEntities,
        function: Symbol,
        used: Span,
    ) {
        let Viewpoint { program, scope, .. } = self.view;
        let (name, given) = match function {
            _ if !self.view.options.is_strict() => return,
            Symbol::Procedure(id) if matches!(program[id].kind, ProcedureKind::External) => {
                (program[id].name, program[id].span)
            }
            Symbol::Variable(id) if let Some(interface) = program[id].declared.interface => (
                program[id].name,
                program[id].span.max(program[interface].span),
            ),
            _ => return,
        };
        let is_declared_here = || {
            self.parts[scope]
                .entities
                .clone()
                .any(|index| entities[index].name.name == name)
        };
        if self.is_too_early(used, given, scope) && is_declared_here() {
            report_too_early(
                self.view.reporter,
                name,
                used,
                given,
                "its interface is given",
            );
        }
    }

    /// Only a pointer or allocatable component may name a type that is defined later (F2018 C744).
    pub fn check_type_defined_before(self, ty: Type, used: Span) {
        let Type::Derived(id) = ty else { return };
        let DerivedType { name, span, .. } = self.view.program[id];
        let scope = self.view.scope;
        if self.is_too_early(used, span, scope) && self.parts[scope].types.contains(&id) {
            let message = format!("the type `{name}` is used before it is defined");
            let diagnostic = problem(
                &USED_TOO_EARLY,
                used,
                message,
                "move its definition above this use",
            );
            self.view
                .reporter
                .tolerate(diagnostic.label(span, "defined here"));
        }
    }
}

pub fn report_too_early(reporter: &Reporter, name: Name, used: Span, given: Span, event: &str) {
    let message = format!("`{name}` is used before {event}");
    let diagnostic = problem(
        &USED_TOO_EARLY,
        used,
        message,
        "move its declaration above this use",
    );
    reporter.report(diagnostic.label(given, "this comes too late"));
}
