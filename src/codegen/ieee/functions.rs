//! The functions of the IEEE modules.
//!
//! None may signal an exception that the standard does not give it. So a NaN is recognized by its
//! bits, and never meets an ordinary comparison.

use super::environment::{Environment, code_of};
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, IrType, Register};
use crate::codegen::options::Target;
use crate::intrinsic::{IeeeProcedure, Machine, Rounding, SUPPORTED_ROUNDINGS};
use crate::typed::Expression;
use crate::value::{Real, Relation, Type};

// Sets of classes, as the masks that `llvm.is.fpclass` takes. From the lowest bit: signaling NaN,
// quiet NaN, and then from negative infinity up to positive infinity.
const SIGNALING_NAN: i32 = 0b00_0000_0001;
const NAN: i32 = 0b00_0000_0011;
const NEGATIVE: i32 = 0b00_0011_1100;
const FINITE: i32 = 0b01_1111_1000;
/// Fortran counts the zeros as normal.
const NORMAL: i32 = 0b01_0110_1000;
const CLASS_COUNT: i32 = 10;

/// Beyond this power of two, every REAL overflows or underflows.
const LARGEST_SCALE: i32 = 1 << 20;

/// One element of an elemental function. `arguments` has one slot for each keyword.
pub fn ieee_elemental<'a>(
    emitter: &Emitter<'a>,
    procedure: IeeeProcedure,
    arguments: &[Option<Operand<'a>>],
    result: Type,
) -> Value<'a> {
    use IeeeProcedure as P;
    let ir = &emitter.ir;
    let value = |slot: usize| {
        let argument = arguments[slot];
        let argument = argument.expect("semantic analysis has found every required argument");
        argument.value
    };
    let number = |slot| value(slot).simple();
    let code = |slot| code_of(ir, value(slot));
    let quiet = |relation| compare(emitter, relation, [number(0), number(1)], SIGNALING_NAN);
    let signaling = |relation| compare(emitter, relation, [number(0), number(1)], NAN);
    Value::Simple(match procedure {
        P::Class => {
            let code = class_code(ir, number(0));
            return Value::borrowed_structure(ir.spill(code, "class"));
        }
        P::IsFinite => is_among(ir, number(0), FINITE),
        P::IsNan => is_among(ir, number(0), NAN),
        P::IsNegative => is_among(ir, number(0), NEGATIVE),
        P::IsNormal => is_among(ir, number(0), NORMAL),
        P::Signbit => is_among(ir, sign_of(ir, number(0)), NEGATIVE),
        P::Unordered => is_either_among(ir, [number(0), number(1)], NAN),
        P::Value => value_of_class(ir, number(0), code(1)),

        P::CopySign => {
            let sign = ir.convert(sign_of(ir, number(1)), number(0).get_type());
            ir.intrinsic("llvm.copysign", &[number(0), sign])
        }
        P::Fma => ir.math("fma", &[number(0), number(1), number(2)]),
        P::Int => {
            let whole = round_to_whole(emitter, number(0), code(1));
            to_integer(emitter, whole, emitter.ir_type(result))
        }
        P::Logb => ir.math("logb", &[number(0)]),
        P::MaxNum => ir.math("fmax", &[number(0), number(1)]),
        P::MaxNumMag => ir.math("fmaxmag", &[number(0), number(1)]),
        P::MinNum => ir.math("fmin", &[number(0), number(1)]),
        P::MinNumMag => ir.math("fminmag", &[number(0), number(1)]),
        P::NextAfter => next_after(ir, number(0), number(1)),
        P::NextDown => ir.math("nextdown", &[number(0)]),
        P::NextUp => ir.math("nextup", &[number(0)]),
        P::Real => ir.convert(number(0), emitter.ir_type(result)),
        P::Rem => ir.math("remainder", &[number(0), number(1)]),
        P::Rint if arguments[1].is_none() => ir.math("rint", &[number(0)]),
        P::Rint => round_to_whole(emitter, number(0), code(1)),
        P::Scalb => scale(ir, number(0), number(1)),

        P::QuietEq => quiet(Relation::Equal),
        P::QuietGe => quiet(Relation::GreaterOrEqual),
        P::QuietGt => quiet(Relation::Greater),
        P::QuietLe => quiet(Relation::LessOrEqual),
        P::QuietLt => quiet(Relation::Less),
        P::QuietNe => quiet(Relation::NotEqual),
        P::SignalingEq => signaling(Relation::Equal),
        P::SignalingGe => signaling(Relation::GreaterOrEqual),
        P::SignalingGt => signaling(Relation::Greater),
        P::SignalingLe => signaling(Relation::LessOrEqual),
        P::SignalingLt => signaling(Relation::Less),
        P::SignalingNe => signaling(Relation::NotEqual),
        P::OperatorEq => ir.equal(code(0), code(1)),
        P::OperatorNe => ir.not(ir.equal(code(0), code(1))),
        _ => unreachable!("{procedure:?} is not an elemental function"),
    })
}

