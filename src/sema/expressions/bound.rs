//! References to type-bound procedures and procedure components, which may be passed their object.

use crate::diagnostic::codes::expressions::COMPONENT;
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::bound_operations::check_one_meaning;
use crate::sema::checks::members::{find_binding, find_generic};
use crate::sema::checks::polymorphism::require_not_abstract;
use crate::sema::checks::resolution::{Reference, how_accepted, report_no_specific};
use crate::sema::queries::dummies_of;
use crate::sema::state::mentions::Named;
use crate::source::Span;
use crate::syntax::ast::{GenericName, GenericSpec, Identifier};
use crate::typed::{Binding, BoundObject, Callee, Expression, Part, ProcedureId, Program};
use crate::value::{DerivedId, Type};

/// A procedure to call, and all its actual arguments.
pub struct BoundCall {
    pub callee: Callee,
    pub actuals: Vec<ActualArgument>,
}

impl Analysis<'_> {
    /// `object%name(actuals)`, where `name` is a specific or generic binding of the type `id`.
    pub(super) fn bound_call(
        &mut self,
        object: Expression,
        id: DerivedId,
        name: Identifier,
        actuals: Vec<ActualArgument>,
    ) -> Option<BoundCall> {
        self.note_member(id, name);
        require_not_abstract(self.context(), object.ty, object.span)?;
        if actuals.iter().any(ActualArgument::is_error) {
            return None;
        }
        let slot = match find_binding(self.view(), id, name.name) {
            Some(slot) => slot,
            None => self.resolve_generic_binding(&object, id, name, &actuals)?,
        };
        self.note(name, Named::Binding(id, slot));
        let binding = self.completed_binding(id, slot);
        let callee = self.bound_callee(&object, &binding, slot, name.span);
        let actuals = match binding.passed {
            Some(position) => {
                with_object(self.program, binding.procedure, position, object, actuals)
            }
            None if object.rank() > 0 => {
                let message = format!("`{}` is NOPASS, so its object must be a scalar", name.name);
                return self
                    .reporter
                    .refuse(&COMPONENT, object.span, message, "take one element");
            }
            None => actuals,
        };
        Some(BoundCall { callee, actuals })
    }

    fn completed_binding(&mut self, id: DerivedId, slot: usize) -> Binding {
        let binding = self.program[id].extension.bindings[slot].clone();
        self.complete(binding.procedure);
        binding
    }

    /// A call is dispatched at run time only if the object may have a type that overrides the binding.
    fn bound_callee(
        &mut self,
        object: &Expression,
        binding: &Binding,
        slot: usize,
        span: Span,
    ) -> Callee {
        let interface = binding.procedure;
        self.note_reference(interface, span);
        if !object.ty.is_polymorphic() || !binding.is_overridable {
            return Callee::Direct(interface);
        }
        let object = match binding.passed {
            Some(position) => BoundObject::Passed(position),
            None => BoundObject::Unpassed(object.clone()),
        };
        Callee::Bound {
            interface,
            slot,
            object,
        }
    }

    fn resolve_generic_binding(
        &mut self,
        object: &Expression,
        id: DerivedId,
        name: Identifier,
        actuals: &[ActualArgument],
    ) -> Option<usize> {
        let slots = find_generic(self.view(), id, GenericName::Name(name.name))?
            .slots
            .clone();
        let mut best = None;
        let mut specifics = Vec::new();
        for slot in slots {
            let binding = self.completed_binding(id, slot);
            let mut all = actuals.to_vec();
            if let Some(position) = binding.passed {
                all = with_object(
                    self.program,
                    binding.procedure,
                    position,
                    object.clone(),
                    all,
                );
            }
            if let Some(reference) =
                how_accepted(self.program, self.comparer(), binding.procedure, &all)
                && best.is_none_or(|(earlier, _)| reference < earlier)
            {
                best = Some((reference, slot));
            }
            specifics.push(binding.procedure);
        }
        if best.is_none() {
            report_no_specific(self.context(), name, &specifics, actuals);
        }
        best.map(|(_, slot)| slot)
    }

    /// The procedure that defines an operator or assignment for these operands: from the type of an operand, or from an interface block.
    /// The outer `None` means that there is none, and the inner one an error.
    pub fn defined_callee(
        &mut self,
        generic: GenericName,
        operands: &[ActualArgument],
        at: Span,
    ) -> Option<Option<Callee>> {
        let written = written_operator(generic, operands, at);
        let bound = self.bound_operation(generic, operands, at);
        // As among the specifics of one generic, an elemental reference comes last.
        if !matches!(bound, Some((Reference::Plain, ..))) {
            let levels = self.view().generic_levels(generic);
            if let Some(specific) = self.resolve_generic(&levels, operands, at) {
                self.note_symbol(written, specific);
                return Some(self.callee(specific, at));
            }
        }
        let (_, object, slot) = bound?;
        let id = object.ty.derived_id()?;
        self.note(written, Named::Binding(id, slot));
        let binding = self.completed_binding(id, slot);
        Some(Some(self.bound_callee(object, &binding, slot, at)))
    }

    /// The operand whose declared type has a binding for an operation, and the slot of that binding.
    fn bound_operation<'o>(
        &mut self,
        generic: GenericName,
        operands: &'o [ActualArgument],
        at: Span,
    ) -> Option<(Reference, &'o Expression, usize)> {
        let mut best: Option<(Reference, &Expression, usize)> = None;
        let mut suitable = Vec::new();
        for (position, object) in operands
            .iter()
            .filter_map(ActualArgument::value)
            .enumerate()
        {
            let Some(id) = object.ty.derived_id() else {
                continue;
            };
            let slots = find_generic(self.view(), id, generic).map(|own| own.slots.clone());
            for slot in slots.unwrap_or_default() {
                let binding = self.completed_binding(id, slot);
                if binding.passed == Some(position)
                    && let Some(reference) =
                        how_accepted(self.program, self.comparer(), binding.procedure, operands)
                {
                    suitable.push((reference, binding.procedure));
                    if best.is_none_or(|(earlier, ..)| reference < earlier) {
                        best = Some((reference, object, slot));
                    }
                }
            }
        }
        if best.is_some() {
            self.check_rivals_of_binding(generic, operands, suitable, at);
        }
        best
    }

    /// `suitable` holds each binding that accepts the operands. Those of interface blocks are added here.
    fn check_rivals_of_binding(
        &mut self,
        generic: GenericName,
        operands: &[ActualArgument],
        mut suitable: Vec<(Reference, ProcedureId)>,
        at: Span,
    ) {
        let (reference, bound) = suitable.remove(0);
        for symbol in self.view().generic_levels(generic).concat() {
            if let Some(id) = self.interface_of(symbol)
                && let Some(reference) = how_accepted(self.program, self.comparer(), id, operands)
            {
                suitable.push((reference, id));
            }
        }
        // A dummy whose type is in error suits every operand.
        let is_sound = |id| {
            dummies_of(self.program, id)
                .iter()
                .all(|it| it.declared.ty != Type::Error)
        };
        for (way, rival) in suitable {
            if way == reference && is_sound(bound) && is_sound(rival) {
                check_one_meaning(self.context(), generic, [bound, rival], at);
            }
        }
    }

    /// `object%pointer(actuals)`, where `pointer` is the whole designator.
    pub(super) fn component_call(
        &mut self,
        object: Expression,
        pointer: Expression,
        actuals: Vec<ActualArgument>,
    ) -> Option<BoundCall> {
        let passed = match pointer
            .as_designator()
            .and_then(|designator| designator.parts.last())
        {
            Some(&Part::Component(id, position)) => self.program[id].passed_dummy(position),
            _ => None,
        };
        let callee = self.callee_through(pointer)?;
        if passed.is_some() {
            require_not_abstract(self.context(), object.ty, object.span)?;
        }
        let actuals = match passed {
            Some(position) => {
                with_object(self.program, callee.procedure(), position, object, actuals)
            }
            None => actuals,
        };
        Some(BoundCall { callee, actuals })
    }
}

/// An assignment is at its whole statement, so its `=` is taken to be all that lies between its sides.
fn written_operator(name: GenericName, operands: &[ActualArgument], at: Span) -> GenericSpec {
    let span = match (name, operands) {
        (GenericName::Assignment, [target, value]) => Span {
            start: target.span.end,
            end: value.span.start,
        },
        _ => at,
    };
    GenericSpec { name, span }
}

/// Adds the passed object to a list of arguments. With `pass(b)` and `f(a, b, c)`, `x%f(1, 2)` is `f(1, x, 2)`.
fn with_object(
    program: &Program,
    procedure: ProcedureId,
    position: usize,
    object: Expression,
    mut actuals: Vec<ActualArgument>,
) -> Vec<ActualArgument> {
    let mut object = ActualArgument::positional(object);
    let positional = actuals
        .iter()
        .take_while(|actual| actual.keyword.is_none())
        .count();
    if position > positional
        && let Some(&Some(dummy)) = program[procedure].dummies.get(position)
    {
        object.keyword = Some(Identifier {
            name: program[dummy].name,
            span: object.span,
        });
    }
    actuals.insert(position.min(positional), object);
    actuals
}
