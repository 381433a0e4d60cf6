//! Variables and their elements, sections and substrings.

use crate::sema::demands::Wanted;

use crate::sema::prelude::*;
use crate::typed::linear::Linear;
use ast::ArgumentValue;
use smallvec::SmallVec;

/// How many values a triplet or a DO loop takes. `None` for a zero step, or if they cannot be counted.
pub(in crate::sema) fn trip_count(start: i128, end: i128, step: i128) -> Option<u64> {
    (step != 0)
        .then(|| crate::value::trip_count(start, end, step))
        .filter(|&count| count < u64::MAX)
}

/// The bounds of one dimension, where they are constant.
#[derive(Clone, Copy, Default)]
struct Range {
    lower: Option<i128>,
    upper: Option<i128>,
    /// The last dimension of an assumed-size array.
    open: bool,
}

fn ranges(declared: &Declared) -> SmallVec<[Range; 2]> {
    let explicit = |dimension: &Dimension| Range {
        lower: dimension.lower.as_integer(),
        upper: dimension.upper.as_ref().and_then(Expression::as_integer),
        open: dimension.upper.is_none(),
    };
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions.iter().map(explicit).collect(),
        _ => std::iter::repeat_n(Range::default(), declared.rank()).collect(),
    }
}

/// How many values a range takes, from the values of its ends, or else from their distance as in `i - 1:i + 1`.
fn range_count(
    ends: Option<(i128, i128)>,
    start: Option<&Expression>,
    end: Option<&Expression>,
    step: i128,
) -> Option<u64> {
    match (ends, start.zip(end)) {
        (Some((first, last)), _) => trip_count(first, last, step),
        (None, Some((start, end))) if start.value().is_none() && end.value().is_none() => {
            trip_count(0, Linear::of(end).minus(&Linear::of(start))?, step)
        }
        _ => None,
    }
}

pub(super) fn extended(mut base: Expression, part: Part, span: Span) -> Expression {
    if let ExpressionKind::Designator(designator) = &mut base.kind {
        designator.parts.push(part);
    }
    Expression { span, ..base }
}

