//! One reduction as a start, a step for each element and a finish. Elements are always taken in array
//! element order, as the folder takes them.

use super::{Array, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Value};
use crate::codegen::storage::Place;
use crate::intrinsic::Intrinsic;
use crate::value::{Binary, Real, Relation, Type};

pub struct Reduction<'a> {
    pub intrinsic: Intrinsic,
    pub source: Array<'a>,
    /// The second vector of DOT_PRODUCT, or the value that FINDLOC looks for.
    pub other: Option<Array<'a>>,
    pub mask: Option<Array<'a>>,
    /// Elements that are not needed may be computed all the same, to save a branch.
    pub speculate: bool,
    pub back: Register,
    pub result: Type,
    pub extents: Vec<Register>,
    /// For results that are computed several at a time: which were the last, and their values.
    pub recent: Option<(Register, Place)>,
}

/// Where a reduction keeps what it has so far.
pub struct State {
    /// The total, or the best element.
    pub value: Place,
    /// Whether any element was taken, and whether any was not a NaN. For NORM2, the second is a scale.
    pub notes: Vec<Register>,
    /// For a location: where the best element is, counted from one.
    pub location: Vec<Register>,
}

impl<'a> Reduction<'a> {
    pub fn arrays(&self) -> Vec<&Array<'a>> {
        std::iter::once(&self.source).chain(&self.other).chain(&self.mask).collect()
    }

    pub fn finds_location(&self) -> bool {
        matches!(self.intrinsic, Intrinsic::Maxloc | Intrinsic::Minloc | Intrinsic::Findloc)
    }

    fn better(&self) -> Relation {
        if matches!(self.intrinsic, Intrinsic::Maxval | Intrinsic::Maxloc) { Relation::Greater } else { Relation::Less }
    }

    /// Whether its state is just a value of the result's type.
    pub fn only_accumulates(&self) -> bool {
        !self.finds_location() && !self.is_real_extreme() && self.intrinsic != Intrinsic::Norm2
    }

    pub fn is_real_extreme(&self) -> bool {
        matches!(self.intrinsic, Intrinsic::Maxval | Intrinsic::Minval) && matches!(self.result, Type::Real(_))
    }
}

impl<'a> Generator<'a> {
    /// `dimensions` is how many positions a location has.
    pub fn start_reduction(&mut self, reduction: &Reduction<'a>, dimensions: usize) -> State {
        let ir = self.ir;
        let ty = if reduction.finds_location() { reduction.source.ty } else { reduction.result };
        let value = self.temporary(ty, reduction.source.length.filter(|_| ty == Type::Character), &[]);
        self.reset_total(reduction, &value);
        let notes = match (reduction.intrinsic, ty) {
            (Intrinsic::Norm2, _) => vec![ir.spill(self.number(ty, 0).simple(), "scale")],
            _ if reduction.only_accumulates() || reduction.finds_location() => Vec::new(),
            _ => vec![ir.spill(ir.flag(false), "any"), ir.spill(ir.flag(false), "number")],
        };
        let dimensions = if reduction.finds_location() { dimensions } else { 0 };
        State { value, notes, location: (0..dimensions).map(|_| ir.spill(ir.index(0), "location")).collect() }
    }

    /// Stores the result for no elements.
    pub fn reset_total(&mut self, reduction: &Reduction<'a>, total: &Place) {
        let (ir, ty, greatest) = (self.ir, total.ty, reduction.better() == Relation::Greater);
        let is_extreme =
            reduction.finds_location() || matches!(reduction.intrinsic, Intrinsic::Maxval | Intrinsic::Minval);
        let start = match (reduction.intrinsic, ty) {
            (_, Type::Character) => {
                return ir.fill(total.address, if greatest { 0 } else { u8::MAX }, self.byte_count(total));
            }
            (_, Type::Integer(kind)) if is_extreme => {
                let huge = i128::MAX >> (128 - 8 * u32::from(kind));
                Value::Simple(ir.integer(self.ir_type(ty), if greatest { -huge - 1 } else { huge }))
            }
            (_, Type::Real(_)) if is_extreme => {
                let infinity = if greatest { f64::NEG_INFINITY } else { f64::INFINITY };
                Value::Simple(self.ir_type(ty).into_float_type().const_float(infinity).into())
            }
            (Intrinsic::Product | Intrinsic::All, _) => self.number(ty, 1),
            (Intrinsic::Iall, _) => self.number(ty, -1),
            _ => self.number(ty, 0),
        };
        self.initialize(total, start);
    }

