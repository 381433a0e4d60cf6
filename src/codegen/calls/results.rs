//! The caller's side of a result that is not passed by value: its size, its storage and its release.

use super::Passed;
use super::uses::{self, Uses};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Cleanup, Reference, SlotLength};
use crate::typed::{Call, Declared, Length, Procedure, Role, Variable};

impl<'a> Generator<'a> {
    /// Evaluates the specification of a result or a dummy as the callee would: with its dummies standing
    /// for these arguments, and with its other variables as a new instance would have them.
    ///
    /// ```fortran
    /// recursive function f(n) result(r)
    ///   integer :: w(n), r(size(w))
    ///   print *, f(n - 1)    ! this `w` has n - 1 elements
    /// ```
    pub fn as_callee<T>(
        &mut self,
        procedure: &Procedure,
        declared: &Declared,
        passed: &[Passed],
        evaluate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let program = self.program;
        let mut uses = Uses::new(program);
        uses.specification(procedure, declared);
        let mut needed = uses.variables;
        needed.retain(|&id| uses::belongs_to(program, id, procedure));
        // Under recursion the caller has bindings of the same variables, which do not hold here.
        let mut hidden = Vec::new();
        let mut missing = Vec::new();
        for &id in &needed {
            let binding = self.local.bindings.remove(&id);
            hidden.push((id, binding, self.local.passed.remove(&id)));
            match procedure
                .dummies
                .iter()
                .position(|&dummy| dummy == Some(id))
            {
                Some(position) => _ = self.local.passed.insert(id, passed[position]),
                None if program[id].role == Role::Dummy => missing.push(id),
                None => {}
            }
        }
        let missing = std::mem::replace(&mut self.local.missing, missing);
        let independence = self.local.independence.take();
        // Bound here, where the registers dominate all that follows.
        for &id in &needed {
            if self.local.passed.contains_key(&id) {
                self.binding(id);
            }
        }
        let value = evaluate(self);
        self.local.missing = missing;
        self.local.independence = independence;
        for (id, binding, passed) in hidden.into_iter().rev() {
            self.local.bindings.remove(&id);
            self.local.passed.remove(&id);
            self.local
                .bindings
                .extend(binding.map(|binding| (id, binding)));
            self.local.passed.extend(passed.map(|passed| (id, passed)));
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
