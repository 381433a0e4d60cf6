//! FORALL. Each statement is done for every combination of indices before the next statement starts,
//! and all its values are computed before any is stored.

use super::assignment::{Assignment, Control};
use super::loops::Range;
use crate::codegen::Generator;
use crate::codegen::array::Buffer;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::{Cleanup, Place, Slot};
use crate::scalarize::{forall_moves_target, forall_reads_target, is_one_assignment};
use crate::typed::{
    Bounds, Call, Declared, Expression, IndexSpace, Length, Statement, StatementKind, VariableId, descriptor_size,
};
use crate::value::Type;

/// Bytes for each index in a table, and the alignment of each postponed assignment.
const WORD: u64 = 16;
/// A postponed assignment starts with the target's address, its length, and the value's length.
const HEADER: u64 = 32;

pub enum Combinations<'a> {
    /// Outside any FORALL.
    Once,
    /// Nested loops, which evaluate the mask as they go.
    Ranges(Vec<Range>, Option<&'a Expression>),
    /// The active combinations, listed ahead.
    Table { indices: Vec<VariableId>, rows: Register, count: Register },
}

impl Combinations<'_> {
    fn indices(&self) -> Vec<VariableId> {
        match self {
            Combinations::Once => Vec::new(),
            Combinations::Ranges(ranges, _) => ranges.iter().map(|range| range.variable).collect(),
            Combinations::Table { indices, .. } => indices.clone(),
        }
    }
}

impl<'a> Generator<'a> {
    pub fn forall(&mut self, space: &'a IndexSpace, body: &'a [Statement], outer: &Combinations<'a>) {
        let combinations = self.ranges(space, outer, is_one_assignment(body));
        for statement in body {
            self.locate(statement.span);
            self.scoped(|this| match &statement.kind {
                StatementKind::Assign { target, value } => {
                    this.assign_for_all(Assignment { target, value, call: None }, &combinations, None)
                }
                StatementKind::DefinedAssign(call) => {
                    this.assign_for_all(Assignment::defined(call), &combinations, None)
                }
                StatementKind::PointerAssign { pointer, target, bounds } => {
                    this.point_for_all(pointer, target, bounds, &combinations)
                }
                StatementKind::Where(branches) => this.where_by_statement(branches, &combinations, None),
                StatementKind::Forall(space, body) => this.forall(space, body, &combinations),
                _ => {}
            });
        }
    }

