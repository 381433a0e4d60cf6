//! Pointers, allocatables and array descriptors, laid out as gfortran lays them out.

use super::{Axis, Place};
use crate::codegen::Generator;
use crate::codegen::ir::{Access, Register};
use crate::source::Name;
use crate::typed::{Declared, Length, descriptor_size};
use crate::value::Type;

use descriptor_fields::{ELEMENT_SIZE, LOWER, OFFSET, RANK_AND_TYPE, STRIDE, UNIT, UPPER};

/// Also read by a debugger.
pub mod descriptor_fields {
    // Byte offsets in a descriptor. The address of the first element is at 0.
    pub const OFFSET: u64 = 8;
    pub const ELEMENT_SIZE: u64 = 16;
    pub const RANK_AND_TYPE: u64 = 24;
    pub const UNIT: u64 = 32;
    // Byte offsets in each dimension.
    pub const STRIDE: u64 = 0;
    pub const LOWER: u64 = 8;
    pub const UPPER: u64 = 16;
}
/// A bit of the word at `RANK_AND_TYPE`, where gfortran keeps a version that is always zero. It says
/// that the word at `UNIT` is set, which gfortran does not always do for an assumed-shape dummy.
const HAS_UNIT: i64 = 1;

/// A pointer or allocatable itself, as against its data.
#[derive(Clone, Copy)]
pub struct Slot {
    /// Of a descriptor for an array, and of a bare address for a scalar.
    pub address: Register,
    pub ty: Type,
    pub rank: usize,
    pub length: SlotLength,
    pub allocatable: bool,
    pub contiguous: bool,
    /// How its data is accessed.
    pub access: Access,
    pub name: Name,
}

impl Slot {
    /// How the address, bounds and length are accessed. VOLATILE applies to them as to the data.
    fn own_access(&self) -> Access {
        if self.access == Access::Volatile {
            Access::Volatile
        } else {
            Access::Descriptor
        }
    }
}

#[derive(Clone, Copy)]
pub enum SlotLength {
    None,
    Fixed(Register),
    /// The address where the length is kept.
    Deferred(Register),
}

/// The word of a descriptor that holds the rank and the type.
pub fn type_code(ty: Type, rank: usize) -> i64 {
    let code = match ty {
        Type::Integer(_) => 1,
        Type::Logical(_) => 2,
        Type::Real(_) => 3,
        Type::Complex(_) => 4,
        Type::Character(_) => 6,
        _ => 5,
    };
    (rank as i64) << 32 | code << 40
}

