//! Has a short procedure inlined where it is called with small arrays, as in `v = v + cross(v, field)`.
//!
//! LLVM judges a callee by its code for arrays of any size, as it cannot see the extents in a descriptor. Once
//! inlined, the loops unroll, the arrays go in registers and little of that code is left.

use crate::codegen::generator::Generator;
use crate::typed::{
    Bounds, Call, Callee, Expression, ExpressionKind, Node, Program, Statement, StatementKind,
};

/// In elements.
const LARGEST_SMALL_ARRAY: u64 = 16;
/// In nodes of the typed tree, with those of all that it calls. A recursive procedure is therefore never short.
const LONGEST_SHORT_PROCEDURE: usize = 200;
/// The nodes that a statement of input or output counts for.
const COST_OF_TRANSFER: usize = 50;

/// Comes right after the call instruction.
pub(super) fn inline_if_small(generator: &Generator, call: &Call) {
    let program = generator.program;
    if generator.options.optimization < 3 || !describes_small_array(program, call) {
        return;
    }
    let mut budget = Budget {
        program,
        left: LONGEST_SHORT_PROCEDURE,
    };
    if budget.call(call).is_some() {
        generator.ir.inline_last_call();
    }
}

/// Whether the call makes a descriptor for a small array of constant shape.
fn describes_small_array(program: &Program, call: &Call) -> bool {
    let is_small = |size: Option<u64>| size.is_some_and(|size| size <= LARGEST_SMALL_ARRAY);
    let result = program[call.procedure()].result;
    let result = result.map(|result| &program[result].declared);
    let gives_array = result.is_some_and(|result| result.rank() > 0);
    if gives_array && is_small(result.and_then(|result| result.shape().size())) {
        return true;
    }
    call.pairs(program).any(|(actual, dummy)| {
        let bounds = dummy.map(|dummy| &dummy.declared.bounds);
        matches!(bounds, Some(Bounds::Assumed(_))) && is_small(actual.shape.size())
    })
}

/// Each method gives `None` once the nodes have run out.
struct Budget<'a> {
    program: &'a Program,
    left: usize,
}

impl Budget<'_> {
    fn spend(&mut self, nodes: usize) -> Option<()> {
        self.left = self.left.checked_sub(nodes)?;
        Some(())
    }

    /// A callee whose code is not here costs nothing more, as it cannot be inlined.
    fn call(&mut self, call: &Call) -> Option<()> {
        let program = self.program;
        let Callee::Direct(id) = call.callee else {
            return Some(());
        };
        let bodies = program[program.holder(id)].body.iter();
        let mut statements = bodies.flat_map(|body| &body.statements);
        statements.try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Option<()> {
        self.spend(match statement.kind {
            StatementKind::InputOutput(_) => COST_OF_TRANSFER,
            _ => 1,
        })?;
        let mut parts = Vec::new();
        statement.for_each_part(&mut |part| parts.push(part));
        parts.into_iter().try_for_each(|part| match part {
            Node::Expression(expression) => self.expression(expression),
            Node::Statement(inner) => self.statement(inner),
            Node::Call(call) => self.call(call),
            Node::Variable(_) => Some(()),
        })
    }

    fn expression(&mut self, expression: &Expression) -> Option<()> {
        self.spend(1)?;
        if let ExpressionKind::Call(call) = &expression.kind {
            self.call(call)?;
        }
        let mut operands = expression.operands().into_iter();
        operands.try_for_each(|operand| self.expression(operand))
    }
}
