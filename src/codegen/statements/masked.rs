//! WHERE one statement at a time, with a byte of state for each element.

use super::assignment::Assignment;
use super::combinations::Combinations;
use crate::codegen::Generator;
use crate::codegen::array::{Array, ElementState, Mask, States};
use crate::codegen::ir::Register;
use crate::scalarize::{Branches, Formula};
use crate::typed::{Expression, Statement, StatementKind};

/// The address of a table with the [`States`] of each iteration of the enclosing FORALL constructs.
/// They may differ in size, as in `forall (i = 1:n) where (a(:i, i) > 0) ...`. Outside FORALL it has one entry.
#[derive(Clone, Copy)]
pub struct MaskTable(Register);

/// An entry has the address of the states, and then their number.
const ENTRY_SIZE: i64 = 16;
const COUNT_OFFSET: u64 = 8;

impl<'a> Generator<'a> {
    /// `outer` is the table of the enclosing WHERE.
    pub fn where_by_statement(
        &mut self,
        branches: &'a Branches,
        combinations: &Combinations<'a>,
        outer: Option<MaskTable>,
    ) {
        let ir = self.ir;
        let count = self.combination_count(combinations);
        let bytes = self.saturating_product(&[count, ir.index(ENTRY_SIZE)]);
        let table = MaskTable(self.temporary_bytes(bytes, 8, "masks"));
        // An iteration that the FORALL's own mask leaves out has no states to free.
        ir.fill(table.0, 0, bytes);
        for (number, (mask, body)) in branches.iter().enumerate() {
            self.for_each_combination(combinations, &mut |this, combination| {
                if number == 0 {
                    this.start_where(mask.as_ref(), table, outer, combination);
                } else {
                    this.start_elsewhere(mask.as_ref(), table, combination);
                }
            });
            for statement in body {
                self.locate(statement.span);
                self.scoped(|this| this.masked_statement(statement, combinations, table));
            }
        }
        self.repeat(count, "release", |this, combination| {
            this.free(this.states(table, combination).address);
        });
    }

    fn masked_statement(
        &mut self,
        statement: &'a Statement,
        combinations: &Combinations<'a>,
        table: MaskTable,
    ) {
        if let StatementKind::Where(inner) = &statement.kind {
            self.where_by_statement(inner, combinations, Some(table));
        } else if let Some(assignment) = Assignment::of(statement) {
            self.assign_for_all(assignment, combinations, Some(table));
        }
    }

    /// Makes the states of one iteration, now that the first mask tells how many there are.
    fn start_where(
        &mut self,
        mask: Option<&'a Expression>,
        table: MaskTable,
        outer: Option<MaskTable>,
        combination: Register,
    ) {
        let ir = self.ir;
        let candidates = outer.map(|outer| self.active_elements(outer, combination));
        let mask = self.prepare_mask(mask, candidates);
        let count = match &mask {
            Some(mask) => self.saturating_product(&mask.extents),
            None => ir.index(0),
        };
        let address = self.allocate(count);
        let entry = self.table_entry(table, combination);
        ir.store(entry, address);
        ir.store(ir.field(entry, COUNT_OFFSET, ""), count);
        self.apply_mask(mask.as_ref(), States { address, count }, candidates);
    }

    fn start_elsewhere(
        &mut self,
        mask: Option<&'a Expression>,
        table: MaskTable,
        combination: Register,
    ) {
        let states = self.states(table, combination);
        let candidates = Some(states.those(ElementState::Pending));
        let mask = self.prepare_mask(mask, candidates);
        self.apply_mask(mask.as_ref(), states, candidates);
    }

    fn prepare_mask(
        &mut self,
        mask: Option<&'a Expression>,
        candidates: Option<Mask>,
    ) -> Option<Array<'a>> {
        let formula = Formula::masked(self.program, mask?);
        Some(self.prepare_masked(&formula, candidates))
    }

    /// Gives each element its next state. The mask is evaluated only for the `candidates`.
    fn apply_mask(&mut self, mask: Option<&Array<'a>>, states: States, candidates: Option<Mask>) {
        let ir = self.ir;
        let extents = match mask {
            Some(mask) => mask.extents.clone(),
            None => vec![states.count],
        };
        if let Some(candidates) = candidates.filter(|_| self.options.checks.shape) {
            let count = self.product(&extents);
            self.check_shapes(ir.flag(true), &[candidates.states.count], &[count]);
        }
        let active = self.state_code(ElementState::Active);
        let pending = self.state_code(ElementState::Pending);
        let finished = self.state_code(ElementState::Finished);
        self.for_each_position(&extents, mask.as_slice(), &mut |this, at| {
            let decide = |this: &mut Self| {
                let Some(mask) = mask else {
                    return vec![active];
                };
                let chosen = this.element(mask, at);
                vec![ir.select(this.truth(chosen), active, pending)]
            };
            let is_candidate = this.is_chosen(candidates, &extents, at);
            let next = this.either(is_candidate, "open", decide, |_| vec![finished])[0];
            ir.store(this.state_place(states, &extents, at).address, next);
        });
    }

    /// The elements that the statements now running assign, in one iteration.
    pub fn active_elements(&self, table: MaskTable, combination: Register) -> Mask {
        self.states(table, combination).those(ElementState::Active)
    }

    fn states(&self, table: MaskTable, combination: Register) -> States {
        let ir = self.ir;
        let entry = self.table_entry(table, combination);
        let count_address = ir.field(entry, COUNT_OFFSET, "");
        States {
            address: ir.load(ir.address_type(), entry, "states"),
            count: ir.load(ir.index_type(), count_address, "size"),
        }
    }

    fn table_entry(&self, table: MaskTable, combination: Register) -> Register {
        let ir = self.ir;
        let offset = ir.multiply(combination, ir.index(ENTRY_SIZE));
        ir.offset(table.0, offset, "entry")
    }
}
