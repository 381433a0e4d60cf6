//! Gives each variable its storage, and evaluates its specification expressions once, on entry.

use super::{Cleanup, Place, Slot};
use crate::codegen::Generator;
use crate::codegen::calls::Passed;
use crate::codegen::ir::{Access, Register};
use crate::typed::{Bounds, Declared, Expression, Intent, Length, Role, Variable, VariableId};
use crate::value::Type;

/// A larger local variable goes on the heap or, in a main program, in static memory.
pub const LARGEST_STACK_VARIABLE: u64 = 32 * 1024;

#[derive(Clone)]
pub struct Binding {
    pub reference: Reference,
    /// For an optional dummy.
    pub present: Option<Register>,
}

#[derive(Clone)]
pub enum Reference {
    Data(Place),
    Slot(Slot),
}

impl<'a> Generator<'a> {
    /// Locals are bound on entry. Dummies, static variables and loop indices are bound at first use.
    pub fn binding(&mut self, id: VariableId) -> Binding {
        if let Some(binding) = self.local.bindings.get(&id) {
            return binding.clone();
        }
        let variable = &self.program[id];
        let binding = if let Some(passed) = self.local.passed.remove(&id) {
            self.bind_passed(id, passed)
        } else if let Role::Constant(value) = &variable.role {
            Binding {
                reference: Reference::Data(self.named_constant(id, value)),
                present: None,
            }
        } else if self.is_static(id) {
            let address = self.static_address(id);
            // Not kept: the address of a deferred length may be computed by an instruction.
            return Binding {
                reference: self.describe(variable, address, None),
                present: None,
            };
        } else if variable.role == Role::Index {
            let address = self
                .ir
                .alloca(self.ir_type(variable.declared.ty), &variable.name);
            Binding {
                reference: self.describe(variable, address, None),
                present: None,
            }
        } else {
            // A callee's variable, whose shape or length a specification asks for. It has no data.
            let address = if variable.declared.is_indirect() {
                self.empty_descriptor()
            } else {
                self.ir.null()
            };
            return Binding {
                reference: self.describe(variable, address, None),
                present: None,
            };
        };
        self.local.bindings.insert(id, binding.clone());
        binding
    }

    pub fn bind(&mut self, id: VariableId, reference: Reference) {
        self.local.bindings.insert(
            id,
            Binding {
                reference,
                present: None,
            },
        );
    }

    pub fn whole_variable(&mut self, id: VariableId) -> Place {
        let reference = self.binding(id).reference;
        self.data_of(reference)
    }

    /// `given` is the hidden length of a dummy.
    pub fn declared_length(
        &mut self,
        declared: &'a Declared,
        given: Option<Register>,
    ) -> Option<Register> {
        match &declared.length {
            Length::None => None,
            Length::Explicit(length) => {
                let length = self.ir.clamp_to_index(self.specification(length));
                Some(self.ir.at_least_zero(length))
            }
            Length::Assumed => given.or(Some(self.ir.index(0))),
            Length::Deferred => given,
        }
    }

    /// A variable at `address`, with its length and explicit bounds evaluated here and now.
    pub fn describe(
        &mut self,
        variable: &'a Variable,
        address: Register,
        given_length: Option<Register>,
    ) -> Reference {
        let declared = &variable.declared;
        let length = self.declared_length(declared, given_length);
        let access = access_of(variable);
        if declared.is_indirect() {
            return Reference::Slot(Slot {
                access,
                ..self.slot_at(address, declared, length, variable.name)
            });
        }
        let (mut lower_bounds, mut extents) = (Vec::new(), Vec::new());
        match &declared.bounds {
            Bounds::Explicit(dimensions) => {
                for dimension in dimensions {
                    let lower = self.specification(&dimension.lower);
                    let upper = dimension
                        .upper
                        .as_ref()
                        .map_or(lower, |upper| self.specification(upper));
                    lower_bounds.push(self.ir.clamp_to_index(lower));
                    extents.push(self.extent(lower, upper));
                }
            }
            _ => extents.resize(declared.rank(), self.ir.index(0)),
        }
        let mut place = self.place_at(address, declared.ty, length, &extents, &variable.name);
        place
            .axes
            .iter_mut()
            .zip(lower_bounds)
            .for_each(|(axis, lower)| axis.lower = lower);
        Reference::Data(Place { access, ..place })
    }

    /// A bound or length. It is zero if it needs a dummy that only another ENTRY has.
    fn specification(&mut self, expression: &'a Expression) -> Register {
        let missing = &self.local.missing;
        let is_missing = &mut |part: &Expression| {
            part.as_designator()
                .is_some_and(|named| missing.contains(&named.variable))
        };
        if !missing.is_empty() && expression.contains(is_missing) {
            return self.ir.index(0);
        }
        self.scoped(|this| this.bound(expression))
    }

