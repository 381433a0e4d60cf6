//! Prepares the intrinsics that need no temporary, as each element comes from other positions of an argument.

use super::position::{dimension_argument, indices, positions, with_dimension};
use super::reduction::Reduction;
use super::reshape::Reshape;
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
        Intrinsic::Transpose => {
            let extents = vec![source.extents[1], source.extents[0]];
            (extents, Node::Transpose(Box::new(source)))
        }
        Intrinsic::Spread => {
            let dimension = dimension_argument(generator, arguments[1].as_ref(), rank + 1);
            let copies = arguments[2].as_ref().expect("NCOPIES is required");
            let copies = ir.at_least_zero(generator.index(copies));
            let extents = with_dimension(ir, &positions(&source.extents), dimension, copies.into());
            (indices(&extents), Node::Spread(Box::new(source), dimension))
        }
        Intrinsic::Cshift | Intrinsic::Eoshift => {
            // DIM is the last argument of both.
            let dimension = arguments.last().and_then(Option::as_ref);
            let dimension = dimension_argument(generator, dimension, rank);
            let extents = source.extents.clone();
            let amounts = take(1).expect("SHIFT is required");
            let boundary = (intrinsic == Intrinsic::Eoshift).then(|| take(2));
            let shift = prepare_shift(generator, source, amounts, dimension, boundary);
            (extents, Node::Shift(Box::new(shift)))
        }
        Intrinsic::Reshape => {
            let reshape = Reshape::prepare(generator, source, take(2), arguments, call.rank());
            (reshape.extents.clone(), Node::Reshape(Box::new(reshape)))
        }
        _ => {
            let mut reduction = Reduction::of(generator, intrinsic, source, take(2), call);
            reduction.plan_interleaving(generator.emitter);
            let extents = reduction.extents[1..].to_vec();
            (extents, Node::Reduce(Box::new(reduction)))
        }
    };
    Array {
        ty: call.ty,
        length,
        extents,
        present: None,
        expression: None,
        node,
    }
}
