//! WHERE one statement at a time, with a byte of state for each element.

use super::assignment::Assignment;
use super::combinations::Combinations;
use super::elements::{ACTIVE, States};
use crate::codegen::Generator;
use crate::codegen::array::Array;
use crate::codegen::ir::Register;
use crate::scalarize::{Branches, Formula};
use crate::typed::StatementKind;
use crate::value::Type;

// The other states of an element, besides `ACTIVE`.
const FINISHED: i32 = 0;
/// No mask so far has chosen it.
const PENDING: i32 = 2;
/// For each combination of FORALL indices, a table has the address of its states and their number.
const ENTRY_SIZE: i64 = 16;

impl<'a> Generator<'a> {
    /// `outer` is the table of the enclosing WHERE.
    pub fn where_by_statement(
        &mut self,
        branches: &'a Branches,
        combinations: &Combinations<'a>,
        outer: Option<Register>,
    ) {
        let (ir, count) = (self.ir, self.combination_count(combinations));
        let bytes = ir.multiply(count, ir.index(ENTRY_SIZE));
        let table = self.temporary_bytes(bytes, 8, "masks");
        ir.fill(table, 0, bytes);
        for (number, (mask, body)) in branches.iter().enumerate() {
            self.for_each_combination(combinations, &mut |this, combination| {
                let mask = mask
                    .as_ref()
                    .map(|mask| this.prepare(&Formula::masked(this.program, mask)));
                if number > 0 {
                    let states = this.states(table, combination);
                    return this.apply_mask(mask.as_ref(), states, Some((states, PENDING)));
                }
                let size = mask
                    .as_ref()
                    .map_or(ir.index(0), |mask| this.product(&mask.extents));
                let (address, (address_at, size_at)) =
                    (this.allocate(size), this.entry(table, combination));
                ir.store(address_at, address);
                ir.store(size_at, size);
                let open = outer.map(|outer| (this.states(outer, combination), ACTIVE));
                this.apply_mask(mask.as_ref(), (address, size), open);
            });
            for statement in body {
                self.locate(statement.span);
                self.scoped(|this| match &statement.kind {
                    StatementKind::Where(inner) => {
                        this.where_by_statement(inner, combinations, Some(table))
                    }
                    _ => Assignment::of(statement)
                        .into_iter()
                        .for_each(|assignment| {
                            this.assign_for_all(assignment, combinations, Some(table))
                        }),
                });
            }
        }
        self.repeat(count, "release", |this, combination| {
            this.free(this.states(table, combination).0)
        });
    }

    /// Gives each element its next state. `open` has the states before, and the one that leaves an element to this mask.
    fn apply_mask(
        &mut self,
        mask: Option<&Array<'a>>,
        (address, size): States,
        open: Option<(States, i32)>,
    ) {
        let ir = self.ir;
        let extents = mask.map_or_else(|| vec![size], |mask| mask.extents.clone());
        if let Some(((_, size_before), _)) = open.filter(|_| self.options.checks.shape) {
            self.check_shapes(ir.flag(true), &[size_before], &[self.product(&extents)]);
        }
        let states_at = |address| self.place_at(address, Type::Integer(1), None, &extents, "state");
        let (own, open) = (
            states_at(address),
            open.map(|((address, _), wanted)| (states_at(address), wanted)),
        );
        let state = |number| ir.integer(ir.byte_type(), i128::from(number));
        self.for_each_position(&extents, mask.as_slice(), &mut |this, at| {
            let is_open = open.as_ref().map_or(ir.flag(true), |(before, wanted)| {
                let element = this.place_of_element(before, at);
                ir.equal(this.load(&element).simple(), state(*wanted))
            });
            let decide = |this: &mut Self| {
                let chosen = mask
                    .map(|mask| this.element(mask, at))
                    .map_or(ir.flag(true), |chosen| this.truth(chosen));
                vec![ir.select(chosen, state(ACTIVE), state(PENDING))]
            };
            let next = this.either(is_open, "open", decide, |_| vec![state(FINISHED)])[0];
            ir.store(this.place_of_element(&own, at).address, next);
        });
    }

    /// Where a table keeps the address of one combination's states, and where their number.
    fn entry(&self, table: Register, combination: Register) -> (Register, Register) {
        let entry = self.ir.offset(
            table,
            self.ir.multiply(combination, self.ir.index(ENTRY_SIZE)),
            "entry",
        );
        (entry, self.ir.field(entry, 8, ""))
    }

    pub fn states(&self, table: Register, combination: Register) -> States {
        let (ir, (address, size)) = (self.ir, self.entry(table, combination));
        (
            ir.load(ir.address_type(), address, "states"),
            ir.load(ir.index_type(), size, "size"),
        )
    }
}
