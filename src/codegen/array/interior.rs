//! Loop versioning. The *interior* version of an innermost loop assumes that unknown strides are one,
//! that no shift wraps around and that a mask is present, so that it vectorizes. This file finds
//! where those assumptions hold. In `cshift(a, 1) + cshift(a, -1)` that is everywhere but at the two ends.

use super::position::Region;
use super::shift::Shift;
use super::strides::{has_unknown_stride, with_unit_stride};
use super::{Array, Node};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use std::cmp::Ordering;

pub struct Interior<'a> {
    /// What must hold of the arrays, whatever the position.
    pub condition: Register<'a>,
    /// For each dimension with a shift, the range of positions that stay within the source.
    pub limits: Vec<Option<(Register<'a>, Register<'a>)>>,
}

/// What becomes of one loop's index on its way from the top of an expression to an array inside it.
#[derive(Clone, Copy)]
struct Subscript<'a> {
    /// Which loop it is, counted from the innermost, and how far that loop runs.
    level: usize,
    extent: Register<'a>,
    /// The dimension that it indexes here, which TRANSPOSE and SPREAD change.
    dimension: usize,
    /// What the shifts so far have added to it.
    offset: Register<'a>,
}

impl<'a> Interior<'a> {
    /// `None` if the general version is as good.
    pub(super) fn find(
        emitter: &Emitter<'a>,
        extents: &[Register<'a>],
        arrays: &[&Array<'a>],
    ) -> Option<Self> {
        let ir = &emitter.ir;
        let mut interior = Interior {
            condition: ir.flag(true),
            limits: vec![None; extents.len()],
        };
        for array in arrays {
            interior.condition = ir.and(interior.condition, array.is_present(ir));
        }
        for (level, &extent) in extents.iter().enumerate() {
            let subscript = Subscript {
                level,
                extent,
                dimension: level,
                offset: ir.index(0),
            };
            for array in arrays {
                interior.follow(emitter, array, subscript);
            }
        }
        let has_limits = interior.limits.iter().any(Option::is_some);
        (has_limits || !ir.is_constant(interior.condition)).then_some(interior)
    }

    /// Passes a subscript down as `Generator::element` does, and adds what is assumed on the way.
    fn follow(&mut self, emitter: &Emitter<'a>, array: &Array<'a>, subscript: Subscript<'a>) {
        let in_dimension = |dimension| Subscript {
            dimension,
            ..subscript
        };
        match &array.node {
            Node::Stored(place, _) => {
                if subscript.level == 0 && subscript.dimension == 0 {
                    self.assume_unit_stride(emitter, place);
                }
            }
            Node::Elemental(_, operands) => {
                for operand in operands {
                    self.follow(emitter, operand, subscript);
                }
            }
            Node::Transpose(source) => {
                self.follow(emitter, source, in_dimension(1 - subscript.dimension));
            }
            Node::Spread(source, added) => {
                let Some(added) = emitter.ir.known(*added) else {
                    return;
                };
                let own = subscript.dimension;
                match own.cmp(&(added as usize)) {
                    Ordering::Less => self.follow(emitter, source, subscript),
                    Ordering::Equal => {}
                    Ordering::Greater => self.follow(emitter, source, in_dimension(own - 1)),
                }
            }
            Node::Shift(shift) => self.follow_shift(emitter, shift, subscript),
            Node::Scalar(_)
            | Node::Reshape(_)
            | Node::Reduce(_)
            | Node::Sequence(..)
            | Node::Choice(_)
            | Node::Branch(_) => {}
        }
    }

    fn assume_unit_stride(&mut self, emitter: &Emitter<'a>, place: &Place<'a>) {
        let ir = &emitter.ir;
        if !has_unknown_stride(emitter, place) {
            return;
        }
        let assumed = with_unit_stride(emitter, place);
        let has_stride = ir.equal(place.axes[0].stride, assumed.axes[0].stride);
        let has_unit = ir.equal(place.unit, assumed.unit);
        self.condition = ir.and(self.condition, ir.and(has_stride, has_unit));
    }

    fn follow_shift(&mut self, emitter: &Emitter<'a>, shift: &Shift<'a>, subscript: Subscript<'a>) {
        let ir = &emitter.ir;
        let Some(shifted_dimension) = ir.known(shift.dimension) else {
            return;
        };
        if shifted_dimension as usize != subscript.dimension {
            return self.follow(emitter, &shift.source, subscript);
        }
        let region = match subscript.level {
            0 => Region::Interior,
            _ => Region::Row,
        };
        let Some(amount) = shift.uniform.filter(|_| shift.stays_within(region)) else {
            return;
        };
        let offset = ir.add(subscript.offset, amount);
        let shifted = Subscript {
            offset,
            ..subscript
        };
        self.follow(emitter, &shift.source, shifted);

        // `0 <= index + offset < extent` must hold.
        let limits = &mut self.limits[subscript.level];
        let (start, end) = limits.unwrap_or((ir.index(0), subscript.extent));
        let own_end = ir.subtract(shift.source.extents[subscript.dimension], offset);
        let start = ir.maximum(start, ir.negate(offset));
        let end = ir.minimum(end, own_end);
        *limits = Some((start, end));
    }
}
