//! Decides when a whole WHERE construct can be one loop nest.

use super::formula::{Formula, Read};
use super::overlap::{Overlap, overlap};
use super::uses::{has_call, may_use};
use crate::typed::{Block, Expression, Program, StatementKind};

/// More assignments than this are not compared with one another.
const MOST_TO_FUSE: usize = 32;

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

pub fn fusion_of_where(program: &Program, branches: &Branches) -> Fusion {
    let (mut targets, mut values) = (Vec::new(), Vec::new());
    if !collect(branches, &mut targets, &mut values) || targets.len() > MOST_TO_FUSE {
        return Fusion::Separate;
    }
    let mut fusion = Fusion::BranchFree;
    // Each comes with the number of assignments that are finished before it is evaluated.
    let all = values.into_iter().chain(targets.iter().copied().zip(0..));
    for (expression, finished) in all {
        let formula = Formula::masked(program, expression);
        if !formula.may_be_speculated() {
            fusion = fusion.min(Fusion::Branching);
        }
        formula.for_each_read(program, true, &mut |part, read| {
            let allows = |(number, target): (usize, &&Expression)| match read {
                Read::InStep => match overlap(program, target, part) {
                    Overlap::None | Overlap::Identical => Fusion::BranchFree,
                    Overlap::Shifted(distances)
                        if distances.iter().all(|distance| *distance == Some(0)) =>
                    {
                        Fusion::Branching
                    }
                    _ => Fusion::Separate,
                },
                Read::Before if number >= finished && !has_call(part) => Fusion::BranchFree,
                _ if has_call(part) || may_use(program, part, target) => Fusion::Separate,
                _ => Fusion::BranchFree,
            };
            fusion = targets
                .iter()
                .enumerate()
                .map(allows)
                .fold(fusion, Fusion::min);
        });
    }
    fusion
}

/// Returns false if there is a defined assignment.
fn collect<'a>(
    branches: &'a Branches,
    targets: &mut Vec<&'a Expression>,
    values: &mut Vec<(&'a Expression, usize)>,
) -> bool {
    branches.iter().all(|(mask, body)| {
        values.extend(mask.iter().map(|mask| (mask, targets.len())));
        body.iter().all(|statement| match &statement.kind {
            StatementKind::Assign { target, value } => {
                values.push((value, targets.len()));
                targets.push(target);
                true
            }
            StatementKind::Where(inner) => collect(inner, targets, values),
            _ => false,
        })
    })
}
