//! How a descriptor names the type of its elements: gfortran's way, and that of `ISO_Fortran_binding.h`.
//!
//! C's number includes the kind. gfortran's does not, and the size of an element does not always tell it:
//! REAL(10) and REAL(16) both take 16 bytes. So the *type field* of our descriptors has gfortran's number
//! in its low byte and, where that is not enough, C's number in the next two, which gfortran leaves zero.

use crate::codegen::ir::{Builder, Register};
use crate::typed::Program;
use crate::value::Type;

// The low byte of C's number. For an intrinsic type the high byte is the kind.
const INTEGER: i64 = 1;
const LOGICAL: i64 = 2;
const REAL: i64 = 3;
const COMPLEX: i64 = 4;
const C_CHARACTER: i64 = 5;
const C_STRUCTURE: i64 = 6;
const C_POINTER: i64 = 7;
const C_FUNCTION_POINTER: i64 = 8;
// gfortran has the same first four, and the next two the other way round.
const STRUCTURE: i64 = 5;
const CHARACTER: i64 = 6;

const BYTE_BITS: i64 = 8;
const BYTE_MASK: i64 = 0xff;
const C_TYPE_MASK: i64 = 0xffff;
pub const TYPE_FIELD_MASK: i64 = C_TYPE_MASK << BYTE_BITS | BYTE_MASK;

pub fn type_field(program: &Program, ty: Type) -> i64 {
    let c = c_type(program, ty);
    let size_tells_kind = !matches!(ty, Type::Real(10) | Type::Complex(10) | Type::Character(4));
    if size_tells_kind && !matches!(c, C_POINTER | C_FUNCTION_POINTER) {
        gfortran_type(ty)
    } else {
        gfortran_type(ty) | c << BYTE_BITS
    }
}

fn gfortran_type(ty: Type) -> i64 {
    match ty {
        Type::Integer(_) => INTEGER,
        Type::Logical(_) => LOGICAL,
        Type::Real(_) => REAL,
        Type::Complex(_) => COMPLEX,
        Type::Character(_) => CHARACTER,
        _ => STRUCTURE,
    }
}

pub fn c_type(program: &Program, ty: Type) -> i64 {
    let kind = i64::from(ty.kind().unwrap_or(0)) << BYTE_BITS;
    match ty {
        Type::Character(_) => C_CHARACTER + kind,
        Type::Derived(id) => match program[id].name.as_str() {
            "c_ptr" => C_POINTER,
            "c_funptr" => C_FUNCTION_POINTER,
            _ => C_STRUCTURE,
        },
        _ => gfortran_type(ty) + kind,
    }
}

/// For TYPE(*), whose type only its descriptor knows.
pub fn c_type_of_field<'a>(
    ir: &Builder<'a>,
    field: Register<'a>,
    element_size: Register<'a>,
) -> Register<'a> {
    let ty = swap_text_and_structure(ir, field);
    let is = |wanted| ir.equal(ty, ir.index(wanted));
    let half = ir.divide(element_size, ir.index(2));
    let kind = ir.select(is(COMPLEX), half, element_size);
    let kind = ir.select(is(C_CHARACTER), ir.index(1), kind);
    let kind = ir.select(is(C_STRUCTURE), ir.index(0), kind);
    let from_size = ir.add(ty, ir.shift_left(kind, ir.index(BYTE_BITS)));
    let kept = ir.shift_right(field, ir.index(BYTE_BITS));
    ir.select(ir.is_zero(kept), from_size, kept)
}

pub fn field_of_c_type<'a>(ir: &Builder<'a>, c: Register<'a>) -> Register<'a> {
    let kept = ir.shift_left(ir.and(c, ir.index(C_TYPE_MASK)), ir.index(BYTE_BITS));
    ir.or(swap_text_and_structure(ir, c), kept)
}

/// From gfortran's number in the low byte to C's, or back. Any type that gfortran lacks is a structure.
fn swap_text_and_structure<'a>(ir: &Builder<'a>, word: Register<'a>) -> Register<'a> {
    let number = ir.and(word, ir.index(BYTE_MASK));
    let is_numeric_or_logical = ir.below(number, ir.index(C_CHARACTER));
    let is_first = ir.equal(number, ir.index(C_CHARACTER));
    let swapped = ir.select(is_first, ir.index(CHARACTER), ir.index(STRUCTURE));
    ir.select(is_numeric_or_logical, number, swapped)
}