    /// Evaluates a header. Its mask may be left to the loops only if they run once.
    pub fn ranges(&mut self, space: &'a IndexSpace, outer: &Combinations<'a>, used_once: bool) -> Combinations<'a> {
        let ir = self.ir;
        let own = |this: &mut Self| {
            Combinations::Ranges(
                space.indices.iter().map(|control| this.loop_range(control)).collect(),
                space.mask.as_ref(),
            )
        };
        if matches!(outer, Combinations::Once) && (used_once || space.mask.is_none()) {
            return own(self);
        }
        let indices: Vec<_> =
            outer.indices().into_iter().chain(space.indices.iter().map(|control| control.variable)).collect();
        let (buffer, row_size) = (self.buffer(), ir.size(WORD * indices.len() as u64));
        self.for_each_combination(outer, &mut |this, _| {
            let inner = own(this);
            this.for_each_combination(&inner, &mut |this, _| {
                let row = this.extend(buffer, row_size);
                for (column, &index) in (0..).zip(&indices) {
                    let variable = this.whole_variable(index);
                    ir.store(ir.field(row, WORD * column, ""), this.load(&variable).simple());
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
                self.product(&ranges.iter().map(|range| self.ir.to_index(range.count)).collect::<Vec<_>>())
            }
            Combinations::Table { count, .. } => *count,
        }
    }

    /// Runs `body` with the indices set, and with the number of the combination.
    pub fn for_each_combination(&mut self, combinations: &Combinations<'a>, body: &mut dyn FnMut(&mut Self, Register)) {
        let ir = self.ir;
        match combinations {
            Combinations::Once => self.scoped(|this| body(this, ir.index(0))),
            Combinations::Ranges(ranges, mask) => self.nest_ranges(ranges, ir.index(0), &mut |this, number| {
                let wanted = mask.map_or(ir.flag(true), |mask| this.condition(mask));
                // Not `when`, which skips a body that a constant mask rules out, labels and all.
                let (inside, skipped) = (ir.block("wanted"), ir.block("skipped"));
                ir.branch(wanted, inside, skipped);
                ir.enter(inside);
                this.scoped(|this| body(this, number));
                ir.fall_into(skipped);
            }),
            Combinations::Table { indices, rows, count } => self.repeat(*count, "combination", |this, number| {
                let row = ir.offset(*rows, ir.multiply(number, ir.size(WORD * indices.len() as u64)), "row");
                for (column, &index) in (0..).zip(indices) {
                    let (ty, name) = (this.ir_type(this.program[index].declared.ty), this.program[index].name);
                    this.set_variable(index, ir.load(ty, ir.field(row, WORD * column, ""), &name));
                }
                body(this, number);
            }),
        }
    }

    /// The first index runs fastest, as the first subscript usually does.
    fn nest_ranges(&mut self, ranges: &[Range], outer: Register, body: &mut dyn FnMut(&mut Self, Register)) {
        let ir = self.ir;
        let Some((last, rest)) = ranges.split_last() else { return body(self, outer) };
        self.for_each_value(last, |this, number| {
            this.nest_ranges(rest, ir.add(ir.multiply(outer, ir.to_index(last.count)), number), body)
        });
    }

    /// `masks` is the table of an enclosing WHERE.
    pub fn assign_for_all(
        &mut self,
        assignment: Assignment<'a>,
        combinations: &Combinations<'a>,
        masks: Option<Register>,
    ) {
        let Assignment { target, value, call } = assignment;
        let mut reads = vec![value];
        if let Combinations::Ranges(_, mask) = combinations {
            reads.extend(mask);
        }
        let depends = !matches!(combinations, Combinations::Once)
            && forall_reads_target(self.program, &combinations.indices(), target, &reads);
        if let Some(call) = call.filter(|call| depends && !self.program[call.procedure].elemental) {
            return self.call_for_all(assignment, call, combinations);
        }
        let is_plain = call.is_none() && target.rank() == 0 && !matches!(target.ty, Type::Character | Type::Derived(_));
        if depends
            && is_plain
            && !forall_moves_target(self.program, target)
            && !forall_reads_target(self.program, &combinations.indices(), target, &reads[1..])
        {
            // The second pass finds the same elements again, so only the values need saving.
            let saved = self.temporary(value.ty, None, &[self.combination_count(combinations)]);
            self.for_each_combination(combinations, &mut |this, number| {
                let (value, room) = (this.scalar(value), this.element_place(&saved, &[number]));
                this.initialize(&room, value);
            });
            return self.for_each_combination(combinations, &mut |this, number| {
                let (room, element) = (this.element_place(&saved, &[number]), this.variable_place(target));
                this.assign(&element, this.load(&room));
            });
        }
        let postponed = depends.then(|| self.buffer());
        self.for_each_combination(combinations, &mut |this, combination| {
            if call.is_some() && masks.is_none() && !depends {
                return this.defined_assignment(assignment);
            }
            this.assign_elements(
                assignment,
                Control { postponed, mask: masks.map(|table| this.states(table, combination)) },
            );
        });
        if let Some(buffer) = postponed {
            self.replay(buffer, target.ty, value.ty, |this, element, saved| {
                this.own(saved);
                this.assign_element(element, this.load(saved), value.ty, call);
            });
        }
    }

    /// A defined assignment whose subroutine takes its operands whole. Each combination leaves two pointers,
    /// to its target and to a copy of its value.
    fn call_for_all(&mut self, assignment: Assignment<'a>, call: &'a Call, combinations: &Combinations<'a>) {
        let (ir, buffer, sides) = (self.ir, self.buffer(), [assignment.target, assignment.value]);
        let room = descriptor_size(sides[0].rank().max(sides[1].rank())) + 8;
        let slots = |this: &Self, record| {
            [0, 1].map(|side| {
                let (ty, bounds) = (sides[side].ty, Bounds::Deferred(sides[side].rank()));
                let length = if ty == Type::Character { Length::Deferred } else { Length::None };
                let declared = Declared { pointer: true, bounds, length, ..Declared::scalar(ty) };
                this.slot_at(ir.field(record, room * side as u64, ""), &declared, None, "side".into())
            })
        };
        self.for_each_combination(combinations, &mut |this, _| {
            let (target, value) = (this.variable_place(sides[0]), this.array(sides[1]));
            let mut copy = this.place_at(ir.null(), value.ty, value.length, &value.extents, "copy");
            copy.address = this.allocate(this.byte_count(&copy));
            this.initialize_array(&copy, &value);
            let record = this.extend(buffer, ir.size(2 * room));
            slots(this, record).iter().zip([target, copy]).for_each(|(slot, place)| this.point(slot, &place));
        });
        self.repeat(ir.divide(self.used_bytes(buffer), ir.size(2 * room)), "call", |this, number| {
            let slots =
                slots(this, ir.offset(this.buffer_start(buffer), ir.multiply(number, ir.size(2 * room)), "record"));
            this.defer(Cleanup::Deallocate(slots[1]));
            let passed = [0, 1]
                .map(|side| this.pass_data(&this.dereference(&slots[side]), call.dummy(this.program, side), side == 0));
            this.invoke(call, &passed);
        });
    }

    fn point_for_all(
        &mut self,
        pointer: &'a Expression,
        target: &'a Expression,
        bounds: &'a [(Expression, Option<Expression>)],
        combinations: &Combinations<'a>,
    ) {
        let Some(declared) = pointer.as_designator().and_then(|named| named.whole(self.program)) else { return };
        let (ir, buffer) = (self.ir, self.buffer());
        let size = ir.size(self.program.storage_size(declared).unwrap_or(0));
        // Each new pointer is made aside, and later copied into place as plain bytes.
        self.for_each_combination(combinations, &mut |this, _| {
            let Some(slot) = this.slot(pointer) else { return };
            let aside = this.text_temporary(size);
            this.point_at(
                &Slot { access: slot.access, ..this.slot_at(aside.address, declared, None, slot.name) },
                target,
                bounds,
            );
            this.postpone(
                buffer,
                &this.place_at(slot.address, Type::Character, Some(size), &[], "pointer"),
                Value::Text(aside),
                Type::Character,
            );
        });
        self.replay(buffer, Type::Character, Type::Character, |_, pointer, saved| {
            ir.copy(pointer.address, saved.address, size)
        });
    }

    fn record_size(&self, ty: Type, length: Option<Register>) -> Register {
        let ir = self.ir;
        ir.and(ir.add(self.element_size(ty, length), ir.size(HEADER + WORD - 1)), ir.index(-(WORD as i64)))
    }

    /// Notes that `element` is to get this value.
    pub fn postpone(&mut self, buffer: Buffer, element: &Place, value: Value, ty: Type) {
        let ir = self.ir;
        let record = self.extend(buffer, self.record_size(ty, value.length()));
        for (offset, field) in [(0, Some(element.address)), (8, element.length), (16, value.length())] {
            field.into_iter().for_each(|field| ir.store(ir.field(record, offset, ""), field));
        }
        self.initialize(&self.place_at(ir.field(record, HEADER, "saved"), ty, value.length(), &[], "saved"), value);
    }

    /// Gives `apply` each postponed target and its saved value, in order.
    fn replay(&mut self, buffer: Buffer, target: Type, value: Type, apply: impl FnOnce(&mut Self, &Place, &Place)) {
        let ir = self.ir;
        let cursor = ir.spill(ir.index(0), "cursor");
        let (test, done) = (ir.block("store.loop"), ir.block("store.done"));
        ir.fall_into(test);
        let offset = ir.load(ir.index_type(), cursor, "cursor");
        ir.leave_if(ir.equal(offset, self.used_bytes(buffer)), done, "store");
        let record = ir.offset(self.buffer_start(buffer), offset, "record");
        let length =
            |ty, at| (ty == Type::Character).then(|| ir.load(ir.index_type(), ir.field(record, at, ""), "length"));
        let element =
            self.place_at(ir.load(ir.address_type(), record, "target"), target, length(target, 8), &[], "target");
        let saved = self.place_at(ir.field(record, HEADER, "saved"), value, length(value, 16), &[], "saved");
        self.scoped(|this| apply(this, &element, &saved));
        ir.store(cursor, ir.add(offset, self.record_size(value, saved.length)));
        ir.jump(test);
        ir.enter(done);
    }
}
