//! The types and kinds of arguments, and the conversions that make them agree.

use super::{Checker, Reference, codes, error};
use crate::diagnostic::Diagnostic;
use crate::intrinsic::{Agreement, Intrinsic, Origin, Parameter, Types};
use crate::sema::checks::operators::common_type;
use crate::source::Standard;
use crate::typed::Expression;
use crate::value::{Constant, Scalar, Type};

impl Checker<'_> {
    pub(super) fn check_types(&self, reference: &mut Reference, requested: Type) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            self.check_type(reference, slot, parameter, argument)?;
        }
        self.type_boz_literals(reference, requested)?;
        self.check_specific_type(reference)?;
        match_polymorphism(reference);
        if reference.slot(0).is_some() {
            let common = self.agreed_type(reference)?;
            convert_operands(reference, common);
        }
        Some(())
    }

    /// Checks each later argument against the first. Gives the type that they are combined in.
    fn agreed_type(&self, reference: &Reference) -> Option<Type> {
        let first = reference.slot(0)?;
        let mut common = first.ty;
        for (slot, parameter, argument) in reference.arguments().skip(1) {
            let lengths_differ = first
                .length
                .zip(argument.length)
                .is_some_and(|(one, other)| one != other);
            let wanted = match parameter.agreement {
                Agreement::Matches | Agreement::SameKind
                    if !self.matches(reference, first.ty, argument.ty) =>
                {
                    if first.ty.is_polymorphic() || argument.ty.is_polymorphic() {
                        "compatible types"
                    } else {
                        "the same type and kind"
                    }
                }
                Agreement::Matches if lengths_differ => "the same length",
                Agreement::Widens(_) if Types::of(argument.ty) != Types::of(first.ty) => {
                    "the same type"
                }
                Agreement::Widens(_) if argument.ty.is_character() && argument.ty != first.ty => {
                    "the same kind"
                }
                Agreement::Widens(origin) if argument.ty != first.ty => {
                    let what = || format!("mixing kinds in {}", reference.title());
                    self.require_origin(origin, argument.span, what)?;
                    common = common_type(common, argument.ty)?;
                    continue;
                }
                Agreement::Combines if let Some(ty) = common_type(common, argument.ty) => {
                    common = ty;
                    continue;
                }
                Agreement::Combines => "types that an operator can combine",
                _ => continue,
            };
            return self.fail(self.disagreement(reference, slot, (first, argument), wanted));
        }
        Some(common)
    }

    /// Whether an argument has the type that the first one asks of it.
    fn matches(&self, reference: &Reference, first: Type, own: Type) -> bool {
        match reference.row.id {
            Intrinsic::Associated => self.program.is_type_compatible(first, own),
            // TO must be able to hold whatever type FROM has.
            Intrinsic::MoveAlloc => {
                own == first || own.is_polymorphic() && self.program.is_type_compatible(own, first)
            }
            _ => own == first,
        }
    }

    pub(super) fn check_type(
        &self,
        reference: &Reference,
        slot: usize,
        parameter: &Parameter,
        argument: &Expression,
    ) -> Option<()> {
        let types = match self.c_pointers {
            Some((pointer, _)) if argument.ty == pointer => Types::DERIVED.or(Types::C_POINTER),
            Some((_, pointer)) if argument.ty == pointer => {
                Types::DERIVED.or(Types::C_FUNCTION_POINTER)
            }
            _ if let Some(ieee) = self.program.as_ieee_type(argument.ty) => {
                Types::DERIVED.or(ieee.pattern())
            }
            _ => Types::of(argument.ty),
        };
        if !parameter.types.meets(types) {
            return self.wrong_type(reference, slot, argument, parameter.types.to_string());
        }
        let what = || {
            format!(
                "{} as {}",
                self.program.type_name(argument.ty),
                reference.subject(slot)
            )
        };
        match parameter.agreement {
            _ if parameter.later_types.0.meets(types) => {
                self.require_origin(parameter.later_types.1, argument.span, what)
            }
            Agreement::OnceDefault if !self.options.default_kinds.includes(argument.ty) => {
                self.require_origin(Origin::F2003, argument.span, what)
            }
            Agreement::Default if !self.options.default_kinds.includes(argument.ty) => {
                let wanted = match argument.ty {
                    Type::Integer(_) => self.options.default_kinds.integer_type(),
                    Type::Character(_) => Type::CHARACTER,
                    _ => self.options.default_kinds.real_type(),
                };
                self.wrong_type(reference, slot, argument, self.program.type_name(wanted))
            }
            _ => Some(()),
        }
    }

    /// Old programs often give a specific name another kind where that cannot change its meaning.
    fn check_specific_type(&self, reference: &mut Reference) -> Option<()> {
        let Some(wanted) = reference.specific.and_then(|specific| specific.argument) else {
            return Some(());
        };
        let wanted = self.options.default_kinds.interpret(wanted);
        let any_kind = self.options.standard == Standard::Extended
            && (matches!(wanted, Type::Integer(_))
                || reference.row.is_variadic()
                || matches!(reference.row.id, Intrinsic::Real | Intrinsic::Int));
        for (slot, _, argument) in reference.arguments() {
            if argument.ty != wanted && !(any_kind && Types::of(argument.ty) == Types::of(wanted)) {
                return self.wrong_type(reference, slot, argument, self.program.type_name(wanted));
            }
        }
        if reference.row.is_variadic() {
            // DMAX1 of default REALs is still DOUBLE PRECISION.
            reference.replace(0, |first| {
                let ty = common_type(first.ty, wanted).unwrap_or(wanted);
                first.converted(ty)
            });
        }
        Some(())
    }

    /// A conversion reads the bits as its result's type, and a bit function as its other argument's.
    fn type_boz_literals(&self, reference: &mut Reference, requested: Type) -> Option<()> {
        use Intrinsic::{Bge, Bgt, Ble, Blt, Cmplx, Dble, Dcmplx, Int, Real};
        let Some((slot, _, literal)) = reference
            .arguments()
            .find(|(.., argument)| argument.ty == Type::Boz)
        else {
            return Some(());
        };
        let partner = reference
            .slot(usize::from(slot == 0))
            .map_or(Type::Boz, |partner| partner.ty);
        let ty = match (reference.row.id, requested) {
            _ if reference
                .specific
                .is_some_and(|specific| specific.argument == Some(Type::INTEGER)) =>
            {
                self.require_origin(Origin::Extension, literal.span, || {
                    format!("a BOZ argument of {}", reference.title())
                })?;
                self.options.default_kinds.integer_type()
            }
            (Cmplx | Dcmplx, Type::Complex(kind)) => Type::Real(kind),
            (Real, Type::Error) => self.options.default_kinds.real_type(),
            (Int | Real | Dble, _) => requested,
            // These extend the shorter argument with zeros, so the literal can keep all its bits.
            (Bge | Bgt | Ble | Blt, _) => Type::Integer(16),
            _ if partner != Type::Boz => partner,
            _ => {
                let message = format!(
                    "the I and J arguments of {} cannot both be BOZ literals",
                    reference.title()
                );
                let diagnostic = error(&codes::ARGUMENT_TYPE, literal.span, message, "has no kind");
                return self.fail(diagnostic.help("give one of them a kind with INT"));
            }
        };
        for argument in reference
            .slots
            .iter_mut()
            .flatten()
            .filter(|argument| argument.ty == Type::Boz)
        {
            let Scalar::Integer(bits) = self.required_value(argument)?.element(0) else {
                continue;
            };
            let size = ty.kind().map_or(0, usize::from);
            let value = Constant::from_bytes(ty, 0, &[], &bits.to_le_bytes()[..size]);
            *argument = Expression::constant(value, argument.span);
        }
        Some(())
    }

    fn wrong_type(
        &self,
        reference: &Reference,
        slot: usize,
        argument: &Expression,
        wanted: String,
    ) -> Option<()> {
        let found = self.describe(argument);
        let message = format!("{} must be {wanted}, not {found}", reference.subject(slot));
        let is_number = argument.ty.is_numeric() || argument.ty == Type::Boz;
        let help = match reference.specific {
            Some(specific) if specific.argument.is_some() && is_number => {
                format!(
                    "use the generic name {}, which takes any kind",
                    specific.generic.name().to_uppercase()
                )
            }
            _ if is_number && wanted.starts_with("REAL") => "convert it with REAL".to_owned(),
            _ if is_number && wanted.starts_with("INTEGER") => "convert it with INT".to_owned(),
            _ => reference.usage(),
        };
        self.fail(
            error(
                &codes::ARGUMENT_TYPE,
                argument.span,
                message,
                format!("this is {found}"),
            )
            .help(help),
        )
    }

    fn disagreement(
        &self,
        reference: &Reference,
        slot: usize,
        (first, other): (&Expression, &Expression),
        what: &str,
    ) -> Diagnostic {
        let left = self.describe(first);
        let right = self.describe(other);
        let keywords = format!("{} and {}", reference.keyword(0), reference.keyword(slot));
        let message = format!(
            "the {keywords} arguments of {} must have {what}, not {left} and {right}",
            reference.title()
        );
        error(
            &codes::ARGUMENTS_DISAGREE,
            other.span,
            message,
            format!("this is {right}"),
        )
        .label(first.span, format!("this is {left}"))
        .help(format!("make this argument {left}"))
    }

    fn describe(&self, argument: &Expression) -> String {
        match (argument.ty, argument.length) {
            (Type::Error, _) => "NULL() without a mold".to_owned(),
            (Type::CHARACTER, Some(length)) => format!("CHARACTER({length})"),
            (Type::Character(kind), Some(length)) => format!("CHARACTER({length}, kind={kind})"),
            (ty, _) => self.program.type_name(ty),
        }
    }
}

