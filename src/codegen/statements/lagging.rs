//! Assignments that read their target a little way behind the element being assigned, and also ahead of it.
//! The stores lag behind the values, so that only a small part of the value is ever waiting.

use crate::codegen::Generator;
use crate::codegen::array::{Array, Order, Position, indices};
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;

/// About how many elements of a value wait in a slab. Two slabs fit in the fastest cache.
const SLAB: i64 = 512;

impl<'a> Generator<'a> {
    pub(super) fn suits_lagging(&self, target: &Place, extents: &[Register]) -> bool {
        let is_small = self
            .ir
            .known(self.product(extents))
            .is_some_and(|size| size <= 2 * SLAB);
        self.vectorizes()
            && !extents.is_empty()
            && !is_small
            && !self.program.owns_memory(target.ty)
    }

    /// `lag` is how far behind the value reads, in the last dimension.
    pub(super) fn store_lagging(
        &mut self,
        target: &Array<'a>,
        value: &Array<'a>,
        extents: &[Register],
        lag: u32,
    ) {
        match (extents, lag) {
            (&[extent], 1) if target.ty.is_numeric() => {
                self.store_one_behind(target, value, extent)
            }
            _ => self.store_in_slabs(target, value, extents, lag),
        }
    }

    /// Each element waits in a register until the next has been computed.
    fn store_one_behind(&mut self, target: &Array<'a>, value: &Array<'a>, extent: Register) {
        let ir = self.ir;
        self.when(ir.is_not_zero(extent), "not.empty", |this| {
            let first = this.element(value, &[ir.index(0).into()]);
            let waiting = this.copy_to_temporary(first, value.ty);
            let store_before = |this: &mut Self, at: Position| {
                let element = this.element_in_memory(
                    target,
                    &[Position {
                        index: ir.plus(at.index, -1),
                        ..at
                    }],
                );
                this.initialize(&element, this.load(&waiting));
            };
            let order = Order {
                window: Some((ir.index(1), extent)),
                ..Order::default()
            };
            this.loop_nest(&[extent], order, &[target, value], &mut |this, at| {
                let next = this.element(value, at);
                store_before(this, at[0]);
                this.initialize(&waiting, next);
            });
            store_before(this, extent.into());
        });
    }

    /// Cuts the last dimension into slabs at least `lag` thick. The value of each is computed, and only then
    /// is that of the one before it stored, so the temporary holds two slabs rather than the whole array.
    fn store_in_slabs(
        &mut self,
        target: &Array<'a>,
        value: &Array<'a>,
        extents: &[Register],
        lag: u32,
    ) {
        let (ir, one, last) = (self.ir, self.ir.index(1), extents.len() - 1);
        let enough = ir.divide(
            ir.index(SLAB),
            ir.maximum(self.product(&extents[..last]), one),
        );
        let thickness = ir.maximum(
            ir.minimum(ir.maximum(enough, ir.size(lag.into())), extents[last]),
            one,
        );
        let count = ir.divide(ir.add(extents[last], ir.plus(thickness, -1)), thickness);
        let waiting = self.temporary(
            value.ty,
            value.length,
            &[&extents[..last], &[thickness, ir.index(2)]].concat(),
        );
        // Visits each position of a slab, with its room in the temporary.
        let visit = |this: &mut Self,
                     slab,
                     array,
                     body: &dyn Fn(&mut Self, &[Position], &Place)| {
            let start = ir.multiply(slab, thickness);
            let window = Some((start, ir.minimum(ir.add(start, thickness), extents[last])));
            this.loop_nest(
                extents,
                Order {
                    window,
                    ..Order::default()
                },
                &[array],
                &mut |this, at| {
                    let within = [ir.subtract(at[last].index, start), ir.and(slab, one)];
                    let room = this
                        .element_place(&waiting, &[&indices(&at[..last])[..], &within].concat());
                    body(this, at, &room);
                },
            );
        };
        self.repeat(ir.plus(count, 1), "slab", |this, slab| {
            this.when(ir.less(slab, count), "compute", |this| {
                visit(this, slab, value, &|this, at, room| {
                    let element = this.element(value, at);
                    this.initialize(room, element);
                });
            });
            this.when(ir.is_not_zero(slab), "store", |this| {
                visit(this, ir.plus(slab, -1), target, &|this, at, room| {
                    let element = this.element_in_memory(target, at);
                    this.initialize(&element, this.load(room));
                });
            });
        });
    }
}
