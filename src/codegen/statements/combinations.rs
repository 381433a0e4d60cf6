//! The combinations of index values that FORALL and DO CONCURRENT run through.

use super::loops::Range;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Expression, IndexSpace, VariableId};

/// Bytes for each index in a table.
const WORD: u64 = 16;

pub enum Combinations<'a> {
    /// Outside any FORALL.
    Once,
    /// Nested loops, which evaluate the mask as they go.
    Ranges(Vec<Range>, Option<&'a Expression>),
    /// The active combinations, listed ahead.
    Table {
        indices: Vec<VariableId>,
        rows: Register,
        count: Register,
    },
}

impl Combinations<'_> {
    pub fn indices(&self) -> Vec<VariableId> {
        match self {
            Combinations::Once => Vec::new(),
            Combinations::Ranges(ranges, _) => ranges.iter().map(|range| range.variable).collect(),
            Combinations::Table { indices, .. } => indices.clone(),
        }
    }
}

impl<'a> Generator<'a> {
    /// Evaluates a header. `lazy_mask` allows the loops to evaluate its mask as they go.
    pub fn combinations(
        &mut self,
        space: &'a IndexSpace,
        outer: &Combinations<'a>,
        lazy_mask: bool,
    ) -> Combinations<'a> {
        let ir = self.ir;
        let own = |this: &mut Self| {
            Combinations::Ranges(
                space
                    .indices
                    .iter()
                    .map(|control| this.loop_range(control))
                    .collect(),
                space.mask.as_ref(),
            )
        };
        if matches!(outer, Combinations::Once) && (lazy_mask || space.mask.is_none()) {
            return own(self);
        }
        let indices: Vec<_> = outer
            .indices()
            .into_iter()
            .chain(space.indices.iter().map(|control| control.variable))
            .collect();
        let (buffer, row_size) = (self.buffer(), ir.size(WORD * indices.len() as u64));
        self.for_each_combination(outer, &mut |this, _| {
            let inner = own(this);
            this.for_each_combination(&inner, &mut |this, _| {
                let row = this.extend(buffer, row_size);
                for (column, &index) in (0..).zip(&indices) {
                    let variable = this.whole_variable(index);
                    ir.store(
                        ir.field(row, WORD * column, ""),
                        this.load(&variable).simple(),
                    );
                }
            });
        });
        Combinations::Table {
            indices,
            rows: self.buffer_start(buffer),
            count: ir.divide(self.used_bytes(buffer), row_size),
        }
    }

    /// More than the number of any combination.
    pub fn combination_count(&self, combinations: &Combinations<'a>) -> Register {
        match combinations {
            Combinations::Once => self.ir.index(1),
            Combinations::Ranges(ranges, _) => {
                let counts: Vec<_> = ranges.iter().map(|range| range.count).collect();
                self.saturating_product(&counts)
            }
            Combinations::Table { count, .. } => *count,
        }
    }

    /// Runs `body` with the indices set, and with the number of the combination.
    pub fn for_each_combination(
        &mut self,
        combinations: &Combinations<'a>,
        body: &mut dyn FnMut(&mut Self, Register),
    ) {
        let ir = self.ir;
        match combinations {
            Combinations::Once => self.scoped(|this| body(this, ir.index(0))),
            Combinations::Ranges(ranges, mask) => {
                self.nest_ranges(ranges, ir.index(0), &mut |this, number| {
                    let wanted = mask.map_or(ir.flag(true), |mask| this.condition(mask));
                    // Not `when`, which would not write a body that a constant mask rules out, though its blocks exist.
                    let (inside, skipped) = (ir.block("wanted"), ir.block("skipped"));
                    ir.branch(wanted, inside, skipped);
                    ir.enter(inside);
                    this.scoped(|this| body(this, number));
                    ir.fall_into(skipped);
                })
            }
            Combinations::Table {
                indices,
                rows,
                count,
            } => self.repeat(*count, "combination", |this, number| {
                let row = ir.offset(
                    *rows,
                    ir.multiply(number, ir.size(WORD * indices.len() as u64)),
                    "row",
                );
                for (column, &index) in (0..).zip(indices) {
                    let (ty, name) = (
                        this.ir_type(this.program[index].declared.ty),
                        this.program[index].name,
                    );
                    this.set_variable(index, ir.load(ty, ir.field(row, WORD * column, ""), &name));
                }
                body(this, number);
            }),
        }
    }

    /// The first index runs fastest, as the first subscript usually does.
    fn nest_ranges(
        &mut self,
        ranges: &[Range],
        outer: Register,
        body: &mut dyn FnMut(&mut Self, Register),
    ) {
        let ir = self.ir;
        let Some((last, rest)) = ranges.split_last() else {
            return body(self, outer);
        };
        self.for_each_value(last, |this, number| {
            this.nest_ranges(rest, ir.add(ir.multiply(outer, last.count), number), body)
        });
    }
}
