//! Pointers, allocatables and array descriptors, laid out as gfortran lays them out.
//!
//! A descriptor is a row of 64-bit words: the address of the first element, an offset, the size of an
//! element, the rank and type, the unit of the strides, and then three words for each dimension.

use super::place::{Axis, Ownership, Place, unit_of_contiguous};
use super::type_numbers::type_field;
use crate::codegen::emitter::{DynamicType, Emitter};
use crate::codegen::ir::{Access, Builder, Register};
use crate::source::Name;
use crate::typed::{Declared, Program, descriptor_size};
use crate::value::Type;

/// In bytes.
const WORD: u64 = 8;
// Byte offsets in a descriptor, some of which a debugger is also told.
pub(super) const ADDRESS: u64 = 0;
pub(super) const OFFSET: u64 = 8;
pub const ELEMENT_SIZE: u64 = 16;
pub(super) const RANK_AND_TYPE: u64 = 24;
pub const UNIT: u64 = 32;
// Byte offsets in each dimension.
pub const STRIDE: u64 = 0;
pub const LOWER: u64 = 8;
pub const UPPER: u64 = 16;
/// A bit of the word at `RANK_AND_TYPE`, where gfortran keeps a version that is always zero. It says
/// that the word at `UNIT` is set, which gfortran does not always do for an assumed-shape dummy.
pub(super) const HAS_UNIT: i64 = 1;
/// Where the rank's byte and the type field are in that word.
pub(super) const RANK_SHIFT: i64 = 32;
pub(super) const TYPE_SHIFT: i64 = 40;

/// A pointer or allocatable itself, as against its data.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    /// Of a descriptor for an array, and of a bare address for a scalar.
    pub address: Register<'a>,
    pub ty: Type,
    pub rank: usize,
    pub length: SlotLength<'a>,
    pub allocatable: bool,
    pub contiguous: bool,
    /// How its data is accessed.
    pub access: Access,
    pub name: Name,
}

#[derive(Clone, Copy)]
pub enum SlotLength<'a> {
    /// Neither a CHARACTER nor polymorphic.
    None,
    Fixed(Register<'a>),
    /// The address where the length or the dynamic type is kept.
    Deferred(Register<'a>),
}

/// What the strides in a descriptor count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strides {
    Elements,
    /// The unit that the descriptor gives, as for a pointer to `b%a`.
    Units,
}

/// The word of a descriptor that holds the rank and the type.
pub fn type_code(program: &Program, ty: Type, rank: usize) -> i64 {
    (rank as i64) << RANK_SHIFT | type_field(program, ty) << TYPE_SHIFT
}

/// Stack space for a pointer or allocatable that has no data yet.
pub fn empty_slot_storage<'a>(
    emitter: &Emitter<'a>,
    declared: &Declared,
    name: &str,
) -> Register<'a> {
    let ir = &emitter.ir;
    let size = emitter.program.storage_size(declared).unwrap_or(0);
    let address = ir.alloca_bytes(size, WORD, name);
    ir.fill(address, 0, ir.size(size));
    address
}

/// Read-only zeros, enough for a descriptor of any rank. They describe no data, and no elements.
pub fn empty_descriptor<'a>(ir: &Builder<'a>) -> Register<'a> {
    const SYMBOL: &str = ".absent";
    const GREATEST_RANK: usize = 15;
    match ir.module.get_global(SYMBOL) {
        Some(global) => global.as_pointer_value().into(),
        None => {
            let zeros = ir.bytes_type(descriptor_size(GREATEST_RANK)).const_zero();
            ir.constant(SYMBOL, zeros, WORD)
        }
    }
}

