//! The nodes that mean more inside a running procedure, and the data that an expression stands for.
//!
//! Most values are the folder's constants. But a structure may be partly undefined, or hold pointers, so one that is
//! only assigned or passed goes from place to place.

use super::machine::Object;
use super::place::{Bounds, Place};
use super::storage::Association;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::typed::{Designator, Expression, ExpressionKind, Role};
use crate::value::{Constant, Type};

impl Folder<'_> {
    /// The value of a node that the folder alone could not give. `None` leaves the node to the folder.
    #[inline]
    pub(in crate::fold) fn interpreted(&mut self, node: &Expression) -> Outcome<Option<Constant>> {
        let object = match &node.kind {
            ExpressionKind::Designator(designator) if self.is_stored(designator) => {
                self.locate(node, designator)?
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                return self.intrinsic_while_running(node, *intrinsic, arguments);
            }
            ExpressionKind::Convert(operand) if operand.ty.is_polymorphic() => self.object(node)?,
            ExpressionKind::Call(_) | ExpressionKind::StructureConstructor(_) => {
                self.object(node)?
            }
            _ => return Ok(None),
        };
        let place = self.dereference(node, object)?;
        self.load(node, &place).map(Some)
    }

    /// The folder itself knows named constants, and the variables of implied-dos.
    #[inline]
    fn is_stored(&self, designator: &Designator) -> bool {
        match self.program[designator.variable].role {
            Role::Constant(_) => false,
            Role::Index => self.indices.iter().all(|it| it.0 != designator.variable),
            _ => true,
        }
    }

    /// The data of a variable of a running procedure, whose bounds or length an inquiry asks about.
    pub(in crate::fold) fn measured(&mut self, node: &Expression) -> Outcome<Option<Measured>> {
        match node.as_designator() {
            Some(designator) if self.machine.find(designator.variable).is_some() => {
                let place = self.place(node)?;
                Ok(Some(Measured(place)))
            }
            _ => Ok(None),
        }
    }

    /// A variable stays itself. Any other expression gets a temporary.
    pub(super) fn object(&mut self, node: &Expression) -> Outcome<Object> {
        let span = node.span;
        let is_structure = node.ty.derived_id().is_some() || node.ty.is_polymorphic();
        let place = match &node.kind {
            ExpressionKind::Folded { original, .. }
                if original.rank() > 0 && original.as_designator().is_some() =>
            {
                return self.object(original);
            }
            ExpressionKind::Designator(designator)
                if self.indices.iter().all(|it| it.0 != designator.variable) =>
            {
                return self.locate(node, designator);
            }
            ExpressionKind::Call(call) => return self.call_function(node, call),
            ExpressionKind::Procedure(id) => return Ok(Object::Procedure(self.closure(*id))),
            ExpressionKind::Nil => return Ok(Object::Absent),
            ExpressionKind::Null => {
                let slot = self.new_slot(span, node.length)?;
                slot.set(Some(Association::Null));
                return Ok(Object::Slot(slot));
            }
            ExpressionKind::Conditional(conditional) if is_structure => {
                let branch = self.chosen_branch(conditional)?;
                let place = self.place(branch)?;
                self.duplicate(span, &place)?
            }
            ExpressionKind::Parentheses(operand) | ExpressionKind::Convert(operand)
                if is_structure =>
            {
                let place = self.place(operand)?;
                let place = self.seen_as(place, node.ty)?;
                self.duplicate(span, &place)?
            }
            ExpressionKind::StructureConstructor(values) => self.construct(node, values)?,
            _ => {
                let value = self.value(node)?;
                self.temporary(span, &value)?
            }
        };
        Ok(Object::Data(place))
    }

    /// The same, for an expression that must have data.
    #[inline]
    pub(super) fn place(&mut self, node: &Expression) -> Outcome<Place> {
        let object = self.object(node)?;
        self.dereference(node, object)
    }

    fn construct(&mut self, node: &Expression, values: &[Expression]) -> Outcome<Place> {
        let Type::Derived(id) = node.ty else {
            return Err(Failure::AlreadyReported);
        };
        let element = self.element_of(node.ty, 0);
        let structure = self.new_place(node.span, element, &Bounds::new())?;
        for (component, given) in self.program[id].components.iter().zip(values) {
            let declared = &component.declared;
            let object = self.component_of(&structure, component);
            match (&object, given.value()) {
                (_, Some(value)) if value.is_address() => {
                    self.store_component(given.span, component, &object, value)?;
                }
                (Object::Slot(slot), _) if declared.pointer => {
                    slot.set(self.pointer_target(given, declared.ty)?);
                }
                (Object::Slot(_), _) if self.is_without_data(given)? => {}
                _ => {
                    let source = self.source(given)?;
                    self.assign_to(given.span, object, declared, &source)?;
                }
            }
        }
        Ok(structure)
    }

    /// Whether this is NULL(), an absent dummy, or a pointer or allocatable that has no data.
    pub(super) fn is_without_data(&mut self, node: &Expression) -> Outcome<bool> {
        let designator = match &node.kind {
            ExpressionKind::Null => return Ok(true),
            ExpressionKind::Designator(designator) => designator,
            _ => return Ok(false),
        };
        let is_indirect = node.whole(self.program).is_some_and(|it| it.is_indirect());
        let is_optional = designator.parts.is_empty() && self.program[designator.variable].optional;
        if !is_indirect && !is_optional {
            return Ok(false);
        }
        Ok(match self.locate(node, designator)? {
            Object::Absent => true,
            Object::Slot(slot) => slot.data().is_none(),
            Object::Data(_) | Object::Procedure(_) => false,
        })
    }

    #[inline]
    pub(super) fn is_true(&mut self, condition: &Expression) -> Outcome<bool> {
        if let Some(answer) = self.quick_condition(condition)? {
            return Ok(answer);
        }
        let value = self.value(condition)?;
        value.as_logical().ok_or(Failure::AlreadyReported)
    }
}

/// What the folder may ask of a variable. A dimension is counted from 0.
pub(in crate::fold) struct Measured(Place);

impl Measured {
    pub fn extent(&self, dimension: usize) -> Option<u64> {
        Some(self.0.axes().get(dimension)?.extent)
    }

    /// As LBOUND gives it, so 1 in an empty dimension.
    pub fn lower_bound(&self, dimension: usize) -> Option<i128> {
        let axis = self.0.axes().get(dimension)?;
        Some(if axis.extent == 0 { 1 } else { axis.lower })
    }

    pub fn length(&self) -> u64 {
        self.0.element.length
    }

    pub fn element_bytes(&self) -> u64 {
        self.0.element.bytes
    }
}
