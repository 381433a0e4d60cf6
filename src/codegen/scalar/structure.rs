//! Values of derived type: construction, default initialization, deep copies and deallocation.

use super::Value;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::{Place, Reference, Slot};
use crate::typed::{Expression, ExpressionKind};
use crate::value::{DerivedId, Type};

impl<'a> Generator<'a> {
    pub fn structure_constructor(&mut self, ty: Type, values: &'a [Expression]) -> Value {
        let place = self.temporary(ty, None, &[]);
        let Type::Derived(id) = ty else {
            return self.load(&place);
        };
        if self
            .program
            .has_component(ty, &|component| component.declared.is_indirect())
        {
            self.ir.fill(place.address, 0, self.byte_count(&place));
        }
        for (index, value) in values.iter().enumerate() {
            let is_null = value
                .value()
                .is_some_and(|value| value.uniform() == Some(crate::value::Scalar::Null));
            if is_null || matches!(value.kind, ExpressionKind::Null) {
                continue;
            }
            self.scoped(|this| match this.component(&place, id, index) {
                Reference::Slot(slot) if slot.allocatable => {
                    // An unallocated allocatable leaves the component unallocated.
                    let source = value
                        .as_designator()
                        .and_then(|designator| designator.whole(this.program));
                    let source = source
                        .filter(|source| source.allocatable)
                        .and_then(|_| this.slot(value));
                    let allocated =
                        source.map_or(this.ir.flag(true), |source| this.has_data(&source));
                    this.when(allocated, "allocated", |this| {
                        this.assign_allocatable(&slot, None, value)
                    });
                }
                Reference::Slot(slot) => this.point_at(&slot, value, &[]),
                Reference::Data(component) => {
                    let array = this.array(value);
                    this.initialize_array(&component, &array);
                }
            });
        }
        self.own(&place);
        self.load(&place)
    }

    pub fn needs_initialization(&self, ty: Type) -> bool {
        self.program.has_component(ty, &|component| {
            component.default.is_some() || component.declared.allocatable
        })
    }

    /// Applies default initialization, and marks allocatable components as unallocated.
    pub fn initialize_default(&mut self, place: &Place) {
        let (ir, Type::Derived(id)) = (self.ir, place.ty) else {
            return;
        };
        if self.needs_initialization(place.ty) {
            let (default, size) = (self.default_value(id), self.element_size(place.ty, None));
            self.for_each_place(place, |_, element| match default {
                Some(default) => ir.copy(element.address, default, size),
                None => ir.fill(element.address, 0, size),
            });
        }
    }

    /// Copies a value to a scalar that owns nothing yet.
    pub fn copy_structure(&mut self, place: &Place, source: Register) {
        self.ir.copy(place.address, source, self.byte_count(place));
        if !self.take_ownership(source) {
            self.duplicate_components(place);
        }
    }

    /// Assigns to a scalar with allocatable components. It may hold the source, or lie inside it.
    pub fn replace_structure(&mut self, place: &Place, source: Register) {
        let new = self.copy_to_temporary(Value::Structure(source), place.ty);
        self.take_ownership(new.address);
        self.free_components(place);
        self.ir
            .copy(place.address, new.address, self.byte_count(place));
    }

    /// After a copy of its bits, gives each element its own copy of each allocatable component.
    pub fn duplicate_components(&mut self, place: &Place) {
        self.for_each_owner(place, "duplicate", |this, component| match component {
            Reference::Data(inner) => this.duplicate_components(inner),
            Reference::Slot(slot) => this.when(this.has_data(slot), "allocated", |this| {
                let shared = this.dereference(slot);
                let bytes = this.byte_count(&shared);
                let own = Place {
                    address: this.allocate(bytes),
                    ..shared.clone()
                };
                this.ir.copy(own.address, shared.address, bytes);
                this.point(slot, &own);
                this.duplicate_components(&own);
            }),
        });
    }

    pub fn free_components(&mut self, place: &Place) {
        self.for_each_owner(place, "free", |this, component| match component {
            Reference::Data(inner) => this.free_components(inner),
            Reference::Slot(slot) => this.deallocate(slot),
        });
    }

    /// Frees what a pointer or allocatable holds, if anything.
    pub fn deallocate(&mut self, slot: &Slot) {
        if self.program.owns_memory(slot.ty) {
            self.when(self.has_data(slot), "allocated", |this| {
                this.free_components(&this.dereference(slot))
            });
        }
        self.free(self.data_address(slot));
        self.nullify(slot);
    }

    /// Applies `action` to each component that owns memory, in each element. It goes in one function
    /// for each type, which lets a type contain itself.
    fn for_each_owner(&mut self, place: &Place, verb: &str, action: fn(&mut Self, &Reference)) {
        let Type::Derived(id @ DerivedId(number)) = place.ty else {
            return;
        };
        if !self.program.owns_memory(place.ty) {
            return;
        }
        let name = format!("{verb}.{}.{number}", self.program[id].name);
        self.for_each_place(place, |this, element| {
            this.helper(&name, None, &[element.address], |this, given| {
                let parent = this.place_at(given[0], place.ty, None, &[], "value");
                for (index, component) in this.program[id].components.iter().enumerate() {
                    let declared = &component.declared;
                    if declared.allocatable
                        || !declared.pointer && this.program.owns_memory(declared.ty)
                    {
                        let component = this.component(&parent, id, index);
                        action(this, &component);
                    }
                }
                None
            });
        });
    }
}
