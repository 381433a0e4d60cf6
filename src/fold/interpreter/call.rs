//! Calls of functions and subroutines.

use super::machine::{Closure, Frame, Object};
use super::place::{Place, from_one};
use super::statements::Flow;
use super::storage::Association;
use crate::diagnostic::codes::folding::CALLS_TOO_DEEP;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::invariants::Invariants;
use crate::source::Span;
use crate::typed::{
    Argument, Body, BoundObject, Call, Callee, Expression, ProcedureId, ProcedureKind,
};
use crate::value::{Type, element_count};
use std::mem::{replace, take};
use std::rc::Rc;

const MOST_NESTED_CALLS: usize = 20_000;

/// Half of the stack that the driver asks for. Calls take more of it the more deeply their statements nest.
const MOST_STACK_BYTES: usize = 1 << 29;

/// How a procedure has ended.
enum Returned {
    Result(Object),
    /// With the number of an alternate return, or 0.
    Subroutine(u32),
}

impl Folder<'_> {
    /// The value of a part of a constant expression that calls a function.
    pub(in crate::fold) fn run(&mut self, node: &Expression) -> Outcome {
        if !self.runs_functions {
            return Err(Failure::NotConstant(node.span));
        }
        self.machine.stack_start = stack_position();
        self.machine.frame = Some(Rc::default());
        let outcome = self.value(node);
        self.machine.frame = None;
        outcome
    }

    pub(super) fn call_function(&mut self, node: &Expression, call: &Call) -> Outcome<Object> {
        if !self.program[call.procedure()].pure {
            return Err(Failure::NotConstant(node.span));
        }
        let actuals = self.actuals(call)?;
        let closure = self.callee(node.span, call, &actuals)?;
        let result = match self.elemental_shape(node.span, call, &actuals)? {
            Some(shape) => Object::Data(self.call_for_each(node, &closure, &actuals, &shape)?),
            None => self.result_of(node.span, &closure, &actuals)?,
        };
        // Only the calls that the constant expression itself makes are traced.
        if self.is_tracing()
            && let Object::Data(place) = &result
            && let Ok(value) = self.peek(place)
        {
            self.record(node, &value, self.arithmetic(), |folder| {
                folder.describe_call(closure.procedure, &actuals)
            });
        }
        Ok(result)
    }

    pub(super) fn call_subroutine(
        &mut self,
        span: Span,
        call: &Call,
        actuals: &[Object],
    ) -> Outcome<Flow> {
        let closure = self.callee(span, call, actuals)?;
        if let Some(shape) = self.elemental_shape(span, call, actuals)? {
            for index in 0..element_count(&shape) {
                self.invoke(span, &closure, &elements_of(actuals, index))?;
            }
            return Ok(Flow::Next);
        }
        let Returned::Subroutine(number) = self.invoke(span, &closure, actuals)? else {
            return Err(Failure::AlreadyReported);
        };
        let labels = call.arguments.iter().filter_map(|argument| match argument {
            Argument::AlternateReturn(label) => Some(*label),
            _ => None,
        });
        let chosen = (1..).zip(labels).find(|&(own, _)| own == number);
        Ok(chosen.map_or(Flow::Next, |(_, label)| Flow::Jump(label)))
    }

    /// A procedure as the running one sees it.
    pub(super) fn closure(&self, procedure: ProcedureId) -> Closure {
        let host = match self.program[procedure].kind {
            ProcedureKind::Internal { host } => self.machine.frame_of(host),
            // A module file gives a statement function as an external one.
            ProcedureKind::StatementFunction(_) => self.machine.frame.clone(),
            ProcedureKind::External if self.program.imported_bodies.contains_key(&procedure) => {
                self.machine.frame.clone()
            }
            _ => None,
        };
        Closure { procedure, host }
    }

    pub(super) fn callee(
        &mut self,
        span: Span,
        call: &Call,
        actuals: &[Object],
    ) -> Outcome<Closure> {
        let (slot, object) = match &call.callee {
            Callee::Direct(procedure) => return Ok(self.closure(*procedure)),
            Callee::Indirect { pointer, .. } => return self.procedure_of(pointer),
            Callee::Bound { slot, object, .. } => (slot, object),
        };
        let place = match object {
            BoundObject::Unpassed(object) => Some(self.place(object)?),
            BoundObject::Passed(position) => match actuals.get(*position) {
                Some(Object::Data(place)) => Some(place.clone()),
                _ => None,
            },
        };
        if let Some(Type::Derived(id)) = place.map(|place| place.element.ty)
            && let Some(binding) = self.program[id].extension.bindings.get(*slot)
        {
            return Ok(self.closure(binding.procedure));
        }
        let help = "call it for an object that exists";
        Err(self.unusable(span, "the passed object", "is not present", help))
    }

    /// What a dummy procedure or a procedure pointer stands for.
    pub(super) fn procedure_of(&mut self, node: &Expression) -> Outcome<Closure> {
        let state = match self.object(node)? {
            Object::Procedure(closure) => return Ok(closure),
            Object::Slot(slot) => match slot.get() {
                Some(Association::Procedure(closure)) => return Ok(closure),
                _ => "is not associated",
            },
            Object::Absent => "is not present",
            Object::Data(_) => return Err(Failure::AlreadyReported),
        };
        let name = self.name_of(node);
        Err(self.unusable(node.span, &name, state, "give it a procedure first"))
    }

    /// The shape of the array arguments, if an elemental procedure has any.
    fn elemental_shape(
        &self,
        span: Span,
        call: &Call,
        actuals: &[Object],
    ) -> Outcome<Option<Vec<u64>>> {
        if !self.program[call.procedure()].elemental {
            return Ok(None);
        }
        let mut shape: Option<Vec<u64>> = None;
        for actual in actuals {
            if let Object::Data(place) = actual
                && place.rank() > 0
            {
                let first = shape.get_or_insert_with(|| place.shape().to_vec());
                self.require_shape(span, first, &place.shape())?;
            }
        }
        Ok(shape)
    }

    fn call_for_each(
        &mut self,
        node: &Expression,
        closure: &Closure,
        actuals: &[Object],
        shape: &[u64],
    ) -> Outcome<Place> {
        let span = node.span;
        let bounds = from_one(shape);
        let mut results: Option<Place> = None;
        for index in 0..element_count(shape) {
            let result = self.result_of(span, closure, &elements_of(actuals, index))?;
            let result = self.dereference(node, result)?;
            let array = match results.take() {
                Some(array) => array,
                None => self.new_place(span, result.element, &bounds)?,
            };
            self.copy(span, &array.at(index), &result)?;
            results = Some(array);
        }
        match (results, node.length) {
            (Some(array), _) => Ok(array),
            (None, None) if node.ty.is_character() => {
                let feature = "an elemental function of varying length on an empty array";
                Err(self.cannot_run(span, feature))
            }
            (None, length) => {
                let element = self.element_of(node.ty, length.unwrap_or(0));
                self.new_place(span, element, &bounds)
            }
        }
    }

    pub(super) fn result_of(
        &mut self,
        span: Span,
        closure: &Closure,
        actuals: &[Object],
    ) -> Outcome<Object> {
        match self.invoke(span, closure, actuals)? {
            Returned::Result(result) => Ok(result),
            Returned::Subroutine(_) => Err(Failure::AlreadyReported),
        }
    }

    fn definition(&mut self, span: Span, called: ProcedureId) -> Outcome<ProcedureId> {
        if let Some(&known) = self.machine.definitions.get(&called) {
            return Ok(known);
        }
        let definition = self.program.definition(called);
        let definition = definition.ok_or_else(|| self.has_no_body(span, called))?;
        self.machine.definitions.insert(called, definition);
        Ok(definition)
    }

    /// Runs a procedure once, in a frame of its own.
    fn invoke(&mut self, span: Span, closure: &Closure, actuals: &[Object]) -> Outcome<Returned> {
        self.machine.chain.clear();
        self.budget.spend(span, cost::FUNCTION)?;
        self.check_depth(span)?;
        let id = self.definition(span, closure.procedure)?;
        let frame = Rc::new(Frame {
            procedure: Some(id),
            host: closure.host.clone(),
            ..Frame::default()
        });

        // What the folder keeps about the caller's expression means nothing in the procedure.
        let caller = self.machine.frame.replace(frame.clone());
        let indices = take(&mut self.indices);
        let batch = self.batch.take();
        let invariants = replace(&mut self.invariants, Invariants::new());
        let trace = self.trace.take();
        let log = self.log.take();
        self.machine.depth += 1;

        let mut outcome = self.run_procedure(span, id, actuals);
        if let Err(failure) = outcome {
            outcome = Err(self.passing_out(failure, span, id, actuals));
        }

        self.machine.depth -= 1;
        self.log = log;
        self.trace = trace;
        self.invariants = invariants;
        self.batch = batch;
        self.indices = indices;
        self.machine.frame = caller;
        // A pointer to an internal procedure would keep the frame alive.
        frame.variables.take();
        outcome
    }

    fn check_depth(&self, span: Span) -> Outcome<()> {
        let depth = self.machine.depth;
        let stack_bytes = self.machine.stack_start.abs_diff(stack_position());
        if depth < MOST_NESTED_CALLS && stack_bytes < MOST_STACK_BYTES {
            return Ok(());
        }
        let message = format!("calls are nested more than {depth} deep");
        let error = self
            .error(&CALLS_TOO_DEEP, span, message)
            .label(span, "one call too many")
            .help("see that the recursion ends, or write it as a loop");
        Err(error.into())
    }

    #[cold]
    fn passing_out(
        &mut self,
        failure: Failure,
        span: Span,
        id: ProcedureId,
        actuals: &[Object],
    ) -> Failure {
        let mut failure = match failure {
            Failure::NotConstant(part) => self.cannot_run(part, "this expression"),
            other => other,
        };
        if let Failure::Invalid(error) = &mut failure {
            self.add_to_chain(span, id, actuals);
            if self.machine.depth == 1 {
                self.machine.chain.explain(error);
            }
        }
        failure
    }

    fn run_procedure(
        &mut self,
        span: Span,
        id: ProcedureId,
        actuals: &[Object],
    ) -> Outcome<Returned> {
        let program = self.program;
        let procedure = &program[id];
        if procedure.dummies.len() != actuals.len() {
            return Err(Failure::AlreadyReported);
        }
        for (dummy, actual) in procedure.dummies.iter().zip(actuals) {
            if let Some(dummy) = dummy {
                self.machine.bind(*dummy, actual.clone());
            }
        }
        if let ProcedureKind::StatementFunction(value) = &procedure.kind {
            let dummies: Vec<_> = procedure.dummies.iter().flatten().copied().collect();
            self.enter_scope(span, &dummies)?;
            let value = self.value(value)?;
            let result = self.temporary(span, &value)?;
            return Ok(Returned::Result(Object::Data(result)));
        }
        match program.statements_of(id) {
            Some(body) if body.has_errors => Err(Failure::AlreadyReported),
            Some(body) if body.entries.is_empty() => self.run_body(span, id, body),
            _ => Err(self.cannot_run(span, "a procedure that has an ENTRY statement")),
        }
    }

    fn run_body(&mut self, span: Span, id: ProcedureId, body: &Body) -> Outcome<Returned> {
        let scope = self.enter_scope(span, &body.variables)?;
        let number = match self.run_block(&body.statements)? {
            Flow::Next => 0,
            Flow::Return(number) => number,
            Flow::Jump(label) => {
                let feature = format!("a branch into a block, to label {},", label.0);
                return Err(self.cannot_run(span, &feature));
            }
            Flow::Exit(_) | Flow::Cycle(_) => return Err(Failure::AlreadyReported),
        };
        self.leave_scope(span, scope)?;
        let Some(result) = self.program[id].result else {
            return Ok(Returned::Subroutine(number));
        };
        // A result is a value, whose bounds start at one, unless it is a pointer.
        let place = match self.machine.find(result) {
            Some(Object::Data(place)) if self.is_undefined_number(&place) => {
                return Err(self.no_result(result, "is undefined", "give it a value"));
            }
            Some(Object::Data(place)) => place,
            Some(Object::Slot(slot)) if self.program[result].declared.pointer => {
                return Ok(Returned::Result(Object::Slot(slot)));
            }
            Some(Object::Slot(slot)) => match slot.take() {
                Some(Association::Owned(place)) => place,
                _ => return Err(self.no_result(result, "is not allocated", "allocate it")),
            },
            _ => return Err(Failure::AlreadyReported),
        };
        Ok(Returned::Result(Object::Data(place.rebased(&[]))))
    }

    /// An array, a string or a structure is looked at only when the caller reads it.
    fn is_undefined_number(&self, result: &Place) -> bool {
        result.rank() == 0 && !result.element.ty.is_aggregate() && self.peek(result).is_err()
    }
}

/// The arguments for one element of an elemental call.
fn elements_of(actuals: &[Object], index: u64) -> Vec<Object> {
    let element = |actual: &Object| match actual {
        Object::Data(place) => Object::Data(place.at(index)),
        other => other.clone(),
    };
    actuals.iter().map(element).collect()
}

#[inline(never)]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
