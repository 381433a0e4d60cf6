//! Intrinsic and defined assignment, of scalars and of arrays.

use crate::codegen::Generator;
use crate::codegen::array::{Array, Buffer, Node, Order, Position};
use crate::codegen::calls::Passed;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Place, Slot, SlotLength, Vector};
use crate::scalarize::{Formula, Overlap, Plan, may_use, may_use_in_subscripts, overlap, plan};
use crate::typed::{Call, Expression, ExpressionKind, Statement};
use crate::value::{Binary, Type};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    pub target: &'a Expression,
    pub value: &'a Expression,
    /// The subroutine of a defined assignment.
    pub call: Option<&'a Call>,
}

impl<'a> Assignment<'a> {
    pub fn defined(call: &'a Call) -> Self {
        let mut sides = call.values();
        let mut side = || sides.next().expect("a defined assignment has two arguments");
        Assignment { target: side(), value: side(), call: Some(call) }
    }
}

/// What WHERE and FORALL add to an assignment.
#[derive(Clone, Copy, Default)]
pub struct Control {
    /// The address of a byte for each element, which is [`ACTIVE`] where it is assigned, and their number.
    pub mask: Option<(Register, Register)>,
    /// Where to note each element's assignment, to be made later.
    pub postponed: Option<Buffer>,
}

pub const ACTIVE: i32 = 1;

impl<'a> Generator<'a> {
    /// `following` is the rest of the block.
    pub fn assignment(&mut self, target: &'a Expression, value: &'a Expression, following: &'a [Statement]) {
        if target.rank() == 0 {
            self.compute_reductions_together(value, Some((target, following)));
        }
        let is_allocatable =
            target.as_designator().and_then(|named| named.whole(self.program)).is_some_and(|whole| whole.allocatable);
        if let Some(slot) = is_allocatable.then(|| self.slot(target)).flatten() {
            return self.reallocate_and_assign(&slot, Some(target), value);
        }
        if target.rank() > 0 {
            return self.assign_elements(Assignment { target, value, call: None }, Control::default());
        }
        if let ExpressionKind::Binary(Binary::Concatenate, ..) = value.kind
            && !may_use(self.program, value, target)
        {
            let (pieces, place) = (self.pieces(value), self.variable_place(target));
            return self.assign_pieces(self.load(&place).text(), &pieces);
        }
        let (value, place) = (self.scalar(value), self.variable_place(target));
        self.assign(&place, value);
    }

    pub fn defined_assignment(&mut self, assignment: Assignment<'a>) {
        let Assignment { target, value, call: Some(call) } = assignment else { return };
        if self.program[call.procedure].elemental && target.rank() > 0 {
            return self.assign_elements(assignment, Control::default());
        }
        // The value counts as if it were in parentheses.
        let is_variable = value.as_designator().is_some() && self.presence(value).is_none();
        let copied = (is_variable && overlap(self.program, target, value) != Overlap::None).then_some(1);
        let passed = self.pass_all(call, copied);
        self.invoke(call, &passed);
    }

    /// The place of a variable that is about to change, which its vector subscripts must not follow.
    pub fn target_place(&mut self, target: &'a Expression) -> Place {
        let mut place = self.variable_place(target);
        if !place.has_vector_subscript() || !may_use_in_subscripts(self.program, target, target) {
            return place;
        }
        for vector in place.axes.iter_mut().filter_map(|axis| axis.vector.as_mut()) {
            *vector = Rc::new(Vector {
                subscripts: self.materialize(&vector.subscripts.clone().into()),
                lower: vector.lower,
            });
        }
        place
    }

    /// Assigns element by element to a variable that already has its shape.
    pub fn assign_elements(&mut self, assignment: Assignment<'a>, control: Control) {
        let formula =
            if control.mask.is_some() { Formula::masked } else { Formula::of }(self.program, assignment.value);
        let plan = match plan(self.program, assignment.target, &formula) {
            _ if control.postponed.is_some() => Plan::FORWARD,
            // A subroutine may change its first argument before it has read its second.
            Plan::Direct { overlapping: Some(operand), .. } if assignment.call.is_some() => {
                Plan::Temporary { operand, reason: "" }
            }
            plan => plan,
        };
        let (value, place) = (self.prepare(&formula), self.target_place(assignment.target));
        self.store_elements(&place, value, &plan, assignment.call, control);
    }