impl Analysis<'_> {
    pub(super) fn name(&mut self, name: Identifier) -> Expression {
        let found = self.find(name.name);
        if let Some(Symbol::Variable(id)) = found {
            return self.whole_variable(id, name.span);
        }
        if found.is_none() && !self.generic_levels(GenericName::Name(name.name)).is_empty() {
            let message = format!(
                "`{}` is a generic name, which stands for no one procedure or value",
                name.name
            );
            return self.invalid(
                &MISUSED_NAME,
                name.span,
                message,
                "call it with arguments, or name a specific procedure",
            );
        }
        match self.lookup_or_declare(name) {
            Symbol::Variable(id) => self.whole_variable(id, name.span),
            symbol => {
                self.misused(name, symbol, "a variable or a constant");
                Expression::error(name.span)
            }
        }
    }

    pub fn whole_variable(&mut self, id: VariableId, span: Span) -> Expression {
        self.details_mut(id).undecided = false;
        self.check_specified_before(id, span);
        self.check_entered(id, span);
        if self.program[id].volatile && self.here().pure && self.details(id).scope != self.scope {
            self.require_impure_context(span, "a VOLATILE variable");
        }
        if self.program[id].declared.ty == Type::Error {
            Expression::error(span)
        } else {
            Expression::variable(self.program, id, span)
        }
    }

    /// `base(arguments)`, where the base is data: subscripts or a substring.
    pub(super) fn select(
        &mut self,
        mut base: Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if let ExpressionKind::Constant(text) = &base.kind
            && base.ty.is_character()
        {
            let anonymous = self.constant_variable(Name::from("literal"), base.span, text.clone());
            let id = self.add_variable(anonymous);
            base = Expression::variable(self.program, id, base.span);
        }
        let is_range = matches!(
            arguments,
            [ast::Argument {
                keyword: None,
                value: ArgumentValue::Range { stride: None, .. },
                ..
            }]
        );
        let (fault, help) = match base.as_designator() {
            _ if base.ty == Type::Error => return self.discard(arguments, span),
            Some(designator)
                if let Some(declared) = designator
                    .whole(self.program)
                    .filter(|declared| declared.rank() > 0) =>
            {
                return self.subscripted(ranges(declared), base, arguments, span);
            }
            Some(designator)
                if base.ty.is_character()
                    && is_range
                    && !matches!(designator.parts.last(), Some(Part::Substring { .. })) =>
            {
                return self.substring(base, &arguments[0], span);
            }
            Some(_) if base.ty.is_character() => (
                "a substring is one range, `(start:end)`",
                "for one character, write `(i:i)`",
            ),
            Some(_) => (
                "this is not an array or a function, so no parentheses can follow it",
                "declare its dimensions, or remove the parentheses",
            ),
            None => (
                "only a variable or a named constant can have subscripts or a substring",
                "assign the value to a variable first",
            ),
        };
        self.report(self.show(problem(&SUBSCRIPT, span, fault, help), &base));
        self.discard(arguments, span)
    }

    fn subscripted(
        &mut self,
        ranges: SmallVec<[Range; 2]>,
        base: Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if ranges.len() != arguments.len() {
            let message = format!(
                "this array has rank {}, but {} subscripts",
                ranges.len(),
                arguments.len()
            );
            self.report(self.show(
                problem(
                    &SUBSCRIPT,
                    span,
                    message,
                    "give one subscript for each dimension",
                ),
                &base,
            ));
            return self.discard(arguments, span);
        }
        self.check_shaped_before(&base);
        // Old code declares a dummy as `a(1)` whatever its size, and the folder checks constants.
        let checked = base
            .as_designator()
            .is_some_and(|designator| self.program[designator.variable].role == Role::Local);
        let mut extents = SmallVec::<[Option<u64>; 4]>::new();
        let mut subscripts = Vec::with_capacity(arguments.len());
        subscripts.extend(
            arguments
                .iter()
                .zip(ranges)
                .filter_map(|(argument, range)| {
                    self.subscript(argument, range, checked, &mut extents)
                }),
        );
        if subscripts.len() < arguments.len() {
            return Expression::error(span);
        }
        Expression {
            shape: extents.into_iter().collect(),
            ..extended(base, Part::Subscripts(subscripts), span)
        }
    }

    fn subscript(
        &mut self,
        argument: &ast::Argument,
        range: Range,
        checked: bool,
        extents: &mut SmallVec<[Option<u64>; 4]>,
    ) -> Option<Subscript> {
        match &argument.value {
            ArgumentValue::Expression(written) if argument.keyword.is_none() => {
                let value = self.subscript_value(written, 1)?;
                if let [extent] = value.shape.extents() {
                    extents.push(*extent);
                    return Some(Subscript::Vector(value));
                }
                if checked
                    && range.upper.is_some()
                    && let Some(number) = self.known_integer(&value)
                {
                    self.check_within(number, range, value.span);
                }
                Some(Subscript::Element(value))
            }
            ArgumentValue::Range { start, end, stride } if argument.keyword.is_none() => {
                let [start, end, stride] =
                    [start, end, stride].map(|limit| self.limit(limit.as_deref()));
                let (start, end, stride) = (start?, end?, stride?);
                if range.open && end.is_none() {
                    return self.refuse(
                        &SUBSCRIPT,
                        argument.span,
                        "the last dimension of an assumed-size array has no upper bound",
                        "give the end of the section",
                    );
                }
                let known = |limit: &Option<Box<Expression>>, default| {
                    limit
                        .as_ref()
                        .map_or(default, |limit| self.known_integer(limit))
                };
                let (first, last, step) = (
                    known(&start, range.lower),
                    known(&end, range.upper),
                    known(&stride, Some(1)),
                );
                if let (Some(0), Some(stride)) = (step, &stride) {
                    return self.refuse(
                        &SUBSCRIPT,
                        stride.span,
                        "the stride of a section is zero",
                        "use a stride other than zero",
                    );
                }
                let count = step.and_then(|step| {
                    range_count(first.zip(last), start.as_deref(), end.as_deref(), step)
                });
                if let (true, Some(first), Some(step), Some(count @ 1..)) =
                    (checked, first, step, count)
                {
                    self.check_within(first, range, argument.span);
                    self.check_within(first + i128::from(count - 1) * step, range, argument.span);
                }
                extents.push(count);
                Some(Subscript::Triplet { start, end, stride })
            }
            _ => self.refuse(
                &SUBSCRIPT,
                argument.span,
                "this is not a subscript",
                "write an INTEGER expression or a range, with no keyword",
            ),
        }
    }

    /// An end or the stride of a range. The outer `None` is an error, and the inner one an omitted value.
    fn limit(&mut self, written: Option<&ast::Expression>) -> Option<Option<Box<Expression>>> {
        written.map_or(Some(None), |written| {
            Some(Some(Box::new(self.subscript_value(written, 0)?)))
        })
    }

    fn subscript_value(
        &mut self,
        written: &ast::Expression,
        highest_rank: usize,
    ) -> Option<Expression> {
        let value = self.operand(written);
        let value = match value.ty {
            Type::Integer(_) if value.rank() <= highest_rank => value,
            Type::Integer(_) if highest_rank == 1 => {
                let diagnostic = problem(
                    &SUBSCRIPT,
                    value.span,
                    "a vector subscript must have rank 1",
                    "flatten it with an array constructor",
                );
                self.report(self.show(diagnostic, &value));
                return None;
            }
            Type::Real(_) if value.rank() == 0 => {
                self.tolerate(problem(
                    &WRONG_TYPE,
                    value.span,
                    "a subscript must be an INTEGER, not a REAL",
                    "convert it with INT or NINT",
                ));
                self.convert(value, Type::INDEX)
            }
            _ => self.require_scalar(value, Wanted::Integer, "subscript".into()),
        };
        (value.ty != Type::Error).then_some(value)
    }

    fn check_within(&mut self, number: i128, range: Range, span: Span) {
        if let (Some(lower), Some(upper)) = (range.lower, range.upper)
            && !(lower..=upper).contains(&number)
            && !self.locating
        {
            let message = format!("{number} is outside the bounds {lower}:{upper}");
            self.report(
                Diagnostic::warning(&OUT_OF_BOUNDS, span, message)
                    .help("keep within the declared bounds"),
            );
        }
    }

    fn substring(&mut self, base: Expression, argument: &ast::Argument, span: Span) -> Expression {
        let ArgumentValue::Range { start, end, .. } = &argument.value else {
            return Expression::error(span);
        };
        let (Some(start), Some(end)) = (self.limit(start.as_deref()), self.limit(end.as_deref()))
        else {
            return Expression::error(span);
        };
        let whole = base.length.map(i128::from);
        let known = |limit: &Option<Box<Expression>>, default| {
            limit
                .as_ref()
                .map_or(default, |limit| self.known_integer(limit))
        };
        let (first, last) = (known(&start, Some(1)), known(&end, whole));
        let length = range_count(first.zip(last), start.as_deref(), end.as_deref(), 1);
        if length > Some(0)
            && base
                .as_designator()
                .is_some_and(|designator| self.program[designator.variable].role == Role::Local)
        {
            for number in first.into_iter().chain(last) {
                self.check_within(
                    number,
                    Range {
                        lower: Some(1),
                        upper: whole,
                        open: false,
                    },
                    argument.span,
                );
            }
        }
        Expression {
            length,
            ..extended(base, Part::Substring { start, end }, span)
        }
    }
}
