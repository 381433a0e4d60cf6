//! Where in an array a loop nest is, and how that changes as dimensions are added and left out.

use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::typed::Expression;

/// A position in one dimension, counted from zero.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub index: Register<'a>,
    pub region: Region,
}

/// Which version of a loop an index belongs to, and so what may be assumed of it. See `interior.rs`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    General,
    /// Of an outer loop around the interior version: EOSHIFT stays within its source.
    Row,
    /// Of the interior version itself: so does CSHIFT, an unknown first stride is one, and a mask is present.
    Interior,
}

impl<'a> From<Register<'a>> for Position<'a> {
    fn from(index: Register<'a>) -> Self {
        Position {
            index,
            region: Region::General,
        }
    }
}

pub fn indices<'a>(at: &[Position<'a>]) -> Vec<Register<'a>> {
    at.iter().map(|position| position.index).collect()
}

/// Positions about which nothing is assumed.
pub fn positions<'a>(indices: &[Register<'a>]) -> Vec<Position<'a>> {
    indices.iter().map(|&index| index.into()).collect()
}

/// A DIM argument counted from zero. It is the first dimension if absent.
pub fn dimension_argument<'a>(
    generator: &Generator<'_, 'a>,
    argument: Option<&'a Expression>,
    rank: usize,
) -> Register<'a> {
    let ir = generator.ir;
    let given = generator.scalar_or(argument, ir.index(1));
    let dimension = ir.plus(given, -1);
    if generator.options.checks.bounds {
        let message = format!("DIM is {{}}, which is not between 1 and {rank}");
        let is_outside = ir.not(ir.below(dimension, ir.size(rank as u64)));
        generator.emitter.fail_if(is_outside, &message, &[given]);
    }
    if rank == 1 { ir.index(0) } else { dimension }
}

/// Leaves out one dimension, which may be known only at run time.
pub fn without_dimension<'a>(
    ir: &Builder<'a>,
    at: &[Position<'a>],
    dimension: Register<'a>,
) -> Vec<Position<'a>> {
    let keep = |(number, pair): (usize, &[Position<'a>])| match ir.known(dimension) {
        Some(dimension) => pair[usize::from(number as i64 >= dimension)],
        None => {
            let is_before = ir.less(ir.size(number as u64), dimension);
            ir.select(is_before, pair[0].index, pair[1].index).into()
        }
    };
    at.windows(2).enumerate().map(keep).collect()
}

/// Inserts a dimension, which may be known only at run time.
pub fn with_dimension<'a>(
    ir: &Builder<'a>,
    at: &[Position<'a>],
    dimension: Register<'a>,
    added: Position<'a>,
) -> Vec<Position<'a>> {
    if let Some(dimension) = ir.known(dimension) {
        let (before, after) = at.split_at((dimension as usize).min(at.len()));
        return [before, &[added], after].concat();
    }
    let choose = |number: usize| {
        let own = at.get(number).unwrap_or(&added).index;
        let shifted = at.get(number.wrapping_sub(1)).unwrap_or(&added).index;
        let number = ir.size(number as u64);
        let is_before = ir.less(number, dimension);
        let at_or_after = ir.select(ir.equal(number, dimension), added.index, shifted);
        ir.select(is_before, own, at_or_after).into()
    };
    (0..=at.len()).map(choose).collect()
}

/// [`without_dimension`] for extents.
pub fn extents_without<'a>(
    ir: &Builder<'a>,
    extents: &[Register<'a>],
    dimension: Register<'a>,
) -> Vec<Register<'a>> {
    indices(&without_dimension(ir, &positions(extents), dimension))
}
