//! Array constructors, and the loops that they share with DATA, FORALL and DO.

use super::trip_count;
use crate::sema::demands::Wanted;
use crate::sema::prelude::*;

/// What the values of an array constructor must agree with.
#[derive(Default)]
struct Model {
    /// The type and the span of the type-spec or else of the first value.
    ty: Option<(Type, Span)>,
    has_type_spec: bool,
    length: Option<(u64, Span)>,
    failed: bool,
}

impl Analysis<'_> {
    pub(super) fn array_constructor(
        &mut self,
        type_spec: Option<&ast::TypeSpec>,
        written: &[ast::Item],
        span: Span,
    ) -> Expression {
        let (mut model, mut length) = (Model::default(), None);
        if let Some(type_spec) = type_spec {
            let ty = self.specified_type(type_spec, None);
            length = ty
                .is_character()
                .then(|| Box::new(self.length_of_type_spec(type_spec)));
            let known = length
                .as_ref()
                .and_then(|length| u64::try_from(self.known_integer(length)?.max(0)).ok());
            let failed = ty == Type::Error
                || length
                    .as_ref()
                    .is_some_and(|length| length.ty == Type::Error);
            model = Model {
                ty: Some((ty, type_spec.span)),
                has_type_spec: true,
                length: known.map(|known| (known, type_spec.span)),
                failed,
            };
        }
        let (items, size) = self.constructor_items(written, &mut model);
        match model.ty {
            _ if model.failed => Expression::error(span),
            None => self.invalid(
                &ARRAY_CONSTRUCTOR,
                span,
                "an empty array constructor has no type",
                "give it one, as in `[integer ::]`",
            ),
            Some((ty, _)) => {
                let kind = ExpressionKind::ArrayConstructor { items, length };
                let (length, shape) = (
                    model.length.map(|(length, _)| length),
                    [size].into_iter().collect(),
                );
                let constructor = Expression {
                    kind,
                    ty,
                    length,
                    shape,
                    span,
                    form: None,
                };
                // An inner loop may run to a limit that an outer one gives.
                let size = size.or_else(|| {
                    crate::fold::Folder::new(self.program, &self.options.limits)
                        .quick_size(&constructor)
                });
                Expression {
                    shape: [size].into_iter().collect(),
                    ..constructor
                }
            }
        }
    }

    /// The length that the type-spec of a constructor or of ALLOCATE gives.
    pub fn length_of_type_spec(&mut self, type_spec: &ast::TypeSpec) -> Expression {
        match &type_spec.length {
            None => crate::sema::declarations::integer(1, type_spec.span),
            Some(ast::Length::Explicit(length)) => self.scalar(length, Wanted::Integer, "length"),
            Some(_) => self.invalid(
                &BOUNDS_OR_LENGTH,
                type_spec.span,
                "this type-spec must state its length",
                "replace `*` or `:` by an expression",
            ),
        }
    }

    /// The items, and how many elements they give if that is known.
    fn constructor_items(
        &mut self,
        written: &[ast::Item],
        model: &mut Model,
    ) -> (Vec<Item>, Option<u64>) {
        let (mut items, mut total) = (Vec::with_capacity(written.len()), Some(0_u64));
        for item in written {
            let (item, size) = match item {
                ast::Item::Value(value) => {
                    let value = self.constructor_value(value, model);
                    model.failed |= value.ty == Type::Error;
                    let size = value.shape.size();
                    (Item::Value(value), size)
                }
                ast::Item::ImpliedDo(implied) => {
                    let (control, (items, size)) = self.implied_do(implied, |this, _| {
                        this.constructor_items(&implied.items, model)
                    });
                    control.for_each_operand(&mut |limit| model.failed |= limit.ty == Type::Error);
                    let trips = self.known_trips(&control);
                    (
                        Item::ImpliedDo(Box::new(control), items),
                        if trips == Some(0) {
                            trips
                        } else {
                            trips
                                .zip(size)
                                .and_then(|(trips, size)| trips.checked_mul(size))
                        },
                    )
                }
            };
            items.push(item);
            total = total
                .zip(size)
                .and_then(|(total, size)| total.checked_add(size));
        }
        (items, total)
    }

    fn known_trips(&self, control: &LoopControl) -> Option<u64> {
        let step = control
            .step
            .as_ref()
            .map_or(Some(1), |step| self.known_integer(step))?;
        trip_count(
            self.known_integer(&control.start)?,
            self.known_integer(&control.end)?,
            step,
        )
    }

    fn constructor_value(&mut self, written: &ast::Expression, model: &mut Model) -> Expression {
        let value = self.operand(written);
        if let (true, Some((ty, span))) = (model.has_type_spec, model.ty) {
            self.check_truncation(&value, model.length.map(|(length, _)| length));
            return self.assigned(value, ty, span);
        }
        let value = self.typed(value);
        if value.ty == Type::Error {
            return value;
        }
        let (ty, first) = *model.ty.get_or_insert((value.ty, value.span));
        let (own, other, place, help) = if value.ty != ty {
            (
                self.program.type_name(value.ty),
                self.program.type_name(ty),
                first,
                "write them alike, or convert them all with a type-spec, as in `[real(8) :: ...]`",
            )
        } else if let Some(own) = value.length
            && let (length, place) = *model.length.get_or_insert((own, value.span))
            && own != length
        {
            (
                format!("of length {own}"),
                format!("of length {length}"),
                place,
                "pad them with blanks, or give a length, as in `[character(len=8) :: ...]`",
            )
        } else {
            return value;
        };
        if !model.failed {
            let message = format!(
                "this value is {own}, but an earlier one of the array constructor is {other}"
            );
            self.report(
                problem(&ARRAY_CONSTRUCTOR, value.span, message, help)
                    .label(place, format!("this is {other}"))
                    .label(value.span, format!("this is {own}")),
            );
        }
        Expression::error(value.span)
    }

    /// The control of an implied-do whose variable is its own, and what `inside` makes of its items.
    pub fn implied_do<T>(
        &mut self,
        implied: &ast::ImpliedDo,
        inside: impl FnOnce(&mut Self, VariableId) -> T,
    ) -> (LoopControl, T) {
        let index = self.index_variable(implied.control.variable, implied.type_spec.as_ref(), true);
        let mut control = self.loop_limits(&implied.control, VariableId(0), index.declared.ty);
        self.nested(ScopeKind::Construct, |this| {
            control.variable = this.bind_variable(index);
            let result = inside(this, control.variable);
            (control, result)
        })
    }

    /// A variable that lasts for one statement or construct. It has the type that its name has outside.
    pub fn index_variable(
        &mut self,
        name: Identifier,
        type_spec: Option<&ast::TypeSpec>,
        is_implied: bool,
    ) -> Variable {
        let outer = if type_spec.is_none() {
            self.lookup(name)
        } else {
            None
        };
        self.check_statement_entity(name, outer);
        let ty = match (type_spec, outer) {
            (Some(type_spec), _) => self.specified_type(type_spec, Some(name.name)),
            (_, Some(Symbol::Variable(id)))
                if self.program[id].role == Role::Index
                    && !(is_implied && self.is_construct_index(id)) =>
            {
                let message = format!("`{}` is already the index of an enclosing loop", name.name);
                self.invalid(&NOT_DEFINABLE, name.span, message, "use another name")
                    .ty
            }
            (_, Some(Symbol::Variable(id))) => self.program[id].declared.ty,
            _ if self.tables[self.unit_scope()].kind == ScopeKind::Prompt => {
                self.options.default_kinds.integer_type()
            }
            _ => self.implicit_type(name).ty,
        };
        let ty = match ty {
            Type::Integer(_) | Type::Error => ty,
            _ => {
                self.invalid(
                    &WRONG_TYPE,
                    name.span,
                    format!("the index `{}` must be an INTEGER", name.name),
                    "declare it INTEGER",
                )
                .ty
            }
        };
        Variable::new(
            name.name,
            name.span,
            Declared::scalar(ty),
            self.here().owner,
            Role::Index,
        )
    }

    /// The limits of any loop, converted to the type of its variable.
    pub fn loop_limits(
        &mut self,
        written: &ast::LoopControl,
        variable: VariableId,
        ty: Type,
    ) -> LoopControl {
        let mut limit = |written: &ast::Expression| {
            let value = self.scalar(
                written,
                if self.is_strict() {
                    Wanted::Integer
                } else {
                    Wanted::IntegerOrReal
                },
                "limit of a loop",
            );
            self.convert(value, ty)
        };
        let (start, end, mut step) = (
            limit(&written.start),
            limit(&written.end),
            written.step.as_ref().map(limit),
        );
        if let Some(zero) = step
            .as_mut()
            .filter(|step| self.known_integer(step) == Some(0))
        {
            *zero = self.invalid(
                &LOOP,
                zero.span,
                "the step of a loop is zero",
                "use a step other than zero",
            );
        }
        LoopControl {
            variable,
            start,
            end,
            step,
        }
    }
}
