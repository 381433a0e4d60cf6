//! At `-O3`, a function with vector loops gets two versions: one for processors with AVX2, and one for the rest.
//!
//! The whole module is optimized once, as if for AVX2. The result is still portable IR: for a baseline processor,
//! LLVM splits each vector of 256 bits in two. So only the machine code is made twice, and only for the functions
//! in which the optimizer found a use for such vectors. Both versions do the same operations, and give the same bits.
//!
//! ```text
//! relax_:  if (fexprc.has_avx2) jump to relax_.avx2, else to relax_.baseline
//! ```

mod copying;
mod detection;

use super::ir::{Block, Builder, Function, Register};
use super::options::{Options, Target};
use copying::{copy_body, declare_like, parameter_attributes};
use detection::define_detection;
use inkwell::attributes::AttributeLoc;
use inkwell::llvm_sys::core::{LLVMGetNumSuccessors, LLVMGetOperand, LLVMGetSuccessor, LLVMTypeOf};
use inkwell::module::Linkage;
use inkwell::targets::TargetData;
use inkwell::types::AnyTypeEnum;
use inkwell::values::{AsValueRef, InstructionOpcode, InstructionValue};
use rustc_hash::FxHashMap;

const FEATURES: &str = "target-features";
const BASELINE_VECTOR_BITS: u64 = 128;

/// Whether the code may use AVX2 where the processor proves to have it. A named processor leaves no doubt.
pub fn is_wanted(options: &Options) -> bool {
    options.optimization >= 3
        && options.target == Target::X86_64
        && options.cpu.is_none()
        && !options.no_avx2
}

/// Whether the processor that runs the compiler has AVX2.
pub fn is_on_host() -> bool {
    #[cfg(target_arch = "x86_64")]
    return std::arch::is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Comes before optimization. It does not allow FMA, which rounds differently.
pub fn allow_everywhere(ir: &Builder) {
    let features = ir.context.create_string_attribute(FEATURES, "+avx2");
    for function in defined_functions(ir) {
        function.add_attribute(AttributeLoc::Function, features);
    }
}

/// Comes after optimization. Leaves AVX2 only in functions that are reached through a test for it.
pub fn add_baseline_versions(ir: &Builder) {
    let layout = TargetData::create(&ir.module.get_data_layout().as_str().to_string_lossy());
    let mut wide = Vec::new();
    for function in defined_functions(ir) {
        // A function in a group that the linker may drop would leave its versions behind.
        let stands_alone = function.as_global_value().get_comdat().is_none();
        if stands_alone && has_wide_loop(function, &layout) {
            wide.push(function);
        } else {
            keep_to_baseline(function);
        }
    }
    if wide.is_empty() {
        return;
    }
    ir.forget_position();
    let has_avx2 = define_detection(ir);
    for function in wide {
        split(ir, function, has_avx2);
    }
    debug_assert_eq!(ir.module.verify(), Ok(()));
}

fn defined_functions<'a>(ir: &Builder<'a>) -> Vec<Function<'a>> {
    let functions = ir.module.get_functions();
    functions
        .filter(|function| function.get_first_basic_block().is_some())
        .collect()
}

fn keep_to_baseline(function: Function) {
    function.remove_string_attribute(AttributeLoc::Function, FEATURES);
}

/// A loop is taken to be the blocks from the target of a backward branch up to that branch.
fn has_wide_loop(function: Function, layout: &TargetData) -> bool {
    let mut positions = FxHashMap::default();
    let mut last_wide = None;
    for (position, block) in function.get_basic_block_iter().enumerate() {
        positions.insert(block, position);
        let mut instructions = block.get_instructions();
        if instructions.any(|instruction| is_wide(instruction, layout)) {
            last_wide = Some(position);
        }
        let Some(wide) = last_wide else { continue };
        let repeats_it = |target| positions.get(&target).is_some_and(|&start| start <= wide);
        if successors(block).any(repeats_it) {
            return true;
        }
    }
    false
}

/// Whether an instruction gives or stores a vector that no baseline register holds.
fn is_wide(instruction: InstructionValue, layout: &TargetData) -> bool {
    let ty = match instruction.get_opcode() {
        // SAFETY: the first operand of a store is its value.
        InstructionOpcode::Store => unsafe {
            AnyTypeEnum::new(LLVMTypeOf(LLVMGetOperand(instruction.as_value_ref(), 0)))
        },
        _ => instruction.get_type(),
    };
    ty.is_vector_type() && layout.get_bit_size(&ty) > BASELINE_VECTOR_BITS
}

fn successors(block: Block<'_>) -> impl Iterator<Item = Block<'_>> {
    let terminator = block.get_terminator().expect("the module is verified");
    let terminator = terminator.as_value_ref();
    // SAFETY: this is a terminator, and it has that many successors.
    let count = unsafe { LLVMGetNumSuccessors(terminator) };
    (0..count).filter_map(move |number| unsafe { Block::new(LLVMGetSuccessor(terminator, number)) })
}

/// Gives the name of a function, and all its uses, to a new one that chooses between it and a copy.
fn split<'a>(ir: &Builder<'a>, function: Function<'a>, has_avx2: Register<'a>) {
    let name = function.get_name().to_string_lossy().into_owned();
    let symbol = function.as_global_value();
    symbol.set_name(&format!("{name}.avx2"));

    let chooser = declare_like(ir, function, &name, function.get_linkage());
    chooser
        .as_global_value()
        .set_visibility(symbol.get_visibility());
    keep_to_baseline(chooser);
    function.replace_all_uses_with(chooser);
    function.set_linkage(Linkage::Internal);

    let baseline = declare_like(ir, function, &format!("{name}.baseline"), Linkage::Internal);
    keep_to_baseline(baseline);
    copy_body(ir, function, baseline);

    ir.within(chooser, || {
        let with = ir.block("avx2");
        let without = ir.block("baseline");
        let flag = ir.load(ir.byte_type(), has_avx2, "has.avx2");
        ir.branch(ir.is_not_zero(flag), with, without);
        for (block, version) in [(with, function), (without, baseline)] {
            ir.enter(block);
            hand_over(ir, version);
        }
    });
}

/// Ends the current function by calling another that has the same parameters. The call becomes a jump.
fn hand_over<'a>(ir: &Builder<'a>, callee: Function<'a>) {
    let arguments = ir.function().get_params();
    let call = ir.call_address(ir.address_of(callee), callee.get_type(), &arguments, "");
    call.set_tail_call(true);
    call.set_call_convention(callee.get_call_conventions());
    for (location, attribute) in parameter_attributes(callee) {
        call.add_attribute(location, attribute);
    }
    ir.finish(call.try_as_basic_value().basic());
}
