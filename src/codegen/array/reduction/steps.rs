//! The start of a reduction, its step for one element, and its finish.

use super::norm::SumsOfSquares;
use super::{Accumulator, Extra, Reduction};
use crate::codegen::array::Array;
use crate::codegen::array::position::{Position, Region};
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::operators::arithmetic::{calculate, compare};
use crate::intrinsic::Intrinsic;
use crate::value::{Binary, Relation, Type};

impl<'a> Reduction<'a> {
    /// `dimensions` is how many positions a location has.
    pub(super) fn start(&self, emitter: &Emitter<'a>, dimensions: usize) -> Accumulator<'a> {
        let ir = &emitter.ir;
        let ty = if self.finds_location() {
            self.source.ty
        } else {
            self.result
        };
        let length = self.source.length.filter(|_| ty.is_character());
        let value = Place::temporary(emitter, ty, length, &[]);
        self.store_identity(emitter, &value);
        let extra = if self.finds_location() {
            let nowhere = |_| ir.spill(ir.index(0), "location");
            Extra::Location((0..dimensions).map(nowhere).collect())
        } else if let (Intrinsic::Norm2, Type::Real(kind)) = (self.intrinsic, ty) {
            Extra::Squares(SumsOfSquares::start(ir, kind))
        } else if self.is_real_extreme() {
            Extra::Seen {
                any: ir.spill(ir.flag(false), "any"),
                number: ir.spill(ir.flag(false), "number"),
            }
        } else {
            Extra::None
        };
        Accumulator { value, extra }
    }

    /// Stores the value that the first element leaves no trace of: 0 for SUM, 1 for PRODUCT and so on.
    pub(super) fn store_identity(&self, emitter: &Emitter<'a>, total: &Place<'a>) {
        let ty = total.ty;
        let is_extreme = self.finds_location()
            || matches!(self.intrinsic, Intrinsic::Maxval | Intrinsic::Minval);
        let identity = match (self.intrinsic, ty) {
            (_, Type::Character(_)) => {
                let byte = match self.better() {
                    Relation::Greater => 0,
                    _ => u8::MAX,
                };
                let size = total.byte_count(emitter);
                return emitter.ir.fill(total.address, byte, size);
            }
            (_, Type::Integer(_) | Type::Real(_)) if is_extreme => {
                Value::Simple(self.worst_value(emitter, ty))
            }
            (Intrinsic::Product | Intrinsic::All, _) => Value::number(emitter, ty, 1),
            (Intrinsic::Iall, _) => Value::number(emitter, ty, -1),
            _ => Value::number(emitter, ty, 0),
        };
        initialize(emitter, total, identity);
    }

    /// Takes in the element at `at`, if the mask allows. `location` is what a location would record.
    pub(super) fn step(
        &self,
        generator: &Generator<'_, 'a>,
        accumulator: &Accumulator<'a>,
        at: &[Position<'a>],
        location: &[Position<'a>],
    ) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        // The mask either guards the step with a branch, or selects between its result and the old one.
        let mut guard = is_wanted(generator, self.mask.as_ref(), at);
        let mut counts = ir.flag(true);
        if self.speculates {
            std::mem::swap(&mut guard, &mut counts);
        }
        emitter.when(guard, "wanted", || {
            let value = generator.element(&self.source, at);
            let other = self.other.as_ref().map(|it| generator.element(it, at));
            match accumulator.extra {
                Extra::Squares(ref sums) => sums.add(emitter, value.simple()),
                Extra::Location(_) => {
                    let may_win = self.may_be_best(emitter, accumulator, value);
                    emitter.when(may_win, "candidate", || {
                        self.consider_location(emitter, accumulator, value, other, location);
                    });
                }
                _ if self.is_real_extreme() => {
                    self.take_real_extreme(emitter, accumulator, value.simple(), counts);
                }
                _ => self.accumulate(emitter, &accumulator.value, value, other, counts),
            }
        });
    }

    fn accumulate(
        &self,
        emitter: &Emitter<'a>,
        kept: &Place<'a>,
        value: Value<'a>,
        other: Option<Value<'a>>,
        counts: Register<'a>,
    ) {
        let ir = &emitter.ir;
        let total = kept.load(emitter);
        let next = if let (Intrinsic::Sum, Type::Real(_)) = (self.intrinsic, self.result) {
            // A sum that starts from +0 is never -0, so adding +0 changes nothing. Selecting the
            // term rather than the total leaves only the additions to wait for one another.
            let term = ir.select(counts, value.simple(), ir.like(value.simple(), 0));
            Value::Simple(ir.add(total.simple(), term))
        } else {
            let combined = self.combine(emitter, total, value, other);
            Value::select(emitter, counts, self.result, combined, total)
        };
        initialize(emitter, kept, next);
    }

    /// The total with one more element in it.
    fn combine(
        &self,
        emitter: &Emitter<'a>,
        total: Value<'a>,
        value: Value<'a>,
        other: Option<Value<'a>>,
    ) -> Value<'a> {
        let ir = &emitter.ir;
        let ty = self.result;
        match (self.intrinsic, other) {
            (Intrinsic::DotProduct, Some(other)) => {
                let conjugate = match value {
                    Value::Complex(z) => Value::from_parts(z.real, ir.negate(z.imaginary)),
                    _ => value,
                };
                multiply_and_add(emitter, ty, total, conjugate, other)
            }
            (Intrinsic::Sum, _) => calculate(emitter, Binary::Add, total, value),
            (Intrinsic::Product, _) => calculate(emitter, Binary::Multiply, total, value),
            (Intrinsic::Count, _) => {
                let one_or_zero = ir.convert(value.truth(ir), emitter.ir_type(ty));
                Value::Simple(ir.add(total.simple(), one_or_zero))
            }
            (Intrinsic::All, _) => Value::Simple(ir.and(total.truth(ir), value.truth(ir))),
            (Intrinsic::Any, _) => Value::Simple(ir.or(total.truth(ir), value.truth(ir))),
            (Intrinsic::Parity, _) => Value::Simple(ir.xor(total.truth(ir), value.truth(ir))),
            (Intrinsic::Iall, _) => Value::Simple(ir.and(total.simple(), value.simple())),
            (Intrinsic::Iany, _) => Value::Simple(ir.or(total.simple(), value.simple())),
            (Intrinsic::Iparity, _) => Value::Simple(ir.xor(total.simple(), value.simple())),
            // MAXVAL and MINVAL of integers and strings.
            _ => {
                let is_better = compare(emitter, self.better(), value, total);
                Value::select(emitter, is_better, ty, value, total)
            }
        }
    }

    /// The result, or for a location its position in one dimension.
    pub(super) fn finish(
        &self,
        emitter: &Emitter<'a>,
        accumulator: &Accumulator<'a>,
        dimension: usize,
    ) -> Value<'a> {
        let ir = &emitter.ir;
        let ty = self.result;
        match &accumulator.extra {
            Extra::None | Extra::Unordered => accumulator.value.load(emitter),
            Extra::Location(kept) => {
                let position = ir.load(ir.index_type(), kept[dimension], "location");
                Value::Simple(ir.convert(position, emitter.ir_type(ty)))
            }
            Extra::Squares(sums) => Value::Simple(sums.root(emitter)),
            Extra::Seen { any, number } => {
                let has_element = ir.load(ir.flag_type(), *any, "any");
                let without_number = self.extreme_without_number(ir, has_element);
                let has_number = ir.load(ir.flag_type(), *number, "number");
                let best = accumulator.value.load(emitter).simple();
                Value::Simple(ir.select(has_number, best, without_number))
            }
        }
    }
}

/// A mask that is absent wants every element.
pub(super) fn is_wanted<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&Array<'a>>,
    at: &[Position<'a>],
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some(mask) = mask else {
        return ir.flag(true);
    };
    let is_interior = at.iter().any(|it| it.region == Region::Interior);
    let present = if is_interior {
        ir.flag(true)
    } else {
        mask.is_present(ir)
    };
    let read = || generator.element(mask, at).truth(ir);
    emitter.either(present, "present", read, || ir.flag(true))
}

/// The step of DOT_PRODUCT and MATMUL.
pub fn multiply_and_add<'a>(
    emitter: &Emitter<'a>,
    ty: Type,
    total: Value<'a>,
    left: Value<'a>,
    right: Value<'a>,
) -> Value<'a> {
    let ir = &emitter.ir;
    if let Type::Logical(_) = ty {
        let so_far = total.truth(ir);
        let both = ir.and(left.truth(ir), right.truth(ir));
        return Value::Simple(ir.or(so_far, both));
    }
    let product = calculate(emitter, Binary::Multiply, left, right);
    calculate(emitter, Binary::Add, total, product)
}
