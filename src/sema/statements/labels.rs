//! Statement labels: their definitions, and whether each reference may reach its label.

use super::survey::each_statement;
use crate::sema::demands::Wanted;
use crate::sema::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Branch,
    Format,
    /// ASSIGN takes both.
    Either,
}

/// A definition of a label, or a reference to one.
#[derive(Clone, Copy)]
struct Mention {
    label: ast::Label,
    sort: Sort,
    region: Option<usize>,
}

/// A block of statements.
struct Region {
    outer: Option<usize>,
    /// Entering it by a branch would skip the start of a scope or of a masked or concurrent loop.
    sealed: bool,
    concurrent: bool,
}

#[derive(Default)]
pub(super) struct Labels {
    defined: FxHashMap<u32, Mention>,
    references: Vec<Mention>,
    regions: Vec<Region>,
    current: Option<usize>,
}

impl Labels {
    fn outwards(&self, region: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(region, |&region| self.regions[region].outer)
    }
}

impl Analysis<'_> {
    /// Builds a block that a branch from outside should not enter.
    pub(super) fn region(&mut self, fill: impl FnOnce(&mut Self, &mut Block)) -> Block {
        let outer = self.flow.labels.current;
        self.open_region(
            self.concurrent.is_some()
                || self.flow.mask.is_some()
                || self.scope != self.unit_scope(),
        );
        let mut block = Vec::new();
        fill(self, &mut block);
        self.flow.labels.current = outer;
        block
    }

    fn open_region(&mut self, sealed: bool) {
        let labels = &mut self.flow.labels;
        let outer = labels.current.replace(labels.regions.len());
        labels.regions.push(Region {
            outer,
            sealed,
            concurrent: self.concurrent.is_some(),
        });
    }

    /// The END statement of a construct is inside it, though outside each of its blocks. Gives the region around it.
    pub(super) fn enter_construct(&mut self, end: Option<ast::Label>) -> Option<usize> {
        let outer = self.flow.labels.current;
        if end.is_some() {
            self.open_region(false);
        }
        outer
    }

    pub(super) fn leave_construct(
        &mut self,
        end: Option<ast::Label>,
        outer: Option<usize>,
        block: &mut Block,
    ) {
        self.define_label(end, block);
        self.flow.labels.current = outer;
    }

    fn add_label(&mut self, label: ast::Label, sort: Sort) {
        let mention = Mention {
            label,
            sort,
            region: self.flow.labels.current,
        };
        if let Some(earlier) = self.flow.labels.defined.insert(label.number, mention) {
            let diagnostic = problem(
                &LABEL,
                label.span,
                format!("the label {} is defined twice", label.number),
                "renumber one of the two",
            );
            self.report(diagnostic.label(earlier.label.span, "first defined here"));
        }
    }

    pub(super) fn define_label(&mut self, label: Option<ast::Label>, block: &mut Block) {
        let Some(label) = label else { return };
        self.add_label(label, Sort::Branch);
        if self.flow.mask.is_none() && self.flow.forall_indices.is_empty() {
            block.push(Statement {
                kind: StatementKind::Label(Label(label.number)),
                span: label.span,
            });
        }
    }

    pub(super) fn define_format(&mut self, statement: &ast::Statement, text: &[u8]) {
        // The parser reports a missing label.
        let Some(label) = statement.label else { return };
        self.add_label(label, Sort::Format);
        self.flow.formats.push((Label(label.number), text.to_vec()));
    }

    fn refer(&mut self, label: ast::Label, sort: Sort) -> Label {
        self.flow.labels.references.push(Mention {
            label,
            sort,
            region: self.flow.labels.current,
        });
        Label(label.number)
    }

    pub fn branch_target(&mut self, label: ast::Label) -> Label {
        self.refer(label, Sort::Branch)
    }

    pub(super) fn format_label(&mut self, label: ast::Label) -> Label {
        self.refer(label, Sort::Format)
    }

    pub(super) fn check_labels(&mut self) {
        let labels = std::mem::take(&mut self.flow.labels);
        let mut has_errors = false;
        each_statement(self.flow.statements, &mut |statement| {
            has_errors |= matches!(statement.kind, ast::StatementKind::Error);
            true
        });
        for reference in &labels.references {
            let ast::Label { number, span } = reference.label;
            let Some(definition) = labels.defined.get(&number) else {
                if !has_errors {
                    self.error(
                        &LABEL,
                        span,
                        format!("no statement has the label {number}"),
                        "add the label, or correct this number",
                    );
                }
                continue;
            };
            let fault = |text: &str, help| {
                problem(&LABEL, span, format!("the label {number} {text}"), help)
                    .label(definition.label.span, "defined here")
            };
            let only_around = |inner: Option<usize>, other: Option<usize>| -> Vec<&Region> {
                let shared: FxHashSet<usize> = labels.outwards(other).collect();
                labels
                    .outwards(inner)
                    .take_while(|region| !shared.contains(region))
                    .map(|region| &labels.regions[region])
                    .collect()
            };
            match (reference.sort, definition.sort) {
                (Sort::Branch, Sort::Format) => self.report(fault(
                    "is that of a FORMAT statement",
                    "branch to an executable statement",
                )),
                (Sort::Format, Sort::Branch) if !has_errors => self.report(fault(
                    "is not that of a FORMAT statement",
                    "give the label of a FORMAT statement",
                )),
                (Sort::Branch, _) if reference.region != definition.region => {
                    let (entered, left) = (
                        only_around(definition.region, reference.region),
                        only_around(reference.region, definition.region),
                    );
                    let stays_concurrent = definition
                        .region
                        .is_some_and(|region| labels.regions[region].concurrent);
                    let inside = fault(
                        "is inside a construct that this statement is outside of",
                        "branch to the construct's first statement",
                    );
                    if entered.iter().any(|region| region.sealed) {
                        self.report(inside);
                    } else if !entered.is_empty() {
                        self.tolerate(inside);
                    } else if !stays_concurrent && left.iter().any(|region| region.concurrent) {
                        self.report(fault(
                            "is outside this DO CONCURRENT",
                            "use an ordinary DO loop",
                        ));
                    }
                }
                _ => {}
            }
        }
    }

    fn label_variable(&mut self, name: Identifier) -> Expression {
        self.scalar(
            &ast::Expression {
                kind: ast::ExpressionKind::Name(name.name),
                span: name.span,
            },
            Wanted::Integer,
            "variable that holds a label",
        )
    }

    pub(super) fn assign_label(
        &mut self,
        label: ast::Label,
        name: Identifier,
    ) -> Option<StatementKind> {
        let (label, variable) = (self.refer(label, Sort::Either), self.label_variable(name));
        self.require_definable(&variable, "the variable of ASSIGN", false)?;
        Some(StatementKind::AssignLabel { label, variable })
    }

    pub(super) fn assigned_go_to(
        &mut self,
        name: Identifier,
        listed: &[ast::Label],
    ) -> StatementKind {
        let mut labels: Vec<Label> = listed
            .iter()
            .map(|label| self.branch_target(*label))
            .collect();
        if listed.is_empty() {
            let mut formats = FxHashSet::default();
            each_statement(self.flow.statements, &mut |statement| {
                match &statement.kind {
                    ast::StatementKind::AssignLabel { label, .. } => {
                        labels.push(Label(label.number))
                    }
                    ast::StatementKind::Format(_) => {
                        formats.extend(statement.label.map(|label| Label(label.number)))
                    }
                    _ => {}
                }
                true
            });
            labels.retain(|label| !formats.contains(label));
        }
        labels.sort_unstable();
        labels.dedup();
        StatementKind::AssignedGoTo {
            variable: self.label_variable(name),
            labels,
        }
    }
}
