//! A rolling temporary, for an assignment that reads its target on both sides of the element being assigned:
//!
//! ```fortran
//! a(2:n-1) = a(1:n-2) + a(3:n)
//! ```
//!
//! No direction of the loop is safe, but the whole value need not be kept either. It is enough to delay
//! each store until the loop has passed the last position that reads the old element.

use crate::codegen::array::Array;
use crate::codegen::array::loops::{Order, loop_nest, vectorizes};
use crate::codegen::array::position::{Position, indices};
use crate::codegen::data::lifetime::{copy_to_temporary, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;

/// About how many elements are in a block. Two blocks fit in the fastest cache.
const BLOCK: i64 = 512;

pub(super) fn suits_rolling<'a>(
    emitter: &Emitter<'a>,
    target: &Place<'a>,
    extents: &[Register<'a>],
) -> bool {
    let ir = &emitter.ir;
    let size = ir.known(ir.product(extents));
    let is_small = size.is_some_and(|size| size <= 2 * BLOCK);
    vectorizes(emitter)
        && !extents.is_empty()
        && !is_small
        && !emitter.program.owns_memory(target.ty)
}

/// `look_behind` is how far back the value reads the target, in the last dimension.
pub(super) fn store_rolling<'a>(
    generator: &Generator<'_, 'a>,
    target: &Array<'a>,
    value: &Array<'a>,
    extents: &[Register<'a>],
    look_behind: u32,
) {
    match extents {
        &[extent] if look_behind == 1 && target.ty.is_numeric() => {
            store_one_behind(generator, target, value, extent);
        }
        _ => store_in_blocks(generator, target, value, extents, look_behind),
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
            let index = ir.plus(at.index, -1);
            let element = generator.element_in_memory(target, &[Position { index, ..at }]);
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

/// Double buffering. Cuts the last dimension into blocks at least `look_behind` thick, and stores each
/// only when the next has been computed. The temporary holds two blocks, which take turns.
fn store_in_blocks<'a>(
    generator: &Generator<'_, 'a>,
    target: &Array<'a>,
    value: &Array<'a>,
    extents: &[Register<'a>],
    look_behind: u32,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let one = ir.index(1);
    let last = extents.len() - 1;
    let slice_size = ir.maximum(ir.product(&extents[..last]), one);
    let to_fill_block = ir.divide(ir.index(BLOCK), slice_size);
    let thickness = ir.maximum(to_fill_block, ir.size(look_behind.into()));
    let thickness = ir.maximum(ir.minimum(thickness, extents[last]), one);
    let rounded_up = ir.add(extents[last], ir.plus(thickness, -1));
    let count = ir.divide(rounded_up, thickness);
    let two_blocks = [&extents[..last], &[thickness, ir.index(2)]].concat();
    let waiting = Place::temporary(emitter, value.ty, value.length, &two_blocks);

    // Visits each position of a block, with its room in the temporary.
    let visit = |block, array, body: &dyn Fn(&[Position<'a>], &Place<'a>)| {
        let start = ir.multiply(block, thickness);
        let end = ir.minimum(ir.add(start, thickness), extents[last]);
        let order = Order {
            window: Some((start, end)),
            ..Order::default()
        };
        loop_nest(generator, extents, order, &[array], &mut |at| {
            let mut room = indices(&at[..last]);
            room.push(ir.subtract(at[last].index, start));
            room.push(ir.and(block, one));
            body(at, &waiting.element(emitter, &room));
        });
    };
    emitter.repeat(ir.plus(count, 1), "block", |block| {
        emitter.when(ir.less(block, count), "compute", || {
            visit(block, value, &|at, room| {
                let element = generator.element(value, at);
                initialize(emitter, room, element);
            });
        });
        emitter.when(ir.is_not_zero(block), "store", || {
            visit(ir.plus(block, -1), target, &|at, room| {
                let element = generator.element_in_memory(target, at);
                initialize(emitter, &element, room.load(emitter));
            });
        });
    });
}
