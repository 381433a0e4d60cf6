//! What a procedure must do if it cares about the flags and the modes.
//!
//! LLVM takes arithmetic to depend on its operands alone. Here it would divide once for both modes:
//!
//! ```fortran
//! call ieee_set_rounding_mode(ieee_up)
//! high = a/b
//! call ieee_set_rounding_mode(ieee_down)
//! low = a/b
//! ```
//!
//! So in a strict procedure each operation is constrained to stay where it is.

use super::environment::Environment;
use crate::codegen::emitter::Emitter;
use crate::codegen::floating_traps::{Comparisons, constrain_function};
use crate::codegen::ir::{Builder, Function};
use crate::intrinsic::Intrinsic;
use crate::typed::{EnvironmentUsers, Expression, ExpressionKind, ProcedureId, ProcedureKind};
use crate::value::Type;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::Linkage;
use inkwell::values::{BasicValue, CallSiteValue, InstructionValue};
use std::sync::LazyLock;

/// Comes first in the function of a procedure or an entry.
pub fn enter_procedure(emitter: &Emitter, users: &EnvironmentUsers, id: ProcedureId) {
    let ir = &emitter.ir;
    let holder = emitter.program.holder(id);
    if users.is_strict(holder) {
        let strict = ir.attribute("strictfp");
        ir.function().add_attribute(AttributeLoc::Function, strict);
    }
    let has_caller = !matches!(emitter.program[id].kind, ProcedureKind::MainProgram);
    if users.accesses(holder) && has_caller {
        keep_environment_of_caller(emitter);
    }
}

/// Whether the function being written may compute nothing ahead of time, and nothing to spare.
pub fn is_strict(ir: &Builder) -> bool {
    is_strict_function(ir.function())
}

fn is_strict_function(function: Function) -> bool {
    static STRICT: LazyLock<u32> = LazyLock::new(|| Attribute::get_named_enum_kind_id("strictfp"));
    function
        .get_enum_attribute(AttributeLoc::Function, *STRICT)
        .is_some()
}

/// A procedure starts with quiet flags. When the present scope ends, the caller gets its modes back,
/// and its flags with those that have signaled since.
fn keep_environment_of_caller(emitter: &Emitter) {
    let environment = Environment::of(emitter);
    let signaling = environment.signaling(environment.all_exceptions());
    environment.clear_flags(signaling);
    let modes = environment.copy_of_modes();
    emitter.defer(move |emitter| {
        let environment = Environment::of(emitter);
        environment.set_modes(modes);
        environment.set_flags(signaling);
    });
}

/// Whether a folded scalar such as `1./3` was rounded to nearest, and so must be computed again.
pub fn depends_on_rounding(original: &Expression) -> bool {
    let is_operation = matches!(
        original.kind,
        ExpressionKind::Binary(..)
            | ExpressionKind::Unary(..)
            | ExpressionKind::Parentheses(_)
            | ExpressionKind::Convert(_)
            | ExpressionKind::Intrinsic(Intrinsic::Sqrt | Intrinsic::Real | Intrinsic::Dble, _)
    );
    is_operation && original.rank() == 0 && matches!(original.ty, Type::Real(_) | Type::Complex(_))
}

/// Comes after every function of the module has its body.
pub fn constrain_strict_functions(ir: &Builder) {
    let functions = ir.module.get_functions();
    for function in functions.filter(|&function| is_strict_function(function)) {
        constrain_function(ir, function, Comparisons::Signaling);
        let blocks = function.get_basic_block_iter();
        let instructions: Vec<_> = blocks.flat_map(|block| block.get_instructions()).collect();
        for instruction in instructions {
            let call = CallSiteValue::try_from(instruction).ok();
            if let Some(callee) = call.and_then(CallSiteValue::get_called_fn_value)
                && may_be_taken_for_pure(callee)
                && !is_strict_function(callee)
            {
                hide_callee(ir, instruction, callee);
            }
        }
    }
}

/// Whether LLVM may find that the function does nothing but compute its result.
fn may_be_taken_for_pure(function: Function) -> bool {
    let memory = Attribute::get_named_enum_kind_id("memory");
    let is_declared_pure = function
        .get_enum_attribute(AttributeLoc::Function, memory)
        .is_some();
    let is_llvm_intrinsic = function.get_intrinsic_id() != 0;
    !is_llvm_intrinsic && (is_declared_pure || function.count_basic_blocks() > 0)
}

/// Calls through an address that is read from volatile memory. LLVM must then make the call where it
/// stands, and the callee needs no slower code of its own.
fn hide_callee<'a>(ir: &Builder<'a>, call: InstructionValue<'a>, callee: Function<'a>) {
    let name = format!("{}.address", callee.get_name().to_string_lossy());
    let holder = ir.module.get_global(&name).unwrap_or_else(|| {
        let holder = ir.module.add_global(ir.address_type(), None, &name);
        holder.set_linkage(Linkage::Private);
        holder.set_initializer(&ir.address_of(callee));
        holder
    });
    let builder = ir.context.create_builder();
    builder.position_before(&call);
    let address = builder
        .build_load(ir.address_type(), holder.as_pointer_value(), "callee")
        .expect("the builder has a position");
    let load = address
        .as_instruction_value()
        .expect("a load is an instruction");
    load.set_volatile(true).expect("a load may be volatile");
    // The callee is the last operand.
    call.set_operand(call.get_num_operands() - 1, address);
}
