//! Prepares the intrinsics that need no temporary, as each element comes from other positions of an argument.

use super::position::{dimension_argument, indices, positions, with_dimension};
use super::reduction::along::plan_side_by_side;
use super::reduction::reduction_of;
use super::reshape::prepare_reshape;
use super::shift::prepare_shift;
use super::{Array, Node};
use crate::codegen::generator::Generator;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};

/// `arrays` has the prepared form of each argument that gives elements.
pub fn prepare_indexed<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    mut arrays: Vec<Option<Array<'a>>>,
    call: &'a Expression,
) -> Array<'a> {
    let ir = generator.ir;
    let ExpressionKind::Intrinsic(_, arguments) = &call.kind else {
        panic!("an indexed formula is an intrinsic")
    };
    let mut take = |slot: usize| arrays.get_mut(slot).and_then(Option::take);
    let source = take(0).expect("the first argument is required");
    let length = source.length;
    let rank = source.extents.len();
    let (extents, node) = match intrinsic {
        Intrinsic::Transpose => (
            vec![source.extents[1], source.extents[0]],
            Node::Transpose(Box::new(source)),
        ),
        Intrinsic::Spread => {
            let dimension = dimension_argument(generator, arguments[1].as_ref(), rank + 1);
            let copies = arguments[2].as_ref().expect("NCOPIES is required");
            let copies = ir.at_least_zero(generator.index(copies));
            let extents = with_dimension(ir, &positions(&source.extents), dimension, copies.into());
            (indices(&extents), Node::Spread(Box::new(source), dimension))
        }
        Intrinsic::Cshift | Intrinsic::Eoshift => {
            let circular = intrinsic == Intrinsic::Cshift;
            let dimension = dimension_argument(
                generator,
                arguments[if circular { 2 } else { 3 }].as_ref(),
                rank,
            );
            let extents = source.extents.clone();
            let amounts = take(1).expect("SHIFT is required");
            (
                extents,
                Node::Shift(Box::new(prepare_shift(
                    generator,
                    source,
                    amounts,
                    dimension,
                    (!circular).then(|| take(2)),
                ))),
            )
        }
        Intrinsic::Reshape => prepare_reshape(generator, source, take(2), arguments, call.rank()),
        _ => {
            let mut reduction = reduction_of(generator, intrinsic, source, take(2), call);
            plan_side_by_side(generator.emitter, &mut reduction);
            (
                reduction.extents[1..].to_vec(),
                Node::Reduce(Box::new(reduction)),
            )
        }
    };
    Array {
        ty: call.ty,
        length,
        extents,
        present: None,
        node,
    }
}
