//! DO constructs.

use super::BodyWriter;
use super::extremes::Extreme;
use super::versions::WriteLoop;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::debug::InnerScope;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Block, Builder, Hint, Register};
use crate::codegen::ranges::Range;
use crate::codegen::statements::combinations::{
    Combinations, MaskTiming, evaluate_combinations, for_each_combination,
};
use crate::scalarize::{PlainLoop, concurrent_keeps_mask};
use crate::source::Span;
use crate::typed::{ConstructId, Expression, IndexSpace, Loop, LoopControl, Statement, VariableId};

/// What every sort of DO construct has.
struct Do<'a> {
    id: ConstructId,
    body: &'a [Statement],
    /// The names of its blocks start with this.
    name: String,
    /// Where CYCLE goes.
    next: Block<'a>,
    /// Where EXIT goes.
    end: Block<'a>,
}

/// The state of a counted loop. It is in memory rather than in phis, because old programs jump out of a loop
/// and back in.
struct Counter<'a> {
    range: Range<'a>,
    /// The address of the number of iterations that are left.
    remaining: Register<'a>,
    /// The address of the step, unless that is a constant.
    kept_step: Option<Register<'a>>,
    /// The DO statement.
    heading: Span,
}

impl<'a> Do<'a> {
    fn new(ir: &Builder<'a>, id: ConstructId, name: &str, body: &'a [Statement]) -> Self {
        Self {
            id,
            body,
            name: name.to_owned(),
            next: ir.block(&format!("{name}.next")),
            end: ir.block(&format!("{name}.end")),
        }
    }
}

impl<'a> BodyWriter<'_, 'a> {
    /// A loop with a `plan` may be written in two versions.
    pub(super) fn do_construct(
        &self,
        id: ConstructId,
        control: &'a Loop,
        body: &'a [Statement],
        plan: Option<PlainLoop<'a>>,
    ) {
        let ir = self.generator.ir;
        let construct = |body| Do::new(ir, id, "do", body);
        match (control, &plan) {
            (Loop::Counted(control), _) => self.counted_loop(id, control, body, plan.as_ref()),
            (Loop::While(condition), _) => self.open_loop(&construct(body), Some(condition)),
            (Loop::Forever, _) => self.open_loop(&construct(body), None),
            (Loop::Concurrent(space), None) => self.concurrent_loop(&construct(body), space),
            (Loop::Concurrent(space), Some(plan)) => {
                self.in_versions(plan, &[], body, &|writer, body, _| {
                    writer.concurrent_loop(&construct(body), space);
                });
            }
        }
    }

    fn open_do(&self, construct: &Do<'a>) {
        self.jumps.open_construct(
            self.generator.emitter,
            construct.id,
            construct.end,
            construct.next,
        );
    }

    fn counted_loop(
        &self,
        id: ConstructId,
        control: &'a LoopControl,
        body: &'a [Statement],
        plan: Option<&PlainLoop<'a>>,
    ) {
        let generator = self.generator;
        let ir = generator.ir;
        let name = format!("do.{}", generator.program[control.variable].name);
        let heading = generator.emitter.statement();
        let range = Range::evaluate(generator, control);
        generator.set_variable(range.variable, range.start);
        let keep_step = || ir.spill(range.step, &format!("{name}.step"));
        let counter = Counter {
            range,
            remaining: ir.spill(range.count, &format!("{name}.remaining")),
            kept_step: (!ir.is_constant(range.step)).then(keep_step),
            heading,
        };
        let write: WriteLoop<'_, 'a> = &|writer, body, hint| {
            writer.iterate(&Do::new(ir, id, &name, body), &counter, hint);
        };
        let Some(plan) = plan else {
            return write(self, body, Hint::None);
        };
        let start = |extreme| Extreme::start(generator, extreme, range.count, counter.remaining);
        let extremes: Vec<_> = plan.extremes.iter().map(start).collect();
        self.in_versions(plan, &extremes, body, write);
    }

    fn iterate(&self, construct: &Do<'a>, counter: &Counter<'a>, hint: Hint) {
        let generator = self.generator;
        let ir = generator.ir;
        let name = &construct.name;
        let range = counter.range;
        let load_remaining = || ir.load(ir.index_type(), counter.remaining, "remaining");

        let test = ir.block(&format!("{name}.test"));
        ir.fall_into(test);
        ir.leave_if(
            ir.is_zero(load_remaining()),
            construct.end,
            &format!("{name}.body"),
        );
        self.open_do(construct);
        self.statements(construct.body);

        ir.fall_into(construct.next);
        generator.locate(counter.heading);
        ir.store(
            counter.remaining,
            ir.wrapping_subtract(load_remaining(), ir.index(1)),
        );
        let step = match counter.kept_step {
            Some(kept) => ir.load(range.step.get_type(), kept, "step"),
            None => range.step,
        };
        step_variable(generator, range.variable, step);
        ir.repeat(test, hint);
        ir.enter(construct.end);
    }

    /// DO WHILE, or DO without a loop control.
    fn open_loop(&self, construct: &Do<'a>, condition: Option<&'a Expression>) {
        let ir = self.generator.ir;
        ir.fall_into(construct.next);
        if let Some(condition) = condition {
            let holds = self.generator.condition(condition);
            let inside = ir.block(&format!("{}.body", construct.name));
            ir.branch(holds, inside, construct.end);
            ir.enter(inside);
        }
        self.open_do(construct);
        self.statements(construct.body);
        ir.jump(construct.next);
        ir.enter(construct.end);
    }

    fn concurrent_loop(&self, construct: &Do<'a>, space: &'a IndexSpace) {
        let generator = self.generator;
        let ir = generator.ir;

        let timing = if concurrent_keeps_mask(generator.program, space, construct.body) {
            MaskTiming::InLoop
        } else {
            MaskTiming::Ahead
        };
        let combinations = evaluate_combinations(generator, space, &Combinations::Once, timing);
        for_each_combination(generator, &combinations, &mut |_| {
            self.open_do(construct);
            self.statements_of_scope(InnerScope::Construct(construct.id), construct.body);
            ir.fall_into(construct.next);
        });
        ir.fall_into(construct.end);
    }
}

fn step_variable<'a>(generator: &Generator<'_, 'a>, variable: VariableId, step: Register<'a>) {
    let emitter = generator.emitter;
    let place = generator.whole_variable(variable);
    let stepped = add_step(generator.ir, place.load(emitter).simple(), step);
    initialize(emitter, &place, Value::Simple(stepped));
}

/// A narrow variable often ends at HUGE, as in `do i = 1_1, 127_1`, and its last step then wraps.
fn add_step<'a>(ir: &Builder<'a>, value: Register<'a>, step: Register<'a>) -> Register<'a> {
    if value.is_int_value() && ir.bits(value) < 32 {
        ir.wrapping_add(value, step)
    } else {
        ir.add(value, step)
    }
}
