//! ALLOCATE and DEALLOCATE.

use crate::sema::declarations::integer;
use crate::sema::demands::Wanted;
use crate::sema::expressions::trip_count;
use crate::sema::prelude::*;

/// The arguments of either statement, sorted out.
#[derive(Default)]
struct Arguments<'w> {
    objects: Vec<&'w ast::Expression>,
    status: Status,
    /// SOURCE= with true, or MOLD= with false.
    source: Option<(Expression, bool)>,
}

/// Whether one designator is sure to be another, or a part of it.
pub(in crate::sema) fn is_within(inner: &Expression, outer: &Expression) -> bool {
    let Some((inner, outer)) = inner.as_designator().zip(outer.as_designator()) else {
        return false;
    };
    let same_value = |pair: (&Subscript, &Subscript)| match pair {
        (Subscript::Element(one), Subscript::Element(other)) => {
            one.as_integer()
                .is_some_and(|one| Some(one) == other.as_integer())
                || is_within(one, other) && is_within(other, one)
        }
        _ => false,
    };
    let same_part = |pair: (&Part, &Part)| match pair {
        (Part::Component(_, one), Part::Component(_, other)) => one == other,
        (Part::Subscripts(one), Part::Subscripts(other)) => one.iter().zip(other).all(same_value),
        _ => false,
    };
    inner.variable == outer.variable
        && inner.parts.len() >= outer.parts.len()
        && inner.parts.iter().zip(&outer.parts).all(same_part)
}
impl Analysis<'_> {
    pub(super) fn allocate(
        &mut self,
        type_spec: Option<&ast::TypeSpec>,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<StatementKind> {
        let Arguments {
            objects: written,
            status,
            source,
        } = self.allocation_arguments(arguments, true);
        let ty = type_spec.map(|type_spec| self.specified_type(type_spec, None));
        let states_length = |type_spec: &&ast::TypeSpec| {
            ty.is_some_and(Type::is_character)
                && !matches!(type_spec.length, Some(ast::Length::Assumed))
        };
        let length = type_spec
            .filter(states_length)
            .map(|type_spec| self.length_of_type_spec(type_spec))
            .map(|length| self.settle(length, "length"));
        let (source, copies_source) =
            source.map_or((None, false), |(source, copies)| (Some(source), copies));
        if ty.is_some() && source.is_some() {
            return self.refuse(
                &ALLOCATION,
                span,
                "ALLOCATE cannot have both a type-spec and SOURCE= or MOLD=",
                "remove one of them",
            );
        }
        let wanted = ty.or(source.as_ref().map(|source| source.ty));
        let stated_length = length
            .as_ref()
            .and_then(|length| u64::try_from(self.known_integer(length)?.max(0)).ok());
        let source_length = source.as_ref().and_then(|source| source.length);
        let is_assumed = |object: &Expression, this: &Self| {
            this.whole(object)
                .is_some_and(|own| matches!(own.length, Length::Assumed))
        };
        let objects = written.into_iter().filter_map(|written| {
            let (object, bounds) = self.allocated_object(written)?;
            let is_deferred = self
                .whole(&object)
                .is_some_and(|declared| matches!(declared.length, Length::Deferred));
            let source_rank = source.as_ref().map_or(0, Expression::rank);
            let (fault, help) = match wanted {
                Some(Type::Error) => return None,
                Some(wanted) if wanted != object.ty => (
                    format!(
                        "is {}, not {}",
                        self.program.type_name(object.ty),
                        self.program.type_name(wanted)
                    ),
                    "give both the same type and kind",
                ),
                _ if is_deferred && length.is_none() && source.is_none() => (
                    "has a deferred length".to_owned(),
                    "give one, as in `allocate(character(len=n) :: text)`",
                ),
                _ if let Some((own, given)) = object
                    .length
                    .zip(stated_length.or(source_length))
                    .filter(|(own, given)| own != given) =>
                {
                    (
                        format!("has length {own}, not {given}"),
                        "give both the same length",
                    )
                }
                _ if ty.is_some_and(Type::is_character)
                    && length.is_none() != is_assumed(&object, self) =>
                {
                    (
                        "must have an assumed length exactly if the type-spec has".to_owned(),
                        "write `*` in both, or in neither",
                    )
                }
                _ if source_rank != 0 && source_rank != object.rank() => (
                    format!(
                        "has rank {}, but its source has rank {source_rank}",
                        object.rank()
                    ),
                    "give both the same rank",
                ),
                _ if bounds.len() != object.rank() && (!bounds.is_empty() || source_rank == 0) => (
                    format!("has rank {}", object.rank()),
                    "give bounds for each dimension",
                ),
                _ if let Some(source) = &source
                    && let shape = self.shape_of_bounds(&bounds)
                    && shape.conform(&source.shape).is_none() =>
                {
                    (
                        format!(
                            "has shape {shape}, but its source has shape {}",
                            source.shape
                        ),
                        "leave out the bounds",
                    )
                }
                _ => return Some((object, bounds)),
            };
            self.refuse(
                &ALLOCATION,
                object.span,
                format!("the object to allocate {fault}"),
                help,
            )
        });
        let objects: Vec<_> = objects.collect();
        let bounds = objects
            .iter()
            .flat_map(|(_, bounds)| bounds)
            .flat_map(|(lower, upper)| [lower, upper]);
        self.check_independent(
            &objects.iter().map(|(object, _)| object).collect::<Vec<_>>(),
            bounds,
            &status,
        );
        Some(StatementKind::Allocate(Box::new(Allocate {
            objects,
            ty: None,
            length,
            source,
            copies_source,
            status,
        })))
    }

    pub(super) fn deallocate(&mut self, arguments: &[ast::Argument]) -> StatementKind {
        let Arguments {
            objects, status, ..
        } = self.allocation_arguments(arguments, false);
        let objects: Vec<_> = objects
            .into_iter()
            .filter_map(|object| self.allocatable(object))
            .collect();
        self.check_independent(
            &objects.iter().collect::<Vec<_>>(),
            std::iter::empty(),
            &status,
        );
        StatementKind::Deallocate { objects, status }
    }

    fn shape_of_bounds(&self, bounds: &[(Expression, Expression)]) -> Shape {
        bounds
            .iter()
            .map(|(lower, upper)| {
                trip_count(self.known_integer(lower)?, self.known_integer(upper)?, 1)
            })
            .collect()
    }

    /// The objects are allocated or freed in no fixed order, so nothing else in the statement may depend on one.
    fn check_independent<'e>(
        &mut self,
        objects: &[&Expression],
        bounds: impl Iterator<Item = &'e Expression>,
        status: &Status,
    ) {
        let help = "use two statements, or another variable";
        let others = objects
            .iter()
            .copied()
            .chain(&status.code)
            .chain(&status.message);
        for (position, other) in others.enumerate() {
            let overlaps = |object: &&Expression| {
                is_within(other, object) || position < objects.len() && is_within(object, other)
            };
            if objects.iter().take(position).any(overlaps) {
                self.error(
                    &ALLOCATION,
                    other.span,
                    "this overlaps an object of the same statement",
                    help,
                );
            }
        }
        for bound in bounds {
            if bound.contains(&mut |part| objects.iter().any(|object| is_within(part, object))) {
                self.tolerate(problem(
                    &ALLOCATION,
                    bound.span,
                    "this bound depends on an object of the same statement",
                    help,
                ));
            }
        }
    }

    fn allocation_arguments<'w>(
        &mut self,
        written: &'w [ast::Argument],
        allocates: bool,
    ) -> Arguments<'w> {
        let mut sorted = Arguments::default();
        let count = written
            .iter()
            .take_while(|argument| argument.keyword.is_none())
            .count();
        let late = written[count..]
            .iter()
            .find(|argument| argument.keyword.is_none());
        if let Some(misplaced) = late.or(written.first().filter(|_| count == 0)) {
            self.error(
                &ALLOCATION,
                misplaced.span,
                "the objects must come first, and the options last",
                "list the objects first",
            );
        }
        for argument in written {
            match (
                argument
                    .keyword
                    .as_ref()
                    .map(|keyword| keyword.name.as_str()),
                &argument.value,
            ) {
                (None, ast::ArgumentValue::Expression(object)) => sorted.objects.push(object),
                (Some("stat"), ast::ArgumentValue::Expression(code))
                    if sorted.status.code.is_none() =>
                {
                    sorted.status.code =
                        Some(self.output_variable(code, Wanted::Integer, "STAT= variable"));
                }
                (Some("errmsg"), ast::ArgumentValue::Expression(message))
                    if sorted.status.message.is_none() =>
                {
                    sorted.status.message =
                        Some(self.output_variable(message, Wanted::Character, "ERRMSG= variable"));
                }
                (Some(keyword @ ("source" | "mold")), ast::ArgumentValue::Expression(source))
                    if allocates && sorted.source.is_none() =>
                {
                    let source = self.operand(source);
                    let source = self.typed(source);
                    if keyword == "source" {
                        self.check_copied_pointers(&source);
                    }
                    sorted.source = Some((self.settle(source, "source"), keyword == "source"));
                }
                _ => self.error(
                    &ALLOCATION,
                    argument.span,
                    "this option is unknown or repeated",
                    "the options are STAT=, ERRMSG= and, for ALLOCATE, SOURCE= or MOLD=",
                ),
            }
        }
        sorted
    }

    /// A scalar variable that a statement defines.
    pub(super) fn output_variable(
        &mut self,
        written: &ast::Expression,
        wanted: Wanted,
        what: &'static str,
    ) -> Expression {
        let mut variable = self.scalar(written, wanted, what);
        self.require_definable(&variable, &format!("the {what}"), false);
        self.simplify(&mut variable);
        variable
    }

    fn allocatable(&mut self, written: &ast::Expression) -> Option<Expression> {
        let mut object = self.operand(written);
        match self
            .whole(&object)
            .filter(|declared| declared.is_indirect())
        {
            Some(declared) => self.require_definable(&object, "the object", declared.pointer)?,
            None if object.ty == Type::Error => return None,
            None => {
                return self.refuse(
                    &ALLOCATION,
                    object.span,
                    "this is neither ALLOCATABLE nor a POINTER",
                    "add one of the two attributes to its declaration",
                );
            }
        }
        self.simplify(&mut object);
        Some(object)
    }

    fn allocated_object(
        &mut self,
        written: &ast::Expression,
    ) -> Option<(Expression, Vec<(Expression, Expression)>)> {
        let ast::ExpressionKind::Apply(base, dimensions) = &written.kind else {
            return Some((self.allocatable(written)?, Vec::new()));
        };
        let object = self.allocatable(base);
        let bounds = dimensions.iter().map(|dimension| match &dimension.value {
            ast::ArgumentValue::Expression(upper) if dimension.keyword.is_none() => Some((
                integer(1, upper.span),
                self.settled_scalar(upper, Wanted::Integer, "upper bound"),
            )),
            ast::ArgumentValue::Range {
                start: Some(lower),
                end: Some(upper),
                stride: None,
            } => Some((
                self.settled_scalar(lower, Wanted::Integer, "lower bound"),
                self.settled_scalar(upper, Wanted::Integer, "upper bound"),
            )),
            _ => self.refuse(
                &ALLOCATION,
                dimension.span,
                "these are not bounds",
                "write `upper` or `lower:upper`",
            ),
        });
        bounds
            .collect::<Option<_>>()
            .zip(object)
            .map(|(bounds, object)| (object, bounds))
    }
}
