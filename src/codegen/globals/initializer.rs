//! Turns the initial bytes of a global into a constant of LLVM's.

use super::image::Piece;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Constant, Scalar, Type};

/// An array with more elements is written as a string of bytes, which LLVM reads and prints faster.
const LONGEST_READABLE_ARRAY: u64 = 1024;

/// What a global holds, so that the IR can show `[i32 1, i32 2]` where it would otherwise show bytes.
#[derive(Clone, Copy)]
pub enum Contents {
    Bytes,
    Scalar(Type),
    Array(Type),
}

impl Contents {
    pub fn of(ty: Type, rank: usize) -> Self {
        match rank {
            _ if !ty.is_numeric() && !matches!(ty, Type::Logical(_)) => Contents::Bytes,
            0 => Contents::Scalar(ty),
            _ => Contents::Array(ty),
        }
    }
}

/// `pieces` are in order of address, and the rest of the `size` bytes are zero.
pub fn initializer<'a>(
    ir: &Builder<'a>,
    contents: Contents,
    size: u64,
    pieces: &[Piece],
) -> Register<'a> {
    match contents {
        Contents::Bytes => as_bytes(ir, size, pieces),
        Contents::Scalar(ty) => as_numbers(ir, ty, 1, size, pieces)[0],
        Contents::Array(ty) => {
            let element = ir.intrinsic_type(ty);
            let count = size / ty.size().expect("a number has a size");
            if pieces.is_empty() {
                ir.array_type(element, count).const_zero()
            } else if count <= LONGEST_READABLE_ARRAY {
                ir.array(element, &as_numbers(ir, ty, count, size, pieces))
            } else {
                as_bytes(ir, size, pieces)
            }
        }
    }
}

fn as_numbers<'a>(
    ir: &Builder<'a>,
    ty: Type,
    count: u64,
    size: u64,
    pieces: &[Piece],
) -> Vec<Register<'a>> {
    let mut bytes = vec![0; size as usize];
    for piece in pieces {
        bytes[piece.offset as usize..piece.end() as usize].copy_from_slice(&piece.bytes);
    }
    let array = Constant::from_bytes(ty, 0, &[count], &bytes);
    let number = |index| match array.element(index) {
        Scalar::Integer(bits) | Scalar::Logical(bits) => ir.integer(ir.intrinsic_type(ty), bits),
        Scalar::Real(value) => ir.real(value),
        Scalar::Complex(real, imaginary) => ir.structure(&[ir.real(real), ir.real(imaginary)]),
        _ => ir.intrinsic_type(ty).const_zero(),
    };
    (0..count).map(number).collect()
}

/// Strings of bytes, with runs of zeros between them that take no room in the IR.
fn as_bytes<'a>(ir: &Builder<'a>, size: u64, pieces: &[Piece]) -> Register<'a> {
    let zeros = |count| ir.bytes_type(count).const_zero();
    let mut fields = Vec::new();
    let mut end = 0;
    for piece in pieces {
        if piece.offset > end {
            fields.push(zeros(piece.offset - end));
        }
        fields.push(ir.bytes(&piece.bytes));
        end = piece.end();
    }
    if size > end || fields.is_empty() {
        fields.push(zeros(size - end));
    }
    match fields[..] {
        [only] => only,
        _ => ir.packed_structure(&fields),
    }
}
