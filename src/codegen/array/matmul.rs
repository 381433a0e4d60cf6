//! MATMUL. Each result sums its products in order of the shared dimension, whatever the loop order.

use super::loops::{for_each_position, vectorizes};
use super::position::{Position, positions};
use super::reduction::INTERLEAVED_COLUMNS;
use super::reduction::steps::multiply_and_add;
use super::strides::place_of_element;
use super::tiles::Tiling;
use super::{Array, Node};
use crate::codegen::checks::check_shapes;
use crate::codegen::data::lifetime::{copy_to_temporary, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Hint, Register};
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

/// Unroll and jam: one pass down the rows adds this many terms to this many columns of the result.
/// Their eight factors and the running totals fit in the vector registers.
const COLUMNS_AT_ONCE: i64 = 2;
const TERMS_AT_ONCE: i64 = 4;
/// Two columns at once take longer to set up, which only columns this long repay.
const LONG_COLUMN: i64 = 100;
/// A left factor with fewer rows and columns than this is too small for any of these techniques.
const SHORT_SIDE: i64 = 8;
/// Cache blocking: this many columns of the left factor stay in the cache while they go into every
/// column of the result.
const PANEL: i64 = 32;

/// `result(i, j)` is the sum over the terms `k` of `left(i, k) * right(k, j)`.
struct Product<'g, 'a> {
    generator: &'g Generator<'g, 'a>,
    left: Array<'a>,
    right: Array<'a>,
    result: Place<'a>,
}

pub fn matmul<'a>(
    generator: &Generator<'_, 'a>,
    left: &'a Expression,
    right: &'a Expression,
    ty: Type,
) -> Place<'a> {
    let emitter = generator.emitter;
    // `matmul(transpose(a), x)` is `matmul(x, a)`, which needs no copy of `a`.
    if let ExpressionKind::Intrinsic(Intrinsic::Transpose, arguments) = &left.kind
        && let Some(matrix) = &arguments[0]
        && right.rank() == 1
        && !matrix.has_call()
        && !right.has_call()
        && generator.ir.optimizing
        && !generator.options.checks.shape
    {
        return matmul(generator, right, matrix, ty);
    }
    // The innermost loop runs down a column of the left factor, but the right one may stay transposed.
    let left: Array = generator.stored(left).into();
    let mut right = generator.argument_array(right);
    if !matches!(&right.node, Node::Transpose(source) if source.place().is_some()) {
        right = generator.stored_array(&right).into();
    }
    let (rows, left_terms) = left.extents.split_at(left.extents.len() - 1);
    let (right_terms, columns) = right.extents.split_at(1);
    check_shapes(emitter, generator.ir.flag(true), left_terms, right_terms);
    let result = Place::temporary(emitter, ty, None, &[rows, columns].concat());
    let product = Product {
        generator,
        left,
        right,
        result,
    };
    if product.left.extents.len() == 1 {
        product.of_vector();
    } else {
        let is_tiny = product.is_tiny();
        emitter.if_else(
            is_tiny,
            "tiny",
            || product.by_elements(),
            || product.of_matrix(),
        );
    }
    product.result
}

