//! Subscripts and substring ranges, and the extents and lengths that they are known to give.

use super::Expressions;
use super::designator::with_part;
use crate::diagnostic::codes::expressions::{OUT_OF_BOUNDS, SUBSCRIPT, WRONG_TYPE};
use crate::sema::checks::conversion::convert;
use crate::sema::checks::values::{Wanted, require_scalar};
use crate::sema::context::{Context, Usage};
use crate::sema::queries::{all_or_none, base_variable, count_trips};
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::{self, ArgumentValue};
use crate::typed::linear::Linear;
use crate::typed::{Bounds, Dimension, Expression, Part, Role, Subscript};
use crate::value::Type;
use smallvec::SmallVec;

/// The bounds of one dimension or of a string, where they are constant.
#[derive(Clone, Copy, Default)]
struct KnownBounds {
    lower: Option<i128>,
    upper: Option<i128>,
    /// The last dimension of an assumed-size array.
    is_open: bool,
    /// Whether a subscript outside them gets a warning.
    is_checked: bool,
}

impl KnownBounds {
    fn check(self, context: Context, number: i128, span: Span) {
        if let (Some(lower), Some(upper)) = (self.lower, self.upper)
            && self.is_checked
            && !(lower..=upper).contains(&number)
        {
            let message = format!("{number} is outside the bounds {lower}:{upper}");
            context.reporter.warning(
                &OUT_OF_BOUNDS,
                span,
                message,
                "keep within the declared bounds",
            );
        }
    }
}

/// Old code declares a dummy as `a(1)` whatever its size, and the folder checks the subscripts of constants.
fn has_checked_bounds(context: Context, base: &Expression) -> bool {
    context.usage != Usage::Location
        && base_variable(base).is_some_and(|id| context.program[id].role == Role::Local)
}

fn bounds_of_array(context: Context, array: &Expression) -> SmallVec<[KnownBounds; 2]> {
    let is_checked = has_checked_bounds(context, array);
    let explicit = |dimension: &Dimension| KnownBounds {
        lower: dimension.lower.as_integer(),
        upper: dimension.upper.as_ref().and_then(Expression::as_integer),
        is_open: dimension.upper.is_none(),
        is_checked,
    };
    match array
        .whole(context.program)
        .map(|declared| &declared.bounds)
    {
        Some(Bounds::Explicit(dimensions)) => dimensions.iter().map(explicit).collect(),
        _ => std::iter::repeat_n(KnownBounds::default(), array.rank()).collect(),
    }
}

/// An end or the stride of a range. It is `None` if it is left out.
type Limit = Option<Box<Expression>>;

/// The ends of a range, with their values where those are known.
struct Ends<'e> {
    start: &'e Limit,
    end: &'e Limit,
    first: Option<i128>,
    last: Option<i128>,
}

impl<'e> Ends<'e> {
    fn new(context: Context, start: &'e Limit, end: &'e Limit, bounds: KnownBounds) -> Self {
        Self {
            start,
            end,
            first: value_or(context, start, bounds.lower),
            last: value_or(context, end, bounds.upper),
        }
    }

    /// How many values the range takes, from the values of its ends, or else from their distance as in `i - 1:i + 1`.
    fn count(&self, step: i128) -> Option<u64> {
        if let Some((first, last)) = self.first.zip(self.last) {
            return count_trips(first, last, step);
        }
        let start = self
            .start
            .as_deref()
            .filter(|start| start.value().is_none())?;
        let end = self.end.as_deref().filter(|end| end.value().is_none())?;
        count_trips(0, Linear::of(end).minus(&Linear::of(start))?, step)
    }
}

fn value_or(context: Context, limit: &Limit, default: Option<i128>) -> Option<i128> {
    limit
        .as_ref()
        .map_or(default, |limit| context.known_integer(limit))
}

/// What a subscript adds to the shape of a section: nothing, or an extent that may be unknown.
type Extents = SmallVec<[Option<u64>; 4]>;

impl Expressions<'_, '_> {
    pub(super) fn subscripted(
        &mut self,
        array: Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        let bounds = bounds_of_array(self.context(), &array);
        if bounds.len() != arguments.len() {
            let message = format!(
                "this array has rank {}, but {} subscripts",
                bounds.len(),
                arguments.len()
            );
            let diagnostic = problem(
                &SUBSCRIPT,
                span,
                message,
                "give one subscript for each dimension",
            );
            self.context().report_showing(diagnostic, [&array]);
            return self.discard(arguments, span);
        }
        self.order().check_shaped_before(&array);
        let mut extents = Extents::new();
        let subscripts = arguments
            .iter()
            .zip(bounds)
            .map(|(argument, bounds)| self.subscript(argument, bounds, &mut extents));
        let Some(subscripts) = all_or_none(subscripts) else {
            return Expression::error(span);
        };
        Expression {
            shape: extents.into_iter().collect(),
            ..with_part(array, Part::Subscripts(subscripts), span)
        }
    }

