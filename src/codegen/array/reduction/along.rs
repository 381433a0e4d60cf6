//! The loops of reductions whose result is an array.

use super::whole::reduce_whole;
use super::{Accumulator, ColumnCache, Extra, INTERLEAVED_COLUMNS, Reduction, argument};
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

/// A reduction with an array for its result.
pub fn array_reduction<'a>(generator: &Generator<'_, 'a>, call: &'a Expression) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let reduction = Reduction::prepare(generator, call);
    let Some(dimension) = argument(call, "dim") else {
        return reduction.whole_location(generator);
    };
    let dimension = dimension_argument(generator, Some(dimension), reduction.extents.len());
    let extents = extents_without(ir, &reduction.extents, dimension);
    let length = reduction.source.length.filter(|_| call.ty.is_character());
    let result = Place::temporary(emitter, call.ty, length, &extents);
    let needs_only_value = reduction.only_accumulates() || reduction.is_unmasked_real_extreme();
    if needs_only_value && ir.is_constant(dimension) {
        reduction.accumulate_in(generator, &result, dimension);
        return result;
    }
    for_each_position(generator, &extents, &[], &mut |across| {
        let value = reduction.along(generator, dimension, across);
        let element = place_of_element(emitter, &result, across);
        initialize(emitter, &element, value);
    });
    result
}

impl<'a> Reduction<'a> {
    /// MAXLOC, MINLOC or FINDLOC without DIM.
    fn whole_location(&self, generator: &Generator<'_, 'a>) -> Place<'a> {
        let emitter = generator.emitter;
        let accumulators = reduce_whole(generator, std::slice::from_ref(self));
        let position = |dimension| self.finish(emitter, &accumulators[0], dimension).simple();
        let location: Vec<_> = (0..self.extents.len()).map(position).collect();
        vector_of(emitter, &location, self.result)
    }

    /// Without a mask, an extreme can start as a NaN that the first element replaces.
    fn is_unmasked_real_extreme(&self) -> bool {
        self.is_real_extreme() && self.mask.is_none()
    }

    /// Makes each element of the result its own running total, so that the source is read in the order of memory.
    fn accumulate_in(
        &self,
        generator: &Generator<'_, 'a>,
        result: &Place<'a>,
        dimension: Register<'a>,
    ) {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let has_elements = ir.is_not_zero(ir.pick(dimension, &self.extents));
        result.for_each_element(emitter, |total| {
            if self.is_unmasked_real_extreme() {
                let start = self.extreme_without_number(ir, has_elements);
                initialize(emitter, total, Value::Simple(start));
            } else {
                self.store_identity(emitter, total);
            }
        });
        for_each_position(generator, &self.extents, &self.arrays(), &mut |at| {
            let across = without_dimension(ir, at, dimension);
            let accumulator = Accumulator {
                value: place_of_element(emitter, result, &across),
                extra: Extra::None,
            };
            self.step(generator, &accumulator, at, at);
        });
    }

    /// One element of the result, at the position `across` in the other dimensions.
    fn along(
        &self,
        generator: &Generator<'_, 'a>,
        dimension: Register<'a>,
        across: &[Position<'a>],
    ) -> Value<'a> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let across = positions(&indices(across));
        let accumulator = self.start(emitter, 1);
        // Only a loop down the first dimension can have an interior version.
        let arrays = match ir.known(dimension) {
            Some(0) => self.arrays(),
            _ => Vec::new(),
        };
        let extent = ir.pick(dimension, &self.extents);
        for_each_position(generator, &[extent], &arrays, &mut |along| {
            let at = with_dimension(ir, &across, dimension, along[0]);
            self.step(generator, &accumulator, &at, along);
        });
        self.finish(emitter, &accumulator, 0)
    }

    /// Decides whether [`Self::column`] reduces several columns at a time.
    pub fn plan_interleaving(&mut self, emitter: &Emitter<'a>) {
        let ir = &emitter.ir;
        let height = ir.known(self.extents[0]);
        let is_short = height.is_some_and(|height| height <= 2 * INTERLEAVED_COLUMNS);
        let is_real = matches!(self.result, Type::Real(_));
        if vectorizes(emitter) && self.speculates && is_real && !is_short {
            let count = ir.index(INTERLEAVED_COLUMNS);
            self.cache = Some(ColumnCache {
                key: ir.spill(ir.index(-1), "recent"),
                results: Place::temporary(emitter, self.result, None, &[count]),
            });
        }
    }

    /// One element of a reduction along the first dimension.
    pub fn column(&self, generator: &Generator<'_, 'a>, across: &[Position<'a>]) -> Value<'a> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let Some(cache) = &self.cache else {
            return self.along(generator, ir.index(0), across);
        };
        // The group that holds this column is computed when its first element is asked for, and kept.
        let first = ir.and(across[0].index, ir.index(-INTERLEAVED_COLUMNS));
        let last = ir.plus(self.extents[1], -1);
        let mut plane = ir.index(0);
        for (position, &extent) in across.iter().zip(&self.extents[1..]).skip(1).rev() {
            plane = ir.add(ir.multiply(plane, extent), position.index);
        }
        let key = ir.add(ir.multiply(plane, self.extents[1]), first);
        let cached_key = ir.load(ir.index_type(), cache.key, "recent");
        emitter.when(ir.not(ir.equal(key, cached_key)), "columns", || {
            ir.store(cache.key, key);
            // The last group is filled up by repeating the last column.
            let column = |offset| {
                let mut at = positions(&indices(across));
                at[0].index = ir.minimum(ir.add(first, ir.index(offset)), last);
                at
            };
            let columns = (0..INTERLEAVED_COLUMNS).map(column);
            self.reduce_columns(generator, columns, &cache.results);
        });
        let offset = ir.subtract(across[0].index, first);
        cache.results.element(emitter, &[offset]).load(emitter)
    }

    /// Reduces several columns in one loop.
    fn reduce_columns(
        &self,
        generator: &Generator<'_, 'a>,
        columns: impl Iterator<Item = Vec<Position<'a>>>,
        results: &Place<'a>,
    ) {
        let emitter = generator.emitter;
        let columns: Vec<_> = columns.map(|at| (at, self.start(emitter, 1))).collect();
        let rows = &self.extents[..1];
        for_each_position(generator, rows, &self.arrays(), &mut |row| {
            for (column, accumulator) in &columns {
                self.step(generator, accumulator, &[row, column].concat(), row);
            }
        });
        for (offset, (_, accumulator)) in (0..).zip(&columns) {
            let value = self.finish(emitter, accumulator, 0);
            let room = results.element(emitter, &[generator.ir.index(offset)]);
            initialize(emitter, &room, value);
        }
    }
}
