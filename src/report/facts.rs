//! The facts of any subexpression or name: what the page and an editor show when it is pointed at.
//!
//! Nothing is decided here. The class comes from `sema` and the value from `fold`.

use super::Report;
use super::explanation::{class_meaning, reasons};
use super::style::{plain, printable};
use super::value::Detail;
use crate::fold::Folder;
use crate::sema::{Analyzer, Class, Classification, Reason, Surroundings};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Item, Node, Role, Statement, VariableId};
use crate::value::Constant;
use rustc_hash::FxHashSet;

/// The most work to spend on the value of a part that the compiler kept no value for.
const MOST_WORK: u64 = 100_000;

/// All its text is plain, without a terminal's colours.
#[derive(Clone, Debug)]
pub struct Facts {
    pub span: Span,
    /// As in `REAL(8)`.
    pub type_name: String,
    /// `scalar`, or as in `[3, :]`.
    pub shape: String,
    /// `None` for a variable's name in its declaration, which is no expression.
    pub class: Option<Class>,
    /// Why it is in no narrower class.
    pub objections: Vec<Objection>,
    pub value: Option<Constant>,
    /// The type that its context converts it to.
    pub converted_to: Option<String>,
}

/// Why an expression is not in some class.
#[derive(Clone, Debug)]
pub struct Objection {
    /// As in "not an initialization expression: `n` is a dummy argument".
    pub text: String,
    pub rule: &'static str,
}

impl Facts {
    /// As in "initialization expression: evaluated at compile time".
    pub fn class_text(&self) -> Option<&'static str> {
        self.class.map(class_meaning)
    }
}

/// A node of the typed tree, with what is needed to classify it.
#[derive(Clone)]
pub struct Subexpression<'a> {
    pub expression: &'a Expression,
    surroundings: Surroundings,
}

impl<'a> Subexpression<'a> {
    /// Those directly inside this one, even if it is folded.
    pub fn operands(&self) -> Vec<Self> {
        let written = self.expression.unfolded();
        let mut operands = Vec::new();
        if let ExpressionKind::ArrayConstructor { items, length } = &written.kind {
            operands.extend(length.iter().map(|length| self.beside(length)));
            self.add_items(items, &mut operands);
        } else {
            written.for_each_operand(&mut |operand| operands.push(self.beside(operand)));
        }
        operands
    }

    fn add_items(&self, items: &'a [Item], operands: &mut Vec<Self>) {
        for item in items {
            match item {
                Item::Value(value) => operands.push(self.beside(value)),
                Item::ImpliedDo(control, items) => {
                    control.for_each_operand(&mut |limit| operands.push(self.beside(limit)));
                    let inner = Self {
                        expression: self.expression,
                        surroundings: self.surroundings.within_implied_do(control.variable),
                    };
                    inner.add_items(items, operands);
                }
            }
        }
    }

    fn beside(&self, expression: &'a Expression) -> Self {
        Self {
            expression,
            surroundings: self.surroundings.clone(),
        }
    }

    /// Whether the compiler put this conversion around what was written.
    pub fn is_conversion(&self) -> bool {
        matches!(self.expression.unfolded().kind, ExpressionKind::Convert(_))
    }
}

/// Answers questions about an analysis that kept its records.
#[derive(Clone, Copy)]
pub struct Inspector<'a> {
    pub report: Report<'a>,
    pub analyzer: &'a Analyzer,
}

