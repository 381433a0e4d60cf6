//! The start of a reduction, its step for one element, and its finish.

use super::{Notes, Reduction, State};
use crate::codegen::Generator;
use crate::codegen::array::{Array, Position, Region};
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Value};
use crate::codegen::storage::Place;
use crate::intrinsic::Intrinsic;
use crate::value::huge_integer;
use crate::value::{Binary, Real, Relation, Type};

impl<'a> Generator<'a> {
    /// `dimensions` is how many positions a location has.
    pub(super) fn start_reduction(
        &mut self,
        reduction: &Reduction<'a>,
        dimensions: usize,
    ) -> State {
        let ir = self.ir;
        let ty = if reduction.finds_location() {
            reduction.source.ty
        } else {
            reduction.result
        };
        let value = self.temporary(
            ty,
            reduction.source.length.filter(|_| ty.is_character()),
            &[],
        );
        self.reset_total(reduction, &value);
        let notes = if reduction.finds_location() {
            Notes::Location(
                (0..dimensions)
                    .map(|_| ir.spill(ir.index(0), "location"))
                    .collect(),
            )
        } else if reduction.intrinsic == Intrinsic::Norm2 {
            Notes::Scale(ir.spill(self.number(ty, 0).simple(), "scale"))
        } else if reduction.is_real_extreme() {
            Notes::Seen {
                any: ir.spill(ir.flag(false), "any"),
                number: ir.spill(ir.flag(false), "number"),
            }
        } else {
            Notes::None
        };
        State { value, notes }
    }

    /// Stores the result for no elements.
    pub(super) fn reset_total(&mut self, reduction: &Reduction<'a>, total: &Place) {
        let (ir, ty, greatest) = (self.ir, total.ty, reduction.better() == Relation::Greater);
        let is_extreme = reduction.finds_location()
            || matches!(reduction.intrinsic, Intrinsic::Maxval | Intrinsic::Minval);
        let start = match (reduction.intrinsic, ty) {
            (_, Type::Character(_)) => {
                return ir.fill(
                    total.address,
                    if greatest { 0 } else { u8::MAX },
                    self.byte_count(total),
                );
            }
            (_, Type::Integer(_) | Type::Real(_)) if is_extreme => {
                Value::Simple(self.worst(reduction, ty))
            }
            (Intrinsic::Product | Intrinsic::All, _) => self.number(ty, 1),
            (Intrinsic::Iall, _) => self.number(ty, -1),
            _ => self.number(ty, 0),
        };
        self.initialize(total, start);
    }

    /// The INTEGER or REAL that every other beats.
    fn worst(&self, reduction: &Reduction<'a>, ty: Type) -> Register {
        let is_greatest = reduction.better() == Relation::Greater;
        if let Type::Real(kind) = ty {
            return self.ir.real(Real::infinity(kind).with_sign(is_greatest));
        }
        let huge = huge_integer(ty.kind().unwrap_or(4));
        self.ir
            .integer(self.ir_type(ty), if is_greatest { -huge - 1 } else { huge })
    }

    /// A mask that is absent wants every element.
    pub(super) fn is_wanted(&mut self, mask: Option<&Array<'a>>, at: &[Position]) -> Register {
        let ir = self.ir;
        let Some(mask) = mask else {
            return ir.flag(true);
        };
        let read = |this: &mut Self| {
            let value = this.element(mask, at);
            vec![this.truth(value)]
        };
        let is_interior = at
            .iter()
            .any(|position| position.region == Region::Interior);
        let present = if is_interior {
            ir.flag(true)
        } else {
            mask.is_present(ir)
        };
        self.either(present, "present", read, |_| vec![ir.flag(true)])[0]
    }

