//! Loop nests over arrays.
//!
//! When optimizing, the innermost loop may be written twice: as an [`Interior`] version, and as a general
//! version for the positions where that one is not right.

use super::Array;
use super::interior::Interior;
use super::position::{Position, Region};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Hint, Register};
use crate::value::Type;

/// In bytes. A loop over larger structures is not unrolled.
const LARGEST_UNROLLED_STRUCTURE: u64 = 64;
/// The number of positions in a strip.
const STRIP: i64 = 256;

/// From the first position up to, but not including, the second.
type Interval<'a> = (Register<'a>, Register<'a>);

pub type Body<'f, 'a> = &'f mut dyn FnMut(&[Position<'a>]);

#[derive(Clone, Copy, Default)]
pub struct Order<'e, 'a> {
    /// Which dimensions run from their last position to their first.
    pub backward: &'e [bool],
    /// The only positions of the last dimension to visit, in a nest that runs forward.
    pub window: Option<Interval<'a>>,
    /// Strip-mines the innermost loop: cuts it into strips, and runs this after each.
    pub between_strips: Option<&'e dyn Fn()>,
    /// For the innermost loop.
    pub hint: Hint,
}

struct Nest<'e, 'a> {
    emitter: &'e Emitter<'a>,
    extents: &'e [Register<'a>],
    order: Order<'e, 'a>,
    interior: Option<Interior<'a>>,
    /// Structures in each iteration. Several fill whole vectors where one has an odd number of components.
    unroll_factor: i64,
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

/// [`for_each_position`] in another order, or over a part of the positions.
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
    let mut unroll_factor = 1;
    if let Some(structure) = wide_structure(emitter, arrays) {
        order.hint = Hint::Structures;
        unroll_factor = unroll_factor_for(emitter, structure);
    }
    let interior = if vectorizes(emitter) && generator.versioning.allows_another() {
        Interior::find(emitter, extents, arrays)
    } else {
        None
    };
    let nest = Nest {
        emitter,
        extents,
        order,
        interior,
        unroll_factor,
    };
    let mut at = vec![Position::from(generator.ir.index(0)); extents.len()];
    let mut write = || nest.write(extents.len() - 1, &mut at, body);
    match nest.interior {
        Some(_) => generator.versioning.inside(write),
        None => write(),
    }
}

/// Whether LLVM will vectorize loops, so that more code for the sake of speed is worth its size.
pub fn vectorizes(emitter: &Emitter) -> bool {
    emitter.options.optimization >= 2
}

/// LLVM vectorizes across iterations well only if an element has no more than two numbers.
fn wide_structure(emitter: &Emitter, arrays: &[&Array]) -> Option<Type> {
    let program = emitter.program;
    let is_wide = |&ty: &Type| {
        matches!(ty, Type::Derived(_)) && program.size_of(ty) > 2 * program.alignment_of(ty)
    };
    arrays.iter().map(|array| array.ty).find(is_wide)
}

fn unroll_factor_for(emitter: &Emitter, structure: Type) -> i64 {
    let program = emitter.program;
    if program.size_of(structure) > LARGEST_UNROLLED_STRUCTURE || program.owns_memory(structure) {
        return 1;
    }
    match emitter.options.optimization {
        0 | 1 => 1,
        2 => 2,
        _ => 4,
    }
}

