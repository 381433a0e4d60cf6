//! The elemental intrinsic functions, on scalar values: inline instructions and calls to libm.

mod angles;
mod arguments;
pub mod bits;
mod character_sets;
pub mod characters;
mod mathematical;
mod model;
mod numeric;
mod ranges;

use super::data::value::{Operand, Value};
use super::emitter::Emitter;
use super::ieee::functions::ieee_elemental;
use super::operators::conversion::convert;
use crate::intrinsic::Intrinsic;
use crate::value::{Relation, Type};
use angles::{Unit, cosine, inverse, sine, tangent};
use arguments::Arguments;
use bits::{
    bit_field, bits_beyond, is_below, low_bits, merge_bits, rotate_field, shift_either_way,
    shift_left, shift_pair_left, shift_right, shift_right_with_sign, single_bit,
};
use characters::{
    Sought, adjust_left, adjust_right, character_with_code, find_character, find_substring,
};
use mathematical::{erfc_scaled, library_function};
use model::{
    exponent, fraction_and_exponent, nearest, reciprocal_relative_spacing, scaled, spacing,
};
use numeric::{
    absolute_value, complex_from_parts, exactly, floored_remainder, half_further, is_out_of_range,
    max_or_min, positive_difference, truncated_remainder, whole_number_toward, with_sign_of,
};
use ranges::check_ranges;

// The values of IOSTAT= at the end of a file and of a record.
const IOSTAT_END: i32 = -1;
const IOSTAT_EOR: i32 = -2;

