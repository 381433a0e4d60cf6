//! Arithmetic, bit and comparison instructions. Their results are numbered: a name would only
//! repeat the opcode, and naming takes LLVM a tenth of its time.

use super::builder::{Builder, Register, built};
use crate::value::Relation;
use inkwell::values::{BasicValue, FastMathFlags, InstructionOpcode as Opcode};
use inkwell::{FloatPredicate, IntPredicate};

impl<'a> Builder<'a> {
    /// Any two-operand instruction, without flags.
    fn operation(&self, opcode: Opcode, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        built(self.instructions.build_binop(opcode, left, right, ""))
    }

    fn real_operation(
        &self,
        opcode: Opcode,
        left: Register<'a>,
        right: Register<'a>,
    ) -> Register<'a> {
        let result = self.operation(opcode, left, right);
        if self.reassociate
            && let Some(instruction) = result.as_instruction_value()
        {
            let _ = instruction
                .set_fast_math_flags(FastMathFlags::AllowReassoc | FastMathFlags::NoSignedZeros);
        }
        result
    }

    /// Integer overflow is undefined here, as in Fortran. So it is in `subtract`, `multiply` and `negate`.
    pub fn add(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (left, right) {
            _ if self.known(right) == Some(0) => left,
            _ if self.known(left) == Some(0) => right,
            (Register::IntValue(left), Register::IntValue(right)) => {
                built(self.instructions.build_int_nsw_add(left, right, "")).into()
            }
            _ => self.real_operation(Opcode::FAdd, left, right),
        }
    }

    pub fn subtract(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (left, right) {
            _ if self.known(right) == Some(0) => left,
            (Register::IntValue(left), Register::IntValue(right)) => {
                built(self.instructions.build_int_nsw_sub(left, right, "")).into()
            }
            _ => self.real_operation(Opcode::FSub, left, right),
        }
    }

    pub fn multiply(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right), left, right) {
            (_, Some(1), ..) | (Some(0), ..) => left,
            (Some(1), ..) | (_, Some(0), ..) => right,
            (.., Register::IntValue(left), Register::IntValue(right)) => {
                built(self.instructions.build_int_nsw_mul(left, right, "")).into()
            }
            _ => self.real_operation(Opcode::FMul, left, right),
        }
    }

    pub fn divide(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match left {
            _ if self.known(right) == Some(1) => left,
            Register::IntValue(_) => self.operation(Opcode::SDiv, left, right),
            _ => self.real_operation(Opcode::FDiv, left, right),
        }
    }

    /// Of integers, with the sign of `left`.
    pub fn remainder(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::SRem, left, right)
    }

    pub fn negate(&self, value: Register<'a>) -> Register<'a> {
        match value {
            Register::FloatValue(value) => {
                built(self.instructions.build_float_neg(value, "")).into()
            }
            _ => built(
                self.instructions
                    .build_int_nsw_neg(value.into_int_value(), ""),
            )
            .into(),
        }
    }

    /// Keeps the low bits of a result that does not fit, as the next two do.
    pub fn wrapping_add(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::Add, left, right)
    }

    pub fn wrapping_subtract(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::Sub, left, right)
    }

    pub fn wrapping_multiply(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::Mul, left, right)
    }

    /// [`Self::wrapping_multiply`], without the instruction where a factor is one.
    pub fn multiply_sizes(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (_, Some(1)) | (Some(0), _) => left,
            (Some(1), _) | (_, Some(0)) => right,
            _ => self.wrapping_multiply(left, right),
        }
    }

    /// Gives the nearest integer that fits, as the next does.
    pub fn saturating_add(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (Some(first), Some(second)) if self.bits(left) == 64 => {
                self.index(first.saturating_add(second))
            }
            _ => self.intrinsic("llvm.sadd.sat", &[left, right]),
        }
    }

    pub fn saturating_subtract(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (_, Some(0)) => left,
            (Some(first), Some(second)) if self.bits(left) == 64 => {
                self.index(first.saturating_sub(second))
            }
            _ => self.intrinsic("llvm.ssub.sat", &[left, right]),
        }
    }

    pub fn divide_unsigned(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::UDiv, left, right)
    }

    /// Of reals, and not to be regrouped even with `--reassociate`. Nor is the next.
    pub fn add_in_order(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::FAdd, left, right)
    }

    pub fn multiply_in_order(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::FMul, left, right)
    }

    /// Adds a small constant.
    pub fn plus(&self, value: Register<'a>, amount: i32) -> Register<'a> {
        self.add(value, self.like(value, amount))
    }

    /// Of signed integers.
    pub fn maximum(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (Some(first), Some(second)) => {
                if second > first {
                    right
                } else {
                    left
                }
            }
            _ => self.intrinsic("llvm.smax", &[left, right]),
        }
    }

    pub fn minimum(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (Some(first), Some(second)) => {
                if second < first {
                    right
                } else {
                    left
                }
            }
            _ => self.intrinsic("llvm.smin", &[left, right]),
        }
    }

    /// The greater or the lesser of two reals that are not NaNs. It may give either of two zeros, which
    /// lets LLVM take the elements of a reduction in any order.
    pub fn extreme_in_any_order(
        &self,
        better: Relation,
        left: Register<'a>,
        right: Register<'a>,
    ) -> Register<'a> {
        let name = match better {
            Relation::Greater => "llvm.maxnum",
            _ => "llvm.minnum",
        };
        let result = self.intrinsic(name, &[left, right]);
        if let Some(instruction) = result.as_instruction_value() {
            let _ = instruction
                .set_fast_math_flags(FastMathFlags::NoNaNs | FastMathFlags::NoSignedZeros);
        }
        result
    }

    pub fn at_least_zero(&self, value: Register<'a>) -> Register<'a> {
        self.maximum(value, self.like(value, 0))
    }

    /// The result of an `llvm.*.with.overflow` intrinsic, and whether it overflowed.
    pub fn with_overflow(
        &self,
        operation: &str,
        left: Register<'a>,
        right: Register<'a>,
    ) -> (Register<'a>, Register<'a>) {
        let pair = self.intrinsic(&format!("llvm.{operation}.with.overflow"), &[left, right]);
        (self.extract(pair, 0), self.extract(pair, 1))
    }

    /// Of flags, or bit by bit, as are the next two.
    pub fn and(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (_, Some(-1)) | (Some(0), _) => left,
            (Some(-1), _) | (_, Some(0)) => right,
            _ => self.operation(Opcode::And, left, right),
        }
    }

    pub fn or(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        match (self.known(left), self.known(right)) {
            (_, Some(0)) | (Some(-1), _) => left,
            (Some(0), _) | (_, Some(-1)) => right,
            _ => self.operation(Opcode::Or, left, right),
        }
    }

    pub fn xor(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.operation(Opcode::Xor, left, right)
    }

    /// Undefined unless the count is less than the width, as in the next two.
    pub fn shift_left(&self, value: Register<'a>, count: Register<'a>) -> Register<'a> {
        self.operation(Opcode::Shl, value, count)
    }

    pub fn shift_right(&self, value: Register<'a>, count: Register<'a>) -> Register<'a> {
        self.operation(Opcode::LShr, value, count)
    }

    pub fn shift_right_with_sign(&self, value: Register<'a>, count: Register<'a>) -> Register<'a> {
        self.operation(Opcode::AShr, value, count)
    }

    pub fn not(&self, value: Register<'a>) -> Register<'a> {
        built(self.instructions.build_not(value.into_int_value(), "")).into()
    }

    /// Compares signed integers, addresses or reals. Only `NotEqual` holds for a NaN.
    pub fn compare(
        &self,
        relation: Relation,
        left: Register<'a>,
        right: Register<'a>,
    ) -> Register<'a> {
        let (integer, real) = match relation {
            Relation::Equal => (IntPredicate::EQ, FloatPredicate::OEQ),
            Relation::NotEqual => (IntPredicate::NE, FloatPredicate::UNE),
            Relation::Less => (IntPredicate::SLT, FloatPredicate::OLT),
            Relation::LessOrEqual => (IntPredicate::SLE, FloatPredicate::OLE),
            Relation::Greater => (IntPredicate::SGT, FloatPredicate::OGT),
            Relation::GreaterOrEqual => (IntPredicate::SGE, FloatPredicate::OGE),
        };
        let instructions = &self.instructions;
        built(match left {
            Register::FloatValue(left) => {
                instructions.build_float_compare(real, left, right.into_float_value(), "")
            }
            Register::PointerValue(left) => {
                instructions.build_int_compare(integer, left, right.into_pointer_value(), "")
            }
            _ => instructions.build_int_compare(
                integer,
                left.into_int_value(),
                right.into_int_value(),
                "",
            ),
        })
        .into()
    }

    pub fn equal(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        if left == right && left.is_int_value() {
            self.flag(true)
        } else {
            self.compare(Relation::Equal, left, right)
        }
    }

    pub fn less(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        self.compare(Relation::Less, left, right)
    }

    /// `left < right` for integers taken as unsigned.
    pub fn below(&self, left: Register<'a>, right: Register<'a>) -> Register<'a> {
        let left = left.into_int_value();
        let right = right.into_int_value();
        built(
            self.instructions
                .build_int_compare(IntPredicate::ULT, left, right, ""),
        )
        .into()
    }

    pub fn is_zero(&self, value: Register<'a>) -> Register<'a> {
        self.compare(Relation::Equal, value, value.get_type().const_zero())
    }

    /// Also turns a LOGICAL of any width into a flag.
    pub fn is_not_zero(&self, value: Register<'a>) -> Register<'a> {
        if value.get_type() == self.flag_type() {
            return value;
        }
        self.compare(Relation::NotEqual, value, value.get_type().const_zero())
    }

    pub fn is_negative(&self, value: Register<'a>) -> Register<'a> {
        self.less(value, self.like(value, 0))
    }

    /// The absolute value of a real.
    pub fn magnitude(&self, value: Register<'a>) -> Register<'a> {
        self.intrinsic("llvm.fabs", &[value])
    }

    pub fn is_nan(&self, value: Register<'a>) -> Register<'a> {
        self.compare(Relation::NotEqual, value, value)
    }

    pub fn select(
        &self,
        condition: Register<'a>,
        then: Register<'a>,
        otherwise: Register<'a>,
    ) -> Register<'a> {
        match self.known(condition) {
            Some(0) => otherwise,
            Some(_) => then,
            None if then == otherwise => then,
            None => built(self.instructions.build_select(
                condition.into_int_value(),
                then,
                otherwise,
                "",
            )),
        }
    }

    /// `choices[position]`, or the first if there is no such choice.
    pub fn pick(&self, position: Register<'a>, choices: &[Register<'a>]) -> Register<'a> {
        let mut chosen = choices[0];
        for (number, &choice) in (1..).zip(&choices[1..]) {
            let is_it = self.equal(position, self.like(position, number));
            chosen = self.select(is_it, choice, chosen);
        }
        chosen
    }

    pub fn extract(&self, structure: Register<'a>, field: u32) -> Register<'a> {
        built(
            self.instructions
                .build_extract_value(structure.into_struct_value(), field, ""),
        )
    }
}
