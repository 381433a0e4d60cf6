//! Descriptors whose rank is known only at run time, as that of an assumed-rank dummy is.
//!
//! A [`Place`] has a register for each dimension, so it cannot hold such an array. Everything here
//! reads the descriptor itself, in loops over its dimensions.

use super::descriptor::{
    ADDRESS, ELEMENT_SIZE, HAS_UNIT, LOWER, OFFSET, RANK_AND_TYPE, RANK_SHIFT, STRIDE, TYPE_SHIFT,
    UNIT, UPPER, type_code,
};
use super::place::Place;
use super::type_numbers::{TYPE_FIELD_MASK, type_field};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Access, Builder, Register};
use crate::scalarize::CopyBack;
use crate::typed::{ASSUMED_RANK, Declared, descriptor_size};
use crate::value::Type;

const RANK_MASK: i64 = 0xff;

#[derive(Clone, Copy)]
pub struct AnyRank<'a> {
    pub descriptor: Register<'a>,
    pub rank: Register<'a>,
    pub holder: Holder,
}

/// What a descriptor belongs to, which decides how some of its words are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Pointer,
    Allocatable,
    /// Its lower bounds are one, and it may describe an assumed-size array.
    Other,
}

/// One dimension. The stride is in bytes, and the last extent of an assumed-size array is -1.
pub struct Dimension<'a> {
    pub lower: Register<'a>,
    pub extent: Register<'a>,
    pub stride: Register<'a>,
}

impl Holder {
    pub fn of(declared: &Declared) -> Self {
        if declared.pointer {
            Holder::Pointer
        } else if declared.allocatable {
            Holder::Allocatable
        } else {
            Holder::Other
        }
    }
}

impl<'a> AnyRank<'a> {
    /// The descriptor at `descriptor`, of a dummy that is declared so.
    pub fn of(ir: &Builder<'a>, descriptor: Register<'a>, declared: &Declared) -> Self {
        let mut array = Self {
            descriptor,
            rank: ir.size(declared.rank() as u64),
            holder: Holder::of(declared),
        };
        if declared.is_assumed_rank() {
            array.rank = array.header_part(ir, RANK_SHIFT, RANK_MASK);
        }
        array
    }

    /// A descriptor on the stack with room for any rank, and nothing in it yet.
    pub fn on_stack(ir: &Builder<'a>, rank: Register<'a>, holder: Holder) -> Self {
        Self {
            descriptor: ir.alloca_bytes(descriptor_size(ASSUMED_RANK), 8, "descriptor"),
            rank,
            holder,
        }
    }

    /// A new descriptor of a scalar, or of an array that has no vector subscript.
    pub fn of_place(emitter: &Emitter<'a>, place: &Place<'a>) -> Self {
        if place.axes.is_empty() {
            return Self::of_scalar(emitter, place);
        }
        Self {
            descriptor: place.descriptor_with_unit(emitter),
            rank: emitter.ir.size(place.axes.len() as u64),
            holder: Holder::Other,
        }
    }

    /// A descriptor of rank zero.
    pub fn of_scalar(emitter: &Emitter<'a>, place: &Place<'a>) -> Self {
        let ir = &emitter.ir;
        let scalar = Self::on_stack(ir, ir.index(0), Holder::Other);
        let code = ir.index(type_field(emitter.program, place.ty));
        let size = place.element_size(emitter);
        scalar.set_header(ir, code, size, size);
        scalar.set_data(ir, place.address);
        scalar
    }

