//! DATA statements: pairs each element of the objects with a value, in time linear in what is written.

use crate::diagnostic::codes::folding::TOO_MUCH_WORK;
use crate::fold::Need;
use crate::sema::demands::{Site, not_constant};
use crate::sema::expressions::trip_count;
use crate::sema::prelude::*;

/// A run of at least this many equal values stays one broadcast value.
const LONG_RUN: u64 = 32;

/// Units of folding work for one iteration of an implied-do, and for one piece of an initial value.
const ITERATION_WORK: u64 = 32;
const PIECE_WORK: u64 = 512;

type Indices = Vec<(VariableId, i128)>;

/// Hands out the values of one DATA set, and gathers what they initialize.
struct Filler {
    /// Each value with how many times it is still to be used, the next one last.
    values: Vec<(u64, Expression)>,
    /// The last value as the last object took it, since the next is most often the same.
    converted: Option<(Type, Option<u64>, Constant)>,
    run: Option<Run>,
    work: u64,
    span: Span,
}

/// Consecutive elements of one variable.
struct Run {
    variable: VariableId,
    start: u64,
    end: u64,
    ty: Type,
    length: u64,
    elements: Vec<Scalar>,
}

impl Analysis<'_> {
    pub(super) fn data_set(&mut self, set: &ast::DataSet) {
        let objects = self.data_objects(&set.objects, &mut Vec::new());
        self.fill_all(objects, &set.values, set.span);
    }

    pub(super) fn data_initializer(&mut self, id: VariableId, values: &[ast::DataValue]) {
        let object = Expression::variable(self.program, id, self.program[id].span);
        self.fill_all(
            (object.ty != Type::Error).then(|| vec![Item::Value(object)]),
            values,
            self.program[id].span,
        );
    }

    fn fill_all(&mut self, objects: Option<Vec<Item>>, values: &[ast::DataValue], span: Span) {
        let values: Vec<_> = values.iter().map(|value| self.data_value(value)).collect();
        let (Some(objects), Some(mut values)) =
            (objects, values.into_iter().collect::<Option<Vec<_>>>())
        else {
            return;
        };
        values.retain(|(count, _)| *count > 0);
        values.reverse();
        let mut filler = Filler {
            values,
            converted: None,
            run: None,
            work: 0,
            span,
        };
        if self
            .fill_items(&objects, &mut Vec::new(), &mut filler)
            .is_some()
            && let Some((_, spare)) = filler.values.last()
        {
            self.tolerate(problem(
                &DATA,
                spare.span,
                "DATA has more values than objects",
                "give one value for each element",
            ));
        }
        self.end_run(&mut filler);
    }

    fn data_value(&mut self, written: &ast::DataValue) -> Option<(u64, Expression)> {
        let count = match &written.repeat {
            None => Some(1),
            Some(repeat) => self
                .constant_integer(repeat, "DATA repeat count")
                .and_then(|count| {
                    u64::try_from(count).ok().or_else(|| {
                        self.refuse(
                            &DATA,
                            repeat.span,
                            format!("the repeat count is {count}"),
                            "use a count of zero or more",
                        )
                    })
                }),
        };
        let value = self.actual(&written.value);
        let is_computed = match &value.kind {
            ExpressionKind::Unary(_, operand) => {
                !matches!(operand.kind, ExpressionKind::Constant(_))
            }
            kind => matches!(
                kind,
                ExpressionKind::Parentheses(_) | ExpressionKind::Intrinsic(..)
            ),
        };
        if is_computed && self.rules().initialization(&value).is_ok() {
            self.extension(value.span, "an expression as a value in DATA");
        }
        count
            .filter(|_| !value.is_error())
            .map(|count| (count, value))
    }

    fn data_objects(
        &mut self,
        objects: &[ast::Item],
        indices: &mut Vec<VariableId>,
    ) -> Option<Vec<Item>> {
        let items: Vec<_> = objects
            .iter()
            .map(|object| self.data_object(object, indices))
            .collect();
        items.into_iter().collect()
    }

    fn data_object(&mut self, object: &ast::Item, indices: &mut Vec<VariableId>) -> Option<Item> {
        let item = match object {
            ast::Item::Value(value) => {
                let object = self.object_to_locate(value);
                self.check_data_object(&object)?;
                self.check_standard_object(&object, !indices.is_empty());
                self.constant_operands("a subscript in DATA", indices, |visit| {
                    object.for_each_operand(visit)
                })?;
                if !indices.is_empty() {
                    object.for_each_operand(&mut |subscript| self.check_implied_operand(subscript));
                }
                Item::Value(object)
            }
            ast::Item::ImpliedDo(implied) => {
                let (control, items) = self.implied_do(implied, |this, index| {
                    indices.push(index);
                    let items = this.data_objects(&implied.items, indices);
                    indices.pop();
                    items
                });
                self.constant_operands("the limit of an implied-do in DATA", indices, |visit| {
                    control.for_each_operand(visit)
                })?;
                control.for_each_operand(&mut |limit| self.check_implied_operand(limit));
                Item::ImpliedDo(Box::new(control), items?)
            }
        };
        Some(item)
    }

    /// Fortran 95 builds the limits and subscripts of an implied-do from constants and loop variables alone.
    fn check_implied_operand(&mut self, operand: &Expression) {
        if self.options.standard == Standard::F95
            && operand
                .unfolded()
                .contains(&mut |part| matches!(part.unfolded().kind, ExpressionKind::Intrinsic(..)))
        {
            self.after_fortran_95(
                operand.span,
                "a function reference in an implied-do of DATA",
            );
        }
    }

    pub(super) fn constant_operands<'e>(
        &mut self,
        subject: &str,
        indices: &[VariableId],
        each: impl FnOnce(&mut dyn FnMut(&'e Expression)),
    ) -> Option<()> {
        let mut valid = true;
        each(&mut |operand| {
            if let Err(reason) = self.rules().with_indices(indices).initialization(operand) {
                self.report(not_constant(subject, &reason));
                valid = false;
            }
        });
        valid.then_some(())
    }

    fn check_data_object(&mut self, object: &Expression) -> Option<()> {
        let fault = match object.as_designator() {
            _ if object.ty == Type::Error => return None,
            Some(designator) if self.program[designator.variable].role == Role::Local => {
                let indirect = designator
                    .declarations(self.program)
                    .filter(|declared| declared.is_indirect())
                    .count();
                let is_pointer = designator
                    .whole(self.program)
                    .is_some_and(|declared| declared.pointer);
                if indirect == usize::from(is_pointer) {
                    return Some(());
                }
                "what is allocated or pointed at"
            }
            _ => "anything but a variable",
        };
        self.refuse(
            &DATA,
            object.span,
            format!("DATA cannot initialize {fault}"),
            "use an assignment instead",
        )
    }

    fn check_standard_object(&mut self, object: &Expression, in_implied_do: bool) {
        let Some(designator) = object.as_designator() else {
            return;
        };
        self.check_shaped_before(object);
        let is_pointer = self.whole(object).is_some_and(|declared| declared.pointer);
        let has_default = |part: &Part| matches!(part, Part::Component(ty, index) if self.program[*ty].components[*index].default.is_some());
        let has_subscripts = designator
            .parts
            .iter()
            .any(|part| matches!(part, Part::Subscripts(_)));
        if !is_pointer && self.program.has_default_initialization(object.ty)
            || designator.parts.iter().any(has_default)
        {
            self.extension(
                object.span,
                "DATA for an object with default initialization",
            );
        } else if in_implied_do && (object.rank() > 0 || !has_subscripts) {
            self.extension(
                object.span,
                "anything but an array element in an implied-do of DATA",
            );
        }
    }
    fn fill_items(
        &mut self,
        items: &[Item],
        indices: &mut Indices,
        filler: &mut Filler,
    ) -> Option<()> {
        for item in items {
            match item {
                Item::Value(object) => {
                    let place = self.locate(object, indices)?;
                    place.each_stretch(&mut |offset, count| {
                        self.fill(object, place.length, offset, count, filler)
                    })?;
                }
                Item::ImpliedDo(control, items) => {
                    let (start, end) = (
                        self.integer_at(&control.start, indices)?,
                        self.integer_at(&control.end, indices)?,
                    );
                    let step = control
                        .step
                        .as_ref()
                        .map_or(Some(1), |step| self.integer_at(step, indices))?;
                    let Some(trips) = trip_count(start, end, step) else {
                        return self.refuse(
                            &DATA,
                            control.end.span,
                            "this implied-do has a zero step or too many iterations",
                            "check its limits",
                        );
                    };
                    self.spend(trips.saturating_mul(ITERATION_WORK), filler)?;
                    for trip in 0..trips {
                        indices.push((control.variable, start + i128::from(trip) * step));
                        self.fill_items(items, indices, filler)?;
                        indices.pop();
                    }
                }
            }
        }
        Some(())
    }

    fn spend(&mut self, work: u64, filler: &mut Filler) -> Option<()> {
        filler.work = filler.work.saturating_add(work);
        if filler.work <= self.options.limits.work
            && self.options.limits.charge(Need::Required, work)
        {
            return Some(());
        }
        let message = format!(
            "DATA takes more than the limit of {} units of work",
            self.options.limits.work
        );
        let help = "initialize whole arrays, assign the values at run time, or raise the limit with --max-fold-work=N";
        self.refuse(&TOO_MUCH_WORK, filler.span, message, help)
    }

    pub(super) fn integer_at(
        &mut self,
        value: &Expression,
        indices: &[(VariableId, i128)],
    ) -> Option<i128> {
        self.evaluate(value, indices)?.as_integer()
    }

    /// Gives values to `count` consecutive elements.
    fn fill(
        &mut self,
        object: &Expression,
        length: Option<u64>,
        mut offset: u64,
        mut count: u64,
        filler: &mut Filler,
    ) -> Option<()> {
        let variable = object.as_designator()?.variable;
        while count > 0 {
            let Some((left, value)) = filler.values.last_mut() else {
                self.tolerate(problem(
                    &DATA,
                    filler.span,
                    "DATA has more objects than values",
                    "give one value for each element",
                ));
                return None;
            };
            let constant = match filler.converted.take() {
                Some((ty, own_length, constant)) if (ty, own_length) == (object.ty, length) => {
                    constant
                }
                _ => self.data_constant(object, length, value.clone())?,
            };
            let is_pointer = matches!(constant.element(0), Scalar::Null | Scalar::Target(_));
            let taken = if is_pointer { 1 } else { count.min(*left) };
            *left -= taken;
            if *left == 0 {
                filler.values.pop();
            } else if !is_pointer {
                filler.converted = Some((object.ty, length, constant.clone()));
            }
            let end = offset + taken * length.unwrap_or(self.program.size_of(object.ty));
            if is_pointer || taken >= LONG_RUN {
                self.end_run(filler);
                self.spend(PIECE_WORK, filler)?;
                let value = if is_pointer {
                    constant
                } else {
                    constant.broadcast(&[taken])
                };
                self.add_initial_value(variable, offset, value, filler.span);
            } else {
                let (ty, length) = (object.ty, constant.length());
                if filler.run.as_ref().is_some_and(|run| {
                    (run.variable, run.end, run.ty, run.length) != (variable, offset, ty, length)
                }) {
                    self.end_run(filler);
                    self.spend(PIECE_WORK, filler)?;
                }
                let run = filler.run.get_or_insert(Run {
                    variable,
                    start: offset,
                    end,
                    ty,
                    length,
                    elements: Vec::new(),
                });
                run.elements
                    .extend(std::iter::repeat_n(constant.element(0), taken as usize));
                run.end = end;
            }
            (offset, count) = (end, count - taken);
        }
        Some(())
    }

    fn data_constant(
        &mut self,
        object: &Expression,
        length: Option<u64>,
        value: Expression,
    ) -> Option<Constant> {
        let site = Site::of(
            "DATA value",
            self.program[object.as_designator()?.variable].name,
        );
        if let Some(declared) = object
            .as_designator()?
            .whole(self.program)
            .filter(|declared| declared.pointer)
        {
            return self.initial_pointer(&declared.clone(), value, object.span, site);
        }
        if value.rank() > 0 {
            return self.refuse(
                &DATA,
                value.span,
                "a value in DATA must be a scalar",
                "list the elements, or use an initializer",
            );
        }
        let value = match self.require_value(value) {
            value if value.ty.is_character() && !self.is_strict() => {
                self.reinterpreted(value, object.ty)
            }
            value if value.ty == Type::Boz && matches!(object.ty, Type::Integer(_)) => {
                self.convert(value, object.ty)
            }
            value => value,
        };
        let value = self.assigned(value, object.ty, object.span);
        let value = self.fitted(value, length);
        self.constant(value, site)
    }

    fn end_run(&mut self, filler: &mut Filler) {
        if let Some(Run {
            variable,
            start,
            ty,
            length,
            elements,
            ..
        }) = filler.run.take()
        {
            let value = Constant::array(ty, length, &[elements.len() as u64], elements);
            self.add_initial_value(variable, start, value, filler.span);
        }
    }
}
