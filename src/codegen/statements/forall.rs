//! FORALL. Each statement is done for every combination of indices before the next statement starts,
//! and all its values are computed before any is stored.

use super::assignment::{Assignment, is_allocatable};
use super::combinations::Combinations;
use super::elements::Control;
use super::masked::MaskTable;
use crate::codegen::Generator;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::SOURCE_LIMIT;
use crate::scalarize::{forall_reads_target, is_one_assignment};
use crate::typed::{Expression, IndexSpace, Statement, StatementKind};
use crate::value::Type;

/// Each level of a nest lists all the indices so far, so its code grows with the square of their number.
const MOST_NESTED_INDICES: usize = 100;

impl<'a> Generator<'a> {
    pub fn forall(
        &mut self,
        space: &'a IndexSpace,
        body: &'a [Statement],
        outer: &Combinations<'a>,
    ) {
        if !matches!(outer, Combinations::Once)
            && outer.indices().len() + space.indices.len() > MOST_NESTED_INDICES
        {
            let (span, limit) = (self.local.span, MOST_NESTED_INDICES);
            let message =
                format!("the indices of nested FORALL constructs pass the limit of {limit}");
            let diagnostic = Diagnostic::error(&SOURCE_LIMIT, span, message)
                .label(span, "the limit is passed here");
            return self.refuse(diagnostic.help("write the outer ones as DO loops"));
        }
        let combinations = self.combinations(space, outer, is_one_assignment(body));
        for statement in body {
            self.locate(statement.span);
            self.scoped(|this| match &statement.kind {
                StatementKind::PointerAssign {
                    pointer,
                    target,
                    bounds,
                } => this.point_for_all(pointer, target, bounds, &combinations),
                StatementKind::Where(branches) => {
                    this.where_by_statement(branches, &combinations, None)
                }
                StatementKind::Forall(space, body) => this.forall(space, body, &combinations),
                _ => Assignment::of(statement)
                    .into_iter()
                    .for_each(|assignment| this.assign_for_all(assignment, &combinations, None)),
            });
        }
    }

    /// `masks` is the table of an enclosing WHERE.
    pub fn assign_for_all(
        &mut self,
        assignment: Assignment<'a>,
        combinations: &Combinations<'a>,
        masks: Option<MaskTable>,
    ) {
        let (
            program,
            Assignment {
                target,
                value,
                call,
            },
        ) = (self.program, assignment);
        let reads_target = |reads: Option<&Expression>| {
            !matches!(combinations, Combinations::Once)
                && forall_reads_target(program, &combinations.indices(), target, reads.as_slice())
        };
        // Whether an assignment may change which elements the others assign.
        let is_moving = reads_target(if let Combinations::Ranges(_, mask) = combinations {
            *mask
        } else {
            None
        });
        if !is_moving && !reads_target(Some(value)) {
            return self.for_each_combination(combinations, &mut |this, combination| match masks {
                Some(table) => {
                    let mask = Some(this.active_elements(table, combination));
                    this.assign_elements(
                        assignment,
                        Control {
                            mask,
                            ..Control::default()
                        },
                    );
                }
                None if call.is_some() => this.defined_assignment(assignment),
                None => this.assignment(target, value, &[]),
            });
        }
        let is_number =
            target.rank() == 0 && !matches!(target.ty, Type::Character(_) | Type::Derived(_));
        match call {
            Some(call) if !program[call.procedure()].elemental => {
                self.call_for_all(assignment, call, combinations)
            }
            None if masks.is_none() && is_allocatable(program, target) => {
                self.reallocate_for_all(assignment, combinations)
            }
            None if is_number && !is_moving => self.assign_in_two_passes(assignment, combinations),
            _ => self.assign_postponed(assignment, combinations, masks),
        }
    }

    /// The second pass finds the same elements again, so only the values need saving.
    fn assign_in_two_passes(
        &mut self,
        Assignment { target, value, .. }: Assignment<'a>,
        combinations: &Combinations<'a>,
    ) {
        let saved = self.temporary(value.ty, None, &[self.combination_count(combinations)]);
        self.for_each_combination(combinations, &mut |this, number| {
            let (value, room) = (this.scalar(value), this.element_place(&saved, &[number]));
            this.initialize(&room, value);
        });
        self.for_each_combination(combinations, &mut |this, number| {
            let (room, element) = (
                this.element_place(&saved, &[number]),
                this.variable_place(target),
            );
            this.assign(&element, this.load(&room));
        });
    }

    fn assign_postponed(
        &mut self,
        assignment: Assignment<'a>,
        combinations: &Combinations<'a>,
        masks: Option<MaskTable>,
    ) {
        let (
            buffer,
            Assignment {
                target,
                value,
                call,
            },
        ) = (self.buffer(), assignment);
        self.for_each_combination(combinations, &mut |this, combination| {
            let mask = masks.map(|table| this.active_elements(table, combination));
            this.assign_elements(
                assignment,
                Control {
                    mask,
                    postponed: Some(buffer),
                    call,
                },
            );
        });
        self.replay(buffer, target.ty, value.ty, |this, element, saved| {
            this.own(saved);
            this.assign_element(element, this.load(saved), value.ty, call);
        });
    }
}
