//! Runs statements one after another, and follows their branches.

use super::faults::AT_RUN_TIME;
use super::masked::Instance;
use crate::diagnostic::codes::folding::STOPPED_WHILE_FOLDING;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{ConstructId, Expression, Label, Statement, StatementKind};
use crate::value::Scalar;
use std::cmp::Ordering;

/// What comes after a statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Exit(ConstructId),
    Cycle(ConstructId),
    Jump(Label),
    /// With the number of an alternate return, or 0.
    Return(u32),
}

impl Folder<'_> {
    /// A branch to a label that is not in the block is passed on to the block around it.
    pub(super) fn run_block(&mut self, block: &[Statement]) -> Outcome<Flow> {
        let mut position = 0;
        while let Some(statement) = block.get(position) {
            self.machine.chain.clear();
            self.budget.spend(statement.span, cost::NODE)?;
            if let StatementKind::Assign { target, value } = &statement.kind
                && self.quick_assignment(target, value)?.is_some()
            {
                position += 1;
                continue;
            }
            position = match self.run_statement(statement)? {
                Flow::Next => position + 1,
                Flow::Jump(label) => {
                    self.budget.spend(statement.span, block.len() as u64)?;
                    let is_target = |it: &Statement| matches!(it.kind, StatementKind::Label(own) if own == label);
                    match block.iter().position(is_target) {
                        Some(target) => target,
                        None => return Ok(Flow::Jump(label)),
                    }
                }
                other => return Ok(other),
            };
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn run_statement(&mut self, statement: &Statement) -> Outcome<Flow> {
        let span = statement.span;
        let (id, flow) = match &statement.kind {
            StatementKind::If {
                id,
                branches,
                otherwise,
            } => (id, self.run_if(branches, otherwise)),
            StatementKind::Select {
                id,
                selector,
                cases,
                default,
            } => (id, self.run_select(selector, cases, default)),
            StatementKind::Do { id, control, body } => {
                (id, self.run_loop(span, *id, control, body))
            }
            StatementKind::Block {
                id,
                variables,
                body,
            } => (id, self.run_scoped(span, variables, body)),
            StatementKind::Associate { id, names, body } => (id, self.run_associate(names, body)),
            StatementKind::SelectType {
                id,
                selector,
                guards,
            } => (id, self.run_select_type(selector, guards)),
            StatementKind::SelectRank {
                id,
                selector,
                cases,
            } => (id, self.run_select_rank(selector, cases)),
            StatementKind::Assign { target, value } => {
                return self.assign(target, value).and(Ok(Flow::Next));
            }
            _ => return self.run_action(statement),
        };
        Ok(match flow? {
            Flow::Exit(left) if left == *id => Flow::Next,
            other => other,
        })
    }

    /// A statement that EXIT cannot leave.
    #[inline(never)]
    fn run_action(&mut self, statement: &Statement) -> Outcome<Flow> {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Label(_) | StatementKind::Entry(_) => {}
            StatementKind::Call(call) => {
                let actuals = self.actuals(call)?;
                return self.call_subroutine(span, call, &actuals);
            }
            StatementKind::IntrinsicCall(intrinsic, arguments) => {
                self.intrinsic_subroutine(span, *intrinsic, arguments)?;
            }
            StatementKind::Allocate(allocate) => self.allocate(span, allocate)?,
            StatementKind::Deallocate { objects, status } => self.deallocate(objects, status)?,
            StatementKind::PointerAssign { .. }
            | StatementKind::DefinedAssign(_)
            | StatementKind::Where(_)
            | StatementKind::Forall(..) => self.run_masked(statement, &[Instance::default()])?,
            StatementKind::Stop { code, .. } => return Err(self.stop(span, code.as_ref())?),
            StatementKind::InputOutput(_) => {
                return Err(self.cannot_run(span, "internal input/output"));
            }
            _ => return self.branch(statement),
        }
        Ok(Flow::Next)
    }

    fn branch(&mut self, statement: &Statement) -> Outcome<Flow> {
        Ok(match &statement.kind {
            StatementKind::Exit(id) => Flow::Exit(*id),
            StatementKind::Cycle(id) => Flow::Cycle(*id),
            StatementKind::GoTo(label) => Flow::Jump(*label),
            StatementKind::Return(number) => {
                let number = self.integer_or(number.as_ref(), 0)?;
                Flow::Return(number.try_into().unwrap_or(0))
            }
            StatementKind::ComputedGoTo { labels, selector } => {
                let number = self.integer(selector)?;
                let chosen = (1..).zip(labels).find(|&(own, _)| own == number);
                chosen.map_or(Flow::Next, |(_, label)| Flow::Jump(*label))
            }
            StatementKind::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => {
                let number = self.value(value)?.element(0);
                Flow::Jump(match number.compare(&Scalar::zero(value.ty)) {
                    Some(Ordering::Less) => *negative,
                    Some(Ordering::Equal) => *zero,
                    Some(Ordering::Greater) | None => *positive,
                })
            }
            _ => return Err(self.cannot_run(statement.span, "ASSIGN or an assigned GO TO")),
        })
    }

    fn stop(&mut self, span: Span, code: Option<&Expression>) -> Outcome<Failure> {
        let mut message = "ERROR STOP is reached".to_owned();
        if let Some(code) = code {
            let code = self.value(code)?;
            message += &format!(" with {}", self.show(&code));
        }
        let error = self
            .error(&STOPPED_WHILE_FOLDING, span, message)
            .label(span, "the function stops here")
            .help(format!("change the arguments, or {AT_RUN_TIME}"));
        Ok(error.into())
    }
}
