//! Inquiries: which property of an object they ask about, and what that property depends on.

use super::{Predicate, Rules, Verdict, because};
use crate::intrinsic::Intrinsic;
use crate::sema::queries::{has_variable_specification, result_of};
use crate::typed::{
    Bounds, Declared, Designator, Expression, ExpressionKind, Form, Length, Part, Program,
    Subscript,
};

const CONSTANT: &str = "an inquiry is constant only if the bound or length that it asks about is given by a constant expression";
const RESTRICTED: &str = "a specification expression may not ask about a deferred bound or length of a local variable, or about an OPTIONAL dummy";

const OPERAND: &str = "under `--std`, a constant inquiry asks about a variable or a constant expression, and not about an \
    operation on variables";

/// What an inquiry needs to know, beyond the type, kind and rank that are always known.
#[derive(Clone, Copy, Default)]
pub(super) struct Property {
    length: bool,
    bounds: bool,
    /// The one dimension asked about, from 0.
    dimension: Option<usize>,
    only_lower: bool,
}

impl<'r> Rules<'r> {
    /// `None` for an inquiry about a status, such as ALLOCATED.
    pub(super) fn property_asked(
        &self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Option<Property> {
        use Intrinsic::{
            Allocated, Associated, CAssociated, CFunloc, CLoc, CSizeof, IsContiguous, Lbound, Len,
            Loc, Present, Shape, Size, Sizeof, StorageSize, Ubound,
        };
        let none = Property::default();
        Some(match intrinsic {
            IsContiguous
                if arguments[0].as_ref().is_some_and(|array| {
                    let mut evaluate =
                        |stride: &Expression| self.view.context().known_integer(stride);
                    array
                        .contiguity(self.program, &mut evaluate)
                        .answer()
                        .is_some()
                }) =>
            {
                none
            }
            Allocated | Associated | Present | IsContiguous | CAssociated | CLoc | CFunloc
            | Loc => return None,
            // These depend on the type that an object has when the program runs.
            StorageSize | Sizeof | Intrinsic::SameTypeAs | Intrinsic::ExtendsTypeOf
                if arguments
                    .iter()
                    .flatten()
                    .any(|own| own.ty.is_polymorphic()) =>
            {
                return None;
            }
            Len | StorageSize => Property {
                length: true,
                ..none
            },
            Sizeof | CSizeof => Property {
                length: true,
                bounds: true,
                ..none
            },
            Shape => Property {
                bounds: true,
                ..none
            },
            Size | Lbound | Ubound => {
                let dimension = arguments
                    .get(1)
                    .and_then(Option::as_ref)
                    .and_then(|value| self.view.context().known_integer(value));
                let dimension =
                    dimension.and_then(|number| usize::try_from(number).ok()?.checked_sub(1));
                Property {
                    bounds: true,
                    dimension,
                    only_lower: intrinsic == Lbound,
                    length: false,
                }
            }
            _ => none,
        })
    }

    pub(super) fn constant_property(&mut self, object: &Expression, property: Property) -> Verdict {
        let object = object.unfolded();
        let Some(designator) = object.as_designator() else {
            let unknown_length =
                property.length && object.ty.is_character() && object.length.is_none();
            let unknown_shape = property.bounds && object.shape.constant().is_none();
            return match () {
                () if unknown_length || unknown_shape => self.constant_part(object),
                () if self.view.options.is_strict() => {
                    self.constant_part(object).map_err(|mut reason| {
                        // What only Fortran 95 forbids keeps its own rule.
                        reason.rule = if self.fortran_95 {
                            reason.rule
                        } else {
                            OPERAND
                        };
                        reason
                    })
                }
                // The arguments may tell the shape of a result, but that makes no constant of it.
                () if (property.bounds || property.length)
                    && object.contains(&mut |part| has_automatic_result(self.program, part)) =>
                {
                    self.constant_part(object)
                }
                () => Ok(()),
            };
        };
        let variable = &self.program[designator.variable];

        let is_variable_95 = self.fortran_95 && !self.is_constant_name(designator.variable);
        self.dependencies(
            designator,
            property,
            Self::constant_part,
            &|what, source| {
                let fault = match source {
                    Source::Explicit(value)
                        if is_variable_95 && matches!(value.form(), Some(Form::LaterConstant)) =>
                    {
                        "not given by a Fortran 95 initialization expression"
                    }
                    Source::Explicit(value) if value.value().is_some() => return Ok(()),
                    Source::Explicit(_) => "not given by a constant expression",
                    Source::Assumed => "assumed",
                    Source::Deferred => "deferred",
                };
                because(
                    object.span,
                    format!("{what} of `{}` is {fault}", variable.name),
                    CONSTANT,
                    Some(variable.span),
                )
            },
        )
    }

    /// For a variable whose value may not be used. Its own explicit bounds were checked where they stand.
    pub(super) fn restricted_property(
        &mut self,
        object: &Expression,
        designator: &Designator,
        property: Property,
    ) -> Verdict {
        let variable = &self.program[designator.variable];
        self.dependencies(
            designator,
            property,
            Self::restricted_part,
            &|what, source| {
                let message = match source {
                    Source::Explicit(value) if value.value().is_some() => return Ok(()),
                    _ if variable.optional => format!("`{}` is an OPTIONAL dummy", variable.name),
                    Source::Explicit(_) | Source::Assumed => return Ok(()),
                    Source::Deferred => format!("{what} of `{}` is deferred", variable.name),
                };
                because(object.span, message, RESTRICTED, Some(variable.span))
            },
        )
    }

    /// Checks each subscript, and each declared bound or length, that a property depends on.
    fn dependencies(
        &mut self,
        designator: &Designator,
        property: Property,
        written: Predicate<'r>,
        declared_by: &dyn Fn(&str, Source) -> Verdict,
    ) -> Verdict {
        let mut declared = &self.program[designator.variable].declared;
        let mut parts = designator.parts.iter().peekable();
        let whole = designator.whole(self.program).is_some();
        loop {
            let subscripts = parts.next_if(|part| matches!(part, Part::Subscripts(_)));
            let asked = |position: usize| {
                property.bounds && property.dimension.is_none_or(|only| only == position)
            };
            if let Some(Part::Subscripts(subscripts)) = subscripts {
                let ranges = subscripts
                    .iter()
                    .enumerate()
                    .filter(|(_, subscript)| !matches!(subscript, Subscript::Element(_)));
                for (_, (dimension, subscript)) in ranges
                    .enumerate()
                    .filter(|(position, _)| asked(*position) && !property.only_lower)
                {
                    self.section_extent(declared, dimension, subscript, written, declared_by)?;
                }
            } else {
                for dimension in (0..declared.rank()).filter(|&dimension| asked(dimension)) {
                    declared_by("a bound", lower_bound(declared, dimension))?;
                    // LBOUND is 1 for an empty dimension, so another lower bound depends on the upper one.
                    let starts_at_one = matches!(lower_bound(declared, dimension), Source::Explicit(lower) if lower.as_integer() == Some(1));
                    let is_open = declared.is_assumed_size() && dimension + 1 == declared.rank();
                    if !(property.only_lower && (starts_at_one || is_open || !whole)) {
                        declared_by("a bound", upper_bound(declared, dimension))?;
                    }
                }
            }
            match parts.next() {
                Some(Part::Component(ty, index)) => {
                    declared = &self.program[*ty].components[*index].declared
                }
                Some(Part::Substring { start, end }) if property.length => {
                    start
                        .iter()
                        .chain(end)
                        .try_for_each(|value| written(self, value))?;
                    return if end.is_some() {
                        Ok(())
                    } else {
                        length(declared, declared_by)
                    };
                }
                _ if property.length => return length(declared, declared_by),
                _ => return Ok(()),
            }
        }
    }

    fn section_extent(
        &mut self,
        declared: &Declared,
        dimension: usize,
        subscript: &Subscript,
        written: Predicate<'r>,
        declared_by: &dyn Fn(&str, Source) -> Verdict,
    ) -> Verdict {
        match subscript {
            Subscript::Triplet { start, end, stride } => {
                [start, end, stride]
                    .into_iter()
                    .flatten()
                    .try_for_each(|value| written(self, value))?;
                if start.is_none() {
                    declared_by("a bound", lower_bound(declared, dimension))?;
                }
                if end.is_none() {
                    declared_by("a bound", upper_bound(declared, dimension))
                } else {
                    Ok(())
                }
            }
            Subscript::Vector(vector) if vector.shape.constant().is_none() => written(self, vector),
            _ => Ok(()),
        }
    }
}

/// Where a declared bound or length comes from.
enum Source<'d> {
    Explicit(&'d Expression),
    Assumed,
    Deferred,
}

fn lower_bound(declared: &Declared, dimension: usize) -> Source<'_> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => Source::Explicit(&dimensions[dimension].lower),
        Bounds::Assumed(lower) => Source::Explicit(&lower[dimension]),
        Bounds::Scalar | Bounds::Deferred(_) => Source::Deferred,
    }
}

fn upper_bound(declared: &Declared, dimension: usize) -> Source<'_> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions[dimension]
            .upper
            .as_ref()
            .map_or(Source::Assumed, Source::Explicit),
        Bounds::Assumed(_) => Source::Assumed,
        Bounds::Scalar | Bounds::Deferred(_) => Source::Deferred,
    }
}

fn length(declared: &Declared, declared_by: &dyn Fn(&str, Source) -> Verdict) -> Verdict {
    match &declared.length {
        Length::None => Ok(()),
        Length::Explicit(length) => declared_by("the length", Source::Explicit(length)),
        Length::Assumed => declared_by("the length", Source::Assumed),
        Length::Deferred => declared_by("the length", Source::Deferred),
    }
}

/// Whether this is a call whose result has a bound or length that is not a constant expression.
fn has_automatic_result(program: &Program, value: &Expression) -> bool {
    let ExpressionKind::Call(call) = &value.kind else {
        return false;
    };
    result_of(program, call.procedure()).is_some_and(has_variable_specification)
}
