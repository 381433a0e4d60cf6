//! Actual arguments, and how each dummy comes to see its own.

use super::declarations::Scope;
use super::machine::Object;
use super::place::Place;
use super::storage::Association;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{Argument, Bounds, Call, Declared, Expression, Intent, Variable, VariableId};
use crate::value::Type;

impl Folder<'_> {
    /// One for each dummy.
    pub(super) fn actuals(&mut self, call: &Call) -> Outcome<Vec<Object>> {
        let mut actuals = Vec::with_capacity(call.arguments.len());
        for (position, argument) in call.arguments.iter().enumerate() {
            actuals.push(match (argument, call.dummy(self.program, position)) {
                (Argument::Value(value), Some(dummy)) => self.actual(value, dummy)?,
                (Argument::Value(_), None) => return Err(Failure::AlreadyReported),
                (Argument::Absent | Argument::AlternateReturn(_), _) => Object::Absent,
            });
        }
        Ok(actuals)
    }

    fn actual(&mut self, mut given: &Expression, dummy: &Variable) -> Outcome<Object> {
        while let Some(conditional) = given.as_conditional() {
            given = self.chosen_branch(conditional)?;
        }
        let declared = &dummy.declared;
        // An element of a named constant may start a sequence.
        if declared.rank() > 0 && given.unfolded().as_designator().is_some() {
            given = given.unfolded();
        }
        let whole = given.whole(self.program);
        if declared.is_assumed_rank() && whole.is_some_and(Declared::is_assumed_size) {
            let feature = "a call that passes an assumed-size array to an assumed-rank dummy";
            return Err(self.cannot_run(given.span, feature));
        }
        let object = self.object(given)?;
        let association = match object {
            Object::Absent if dummy.optional => return Ok(object),
            Object::Slot(_) if declared.is_indirect() => return Ok(object),
            Object::Slot(slot)
                if dummy.optional && matches!(slot.get(), None | Some(Association::Null)) =>
            {
                return Ok(Object::Absent);
            }
            _ if declared.ty == Type::Procedure => {
                Association::Procedure(self.procedure_of(given)?)
            }
            _ => Association::Target(self.dereference(given, object)?),
        };
        // A target that goes to a POINTER dummy gets a pointer of its own.
        if declared.pointer {
            let slot = self.new_slot(given.span, None)?;
            slot.set(Some(association));
            return Ok(Object::Slot(slot));
        }
        Ok(match association {
            Association::Target(place) => Object::Data(place),
            Association::Procedure(closure) => Object::Procedure(closure),
            Association::Owned(_) | Association::Null => Object::Absent,
        })
    }

    /// Gives a dummy, which so far stands for its bare argument, its own type, length and bounds. `span` is the call.
    pub(super) fn associate_dummy(
        &mut self,
        span: Span,
        id: VariableId,
        scope: &mut Scope,
    ) -> Outcome<()> {
        let dummy = &self.program[id];
        let declared = &dummy.declared;
        let is_output = dummy.intent == Some(Intent::Out);
        let actual = match self.machine.find(id) {
            Some(Object::Data(place)) => self.seen_as(place, declared.ty)?,
            Some(Object::Slot(slot)) => {
                // NULL() may stand for an allocatable too.
                if is_output || declared.allocatable && slot.data().is_none() {
                    slot.set(None);
                }
                return Ok(());
            }
            _ => return Ok(()),
        };
        let takes_sequence = matches!(declared.bounds, Bounds::Explicit(_));
        let is_scattered = takes_sequence && !actual.is_contiguous();
        let mut place = actual.clone();
        if dummy.by_value || is_scattered || actual.is_listed() {
            place = self.duplicate(span, &actual)?;
            if !dummy.by_value && dummy.intent != Some(Intent::In) {
                scope.copied_back.push((actual, place.clone()));
            }
        }
        let place = match &declared.bounds {
            Bounds::Explicit(_) => self.sequence(span, dummy, place)?,
            _ => self.with_own_bounds(span, dummy, place)?,
        };
        if is_output {
            self.reset(span, &place)?;
        }
        self.machine.bind(id, Object::Data(place));
        Ok(())
    }

    /// For a scalar or an array that takes its shape from its argument.
    fn with_own_bounds(
        &mut self,
        span: Span,
        dummy: &Variable,
        mut place: Place,
    ) -> Outcome<Place> {
        let declared = &dummy.declared;
        if !declared.is_assumed_rank() && declared.rank() != place.rank() {
            return Err(Failure::AlreadyReported);
        }
        if let Some(length) = self.explicit_length(declared)? {
            let given = place.element.length;
            if length > given || length < given && place.rank() > 0 {
                let name = dummy.name;
                let message = format!("`{name}` has length {length}, but its argument has {given}");
                return Err(self.unsuitable(span, message));
            }
            place.element = self.element_of(declared.ty, length);
        }
        let mut lower = Vec::new();
        if let Bounds::Assumed(bounds) = &declared.bounds {
            for bound in bounds {
                lower.push(self.integer(bound)?);
            }
        }
        Ok(place.rebased(&lower))
    }

    /// An explicit-shape or assumed-size dummy lays its own shape over the elements from its argument on.
    fn sequence(&mut self, span: Span, dummy: &Variable, start: Place) -> Outcome<Place> {
        let declared = &dummy.declared;
        let element = match self.explicit_length(declared)? {
            Some(length) => self.element_of(declared.ty, length),
            None => start.element,
        };
        let available = start.sequence_end.wrapping_sub(start.offset);
        let given = available.checked_div(element.bytes).unwrap_or(start.size());
        let mut bounds = self.explicit_bounds(declared)?;
        if declared.is_assumed_size()
            && let [others @ .., (_, last)] = &mut bounds[..]
        {
            let extents = others.iter().map(|&(_, extent)| extent);
            *last = given.div_ceil(extents.fold(1, u64::saturating_mul).max(1));
        }
        let mut place = Place::new(start.storage, start.offset, element, &bounds);
        if declared.is_assumed_size() {
            place.sequence_end = start.sequence_end;
        } else if place.total_bytes() > available {
            let name = dummy.name;
            let size = place.size();
            let message = format!("`{name}` has {size} elements, but its argument has {given}");
            return Err(self.unsuitable(span, message));
        }
        Ok(place)
    }
}
