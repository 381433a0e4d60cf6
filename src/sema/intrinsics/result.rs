//! The type, kind and length of a function's result.

use super::{Checker, Reference, codes, error};
use crate::intrinsic::{IeeeType, Intrinsic, Types, Typing};
use crate::sema::classification::{Rules, not_constant};
use crate::value::{Kind, Type};

impl Checker<'_> {
    /// The result type if the row or a KIND argument fixes it, and otherwise `Error`. Folds KIND.
    pub(super) fn requested_type(&self, reference: &mut Reference) -> Option<Type> {
        let fixed = match (
            reference.row.typing,
            reference.specific.and_then(|specific| specific.result),
        ) {
            (_, Some(ty)) if reference.row.id == Intrinsic::Int => Some(ty),
            (Typing::Fixed(ty), _) => Some(ty),
            _ => None,
        };
        let fixed = fixed.map(|ty| self.options.default_kinds.interpret(ty));
        let Some((slot, parameter, argument)) = reference
            .arguments()
            .find(|(_, parameter, _)| parameter.keyword == "kind")
        else {
            return Some(fixed.unwrap_or(Type::Error));
        };
        self.check_type(reference, slot, parameter, argument)?;
        if argument.rank() != 0 {
            return self.wrong_shape(reference, slot, "a scalar");
        }
        if let Err(reason) = Rules::new(self.view).initialization(argument) {
            return self.fail(not_constant(&reference.subject(slot), &reason));
        }
        let value = self.required_value(argument)?;
        let number = value.as_integer()?;
        let with_kind: fn(Kind) -> Type = match fixed {
            Some(Type::Integer(_)) => Type::Integer,
            Some(Type::Logical(_)) => Type::Logical,
            Some(Type::Complex(_)) => Type::Complex,
            Some(Type::Character(_)) => Type::Character,
            _ => Type::Real,
        };
        let kinds = self.options.kinds(with_kind(4));
        let Some(&kind) = kinds.iter().find(|&&kind| i128::from(kind) == number) else {
            let types = Types::of(with_kind(4));
            let subject = reference.subject(slot);
            let message = format!("{subject} is {number}, which is not a kind of {types}");
            let list = kinds
                .iter()
                .map(Kind::to_string)
                .collect::<Vec<_>>()
                .join(", ");
            let diagnostic = error(
                &codes::KIND_ARGUMENT,
                argument.span,
                message,
                format!("has the value {number}"),
            );
            return self.fail(diagnostic.help(format!("use a kind of {types}: {list}")));
        };
        reference.replace(slot, |argument| argument.folded_to(value));
        Some(with_kind(kind))
    }

    /// The type, and the length if it is known.
    pub(super) fn result_type(
        &self,
        reference: &Reference,
        requested: Type,
    ) -> (Type, Option<u64>) {
        if requested != Type::Error {
            return (requested, requested.is_character().then_some(1));
        }
        // Only NULL() has no first argument.
        let Some(first) = reference.slot(0) else {
            return (Type::Error, None);
        };
        let (c_pointer, c_function_pointer) = self.c_pointers.unwrap_or((Type::INDEX, Type::INDEX));
        match (reference.row.typing, first.ty) {
            (Typing::Part | Typing::RealConversion, Type::Complex(kind)) => {
                (Type::Real(kind), None)
            }
            (Typing::Paired, _) => {
                let reals = reference
                    .arguments()
                    .filter(|(.., part)| matches!(part.ty, Type::Real(_)));
                let kinds = reals.filter_map(|(.., part)| part.ty.kind());
                let widest = kinds.fold(self.options.default_kinds.real, Kind::max);
                (Type::Complex(widest), None)
            }
            (Typing::RealConversion, _) => (self.options.default_kinds.real_type(), None),
            (Typing::Like(slot), _) => reference
                .slot(slot)
                .map_or((Type::Error, None), |like| (like.ty, like.length)),
            (Typing::Longest, Type::Character(_)) => (first.ty, self.longest(reference)),
            (Typing::SingleCharacter, _) => (first.ty, Some(1)),
            (Typing::Trimmed, _) => {
                let string = self.known(first).map(|string| string.element(0));
                let length = string.and_then(|string| Some(string.text()?.trimmed_length() as u64));
                (first.ty, length)
            }
            (Typing::Repeated, _) => (first.ty, self.repeated_length(reference)),
            (Typing::IeeeClass, _) => {
                let class = self.program.ieee_type(IeeeType::Class);
                (class.unwrap_or(Type::Error), None)
            }
            (Typing::CPointer, _) => (c_pointer, None),
            (Typing::CFunctionPointer, _) => (c_function_pointer, None),
            (Typing::Part | Typing::Longest | Typing::Fixed(_) | Typing::Nothing, ty) => (ty, None),
        }
    }

    fn repeated_length(&self, reference: &Reference) -> Option<u64> {
        let length = i64::try_from(reference.slot(0)?.length?).ok()?;
        let copies = self.known_integer(reference.slot(1)?)?;
        let total = i128::from(length).checked_mul(copies)?;
        let fits = copies >= 0 && i64::try_from(total).is_ok();
        fits.then_some(total as u64)
    }

    /// The length of MAX or MIN of CHARACTER arguments.
    fn longest(&self, reference: &Reference) -> Option<u64> {
        let mut longest = 0;
        for (slot, _, argument) in reference.arguments() {
            let length = argument.length?;
            let variable = argument
                .as_designator()
                .map(|own| &self.program[own.variable]);
            // An optional dummy counts only if it is present, which is not known yet.
            if slot >= 2 && length > longest && variable.is_some_and(|own| own.optional) {
                return None;
            }
            longest = longest.max(length);
        }
        Some(longest)
    }
}