/// What stands for an absent dummy that is passed as the ROUND of IEEE_RINT.
pub fn present_rounding<'a>(ir: &Builder<'a>) -> Value<'a> {
    Value::borrowed_structure(ir.spill(ir.int(Rounding::Other as i32), "round"))
}

/// An IEEE_SUPPORT function that was not folded.
pub fn ieee_support<'a>(
    generator: &Generator<'_, 'a>,
    procedure: IeeeProcedure,
    arguments: &'a [Option<Expression>],
) -> Value<'a> {
    let ir = generator.ir;
    let argument = |keyword| arguments[procedure.row().slot(keyword)?].as_ref();
    let machine = match generator.options.target {
        Target::X86_64 => Machine::X86_64,
        Target::AArch64 => Machine::AArch64,
    };
    let kind = argument("x").and_then(|model| model.ty.kind());
    let mut answer = ir.flag(procedure.is_supported(machine, kind));
    if let Some(mode) = argument("round_value") {
        let code = code_of(ir, generator.scalar(mode));
        let mut is_known = ir.flag(false);
        for rounding in SUPPORTED_ROUNDINGS {
            is_known = ir.or(is_known, ir.equal(code, ir.int(rounding as i32)));
        }
        answer = ir.and(answer, is_known);
    }
    Value::Simple(answer)
}

fn is_among<'a>(ir: &Builder<'a>, x: Register<'a>, classes: i32) -> Register<'a> {
    ir.intrinsic("llvm.is.fpclass", &[x, ir.int(classes)])
}

fn is_either_among<'a>(ir: &Builder<'a>, [x, y]: [Register<'a>; 2], classes: i32) -> Register<'a> {
    ir.or(is_among(ir, x, classes), is_among(ir, y, classes))
}

/// One, with the sign bit of `x`. A NaN has one too.
fn sign_of<'a>(ir: &Builder<'a>, x: Register<'a>) -> Register<'a> {
    ir.intrinsic("llvm.copysign", &[ir.like(x, 1), x])
}

fn class_code<'a>(ir: &Builder<'a>, x: Register<'a>) -> Register<'a> {
    let mut code = ir.int(0);
    for bit in 0..CLASS_COUNT {
        code = ir.select(is_among(ir, x, 1 << bit), ir.int(bit + 1), code);
    }
    code
}

/// A value of the kind of `model` in the class with this code.
fn value_of_class<'a>(ir: &Builder<'a>, model: Register<'a>, code: Register<'a>) -> Register<'a> {
    let kind = ir.real_kind(model);
    let infinity = Real::infinity(kind);
    // The highest bit of the fraction, which tells a quiet NaN from a signaling one.
    let half = 1 << (Real::digits(kind) - 2);
    let quiet_nan = Real::from_bits(infinity.bits | half, kind);
    let signaling_nan = Real::from_bits(infinity.bits | half >> 1, kind);
    let subnormal = Real::from_bits(half, kind);
    let one = Real::power_of_two(0, kind);
    let zero = Real::zero(kind);
    let by_code = [
        // IEEE_OTHER_VALUE, which a program may not ask for.
        quiet_nan,
        signaling_nan,
        quiet_nan,
        infinity.negated(),
        one.negated(),
        subnormal.negated(),
        zero.negated(),
        zero,
        subnormal,
        one,
        infinity,
    ];
    ir.pick(code, &by_code.map(|value| ir.real(value)))
}

