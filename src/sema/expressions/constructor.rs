//! Array and structure constructors.

use super::{Given, is_error, trip_count};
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
            length = (ty == Type::Character).then(|| Box::new(self.length_of_type_spec(type_spec)));
            let known = length.as_ref().and_then(|length| u64::try_from(self.known_integer(length)?.max(0)).ok());
            let failed = ty == Type::Error || length.as_ref().is_some_and(|length| length.ty == Type::Error);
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
                Expression {
                    kind,
                    ty,
                    length: model.length.map(|(length, _)| length),
                    shape: [size].into_iter().collect(),
                    span,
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
    fn constructor_items(&mut self, written: &[ast::Item], model: &mut Model) -> (Vec<Item>, Option<u64>) {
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
                    let (control, (items, size)) =
                        self.implied_do(implied, |this, _| this.constructor_items(&implied.items, model));
                    control.for_each_operand(&mut |limit| model.failed |= limit.ty == Type::Error);
                    let trips = self.known_trips(&control);
                    (
                        Item::ImpliedDo(Box::new(control), items),
                        if trips == Some(0) {
                            trips
                        } else {
                            trips.zip(size).and_then(|(trips, size)| trips.checked_mul(size))
                        },
                    )
                }
            };
            items.push(item);
            total = total.zip(size).and_then(|(total, size)| total.checked_add(size));
        }
        (items, total)
    }

    fn known_trips(&self, control: &LoopControl) -> Option<u64> {
        let step = control.step.as_ref().map_or(Some(1), |step| self.known_integer(step))?;
        trip_count(self.known_integer(&control.start)?, self.known_integer(&control.end)?, step)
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
            let message = format!("this value is {own}, but an earlier one of the array constructor is {other}");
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
        let index = self.index_variable(implied.control.variable, implied.type_spec.as_ref());
        let mut control = self.loop_limits(&implied.control, VariableId(0), index.declared.ty);
        self.nested(ScopeKind::Construct, |this| {
            control.variable = this.bind_variable(index);
            let result = inside(this, control.variable);
            (control, result)
        })
    }

    /// A variable that lasts for one statement or construct. It has the type that its name has outside.
    pub fn index_variable(&mut self, name: Identifier, type_spec: Option<&ast::TypeSpec>) -> Variable {
        let outer = if type_spec.is_none() { self.lookup(name) } else { None };
        let ty = match (type_spec, outer) {
            (Some(type_spec), _) => self.specified_type(type_spec, Some(name.name)),
            (_, Some(Symbol::Variable(id))) if self.program[id].role == Role::Index => {
                let message = format!("`{}` is already the index of an enclosing loop", name.name);
                self.invalid(&NOT_DEFINABLE, name.span, message, "use another name").ty
            }
            (_, Some(Symbol::Variable(id))) => self.program[id].declared.ty,
            _ if self.tables[self.unit_scope()].kind == ScopeKind::Prompt => Type::INTEGER,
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
        Variable::new(name.name, name.span, Declared::scalar(ty), self.here().owner, Role::Index)
    }

    /// The limits of any loop, converted to the type of its variable.
    pub fn loop_limits(&mut self, written: &ast::LoopControl, variable: VariableId, ty: Type) -> LoopControl {
        let mut limit = |written: &ast::Expression| {
            let value = self.scalar(
                written,
                if self.is_strict() { Wanted::Integer } else { Wanted::IntegerOrReal },
                "limit of a loop",
            );
            self.convert(value, ty)
        };
        let (start, end, mut step) = (limit(&written.start), limit(&written.end), written.step.as_ref().map(limit));
        if let Some(zero) = step.as_mut().filter(|step| self.known_integer(step) == Some(0)) {
            *zero = self.invalid(&LOOP, zero.span, "the step of a loop is zero", "use a step other than zero");
        }
        LoopControl { variable, start, end, step }
    }

    pub(super) fn structure_constructor(&mut self, id: DerivedId, given: Vec<Given>, span: Span) -> Expression {
        let id = self.complete_type(id);
        let mut slots: Vec<Option<Expression>> = vec![None; self.program[id].components.len()];
        let mut failed = false;
        for (position, given) in given.into_iter().enumerate() {
            failed |= self.place_component(id, position, given, &mut slots).is_none();
        }
        if failed {
            return Expression::error(span);
        }
        let values: Vec<_> = slots
            .into_iter()
            .enumerate()
            .map(|(position, value)| self.component_value(id, position, value, span))
            .collect();
        if values.iter().any(|value| value.ty == Type::Error) {
            return Expression::error(span);
        }
        Expression {
            kind: ExpressionKind::StructureConstructor(values),
            ty: Type::Derived(id),
            length: None,
            shape: Shape::SCALAR,
            span,
        }
    }

    fn place_component(
        &mut self,
        id: DerivedId,
        position: usize,
        given: Given,
        slots: &mut [Option<Expression>],
    ) -> Option<()> {
        let (span, type_name) = (given.span, self.program[id].name);
        let name = match (given.keyword, self.program[id].components.get(position)) {
            (Some(keyword), _) => keyword,
            (None, Some(component)) => Identifier { name: component.name, span },
            (None, None) => {
                return self.refuse(
                    &STRUCTURE_CONSTRUCTOR,
                    span,
                    format!("`{type_name}` has only {} components", slots.len()),
                    "remove this value",
                );
            }
        };
        if given.keyword.is_some() {
            self.after_fortran_95(name.span, "a keyword in a structure constructor");
        }
        let position = self.component_position(id, name)?;
        match given.into_value() {
            Some(value) if is_error(&value) => None,
            Some(value) if slots[position].is_none() => {
                slots[position] = Some(value);
                Some(())
            }
            _ => self.refuse(
                &STRUCTURE_CONSTRUCTOR,
                span,
                format!("the component `{}` needs exactly one value", name.name),
                "remove this one",
            ),
        }
    }

    fn component_value(&mut self, id: DerivedId, position: usize, value: Option<Expression>, span: Span) -> Expression {
        let Component { name, span: declaration, declared, default, .. } =
            self.program[id].components[position].clone();
        let null = |span| Expression {
            kind: ExpressionKind::Null,
            ty: declared.ty,
            length: declared.constant_length(),
            shape: Shape::unknown(declared.rank()),
            span,
        };
        if value.is_none() && (default.is_some() || declared.allocatable) {
            self.after_fortran_95(span, "leaving a component out of a structure constructor");
        }
        let value = match (value, default) {
            _ if declared.ty == Type::Error => return Expression::error(span),
            (Some(value), _) if declared.pointer => return self.pointer_target(&declared, declaration, value, false),
            (Some(Expression { kind: ExpressionKind::Null, span, .. }), _) if declared.allocatable => {
                return null(span);
            }
            (Some(value), _) => self.require_value(value),
            (None, Some(default)) => {
                return match default.uniform() {
                    Some(Scalar::Null) => null(span),
                    Some(Scalar::Target(target)) => self.program[target].clone(),
                    _ => Expression::constant(default, span),
                };
            }
            (None, None) if declared.allocatable => return null(span),
            (None, None) => {
                let message = format!("no value is given for the component `{name}`, which has no default");
                self.report_declared(
                    problem(&STRUCTURE_CONSTRUCTOR, span, message, "add a value for it"),
                    name,
                    declaration,
                );
                return Expression::error(span);
            }
        };
        let shape = declared.shape();
        if value.ty != Type::Error
            && (shape.conform(&value.shape).is_none()
                || value.rank() != shape.rank() && (value.rank() > 0 || declared.allocatable))
        {
            let message = format!("the component `{name}` has shape {shape}, but its value has shape {}", value.shape);
            self.report_declared(
                self.show(
                    problem(&SHAPES_DIFFER, value.span, message, "give a value of the component's shape"),
                    &value,
                ),
                name,
                declaration,
            );
            return Expression::error(span);
        }
        self.check_truncation(&value, declared.constant_length());
        self.assigned(value, declared.ty, declaration)
    }
}
