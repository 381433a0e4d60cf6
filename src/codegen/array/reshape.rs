//! RESHAPE, as arithmetic on positions.

use super::position::Position;
use super::{Array, Node};
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::CopyBack;
use crate::typed::Expression;
use crate::value::Constant;

/// The source and the padding have rank one.
pub struct Reshape<'a> {
    source: Array<'a>,
    padding: Option<Array<'a>>,
    pub extents: Vec<Register<'a>>,
    /// How far one step in each dimension of the result goes in the source.
    strides: Vec<Register<'a>>,
}

impl<'a> Reshape<'a> {
    pub(super) fn prepare(
        generator: &Generator<'_, 'a>,
        source: Array<'a>,
        padding: Option<Array<'a>>,
        arguments: &'a [Option<Expression>],
        rank: usize,
    ) -> Self {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let shape = integers(generator, arguments[1].as_ref(), &vec![ir.index(0); rank]);
        let extents: Vec<_> = shape.into_iter().map(|it| ir.at_least_zero(it)).collect();
        let usual_order: Vec<_> = (1..=rank as u64).map(|number| ir.size(number)).collect();
        let order = integers(generator, arguments[3].as_ref(), &usual_order);

        // ORDER lists the dimensions from the one that varies fastest. It may be known only at run time.
        let mut strides = vec![ir.index(0); rank];
        let mut count = ir.index(1);
        for (position, &number) in order.iter().enumerate() {
            let dimension = ir.plus(number, -1);
            if generator.options.checks.shape {
                let mut failed = ir.not(ir.below(dimension, ir.size(rank as u64)));
                for &earlier in &order[..position] {
                    failed = ir.or(failed, ir.equal(earlier, number));
                }
                let message = "the ORDER of RESHAPE is not a permutation, at its value {}";
                emitter.fail_if(failed, message, &[number]);
            }
            for (other, stride) in (0..).zip(&mut strides) {
                *stride = ir.select(ir.equal(dimension, ir.index(other)), count, *stride);
            }
            count = ir.multiply_sizes(count, ir.pick(dimension, &extents));
        }
        let reshape = Reshape {
            source: flattened(generator, source),
            padding: padding.map(|padding| flattened(generator, padding)),
            extents,
            strides,
        };
        if generator.options.checks.shape {
            reshape.check_has_elements(emitter, count);
        }
        reshape
    }

    fn check_has_elements(&self, emitter: &Emitter<'a>, needed: Register<'a>) {
        let ir = &emitter.ir;
        let available = self.source.extents[0];
        let lacks_padding = match &self.padding {
            Some(padding) => ir.is_zero(padding.extents[0]),
            None => ir.flag(true),
        };
        let failed = ir.and(lacks_padding, ir.less(available, needed));
        let message = "RESHAPE needs {} elements, but its source has {}";
        emitter.fail_if(failed, message, &[needed, available]);
    }

    pub fn element(&self, generator: &Generator<'_, 'a>, at: &[Position<'a>]) -> Value<'a> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let mut index = ir.index(0);
        for (position, &stride) in at.iter().zip(&self.strides) {
            index = ir.add(index, ir.multiply(position.index, stride));
        }
        let read = |array: &Array<'a>, index: Register<'a>| {
            let value = generator.element(array, &[index.into()]);
            value.widened(emitter, array.ty)
        };
        let from_source = || read(&self.source, index);
        let Some(padding) = &self.padding else {
            return from_source();
        };
        // The padding is repeated as often as it is needed.
        let size = self.source.extents[0];
        let from_padding = || {
            let past_source = ir.subtract(index, size);
            let period = ir.maximum(padding.extents[0], ir.index(1));
            read(padding, ir.remainder(past_source, period))
        };
        let is_in_source = ir.less(index, size);
        Value::choose(emitter, is_in_source, "source", from_source, from_padding)
    }
}

/// The elements of a short INTEGER vector, or the defaults if it is absent.
fn integers<'a>(
    generator: &Generator<'_, 'a>,
    argument: Option<&'a Expression>,
    defaults: &[Register<'a>],
) -> Vec<Register<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some(argument) = argument else {
        return defaults.to_vec();
    };
    if let Some(values) = argument.value().and_then(Constant::integers) {
        let as_index = |value: i128| ir.index(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64);
        return values.into_iter().map(as_index).collect();
    }
    let read_all = || {
        let vector = generator.array(argument);
        let read = |number| {
            let element = generator.element(&vector, &[ir.size(number).into()]);
            ir.clamp_to_index(element.simple())
        };
        (0..defaults.len() as u64).map(read).collect()
    };
    let present = generator.presence(argument).unwrap_or(ir.flag(true));
    emitter.either_list(present, "present", read_all, || defaults.to_vec())
}

/// The same elements in order, with rank one. An absent array has none.
fn flattened<'a>(generator: &Generator<'_, 'a>, array: Array<'a>) -> Array<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let count = ir.product(&array.extents);
    let count = ir.select(array.is_present(ir), count, ir.index(0));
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
