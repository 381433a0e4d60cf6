//! RESHAPE, as arithmetic on positions.

use super::position::Position;
use super::{Array, Node};
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::CopyBack;
use crate::typed::Expression;

/// The source and the padding have rank one.
pub struct Reshape<'a> {
    source: Array<'a>,
    padding: Option<Array<'a>>,
    /// How far one step in each dimension of the result goes in the source.
    weights: Vec<Register<'a>>,
}

pub(super) fn prepare_reshape<'a>(
    generator: &Generator<'_, 'a>,
    source: Array<'a>,
    padding: Option<Array<'a>>,
    arguments: &'a [Option<Expression>],
    rank: usize,
) -> (Vec<Register<'a>>, Node<'a>) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let given = integers(generator, arguments[1].as_ref(), &vec![ir.index(0); rank]);
    let extents: Vec<_> = given
        .into_iter()
        .map(|extent| ir.at_least_zero(extent))
        .collect();
    let order = integers(
        generator,
        arguments[3].as_ref(),
        &(1..=rank as u64)
            .map(|number| ir.size(number))
            .collect::<Vec<_>>(),
    );
    let mut weights = vec![ir.index(0); rank];
    let mut weight = ir.index(1);
    for (count, &number) in order.iter().enumerate() {
        let dimension = ir.plus(number, -1);
        if generator.options.checks.shape {
            let outside = ir.not(ir.below(dimension, ir.size(rank as u64)));
            let failed = order[..count].iter().fold(outside, |failed, &earlier| {
                ir.or(failed, ir.equal(earlier, number))
            });
            emitter.fail_if(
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
    let source = flattened(generator, source);
    let padding = padding.map(|padding| flattened(generator, padding));
    if generator.options.checks.shape {
        let no_padding = padding
            .as_ref()
            .map_or(ir.flag(true), |padding| ir.is_zero(padding.extents[0]));
        let failed = ir.and(no_padding, ir.less(source.extents[0], weight));
        emitter.fail_if(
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
fn integers<'a>(
    generator: &Generator<'_, 'a>,
    argument: Option<&'a Expression>,
    defaults: &[Register<'a>],
) -> Vec<Register<'a>> {
    let ir = generator.ir;
    let Some(argument) = argument else {
        return defaults.to_vec();
    };
    if let Some(values) = argument.value().and_then(crate::value::Constant::integers) {
        return values
            .into_iter()
            .map(|value| ir.index(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64))
            .collect();
    }
    let read = || {
        let vector = generator.array(argument);
        (0..defaults.len() as u64)
            .map(|number| {
                ir.clamp_to_index(
                    generator
                        .element(&vector, &[ir.size(number).into()])
                        .simple(),
                )
            })
            .collect()
    };
    let present = generator.presence(argument).unwrap_or(ir.flag(true));
    generator
        .emitter
        .either_list(present, "present", read, || defaults.to_vec())
}

/// The same elements in order, with rank one. An absent array has none.
fn flattened<'a>(generator: &Generator<'_, 'a>, array: Array<'a>) -> Array<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let count = ir.select(
        array.is_present(ir),
        ir.product(&array.extents),
        ir.index(0),
    );
    let flat = match &array.node {
        _ if array.extents.len() == 1 => array,
        Node::Scalar(_) => array,
        Node::Stored(place, _) => {
            let place = place.made_contiguous(emitter, CopyBack::Nothing);
            place.flat(emitter).into()
        }
        _ => {
            let place = generator.materialize(&array);
            place.flat(emitter).into()
        }
    };
    Array {
        extents: vec![count],
        ..flat
    }
}

pub fn reshaped_element<'a>(
    generator: &Generator<'_, 'a>,
    reshape: &Reshape<'a>,
    at: &[Position<'a>],
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let size = reshape.source.extents[0];
    let steps = at
        .iter()
        .zip(&reshape.weights)
        .map(|(position, &weight)| ir.multiply(position.index, weight));
    let index = steps.fold(ir.index(0), |sum, step| ir.add(sum, step));
    let read = |array: &Array<'a>, index: Register<'a>| {
        let value = generator.element(array, &[index.into()]);
        value.widened(emitter, array.ty)
    };
    match &reshape.padding {
        None => read(&reshape.source, index),
        Some(padding) => Value::choose(
            emitter,
            ir.less(index, size),
            "source",
            || read(&reshape.source, index),
            || {
                read(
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
