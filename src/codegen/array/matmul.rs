//! MATMUL. Each result sums its products in order of the shared dimension, whatever the loop order.

use super::position::positions;
use super::reduction::SIDE_BY_SIDE;
use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Hint;
use crate::codegen::storage::Place;
use crate::typed::Expression;
use crate::value::Type;

/// Their eight factors and the running totals fit in the vector registers.
const COLUMNS_AT_ONCE: i64 = 2;
const TERMS_AT_ONCE: i64 = 4;
const LONG_COLUMN: i64 = 100;
/// This many columns of the left factor stay in the cache while they go into every column of the result.
const PANEL: i64 = 32;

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
        } else {
            self.matrix_times_columns(&left, &right, &result);
        }
        result
    }

    /// Adds multiples of the left factor's columns to the result's. A vector counts as one column.
    fn matrix_times_columns(&mut self, left: &Array<'a>, right: &Array<'a>, result: &Place) {
        let (ir, zero) = (self.ir, self.ir.index(0));
        let (columns, terms) = (
            right.extents.get(1).copied().unwrap_or(ir.index(1)),
            left.extents[1],
        );
        let (most_columns, most_terms) = if self.vectorizes() {
            (COLUMNS_AT_ONCE, TERMS_AT_ONCE)
        } else {
            (1, 1)
        };
        // Two columns at once take longer to set up, which only long ones repay.
        let paired = ir.select(
            ir.less(left.extents[0], ir.index(LONG_COLUMN)),
            zero,
            columns,
        );
        let add_panel = |this: &mut Self, first, last| {
            this.in_batches(
                (zero, paired, columns),
                most_columns,
                "column",
                Hint::None,
                &mut |this, columns| {
                    this.in_batches(
                        (first, last, last),
                        most_terms,
                        "term",
                        Hint::None,
                        &mut |this, terms| {
                            this.add_terms(
                                left,
                                right,
                                result,
                                &positions(columns),
                                &positions(terms),
                            )
                        },
                    );
                },
            );
        };
        ir.fill(result.address, 0, self.byte_count(result));
        if self.vectorizes() {
            self.for_each_group((zero, terms), ir.index(PANEL), "panel", add_panel)
        } else {
            add_panel(self, zero, terms)
        }
    }

    /// One pass down the rows, which loads each element of the left factor and of the result once for all its products.
    fn add_terms(
        &mut self,
        left: &Array<'a>,
        right: &Array<'a>,
        result: &Place,
        columns: &[Position],
        terms: &[Position],
    ) {
        let rank = right.extents.len();
        let mut factors_of = |&column: &Position| -> Vec<_> {
            terms
                .iter()
                .map(|&term| self.element(right, &[term, column][..rank]))
                .collect()
        };
        let factors: Vec<_> = columns.iter().map(&mut factors_of).collect();
        self.for_each_position(&left.extents[..1], &[left], &mut |this, row| {
            let values: Vec<_> = terms
                .iter()
                .map(|&term| this.element(left, &[row[0], term]))
                .collect();
            for (&column, factors) in columns.iter().zip(&factors) {
                let element = this.place_of_element(result, &[row[0], column][..rank]);
                let mut total = this.load(&element);
                for (&value, &factor) in values.iter().zip(factors) {
                    total = this.multiply_and_add(result.ty, total, value, factor);
                }
                this.initialize(&element, total);
            }
        });
    }

    /// Each result is a dot product. Neighbours go side by side, since each step waits for the one before.
    fn vector_times_matrix(&mut self, vector: &Array<'a>, matrix: &Array<'a>, result: &Place) {
        let (ir, ty, last) = (self.ir, result.ty, self.ir.plus(matrix.extents[1], -1));
        let group = if self.vectorizes() { SIDE_BY_SIDE } else { 1 };
        self.repeat(
            ir.divide(ir.add(last, ir.index(group)), ir.index(group)),
            "columns",
            |this, number| {
                let column = |offset| {
                    ir.minimum(
                        ir.add(ir.multiply(number, ir.index(group)), ir.index(offset)),
                        last,
                    )
                };
                let totals: Vec<_> = (0..group)
                    .map(|offset| {
                        (
                            column(offset),
                            this.copy_to_temporary(this.number(ty, 0), ty),
                        )
                    })
                    .collect();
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
            },
        );
    }
}
