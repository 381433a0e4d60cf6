//! The state of a fold.

use super::budget::Budget;
use super::interpreter::Machine;
use super::invariants::Invariants;
use super::limits::{Limits, Need};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::CONSTANT_TOO_LARGE;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Program, VariableId};
use crate::value::{Arithmetic, Constant};

/// A trace stops growing here, as nobody reads so far.
const MOST_STEPS: usize = 10_000;

pub struct Folder<'a> {
    pub(super) program: &'a Program,
    pub(super) limits: &'a Limits,
    pub(super) budget: Budget<'a>,
    /// Underflow to zero, and what `simplify` left to run time.
    pub warnings: Vec<Diagnostic>,
    /// Set it to `Some` to record the steps. `evaluate` then looks inside folded nodes.
    pub trace: Option<Vec<Step>>,
    /// Kept only for [`Folder::operations`].
    pub(super) log: Option<Vec<Applied>>,
    /// The value of each implied-do variable in scope, innermost last.
    pub indices: Vec<(VariableId, i128)>,
    /// An implied-do variable that stands for an array of its values, so that many trips are folded at once.
    pub(super) batch: Option<(VariableId, Constant)>,
    pub(super) invariants: Invariants,
    /// See [`Folder::running_functions`].
    pub(super) runs_functions: bool,
    pub(super) machine: Machine,
}

/// One operation of a fold, for `fexprc explain`.
#[derive(Clone, Debug)]
pub struct Step {
    pub span: Span,
    /// An implicit conversion has the span of its operand.
    pub is_conversion: bool,
    /// The operation on its operands' values, as in `1.0 / 3.0`.
    pub operation: String,
    pub result: Constant,
    pub rounded: bool,
}

/// An operation on constants, and its folded value, for `fexprc check --verify`.
pub struct Applied {
    pub operation: Expression,
    pub value: Constant,
    /// If scalar operations were merged into this one, where the operation of each element stands.
    pub spans: Vec<Span>,
}

impl<'a> Folder<'a> {
    pub fn new(program: &'a Program, limits: &'a Limits) -> Self {
        Self {
            program,
            limits,
            budget: Budget::new(program, limits, Need::Required),
            warnings: Vec::new(),
            trace: None,
            log: None,
            indices: Vec::new(),
            batch: None,
            invariants: Invariants::new(),
            runs_functions: false,
            machine: Machine::default(),
        }
    }

    /// Lets it call pure functions, if the limits do. That is for a value that is demanded: a check that merely
    /// wonders whether an operand is known must not run the program.
    pub fn running_functions(mut self) -> Self {
        self.runs_functions = self.limits.fold_functions;
        self
    }

    /// Lowers the limit on the work of each expression.
    pub fn spend_at_most(&mut self, work: u64) {
        self.budget.limit_work(work);
    }

    /// Fails unless there is room to spell out every element, though one value may stand for them all.
    /// Each takes `overhead` bytes more than it does in memory.
    pub fn room_to_expand(
        &self,
        span: Span,
        value: &Constant,
        overhead: u64,
    ) -> Result<(), Box<Diagnostic>> {
        let footprint = self.budget.footprint(value.ty(), value.length());
        let bytes = footprint
            .saturating_add(overhead)
            .saturating_mul(value.size());
        let limit = self.limits.constant_size;
        if bytes <= limit {
            return Ok(());
        }
        let message =
            format!("spelling out this constant takes more than the limit of {limit} bytes");
        let error = Diagnostic::error(&CONSTANT_TOO_LARGE, span, message)
            .label(span, "too large")
            .help("ask for a part of it, or raise the limit with --max-constant-size=BYTES");
        Err(error.into())
    }

    /// A trace must show each step and whether it rounded, so the shortcuts that cannot tell are not taken.
    pub(super) fn is_tracing(&self) -> bool {
        self.trace.is_some()
    }

    pub(super) fn arithmetic(&self) -> Arithmetic {
        Arithmetic {
            watch_rounding: self.is_tracing(),
            range_check: self.limits.range_check,
            ..Arithmetic::default()
        }
    }

    /// Adds a step to the trace, if one is kept. `arithmetic` is what computed the result.
    pub(super) fn record(
        &mut self,
        node: &Expression,
        result: &Constant,
        arithmetic: Arithmetic,
        operation: impl FnOnce(&Self) -> String,
    ) {
        if self
            .trace
            .as_ref()
            .is_none_or(|steps| steps.len() >= MOST_STEPS)
        {
            return;
        }
        let step = Step {
            span: node.span,
            is_conversion: matches!(node.kind, ExpressionKind::Convert(_)),
            operation: operation(self),
            result: result.clone(),
            rounded: arithmetic.rounded,
        };
        self.trace.get_or_insert_default().push(step);
    }
}
