//! Conditional expressions and conditional arguments. Only the branch that is chosen is evaluated.
//!
//! An array needs no temporary: the chosen branch is prepared, and each element is taken from it. The test in
//! the loop never changes, so the optimizer moves it out.

use super::position::{Position, indices, positions};
use super::{Array, Node};
use crate::codegen::abi::passing::Passed;
use crate::codegen::data::place::{Ownership, Place};
use crate::codegen::data::value::{Structure, Value};
use crate::codegen::emitter::{DynamicType, Emitter, Fork};
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::Formula;
use crate::typed::{Conditional, Expression};
use crate::value::Type;

/// A conditional of any rank, of which only the branch that the condition chose has been prepared.
pub struct Choice<'a> {
    condition: Register<'a>,
    then: Array<'a>,
    otherwise: Array<'a>,
}

fn test<'a>(generator: &Generator<'_, 'a>, condition: &'a Expression) -> Register<'a> {
    generator
        .emitter
        .scoped(|| generator.scalar(condition).truth(generator.ir))
}

pub fn conditional_scalar<'a>(
    generator: &Generator<'_, 'a>,
    parts: &'a Conditional,
    ty: Type,
) -> Value<'a> {
    let condition = test(generator, &parts.condition);
    choose_value(generator.emitter, condition, ty, |holds| {
        generator.scalar(parts.branch(holds))
    })
}

fn choose_value<'a>(
    emitter: &Emitter<'a>,
    condition: Register<'a>,
    ty: Type,
    branch: impl Fn(bool) -> Value<'a>,
) -> Value<'a> {
    let merge = |fork: Fork<'a, Value<'a>>| {
        let count = fork.then.registers().len();
        let merged = (0..count).map(|part| fork.merge(&emitter.ir, |it| it.registers()[part]));
        fork.then.with_registers(&merged.collect::<Vec<_>>())
    };
    emitter.fork(
        condition,
        |holds| as_result(emitter, branch(holds), ty),
        merge,
    )
}

/// A branch's value with the registers that any value of type `ty` has.
fn as_result<'a>(emitter: &Emitter<'a>, value: Value<'a>, ty: Type) -> Value<'a> {
    match value {
        Value::Structure(structure) if ty.is_polymorphic() => Value::Structure(Structure {
            dynamic_type: Some(DynamicType::of(emitter, ty, structure.dynamic_type).word),
            ownership: Ownership::Borrowed,
            ..structure
        }),
        _ => value.widened(emitter, ty),
    }
}

/// `prepare` is applied to the branch that the condition chooses.
pub fn conditional_array<'a>(
    generator: &Generator<'_, 'a>,
    ty: Type,
    condition: &'a Expression,
    branches: &[Formula<'a>; 2],
    prepare: impl Fn(&Formula<'a>) -> Array<'a>,
) -> Array<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let condition = test(generator, condition);
    // A constant condition still makes a `Choice`, so that the result is no variable and has its own type.
    let branch = |holds: bool| {
        let array = prepare(&branches[usize::from(!holds)]);
        let length = match ty.is_polymorphic() {
            true => Some(DynamicType::of(emitter, array.ty, array.length).word),
            false => array.length,
        };
        Array {
            ty,
            length,
            extents: array.extents.clone(),
            present: array.present,
            expression: None,
            node: Node::Branch(Box::new(array)),
        }
    };
    emitter.fork(condition, branch, |fork| {
        let axes = 0..fork.then.extents.len();
        Array {
            ty,
            length: fork.merge_or(ir, |it| it.length, |_| ir.index(0)),
            extents: axes
                .map(|axis| fork.merge(ir, |it| it.extents[axis]))
                .collect(),
            present: fork.merge_or(ir, |it| it.present, |_| ir.flag(true)),
            expression: None,
            node: Node::Choice(Box::new(Choice {
                condition,
                then: fork.then,
                otherwise: fork.otherwise,
            })),
        }
    })
}

impl<'a> Choice<'a> {
    fn branch(&self, holds: bool) -> &Array<'a> {
        if holds { &self.then } else { &self.otherwise }
    }

    pub fn element(&self, generator: &Generator<'_, 'a>, at: &[Position<'a>]) -> Value<'a> {
        choose_value(generator.emitter, self.condition, self.then.ty, |holds| {
            generator.element(self.branch(holds), at)
        })
    }

    /// An element of a conditional argument, where it is, so that an elemental procedure can define it.
    pub fn element_in_memory(
        &self,
        generator: &Generator<'_, 'a>,
        at: &[Position<'a>],
    ) -> Place<'a> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let branch = |holds| generator.element_in_memory(self.branch(holds), at);
        emitter.fork(self.condition, branch, |fork| {
            let address = fork.merge(ir, |it| it.address);
            let length = fork.merge_or(ir, |it| it.length, |_| ir.index(0));
            Place::new(emitter, address, self.then.ty, length, &[], "chosen")
        })
    }
}

/// One element of a branch, in the type of the conditional.
pub fn element_of_branch<'a>(
    generator: &Generator<'_, 'a>,
    branch: &Array<'a>,
    ty: Type,
    at: &[Position<'a>],
) -> Value<'a> {
    as_result(
        generator.emitter,
        generator.element(branch, &in_general(at)),
        ty,
    )
}

/// The same in memory.
pub fn element_of_branch_in_memory<'a>(
    generator: &Generator<'_, 'a>,
    branch: &Array<'a>,
    ty: Type,
    at: &[Position<'a>],
) -> Place<'a> {
    let element = generator.element_in_memory(branch, &in_general(at));
    element.seen_as(generator.emitter, ty)
}

/// What the interior version of a loop assumes has not been tested for the arrays of a branch.
fn in_general<'a>(at: &[Position<'a>]) -> Vec<Position<'a>> {
    positions(&indices(at))
}

/// Passes the branch of a conditional argument that is chosen. Whatever must follow the call, such as copying
/// a section back, is done for that one alone. `pass` may also give the size of an array, for a check.
pub fn pass_conditional<'a>(
    generator: &Generator<'_, 'a>,
    parts: &'a Conditional,
    pass: &dyn Fn(&'a Expression) -> (Passed<'a>, Option<Register<'a>>),
) -> (Passed<'a>, Option<Register<'a>>) {
    let ir = generator.ir;
    let condition = test(generator, &parts.condition);
    let branch = |holds| pass(parts.branch(holds));
    generator.emitter.fork(condition, branch, |fork| {
        let passed = Passed {
            address: fork.merge(ir, |(it, _)| it.address),
            length: fork.merge_or(
                ir,
                |(it, _)| it.length,
                |other| other.get_type().const_zero(),
            ),
            present: fork.merge_or(ir, |(it, _)| it.present, |_| ir.flag(true)),
        };
        // A branch of unknown size passes the check.
        let size = fork.merge_or(ir, |(_, size)| *size, |_| ir.index(i64::MAX));
        (passed, size)
    })
}
