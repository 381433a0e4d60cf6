//! Inquiries: which property of an object they ask about, and what that property depends on.

use super::{Predicate, Rules, Verdict, because};
use crate::intrinsic::Intrinsic;
use crate::sema::queries::{has_variable_specification, result_of};
use crate::typed::{
    ASSUMED_RANK, Bounds, Declared, Designator, Expression, ExpressionKind, Form, Length, Part,
    Program, Subscript,
};

const CONSTANT: &str = "an inquiry is constant only if the bound or length that it asks about \
    is given by a constant expression";

const RESTRICTED: &str = "a specification expression may not ask about a deferred bound or length \
    of a local variable, or about an OPTIONAL dummy";

const OPERAND: &str = "under `--std`, a constant inquiry asks about a variable or a constant \
    expression, and not about an operation on variables";

/// What an inquiry needs to know, beyond the type, kind and rank that are always known.
#[derive(Clone, Copy, Default)]
pub(super) struct Property {
    length: bool,
    bounds: bool,
    /// The one dimension asked about, from 0.
    dimension: Option<usize>,
    only_lower: bool,
}

impl Property {
    fn asks_about(self, dimension: usize) -> bool {
        self.bounds && self.dimension.is_none_or(|only| only == dimension)
    }
}

impl<'r> Rules<'r> {
    /// `None` for an inquiry about what only a running program knows, such as ALLOCATED.
    pub(super) fn property_asked(
        &self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Option<Property> {
        use Intrinsic::{
            Allocated, Associated, CAssociated, CFunloc, CLoc, CSizeof, ExtendsTypeOf,
            IsContiguous, Lbound, Len, Loc, Present, SameTypeAs, Shape, Size, Sizeof, StorageSize,
            Ubound,
        };
        let argument = |slot: usize| arguments.get(slot)?.as_ref();
        let has_dynamic_type = arguments
            .iter()
            .flatten()
            .any(|own| own.ty.is_polymorphic());
        let mut property = Property::default();
        match intrinsic {
            IsContiguous if self.knows_contiguity(argument(0)?) => {}
            Allocated | Associated | Present | IsContiguous | CAssociated | CLoc | CFunloc
            | Loc => return None,
            StorageSize | Sizeof | SameTypeAs | ExtendsTypeOf if has_dynamic_type => return None,
            Len | StorageSize => property.length = true,
            Sizeof | CSizeof => {
                property.length = true;
                property.bounds = true;
            }
            Shape => property.bounds = true,
            Intrinsic::Rank => property.bounds = argument(0)?.rank() == ASSUMED_RANK,
            Size | Lbound | Ubound => {
                property.bounds = true;
                property.dimension = argument(1).and_then(|dim| self.known_dimension(dim));
                property.only_lower = intrinsic == Lbound;
            }
            _ => {}
        }
        Some(property)
    }

    fn knows_contiguity(&self, array: &Expression) -> bool {
        let mut evaluate = |stride: &Expression| self.view.context().known_integer(stride);
        let contiguity = array.contiguity(self.program, &mut evaluate);
        contiguity.answer().is_some()
    }

    /// Counted from 0.
    fn known_dimension(&self, dim: &Expression) -> Option<usize> {
        let number = self.view.context().known_integer(dim)?;
        usize::try_from(number).ok()?.checked_sub(1)
    }

    /// For an object that is no variable, as in `size(a + 1)`.
    fn constant_property_of_value(&mut self, value: &Expression, property: Property) -> Verdict {
        let unknown_length = property.length && value.ty.is_character() && value.length.is_none();
        let unknown_shape = property.bounds && value.shape.constant().is_none();
        if unknown_length || unknown_shape {
            return self.constant_part(value);
        }
        if self.view.options.is_strict() {
            let mut verdict = self.constant_part(value);
            // What only Fortran 95 forbids keeps its own rule.
            if let Err(reason) = &mut verdict
                && !self.fortran_95
            {
                reason.rule = OPERAND;
            }
            return verdict;
        }
        // The arguments may tell the shape of a result, but that makes no constant of it.
        let asks_size = property.bounds || property.length;
        if asks_size && value.contains(&mut |part| has_automatic_result(self.program, part)) {
            return self.constant_part(value);
        }
        Ok(())
    }

    pub(super) fn constant_property(&mut self, object: &Expression, property: Property) -> Verdict {
        let object = object.unfolded();
        let Some(designator) = object.as_designator() else {
            return self.constant_property_of_value(object, property);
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
            if let Some(Part::Subscripts(subscripts)) = subscripts {
                let all = subscripts.iter().enumerate();
                let ranges =
                    all.filter(|(_, subscript)| !matches!(subscript, Subscript::Element(_)));
                for (position, (dimension, subscript)) in ranges.enumerate() {
                    // The lower bounds of a section are 1.
                    if property.asks_about(position) && !property.only_lower {
                        self.section_extent(declared, dimension, subscript, written, declared_by)?;
                    }
                }
            } else {
                for dimension in (0..declared.rank()).filter(|&own| property.asks_about(own)) {
                    declared_by("a bound", lower_bound(declared, dimension))?;
                    if !property.only_lower || whole && lbound_needs_upper(declared, dimension) {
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

/// LBOUND is 1 for an empty dimension, so that of `a(5:n)` depends on `n`.
fn lbound_needs_upper(declared: &Declared, dimension: usize) -> bool {
    let starts_at_one = match lower_bound(declared, dimension) {
        Source::Explicit(lower) => lower.as_integer() == Some(1),
        Source::Assumed | Source::Deferred => false,
    };
    let has_no_upper = declared.is_assumed_size() && dimension + 1 == declared.rank();
    !starts_at_one && !has_no_upper
}

fn lower_bound(declared: &Declared, dimension: usize) -> Source<'_> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => Source::Explicit(&dimensions[dimension].lower),
        Bounds::Assumed(lower) => Source::Explicit(&lower[dimension]),
        Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank => Source::Deferred,
    }
}

fn upper_bound(declared: &Declared, dimension: usize) -> Source<'_> {
    match &declared.bounds {
        Bounds::Explicit(dimensions) => dimensions[dimension]
            .upper
            .as_ref()
            .map_or(Source::Assumed, Source::Explicit),
        Bounds::Assumed(_) => Source::Assumed,
        Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank => Source::Deferred,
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