    /// A mask that is absent wants every element.
    pub fn is_wanted(&mut self, mask: Option<&Array<'a>>, at: &[Position]) -> Register {
        let ir = self.ir;
        let Some(mask) = mask else { return ir.flag(true) };
        let read = |this: &mut Self| {
            let value = this.element(mask, at);
            vec![this.truth(value)]
        };
        self.either(mask.present.unwrap_or(ir.flag(true)), "present", read, |_| vec![ir.flag(true)])[0]
    }

    /// Takes in the element at `at`, if the mask allows. `location` is what a location would record.
    pub fn reduce_element(&mut self, reduction: &Reduction<'a>, state: &State, at: &[Position], location: &[Position]) {
        let ir = self.ir;
        let wanted = self.is_wanted(reduction.mask.as_ref(), at);
        let (branch, select) = if reduction.speculate { (ir.flag(true), wanted) } else { (wanted, ir.flag(true)) };
        self.when(branch, "wanted", |this| {
            let value = this.element(&reduction.source, at);
            let other = reduction.other.as_ref().map(|other| this.element(other, at));
            match reduction.intrinsic {
                Intrinsic::Norm2 => this.add_square(state, value.simple()),
                _ if reduction.finds_location() => {
                    let may_win = this.may_be_best(reduction, state, value);
                    this.when(may_win, "candidate", |this| {
                        this.consider_location(reduction, state, value, other, location)
                    });
                }
                _ => this.accumulate(reduction, state, value, other, select),
            }
        });
    }

    fn accumulate(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        value: Value,
        other: Option<Value>,
        wanted: Register,
    ) {
        let (ir, ty, total) = (self.ir, reduction.result, self.load(&state.value));
        if let (Intrinsic::Sum, Type::Real(_)) = (reduction.intrinsic, ty) {
            // A sum that starts from +0 is never -0, so adding +0 changes nothing and only the additions
            // wait for one another.
            let term = ir.select(wanted, value.simple(), ir.like(value.simple(), 0));
            return self.initialize(&state.value, Value::Simple(ir.add(total.simple(), term)));
        }
        let next = match (reduction.intrinsic, other) {
            (Intrinsic::DotProduct, Some(other)) => {
                let value = if let Value::Complex(real, imaginary) = value {
                    Value::Complex(real, ir.negate(imaginary))
                } else {
                    value
                };
                self.multiply_and_add(ty, total, value, other)
            }
            (Intrinsic::Sum, _) => self.calculate(Binary::Add, total, value),
            (Intrinsic::Product, _) => self.calculate(Binary::Multiply, total, value),
            (Intrinsic::Count, _) => {
                Value::Simple(ir.add(total.simple(), ir.convert(self.truth(value), self.ir_type(ty))))
            }
            (Intrinsic::All, _) => Value::Simple(ir.and(self.truth(total), self.truth(value))),
            (Intrinsic::Any, _) => Value::Simple(ir.or(self.truth(total), self.truth(value))),
            (Intrinsic::Parity, _) => Value::Simple(ir.xor(self.truth(total), self.truth(value))),
            (Intrinsic::Iall, _) => Value::Simple(ir.and(total.simple(), value.simple())),
            (Intrinsic::Iany, _) => Value::Simple(ir.or(total.simple(), value.simple())),
            (Intrinsic::Iparity, _) => Value::Simple(ir.xor(total.simple(), value.simple())),
            _ => {
                if let [any, number] = state.notes[..] {
                    let is_number = ir.select(wanted, ir.not(ir.is_nan(value.simple())), ir.flag(false));
                    for (note, holds) in [(any, wanted), (number, is_number)] {
                        ir.store(note, ir.or(ir.load(ir.flag_type(), note, "so.far"), holds));
                    }
                }
                let mut is_better = self.compare(reduction.better(), value, total);
                if state.notes.is_empty() && reduction.is_real_extreme() {
                    is_better = ir.or(is_better, ir.is_nan(total.simple()));
                }
                self.select(is_better, ty, value, total)
            }
        };
        let next = self.select(wanted, ty, next, total);
        self.initialize(&state.value, next);
    }

    /// The step of DOT_PRODUCT and MATMUL.
    pub fn multiply_and_add(&mut self, ty: Type, total: Value, left: Value, right: Value) -> Value {
        if let Type::Logical(_) = ty {
            return Value::Simple(self.ir.or(self.truth(total), self.ir.and(self.truth(left), self.truth(right))));
        }
        let product = self.calculate(Binary::Multiply, left, right);
        self.calculate(Binary::Add, total, product)
    }

