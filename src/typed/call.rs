//! Questions about a call and its arguments.

use super::{
    Argument, BoundObject, Call, Callee, Expression, Intent, ProcedureId, ProcedureKind, Program,
    Variable,
};

impl Callee {
    /// The procedure called or, for an indirect call, the one that describes it.
    pub fn procedure(&self) -> ProcedureId {
        match self {
            Callee::Direct(procedure) => *procedure,
            Callee::Indirect { interface, .. } | Callee::Bound { interface, .. } => *interface,
        }
    }

    /// The dummy procedure or procedure pointer that an indirect call goes through.
    pub fn pointer(&self) -> Option<&Expression> {
        match self {
            Callee::Direct(_) | Callee::Bound { .. } => None,
            Callee::Indirect { pointer, .. } => Some(pointer),
        }
    }

    /// What is evaluated, besides the arguments, to find the code to run.
    pub fn operand(&self) -> Option<&Expression> {
        match self {
            Callee::Bound {
                object: BoundObject::Unpassed(object),
                ..
            } => Some(object),
            _ => self.pointer(),
        }
    }
}

impl Call {
    /// See [`Callee::procedure`].
    pub fn procedure(&self) -> ProcedureId {
        self.callee.procedure()
    }

    /// The arguments that are expressions, in order.
    pub fn values(&self) -> impl Iterator<Item = &Expression> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Value(value) => Some(value),
            _ => None,
        })
    }

    pub fn returns_pointer(&self, program: &Program) -> bool {
        program[self.procedure()]
            .result
            .is_some_and(|result| program[result].declared.pointer)
    }

    /// Whether the procedure may define the argument that goes to `dummy`, which is known if the
    /// interface is explicit.
    pub fn may_define(&self, program: &Program, dummy: Option<&Variable>) -> bool {
        let procedure = &program[self.procedure()];
        let is_statement_function = matches!(procedure.kind, ProcedureKind::StatementFunction(_));
        !procedure.is_pure_function()
            && !is_statement_function
            && dummy.is_none_or(|dummy| dummy.intent != Some(Intent::In) && !dummy.by_value)
    }

    /// The dummy that the argument at this position goes to, if the interface is explicit.
    pub fn dummy<'a>(&self, program: &'a Program, position: usize) -> Option<&'a Variable> {
        let dummy = (*program[self.procedure()].dummies.get(position)?)?;
        Some(&program[dummy])
    }

    /// Each argument that is an expression, with its dummy.
    pub fn pairs<'a>(
        &'a self,
        program: &'a Program,
    ) -> impl Iterator<Item = (&'a Expression, Option<&'a Variable>)> {
        self.arguments
            .iter()
            .enumerate()
            .filter_map(move |(position, argument)| match argument {
                Argument::Value(value) => Some((value, self.dummy(program, position))),
                _ => None,
            })
    }
}
