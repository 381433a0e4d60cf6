//! The few rules that belong to one procedure and that no pattern of the table states.

use super::{Actual, Checker, Options, Reference, codes, error};
use crate::intrinsic::{Intrinsic, Origin};
use crate::sema::checks::operators::common_type;
use crate::source::{Name, Span, Standard};
use crate::typed::{ASSUMED_RANK, Declared, Expression, ExpressionKind, Program};
use crate::value::{Binary, Constant, Real, Scalar, Type};

impl Checker<'_> {
    pub(super) fn check_special_rules(&self, reference: &Reference) -> Option<()> {
        if let Some((rule, help)) = self.broken_rule(reference) {
            let message = format!("{} {rule}", reference.title());
            let diagnostic = error(
                &codes::ARGUMENT_LIST,
                reference.span,
                message,
                "in this reference",
            );
            return self.fail(diagnostic.help(help));
        }
        let rank = |slot| reference.slot(slot).map(Expression::rank);
        match reference.row.id {
            Intrinsic::Associated if rank(0) == Some(ASSUMED_RANK) => Some(()),
            Intrinsic::Associated | Intrinsic::MoveAlloc
                if rank(1).is_some() && rank(0) != rank(1) =>
            {
                self.mismatch(reference, 0, 1, "the same rank")
            }
            Intrinsic::Allocated if rank(0) == Some(0) => {
                let what = || "ALLOCATED of a scalar".to_owned();
                self.require_origin(Origin::F2003, reference.span, what)
            }
            _ => match self.size_fault(reference) {
                Some((slot, wanted)) => self.wrong_shape(reference, slot, &wanted),
                None => Some(()),
            },
        }
    }

    /// A rule about which arguments go together, if the reference breaks it, and the help for that.
    fn broken_rule(&self, reference: &Reference) -> Option<(&'static str, &'static str)> {
        let has = |slot| reference.slot(slot).is_some();
        let ty = |slot| reference.slot(slot).map_or(Type::Error, |own| own.ty);
        let is_array = |slot| reference.slot(slot).is_some_and(|own| own.rank() > 0);
        let is_extensible = |slot| is_extensible(self.program, ty(slot));
        Some(match reference.row.id {
            Intrinsic::Cmplx | Intrinsic::Dcmplx if has(1) && matches!(ty(0), Type::Complex(_)) => {
                (
                    "takes no Y argument if X is COMPLEX",
                    "to give a kind, write `kind=` before it",
                )
            }
            Intrinsic::Loc if !has_address(reference.slot(0)?) => (
                "takes a variable or a procedure",
                "assign the value to a variable first",
            ),
            Intrinsic::Eoshift if !has(2) && ty(0).kind().is_none() => (
                "needs a BOUNDARY argument for a derived type",
                "give the value to shift in",
            ),
            Intrinsic::OutOfRange
                if has(2) && !matches!((ty(0), ty(1)), (Type::Real(_), Type::Integer(_))) =>
            {
                (
                    "takes a ROUND argument only from REAL to INTEGER",
                    "remove ROUND",
                )
            }
            Intrinsic::SelectedRealKind if reference.arguments().next().is_none() => {
                ("needs an argument", "give P or R")
            }
            Intrinsic::RandomSeed if self.count_surely_present(reference) > 1 => {
                ("takes at most one argument", "call it once for each")
            }
            Intrinsic::CLoc | Intrinsic::CSizeof | Intrinsic::CFPointer
                if ty(0).is_polymorphic() || ty(1).is_polymorphic() =>
            {
                ("takes nothing polymorphic", "use SELECT TYPE")
            }
            Intrinsic::SameTypeAs | Intrinsic::ExtendsTypeOf
                if !is_extensible(0) || !is_extensible(1) =>
            {
                (
                    "takes only derived types that can be extended",
                    "pass no SEQUENCE, BIND(C) or intrinsic type",
                )
            }
            Intrinsic::CFPointer if has(2) != is_array(1) => (
                "takes a SHAPE argument if, and only if, FPTR is an array",
                "give one extent for each dimension of FPTR",
            ),
            _ => return None,
        })
    }

    /// The slot of a vector that is known to have the wrong size, and what it must be.
    fn size_fault(&self, reference: &Reference) -> Option<(usize, String)> {
        let size = |slot| reference.slot(slot)?.shape.size();
        match reference.row.id {
            Intrinsic::CFPointer => {
                let rank = reference.slot(1)?.rank() as u64;
                (size(2)? != rank).then(|| (2, format!("an array of {rank} elements")))
            }
            Intrinsic::Pack => {
                let array = reference.slot(0)?;
                let vector = reference.slot(2)?;
                let needed = self.packed_count(array, reference.slot(1)?)?;
                let is_short = size(2)? < needed;
                // The folder reports it of a constant.
                if !is_short || self.known(array).and(self.known(vector)).is_some() {
                    return None;
                }
                Some((
                    2,
                    format!("at least as long as the {needed} packed elements"),
                ))
            }
            Intrinsic::Unpack => {
                let needed = self.known_count(reference.slot(1)?)?;
                let wanted = format!("at least as long as the {needed} true elements of MASK");
                (size(0)? < needed).then_some((0, wanted))
            }
            _ => None,
        }
    }

    fn count_surely_present(&self, reference: &Reference) -> usize {
        let arguments = reference.slots.iter().flatten();
        arguments.filter(|own| !self.may_be_absent(own)).count()
    }

    pub(super) fn logical_operation(
        &self,
        operator: Binary,
        mut reference: Reference,
    ) -> Option<Expression> {
        self.check_assumed_size(&reference)?;
        let shape = self.elemental_shape(&reference)?;
        let ty = common_type(reference.slot(0)?.ty, reference.slot(1)?.ty)?;
        let mut operand = |slot: usize| Some(Box::new(reference.slots[slot].take()?.converted(ty)));
        let kind = ExpressionKind::Binary(operator, operand(0)?, operand(1)?);
        Some(Expression {
            kind,
            ty,
            length: None,
            shape,
            span: reference.span,
            form: None,
        })
    }

    /// An optional dummy, or a pointer or allocatable, which is absent when it has no data.
    fn may_be_absent(&self, argument: &Expression) -> bool {
        let Some(designator) = argument.as_designator() else {
            return false;
        };
        let whole = designator.whole(self.program);
        self.program[designator.variable].optional || whole.is_some_and(Declared::is_indirect)
    }
}

