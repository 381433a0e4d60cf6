//! Prepares the intrinsics that need no temporary, as each element comes from other positions of an argument.

use super::position::{indices, positions};
use super::{Array, Node};
use crate::codegen::Generator;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};

impl<'a> Generator<'a> {
    /// `arrays` has the prepared form of each argument that gives elements.
    pub fn indexed(
        &mut self,
        intrinsic: Intrinsic,
        mut arrays: Vec<Option<Array<'a>>>,
        call: &'a Expression,
    ) -> Array<'a> {
        let ir = self.ir;
        let ExpressionKind::Intrinsic(_, arguments) = &call.kind else {
            panic!("an indexed formula is an intrinsic")
        };
        let mut take = |slot: usize| arrays.get_mut(slot).and_then(Option::take);
        let source = take(0).expect("the first argument is required");
        let (length, rank) = (source.length, source.extents.len());
        let (extents, node) = match intrinsic {
            Intrinsic::Transpose => (
                vec![source.extents[1], source.extents[0]],
                Node::Transpose(Box::new(source)),
            ),
            Intrinsic::Spread => {
                let dimension = self.dimension(arguments[1].as_ref(), rank + 1);
                let copies = arguments[2].as_ref().expect("NCOPIES is required");
                let copies = ir.at_least_zero(self.index(copies));
                let extents =
                    self.with_dimension(&positions(&source.extents), dimension, copies.into());
                (indices(&extents), Node::Spread(Box::new(source), dimension))
            }
            Intrinsic::Cshift | Intrinsic::Eoshift => {
                let circular = intrinsic == Intrinsic::Cshift;
                let dimension =
                    self.dimension(arguments[if circular { 2 } else { 3 }].as_ref(), rank);
                let (extents, amounts) =
                    (source.extents.clone(), take(1).expect("SHIFT is required"));
                (
                    extents,
                    Node::Shift(Box::new(self.shift(
                        source,
                        amounts,
                        dimension,
                        (!circular).then(|| take(2)),
                    ))),
                )
            }
            Intrinsic::Reshape => self.reshape(source, take(2), arguments, call.rank()),
            _ => {
                let mut reduction = self.reduction_of(intrinsic, source, take(2), call);
                self.plan_side_by_side(&mut reduction);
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
}
