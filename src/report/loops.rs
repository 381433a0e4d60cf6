//! `explain` on an array assignment, a WHERE or a FORALL: the loops and temporaries that
//! `scalarize` gives it.

use super::Report;
use super::explanation::section;
use super::style::{printable, wrap};
use crate::scalarize::{self, Fusion, forall_reads_target, fusion_of_where};
use crate::source::Span;
use crate::typed::{Expression, IndexSpace, Node, Statement, StatementKind, VariableId};

const BY_STATEMENT: &str =
    "Each mask is saved in a temporary, and each assignment has a loop nest of its own";

/// The loops of one statement, in words.
pub(super) struct LoopNest {
    pub span: Span,
    /// What sort of statement it is.
    pub context: &'static str,
    pub text: String,
}

impl Report<'_> {
    /// The loops of each such statement that has a `wanted` span, with the span that its title shows.
    pub fn loop_nests(self, wanted: &dyn Fn(Span) -> bool) -> Vec<(Span, String)> {
        let titled = |nest: LoopNest| {
            let body = section("Loop nest", &nest.text);
            (nest.span, self.titled(nest.span, nest.context, &body))
        };
        self.find_loop_nests(wanted)
            .into_iter()
            .map(titled)
            .collect()
    }

    pub(super) fn find_loop_nests(self, wanted: &dyn Fn(Span) -> bool) -> Vec<LoopNest> {
        let bodies = self
            .program
            .procedures
            .iter()
            .filter_map(|procedure| procedure.body.as_ref());
        let mut pending: Vec<_> = bodies.flat_map(|body| &body.statements).collect();
        let mut nests = Vec::new();
        while let Some(statement) = pending.pop() {
            let (span, context, text) = match &statement.kind {
                StatementKind::Assign { target, value }
                    if target.rank() > 0 && wanted(statement.span) =>
                {
                    let text = self.assignment_loops(target, value);
                    (target.span.to(value.span), "array assignment", text)
                }
                StatementKind::Where(branches) if touches(statement, wanted) => {
                    let fusion = fusion_of_where(self.program, branches);
                    (statement.span, "WHERE", wrap(&where_loops(fusion)))
                }
                StatementKind::Forall(space, body) if touches(statement, wanted) => {
                    let text = self.forall_loops(space, body, &[]);
                    (statement.span, "FORALL", text)
                }
                StatementKind::Where(_) | StatementKind::Forall(..) => continue,
                _ => {
                    pending.extend(inner_statements(statement));
                    continue;
                }
            };
            nests.push(LoopNest {
                span,
                context,
                text,
            });
        }
        nests
    }

    fn assignment_loops(self, target: &Expression, value: &Expression) -> String {
        let lines = scalarize::describe(self.program, &|span| self.source(span), target, value);
        lines.iter().map(|line| printable(line) + "\n").collect()
    }

    /// `outer` holds the indices of the FORALLs around this one.
    fn forall_loops(self, space: &IndexSpace, body: &[Statement], outer: &[VariableId]) -> String {
        let mut indices = outer.to_vec();
        indices.extend(space.indices.iter().map(|control| control.variable));
        let names: Vec<_> = indices
            .iter()
            .map(|index| self.program[*index].name.as_str())
            .collect();
        let names = names.join(", ");
        let is_listed =
            !outer.is_empty() || space.mask.is_some() && !scalarize::is_one_assignment(body);
        let mut text = wrap(&if is_listed {
            format!(
                "The active values of ({names}) are listed first. Each statement then runs \
                through the list."
            )
        } else {
            format!(
                "Each statement has a loop nest of its own over ({names}), the first index \
                innermost."
            )
        });
        // A mask that is not listed first is read again on every trip.
        let mask = space.mask.as_ref().filter(|_| !is_listed);
        for statement in body {
            let verdict = match &statement.kind {
                StatementKind::Assign { target, value } => {
                    self.forall_temporary(&indices, target, value, mask)
                }
                StatementKind::DefinedAssign(call)
                    if let [target, value] = call.values().collect::<Vec<_>>()[..] =>
                {
                    self.forall_temporary(&indices, target, value, mask)
                }
                StatementKind::PointerAssign { .. } => {
                    "All the new pointers are made before any is stored.".to_owned()
                }
                StatementKind::Where(_) => format!("{BY_STATEMENT}."),
                StatementKind::Forall(space, body) => self.forall_loops(space, body, &indices),
                _ => continue,
            };
            text += &section(&self.source(statement.span), &wrap(&verdict));
        }
        text
    }

    /// Says whether an assignment in a FORALL needs a temporary.
    fn forall_temporary(
        self,
        indices: &[VariableId],
        target: &Expression,
        value: &Expression,
        mask: Option<&Expression>,
    ) -> String {
        let reads: Vec<_> = std::iter::once(value).chain(mask).collect();
        let verdict = if forall_reads_target(self.program, indices, target, &reads) {
            "Its values wait in a temporary, since one trip may read what another assigns."
        } else {
            "No temporary across trips: none reads what another assigns."
        };
        verdict.to_owned()
    }
}

fn where_loops(fusion: Fusion) -> String {
    const SHARED: &str =
        "All its masks and assignments share one loop nest, with no temporary for a mask";
    match fusion {
        Fusion::BranchFree => format!(
            "{SHARED}. With optimization it has no branch: every value is \
            computed, and the masks select among them."
        ),
        Fusion::Branching => {
            format!("{SHARED}. It branches on the masks, since a value is costly or may trap.")
        }
        Fusion::Separate => format!(
            "{BY_STATEMENT}, since an element may depend on another that is assigned, a \
            procedure is called, or there are too many assignments to compare."
        ),
    }
}

fn inner_statements(statement: &Statement) -> Vec<&Statement> {
    let mut found = Vec::new();
    statement.for_each_part(&mut |part| {
        if let Node::Statement(inner) = part {
            found.push(inner);
        }
    });
    found
}

/// Whether a `wanted` span is that of the statement or of any part of it.
fn touches(statement: &Statement, wanted: &dyn Fn(Span) -> bool) -> bool {
    let mut found = wanted(statement.span);
    statement.for_each_part(&mut |part| match part {
        Node::Statement(inner) => found |= touches(inner, wanted),
        Node::Expression(expression) => found |= wanted(expression.span),
        Node::Variable(_) | Node::Call(_) => {}
    });
    found
}
