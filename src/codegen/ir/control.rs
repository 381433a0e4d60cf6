//! Blocks, branches and phis.

use super::builder::{Block, Builder, Function, IrType, Register, built};
use inkwell::values::{BasicValue, PhiValue};

/// What LLVM is told about a loop.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Hint {
    #[default]
    None,
    /// Its elements are wide structures, which are better vectorized one by one than across iterations.
    Structures,
    /// It does only what a faster version of it cannot.
    Rare,
    /// Each step waits for the one before, unless several vectors keep partial results side by side.
    Reduction,
}

impl<'a> Builder<'a> {
    pub fn current_block(&self) -> Block<'a> {
        self.instructions
            .get_insert_block()
            .expect("the builder is in a function")
    }

    pub fn function(&self) -> Function<'a> {
        self.current_block()
            .get_parent()
            .expect("every block is in a function")
    }

    /// Writes the body of `function`, and then goes back to where the builder was.
    pub fn within<T>(&self, function: Function<'a>, body: impl FnOnce() -> T) -> T {
        let block = self.instructions.get_insert_block();
        let alloca = self.last_alloca.take();
        let location = self.instructions.get_current_debug_location();
        self.instructions
            .position_at_end(self.context.append_basic_block(function, "entry"));
        self.instructions.unset_current_debug_location();
        let result = body();
        self.last_alloca.set(alloca);
        if let Some(block) = block {
            self.instructions.position_at_end(block);
        }
        match location {
            Some(location) => self.instructions.set_current_debug_location(location),
            None => self.instructions.unset_current_debug_location(),
        }
        result
    }

    /// Must come before any writing that follows optimization, which may have deleted the builder's block.
    pub fn forget_position(&self) {
        self.instructions.clear_insertion_position();
        self.instructions.unset_current_debug_location();
        self.last_alloca.set(None);
    }

    pub fn block(&self, name: &str) -> Block<'a> {
        self.context.append_basic_block(self.function(), name)
    }

    /// Goes on in `block`, which is placed next so that the IR reads in source order.
    pub fn enter(&self, block: Block<'a>) {
        let _ = block.move_after(self.current_block());
        self.instructions.position_at_end(block);
    }

    /// Whether the current block has ended with a branch or a return.
    pub fn is_terminated(&self) -> bool {
        self.current_block()
            .get_last_instruction()
            .is_some_and(|last| last.is_terminator())
    }

    /// Does nothing after another branch.
    pub fn jump(&self, to: Block<'a>) {
        if !self.is_terminated() {
            built(self.instructions.build_unconditional_branch(to));
        }
    }

    /// Goes back to the start of a loop.
    pub fn repeat(&self, start: Block<'a>, hint: Hint) {
        let context = self.context;
        let branch = built(self.instructions.build_unconditional_branch(start));
        let settings: &[(&str, i32)] = match hint {
            _ if !self.optimizing => return,
            Hint::None => return,
            Hint::Structures => &[("vectorize.width", 1), ("interleave.count", 1)],
            Hint::Rare => &[
                ("vectorize.width", 1),
                ("interleave.count", 1),
                ("unroll.count", 1),
            ],
            Hint::Reduction => &[("interleave.count", 4)],
        };
        let node = |&(name, value): &(&str, i32)| {
            let name = context.metadata_string(&format!("llvm.loop.{name}"));
            context.metadata_node(&[name.into(), self.int(value).into()])
        };
        let hints: Vec<_> = settings.iter().map(node).collect();
        let _ = branch.set_metadata(self.distinct_node(&hints), context.get_kind_id("llvm.loop"));
    }

    /// Ends the current block with a jump to `block`, and goes on there.
    pub fn fall_into(&self, block: Block<'a>) {
        self.jump(block);
        self.enter(block);
    }

    pub fn branch(&self, condition: Register<'a>, then: Block<'a>, otherwise: Block<'a>) {
        built(self.instructions.build_conditional_branch(
            condition.into_int_value(),
            then,
            otherwise,
        ));
    }

    /// Leaves for `to` if the condition holds, and else goes on in a new block.
    pub fn leave_if(&self, condition: Register<'a>, to: Block<'a>, name: &str) {
        let next = self.block(name);
        self.branch(condition, to, next);
        self.enter(next);
    }

    pub fn switch(&self, value: Register<'a>, cases: &[(i128, Block<'a>)], default: Block<'a>) {
        let constant = |number| self.integer(value.get_type(), number).into_int_value();
        let cases: Vec<_> = cases
            .iter()
            .map(|&(number, block)| (constant(number), block))
            .collect();
        built(
            self.instructions
                .build_switch(value.into_int_value(), default, &cases),
        );
    }

    pub fn phi(&self, ty: IrType<'a>, name: &str) -> PhiValue<'a> {
        built(self.instructions.build_phi(ty, name))
    }

    /// The value that belongs to the block that control came from.
    pub fn merge(&self, incoming: &[(Register<'a>, Block<'a>)], name: &str) -> Register<'a> {
        let phi = self.phi(incoming[0].0.get_type(), name);
        for (value, block) in incoming {
            phi.add_incoming(&[(value, *block)]);
        }
        phi.as_basic_value()
    }

    /// Returns from the function.
    pub fn finish(&self, result: Option<Register<'a>>) {
        let result = result.as_ref().map(|value| value as &dyn BasicValue);
        built(self.instructions.build_return(result));
    }

    pub fn unreachable(&self) {
        built(self.instructions.build_unreachable());
    }
}
