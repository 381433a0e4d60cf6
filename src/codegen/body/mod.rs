//! The statements of a procedure in their order, and the constructs and branches that direct control among them.
//!
//! Only this folder and `input_output` see labels. What a statement does to data is in `statements`.

mod branches;
mod conditionals;
mod extremes;
mod loops;
mod scoping;
mod select_rank;
mod select_type;
mod versions;

use super::calls::call::call_subroutine;
use super::generator::Generator;
use super::input_output::statement::Transfers;
use super::jumps::Jumps;
use super::statements::allocation::{allocate_statement, deallocate_statement};
use super::statements::assignment::{defined_assignment, intrinsic_assignment};
use super::statements::combinations::Combinations;
use super::statements::forall::forall;
use super::statements::fused::where_construct;
use super::statements::pointers::pointer_assignment;
use super::statements::stop::stop;
use super::statements::target::Assignment;
use super::storage::independence::Independence;
use super::subroutines::intrinsic_subroutine;
use crate::typed::{Statement, StatementKind};
use extremes::Extreme;

/// The context in which a statement is written.
#[derive(Clone, Copy)]
pub struct BodyWriter<'g, 'a> {
    generator: &'g Generator<'g, 'a>,
    jumps: &'g Jumps<'a>,
    transfers: &'g Transfers<'a>,
    /// In the fast version of a loop, the assignments that are done in any order.
    extremes: &'g [Extreme<'g, 'a>],
}

impl<'g, 'a> BodyWriter<'g, 'a> {
    pub fn new(
        generator: &'g Generator<'g, 'a>,
        jumps: &'g Jumps<'a>,
        transfers: &'g Transfers<'a>,
    ) -> Self {
        Self {
            generator,
            jumps,
            transfers,
            extremes: &[],
        }
    }

    pub fn statements(&self, statements: &'a [Statement]) {
        let ir = self.generator.ir;
        for (number, statement) in statements.iter().enumerate() {
            match statement.kind {
                StatementKind::Label(label) => self.jumps.place_label(ir, label),
                StatementKind::Entry(entry) => self.jumps.place_entry(ir, entry),
                _ => self.statement(statement, &statements[number + 1..]),
            }
        }
    }

    /// Each statement is a scope, so its temporaries are released when it ends.
    fn statement(&self, statement: &'a Statement, following: &'a [Statement]) {
        let outer = self.generator;
        let ir = outer.ir;
        // Code after a GO TO needs a block, though nothing leads to it.
        if ir.is_terminated() {
            ir.enter(ir.block("unreachable"));
        }
        outer.locate(statement.span);
        let _origin = outer.attribute_to_statement(statement.span);
        // What is known of a loop's arrays holds for the statements in it too.
        let own = match outer.independence {
            Some(_) => None,
            None => Independence::of(outer.emitter, statement),
        };
        let generator = &Generator {
            independence: outer.independence.or(own.as_ref()),
            ..*outer
        };
        let writer = BodyWriter { generator, ..*self };
        generator
            .emitter
            .scoped(|| writer.dispatch(statement, following));
    }

    /// `following` is the rest of the block, with which an assignment may share a loop.
    fn dispatch(&self, statement: &'a Statement, following: &'a [Statement]) {
        let generator = self.generator;
        let emitter = generator.emitter;
        match &statement.kind {
            StatementKind::Label(_) | StatementKind::Entry(_) => {}

            StatementKind::Assign { target, value } => {
                match self.extremes.iter().find(|it| it.is_of(statement)) {
                    Some(extreme) => extreme.step(generator),
                    None => intrinsic_assignment(generator, target, value, following),
                }
            }
            StatementKind::DefinedAssign(call) => {
                defined_assignment(generator, Assignment::defined(call))
            }
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => {
                pointer_assignment(generator, pointer, target, bounds);
            }
            StatementKind::Where(branches) => where_construct(generator, branches),
            StatementKind::Forall(space, body) => {
                forall(generator, space, body, &Combinations::Once)
            }
            StatementKind::Allocate(allocate) => allocate_statement(generator, allocate),
            StatementKind::Deallocate { objects, status } => {
                deallocate_statement(generator, objects, status)
            }

            StatementKind::Call(call) => {
                if let Some(number) = call_subroutine(generator, call) {
                    self.take_alternate_return(call, number);
                }
            }
            StatementKind::IntrinsicCall(intrinsic, arguments) => {
                intrinsic_subroutine(generator, *intrinsic, arguments);
            }
            StatementKind::InputOutput(statement) => {
                self.transfers.statement(generator, self.jumps, statement);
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
            } => {
                self.select_case(*id, selector, cases, default);
            }
            StatementKind::Do { id, control, body } => {
                self.do_construct(*id, control, body, self.plain_loop(statement))
            }
            StatementKind::Block {
                id,
                variables,
                body,
            } => self.block_construct(*id, variables, body),
            StatementKind::Associate { id, names, body } => {
                self.associate_construct(*id, names, body)
            }

            StatementKind::SelectType {
                id,
                selector,
                guards,
            } => self.select_type(*id, selector, guards),
            StatementKind::SelectRank {
                id,
                selector,
                cases,
            } => self.select_rank(*id, selector, cases),

            StatementKind::Exit(id) => self.jumps.exit(emitter, *id),
            StatementKind::Cycle(id) => self.jumps.cycle(emitter, *id),
            StatementKind::GoTo(label) => self.jumps.go_to(emitter, *label),
            StatementKind::ComputedGoTo { labels, selector } => {
                self.computed_go_to(selector, labels)
            }
            StatementKind::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => {
                self.arithmetic_if(value, [*negative, *zero, *positive]);
            }
            StatementKind::AssignLabel { label, variable } => {
                self.assign_label(*label, variable);
            }
            StatementKind::AssignedGoTo { variable, labels } => {
                self.assigned_go_to(variable, labels)
            }
            StatementKind::Return(number) => self.return_statement(number.as_ref()),
            StatementKind::Stop { kind, code, quiet } => {
                stop(generator, *kind, code.as_ref(), quiet.as_ref());
            }
        }
    }
}
