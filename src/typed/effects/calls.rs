//! The effects of a call: those on its arguments, and those of the code that it runs.

use super::{Access, Action, Collector, Memory, Object};
use crate::source::Span;
use crate::typed::{
    Call, Callee, Expression, Intent, Owner, ProcedureId, ProcedureKind, Program, Role, Variable,
};

/// How many nodes of called procedures one analysis walks before it assumes the worst. Without a
/// limit, each of many calls could lead through the whole program.
const MOST_WORK: usize = 4_000;

/// The called procedure that the walk is in.
#[derive(Clone, Copy)]
pub(super) struct Inside {
    procedure: ProcedureId,
    /// Of the outermost call, which is the one that a message can point at.
    pub(super) call_span: Span,
}

impl Inside {
    /// Whether an object is of no concern to the caller. A local variable is new in each call, and
    /// what happens to a dummy is recorded at the call, as happening to its argument.
    pub(super) fn owns(self, program: &Program, object: Object) -> bool {
        let variable = &program[object.variable];
        variable.owner == Owner::Procedure(self.procedure)
            && variable.role != Role::Associate
            && variable.shared.is_none()
            && !variable.keeps_value()
            && !object.through_pointer
    }
}

impl<'a> Collector<'a> {
    /// Evaluates the arguments, and runs the procedure.
    pub(super) fn call(&mut self, call: &'a Call, span: Span) {
        self.invocation(call, span);
        self.expressions(call.callee.operand());
        for argument in call.values() {
            argument.for_each_condition(&mut |condition| self.expression(condition));
        }
        for (actual, dummy) in call.possible_pairs(self.program) {
            if actual.as_designator().is_some() {
                self.record_argument(Access::to(actual, Action::Read), actual, dummy);
                self.locate(actual);
            } else {
                self.expression(actual);
            }
        }
    }

    pub(super) fn invocation(&mut self, call: &'a Call, span: Span) {
        let program = self.program;
        for (actual, dummy) in call.possible_pairs(program) {
            if actual.is_variable(program) && call.may_define(program, dummy) {
                self.record_argument(Access::assigning(program, actual), actual, dummy);
            }
            // An INTENT(OUT) dummy is finalized on entry.
            if dummy.is_some_and(|dummy| dummy.intent == Some(Intent::Out)) {
                self.implicit_calls(actual.ty, span);
            }
        }
        match &call.callee {
            Callee::Direct(procedure) => self.run(*procedure, span),
            Callee::Indirect { interface, .. } | Callee::Bound { interface, .. } => {
                self.run_unknown(*interface, span);
                // The caller evaluates the bounds of a result, which may import its own variables.
                self.enqueue(*interface, span);
            }
        }
    }

    fn record_argument(
        &mut self,
        access: Access<'a>,
        actual: &Expression,
        dummy: Option<&Variable>,
    ) {
        // Given `a(i)`, an array dummy also reaches `a(i+1)` and those after it.
        let starts_sequence =
            actual.rank() == 0 && dummy.is_none_or(|dummy| dummy.declared.rank() > 0);
        if starts_sequence {
            self.record(access.widened(self.program));
        } else {
            self.record(access);
        }
    }

    pub(super) fn run(&mut self, id: ProcedureId, span: Span) {
        let procedure = self.program.holder(id);
        let is_visible = match &self.program[procedure].kind {
            ProcedureKind::StatementFunction(_) => true,
            ProcedureKind::Library(_) => false,
            ProcedureKind::MainProgram
            | ProcedureKind::BlockData
            | ProcedureKind::External
            | ProcedureKind::Module(_)
            | ProcedureKind::Internal { .. }
            | ProcedureKind::Entry { .. }
            | ProcedureKind::IntrinsicWrapper => self.program[procedure].body.is_some(),
        };
        if !is_visible {
            self.run_unknown(id, span);
        }
        self.enqueue(procedure, span);
    }

    /// All that is known of the code is its interface.
    pub(super) fn run_unknown(&mut self, interface: ProcedureId, span: Span) {
        let procedure = &self.program[interface];
        if procedure.is_pure_function() {
            return self.touch(Action::Read, Memory::Reachable, span);
        }
        // Even a pure subroutine can write through a pointer component of an argument.
        self.touch(Action::Redefine, Memory::Reachable, span);
        self.effects.moves_allocation = true;
    }

    /// Walks a procedure, and all that it calls. A call within a callee only joins the queue, so
    /// that the depth of the walk is that of one procedure.
    fn enqueue(&mut self, procedure: ProcedureId, call_span: Span) {
        if self.called.insert(procedure) {
            self.pending.push(procedure);
        }
        if self.inside.is_some() {
            return;
        }
        while let Some(next) = self.pending.pop() {
            self.inside = Some(Inside {
                procedure: next,
                call_span,
            });
            self.procedure(next);
        }
        self.inside = None;
        if self.work >= MOST_WORK {
            self.give_up(procedure, call_span);
        }
    }

    fn procedure(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        if let ProcedureKind::StatementFunction(value) = &procedure.kind {
            self.expression(value);
        } else if let Some(body) = &procedure.body {
            self.specifications(body.variables.iter().copied());
            self.block(&body.statements);
        } else {
            self.specifications(procedure.dummies.iter().flatten().copied());
            self.specifications(procedure.result);
        }
    }

    /// Counts a node, and says whether to walk it.
    pub(super) fn take_step(&mut self) -> bool {
        if self.inside.is_none() {
            return true;
        }
        self.work += 1;
        self.work < MOST_WORK
    }

    /// Covers the part of a procedure that the walk left out.
    fn give_up(&mut self, id: ProcedureId, span: Span) {
        self.run_unknown(id, span);
        // A statement function can name even those variables that no other procedure can reach.
        if let ProcedureKind::StatementFunction(_) = self.program[id].kind {
            self.touch(Action::Redefine, Memory::Everything, span);
        }
    }
}
