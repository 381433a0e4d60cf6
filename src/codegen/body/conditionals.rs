//! IF and SELECT CASE.

use super::BodyWriter;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Block, Register};
use crate::codegen::jumps::labels_in;
use crate::codegen::operators::arithmetic::compare;
use crate::typed::{Case, ConstructId, Expression, Statement};
use crate::value::{Constant, Relation, Type};

/// A range of CASE values that is no longer than this goes in a switch, value by value.
const LONGEST_LISTED_RANGE: i128 = 16;

/// One value or range of a CASE statement, and the block that it leads to.
struct CaseRange<'a> {
    low: Option<&'a Constant>,
    high: Option<&'a Constant>,
    block: Block<'a>,
}

impl<'a> BodyWriter<'_, 'a> {
    /// A branch that a constant rules out is not written, since programs name procedures there that do not
    /// exist: `if (has_mpi) call mpi_init()`. One with a label is, as something may jump into it.
    pub(super) fn if_construct(
        &self,
        id: ConstructId,
        branches: &'a [(Expression, Vec<Statement>)],
        otherwise: &'a [Statement],
    ) {
        let generator = self.generator;
        let ir = generator.ir;
        let end = ir.block("end.if");
        self.jumps.open_construct(generator.emitter, id, end, end);
        let has_no_label = |body| labels_in(body).is_empty();
        for (number, (condition, body)) in branches.iter().enumerate() {
            if number > 0 {
                generator.locate(condition.span);
            }
            let known = condition.value().and_then(Constant::as_logical);
            if known == Some(false) && has_no_label(body) {
                continue;
            }
            let holds = generator.condition(condition);
            let later = &branches[number + 1..];
            if known == Some(true)
                && later.iter().all(|(_, body)| has_no_label(body))
                && has_no_label(otherwise)
            {
                self.statements(body);
                return ir.fall_into(end);
            }
            let then = ir.block("then");
            let is_last = later.is_empty() && otherwise.is_empty();
            let next = if is_last { end } else { ir.block("else") };
            ir.branch(holds, then, next);
            ir.enter(then);
            self.statements(body);
            ir.jump(end);
            ir.enter(next);
        }
        if ir.current_block() != end {
            self.statements(otherwise);
            ir.fall_into(end);
        }
    }

    pub(super) fn select_case(
        &self,
        id: ConstructId,
        selector: &'a Expression,
        cases: &'a [Case],
        default: &'a [Statement],
    ) {
        let ir = self.generator.ir;
        let mut bodies = Vec::new();
        let mut ranges = Vec::new();
        for case in cases {
            let block = ir.block("case");
            bodies.push((block, &case.body[..]));
            ranges.extend(case.ranges.iter().map(|(low, high)| CaseRange {
                low: low.as_ref(),
                high: high.as_ref(),
                block,
            }));
        }
        let otherwise = ir.block("case.default");
        bodies.push((otherwise, default));
        let end = ir.block("end.select");
        self.jumps
            .open_construct(self.generator.emitter, id, end, end);
        match selector.ty {
            Type::Integer(_) => self.switch_on_integer(selector, &ranges, otherwise),
            _ => self.switch_by_comparing(selector, &ranges, otherwise),
        }
        for (block, body) in bodies {
            ir.enter(block);
            self.statements(body);
            ir.jump(end);
        }
        ir.enter(end);
    }

    /// Long ranges are tested first, and a switch does the rest.
    fn switch_on_integer(
        &self,
        selector: &'a Expression,
        ranges: &[CaseRange<'a>],
        otherwise: Block<'a>,
    ) {
        let emitter = self.generator.emitter;
        let value = self.selector(selector);
        let mut listed = Vec::new();
        for range in ranges {
            if let Some(low) = range.low.and_then(Constant::as_integer)
                && let Some(high) = range.high.and_then(Constant::as_integer)
                && high.saturating_sub(low) < LONGEST_LISTED_RANGE
            {
                listed.extend((low..=high).map(|number| (number, range.block)));
            } else {
                let is_within = range.contains(emitter, Value::Simple(value));
                emitter.ir.leave_if(is_within, range.block, "other.case");
            }
        }
        emitter.ir.switch(value, &listed, otherwise);
    }

    /// Finds the number of the range that matches, so that the selector's temporaries can be released before
    /// any case runs.
    fn switch_by_comparing(
        &self,
        selector: &'a Expression,
        ranges: &[CaseRange<'a>],
        otherwise: Block<'a>,
    ) {
        let emitter = self.generator.emitter;
        let ir = self.generator.ir;
        let chosen = emitter.scoped(|| {
            let value = self.generator.whole_scalar(selector);
            let mut chosen = ir.int(-1);
            for (number, range) in (0..).zip(ranges) {
                chosen = ir.select(range.contains(emitter, value), ir.int(number), chosen);
            }
            chosen
        });
        let blocks = ranges.iter().map(|range| range.block);
        ir.switch(chosen, &(0..).zip(blocks).collect::<Vec<_>>(), otherwise);
    }
}

impl<'a> CaseRange<'a> {
    fn contains(&self, emitter: &Emitter<'a>, value: Value<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        if let Some(wanted) = self.low.and_then(Constant::as_logical) {
            return ir.equal(value.truth(ir), ir.flag(wanted));
        }
        let test = |relation, end: Option<&Constant>| match end {
            Some(end) => compare(emitter, relation, value, Value::constant(emitter, end)),
            None => ir.flag(true),
        };
        if self.low == self.high {
            return test(Relation::Equal, self.low);
        }
        let is_high_enough = test(Relation::GreaterOrEqual, self.low);
        ir.and(is_high_enough, test(Relation::LessOrEqual, self.high))
    }
}
