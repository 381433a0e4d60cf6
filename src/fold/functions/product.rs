//! DOT_PRODUCT and MATMUL. Each sum starts from zero and adds its terms in order.

use super::call::Call;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::at_element;
use crate::value::{Binary, Constant, Scalar, Type, element_count, kernel};

/// A product that sums over the last dimension of `left` and the first of `right`.
struct Product {
    left: Constant,
    right: Constant,
    /// Applies to each element of `left`.
    adjust: fn(Scalar) -> Scalar,
    /// 1 if `left` is a vector.
    rows: u64,
    /// In each sum.
    terms: u64,
    /// Of the result.
    shape: Vec<u64>,
}

pub fn dot_product(folder: &mut Folder, call: &mut Call) -> Outcome {
    Product::new(folder, call, "vector_b", Scalar::conjugate)?.value(folder, call)
}

pub fn matmul(folder: &mut Folder, call: &mut Call) -> Outcome {
    Product::new(folder, call, "matrix_b", |value| value)?.value(folder, call)
}

impl Product {
    fn new(
        folder: &Folder,
        call: &Call,
        right_keyword: &str,
        adjust: fn(Scalar) -> Scalar,
    ) -> Outcome<Self> {
        let left = call.first()?;
        let right = call.required(right_keyword)?;
        let (terms, rows) = left.shape().split_last().ok_or(Failure::AlreadyReported)?;
        let (other_terms, columns) = right
            .shape()
            .split_first()
            .ok_or(Failure::AlreadyReported)?;
        if terms != other_terms {
            let problem =
                format!("the extents summed over must be equal, but are {terms} and {other_terms}");
            return Err(call.bad_argument(folder, &problem));
        }
        Ok(Self {
            rows: element_count(rows),
            terms: *terms,
            shape: [rows, columns].concat(),
            left,
            right,
            adjust,
        })
    }

    fn value(&self, folder: &mut Folder, call: &mut Call) -> Outcome {
        let span = call.node.span;
        let ty = call.node.ty;
        // If each factor is one value throughout, so is the product, and one sum serves.
        let is_uniform = self.left.is_uniform() && self.right.is_uniform();
        let size = element_count(&self.shape);
        let sums = if is_uniform { size.min(1) } else { size };
        folder.budget.check_room(span, ty, 0, sums)?;
        if !is_uniform {
            let products = sums.saturating_mul(self.terms);
            folder
                .budget
                .spend(span, products.saturating_mul(cost::KERNEL))?;
        }
        if !folder.is_tracing()
            && let Some(result) =
                kernel::matrix_product(&self.left, &self.right, self.terms, &self.shape)
        {
            return Ok(result);
        }
        let work_of_sum = self.terms.saturating_mul(2 * cost::of_operator(ty));
        folder
            .budget
            .check_work(span, sums.saturating_mul(work_of_sum))?;
        let mut result = folder.budget.builder_like(span, &self.left, sums)?;
        for index in 0..sums {
            folder.budget.spend(span, work_of_sum)?;
            result.push(&self.element(folder, call, index)?);
        }
        if is_uniform && sums == 1 {
            return Ok(result.finish(&[]).broadcast(&self.shape));
        }
        Ok(result.finish(&self.shape))
    }

    fn element(&self, folder: &Folder, call: &mut Call, index: u64) -> Outcome<Scalar> {
        let (add, multiply) = match call.node.ty {
            Type::Logical(_) => (Binary::Or, Binary::And),
            _ => (Binary::Add, Binary::Multiply),
        };
        let row = index % self.rows;
        let column = index / self.rows;
        let place = || at_element(&self.shape, index);
        let mut sum = Scalar::zero(call.node.ty);
        for term in 0..self.terms {
            // Only the index of a huge broadcast scalar can wrap, and that ignores it.
            let left = (self.adjust)(self.left.element(term.wrapping_mul(self.rows) + row));
            let right = self.right.element(column * self.terms + term);
            let product = call.step(folder, multiply, [&left, &right], place)?;
            sum = call.step(folder, add, [&sum, &product], place)?;
        }
        Ok(sum)
    }
}
