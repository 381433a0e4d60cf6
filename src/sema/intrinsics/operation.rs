//! The OPERATION argument of REDUCE.

use super::{Checker, Reference, codes, error};
use crate::typed::{Argument, Call, Callee, Expression, ExpressionKind, Procedure, Variable};

impl Checker<'_> {
    /// Makes a call of the procedure, so that later stages see what the reference may run and read.
    pub(super) fn call_operation(&self, reference: &mut Reference) -> Option<()> {
        let array = reference.slot(0)?;
        let operation = reference.slot(1)?;
        let (procedure, through) = match &operation.kind {
            ExpressionKind::Procedure(id) => (Some(*id), None),
            ExpressionKind::Designator(pointer) => {
                let declared = pointer.declarations(self.program).last();
                (
                    declared.and_then(|own| own.interface),
                    Some(operation.clone()),
                )
            }
            _ => (None, None),
        };
        let fault = match procedure {
            Some(id) => self.operation_fault(&self.program[id], array),
            None => Some("be named"),
        };
        if let Some(fault) = fault {
            let ty = self.program.type_name(array.ty);
            let message = format!("{} must {fault}", reference.subject(1));
            let help = format!("pass a pure function that takes two {ty} scalars and gives one");
            let diagnostic = error(
                &codes::ARGUMENT_TYPE,
                operation.span,
                message,
                "does not suit",
            );
            return self.fail(diagnostic.help(help));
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
        let kind = ExpressionKind::Call(Box::new(call));
        let Expression { ty, length, .. } = *array;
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
