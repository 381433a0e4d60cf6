//! `explain`: how an expression groups, converts and folds, and why it is in its class.

use super::Report;
use super::fold_steps::FoldStep;
use super::listing::context;
use super::style::{
    Align, FAINT, HEADING, NOTICE, VALUE, columns, counted, indent, printable, shorten, styled,
    wrap,
};
use super::value::Detail;
use crate::sema::{Class, Classification, Reason, Record};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind};

const MOST_STEPS: usize = 60;

pub(super) fn section(title: &str, body: &str) -> String {
    format!("{}\n{}", styled(HEADING, title), indent(body))
}

impl Report<'_> {
    /// Leaves out the sections that would say nothing.
    pub fn explain(self, record: &Record) -> String {
        let expression = &record.expression;
        let tree = self.expression_tree(expression);
        let is_literal = tree.children.is_empty() && expression.value().is_some();
        let value = expression.value();
        let sections = [
            ("Grouping", self.grouping(expression)),
            ("Tree", (!is_literal).then(|| tree.to_text())),
            ("Folding", self.folding(expression)),
            (
                "Value",
                value.map(|value| self.value(value, Detail::Abridged)),
            ),
            ("Class", Some(self.class(&record.classification))),
        ];
        sections
            .iter()
            .filter_map(|(title, body)| Some(section(title, body.as_ref()?)))
            .collect()
    }

    /// The same under a line that says where the expression stands.
    pub fn explain_in_place(self, record: &Record) -> String {
        let body = self.explain(record);
        self.titled(record.expression.span, &context(record), &body)
    }

    pub(super) fn titled(self, span: Span, context: &str, body: &str) -> String {
        let source = styled(HEADING, shorten(&self.source(span), 80));
        let place = self.place(span);
        format!("{place}: {context}: {source}\n{}", indent(body))
    }

    /// The source with parentheses around each operation that is an operand, if it has any such.
    fn grouping(self, expression: &Expression) -> Option<String> {
        let mut marks = Vec::new();
        mark_operands(expression, &mut marks);
        marks.retain(|(offset, _)| (expression.span.start..=expression.span.end).contains(offset));
        (!marks.is_empty()).then(|| self.with_parentheses(expression.span, marks))
    }

    pub(super) fn with_parentheses(self, span: Span, mut marks: Vec<(u32, char)>) -> String {
        // At one offset, a closing parenthesis comes before an opening one.
        marks.sort_by_key(|&(offset, mark)| (offset, mark == '('));
        self.marked_source(span, &marks)
    }

    fn folding(self, expression: &Expression) -> Option<String> {
        let steps = self.fold_steps(expression);
        let rows: Vec<_> = steps.iter().take(MOST_STEPS).map(step_row).collect();
        let mut text = columns(&rows, Align::Left);
        if steps.len() > MOST_STEPS {
            let rest = counted((steps.len() - MOST_STEPS) as u64, "more step");
            text += &styled(FAINT, format!("… and {rest}"));
        }
        (!steps.is_empty()).then_some(text)
    }

    fn class(self, classification: &Classification) -> String {
        let mut text = format!("{}\n", class_meaning(classification.class));
        for (class, reason) in reasons(classification) {
            text += &self.reason(class, reason);
        }
        text
    }

    fn reason(self, class: &str, reason: &Reason) -> String {
        let declaration = reason
            .declaration
            .map(|span| self.place(span))
            .filter(|place| !place.is_empty());
        let declared = declaration.map_or(String::new(), |place| format!(", declared at {place}"));
        let later = if reason.allowed_later {
            " (Fortran 2018 allows it)"
        } else {
            ""
        };
        let rule: String = wrap(reason.rule)
            .lines()
            .map(|line| styled(FAINT, line) + "\n")
            .collect();
        format!(
            "not {class} expression: {}{declared}{later}\n{}",
            printable(&reason.message),
            indent(&rule)
        )
    }
}

pub(super) fn class_meaning(class: Class) -> &'static str {
    match class {
        Class::Initialization => "initialization expression: evaluated at compile time",
        Class::Specification => {
            "specification expression: can be evaluated once, on entry to a procedure"
        }
        Class::RunTime => "run-time expression",
    }
}

/// Each narrower class that an expression is not in, with the reason.
pub(super) fn reasons(
    classification: &Classification,
) -> impl Iterator<Item = (&'static str, &Reason)> {
    let verdicts = [
        ("an initialization", &classification.not_initialization),
        ("a specification", &classification.not_specification),
    ];
    verdicts
        .into_iter()
        // That a REAL constant is no specification expression would be beside the point.
        .filter(|_| classification.class != Class::Initialization)
        .filter_map(|(class, reason)| Some((class, reason.as_ref()?)))
}

fn step_row(step: &FoldStep) -> Vec<String> {
    vec![
        step.operation.clone(),
        format!("= {}", styled(VALUE, &step.result)),
        styled(NOTICE, if step.rounded { "rounded" } else { "" }),
    ]
}

/// The expression that the source shows, without what the compiler wrapped it in.
pub(super) fn as_written(expression: &Expression) -> &Expression {
    match &expression.unfolded().kind {
        ExpressionKind::Convert(operand) => as_written(operand),
        _ => expression.unfolded(),
    }
}

/// `a .plus. b` has become a call. Unlike `plus(a, b)`, its text ends with its last argument.
fn is_operation(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Unary(..) | ExpressionKind::Binary(..) => true,
        ExpressionKind::Call(call) => call
            .values()
            .last()
            .is_some_and(|last| last.span.end == expression.span.end),
        _ => false,
    }
}

/// Adds the offsets of a parenthesis on each side of every operation within another.
fn mark_operands(expression: &Expression, marks: &mut Vec<(u32, char)>) {
    let expression = as_written(expression);
    expression.for_each_operand(&mut |operand| {
        let operand = as_written(operand);
        if is_operation(expression) && is_operation(operand) {
            marks.extend([(operand.span.start, '('), (operand.span.end, ')')]);
        }
        mark_operands(operand, marks);
    });
}
