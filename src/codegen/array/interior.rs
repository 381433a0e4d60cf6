//! The *interior* version of an innermost loop. It takes for granted that unknown strides are one, that
//! no shift wraps around and that a mask is present, so that it vectorizes. This file finds where it is right.

use super::position::Region;
use super::strides::{has_unknown_stride, with_unit_stride};
use super::{Array, Node};
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;

pub struct Interior<'a> {
    /// What must hold of the arrays, whatever the position.
    pub condition: Register<'a>,
    /// For each dimension with a shift, the range of positions that stay within the source.
    pub limits: Vec<Option<(Register<'a>, Register<'a>)>>,
}

/// `None` if the general version is as good.
pub(super) fn find_interior<'a>(
    emitter: &Emitter<'a>,
    extents: &[Register<'a>],
    arrays: &[&Array<'a>],
) -> Option<Interior<'a>> {
    let ir = &emitter.ir;
    let condition = arrays.iter().fold(ir.flag(true), |all, array| {
        ir.and(all, array.is_present(ir))
    });
    let mut interior = Interior {
        condition,
        limits: vec![None; extents.len()],
    };
    for (own, &extent) in extents.iter().enumerate() {
        arrays.iter().for_each(|array| {
            narrow(
                emitter,
                &mut interior,
                (own, extent),
                array,
                own,
                ir.index(0),
            )
        });
    }
    (interior.limits.iter().any(Option::is_some) || !ir.is_constant(interior.condition))
        .then_some(interior)
}

/// Adds what the interior version assumes of an array that a loop, given by its number and extent, indexes in
/// `dimension`, `offset` positions after its own index. Follows the position as [`Generator::element`] passes it down.
fn narrow<'a>(
    emitter: &Emitter<'a>,
    interior: &mut Interior<'a>,
    (own, extent): (usize, Register<'a>),
    array: &Array<'a>,
    dimension: usize,
    offset: Register<'a>,
) {
    let ir = &emitter.ir;
    let mut follow = |source: &Array<'a>, dimension, offset| {
        narrow(emitter, interior, (own, extent), source, dimension, offset)
    };
    match &array.node {
        Node::Stored(place, _)
            if own == 0 && dimension == 0 && has_unknown_stride(emitter, place) =>
        {
            let unit = with_unit_stride(emitter, place);
            let holds = ir.and(
                ir.equal(place.axes[0].stride, unit.axes[0].stride),
                ir.equal(place.unit, unit.unit),
            );
            interior.condition = ir.and(interior.condition, holds);
        }
        Node::Elemental(_, operands) => operands
            .iter()
            .for_each(|operand| follow(operand, dimension, offset)),
        Node::Transpose(source) => follow(source, 1 - dimension, offset),
        Node::Spread(source, added) => match ir.known(*added).map(|added| added as usize) {
            Some(added) if added != dimension => {
                follow(source, dimension - usize::from(added < dimension), offset)
            }
            _ => {}
        },
        Node::Shift(shift) => match (ir.known(shift.dimension), shift.uniform) {
            (Some(along), _) if along as usize != dimension => {
                follow(&shift.source, dimension, offset)
            }
            (Some(_), Some(amount))
                if shift.stays_within(if own == 0 {
                    Region::Interior
                } else {
                    Region::Row
                }) =>
            {
                let offset = ir.add(offset, amount);
                follow(&shift.source, dimension, offset);
                let (start, end) = interior.limits[own].unwrap_or((ir.index(0), extent));
                let last = ir.subtract(array.extents[dimension], offset);
                interior.limits[own] =
                    Some((ir.maximum(start, ir.negate(offset)), ir.minimum(end, last)));
            }
            _ => {}
        },
        _ => {}
    }
}
