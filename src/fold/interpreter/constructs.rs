//! IF, SELECT, DO, BLOCK and ASSOCIATE.

use super::machine::Object;
use super::masked::Instance;
use super::place::Place;
use super::statements::Flow;
use super::words::Word;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{
    Block, Case, ConstructId, Expression, Guard, Loop, LoopControl, RankCase, RankTest, TypeTest,
    VariableId,
};
use crate::value::{Constant, Kind, Type, wrap};
use std::cmp::Ordering;

impl Folder<'_> {
    pub(super) fn run_if(
        &mut self,
        branches: &[(Expression, Block)],
        otherwise: &Block,
    ) -> Outcome<Flow> {
        for (condition, body) in branches {
            if self.is_true(condition)? {
                return self.run_block(body);
            }
        }
        self.run_block(otherwise)
    }

    pub(super) fn run_select(
        &mut self,
        selector: &Expression,
        cases: &[Case],
        default: &Block,
    ) -> Outcome<Flow> {
        let value = self.value(selector)?.element(0);
        let is_beyond = |end: &Option<Constant>, side: Ordering| {
            let order = end.as_ref().and_then(|end| value.compare(&end.element(0)));
            order == Some(side)
        };
        for case in cases {
            self.budget
                .spend(selector.span, case.ranges.len() as u64 * cost::ELEMENT)?;
            if case.ranges.iter().any(|(low, high)| {
                !is_beyond(low, Ordering::Less) && !is_beyond(high, Ordering::Greater)
            }) {
                return self.run_block(&case.body);
            }
        }
        self.run_block(default)
    }

    pub(super) fn run_loop(
        &mut self,
        span: Span,
        id: ConstructId,
        control: &Loop,
        body: &Block,
    ) -> Outcome<Flow> {
        let condition = match control {
            Loop::Counted(control) => return self.run_counted(span, id, control, body),
            Loop::Concurrent(space) => {
                for instance in self.instances(span, space, &[Instance::default()])? {
                    self.enter_instance(span, &instance)?;
                    if let Some(flow) = self.run_trip(span, id, body)? {
                        return Ok(flow);
                    }
                }
                return Ok(Flow::Next);
            }
            Loop::While(condition) => Some(condition),
            Loop::Forever => None,
        };
        while condition.map_or(Ok(true), |it| self.is_true(it))? {
            if let Some(flow) = self.run_trip(span, id, body)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    fn run_counted(
        &mut self,
        span: Span,
        id: ConstructId,
        control: &LoopControl,
        body: &Block,
    ) -> Outcome<Flow> {
        let variable = Expression::variable(self.program, control.variable, span);
        let Type::Integer(kind) = variable.ty else {
            return Err(self.cannot_run(span, "a DO loop with a REAL variable"));
        };
        let trips = self.trips(control)?;
        let place = self.place(&variable)?;
        for trip in 0..trips.count {
            self.count_to(span, &place, trips.value(trip), kind)?;
            if let Some(flow) = self.run_trip(span, id, body)? {
                return Ok(flow);
            }
        }
        // After `do i = 1, huge(i)` the variable has wrapped around, as in generated code.
        let last = wrap(trips.value(trips.count), kind);
        self.count_to(span, &place, last, kind)?;
        Ok(Flow::Next)
    }

    #[inline]
    fn count_to(&mut self, span: Span, variable: &Place, value: i128, kind: Kind) -> Outcome<()> {
        if kind > 8 {
            return self.store(span, variable, &Constant::integer(value, kind));
        }
        let outcome = variable
            .storage
            .write_word(variable.offset, kind, value as Word);
        outcome.ok_or_else(|| self.outside_storage(span))
    }

    /// Gives `None` if the loop goes on.
    #[inline]
    fn run_trip(&mut self, span: Span, id: ConstructId, body: &Block) -> Outcome<Option<Flow>> {
        self.budget.spend(span, cost::NODE)?;
        let flow = self.run_block(body)?;
        Ok((flow != Flow::Next && flow != Flow::Cycle(id)).then_some(flow))
    }

    pub(super) fn run_scoped(
        &mut self,
        span: Span,
        variables: &[VariableId],
        body: &Block,
    ) -> Outcome<Flow> {
        let scope = self.enter_scope(span, variables)?;
        let flow = self.run_block(body)?;
        self.leave_scope(span, scope)?;
        Ok(flow)
    }

    pub(super) fn run_associate(
        &mut self,
        names: &[(VariableId, Expression)],
        body: &Block,
    ) -> Outcome<Flow> {
        for (name, selector) in names {
            let mut place = self.place(selector)?;
            if place.is_listed() {
                place = self.duplicate(selector.span, &place)?;
            }
            self.machine.bind(*name, Object::Data(place));
        }
        self.run_block(body)
    }

    pub(super) fn run_select_type(
        &mut self,
        selector: &Expression,
        guards: &[Guard],
    ) -> Outcome<Flow> {
        let mut place = self.place(selector)?;
        if place.is_listed() {
            place = self.duplicate(selector.span, &place)?;
        }
        let ty = place.element.ty;
        // From the closest fit to the loosest.
        let lineage = ty.derived_id().map(|id| self.program.lineage(id));
        let tests = std::iter::once(TypeTest::TypeIs(ty))
            .chain(lineage.into_iter().flatten().map(TypeTest::ClassIs))
            .chain([TypeTest::Default]);
        for test in tests {
            if let Some(guard) = guards.iter().find(|guard| guard.test == test) {
                self.machine.bind(guard.variable, Object::Data(place));
                return self.run_block(&guard.body);
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn run_select_rank(
        &mut self,
        selector: &Expression,
        cases: &[RankCase],
    ) -> Outcome<Flow> {
        let object = self.object(selector)?;
        let rank = match &object {
            Object::Slot(slot) if slot.data().is_none() => {
                return Err(self.cannot_run(selector.span, "SELECT RANK of an object without data"));
            }
            Object::Procedure(_) => return Err(Failure::AlreadyReported),
            _ => self.dereference(selector, object.clone())?.rank(),
        };
        for test in [RankTest::Rank(rank), RankTest::Default] {
            if let Some(case) = cases.iter().find(|case| case.test == test) {
                self.machine.bind(case.variable, object);
                return self.run_block(&case.body);
            }
        }
        Ok(Flow::Next)
    }
}
