//! The loops of reductions whose result is an array.

use super::{Notes, Reduction, SIDE_BY_SIDE, State, argument};
use crate::codegen::Generator;
use crate::codegen::array::Position;
use crate::codegen::array::position::{indices, positions};
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::typed::Expression;
use crate::value::Type;

impl<'a> Generator<'a> {
    /// Each step of a REAL reduction waits for the one before, so neighbouring columns go side by side.
    pub fn plan_side_by_side(&mut self, reduction: &mut Reduction<'a>) {
        let ir = self.ir;
        let is_short = ir
            .known(reduction.extents[0])
            .is_some_and(|extent| extent <= 2 * SIDE_BY_SIDE);
        if self.vectorizes()
            && reduction.speculate
            && !is_short
            && matches!(reduction.result, Type::Real(_))
        {
            reduction.recent = Some((
                ir.spill(ir.index(-1), "recent"),
                self.temporary(reduction.result, None, &[ir.index(SIDE_BY_SIDE)]),
            ));
        }
    }

    /// One element of a reduction along the first dimension.
    pub fn reduce_column(&mut self, reduction: &Reduction<'a>, across: &[Position]) -> Value {
        let ir = self.ir;
        let Some((recent, values)) = &reduction.recent else {
            return self.reduce_along(reduction, ir.index(0), across);
        };
        // The group that holds this column is computed when its first element is asked for, and kept.
        let (first, last) = (
            ir.and(across[0].index, ir.index(-SIDE_BY_SIDE)),
            ir.plus(reduction.extents[1], -1),
        );
        let outer = across.iter().zip(&reduction.extents[1..]).skip(1).rev();
        let row = outer.fold(ir.index(0), |row, (position, &extent)| {
            ir.add(ir.multiply(row, extent), position.index)
        });
        let key = ir.add(ir.multiply(row, reduction.extents[1]), first);
        self.when(
            ir.not(ir.equal(key, ir.load(ir.index_type(), *recent, "recent"))),
            "columns",
            |this| {
                ir.store(*recent, key);
                let column = |this: &mut Self, offset| {
                    let mut at = positions(&indices(across));
                    at[0].index = ir.minimum(ir.add(first, ir.index(offset)), last);
                    (this.start_reduction(reduction, 1), at)
                };
                let columns: Vec<_> = (0..SIDE_BY_SIDE)
                    .map(|offset| column(this, offset))
                    .collect();
                this.for_each_position(
                    &reduction.extents[..1],
                    &reduction.arrays(),
                    &mut |this, along| {
                        columns.iter().for_each(|(state, at)| {
                            this.reduce_element(reduction, state, &[along, at].concat(), along)
                        });
                    },
                );
                for (offset, (state, _)) in (0..).zip(&columns) {
                    let (value, room) = (
                        this.finish_reduction(reduction, state, 0),
                        this.element_place(values, &[ir.index(offset)]),
                    );
                    this.initialize(&room, value);
                }
            },
        );
        let value = self.element_place(values, &[ir.subtract(across[0].index, first)]);
        self.load(&value)
    }

    /// One element of a reduction along a dimension.
    fn reduce_along(
        &mut self,
        reduction: &Reduction<'a>,
        dimension: Register,
        across: &[Position],
    ) -> Value {
        let ir = self.ir;
        let across = positions(&indices(across));
        let state = self.start_reduction(reduction, 1);
        let arrays = if ir.known(dimension) == Some(0) {
            reduction.arrays()
        } else {
            Vec::new()
        };
        self.for_each_position(
            &[ir.pick(dimension, &reduction.extents)],
            &arrays,
            &mut |this, along| {
                this.reduce_element(
                    reduction,
                    &state,
                    &this.with_dimension(&across, dimension, along[0]),
                    along,
                );
            },
        );
        self.finish_reduction(reduction, &state, 0)
    }

    /// A reduction with an array for its result.
    pub fn array_reduction(&mut self, call: &'a Expression) -> Place {
        let ir = self.ir;
        let reduction = [self.reduction(call)];
        let rank = reduction[0].extents.len();
        let Some(dimension) = argument(call, "dim") else {
            let states = self.reduce_whole(&reduction);
            let location: Vec<_> = (0..rank)
                .map(|dimension| {
                    self.finish_reduction(&reduction[0], &states[0], dimension)
                        .simple()
                })
                .collect();
            return self.vector_of(&location, call.ty);
        };
        let ([reduction], dimension) = (reduction, self.dimension(Some(dimension), rank));
        let extents = self.extents_without(&reduction.extents, dimension);
        let result = self.temporary(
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
            self.for_each_place(&result, |this, total| match is_extreme {
                true => this.initialize(
                    total,
                    Value::Simple(this.extreme_without_number(&reduction, any)),
                ),
                false => this.reset_total(&reduction, total),
            });
            self.for_each_position(&reduction.extents, &reduction.arrays(), &mut |this, at| {
                let value = this.place_of_element(&result, &this.without_dimension(at, dimension));
                this.reduce_element(
                    &reduction,
                    &State {
                        value,
                        notes: Notes::None,
                    },
                    at,
                    at,
                );
            });
        } else {
            self.for_each_position(&extents, &[], &mut |this, across| {
                let (value, element) = (
                    this.reduce_along(&reduction, dimension, across),
                    this.place_of_element(&result, across),
                );
                this.initialize(&element, value);
            });
        }
        result
    }
}
