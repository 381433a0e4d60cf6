//! Executable statements.

mod allocation;
mod assignment;
mod associate;
mod branches;
mod constructs;
mod defined_transfer;
mod input_output;
mod masked;
mod nesting;
mod pointer;
mod select;
mod select_rank;
mod select_type;
mod specifiers;
mod statement_function;
mod transfer;

use super::analysis::Analysis;
use super::checks::definability::{Defines, require_definable};
use super::checks::placement::check_no_later_declaration;
use super::checks::values::{Wanted, require_scalar, require_value};
use super::context::Context;
use super::reporter::Reporter;
use super::state::entries::{EntryPoints, is_executable};
use super::state::flow::Flow;
use super::state::labels::Border;
use super::state::scope::ScopeKind;
use super::viewpoint::Viewpoint;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{
    Block, Body, Expression, Label, ProcedureId, Program, Statement, StatementKind, StopKind,
};
use nesting::{Jump, Nesting};

/// Walks the statements of one procedure, and keeps what only statements need to know of each other.
pub struct Statements<'s, 'a> {
    analysis: &'s mut Analysis<'a>,
    unit: &'a ast::Unit,
    nesting: Nesting,
    /// Stands for the first mask of the WHERE around the current statement, by its type, shape and place.
    mask: Option<Expression>,
    formats: Vec<(Label, Vec<u8>)>,
    /// Whether a statement has been left out for an error, which may have been reported elsewhere.
    has_errors: bool,
}

/// Everything in a body but its variables, which its internal procedures may yet turn into functions.
pub fn analyze_body<'a>(
    analysis: &mut Analysis<'a>,
    unit: &'a ast::Unit,
    entries: Vec<ProcedureId>,
) -> Body {
    let entry_points = EntryPoints::new(analysis.view(), &entries);
    analysis.flow = Flow::new(analysis.scope(), &unit.body.statements, entry_points);
    let mut walker = Statements {
        analysis,
        unit,
        nesting: Nesting::default(),
        mask: None,
        formats: Vec::new(),
        has_errors: false,
    };
    let statements = walker.outermost_block();
    let Statements {
        nesting,
        formats,
        has_errors,
        ..
    } = walker;
    let flow = std::mem::take(&mut analysis.flow);
    flow.labels.check(&analysis.reporter, &unit.body.statements);
    nesting.check_names(analysis.view());
    Body {
        variables: Vec::new(),
        statements,
        entries,
        formats,
        has_errors,
    }
}

