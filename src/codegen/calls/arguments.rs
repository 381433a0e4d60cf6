//! Actual arguments: what is passed for each sort of expression and dummy.

use super::Passed;
use super::convention::takes_copy;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Place, Reference, SlotLength};
use crate::scalarize::{CopyBack, copy_back};
use crate::typed::Declared;
use crate::typed::{Bounds, Expression, ExpressionKind, Length, Variable};
use crate::value::{Binary, Type};

impl<'a> Generator<'a> {
    pub fn absent(&self) -> Passed {
        Passed {
            address: self.ir.null(),
            length: None,
            present: Some(self.ir.flag(false)),
        }
    }

    /// `dummy` is known if the interface is explicit. `copy` passes a variable as if it were in parentheses.
    /// Also gives the data, if it is an array of known size.
    pub fn pass(
        &mut self,
        actual: &'a Expression,
        dummy: Option<&'a Variable>,
        copy: bool,
    ) -> (Passed, Option<Place>) {
        let (ir, mut present, mut array) = (self.ir, self.presence(actual), None);
        let passed = match (dummy, &actual.kind) {
            (Some(dummy), _) if dummy.declared.is_indirect() => self.pass_slot(actual, dummy),
            (_, ExpressionKind::Null) => return (self.absent(), None),
            _ if actual.ty == Type::Procedure => self.pass_procedure(actual),
            _ => {
                let slot = self.slot(actual);
                let mut place = match &slot {
                    Some(slot) => self.dereference(slot),
                    None => self.argument_place(actual, dummy),
                };
                // To an optional dummy, a pointer or allocatable without data is absent.
                if slot.is_some() && dummy.is_some_and(|dummy| dummy.optional) {
                    present = Some(ir.is_not_zero(place.address));
                }
                if let Some(present) = present {
                    place.axes.iter_mut().for_each(|axis| {
                        axis.extent = ir.select(present, axis.extent, ir.index(0))
                    });
                }
                if copy || dummy.is_some_and(takes_copy) {
                    place = self.copy_argument(place, present);
                }
                let whole = actual
                    .as_designator()
                    .and_then(|named| named.whole(self.program));
                array = (actual.rank() > 0 && !whole.is_some_and(Declared::is_assumed_size))
                    .then(|| place.clone());
                self.pass_data(&place, dummy, copy_back(self.program, actual, dummy))
            }
        };
        let address = present.map_or(passed.address, |present| {
            ir.select(present, passed.address, ir.null())
        });
        (
            Passed {
                address,
                present,
                ..passed
            },
            array,
        )
    }

    /// An absent string has no characters to copy.
    pub(super) fn copy_argument(&mut self, mut place: Place, present: Option<Register>) -> Place {
        let ir = self.ir;
        place.length = place
            .length
            .map(|length| ir.select(present.unwrap_or(ir.flag(true)), length, ir.index(0)));
        self.materialize(&place.into())
    }

    /// A variable itself, or a copy of a value that the callee cannot disturb by changing a variable.
    fn argument_place(&mut self, actual: &'a Expression, dummy: Option<&Variable>) -> Place {
        // An element of a constant array may start a sequence of elements.
        let starts_sequence = dummy.is_none_or(|dummy| dummy.declared.rank() > 0);
        if let Some(element) = actual
            .unfolded()
            .as_designator()
            .filter(|named| starts_sequence && !named.parts.is_empty())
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

    /// `back` applies if the dummy needs the elements to be copied together.
    pub fn pass_data(&mut self, place: &Place, dummy: Option<&Variable>, back: CopyBack) -> Passed {
        self.mark_volatile_use(place);
        let Some(dummy) = dummy.filter(|dummy| matches!(dummy.declared.bounds, Bounds::Assumed(_)))
        else {
            return (&self.contiguous(place, back)).into();
        };
        let takes_original =
            dummy.needs_original() && !dummy.declared.contiguous && !place.has_vector_subscript();
        let mut place = if takes_original {
            self.without_copy(place)
        } else if dummy.declared.contiguous {
            self.contiguous(place, back)
        } else {
            self.in_elements(place, back)
        };
        for axis in &mut place.axes {
            axis.lower = self.ir.index(1);
        }
        let address = if takes_original {
            self.descriptor_with_unit(&place)
        } else {
            self.descriptor(&place)
        };
        Passed {
            address,
            ..(&place).into()
        }
    }

    fn pass_slot(&mut self, actual: &'a Expression, dummy: &Variable) -> Passed {
        let (ir, declared) = (self.ir, &dummy.declared);
        let slot = self.slot(actual).unwrap_or_else(|| {
            // NULL(), or a target for an INTENT(IN) pointer.
            let address = self.empty_slot_storage(declared, "pointer");
            let mut slot = self.slot_at(address, declared, None, dummy.name);
            if declared.ty.is_character() && !matches!(declared.length, Length::Deferred) {
                slot.length =
                    SlotLength::Deferred(ir.spill(ir.size(actual.length.unwrap_or(0)), "length"));
            }
            self.point_at(&slot, actual, &[]);
            slot
        });
        let length = match (&declared.length, slot.length) {
            (Length::Deferred, SlotLength::Deferred(at)) => Some(at),
            (Length::Deferred, SlotLength::Fixed(length)) => Some(ir.spill(length, "length")),
            _ => self.slot_length(&slot),
        };
        Passed {
            address: slot.address,
            length,
            present: None,
        }
    }

    fn pass_procedure(&mut self, actual: &'a Expression) -> Passed {
        let (program, address) = (self.program, self.procedure_address(actual));
        let (interface, given) = match &actual.kind {
            ExpressionKind::Procedure(id) => (Some(*id), None),
            ExpressionKind::Designator(named) => (
                named.whole(program).and_then(|declared| declared.interface),
                self.passed_length(actual),
            ),
            _ => (None, None),
        };
        let result = interface
            .and_then(|id| program[id].result)
            .map(|result| &program[result].declared);
        let length = result
            .filter(|result| result.ty.is_character())
            .map(|result| {
                result
                    .constant_length()
                    .map(|length| self.ir.size(length))
                    .or(given)
                    .unwrap_or(self.ir.index(0))
            });
        Passed {
            address,
            length,
            present: None,
        }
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
            ExpressionKind::Null | ExpressionKind::Constant(_) | ExpressionKind::Folded { .. } => {
                self.ir.null()
            }
            _ => self.variable_place(procedure).address,
        }
    }
}