impl Generator<'_> {
    /// A variable or component at `address`. A deferred length is kept after the rest unless given.
    pub fn slot_at(
        &self,
        address: Register,
        declared: &Declared,
        length: Option<Register>,
        name: Name,
    ) -> Slot {
        let rank = declared.rank();
        let length = match (&declared.length, length) {
            (Length::Deferred, Some(kept_at)) => SlotLength::Deferred(kept_at),
            (Length::Deferred, None) => {
                let offset = self.program.storage_size(declared).unwrap_or(16) - 8;
                SlotLength::Deferred(self.ir.field(address, offset, "length"))
            }
            (_, Some(length)) => SlotLength::Fixed(length),
            _ => declared
                .constant_length()
                .map_or(SlotLength::None, |length| {
                    SlotLength::Fixed(self.ir.size(length))
                }),
        };
        let (ty, allocatable) = (declared.ty, declared.allocatable);
        let contiguous = allocatable || declared.contiguous;
        Slot {
            address,
            ty,
            rank,
            length,
            allocatable,
            contiguous,
            access: Access::Data,
            name,
        }
    }

    /// Stack space for a pointer or allocatable that has no data yet.
    pub fn empty_slot_storage(&self, declared: &Declared, name: &str) -> Register {
        let size = self.program.storage_size(declared).unwrap_or(0);
        let address = self.ir.alloca_bytes(size, 8, name);
        self.ir.fill(address, 0, self.ir.size(size));
        address
    }

    /// A pointer on the stack that could point at `place`.
    pub fn slot_for(&self, place: &Place) -> Slot {
        let rank = place.axes.len();
        let address = self.ir.alloca_bytes(
            if rank == 0 { 8 } else { descriptor_size(rank) },
            8,
            "descriptor",
        );
        let length = place.length.map_or(SlotLength::None, SlotLength::Fixed);
        let (ty, access, name) = (place.ty, place.access, place.name);
        Slot {
            address,
            ty,
            rank,
            length,
            allocatable: false,
            contiguous: false,
            access,
            name,
        }
    }

    /// A new descriptor of an array that has no vector subscript.
    pub fn descriptor(&mut self, place: &Place) -> Register {
        let slot = self.slot_for(place);
        self.point(&slot, place);
        slot.address
    }

    /// A new descriptor for an assumed-shape dummy that must not be given a copy.
    pub fn descriptor_with_unit(&mut self, place: &Place) -> Register {
        let ir = self.ir;
        let address = self.descriptor(place);
        let code = ir.index(type_code(place.ty, place.axes.len()) | HAS_UNIT);
        let field = ir.field(address, RANK_AND_TYPE, "");
        ir.store_as(Access::Descriptor, field, code);
        address
    }

    /// The unit of the array `place` that such a dummy got, by the descriptor at `address`.
    pub fn unit_of_dummy(&self, address: Register, place: &Place) -> Register {
        let ir = self.ir;
        let read = |offset, name| {
            let field = ir.field(address, offset, "");
            ir.load_as(Access::Descriptor, ir.index_type(), field, name)
        };
        let has_unit = ir.and(read(RANK_AND_TYPE, "type"), ir.index(HAS_UNIT));
        ir.select(ir.is_not_zero(has_unit), read(UNIT, "unit"), place.unit)
    }

    /// Null if the slot is disassociated or unallocated.
    pub fn data_address(&self, slot: &Slot) -> Register {
        let address = self.ir.load_as(
            slot.own_access(),
            self.ir.address_type(),
            slot.address,
            &slot.name,
        );
        if slot.allocatable && slot.rank > 0 {
            self.ir.mark_allocated(address)
        } else {
            address
        }
    }

    pub fn has_data(&self, slot: &Slot) -> Register {
        self.ir.is_not_zero(self.data_address(slot))
    }

    pub fn nullify(&self, slot: &Slot) {
        self.ir
            .store_as(slot.own_access(), slot.address, self.ir.null());
    }

    pub fn slot_length(&self, slot: &Slot) -> Option<Register> {
        match slot.length {
            SlotLength::None => None,
            SlotLength::Fixed(length) => Some(length),
            SlotLength::Deferred(at) => {
                Some(
                    self.ir
                        .load_as(slot.own_access(), self.ir.index_type(), at, "length"),
                )
            }
        }
    }

    /// The data of a pointer or allocatable as it is now.
    pub fn dereference(&self, slot: &Slot) -> Place {
        self.read_descriptor(slot, !slot.contiguous)
    }

    /// Only a pointer's descriptor may count its strides in anything but elements.
    pub fn read_descriptor(&self, slot: &Slot, has_unit: bool) -> Place {
        let ir = self.ir;
        let read = |offset, what| {
            let name = format!("{}.{what}", slot.name);
            ir.load_as(
                slot.own_access(),
                ir.index_type(),
                ir.field(slot.address, offset, ""),
                &name,
            )
        };
        let (address, length) = (self.data_address(slot), self.slot_length(slot));
        let axis = |dimension| {
            let start = descriptor_size(dimension);
            let lower = read(start + LOWER, "lower");
            let extent = self.extent_of_existing(lower, read(start + UPPER, "upper"));
            let stride = if slot.contiguous && dimension == 0 {
                ir.index(1)
            } else {
                read(start + STRIDE, "stride")
            };
            Axis {
                lower,
                extent,
                stride,
                vector: None,
            }
        };
        let axes = (0..slot.rank).map(axis).collect();
        let unit = if has_unit && slot.rank > 0 {
            read(UNIT, "unit")
        } else {
            self.element_size(slot.ty, length)
        };
        let contiguous = slot.contiguous || slot.rank == 0;
        Place {
            address,
            ty: slot.ty,
            length,
            axes,
            unit,
            contiguous,
            access: slot.access,
            variable: None,
            name: slot.name,
        }
    }

    /// Makes a slot describe `place`.
    pub fn point(&mut self, slot: &Slot, place: &Place) {
        let ir = self.ir;
        let write = |offset, value| {
            ir.store_as(slot.own_access(), ir.field(slot.address, offset, ""), value)
        };
        write(0, place.address);
        if let (SlotLength::Deferred(at), Some(length)) = (slot.length, place.length) {
            ir.store_as(slot.own_access(), at, length);
        }
        if slot.rank == 0 {
            return;
        }
        // gfortran adds this offset to the sum of subscripts times strides. It may wrap.
        let mut offset = ir.index(0);
        for (dimension, axis) in place.axes.iter().enumerate() {
            let start = descriptor_size(dimension);
            write(start + STRIDE, axis.stride);
            write(start + LOWER, axis.lower);
            write(start + UPPER, self.upper_bound(axis));
            offset = ir.wrapping_subtract(offset, ir.wrapping_multiply(axis.lower, axis.stride));
        }
        write(OFFSET, offset);
        write(ELEMENT_SIZE, self.element_size(place.ty, place.length));
        write(RANK_AND_TYPE, ir.index(type_code(place.ty, slot.rank)));
        write(UNIT, place.unit);
    }
}
