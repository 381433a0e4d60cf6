//! What a variable or a component is: data itself, or a pointer or allocatable that leads to data.

use super::descriptor::Slot;
use super::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Access;
use crate::value::DerivedId;

#[derive(Clone)]
pub enum Reference<'a> {
    Data(Place<'a>),
    Slot(Slot<'a>),
}

impl<'a> Reference<'a> {
    /// The component at position `index` of a scalar of type `ty`.
    pub fn component(
        emitter: &Emitter<'a>,
        parent: &Place<'a>,
        ty: DerivedId,
        index: usize,
    ) -> Self {
        let ir = &emitter.ir;
        let component = &emitter.program[ty].components[index];
        let declared = &component.declared;
        let address = ir.field(parent.address, component.offset, &component.name);
        let access = if parent.access == Access::Volatile {
            Access::Volatile
        } else {
            Access::Data
        };
        if declared.is_indirect() {
            let slot = Slot::new(emitter, address, declared, None, component.name);
            return Reference::Slot(Slot { access, ..slot });
        }
        let length = declared.constant_length().map(|length| ir.size(length));
        let shape = declared.shape();
        let extents = shape
            .extents()
            .iter()
            .map(|extent| ir.size(extent.unwrap_or(0)));
        let extents: Vec<_> = extents.collect();
        let mut place = Place::new(
            emitter,
            address,
            declared.ty,
            length,
            &extents,
            &component.name,
        );
        place.set_constant_lower_bounds(ir, declared);
        Reference::Data(Place { access, ..place })
    }

    /// The data, which for a pointer or allocatable is what it holds now.
    pub fn data(self, emitter: &Emitter<'a>) -> Place<'a> {
        match self {
            Reference::Data(place) => place,
            Reference::Slot(slot) => slot.dereference(emitter),
        }
    }
}
