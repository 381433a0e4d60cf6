//! Copies a function, which LLVM's C interface cannot do in one step.

use crate::codegen::ir::{Builder, Function};
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::prelude::{LLVMBuilderRef, LLVMValueRef};
use inkwell::llvm_sys::{core, debuginfo};
use inkwell::module::Linkage;
use inkwell::values::AsValueRef;
use rustc_hash::FxHashMap;

/// The copy of each parameter, block and instruction.
#[derive(Default)]
struct Copies(FxHashMap<LLVMValueRef, LLVMValueRef>);

/// A function without a body that is called just as `model` is.
pub fn declare_like<'a>(
    ir: &Builder<'a>,
    model: Function<'a>,
    name: &str,
    linkage: Linkage,
) -> Function<'a> {
    let function = ir.add_function(name, model.get_type(), linkage);
    function.set_call_conventions(model.get_call_conventions());
    for attribute in model.attributes(AttributeLoc::Function) {
        function.add_attribute(AttributeLoc::Function, attribute);
    }
    for (location, attribute) in parameter_attributes(model) {
        function.add_attribute(location, attribute);
    }
    function
}

/// Those of the result too. Some, such as `byval`, decide how a value is passed.
pub fn parameter_attributes(function: Function) -> Vec<(AttributeLoc, Attribute)> {
    let parameters = (0..function.count_params()).map(AttributeLoc::Param);
    let mut found = Vec::new();
    for location in parameters.chain([AttributeLoc::Return]) {
        let attributes = function.attributes(location).into_iter();
        found.extend(attributes.map(|attribute| (location, attribute)));
    }
    found
}

/// The copy has no debug information, since that can describe only one function.
pub fn copy_body<'a>(ir: &Builder<'a>, original: Function<'a>, copy: Function<'a>) {
    let mut copies = Copies::default();
    for (old, new) in original.get_param_iter().zip(copy.get_param_iter()) {
        copies.0.insert(old.as_value_ref(), new.as_value_ref());
    }
    let builder = ir.context.create_builder();
    let mut instructions = Vec::new();
    for block in original.get_basic_block_iter() {
        let new_block = ir.context.append_basic_block(copy, "");
        builder.position_at_end(new_block);
        // SAFETY: both blocks are alive.
        let [old, new] =
            [block, new_block].map(|it| unsafe { core::LLVMBasicBlockAsValue(it.as_mut_ptr()) });
        copies.0.insert(old, new);
        for instruction in block.get_instructions() {
            let old = instruction.as_value_ref();
            // SAFETY: the builder has a position, and this is an instruction.
            let new = unsafe { append_copy(builder.as_mut_ptr(), old) };
            copies.0.insert(old, new);
            instructions.push(old);
        }
    }
    // An operand may come later than its use, so all copies are made first.
    for instruction in instructions {
        // SAFETY: `append_copy` has copied this instruction.
        unsafe { copies.connect_operands(instruction) };
    }
}

/// The copy of a phi has no operands yet, as its blocks could not be changed. Any other has those of the original.
unsafe fn append_copy(builder: LLVMBuilderRef, instruction: LLVMValueRef) -> LLVMValueRef {
    unsafe {
        if is_phi(instruction) {
            return core::LLVMBuildPhi(builder, core::LLVMTypeOf(instruction), c"".as_ptr());
        }
        let copy = core::LLVMInstructionClone(instruction);
        core::LLVMInsertIntoBuilder(builder, copy);
        debuginfo::LLVMInstructionSetDebugLoc(copy, std::ptr::null_mut());
        copy
    }
}

unsafe fn is_phi(instruction: LLVMValueRef) -> bool {
    unsafe { !core::LLVMIsAPHINode(instruction).is_null() }
}

impl Copies {
    /// A constant, a global or a function stands for itself.
    fn of(&self, value: LLVMValueRef) -> LLVMValueRef {
        self.0.get(&value).copied().unwrap_or(value)
    }

    /// Gives the copy of an instruction the copies of its operands.
    unsafe fn connect_operands(&self, original: LLVMValueRef) {
        let copy = self.of(original);
        unsafe {
            for index in 0..core::LLVMGetNumOperands(original) as u32 {
                let mut operand = self.of(core::LLVMGetOperand(original, index));
                if !is_phi(original) {
                    core::LLVMSetOperand(copy, index, operand);
                    continue;
                }
                let from = core::LLVMBasicBlockAsValue(core::LLVMGetIncomingBlock(original, index));
                let mut from = core::LLVMValueAsBasicBlock(self.of(from));
                core::LLVMAddIncoming(copy, &mut operand, &mut from, 1);
            }
        }
    }
}
