//! ALLOCATE and DEALLOCATE.

use super::Statements;
use crate::diagnostic::codes::statements::ALLOCATION;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::polymorphism::check_pure_finalization;
use crate::sema::checks::purity::check_copied_pointers;
use crate::sema::checks::values::Wanted;
use crate::sema::context::Context;
use crate::sema::queries::{count_trips, is_within};
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::synthetic::integer;
use crate::source::Span;
use crate::syntax::ast::{self, ArgumentValue};
use crate::typed::{Allocate, Expression, Length, Shape, StatementKind, Status};
use crate::value::Type;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Allocate,
    Deallocate,
}

/// The arguments of either statement, sorted out.
#[derive(Default)]
struct Arguments<'w> {
    objects: Vec<&'w ast::Expression>,
    status: Status,
    /// SOURCE= or MOLD=.
    source: Option<Expression>,
    copies_source: bool,
}

/// A lower and an upper bound for each dimension.
type NewBounds = Vec<(Expression, Expression)>;

impl Statements<'_, '_> {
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
            copies_source,
        } = self.allocation_arguments(arguments, Action::Allocate);
        let ty = type_spec.map(|type_spec| self.analysis.specified_type(type_spec, None));
        let mut length = None;
        if let Some(type_spec) = type_spec
            && ty.is_some_and(Type::is_character)
            && !matches!(type_spec.length, Some(ast::Length::Assumed))
        {
            let stated = self.analysis.expressions().length_of_type_spec(type_spec);
            length = Some(self.analysis.folded(stated, "length"));
        }
        // F2018 C944.
        if ty.is_some() && source.is_some() {
            let message = "ALLOCATE cannot have both a type-spec and SOURCE= or MOLD=";
            return self
                .reporter()
                .refuse(&ALLOCATION, span, message, "remove one of them");
        }
        let model = Model {
            ty,
            length: length.as_ref(),
            source: source.as_ref(),
        };
        let mut objects = Vec::new();
        for written in written {
            if let Some((object, bounds)) = self.object_with_bounds(written)
                && model.admits(self.context(), &object, &bounds)
            {
                objects.push((object, bounds));
            }
        }
        let allocated: Vec<_> = objects.iter().map(|(object, _)| object).collect();
        check_no_overlap(self.reporter(), &allocated, &status);
        for (lower, upper) in objects.iter().flat_map(|(_, bounds)| bounds) {
            check_bound_is_independent(self.reporter(), &allocated, lower);
            check_bound_is_independent(self.reporter(), &allocated, upper);
        }
        Some(StatementKind::Allocate(Box::new(Allocate {
            objects,
            ty,
            length,
            source,
            copies_source,
            status,
        })))
    }

    pub(super) fn deallocate(&mut self, arguments: &[ast::Argument]) -> StatementKind {
        let Arguments {
            objects, status, ..
        } = self.allocation_arguments(arguments, Action::Deallocate);
        let objects: Vec<_> = objects
            .into_iter()
            .filter_map(|object| self.allocatable_object(object))
            .collect();
        check_no_overlap(
            self.reporter(),
            &objects.iter().collect::<Vec<_>>(),
            &status,
        );
        for object in &objects {
            check_pure_finalization(self.view(), object.ty, object.span);
        }
        StatementKind::Deallocate { objects, status }
    }

    fn allocation_arguments<'w>(
        &mut self,
        written: &'w [ast::Argument],
        action: Action,
    ) -> Arguments<'w> {
        check_objects_come_first(self.reporter(), written);
        let mut sorted = Arguments::default();
        for argument in written {
            let keyword = argument
                .keyword
                .as_ref()
                .map(|keyword| keyword.name.as_str());
            match (keyword, &argument.value) {
                (None, ArgumentValue::Expression(object)) => sorted.objects.push(object),
                (Some("stat"), ArgumentValue::Expression(code)) if sorted.status.code.is_none() => {
                    sorted.status.code =
                        Some(self.output_variable(code, Wanted::Integer, "STAT= variable"))
                }
                (Some("errmsg"), ArgumentValue::Expression(message))
                    if sorted.status.message.is_none() =>
                {
                    sorted.status.message =
                        Some(self.output_variable(message, Wanted::Character, "ERRMSG= variable"))
                }
                (Some("source" | "mold"), ArgumentValue::Expression(source))
                    if action == Action::Allocate && sorted.source.is_none() =>
                {
                    let source = self.analysis.typed_operand(source);
                    sorted.copies_source = keyword == Some("source");
                    if sorted.copies_source {
                        check_copied_pointers(self.view(), &source);
                    }
                    sorted.source = Some(self.analysis.folded(source, "source"));
                }
                // F2018 C943.
                _ => {
                    let help = "the options are STAT=, ERRMSG= and, for ALLOCATE, SOURCE= or MOLD=";
                    self.reporter().error(
                        &ALLOCATION,
                        argument.span,
                        "this option is unknown or repeated",
                        help,
                    );
                }
            }
        }
        sorted
    }

    /// F2018 C932.
    fn allocatable_object(&mut self, written: &ast::Expression) -> Option<Expression> {
        let mut object = self.analysis.operand(written);
        if object.ty == Type::Error {
            return None;
        }
        let Some(declared) = object
            .whole(self.program())
            .filter(|declared| declared.is_indirect())
        else {
            let message = "this is neither ALLOCATABLE nor a POINTER";
            let help = "add one of the two attributes to its declaration";
            return self
                .reporter()
                .refuse(&ALLOCATION, object.span, message, help);
        };
        require_definable(self.view(), &object, "the object", Defines::of(declared))?;
        self.context().simplify(&mut object);
        Some(object)
    }

    fn object_with_bounds(&mut self, written: &ast::Expression) -> Option<(Expression, NewBounds)> {
        let ast::ExpressionKind::Apply(base, dimensions) = &written.kind else {
            return Some((self.allocatable_object(written)?, Vec::new()));
        };
        let object = self.allocatable_object(base);
        let mut bounds = NewBounds::new();
        for dimension in dimensions {
            let (lower, upper) = match &dimension.value {
                ArgumentValue::Expression(upper) if dimension.keyword.is_none() => {
                    (integer(1, upper.span), upper)
                }
                ArgumentValue::Range {
                    start: Some(lower),
                    end: Some(upper),
                    stride: None,
                } => (self.integer_operand(lower, "lower bound"), &**upper),
                _ => {
                    let help = "write `upper` or `lower:upper`";
                    return self.reporter().refuse(
                        &ALLOCATION,
                        dimension.span,
                        "these are not bounds",
                        help,
                    );
                }
            };
            bounds.push((lower, self.integer_operand(upper, "upper bound")));
        }
        Some((object?, bounds))
    }
}

