//! The few rules that belong to one procedure and that no pattern of the table states.

use super::{Actual, Checker, Options, Reference, codes, error};
use crate::intrinsic::{Intrinsic, Origin};
use crate::sema::checks::operators::common_type;
use crate::source::{Name, Span, Standard};
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Constant, Real, Scalar, Type};

impl Checker<'_> {
    pub(super) fn check_special_rules(&self, reference: &Reference) -> Option<()> {
        use Intrinsic::*;
        let has = |slot| reference.slot(slot).is_some();
        let ty = |slot| {
            reference
                .slot(slot)
                .map_or(Type::Error, |argument| argument.ty)
        };
        let rank = |slot| reference.slot(slot).map_or(0, Expression::rank);
        let (rule, help) = match reference.row.id {
            Cmplx | Dcmplx if has(1) && matches!(ty(0), Type::Complex(_)) => (
                "takes no Y argument if X is COMPLEX",
                "to give a kind, write `kind=` before it",
            ),
            Loc if !matches!(
                reference.slot(0)?.kind,
                ExpressionKind::Designator(_) | ExpressionKind::Procedure(_)
            ) =>
            {
                (
                    "takes a variable or a procedure",
                    "assign the value to a variable first",
                )
            }
            Eoshift if !has(2) && matches!(ty(0), Type::Derived(_)) => (
                "needs a BOUNDARY argument for a derived type",
                "give the value to shift in",
            ),
            OutOfRange
                if has(2) && !matches!((ty(0), ty(1)), (Type::Real(_), Type::Integer(_))) =>
            {
                (
                    "takes a ROUND argument only from REAL to INTEGER",
                    "remove ROUND",
                )
            }
            SelectedRealKind if reference.arguments().next().is_none() => {
                ("needs an argument", "give P or R")
            }
            RandomSeed
                if reference
                    .arguments()
                    .filter(|(.., argument)| !self.may_be_absent(argument))
                    .count()
                    > 1 =>
            {
                ("takes at most one argument", "call it once for each")
            }
            CLoc | CSizeof | CFPointer if ty(0).is_polymorphic() || ty(1).is_polymorphic() => {
                ("takes nothing polymorphic", "use SELECT TYPE")
            }
            SameTypeAs | ExtendsTypeOf
                if !is_extensible(self.program, ty(0)) || !is_extensible(self.program, ty(1)) =>
            {
                (
                    "takes only derived types that can be extended",
                    "pass no SEQUENCE, BIND(C) or intrinsic type",
                )
            }
            CFPointer if has(2) != (rank(1) > 0) => (
                "takes a SHAPE argument if, and only if, FPTR is an array",
                "give one extent for each dimension of FPTR",
            ),
            CFPointer
                if reference
                    .slot(2)
                    .and_then(|shape| shape.shape.size())
                    .is_some_and(|size| size != rank(1) as u64) =>
            {
                return self.wrong_shape(
                    reference,
                    2,
                    &format!("an array of {} elements", rank(1)),
                );
            }
            Associated | MoveAlloc if has(1) && rank(0) != rank(1) => {
                return self.mismatch(reference, 0, 1, "the same rank");
            }
            Pack if let Some(size) = reference.slot(2).and_then(|vector| vector.shape.size())
                && let Some(needed) = self.packed_count(reference.slot(0)?, reference.slot(1)?).filter(|&needed| needed > size)
                // The folder reports it of a constant.
                && self.known(reference.slot(0)?).and(self.known(reference.slot(2)?)).is_none() =>
            {
                return self.wrong_shape(
                    reference,
                    2,
                    &format!("at least as long as the {needed} packed elements"),
                );
            }
            Unpack
                if let Some(size) = reference.slot(0)?.shape.size()
                    && let Some(needed) = self
                        .known_count(reference.slot(1)?)
                        .filter(|&needed| needed > size) =>
            {
                return self.wrong_shape(
                    reference,
                    0,
                    &format!("at least as long as the {needed} true elements of MASK"),
                );
            }
            Allocated if rank(0) == 0 => {
                return self.require_origin(Origin::F2003, reference.span, || {
                    "ALLOCATED of a scalar".to_owned()
                });
            }
            _ => return Some(()),
        };
        let message = format!("{} {rule}", reference.title());
        self.fail(
            error(
                &codes::ARGUMENT_LIST,
                reference.span,
                message,
                "in this reference",
            )
            .help(help),
        )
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
        argument.as_designator().is_some_and(|designator| {
            self.program[designator.variable].optional
                || designator
                    .whole(self.program)
                    .is_some_and(|whole| whole.is_indirect())
        })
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
    let (shape, span) = (result.shape.clone(), result.span);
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

fn is_extensible(program: &crate::typed::Program, ty: Type) -> bool {
    ty == Type::Unlimited
        || ty
            .derived_id()
            .is_some_and(|id| program[id].is_extensible())
}
