//! The OPERATION argument of REDUCE.

use super::{Checker, Reference, codes, error};
use crate::typed::{Argument, Call, Callee, Expression, ExpressionKind, Procedure, Variable};

impl Checker<'_> {
    /// Makes a call of the procedure, so that later stages see what the reference may run and read.
    pub(super) fn call_operation(&self, reference: &mut Reference) -> Option<()> {
        let (array, operation) = (reference.slot(0)?, reference.slot(1)?);
        let (procedure, through) = match &operation.kind {
            ExpressionKind::Procedure(id) => (Some(*id), None),
            ExpressionKind::Designator(named) => (
                named
                    .declarations(self.program)
                    .last()
                    .and_then(|last| last.interface),
                Some(operation.clone()),
            ),
            _ => (None, None),
        };
        let fault = procedure.map_or(Some("be named"), |id| {
            self.operation_fault(&self.program[id], array)
        });
        if let Some(fault) = fault {
            let (message, ty) = (
                format!("{} must {fault}", reference.subject(1)),
                self.program.type_name(array.ty),
            );
            let diagnostic = error(
                &codes::ARGUMENT_TYPE,
                operation.span,
                message,
                "does not suit",
            );
            return self.fail(diagnostic.help(format!(
                "pass a pure function that takes two {ty} scalars and gives one"
            )));
        }
        let callee = match through {
            Some(pointer) => Callee::Indirect {
                interface: procedure?,
                pointer,
            },
            None => Callee::Direct(procedure?),
        };
        let call = Call {
            callee,
            arguments: vec![Argument::Absent; 2],
            mechanisms: Vec::new(),
        };
        let (kind, ty, length) = (ExpressionKind::Call(Box::new(call)), array.ty, array.length);
        reference.replace(1, |operation| Expression {
            kind,
            ty,
            length,
            ..operation
        });
        Some(())
    }

    fn operation_fault(&self, procedure: &Procedure, array: &Expression) -> Option<&'static str> {
        let (&[Some(left), Some(right)], Some(result), true) =
            (&procedure.dummies[..], procedure.result, procedure.pure)
        else {
            return Some("be a pure function with two arguments");
        };
        let [left, right, result] = [left, right, result].map(|id| &self.program[id]);
        let is_element = |Variable { declared, .. }: &Variable| {
            let lengths = declared.constant_length().zip(array.length);
            declared.ty == array.ty
                && declared.rank() == 0
                && lengths.is_none_or(|(own, wanted)| own == wanted)
        };
        if ![left, right, result].into_iter().all(is_element) {
            Some("take and give scalars with the type, kind and length of ARRAY")
        } else if [left, right]
            .iter()
            .any(|dummy| dummy.optional || dummy.declared.is_indirect())
        {
            Some("have no OPTIONAL, POINTER or ALLOCATABLE argument")
        } else if (left.by_value, left.target) != (right.by_value, right.target) {
            Some("have VALUE or TARGET on both arguments or on neither")
        } else {
            None
        }
    }
}
