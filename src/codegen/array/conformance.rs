//! The shape that the operands of an elemental operation share.

use super::Array;
use crate::codegen::checks::check_shapes;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;

/// The shape that conformable arrays share, from whichever says most about it.
pub fn common_extents<'a>(emitter: &Emitter<'a>, arrays: &[&Array<'a>]) -> Vec<Register<'a>> {
    let ir = &emitter.ir;
    let mut arrays: Vec<_> = arrays
        .iter()
        .filter(|array| !array.extents.is_empty())
        .collect();
    // An optional argument that is absent has no shape, so one that is sure to be there comes first.
    arrays.sort_by_key(|array| array.present.is_some());
    let Some((first, others)) = arrays.split_first() else {
        return Vec::new();
    };
    let mut extents = first.extents.clone();
    for other in others {
        let both = ir.and(first.is_present(ir), other.is_present(ir));
        check_shapes(emitter, both, &first.extents, &other.extents);
        for (extent, &known) in extents.iter_mut().zip(&other.extents) {
            match other.present {
                // A constant trip count helps LLVM most.
                None if ir.is_constant(known) => *extent = known,
                Some(present) if first.present.is_some() => {
                    *extent = ir.select(present, known, *extent)
                }
                _ => {}
            }
        }
    }
    extents
}
