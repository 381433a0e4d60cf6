//! `--accuracy`: how many digits of each REAL and COMPLEX constant are right, and warnings where many are not.

mod known;
mod losses;
mod wording;

pub use wording::{Entry, json_field, summary};

use super::Report;
use crate::diagnostic::Diagnostic;
use crate::fold::exact::{Assessor, Definitions};
use crate::sema::{Analyzer, Record};
use crate::typed::{Expression, ExpressionKind, Role};
use crate::value::{Binary, Relation};
use losses::{Losses, Purpose};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Assessment {
    /// One for each initializer, or for the expression of `eval`.
    pub entries: Vec<Entry>,
    pub warnings: Vec<Diagnostic>,
}

impl Report<'_> {
    /// `earlier` are the diagnostics so far, which no warning is to repeat.
    pub fn accuracy(
        self,
        analyzer: &Analyzer,
        records: &[&Record],
        earlier: &[Diagnostic],
    ) -> Assessment {
        let definitions = definitions(analyzer);
        let literals = analyzer.written().literals();
        let limits = self.limits.renewed();
        let mut assessor = Assessor::new(self.program, &limits, &definitions, literals);
        let mut losses = Losses::new(self, earlier);
        let mut assessment = Assessment::default();
        for record in records {
            let expression = &record.expression;
            assessment
                .warnings
                .extend(known::short_copies(self, record, literals));
            if !is_listed(record) {
                for_each_constant_part(expression, Purpose::Value, &mut |part, purpose| {
                    if let Some(accuracy) = assessor.assess(part, None) {
                        losses.examine(&accuracy, part.span, None, purpose);
                    }
                });
                continue;
            }
            let declared = record.initializes.map(|id| &self.program[id].declared);
            if let Some(accuracy) = assessor.assess(expression, declared) {
                losses.examine(&accuracy, expression.span, record.entity, Purpose::Value);
                assessment.entries.push(Entry::new(self, record, accuracy));
            }
        }
        assessment.warnings.extend(losses.into_warnings());
        assessment
    }
}

/// Whether its figures are shown. Values in DATA and in executable statements only draw warnings.
fn is_listed(record: &Record) -> bool {
    matches!(
        record.context,
        "parameter" | "initializer" | "default initializer" | "expression"
    )
}

fn definitions(analyzer: &Analyzer) -> Definitions<'_> {
    let program = &analyzer.program;
    let mut definitions = Definitions::default();
    let mut defaults = FxHashMap::default();
    // A constant is recorded once its value is known, and so after all that it uses.
    for (order, record) in analyzer.records.iter().enumerate() {
        let expression = &record.expression;
        if let Some(id) = record.initializes
            && matches!(program[id].role, Role::Constant(_))
        {
            definitions.constants.insert(id, (order, expression));
        } else if record.context == "default initializer" {
            defaults.insert(expression.span.start, expression);
        }
    }
    let components = program.derived_types.iter().flat_map(|ty| &ty.components);
    let default_of = |name| {
        let written = analyzer.written().declaration(name)?.value.as_ref()?;
        Some((name, *defaults.get(&written.span.start)?))
    };
    definitions.defaults = components.filter_map(|it| default_of(it.span)).collect();
    definitions
}

/// Visits each largest part that has a value, such as `2*pi` in `2*pi*r`.
fn for_each_constant_part(
    expression: &Expression,
    purpose: Purpose,
    visit: &mut dyn FnMut(&Expression, Purpose),
) {
    let purpose = match &expression.kind {
        ExpressionKind::Folded { .. } => return visit(expression, purpose),
        ExpressionKind::Binary(Binary::Compare(Relation::Equal | Relation::NotEqual), ..) => {
            purpose
        }
        ExpressionKind::Binary(Binary::Compare(_), ..) => Purpose::Tolerance,
        _ => purpose,
    };
    expression.for_each_operand(&mut |operand| for_each_constant_part(operand, purpose, visit));
}
