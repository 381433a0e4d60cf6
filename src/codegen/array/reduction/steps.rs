//! The start of a reduction, its step for one element, and its finish.

use super::locations::{consider_location, may_be_best};
use super::{Notes, Reduction, State};
use crate::codegen::array::Array;
use crate::codegen::array::position::{Position, Region};
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::elemental::elemental;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::operators::arithmetic::{calculate, compare};
use crate::intrinsic::Intrinsic;
use crate::value::huge_integer;
use crate::value::{Binary, Real, Relation, Sign, Type};

/// `dimensions` is how many positions a location has.
pub(super) fn start_reduction<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    dimensions: usize,
) -> State<'a> {
    let ir = &emitter.ir;
    let ty = if reduction.finds_location() {
        reduction.source.ty
    } else {
        reduction.result
    };
    let value = Place::temporary(
        emitter,
        ty,
        reduction.source.length.filter(|_| ty.is_character()),
        &[],
    );
    reset_total(emitter, reduction, &value);
    let notes = if reduction.finds_location() {
        Notes::Location(
            (0..dimensions)
                .map(|_| ir.spill(ir.index(0), "location"))
                .collect(),
        )
    } else if reduction.intrinsic == Intrinsic::Norm2 {
        Notes::Scale(ir.spill(Value::number(emitter, ty, 0).simple(), "scale"))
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
pub(super) fn reset_total<'a>(emitter: &Emitter<'a>, reduction: &Reduction<'a>, total: &Place<'a>) {
    let ty = total.ty;
    let greatest = reduction.better() == Relation::Greater;
    let is_extreme = reduction.finds_location()
        || matches!(reduction.intrinsic, Intrinsic::Maxval | Intrinsic::Minval);
    let start = match (reduction.intrinsic, ty) {
        (_, Type::Character(_)) => {
            return emitter.ir.fill(
                total.address,
                if greatest { 0 } else { u8::MAX },
                total.byte_count(emitter),
            );
        }
        (_, Type::Integer(_) | Type::Real(_)) if is_extreme => {
            Value::Simple(worst_value(emitter, reduction, ty))
        }
        (Intrinsic::Product | Intrinsic::All, _) => Value::number(emitter, ty, 1),
        (Intrinsic::Iall, _) => Value::number(emitter, ty, -1),
        _ => Value::number(emitter, ty, 0),
    };
    initialize(emitter, total, start);
}

/// The INTEGER or REAL that every other beats.
fn worst_value<'a>(emitter: &Emitter<'a>, reduction: &Reduction<'a>, ty: Type) -> Register<'a> {
    let ir = &emitter.ir;
    let is_greatest = reduction.better() == Relation::Greater;
    if let Type::Real(kind) = ty {
        return ir.real(Real::infinity(kind).with_sign(Sign::negative_if(is_greatest)));
    }
    let huge = huge_integer(ty.kind().unwrap_or(4));
    ir.integer(
        emitter.ir_type(ty),
        if is_greatest { -huge - 1 } else { huge },
    )
}

/// A mask that is absent wants every element.
pub(super) fn is_wanted<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&Array<'a>>,
    at: &[Position<'a>],
) -> Register<'a> {
    let ir = generator.ir;
    let Some(mask) = mask else {
        return ir.flag(true);
    };
    let read = || {
        let value = generator.element(mask, at);
        vec![value.truth(ir)]
    };
    let is_interior = at
        .iter()
        .any(|position| position.region == Region::Interior);
    let present = if is_interior {
        ir.flag(true)
    } else {
        mask.is_present(ir)
    };
    generator
        .emitter
        .either_list(present, "present", read, || vec![ir.flag(true)])[0]
}

/// Takes in the element at `at`, if the mask allows. `location` is what a location would record.
pub(super) fn reduce_element<'a>(
    generator: &Generator<'_, 'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    at: &[Position<'a>],
    location: &[Position<'a>],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let wanted = is_wanted(generator, reduction.mask.as_ref(), at);
    let (branch, select) = if reduction.speculate {
        (ir.flag(true), wanted)
    } else {
        (wanted, ir.flag(true))
    };
    emitter.when(branch, "wanted", || {
        let value = generator.element(&reduction.source, at);
        let other = reduction
            .other
            .as_ref()
            .map(|other| generator.element(other, at));
        match state.notes {
            Notes::Scale(scale) => add_square(emitter, &state.value, scale, value.simple()),
            Notes::Location(_) => {
                let may_win = may_be_best(emitter, reduction, state, value);
                emitter.when(may_win, "candidate", || {
                    consider_location(emitter, reduction, state, value, other, location)
                });
            }
            _ if reduction.is_real_extreme() => {
                take_real_extreme(emitter, reduction, state, value.simple(), select)
            }
            _ => accumulate(emitter, reduction, &state.value, value, other, select),
        }
    });
}

fn accumulate<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    kept: &Place<'a>,
    value: Value<'a>,
    other: Option<Value<'a>>,
    wanted: Register<'a>,
) {
    let ir = &emitter.ir;
    let ty = reduction.result;
    let total = kept.load(emitter);
    if let (Intrinsic::Sum, Type::Real(_)) = (reduction.intrinsic, ty) {
        // A sum that starts from +0 is never -0, so adding +0 changes nothing and only the additions
        // wait for one another.
        let term = ir.select(wanted, value.simple(), ir.like(value.simple(), 0));
        return initialize(emitter, kept, Value::Simple(ir.add(total.simple(), term)));
    }
    let next = match (reduction.intrinsic, other) {
        (Intrinsic::DotProduct, Some(other)) => {
            let conjugate = match value {
                Value::Complex(z) => Value::from_parts(z.real, ir.negate(z.imaginary)),
                _ => value,
            };
            multiply_and_add(emitter, ty, total, conjugate, other)
        }
        (Intrinsic::Sum, _) => calculate(emitter, Binary::Add, total, value),
        (Intrinsic::Product, _) => calculate(emitter, Binary::Multiply, total, value),
        (Intrinsic::Count, _) => Value::Simple(ir.add(
            total.simple(),
            ir.convert(value.truth(ir), emitter.ir_type(ty)),
        )),
        (Intrinsic::All, _) => Value::Simple(ir.and(total.truth(ir), value.truth(ir))),
        (Intrinsic::Any, _) => Value::Simple(ir.or(total.truth(ir), value.truth(ir))),
        (Intrinsic::Parity, _) => Value::Simple(ir.xor(total.truth(ir), value.truth(ir))),
        (Intrinsic::Iall, _) => Value::Simple(ir.and(total.simple(), value.simple())),
        (Intrinsic::Iany, _) => Value::Simple(ir.or(total.simple(), value.simple())),
        (Intrinsic::Iparity, _) => Value::Simple(ir.xor(total.simple(), value.simple())),
        _ => {
            let is_better = compare(emitter, reduction.better(), value, total);
            Value::select(emitter, is_better, ty, value, total)
        }
    };
    let next = Value::select(emitter, wanted, ty, next, total);
    initialize(emitter, kept, next);
}

