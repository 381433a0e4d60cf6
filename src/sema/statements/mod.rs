//! Executable statements.

mod allocation;
mod assignment;
mod constructs;
mod definability;
mod input_output;
mod labels;
mod masked;
mod pointer;
mod purity;
mod select;
mod specifiers;
mod statement_function;
mod survey;
mod transfer;

use super::demands::Wanted;
use super::prelude::*;
use super::units::stands_after;
pub(super) use allocation::is_within;
use ast::StatementKind as Written;
use labels::Labels;
pub(super) use survey::{called_names, entries};

/// What the statements of one procedure need to know about each other.
#[derive(Default)]
pub(super) struct Flow<'a> {
    scope: Option<ScopeId>,
    statements: &'a [ast::Statement],
    labels: Labels,
    formats: Vec<(Label, Vec<u8>)>,
    entries: Vec<ProcedureId>,
    /// Dummies that only ENTRY statements further down have.
    awaited: FxHashSet<VariableId>,
    /// The procedure or ENTRY statements from which control can reach this point. Empty if that is not known.
    reached_from: Vec<ProcedureId>,
    /// The associate names whose selectors are known not to be contiguous.
    scattered_names: FxHashSet<VariableId>,
    /// The constructs around the current statement, innermost last.
    constructs: Vec<constructs::Open>,
    construct_count: u32,
    construct_names: FxHashMap<(ScopeId, Name), Span>,
    /// The variables of the DO loops and I/O implied-do loops around it.
    loop_variables: Vec<(VariableId, Span)>,
    /// The first mask of the WHERE around it.
    mask: Option<Expression>,
    /// The indices of the FORALL constructs around it.
    forall_indices: Vec<VariableId>,
    /// The indices of the FORALL and DO CONCURRENT constructs around it.
    construct_indices: Vec<VariableId>,
}

impl<'a> Analysis<'a> {
    /// Everything in a body but its variables, which its internal procedures may yet turn into functions.
    pub fn body(&mut self, unit: &'a ast::Unit, entries: Vec<ProcedureId>) -> Body {
        self.flow = Flow {
            scope: Some(self.scope),
            statements: &unit.body.statements,
            entries: entries.clone(),
            ..Flow::default()
        };
        let mut statements = Vec::with_capacity(unit.body.statements.len());
        let mut executable = None;
        let dummies = |id: ProcedureId| self.program[id].dummies.iter().flatten().copied();
        let mut awaited: FxHashSet<_> = entries.iter().flat_map(|&entry| dummies(entry)).collect();
        awaited.retain(|&id| {
            self.current_procedure()
                .is_some_and(|own| !own.dummies.contains(&Some(id)))
        });
        let mut reaching = Vec::new();
        if let Owner::Procedure(own) = self.here().owner {
            reaching.push(own);
        }
        let all = [&reaching[..], &entries].concat();
        for statement in &unit.body.statements {
            if executable.is_none() && self.statement_function(statement, unit) {
                continue;
            }
            if !matches!(
                statement.kind,
                Written::Format(_) | Written::Entry(..) | Written::Error
            ) {
                executable = executable.or(Some(statement));
                self.flow.awaited.extend(awaited.drain());
            } else if let Written::Entry(_, heading) = &statement.kind {
                let is_later = |id: &VariableId| {
                    heading
                        .dummies
                        .iter()
                        .flatten()
                        .all(|dummy| dummy.name != self.program[*id].name)
                };
                awaited.retain(is_later);
                self.flow.awaited.retain(is_later);
            }
            if !entries.is_empty() && self.is_strict() {
                if statement.label.is_some() && !matches!(statement.kind, Written::Format(_)) {
                    reaching.clone_from(&all);
                }
                self.flow.reached_from.clone_from(&reaching);
            }
            self.statement(statement, &mut statements);
            match (&statement.kind, statements.last().map(|last| &last.kind)) {
                (Written::Entry(..), Some(&StatementKind::Entry(id))) => reaching.push(id),
                (Written::Return(_) | Written::Stop { .. } | Written::GoTo(_), _) => {
                    reaching.clear()
                }
                _ => {}
            }
        }
        if let Some(first) = executable.filter(|first| matches!(first.kind, Written::Assign { .. }))
        {
            self.check_order(unit, first.span);
        }
        self.define_label(unit.end_label, &mut statements);
        self.check_labels();
        let mut names: Vec<_> = std::mem::take(&mut self.flow.construct_names)
            .into_iter()
            .collect();
        names.sort_by_key(|(_, span)| *span);
        for ((scope, name), span) in names {
            self.check_unused(Identifier { name, span }, scope, "a construct");
        }
        Body {
            variables: Vec::new(),
            statements,
            entries,
            formats: std::mem::take(&mut self.flow).formats,
        }
    }

