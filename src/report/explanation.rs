//! `explain`: how an expression groups, converts and folds, and why it is in its class.

use super::Report;
use super::listing::context;
use super::style::{
    Align, FAINT, HEADING, NOTICE, VALUE, columns, counted, indent, paint, printable, shorten, wrap,
};
use crate::fold::Step;
use crate::sema::{Class, Classification, Reason, Record};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Scalar;

const MOST_STEPS: usize = 60;

pub(super) fn section(title: &str, body: &str) -> String {
    format!("{}\n{}", paint(HEADING, title), indent(body))
}

impl Report<'_> {
    /// Leaves out the sections that would say nothing.
    pub fn explain(self, record: &Record) -> String {
        let expression = &record.expression;
        let tree = self.expression_tree(expression);
        let is_literal = tree.children.is_empty() && expression.value().is_some();
        let sections = [
            ("Grouping", self.grouping(expression)),
            ("Tree", (!is_literal).then(|| tree.to_text())),
            ("Folding", self.folding(expression)),
            (
                "Value",
                expression.value().map(|value| self.value(value, false)),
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
        self.titled(
            record.expression.span,
            &context(record),
            &self.explain(record),
        )
    }

    pub(super) fn titled(self, span: Span, context: &str, body: &str) -> String {
        let source = paint(HEADING, shorten(&self.source(span), 80));
        format!(
            "{}: {context}: {source}\n{}",
            self.place(span),
            indent(body)
        )
    }

    /// The source with parentheses around each operation that is an operand, if it has any such.
    fn grouping(self, expression: &Expression) -> Option<String> {
        let mut marks = Vec::new();
        mark_operands(expression, &mut marks);
        marks.sort_by_key(|&(offset, mark)| (offset, mark == '('));
        marks.retain(|(offset, _)| (expression.span.start..=expression.span.end).contains(offset));
        (!marks.is_empty()).then(|| self.marked_source(expression.span, &marks))
    }

    fn folding(self, expression: &Expression) -> Option<String> {
        let mut steps = Vec::new();
        self.trace(expression, &mut steps);
        // Such as the negation of a literal.
        steps.retain(|step| step.operation != self.brief(&step.result));
        let row = |Step {
                       operation,
                       result,
                       rounded,
                       ..
                   }: &Step| {
            let value = format!("= {}", paint(VALUE, self.brief(result)));
            vec![
                shorten(&printable(operation), 80),
                value,
                paint(NOTICE, if *rounded { "rounded" } else { "" }),
            ]
        };
        let mut rows = Vec::new();
        self.rounded_literals(expression, &mut rows);
        let count = rows.len() + steps.len();
        let rows: Vec<_> = rows
            .into_iter()
            .chain(steps.iter().map(row))
            .take(MOST_STEPS)
            .collect();
        let mut text = columns(&rows, Align::Left);
        if count > MOST_STEPS {
            text += &paint(
                FAINT,
                format!(
                    "… and {}",
                    counted((count - MOST_STEPS) as u64, "more step")
                ),
            );
        }
        (count > 0).then_some(text)
    }

    /// A row for each REAL literal that its kind cannot hold, with the value that stands for it.
    fn rounded_literals(self, expression: &Expression, rows: &mut Vec<Vec<String>>) {
        let expression = expression.unfolded();
        if let ExpressionKind::Constant(value) = &expression.kind
            && let Some(Scalar::Real(real)) = value.uniform()
        {
            let (literal, exact) = (self.source(expression.span), real.exact_decimal());
            if literal.starts_with(|it: char| it.is_ascii_digit() || it == '.')
                && digits(&literal) != digits(&exact)
            {
                let (significand, exponent) =
                    exact.split_at(exact.find('e').unwrap_or(exact.len()));
                let value = paint(VALUE, shorten(significand, 40) + exponent);
                rows.push(vec![
                    shorten(&literal, 80),
                    format!("= {value}"),
                    paint(NOTICE, "rounded"),
                ]);
            }
        }
        expression.for_each_operand(&mut |operand| self.rounded_literals(operand, rows));
    }

    /// Folds each largest part that has a value again, to record the steps.
    fn trace(self, expression: &Expression, steps: &mut Vec<Step>) {
        if expression.value().is_none() {
            return expression.for_each_operand(&mut |operand| self.trace(operand, steps));
        }
        let mut folder = self.folder();
        folder.trace = Some(Vec::new());
        if folder.evaluate(expression).is_ok() {
            steps.extend(folder.trace.into_iter().flatten());
        }
    }

    fn class(self, classification: &Classification) -> String {
        let mut text = String::from(match classification.class {
            Class::Initialization => "initialization expression: evaluated at compile time\n",
            Class::Specification => {
                "specification expression: can be evaluated once, on entry to a procedure\n"
            }
            Class::RunTime => "run-time expression\n",
        });
        let reasons = [
            ("an initialization", &classification.not_initialization),
            ("a specification", &classification.not_specification),
        ];
        // A constant that is no scalar INTEGER is no specification expression, but that is beside the point.
        for (class, reason) in reasons
            .into_iter()
            .filter(|_| classification.class != Class::Initialization)
        {
            text.extend(reason.as_ref().map(|reason| self.reason(class, reason)));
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
            .map(|line| paint(FAINT, line) + "\n")
            .collect();
        format!(
            "not {class} expression: {}{declared}{later}\n{}",
            printable(&reason.message),
            indent(&rule)
        )
    }
}

/// The significant digits of a decimal number.
fn digits(number: &str) -> String {
    let significand = number
        .chars()
        .take_while(|character| !character.is_alphabetic() && *character != '_');
    significand
        .filter(char::is_ascii_digit)
        .collect::<String>()
        .trim_matches('0')
        .to_owned()
}

/// The expression that the source shows, without what the compiler wrapped it in.
pub(super) fn as_written(expression: &Expression) -> &Expression {
    match &expression.unfolded().kind {
        ExpressionKind::Convert(operand) => as_written(operand),
        _ => expression.unfolded(),
    }
}

/// A defined operation is a call whose text ends with its last argument, not with a parenthesis after it.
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
