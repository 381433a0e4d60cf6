//! MATMUL. Each result sums its products in order of the shared dimension, whatever the loop order.

use super::loops::{for_each_position, vectorizes};
use super::position::{Position, positions};
use super::reduction::SIDE_BY_SIDE;
use super::reduction::steps::multiply_and_add;
use super::strides::place_of_element;
use super::{Array, Node};
use crate::codegen::checks::check_shapes;
use crate::codegen::data::lifetime::{copy_to_temporary, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Hint;
use crate::typed::Expression;
use crate::value::Type;

/// Their eight factors and the running totals fit in the vector registers.
const COLUMNS_AT_ONCE: i64 = 2;
const TERMS_AT_ONCE: i64 = 4;
const LONG_COLUMN: i64 = 100;
/// This many columns of the left factor stay in the cache while they go into every column of the result.
const PANEL: i64 = 32;

pub fn matmul<'a>(
    generator: &Generator<'_, 'a>,
    left: &'a Expression,
    right: &'a Expression,
    ty: Type,
) -> Place<'a> {
    let emitter = generator.emitter;
    // The innermost loop runs down a column of the left factor, but the right one may stay transposed.
    let left: Array = generator.stored(left).into();
    let mut right = generator.argument_array(right);
    if !matches!(&right.node, Node::Transpose(source) if source.place().is_some()) {
        right = generator.stored_array(&right).into();
    }
    let (rows, shared) = left.extents.split_at(left.extents.len() - 1);
    let columns = &right.extents[1..];
    check_shapes(
        emitter,
        generator.ir.flag(true),
        shared,
        &right.extents[..1],
    );
    let result = Place::temporary(emitter, ty, None, &[rows, columns].concat());
    if rows.is_empty() {
        vector_times_matrix(generator, &left, &right, &result);
    } else {
        matrix_times_columns(generator, &left, &right, &result);
    }
    result
}

/// Adds multiples of the left factor's columns to the result's. A vector counts as one column.
fn matrix_times_columns<'a>(
    generator: &Generator<'_, 'a>,
    left: &Array<'a>,
    right: &Array<'a>,
    result: &Place<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let zero = ir.index(0);
    let columns = right.extents.get(1).copied().unwrap_or(ir.index(1));
    let terms = left.extents[1];
    let (most_columns, most_terms) = if vectorizes(emitter) {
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
    let add_panel = |first, last| {
        emitter.in_batches(
            (zero, paired, columns),
            most_columns,
            "column",
            Hint::None,
            &mut |columns| {
                emitter.in_batches(
                    (first, last, last),
                    most_terms,
                    "term",
                    Hint::None,
                    &mut |terms| {
                        add_terms(
                            generator,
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
    ir.fill(result.address, 0, result.byte_count(emitter));
    if vectorizes(emitter) {
        emitter.for_each_group((zero, terms), ir.index(PANEL), "panel", add_panel)
    } else {
        add_panel(zero, terms)
    }
}

/// One pass down the rows, which loads each element of the left factor and of the result once for all its products.
fn add_terms<'a>(
    generator: &Generator<'_, 'a>,
    left: &Array<'a>,
    right: &Array<'a>,
    result: &Place<'a>,
    columns: &[Position<'a>],
    terms: &[Position<'a>],
) {
    let emitter = generator.emitter;
    let rank = right.extents.len();
    let mut factors_of = |&column: &Position<'a>| -> Vec<_> {
        terms
            .iter()
            .map(|&term| generator.element(right, &[term, column][..rank]))
            .collect()
    };
    let factors: Vec<_> = columns.iter().map(&mut factors_of).collect();
    for_each_position(generator, &left.extents[..1], &[left], &mut |row| {
        let values: Vec<_> = terms
            .iter()
            .map(|&term| generator.element(left, &[row[0], term]))
            .collect();
        for (&column, factors) in columns.iter().zip(&factors) {
            let element = place_of_element(emitter, result, &[row[0], column][..rank]);
            let mut total = element.load(emitter);
            for (&value, &factor) in values.iter().zip(factors) {
                total = multiply_and_add(emitter, result.ty, total, value, factor);
            }
            initialize(emitter, &element, total);
        }
    });
}

/// Each result is a dot product. Neighbours go side by side, since each step waits for the one before.
fn vector_times_matrix<'a>(
    generator: &Generator<'_, 'a>,
    vector: &Array<'a>,
    matrix: &Array<'a>,
    result: &Place<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let ty = result.ty;
    let last = ir.plus(matrix.extents[1], -1);
    let group = if vectorizes(emitter) { SIDE_BY_SIDE } else { 1 };
    emitter.repeat(
        ir.divide(ir.add(last, ir.index(group)), ir.index(group)),
        "columns",
        |number| {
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
                        copy_to_temporary(emitter, Value::number(emitter, ty, 0), ty),
                    )
                })
                .collect();
            for_each_position(generator, &vector.extents, &[], &mut |term| {
                let factor = generator.element(vector, term);
                for (column, total) in &totals {
                    let value = generator.element(matrix, &[term[0], (*column).into()]);
                    let next = multiply_and_add(emitter, ty, total.load(emitter), factor, value);
                    initialize(emitter, total, next);
                }
            });
            for (column, total) in &totals {
                let element = result.element(emitter, &[*column]);
                initialize(emitter, &element, total.load(emitter));
            }
        },
    );
}