impl<'a> Product<'_, 'a> {
    fn is_tiny(&self) -> Register<'a> {
        let ir = self.generator.ir;
        if self.generator.options.optimization < 3 {
            return ir.flag(false);
        }
        let is_short =
            |dimension: usize| ir.less(self.left.extents[dimension], ir.index(SHORT_SIDE));
        ir.and(is_short(0), is_short(1))
    }

    /// The plainest loops, which take no time to set up.
    fn by_elements(&self) {
        let generator = self.generator;
        let emitter = generator.emitter;
        let ty = self.result.ty;
        emitter.for_each_index(&self.result.extents(), &mut |indices| {
            let (row, column) = indices.split_at(1);
            let total = copy_to_temporary(emitter, Value::number(emitter, ty, 0), ty);
            let terms = self.left.extents[1];
            emitter.repeat(terms, "term", |term| {
                let value = generator.element(&self.left, &positions(&[row[0], term]));
                let factor =
                    generator.element(&self.right, &positions(&[&[term], column].concat()));
                let next = multiply_and_add(emitter, ty, total.load(emitter), value, factor);
                initialize(emitter, &total, next);
            });
            let element = self.result.element(emitter, indices);
            initialize(emitter, &element, total.load(emitter));
        });
    }

    fn of_matrix(&self) {
        let emitter = self.generator.emitter;
        if let Some(left) = self.left.place()
            && let Some(right) = &self.right_in_memory()
            && let Some(tiling) = Tiling::of(emitter, left, right)
        {
            let by_tiles = || tiling.multiply(emitter, left, right, &self.result);
            let is_large = tiling.suits(emitter, left, right);
            return emitter.if_else(is_large, "large", by_tiles, || self.by_columns());
        }
        self.by_columns();
    }

    /// A transposed matrix is the same memory with its dimensions exchanged.
    fn right_in_memory(&self) -> Option<Place<'a>> {
        let Node::Transpose(source) = &self.right.node else {
            return self.right.place().cloned();
        };
        let mut place = source.place()?.clone();
        place.axes.reverse();
        place.contiguous = false;
        Some(place)
    }

    /// Adds multiples of the left factor's columns to the result's. A vector counts as one column.
    fn by_columns(&self) {
        let emitter = self.generator.emitter;
        let ir = self.generator.ir;
        let zero = ir.index(0);
        let columns = self.right.extents.get(1).copied().unwrap_or(ir.index(1));
        let terms = self.left.extents[1];
        let is_short = ir.less(self.left.extents[0], ir.index(LONG_COLUMN));
        let paired_columns = ir.select(is_short, zero, columns);
        let columns_at_once = self.if_vectorizing(COLUMNS_AT_ONCE);
        let add_panel = |first, last| {
            let range = (zero, paired_columns, columns);
            emitter.in_batches(range, columns_at_once, "column", Hint::None, &mut |some| {
                self.add_panel_to(&positions(some), first, last);
            });
        };
        ir.fill(self.result.address, 0, self.result.byte_count(emitter));
        if vectorizes(emitter) {
            emitter.for_each_group((zero, terms), ir.index(PANEL), "panel", add_panel);
        } else {
            add_panel(zero, terms);
        }
    }

    /// Adds the terms from `first` up to `last` to some columns of the result.
    fn add_panel_to(&self, columns: &[Position<'a>], first: Register<'a>, last: Register<'a>) {
        let emitter = self.generator.emitter;
        let at_once = self.if_vectorizing(TERMS_AT_ONCE);
        let range = (first, last, last);
        emitter.in_batches(range, at_once, "term", Hint::None, &mut |terms| {
            self.add_terms(columns, &positions(terms));
        });
    }

    /// One pass down the rows, which loads each element of the left factor and of the result once for all its products.
    fn add_terms(&self, columns: &[Position<'a>], terms: &[Position<'a>]) {
        let generator = self.generator;
        let emitter = generator.emitter;
        // If the right factor is a vector, it and the result have no subscript for the column.
        let rank = self.right.extents.len();
        let factors_of = |&column: &Position<'a>| -> Vec<_> {
            let factor = |&term| generator.element(&self.right, &[term, column][..rank]);
            terms.iter().map(factor).collect()
        };
        let factors: Vec<_> = columns.iter().map(factors_of).collect();
        let rows = &self.left.extents[..1];
        for_each_position(generator, rows, &[&self.left], &mut |at| {
            let row = at[0];
            let value = |&term| generator.element(&self.left, &[row, term]);
            let values: Vec<_> = terms.iter().map(value).collect();
            for (&column, factors) in columns.iter().zip(&factors) {
                let element = place_of_element(emitter, &self.result, &[row, column][..rank]);
                let mut total = element.load(emitter);
                for (&value, &factor) in values.iter().zip(factors) {
                    total = multiply_and_add(emitter, self.result.ty, total, value, factor);
                }
                initialize(emitter, &element, total);
            }
        });
    }

    /// Each result is a dot product. Several share a loop, since each addition waits for the one before.
    fn of_vector(&self) {
        let ir = self.generator.ir;
        let last = ir.plus(self.right.extents[1], -1);
        let size = self.if_vectorizing(INTERLEAVED_COLUMNS);
        let groups = ir.divide(ir.add(last, ir.index(size)), ir.index(size));
        self.generator.emitter.repeat(groups, "columns", |group| {
            // The last group is filled up by repeating the last column.
            let column = |offset| {
                let first = ir.multiply(group, ir.index(size));
                ir.minimum(ir.add(first, ir.index(offset)), last)
            };
            self.dot_products((0..size).map(column));
        });
    }

    fn dot_products(&self, columns: impl Iterator<Item = Register<'a>>) {
        let generator = self.generator;
        let emitter = generator.emitter;
        let ty = self.result.ty;
        let zero = Value::number(emitter, ty, 0);
        let totals: Vec<_> = columns
            .map(|column| (column, copy_to_temporary(emitter, zero, ty)))
            .collect();
        for_each_position(generator, &self.left.extents, &[], &mut |term| {
            let factor = generator.element(&self.left, term);
            for (column, total) in &totals {
                let value = generator.element(&self.right, &[term[0], (*column).into()]);
                let next = multiply_and_add(emitter, ty, total.load(emitter), factor, value);
                initialize(emitter, total, next);
            }
        });
        for (column, total) in &totals {
            let element = self.result.element(emitter, &[*column]);
            initialize(emitter, &element, total.load(emitter));
        }
    }

    /// Doing several things at once pays only if LLVM then vectorizes them.
    fn if_vectorizing(&self, several: i64) -> i64 {
        if vectorizes(self.generator.emitter) {
            several
        } else {
            1
        }
    }
}