impl<'a> Inspector<'a> {
    /// Every expression that is no part of another, once, by place.
    pub fn whole_expressions(self) -> Vec<Subexpression<'a>> {
        let mut wholes = Vec::new();
        for record in &self.analyzer.records {
            wholes.extend(self.placed(&record.expression, record.expression.span));
        }
        // The target of an assignment has no record.
        let procedures = self.report.program.procedures.iter();
        for body in procedures.filter_map(|procedure| procedure.body.as_ref()) {
            for statement in &body.statements {
                self.add_expressions(statement, &mut wholes);
            }
        }
        let mut seen = FxHashSet::default();
        wholes.retain(|whole| seen.insert(whole.expression.span));
        wholes.sort_by_key(|whole| whole.expression.span);
        wholes
    }

    fn add_expressions(self, statement: &'a Statement, wholes: &mut Vec<Subexpression<'a>>) {
        statement.for_each_part(&mut |part| match part {
            Node::Expression(expression) => wholes.extend(self.placed(expression, statement.span)),
            Node::Statement(inner) => self.add_expressions(inner, wholes),
            Node::Variable(_) | Node::Call(_) => {}
        });
    }

    fn placed(self, expression: &'a Expression, place: Span) -> Option<Subexpression<'a>> {
        Some(Subexpression {
            expression,
            surroundings: self.analyzer.surroundings(place)?,
        })
    }

    /// The smallest expression that holds the byte at an offset, with any conversions around it.
    pub fn subexpression_at(self, offset: u32) -> Option<Subexpression<'a>> {
        let mut pending = self.whole_expressions();
        let mut smallest: Option<Subexpression> = None;
        while let Some(part) = pending.pop() {
            if !holds(part.expression.span, offset) {
                continue;
            }
            pending.extend(part.operands());
            // What has its parent's span was not written, such as a component's default value.
            if smallest.as_ref().is_none_or(|it| width(&part) < width(it)) {
                smallest = Some(part);
            }
        }
        smallest
    }

    /// Looks through conversions: for the `n` of `x + n`, these are the facts of an INTEGER.
    pub fn facts_as_written(self, part: &Subexpression<'a>) -> Facts {
        match part.operands().first() {
            Some(operand) if part.is_conversion() => Facts {
                converted_to: Some(self.type_name(part.expression)),
                ..self.facts_as_written(operand)
            },
            _ => self.facts(part),
        }
    }

    pub fn facts(self, part: &Subexpression) -> Facts {
        let expression = part.expression;
        let classification = self.analyzer.classify(expression, &part.surroundings);
        Facts {
            span: expression.span,
            type_name: self.type_name(expression),
            shape: expression.shape.to_string(),
            class: Some(classification.class),
            objections: objections(&classification),
            value: self.value(expression),
            converted_to: None,
        }
    }

    /// The facts of a variable or a named constant, as its declaration gives them.
    pub fn facts_of_variable(self, id: VariableId) -> Facts {
        let variable = &self.report.program[id];
        let declared = &variable.declared;
        let value = match &variable.role {
            Role::Constant(value) => Some(value.clone()),
            _ => None,
        };
        Facts {
            span: variable.span,
            type_name: self
                .report
                .type_text(declared.ty, declared.constant_length()),
            shape: match declared.is_assumed_rank() {
                true => "any rank".to_owned(),
                false => declared.shape().to_string(),
            },
            class: value.as_ref().map(|_| Class::Initialization),
            objections: Vec::new(),
            value,
            converted_to: None,
        }
    }

    /// The rows of `eval --bits`, without their indentation. Empty for a value that has no bits.
    pub fn bits(self, value: &Constant) -> String {
        let rows = plain(&self.report.bits(value, Detail::Abridged));
        let rows: Vec<_> = rows.lines().map(str::trim).collect();
        rows.join("\n")
    }

    fn type_name(self, expression: &Expression) -> String {
        self.report.type_text(expression.ty, expression.length)
    }

    /// Only the largest folded part keeps its value, so the others are folded again.
    fn value(self, expression: &Expression) -> Option<Constant> {
        if let Some(value) = expression.value() {
            return Some(value.clone());
        }
        // However often this is asked, it must not use up the work that the compilation may do.
        let limits = self.report.limits.renewed();
        let mut folder = Folder::new(self.report.program, &limits);
        folder.spend_at_most(MOST_WORK);
        folder.evaluate(expression).ok()
    }
}

fn objections(classification: &Classification) -> Vec<Objection> {
    let objection = |(class, reason): (&str, &Reason)| {
        let later = match reason.allowed_later {
            true => " (Fortran 2018 allows it)",
            false => "",
        };
        let message = printable(&reason.message);
        Objection {
            text: format!("not {class} expression: {message}{later}"),
            rule: reason.rule,
        }
    };
    reasons(classification).map(objection).collect()
}

fn holds(span: Span, offset: u32) -> bool {
    (span.start..span.end).contains(&offset)
}

fn width(part: &Subexpression) -> u32 {
    let span = part.expression.span;
    span.end - span.start
}
