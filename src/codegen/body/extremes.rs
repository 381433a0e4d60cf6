//! A running MAX or MIN of reals, computed so that its loop can be vectorized.
//!
//! Vectors take the elements out of order. If the variable starts as a number, the order matters only between
//! `0.0` and `-0.0`. So each zero is given an integer *key*, its rank in time and then its sign, and the greatest
//! key says which zero the program would have kept.

use crate::codegen::data::value::Operand;
use crate::codegen::elemental::elemental;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::intrinsic::Intrinsic;
use crate::scalarize::{RunningExtreme, Tie};
use crate::typed::{Expression, Statement};
use crate::value::Relation;

/// A key has 32 bits, so a loop with keys must be shorter than this.
const MOST_RANKS: i32 = 1 << 29;

pub(super) struct Extreme<'g, 'a> {
    plan: &'g RunningExtreme<'a>,
    /// The value of the variable before the loop.
    start: Register<'a>,
    /// The number of iterations, and the address of how many are left.
    count: Register<'a>,
    remaining: Register<'a>,
    /// The addresses of the extreme so far, and of the greatest key so far.
    best: Register<'a>,
    key: Register<'a>,
}

impl<'g, 'a> Extreme<'g, 'a> {
    /// Comes before the loop.
    pub fn start(
        generator: &Generator<'_, 'a>,
        plan: &'g RunningExtreme<'a>,
        count: Register<'a>,
        remaining: Register<'a>,
    ) -> Self {
        let ir = generator.ir;
        let variable = generator.whole_variable(plan.variable);
        // It may have no value yet, if the loop never reaches the statement.
        let start = ir.freeze(variable.load(generator.emitter).simple());
        let rank = match plan.tie {
            Tie::Earliest => MOST_RANKS,
            Tie::Latest => 0,
        };
        Self {
            plan,
            start,
            count,
            remaining,
            best: ir.spill(start, "extreme"),
            key: ir.spill(key_of(ir, start, ir.int(rank)), "key"),
        }
    }

    /// Whether this way gives the right result.
    pub fn applies(&self, ir: &Builder<'a>) -> Register<'a> {
        let is_number = ir.not(ir.is_nan(self.start));
        let decides_zeros = if self.plan.may_meet_negative_zero() {
            ir.less(self.count, ir.index(MOST_RANKS.into()))
        } else {
            // There are no keys then, so every zero must be positive.
            ir.is_zero(key_of(ir, self.start, ir.int(0)))
        };
        ir.and(is_number, decides_zeros)
    }

    pub fn is_of(&self, statement: &Statement) -> bool {
        std::ptr::eq(self.plan.statement, statement)
    }

    /// Stands for the assignment.
    pub fn step(&self, generator: &Generator<'_, 'a>) {
        let ir = generator.ir;
        let better = match self.plan.intrinsic {
            Intrinsic::Max => Relation::Greater,
            _ => Relation::Less,
        };
        let rival = self.best_rival(generator);
        // This also puts a number in the place of a NaN.
        let candidate = ir.select(ir.compare(better, rival, self.start), rival, self.start);
        let best = ir.load(rival.get_type(), self.best, "extreme");
        ir.store(self.best, ir.extreme_in_any_order(better, best, candidate));
        if self.plan.may_meet_negative_zero() {
            let key = ir.load(ir.int_type(), self.key, "key");
            ir.store(self.key, ir.maximum(key, key_of(ir, rival, self.rank(ir))));
        }
    }

    fn best_rival(&self, generator: &Generator<'_, 'a>) -> Register<'a> {
        let evaluate = |rival: &&'a Expression| {
            Some(Operand {
                value: generator.scalar(rival),
                ty: rival.ty,
            })
        };
        let rivals: Vec<_> = self.plan.rivals.iter().map(evaluate).collect();
        let ty = generator.program[self.plan.variable].declared.ty;
        elemental(generator.emitter, self.plan.intrinsic, &rivals, ty).simple()
    }

    /// From one up to the number of iterations, and greatest for the iteration that wins a tie.
    fn rank(&self, ir: &Builder<'a>) -> Register<'a> {
        let remaining = ir.load(ir.index_type(), self.remaining, "remaining");
        let rank = match self.plan.tie {
            Tie::Earliest => remaining,
            Tie::Latest => ir.plus(ir.subtract(self.count, remaining), 1),
        };
        ir.convert(rank, ir.int_type())
    }

    /// Comes after the loop. Stores nothing unless the value has changed, as the statement may never have run.
    pub fn finish(&self, generator: &Generator<'_, 'a>) {
        let ir = generator.ir;
        let best = ir.load(self.start.get_type(), self.best, "extreme");
        let key = ir.load(ir.int_type(), self.key, "key");
        let zero = ir.like(best, 0);
        let is_negative = ir.is_not_zero(ir.and(key, ir.int(1)));
        let kept_zero = ir.select(is_negative, ir.negate(zero), zero);
        let result = ir.select(ir.is_zero(best), kept_zero, best);

        let has_other_value = ir.compare(Relation::NotEqual, result, self.start);
        let has_other_sign = ir.xor(has_minus_sign(ir, result), has_minus_sign(ir, self.start));
        let has_changed = ir.or(has_other_value, has_other_sign);
        generator.emitter.when(has_changed, "changed", || {
            generator.set_variable(self.plan.variable, result);
        });
    }
}

/// Zero for any value but a zero.
fn key_of<'a>(ir: &Builder<'a>, value: Register<'a>, rank: Register<'a>) -> Register<'a> {
    let sign = ir.convert(has_minus_sign(ir, value), ir.int_type());
    let key = ir.or(ir.wrapping_add(rank, rank), sign);
    ir.select(ir.is_zero(value), key, ir.int(0))
}

fn has_minus_sign<'a>(ir: &Builder<'a>, value: Register<'a>) -> Register<'a> {
    ir.is_negative(ir.intrinsic("llvm.copysign", &[ir.like(value, 1), value]))
}
