//! Loop nests over arrays.
//!
//! When optimizing, the innermost loop may be written twice: as an [`Interior`] version, and as a general
//! version for the positions where that one is not right.

use super::interior::Interior;
use super::{Array, Position, Region};
use crate::codegen::Generator;
use crate::codegen::ir::Builder;
use crate::codegen::ir::{Hint, Register};
use crate::value::Type;

/// Loops inside more versioned loops than this are written once, to keep the code small.
const DEEPEST_VERSIONING: u32 = 2;
/// In bytes.
const LARGEST_BATCHED_STRUCTURE: u64 = 64;
/// The number of positions in a stretch.
const STRETCH: i64 = 256;

pub type Body<'f, 'a> = &'f mut dyn FnMut(&mut Generator<'a>, &[Position]);

#[derive(Clone, Copy, Default)]
pub struct Order<'e, 'a> {
    /// Which dimensions run from their last position to their first.
    pub backward: &'e [bool],
    /// The only positions of the last dimension to visit, in a nest that runs forward.
    pub window: Option<(Register, Register)>,
    /// Cuts the innermost loop into stretches, and runs after each.
    pub between_stretches: Option<&'e dyn Fn(&mut Generator<'a>)>,
    /// For the innermost loop.
    pub hint: Hint,
}

struct Nest<'e, 'a> {
    extents: &'e [Register],
    order: Order<'e, 'a>,
    interior: Option<Interior>,
    /// Structures in each iteration. Several fill whole vectors where one has an odd number of components.
    batch: i64,
}

impl Nest<'_, '_> {
    fn is_backward(&self, dimension: usize) -> bool {
        self.order.backward.get(dimension) == Some(&true)
    }

    /// What the loop of a dimension counts from and to.
    fn range(&self, ir: &Builder, dimension: usize) -> (Register, Register) {
        let window = self
            .order
            .window
            .filter(|_| dimension + 1 == self.extents.len());
        window.unwrap_or((ir.index(0), self.extents[dimension]))
    }

    /// The index that the loop of a dimension is at when it has counted to `count`.
    fn index(&self, ir: &Builder, dimension: usize, count: Register) -> Register {
        if self.is_backward(dimension) {
            ir.subtract(ir.plus(self.extents[dimension], -1), count)
        } else {
            count
        }
    }
}

impl<'a> Generator<'a> {
    /// Runs `body` at each position in array element order. `arrays` are those that it indexes so.
    pub fn for_each_position(
        &mut self,
        extents: &[Register],
        arrays: &[&Array<'a>],
        body: Body<'_, 'a>,
    ) {
        self.loop_nest(extents, Order::default(), arrays, body);
    }

    pub fn loop_nest(
        &mut self,
        extents: &[Register],
        mut order: Order<'_, 'a>,
        arrays: &[&Array<'a>],
        body: Body<'_, 'a>,
    ) {
        if extents.is_empty() {
            return body(self, &[]);
        }
        // LLVM vectorizes across iterations well only if an element has no more than two numbers.
        let is_wide = |&ty: &Type| {
            matches!(ty, Type::Derived(_))
                && self.program.size_of(ty) > 2 * self.program.alignment_of(ty)
        };
        let structure = arrays.iter().map(|array| array.ty).find(is_wide);
        if structure.is_some() {
            order.hint = Hint::Structures;
        }
        let is_small = |ty| {
            self.program.size_of(ty) <= LARGEST_BATCHED_STRUCTURE && !self.program.owns_memory(ty)
        };
        let batch = match self.options.optimization {
            2 if structure.is_some_and(is_small) => 2,
            3.. if structure.is_some_and(is_small) => 4,
            _ => 1,
        };
        let may_version = self.vectorizes() && self.local.versioned_depth < DEEPEST_VERSIONING;
        let interior = may_version
            .then(|| self.interior(extents, arrays))
            .flatten();
        let versioned = u32::from(interior.is_some());
        let mut at = vec![Position::from(self.ir.index(0)); extents.len()];
        self.local.versioned_depth += versioned;
        self.write_loops(
            &Nest {
                extents,
                order,
                interior,
                batch,
            },
            extents.len() - 1,
            &mut at,
            body,
        );
        self.local.versioned_depth -= versioned;
    }

    /// Whether LLVM will vectorize loops, so that more code for the sake of speed is worth its size.
    pub fn vectorizes(&self) -> bool {
        self.options.optimization >= 2
    }

    /// Writes the loop for one dimension, and those before it inside.
    fn write_loops(
        &mut self,
        nest: &Nest<'_, 'a>,
        dimension: usize,
        at: &mut [Position],
        body: Body<'_, 'a>,
    ) {
        let (ir, (start, end)) = (self.ir, nest.range(self.ir, dimension));
        match &nest.interior {
            _ if dimension > 0 => {
                self.for_range(start, end, &format!("i{}", dimension + 1), |this, count| {
                    at[dimension].index = nest.index(ir, dimension, count);
                    this.write_loops(nest, dimension - 1, at, body);
                })
            }
            None => self.innermost_loop(nest, (start, end), Region::General, at, body),
            Some(interior) => self.both_versions(nest, interior, at, body),
        }
    }

    fn both_versions(
        &mut self,
        nest: &Nest<'_, 'a>,
        interior: &Interior,
        at: &mut [Position],
        body: Body<'_, 'a>,
    ) {
        let (ir, (first, last)) = (self.ir, nest.range(self.ir, 0));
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
        let mut run =
            |this: &mut Self, range, region| this.innermost_loop(nest, range, region, at, body);
        let Some((start, end)) = interior.limits[0] else {
            self.when(applies, "interior", |this| {
                run(this, (first, last), Region::Interior)
            });
            return self.when(ir.not(applies), "general", |this| {
                run(this, (first, last), Region::General)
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
        self.repeat(ir.index(2), "edge", |this, edge| {
            let is_first = ir.is_zero(edge);
            run(
                this,
                (
                    ir.select(is_first, first, end),
                    ir.select(is_first, start, last),
                ),
                Region::General,
            );
            this.when(is_first, "interior", |this| {
                run(this, (start, end), Region::Interior)
            });
        });
    }

    fn innermost_loop(
        &mut self,
        nest: &Nest<'_, 'a>,
        (start, end): (Register, Register),
        region: Region,
        at: &mut [Position],
        body: Body<'_, 'a>,
    ) {
        let ir = self.ir;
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
        let mut visit = |this: &mut Self, count| {
            at[0] = Position {
                index: nest.index(ir, 0, count),
                region,
            };
            body(this, at);
        };
        if let Some(between) = nest.order.between_stretches {
            self.for_each_group(
                (start, end),
                ir.index(STRETCH),
                "stretch",
                |this, first, last| {
                    this.hinted_range(first, last, "i1", hint, visit);
                    between(this);
                },
            );
        } else if hint == Hint::Structures {
            self.in_batches(
                (start, end, end),
                nest.batch,
                "i1",
                hint,
                &mut |this, counts| {
                    counts
                        .iter()
                        .for_each(|&count| this.scoped(|this| visit(this, count)));
                },
            );
        } else {
            self.hinted_range(start, end, "i1", hint, visit);
        }
    }
}
