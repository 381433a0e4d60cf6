//! The branches that depend on a value, and RETURN.

use super::BodyWriter;
use crate::codegen::data::value::Value;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::assign_converted;
use crate::typed::{Argument, Call, Expression, Label};
use crate::value::{Relation, Type};

impl<'a> BodyWriter<'_, 'a> {
    /// A number that decides a branch, with its temporaries released.
    pub(super) fn selector(&self, expression: &'a Expression) -> Register<'a> {
        let generator = self.generator;
        generator
            .emitter
            .scoped(|| generator.whole_scalar(expression).simple())
    }

    /// `go to (10, 20, 30) n`.
    pub(super) fn computed_go_to(&self, selector: &'a Expression, labels: &[Label]) {
        self.branch_by_position(self.selector(selector), labels.iter().copied());
    }

    /// After `call s(x, *10, *20)`, which gave `number`.
    pub(super) fn take_alternate_return(&self, call: &Call, number: Register<'a>) {
        let labels = call.arguments.iter().filter_map(|argument| match argument {
            Argument::AlternateReturn(label) => Some(*label),
            Argument::Absent | Argument::Value(_) => None,
        });
        self.branch_by_position(number, labels);
    }

    fn branch_by_position(&self, position: Register<'a>, labels: impl Iterator<Item = Label>) {
        let numbered: Vec<_> = (1..).zip(labels).collect();
        self.jumps
            .branch_on(self.generator.emitter, position, &numbered);
    }

    /// `if (x) 10, 20, 30`.
    pub(super) fn arithmetic_if(
        &self,
        value: &'a Expression,
        [negative, zero, positive]: [Label; 3],
    ) {
        let emitter = self.generator.emitter;
        let ir = self.generator.ir;
        let value = self.selector(value);
        let tests = [
            (Relation::Less, negative, "negative"),
            (Relation::Equal, zero, "zero"),
        ];
        for (relation, label, name) in tests {
            let holds = ir.compare(relation, value, ir.like(value, 0));
            emitter.when(holds, name, || self.jumps.go_to(emitter, label));
            // A constant has taken its branch for certain.
            if ir.is_terminated() {
                return;
            }
        }
        self.jumps.go_to(emitter, positive);
    }

    /// `go to n (10, 20)`, after `assign 10 to n`.
    pub(super) fn assigned_go_to(&self, variable: &'a Expression, labels: &[Label]) {
        let emitter = self.generator.emitter;
        let mut cases: Vec<_> = labels
            .iter()
            .map(|&label| (i128::from(label.0), label))
            .collect();
        cases.sort();
        cases.dedup();
        let value = self.selector(variable);
        self.jumps.branch_on(emitter, value, &cases);
        let message = "the variable of GO TO holds {}, which is none of its labels";
        emitter.fail_if(emitter.ir.flag(true), message, &[value]);
    }

    pub(super) fn return_statement(&self, number: Option<&'a Expression>) {
        let ir = self.generator.ir;
        if let Some(number) = number
            && let Some(kept_at) = self.jumps.alternate_return()
        {
            ir.store(kept_at, ir.convert(self.selector(number), ir.int_type()));
        }
        self.jumps.return_to_caller(self.generator.emitter);
    }

    /// `assign 10 to n`. The variable simply gets the label's number.
    pub(super) fn assign_label(&self, label: Label, variable: &'a Expression) {
        let generator = self.generator;
        let place = generator.variable_place(variable);
        let number = Value::Simple(generator.ir.index(label.0.into()));
        assign_converted(generator.emitter, &place, number, Type::INDEX);
    }
}
