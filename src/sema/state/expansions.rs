//! Limits on what later stages expand in place. A few lines that each use the one before twice would never end.

use crate::diagnostic::codes::syntax::SOURCE_LIMIT;
use crate::sema::context::Context;
use crate::sema::queries::each_part;
use crate::sema::reporter::Reporter;
use crate::source::Name;
use crate::syntax::ast;
use crate::typed::{Component, Expression, ExpressionKind, Procedure, ProcedureId, Program};
use crate::value::{DerivedId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

const MOST_PARTS: u64 = 1_000_000;

/// How many parts each definition has when those that it uses are written out.
#[derive(Default)]
pub struct Expansions {
    types: FxHashMap<DerivedId, u64>,
    statement_functions: FxHashMap<ProcedureId, u64>,
}

impl Expansions {
    /// Default initialization and I/O visit every component that lies within a value.
    pub fn add_type(&mut self, program: &Program, reporter: &Reporter, id: DerivedId) {
        let within = |component: &Component| match component.declared.ty {
            Type::Derived(inner) if !component.declared.is_indirect() => {
                self.types.get(&inner).copied().unwrap_or(0)
            }
            _ => 0,
        };
        let parts: Vec<_> = program[id].components.iter().map(within).collect();
        if is_first_over_limit(&parts) {
            let message = over_limit("components", program[id].name);
            reporter.error(
                &SOURCE_LIMIT,
                program[id].span,
                message,
                "make some components ALLOCATABLE",
            );
        }
        self.types.insert(id, total(&parts));
    }

    /// Each reference to a statement function is replaced by its value.
    pub fn add_statement_function(
        &mut self,
        program: &Program,
        reporter: &Reporter,
        id: ProcedureId,
        value: &Expression,
    ) {
        let mut parts = Vec::new();
        each_part(value, &mut |part| {
            let inner = match &part.kind {
                ExpressionKind::Call(call) => self.statement_functions.get(&call.procedure()),
                _ => None,
            };
            parts.push(inner.copied().unwrap_or(0));
        });
        if is_first_over_limit(&parts) {
            let message = over_limit("operations", program[id].name);
            reporter.error(
                &SOURCE_LIMIT,
                program[id].span,
                message,
                "write it as an internal function",
            );
        }
        self.statement_functions.insert(id, total(&parts));
    }
}

/// Each ENTRY passes on the dummies of all the others. `headings` starts with the procedure's own.
pub fn limit_entries(context: Context, headings: &[(ProcedureId, &ast::Heading)]) {
    let [(id, _), entries @ ..] = headings else {
        return;
    };
    if entries.is_empty() {
        return;
    }
    let dummies = headings
        .iter()
        .flat_map(|(_, heading)| heading.dummies.iter().flatten());
    let distinct: FxHashSet<_> = dummies.map(|dummy| dummy.name).collect();
    if (entries.len() * distinct.len()) as u64 > MOST_PARTS {
        let Procedure { name, span, .. } = context.program[*id];
        let message = format!(
            "the ENTRY statements of `{name}` times their dummies pass the limit of {MOST_PARTS}"
        );
        context
            .reporter
            .error(&SOURCE_LIMIT, span, message, "write separate procedures");
    }
}

/// Counts each part, and those within it.
fn total(within: &[u64]) -> u64 {
    within.iter().fold(within.len() as u64, |total, &inner| {
        total.saturating_add(inner)
    })
}

/// What uses a definition that is over the limit is over it too, and needs no error of its own.
fn is_first_over_limit(within: &[u64]) -> bool {
    total(within) > MOST_PARTS && within.iter().all(|&inner| inner <= MOST_PARTS)
}

fn over_limit(parts: &str, name: Name) -> String {
    format!("with those nested in them, the {parts} of `{name}` pass the limit of {MOST_PARTS}")
}
