//! The intrinsic procedures that ask about variables, or change them.

use super::machine::Object;
use super::place::Place;
use super::storage::{Association, State};
use crate::fold::element::ElementRule;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::functions::numeric::isnan;
use crate::fold::rules::{Rule, rule};
use crate::intrinsic::{IeeeProcedure, Intrinsic};
use crate::source::Span;
use crate::typed::{ASSUMED_RANK, Expression, ExpressionKind, Shape};
use crate::value::{Constant, Scalar, Type, ones, wrap};
use std::rc::Rc;

impl Folder<'_> {
    /// `None` leaves the function to the folder.
    pub(super) fn intrinsic_while_running(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Outcome<Option<Constant>> {
        let answer = match (intrinsic, arguments) {
            (Intrinsic::Present, [Some(dummy)]) => !matches!(self.object(dummy)?, Object::Absent),
            (Intrinsic::Allocated, [Some(object)]) => self.slot(object)?.data().is_some(),
            (Intrinsic::Associated, [Some(pointer), target]) => {
                self.is_associated(pointer, target.as_ref())?
            }
            (Intrinsic::SameTypeAs, [Some(one), Some(other)]) => {
                let one = self.dynamic_type(one)?;
                one.is_some() && one == self.dynamic_type(other)?
            }
            (Intrinsic::ExtendsTypeOf, [Some(one), Some(mold)]) => {
                match (self.dynamic_type(one)?, self.dynamic_type(mold)?) {
                    (_, None) => true,
                    (Some(Type::Derived(one)), Some(Type::Derived(ancestor))) => {
                        self.program.extends(one, ancestor)
                    }
                    (one, mold) => one == mold,
                }
            }
            (Intrinsic::IsContiguous, [Some(array)]) => self.place(array)?.is_contiguous(),
            (Intrinsic::Ieee(IeeeProcedure::IsNan), _) => {
                let rule = ElementRule::Simple(isnan);
                return self
                    .elemental_function(node, intrinsic, rule, arguments)
                    .map(Some);
            }
            (Intrinsic::Ieee(IeeeProcedure::IsFinite), _) => {
                let rule = ElementRule::Simple(|element| Ok(element.real(0)?.is_finite().into()));
                return self
                    .elemental_function(node, intrinsic, rule, arguments)
                    .map(Some);
            }
            (Intrinsic::Reduce, _) => {
                return match self.with_actual_arguments(node, intrinsic, arguments)? {
                    Some(value) => Ok(Some(value)),
                    None => self.reduce(node, arguments).map(Some),
                };
            }
            _ if matches!(rule(intrinsic), Rule::RunTime) => {
                return Err(self.cannot_run(node.span, &intrinsic.name().to_uppercase()));
            }
            _ => return self.with_actual_arguments(node, intrinsic, arguments),
        };
        Ok(Some(Constant::scalar(node.ty, answer.into())))
    }

    /// Folds a reference anew if an argument proves to be absent, or is of assumed rank.
    fn with_actual_arguments(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Outcome<Option<Constant>> {
        let parameters = intrinsic.row().parameters;
        let mut actual: Option<Vec<_>> = None;
        for (slot, argument) in arguments.iter().enumerate() {
            let Some(argument) = argument else { continue };
            let is_optional = parameters.get(slot).is_none_or(|it| it.optional);
            let replacement = if is_optional && self.is_without_data(argument)? {
                None
            } else if argument.rank() == ASSUMED_RANK {
                let shape = Shape::unknown(self.place(argument)?.rank());
                Some(Expression {
                    shape,
                    ..argument.clone()
                })
            } else {
                continue;
            };
            actual.get_or_insert_with(|| arguments.to_vec())[slot] = replacement;
        }
        let Some(actual) = actual else {
            return Ok(None);
        };
        let reference = Expression {
            kind: ExpressionKind::Intrinsic(intrinsic, actual),
            ..node.clone()
        };
        let value = self.value(&reference);
        // Values are remembered by the addresses of their nodes, and these nodes are about to go.
        self.invariants.forget_values();
        value.map(Some)
    }

    /// `None` for an unlimited polymorphic object that has no data.
    fn dynamic_type(&mut self, node: &Expression) -> Outcome<Option<Type>> {
        if node.ty.is_polymorphic() && !self.is_without_data(node)? {
            return Ok(Some(self.place(node)?.element.ty));
        }
        Ok(Some(node.ty.declared()).filter(|&ty| ty != Type::Unlimited))
    }

    fn is_associated(
        &mut self,
        pointer: &Expression,
        target: Option<&Expression>,
    ) -> Outcome<bool> {
        let own = self.defined_association(pointer)?;
        let Some(target) = target else {
            return Ok(!matches!(own, Association::Null));
        };
        Ok(match (own, self.defined_association(target)?) {
            (Association::Target(one), Association::Target(other)) => is_same_data(&one, &other),
            (Association::Procedure(one), Association::Procedure(other)) => {
                one.procedure == other.procedure
            }
            _ => false,
        })
    }

    fn defined_association(&mut self, node: &Expression) -> Outcome<Association> {
        let is_allocatable = node.whole(self.program).is_some_and(|it| it.allocatable);
        if is_allocatable && self.is_without_data(node)? {
            return Ok(Association::Null);
        }
        match self.pointer_target(node, Type::Unlimited)? {
            Some(Association::Target(place)) if place.storage.state.get() == State::Released => {}
            Some(association) => return Ok(association),
            None => {}
        }
        let name = self.name_of(node);
        let help = "nullify it, or point it at a target that still exists";
        Err(self.unusable(node.span, &name, "is an undefined pointer", help))
    }

    pub(super) fn intrinsic_subroutine(
        &mut self,
        span: Span,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Outcome<()> {
        match (intrinsic, arguments) {
            (Intrinsic::MoveAlloc, [Some(from), Some(to), status, ..]) => {
                let from = self.slot(from)?;
                let to = self.slot(to)?;
                to.set(from.take());
                self.set_status(status.as_ref(), 0)
            }
            (Intrinsic::Mvbits, [Some(from), Some(start), Some(count), Some(to), Some(end)]) => {
                self.move_bits(span, [from, start, count, to, end])
            }
            _ => Err(self.cannot_run(span, &intrinsic.name().to_uppercase())),
        }
    }

    /// Takes the arguments of MVBITS in their order.
    fn move_bits(&mut self, span: Span, arguments: [&Expression; 5]) -> Outcome<()> {
        let target = self.place(arguments[3])?;
        let ty = target.element.ty;
        let kind = ty.kind().ok_or(Failure::AlreadyReported)?;
        let mut values = Vec::new();
        for argument in arguments {
            let value = self.value(argument)?;
            self.conform(span, &target.shape(), &value)?;
            values.push(value);
        }
        self.budget.reserve(span, ty, 0, target.size())?;
        let bit_size = 8 * i128::from(kind);
        let mut results = Vec::new();
        for index in 0..target.size() {
            let number = |slot: usize| values[slot].element(index).integer().unwrap_or(0);
            let [from, from_position, length, to, to_position] = [0, 1, 2, 3, 4].map(number);
            let fits = |position| length >= 0 && (0..=bit_size - length).contains(&position);
            if !fits(from_position) || !fits(to_position) {
                let message = format!(
                    "in MVBITS, {length} bits from {from_position} to {to_position} do not lie within {bit_size} bits"
                );
                return Err(self.unsuitable(span, message));
            }
            let field = ones(length as u32);
            let moved = (from as u128).unbounded_shr(from_position as u32) & field;
            let kept = to as u128 & !field.unbounded_shl(to_position as u32);
            let bits = kept | moved.unbounded_shl(to_position as u32);
            results.push(Scalar::Integer(wrap(bits as i128, kind)));
        }
        let results = Constant::array(ty, 0, &target.shape(), results);
        self.store(span, &target, &results)
    }
}

/// What has no size is associated with nothing.
fn is_same_data(one: &Place, other: &Place) -> bool {
    let mut axes = one.axes().iter().zip(other.axes());
    Rc::ptr_eq(&one.storage, &other.storage)
        && one.offset == other.offset
        && one.element == other.element
        && one.shape() == other.shape()
        && one.total_bytes() > 0
        && axes.all(|(one, other)| one.stride == other.stride || one.extent == 1)
}
