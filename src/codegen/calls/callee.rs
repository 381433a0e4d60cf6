//! What a caller works out from the declarations of its callee.

use super::uses::{Uses, belongs_to};
use crate::codegen::abi::passing::Passed;
use crate::codegen::data::any_rank::AnyRank;
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::storage::bindings::Bindings;
use crate::codegen::storage::specification::describe;
use crate::typed::{Bounds, Call, Declared, Procedure, Role, Variable};

/// Runs `evaluate` in the context that the callee will have, for the sake of the specification `declared`
/// of its result or of a dummy. Its dummies stand for these arguments, and its other variables are those
/// of a new instance.
///
/// ```fortran
/// recursive function f(n) result(r)
///   integer :: w(n), r(size(w))
///   print *, f(n - 1)    ! the size of this result is that of a `w` with n - 1 elements
/// ```
pub fn as_callee<'a, T>(
    generator: &Generator<'_, 'a>,
    callee: &Procedure,
    declared: &Declared,
    arguments: &[Passed<'a>],
    evaluate: impl FnOnce(&Generator<'_, 'a>) -> T,
) -> T {
    let program = generator.program;
    let mut needed = Uses::of_specification(program, callee, declared)
        .variables()
        .to_vec();
    needed.retain(|&id| belongs_to(program, id, callee));
    let bindings = Bindings::of_callee(generator.bindings, &needed);
    let mut dummies = Vec::new();
    for &id in &needed {
        if let Some(position) = callee.dummies.iter().position(|&dummy| dummy == Some(id)) {
            bindings.receive(id, arguments[position]);
            dummies.push(id);
        } else if program[id].role == Role::Dummy {
            bindings.mark_missing(id);
        }
    }
    let inside = Generator {
        bindings: &bindings,
        // What is known of the caller's arrays does not hold for these, even if they are the same variables.
        independence: None,
        ..*generator
    };
    // Bound here rather than at their first use, which may be in a branch that later uses do not follow.
    for id in dummies {
        inside.binding(id);
    }
    evaluate(&inside)
}

/// A sequence of elements, described with the explicit shape or the assumed size of its dummy.
pub fn in_descriptor_of_dummy<'a>(
    generator: &Generator<'_, 'a>,
    callee: &Procedure,
    dummy: &'a Variable,
    arguments: &[Passed<'a>],
    passed: Passed<'a>,
) -> Passed<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let described = as_callee(generator, callee, &dummy.declared, arguments, |inside| {
        describe(inside, dummy, passed.address, passed.length)
    });
    let array = AnyRank::of_place(emitter, &described.data(emitter));
    if dummy.declared.is_assumed_size() {
        array.leave_last_extent_open(ir);
    }
    let present = dummy.optional.then(|| ir.is_not_zero(passed.address));
    Passed::new(array.descriptor, passed.length).only_if(ir, present)
}

/// Whether a dummy is an explicit-shape array, for which the argument must have enough elements.
pub fn needs_filling(dummy: &Variable) -> bool {
    matches!(dummy.declared.bounds, Bounds::Explicit(_)) && !dummy.declared.is_assumed_size()
}

/// The elements of an array. A CHARACTER dummy may cut the same characters into strings of another length, so
/// for that the characters count.
pub fn sequence_size<'a>(ir: &Builder<'a>, dummy: &Variable, array: &Place<'a>) -> Register<'a> {
    match array.length.filter(|_| dummy.declared.ty.is_character()) {
        Some(length) => ir.multiply_sizes(array.element_count(ir), length),
        None => array.element_count(ir),
    }
}

/// Checks that the array at this position of a call is no smaller than the explicit-shape dummy that it goes to.
pub fn check_fills_dummy<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    arguments: &[Passed<'a>],
    position: usize,
    given: Register<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Some(dummy) = call.dummy(generator.program, position) else {
        return;
    };
    let declared = &dummy.declared;
    let passed = arguments[position];
    let callee = &generator.program[call.procedure()];
    let wanted = as_callee(generator, callee, declared, arguments, |inside| {
        describe(inside, dummy, passed.address, passed.length)
    });
    let wanted = wanted.data(emitter);
    let unit = if declared.ty.is_character() {
        "characters"
    } else {
        "elements"
    };
    let needed = sequence_size(ir, dummy, &wanted);
    let failed = ir.and(
        passed.present.unwrap_or(ir.flag(true)),
        ir.less(given, needed),
    );
    let message = format!(
        "the argument for `{}` has {{}} {unit}, but it needs {{}}",
        dummy.name
    );
    emitter.fail_if(failed, &message, &[given, needed]);
}
