//! C descriptors: the `CFI_cdesc_t` of `ISO_Fortran_binding.h`, with gfortran's layout and numbers.
//!
//! A BIND(C) procedure takes one for each dummy that an address alone does not describe. The rest of
//! the generator knows only gfortran's own descriptors, so caller and callee each convert at the call.

use super::passing::Passed;
use crate::codegen::data::any_rank::{AnyRank, Dimension, Holder};
use crate::codegen::data::type_numbers::{c_type, c_type_of_field, field_of_c_type};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, IrType, Register};
use crate::scalarize::CopyBack;
use crate::typed::{ASSUMED_RANK, Bounds, Declared, Intent, Length, Procedure, Variable};
use crate::value::Type;

// Byte offsets. The address of the data is first.
const ELEMENT_SIZE: u64 = 8;
const VERSION: u64 = 16;
const RANK: u64 = 20;
const ATTRIBUTE: u64 = 21;
const TYPE: u64 = 22;
const DIMENSIONS: u64 = 24;
// In each dimension, after its lower bound.
const EXTENT: u64 = 8;
const STRIDE: u64 = 16;
const DIMENSION_SIZE: u64 = 24;

pub fn needs_c_descriptor(procedure: &Procedure, dummy: &Declared) -> bool {
    let is_described = dummy.is_indirect()
        || matches!(dummy.bounds, Bounds::Assumed(_) | Bounds::AssumedRank)
        || matches!(dummy.length, Length::Assumed);
    procedure.bind_c && is_described && dummy.ty != Type::Procedure
}

/// The caller's side: an argument as C expects it. An array comes here in a descriptor, whatever its
/// dummy's bounds. What the callee does to a pointer or an allocatable is read back after the call.
pub fn to_c_argument<'a>(
    emitter: &Emitter<'a>,
    dummy: &'a Variable,
    passed: Passed<'a>,
) -> Passed<'a> {
    let ir = &emitter.ir;
    let size = DIMENSIONS + DIMENSION_SIZE * ASSUMED_RANK as u64;
    let c = ir.alloca_bytes(size, 8, "c.descriptor");
    let present = is_present(ir, dummy, passed.address);
    emitter.when(present, "present", || {
        write_c(emitter, c, &dummy.declared, passed);
    });
    if may_be_reassociated(dummy) {
        emitter.defer_copy_back(move |emitter| {
            emitter.when(present, "present", || {
                read_c(emitter, c, &dummy.declared, passed);
            });
        });
    }
    Passed::new(ir.select(present, c, ir.null()), None)
}

/// The callee's side: an argument as the rest of the generator expects it.
pub fn from_c_argument<'a>(
    emitter: &Emitter<'a>,
    dummy: &'a Variable,
    c: Register<'a>,
) -> Passed<'a> {
    let ir = &emitter.ir;
    let declared = &dummy.declared;
    let present = is_present(ir, dummy, c);
    // An absent dummy reads as an array without elements.
    let own = AnyRank::on_stack(ir, ir.index(0), Holder::of(declared));
    ir.fill(
        own.descriptor,
        0,
        ir.size(crate::typed::descriptor_size(ASSUMED_RANK)),
    );
    let kept_length = declared
        .ty
        .is_character()
        .then(|| ir.spill(ir.index(0), "length"));
    let mut passed = Passed::new(own.descriptor, kept_length);
    emitter.when(present, "present", || read_c(emitter, c, declared, passed));
    if may_be_reassociated(dummy) {
        let mut at_end = passed;
        if !declared.has_deferred_size() {
            at_end.length = kept_length.map(|kept| ir.load(ir.index_type(), kept, "length"));
        }
        emitter.defer(move |emitter| {
            emitter.when(present, "present", || write_c(emitter, c, declared, at_end));
        });
    }
    if !declared.has_deferred_size() {
        passed.length = kept_length.map(|kept| ir.load(ir.index_type(), kept, "length"));
    }
    let has_explicit_bounds = matches!(declared.bounds, Bounds::Explicit(_));
    if is_plain_scalar(declared) || has_explicit_bounds {
        passed.address = own.data(ir);
    } else if declared.contiguous && !declared.is_indirect() {
        // A caller in C need not have closed the gaps.
        let back = match dummy.intent {
            Some(Intent::In) => CopyBack::Nothing,
            _ => CopyBack::Changes,
        };
        let array = AnyRank::of(ir, own.descriptor, declared);
        passed.address = array.made_contiguous(emitter, back).descriptor;
    }
    passed.only_if(ir, dummy.optional.then_some(present))
}

fn is_present<'a>(ir: &Builder<'a>, dummy: &Variable, address: Register<'a>) -> Register<'a> {
    if dummy.optional {
        ir.is_not_zero(address)
    } else {
        ir.flag(true)
    }
}

fn may_be_reassociated(dummy: &Variable) -> bool {
    dummy.declared.is_indirect() && dummy.intent != Some(Intent::In)
}