impl<'a> Statements<'_, 'a> {
    fn context(&self) -> Context<'_> {
        self.analysis.context()
    }

    fn view(&self) -> Viewpoint<'_> {
        self.analysis.view()
    }

    fn reporter(&self) -> &Reporter {
        &self.analysis.reporter
    }

    fn program(&self) -> &Program {
        self.analysis.program
    }

    /// Works in a new scope inside this one.
    fn nested<T>(&mut self, kind: ScopeKind, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.analysis.enter(kind);
        let result = work(self);
        self.analysis.leave(outer);
        result
    }

    fn outermost_block(&mut self) -> Block {
        let unit = self.unit;
        let mut block = Vec::with_capacity(unit.body.statements.len());
        let mut first_executable = None;
        for statement in &unit.body.statements {
            if first_executable.is_none() && self.statement_function(statement) {
                continue;
            }
            if is_executable(statement) {
                first_executable.get_or_insert(statement);
            }
            self.analysis.flow.entries.arrive_at(statement);
            self.statement(statement, &mut block);
            self.analysis.flow.entries.depart_from(statement);
        }
        if let Some(first) = first_executable
            && matches!(first.kind, ast::StatementKind::Assign { .. })
        {
            check_no_later_declaration(self.reporter(), unit, first.span);
        }
        self.define_label(unit.end_label, &mut block);
        block
    }

    fn block(&mut self, statements: &'a [ast::Statement]) -> Block {
        self.block_ending_with(statements, None)
    }

    /// A block that a branch from outside should not enter. The label of an END DO belongs inside it.
    fn block_ending_with(
        &mut self,
        statements: &'a [ast::Statement],
        end: Option<ast::Label>,
    ) -> Block {
        let view = self.view();
        let border = if view.concurrent().is_some() {
            Border::Concurrent
        } else if self.mask.is_some() || view.scope != view.unit_scope() {
            Border::Sealed
        } else {
            Border::Open
        };
        self.analysis.flow.labels.open_region(border);
        let mut block = Vec::new();
        for statement in statements {
            self.statement(statement, &mut block);
        }
        self.define_label(end, &mut block);
        self.analysis.flow.labels.close_region();
        block
    }

    fn statement(&mut self, statement: &'a ast::Statement, block: &mut Block) {
        use ast::StatementKind as Written;
        if let Written::Format(text) = &statement.kind {
            return self.define_format(statement.label, text);
        }
        self.define_label(statement.label, block);
        let span = statement.span;
        self.analysis.record_scope(span);
        let kind = match &statement.kind {
            Written::Construct(construct) => return self.construct(construct, span, block),
            Written::Nullify(pointers) => {
                let kinds = pointers.iter().filter_map(|pointer| self.nullify(pointer));
                return block.extend(kinds.map(|kind| Statement { kind, span }));
            }
            Written::Continue | Written::Format(_) | Written::Error => None,
            Written::Assign { target, value } => self.assignment(target, value, span),
            Written::PointerAssign { pointer, target } => self.pointer_assignment(pointer, target),
            Written::Call {
                procedure,
                arguments,
            } => self
                .analysis
                .expressions()
                .call_statement(procedure, arguments, span)
                .map(|call| self.nesting.number_unwritten(call)),
            Written::Exit(name) => self
                .nesting
                .destination(self.reporter(), Jump::Exit, *name, span)
                .map(StatementKind::Exit),
            Written::Cycle(name) => self
                .nesting
                .destination(self.reporter(), Jump::Cycle, *name, span)
                .map(StatementKind::Cycle),
            Written::GoTo(label) => Some(StatementKind::GoTo(self.branch_to(*label))),
            Written::ComputedGoTo { labels, selector } => {
                Some(self.computed_go_to(labels, selector))
            }
            Written::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => Some(self.arithmetic_if(value, [*negative, *zero, *positive])),
            Written::AssignLabel { label, variable } => self.assign_label(*label, *variable),
            Written::AssignedGoTo { variable, labels } => {
                Some(self.assigned_go_to(*variable, labels))
            }
            Written::Return(number) => Some(self.return_statement(number.as_ref(), span)),
            Written::Stop { error, code, quiet } => {
                let kind = if *error {
                    StopKind::ErrorStop
                } else {
                    StopKind::Stop
                };
                Some(self.stop(kind, code.as_ref(), quiet.as_ref(), span))
            }
            Written::Pause(code) => Some(self.stop(StopKind::Pause, code.as_ref(), None, span)),
            Written::Allocate {
                type_spec,
                arguments,
            } => self.allocate(type_spec.as_deref(), arguments, span),
            Written::Deallocate(arguments) => Some(self.deallocate(arguments)),
            Written::InputOutput {
                keyword,
                specifiers,
                items,
            } => self.input_output(*keyword, specifiers, items, span),
            Written::Entry(name, _) => self.entry(*name),
        };
        self.has_errors |= kind.is_none() && !matches!(statement.kind, Written::Continue);
        block.extend(kind.map(|kind| Statement { kind, span }));
    }

    /// A scalar variable that a statement names, such as that of a DO loop.
    fn named_scalar(&mut self, name: Identifier, wanted: Wanted, what: &'static str) -> Expression {
        let variable = self.analysis.named_data(name);
        let variable = require_value(self.context(), variable);
        require_scalar(self.context(), variable, wanted, what.into())
    }

    /// A scalar variable that a statement defines, such as that of STAT=.
    fn output_variable(
        &mut self,
        written: &ast::Expression,
        wanted: Wanted,
        what: &'static str,
    ) -> Expression {
        let mut variable = self.analysis.scalar(written, wanted, what);
        require_definable(
            self.view(),
            &variable,
            &format!("the {what}"),
            Defines::Value,
        );
        self.context().simplify(&mut variable);
        variable
    }

    fn condition(&mut self, written: &ast::Expression) -> Expression {
        self.analysis
            .folded_scalar(written, Wanted::Logical, "condition")
    }

    fn integer_operand(&mut self, written: &ast::Expression, what: &'static str) -> Expression {
        self.analysis.folded_scalar(written, Wanted::Integer, what)
    }
}