    /// Keeps the sum of squares divided by the square of the largest magnitude, so that it stays in range.
    fn add_square(&mut self, state: &State, value: Register) {
        let ir = self.ir;
        self.when(ir.is_not_zero(value), "nonzero", |this| {
            let (sum, scale) = (this.load(&state.value).simple(), ir.load(value.get_type(), state.notes[0], "scale"));
            let (magnitude, one) = (ir.intrinsic("llvm.fabs", &[value]), ir.like(value, 1));
            let is_largest = ir.less(scale, magnitude);
            let largest = ir.select(is_largest, magnitude, scale);
            let ratio =
                ir.select(ir.equal(scale, magnitude), one, ir.divide(ir.select(is_largest, scale, magnitude), largest));
            let square = ir.multiply(ratio, ratio);
            this.initialize(
                &state.value,
                Value::Simple(ir.select(is_largest, ir.add(one, ir.multiply(sum, square)), ir.add(sum, square))),
            );
            ir.store(state.notes[0], largest);
        });
    }

    /// One comparison that rules out most elements. The best so far starts as the worst possible value.
    fn may_be_best(&mut self, reduction: &Reduction<'a>, state: &State, value: Value) -> Register {
        let ir = self.ir;
        let (Value::Simple(value), None, true) = (value, &reduction.other, ir.optimizing) else { return ir.flag(true) };
        let is_worse = ir.compare(reduction.better(), self.load(&state.value).simple(), value);
        ir.intrinsic("llvm.expect", &[ir.not(is_worse), ir.flag(false)])
    }

    fn consider_location(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        value: Value,
        wanted: Option<Value>,
        location: &[Position],
    ) {
        let ir = self.ir;
        let is_first = ir.is_zero(ir.load(ir.index_type(), state.location[0], "location"));
        let take = match (wanted, reduction.source.ty) {
            (Some(wanted), ty) => {
                let matches = match ty {
                    Type::Logical(_) => ir.equal(self.truth(value), self.truth(wanted)),
                    _ => self.compare(Relation::Equal, value, wanted),
                };
                ir.and(matches, ir.or(is_first, reduction.back))
            }
            (None, ty) => {
                let best = self.load(&state.value);
                let mut is_better = self.compare(reduction.better(), value, best);
                if ir.known(reduction.back) != Some(0) {
                    is_better = ir.or(is_better, ir.and(reduction.back, self.compare(Relation::Equal, value, best)));
                }
                if let Type::Real(_) = ty {
                    is_better = ir.or(is_better, ir.and(ir.is_nan(best.simple()), ir.not(ir.is_nan(value.simple()))));
                }
                ir.or(is_first, is_better)
            }
        };
        self.when(take, "better", |this| {
            if wanted.is_none() {
                this.initialize(&state.value, value);
            }
            state
                .location
                .iter()
                .zip(location)
                .for_each(|(&kept, position)| ir.store(kept, ir.plus(position.index, 1)));
        });
    }

    /// MAXVAL or MINVAL of nothing but NaNs, if there are `any`.
    pub fn extreme_without_number(&self, reduction: &Reduction<'a>, any: Register) -> Register {
        let (ir, huge) = (self.ir, self.ir.real(Real::huge(reduction.result.kind().unwrap_or(4))));
        let nan = huge.get_type().into_float_type().const_float(f64::NAN).into();
        ir.select(any, nan, if reduction.better() == Relation::Greater { ir.negate(huge) } else { huge })
    }

    /// The result, or for a location its position in one dimension.
    pub fn finish_reduction(&mut self, reduction: &Reduction<'a>, state: &State, dimension: usize) -> Value {
        let (ir, ty) = (self.ir, reduction.result);
        if let Some(&kept) = state.location.get(dimension) {
            return Value::Simple(ir.convert(ir.load(ir.index_type(), kept, "location"), self.ir_type(ty)));
        }
        let value = self.load(&state.value);
        match (&state.notes[..], ty, value) {
            (&[scale], _, Value::Simple(sum)) => {
                let root = self.elemental(Intrinsic::Sqrt, &[Some(Operand { value, ty })], ty);
                Value::Simple(ir.multiply(ir.load(sum.get_type(), scale, "scale"), root.simple()))
            }
            (&[any, number], _, Value::Simple(best)) => {
                let without_number = self.extreme_without_number(reduction, ir.load(ir.flag_type(), any, "any"));
                Value::Simple(ir.select(ir.load(ir.flag_type(), number, "number"), best, without_number))
            }
            _ => value,
        }
    }
}
