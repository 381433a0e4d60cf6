//! Loop nests over arrays.
//!
//! When optimizing, the innermost loop may be written twice: as an [`Interior`] version, and as a general
//! version for the positions where that one is not right.

use super::Array;
use super::interior::{Interior, find_interior};
use super::position::{Position, Region};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Hint, Register};
use crate::value::Type;

/// In bytes.
const LARGEST_BATCHED_STRUCTURE: u64 = 64;
/// The number of positions in a stretch.
const STRETCH: i64 = 256;

pub type Body<'f, 'a> = &'f mut dyn FnMut(&[Position<'a>]);

#[derive(Clone, Copy, Default)]
pub struct Order<'e, 'a> {
    /// Which dimensions run from their last position to their first.
    pub backward: &'e [bool],
    /// The only positions of the last dimension to visit, in a nest that runs forward.
    pub window: Option<(Register<'a>, Register<'a>)>,
    /// Cuts the innermost loop into stretches, and runs after each.
    pub between_stretches: Option<&'e dyn Fn()>,
    /// For the innermost loop.
    pub hint: Hint,
}

struct Nest<'e, 'a> {
    extents: &'e [Register<'a>],
    order: Order<'e, 'a>,
    interior: Option<Interior<'a>>,
    /// Structures in each iteration. Several fill whole vectors where one has an odd number of components.
    batch: i64,
}

impl<'a> Nest<'_, 'a> {
    fn is_backward(&self, dimension: usize) -> bool {
        self.order.backward.get(dimension) == Some(&true)
    }

    /// What the loop of a dimension counts from and to.
    fn range(&self, ir: &Builder<'a>, dimension: usize) -> (Register<'a>, Register<'a>) {
        let window = self
            .order
            .window
            .filter(|_| dimension + 1 == self.extents.len());
        window.unwrap_or((ir.index(0), self.extents[dimension]))
    }

    /// The index that the loop of a dimension is at when it has counted to `count`.
    fn index(&self, ir: &Builder<'a>, dimension: usize, count: Register<'a>) -> Register<'a> {
        if self.is_backward(dimension) {
            ir.subtract(ir.plus(self.extents[dimension], -1), count)
        } else {
            count
        }
    }
}

