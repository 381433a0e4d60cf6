//! What the page tells of a node: its facts, the steps of its fold, and its loops.

use super::nodes::{Node, Nodes, Place, Subject};
use crate::codegen::Origin;
use crate::report::Report;
use crate::report::bits::hexadecimal;
use crate::report::facts::{Facts, Inspector};
use crate::report::fold_steps::FoldStep;
use crate::report::listing::class_name;
use crate::report::style::{plain, words};
use crate::typed::Expression;
use crate::value::{Constant, Scalar};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

/// The facts of a part take time in proportion to its size, and a sum of n terms has n large parts. So of those larger
/// than this, only a whole expression gets its facts.
const LARGEST_PART: usize = 500;
/// The most work to spend on folding one expression again, for its steps.
const MOST_WORK: u64 = 100_000;
const MOST_STEPS: usize = 200;

/// Holds each value once, since most nodes have the same facts as many others.
#[derive(Default)]
struct Table {
    values: Vec<Value>,
    positions: FxHashMap<String, usize>,
}

impl Table {
    fn add(&mut self, value: Value) -> usize {
        *self.positions.entry(value.to_string()).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

struct Describer<'a> {
    inspector: Inspector<'a>,
    nodes: &'a Nodes<'a>,
    facts: Table,
    objections: Table,
}

/// The nodes, with the tables that they refer to and their folds.
pub fn describe<'a>(inspector: Inspector<'a>, nodes: &'a Nodes<'a>) -> Value {
    let mut describer = Describer {
        inspector,
        nodes,
        facts: Table::default(),
        objections: Table::default(),
    };
    let mut described = Vec::new();
    let mut folds = Map::new();
    for (id, node) in nodes.iter().enumerate() {
        let facts = describer.facts(node);
        described.push(json!([words(node.kind), node.parent, facts]));
        folds.extend(describer.fold(node).map(|fold| (id.to_string(), fold)));
    }
    json!({
        "nodes": described,
        "facts": describer.facts.values,
        "objections": describer.objections.values,
        "folds": folds,
    })
}

/// The loop nest of each array assignment, WHERE and FORALL, by the node of its statement.
pub fn loops(report: Report, nodes: &Nodes) -> Value {
    let mut loops = Map::new();
    for nest in report.find_loop_nests(&|_| true) {
        if let Some(statement) = nodes.of(Origin::Statement(nest.span)) {
            let described = json!({ "context": nest.context, "text": plain(&nest.text) });
            loops.insert(statement.to_string(), described);
        }
    }
    loops.into()
}

impl Describer<'_> {
    /// Gives their position in the table.
    fn facts(&mut self, node: &Node) -> Option<usize> {
        let facts = match node.subject {
            Subject::None => return None,
            Subject::Variable(id) => self.inspector.facts_of_variable(id),
            Subject::Part { size, place, .. } if size > LARGEST_PART && place != Place::Whole => {
                return None;
            }
            Subject::Part { ref part, .. } => self.inspector.facts(part),
        };
        let described = self.facts_to_json(&facts);
        Some(self.facts.add(described))
    }

    fn facts_to_json(&mut self, facts: &Facts) -> Value {
        let mut objections = Vec::new();
        for objection in &facts.objections {
            let described = json!({ "text": objection.text, "rule": objection.rule });
            objections.push(self.objections.add(described));
        }
        let value = facts.value.as_ref();
        json!({
            "type": facts.type_name,
            "shape": facts.shape,
            "class": facts.class.map(class_name),
            "meaning": facts.class_text(),
            "objections": objections,
            "value": value.map(|value| self.inspector.report.brief(value)),
            "bits": value.map(|value| self.bits(value)),
        })
    }

    /// The fields of a scalar REAL, which the page labels, or else the text of `eval --bits`.
    fn bits(&self, value: &Constant) -> Value {
        match value.uniform() {
            Some(Scalar::Real(real)) if value.rank() == 0 => {
                let binary = |(bits, width)| format!("{bits:0width$b}", width = width as usize);
                json!({
                    "hexadecimal": hexadecimal(real.bits, real.kind),
                    "fields": real.bit_fields().map(binary),
                    "exact": real.exact_decimal(),
                })
            }
            _ => json!({ "text": self.inspector.bits(value) }),
        }
    }

    /// The steps of a largest part that has a value, if it took any.
    fn fold(&self, node: &Node) -> Option<Value> {
        let Subject::Part { part, place, .. } = &node.subject else {
            return None;
        };
        if *place == Place::InsideFold || part.expression.value().is_none() {
            return None;
        }
        let steps = self.steps(part.expression);
        let shown = steps.iter().take(MOST_STEPS);
        let shown: Vec<_> = shown.map(|step| self.step_to_json(step)).collect();
        let omitted = steps.len() - shown.len();
        (!steps.is_empty()).then(|| json!({ "steps": shown, "omitted": omitted }))
    }

    fn steps(&self, expression: &Expression) -> Vec<FoldStep> {
        let mut limits = self.inspector.report.limits.renewed();
        limits.work = MOST_WORK;
        let report = Report {
            limits: &limits,
            ..self.inspector.report
        };
        report.fold_steps(expression)
    }

    fn step_to_json(&self, step: &FoldStep) -> Value {
        let origin = match step.is_conversion {
            true => Origin::Conversion(step.span),
            false => Origin::Expression(step.span),
        };
        json!({
            "node": self.nodes.of(origin),
            "operation": step.operation,
            "result": step.result,
            "rounded": step.rounded,
        })
    }
}
