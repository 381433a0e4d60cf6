//! libgfortran's random number generator.

use super::arguments::{Given, receive_numbers, truth_or, when_given};
use crate::codegen::generator::Generator;
use crate::scalarize::CopyBack;
use crate::typed::Expression;
use crate::value::Type;

pub fn random_init<'a>(generator: &Generator<'_, 'a>, repeatable: Given<'a>, distinct: Given<'a>) {
    let ir = generator.ir;
    let repeatable = truth_or(generator, repeatable, ir.flag(false));
    let distinct = truth_or(generator, distinct, ir.flag(false));
    // Zero, as there are no coarrays.
    let image = ir.int(0);
    ir.call_void("_gfortran_random_init", &[repeatable, distinct, image]);
}

pub fn random_number<'a>(generator: &Generator<'_, 'a>, harvest: &'a Expression) {
    let function = format!("_gfortran_random_r{}", harvest.ty.kind().unwrap_or(4));
    let place = generator.variable_place(harvest);
    place.for_each_element(generator.emitter, |element| {
        generator.ir.call_void(&function, &[element.address]);
    });
}

/// At most one argument is there at run time. The library takes null for the others.
pub fn random_seed<'a>(
    generator: &Generator<'_, 'a>,
    size: Given<'a>,
    put: Given<'a>,
    get: Given<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let null = ir.null();
    // The arguments are default INTEGERs, and the seed has fewer elements if they are wider.
    let any_argument = size.or(put).or(get);
    let ty = any_argument.map_or(Type::INTEGER, |argument| argument.ty);
    let function = format!("_gfortran_random_seed_i{}", ty.kind().unwrap_or(4));
    let descriptor_of = |seed, back| {
        let place = generator.stored(seed).made_contiguous(emitter, back);
        place.descriptor(emitter)
    };
    when_given(generator, size, |size| {
        receive_numbers(generator, [Some(size)], ty, |[size]| {
            ir.call_void(&function, &[size, null, null]);
        });
    });
    when_given(generator, put, |seed| {
        ir.call_void(
            &function,
            &[null, descriptor_of(seed, CopyBack::Nothing), null],
        );
    });
    when_given(generator, get, |seed| {
        ir.call_void(&function, &[null, null, descriptor_of(seed, CopyBack::All)]);
    });
    let mut is_any_given = ir.flag(false);
    for argument in [size, put, get] {
        is_any_given = ir.or(is_any_given, generator.is_given(argument));
    }
    emitter.when(ir.not(is_any_given), "reseed", || {
        ir.call_void(&function, &[null; 3])
    });
}
