//! DATA statements: pairs each element of the objects with a value, in time linear in what is written.

use super::data_objects::data_objects;
use super::initialized::InitializedStorage;
use super::location::Locator;
use crate::diagnostic::codes::declarations::DATA;
use crate::diagnostic::codes::folding::TOO_MUCH_WORK;
use crate::fold::Need;
use crate::sema::analysis::Analysis;
use crate::sema::checks::conversion::{convert, convert_as_assigned, fit_length, reinterpret_text};
use crate::sema::checks::values::require_value;
use crate::sema::classification::Rules;
use crate::sema::queries::{all_or_none, base_variable, count_trips};
use crate::sema::record::Site;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expression, ExpressionKind, InitialValue, Item, LoopControl, VariableId};
use crate::value::{Constant, Scalar, Type};
use std::ops::Range;

/// A run of at least this many equal values stays one broadcast value.
const LONG_RUN: u64 = 32;

/// Units of folding work for one iteration of an implied-do, and for one piece of an initial value.
const ITERATION_WORK: u64 = 32;
const PIECE_WORK: u64 = 512;

const ONE_EACH: &str = "give one value for each element";

/// Consecutive elements of one variable, which become one initial value.
struct Run {
    variable: VariableId,
    start: u64,
    end: u64,
    ty: Type,
    length: u64,
    elements: Vec<Scalar>,
}

/// One `objects /values/`. Hands out its values, and gathers what they initialize.
pub struct DataSet<'d, 'a> {
    analysis: &'d mut Analysis<'a>,
    initialized: &'d mut InitializedStorage,
    span: Span,
    /// Each value with how many times it is still to be used, the next one last.
    values: Vec<(u64, Expression)>,
    /// The next value with the type and length of the last object, since the next object most often has the same.
    converted: Option<(Type, Option<u64>, Constant)>,
    /// The variable of each implied-do around the object, and its present value.
    indices: Vec<(VariableId, i128)>,
    run: Option<Run>,
    work: u64,
}

impl<'d, 'a> DataSet<'d, 'a> {
    pub fn new(
        analysis: &'d mut Analysis<'a>,
        initialized: &'d mut InitializedStorage,
        span: Span,
    ) -> Self {
        Self {
            analysis,
            initialized,
            span,
            values: Vec::new(),
            converted: None,
            indices: Vec::new(),
            run: None,
            work: 0,
        }
    }

    pub fn statement(self, set: &ast::DataSet) {
        let objects = data_objects(&mut self.analysis.expressions(), &set.objects, &[]);
        self.fill_all(objects, &set.values);
    }

    /// `integer a(2) /1, 2/`, an extension.
    pub fn initializer(self, id: VariableId, values: &[ast::DataValue]) {
        let object = Expression::variable(self.analysis.program, id, self.span);
        let objects = (object.ty != Type::Error).then(|| vec![Item::Value(object)]);
        self.fill_all(objects, values);
    }

    fn fill_all(mut self, objects: Option<Vec<Item>>, written: &[ast::DataValue]) {
        let values = all_or_none(written.iter().map(|value| self.repeated_value(value)));
        let Some((objects, values)) = objects.zip(values) else {
            return;
        };
        self.values = values;
        self.values.retain(|&(count, _)| count > 0);
        self.values.reverse();
        if self.fill_items(&objects).is_some()
            && let Some((_, spare)) = self.values.last()
        {
            let message = "DATA has more values than objects";
            self.analysis
                .reporter
                .tolerate(problem(&DATA, spare.span, message, ONE_EACH));
        }
        self.end_run();
    }

    fn repeated_value(&mut self, written: &ast::DataValue) -> Option<(u64, Expression)> {
        let count = written
            .repeat
            .as_ref()
            .map_or(Some(1), |repeat| self.repeat_count(repeat));
        let value = self.analysis.expressions().actual(&written.value);
        let is_computed = match &value.kind {
            ExpressionKind::Unary(_, operand) => {
                !matches!(operand.kind, ExpressionKind::Constant(_))
            }
            ExpressionKind::Parentheses(_) | ExpressionKind::Intrinsic(..) => true,
            _ => false,
        };
        if is_computed
            && Rules::new(self.analysis.view())
                .initialization(&value)
                .is_ok()
        {
            self.analysis
                .reporter
                .extension(value.span, "an expression as a value in DATA");
        }
        if value.is_error() {
            return None;
        }
        Some((count?, value))
    }

    /// F2018 C882.
    fn repeat_count(&mut self, written: &ast::Expression) -> Option<u64> {
        let count = self
            .analysis
            .constant_integer(written, "DATA repeat count")?;
        u64::try_from(count).ok().or_else(|| {
            let message = format!("the repeat count is {count}");
            self.analysis.reporter.refuse(
                &DATA,
                written.span,
                message,
                "use a count of zero or more",
            )
        })
    }

