//! Labels, and the statements that send control elsewhere: GO TO, ENTRY, RETURN and STOP.

use super::Statements;
use crate::diagnostic::codes::statements::MISPLACED;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::purity::require_impure_context;
use crate::sema::checks::values::Wanted;
use crate::sema::classification::Rules;
use crate::sema::state::labels::LabelUse;
use crate::sema::state::scope::{Concurrent, ScopeKind};
use crate::sema::survey::each_statement;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{Block, Expression, Label, ProcedureKind, Statement, StatementKind, StopKind};
use crate::value::Type;
use rustc_hash::FxHashSet;

impl Statements<'_, '_> {
    pub(super) fn define_label(&mut self, label: Option<ast::Label>, block: &mut Block) {
        let Some(written) = label else { return };
        let analysis = &mut *self.analysis;
        let label = analysis
            .flow
            .labels
            .define(&analysis.reporter, written, LabelUse::Branch);
        // No branch can land inside WHERE or FORALL, and later stages expect only assignments there.
        if self.mask.is_none() && self.view().concurrent() != Some(Concurrent::Forall) {
            block.push(Statement {
                kind: StatementKind::Label(label),
                span: written.span,
            });
        }
    }

    pub(super) fn define_format(&mut self, label: Option<ast::Label>, text: &[u8]) {
        // The parser reports a missing label.
        let Some(written) = label else { return };
        let analysis = &mut *self.analysis;
        let label = analysis
            .flow
            .labels
            .define(&analysis.reporter, written, LabelUse::Format);
        self.formats.push((label, text.to_vec()));
    }

    pub(super) fn branch_to(&mut self, label: ast::Label) -> Label {
        self.analysis.flow.labels.branch_to(label)
    }

    pub(super) fn computed_go_to(
        &mut self,
        labels: &[ast::Label],
        selector: &ast::Expression,
    ) -> StatementKind {
        StatementKind::ComputedGoTo {
            labels: labels.iter().map(|&label| self.branch_to(label)).collect(),
            selector: self.integer_operand(selector, "selector"),
        }
    }

    pub(super) fn arithmetic_if(
        &mut self,
        value: &ast::Expression,
        labels: [ast::Label; 3],
    ) -> StatementKind {
        let [negative, zero, positive] = labels.map(|label| self.branch_to(label));
        let value = self
            .analysis
            .folded_scalar(value, Wanted::IntegerOrReal, "condition");
        StatementKind::ArithmeticIf {
            value,
            negative,
            zero,
            positive,
        }
    }

    fn label_variable(&mut self, name: Identifier) -> Expression {
        self.named_scalar(name, Wanted::Integer, "variable that holds a label")
    }

    pub(super) fn assign_label(
        &mut self,
        label: ast::Label,
        name: Identifier,
    ) -> Option<StatementKind> {
        let label = self.analysis.flow.labels.refer(label, LabelUse::Either);
        let variable = self.label_variable(name);
        require_definable(
            self.view(),
            &variable,
            "the variable of ASSIGN",
            Defines::Value,
        )?;
        Some(StatementKind::AssignLabel { label, variable })
    }

    pub(super) fn assigned_go_to(
        &mut self,
        name: Identifier,
        listed: &[ast::Label],
    ) -> StatementKind {
        let mut labels = match listed {
            [] => assigned_branch_targets(&self.unit.body.statements),
            _ => listed.iter().map(|&label| self.branch_to(label)).collect(),
        };
        labels.sort_unstable();
        labels.dedup();
        StatementKind::AssignedGoTo {
            variable: self.label_variable(name),
            labels,
        }
    }

    pub(super) fn entry(&mut self, name: Identifier) -> Option<StatementKind> {
        let may_have_entries = self.view().procedure().is_some_and(|own| {
            matches!(own.kind, ProcedureKind::External | ProcedureKind::Module(_))
        });
        match self
            .analysis
            .flow
            .entries
            .enter(self.analysis.program, name)
        {
            Some(id) if may_have_entries => Some(StatementKind::Entry(id)),
            _ => {
                let message =
                    "ENTRY belongs in an external or module procedure, outside any construct";
                self.reporter()
                    .refuse(&MISPLACED, name.span, message, "write a separate procedure")
            }
        }
    }

    pub(super) fn return_statement(
        &mut self,
        number: Option<&ast::Expression>,
        span: Span,
    ) -> StatementKind {
        let view = self.view();
        let is_subroutine = view.unit_kind() == ScopeKind::Subprogram
            && view.procedure().is_some_and(|own| own.result.is_none());
        if view.concurrent().is_some() {
            // F2018 C1136.
            view.reporter.error(
                &MISPLACED,
                span,
                "RETURN cannot leave DO CONCURRENT",
                "use an ordinary DO loop",
            );
        } else if number.is_some() && !is_subroutine {
            // F2018 C1575.
            let message = "only a subroutine has alternate returns";
            view.reporter.error(
                &MISPLACED,
                span,
                message,
                "remove the expression after RETURN",
            );
        } else if view.unit_kind() == ScopeKind::Program {
            // F2018 C1574.
            view.reporter.extension(span, "RETURN in a main program");
        }
        StatementKind::Return(number.map(|number| self.integer_operand(number, "alternate return")))
    }

    pub(super) fn stop(
        &mut self,
        kind: StopKind,
        code: Option<&ast::Expression>,
        quiet: Option<&ast::Expression>,
        span: Span,
    ) -> StatementKind {
        if kind != StopKind::ErrorStop && self.analysis.here().is_pure() {
            require_impure_context(self.view(), span, "STOP or PAUSE");
        }
        let code = code.map(|code| {
            self.analysis
                .folded_scalar(code, Wanted::IntegerOrCharacter, "stop code")
        });
        if let Some(code) = &code {
            check_stop_code(self.view(), code);
        }
        let quiet = quiet.map(|quiet| self.condition(quiet));
        StatementKind::Stop { kind, code, quiet }
    }
}

/// Each label that an ASSIGN statement gives, less those of FORMAT statements.
fn assigned_branch_targets(statements: &[ast::Statement]) -> Vec<Label> {
    let mut labels = Vec::new();
    let mut formats = FxHashSet::default();
    each_statement(statements, &mut |statement| match &statement.kind {
        ast::StatementKind::AssignLabel { label, .. } => labels.push(Label(label.number)),
        ast::StatementKind::Format(_) => {
            formats.extend(statement.label.map(|label| Label(label.number)))
        }
        _ => {}
    });
    labels.retain(|label| !formats.contains(label));
    labels
}

fn check_stop_code(view: Viewpoint, code: &Expression) {
    if matches!(code.ty, Type::Integer(_)) && !view.options.default_kinds.includes(code.ty) {
        // F2018 C1171.
        view.reporter
            .extension(code.span, "a stop code that is not of the default kind");
    } else if Rules::new(view).initialization(code).is_err() {
        view.reporter
            .after_fortran_95(code.span, "a stop code that is not a constant");
    }
}
