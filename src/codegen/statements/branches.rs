//! The statements that transfer control: every GO TO, EXIT, CYCLE, RETURN and STOP.

use crate::codegen::Generator;
use crate::codegen::ir::{Block, Register};
use crate::codegen::scalar::Value;
use crate::typed::{ConstructId, Expression, Label, StopKind};
use crate::value::{Relation, Type};

impl<'a> Generator<'a> {
    pub fn label_block(&mut self, label: Label) -> Block {
        *self
            .local
            .labels
            .entry(label)
            .or_insert_with(|| self.ir.block(&format!("label.{}", label.0)))
    }

    pub fn go_to(&mut self, label: Label) {
        let scopes = &self.local.scopes;
        // The procedure's own scope, the first, holds every label.
        let staying = scopes.iter().rposition(|scope| {
            scope
                .labels
                .as_ref()
                .is_some_and(|labels| labels.contains(&label))
        });
        self.release_down_to(staying.unwrap_or(0) + 1);
        self.ir.jump(self.label_block(label));
    }

    /// Goes to the label paired with an INTEGER's value, or on to the next statement.
    pub fn branch_on(&mut self, value: Register, labels: &[(i128, Label)]) {
        let ir = self.ir;
        let value = if ir.bits(value) < 32 {
            ir.to_index(value)
        } else {
            value
        };
        let cases: Vec<_> = labels
            .iter()
            .map(|(number, label)| (*number, ir.block(&format!("to.{}", label.0))))
            .collect();
        let next = ir.block("no.branch");
        ir.switch(value, &cases, next);
        for ((_, label), (_, block)) in labels.iter().zip(cases) {
            ir.enter(block);
            self.go_to(*label);
        }
        ir.enter(next);
    }

    fn selector(&mut self, expression: &'a Expression) -> Register {
        self.scoped(|this| this.whole_scalar(expression).simple())
    }

    pub fn computed_go_to(&mut self, selector: &'a Expression, labels: &[Label]) {
        let value = self.selector(selector);
        self.branch_on(
            value,
            &(1..).zip(labels.iter().copied()).collect::<Vec<_>>(),
        );
    }

    pub fn arithmetic_if(&mut self, value: &'a Expression, [negative, zero, positive]: [Label; 3]) {
        let (ir, value) = (self.ir, self.selector(value));
        for (relation, label, name) in [
            (Relation::Less, negative, "negative"),
            (Relation::Equal, zero, "zero"),
        ] {
            self.when(
                ir.compare(relation, value, ir.like(value, 0)),
                name,
                |this| this.go_to(label),
            );
            if ir.is_terminated() {
                return;
            }
        }
        self.go_to(positive);
    }

    pub fn assign_label(&mut self, label: Label, variable: &'a Expression) {
        let place = self.variable_place(variable);
        self.assign_converted(
            &place,
            Value::Simple(self.ir.index(label.0.into())),
            Type::INDEX,
        );
    }

    pub fn assigned_go_to(&mut self, variable: &'a Expression, labels: &[Label]) {
        let mut labels: Vec<_> = labels
            .iter()
            .map(|&label| (i128::from(label.0), label))
            .collect();
        labels.sort();
        labels.dedup();
        let value = self.selector(variable);
        self.branch_on(value, &labels);
        self.fail_if(
            self.ir.flag(true),
            "the variable of GO TO holds {}, which is none of its labels",
            &[value],
        );
    }

    pub fn leave_construct(&mut self, id: ConstructId, cycle: bool) {
        let construct = self.local.constructs[&id];
        self.release_down_to(construct.depth);
        self.ir.jump(if cycle {
            construct.cycle
        } else {
            construct.exit
        });
    }

    pub fn return_statement(&mut self, number: Option<&'a Expression>) {
        let ir = self.ir;
        if let (Some(number), Some(kept)) = (number, self.local.alternate_return) {
            ir.store(kept, ir.convert(self.selector(number), ir.int_type()));
        }
        self.release_down_to(1);
        ir.jump(*self.local.exit.get_or_insert_with(|| ir.block("return")));
    }

    /// Needs only the C library. libgfortran flushes its files as the process ends.
    pub fn stop(
        &mut self,
        kind: StopKind,
        code: Option<&'a Expression>,
        quiet: Option<&'a Expression>,
    ) {
        let ir = self.ir;
        let code = code.map(|code| self.scalar(code));
        if kind == StopKind::Pause {
            return match code {
                Some(Value::Text(text)) => {
                    ir.call_void("_gfortran_pause_string", &[text.address, text.length])
                }
                Some(number) => {
                    ir.call_void("_gfortran_pause_numeric", &[ir.to_index(number.simple())])
                }
                None => ir.call_void("_gfortran_pause_string", &[ir.null(), ir.index(0)]),
            };
        }
        let (word, usual) = if kind == StopKind::Stop {
            ("STOP", ir.int(0))
        } else {
            ("ERROR STOP", ir.int(1))
        };
        let (format, values, status) = match code {
            Some(Value::Text(text)) => (
                " %.*s",
                vec![ir.convert(text.length, ir.int_type()), text.address],
                usual,
            ),
            Some(number) => {
                let number = ir.convert(number.simple(), ir.int_type());
                (" %d", vec![number], number)
            }
            None => ("", Vec::new(), usual),
        };
        if code.is_some() || kind == StopKind::ErrorStop {
            let quiet = self.scalar_or(quiet, ir.flag(false));
            self.when(ir.not(quiet), "announce", |this| {
                this.complain(&format!("{word}{format}\n"), &values)
            });
        }
        self.exit(status);
    }
}
