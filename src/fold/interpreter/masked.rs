//! WHERE and FORALL. Each statement in them is evaluated for all active elements and indices before it assigns any.

use super::assignment::Source;
use super::machine::Object;
use super::place::Slot;
use super::storage::Association;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{
    Argument, Block, Call, Declared, Expression, IndexSpace, LoopControl, Shape, Statement,
    StatementKind, VariableId,
};
use crate::value::{Constant, Scalar, Type};
use std::rc::Rc;

/// The elements that a WHERE has left active.
#[derive(Clone)]
struct Mask {
    shape: Vec<u64>,
    /// In array element order, counted from 0.
    indices: Rc<[u64]>,
}

/// One combination of index values, with its mask. Outside FORALL there is a single one, without indices.
#[derive(Clone, Default)]
pub struct Instance {
    indices: Vec<(VariableId, i128)>,
    mask: Option<Mask>,
}

/// An assignment whose two sides have been evaluated.
enum Prepared<'s> {
    Intrinsic(&'s Expression, Object, Source),
    Defined(&'s Call, Vec<Object>),
    Pointer(Slot, Option<Association>),
}

impl Folder<'_> {
    pub(super) fn run_masked(
        &mut self,
        statement: &Statement,
        instances: &[Instance],
    ) -> Outcome<()> {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Label(_) => Ok(()),
            StatementKind::Where(branches) => self.run_where(span, branches, instances),
            StatementKind::Forall(space, body) => {
                let inner = self.instances(span, space, instances)?;
                body.iter().try_for_each(|it| self.run_masked(it, &inner))
            }
            _ => {
                let mut assignments = Vec::new();
                for instance in instances {
                    self.enter_instance(span, instance)?;
                    assignments.push(self.prepare(statement, instance.mask.as_ref())?);
                }
                assignments
                    .into_iter()
                    .try_for_each(|it| self.complete(span, it))
            }
        }
    }

    fn run_where(
        &mut self,
        span: Span,
        branches: &[(Option<Expression>, Block)],
        instances: &[Instance],
    ) -> Outcome<()> {
        // The elements that no earlier branch has taken.
        let mut pending = instances.to_vec();
        for (condition, body) in branches {
            let mut active = pending.clone();
            if let Some(condition) = condition {
                for (active, pending) in active.iter_mut().zip(&mut pending) {
                    self.enter_instance(span, active)?;
                    let [taken, left] = self.divide(condition, active.mask.as_ref())?;
                    active.mask = Some(taken);
                    pending.mask = Some(left);
                }
            }
            for statement in body {
                self.run_masked(statement, &active)?;
            }
        }
        Ok(())
    }

    /// The elements of a mask for which the condition is true, and those for which it is false.
    fn divide(&mut self, condition: &Expression, outer: Option<&Mask>) -> Outcome<[Mask; 2]> {
        let values = match outer {
            Some(outer) => {
                let restricted = self.restricted(condition, outer)?;
                self.value(&restricted)?
            }
            None => self.value(condition)?,
        };
        self.budget
            .reserve(condition.span, Type::INDEX, 0, values.size())?;
        let shape = outer.map_or(values.shape(), |outer| &outer.shape);
        Ok([true, false].map(|wanted| {
            let positions = (0..values.size()).filter(|&it| values.is_true(it) == wanted);
            let index = |position| outer.map_or(position, |it| it.indices[position as usize]);
            Mask {
                shape: shape.to_vec(),
                indices: positions.map(index).collect(),
            }
        }))
    }

    /// An expression for the active elements alone, so that `where (x /= 0) y = 1/x` divides by no zero.
    fn restricted(&mut self, node: &Expression, mask: &Mask) -> Outcome<Expression> {
        let mut copy = node.clone();
        self.restrict(&mut copy, mask)?;
        Ok(copy)
    }

    /// Packs each array that an elemental operation works on. The arguments of any other function stay whole.
    fn restrict(&mut self, node: &mut Expression, mask: &Mask) -> Outcome<()> {
        self.budget.spend(node.span, cost::FUNCTION)?;
        if node.rank() == 0 || self.is_absent(node) {
            return Ok(());
        }
        if self.is_elemental(node) {
            let mut outcome = Ok(());
            node.for_each_operand_mut(&mut |operand| {
                if outcome.is_ok() {
                    outcome = self.restrict(operand, mask);
                }
            });
            node.shape = Shape::unknown(1);
            return outcome;
        }
        let count = mask.indices.len() as u64;
        // The other elements of a variable need not be defined.
        let packed = if node.as_designator().is_some() {
            let place = self.place(node)?;
            self.require_shape(node.span, &mask.shape, &place.shape())?;
            self.load(node, &place.selected(&mask.indices))?
        } else {
            let whole = self.value(node)?;
            self.require_shape(node.span, &mask.shape, whole.shape())?;
            let mut packed = self.budget.builder_like(node.span, &whole, count)?;
            for &index in mask.indices.iter() {
                packed.copy(&whole, index, 1);
            }
            packed.finish(&[count])
        };
        *node = Expression::constant(packed, node.span);
        Ok(())
    }

    fn is_absent(&self, node: &Expression) -> bool {
        let whole = node.as_designator().filter(|it| it.parts.is_empty());
        whole.is_some_and(|it| matches!(self.machine.find(it.variable), Some(Object::Absent)))
    }

    fn prepare<'s>(
        &mut self,
        statement: &'s Statement,
        mask: Option<&Mask>,
    ) -> Outcome<Prepared<'s>> {
        Ok(match (&statement.kind, mask) {
            (StatementKind::Assign { target, value }, None) => {
                let source = self.source(value)?;
                Prepared::Intrinsic(target, self.assigned_object(target)?, source)
            }
            (StatementKind::Assign { target, value }, Some(mask)) => {
                let value = self.restricted(value, mask)?;
                let source = self.source(&value)?;
                Prepared::Intrinsic(target, self.active_part(target, mask)?, source)
            }
            (StatementKind::DefinedAssign(call), _) => {
                Prepared::Defined(call, self.sides_of(call, mask)?)
            }
            (
                StatementKind::PointerAssign {
                    pointer,
                    target,
                    bounds,
                },
                None,
            ) => {
                let association = self.bounded_target(target, pointer.ty, bounds)?;
                Prepared::Pointer(self.slot(pointer)?, association)
            }
            _ => return Err(Failure::AlreadyReported),
        })
    }

    fn active_part(&mut self, target: &Expression, mask: &Mask) -> Outcome<Object> {
        let place = self.place(target)?;
        self.require_shape(target.span, &mask.shape, &place.shape())?;
        Ok(Object::Data(place.selected(&mask.indices)))
    }

    /// The arguments of a defined assignment. The value is copied, as if it stood in parentheses.
    fn sides_of(&mut self, call: &Call, mask: Option<&Mask>) -> Outcome<Vec<Object>> {
        let [Argument::Value(target), Argument::Value(value)] = &call.arguments[..] else {
            return Err(Failure::AlreadyReported);
        };
        let mut sides = match mask {
            Some(mask) => {
                let value = self.restricted(value, mask)?;
                let value = Object::Data(self.place(&value)?);
                vec![self.active_part(target, mask)?, value]
            }
            None => self.actuals(call)?,
        };
        if let Object::Data(place) = &mut sides[1] {
            *place = self.duplicate(value.span, place)?;
        }
        Ok(sides)
    }

    fn complete(&mut self, span: Span, assignment: Prepared) -> Outcome<()> {
        match assignment {
            Prepared::Intrinsic(target, object, source) => {
                let plain = Declared::scalar(target.ty);
                let declared = target.whole(self.program).unwrap_or(&plain);
                self.check_no_bound_assignment(span, &source)?;
                self.assign_to(span, object, declared, &source)?;
            }
            Prepared::Defined(call, sides) => {
                self.call_subroutine(span, call, &sides)?;
            }
            Prepared::Pointer(slot, association) => slot.set(association),
        }
        Ok(())
    }

    /// The active combinations of a FORALL or DO CONCURRENT header, within each of those around it.
    pub(super) fn instances(
        &mut self,
        span: Span,
        space: &IndexSpace,
        outer: &[Instance],
    ) -> Outcome<Vec<Instance>> {
        let mut active = Vec::new();
        for around in outer {
            self.enter_instance(span, around)?;
            let mut combinations = vec![around.clone()];
            for control in &space.indices {
                combinations = self.with_index(span, &combinations, control, active.len())?;
            }
            for instance in combinations {
                if let Some(mask) = &space.mask {
                    self.enter_instance(span, &instance)?;
                    if !self.is_true(mask)? {
                        continue;
                    }
                }
                active.push(instance);
            }
        }
        Ok(active)
    }

    /// Each combination with each value of one more index. `held` counts the instances that exist besides.
    fn with_index(
        &mut self,
        span: Span,
        combinations: &[Instance],
        control: &LoopControl,
        held: usize,
    ) -> Outcome<Vec<Instance>> {
        let trips = self.trips(control)?;
        let count = trips.count.saturating_mul(combinations.len() as u64);
        let bytes = size_of::<Instance>() as u64;
        let total = count.saturating_add(held as u64);
        self.budget
            .check_room(span, Type::CHARACTER, bytes, total)?;
        self.budget.spend(span, count * cost::FUNCTION)?;
        let mut longer = Vec::new();
        for trip in (0..trips.count).take_while(|_| count > 0) {
            for combination in combinations {
                let index = [(control.variable, trips.value(trip))];
                longer.push(Instance {
                    indices: [&combination.indices[..], &index].concat(),
                    mask: combination.mask.clone(),
                });
            }
        }
        Ok(longer)
    }

    /// Gives each index its value.
    pub(super) fn enter_instance(&mut self, span: Span, instance: &Instance) -> Outcome<()> {
        for &(index, number) in &instance.indices {
            let ty = self.program[index].declared.ty;
            let value = Constant::scalar(ty, Scalar::Integer(number));
            match self.machine.find(index) {
                Some(Object::Data(place)) => self.store(span, &place, &value)?,
                _ => {
                    let place = self.temporary(span, &value)?;
                    self.machine.bind(index, Object::Data(place));
                }
            }
        }
        Ok(())
    }
}
