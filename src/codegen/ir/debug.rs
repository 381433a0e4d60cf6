//! Attaches debug metadata to functions, instructions and globals.
//!
//! The nodes come from LLVM's parser and are known by their numbers. inkwell can wrap only those
//! that its own builder made, so this file calls LLVM's C interface.

use super::builder::{Builder, Register};
use crate::source::Position;
use inkwell::context::AsContextRef;
use inkwell::llvm_sys::prelude::{LLVMDIBuilderRef, LLVMMetadataRef};
use inkwell::llvm_sys::{core, debuginfo};
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::{FlagBehavior, Linkage};
use inkwell::values::{AsValueRef, BasicValue, CallSiteValue, InstructionOpcode, InstructionValue};
use std::ptr::null_mut;

/// DWARF's operation that reads the address found at an address.
const DW_OP_DEREF: u64 = 0x06;
/// valgrind 3.19, which Debian 12 has, cannot read what LLVM writes for version 5.
const DWARF_VERSION: u32 = 4;

/// What a stack slot or a global holds for the debugger.
#[derive(Clone, Copy)]
pub enum Indirection {
    /// The variable itself.
    None,
    /// The address of the variable.
    Once,
}

/// LLVM refuses to read text into a context that discards the names of values.
fn keeping_names<Value>(ir: &Builder, read: impl FnOnce() -> Value) -> Value {
    let context = ir.context.raw();
    // SAFETY: the context is alive, here and below.
    let discards = unsafe { core::LLVMContextShouldDiscardValueNames(context) };
    unsafe { core::LLVMContextSetDiscardValueNames(context, 0) };
    let value = read();
    unsafe { core::LLVMContextSetDiscardValueNames(context, discards) };
    value
}

pub struct DebugNodes {
    nodes: Vec<LLVMMetadataRef>,
    builder: LLVMDIBuilderRef,
}

impl DebugNodes {
    /// Reads a module whose named metadata `index` lists the nodes. `unit` is the compile unit.
    pub fn parse(ir: &Builder, assembly: &str, index: &str, unit: usize) -> Self {
        let text = [assembly.as_bytes(), b"\0"].concat();
        let buffer = MemoryBuffer::create_from_memory_range_copy(&text, "debug information");
        let parsed = keeping_names(ir, || ir.context.create_module_from_ir(buffer));
        let parsed = parsed.unwrap_or_else(|error| panic!("malformed debug information: {error}"));
        // The context owns the nodes, so they outlive the module that brought them.
        let values = parsed.get_global_metadata(index);
        let added = ir.module.add_global_metadata("llvm.dbg.cu", &values[unit]);
        added.expect("the compile unit is a node");
        let versions = [
            (
                "Debug Info Version",
                inkwell::debug_info::debug_metadata_version(),
            ),
            ("Dwarf Version", DWARF_VERSION),
        ];
        for (flag, version) in versions {
            ir.module
                .add_basic_value_flag(flag, FlagBehavior::Warning, ir.int(version as i32));
        }
        // SAFETY: each value wraps metadata, and the module is alive.
        unsafe {
            Self {
                nodes: values
                    .iter()
                    .map(|value| core::LLVMValueAsMetadata(value.as_value_ref()))
                    .collect(),
                builder: debuginfo::LLVMCreateDIBuilder(ir.module.as_mut_ptr()),
            }
        }
    }

    /// Makes `subprogram` describe the present function.
    pub fn start_function(&self, ir: &Builder, subprogram: usize) {
        let subprogram = self.nodes[subprogram];
        // SAFETY: the caller gives a subprogram.
        unsafe { debuginfo::LLVMSetSubprogram(ir.function().as_value_ref(), subprogram) }
    }

    /// Gives the following instructions this place, unless they are in a function of the compiler's own.
    pub fn locate(&self, ir: &Builder, scope: usize, position: Position, directory: &str) {
        if ir.function().get_subprogram().is_none() {
            return;
        }
        let mut scope = self.nodes[scope];
        // SAFETY: the caller gives a scope, and each string goes with its length.
        unsafe {
            let file = debuginfo::LLVMDIBuilderCreateFile(
                self.builder,
                position.file.as_ptr().cast(),
                position.file.len(),
                directory.as_ptr().cast(),
                directory.len(),
            );
            if file != debuginfo::LLVMDIScopeGetFile(scope) {
                // The statement comes from an included file.
                scope =
                    debuginfo::LLVMDIBuilderCreateLexicalBlockFile(self.builder, scope, file, 0);
            }
            let location = location(ir, position.line, position.column, scope);
            core::LLVMSetCurrentDebugLocation2(ir.instructions.as_mut_ptr(), location);
        }
    }

