//! `explain` on an array assignment, a WHERE or a FORALL: its loops and temporaries, as `scalarize` decides them.

use super::Report;
use super::explanation::section;
use super::style::{printable, wrap};
use crate::scalarize::{self, Fusion, forall_reads_target, fusion_of_where};
use crate::source::Span;
use crate::typed::{Expression, IndexSpace, Node, Statement, StatementKind, VariableId};

const BY_STATEMENT: &str =
    "Each mask is saved in a temporary, and each assignment has a loop nest of its own";

impl Report<'_> {
    /// The loops of each such statement that has a `wanted` span, with the span that its title shows.
    pub fn loop_nests(self, wanted: &dyn Fn(Span) -> bool) -> Vec<(Span, String)> {
        let bodies = self
            .program
            .procedures
            .iter()
            .filter_map(|procedure| procedure.body.as_ref());
        let mut pending: Vec<_> = bodies.flat_map(|body| &body.statements).collect();
        let mut nests = Vec::new();
        while let Some(statement) = pending.pop() {
            let mut add = |span: Span, context, text: String| {
                nests.push((
                    span,
                    self.titled(span, context, &section("Loop nest", &text)),
                ));
            };
            match &statement.kind {
                StatementKind::Assign { target, value }
                    if target.rank() > 0 && wanted(statement.span) =>
                {
                    let lines =
                        scalarize::describe(self.program, &|span| self.source(span), target, value);
                    let text = lines.iter().map(|line| printable(line) + "\n").collect();
                    add(target.span.to(value.span), "array assignment", text);
                }
                StatementKind::Where(branches) if touches(statement, wanted) => {
                    add(
                        statement.span,
                        "WHERE",
                        wrap(&where_loops(fusion_of_where(self.program, branches))),
                    );
                }
                StatementKind::Forall(space, body) if touches(statement, wanted) => {
                    add(
                        statement.span,
                        "FORALL",
                        self.forall_loops(space, body, &[]),
                    );
                }
                StatementKind::Where(_) | StatementKind::Forall(..) => {}
                _ => pending.extend(inner_statements(statement)),
            }
        }
        nests
    }

    fn forall_loops(self, space: &IndexSpace, body: &[Statement], outer: &[VariableId]) -> String {
        let indices: Vec<_> = outer
            .iter()
            .copied()
            .chain(space.indices.iter().map(|it| it.variable))
            .collect();
        let names: Vec<_> = indices
            .iter()
            .map(|index| self.program[*index].name.as_str())
            .collect();
        let is_listed =
            !outer.is_empty() || space.mask.is_some() && !scalarize::is_one_assignment(body);
        let mut text = wrap(&match (is_listed, names.join(", ")) {
            (true, names) => {
                format!(
                    "The active values of ({names}) are listed first. Each statement then runs through the list."
                )
            }
            (false, names) => {
                format!(
                    "Each statement has a loop nest of its own over ({names}), the first index innermost."
                )
            }
        });
        let mask = space.mask.as_ref().filter(|_| !is_listed);
        for statement in body {
            let verdict = |target: &Expression, value| {
                let reads: Vec<_> = std::iter::once(value).chain(mask).collect();
                match forall_reads_target(self.program, &indices, target, &reads) {
                    true => {
                        "Its values wait in a temporary, since one trip may read what another assigns."
                    }
                    false => "No temporary across trips: none reads what another assigns.",
                }
            };
            let verdict = match &statement.kind {
                StatementKind::Assign { target, value } => verdict(target, value).to_owned(),
                StatementKind::DefinedAssign(call)
                    if let [target, value] = call.values().collect::<Vec<_>>()[..] =>
                {
                    verdict(target, value).to_owned()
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
}

fn where_loops(fusion: Fusion) -> String {
    const SHARED: &str =
        "All its masks and assignments share one loop nest, with no temporary for a mask";
    match fusion {
        Fusion::BranchFree => format!(
            "{SHARED}. With optimization it has no branch: every value is computed, and the masks select among them."
        ),
        Fusion::Branching => {
            format!("{SHARED}. It branches on the masks, since a value is costly or may trap.")
        }
        Fusion::Separate => format!(
            "{BY_STATEMENT}, since an element may depend on another that is assigned, a procedure is called, or there \
             are too many assignments to compare."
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

fn touches(statement: &Statement, wanted: &dyn Fn(Span) -> bool) -> bool {
    let mut found = wanted(statement.span);
    statement.for_each_part(&mut |part| match part {
        Node::Statement(inner) => found |= touches(inner, wanted),
        Node::Expression(expression) => found |= wanted(expression.span),
        Node::Variable(_) | Node::Call(_) => {}
    });
    found
}
