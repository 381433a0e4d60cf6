//! Assignments that read their target a little way behind the element being assigned, and also ahead of it.
//! The stores lag behind the values, so that only a small part of the value is ever waiting.

use crate::codegen::array::Array;
use crate::codegen::array::loops::{Order, loop_nest, vectorizes};
use crate::codegen::array::position::{Position, indices};
use crate::codegen::data::lifetime::{copy_to_temporary, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;

/// About how many elements of a value wait in a slab. Two slabs fit in the fastest cache.
const SLAB: i64 = 512;

pub(super) fn suits_lagging<'a>(
    emitter: &Emitter<'a>,
    target: &Place<'a>,
    extents: &[Register<'a>],
) -> bool {
    let ir = &emitter.ir;
    let is_small = ir
        .known(ir.product(extents))
        .is_some_and(|size| size <= 2 * SLAB);
    vectorizes(emitter)
        && !extents.is_empty()
        && !is_small
        && !emitter.program.owns_memory(target.ty)
}

/// `lag` is how far behind the value reads, in the last dimension.
pub(super) fn store_lagging<'a>(
    generator: &Generator<'_, 'a>,
    target: &Array<'a>,
    value: &Array<'a>,
    extents: &[Register<'a>],
    lag: u32,
) {
    match (extents, lag) {
        (&[extent], 1) if target.ty.is_numeric() => {
            store_one_behind(generator, target, value, extent)
        }
        _ => store_in_slabs(generator, target, value, extents, lag),
    }
}

/// Each element waits in a register until the next has been computed.
fn store_one_behind<'a>(
    generator: &Generator<'_, 'a>,
    target: &Array<'a>,
    value: &Array<'a>,
    extent: Register<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    emitter.when(ir.is_not_zero(extent), "not.empty", || {
        let first = generator.element(value, &[ir.index(0).into()]);
        let waiting = copy_to_temporary(emitter, first, value.ty);
        let store_before = |at: Position<'a>| {
            let element = generator.element_in_memory(
                target,
                &[Position {
                    index: ir.plus(at.index, -1),
                    ..at
                }],
            );
            initialize(emitter, &element, waiting.load(emitter));
        };
        let order = Order {
            window: Some((ir.index(1), extent)),
            ..Order::default()
        };
        loop_nest(generator, &[extent], order, &[target, value], &mut |at| {
            let next = generator.element(value, at);
            store_before(at[0]);
            initialize(emitter, &waiting, next);
        });
        store_before(extent.into());
    });
}

/// Cuts the last dimension into slabs at least `lag` thick. The value of each is computed, and only then
/// is that of the one before it stored, so the temporary holds two slabs rather than the whole array.
fn store_in_slabs<'a>(
    generator: &Generator<'_, 'a>,
    target: &Array<'a>,
    value: &Array<'a>,
    extents: &[Register<'a>],
    lag: u32,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let one = ir.index(1);
    let last = extents.len() - 1;
    let enough = ir.divide(
        ir.index(SLAB),
        ir.maximum(ir.product(&extents[..last]), one),
    );
    let thickness = ir.maximum(
        ir.minimum(ir.maximum(enough, ir.size(lag.into())), extents[last]),
        one,
    );
    let count = ir.divide(ir.add(extents[last], ir.plus(thickness, -1)), thickness);
    let waiting = Place::temporary(
        emitter,
        value.ty,
        value.length,
        &[&extents[..last], &[thickness, ir.index(2)]].concat(),
    );
    // Visits each position of a slab, with its room in the temporary.
    let visit = |slab, array, body: &dyn Fn(&[Position<'a>], &Place<'a>)| {
        let start = ir.multiply(slab, thickness);
        let window = Some((start, ir.minimum(ir.add(start, thickness), extents[last])));
        loop_nest(
            generator,
            extents,
            Order {
                window,
                ..Order::default()
            },
            &[array],
            &mut |at| {
                let within = [ir.subtract(at[last].index, start), ir.and(slab, one)];
                let room = waiting.element(emitter, &[&indices(&at[..last])[..], &within].concat());
                body(at, &room);
            },
        );
    };
    emitter.repeat(ir.plus(count, 1), "slab", |slab| {
        emitter.when(ir.less(slab, count), "compute", || {
            visit(slab, value, &|at, room| {
                let element = generator.element(value, at);
                initialize(emitter, room, element);
            });
        });
        emitter.when(ir.is_not_zero(slab), "store", || {
            visit(ir.plus(slab, -1), target, &|at, room| {
                let element = generator.element_in_memory(target, at);
                initialize(emitter, &element, room.load(emitter));
            });
        });
    });
}