    fn locator(&self) -> Locator<'_> {
        Locator::new(self.analysis.context(), &self.indices)
    }

    fn fill_items(&mut self, items: &[Item]) -> Option<()> {
        for item in items {
            match item {
                Item::Value(object) => {
                    let location = self.locator().locate(object)?;
                    location.each_stretch(&mut |offset, count| {
                        self.fill(object, location.length, offset, count)
                    })?;
                }
                Item::ImpliedDo(control, items) => self.fill_loop(control, items)?,
            }
        }
        Some(())
    }

    fn fill_loop(&mut self, control: &LoopControl, items: &[Item]) -> Option<()> {
        let start = self.locator().integer(&control.start)?;
        let end = self.locator().integer(&control.end)?;
        let step = self.locator().integer_or(control.step.as_ref(), 1)?;
        let Some(trips) = count_trips(start, end, step) else {
            let message = "this implied-do has a zero step or too many iterations";
            return self.analysis.reporter.refuse(
                &DATA,
                control.end.span,
                message,
                "check its limits",
            );
        };
        self.spend(trips.saturating_mul(ITERATION_WORK))?;
        for trip in 0..trips {
            self.indices
                .push((control.variable, start + i128::from(trip) * step));
            self.fill_items(items)?;
            self.indices.pop();
        }
        Some(())
    }

    fn spend(&mut self, work: u64) -> Option<()> {
        let limits = &self.analysis.options.limits;
        self.work = self.work.saturating_add(work);
        if self.work <= limits.work && limits.charge(Need::Required, work) {
            return Some(());
        }
        let message = format!(
            "DATA takes more than the limit of {} units of work",
            limits.work
        );
        let help = "initialize whole arrays, assign the values at run time, or raise the limit with --max-fold-work=N";
        self.analysis
            .reporter
            .refuse(&TOO_MUCH_WORK, self.span, message, help)
    }

    /// Gives values to `count` consecutive elements of an object, from a byte of its variable on.
    fn fill(
        &mut self,
        object: &Expression,
        length: Option<u64>,
        mut offset: u64,
        mut count: u64,
    ) -> Option<()> {
        let variable = base_variable(object)?;
        let size = self
            .analysis
            .program
            .element_bytes(object.ty, length.unwrap_or(0));
        while count > 0 {
            let (value, taken) = self.take_value(object, length, count)?;
            let end = offset + taken * size;
            if is_pointer_value(&value) {
                self.add_piece(variable, offset, value)?;
            } else if taken >= LONG_RUN {
                self.add_piece(variable, offset, value.broadcast(&[taken]))?;
            } else {
                self.extend_run(variable, offset..end, &value, taken)?;
            }
            offset = end;
            count -= taken;
        }
        Some(())
    }

    /// The next value as an object holds it, and how many of at most `wanted` elements it fills.
    fn take_value(
        &mut self,
        object: &Expression,
        length: Option<u64>,
        wanted: u64,
    ) -> Option<(Constant, u64)> {
        let Some((left, written)) = self.values.last() else {
            let message = "DATA has more objects than values";
            self.analysis
                .reporter
                .tolerate(problem(&DATA, self.span, message, ONE_EACH));
            return None;
        };
        let left = *left;
        let value = match self.converted.take() {
            Some((ty, own_length, value)) if ty == object.ty && own_length == length => value,
            _ => self.converted_value(object, length, written.clone())?,
        };
        let is_pointer = is_pointer_value(&value);
        let taken = if is_pointer { 1 } else { wanted.min(left) };
        if taken == left {
            self.values.pop();
        } else {
            self.values.last_mut()?.0 -= taken;
            self.converted = (!is_pointer).then(|| (object.ty, length, value.clone()));
        }
        Some((value, taken))
    }

    fn converted_value(
        &mut self,
        object: &Expression,
        length: Option<u64>,
        value: Expression,
    ) -> Option<Constant> {
        let context = self.analysis.context();
        let site = Site::of("DATA value", context.program[base_variable(object)?].name);
        if let Some(pointer) = object
            .whole(context.program)
            .filter(|declared| declared.pointer)
        {
            return self
                .analysis
                .initial_pointer(&pointer.clone(), value, object.span, site);
        }
        if value.rank() > 0 {
            let message = "a value in DATA must be a scalar";
            return context.reporter.refuse(
                &DATA,
                value.span,
                message,
                "list the elements, or use an initializer",
            );
        }
        let value = require_value(context, value);
        let value = match (value.ty, object.ty) {
            (Type::CHARACTER, _) if !context.options.is_strict() => {
                reinterpret_text(value, object.ty)
            }
            (Type::Boz, Type::Integer(_)) => convert(context, value, object.ty),
            _ => value,
        };
        let value = convert_as_assigned(context, value, object.ty, object.span);
        let value = fit_length(context, value, length);
        self.analysis.constant(value, site)
    }

    fn add_piece(&mut self, variable: VariableId, offset: u64, value: Constant) -> Option<()> {
        self.end_run();
        self.spend(PIECE_WORK)?;
        self.initialized.add(
            self.analysis.program,
            variable,
            InitialValue { offset, value },
            self.span,
        );
        Some(())
    }

    fn extend_run(
        &mut self,
        variable: VariableId,
        bytes: Range<u64>,
        value: &Constant,
        copies: u64,
    ) -> Option<()> {
        let ty = value.ty();
        let length = value.length();
        let goes_on = |run: &Run| {
            run.variable == variable
                && run.end == bytes.start
                && run.ty == ty
                && run.length == length
        };
        if !self.run.as_ref().is_none_or(goes_on) {
            self.end_run();
            self.spend(PIECE_WORK)?;
        }
        let run = self.run.get_or_insert(Run {
            variable,
            start: bytes.start,
            end: bytes.end,
            ty,
            length,
            elements: Vec::new(),
        });
        run.elements
            .extend(std::iter::repeat_n(value.element(0), copies as usize));
        run.end = bytes.end;
        Some(())
    }

    fn end_run(&mut self) {
        let Some(run) = self.run.take() else { return };
        let shape = [run.elements.len() as u64];
        let initial = InitialValue {
            offset: run.start,
            value: Constant::array(run.ty, run.length, &shape, run.elements),
        };
        self.initialized
            .add(self.analysis.program, run.variable, initial, self.span);
    }
}

fn is_pointer_value(value: &Constant) -> bool {
    matches!(value.element(0), Scalar::Null | Scalar::Target(_))
}
