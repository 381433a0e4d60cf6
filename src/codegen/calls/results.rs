//! The caller's side of a result that is not passed by value: its size, its storage and its release.

use super::Passed;
use super::uses::Uses;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Cleanup, Reference, SlotLength};
use crate::typed::Declared;
use crate::typed::{Call, Length, Procedure, Variable};

impl<'a> Generator<'a> {
    /// Evaluates the specification of a result or a dummy as the callee would, with its dummies standing for these arguments.
    pub fn as_callee<T>(
        &mut self,
        procedure: &Procedure,
        declared: &Declared,
        passed: &[Passed],
        evaluate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut outer = Vec::new();
        for (dummy, passed) in procedure.dummies.iter().zip(passed) {
            if let Some(dummy) = *dummy {
                outer.push((
                    dummy,
                    self.local.bindings.remove(&dummy),
                    self.local.passed.insert(dummy, *passed),
                ));
            }
        }
        // What is known of the caller's own dummies does not hold for these, even if they are the same variables.
        let own = (
            std::mem::take(&mut self.local.missing),
            self.local.independence.take(),
        );
        // Bound here, where the registers dominate all that follows.
        let mut uses = Uses::new(self.program);
        declared.for_each_specification(&mut |value| uses.expression(value));
        uses.variables
            .into_iter()
            .filter(|id| procedure.dummies.contains(&Some(*id)))
            .for_each(|id| drop(self.binding(id)));
        let value = evaluate(self);
        (self.local.missing, self.local.independence) = own;
        for (dummy, binding, passed) in outer {
            self.local.bindings.remove(&dummy);
            self.local.passed.remove(&dummy);
            self.local
                .bindings
                .extend(binding.map(|binding| (dummy, binding)));
            self.local
                .passed
                .extend(passed.map(|passed| (dummy, passed)));
        }
        value
    }

    /// Makes room for a result that is not passed by value.
    pub(super) fn result_storage(
        &mut self,
        call: &'a Call,
        result: &'a Variable,
        passed: &[Passed],
    ) -> Reference {
        let (ir, declared) = (self.ir, &result.declared);
        let address = if declared.is_indirect() {
            self.empty_slot_storage(declared, &result.name)
        } else {
            ir.null()
        };
        let assumed = call
            .callee
            .pointer()
            .filter(|_| matches!(declared.length, Length::Assumed));
        let length = assumed.and_then(|through| self.passed_length(through));
        match self.as_callee(&self.program[call.procedure()], declared, passed, |this| {
            this.describe(result, address, length)
        }) {
            Reference::Data(place) => {
                Reference::Data(self.temporary(place.ty, place.length, &place.extents()))
            }
            slot => slot,
        }
    }

    /// The first argument of a function that gives its result through one, and the length that follows it.
    pub(super) fn hidden_result(&mut self, storage: &Reference) -> (Register, Option<Register>) {
        match storage {
            Reference::Data(place) if place.axes.is_empty() => (place.address, place.length),
            Reference::Data(place) => (self.descriptor(place), place.length),
            Reference::Slot(slot) => match slot.length {
                SlotLength::Deferred(at) => (slot.address, Some(at)),
                _ => (slot.address, self.slot_length(slot)),
            },
        }
    }

    /// Keeps a result until the scope ends. `address` is what a scalar pointer or allocatable came back as.
    pub(super) fn take_result(&mut self, storage: &Reference, address: Option<Register>) {
        match storage {
            Reference::Data(place) => self.own(place),
            Reference::Slot(slot) => {
                address
                    .into_iter()
                    .for_each(|address| self.ir.store(slot.address, address));
                if slot.allocatable {
                    self.defer(Cleanup::Deallocate(*slot));
                }
            }
        }
    }
}