/// Signals IEEE_INVALID if an operand is among the `invalid` classes.
fn compare<'a>(
    emitter: &Emitter<'a>,
    relation: Relation,
    operands: [Register<'a>; 2],
    invalid: i32,
) -> Register<'a> {
    let ir = &emitter.ir;
    Environment::of(emitter).signal_invalid_if(is_either_among(ir, operands, invalid));
    compare_silently(ir, relation, operands)
}

fn compare_silently<'a>(
    ir: &Builder<'a>,
    relation: Relation,
    operands: [Register<'a>; 2],
) -> Register<'a> {
    let is_unordered = is_either_among(ir, operands, NAN);
    let [x, y] = operands.map(|operand| ir.select(is_unordered, ir.like(operand, 0), operand));
    let if_unordered = ir.flag(relation == Relation::NotEqual);
    ir.select(is_unordered, if_unordered, ir.compare(relation, x, y))
}

/// `y` may have another kind, in which it may differ from `x` by less than a step of `x`.
fn next_after<'a>(ir: &Builder<'a>, x: Register<'a>, y: Register<'a>) -> Register<'a> {
    let kind = ir.real_kind(x);
    let wider = ir.real_type(kind.max(ir.real_kind(y)));
    let pair = [x, y].map(|operand| ir.convert(operand, wider));
    let infinity = Real::infinity(kind);
    let is_less = compare_silently(ir, Relation::Less, pair);
    let is_greater = compare_silently(ir, Relation::Greater, pair);
    let mut goal = ir.select(is_among(ir, y, NAN), ir.real(Real::nan(kind)), x);
    goal = ir.select(is_less, ir.real(infinity), goal);
    goal = ir.select(is_greater, ir.real(infinity.negated()), goal);
    ir.math("nextafter", &[x, goal])
}

/// Rounds in the direction that `code` names, or else by the present mode.
fn round_to_whole<'a>(emitter: &Emitter<'a>, x: Register<'a>, code: Register<'a>) -> Register<'a> {
    const FUNCTIONS: &[(Rounding, &str)] = &[
        (Rounding::Nearest, "roundeven"),
        (Rounding::ToZero, "trunc"),
        (Rounding::Up, "ceil"),
        (Rounding::Down, "floor"),
        (Rounding::Away, "round"),
    ];
    round_by_one_of(emitter, FUNCTIONS, x, code)
}

/// This branches, as only the last resort may signal IEEE_INEXACT.
fn round_by_one_of<'a>(
    emitter: &Emitter<'a>,
    functions: &[(Rounding, &str)],
    x: Register<'a>,
    code: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    let Some((&(rounding, function), others)) = functions.split_first() else {
        return ir.math("rint", &[x]);
    };
    emitter.either(
        ir.equal(code, ir.int(rounding as i32)),
        function,
        || ir.math(function, &[x]),
        || round_by_one_of(emitter, others, x, code),
    )
}

/// A whole number that does not fit signals IEEE_INVALID, and gives the greatest INTEGER.
fn to_integer<'a>(emitter: &Emitter<'a>, whole: Register<'a>, ty: IrType<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let bits = ty.into_int_type().get_bit_width();
    let limit = Real::power_of_two(bits as i32 - 1, ir.real_kind(whole));
    let least = ir.real(limit.negated());
    let fits = ir.and(
        compare_silently(ir, Relation::GreaterOrEqual, [whole, least]),
        compare_silently(ir, Relation::Less, [whole, ir.real(limit)]),
    );
    Environment::of(emitter).signal_invalid_if(ir.not(fits));
    let converted = ir.convert(ir.select(fits, whole, ir.like(whole, 0)), ty);
    ir.select(fits, converted, ir.integer(ty, i128::MAX >> (128 - bits)))
}

/// `scalbn` takes a C `int`, and the power may be wider.
fn scale<'a>(ir: &Builder<'a>, x: Register<'a>, power: Register<'a>) -> Register<'a> {
    let power = ir.clamp_to_index(power);
    let power = ir.minimum(power, ir.like(power, LARGEST_SCALE));
    let power = ir.maximum(power, ir.like(power, -LARGEST_SCALE));
    ir.math("scalbn", &[x, ir.convert(power, ir.int_type())])
}
