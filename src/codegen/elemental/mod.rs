//! The elemental intrinsic functions, on scalar values: inline instructions and calls to libm.

mod bits;
mod characters;
mod mathematical;
mod model;
mod numeric;
mod ranges;

use super::Generator;
use super::ir::Register;
use super::scalar::{Operand, Text, Value};
use crate::intrinsic::Intrinsic;
use crate::value::{Relation, Type};

/// The arguments of one reference, by slot.
#[derive(Clone, Copy)]
struct Arguments<'s>(&'s [Option<Operand>]);

impl Arguments<'_> {
    fn optional(self, slot: usize) -> Option<Operand> {
        *self.0.get(slot)?
    }

    fn operand(self, slot: usize) -> Operand {
        self.optional(slot)
            .expect("semantic analysis has found every required argument")
    }

    fn simple(self, slot: usize) -> Register {
        self.operand(slot).value.simple()
    }

    fn text(self, slot: usize) -> Text {
        self.operand(slot).value.text()
    }
}

impl Generator<'_> {
    /// `arguments` has one slot for each keyword, and `result` is the type of the reference.
    pub fn elemental(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Operand>],
        result: Type,
    ) -> Value {
        use Intrinsic::*;
        let (ir, arguments) = (self.ir, Arguments(arguments));
        if self.options.checks.bounds {
            self.check_ranges(intrinsic, arguments, result);
        }
        let (first, ty) = (arguments.operand(0), self.ir_type(result));
        let simple = |slot| arguments.simple(slot);
        // A position or a count of bits, in the width of the integer that it applies to.
        let count = |slot| ir.convert(simple(slot), simple(0).get_type());
        let flag = |slot| {
            arguments
                .optional(slot)
                .map_or(ir.flag(false), |flag| ir.is_not_zero(flag.value.simple()))
        };
        Value::Simple(match intrinsic {
            Dble | Int | Logical | Real => return self.convert(first, result),
            Cmplx | Complex | Dcmplx => {
                return self.complex_from_parts(first, arguments.optional(1), result);
            }
            Conjg => {
                return Value::Complex(first.value.complex().0, ir.negate(first.value.complex().1));
            }
            Max => return self.extreme(Relation::Greater, arguments, result),
            Min => return self.extreme(Relation::Less, arguments, result),
            Merge => return self.select(flag(2), result, first.value, arguments.operand(1).value),
            Abs => self.magnitude(first),
            Aimag => first.value.complex().1,
            Aint => ir.convert(self.exactly("trunc", simple(0)), ty),
            Anint => ir.convert(self.exactly("trunc", self.half_further(simple(0))), ty),
            Nint => {
                return self.convert(
                    Operand {
                        value: Value::Simple(self.half_further(simple(0))),
                        ..first
                    },
                    result,
                );
            }
            Ceiling => self.whole_number_toward(Relation::Greater, first, result),
            Floor => self.whole_number_toward(Relation::Less, first, result),
            Dim => self.positive_difference(simple(0), simple(1)),
            Dprod => ir.multiply(ir.convert(simple(0), ty), ir.convert(simple(1), ty)),
            Isnan => ir.is_nan(simple(0)),
            Mod => self.truncated_remainder(simple(0), simple(1)),
            Modulo => self.floored_remainder(simple(0), simple(1)),
            OutOfRange => self.is_out_of_range(simple(0), arguments.operand(1).ty, flag(2)),
            Sign => self.with_sign_of(simple(0), simple(1)),

            Acos | Acosh | Asin | Asinh | Atan | Atanh | Cos | Cosh | Erf | Erfc | Exp | Log
            | Log10 | Sin | Sinh | Sqrt | Tan | Tanh => {
                return self.library_function(intrinsic.name(), first);
            }
            Atan2 | Hypot => ir.math(intrinsic.name(), &[simple(0), simple(1)]),
            Acosd => self.in_degrees(ir.math("acos", &[simple(0)])),
            Asind => self.in_degrees(ir.math("asin", &[simple(0)])),
            Atand => self.in_degrees(ir.math("atan", &[simple(0)])),
            Atan2d => self.in_degrees(ir.math("atan2", &[simple(0), simple(1)])),
            Cosd => self.of_degrees("cosd", simple(0)),
            // libgfortran loses the sign of a zero.
            Sind | Tand => ir.select(
                ir.equal(simple(0), ir.like(simple(0), 0)),
                simple(0),
                self.of_degrees(intrinsic.name(), simple(0)),
            ),
            BesselJ0 => ir.math("j0", &[simple(0)]),
            BesselJ1 => ir.math("j1", &[simple(0)]),
            BesselJn => ir.math("jn", &[ir.convert(simple(0), ir.int_type()), simple(1)]),
            BesselY0 => ir.math("y0", &[simple(0)]),
            BesselY1 => ir.math("y1", &[simple(0)]),
            BesselYn => ir.math("yn", &[ir.convert(simple(0), ir.int_type()), simple(1)]),
            ErfcScaled => self.erfc_scaled(simple(0)),
            Gamma => ir.math("tgamma", &[simple(0)]),
            LogGamma => ir.math("lgamma", &[simple(0)]),

            Exponent => self.exponent(simple(0), result),
            Fraction => self.fraction_and_exponent(simple(0)).0,
            Nearest => self.nearest(simple(0), simple(1)),
            Rrspacing => self.reciprocal_relative_spacing(simple(0)),
            Scale => self.scale(simple(0), simple(1)),
            SetExponent => self.scale(self.fraction_and_exponent(simple(0)).0, simple(1)),
            Spacing => self.spacing(simple(0)),

            Bge => ir.not(self.is_below(simple(0), simple(1))),
            Bgt => self.is_below(simple(1), simple(0)),
            Ble => ir.not(self.is_below(simple(1), simple(0))),
            Blt => self.is_below(simple(0), simple(1)),
            Btest => ir.is_not_zero(ir.and(simple(0), self.bit(count(1)))),
            Dshiftl => self.shift_pair_left(simple(0), simple(1), count(2)),
            Dshiftr => self.shift_pair_left(simple(0), simple(1), self.bits_beyond(count(2))),
            Iand => ir.and(simple(0), simple(1)),
            Ibclr => ir.and(simple(0), ir.not(self.bit(count(1)))),
            Ibits => self.bit_field(simple(0), count(1), count(2)),
            Ibset => ir.or(simple(0), self.bit(count(1))),
            Ieor => ir.xor(simple(0), simple(1)),
            Ior => ir.or(simple(0), simple(1)),
            Ishft => self.shift_either_way(simple(0), count(1)),
            Ishftc if arguments.optional(2).is_some() => {
                self.rotate_field(simple(0), count(1), count(2))
            }
            Ishftc => ir.intrinsic("llvm.fshl", &[simple(0), simple(0), count(1)]),
            Leadz => ir.convert(ir.intrinsic("llvm.ctlz", &[simple(0), ir.flag(false)]), ty),
            Maskl => ir.not(self.low_bits(self.bits_beyond(ir.convert(simple(0), ty)))),
            Maskr => self.low_bits(ir.convert(simple(0), ty)),
            MergeBits => self.merge_bits(simple(0), simple(1), simple(2)),
            Not => ir.not(simple(0)),
            Popcnt => ir.convert(ir.intrinsic("llvm.ctpop", &[simple(0)]), ty),
            Poppar => ir.and(
                ir.convert(ir.intrinsic("llvm.ctpop", &[simple(0)]), ty),
                ir.integer(ty, 1),
            ),
            Shifta => self.shift_right_with_sign(simple(0), count(1)),
            Shiftl => self.shift_left(simple(0), count(1)),
            Shiftr => self.shift_right(simple(0), count(1)),
            Trailz => ir.convert(ir.intrinsic("llvm.cttz", &[simple(0), ir.flag(false)]), ty),

            Achar | Char => return Value::Text(self.character_with_code(simple(0))),
            Adjustl => return Value::Text(self.adjust_left(arguments.text(0))),
            Adjustr => return Value::Text(self.adjust_right(arguments.text(0))),
            Iachar | Ichar => {
                ir.convert_unsigned(self.character(arguments.text(0), ir.index(0)), ty)
            }
            Index => ir.convert(
                self.find_substring(arguments.text(0), arguments.text(1), flag(2)),
                ty,
            ),
            LenTrim => ir.convert(self.trimmed_length(arguments.text(0)), ty),
            Lge => self.compare_text(
                Relation::GreaterOrEqual,
                arguments.text(0),
                arguments.text(1),
            ),
            Lgt => self.compare_text(Relation::Greater, arguments.text(0), arguments.text(1)),
            Lle => self.compare_text(Relation::LessOrEqual, arguments.text(0), arguments.text(1)),
            Llt => self.compare_text(Relation::Less, arguments.text(0), arguments.text(1)),
            Scan => ir.convert(
                self.find_character(arguments.text(0), arguments.text(1), true, flag(2)),
                ty,
            ),
            Verify => ir.convert(
                self.find_character(arguments.text(0), arguments.text(1), false, flag(2)),
                ty,
            ),
            IsIostatEnd => ir.equal(simple(0), ir.like(simple(0), -1)),
            IsIostatEor => ir.equal(simple(0), ir.like(simple(0), -2)),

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
            | SystemClock
            | CFPointer
            | CFProcpointer => unreachable!("{intrinsic:?} is not an elemental function"),
        })
    }
}
