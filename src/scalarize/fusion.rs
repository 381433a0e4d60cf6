//! Decides when a whole WHERE construct can be one loop nest.
//!
//! Fortran finishes each statement for all elements before it starts the next. One loop that runs all
//! the statements for each element gives the same result only if no element depends on another.

use super::dependence::reads_target;
use super::formula::{Formula, Read};
use super::overlap::{Overlap, overlap};
use crate::typed::{Block, Expression, Program, StatementKind};

/// More assignments than this are not compared with one another.
const MOST_TO_FUSE: usize = 32;

/// From the most general to the fastest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fusion {
    /// Each mask and each assignment needs its own loop nest.
    Separate,
    /// One loop nest, which branches on the masks.
    Branching,
    /// One loop nest, which computes every value and selects by the masks.
    BranchFree,
}

/// Each mask of a WHERE construct, with its statements.
pub type Branches = [(Option<Expression>, Block)];

/// What a WHERE construct evaluates, in order.
#[derive(Default)]
struct Operands<'a> {
    targets: Vec<&'a Expression>,
    /// Each mask, value and target, with the number of assignments that are finished before it.
    all: Vec<(&'a Expression, usize)>,
    has_defined_assignment: bool,
}

pub fn fusion_of_where(program: &Program, branches: &Branches) -> Fusion {
    let mut operands = Operands::default();
    operands.add(branches);
    if operands.has_defined_assignment || operands.targets.len() > MOST_TO_FUSE {
        return Fusion::Separate;
    }
    let mut fusion = Fusion::BranchFree;
    for &(expression, finished) in &operands.all {
        // A function could see, or show, in which order the elements are assigned.
        if expression.has_call() {
            return Fusion::Separate;
        }
        let formula = Formula::masked(program, expression);
        if !formula.may_be_speculated(program) {
            fusion = fusion.min(Fusion::Branching);
        }
        formula.for_each_read(program, &mut |part, read| {
            // What is read ahead of the loop misses only the assignments that come before it.
            let targets = match read {
                Read::Before => &operands.targets[..finished],
                _ => &operands.targets[..],
            };
            for target in targets {
                fusion = fusion.min(allowed_by(program, target, part, read));
            }
        });
    }
    fusion
}

/// The most that is allowed when `part` is read in a construct that assigns to `target`.
fn allowed_by(program: &Program, target: &Expression, part: &Expression, read: Read) -> Fusion {
    if !matches!(read, Read::SamePosition) {
        return if reads_target(program, part, target) {
            Fusion::Separate
        } else {
            Fusion::BranchFree
        };
    }
    match overlap(program, target, part) {
        Overlap::None | Overlap::Identical => Fusion::BranchFree,
        // As with `z` and `z%re`. The one must be in memory by the time that the other is read.
        Overlap::Shifted(distances) if distances.iter().all(|it| *it == Some(0)) => {
            Fusion::Branching
        }
        Overlap::Shifted(_) | Overlap::Unknown => Fusion::Separate,
    }
}

impl<'a> Operands<'a> {
    fn add(&mut self, branches: &'a Branches) {
        for (mask, body) in branches {
            if let Some(mask) = mask {
                self.all.push((mask, self.targets.len()));
            }
            for statement in body {
                match &statement.kind {
                    StatementKind::Assign { target, value } => {
                        self.all.push((value, self.targets.len()));
                        self.all.push((target, self.targets.len()));
                        self.targets.push(target);
                    }
                    StatementKind::Where(inner) => self.add(inner),
                    _ => self.has_defined_assignment = true,
                }
            }
        }
    }
}
