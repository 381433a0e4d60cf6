//! DO constructs.

use super::BodyWriter;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::debug::InnerScope;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Block, Builder, Register};
use crate::codegen::ranges::Range;
use crate::codegen::statements::combinations::{
    Combinations, MaskTiming, evaluate_combinations, for_each_combination,
};
use crate::scalarize::concurrent_keeps_mask;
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

impl<'a> BodyWriter<'_, 'a> {
    pub(super) fn do_construct(&self, id: ConstructId, control: &'a Loop, body: &'a [Statement]) {
        let ir = self.generator.ir;
        let name = match control {
            Loop::Counted(control) => {
                format!("do.{}", self.generator.program[control.variable].name)
            }
            _ => "do".to_owned(),
        };
        let construct = Do {
            id,
            body,
            next: ir.block(&format!("{name}.next")),
            end: ir.block(&format!("{name}.end")),
            name,
        };
        match control {
            Loop::Counted(control) => self.counted_loop(&construct, control),
            Loop::While(condition) => self.open_loop(&construct, Some(condition)),
            Loop::Forever => self.open_loop(&construct, None),
            Loop::Concurrent(space) => self.concurrent_loop(&construct, space),
        }
        ir.enter(construct.end);
    }

    fn open_do(&self, construct: &Do<'a>) {
        self.jumps.open_construct(
            self.generator.emitter,
            construct.id,
            construct.end,
            construct.next,
        );
    }

    /// Its state is in memory rather than in phis, because old programs jump out of a loop and back in.
    fn counted_loop(&self, construct: &Do<'a>, control: &'a LoopControl) {
        let generator = self.generator;
        let ir = generator.ir;
        let name = &construct.name;
        let heading = generator.emitter.statement();
        let range = Range::evaluate(generator, control);
        generator.set_variable(range.variable, range.start);
        let remaining = ir.spill(range.count, &format!("{name}.remaining"));
        let load_remaining = || ir.load(ir.index_type(), remaining, "remaining");
        let kept_step =
            (!ir.is_constant(range.step)).then(|| ir.spill(range.step, &format!("{name}.step")));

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
        generator.locate(heading);
        ir.store(
            remaining,
            ir.wrapping_subtract(load_remaining(), ir.index(1)),
        );
        let step = match kept_step {
            Some(kept) => ir.load(range.step.get_type(), kept, "step"),
            None => range.step,
        };
        step_variable(generator, range.variable, step);
        ir.jump(test);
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
        ir.jump(construct.end);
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
