//! WHERE as one loop nest, where that gives the result of doing one statement at a time.

use super::combinations::Combinations;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Position};
use crate::codegen::ir::Register;
use crate::scalarize::{Branches, Formula, Fusion, Overlap, fusion_of_where, overlap};
use crate::typed::{Expression, StatementKind};

/// A WHERE construct with all that comes before its loops evaluated.
struct Branch<'a> {
    mask: Option<Array<'a>>,
    steps: Vec<Step<'a>>,
}

enum Step<'a> {
    Assign {
        target: &'a Expression,
        destination: Box<Array<'a>>,
        value: Box<Array<'a>>,
    },
    Where(Vec<Branch<'a>>),
}

fn arrays_in<'b, 'a>(
    branches: &'b [Branch<'a>],
    arrays: &mut Vec<&'b Array<'a>>,
    targets: &mut Vec<(&'a Expression, &'b Array<'a>)>,
) {
    for branch in branches {
        arrays.extend(&branch.mask);
        for step in &branch.steps {
            match step {
                Step::Assign {
                    target,
                    destination,
                    value,
                } => {
                    arrays.extend([&**destination, value]);
                    targets.push((target, destination));
                }
                Step::Where(inner) => arrays_in(inner, arrays, targets),
            }
        }
    }
}

impl<'a> Generator<'a> {
    pub fn where_construct(&mut self, branches: &'a Branches) {
        let fusion = fusion_of_where(self.program, branches);
        if fusion == Fusion::Separate {
            return self.where_by_statement(branches, &Combinations::Once, None);
        }
        let branch_free = fusion == Fusion::BranchFree && self.may_speculate();
        let branches = self.prepare_branches(branches);
        let (mut arrays, mut all_targets) = (Vec::new(), Vec::new());
        arrays_in(&branches, &mut arrays, &mut all_targets);
        let mut targets: Vec<(&Expression, &Array)> = Vec::new();
        for (target, destination) in all_targets.into_iter().filter(|_| branch_free) {
            if !targets
                .iter()
                .any(|(earlier, _)| overlap(self.program, earlier, target) == Overlap::Identical)
            {
                targets.push((target, destination));
            }
        }
        let extents = self.common_extents(&arrays);
        self.for_each_position(&extents, &arrays, &mut |this, at| {
            // Each target's element stays in a register until all the statements have had their say.
            this.local.pending_stores = targets
                .iter()
                .map(|(target, destination)| (*target, this.element(destination, at)))
                .collect();
            this.fused_branches(&branches, at, branch_free.then(|| this.ir.flag(true)));
            for ((_, value), (_, destination)) in std::mem::take(&mut this.local.pending_stores)
                .into_iter()
                .zip(&targets)
            {
                let element = this.element_in_memory(destination, at);
                this.initialize(&element, value);
            }
        });
    }

    fn prepare_branches(&mut self, branches: &'a Branches) -> Vec<Branch<'a>> {
        let mut prepared = Vec::new();
        for (mask, body) in branches {
            let mut branch = Branch {
                mask: mask
                    .as_ref()
                    .map(|mask| self.prepare(&Formula::masked(self.program, mask))),
                steps: Vec::new(),
            };
            for statement in body {
                branch.steps.push(match &statement.kind {
                    StatementKind::Assign { target, value } => Step::Assign {
                        target,
                        value: Box::new(self.prepare(&Formula::masked(self.program, value))),
                        destination: Box::new(self.target_place(target).into()),
                    },
                    StatementKind::Where(inner) => Step::Where(self.prepare_branches(inner)),
                    _ => continue,
                });
            }
            prepared.push(branch);
        }
        prepared
    }

    /// `pending` is whether the element is still to be chosen, in a loop that does not branch.
    fn fused_branches(
        &mut self,
        branches: &[Branch<'a>],
        at: &[Position],
        pending: Option<Register>,
    ) {
        let ir = self.ir;
        let Some((branch, rest)) = branches.split_first() else {
            return;
        };
        let chosen = branch.mask.as_ref().map_or(ir.flag(true), |mask| {
            self.scoped(|this| {
                let value = this.element(mask, at);
                this.truth(value)
            })
        });
        let Some(pending) = pending else {
            let then = |this: &mut Self| this.fused_steps(&branch.steps, at, None);
            return self.if_else(chosen, "where", then, |this| {
                this.fused_branches(rest, at, None)
            });
        };
        self.fused_steps(
            &branch.steps,
            at,
            Some(ir.select(pending, chosen, ir.flag(false))),
        );
        if !rest.is_empty() {
            self.fused_branches(
                rest,
                at,
                Some(ir.select(pending, ir.not(chosen), ir.flag(false))),
            );
        }
    }

    fn fused_steps(&mut self, steps: &[Step<'a>], at: &[Position], active: Option<Register>) {
        for step in steps {
            match step {
                Step::Where(inner) => self.fused_branches(inner, at, active),
                Step::Assign {
                    target,
                    destination,
                    value,
                } => {
                    let value = self.element(value, at);
                    let is_it = |(other, _): &(&Expression, _)| {
                        overlap(self.program, other, target) == Overlap::Identical
                    };
                    match active.zip(self.local.pending_stores.iter().position(is_it)) {
                        Some((active, number)) => {
                            self.local.pending_stores[number].1 = self.select(
                                active,
                                target.ty,
                                value,
                                self.local.pending_stores[number].1,
                            );
                        }
                        None => {
                            let element = self.element_in_memory(destination, at);
                            self.assign(&element, value);
                        }
                    }
                }
            }
        }
    }
}
