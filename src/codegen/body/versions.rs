//! Loop versioning for DO loops. At `-O3` a plain loop is written twice, and a test before it chooses.
//!
//! The fast version takes the arrays that it runs through to have strides of one, and computes its running
//! extremes in any order. The general version is for when that would be wrong.

use super::BodyWriter;
use super::extremes::Extreme;
use crate::codegen::array::strides::{has_unknown_stride, with_unit_stride};
use crate::codegen::data::reference::Reference;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness::is_strict;
use crate::codegen::ir::{Hint, Register};
use crate::codegen::storage::bindings::{Binding, Bindings};
use crate::scalarize::{ArrayName, PlainLoop, plain_loop};
use crate::typed::Statement;

/// Writes a whole loop with this body, and goes on after it.
pub(super) type WriteLoop<'f, 'a> = &'f dyn Fn(&BodyWriter<'_, 'a>, &'a [Statement], Hint);

/// What must hold of an array for the fast version.
struct Assumption<'a> {
    array: ArrayName,
    /// Its variable as that version sees it.
    binding: Binding<'a>,
    condition: Register<'a>,
}

impl<'a> BodyWriter<'_, 'a> {
    /// The plan for a DO construct that may be worth two versions.
    pub(super) fn plain_loop(&self, statement: &'a Statement) -> Option<PlainLoop<'a>> {
        let generator = self.generator;
        let ir = generator.ir;
        if generator.options.optimization < 3 || !ir.optimizing || is_strict(ir) {
            return None;
        }
        plain_loop(generator.program, statement)
    }

    /// `body` is that of the general version, which has any label that a branch from outside may go to.
    pub(super) fn in_versions(
        &self,
        plan: &PlainLoop<'a>,
        extremes: &[Extreme<'_, 'a>],
        body: &'a [Statement],
        write: WriteLoop<'_, 'a>,
    ) {
        let generator = self.generator;
        let ir = generator.ir;
        let arrays = plan.traversed.iter();
        let assumptions: Vec<_> = arrays
            .filter_map(|array| assume_unit_stride(generator, array))
            .collect();
        if assumptions.is_empty() && extremes.is_empty() {
            return write(self, body, Hint::None);
        }
        let mut applies = ir.flag(true);
        for assumption in &assumptions {
            applies = ir.and(applies, assumption.condition);
        }
        for extreme in extremes {
            applies = ir.and(applies, extreme.applies(ir));
        }
        let fast = ir.block("fast");
        let general = ir.block("general");
        let end = ir.block("versions.end");
        // A pointer that the loop never gets to use may be undefined.
        ir.branch(ir.freeze(applies), fast, general);

        ir.enter(fast);
        self.fast_version(assumptions, extremes, plan.body, write);
        ir.jump(end);

        ir.enter(general);
        write(self, body, Hint::Rare);
        ir.fall_into(end);
    }

    fn fast_version(
        &self,
        assumptions: Vec<Assumption<'a>>,
        extremes: &[Extreme<'_, 'a>],
        body: &'a [Statement],
        write: WriteLoop<'_, 'a>,
    ) {
        let arrays: Vec<_> = assumptions.iter().map(|it| it.array.variable).collect();
        let bindings = &Bindings::of_callee(self.generator.bindings, &arrays);
        for assumption in assumptions {
            bindings.bind(assumption.array.variable, assumption.binding);
            bindings.mark_contiguous(assumption.array);
        }
        let generator = &Generator {
            bindings,
            ..*self.generator
        };
        let writer = BodyWriter {
            generator,
            extremes,
            ..*self
        };
        write(&writer, body, Hint::None);
        for extreme in extremes {
            extreme.finish(generator);
        }
    }
}

/// `None` if there is nothing to gain, as for an allocatable or an explicit-shape array.
fn assume_unit_stride<'a>(
    generator: &Generator<'_, 'a>,
    array: &ArrayName,
) -> Option<Assumption<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let mut binding = generator.binding(array.variable);
    let mut reference = binding.reference.clone();
    for &(ty, index) in &array.components {
        reference = Reference::component(emitter, &reference.data(emitter), ty, index);
    }
    let condition = match reference {
        Reference::Data(place) if has_unknown_stride(emitter, &place) => {
            let assumed = with_unit_stride(emitter, &place);
            let has_stride = ir.equal(place.axes[0].stride, assumed.axes[0].stride);
            let has_unit = ir.equal(place.unit, assumed.unit);
            binding.reference = Reference::Data(assumed);
            ir.and(has_stride, has_unit)
        }
        Reference::Slot(slot) if !slot.contiguous && !slot.ty.is_aggregate() => {
            let place = slot.dereference(emitter);
            let has_unit = ir.equal(place.unit, place.element_size(emitter));
            ir.and(has_unit, place.is_contiguous(emitter))
        }
        Reference::Data(_) | Reference::Slot(_) => return None,
    };
    Some(Assumption {
        array: array.clone(),
        binding,
        condition,
    })
}
