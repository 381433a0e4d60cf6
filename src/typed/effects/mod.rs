//! What an expression, a call or a statement may read or write.
//!
//! This is the only code that looks through the tree, and through the procedures that it calls, to
//! answer that. Its matches have no default arm, so a new kind of node does not compile until its
//! effects are stated. Code that it cannot see is taken to touch all that it could reach.
//!
//! It only lists accesses. Whether two of them can meet is for `scalarize` to decide.

mod calls;
mod expressions;
mod statements;

use super::{Call, Designator, Expression, ProcedureId, Program, Role, Statement, VariableId};
use crate::source::Span;
use crate::value::Type;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Effects<'a> {
    accesses: Vec<Access<'a>>,
    moves_allocation: bool,
}

#[derive(Clone, Copy)]
pub struct Access<'a> {
    pub action: Action,
    pub memory: Memory<'a>,
    /// The operand that makes the access, or the call that leads to it.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Reads bounds, a length or a status but no value, as `size(a)` does.
    Inquire,
    Read,
    /// Changes values only.
    Write,
    /// May also change bounds, a length or a status, as assignment to an allocatable does.
    Redefine,
}

#[derive(Clone, Copy)]
pub enum Memory<'a> {
    /// Just the elements that a designator names, for the present values of its subscripts.
    Designator(&'a Expression),
    /// Elements of an object, but it is not known which.
    Within(Object),
    /// Anything that a pointer could point to.
    AnyTarget,
    /// Files, clocks, the random number generator: the state that is in no variable.
    Environment,
    /// All that a procedure could reach without being passed it. This leaves out only the
    /// variables that nothing but their own procedure can name or point to.
    Reachable,
    Everything,
}

/// A designator without its subscripts: all that is needed to tell whether two names can meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Object {
    pub variable: VariableId,
    /// Of the part that is named, which may be a component.
    pub ty: Type,
    pub through_pointer: bool,
}

impl<'a> Effects<'a> {
    /// Of evaluating an expression.
    pub fn of_expression(program: &'a Program, expression: &'a Expression) -> Self {
        Collector::collect(program, |collector| collector.expression(expression))
    }

    /// Of finding where a variable is, without touching it: `i` and `j` in `a(i)%b(j)`.
    pub fn of_locating(program: &'a Program, variable: &'a Expression) -> Self {
        Collector::collect(program, |collector| collector.locate(variable))
    }

    /// Of running a procedure whose arguments have been evaluated: what it does to those that it
    /// may define, and to anything else that it can reach.
    pub fn of_invocation(program: &'a Program, call: &'a Call, span: Span) -> Self {
        Collector::collect(program, |collector| collector.invocation(call, span))
    }

    /// Of executing a statement, with all the statements inside it.
    pub fn of_statement(program: &'a Program, statement: &'a Statement) -> Self {
        Collector::collect(program, |collector| collector.statement(statement))
    }

    /// In source order, an operation before its operands.
    pub fn accesses(&self) -> &[Access<'a>] {
        &self.accesses
    }

    /// Whether MOVE_ALLOC may run, which hands data from one name to another.
    pub fn may_move_allocation(&self) -> bool {
        self.moves_allocation
    }

    /// Whether a VOLATILE or ASYNCHRONOUS variable is named, so that each access must stay in its place.
    pub fn has_hidden_accesses(&self, program: &Program) -> bool {
        self.accesses
            .iter()
            .filter_map(|access| access.memory.object(program))
            .any(|object| program[object.variable].has_hidden_accesses())
    }
}

impl<'a> Access<'a> {
    /// What assignment does to its target.
    pub fn assigning(program: &Program, target: &'a Expression) -> Self {
        let is_indirect = target
            .as_designator()
            .and_then(|designator| designator.whole(program))
            .is_some_and(|declared| declared.is_indirect());
        // A structure may hold allocatables and pointers, which are replaced along with it.
        let action = if is_indirect || matches!(target.ty, Type::Derived(_)) {
            Action::Redefine
        } else {
            Action::Write
        };
        Self::to(target, action)
    }

    /// An access to a variable, which is a designator or a function that returns a pointer.
    pub fn to(variable: &'a Expression, action: Action) -> Self {
        let memory = match variable.as_designator() {
            Some(_) => Memory::Designator(variable),
            None => Memory::AnyTarget,
        };
        Self {
            action,
            memory,
            span: variable.span,
        }
    }

    /// The same access, for any values of its subscripts.
    pub fn widened(self, program: &Program) -> Self {
        match self.memory.object(program) {
            Some(object) => Self {
                memory: Memory::Within(object),
                ..self
            },
            None => self,
        }
    }
}

impl Action {
    pub fn is_write(self) -> bool {
        matches!(self, Action::Write | Action::Redefine)
    }
}

impl Memory<'_> {
    /// The object that this is part of, if it has a name.
    pub fn object(self, program: &Program) -> Option<Object> {
        match self {
            Memory::Designator(expression) => expression
                .as_designator()
                .map(|designator| Object::named(program, designator, expression.ty)),
            Memory::Within(object) => Some(object),
            Memory::AnyTarget | Memory::Environment | Memory::Reachable | Memory::Everything => {
                None
            }
        }
    }
}

impl Object {
    /// `ty` is the type of the designator.
    pub fn named(program: &Program, designator: &Designator, ty: Type) -> Self {
        Self {
            variable: designator.variable,
            ty,
            through_pointer: designator.goes_through_pointer(program),
        }
    }

    pub fn whole(program: &Program, variable: VariableId) -> Self {
        let declared = &program[variable].declared;
        Self {
            variable,
            ty: declared.ty,
            through_pointer: declared.pointer,
        }
    }
}

/// Walks the tree. `expressions`, `statements` and `calls` each add the methods for their nodes.
struct Collector<'a> {
    program: &'a Program,
    effects: Effects<'a>,
    /// Set while the code being walked is that of a called procedure.
    inside: Option<calls::Inside>,
    /// Procedures that have been seen to be called. Each is walked once, which also ends recursion.
    called: FxHashSet<ProcedureId>,
    /// Those of them that are still to be walked.
    pending: Vec<ProcedureId>,
    /// How many nodes of called procedures have been walked.
    work: usize,
}

impl<'a> Collector<'a> {
    fn collect(program: &'a Program, walk: impl FnOnce(&mut Self)) -> Effects<'a> {
        let mut collector = Collector {
            program,
            effects: Effects::default(),
            inside: None,
            called: FxHashSet::default(),
            pending: Vec::new(),
            work: 0,
        };
        walk(&mut collector);
        collector.effects
    }

    fn record(&mut self, access: Access<'a>) {
        let program = self.program;
        let object = access.memory.object(program);
        if object.is_some_and(|object| matches!(program[object.variable].role, Role::Constant(_))) {
            return;
        }
        let Some(inside) = self.inside else {
            return self.effects.accesses.push(access);
        };
        if object.is_some_and(|object| inside.owns(program, object)) {
            return;
        }
        // A callee's subscripts cannot be compared with its caller's.
        self.effects.accesses.push(Access {
            span: inside.call_span,
            ..access.widened(program)
        });
    }

    fn touch(&mut self, action: Action, memory: Memory<'a>, span: Span) {
        self.record(Access {
            action,
            memory,
            span,
        });
    }

    /// For a variable that is named outside any expression, such as that of a DO loop.
    fn touch_whole(&mut self, action: Action, variable: VariableId, span: Span) {
        let object = Object::whole(self.program, variable);
        self.touch(action, Memory::Within(object), span);
    }
}
