//! A shortcut for the statements that loops spend their time in, such as `a(j) = a(j) + 1` or `if (k > n)`.
//!
//! Their values fit a machine word, so no [`Constant`] or [`Place`] has to be built for each node. The arithmetic is
//! the folder's own. Whatever is unusual, a fault included, gives `None` and changes nothing: the statement then takes
//! the ordinary way, which also words the error.

use super::machine::Object;
use super::place::Place;
use super::storage::Storage;
use crate::fold::cost;
use crate::fold::element::{Element, ElementRule};
use crate::fold::failure::Outcome;
use crate::fold::folder::Folder;
use crate::fold::rules::{Rule, rule};
use crate::intrinsic::Intrinsic;
use crate::typed::{Designator, Expression, ExpressionKind, Part, Subscript};
use crate::value::{Arithmetic, Binary, Constant, Kind, Real, Scalar, Type};
use smallvec::SmallVec;

/// An INTEGER or a LOGICAL with its sign extended, or the bits of a REAL.
pub type Word = i64;

impl Folder<'_> {
    #[inline]
    pub(super) fn quick_condition(&mut self, condition: &Expression) -> Outcome<Option<bool>> {
        let mut shortcut = Shortcut::new(self);
        let word = shortcut.word(condition);
        let work = shortcut.work;
        self.budget.spend(condition.span, work)?;
        Ok(word.map(|word| word != 0))
    }

    /// Gives `None` if the assignment is still to be done.
    #[inline]
    pub(super) fn quick_assignment(
        &mut self,
        target: &Expression,
        value: &Expression,
    ) -> Outcome<Option<()>> {
        let mut shortcut = Shortcut::new(self);
        let done = shortcut.assign(target, value);
        let work = shortcut.work;
        self.budget.spend(target.span, work)?;
        Ok(done)
    }
}

struct Shortcut<'f, 'a> {
    folder: &'f Folder<'a>,
    arithmetic: Arithmetic,
    work: u64,
}

impl<'f, 'a> Shortcut<'f, 'a> {
    #[inline]
    fn new(folder: &'f Folder<'a>) -> Self {
        Self {
            folder,
            arithmetic: folder.arithmetic(),
            work: 0,
        }
    }

    #[inline]
    fn assign(&mut self, target: &Expression, value: &Expression) -> Option<()> {
        let size = word_size(target).filter(|_| target.ty == value.ty)?;
        let word = self.word(value)?;
        self.access(target.as_designator()?, target.ty, |storage, offset| {
            storage.write_word(offset, size, word)
        })
    }

    fn word(&mut self, node: &Expression) -> Option<Word> {
        let size = word_size(node)?;
        self.work += cost::WORD;
        match &node.kind {
            ExpressionKind::Designator(designator) => {
                self.access(designator, node.ty, |storage, offset| {
                    storage.read_word(offset, size)
                })
            }
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                match value.as_integer() {
                    Some(number) => Some(number as Word),
                    None => to_word(&value.element(0)),
                }
            }
            ExpressionKind::Parentheses(operand) => self.word(operand),
            _ => self.operation(node),
        }
    }

    fn operation(&mut self, node: &Expression) -> Option<Word> {
        let ty = node.ty;
        let result = match &node.kind {
            ExpressionKind::Binary(Binary::Power, _, exponent)
                if matches!(exponent.ty, Type::Real(_)) =>
            {
                return None;
            }
            ExpressionKind::Binary(operator, left, right) => {
                let left_word = self.word(left)?;
                let right_word = self.word(right)?;
                let left = to_scalar(left_word, left.ty);
                let right = to_scalar(right_word, right.ty);
                self.arithmetic.binary(*operator, &left, &right, ty)
            }
            ExpressionKind::Unary(operator, operand) => {
                let operand = to_scalar(self.word(operand)?, operand.ty);
                self.arithmetic.unary(*operator, &operand, ty)
            }
            ExpressionKind::Convert(operand) => {
                let operand = to_scalar(self.word(operand)?, operand.ty);
                self.arithmetic.convert(&operand, ty)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                return self.function(*intrinsic, arguments, ty);
            }
            _ => return None,
        };
        match &result {
            Ok(value) if !self.arithmetic.underflowed => to_word(value),
            _ => None,
        }
    }

    #[inline(never)]
    fn function(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
        ty: Type,
    ) -> Option<Word> {
        let Rule::Elemental(rule @ ElementRule::Simple(_)) = rule(intrinsic) else {
            return None;
        };
        let kind_slot = intrinsic.row().slot("kind");
        let mut operands = SmallVec::<[Constant; 3]>::new();
        for (slot, argument) in arguments.iter().enumerate() {
            if let Some(argument) = argument.as_ref().filter(|_| Some(slot) != kind_slot) {
                let value = to_scalar(self.word(argument)?, argument.ty);
                operands.push(Constant::scalar(argument.ty, value));
            }
        }
        self.work += cost::NODE;
        let mut element = Element {
            arithmetic: self.arithmetic,
            ty,
            length: 0,
            operands: &operands,
            index: 0,
        };
        let value = rule.apply(&mut element).ok()?;
        to_word(&value).filter(|_| !element.arithmetic.underflowed)
    }

    /// Finds a scalar variable or an array element.
    #[inline]
    fn access<T>(
        &mut self,
        designator: &Designator,
        ty: Type,
        action: impl FnOnce(&Storage, u64) -> Option<T>,
    ) -> Option<T> {
        let subscripts = match &designator.parts[..] {
            [] => &[][..],
            [Part::Subscripts(subscripts)] => subscripts,
            _ => return None,
        };
        let folder = self.folder;
        let object = folder.machine.look_at(designator.variable)?;
        let behind_slot;
        let place = match &*object {
            Object::Data(place) => place,
            Object::Slot(slot) => {
                behind_slot = slot.storage.look_behind(slot.offset)?;
                &*behind_slot
            }
            Object::Procedure(_) | Object::Absent => return None,
        };
        if place.element.ty != ty || place.rank() != subscripts.len() {
            return None;
        }
        action(&place.storage, self.offset(place, subscripts)?)
    }

    #[inline]
    fn offset(&mut self, array: &Place, subscripts: &[Subscript]) -> Option<u64> {
        let mut offset = array.offset;
        for (subscript, axis) in subscripts.iter().zip(array.axes()) {
            let Subscript::Element(subscript) = subscript else {
                return None;
            };
            let position = i128::from(self.word(subscript)?).checked_sub(axis.lower)?;
            let position = u64::try_from(position).ok()?;
            if position >= axis.extent {
                return None;
            }
            offset = offset.wrapping_add(position.wrapping_mul(axis.stride));
        }
        Some(offset)
    }
}

/// The bytes of a scalar that fits a word.
#[inline]
fn word_size(node: &Expression) -> Option<Kind> {
    match node.ty {
        Type::Integer(kind) | Type::Logical(kind) | Type::Real(kind) if kind <= 8 => {
            (node.rank() == 0).then_some(kind)
        }
        _ => None,
    }
}

#[inline]
fn to_scalar(word: Word, ty: Type) -> Scalar {
    match ty {
        Type::Real(kind) => Scalar::Real(Real::from_bits(word as u128, kind)),
        Type::Logical(_) => Scalar::Logical(word.into()),
        _ => Scalar::Integer(word.into()),
    }
}

#[inline]
fn to_word(value: &Scalar) -> Option<Word> {
    match value {
        Scalar::Integer(bits) | Scalar::Logical(bits) => Some(*bits as Word),
        Scalar::Real(real) => Some(real.bits as Word),
        _ => None,
    }
}
