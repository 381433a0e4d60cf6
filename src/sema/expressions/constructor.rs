//! Array constructors, and the loops that they share with DATA, FORALL and DO.

use super::Expressions;
use crate::diagnostic::codes::declarations::BOUNDS_OR_LENGTH;
use crate::diagnostic::codes::expressions::{ARRAY_CONSTRUCTOR, WRONG_TYPE};
use crate::diagnostic::codes::statements::{LOOP, NOT_DEFINABLE};
use crate::sema::checks::conversion::{convert, convert_as_assigned, type_loose_boz};
use crate::sema::checks::names::check_statement_entity;
use crate::sema::checks::polymorphism::require_not_abstract;
use crate::sema::checks::traps::check_truncation;
use crate::sema::checks::values::Wanted;
use crate::sema::context::Context;
use crate::sema::queries::count_trips;
use crate::sema::reporter::problem;
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::state::synthetic::integer;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier};
use crate::typed::{
    Declared, Expression, ExpressionKind, Form, Item, LoopControl, Role, Shape, Variable,
    VariableId,
};
use crate::value::Type;

/// What the values of an array constructor must agree with: its type-spec, or else its first value.
#[derive(Default)]
struct Model {
    ty: Option<(Type, Span)>,
    length: Option<(u64, Span)>,
    has_type_spec: bool,
    has_failed: bool,
}

impl Model {
    /// Converts a value to the type-spec, or checks that it is like the values before it.
    fn admit(&mut self, context: Context, value: Expression) -> Expression {
        let value = match self.ty {
            Some((ty, span)) if self.has_type_spec => {
                check_truncation(context, &value, self.length.map(|(length, _)| length));
                convert_as_assigned(context, value, ty, span)
            }
            _ => self.require_alike(context, monomorphic_item(context, value)),
        };
        self.has_failed |= value.ty == Type::Error;
        value
    }

    fn require_alike(&mut self, context: Context, value: Expression) -> Expression {
        if value.ty == Type::Error {
            return value;
        }
        let (ty, first) = *self.ty.get_or_insert((value.ty, value.span));
        let (own, other, place, help) = if value.ty != ty {
            let help =
                "write them alike, or convert them all with a type-spec, as in `[real(8) :: ...]`";
            (
                context.program.type_name(value.ty),
                context.program.type_name(ty),
                first,
                help,
            )
        } else if let Some(own) = value.length
            && let (length, place) = *self.length.get_or_insert((own, value.span))
            && own != length
        {
            let help = "pad them with blanks, or give a length, as in `[character(len=8) :: ...]`";
            (
                format!("of length {own}"),
                format!("of length {length}"),
                place,
                help,
            )
        } else {
            return value;
        };
        if !self.has_failed {
            let message = format!(
                "this value is {own}, but an earlier one of the array constructor is {other}"
            );
            let diagnostic = problem(&ARRAY_CONSTRUCTOR, value.span, message, help)
                .label(place, format!("this is {other}"))
                .label(value.span, format!("this is {own}"));
            context.reporter.report(diagnostic);
        }
        Expression::error(value.span)
    }
}

/// An array constructor is never polymorphic, so it takes from a CLASS(t) value the part that is TYPE(t).
fn monomorphic_item(context: Context, value: Expression) -> Expression {
    match value.ty {
        Type::Unlimited => {
            let message = "a value of an array constructor cannot be CLASS(*)";
            context
                .reporter
                .invalid(&ARRAY_CONSTRUCTOR, value.span, message, "use SELECT TYPE")
        }
        Type::Class(id) => match require_not_abstract(context, Type::Derived(id), value.span) {
            Some(()) => value.converted(Type::Derived(id)),
            None => Expression::error(value.span),
        },
        _ => type_loose_boz(context, value),
    }
}

/// What an index belongs to.
#[derive(Clone, Copy, PartialEq)]
pub enum IndexOf {
    ImpliedDo,
    ConcurrentHeader,
}

