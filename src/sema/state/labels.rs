//! Statement labels: their definitions, and whether each reference may reach its label.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::statements::LABEL;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::survey::any_statement;
use crate::syntax::ast;
use crate::typed::Label;
use rustc_hash::{FxHashMap, FxHashSet};

/// What sort of statement has a label, or is wanted by a reference to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LabelUse {
    Branch,
    Format,
    /// ASSIGN takes both.
    Either,
}

/// A definition of a label, or a reference to one.
#[derive(Clone, Copy)]
struct Mention {
    label: ast::Label,
    sort: LabelUse,
    region: Option<usize>,
}

/// What may cross the border of a block of statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Border {
    /// Old programs branch into it, and it does no harm.
    Open,
    /// A branch into it would skip the start of a scope or of a masked assignment.
    Sealed,
    /// It lies in FORALL or DO CONCURRENT, which no branch may enter or leave.
    Concurrent,
}

/// A block of statements.
struct Region {
    outer: Option<usize>,
    border: Border,
}

#[derive(Default)]
pub struct Labels {
    defined: FxHashMap<u32, Mention>,
    references: Vec<Mention>,
    regions: Vec<Region>,
    current: Option<usize>,
}

impl Labels {
    pub fn open_region(&mut self, border: Border) {
        let outer = self.current.replace(self.regions.len());
        self.regions.push(Region { outer, border });
    }

    pub fn close_region(&mut self) {
        self.current = self.current.and_then(|region| self.regions[region].outer);
    }

    pub fn define(&mut self, reporter: &Reporter, label: ast::Label, sort: LabelUse) -> Label {
        let region = self.current;
        if let Some(earlier) = self.defined.insert(
            label.number,
            Mention {
                label,
                sort,
                region,
            },
        ) {
            let message = format!("the label {} is defined twice", label.number);
            let diagnostic = problem(&LABEL, label.span, message, "renumber one of the two");
            reporter.report(diagnostic.label(earlier.label.span, "first defined here"));
        }
        Label(label.number)
    }

    pub fn refer(&mut self, label: ast::Label, sort: LabelUse) -> Label {
        let region = self.current;
        self.references.push(Mention {
            label,
            sort,
            region,
        });
        Label(label.number)
    }

    pub fn branch_to(&mut self, label: ast::Label) -> Label {
        self.refer(label, LabelUse::Branch)
    }

    /// Comes after the last of the statements.
    pub fn check(&self, reporter: &Reporter, statements: &[ast::Statement]) {
        // A statement with a syntax error may have had any label, or been a FORMAT.
        let is_sound = !any_statement(statements, |kind| matches!(kind, ast::StatementKind::Error));
        for reference in &self.references {
            let ast::Label { number, span } = reference.label;
            let Some(definition) = self.defined.get(&number) else {
                if is_sound {
                    let message = format!("no statement has the label {number}");
                    reporter.error(
                        &LABEL,
                        span,
                        message,
                        "add the label, or correct this number",
                    );
                }
                continue;
            };
            match (reference.sort, definition.sort) {
                (LabelUse::Branch, LabelUse::Format) => {
                    let help = "branch to an executable statement";
                    reporter.report(fault(
                        reference,
                        definition,
                        "is that of a FORMAT statement",
                        help,
                    ));
                }
                (LabelUse::Format, LabelUse::Branch) if is_sound => {
                    let help = "give the label of a FORMAT statement";
                    reporter.report(fault(
                        reference,
                        definition,
                        "is not that of a FORMAT statement",
                        help,
                    ));
                }
                (LabelUse::Branch, _) if reference.region != definition.region => {
                    self.check_crossing(reporter, reference, definition)
                }
                _ => {}
            }
        }
    }

    fn check_crossing(&self, reporter: &Reporter, reference: &Mention, definition: &Mention) {
        let entered = self.borders_around(definition.region, reference.region);
        if !entered.is_empty() {
            let text = "is inside a construct that this statement is outside of";
            let diagnostic = fault(
                reference,
                definition,
                text,
                "branch to the construct's first statement",
            );
            return match entered.iter().all(|&border| border == Border::Open) {
                true => reporter.tolerate(diagnostic),
                false => reporter.report(diagnostic),
            };
        }
        let left = self.borders_around(reference.region, definition.region);
        let lands_within = definition
            .region
            .is_some_and(|region| self.regions[region].border == Border::Concurrent);
        if left.contains(&Border::Concurrent) && !lands_within {
            reporter.report(fault(
                reference,
                definition,
                "is outside this DO CONCURRENT",
                "use an ordinary DO loop",
            ));
        }
    }

    /// The borders that lie around one region, and not around another.
    fn borders_around(&self, inner: Option<usize>, other: Option<usize>) -> Vec<Border> {
        let outwards =
            |start| std::iter::successors(start, |&region: &usize| self.regions[region].outer);
        let shared: FxHashSet<usize> = outwards(other).collect();
        outwards(inner)
            .take_while(|region| !shared.contains(region))
            .map(|region| self.regions[region].border)
            .collect()
    }
}

fn fault(reference: &Mention, definition: &Mention, text: &str, help: &str) -> Diagnostic {
    let ast::Label { number, span } = reference.label;
    problem(&LABEL, span, format!("the label {number} {text}"), help)
        .label(definition.label.span, "defined here")
}
