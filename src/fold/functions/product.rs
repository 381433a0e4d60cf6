//! DOT_PRODUCT and MATMUL. Each sum starts from zero and adds its terms in order.

use super::transformational::Call;
use crate::fold::failure::at_element;
use crate::fold::{Failure, Folder, Outcome, cost};
use crate::value::{Binary, Constant, Scalar, Type, element_count, kernel};

pub fn dot_product(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (left, right) = (call.first()?, call.required("vector_b")?);
    multiply(folder, call, &left, &right, Scalar::conjugate)
}

pub fn matmul(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (left, right) = (call.first()?, call.required("matrix_b")?);
    multiply(folder, call, &left, &right, |value| value)
}

/// Sums over the last dimension of `left` and the first of `right`. `adjust` applies to elements of `left`.
fn multiply(
    folder: &mut Folder,
    call: &mut Call,
    left: &Constant,
    right: &Constant,
    adjust: fn(Scalar) -> Scalar,
) -> Outcome {
    let ([rows @ .., terms], [other_terms, columns @ ..]) = (left.shape(), right.shape()) else {
        return Err(Failure::AlreadyReported);
    };
    if terms != other_terms {
        let problem =
            format!("the extents summed over must be equal, but are {terms} and {other_terms}");
        return Err(call.refuse(folder, &problem));
    }
    let (shape, rows, ty, span) = (
        [rows, columns].concat(),
        element_count(rows),
        call.node.ty,
        call.node.span,
    );
    let (add, times) = if let Type::Logical(_) = ty {
        (Binary::Or, Binary::And)
    } else {
        (Binary::Add, Binary::Multiply)
    };
    // If each factor is one value throughout, so is the product, and one sum serves.
    let alike = left.is_uniform() && right.is_uniform();
    let size = element_count(&shape).min(if alike { 1 } else { u64::MAX });
    folder.make_room(span, ty, 0, size)?;
    if !alike {
        folder.spend(
            span,
            size.saturating_mul(*terms).saturating_mul(cost::KERNEL),
        )?;
    }
    if folder.trace.is_none()
        && let Some(result) = kernel::matrix_product(left, right, *terms, &shape)
    {
        return Ok(result);
    }
    let work = terms.saturating_mul(2 * cost::of_operator(ty));
    folder.afford(span, size.saturating_mul(work))?;
    let mut result = folder.builder_like(span, left, size)?;
    for index in 0..size {
        folder.spend(span, work)?;
        let (row, column, place) = (index % rows, index / rows, || at_element(&shape, index));
        let mut sum = Scalar::zero(ty);
        for term in 0..*terms {
            let factors = [
                &adjust(left.element(term.wrapping_mul(rows) + row)),
                &right.element(column * terms + term),
            ];
            let product = call.step(folder, times, factors, place)?;
            sum = call.step(folder, add, [&sum, &product], place)?;
        }
        result.push(&sum);
    }
    Ok(if alike && size == 1 {
        result.finish(&[]).broadcast(&shape)
    } else {
        result.finish(&shape)
    })
}