    fn bind_passed(&mut self, id: VariableId, passed: Passed) -> Binding {
        let (ir, variable) = (self.ir, &self.program[id]);
        let declared = &variable.declared;
        let present = variable.optional.then(|| {
            passed
                .present
                .unwrap_or_else(|| ir.is_not_zero(passed.address))
        });
        let mut passed = passed;
        if let Some(present) = present {
            // An absent dummy reads as empty, so that taking its shape or length is harmless.
            if declared.is_indirect() || matches!(declared.bounds, Bounds::Assumed(_)) {
                passed.address = ir.select(present, passed.address, self.empty_descriptor());
            }
            if let (Length::Deferred, Some(at)) = (&declared.length, passed.length) {
                passed.length = Some(ir.select(present, at, self.empty_descriptor()));
            }
        }
        let reference = match &declared.bounds {
            Bounds::Assumed(lower_bounds) => {
                let length = self.declared_length(declared, passed.length);
                let slot = self.slot_at(passed.address, declared, length, variable.name);
                let mut place = self.read_descriptor(
                    &Slot {
                        access: access_of(variable),
                        ..slot
                    },
                    false,
                );
                if variable.needs_original() && !declared.contiguous {
                    place.unit = self.unit_of_dummy(passed.address, &place);
                }
                for (axis, lower) in place.axes.iter_mut().zip(lower_bounds) {
                    axis.lower = ir.clamp_to_index(self.specification(lower));
                }
                Reference::Data(place)
            }
            _ if declared.ty == Type::Procedure && !declared.pointer => {
                Reference::Data(self.place_at(
                    passed.address,
                    declared.ty,
                    passed.length,
                    &[],
                    &variable.name,
                ))
            }
            _ => self.describe(variable, passed.address, passed.length),
        };
        Binding { reference, present }
    }

    /// Evaluates a dummy's specification, and resets it if it is INTENT(OUT).
    pub fn enter_dummy(&mut self, id: VariableId) {
        let (binding, variable) = (self.binding(id), &self.program[id]);
        if variable.intent != Some(Intent::Out) || variable.declared.is_assumed_size() {
            return;
        }
        if variable.declared.allocatable || self.needs_initialization(variable.declared.ty) {
            self.when(
                binding.present.unwrap_or(self.ir.flag(true)),
                "intent.out",
                |this| match &binding.reference {
                    Reference::Slot(slot) if slot.allocatable => this.deallocate(slot),
                    Reference::Slot(_) => {}
                    Reference::Data(place) => {
                        this.free_components(place);
                        this.initialize_default(place);
                    }
                },
            );
        }
    }

    /// Gives a local variable or a result storage that lasts until the current scope ends.
    pub fn enter_local(&mut self, id: VariableId) {
        let (ir, variable) = (self.ir, &self.program[id]);
        if self.is_static(id) {
            // A saved pointer or allocatable may still have a length that is evaluated on entry.
            if matches!(variable.declared.length, Length::Explicit(_))
                && variable.declared.constant_length().is_none()
            {
                let binding = self.binding(id);
                self.local.bindings.insert(id, binding);
            }
            return;
        }
        let declared = &variable.declared;
        let reference = if declared.is_indirect() {
            let address = self.empty_slot_storage(declared, &variable.name);
            self.describe(variable, address, None)
        } else {
            let mut reference = self.describe(variable, ir.null(), None);
            if let Reference::Data(place) = &mut reference {
                place.address = self.local_storage(variable, place);
                // gfortran makes these static, and old programs count on their starting as zeros.
                if self.is_of_main_program(id) && !(place.axes.is_empty() && is_plain(place.ty)) {
                    ir.fill(place.address, 0, self.byte_count(place));
                }
                self.initialize_default(place);
                self.store_start_value(variable, place);
            }
            reference
        };
        // A main program's variables are saved, and a result passes to the caller.
        if variable.role == Role::Local && !self.is_of_main_program(id) {
            match &reference {
                Reference::Slot(slot) if slot.allocatable => self.defer(Cleanup::Deallocate(*slot)),
                Reference::Slot(_) => {}
                Reference::Data(place) => self.own(place),
            }
        }
        self.bind(id, reference);
    }

    fn local_storage(&mut self, variable: &Variable, place: &Place) -> Register {
        let ir = self.ir;
        if let Some((group, offset)) = variable.shared {
            let start = self.local.groups.get(&group).copied().unwrap_or_else(|| {
                self.scoped_bytes(
                    ir.size(self.program[group].size),
                    16,
                    LARGEST_STACK_VARIABLE,
                    "equivalence",
                )
            });
            self.local.groups.insert(group, start);
            return ir.field(start, offset, &variable.name);
        }
        let count = self.element_count(place);
        let bytes = self.allocation_size(place.ty, place.length, &place.extents());
        match (ir.known(bytes), ir.known(count)) {
            (Some(bytes), Some(count))
                if bytes as u64 <= LARGEST_STACK_VARIABLE && is_plain(place.ty) =>
            {
                let element = self.ir_type(place.ty);
                let ty = if place.axes.is_empty() {
                    element
                } else {
                    ir.array_type(element, count as u64)
                };
                ir.alloca(ty, &variable.name)
            }
            _ => self.scoped_bytes(
                bytes,
                self.program.alignment_of(place.ty),
                LARGEST_STACK_VARIABLE,
                &variable.name,
            ),
        }
    }
}

fn is_plain(ty: Type) -> bool {
    !matches!(ty, Type::Character(_) | Type::Derived(_))
}

fn access_of(variable: &Variable) -> Access {
    let declared = &variable.declared;
    let may_be_retyped = variable.role != Role::Local
        || variable.shared.is_some()
        || variable.target
        || variable.asynchronous
        || declared.pointer;
    if variable.volatile {
        Access::Volatile
    } else if may_be_retyped || !is_plain(declared.ty) {
        Access::Data
    } else {
        Access::Typed
    }
}
