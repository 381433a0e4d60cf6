//! Executable statements.

mod allocation;
mod assignment;
mod branches;
mod combinations;
mod constructs;
mod elements;
mod forall;
mod fused;
mod lagging;
mod loops;
mod masked;
mod pointers;
mod postponed;
mod reallocation;

pub use loops::Range;

use super::Generator;
use crate::typed::{Statement, StatementKind};
use assignment::Assignment;
use combinations::Combinations;

impl<'a> Generator<'a> {
    pub fn statements(&mut self, statements: &'a [Statement]) {
        let ir = self.ir;
        for (number, statement) in statements.iter().enumerate() {
            match &statement.kind {
                StatementKind::Label(label) => ir.fall_into(self.label_block(*label)),
                StatementKind::Entry(entry) => {
                    self.local
                        .start
                        .into_iter()
                        .filter(|(id, _)| id == entry)
                        .for_each(|(_, start)| ir.fall_into(start));
                }
                _ => {
                    if ir.is_terminated() {
                        ir.enter(ir.block("unreachable"));
                    }
                    self.locate(statement.span);
                    self.with_independence(statement, |this| {
                        this.scoped(|this| this.statement(statement, &statements[number + 1..]))
                    });
                }
            }
        }
    }

    fn statement(&mut self, statement: &'a Statement, following: &'a [Statement]) {
        match &statement.kind {
            StatementKind::Label(_) | StatementKind::Entry(_) => {}
            StatementKind::Assign { target, value } => self.assignment(target, value, following),
            StatementKind::DefinedAssign(call) => {
                self.defined_assignment(Assignment::defined(call))
            }
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => self.pointer_assignment(pointer, target, bounds),
            StatementKind::Call(call) => self.call_subroutine(call),
            StatementKind::IntrinsicCall(intrinsic, arguments) => {
                self.intrinsic_subroutine(*intrinsic, arguments)
            }
            StatementKind::If {
                id,
                branches,
                otherwise,
            } => self.if_construct(*id, branches, otherwise),
            StatementKind::Select {
                id,
                selector,
                cases,
                default,
            } => self.select_case(*id, selector, cases, default),
            StatementKind::Do { id, control, body } => self.do_construct(*id, control, body),
            StatementKind::Block {
                id,
                variables,
                body,
            } => self.block_construct(*id, variables, body),
            StatementKind::Associate { id, names, body } => {
                self.associate_construct(*id, names, body)
            }
            StatementKind::Where(branches) => self.where_construct(branches),
            StatementKind::Forall(space, body) => self.forall(space, body, &Combinations::Once),
            StatementKind::Exit(id) => self.leave_construct(*id, false),
            StatementKind::Cycle(id) => self.leave_construct(*id, true),
            StatementKind::GoTo(label) => self.go_to(*label),
            StatementKind::ComputedGoTo { labels, selector } => {
                self.computed_go_to(selector, labels)
            }
            StatementKind::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => self.arithmetic_if(value, [*negative, *zero, *positive]),
            StatementKind::AssignLabel { label, variable } => self.assign_label(*label, variable),
            StatementKind::AssignedGoTo { variable, labels } => {
                self.assigned_go_to(variable, labels)
            }
            StatementKind::Return(number) => self.return_statement(number.as_ref()),
            StatementKind::Stop { kind, code, quiet } => {
                self.stop(*kind, code.as_ref(), quiet.as_ref())
            }
            StatementKind::Allocate(allocate) => self.allocate_statement(allocate),
            StatementKind::Deallocate { objects, status } => {
                self.deallocate_statement(objects, status)
            }
            StatementKind::InputOutput(statement) => self.input_output(statement),
        }
    }
}
