//! Shifts, masks and fields of bits. Each count has the width of the integer that it applies to.

use super::arguments::Arguments;
use super::ranges::check_ranges;
use crate::codegen::data::value::Operand;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::intrinsic::Intrinsic;

fn bit_width<'a>(ir: &Builder<'a>, model: Register<'a>) -> Register<'a> {
    ir.like(model, ir.bits(model) as i32)
}

/// BIT_SIZE minus `count`.
pub(super) fn bits_beyond<'a>(ir: &Builder<'a>, count: Register<'a>) -> Register<'a> {
    ir.wrapping_subtract(bit_width(ir, count), count)
}

/// Fortran may shift all the bits out, which LLVM's instructions leave undefined.
fn zero_if_all_out<'a>(
    ir: &Builder<'a>,
    shifted: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    let keeps_bits = ir.below(count, bit_width(ir, shifted));
    ir.select(keeps_bits, shifted, ir.like(shifted, 0))
}

pub(super) fn shift_left<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    zero_if_all_out(ir, ir.shift_left(value, count), count)
}

pub(super) fn shift_right<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    zero_if_all_out(ir, ir.shift_right(value, count), count)
}

pub(super) fn shift_right_with_sign<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    let last = ir.plus(bit_width(ir, value), -1);
    ir.shift_right_with_sign(value, ir.select(ir.below(count, last), count, last))
}

/// To the right if `count` is negative.
pub(super) fn shift_either_way<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    let right = || shift_right(ir, value, ir.wrapping_subtract(ir.like(count, 0), count));
    match ir.known(count) {
        Some(0..) => shift_left(ir, value, count),
        Some(_) => right(),
        None => ir.select(ir.is_negative(count), right(), shift_left(ir, value, count)),
    }
}

/// The upper half of the two integers side by side, after shifting them.
pub(super) fn shift_pair_left<'a>(
    ir: &Builder<'a>,
    high: Register<'a>,
    low: Register<'a>,
    count: Register<'a>,
) -> Register<'a> {
    let from_high = shift_left(ir, high, count);
    let from_low = shift_right(ir, low, bits_beyond(ir, count));
    ir.or(from_high, from_low)
}

pub(super) fn single_bit<'a>(ir: &Builder<'a>, position: Register<'a>) -> Register<'a> {
    shift_left(ir, ir.like(position, 1), position)
}

pub(super) fn low_bits<'a>(ir: &Builder<'a>, count: Register<'a>) -> Register<'a> {
    ir.not(shift_left(ir, ir.like(count, -1), count))
}

pub(super) fn bit_field<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    position: Register<'a>,
    length: Register<'a>,
) -> Register<'a> {
    ir.and(shift_right(ir, value, position), low_bits(ir, length))
}

pub(super) fn merge_bits<'a>(
    ir: &Builder<'a>,
    where_set: Register<'a>,
    where_clear: Register<'a>,
    mask: Register<'a>,
) -> Register<'a> {
    ir.or(ir.and(where_set, mask), ir.and(where_clear, ir.not(mask)))
}

/// Rotates the lowest `size` bits, to the right if `count` is negative.
pub(super) fn rotate_field<'a>(
    ir: &Builder<'a>,
    value: Register<'a>,
    count: Register<'a>,
    size: Register<'a>,
) -> Register<'a> {
    let mask = low_bits(ir, size);
    let left = ir.select(ir.is_negative(count), ir.wrapping_add(count, size), count);
    let field = ir.and(value, mask);
    let right = ir.wrapping_subtract(size, left);
    let rotated = ir.or(shift_left(ir, field, left), shift_right(ir, field, right));
    merge_bits(ir, rotated, value, mask)
}

/// Compares as unsigned integers, of which the shorter is extended with zeros.
pub(super) fn is_below<'a>(
    ir: &Builder<'a>,
    left: Register<'a>,
    right: Register<'a>,
) -> Register<'a> {
    let wider = ir.integer_type(ir.bits(left).max(ir.bits(right)));
    let left = ir.convert_unsigned(left, wider);
    let right = ir.convert_unsigned(right, wider);
    ir.below(left, right)
}

/// The new value of MVBITS's TO, from its five arguments.
pub fn moved_bits<'a>(emitter: &Emitter<'a>, arguments: [Operand<'a>; 5]) -> Register<'a> {
    let ir = &emitter.ir;
    let ty = arguments[0].ty;
    if emitter.options.checks.bounds {
        let slots = arguments.map(Some);
        check_ranges(emitter, Intrinsic::Mvbits, Arguments(&slots), ty);
    }
    let [from, from_position, length, to, to_position] =
        arguments.map(|argument| ir.convert(argument.value.simple(), emitter.ir_type(ty)));
    let field = shift_left(ir, shift_right(ir, from, from_position), to_position);
    let mask = shift_left(ir, low_bits(ir, length), to_position);
    merge_bits(ir, field, to, mask)
}
