//! Bounds on what later stages expand in place. A few lines that each use the one before twice would never end.

use super::prelude::*;
use crate::diagnostic::codes::syntax::SOURCE_LIMIT;

const MOST_PARTS: u64 = 1_000_000;

/// How many parts each definition has when those that it uses are written out.
#[derive(Default)]
pub(super) struct Expansions {
    types: FxHashMap<DerivedId, u64>,
    statement_functions: FxHashMap<ProcedureId, u64>,
}

impl Analysis<'_> {
    /// Default initialization and I/O visit every component that lies within a value.
    pub fn limit_components(&mut self, id: DerivedId) {
        let within = |component: &Component| match component.declared.ty {
            Type::Derived(inner) if !component.declared.is_indirect() => {
                self.tables.expansions.types.get(&inner)
            }
            _ => None,
        };
        let parts = self.program[id]
            .components
            .iter()
            .map(|it| within(it).copied().unwrap_or(0))
            .collect();
        let (name, span) = (self.program[id].name, self.program[id].span);
        let total = self.total(
            parts,
            name,
            span,
            "components",
            "make some components ALLOCATABLE",
        );
        self.tables.expansions.types.insert(id, total);
    }

    /// Each reference to a statement function is replaced by its value.
    pub fn limit_statement_function(&mut self, id: ProcedureId, value: &Expression) {
        let mut parts = Vec::new();
        value.contains(&mut |part| {
            let inner = match &part.kind {
                ExpressionKind::Call(call) => self
                    .tables
                    .expansions
                    .statement_functions
                    .get(&call.procedure()),
                _ => None,
            };
            parts.push(inner.copied().unwrap_or(0));
            false
        });
        let (name, span) = (self.program[id].name, self.program[id].span);
        let total = self.total(
            parts,
            name,
            span,
            "operations",
            "write it as an internal function",
        );
        self.tables.expansions.statement_functions.insert(id, total);
    }

    /// Each ENTRY passes on the dummies of all the others.
    pub fn limit_entries(&mut self, id: ProcedureId, headings: &[(&ast::Heading, ProcedureId)]) {
        let [_, entries @ ..] = headings else { return };
        let dummies = headings
            .iter()
            .flat_map(|(heading, _)| heading.dummies.iter().flatten());
        let count = if entries.is_empty() {
            0
        } else {
            dummies
                .map(|dummy| dummy.name)
                .collect::<FxHashSet<_>>()
                .len()
        };
        if (entries.len() * count) as u64 > MOST_PARTS {
            let Procedure { name, span, .. } = self.program[id];
            let message = format!(
                "the ENTRY statements of `{name}` times their dummies pass the limit of {MOST_PARTS}"
            );
            self.error(&SOURCE_LIMIT, span, message, "write separate procedures");
        }
    }

    /// Counts each part and those within it, and reports only the first definition that passes the limit.
    fn total(&mut self, within: Vec<u64>, name: Name, span: Span, what: &str, help: &str) -> u64 {
        let total = within.iter().fold(within.len() as u64, |total, &inner| {
            total.saturating_add(inner)
        });
        if total > MOST_PARTS && within.iter().all(|&inner| inner <= MOST_PARTS) {
            let message = format!(
                "with those nested in them, the {what} of `{name}` pass the limit of {MOST_PARTS}"
            );
            self.error(&SOURCE_LIMIT, span, message, help);
        }
        total
    }
}
