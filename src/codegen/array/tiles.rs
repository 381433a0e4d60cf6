//! MATMUL of large REAL matrices at `-O3`, by register tiling.
//!
//! A *tile* of the result is two vectors high and four columns wide. It stays in registers while all its products
//! are added, in the usual order. The rows of the left factor that it needs are first copied to a *strip*, in which
//! they lie term after term. A tile that would pass an edge is moved back inside, and computes some results again.

use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ieee::strictness::is_strict;
use crate::codegen::ir::{Access, IrType, Register};
use crate::value::Type;

const VECTORS_IN_COLUMN: i64 = 2;
const COLUMNS_IN_TILE: i64 = 4;
/// Fewer columns or terms than this do not repay the copying.
const SHORTEST_SIDE: i64 = 8;
/// In bytes: the strips that stay in the second-level cache while they go into every column.
const BLOCK_OF_STRIPS: i64 = 192 << 10;

/// The shape of the tiles for one type.
#[derive(Clone, Copy)]
pub(super) struct Tiling<'a> {
    ty: Type,
    number: IrType<'a>,
    vector: IrType<'a>,
    /// In bytes.
    number_size: i64,
    lanes: i64,
}

/// A matrix in memory. Its steps are in bytes.
#[derive(Clone, Copy)]
struct Matrix<'a> {
    address: Register<'a>,
    row_step: Register<'a>,
    column_step: Register<'a>,
}

/// The helper function's view of `result = matmul(left, right)`.
struct Product<'e, 'a> {
    emitter: &'e Emitter<'a>,
    tiling: Tiling<'a>,
    left: Matrix<'a>,
    right: Matrix<'a>,
    /// It is contiguous.
    result: Register<'a>,
    rows: Register<'a>,
    terms: Register<'a>,
    columns: Register<'a>,
}

impl<'a> Tiling<'a> {
    /// `None` if these factors are never multiplied by tiles.
    pub fn of(emitter: &Emitter<'a>, left: &Place<'a>, right: &Place<'a>) -> Option<Self> {
        let ir = &emitter.ir;
        let ty = left.ty;
        let is_plain_matrix = |factor: &Place| {
            factor.ty == ty
                && factor.axes.len() == 2
                && !factor.has_vector_subscript()
                && factor.access != Access::Volatile
        };
        let is_allowed = emitter.options.optimization >= 3 && ir.optimizing && !is_strict(ir);
        let has_vectors = matches!(ty, Type::Real(4 | 8));
        if !is_allowed || !has_vectors || !is_plain_matrix(left) || !is_plain_matrix(right) {
            return None;
        }
        let vector_size = if emitter.options.no_avx2 { 16 } else { 32 };
        let number_size = emitter.program.size_of(ty) as i64;
        let lanes = vector_size / number_size;
        let number = emitter.ir_type(ty);
        Some(Self {
            ty,
            number,
            vector: ir.vector_type(number, lanes as u32),
            number_size,
            lanes,
        })
    }

    fn height(self) -> i64 {
        VECTORS_IN_COLUMN * self.lanes
    }

    /// Whether the matrices are large enough.
    pub fn suits(self, emitter: &Emitter<'a>, left: &Place<'a>, right: &Place<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let at_least = |extent, least| ir.not(ir.less(extent, ir.index(least)));
        let has_rows = at_least(left.axes[0].extent, self.height());
        let has_terms = at_least(left.axes[1].extent, SHORTEST_SIDE);
        let has_columns = at_least(right.axes[1].extent, SHORTEST_SIDE);
        ir.and(has_rows, ir.and(has_terms, has_columns))
    }

    pub fn multiply(
        self,
        emitter: &Emitter<'a>,
        left: &Place<'a>,
        right: &Place<'a>,
        result: &Place<'a>,
    ) {
        let ir = &emitter.ir;
        let mut arguments = Vec::new();
        for factor in [left, right] {
            arguments.push(factor.address);
            let axes = factor.axes.iter();
            arguments.extend(axes.map(|axis| ir.multiply(axis.stride, factor.unit)));
        }
        arguments.push(result.address);
        arguments.extend(left.extents());
        arguments.push(right.axes[1].extent);

        let name = format!("matmul.real{}", self.number_size);
        emitter.helper_subroutine(&name, &arguments, |given| {
            let matrix = |first: usize| Matrix {
                address: given[first],
                row_step: given[first + 1],
                column_step: given[first + 2],
            };
            let product = Product {
                emitter,
                tiling: self,
                left: matrix(0),
                right: matrix(3),
                result: given[6],
                rows: given[7],
                terms: given[8],
                columns: given[9],
            };
            product.by_blocks();
        });
    }
}

