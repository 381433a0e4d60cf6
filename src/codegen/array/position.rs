//! Where in an array a loop nest is, and how that changes as dimensions are added and left out.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::typed::Expression;

/// A position in one dimension, counted from zero.
#[derive(Clone, Copy)]
pub struct Position {
    pub index: Register,
    pub region: Region,
}

/// What may be taken for granted about an index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    General,
    /// Of an outer loop around the interior version: EOSHIFT stays within its source.
    Row,
    /// Of the interior version itself: so does CSHIFT, an unknown first stride is one, and a mask is present.
    Interior,
}

impl From<Register> for Position {
    fn from(index: Register) -> Self {
        Position {
            index,
            region: Region::General,
        }
    }
}

pub fn indices(at: &[Position]) -> Vec<Register> {
    at.iter().map(|position| position.index).collect()
}

/// Positions about which nothing is taken for granted.
pub fn positions(indices: &[Register]) -> Vec<Position> {
    indices.iter().map(|&index| index.into()).collect()
}

impl<'a> Generator<'a> {
    /// A DIM argument counted from zero. It is the first dimension if absent.
    pub fn dimension(&mut self, argument: Option<&'a Expression>, rank: usize) -> Register {
        let ir = self.ir;
        let given = self.scalar_or(argument, ir.index(1));
        let dimension = ir.plus(given, -1);
        if self.options.checks.bounds {
            let message = format!("DIM is {{}}, which is not between 1 and {rank}");
            self.fail_if(
                ir.not(ir.below(dimension, ir.size(rank as u64))),
                &message,
                &[given],
            );
        }
        if rank == 1 { ir.index(0) } else { dimension }
    }

    /// Leaves out one dimension, which may be known only at run time.
    pub fn without_dimension(&self, at: &[Position], dimension: Register) -> Vec<Position> {
        let ir = self.ir;
        let keep = |(number, pair): (usize, &[Position])| match ir.known(dimension) {
            Some(dimension) => pair[usize::from(number as i64 >= dimension)],
            None => ir
                .select(
                    ir.less(ir.size(number as u64), dimension),
                    pair[0].index,
                    pair[1].index,
                )
                .into(),
        };
        at.windows(2).enumerate().map(keep).collect()
    }

    /// Inserts a dimension, which may be known only at run time.
    pub fn with_dimension(
        &self,
        at: &[Position],
        dimension: Register,
        added: Position,
    ) -> Vec<Position> {
        let ir = self.ir;
        if let Some(dimension) = ir.known(dimension) {
            let (before, after) = at.split_at((dimension as usize).min(at.len()));
            return [before, &[added], after].concat();
        }
        let choose = |number: usize| {
            let (own, shifted) = (
                at.get(number).unwrap_or(&added).index,
                at.get(number.wrapping_sub(1)).unwrap_or(&added).index,
            );
            let number = ir.size(number as u64);
            ir.select(
                ir.less(number, dimension),
                own,
                ir.select(ir.equal(number, dimension), added.index, shifted),
            )
            .into()
        };
        (0..=at.len()).map(choose).collect()
    }

    /// [`Self::without_dimension`] for extents.
    pub fn extents_without(&self, extents: &[Register], dimension: Register) -> Vec<Register> {
        indices(&self.without_dimension(&positions(extents), dimension))
    }
}
