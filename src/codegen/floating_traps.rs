//! `-ffpe-trap`: which floating-point exceptions stop a program, and keeping LLVM from raising any.
//!
//! LLVM takes ordinary arithmetic to have no effect but its result. In `if (x /= 0) y = 1/x` it may
//! divide first and choose afterwards, which would stop a correct program. So before optimization
//! each operation becomes a "constrained" intrinsic, which LLVM leaves where it is.

use super::ir::{Builder, Function, IrType, Register};
use inkwell::FloatPredicate;
use inkwell::attributes::AttributeLoc;
use inkwell::intrinsics::Intrinsic;
use inkwell::values::{
    BasicMetadataValueEnum, BasicValue, CallSiteValue, InstructionOpcode, InstructionValue,
};

/// Whether `<`, `<=`, `>` and `>=` signal an invalid operation for a quiet NaN, as IEEE arithmetic has it.
#[derive(Clone, Copy, PartialEq)]
pub enum Comparisons {
    Quiet,
    Signaling,
}

/// The constrained intrinsic that does what an instruction does.
struct Constrained<'a> {
    name: &'static str,
    /// The types that the intrinsic is overloaded on.
    overloads: Vec<IrType<'a>>,
    /// The rounding mode or the relation, if the intrinsic takes one.
    mode: Option<&'static str>,
}

/// Makes every floating-point operation of the module happen only where the program has it.
pub fn constrain_operations<'a>(ir: &Builder<'a>) {
    for function in ir.module.get_functions() {
        if function.count_basic_blocks() > 0 {
            constrain_function(ir, function, Comparisons::Quiet);
        }
    }
}

pub fn constrain_function<'a>(ir: &Builder<'a>, function: Function<'a>, comparisons: Comparisons) {
    let strict = ir.attribute("strictfp");
    function.add_attribute(AttributeLoc::Function, strict);
    let builder = ir.context.create_builder();
    let blocks = function.get_basic_block_iter();
    let instructions: Vec<_> = blocks.flat_map(|block| block.get_instructions()).collect();
    for instruction in instructions {
        let Some(constrained) = constrained_form(instruction, comparisons) else {
            // In such a function LLVM wants the attribute on every call.
            if let Ok(call) = CallSiteValue::try_from(instruction) {
                call.add_attribute(AttributeLoc::Function, strict);
            }
            continue;
        };
        let name = format!("llvm.experimental.constrained.{}", constrained.name);
        let callee = Intrinsic::find(&name)
            .and_then(|intrinsic| intrinsic.get_declaration(&ir.module, &constrained.overloads))
            .unwrap_or_else(|| panic!("LLVM has no intrinsic {name}"));
        let mut arguments: Vec<BasicMetadataValueEnum> =
            operands(instruction).into_iter().map(Into::into).collect();
        for word in constrained.mode.into_iter().chain(["fpexcept.strict"]) {
            arguments.push(ir.context.metadata_string(word).into());
        }
        // This also gives the call the instruction's line.
        builder.position_before(&instruction);
        let call = builder
            .build_call(callee, &arguments, "")
            .expect("the builder has a position");
        call.add_attribute(AttributeLoc::Function, strict);
        let result = call.try_as_basic_value().unwrap_basic();
        instruction.replace_all_uses_with(
            &result
                .as_instruction_value()
                .expect("a call is an instruction"),
        );
        instruction.erase_from_basic_block();
    }
}

/// The operands, or the arguments of a call.
fn operands<'a>(instruction: InstructionValue<'a>) -> Vec<Register<'a>> {
    let values = instruction
        .get_operands()
        .flatten()
        .filter_map(|operand| operand.value());
    let mut operands: Vec<Register<'a>> = values.collect();
    if instruction.get_opcode() == InstructionOpcode::Call {
        operands.pop();
    }
    operands
}

fn constrained_form<'a>(
    instruction: InstructionValue<'a>,
    comparisons: Comparisons,
) -> Option<Constrained<'a>> {
    const ROUNDING: Option<&str> = Some("round.dynamic");
    let result = IrType::try_from(instruction.get_type()).ok()?;
    let operand = || operands(instruction)[0].get_type();
    let (name, overloads, mode) = match instruction.get_opcode() {
        InstructionOpcode::FAdd => ("fadd", vec![result], ROUNDING),
        InstructionOpcode::FSub => ("fsub", vec![result], ROUNDING),
        InstructionOpcode::FMul => ("fmul", vec![result], ROUNDING),
        InstructionOpcode::FDiv => ("fdiv", vec![result], ROUNDING),
        InstructionOpcode::FRem => ("frem", vec![result], ROUNDING),
        InstructionOpcode::FPTrunc => ("fptrunc", vec![result, operand()], ROUNDING),
        InstructionOpcode::SIToFP => ("sitofp", vec![result, operand()], ROUNDING),
        InstructionOpcode::FPExt => ("fpext", vec![result, operand()], None),
        InstructionOpcode::FPToSI => ("fptosi", vec![result, operand()], None),
        InstructionOpcode::FCmp => {
            let relation = relation(instruction.get_fcmp_predicate()?)?;
            let is_ordering = matches!(relation, "olt" | "ole" | "ogt" | "oge");
            let signals = is_ordering && comparisons == Comparisons::Signaling;
            let name = if signals { "fcmps" } else { "fcmp" };
            (name, vec![operand()], Some(relation))
        }
        InstructionOpcode::Call if is_square_root(instruction) => ("sqrt", vec![result], ROUNDING),
        _ => return None,
    };
    Some(Constrained {
        name,
        overloads,
        mode,
    })
}

fn is_square_root<'a>(instruction: InstructionValue<'a>) -> bool {
    let call = CallSiteValue::try_from(instruction).ok();
    let callee = call.and_then(CallSiteValue::get_called_fn_value);
    callee.is_some_and(|callee| callee.get_name().to_bytes().starts_with(b"llvm.sqrt."))
}

fn relation(predicate: FloatPredicate) -> Option<&'static str> {
    Some(match predicate {
        FloatPredicate::OEQ => "oeq",
        FloatPredicate::OGE => "oge",
        FloatPredicate::OGT => "ogt",
        FloatPredicate::OLE => "ole",
        FloatPredicate::OLT => "olt",
        FloatPredicate::ONE => "one",
        FloatPredicate::ORD => "ord",
        FloatPredicate::UEQ => "ueq",
        FloatPredicate::UGE => "uge",
        FloatPredicate::UGT => "ugt",
        FloatPredicate::ULE => "ule",
        FloatPredicate::ULT => "ult",
        FloatPredicate::UNE => "une",
        FloatPredicate::UNO => "uno",
        FloatPredicate::PredicateFalse | FloatPredicate::PredicateTrue => return None,
    })
}
