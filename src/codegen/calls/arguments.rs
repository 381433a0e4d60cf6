//! Actual arguments: addresses, descriptors, and copies in and out.

use super::Passed;
use super::signature::is_passed_by_value;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Cleanup, Place, Reference, SlotLength};
use crate::typed::{Bounds, Expression, ExpressionKind, Intent, Length, Role, Variable};
use crate::value::{Binary, Type};

impl<'a> Generator<'a> {
    pub fn absent(&self) -> Passed {
        Passed { address: self.ir.null(), length: None, present: Some(self.ir.flag(false)) }
    }

    /// `dummy` is known if the interface is explicit. `copy` passes a variable as if it were in parentheses.
    pub fn pass(&mut self, actual: &'a Expression, dummy: Option<&'a Variable>, copy: bool) -> Passed {
        let ir = self.ir;
        let mut present = self.presence(actual);
        let mut passed = match (dummy, &actual.kind) {
            (Some(dummy), _) if dummy.declared.is_indirect() => self.pass_slot(actual, dummy),
            (_, ExpressionKind::Null) => return self.absent(),
            _ if actual.ty == Type::Procedure => self.pass_procedure(actual),
            _ => {
                let mut place = match self.slot(actual) {
                    Some(slot) => {
                        let mut place = self.dereference(&slot);
                        // To an optional dummy, a pointer or allocatable without data is absent.
                        if dummy.is_some_and(|dummy| dummy.optional) {
                            let has_data = ir.is_not_zero(place.address);
                            place
                                .axes
                                .iter_mut()
                                .for_each(|axis| axis.extent = ir.select(has_data, axis.extent, ir.index(0)));
                            present = Some(has_data);
                        }
                        place
                    }
                    None => self.argument_place(actual, dummy),
                };
                if let (Some(present), [first, ..]) = (present, &mut place.axes[..]) {
                    first.extent = ir.select(present, first.extent, ir.index(0));
                }
                if copy || dummy.is_some_and(|dummy| dummy.by_value && !is_passed_by_value(dummy)) {
                    place.length =
                        place.length.map(|length| ir.select(present.unwrap_or(ir.flag(true)), length, ir.index(0)));
                    place = self.materialize(&place.into());
                }
                self.pass_data(&place, dummy, self.may_be_written(actual, dummy) && !place.has_vector_subscript())
            }
        };
        if let Some(present) = present {
            passed.address = ir.select(present, passed.address, ir.null());
        }
        Passed { present, ..passed }
    }

    /// A variable itself, or a copy of a value that the callee cannot disturb by changing a variable.
    fn argument_place(&mut self, actual: &'a Expression, dummy: Option<&Variable>) -> Place {
        // An element of a constant array may start a sequence of elements.
        let starts_sequence = dummy.is_none_or(|dummy| dummy.declared.rank() > 0);
        if let Some(element) =
            actual.unfolded().as_designator().filter(|named| starts_sequence && !named.parts.is_empty())
        {
            return self.place(element);
        }
        let is_own = matches!(
            actual.kind,
            ExpressionKind::Designator(_)
                | ExpressionKind::Constant(_)
                | ExpressionKind::Folded { .. }
                | ExpressionKind::Call(_)
                | ExpressionKind::StructureConstructor(_)
                | ExpressionKind::Binary(Binary::Concatenate, ..)
        );
        if is_own || actual.rank() > 0 {
            return self.stored(actual);
        }
        let value = self.whole_scalar(actual);
        self.copy_to_temporary(value, actual.ty)
    }

    fn may_be_written(&self, actual: &Expression, dummy: Option<&Variable>) -> bool {
        let is_variable = match &actual.kind {
            ExpressionKind::Designator(designator) => {
                let variable = &self.program[designator.variable];
                let through_pointer = designator.declarations(self.program).any(|declared| declared.pointer);
                through_pointer || !matches!(variable.role, Role::Constant(_)) && variable.intent != Some(Intent::In)
            }
            ExpressionKind::Call(call) => call.returns_pointer(self.program),
            _ => false,
        };
        is_variable && dummy.is_none_or(|dummy| dummy.intent != Some(Intent::In))
    }

    pub fn pass_data(&mut self, place: &Place, dummy: Option<&Variable>, written: bool) -> Passed {
        let Some(dummy) = dummy.filter(|dummy| matches!(dummy.declared.bounds, Bounds::Assumed(_))) else {
            return (&self.contiguous(place, written)).into();
        };
        let mut place =
            if dummy.declared.contiguous { self.contiguous(place, written) } else { self.in_elements(place, written) };
        place.axes.iter_mut().for_each(|axis| axis.lower = self.ir.index(1));
        Passed { address: self.descriptor(&place), ..(&place).into() }
    }