/// What an ALLOCATE statement says of all its objects: a type-spec with its length, or SOURCE= or MOLD=.
struct Model<'m> {
    ty: Option<Type>,
    length: Option<&'m Expression>,
    source: Option<&'m Expression>,
}

impl Model<'_> {
    /// Reports an object that does not suit the statement.
    fn admits(&self, context: Context, object: &Expression, bounds: &NewBounds) -> bool {
        if self.given_type() == Some(Type::Error) {
            return false;
        }
        let Some((fault, help)) = self
            .type_fault(context, object)
            .or_else(|| self.shape_fault(context, object, bounds))
        else {
            return true;
        };
        context.reporter.error(
            &ALLOCATION,
            object.span,
            format!("the object to allocate {fault}"),
            help,
        );
        false
    }

    fn given_type(&self) -> Option<Type> {
        self.ty.or(self.source.map(|source| source.ty))
    }

    /// F2018 C933 to C936, C945 and C946.
    fn type_fault(&self, context: Context, object: &Expression) -> Option<(String, &'static str)> {
        let program = context.program;
        if let Some(given) = self.given_type()
            && !program.is_type_compatible(object.ty, given)
        {
            let fault = format!(
                "is {}, not {}",
                program.type_name(object.ty),
                program.type_name(given)
            );
            return Some((fault, "give both the same type and kind"));
        }
        let is_abstract = object
            .ty
            .derived_id()
            .is_some_and(|id| program[id].extension.is_abstract);
        if self.given_type().is_none() && (object.ty == Type::Unlimited || is_abstract) {
            let fault = format!("is {}, so it needs a type", program.type_name(object.ty));
            return Some((fault, "give a type-spec, SOURCE= or MOLD="));
        }
        let declared = &object.whole(program)?.length;
        if matches!(declared, Length::Deferred) && self.length.is_none() && self.source.is_none() {
            let help = "give one, as in `allocate(character(len=n) :: text)`";
            return Some(("has a deferred length".to_owned(), help));
        }
        let stated = self.length.and_then(|length| context.known_length(length));
        let given = stated.or(self.source.and_then(|source| source.length));
        if let Some((own, given)) = object.length.zip(given)
            && own != given
        {
            return Some((
                format!("has length {own}, not {given}"),
                "give both the same length",
            ));
        }
        if self.ty.is_some_and(Type::is_character)
            && self.length.is_none() != matches!(declared, Length::Assumed)
        {
            let fault = "must have an assumed length exactly if the type-spec has";
            return Some((fault.to_owned(), "write `*` in both, or in neither"));
        }
        None
    }

    /// F2018 C939, C940 and C942.
    fn shape_fault(
        &self,
        context: Context,
        object: &Expression,
        bounds: &NewBounds,
    ) -> Option<(String, &'static str)> {
        let rank = object.rank();
        let source_rank = self.source.map_or(0, Expression::rank);
        if source_rank != 0 && source_rank != rank {
            return Some((
                format!("has rank {rank}, but its source has rank {source_rank}"),
                "give both the same rank",
            ));
        }
        let takes_source_bounds = bounds.is_empty() && source_rank != 0;
        if bounds.len() != rank && !takes_source_bounds {
            return Some((format!("has rank {rank}"), "give bounds for each dimension"));
        }
        let source = &self.source?.shape;
        let extent = |(lower, upper): &(Expression, Expression)| {
            count_trips(
                context.known_integer(lower)?,
                context.known_integer(upper)?,
                1,
            )
        };
        let shape: Shape = bounds.iter().map(extent).collect();
        match shape.conform(source) {
            Some(_) => None,
            None => Some((
                format!("has shape {shape}, but its source has shape {source}"),
                "leave out the bounds",
            )),
        }
    }
}