    fn store_elements(
        &mut self,
        place: &Place,
        mut value: Array<'a>,
        plan: &Plan,
        call: Option<&'a Call>,
        control: Control,
    ) {
        let ir = self.ir;
        let target = Array::from(place.clone());
        let extents = self.common_extents(&[&target, &value]);
        if let Some((_, size)) = control.mask.filter(|_| self.options.checks.shape) {
            let own = self.product(&extents);
            self.fail_if(
                ir.not(ir.equal(own, size)),
                self.local.span,
                "the mask has {} elements, but the variable has {}",
                &[size, own],
            );
        }
        let mask = control.mask.map(|(address, _)| self.place_at(address, Type::Integer(1), None, &extents, "mask"));
        let run = |this: &mut Self,
                   backward: &[bool],
                   arrays: &[&Array<'a>],
                   body: &mut dyn FnMut(&mut Self, &[Position])| {
            this.loop_nest(&extents, Order { backward, between_stretches: None }, arrays, &mut |this, at| {
                let is_active = mask.as_ref().map_or(ir.flag(true), |mask| {
                    let state = this.place_of_element(mask, at);
                    let state = this.load(&state).simple();
                    ir.equal(state, ir.like(state, ACTIVE))
                });
                if mask.is_some() { this.when(is_active, "active", |this| body(this, at)) } else { body(this, at) }
            });
        };
        let backward = match plan {
            Plan::Direct { backward, .. } => backward.iter().map(Option::is_some).collect(),
            Plan::Temporary { .. }
                if mask.is_none() || value.extents.is_empty() && !matches!(value.node, Node::Elemental(..)) =>
            {
                value = self.materialize(&value).into();
                Vec::new()
            }
            Plan::Temporary { .. } => {
                let copy = self.temporary(value.ty, value.length, &extents);
                if self.program.owns_memory(copy.ty) {
                    ir.fill(copy.address, 0, self.byte_count(&copy));
                    self.own(&copy);
                }
                run(self, &[], &[&value], &mut |this, at| {
                    let (value, element) = (this.element(&value, at), this.place_of_element(&copy, at));
                    this.initialize(&element, value);
                });
                value = copy.into();
                Vec::new()
            }
        };
        run(self, &backward, &[&target, &value], &mut |this, at| {
            let (given, element) = (this.element(&value, at), this.place_of_element(place, at));
            match control.postponed {
                Some(buffer) => this.postpone(buffer, &element, given, value.ty),
                None => this.assign_element(&element, given, value.ty, call),
            }
        });
    }

    pub fn assign_element(&mut self, element: &Place, value: Value, ty: Type, call: Option<&'a Call>) {
        match call {
            Some(call) => {
                let passed = [Passed::from(element), Passed::from(&self.in_memory(value, ty))];
                self.invoke(call, &passed);
            }
            None => self.assign(element, value),
        }
    }

    /// Gives an allocatable component of a new structure its value.
    pub fn assign_allocatable(&mut self, slot: &Slot, value: &'a Expression) {
        self.reallocate_and_assign(slot, None, value);
    }

    /// A whole array hands on its lower bounds, even through an implicit conversion. Others give none.
    fn lower_bounds_to_take(&mut self, expression: &'a Expression, value: &Array<'a>) -> Vec<Register> {
        let ir = self.ir;
        let place = match (&expression.unfolded().kind, &value.node) {
            (ExpressionKind::Convert(inner), Node::Elemental(_, operands)) => {
                return self.lower_bounds_to_take(inner, &operands[0]);
            }
            (ExpressionKind::Convert(inner), _) => return self.lower_bounds_to_take(inner, value),
            (_, Node::Stored(place, Some(read))) if read.as_designator().is_some() => place.clone(),
            // A named constant, which may have been folded together with its conversion.
            (ExpressionKind::Designator(named), _) if named.whole(self.program).is_some() && expression.rank() > 0 => {
                self.place(named)
            }
            _ => return Vec::new(),
        };
        place.axes.iter().map(|axis| ir.select(ir.is_zero(axis.extent), ir.index(1), axis.lower)).collect()
    }

    /// Assigns to an allocatable, which first takes the value's shape and length if its own differ.
    /// The old data is freed last, since the value may still be reading it.
    fn reallocate_and_assign(&mut self, slot: &Slot, target: Option<&'a Expression>, expression: &'a Expression) {
        let ir = self.ir;
        let formula = Formula::of(self.program, expression);
        let mut plan = match target.filter(|_| slot.rank > 0) {
            Some(target) => plan(self.program, target, &formula),
            None => Plan::FORWARD,
        };
        let mut value = self.prepare(&formula);
        let lower_bounds = self.lower_bounds_to_take(expression, &value);
        // What may read the target through its name must be finished before the target changes.
        if let Plan::Temporary { .. } = plan {
            (value, plan) = (self.materialize(&value).into(), Plan::FORWARD);
        } else if let (0, Node::Scalar(scalar), true) = (slot.rank, &value.node, self.program.owns_memory(slot.ty)) {
            value = self.copy_to_temporary(*scalar, slot.ty).into();
        }
        let old = self.dereference(slot);
        let is_deferred = matches!(slot.length, SlotLength::Deferred(_));
        let is_broadcast = value.extents.len() < slot.rank;
        if (is_broadcast && !is_deferred) || target.is_some_and(|target| !is_deferred && formula.has_shape_of(target)) {
            if self.options.checks.shape {
                self.fail_if(
                    ir.is_zero(old.address),
                    self.local.span,
                    &format!("`{}` is not allocated", slot.name),
                    &[],
                );
            }
            return self.store_elements(&old, value, &plan, None, Control::default());
        }
        let extents = if is_broadcast { old.extents() } else { value.extents.clone() };
        let length = if is_deferred { value.length } else { old.length };
        let sizes = old.extents().into_iter().zip(extents.iter().copied()).chain(old.length.zip(length));
        let same = sizes.fold(ir.flag(true), |same, (old, new)| ir.and(same, ir.equal(old, new)));
        let differs = ir.select(ir.is_zero(old.address), ir.flag(true), ir.not(same));
        self.when(differs, "reallocate", |this| {
            let mut new = this.place_at(ir.null(), slot.ty, length, &extents, &slot.name);
            new.address = this.allocate(this.byte_count(&new));
            if this.program.owns_memory(slot.ty) {
                ir.fill(new.address, 0, this.byte_count(&new));
            }
            let lower_bounds =
                if is_broadcast { old.axes.iter().map(|axis| axis.lower).collect() } else { lower_bounds };
            new.axes.iter_mut().zip(lower_bounds).for_each(|(axis, lower)| axis.lower = lower);
            this.point(slot, &new);
        });
        let mut place = self.dereference(slot);
        place.axes.iter_mut().zip(&extents).for_each(|(axis, &extent)| axis.extent = extent);
        self.store_elements(&place, value, &plan, None, Control::default());
        if target.is_some() {
            self.when(ir.select(differs, ir.is_not_zero(old.address), ir.flag(false)), "release", |this| {
                this.free_components(&old);
                this.free(old.address);
            });
        }
    }
}
