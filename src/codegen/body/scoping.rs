//! BLOCK and ASSOCIATE, the constructs that bind names of their own.

use super::BodyWriter;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::debug::InnerScope;
use crate::codegen::generator::Generator;
use crate::codegen::storage::locals::enter_local;
use crate::typed::{ConstructId, Expression, ExpressionKind, Role, Statement, VariableId};

impl<'a> BodyWriter<'_, 'a> {
    pub(super) fn block_construct(
        &self,
        id: ConstructId,
        variables: &[VariableId],
        body: &'a [Statement],
    ) {
        let generator = self.generator;
        self.scoped_construct(id, "end.block", body, || {
            for &variable in variables {
                if generator.program[variable].role == Role::Local {
                    enter_local(generator, variable);
                }
            }
        });
    }

    pub(super) fn associate_construct(
        &self,
        id: ConstructId,
        names: &'a [(VariableId, Expression)],
        body: &'a [Statement],
    ) {
        let generator = self.generator;

        self.scoped_construct(id, "end.associate", body, || {
            for (variable, selector) in names {
                let mut place = selected_place(generator, selector);
                place.name = generator.program[*variable].name;
                generator.bindings.bind(*variable, Reference::Data(place));
            }
        });
    }

    /// Writes a body whose variables `bind` binds, and releases them however control leaves it.
    fn scoped_construct(
        &self,
        id: ConstructId,
        end_name: &str,
        body: &'a [Statement],
        bind: impl FnOnce(),
    ) {
        let emitter = self.generator.emitter;
        let end = emitter.ir.block(end_name);
        self.jumps.open_construct(emitter, id, end, end);
        emitter.scoped(|| {
            bind();
            self.statements_of_scope(InnerScope::Construct(id), body);
        });
        emitter.ir.fall_into(end);
    }

    /// Writes the body of a construct whose variables the current scope holds, and shows those to the debugger.
    pub(super) fn statements_of_scope(&self, inner: InnerScope, body: &'a [Statement]) {
        let mut generator = *self.generator;
        if let Some((scope, variables)) = generator.debug.and_then(|debug| debug.inside(inner)) {
            generator.debug = Some(scope);
            for &variable in variables {
                generator.show_variable(variable);
            }
        }
        let generator = &generator;
        let writer = BodyWriter { generator, ..*self };
        self.jumps
            .enclosing(generator.emitter, body, || writer.statements(body));
    }
}

/// A variable itself, or a value that does not change with the variables that it came from. After
/// `associate (x => (s))`, assigning to the string `s` leaves `x` as it is.
pub(super) fn selected_place<'a>(
    generator: &Generator<'_, 'a>,
    selector: &'a Expression,
) -> Place<'a> {
    let place = generator.stored(selector);
    let may_share_memory = selector.rank() == 0
        && selector.value().is_none()
        && !matches!(
            selector.kind,
            ExpressionKind::Designator(_) | ExpressionKind::Call(_)
        );
    if may_share_memory || place.has_vector_subscript() {
        generator.materialize(&place.into())
    } else {
        place
    }
}