    /// A call needs the declarations of an internal procedure while its host's statements are half analysed.
    /// Gives the host, if one of those statements will declare this name implicitly.
    pub fn host_that_sets(&self, name: Name) -> Option<ScopeId> {
        let inner = &self.tables[self.unit_scope()];
        let host = self
            .flow
            .scope
            .filter(|&host| inner.kind == ScopeKind::Subprogram && inner.parent == Some(host))?;
        survey::may_set(self.flow.statements, name).then_some(host)
    }

    pub fn is_construct_index(&self, id: VariableId) -> bool {
        self.flow.construct_indices.contains(&id)
    }
    /// The parser lets declarations follow an assignment that looks like a statement function.
    fn check_order(&mut self, unit: &ast::Unit, assignment: Span) {
        let mut late = unit.body.specifications.iter().filter(|specification| {
            let is_declaration = !matches!(
                specification.kind,
                ast::SpecificationKind::Data(_) | ast::SpecificationKind::Error(_)
            );
            is_declaration && stands_after(unit, assignment, specification.span)
        });
        if let Some(late) = late.next() {
            let diagnostic = problem(
                &MISPLACED,
                late.span,
                "a declaration cannot follow an executable statement",
                "move it up",
            );
            self.report(diagnostic.label(
                assignment,
                "this assigns to an array element, and defines no statement function",
            ));
        }
    }

    fn block(&mut self, statements: &'a [ast::Statement]) -> Block {
        self.region(|this, block| {
            statements
                .iter()
                .for_each(|statement| this.statement(statement, block))
        })
    }

