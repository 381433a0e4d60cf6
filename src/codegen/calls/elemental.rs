//! Elemental procedures applied to arrays.

use super::arguments::copy_argument;
use super::callee::as_callee;
use super::invocation::invoke;
use crate::codegen::abi::convention::takes_copy;
use crate::codegen::abi::passing::{Passed, seen_by};
use crate::codegen::array::conformance::common_extents;
use crate::codegen::array::loops::for_each_position;
use crate::codegen::array::position::Position;
use crate::codegen::array::{Array, Node};
use crate::codegen::data::descriptor::empty_descriptor;
use crate::codegen::data::lifetime::in_memory;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::DynamicType;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::storage::specification::declared_length;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{elemental_arguments, intrinsic_arguments};
use crate::typed::{Argument, Call, Expression, Variable};

pub fn call_elemental_subroutine<'a>(generator: &Generator<'_, 'a>, call: &'a Call) {
    let formulas = elemental_arguments(generator.program, call, generator.emitter.statement());
    let arrays = generator.prepare_call_arguments(call, &formulas, None);
    for_each_element(generator, &arrays, |elements| {
        let presence = arrays.iter().map(|array| array.present);
        let arguments = pass_elements(generator, call, elements.iter().cloned().zip(presence));
        invoke(generator, call, &arguments);
    });
}

/// Runs `body` on each element of the arguments of an elemental intrinsic subroutine.
pub fn for_each_element_of_arguments<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
    body: impl FnMut(&[Place<'a>]),
) {
    let formulas = intrinsic_arguments(generator.program, intrinsic, arguments);
    let arrays: Vec<_> = formulas
        .iter()
        .map(|formula| generator.prepare(formula))
        .collect();
    for_each_element(generator, &arrays, body);
}

/// One element of the result.
pub fn call_elemental_function<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    operands: &[Array<'a>],
    at: &[Position<'a>],
) -> Value<'a> {
    let element = |operand: &Array<'a>| (generator.element_in_memory(operand, at), operand.present);
    let elements: Vec<_> = operands.iter().map(element).collect();
    let arguments = pass_elements(generator, call, elements);
    invoke(generator, call, &arguments).value(generator.emitter)
}

/// Passes one element for each expression of a call, each with whether it is present if it may not be.
pub fn pass_elements<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    elements: impl IntoIterator<Item = (Place<'a>, Option<Register<'a>>)>,
) -> Vec<Passed<'a>> {
    let dummies = call.pairs(generator.program).map(|(_, dummy)| dummy);
    let mut given = Vec::new();
    for ((mut element, present), dummy) in elements.into_iter().zip(dummies) {
        element = seen_by(generator.emitter, &element, dummy);
        if dummy.is_some_and(takes_copy) {
            element = copy_argument(generator, element, present);
        }
        given.push(Passed::from(&element).only_if(generator.ir, present));
    }
    with_absent_arguments(generator.ir, call, given)
}

/// The length of a result may depend on the lengths of the arguments, but not on their elements.
pub fn elemental_result_length<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    operands: &[Array<'a>],
) -> Register<'a> {
    let ir = generator.ir;
    let program = generator.program;
    let function = &program[call.procedure()];
    let result = &program[function.result.expect("a function has a result")].declared;
    let pass = |(operand, (_, dummy)): (&Array<'a>, (_, Option<&Variable>))| Passed {
        address: match &operand.node {
            Node::Scalar(value) => in_memory(generator.emitter, *value, operand.ty).address,
            Node::Stored(place, _) => place.address,
            _ => empty_descriptor(ir),
        },
        length: match dummy {
            Some(dummy) if dummy.declared.ty.is_polymorphic() => {
                Some(DynamicType::of(generator.emitter, operand.ty, operand.length).word)
            }
            _ => operand.length,
        },
        present: operand.present,
    };
    let given = operands.iter().zip(call.pairs(program)).map(pass);
    let arguments = with_absent_arguments(ir, call, given.collect());
    let length = as_callee(generator, function, result, &arguments, |inside| {
        declared_length(inside, result, None)
    });
    length.unwrap_or(ir.index(0))
}

/// Spreads what is passed for each expression over all the positions of a call.
fn with_absent_arguments<'a>(
    ir: &Builder<'a>,
    call: &Call,
    given: Vec<Passed<'a>>,
) -> Vec<Passed<'a>> {
    let mut given = given.into_iter();
    let next = |argument: &Argument| match argument {
        Argument::Value(_) => given.next().unwrap_or(Passed::absent(ir)),
        Argument::Absent | Argument::AlternateReturn(_) => Passed::absent(ir),
    };
    call.arguments.iter().map(next).collect()
}

fn for_each_element<'a>(
    generator: &Generator<'_, 'a>,
    arrays: &[Array<'a>],
    mut body: impl FnMut(&[Place<'a>]),
) {
    let extents = common_extents(generator.emitter, &Vec::from_iter(arrays));
    for_each_position(generator, &extents, &[], &mut |at| {
        let elements = arrays
            .iter()
            .map(|array| generator.element_in_memory(array, at));
        body(&elements.collect::<Vec<_>>());
    });
}