    pub fn data(self, ir: &Builder<'a>) -> Register<'a> {
        let field = ir.field(self.descriptor, ADDRESS, "");
        ir.load_as(Access::Descriptor, ir.address_type(), field, "data")
    }

    pub fn set_data(self, ir: &Builder<'a>, address: Register<'a>) {
        write(ir, self.descriptor, ADDRESS, address);
    }

    pub fn element_size(self, ir: &Builder<'a>) -> Register<'a> {
        read(ir, self.descriptor, ELEMENT_SIZE)
    }

    pub fn set_element_size(self, ir: &Builder<'a>, size: Register<'a>) {
        write(ir, self.descriptor, ELEMENT_SIZE, size);
    }

    /// See [`super::type_numbers`].
    pub fn type_field(self, ir: &Builder<'a>) -> Register<'a> {
        self.header_part(ir, TYPE_SHIFT, TYPE_FIELD_MASK)
    }

    fn header_part(self, ir: &Builder<'a>, shift: i64, mask: i64) -> Register<'a> {
        let word = read(ir, self.descriptor, RANK_AND_TYPE);
        ir.and(ir.shift_right(word, ir.index(shift)), ir.index(mask))
    }

    /// Bytes in a stride of one.
    pub fn unit(self, ir: &Builder<'a>) -> Register<'a> {
        let given = read(ir, self.descriptor, UNIT);
        match self.holder {
            Holder::Pointer => given,
            Holder::Allocatable => self.element_size(ir),
            Holder::Other => {
                let header = read(ir, self.descriptor, RANK_AND_TYPE);
                let has_unit = ir.is_not_zero(ir.and(header, ir.index(HAS_UNIT)));
                ir.select(has_unit, given, self.element_size(ir))
            }
        }
    }

    /// Writes all but the address and the dimensions.
    pub fn set_header(
        self,
        ir: &Builder<'a>,
        type_field: Register<'a>,
        element_size: Register<'a>,
        unit: Register<'a>,
    ) {
        let rank = ir.shift_left(self.rank, ir.index(RANK_SHIFT));
        let ty = ir.shift_left(type_field, ir.index(TYPE_SHIFT));
        let header = ir.or(ir.or(rank, ty), ir.index(HAS_UNIT));
        write(ir, self.descriptor, OFFSET, ir.index(0));
        write(ir, self.descriptor, ELEMENT_SIZE, element_size);
        write(ir, self.descriptor, RANK_AND_TYPE, header);
        write(ir, self.descriptor, UNIT, unit);
    }

    pub fn set_rank_and_type(self, emitter: &Emitter<'a>, ty: Type) {
        let ir = &emitter.ir;
        let rank = ir.shift_left(self.rank, ir.index(RANK_SHIFT));
        let header = ir.or(rank, ir.index(type_code(emitter.program, ty, 0)));
        write(ir, self.descriptor, RANK_AND_TYPE, header);
    }

    /// `number` counts from zero.
    pub fn dimension(self, ir: &Builder<'a>, number: Register<'a>) -> Dimension<'a> {
        let words = self.words_of(ir, number);
        let lower = read(ir, words, LOWER);
        let difference = ir.plus(ir.subtract(read(ir, words, UPPER), lower), 1);
        let mut dimension = Dimension {
            lower,
            extent: ir.at_least_zero(difference),
            stride: ir.wrapping_multiply(read(ir, words, STRIDE), self.unit(ir)),
        };
        if self.holder == Holder::Other {
            let is_last = ir.equal(ir.plus(number, 1), self.rank);
            let is_open = ir.and(is_last, ir.equal(difference, ir.index(-1)));
            dimension.lower = ir.index(1);
            dimension.extent = ir.select(is_open, difference, dimension.extent);
        }
        dimension
    }

    /// Follows [`Self::set_header`], whose unit divides the stride, once for each dimension.
    pub fn set_dimension(self, ir: &Builder<'a>, number: Register<'a>, dimension: Dimension<'a>) {
        let words = self.words_of(ir, number);
        let unit = ir.maximum(read(ir, self.descriptor, UNIT), ir.index(1));
        let stride = ir.divide(dimension.stride, unit);
        let upper = ir.add(dimension.lower, ir.plus(dimension.extent, -1));
        write(ir, words, STRIDE, stride);
        write(ir, words, LOWER, dimension.lower);
        write(ir, words, UPPER, upper);
        let skipped = ir.wrapping_multiply(dimension.lower, stride);
        let offset = ir.wrapping_subtract(read(ir, self.descriptor, OFFSET), skipped);
        write(ir, self.descriptor, OFFSET, offset);
    }

    /// Marks the array as being of assumed size.
    pub fn leave_last_extent_open(self, ir: &Builder<'a>) {
        let words = self.words_of(ir, ir.plus(self.rank, -1));
        write(ir, words, UPPER, ir.plus(read(ir, words, LOWER), -2));
    }

    pub fn is_assumed_size(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let last_is_open = || {
            let last = self.dimension(ir, ir.plus(self.rank, -1));
            ir.less(last.extent, ir.index(0))
        };
        let is_array = ir.is_not_zero(self.rank);
        emitter.either(is_array, "array", last_is_open, || ir.flag(false))
    }

    fn words_of(self, ir: &Builder<'a>, number: Register<'a>) -> Register<'a> {
        let each = ir.size(descriptor_size(1) - descriptor_size(0));
        let offset = ir.add(ir.size(descriptor_size(0)), ir.multiply(number, each));
        ir.offset(self.descriptor, offset, "dimension")
    }

    pub fn element_count(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let count = ir.spill(ir.index(1), "count");
        emitter.repeat(self.rank, "dimension", |number| {
            let extent = self.dimension(ir, number).extent;
            let so_far = ir.load(ir.index_type(), count, "count");
            ir.store(count, ir.wrapping_multiply(so_far, extent));
        });
        ir.load(ir.index_type(), count, "count")
    }

    pub fn is_contiguous(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let answer = ir.spill(ir.flag(true), "contiguous");
        let expected = ir.spill(self.element_size(ir), "expected");
        emitter.repeat(self.rank, "dimension", |number| {
            let dimension = self.dimension(ir, number);
            let stride = ir.load(ir.index_type(), expected, "expected");
            let takes_steps = ir.less(ir.index(1), dimension.extent);
            let has_gaps = ir.and(takes_steps, ir.not(ir.equal(dimension.stride, stride)));
            emitter.when(has_gaps, "gaps", || ir.store(answer, ir.flag(false)));
            ir.store(expected, ir.wrapping_multiply(stride, dimension.extent));
        });
        ir.load(ir.flag_type(), answer, "contiguous")
    }

    /// Whether both have the same elements in the same order. One of size zero matches nothing.
    pub fn is_same_storage(self, emitter: &Emitter<'a>, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let same_dimensions = || {
            let answer = ir.spill(ir.flag(true), "same");
            emitter.repeat(self.rank, "dimension", |number| {
                let one = self.dimension(ir, number);
                let another = other.dimension(ir, number);
                // The stride of a single element means nothing: `a(1:1:2)` is `a(1:1)`.
                let is_single = ir.equal(one.extent, ir.index(1));
                let in_step = ir.or(ir.equal(one.stride, another.stride), is_single);
                let same_extent = ir.equal(one.extent, another.extent);
                let has_elements = ir.is_not_zero(one.extent);
                let is_same = ir.and(ir.and(same_extent, has_elements), in_step);
                emitter.when(ir.not(is_same), "differs", || {
                    ir.store(answer, ir.flag(false))
                });
            });
            ir.load(ir.flag_type(), answer, "same")
        };
        let same_start = ir.equal(self.data(ir), other.data(ir));
        let is_alike = ir.and(same_start, ir.equal(self.rank, other.rank));
        emitter.either(is_alike, "alike", same_dimensions, || ir.flag(false))
    }

    /// The same array, described as a dummy that is neither a pointer nor allocatable expects it.
    pub fn for_plain_dummy(self, emitter: &Emitter<'a>) -> Self {
        let ir = &emitter.ir;
        let result = Self::on_stack(ir, self.rank, Holder::Other);
        result.set_data(ir, self.data(ir));
        result.set_header(
            ir,
            self.type_field(ir),
            self.element_size(ir),
            self.unit(ir),
        );
        emitter.repeat(self.rank, "dimension", |number| {
            let mut dimension = self.dimension(ir, number);
            dimension.lower = ir.index(1);
            result.set_dimension(ir, number, dimension);
        });
        result
    }

    /// The same elements without gaps. If that takes a copy, `back` says whether it goes back.
    pub fn made_contiguous(self, emitter: &Emitter<'a>, back: CopyBack) -> Self {
        let ir = &emitter.ir;
        let size = self.element_size(ir);
        let count = self.element_count(emitter);
        let has_gaps = ir.not(self.is_contiguous(emitter));
        let pack = || {
            let copy = emitter.allocate(ir.saturating_product(&[count, size]));
            emitter.repeat(count, "element", |number| {
                let packed = ir.offset(copy, ir.multiply(number, size), "packed");
                ir.copy(packed, self.element(emitter, number), size);
            });
            copy
        };
        let copy = emitter.either(has_gaps, "copy.in", pack, || ir.null());
        emitter.defer(move |emitter| emitter.free(copy));
        if back != CopyBack::Nothing {
            emitter.defer_copy_back(move |emitter| {
                emitter.when(has_gaps, "copy.out", || self.unpack(emitter, copy, back));
            });
        }
        let result = Self::on_stack(ir, self.rank, Holder::Other);
        result.set_data(ir, ir.select(has_gaps, copy, self.data(ir)));
        result.set_header(ir, self.type_field(ir), size, size);
        let next_stride = ir.spill(size, "stride");
        emitter.repeat(self.rank, "dimension", |number| {
            let mut dimension = self.dimension(ir, number);
            dimension.lower = ir.index(1);
            dimension.stride = ir.load(ir.index_type(), next_stride, "stride");
            let next = ir.wrapping_multiply(dimension.stride, dimension.extent);
            ir.store(next_stride, next);
            result.set_dimension(ir, number, dimension);
        });
        result
    }

    fn unpack(self, emitter: &Emitter<'a>, copy: Register<'a>, back: CopyBack) {
        let ir = &emitter.ir;
        let size = self.element_size(ir);
        emitter.repeat(self.element_count(emitter), "element", |number| {
            let packed = ir.offset(copy, ir.multiply(number, size), "packed");
            let original = self.element(emitter, number);
            if back == CopyBack::All {
                return ir.copy(original, packed, size);
            }
            // The original may be a constant. The loads are volatile as either may never have been set.
            emitter.repeat(size, "byte", |offset| {
                let byte = |start| ir.offset(start, offset, "byte");
                let old = ir.load_as(Access::Volatile, ir.byte_type(), byte(original), "old");
                let new = ir.load_as(Access::Volatile, ir.byte_type(), byte(packed), "new");
                let differs = ir.not(ir.equal(old, new));
                emitter.when(differs, "changed", || ir.store(byte(original), new));
            });
        });
    }

    /// The address of the element that comes `number` places after the first, in array element order.
    fn element(self, emitter: &Emitter<'a>, number: Register<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let address = ir.spill(self.data(ir), "element");
        let rest = ir.spill(number, "rest");
        emitter.repeat(self.rank, "dimension", |which| {
            let dimension = self.dimension(ir, which);
            let left = ir.load(ir.index_type(), rest, "rest");
            let bytes = ir.multiply(ir.remainder(left, dimension.extent), dimension.stride);
            let so_far = ir.load(ir.address_type(), address, "element");
            ir.store(address, ir.offset(so_far, bytes, "element"));
            ir.store(rest, ir.divide(left, dimension.extent));
        });
        ir.load(ir.address_type(), address, "element")
    }
}

fn read<'a>(ir: &Builder<'a>, start: Register<'a>, offset: u64) -> Register<'a> {
    let field = ir.field(start, offset, "");
    ir.load_as(Access::Descriptor, ir.index_type(), field, "")
}

fn write<'a>(ir: &Builder<'a>, start: Register<'a>, offset: u64, value: Register<'a>) {
    ir.store_as(Access::Descriptor, ir.field(start, offset, ""), value);
}