    fn subscript(
        &mut self,
        argument: &ast::Argument,
        bounds: KnownBounds,
        extents: &mut Extents,
    ) -> Option<Subscript> {
        match &argument.value {
            ArgumentValue::Expression(written) if argument.keyword.is_none() => {
                let value = self.operand(written);
                element_or_vector(self.context(), value, bounds, extents)
            }
            ArgumentValue::Range { start, end, stride } if argument.keyword.is_none() => {
                let [start, end, stride] =
                    [start, end, stride].map(|limit| self.limit(limit.as_deref()));
                triplet(
                    self.context(),
                    [start?, end?, stride?],
                    bounds,
                    argument.span,
                    extents,
                )
            }
            _ => {
                let help = "write an INTEGER expression or a range, with no keyword";
                self.reporter()
                    .refuse(&SUBSCRIPT, argument.span, "this is not a subscript", help)
            }
        }
    }

    /// Gives `None` after an error.
    fn limit(&mut self, written: Option<&ast::Expression>) -> Option<Limit> {
        let Some(written) = written else {
            return Some(None);
        };
        let value = self.operand(written);
        Some(Some(Box::new(scalar_subscript(self.context(), value)?)))
    }

    /// `range` is the place of `start:end`, and `span` that of the whole designator.
    pub(super) fn substring(
        &mut self,
        base: Expression,
        written: [&Option<Box<ast::Expression>>; 2],
        range: Span,
        span: Span,
    ) -> Option<Expression> {
        let [start, end] = written.map(|limit| self.limit(limit.as_deref()));
        let start = start?;
        let end = end?;
        let context = self.context();
        let bounds = KnownBounds {
            lower: Some(1),
            upper: base.length.map(i128::from),
            is_open: false,
            is_checked: has_checked_bounds(context, &base),
        };
        let ends = Ends::new(context, &start, &end, bounds);
        let length = ends.count(1);
        if length.is_some_and(|length| length > 0) {
            for number in ends.first.into_iter().chain(ends.last) {
                bounds.check(context, number, range);
            }
        }
        Some(Expression {
            length,
            ..with_part(base, Part::Substring { start, end }, span)
        })
    }
}

fn element_or_vector(
    context: Context,
    value: Expression,
    bounds: KnownBounds,
    extents: &mut Extents,
) -> Option<Subscript> {
    match (value.ty, value.shape.extents()) {
        (Type::Integer(_), &[extent]) => {
            extents.push(extent);
            Some(Subscript::Vector(value))
        }
        (Type::Integer(_), [_, _, ..]) => {
            let message = "a vector subscript must have rank 1";
            let diagnostic = problem(
                &SUBSCRIPT,
                value.span,
                message,
                "flatten it with an array constructor",
            );
            context.report_showing(diagnostic, [&value]);
            None
        }
        _ => {
            let value = scalar_subscript(context, value)?;
            if bounds.is_checked
                && bounds.upper.is_some()
                && let Some(number) = context.known_integer(&value)
            {
                bounds.check(context, number, value.span);
            }
            Some(Subscript::Element(value))
        }
    }
}

fn scalar_subscript(context: Context, value: Expression) -> Option<Expression> {
    if matches!(value.ty, Type::Real(_)) && value.rank() == 0 {
        let message = "a subscript must be an INTEGER, not a REAL";
        context.reporter.tolerate(problem(
            &WRONG_TYPE,
            value.span,
            message,
            "convert it with INT or NINT",
        ));
        return Some(convert(context, value, Type::INDEX));
    }
    let value = require_scalar(context, value, Wanted::Integer, "subscript".into());
    (value.ty != Type::Error).then_some(value)
}

fn triplet(
    context: Context,
    [start, end, stride]: [Limit; 3],
    bounds: KnownBounds,
    span: Span,
    extents: &mut Extents,
) -> Option<Subscript> {
    // F2018 C928.
    if bounds.is_open && end.is_none() {
        let message = "the last dimension of an assumed-size array has no upper bound";
        return context
            .reporter
            .refuse(&SUBSCRIPT, span, message, "give the end of the section");
    }
    let ends = Ends::new(context, &start, &end, bounds);
    let step = value_or(context, &stride, Some(1));
    if let (Some(0), Some(stride)) = (step, &stride) {
        let message = "the stride of a section is zero";
        return context.reporter.refuse(
            &SUBSCRIPT,
            stride.span,
            message,
            "use a stride other than zero",
        );
    }
    let count = step.and_then(|step| ends.count(step));
    if let (Some(first), Some(step), Some(count @ 1..)) = (ends.first, step, count)
        && bounds.is_checked
    {
        bounds.check(context, first, span);
        bounds.check(context, first + i128::from(count - 1) * step, span);
    }
    extents.push(count);
    Some(Subscript::Triplet { start, end, stride })
}
