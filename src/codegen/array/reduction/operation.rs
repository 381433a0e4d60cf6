//! REDUCE: a function of the program's own, applied from left to right in array element order.

use super::steps::is_wanted;
use crate::codegen::abi::passing::Passed;
use crate::codegen::array::Array;
use crate::codegen::array::conformance::common_extents;
use crate::codegen::array::loops::for_each_position;
use crate::codegen::array::position::{dimension_argument, extents_without, with_dimension};
use crate::codegen::array::strides::place_of_element;
use crate::codegen::calls::invocation::invoke;
use crate::codegen::data::lifetime::{assign, initialize, own};
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::typed::{Call, Expression, ExpressionKind};

pub fn reduce<'a>(generator: &Generator<'_, 'a>, arguments: &'a [Option<Expression>]) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let [Some(array), Some(operation), dimension, mask, identity, _] = arguments else {
        panic!("REDUCE has an array and an operation")
    };
    let ExpressionKind::Call(operation) = &operation.kind else {
        panic!("semantic analysis made a call of the operation")
    };
    let source = generator.argument_array(array);
    let mask = generator.optional_array(mask.as_ref());
    let identity = generator.optional_array(identity.as_ref());
    let arrays: Vec<_> = std::iter::once(&source).chain(&mask).collect();
    let extents = common_extents(emitter, &arrays);
    let dimension = dimension
        .as_ref()
        .map(|given| dimension_argument(generator, Some(given), extents.len()));
    let (across, along) = match dimension {
        Some(dimension) => (
            extents_without(ir, &extents, dimension),
            vec![ir.pick(dimension, &extents)],
        ),
        None => (Vec::new(), extents),
    };
    let result = Place::temporary(emitter, source.ty, source.length, &across);
    for_each_position(generator, &across, &[], &mut |across| {
        let total = place_of_element(emitter, &result, across);
        // There is no value to start from: the first element that is wanted becomes the total.
        let started = ir.spill(ir.flag(false), "started");
        let has_total = || ir.load(ir.flag_type(), started, "started");
        for_each_position(generator, &along, &[], &mut |along| {
            let at = dimension.map_or(along.to_vec(), |dimension| {
                with_dimension(ir, across, dimension, along[0])
            });
            let wanted = is_wanted(generator, mask.as_ref(), &at);
            emitter.when(wanted, "wanted", || {
                let element = generator.element_in_memory(&source, &at);
                let combines = has_total();
                emitter.when(combines, "combine", || {
                    combine(generator, operation, &total, &element)
                });
                emitter.when(ir.not(combines), "first", || {
                    initialize(emitter, &total, element.load(emitter))
                });
                ir.store(started, ir.flag(true));
            });
        });
        emitter.when(ir.not(has_total()), "empty", || {
            take_identity(generator, identity.as_ref(), &total)
        });
    });
    own(emitter, result)
}

fn combine<'a>(
    generator: &Generator<'_, 'a>,
    operation: &'a Call,
    total: &Place<'a>,
    element: &Place<'a>,
) {
    let emitter = generator.emitter;
    let operands = [Passed::from(total), Passed::from(element)];
    let outcome = invoke(generator, operation, &operands);
    assign(emitter, total, outcome.value(emitter));
}

fn take_identity<'a>(
    generator: &Generator<'_, 'a>,
    identity: Option<&Array<'a>>,
    total: &Place<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let present = identity.map_or(ir.flag(false), |identity| identity.is_present(ir));
    let message = "REDUCE has no elements and no IDENTITY";
    emitter.fail_if(ir.not(present), message, &[]);
    if let Some(identity) = identity {
        let value = generator.element(identity, &[]);
        initialize(emitter, total, value);
    }
}
