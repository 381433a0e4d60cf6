//! The combinations of index values that FORALL and DO CONCURRENT run through.

use crate::codegen::array::buffer::{buffer_start, extend_buffer, new_buffer, used_bytes};
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::ranges::Range;
use crate::typed::{Expression, IndexSpace, VariableId};

/// Bytes for each index in a table.
const WORD: u64 = 16;

pub enum Combinations<'a> {
    /// Outside any FORALL.
    Once,
    /// Nested loops, which evaluate the mask as they go.
    Ranges(Vec<Range<'a>>, Option<&'a Expression>),
    /// The active combinations, listed ahead.
    Table {
        indices: Vec<VariableId>,
        rows: Register<'a>,
        count: Register<'a>,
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

/// When the mask of a header is evaluated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MaskTiming {
    /// For every combination before the body first runs, as the body may change what it reads.
    Ahead,
    /// By the loops, as they go.
    InLoop,
}

/// Evaluates a header.
pub fn evaluate_combinations<'a>(
    generator: &Generator<'_, 'a>,
    space: &'a IndexSpace,
    outer: &Combinations<'a>,
    timing: MaskTiming,
) -> Combinations<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let own = || {
        let controls = space.indices.iter();
        let ranges = controls.map(|control| Range::evaluate(generator, control));
        Combinations::Ranges(ranges.collect(), space.mask.as_ref())
    };
    let lists_mask = timing == MaskTiming::Ahead && space.mask.is_some();
    if matches!(outer, Combinations::Once) && !lists_mask {
        return own();
    }
    let mut indices = outer.indices();
    indices.extend(space.indices.iter().map(|control| control.variable));
    let buffer = new_buffer(emitter);
    let row_size = ir.size(WORD * indices.len() as u64);
    for_each_combination(generator, outer, &mut |_| {
        let inner = own();
        for_each_combination(generator, &inner, &mut |_| {
            let row = extend_buffer(emitter, buffer, row_size);
            for (column, &index) in (0..).zip(&indices) {
                let variable = generator.whole_variable(index);
                ir.store(
                    ir.field(row, WORD * column, ""),
                    variable.load(emitter).simple(),
                );
            }
        });
    });
    Combinations::Table {
        indices,
        rows: buffer_start(ir, buffer),
        count: ir.divide(used_bytes(ir, buffer), row_size),
    }
}

/// More than the number of any combination.
pub fn combination_count<'a>(ir: &Builder<'a>, combinations: &Combinations<'a>) -> Register<'a> {
    match combinations {
        Combinations::Once => ir.index(1),
        Combinations::Ranges(ranges, _) => {
            let counts: Vec<_> = ranges.iter().map(|range| range.count).collect();
            ir.saturating_product(&counts)
        }
        Combinations::Table { count, .. } => *count,
    }
}

/// Runs `body` with the indices set, and with the number of the combination.
pub fn for_each_combination<'a>(
    generator: &Generator<'_, 'a>,
    combinations: &Combinations<'a>,
    body: &mut dyn FnMut(Register<'a>),
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    match combinations {
        Combinations::Once => emitter.scoped(|| body(ir.index(0))),
        Combinations::Ranges(ranges, mask) => {
            nest_ranges(generator, ranges, ir.index(0), &mut |number| {
                let wanted = mask.map_or(ir.flag(true), |mask| generator.condition(mask));
                // Not `when`, which would not write a body that a constant mask rules out, though its blocks exist.
                let inside = ir.block("wanted");
                let skipped = ir.block("skipped");
                ir.branch(wanted, inside, skipped);
                ir.enter(inside);
                emitter.scoped(|| body(number));
                ir.fall_into(skipped);
            })
        }
        Combinations::Table {
            indices,
            rows,
            count,
        } => emitter.repeat(*count, "combination", |number| {
            let row = ir.offset(
                *rows,
                ir.multiply(number, ir.size(WORD * indices.len() as u64)),
                "row",
            );
            for (column, &index) in (0..).zip(indices) {
                let ty = emitter.ir_type(generator.program[index].declared.ty);
                let name = generator.program[index].name;
                generator.set_variable(index, ir.load(ty, ir.field(row, WORD * column, ""), &name));
            }
            body(number);
        }),
    }
}

/// The first index runs fastest, as the first subscript usually does.
fn nest_ranges<'a>(
    generator: &Generator<'_, 'a>,
    ranges: &[Range<'a>],
    outer: Register<'a>,
    body: &mut dyn FnMut(Register<'a>),
) {
    let ir = generator.ir;
    let Some((last, rest)) = ranges.split_last() else {
        return body(outer);
    };
    last.for_each(generator, |number| {
        nest_ranges(
            generator,
            rest,
            ir.add(ir.multiply(outer, last.count), number),
            body,
        )
    });
}
