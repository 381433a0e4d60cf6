//! ALLOCATE and DEALLOCATE.

use crate::sema::declarations::integer;
use crate::sema::demands::Wanted;
use crate::sema::prelude::*;

/// The arguments of either statement, sorted out.
#[derive(Default)]
struct Arguments<'w> {
    objects: Vec<&'w ast::Expression>,
    status: Status,
    /// SOURCE= with true, or MOLD= with false.
    source: Option<(Expression, bool)>,
}

impl Analysis<'_> {
    pub(super) fn allocate(
        &mut self,
        type_spec: Option<&ast::TypeSpec>,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<StatementKind> {
        let Arguments { objects: written, status, source } = self.allocation_arguments(arguments, true);
        let ty = type_spec.map(|type_spec| self.specified_type(type_spec, None));
        let states_length = |type_spec: &&ast::TypeSpec| {
            ty == Some(Type::Character) && !matches!(type_spec.length, Some(ast::Length::Assumed))
        };
        let length = type_spec
            .filter(states_length)
            .map(|type_spec| self.length_of_type_spec(type_spec))
            .map(|length| self.settle(length, "length"));
        let (source, copies_source) = source.map_or((None, false), |(source, copies)| (Some(source), copies));
        if ty.is_some() && source.is_some() {
            return self.refuse(
                &ALLOCATION,
                span,
                "ALLOCATE cannot have both a type-spec and SOURCE= or MOLD=",
                "remove one of them",
            );
        }
        let wanted = ty.or(source.as_ref().map(|source| source.ty));
        let stated_length = length.as_ref().and_then(|length| u64::try_from(self.known_integer(length)?.max(0)).ok());
        let mut named = FxHashSet::default();
        let objects = written.into_iter().filter_map(|written| {
            let (object, bounds) = self.allocated_object(written)?;
            let is_deferred = self.whole(&object).is_some_and(|declared| matches!(declared.length, Length::Deferred));
            let source_rank = source.as_ref().map_or(0, Expression::rank);
            let (fault, help) = match wanted {
                Some(Type::Error) => return None,
                Some(wanted) if wanted != object.ty => (
                    format!("is {}, not {}", self.program.type_name(object.ty), self.program.type_name(wanted)),
                    "give both the same type and kind",
                ),
                _ if is_deferred && length.is_none() && source.is_none() => {
                    ("has a deferred length".to_owned(), "give one, as in `allocate(character(len=n) :: text)`")
                }
                _ if let Some((own, given)) = object.length.zip(stated_length).filter(|(own, given)| own != given) => {
                    (format!("has length {own}, not {given}"), "give both the same length")
                }
                _ if object
                    .as_designator()
                    .is_some_and(|object| object.parts.is_empty() && !named.insert(object.variable)) =>
                {
                    ("is named twice".to_owned(), "remove one of the two")
                }
                _ if source_rank != 0 && source_rank != object.rank() => (
                    format!("has rank {}, but its source has rank {source_rank}", object.rank()),
                    "give both the same rank",
                ),
                _ if bounds.len() != object.rank() && (!bounds.is_empty() || source_rank == 0) => {
                    (format!("has rank {}", object.rank()), "give bounds for each dimension")
                }
                _ => return Some((object, bounds)),
            };
            self.refuse(&ALLOCATION, object.span, format!("the object to allocate {fault}"), help)
        });
        let objects = objects.collect();
        Some(StatementKind::Allocate(Box::new(Allocate { objects, length, source, copies_source, status })))
    }

    pub(super) fn deallocate(&mut self, arguments: &[ast::Argument]) -> StatementKind {
        let Arguments { objects, status, .. } = self.allocation_arguments(arguments, false);
        StatementKind::Deallocate {
            objects: objects.into_iter().filter_map(|object| self.allocatable(object)).collect(),
            status,
        }
    }

    fn allocation_arguments<'w>(&mut self, written: &'w [ast::Argument], allocates: bool) -> Arguments<'w> {
        let mut sorted = Arguments::default();
        for argument in written {
            match (argument.keyword.map(|keyword| keyword.name.as_str()), &argument.value) {
                (None, ast::ArgumentValue::Expression(object)) => sorted.objects.push(object),
                (Some("stat"), ast::ArgumentValue::Expression(code)) if sorted.status.code.is_none() => {
                    sorted.status.code = Some(self.output_variable(code, Wanted::Integer, "STAT= variable"));
                }
                (Some("errmsg"), ast::ArgumentValue::Expression(message)) if sorted.status.message.is_none() => {
                    sorted.status.message = Some(self.output_variable(message, Wanted::Character, "ERRMSG= variable"));
                }
                (Some(keyword @ ("source" | "mold")), ast::ArgumentValue::Expression(source))
                    if allocates && sorted.source.is_none() =>
                {
                    let source = self.operand(source);
                    let source = self.typed(source);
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
        match self.whole(&object).filter(|declared| declared.is_indirect()) {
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

    fn allocated_object(&mut self, written: &ast::Expression) -> Option<(Expression, Vec<(Expression, Expression)>)> {
        let ast::ExpressionKind::Apply(base, dimensions) = &written.kind else {
            return Some((self.allocatable(written)?, Vec::new()));
        };
        let object = self.allocatable(base);
        let bounds = dimensions.iter().map(|dimension| match &dimension.value {
            ast::ArgumentValue::Expression(upper) if dimension.keyword.is_none() => {
                Some((integer(1, upper.span), self.settled_scalar(upper, Wanted::Integer, "upper bound")))
            }
            ast::ArgumentValue::Range { start: Some(lower), end: Some(upper), stride: None } => Some((
                self.settled_scalar(lower, Wanted::Integer, "lower bound"),
                self.settled_scalar(upper, Wanted::Integer, "upper bound"),
            )),
            _ => self.refuse(&ALLOCATION, dimension.span, "these are not bounds", "write `upper` or `lower:upper`"),
        });
        bounds.collect::<Option<_>>().zip(object).map(|(bounds, object)| (object, bounds))
    }
}
