//! RESHAPE, as arithmetic on positions.

use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::scalarize::CopyBack;
use crate::typed::Expression;

/// The source and the padding have rank one.
pub struct Reshape<'a> {
    source: Array<'a>,
    padding: Option<Array<'a>>,
    /// How far one step in each dimension of the result goes in the source.
    weights: Vec<Register>,
}

impl<'a> Generator<'a> {
    pub(super) fn reshape(
        &mut self,
        source: Array<'a>,
        padding: Option<Array<'a>>,
        arguments: &'a [Option<Expression>],
        rank: usize,
    ) -> (Vec<Register>, Node<'a>) {
        let ir = self.ir;
        let given = self.integers(arguments[1].as_ref(), &vec![ir.index(0); rank]);
        let extents: Vec<_> = given
            .into_iter()
            .map(|extent| ir.at_least_zero(extent))
            .collect();
        let order = self.integers(
            arguments[3].as_ref(),
            &(1..=rank as u64)
                .map(|number| ir.size(number))
                .collect::<Vec<_>>(),
        );
        let (mut weights, mut weight) = (vec![ir.index(0); rank], ir.index(1));
        for (count, &number) in order.iter().enumerate() {
            let dimension = ir.plus(number, -1);
            if self.options.checks.shape {
                let outside = ir.not(ir.below(dimension, ir.size(rank as u64)));
                let failed = order[..count].iter().fold(outside, |failed, &earlier| {
                    ir.or(failed, ir.equal(earlier, number))
                });
                self.fail_if(
                    failed,
                    "the ORDER of RESHAPE is not a permutation, at its value {}",
                    &[number],
                );
            }
            for (other, own) in (0..).zip(&mut weights) {
                *own = ir.select(ir.equal(dimension, ir.index(other)), weight, *own);
            }
            weight = ir.multiply_sizes(weight, ir.pick(dimension, &extents));
        }
        let (source, padding) = (
            self.flattened(source),
            padding.map(|padding| self.flattened(padding)),
        );
        if self.options.checks.shape {
            let no_padding = padding
                .as_ref()
                .map_or(ir.flag(true), |padding| ir.is_zero(padding.extents[0]));
            let failed = ir.and(no_padding, ir.less(source.extents[0], weight));
            self.fail_if(
                failed,
                "RESHAPE needs {} elements, but its source has {}",
                &[weight, source.extents[0]],
            );
        }
        (
            extents,
            Node::Reshape(Box::new(Reshape {
                source,
                padding,
                weights,
            })),
        )
    }

    /// The elements of a short INTEGER vector, or the defaults if it is absent.
    fn integers(
        &mut self,
        argument: Option<&'a Expression>,
        defaults: &[Register],
    ) -> Vec<Register> {
        let ir = self.ir;
        let Some(argument) = argument else {
            return defaults.to_vec();
        };
        if let Some(values) = argument.value().and_then(crate::value::Constant::integers) {
            return values
                .into_iter()
                .map(|value| ir.index(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64))
                .collect();
        }
        let read = |this: &mut Self| {
            let vector = this.array(argument);
            (0..defaults.len() as u64)
                .map(|number| {
                    ir.clamp_to_index(this.element(&vector, &[ir.size(number).into()]).simple())
                })
                .collect()
        };
        let present = self.presence(argument).unwrap_or(ir.flag(true));
        self.either(present, "present", read, |_| defaults.to_vec())
    }

    /// The same elements in order, with rank one. An absent array has none.
    fn flattened(&mut self, array: Array<'a>) -> Array<'a> {
        let ir = self.ir;
        let count = ir.select(
            array.is_present(ir),
            self.product(&array.extents),
            ir.index(0),
        );
        let flat = match &array.node {
            _ if array.extents.len() == 1 => array,
            Node::Scalar(_) => array,
            Node::Stored(place, _) => {
                let place = self.contiguous(place, CopyBack::Nothing);
                self.flat(&place).into()
            }
            _ => {
                let place = self.materialize(&array);
                self.flat(&place).into()
            }
        };
        Array {
            extents: vec![count],
            ..flat
        }
    }

    pub fn reshaped_element(&mut self, reshape: &Reshape<'a>, at: &[Position]) -> Value {
        let (ir, size) = (self.ir, reshape.source.extents[0]);
        let steps = at
            .iter()
            .zip(&reshape.weights)
            .map(|(position, &weight)| ir.multiply(position.index, weight));
        let index = steps.fold(ir.index(0), |sum, step| ir.add(sum, step));
        let read = |this: &mut Self, array: &Array<'a>, index: Register| {
            let value = this.element(array, &[index.into()]);
            this.widened(value, array.ty)
        };
        match &reshape.padding {
            None => read(self, &reshape.source, index),
            Some(padding) => self.choose(
                ir.less(index, size),
                "source",
                |this| read(this, &reshape.source, index),
                |this| {
                    read(
                        this,
                        padding,
                        ir.remainder(
                            ir.subtract(index, size),
                            ir.maximum(padding.extents[0], ir.index(1)),
                        ),
                    )
                },
            ),
        }
    }
}