impl<'a> Slot<'a> {
    /// A variable or component at `address`. `length` is its length or, if that is deferred, the address of
    /// its length. Without one, a deferred length is kept in the slot's last word.
    pub fn new(
        emitter: &Emitter<'a>,
        address: Register<'a>,
        declared: &Declared,
        length: Option<Register<'a>>,
        name: Name,
    ) -> Self {
        let ir = &emitter.ir;
        let length = match (declared.has_deferred_size(), length) {
            (true, Some(kept_at)) => SlotLength::Deferred(kept_at),
            (true, None) => SlotLength::Deferred(ir.field(address, declared.slot_size(), "length")),
            (false, Some(length)) => SlotLength::Fixed(length),
            (false, None) => match declared.constant_length() {
                Some(length) => SlotLength::Fixed(ir.size(length)),
                None => SlotLength::None,
            },
        };
        Self {
            address,
            ty: declared.ty,
            rank: declared.rank(),
            length,
            allocatable: declared.allocatable,
            contiguous: declared.allocatable || declared.contiguous,
            access: Access::Data,
            name,
        }
    }

    /// An uninitialized pointer on the stack that could point at `place`.
    fn for_place(ir: &Builder<'a>, place: &Place<'a>) -> Self {
        let rank = place.axes.len();
        let size = if rank == 0 {
            WORD
        } else {
            descriptor_size(rank)
        };
        Self {
            address: ir.alloca_bytes(size, WORD, "descriptor"),
            ty: place.ty,
            rank,
            length: place.length.map_or(SlotLength::None, SlotLength::Fixed),
            allocatable: false,
            contiguous: false,
            access: place.access,
            name: place.name,
        }
    }

    /// How the address, bounds and length are accessed. VOLATILE applies to them as to the data.
    fn own_access(&self) -> Access {
        if self.access == Access::Volatile {
            Access::Volatile
        } else {
            Access::Descriptor
        }
    }