/// The step of MAXVAL and MINVAL for reals, which pass over NaNs unless there is nothing else.
fn take_real_extreme<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    value: Register<'a>,
    wanted: Register<'a>,
) {
    let ir = &emitter.ir;
    let better = reduction.better();
    let best = state.value.load(emitter).simple();
    let next = match state.notes {
        Notes::Unordered => {
            // Not an infinity, which LLVM would turn back into a condition on the whole step.
            let worst = extreme_without_number(ir, reduction, ir.flag(false));
            let number = ir.select(ir.compare(better, value, worst), value, worst);
            ir.extreme_in_any_order(better, best, ir.select(wanted, number, worst))
        }
        Notes::Seen { any, number } => {
            let is_number = ir.select(wanted, ir.not(ir.is_nan(value)), ir.flag(false));
            for (note, holds) in [(any, wanted), (number, is_number)] {
                ir.store(note, ir.or(ir.load(ir.flag_type(), note, "so.far"), holds));
            }
            let value = ir.select(
                wanted,
                value,
                worst_value(emitter, reduction, reduction.result),
            );
            ir.select(ir.compare(better, value, best), value, best)
        }
        // Without notes there is no mask, and the start is a NaN that the first element replaces.
        _ => ir.select(
            ir.or(ir.compare(better, value, best), ir.is_nan(best)),
            value,
            best,
        ),
    };
    initialize(emitter, &state.value, Value::Simple(next));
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
        return Value::Simple(ir.or(total.truth(ir), ir.and(left.truth(ir), right.truth(ir))));
    }
    let product = calculate(emitter, Binary::Multiply, left, right);
    calculate(emitter, Binary::Add, total, product)
}

/// Keeps the sum of squares divided by the square of the largest magnitude, so that it stays in range.
fn add_square<'a>(
    emitter: &Emitter<'a>,
    total: &Place<'a>,
    kept_scale: Register<'a>,
    value: Register<'a>,
) {
    let ir = &emitter.ir;
    emitter.when(ir.is_not_zero(value), "nonzero", || {
        let sum = total.load(emitter).simple();
        let scale = ir.load(value.get_type(), kept_scale, "scale");
        let magnitude = ir.intrinsic("llvm.fabs", &[value]);
        let one = ir.like(value, 1);
        let is_largest = ir.less(scale, magnitude);
        let largest = ir.select(is_largest, magnitude, scale);
        let ratio = ir.select(
            ir.equal(scale, magnitude),
            one,
            ir.divide(ir.select(is_largest, scale, magnitude), largest),
        );
        let square = ir.multiply(ratio, ratio);
        initialize(
            emitter,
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
pub(super) fn extreme_without_number<'a>(
    ir: &Builder<'a>,
    reduction: &Reduction<'a>,
    any: Register<'a>,
) -> Register<'a> {
    let huge = ir.real(Real::huge(reduction.result.kind().unwrap_or(4)));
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
pub(super) fn finish_reduction<'a>(
    emitter: &Emitter<'a>,
    reduction: &Reduction<'a>,
    state: &State<'a>,
    dimension: usize,
) -> Value<'a> {
    let ir = &emitter.ir;
    let ty = reduction.result;
    Value::Simple(match state.notes {
        Notes::None | Notes::Unordered => return state.value.load(emitter),
        Notes::Location(ref kept) => ir.convert(
            ir.load(ir.index_type(), kept[dimension], "location"),
            emitter.ir_type(ty),
        ),
        Notes::Scale(scale) => {
            let root = elemental(
                emitter,
                Intrinsic::Sqrt,
                &[Some(Operand {
                    value: state.value.load(emitter),
                    ty,
                })],
                ty,
            );
            ir.multiply(ir.load(emitter.ir_type(ty), scale, "scale"), root.simple())
        }
        Notes::Seen { any, number } => {
            let without_number =
                extreme_without_number(ir, reduction, ir.load(ir.flag_type(), any, "any"));
            ir.select(
                ir.load(ir.flag_type(), number, "number"),
                state.value.load(emitter).simple(),
                without_number,
            )
        }
    })
}