/// Runs `body` at each position in array element order. `arrays` are those that it indexes so.
pub fn for_each_position<'a>(
    generator: &Generator<'_, 'a>,
    extents: &[Register<'a>],
    arrays: &[&Array<'a>],
    body: Body<'_, 'a>,
) {
    loop_nest(generator, extents, Order::default(), arrays, body);
}

pub fn loop_nest<'a>(
    generator: &Generator<'_, 'a>,
    extents: &[Register<'a>],
    mut order: Order<'_, 'a>,
    arrays: &[&Array<'a>],
    body: Body<'_, 'a>,
) {
    let emitter = generator.emitter;
    if extents.is_empty() {
        return body(&[]);
    }
    // LLVM vectorizes across iterations well only if an element has no more than two numbers.
    let is_wide = |&ty: &Type| {
        matches!(ty, Type::Derived(_))
            && generator.program.size_of(ty) > 2 * generator.program.alignment_of(ty)
    };
    let structure = arrays.iter().map(|array| array.ty).find(is_wide);
    if structure.is_some() {
        order.hint = Hint::Structures;
    }
    let is_small = |ty| {
        generator.program.size_of(ty) <= LARGEST_BATCHED_STRUCTURE
            && !generator.program.owns_memory(ty)
    };
    let batch = match generator.options.optimization {
        2 if structure.is_some_and(is_small) => 2,
        3.. if structure.is_some_and(is_small) => 4,
        _ => 1,
    };
    let may_version = vectorizes(emitter) && generator.versioning.allows_another();
    let interior = may_version
        .then(|| find_interior(emitter, extents, arrays))
        .flatten();

    let mut at = vec![Position::from(generator.ir.index(0)); extents.len()];
    let nest = Nest {
        extents,
        order,
        interior,
        batch,
    };
    let mut write = || write_loops(emitter, &nest, extents.len() - 1, &mut at, body);
    match nest.interior {
        Some(_) => generator.versioning.inside(write),
        None => write(),
    }
}

/// Whether LLVM will vectorize loops, so that more code for the sake of speed is worth its size.
pub fn vectorizes<'a>(emitter: &Emitter<'a>) -> bool {
    emitter.options.optimization >= 2
}

/// Writes the loop for one dimension, and those before it inside.
fn write_loops<'a>(
    emitter: &Emitter<'a>,
    nest: &Nest<'_, 'a>,
    dimension: usize,
    at: &mut [Position<'a>],
    body: Body<'_, 'a>,
) {
    let ir = &emitter.ir;
    let (start, end) = nest.range(ir, dimension);
    match &nest.interior {
        _ if dimension > 0 => {
            emitter.for_range(start, end, &format!("i{}", dimension + 1), |count| {
                at[dimension].index = nest.index(ir, dimension, count);
                write_loops(emitter, nest, dimension - 1, at, body);
            })
        }
        None => innermost_loop(emitter, nest, (start, end), Region::General, at, body),
        Some(interior) => both_versions(emitter, nest, interior, at, body),
    }
}

fn both_versions<'a>(
    emitter: &Emitter<'a>,
    nest: &Nest<'_, 'a>,
    interior: &Interior<'a>,
    at: &mut [Position<'a>],
    body: Body<'_, 'a>,
) {
    let ir = &emitter.ir;
    let (first, last) = nest.range(ir, 0);
    let mut applies = interior.condition;
    for (position, &limits) in at.iter().zip(&interior.limits).skip(1) {
        if let Some((start, end)) = limits {
            applies = ir.and(
                applies,
                ir.and(
                    ir.not(ir.less(position.index, start)),
                    ir.less(position.index, end),
                ),
            );
        }
    }
    let mut run = |range, region| innermost_loop(emitter, nest, range, region, at, body);
    let Some((start, end)) = interior.limits[0] else {
        emitter.when(applies, "interior", || run((first, last), Region::Interior));
        return emitter.when(ir.not(applies), "general", || {
            run((first, last), Region::General)
        });
    };
    let start = ir.select(applies, ir.minimum(ir.maximum(start, first), last), last);
    let end = ir.maximum(start, ir.minimum(end, last));
    let (start, end) = if nest.is_backward(0) {
        (ir.subtract(last, end), ir.subtract(last, start))
    } else {
        (start, end)
    };
    // One copy of the general loop does both edges.
    emitter.repeat(ir.index(2), "edge", |edge| {
        let is_first = ir.is_zero(edge);
        run(
            (
                ir.select(is_first, first, end),
                ir.select(is_first, start, last),
            ),
            Region::General,
        );
        emitter.when(is_first, "interior", || run((start, end), Region::Interior));
    });
}

fn innermost_loop<'a>(
    emitter: &Emitter<'a>,
    nest: &Nest<'_, 'a>,
    (start, end): (Register<'a>, Register<'a>),
    region: Region,
    at: &mut [Position<'a>],
    body: Body<'_, 'a>,
) {
    let ir = &emitter.ir;
    let hint = if nest.interior.is_some() && region == Region::General {
        Hint::Rare
    } else {
        nest.order.hint
    };
    at.iter_mut().for_each(|outer| {
        outer.region = if region == Region::Interior {
            Region::Row
        } else {
            region
        }
    });
    let mut visit = |count| {
        at[0] = Position {
            index: nest.index(ir, 0, count),
            region,
        };
        body(at);
    };
    if let Some(between) = nest.order.between_stretches {
        emitter.for_each_group((start, end), ir.index(STRETCH), "stretch", |first, last| {
            emitter.hinted_range(first, last, "i1", hint, visit);
            between();
        });
    } else if hint == Hint::Structures {
        emitter.in_batches((start, end, end), nest.batch, "i1", hint, &mut |counts| {
            counts
                .iter()
                .for_each(|&count| emitter.scoped(|| visit(count)));
        });
    } else {
        emitter.hinted_range(start, end, "i1", hint, visit);
    }
}
