//! The order within a specification part: a declaration may use only what is specified before it.
//!
//! Drafts are worked out on demand, in any order, so these checks compare places in the source.

use super::{Draft, Flag, Initial};
use crate::sema::prelude::*;
use crate::sema::units::stands_after;

/// Where a variable or constant gets its type, its bounds and its value. Each is nowhere if no statement gives it.
#[derive(Clone, Copy, Default)]
pub(in crate::sema) struct Milestones {
    typed: Span,
    shaped: Span,
    defined: Span,
}

impl Milestones {
    pub(super) fn of(draft: &Draft) -> Self {
        let defined = match draft.initial {
            Some(Initial::Value(value)) if draft.flags.has(Flag::Parameter) => value.span,
            Some(Initial::Enumerator(..)) => draft.name.span,
            _ => Span::NOWHERE,
        };
        let typed = draft.type_spec.map_or(Span::NOWHERE, |_| draft.name.span);
        let shaped = if draft.flags.has(Flag::Array) {
            draft.place_of(&[Flag::Array])
        } else {
            Span::NOWHERE
        };
        Self {
            typed,
            shaped,
            defined,
        }
    }
}

impl Analysis<'_> {
    /// Whether `used` stands before `given` in the specification part that is being analysed.
    fn is_too_early(&self, used: Span, given: Span, scope: ScopeId) -> bool {
        if used.start >= given.start && self.tables[scope].statements_by_offset.is_empty() {
            return false;
        }
        let current = self
            .enclosing()
            .find(|&scope| self.tables[scope].kind != ScopeKind::Construct);
        let Some(part) = self
            .parts
            .get(&scope)
            .filter(|part| !part.order_is_free && current == Some(scope))
        else {
            return false;
        };
        let (statements, by_offset) = (
            part.specifications,
            &self.tables[scope].statements_by_offset,
        );
        let position = |inner: Span| {
            let is_before = |statement: &ast::Specification| statement.span.start <= inner.start;
            match by_offset[..] {
                [] => statements.partition_point(is_before).checked_sub(1),
                _ => by_offset[..by_offset.partition_point(|&index| is_before(&statements[index]))]
                    .last()
                    .copied(),
            }
        };
        position(used)
            .zip(position(given))
            .is_some_and(|(own, other)| (own, used.start) < (other, given.start))
    }

    /// Offsets alone give the order unless a file is included, which has offsets of its own.
    pub(super) fn note_statement_order(&mut self, statements: &[ast::Specification]) {
        if !statements.is_sorted_by_key(|statement| statement.span.start) {
            let by_offset = &mut self.here_mut().statements_by_offset;
            by_offset.extend(0..statements.len());
            by_offset.sort_by_key(|&index| statements[index].span.start);
        }
    }

    fn report_too_early(&mut self, name: Name, used: Span, given: Span, event: &str) {
        let message = format!("`{name}` is used before {event}");
        let diagnostic = problem(
            &USED_TOO_EARLY,
            used,
            message,
            "move its declaration above this use",
        );
        self.report(diagnostic.label(given, "this comes too late"));
    }

    /// Checks any use of a variable or a named constant.
    pub fn check_specified_before(&mut self, id: VariableId, used: Span) {
        let (details, variable) = (*self.details(id), &self.program[id]);
        let is_constant = details.milestones.defined != Span::NOWHERE;
        if self.is_too_early(used, details.milestones.defined, details.scope)
            || is_constant && self.is_strict() && self.is_in_result_type(used, details.scope)
        {
            self.report_too_early(
                variable.name,
                used,
                details.milestones.defined,
                "it is defined",
            );
        } else if !variable.target && variable.declared.ty != Type::Procedure {
            // A pointer may be initialized to a target that is declared later.
            self.check_typed_before(id, used);
        }
    }

    /// A specification function needs an explicit interface, which it lacks above its interface block.
    pub fn check_interface_given_before(&mut self, function: Symbol, used: Span) {
        let (name, given) = match function {
            Symbol::Procedure(id) if matches!(self.program[id].kind, ProcedureKind::External) => {
                (self.program[id].name, self.program[id].span)
            }
            Symbol::Variable(id) if let Some(interface) = self.program[id].declared.interface => (
                self.program[id].name,
                self.program[id].span.max(self.program[interface].span),
            ),
            _ => return,
        };
        let declares = |part: &super::SpecificationPart| {
            part.drafts
                .clone()
                .any(|index| self.drafts[index].name.name == name)
        };
        if self.is_strict()
            && self.is_too_early(used, given, self.scope)
            && self.parts.get(&self.scope).is_some_and(declares)
        {
            self.report_too_early(name, used, given, "its interface is given");
        }
    }

    /// Whether `used` is in the FUNCTION statement of the unit being declared, as `k` is in `real(k) function f()`.
    fn is_in_result_type(&self, used: Span, scope: ScopeId) -> bool {
        let Some(part) = self.parts.get(&scope).filter(|part| !part.order_is_free) else {
            return false;
        };
        let prefix = part.result_type;
        prefix.is_some_and(|prefix| prefix.start <= used.start && used.end <= prefix.end)
    }

    /// A later declaration may only confirm the implicit type.
    fn check_typed_before(&mut self, id: VariableId, used: Span) {
        let details = self.details(id);
        if self.is_strict() && self.is_too_early(used, details.milestones.typed, details.scope) {
            self.check_confirms_type(id, used);
        }
    }

    /// The same for a use in a statement function, which is not among the specifications.
    pub fn check_typed_before_statement(&mut self, id: VariableId, used: Span, unit: &ast::Unit) {
        let Milestones { typed, defined, .. } = self.details(id).milestones;
        let is_late = |given| stands_after(unit, used, given);
        if self.is_strict() && is_late(defined) {
            self.report_too_early(self.program[id].name, used, defined, "it is defined");
        } else if self.is_strict() && is_late(typed) {
            self.check_confirms_type(id, used);
        }
    }

    fn check_confirms_type(&mut self, id: VariableId, used: Span) {
        let (details, name) = (*self.details(id), self.program[id].name);
        let facts = |declared: &Declared| (declared.ty, declared.constant_length());
        let own = facts(&self.program[id].declared);
        let confirms = self.has_implicit_type(name)
            && facts(&self.implicit_type(Identifier { name, span: used })) == own;
        if !confirms && own.0 != Type::Error {
            self.report_too_early(name, used, details.milestones.typed, "it is given its type");
        }
    }

    /// Checks a use that needs the bounds of an array.
    pub fn check_shaped_before(&mut self, array: &Expression) {
        let Some(id) = array
            .as_designator()
            .map(|array| array.variable)
            .filter(|_| self.is_strict())
        else {
            return;
        };
        let details = *self.details(id);
        if self.is_too_early(array.span, details.milestones.shaped, details.scope) {
            self.report_too_early(
                self.program[id].name,
                array.span,
                details.milestones.shaped,
                "it is given its bounds",
            );
        }
    }

    /// A PARAMETER statement settles the type and shape of its constants.
    pub(super) fn check_complete_before_value(&mut self, id: VariableId) {
        let (details, name) = (*self.details(id), self.program[id].name);
        let Milestones {
            typed,
            shaped,
            defined,
        } = details.milestones;
        let is_late = |this: &Self, given| {
            this.is_strict() && this.is_too_early(defined, given, details.scope)
        };
        let (late, what) = if is_late(self, shaped) {
            (shaped, "bounds")
        } else if is_late(self, typed)
            && !(self.has_implicit_type(name)
                && self.implicit_type(Identifier { name, span: typed }).ty
                    == self.program[id].declared.ty)
        {
            (typed, "a new type")
        } else {
            return;
        };
        // Without an implicit type, the PARAMETER statement is already wrong on its own.
        let span = if what == "bounds" || self.has_implicit_type(name) {
            late
        } else {
            defined
        };
        let message = format!("`{name}` is given {what} after its value");
        let diagnostic = problem(
            &USED_TOO_EARLY,
            span,
            message,
            "move the declaration above the PARAMETER statement",
        );
        self.report(
            diagnostic
                .label(defined, "the value")
                .label(late, "this comes too late"),
        );
    }

    /// Only a pointer or allocatable component may name a type that is defined later.
    pub(super) fn check_type_defined_before(&mut self, ty: Type, used: Span) {
        let Type::Derived(id) = ty else { return };
        let DerivedType { name, span, .. } = self.program[id];
        if self.is_too_early(used, span, self.scope) && self.parts[&self.scope].types.contains(&id)
        {
            let message = format!("the type `{name}` is used before it is defined");
            let diagnostic = problem(
                &USED_TOO_EARLY,
                used,
                message,
                "move its definition above this use",
            );
            self.tolerate(diagnostic.label(span, "defined here"));
        }
    }
}
