//! The subroutines of the IEEE modules, which read and change the flags and the modes.

use super::environment::{Environment, code_of};
use crate::codegen::calls::elemental::for_each_element_of_arguments;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::assign_converted;
use crate::intrinsic::{Class, IeeeProcedure, Intrinsic, Rounding};
use crate::typed::Expression;
use crate::value::Type;

pub fn ieee_subroutine<'a>(
    generator: &Generator<'_, 'a>,
    procedure: IeeeProcedure,
    arguments: &'a [Option<Expression>],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    if procedure.row().class == Class::ElementalSubroutine {
        let intrinsic = Intrinsic::Ieee(procedure);
        return for_each_element_of_arguments(generator, intrinsic, arguments, |elements| {
            for_one_flag(emitter, procedure, &elements[0], &elements[1]);
        });
    }
    let environment = Environment::of(emitter);
    let first = arguments[0]
        .as_ref()
        .expect("semantic analysis has found every required argument");
    let address = || generator.stored(first).address;
    // The machines have no decimal arithmetic, and so no rounding mode for RADIX=10.
    let is_binary = || {
        let radix = generator.scalar_or(arguments[1].as_ref(), ir.int(2));
        ir.equal(radix, ir.like(radix, 2))
    };
    match procedure {
        IeeeProcedure::GetModes => environment.get_modes(address()),
        IeeeProcedure::SetModes => environment.set_modes(address()),
        IeeeProcedure::GetStatus => environment.get_status(address()),
        IeeeProcedure::SetStatus => environment.set_status(address()),
        IeeeProcedure::GetRoundingMode => {
            let other = ir.int(Rounding::Other as i32);
            let code = ir.select(is_binary(), environment.rounding(), other);
            ir.store(address(), code);
        }
        IeeeProcedure::SetRoundingMode => {
            let code = code_of(ir, generator.scalar(first));
            emitter.when(is_binary(), "binary", || environment.set_rounding(code));
        }
        IeeeProcedure::GetUnderflowMode => {
            let gradual = generator.variable_place(first);
            give_truth(emitter, &gradual, environment.is_underflow_gradual());
        }
        IeeeProcedure::SetUnderflowMode => {
            environment.set_underflow(generator.scalar(first).truth(ir));
        }
        _ => unreachable!("{procedure:?} is not a subroutine"),
    }
}

/// One element of a call that takes a flag and a LOGICAL.
fn for_one_flag<'a>(
    emitter: &Emitter<'a>,
    procedure: IeeeProcedure,
    flag: &Place<'a>,
    logical: &Place<'a>,
) {
    let ir = &emitter.ir;
    let environment = Environment::of(emitter);
    let exception = environment.exception(flag.load(emitter));
    let is_wanted = || logical.load(emitter).truth(ir);
    match procedure {
        IeeeProcedure::GetFlag => {
            let signaling = environment.signaling(exception);
            give_truth(emitter, logical, ir.is_not_zero(signaling));
        }
        IeeeProcedure::GetHaltingMode => {
            let halting = ir.and(environment.halting(), exception);
            give_truth(emitter, logical, ir.is_not_zero(halting));
        }
        IeeeProcedure::SetFlag => emitter.if_else(
            is_wanted(),
            "signaling",
            || environment.set_flags(exception),
            || environment.clear_flags(exception),
        ),
        IeeeProcedure::SetHaltingMode => emitter.if_else(
            is_wanted(),
            "halting",
            || environment.start_halting(exception),
            || environment.stop_halting(exception),
        ),
        _ => unreachable!("{procedure:?} takes no flag"),
    }
}

fn give_truth<'a>(emitter: &Emitter<'a>, logical: &Place<'a>, truth: Register<'a>) {
    assign_converted(emitter, logical, Value::Simple(truth), Type::LOGICAL);
}