/// A `character(*)` scalar, which Fortran passes by the address of its data.
fn is_plain_scalar(declared: &Declared) -> bool {
    declared.rank() == 0 && !declared.is_indirect()
}

/// Describes `passed` in the C descriptor at `c`.
fn write_c<'a>(emitter: &Emitter<'a>, c: Register<'a>, declared: &Declared, passed: Passed<'a>) {
    let ir = &emitter.ir;
    let array = AnyRank::of(ir, passed.address, declared);
    let data = if is_plain_scalar(declared) {
        passed.address
    } else {
        array.data(ir)
    };
    let (size, ty) = if declared.ty == Type::Assumed {
        let size = array.element_size(ir);
        (size, c_type_of_field(ir, array.type_field(ir), size))
    } else {
        let length = match passed.length {
            Some(kept) if declared.has_deferred_size() => {
                Some(ir.load(ir.index_type(), kept, "length"))
            }
            given => given.filter(|_| declared.ty.is_character()),
        };
        let size = emitter.element_size(declared.ty, length);
        (size, ir.index(c_type(emitter.program, declared.ty)))
    };
    let attribute = match array.holder {
        Holder::Pointer => 0,
        Holder::Allocatable => 1,
        Holder::Other => 2,
    };
    let store = |offset, bits, value| {
        let value = ir.convert(value, ir.integer_type(bits));
        ir.store(ir.field(c, offset, ""), value);
    };
    ir.store(c, data);
    store(ELEMENT_SIZE, 64, size);
    store(VERSION, 32, ir.int(1));
    store(RANK, 8, array.rank);
    store(ATTRIBUTE, 8, ir.int(attribute));
    store(TYPE, 16, ty);
    emitter.when(has_bounds(ir, array.holder, data), "bounds", || {
        emitter.repeat(array.rank, "dimension", |number| {
            let dimension = array.dimension(ir, number);
            let lower = match array.holder {
                Holder::Other => ir.index(0),
                Holder::Pointer | Holder::Allocatable => dimension.lower,
            };
            let words = dimension_of_c(ir, c, number);
            ir.store(words, lower);
            ir.store(ir.field(words, EXTENT, ""), dimension.extent);
            ir.store(ir.field(words, STRIDE, ""), dimension.stride);
        });
    });
}

/// Makes the descriptor or scalar pointer of `passed` say what the C descriptor at `c` says. If
/// `passed` has a length that can be set, it is the address of that length.
fn read_c<'a>(emitter: &Emitter<'a>, c: Register<'a>, declared: &Declared, passed: Passed<'a>) {
    let ir = &emitter.ir;
    let load =
        |start, offset, ty: IrType<'a>| ir.to_index(ir.load(ty, ir.field(start, offset, ""), ""));
    let word = |start, offset| load(start, offset, ir.index_type());
    let array = AnyRank {
        descriptor: passed.address,
        rank: load(c, RANK, ir.byte_type()),
        holder: Holder::of(declared),
    };
    let data = ir.load(ir.address_type(), c, "data");
    let size = word(c, ELEMENT_SIZE);
    array.set_data(ir, data);
    if let Some(kept) = passed.length.filter(|length| length.is_pointer_value()) {
        let character_size = ir.size(emitter.program.size_of(declared.ty));
        ir.store(kept, ir.divide(size, character_size));
    }
    if declared.rank() == 0 {
        return;
    }
    let type_field = field_of_c_type(ir, load(c, TYPE, ir.integer_type(16)));
    array.set_header(ir, type_field, size, size);
    emitter.when(has_bounds(ir, array.holder, data), "bounds", || {
        // Strides count elements if they all can, and else bytes, as after `CFI_select_part`.
        emitter.repeat(array.rank, "dimension", |number| {
            let stride = word(dimension_of_c(ir, c, number), STRIDE);
            let rest = ir.remainder(stride, ir.maximum(size, ir.index(1)));
            emitter.when(ir.is_not_zero(rest), "bytes", || {
                array.set_header(ir, type_field, size, ir.index(1));
            });
        });
        emitter.repeat(array.rank, "dimension", |number| {
            let words = dimension_of_c(ir, c, number);
            let lower = match array.holder {
                Holder::Other => ir.index(1),
                Holder::Pointer | Holder::Allocatable => word(words, 0),
            };
            let dimension = Dimension {
                lower,
                extent: word(words, EXTENT),
                stride: word(words, STRIDE),
            };
            array.set_dimension(ir, number, dimension);
        });
    });
}

/// Those of a pointer or an allocatable without data are undefined.
fn has_bounds<'a>(ir: &Builder<'a>, holder: Holder, data: Register<'a>) -> Register<'a> {
    match holder {
        Holder::Other => ir.flag(true),
        Holder::Pointer | Holder::Allocatable => ir.is_not_zero(data),
    }
}

fn dimension_of_c<'a>(ir: &Builder<'a>, c: Register<'a>, number: Register<'a>) -> Register<'a> {
    let before = ir.multiply(number, ir.size(DIMENSION_SIZE));
    ir.offset(c, ir.add(ir.size(DIMENSIONS), before), "dimension")
}