fn check_objects_come_first(reporter: &Reporter, written: &[ast::Argument]) {
    let is_object = |argument: &&ast::Argument| argument.keyword.is_none();
    let late_object = written.iter().skip_while(is_object).find(is_object);
    let early_option = written.first().filter(|first| !is_object(first));
    if let Some(misplaced) = late_object.or(early_option) {
        let message = "the objects must come first, and the options last";
        reporter.error(
            &ALLOCATION,
            misplaced.span,
            message,
            "list the objects first",
        );
    }
}

const SEPARATE: &str = "use two statements, or another variable";

/// The objects are allocated or freed in no fixed order, so nothing else in the statement may depend on one.
fn check_no_overlap(reporter: &Reporter, objects: &[&Expression], status: &Status) {
    let report = |span| {
        reporter.error(
            &ALLOCATION,
            span,
            "this overlaps an object of the same statement",
            SEPARATE,
        )
    };
    for (position, object) in objects.iter().enumerate() {
        if objects[..position]
            .iter()
            .any(|earlier| is_within(object, earlier) || is_within(earlier, object))
        {
            report(object.span);
        }
    }
    for variable in status.code.iter().chain(&status.message) {
        if objects.iter().any(|object| is_within(variable, object)) {
            report(variable.span);
        }
    }
}

fn check_bound_is_independent(reporter: &Reporter, objects: &[&Expression], bound: &Expression) {
    if bound.contains(&mut |part| objects.iter().any(|object| is_within(part, object))) {
        let message = "this bound depends on an object of the same statement";
        reporter.tolerate(problem(&ALLOCATION, bound.span, message, SEPARATE));
    }
}
