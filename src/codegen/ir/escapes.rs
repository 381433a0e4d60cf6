//! Lets a register that a branch computed be used after the branches have joined.
//!
//! Such a use is right if it runs only when that branch did, as the `free` of its temporary does. LLVM still
//! demands that a definition come before each use on every path. So once a function is written, each such use
//! is given a phi at the join, whose value from the other branch is never read.

use super::builder::{Block, Builder, Register, built};
use inkwell::llvm_sys::core::{LLVMGetOperand, LLVMIsAInstruction};
use inkwell::values::{AsValueRef, BasicValue, InstructionValue, PhiValue};
use rustc_hash::FxHashMap;

/// One of two branches that join. Control enters it only at `start`, and leaves it only from `end`.
#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub start: Block<'a>,
    pub end: Block<'a>,
    /// The `end` of the other branch.
    pub other_end: Block<'a>,
    pub join: Block<'a>,
}

struct Escapes<'r, 'a> {
    ir: &'r Builder<'a>,
    branches: &'r [Branch<'a>],
    /// The position in `branches` of the innermost one that holds each block.
    holders: FxHashMap<Block<'a>, usize>,
    /// The phi that has taken each register out of its innermost branch.
    phis: FxHashMap<Register<'a>, Register<'a>>,
}

impl<'a> Builder<'a> {
    /// `branches` are of the current function, and each comes before those that hold it.
    pub fn carry_registers_out(&self, branches: &[Branch<'a>]) {
        if branches.is_empty() {
            return;
        }
        let mut escapes = Escapes {
            ir: self,
            branches,
            holders: holders(branches),
            phis: FxHashMap::default(),
        };
        let blocks = self.function().get_basic_block_iter();
        let instructions: Vec<_> = blocks.flat_map(|block| block.get_instructions()).collect();
        for instruction in instructions {
            escapes.mend_operands(instruction);
        }
    }
}

fn holders<'a>(branches: &[Branch<'a>]) -> FxHashMap<Block<'a>, usize> {
    let mut holders = FxHashMap::<Block, usize>::default();
    for (position, branch) in branches.iter().enumerate() {
        let mut pending = vec![branch.start];
        while let Some(block) = pending.pop() {
            match holders.get(&block) {
                _ if block == branch.join => {}
                Some(&holder) if holder == position => {}
                Some(&inner) => pending.push(branches[inner].join),
                None => {
                    holders.insert(block, position);
                    pending.extend(successors(block));
                }
            }
        }
    }
    holders
}

fn successors(block: Block<'_>) -> impl Iterator<Item = Block<'_>> {
    let terminator = block.get_terminator().into_iter();
    let operands = terminator.flat_map(InstructionValue::get_operands);
    operands.filter_map(|operand| operand?.block())
}

/// An operand that is the result of an instruction. inkwell panics if it is asked for one that is metadata.
fn computed_operand(instruction: InstructionValue<'_>, index: u32) -> Option<Register<'_>> {
    // SAFETY: the instruction is alive, and has an operand at this index.
    let definition =
        unsafe { LLVMIsAInstruction(LLVMGetOperand(instruction.as_value_ref(), index)) };
    if definition.is_null() {
        return None;
    }
    instruction.get_operand(index)?.value()
}

impl<'a> Escapes<'_, 'a> {
    fn mend_operands(&mut self, instruction: InstructionValue<'a>) {
        let phi = PhiValue::try_from(instruction).ok();
        for index in 0..instruction.get_num_operands() {
            let operand = computed_operand(instruction, index);
            // A phi reads each operand at the end of the block that it comes from.
            let used_in = match phi {
                Some(phi) => phi.get_incoming(index).map(|(_, block)| block),
                None => instruction.get_parent(),
            };
            let Some((mut register, used_in)) = operand.zip(used_in) else {
                continue;
            };
            while let Some(branch) = self.branch_to_leave(register, used_in) {
                register = self.after_join(register, branch);
                instruction.set_operand(index, register);
            }
        }
    }

    /// The innermost branch that defines a register, unless it also holds the block that uses it.
    fn branch_to_leave(&self, register: Register<'a>, used_in: Block<'a>) -> Option<Branch<'a>> {
        let defined_in = register.as_instruction_value()?.get_parent()?;
        let home = *self.holders.get(&defined_in)?;
        let outward = |&inner: &usize| self.holders.get(&self.branches[inner].join).copied();
        let mut around_use = std::iter::successors(self.holders.get(&used_in).copied(), outward);
        (!around_use.any(|holder| holder == home)).then(|| self.branches[home])
    }

    fn after_join(&mut self, register: Register<'a>, branch: Branch<'a>) -> Register<'a> {
        *self.phis.entry(register).or_insert_with(|| {
            let builder = self.ir.context.create_builder();
            match branch.join.get_first_instruction() {
                Some(first) => builder.position_before(&first),
                None => builder.position_at_end(branch.join),
            }
            let name = register.get_name().to_string_lossy();
            let phi = built(builder.build_phi(register.get_type(), &name));
            let unread = register.get_type().const_zero();
            phi.add_incoming(&[(&register, branch.end), (&unread, branch.other_end)]);
            phi.as_basic_value()
        })
    }
}
