//! SELECT TYPE.

use super::BodyWriter;
use super::scoping::selected_place;
use crate::codegen::data::reference::Reference;
use crate::codegen::debug::InnerScope;
use crate::typed::{ConstructId, Expression, Guard, Program, TypeTest};
use std::cmp::Reverse;

impl<'a> BodyWriter<'_, 'a> {
    pub(super) fn select_type(
        &self,
        id: ConstructId,
        selector: &'a Expression,
        guards: &'a [Guard],
    ) {
        let generator = self.generator;
        let emitter = generator.emitter;
        let ir = generator.ir;
        // The statement's scope holds the selector, so it lasts until `end`.
        let selected = selected_place(generator, selector);
        let dynamic = selected.dynamic_type(emitter);
        let end = ir.block("end.select");
        self.jumps.open_construct(emitter, id, end, end);
        for guard in closest_first(generator.program, guards) {
            let fits = match guard.test {
                TypeTest::TypeIs(ty) => dynamic.is(emitter, ty),
                TypeTest::ClassIs(ancestor) => dynamic.extends_type(emitter, ancestor),
                TypeTest::Default => ir.flag(true),
            };
            let body = ir.block("guard");
            let next = ir.block("other.guard");
            ir.branch(fits, body, next);
            ir.enter(body);
            let variable = &generator.program[guard.variable];
            let mut place = match guard.test {
                TypeTest::TypeIs(ty) => selected.known_to_be(emitter, ty),
                TypeTest::ClassIs(_) | TypeTest::Default => {
                    selected.seen_as(emitter, variable.declared.ty)
                }
            };
            place.name = variable.name;
            generator
                .bindings
                .bind(guard.variable, Reference::Data(place));
            let inner = InnerScope::Guard(guard.variable);
            emitter.scoped(|| self.statements_of_scope(inner, &guard.body));
            ir.jump(end);
            ir.enter(next);
        }
        ir.fall_into(end);
    }
}

/// The guards in an order in which the first that fits is the one to take: TYPE IS, then CLASS IS with
/// extensions before their ancestors, and then CLASS DEFAULT.
fn closest_first<'g>(program: &Program, guards: &'g [Guard]) -> Vec<&'g Guard> {
    let closeness = |guard: &&Guard| match guard.test {
        TypeTest::TypeIs(_) => usize::MAX,
        TypeTest::ClassIs(id) => program.lineage(id).count(),
        TypeTest::Default => 0,
    };
    let mut ordered = Vec::from_iter(guards);
    ordered.sort_by_key(|guard| Reverse(closeness(guard)));
    ordered
}