    /// Takes in the element at `at`, if the mask allows. `location` is what a location would record.
    pub(super) fn reduce_element(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        at: &[Position],
        location: &[Position],
    ) {
        let ir = self.ir;
        let wanted = self.is_wanted(reduction.mask.as_ref(), at);
        let (branch, select) = if reduction.speculate {
            (ir.flag(true), wanted)
        } else {
            (wanted, ir.flag(true))
        };
        self.when(branch, "wanted", |this| {
            let value = this.element(&reduction.source, at);
            let other = reduction
                .other
                .as_ref()
                .map(|other| this.element(other, at));
            match state.notes {
                Notes::Scale(scale) => this.add_square(&state.value, scale, value.simple()),
                Notes::Location(_) => {
                    let may_win = this.may_be_best(reduction, state, value);
                    this.when(may_win, "candidate", |this| {
                        this.consider_location(reduction, state, value, other, location)
                    });
                }
                _ if reduction.is_real_extreme() => {
                    this.take_real_extreme(reduction, state, value.simple(), select)
                }
                _ => this.accumulate(reduction, &state.value, value, other, select),
            }
        });
    }

    fn accumulate(
        &mut self,
        reduction: &Reduction<'a>,
        kept: &Place,
        value: Value,
        other: Option<Value>,
        wanted: Register,
    ) {
        let (ir, ty, total) = (self.ir, reduction.result, self.load(kept));
        if let (Intrinsic::Sum, Type::Real(_)) = (reduction.intrinsic, ty) {
            // A sum that starts from +0 is never -0, so adding +0 changes nothing and only the additions
            // wait for one another.
            let term = ir.select(wanted, value.simple(), ir.like(value.simple(), 0));
            return self.initialize(kept, Value::Simple(ir.add(total.simple(), term)));
        }
        let next = match (reduction.intrinsic, other) {
            (Intrinsic::DotProduct, Some(other)) => {
                let conjugate = match value {
                    Value::Complex(real, imaginary) => Value::Complex(real, ir.negate(imaginary)),
                    _ => value,
                };
                self.multiply_and_add(ty, total, conjugate, other)
            }
            (Intrinsic::Sum, _) => self.calculate(Binary::Add, total, value),
            (Intrinsic::Product, _) => self.calculate(Binary::Multiply, total, value),
            (Intrinsic::Count, _) => Value::Simple(ir.add(
                total.simple(),
                ir.convert(self.truth(value), self.ir_type(ty)),
            )),
            (Intrinsic::All, _) => Value::Simple(ir.and(self.truth(total), self.truth(value))),
            (Intrinsic::Any, _) => Value::Simple(ir.or(self.truth(total), self.truth(value))),
            (Intrinsic::Parity, _) => Value::Simple(ir.xor(self.truth(total), self.truth(value))),
            (Intrinsic::Iall, _) => Value::Simple(ir.and(total.simple(), value.simple())),
            (Intrinsic::Iany, _) => Value::Simple(ir.or(total.simple(), value.simple())),
            (Intrinsic::Iparity, _) => Value::Simple(ir.xor(total.simple(), value.simple())),
            _ => {
                let is_better = self.compare(reduction.better(), value, total);
                self.select(is_better, ty, value, total)
            }
        };
        let next = self.select(wanted, ty, next, total);
        self.initialize(kept, next);
    }

    /// The step of MAXVAL and MINVAL for reals, which pass over NaNs unless there is nothing else.
    fn take_real_extreme(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        value: Register,
        wanted: Register,
    ) {
        let (ir, better, best) = (
            self.ir,
            reduction.better(),
            self.load(&state.value).simple(),
        );
        let next = match state.notes {
            Notes::Unordered => {
                // Not an infinity, which LLVM would turn back into a condition on the whole step.
                let worst = self.extreme_without_number(reduction, ir.flag(false));
                let number = ir.select(ir.compare(better, value, worst), value, worst);
                ir.extreme_in_any_order(better, best, ir.select(wanted, number, worst))
            }
            Notes::Seen { any, number } => {
                let is_number = ir.select(wanted, ir.not(ir.is_nan(value)), ir.flag(false));
                for (note, holds) in [(any, wanted), (number, is_number)] {
                    ir.store(note, ir.or(ir.load(ir.flag_type(), note, "so.far"), holds));
                }
                let value = ir.select(wanted, value, self.worst(reduction, reduction.result));
                ir.select(ir.compare(better, value, best), value, best)
            }
            // Without notes there is no mask, and the start is a NaN that the first element replaces.
            _ => ir.select(
                ir.or(ir.compare(better, value, best), ir.is_nan(best)),
                value,
                best,
            ),
        };
        self.initialize(&state.value, Value::Simple(next));
    }

