//! Typed expression to constant, with an optional trace of the steps.
//!
//! [`Folder::evaluate`] walks the tree. `rules` says how each intrinsic function folds, and `functions` does it.

mod budget;
mod constructor;
mod cost;
mod designator;
mod display;
mod element;
mod elemental;
mod failure;
mod functions;
mod implied_do;
mod limits;
mod log;
mod measure;
mod operation;
mod rules;
mod runs;
mod section;
mod simplify;

pub use budget::is_limit;
pub use display::{designator_text, display, source_text};
pub use failure::Failure;
pub use functions::model::type_inquiry;
pub use limits::{Limits, Need};
pub use rules::is_mathematical;

use crate::diagnostic::Diagnostic;
use crate::typed::{Expression, ExpressionKind, Program, VariableId};
use crate::value::{Arithmetic, Constant, Scalar, Type};
use budget::Allowance;
use failure::Outcome;
use operation::Operation;
use rules::Rule;
use rustc_hash::FxHashMap;

/// One operation of a fold, for `fexprc explain`.
#[derive(Clone, Debug)]
pub struct Step {
    /// The operation on its operands' values, as in `1.0 / 3.0`.
    pub operation: String,
    pub result: Constant,
    pub rounded: bool,
}

/// A trace stops growing here, as nobody reads so far.
const MOST_STEPS: usize = 10_000;

pub struct Folder<'a> {
    program: &'a Program,
    limits: &'a Limits,
    /// Underflow to zero, and what `simplify` left to run time.
    pub warnings: Vec<Diagnostic>,
    /// Set it to `Some` to record the steps. `evaluate` then looks inside folded nodes.
    pub trace: Option<Vec<Step>>,
    /// The value of each implied-do variable in scope, innermost last.
    pub indices: Vec<(VariableId, i128)>,
    /// Kept only for [`Folder::operations`].
    log: Option<Vec<log::Applied>>,
    /// Work done on the present expression.
    work: u64,
    allowance: Allowance,
    /// An implied-do variable that stands for many of its values at once.
    batch: Option<(VariableId, Constant)>,
    /// While an implied-do runs, the values of those nodes inside it that use no implied-do variable.
    invariants: Option<FxHashMap<*const Expression, Constant>>,
    /// The least position in `indices` that the node being evaluated has read.
    outermost_read: usize,
}

impl<'a> Folder<'a> {
    pub fn new(program: &'a Program, limits: &'a Limits) -> Self {
        Self {
            program,
            limits,
            warnings: Vec::new(),
            trace: None,
            indices: Vec::new(),
            log: None,
            work: 0,
            allowance: Allowance::new(limits, Need::Required),
            batch: None,
            invariants: None,
            outermost_read: usize::MAX,
        }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Outcome {
        self.work = 0;
        self.value(expression)
    }

    fn value(&mut self, node: &Expression) -> Outcome {
        match &node.kind {
            _ if self.invariants.is_none() => self.compute(node),
            ExpressionKind::Intrinsic(..) => self.compute_once(node),
            _ if node.rank() > 0 => self.compute_once(node),
            _ => self.compute(node),
        }
    }

    /// Keeps `[(sum(a) * i, i = 1, n)]` linear.
    fn compute_once(&mut self, node: &Expression) -> Outcome {
        let key = std::ptr::from_ref(node);
        if let Some(value) = self.invariants.as_ref().and_then(|known| known.get(&key)) {
            return Ok(value.clone());
        }
        let read_before = std::mem::replace(&mut self.outermost_read, usize::MAX);
        let result = self.compute(node);
        if self.outermost_read >= self.indices.len()
            && let (Ok(value), Some(known)) = (&result, &mut self.invariants)
        {
            known.insert(key, value.clone());
        }
        self.outermost_read = self.outermost_read.min(read_before);
        result
    }

    fn compute(&mut self, node: &Expression) -> Outcome {
        self.spend(node.span, cost::NODE)?;
        match &node.kind {
            // A value folded earlier may rest on an inquiry that only its folded operands could answer.
            ExpressionKind::Folded { value, original } if self.trace.is_some() => {
                Ok(self.value(original).unwrap_or_else(|_| value.clone()))
            }
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                Ok(value.clone())
            }
            _ if node.ty == Type::Error => Err(Failure::AlreadyReported),
            ExpressionKind::Designator(designator) => self.designator(node, designator),
            ExpressionKind::Parentheses(operand) => self.value(operand),
            ExpressionKind::Unary(operator, operand) => {
                let operands = [self.value(operand)?];
                self.elemental(node, Operation::Unary(*operator), &operands)
            }
            ExpressionKind::Binary(operator, left, right) => {
                let operands = [self.value(left)?, self.value(right)?];
                self.elemental(node, Operation::Binary(*operator), &operands)
            }
            ExpressionKind::Convert(operand) => {
                let operands = [self.value(operand)?];
                self.elemental(node, Operation::Convert, &operands)
            }
            ExpressionKind::ArrayConstructor { items, length } => {
                self.array_constructor(node, items, length.as_deref())
            }
            ExpressionKind::StructureConstructor(values) => {
                self.structure_constructor(node, values)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => match rules::rule(*intrinsic) {
                Rule::Elemental(element) => {
                    self.elemental_function(node, *intrinsic, element, arguments)
                }
                Rule::Inquiry(answer) => self.inquiry(node, *intrinsic, answer, arguments),
                Rule::Transformational(function) => {
                    self.transformational(node, *intrinsic, function, arguments)
                }
                Rule::RunTime => Err(Failure::NotConstant(node.span)),
            },
            ExpressionKind::Null => Ok(Constant::scalar(node.ty, Scalar::Null)),
            ExpressionKind::Call(_) | ExpressionKind::Procedure(_) => {
                Err(Failure::NotConstant(node.span))
            }
            ExpressionKind::Error => Err(Failure::AlreadyReported),
        }
    }

    /// The value of a scalar INTEGER expression.
    fn integer(&mut self, node: &Expression) -> Outcome<i128> {
        self.value(node)?
            .as_integer()
            .ok_or(Failure::AlreadyReported)
    }

    fn integer_or(&mut self, node: Option<&Expression>, default: i128) -> Outcome<i128> {
        node.map_or(Ok(default), |node| self.integer(node))
    }

    fn arithmetic(&self) -> Arithmetic {
        Arithmetic {
            watch_rounding: self.trace.is_some(),
            range_check: self.limits.range_check,
            ..Arithmetic::default()
        }
    }

    /// Adds a step to the trace, if one is kept.
    fn record(
        &mut self,
        result: &Constant,
        rounded: bool,
        operation: impl FnOnce(&Self) -> String,
    ) {
        if self
            .trace
            .as_ref()
            .is_some_and(|steps| steps.len() < MOST_STEPS)
        {
            let step = Step {
                operation: operation(self),
                result: result.clone(),
                rounded,
            };
            self.trace.get_or_insert_default().push(step);
        }
    }
}
