//! The loops of reductions whose result is an array.

use super::steps::{
    extreme_without_number, finish_reduction, reduce_element, reset_total, start_reduction,
};
use super::whole::reduce_whole;
use super::{Notes, Reduction, SIDE_BY_SIDE, State, argument, prepare_reduction};
use crate::codegen::array::inquiry::vector_of;
use crate::codegen::array::loops::{for_each_position, vectorizes};
use crate::codegen::array::position::{
    Position, dimension_argument, extents_without, indices, positions, with_dimension,
    without_dimension,
};
use crate::codegen::array::strides::place_of_element;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::Expression;
use crate::value::Type;

/// Each step of a REAL reduction waits for the one before, so neighbouring columns go side by side.
pub fn plan_side_by_side<'a>(emitter: &Emitter<'a>, reduction: &mut Reduction<'a>) {
    let ir = &emitter.ir;
    let is_short = ir
        .known(reduction.extents[0])
        .is_some_and(|extent| extent <= 2 * SIDE_BY_SIDE);
    if vectorizes(emitter)
        && reduction.speculate
        && !is_short
        && matches!(reduction.result, Type::Real(_))
    {
        reduction.recent = Some((
            ir.spill(ir.index(-1), "recent"),
            Place::temporary(emitter, reduction.result, None, &[ir.index(SIDE_BY_SIDE)]),
        ));
    }
}

/// One element of a reduction along the first dimension.
pub fn reduce_column<'a>(
    generator: &Generator<'_, 'a>,
    reduction: &Reduction<'a>,
    across: &[Position<'a>],
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some((recent, values)) = &reduction.recent else {
        return reduce_along(generator, reduction, ir.index(0), across);
    };
    // The group that holds this column is computed when its first element is asked for, and kept.
    let first = ir.and(across[0].index, ir.index(-SIDE_BY_SIDE));
    let last = ir.plus(reduction.extents[1], -1);
    let outer = across.iter().zip(&reduction.extents[1..]).skip(1).rev();
    let row = outer.fold(ir.index(0), |row, (position, &extent)| {
        ir.add(ir.multiply(row, extent), position.index)
    });
    let key = ir.add(ir.multiply(row, reduction.extents[1]), first);
    emitter.when(
        ir.not(ir.equal(key, ir.load(ir.index_type(), *recent, "recent"))),
        "columns",
        || {
            ir.store(*recent, key);
            let column = |offset| {
                let mut at = positions(&indices(across));
                at[0].index = ir.minimum(ir.add(first, ir.index(offset)), last);
                (start_reduction(emitter, reduction, 1), at)
            };
            let columns: Vec<_> = (0..SIDE_BY_SIDE).map(|offset| column(offset)).collect();
            for_each_position(
                generator,
                &reduction.extents[..1],
                &reduction.arrays(),
                &mut |along| {
                    columns.iter().for_each(|(state, at)| {
                        reduce_element(generator, reduction, state, &[along, at].concat(), along)
                    });
                },
            );
            for (offset, (state, _)) in (0..).zip(&columns) {
                let value = finish_reduction(emitter, reduction, state, 0);
                let room = values.element(emitter, &[ir.index(offset)]);
                initialize(emitter, &room, value);
            }
        },
    );
    let value = values.element(emitter, &[ir.subtract(across[0].index, first)]);
    value.load(emitter)
}

/// One element of a reduction along a dimension.
fn reduce_along<'a>(
    generator: &Generator<'_, 'a>,
    reduction: &Reduction<'a>,
    dimension: Register<'a>,
    across: &[Position<'a>],
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let across = positions(&indices(across));
    let state = start_reduction(emitter, reduction, 1);
    let arrays = if ir.known(dimension) == Some(0) {
        reduction.arrays()
    } else {
        Vec::new()
    };
    for_each_position(
        generator,
        &[ir.pick(dimension, &reduction.extents)],
        &arrays,
        &mut |along| {
            reduce_element(
                generator,
                reduction,
                &state,
                &with_dimension(ir, &across, dimension, along[0]),
                along,
            );
        },
    );
    finish_reduction(emitter, reduction, &state, 0)
}

/// A reduction with an array for its result.
pub fn array_reduction<'a>(generator: &Generator<'_, 'a>, call: &'a Expression) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let reduction = [prepare_reduction(generator, call)];
    let rank = reduction[0].extents.len();
    let Some(dimension) = argument(call, "dim") else {
        let states = reduce_whole(generator, &reduction);
        let location: Vec<_> = (0..rank)
            .map(|dimension| {
                finish_reduction(emitter, &reduction[0], &states[0], dimension).simple()
            })
            .collect();
        return vector_of(emitter, &location, call.ty);
    };
    let [reduction] = reduction;
    let dimension = dimension_argument(generator, Some(dimension), rank);
    let extents = extents_without(ir, &reduction.extents, dimension);
    let result = Place::temporary(
        emitter,
        call.ty,
        reduction
            .source
            .length
            .filter(|_| !reduction.finds_location()),
        &extents,
    );
    // Without a mask, an extreme can start as a NaN that the first element replaces.
    let is_extreme = reduction.is_real_extreme() && reduction.mask.is_none();
    if (reduction.only_accumulates() || is_extreme) && ir.is_constant(dimension) {
        // Each result is its own running total, so the source is read in the order of memory.
        let any = ir.is_not_zero(ir.pick(dimension, &reduction.extents));
        result.for_each_element(emitter, |total| match is_extreme {
            true => initialize(
                emitter,
                total,
                Value::Simple(extreme_without_number(ir, &reduction, any)),
            ),
            false => reset_total(emitter, &reduction, total),
        });
        for_each_position(
            generator,
            &reduction.extents,
            &reduction.arrays(),
            &mut |at| {
                let value =
                    place_of_element(emitter, &result, &without_dimension(ir, at, dimension));
                reduce_element(
                    generator,
                    &reduction,
                    &State {
                        value,
                        notes: Notes::None,
                    },
                    at,
                    at,
                );
            },
        );
    } else {
        for_each_position(generator, &extents, &[], &mut |across| {
            let value = reduce_along(generator, &reduction, dimension, across);
            let element = place_of_element(emitter, &result, across);
            initialize(emitter, &element, value);
        });
    }
    result
}