/// COMPILER_VERSION and COMPILER_OPTIONS of ISO_FORTRAN_ENV, which are just constants.
pub fn compiler_text(
    name: Name,
    arguments: &[Actual],
    options: &Options,
    span: Span,
) -> Option<Expression> {
    let text = match (name.as_str(), arguments, options.standard) {
        ("compiler_version", [], _) => concat!("fexprc ", env!("CARGO_PKG_VERSION")),
        ("compiler_options", [], Standard::F95) => "--std=f95",
        ("compiler_options", [], Standard::F2018) if options.is_fortran_2023() => "--std=f2023",
        ("compiler_options", [], Standard::F2018) => "--std=f2018",
        ("compiler_options", [], Standard::Extended) => "",
        _ => return None,
    };
    Some(Expression::constant(
        Constant::character(text.as_bytes()),
        span,
    ))
}

/// The extensions AND, OR and XOR are the LOGICAL operators when given LOGICAL arguments.
pub fn logical_operator(reference: &Reference) -> Option<Binary> {
    let operator = match reference.specific?.generic {
        Intrinsic::Iand => Binary::And,
        Intrinsic::Ior => Binary::Or,
        Intrinsic::Ieor => Binary::NotEquivalent,
        _ => return None,
    };
    reference
        .arguments()
        .all(|(.., argument)| matches!(argument.ty, Type::Logical(_)))
        .then_some(operator)
}

/// Wraps a result in INT or REAL, as MAX1 and AMAX0 are defined to.
pub fn convert_explicitly(result: Expression, ty: Type) -> Expression {
    if result.ty == ty {
        return result;
    }
    let conversion = if matches!(ty, Type::Real(_)) {
        Intrinsic::Real
    } else {
        Intrinsic::Int
    };
    let shape = result.shape.clone();
    let span = result.span;
    Expression {
        kind: ExpressionKind::Intrinsic(conversion, vec![Some(result), None]),
        ty,
        length: None,
        shape,
        span,
        form: None,
    }
}

/// `ieee_support_nan(x)` asks only about the kind of X, so a zero takes its place and the reference folds.
pub fn keep_only_kind_of_model(reference: &mut Reference) {
    if let Intrinsic::Ieee(procedure) = reference.row.id
        && procedure.is_support_inquiry()
        && let Some(slot) = reference.row.slot("x")
    {
        reference.replace(slot, |model| match (&model.kind, model.ty) {
            (ExpressionKind::Constant(_), _) => model,
            (_, Type::Real(kind)) => {
                let zero = Constant::scalar(model.ty, Scalar::Real(Real::zero(kind)));
                Expression::constant(zero, Span::NOWHERE)
            }
            _ => model,
        });
    }
}

fn has_address(argument: &Expression) -> bool {
    matches!(
        argument.kind,
        ExpressionKind::Designator(_) | ExpressionKind::Procedure(_)
    )
}

fn is_extensible(program: &Program, ty: Type) -> bool {
    ty == Type::Unlimited
        || ty
            .derived_id()
            .is_some_and(|id| program[id].is_extensible())
}