    fn read_word(&self, ir: &Builder<'a>, offset: u64, what: &str) -> Register<'a> {
        let name = format!("{}.{what}", self.name);
        let field = ir.field(self.address, offset, "");
        ir.load_as(self.own_access(), ir.index_type(), field, &name)
    }

    fn write_word(&self, ir: &Builder<'a>, offset: u64, value: Register<'a>) {
        ir.store_as(self.own_access(), ir.field(self.address, offset, ""), value);
    }

    /// Null if the slot is disassociated or unallocated.
    pub fn data_address(&self, ir: &Builder<'a>) -> Register<'a> {
        let address = ir.load_as(
            self.own_access(),
            ir.address_type(),
            self.address,
            &self.name,
        );
        if self.allocatable && self.rank > 0 {
            ir.mark_allocated(address)
        } else {
            address
        }
    }

    pub fn has_data(&self, ir: &Builder<'a>) -> Register<'a> {
        ir.is_not_zero(self.data_address(ir))
    }

    pub fn nullify(&self, ir: &Builder<'a>) {
        self.write_word(ir, ADDRESS, ir.null());
    }

    /// The length that a CHARACTER has now, or the dynamic type of what is polymorphic.
    pub fn current_length(&self, emitter: &Emitter<'a>) -> Option<Register<'a>> {
        let ir = &emitter.ir;
        match self.length {
            SlotLength::None => None,
            SlotLength::Fixed(length) => Some(length),
            SlotLength::Deferred(kept_at) => {
                let kept = ir.load_as(self.own_access(), ir.index_type(), kept_at, "length");
                if !self.ty.is_polymorphic() {
                    return Some(kept);
                }
                // So NULLIFY and DEALLOCATE need not reset the type, and zeros are a slot without data.
                let declared = DynamicType::declared(emitter, self.ty);
                Some(ir.select(self.has_data(ir), kept, declared.word))
            }
        }
    }

    /// The data of a pointer or allocatable as it is now.
    pub fn dereference(&self, emitter: &Emitter<'a>) -> Place<'a> {
        let strides = if self.contiguous {
            Strides::Elements
        } else {
            Strides::Units
        };
        self.read(emitter, strides)
    }

    /// The data that a descriptor describes.
    pub fn read(&self, emitter: &Emitter<'a>, strides: Strides) -> Place<'a> {
        let ir = &emitter.ir;
        let address = self.data_address(ir);
        let length = self.current_length(emitter);
        let axes = (0..self.rank)
            .map(|dimension| self.read_axis(ir, dimension))
            .collect();
        let unit = if strides == Strides::Units && self.rank > 0 {
            self.read_word(ir, UNIT, "unit")
        } else {
            unit_of_contiguous(emitter, self.ty, length, self.rank)
        };
        Place {
            address,
            ty: self.ty,
            length,
            axes,
            unit,
            contiguous: self.contiguous || self.rank == 0,
            access: self.access,
            alias_scope: None,
            ownership: Ownership::Borrowed,
            name: self.name,
        }
    }

    fn read_axis(&self, ir: &Builder<'a>, dimension: usize) -> Axis<'a> {
        let start = descriptor_size(dimension);
        let lower = self.read_word(ir, start + LOWER, "lower");
        let upper = self.read_word(ir, start + UPPER, "upper");
        let extent = ir.extent_of_existing(lower, upper);
        let stride = if self.contiguous && dimension == 0 {
            ir.index(1)
        } else {
            self.read_word(ir, start + STRIDE, "stride")
        };
        Axis::new(lower, extent, stride)
    }

    /// Makes this slot describe `place`.
    pub fn point_to(&self, emitter: &Emitter<'a>, place: &Place<'a>) {
        let ir = &emitter.ir;
        let place = &place.seen_as(emitter, self.ty);
        self.write_word(ir, ADDRESS, place.address);
        if let SlotLength::Deferred(kept_at) = self.length
            && let Some(length) = place.length
        {
            ir.store_as(self.own_access(), kept_at, length);
        }
        if self.rank == 0 {
            return;
        }
        // gfortran adds this offset to the sum of subscripts times strides. It may wrap.
        let mut offset = ir.index(0);
        for (dimension, axis) in place.axes.iter().enumerate() {
            let start = descriptor_size(dimension);
            self.write_word(ir, start + STRIDE, axis.stride);
            self.write_word(ir, start + LOWER, axis.lower);
            self.write_word(ir, start + UPPER, axis.upper(ir));
            offset = ir.wrapping_subtract(offset, ir.wrapping_multiply(axis.lower, axis.stride));
        }
        self.write_word(ir, OFFSET, offset);
        self.write_word(ir, ELEMENT_SIZE, place.element_size(emitter));
        let code = type_code(emitter.program, place.ty, self.rank);
        self.write_word(ir, RANK_AND_TYPE, ir.index(code));
        self.write_word(ir, UNIT, place.unit);
    }
}

impl<'a> Place<'a> {
    /// A new descriptor of an array that has no vector subscript.
    pub fn descriptor(&self, emitter: &Emitter<'a>) -> Register<'a> {
        let slot = Slot::for_place(&emitter.ir, self);
        slot.point_to(emitter, self);
        slot.address
    }

    /// A new descriptor for an assumed-shape dummy that must not be given a copy.
    pub fn descriptor_with_unit(&self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let address = self.descriptor(emitter);
        let code = ir.index(type_code(emitter.program, self.ty, self.axes.len()) | HAS_UNIT);
        ir.store_as(
            Access::Descriptor,
            ir.field(address, RANK_AND_TYPE, ""),
            code,
        );
        address
    }

    /// In such a dummy, takes the unit from its descriptor if the caller set it.
    pub fn take_unit_of(&mut self, ir: &Builder<'a>, descriptor: Register<'a>) {
        let read = |offset, name| {
            let field = ir.field(descriptor, offset, "");
            ir.load_as(Access::Descriptor, ir.index_type(), field, name)
        };
        let has_unit = ir.and(read(RANK_AND_TYPE, "type"), ir.index(HAS_UNIT));
        self.unit = ir.select(ir.is_not_zero(has_unit), read(UNIT, "unit"), self.unit);
    }
}
