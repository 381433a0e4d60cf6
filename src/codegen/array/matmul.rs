//! MATMUL. Each result sums its products in order of the shared dimension, whatever the loop order.

use super::reductions::SIDE_BY_SIDE;
use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::storage::Place;
use crate::typed::Expression;
use crate::value::Type;

impl<'a> Generator<'a> {
    pub fn matmul(&mut self, left: &'a Expression, right: &'a Expression, ty: Type) -> Place {
        let ir = self.ir;
        // The innermost loop runs down a column of the left factor, but the right one may stay transposed.
        let left: Array = self.stored(left).into();
        let mut right = self.argument_array(right);
        if !matches!(&right.node, Node::Transpose(source) if source.place().is_some()) {
            right = self.stored_array(&right).into();
        }
        let (rows, shared) = left.extents.split_at(left.extents.len() - 1);
        let columns = &right.extents[1..];
        self.check_shapes(ir.flag(true), shared, &right.extents[..1]);
        let result = self.temporary(ty, None, &[rows, columns].concat());
        if rows.is_empty() {
            self.vector_times_matrix(&left, &right, &result);
            return result;
        }
        ir.fill(result.address, 0, self.byte_count(&result));
        self.for_each_position(columns, &[], &mut |this, column| {
            // Four terms at a time: the total is loaded and stored once for all of them.
            let group = if this.options.optimization >= 2 { 4 } else { 1 };
            let groups = ir.divide(shared[0], ir.index(group));
            let add_terms = |this: &mut Self, first, count: i64| {
                let terms: Vec<Position> = (0..count).map(|offset| ir.add(first, ir.index(offset)).into()).collect();
                let factors: Vec<_> =
                    terms.iter().map(|&term| this.element(&right, &[&[term], column].concat())).collect();
                this.for_each_position(rows, &[&left], &mut |this, row| {
                    let element = this.place_of_element(&result, &[row, column].concat());
                    let mut total = this.load(&element);
                    for (&term, &factor) in terms.iter().zip(&factors) {
                        let value = this.element(&left, &[row, &[term]].concat());
                        total = this.multiply_and_add(ty, total, value, factor);
                    }
                    this.initialize(&element, total);
                });
            };
            this.repeat(groups, "terms", |this, number| add_terms(this, ir.multiply(number, ir.index(group)), group));
            if group > 1 {
                this.for_range(ir.multiply(groups, ir.index(group)), shared[0], "term", |this, term| {
                    add_terms(this, term, 1)
                });
            }
        });
        result
    }

    /// Each result is a dot product. Neighbours go side by side, since each step waits for the one before.
    fn vector_times_matrix(&mut self, vector: &Array<'a>, matrix: &Array<'a>, result: &Place) {
        let (ir, ty, last) = (self.ir, result.ty, self.ir.plus(matrix.extents[1], -1));
        let group = if self.options.optimization >= 2 { SIDE_BY_SIDE } else { 1 };
        self.repeat(ir.divide(ir.add(last, ir.index(group)), ir.index(group)), "columns", |this, number| {
            let column = |offset| ir.minimum(ir.add(ir.multiply(number, ir.index(group)), ir.index(offset)), last);
            let totals: Vec<_> =
                (0..group).map(|offset| (column(offset), this.copy_to_temporary(this.number(ty, 0), ty))).collect();
            this.for_each_position(&vector.extents, &[], &mut |this, term| {
                let factor = this.element(vector, term);
                for (column, total) in &totals {
                    let value = this.element(matrix, &[term[0], (*column).into()]);
                    let next = this.multiply_and_add(ty, this.load(total), factor, value);
                    this.initialize(total, next);
                }
            });
            for (column, total) in &totals {
                let element = this.element_place(result, &[*column]);
                this.initialize(&element, this.load(total));
            }
        });
    }
}
