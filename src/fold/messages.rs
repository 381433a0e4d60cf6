//! The words that tell of a fold that fails or underflows.

use super::display::display;
use super::failure::{Failure, Outcome};
use super::folder::Folder;
use crate::diagnostic::codes::folding::{
    BAD_ARGUMENT, DIVISION_BY_ZERO, OUTSIDE_DOMAIN, OVERFLOW, SHAPES_DIFFER, TOO_MUCH_WORK,
    UNDERFLOW,
};
use crate::diagnostic::{Code, Diagnostic};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::typed::{Expression, Shape};
use crate::value::{Constant, Fault, Real, Type, huge_integer, subscripts};

/// Elements of an operand shown in a message or a step.
const SHOWN_ELEMENTS: usize = 8;

/// So many of the latest warnings are searched for one at the same place.
const WARNINGS_SEARCHED: usize = 64;

/// One application of an operation, for a message.
pub(super) struct Instance {
    /// With its operands' values, as in `127 * 2`.
    pub operation: String,
    /// Where in an array, as [`at_element`] says it.
    pub place: String,
}

/// As in ` at element (2, 3)`, and nothing for a scalar.
pub(super) fn at_element(shape: &[u64], index: u64) -> String {
    if shape.is_empty() {
        return String::new();
    }
    let subscripts: Vec<_> = subscripts(shape, index).map(|it| it.to_string()).collect();
    format!(" at element ({})", subscripts.join(", "))
}

/// A call as Fortran, with keywords from the first absent argument on.
pub(super) fn spell_call(
    intrinsic: Intrinsic,
    arguments: impl Iterator<Item = Option<String>>,
) -> String {
    let mut shown = Vec::new();
    for (slot, (argument, keyword)) in arguments.zip(intrinsic.keywords()).enumerate() {
        match argument {
            Some(text) if slot == shown.len() => shown.push(text),
            Some(text) => shown.push(format!("{keyword}={text}")),
            None => {}
        }
    }
    format!("{}({})", intrinsic.name(), shown.join(", "))
}

impl Folder<'_> {
    pub(super) fn show(&self, value: &Constant) -> String {
        display(self.program, value, SHOWN_ELEMENTS)
    }

    /// As in ` when i = 3, j = 1`, and nothing outside an implied-do.
    fn when(&self) -> String {
        if self.indices.is_empty() {
            return String::new();
        }
        let mut values = Vec::new();
        for &(variable, value) in &self.indices {
            values.push(format!("{} = {value}", self.program[variable].name));
        }
        format!(" when {}", values.join(", "))
    }

    /// An error that also gives the values of the implied-do variables.
    pub(super) fn error(
        &self,
        code: &'static Code,
        span: Span,
        message: impl AsRef<str>,
    ) -> Diagnostic {
        Diagnostic::error(code, span, format!("{}{}", message.as_ref(), self.when()))
    }

    pub(super) fn fault(&self, node: &Expression, fault: Fault, instance: Instance) -> Failure {
        let Instance { operation, place } = instance;
        let span = node.span;
        let ty = self.program.type_name(node.ty);
        let error = match fault {
            Fault::Overflow => self
                .error(
                    &OVERFLOW,
                    span,
                    format!("`{operation}` overflows {ty}{place}"),
                )
                .label(span, range_of(node.ty, &ty))
                .help("use a kind with a greater range, or smaller values"),
            Fault::DivisionByZero => self
                .error(
                    &DIVISION_BY_ZERO,
                    span,
                    format!("`{operation}` divides by zero{place}"),
                )
                .label(span, "has no value")
                .help("make the divisor nonzero"),
            Fault::Domain(rule) => self
                .error(
                    &OUTSIDE_DOMAIN,
                    span,
                    format!("{rule}, so `{operation}` has no value{place}"),
                )
                .label(span, rule)
                .help("give it an argument that keeps this rule"),
            Fault::TooCostly(reason) => self
                .error(
                    &TOO_MUCH_WORK,
                    span,
                    format!("{reason}, so `{operation}` is not folded{place}"),
                )
                .label(span, "too costly")
                .help("compute it at run time"),
            Fault::Mistyped => return Failure::AlreadyReported,
        };
        error.into()
    }

    pub(super) fn bad_argument(
        &self,
        node: &Expression,
        intrinsic: Intrinsic,
        problem: &str,
    ) -> Failure {
        let message = format!("in {}, {problem}", intrinsic.name().to_uppercase());
        self.error(&BAD_ARGUMENT, node.span, message)
            .label(node.span, "has no value")
            .help("change the argument that the message names")
            .into()
    }

    /// Checks the value of a DIM argument, and counts it from zero.
    pub(super) fn dimension(
        &self,
        node: &Expression,
        intrinsic: Intrinsic,
        dim: i128,
        rank: usize,
    ) -> Outcome<usize> {
        if (1..=rank as i128).contains(&dim) {
            return Ok(dim as usize - 1);
        }
        let problem = format!("DIM must be from 1 to {rank}, but is {dim}");
        Err(self.bad_argument(node, intrinsic, &problem))
    }

    /// Fails unless the value is a scalar or has this shape.
    pub(super) fn conform(&self, span: Span, shape: &[u64], value: &Constant) -> Outcome<()> {
        match value.shape() {
            [] => Ok(()),
            given => self.require_shape(span, shape, given),
        }
    }

    pub(super) fn require_shape(&self, span: Span, shape: &[u64], given: &[u64]) -> Outcome<()> {
        if given == shape {
            return Ok(());
        }
        let wanted = Shape::known(shape);
        let given = Shape::known(given);
        let error = self
            .error(
                &SHAPES_DIFFER,
                span,
                format!("shapes {wanted} and {given} do not conform"),
            )
            .label(span, "the shapes differ here")
            .help("give both arrays the same extent in each dimension");
        Err(error.into())
    }

    /// Warns once for each place, however often an implied-do comes by.
    pub(super) fn warn_of_underflow(
        &mut self,
        node: &Expression,
        instance: impl FnOnce(&Self) -> Instance,
    ) {
        let mut latest = self.warnings.iter().rev().take(WARNINGS_SEARCHED);
        if latest.any(|warning| warning.span == node.span) {
            return;
        }
        let Instance { operation, place } = instance(self);
        let ty = self.program.type_name(node.ty);
        let message = format!(
            "`{operation}` underflows to zero in {ty}{place}{}",
            self.when()
        );
        let warning = Diagnostic::warning(&UNDERFLOW, node.span, message)
            .label(node.span, "too small to tell from zero")
            .help("use a kind with a greater range, or write zero");
        self.warnings.push(warning);
    }
}

fn range_of(ty: Type, name: &str) -> String {
    match ty {
        Type::Integer(kind) => {
            let huge = huge_integer(kind);
            format!("{name} holds {} to {huge}", -huge - 1)
        }
        Type::Real(kind) | Type::Complex(kind) => {
            format!("{name} holds at most {}", Real::huge(kind))
        }
        _ => "too large".to_owned(),
    }
}
