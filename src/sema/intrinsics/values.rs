//! Arguments whose values are known at compile time, and the ranges that those must lie in.

use super::{Checker, Reference, codes, error};
use crate::diagnostic::{Diagnostic, Severity};
use crate::fold::{Failure, Folder};
use crate::intrinsic::{Class, Intrinsic, Parameter, Values};
use crate::typed::Expression;
use crate::value::{Constant, Scalar, Text, Type};

/// A longer array is not folded just to check it. The folder still checks what it folds.
const MOST_CHECKED_ELEMENTS: u64 = 64;

impl Checker<'_> {
    /// Also folds DIM, since the shape of the result depends on it.
    pub(super) fn check_values(&self, reference: &mut Reference, requested: Type) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            if parameter.values == Values::OneCharacter {
                self.require_one_character(reference, slot, argument)?;
            }
            if let Some((wanted, value)) =
                self.outside_domain(reference, parameter.values, argument, requested)
            {
                let message = format!("{} must be {wanted}, not {value}", reference.subject(slot));
                let label = format!("has the value {value}");
                let diagnostic = error(&codes::ARGUMENT_VALUE, argument.span, message, label)
                    .help(format!("pass a value that is {wanted}"));
                if may_decide_shape(reference, parameter) {
                    return self.fail(diagnostic);
                }
                self.warn_unless_folded(reference, diagnostic);
                break;
            }
        }
        if let Some(slot) = reference.row.slot("dim")
            && let Some(dimension) = reference.slot(slot)
            && let Some(value) = self.known(dimension)
        {
            reference.replace(slot, |dimension| dimension.folded_to(value));
        }
        self.check_assumed_size(reference)?;
        self.check_slices(reference)
    }

    fn require_one_character(
        &self,
        reference: &Reference,
        slot: usize,
        argument: &Expression,
    ) -> Option<()> {
        let Some(length @ (0 | 2..)) = argument.length else {
            return Some(());
        };
        let message = format!(
            "{} must have length 1, not {length}",
            reference.subject(slot)
        );
        let label = format!("has length {length}");
        let diagnostic = error(&codes::ARGUMENT_VALUE, argument.span, message, label);
        self.fail(diagnostic.help("take one character with a substring such as `(1:1)`"))
    }

    /// `ibset(i, 40)` may be in a statement that never runs. If the reference folds, the folder reports it.
    fn warn_unless_folded(&self, reference: &Reference, mut diagnostic: Diagnostic) {
        let mut arguments = reference.slots.iter().flatten();
        if arguments.any(|argument| self.known_if_short(argument).is_none()) {
            diagnostic.severity = Severity::Warning;
            self.view.reporter.report(diagnostic);
        }
    }

    /// What an argument must be, and the first of its known values that is not.
    fn outside_domain(
        &self,
        reference: &Reference,
        values: Values,
        argument: &Expression,
        requested: Type,
    ) -> Option<(String, i128)> {
        if values == Values::NotZero {
            let is_zero = |element| match element {
                Scalar::Real(real) => real.is_zero(),
                other => other.integer() == Some(0),
            };
            return self
                .known_if_short(argument)?
                .elements()
                .any(is_zero)
                .then(|| ("positive or negative".to_owned(), 0));
        }
        let (least, most) = self.range(reference, values, requested)?;
        let value = self
            .known_integers(argument)?
            .into_iter()
            .find(|value| !(least..=most).contains(value))?;
        let wanted = match most {
            i128::MAX => format!("at least {least}"),
            _ if least == most => least.to_string(),
            _ => format!("from {least} to {most}"),
        };
        Some((wanted, value))
    }

    fn range(
        &self,
        reference: &Reference,
        values: Values,
        requested: Type,
    ) -> Option<(i128, i128)> {
        let width = |ty: Type| 8 * i128::from(ty.kind().unwrap_or(0));
        let first = reference.slot(0)?;
        let bits = width(first.ty);
        let rank = first.rank() as i128;
        let known = |argument: Option<&Expression>, least| {
            self.known_integer(argument?)
                .filter(|value| (least..=bits).contains(value))
        };
        Some(match values {
            Values::Any | Values::Kind | Values::NotZero | Values::OneCharacter => return None,
            Values::Dimension => (1, rank),
            Values::NewDimension => (1, rank + 1),
            Values::NotNegative => (0, i128::MAX),
            Values::CharacterCode => (0, Text::greatest_code(requested.kind()?).into()),
            Values::Position => (0, bits - 1),
            Values::Width => (0, bits),
            Values::PositiveWidth => (1, bits),
            Values::ResultWidth => (0, width(requested)),
            Values::WidthAfter(slot) => (0, bits - known(reference.slot(slot), 0).unwrap_or(0)),
            Values::Shift => {
                let size = known(reference.named("size"), 1).unwrap_or(bits);
                (-size, size)
            }
        })
    }

    fn evaluate(&self, expression: &Expression) -> Result<Constant, Failure> {
        match expression.value() {
            Some(value) => Ok(value.clone()),
            None => Folder::new(self.program, &self.options.limits).evaluate(expression),
        }
    }

    /// A fold that fails here is reported when the whole expression is folded.
    pub(super) fn known(&self, expression: &Expression) -> Option<Constant> {
        self.evaluate(expression).ok()
    }

    pub(super) fn known_integer(&self, expression: &Expression) -> Option<i128> {
        if expression.rank() > 0 {
            return None;
        }
        self.known(expression)?.as_integer()
    }

    pub(super) fn known_integers(&self, expression: &Expression) -> Option<Vec<i128>> {
        self.known_if_short(expression)?.integers()
    }

    /// The number of true elements.
    pub(super) fn known_count(&self, mask: &Expression) -> Option<u64> {
        let mask = self.known_if_short(mask)?;
        let selected = (0..mask.size()).filter(|&index| mask.is_true(index));
        Some(selected.count() as u64)
    }

    pub(super) fn known_if_short(&self, expression: &Expression) -> Option<Constant> {
        let is_long = |size| size > MOST_CHECKED_ELEMENTS;
        if expression.shape.size().is_some_and(is_long) {
            return None;
        }
        self.known(expression)
            .filter(|value| !is_long(value.size()))
    }

    pub(super) fn required_value(&self, expression: &Expression) -> Option<Constant> {
        match self.evaluate(expression) {
            Ok(value) => Some(value),
            Err(Failure::Invalid(diagnostic)) => self.fail(*diagnostic),
            Err(Failure::AlreadyReported) => None,
            Err(Failure::NotConstant(span)) => {
                let message = "this argument must have one value, known at compile time".to_owned();
                self.fail(
                    error(&codes::ARGUMENT_VALUE, span, message, "this varies")
                        .help("use a named constant"),
                )
            }
        }
    }
}

/// A wrong value of such an argument is always an error: `sum(vector, 2)` has no shape.
fn may_decide_shape(reference: &Reference, parameter: &Parameter) -> bool {
    let row = reference.row;
    parameter.keyword == "dim"
        || row.class == Class::Transformational && row.id != Intrinsic::Repeat
}