impl<'a> Expressions<'_, 'a> {
    pub(super) fn array_constructor(
        &mut self,
        type_spec: Option<&ast::TypeSpec>,
        written: &[ast::Item],
        span: Span,
    ) -> Expression {
        let mut model = Model::default();
        let mut length = None;
        if let Some(type_spec) = type_spec {
            let ty = self.analysis.specified_type(type_spec, None);
            model = Model {
                ty: Some((ty, type_spec.span)),
                length: None,
                has_type_spec: true,
                has_failed: ty == Type::Error,
            };
            if ty.is_character() {
                let stated = self.length_of_type_spec(type_spec);
                model.length = self
                    .context()
                    .known_length(&stated)
                    .map(|known| (known, type_spec.span));
                model.has_failed |= stated.ty == Type::Error;
                length = Some(Box::new(stated));
            }
        }
        let (items, size) = self.constructor_items(written, &mut model);
        if model.has_failed {
            return Expression::error(span);
        }
        let Some((ty, _)) = model.ty else {
            let message = "an empty array constructor has no type";
            return self.reporter().invalid(
                &ARRAY_CONSTRUCTOR,
                span,
                message,
                "give it one, as in `[integer ::]`",
            );
        };
        let mut constructor = Expression {
            kind: ExpressionKind::ArrayConstructor { items, length },
            ty,
            length: model.length.map(|(length, _)| length),
            shape: Shape::unknown(1),
            span,
            form: type_spec.map(|_| Box::new(Form::TypeSpec)),
        };
        // An inner loop may run to a limit that an outer one gives, so that only running them tells the size.
        if let Some(size) = size.or_else(|| self.context().folder().quick_size(&constructor)) {
            constructor.shape = Shape::known(&[size]);
        }
        constructor
    }

    /// The length that the type-spec of a constructor or of ALLOCATE gives.
    pub fn length_of_type_spec(&mut self, type_spec: &ast::TypeSpec) -> Expression {
        match &type_spec.length {
            None => integer(1, type_spec.span),
            Some(ast::Length::Explicit(length)) => {
                self.scalar(length, Wanted::Integer, "length".into())
            }
            Some(_) => {
                let message = "this type-spec must state its length";
                self.reporter().invalid(
                    &BOUNDS_OR_LENGTH,
                    type_spec.span,
                    message,
                    "replace `*` or `:` by an expression",
                )
            }
        }
    }

    /// The items, and how many elements they give if that is known.
    fn constructor_items(
        &mut self,
        written: &[ast::Item],
        model: &mut Model,
    ) -> (Vec<Item>, Option<u64>) {
        let mut items = Vec::with_capacity(written.len());
        let mut total = Some(0_u64);
        for item in written {
            let size;
            match item {
                ast::Item::Value(value) => {
                    let value = self.operand(value);
                    let value = model.admit(self.context(), value);
                    size = value.shape.size();
                    items.push(Item::Value(value));
                }
                ast::Item::ImpliedDo(implied) => {
                    let (control, (inner, each_trip)) = self.implied_do(implied, |inside, _| {
                        inside.constructor_items(&implied.items, model)
                    });
                    control
                        .for_each_operand(&mut |limit| model.has_failed |= limit.ty == Type::Error);
                    size = loop_size(self.context(), &control, each_trip);
                    items.push(Item::ImpliedDo(Box::new(control), inner));
                }
            }
            total = total
                .zip(size)
                .and_then(|(total, size)| total.checked_add(size));
        }
        (items, total)
    }

    /// The control of an implied-do whose variable is its own, and what `inside` makes of its items.
    pub fn implied_do<T>(
        &mut self,
        implied: &ast::ImpliedDo,
        inside: impl FnOnce(&mut Expressions<'_, 'a>, VariableId) -> T,
    ) -> (LoopControl, T) {
        let index = self.index_variable(
            implied.control.variable,
            implied.type_spec.as_ref(),
            IndexOf::ImpliedDo,
        );
        // The limits are outside the scope of the index.
        let limits = self.loop_limits(&implied.control, index.declared.ty);
        let usage = self.usage;
        self.analysis.nested(ScopeKind::Construct, |analysis| {
            let variable = analysis.add_construct_entity(index);
            let result = inside(&mut Expressions { analysis, usage }, variable);
            (limits.of(variable), result)
        })
    }

    /// A variable that lasts for one statement or construct. Without a type-spec, it has the type that its name has outside.
    pub fn index_variable(
        &mut self,
        name: Identifier,
        type_spec: Option<&ast::TypeSpec>,
        of: IndexOf,
    ) -> Variable {
        let mut ty = match type_spec {
            Some(type_spec) => self.analysis.specified_type(type_spec, Some(name.name)),
            None => self.type_outside(name, of),
        };
        if !matches!(ty, Type::Integer(_) | Type::Error) {
            let message = format!("the index `{}` must be an INTEGER", name.name);
            self.reporter()
                .error(&WRONG_TYPE, name.span, message, "declare it INTEGER");
            ty = Type::Error;
        }
        Variable::new(
            name.name,
            name.span,
            Declared::scalar(ty),
            self.analysis.here().owner(),
            Role::Index,
        )
    }

    fn type_outside(&mut self, name: Identifier, of: IndexOf) -> Type {
        let outer = self.analysis.lookup(name);
        check_statement_entity(self.context(), name, outer);
        let view = self.view();
        let Some(Symbol::Variable(id)) = outer else {
            return match view.unit_kind() {
                ScopeKind::Prompt => view.options.default_kinds.integer_type(),
                _ => self.analysis.implicit_type(name).ty,
            };
        };
        // An implied-do may hide the index of a FORALL, but no loop may hide one of its own sort.
        let may_hide =
            of == IndexOf::ImpliedDo && view.scopes[view.details(id).scope].concurrent().is_some();
        if view.program[id].role == Role::Index && !may_hide {
            let message = format!("`{}` is already the index of an enclosing loop", name.name);
            view.reporter
                .error(&NOT_DEFINABLE, name.span, message, "use another name");
            return Type::Error;
        }
        view.program[id].declared.ty
    }

    /// The limits of any loop, converted to the type of its variable.
    pub fn loop_limits(&mut self, written: &ast::LoopControl, ty: Type) -> LoopLimits {
        let wanted = Wanted::for_loop(&self.analysis.options);
        let mut limit = |written: &ast::Expression| {
            let value = self.scalar(written, wanted, "limit of a loop".into());
            convert(self.context(), value, ty)
        };
        let start = limit(&written.start);
        let end = limit(&written.end);
        let mut step = written.step.as_ref().map(limit);
        if let Some(step) = &mut step
            && self.context().known_integer(step) == Some(0)
        {
            *step = self.reporter().invalid(
                &LOOP,
                step.span,
                "the step of a loop is zero",
                "use a step other than zero",
            );
        }
        LoopLimits { start, end, step }
    }
}

/// A loop control that still lacks its variable.
pub struct LoopLimits {
    start: Expression,
    end: Expression,
    step: Option<Expression>,
}

impl LoopLimits {
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        [&mut self.start, &mut self.end]
            .into_iter()
            .chain(&mut self.step)
    }

    pub fn of(self, variable: VariableId) -> LoopControl {
        let LoopLimits { start, end, step } = self;
        LoopControl {
            variable,
            start,
            end,
            step,
        }
    }
}

/// How many elements an implied-do gives, if each trip is known to give so many.
fn loop_size(context: Context, control: &LoopControl, each_trip: Option<u64>) -> Option<u64> {
    let step = control
        .step
        .as_ref()
        .map_or(Some(1), |step| context.known_integer(step))?;
    let start = context.known_integer(&control.start)?;
    let end = context.known_integer(&control.end)?;
    match count_trips(start, end, step)? {
        0 => Some(0),
        trips => trips.checked_mul(each_trip?),
    }
}