impl<'a> Product<'_, 'a> {
    fn by_blocks(&self) {
        let emitter = self.emitter;
        let ir = &emitter.ir;
        let tiling = self.tiling;
        let strip_length = ir.multiply(self.terms, ir.index(tiling.height()));
        let strip_size = ir.multiply(strip_length, ir.index(tiling.number_size));
        let strips = self.groups_in(self.rows, tiling.height());
        let fitting = ir.divide(ir.index(BLOCK_OF_STRIPS), strip_size);
        let in_block = ir.minimum(ir.maximum(fitting, ir.index(1)), strips);
        let block = Place::temporary(emitter, tiling.ty, None, &[strip_length, in_block]);

        emitter.for_each_group((ir.index(0), strips), in_block, "block", |first, last| {
            // Gives the strip's address and its first row.
            let for_each_strip = |body: &dyn Fn(Register<'a>, Register<'a>)| {
                emitter.for_range(first, last, "strip", |strip| {
                    let start = block.element(emitter, &[ir.index(0), ir.subtract(strip, first)]);
                    let row = self.start_of_group(strip, tiling.height(), self.rows);
                    body(start.address, row);
                });
            };
            for_each_strip(&|strip, row| self.fill_strip(strip, row));
            let groups = self.groups_in(self.columns, COLUMNS_IN_TILE);
            emitter.repeat(groups, "columns", |group| {
                let column = self.start_of_group(group, COLUMNS_IN_TILE, self.columns);
                for_each_strip(&|strip, row| self.compute_tile(strip, row, column));
            });
        });
    }

    fn groups_in(&self, extent: Register<'a>, size: i64) -> Register<'a> {
        let ir = &self.emitter.ir;
        ir.divide(ir.add(extent, ir.index(size - 1)), ir.index(size))
    }

    /// The last group overlaps the one before it, unless `size` divides `extent`.
    fn start_of_group(&self, group: Register<'a>, size: i64, extent: Register<'a>) -> Register<'a> {
        let ir = &self.emitter.ir;
        let size = ir.index(size);
        ir.minimum(ir.multiply(group, size), ir.subtract(extent, size))
    }

    fn read(&self, matrix: Matrix<'a>, row: Register<'a>, column: Register<'a>) -> Register<'a> {
        let ir = &self.emitter.ir;
        let down = ir.multiply(row, matrix.row_step);
        let across = ir.multiply(column, matrix.column_step);
        let address = ir.offset(matrix.address, ir.add(down, across), "");
        ir.load(self.tiling.number, address, "")
    }

    /// The address of a row's number for one term in a strip.
    fn in_strip(&self, strip: Register<'a>, row: i64, term: Register<'a>) -> Register<'a> {
        let ir = &self.emitter.ir;
        let start = ir.multiply(term, ir.index(self.tiling.height()));
        ir.element(self.tiling.number, strip, ir.add(start, ir.index(row)), "")
    }

    fn fill_strip(&self, strip: Register<'a>, first_row: Register<'a>) {
        let ir = &self.emitter.ir;
        self.emitter.repeat(self.terms, "term", |term| {
            for row in 0..self.tiling.height() {
                let value = self.read(self.left, ir.add(first_row, ir.index(row)), term);
                ir.store(self.in_strip(strip, row, term), value);
            }
        });
    }

    fn compute_tile(
        &self,
        strip: Register<'a>,
        first_row: Register<'a>,
        first_column: Register<'a>,
    ) {
        let ir = &self.emitter.ir;
        let tiling = self.tiling;
        let rows: Vec<_> = (0..VECTORS_IN_COLUMN).map(|it| it * tiling.lanes).collect();
        let new_total = |_| ir.spill(tiling.vector.const_zero(), "total");
        let new_column = |offset| {
            let totals: Vec<_> = rows.iter().map(new_total).collect();
            (ir.add(first_column, ir.index(offset)), totals)
        };
        let columns: Vec<_> = (0..COLUMNS_IN_TILE).map(new_column).collect();

        self.emitter.repeat(self.terms, "term", |term| {
            let load = |&row| ir.load_vector(tiling.vector, self.in_strip(strip, row, term));
            let values: Vec<_> = rows.iter().map(load).collect();
            for (column, totals) in &columns {
                let factor = ir.broadcast(self.read(self.right, term, *column), tiling.vector);
                for (&total, &value) in totals.iter().zip(&values) {
                    let so_far = ir.load(tiling.vector, total, "total");
                    ir.store(total, ir.add(so_far, ir.multiply(value, factor)));
                }
            }
        });
        for (column, totals) in &columns {
            let start = ir.add(ir.multiply(*column, self.rows), first_row);
            for (&total, &row) in totals.iter().zip(&rows) {
                let position = ir.add(start, ir.index(row));
                let address = ir.element(tiling.number, self.result, position, "");
                ir.store_vector(address, ir.load(tiling.vector, total, "total"));
            }
        }
    }
}