/// In `max(1_2, 2_8)` and `matmul(integers, reals)`, the arguments are converted as the operands of `+` would be.
fn convert_operands(reference: &mut Reference, common: Type) {
    let converts = |parameter: &Parameter| {
        matches!(
            parameter.agreement,
            Agreement::Widens(_) | Agreement::Combines
        )
    };
    if !reference.row.parameters.iter().any(converts) {
        return;
    }
    let count = if reference.row.is_variadic() {
        reference.slots.len()
    } else {
        2
    };
    for slot in 0..count {
        reference.replace(slot, |argument| argument.converted(common));
    }
}

/// In `merge(a, b, mask)` with a CLASS(t) `a` and a TYPE(t) `b`, both must in fact be TYPE(t), and so is the result.
fn match_polymorphism(reference: &mut Reference) {
    if matches!(
        reference.row.id,
        Intrinsic::Associated | Intrinsic::MoveAlloc
    ) {
        return;
    }
    let is_matched = |&(slot, parameter, _): &(usize, &Parameter, &Expression)| {
        slot == 0 || parameter.agreement == Agreement::Matches
    };
    let matched: Vec<_> = reference
        .arguments()
        .filter(is_matched)
        .map(|(slot, _, argument)| (slot, argument.ty))
        .collect();
    if matched.iter().all(|(_, ty)| ty.is_polymorphic()) {
        return;
    }
    for (slot, ty) in matched {
        reference.replace(slot, |argument| argument.converted(ty.declared()));
    }
}