    fn pass_slot(&mut self, actual: &'a Expression, dummy: &Variable) -> Passed {
        let (ir, declared) = (self.ir, &dummy.declared);
        let slot = self.slot(actual).unwrap_or_else(|| {
            // NULL(), or a target for an INTENT(IN) pointer.
            let address = self.empty_slot_storage(declared, "pointer");
            let mut slot = self.slot_at(address, declared, None, dummy.name);
            if declared.ty == Type::Character && !matches!(declared.length, Length::Deferred) {
                slot.length = SlotLength::Deferred(ir.spill(ir.size(actual.length.unwrap_or(0)), "length"));
            }
            self.point_at(&slot, actual, &[]);
            slot
        });
        let length = match (&declared.length, slot.length) {
            (Length::Deferred, SlotLength::Deferred(at)) => Some(at),
            (Length::Deferred, SlotLength::Fixed(length)) => Some(ir.spill(length, "length")),
            _ => self.slot_length(&slot),
        };
        Passed { address: slot.address, length, present: None }
    }

    fn pass_procedure(&mut self, actual: &'a Expression) -> Passed {
        let (program, address) = (self.program, self.procedure_address(actual));
        let (interface, given) = match &actual.kind {
            ExpressionKind::Procedure(id) => (Some(*id), None),
            ExpressionKind::Designator(named) => {
                (named.whole(program).and_then(|declared| declared.interface), self.passed_length(actual))
            }
            _ => (None, None),
        };
        let result = interface.and_then(|id| program[id].result).map(|result| &program[result].declared);
        let length = result.filter(|result| result.ty == Type::Character).map(|result| {
            result.constant_length().map(|length| self.ir.size(length)).or(given).unwrap_or(self.ir.index(0))
        });
        Passed { address, length, present: None }
    }

    /// The hidden length that came with a dummy function.
    pub fn passed_length(&mut self, procedure: &Expression) -> Option<Register> {
        match self.binding(procedure.as_designator()?.variable).reference {
            Reference::Data(place) if place.ty == Type::Procedure => place.length,
            _ => None,
        }
    }

    pub fn procedure_address(&mut self, procedure: &'a Expression) -> Register {
        match &procedure.kind {
            ExpressionKind::Procedure(id) => self.callable_address(*id, procedure.span),
            ExpressionKind::Null | ExpressionKind::Constant(_) | ExpressionKind::Folded { .. } => self.ir.null(),
            _ => self.variable_place(procedure).address,
        }
    }

    /// The same elements without gaps. If that takes a copy and it is `written`, it goes back when the
    /// current scope ends.
    pub fn contiguous(&mut self, place: &Place, written: bool) -> Place {
        if place.contiguous {
            return place.clone();
        }
        self.copy_unless(self.is_contiguous(place), place, written)
    }

    /// The same elements with strides that count elements, as gfortran's assumed-shape dummies and
    /// libgfortran expect.
    pub fn in_elements(&mut self, place: &Place, written: bool) -> Place {
        let (ir, size) = (self.ir, self.element_size(place.ty, place.length));
        if place.has_vector_subscript() {
            return self.contiguous(place, false);
        }
        if place.unit == size {
            return place.clone();
        }
        let divisor = ir.maximum(size, ir.index(1));
        let (usable, scale) = (ir.is_zero(ir.remainder(place.unit, divisor)), ir.divide(place.unit, divisor));
        let mut result = self.copy_unless(usable, place, written);
        for (axis, original) in result.axes.iter_mut().zip(&place.axes) {
            axis.stride = ir.select(usable, ir.multiply(original.stride, scale), axis.stride);
        }
        Place { contiguous: false, ..result }
    }

    /// A contiguous place at the same address if `usable` holds, and else at a copy.
    fn copy_unless(&mut self, usable: Register, place: &Place, written: bool) -> Place {
        let ir = self.ir;
        let mut copy = Place {
            access: place.access,
            ..self.place_at(ir.null(), place.ty, place.length, &place.extents(), &place.name)
        };
        if ir.known(usable) == Some(-1) {
            return Place { address: place.address, ..copy };
        }
        let copy_in = |this: &mut Self| {
            let address = this.allocate(this.byte_count(&copy));
            this.copy_bits(&Place { address, ..copy.clone() }, place);
            vec![address]
        };
        let copied = ir.not(usable);
        copy.address = self.either(copied, "copy.in", copy_in, |_| vec![ir.null()])[0];
        self.defer(Cleanup::Free(copy.address));
        if written {
            self.defer(Cleanup::CopyBack { copied, copy: copy.clone(), original: place.clone() });
        }
        Place { address: ir.select(usable, place.address, copy.address), ..copy }
    }
}