impl<'a> Nest<'_, 'a> {
    /// Writes the loop for one dimension, and those before it inside.
    fn write(&self, dimension: usize, at: &mut [Position<'a>], body: Body<'_, 'a>) {
        let (start, end) = self.interval(dimension);
        if dimension > 0 {
            let name = format!("i{}", dimension + 1);
            return self.emitter.for_range(start, end, &name, |count| {
                at[dimension].index = self.index(dimension, count);
                self.write(dimension - 1, at, body);
            });
        }
        match &self.interior {
            None => self.write_innermost((start, end), Region::General, at, body),
            Some(interior) => self.write_both_versions(interior, at, body),
        }
    }

    fn write_both_versions(
        &self,
        interior: &Interior<'a>,
        at: &mut [Position<'a>],
        body: Body<'_, 'a>,
    ) {
        let emitter = self.emitter;
        let ir = &emitter.ir;
        let whole = self.interval(0);
        let applies = self.has_interior(interior, at);
        let mut run = |interval, region| self.write_innermost(interval, region, at, body);
        let Some(limits) = interior.limits[0] else {
            emitter.when(applies, "interior", || run(whole, Region::Interior));
            emitter.when(ir.not(applies), "general", || run(whole, Region::General));
            return;
        };
        let (first, last) = whole;
        let (start, end) = self.interior_counts(limits, applies);
        // Two trips let one copy of the general loop do both edges, with the interior between them.
        emitter.repeat(ir.index(2), "edge", |edge| {
            let is_first = ir.is_zero(edge);
            let edge_start = ir.select(is_first, first, end);
            let edge_end = ir.select(is_first, start, last);
            run((edge_start, edge_end), Region::General);
            emitter.when(is_first, "interior", || run((start, end), Region::Interior));
        });
    }

    /// Whether the interior version applies anywhere in the column that the outer loops are at.
    fn has_interior(&self, interior: &Interior<'a>, at: &[Position<'a>]) -> Register<'a> {
        let ir = &self.emitter.ir;
        let mut applies = interior.condition;
        for (position, &limits) in at.iter().zip(&interior.limits).skip(1) {
            if let Some((start, end)) = limits {
                let is_past_start = ir.not(ir.less(position.index, start));
                let is_before_end = ir.less(position.index, end);
                applies = ir.and(applies, ir.and(is_past_start, is_before_end));
            }
        }
        applies
    }

    /// The part of the innermost loop that lies within `limits`. It is empty unless `applies` holds.
    fn interior_counts(&self, limits: Interval<'a>, applies: Register<'a>) -> Interval<'a> {
        let ir = &self.emitter.ir;
        let (first, last) = self.interval(0);
        let (start, end) = limits;
        let start = ir.minimum(ir.maximum(start, first), last);
        let start = ir.select(applies, start, last);
        let end = ir.maximum(start, ir.minimum(end, last));
        if self.is_backward(0) {
            (ir.subtract(last, end), ir.subtract(last, start))
        } else {
            (start, end)
        }
    }

    fn write_innermost(
        &self,
        (start, end): Interval<'a>,
        region: Region,
        at: &mut [Position<'a>],
        body: Body<'_, 'a>,
    ) {
        let emitter = self.emitter;
        let is_fallback = self.interior.is_some() && region == Region::General;
        let hint = if is_fallback {
            Hint::Rare
        } else {
            self.order.hint
        };
        for outer in &mut at[1..] {
            outer.region = match region {
                Region::Interior => Region::Row,
                Region::General | Region::Row => region,
            };
        }
        let mut visit = |count| {
            let index = self.index(0, count);
            at[0] = Position { index, region };
            body(at);
        };
        if let Some(between) = self.order.between_strips {
            let size = emitter.ir.index(STRIP);
            emitter.for_each_group((start, end), size, "strip", |first, last| {
                emitter.hinted_range(first, last, "i1", hint, visit);
                between();
            });
        } else if hint == Hint::Structures {
            let mut visit_each = |counts: &[Register<'a>]| {
                for &count in counts {
                    emitter.scoped(|| visit(count));
                }
            };
            let factor = self.unroll_factor;
            emitter.in_batches((start, end, end), factor, "i1", hint, &mut visit_each);
        } else {
            emitter.hinted_range(start, end, "i1", hint, visit);
        }
    }

    fn is_backward(&self, dimension: usize) -> bool {
        self.order.backward.get(dimension) == Some(&true)
    }

    /// What the loop of a dimension counts from and to.
    fn interval(&self, dimension: usize) -> Interval<'a> {
        match self.order.window {
            Some(window) if dimension + 1 == self.extents.len() => window,
            _ => (self.emitter.ir.index(0), self.extents[dimension]),
        }
    }

    /// The index that the loop of a dimension is at when it has counted to `count`.
    fn index(&self, dimension: usize, count: Register<'a>) -> Register<'a> {
        let ir = &self.emitter.ir;
        if self.is_backward(dimension) {
            ir.subtract(ir.plus(self.extents[dimension], -1), count)
        } else {
            count
        }
    }
}