    /// Says that a local variable of this scope is found through a stack slot.
    pub fn declare(
        &self,
        ir: &Builder,
        variable: usize,
        scope: usize,
        slot: Register,
        indirection: Indirection,
    ) {
        let mut operations = match indirection {
            Indirection::None => vec![],
            Indirection::Once => vec![DW_OP_DEREF],
        };
        // SAFETY: the caller gives a local variable and its scope, and the builder is in a block.
        unsafe {
            let expression = debuginfo::LLVMDIBuilderCreateExpression(
                self.builder,
                operations.as_mut_ptr(),
                operations.len(),
            );
            debuginfo::LLVMDIBuilderInsertDeclareRecordAtEnd(
                self.builder,
                slot.as_value_ref(),
                self.nodes[variable],
                expression,
                location(ir, 0, 0, self.nodes[scope]),
                ir.current_block().as_mut_ptr(),
            );
        }
    }

    /// Says that a variable is found through a global.
    pub fn attach(&self, ir: &Builder, variable: usize, global: Register) {
        let kind = ir.context.get_kind_id("dbg");
        // SAFETY: the caller gives a global variable and the expression that describes it.
        unsafe { core::LLVMGlobalSetMetadata(global.as_value_ref(), kind, self.nodes[variable]) }
    }
}

impl Drop for DebugNodes {
    fn drop(&mut self) {
        // SAFETY: nothing else owns the builder. It made no node that still needs finishing.
        unsafe { debuginfo::LLVMDisposeDIBuilder(self.builder) }
    }
}

/// # Safety
///
/// `scope` must be a subprogram or a lexical block of the builder's context.
unsafe fn location(
    ir: &Builder,
    line: u32,
    column: u32,
    scope: LLVMMetadataRef,
) -> LLVMMetadataRef {
    let context = ir.context.as_ctx_ref();
    unsafe { debuginfo::LLVMDIBuilderCreateDebugLocation(context, line, column, scope, null_mut()) }
}

/// Whether an instruction calls anything that may have lines of its own.
fn calls_described_function(instruction: InstructionValue) -> bool {
    CallSiteValue::try_from(instruction).is_ok_and(|call| {
        call.get_called_fn_value()
            .is_none_or(|callee| callee.get_subprogram().is_some())
    })
}

impl<'a> Builder<'a> {
    /// LLVM needs a place for each call that it may inline, and those in specification expressions
    /// come before any line. They get line zero, which means none.
    pub fn locate_remaining_calls(&self) {
        for function in self.module.get_functions() {
            if function.get_subprogram().is_none() {
                continue;
            }
            let instructions = function
                .get_basic_block_iter()
                .flat_map(|block| block.get_instructions());
            for call in instructions.filter(|&instruction| calls_described_function(instruction)) {
                // SAFETY: a call is an instruction, and a subprogram a scope.
                unsafe {
                    if debuginfo::LLVMInstructionGetDebugLoc(call.as_value_ref()).is_null() {
                        let location = location(
                            self,
                            0,
                            0,
                            debuginfo::LLVMGetSubprogram(function.as_value_ref()),
                        );
                        debuginfo::LLVMInstructionSetDebugLoc(call.as_value_ref(), location);
                    }
                }
            }
        }
    }

    /// Stops the optimizer from removing globals that only a debugger reads.
    pub fn keep_globals(&self, globals: &[Register<'a>]) {
        if !globals.is_empty() {
            let list = self.array(self.address_type(), globals);
            let used = self.global("llvm.compiler.used", list, 8, Linkage::Appending);
            used.set_section(Some("llvm.metadata"));
        }
    }

    pub fn is_alloca(&self, address: Register<'a>) -> bool {
        let instruction = address.as_instruction_value();
        instruction.is_some_and(|instruction| instruction.get_opcode() == InstructionOpcode::Alloca)
    }
}
