//! The transformational functions that compute: SUM, MATMUL and their like.

use super::elemental::Operation;
use super::tracked::{Element, Mechanism, Operand, Step, Tracked, Unknown, is_floating};
use super::walk::{Walk, without_rule};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::exact::{Enclosed, Exact, ExactArithmetic, ExactScalar};
use crate::value::{Bessel, Binary, Constant, Type, element_count, kernel};

/// Combines a total with one more term.
type Combine = fn(ExactArithmetic, &ExactScalar, &ExactScalar) -> Enclosed<ExactScalar>;

impl Walk<'_> {
    /// The arguments in `call` are constants.
    pub(super) fn transformational(
        &mut self,
        call: &Expression,
        intrinsic: Intrinsic,
        values: &[Option<Tracked>],
    ) -> Result<Tracked, Unknown> {
        let folded = self.fold(call)?;
        if !is_floating(call.ty) && values.iter().flatten().all(Tracked::is_as_folded) {
            return Ok(Tracked::as_folded(folded));
        }
        let elements = match (intrinsic, values) {
            (
                Intrinsic::Sum
                | Intrinsic::Product
                | Intrinsic::Maxval
                | Intrinsic::Minval
                | Intrinsic::Norm2,
                [Some(array), controls @ ..],
            ) if call.ty.is_numeric() => {
                self.reduction(call, intrinsic, array, controls, &folded)?
            }
            (Intrinsic::DotProduct | Intrinsic::Matmul, [Some(left), Some(right)])
                if call.ty.is_numeric() =>
            {
                self.matrix_product(call, intrinsic, [left, right], &folded)?
            }
            (
                Intrinsic::BesselJnRange | Intrinsic::BesselYnRange,
                [Some(first), Some(last), Some(x)],
            ) => {
                first.require_as_folded(call.span)?;
                last.require_as_folded(call.span)?;
                let bessel = match intrinsic {
                    Intrinsic::BesselJnRange => Bessel::J,
                    _ => Bessel::Y,
                };
                let first = first.folded.as_integer().unwrap_or(0);
                let orders = kernel::progression(Type::INDEX, first, 1, folded.size());
                let operands = [Tracked::as_folded(orders), x.clone()];
                return self.apply(call, Operation::Bessel(bessel), &operands, folded);
            }
            _ => return Ok(without_rule(call, values.iter().flatten(), folded)),
        };
        Ok(Tracked::new(folded, elements))
    }

    /// `controls` are DIM and MASK.
    fn reduction(
        &mut self,
        call: &Expression,
        intrinsic: Intrinsic,
        array: &Tracked,
        controls: &[Option<Tracked>],
        folded: &Constant,
    ) -> Result<Vec<Element>, Unknown> {
        for control in controls.iter().flatten() {
            control.require_as_folded(call.span)?;
        }
        let control = |slot: usize| Some(&controls.get(slot)?.as_ref()?.folded);
        let shape = array.folded.shape();
        // A line has `length` elements, `stride` apart.
        let (stride, length) = match control(0).and_then(Constant::as_integer) {
            Some(dim) => (
                element_count(&shape[..dim as usize - 1]),
                shape[dim as usize - 1],
            ),
            None => (1, array.folded.size()),
        };
        let work = array.folded.size().max(folded.size());
        self.spend(work.saturating_mul(self.scale()))?;
        let arithmetic = self.arithmetic;
        let element = |index: u64| {
            let first = index % stride + index / stride * stride * length;
            let members = (0..length).map(|member| first + member * stride);
            let members =
                members.filter(|member| control(1).is_none_or(|mask| mask.is_true(*member)));
            let terms = members.map(|member| array.operand(member, arithmetic, call.span));
            total(arithmetic, call, intrinsic, terms, folded, index)
        };
        let elements = (0..folded.size()).map(|it| element(it).unwrap_or_else(Element::Unknown));
        Ok(elements.collect())
    }

    fn matrix_product(
        &mut self,
        call: &Expression,
        intrinsic: Intrinsic,
        [left, right]: [&Tracked; 2],
        folded: &Constant,
    ) -> Result<Vec<Element>, Unknown> {
        let shape = left.folded.shape().split_last();
        let (&length, rows) = shape.ok_or(Unknown::Unsupported(call.span))?;
        let rows = element_count(rows);
        let products = folded.size().saturating_mul(length.max(1));
        self.spend(products.saturating_mul(2 * self.scale()))?;
        let arithmetic = self.arithmetic;
        let product = |index: u64, term: u64| {
            let mut factor = left.operand(term * rows + index % rows, arithmetic, call.span)?;
            let other = right.operand(index / rows * length + term, arithmetic, call.span)?;
            if intrinsic == Intrinsic::DotProduct {
                factor.exact = factor.exact.conjugate();
            }
            let exact = arithmetic.binary(Binary::Multiply, &factor.exact, &other.exact);
            Ok(Operand {
                exact: exact.map_err(|doubt| Unknown::Doubt(doubt, call.span))?,
                error: factor.error.worse(other.error),
                folded: factor.folded,
            })
        };
        let element = |index: u64| {
            let terms = (0..length).map(|term| product(index, term));
            total(arithmetic, call, Intrinsic::Sum, terms, folded, index)
        };
        let elements = (0..folded.size()).map(|it| element(it).unwrap_or_else(Element::Unknown));
        Ok(elements.collect())
    }
}

/// Reduces the terms of the element of `folded` at `index`.
fn total(
    arithmetic: ExactArithmetic,
    call: &Expression,
    reduction: Intrinsic,
    mut terms: impl Iterator<Item = Result<Operand, Unknown>>,
    folded: &Constant,
    index: u64,
) -> Result<Element, Unknown> {
    // The result for no terms is a matter of definition.
    let Some(first) = terms.next().transpose()? else {
        return Ok(Element::AsFolded);
    };
    let combine: Combine = match reduction {
        Intrinsic::Product => {
            |arithmetic, total, term| arithmetic.binary(Binary::Multiply, total, term)
        }
        Intrinsic::Maxval => {
            |arithmetic, total, term| Ok(arithmetic.max(&total.real, &term.real).into())
        }
        Intrinsic::Minval => {
            |arithmetic, total, term| Ok(arithmetic.min(&total.real, &term.real).into())
        }
        Intrinsic::Norm2 => |arithmetic, total, term| {
            Ok(arithmetic
                .add(&total.real, &arithmetic.square(&term.real)?)?
                .into())
        },
        _ => |arithmetic, total, term| arithmetic.binary(Binary::Add, total, term),
    };
    let doubt = |doubt| Unknown::Doubt(doubt, call.span);
    let mut exact = match reduction {
        Intrinsic::Norm2 => {
            combine(arithmetic, &Exact::from(0).into(), &first.exact).map_err(doubt)?
        }
        _ => first.exact,
    };
    let mut inherited = first.error;
    for term in terms {
        let term = term?;
        exact = combine(arithmetic, &exact, &term.exact).map_err(doubt)?;
        inherited = inherited.worse(term.error);
    }
    if reduction == Intrinsic::Norm2 {
        exact = arithmetic.square_root(&exact.real).map_err(doubt)?.into();
    }
    let mechanism = match reduction {
        Intrinsic::Sum => Mechanism::Summation,
        _ => Mechanism::Magnification,
    };
    let step = Step {
        node: call,
        folded: folded.element(index),
        exact,
        mechanism,
        inherited,
    };
    Element::of_step(step, arithmetic)
}