    fn statement(&mut self, statement: &'a ast::Statement, block: &mut Block) {
        if let Written::Format(text) = &statement.kind {
            return self.define_format(statement, text);
        }
        self.define_label(statement.label, block);
        let span = statement.span;
        let kind = match &statement.kind {
            Written::Construct(construct) => return self.construct(construct, span, block),
            Written::Nullify(pointers) => {
                return block.extend(pointers.iter().filter_map(|pointer| {
                    Some(Statement {
                        kind: self.nullify(pointer)?,
                        span,
                    })
                }));
            }
            Written::Continue | Written::Format(_) | Written::Error => None,
            Written::Assign { target, value } => self.assignment(target, value, span),
            Written::PointerAssign { pointer, target } => self.pointer_assignment(pointer, target),
            Written::Call {
                procedure,
                arguments,
            } => self.call_statement(procedure, arguments, span),
            Written::Exit(name) => self.leave(*name, false, span).map(StatementKind::Exit),
            Written::Cycle(name) => self.leave(*name, true, span).map(StatementKind::Cycle),
            Written::GoTo(label) => Some(StatementKind::GoTo(self.branch_target(*label))),
            Written::ComputedGoTo { labels, selector } => {
                let labels = labels
                    .iter()
                    .map(|label| self.branch_target(*label))
                    .collect();
                Some(StatementKind::ComputedGoTo {
                    labels,
                    selector: self.settled_scalar(selector, Wanted::Integer, "selector"),
                })
            }
            Written::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => {
                let [negative, zero, positive] =
                    [negative, zero, positive].map(|label| self.branch_target(*label));
                Some(StatementKind::ArithmeticIf {
                    value: self.settled_scalar(value, Wanted::IntegerOrReal, "condition"),
                    negative,
                    zero,
                    positive,
                })
            }
            Written::AssignLabel { label, variable } => self.assign_label(*label, *variable),
            Written::AssignedGoTo { variable, labels } => {
                Some(self.assigned_go_to(*variable, labels))
            }
            Written::Return(number) => Some(self.return_statement(number.as_ref(), span)),
            Written::Stop { error, code, quiet } => Some(self.stop(
                if *error {
                    StopKind::ErrorStop
                } else {
                    StopKind::Stop
                },
                code.as_ref(),
                quiet.as_ref(),
                span,
            )),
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
        block.extend(kind.map(|kind| Statement { kind, span }));
    }

    pub fn current_procedure(&self) -> Option<&Procedure> {
        if let Owner::Procedure(id) = self.here().owner {
            Some(&self.program[id])
        } else {
            None
        }
    }

    /// An object whose bound or length uses a dummy exists only in a call that has this dummy.
    fn check_sized_on_entry(&mut self, id: VariableId, span: Span) {
        if self.flow.reached_from.is_empty() || self.flow.scope != Some(self.details(id).scope) {
            return;
        }
        let mut needed = Vec::new();
        self.program[id]
            .declared
            .for_each_specification(&mut |value| {
                value.contains(&mut |part| {
                    needed.extend(part.as_designator().map(|own| own.variable).filter(|&own| {
                        self.program[own].role == Role::Dummy
                            && self.details(own).scope == self.details(id).scope
                    }));
                    false
                });
            });
        let Some(&first) = needed.first() else { return };
        if self.program[id].role == Role::Dummy {
            needed.push(id);
        }
        let has_all = |&entry: &ProcedureId| {
            needed
                .iter()
                .all(|&dummy| self.program[entry].dummies.contains(&Some(dummy)))
        };
        if !self.flow.reached_from.iter().any(has_all) {
            let message = format!(
                "no call that reaches this statement has all the dummies that `{}` needs, such as `{}`",
                self.program[id].name, self.program[first].name
            );
            self.error(
                &USED_TOO_EARLY,
                span,
                message,
                "give each ENTRY the dummies that the bounds of its arrays use",
            );
        }
    }

    pub fn check_entered(&mut self, id: VariableId, span: Span) {
        self.check_dummy_has_appeared(id, span);
        self.check_sized_on_entry(id, span);
    }

    fn check_dummy_has_appeared(&mut self, id: VariableId, span: Span) {
        if self.flow.awaited.is_empty() || self.flow.scope != Some(self.scope) {
            return;
        }
        let is_awaited = |part: &Expression| {
            part.as_designator()
                .is_some_and(|own| self.flow.awaited.contains(&own.variable))
        };
        let mut is_sized_later = false;
        self.program[id]
            .declared
            .for_each_specification(&mut |value| {
                is_sized_later |= value.contains(&mut |part| is_awaited(part))
            });
        let cause = match (self.flow.awaited.contains(&id), is_sized_later) {
            (true, _) => "has it as a dummy",
            (_, true) => "has the dummy that gives its size",
            _ => return,
        };
        let message = format!(
            "`{}` is used before the ENTRY statement that {cause}",
            self.program[id].name
        );
        self.tolerate(problem(
            &USED_TOO_EARLY,
            span,
            message,
            "move this after the ENTRY, or add the dummy above",
        ));
    }

    fn entry(&mut self, name: Identifier) -> Option<StatementKind> {
        let allowed = self.current_procedure().is_some_and(|procedure| {
            matches!(
                procedure.kind,
                ProcedureKind::External | ProcedureKind::Module(_)
            )
        });
        match self
            .flow
            .entries
            .iter()
            .find(|&&id| self.program[id].span == name.span)
        {
            Some(&id) if allowed => Some(StatementKind::Entry(id)),
            _ => self.refuse(
                &MISPLACED,
                name.span,
                "ENTRY belongs in an external or module procedure, outside any construct",
                "write a separate procedure",
            ),
        }
    }

    fn return_statement(&mut self, number: Option<&ast::Expression>, span: Span) -> StatementKind {
        let is_subroutine = self.tables[self.unit_scope()].kind == ScopeKind::Subprogram
            && self
                .current_procedure()
                .is_some_and(|procedure| procedure.result.is_none());
        if self.concurrent.is_some() {
            self.error(
                &MISPLACED,
                span,
                "RETURN cannot leave DO CONCURRENT",
                "use an ordinary DO loop",
            );
        } else if number.is_some() && !is_subroutine {
            self.error(
                &MISPLACED,
                span,
                "only a subroutine has alternate returns",
                "remove the expression after RETURN",
            );
        } else if self.tables[self.unit_scope()].kind == ScopeKind::Program {
            self.extension(span, "RETURN in a main program");
        }
        StatementKind::Return(
            number.map(|number| self.settled_scalar(number, Wanted::Integer, "alternate return")),
        )
    }

    fn stop(
        &mut self,
        kind: StopKind,
        code: Option<&ast::Expression>,
        quiet: Option<&ast::Expression>,
        span: Span,
    ) -> StatementKind {
        if kind != StopKind::ErrorStop && self.here().pure {
            self.require_impure_context(span, "STOP or PAUSE");
        }
        let code =
            code.map(|code| self.settled_scalar(code, Wanted::IntegerOrCharacter, "stop code"));
        match &code {
            Some(code) if matches!(code.ty, Type::Integer(kind) if kind != self.options.default_kinds.integer) => {
                self.extension(code.span, "a stop code that is not of the default kind")
            }
            Some(code) if self.rules().initialization(code).is_err() => {
                self.after_fortran_95(code.span, "a stop code that is not a constant")
            }
            _ => {}
        }
        StatementKind::Stop {
            kind,
            code,
            quiet: quiet.map(|quiet| self.settled_scalar(quiet, Wanted::Logical, "condition")),
        }
    }
}