    /// The step of DOT_PRODUCT and MATMUL.
    pub fn multiply_and_add(&mut self, ty: Type, total: Value, left: Value, right: Value) -> Value {
        if let Type::Logical(_) = ty {
            return Value::Simple(self.ir.or(
                self.truth(total),
                self.ir.and(self.truth(left), self.truth(right)),
            ));
        }
        let product = self.calculate(Binary::Multiply, left, right);
        self.calculate(Binary::Add, total, product)
    }

    /// Keeps the sum of squares divided by the square of the largest magnitude, so that it stays in range.
    fn add_square(&mut self, total: &Place, kept_scale: Register, value: Register) {
        let ir = self.ir;
        self.when(ir.is_not_zero(value), "nonzero", |this| {
            let (sum, scale) = (
                this.load(total).simple(),
                ir.load(value.get_type(), kept_scale, "scale"),
            );
            let (magnitude, one) = (ir.intrinsic("llvm.fabs", &[value]), ir.like(value, 1));
            let is_largest = ir.less(scale, magnitude);
            let largest = ir.select(is_largest, magnitude, scale);
            let ratio = ir.select(
                ir.equal(scale, magnitude),
                one,
                ir.divide(ir.select(is_largest, scale, magnitude), largest),
            );
            let square = ir.multiply(ratio, ratio);
            this.initialize(
                total,
                Value::Simple(ir.select(
                    is_largest,
                    ir.add(one, ir.multiply(sum, square)),
                    ir.add(sum, square),
                )),
            );
            ir.store(kept_scale, largest);
        });
    }

    /// MAXVAL or MINVAL of nothing but NaNs, if there are `any`.
    pub(super) fn extreme_without_number(
        &self,
        reduction: &Reduction<'a>,
        any: Register,
    ) -> Register {
        let (ir, huge) = (
            self.ir,
            self.ir
                .real(Real::huge(reduction.result.kind().unwrap_or(4))),
        );
        let nan = huge
            .get_type()
            .into_float_type()
            .const_float(f64::NAN)
            .into();
        ir.select(
            any,
            nan,
            if reduction.better() == Relation::Greater {
                ir.negate(huge)
            } else {
                huge
            },
        )
    }

    /// The result, or for a location its position in one dimension.
    pub(super) fn finish_reduction(
        &mut self,
        reduction: &Reduction<'a>,
        state: &State,
        dimension: usize,
    ) -> Value {
        let (ir, ty) = (self.ir, reduction.result);
        Value::Simple(match state.notes {
            Notes::None | Notes::Unordered => return self.load(&state.value),
            Notes::Location(ref kept) => ir.convert(
                ir.load(ir.index_type(), kept[dimension], "location"),
                self.ir_type(ty),
            ),
            Notes::Scale(scale) => {
                let root = self.elemental(
                    Intrinsic::Sqrt,
                    &[Some(Operand {
                        value: self.load(&state.value),
                        ty,
                    })],
                    ty,
                );
                ir.multiply(ir.load(self.ir_type(ty), scale, "scale"), root.simple())
            }
            Notes::Seen { any, number } => {
                let without_number =
                    self.extreme_without_number(reduction, ir.load(ir.flag_type(), any, "any"));
                ir.select(
                    ir.load(ir.flag_type(), number, "number"),
                    self.load(&state.value).simple(),
                    without_number,
                )
            }
        })
    }
}