/// `arguments` has one slot for each keyword, and `result` is the type of the reference.
pub fn elemental<'a>(
    emitter: &Emitter<'a>,
    intrinsic: Intrinsic,
    arguments: &[Option<Operand<'a>>],
    result: Type,
) -> Value<'a> {
    use Intrinsic::*;

    let ir = &emitter.ir;
    let arguments = Arguments(arguments);
    if emitter.options.checks.bounds {
        check_ranges(emitter, intrinsic, arguments, result);
    }
    let first = arguments.operand(0);
    let ty = emitter.ir_type(result);
    let simple = |slot| arguments.simple(slot);
    // A position or a count of bits, in the width of the integer that it applies to.
    let count = |slot| ir.convert(simple(slot), simple(0).get_type());
    // A LOGICAL argument, which is false if it is left out.
    let flag = |slot| match arguments.optional(slot) {
        Some(logical) => ir.is_not_zero(logical.value.simple()),
        None => ir.flag(false),
    };
    let text = |slot| arguments.text(slot);
    let compare_texts = |relation| text(0).compare(emitter, relation, text(1));
    let position_of = |sought| {
        let position = find_character(emitter, text(0), text(1), sought, flag(2));
        ir.convert(position, ty)
    };
    // An arm whose result may be more than one register returns it at once.
    Value::Simple(match intrinsic {
        Ieee(procedure) => return ieee_elemental(emitter, procedure, arguments.0, result),
        Dble | Int | Logical | Real => return convert(emitter, first, result),
        Cmplx | Complex | Dcmplx => {
            return complex_from_parts(emitter, first, arguments.optional(1), result);
        }
        Conjg => {
            let number = first.value.complex();
            return Value::from_parts(number.real, ir.negate(number.imaginary));
        }
        Max => return max_or_min(emitter, Relation::Greater, arguments, result),
        Min => return max_or_min(emitter, Relation::Less, arguments, result),
        Merge => {
            let second = arguments.operand(1);
            return Value::select(emitter, flag(2), result, first.value, second.value);
        }
        Abs => absolute_value(emitter, first),
        Aimag => first.value.complex().imaginary,
        Aint => ir.convert(exactly(ir, "trunc", simple(0)), ty),
        Anint => {
            let further = half_further(ir, simple(0));
            ir.convert(exactly(ir, "trunc", further), ty)
        }
        Nint => {
            let value = Value::Simple(half_further(ir, simple(0)));
            return convert(emitter, Operand { value, ..first }, result);
        }
        Ceiling => whole_number_toward(emitter, Relation::Greater, first, result),
        Floor => whole_number_toward(emitter, Relation::Less, first, result),
        Dim => positive_difference(emitter, simple(0), simple(1)),
        Dprod => ir.multiply(ir.convert(simple(0), ty), ir.convert(simple(1), ty)),
        Isnan => ir.is_nan(simple(0)),
        Mod => truncated_remainder(emitter, simple(0), simple(1)),
        Modulo => floored_remainder(emitter, simple(0), simple(1)),
        OutOfRange => is_out_of_range(emitter, simple(0), arguments.operand(1).ty, flag(2)),
        Sign => with_sign_of(ir, simple(0), simple(1)),

        Acos | Acosh | Asin | Asinh | Atan | Atanh | Cos | Cosh | Erf | Erfc | Exp | Log
        | Log10 | Sin | Sinh | Sqrt | Tan | Tanh => {
            return library_function(emitter, intrinsic.name(), first);
        }
        Atan2 | Hypot => ir.math(intrinsic.name(), &[simple(0), simple(1)]),
        Acosd => inverse(emitter, Unit::Degrees, "acos", [simple(0)]),
        Asind => inverse(emitter, Unit::Degrees, "asin", [simple(0)]),
        Atand => inverse(emitter, Unit::Degrees, "atan", [simple(0)]),
        Atan2d => inverse(emitter, Unit::Degrees, "atan2", [simple(0), simple(1)]),
        Cosd => cosine(emitter, Unit::Degrees, simple(0)),
        Sind => sine(emitter, Unit::Degrees, simple(0)),
        Tand => tangent(emitter, Unit::Degrees, simple(0)),
        Acospi => inverse(emitter, Unit::HalfTurns, "acos", [simple(0)]),
        Asinpi => inverse(emitter, Unit::HalfTurns, "asin", [simple(0)]),
        Atanpi => inverse(emitter, Unit::HalfTurns, "atan", [simple(0)]),
        Atan2pi => inverse(emitter, Unit::HalfTurns, "atan2", [simple(0), simple(1)]),
        Cospi => cosine(emitter, Unit::HalfTurns, simple(0)),
        Sinpi => sine(emitter, Unit::HalfTurns, simple(0)),
        Tanpi => tangent(emitter, Unit::HalfTurns, simple(0)),
        BesselJ0 => ir.math("j0", &[simple(0)]),
        BesselJ1 => ir.math("j1", &[simple(0)]),
        BesselJn => ir.math("jn", &[ir.convert(simple(0), ir.int_type()), simple(1)]),
        BesselY0 => ir.math("y0", &[simple(0)]),
        BesselY1 => ir.math("y1", &[simple(0)]),
        BesselYn => ir.math("yn", &[ir.convert(simple(0), ir.int_type()), simple(1)]),
        ErfcScaled => erfc_scaled(emitter, simple(0)),
        Gamma => ir.math("tgamma", &[simple(0)]),
        LogGamma => ir.math("lgamma", &[simple(0)]),

        Exponent => exponent(emitter, simple(0), result),
        Fraction => fraction_and_exponent(ir, simple(0)).0,
        Nearest => nearest(ir, simple(0), simple(1)),
        Rrspacing => reciprocal_relative_spacing(ir, simple(0)),
        Scale => scaled(ir, simple(0), simple(1)),
        SetExponent => {
            let (fraction, _) = fraction_and_exponent(ir, simple(0));
            scaled(ir, fraction, simple(1))
        }
        Spacing => spacing(ir, simple(0)),

        Bge => ir.not(is_below(ir, simple(0), simple(1))),
        Bgt => is_below(ir, simple(1), simple(0)),
        Ble => ir.not(is_below(ir, simple(1), simple(0))),
        Blt => is_below(ir, simple(0), simple(1)),
        Btest => {
            let bit = single_bit(ir, count(1));
            ir.is_not_zero(ir.and(simple(0), bit))
        }
        Dshiftl => shift_pair_left(ir, simple(0), simple(1), count(2)),
        Dshiftr => shift_pair_left(ir, simple(0), simple(1), bits_beyond(ir, count(2))),
        Iand => ir.and(simple(0), simple(1)),
        Ibclr => {
            let bit = single_bit(ir, count(1));
            ir.and(simple(0), ir.not(bit))
        }
        Ibits => bit_field(ir, simple(0), count(1), count(2)),
        Ibset => ir.or(simple(0), single_bit(ir, count(1))),
        Ieor => ir.xor(simple(0), simple(1)),
        Ior => ir.or(simple(0), simple(1)),
        Ishft => shift_either_way(ir, simple(0), count(1)),
        Ishftc if arguments.optional(2).is_some() => {
            rotate_field(ir, simple(0), count(1), count(2))
        }
        // A funnel shift of a value with itself rotates all its bits.
        Ishftc => ir.intrinsic("llvm.fshl", &[simple(0), simple(0), count(1)]),
        Leadz => ir.convert(ir.intrinsic("llvm.ctlz", &[simple(0), ir.flag(false)]), ty),
        Maskl => {
            let ones = ir.convert(simple(0), ty);
            let zeros = bits_beyond(ir, ones);
            ir.not(low_bits(ir, zeros))
        }
        Maskr => low_bits(ir, ir.convert(simple(0), ty)),
        MergeBits => merge_bits(ir, simple(0), simple(1), simple(2)),
        Not => ir.not(simple(0)),
        Popcnt => ir.convert(ir.intrinsic("llvm.ctpop", &[simple(0)]), ty),
        Poppar => {
            let ones = ir.intrinsic("llvm.ctpop", &[simple(0)]);
            let ones = ir.convert(ones, ty);
            ir.and(ones, ir.integer(ty, 1))
        }
        Shifta => shift_right_with_sign(ir, simple(0), count(1)),
        Shiftl => shift_left(ir, simple(0), count(1)),
        Shiftr => shift_right(ir, simple(0), count(1)),
        Trailz => ir.convert(ir.intrinsic("llvm.cttz", &[simple(0), ir.flag(false)]), ty),

        Achar | Char => {
            let kind = result.kind().unwrap_or(1);
            return Value::Text(character_with_code(emitter, simple(0), kind));
        }
        Adjustl => return Value::Text(adjust_left(emitter, text(0))),
        Adjustr => return Value::Text(adjust_right(emitter, text(0))),
        Iachar | Ichar => {
            let code = text(0).character(ir, ir.index(0));
            ir.convert_unsigned(code, ty)
        }
        Index => {
            let position = find_substring(emitter, text(0), text(1), flag(2));
            ir.convert(position, ty)
        }
        LenTrim => ir.convert(text(0).trimmed_length(emitter), ty),
        Lge => compare_texts(Relation::GreaterOrEqual),
        Lgt => compare_texts(Relation::Greater),
        Lle => compare_texts(Relation::LessOrEqual),
        Llt => compare_texts(Relation::Less),
        Scan => position_of(Sought::InSet),
        Verify => position_of(Sought::NotInSet),
        IsIostatEnd => ir.equal(simple(0), ir.like(simple(0), IOSTAT_END)),
        IsIostatEor => ir.equal(simple(0), ir.like(simple(0), IOSTAT_EOR)),

        // Named one by one, so that a new row without an arm does not compile.
        BitSize
        | Digits
        | Epsilon
        | Huge
        | Kind
        | MaxExponent
        | MinExponent
        | NewLine
        | Precision
        | Radix
        | Range
        | Tiny
        | Allocated
        | Associated
        | IsContiguous
        | Lbound
        | Len
        | Present
        | Rank
        | Shape
        | Size
        | Sizeof
        | SameTypeAs
        | ExtendsTypeOf
        | StorageSize
        | Ubound
        | CSizeof
        | CLoc
        | Loc
        | CFunloc
        | All
        | Any
        | Count
        | DotProduct
        | Findloc
        | Iall
        | Iany
        | Iparity
        | Maxloc
        | Maxval
        | Minloc
        | Minval
        | Norm2
        | Parity
        | Product
        | Reduce
        | Sum
        | Cshift
        | Eoshift
        | Matmul
        | Pack
        | Reshape
        | Spread
        | Transpose
        | Unpack
        | BesselJnRange
        | BesselYnRange
        | CommandArgumentCount
        | Null
        | Repeat
        | SelectedCharKind
        | SelectedIntKind
        | SelectedLogicalKind
        | SelectedRealKind
        | Transfer
        | Trim
        | CAssociated
        | Mvbits
        | Abort
        | CpuTime
        | DateAndTime
        | ExecuteCommandLine
        | Exit
        | Flush
        | GetCommand
        | GetCommandArgument
        | GetEnvironmentVariable
        | Getarg
        | MoveAlloc
        | RandomInit
        | RandomNumber
        | RandomSeed
        | Split
        | SystemClock
        | Tokenize
        | TokenizePositions
        | CFPointer
        | CFProcpointer => unreachable!("{intrinsic:?} is not an elemental function"),
    })
}
