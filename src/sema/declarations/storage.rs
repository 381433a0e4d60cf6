//! Storage association: COMMON and EQUIVALENCE statements, and what may stand in them.

use super::data_objects::require_constants;
use super::layout::{Byte, SharedLayout};
use super::location::Locator;
use crate::diagnostic::codes::declarations::STORAGE_ASSOCIATION;
use crate::sema::analysis::Analysis;
use crate::sema::context::{Context, Usage};
use crate::sema::queries::operands_of;
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::sema::survey::{base_name, equivalence_sets};
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, Identifier, SpecificationKind};
use crate::typed::{Declared, Expression, Part, Subscript, Variable, VariableId};
use crate::value::Type;

impl Analysis<'_> {
    pub(super) fn associate_storage(&mut self, specifications: &[ast::Specification]) {
        let mut layout = SharedLayout::default();
        for specification in specifications {
            match &specification.kind {
                SpecificationKind::Common(blocks) => {
                    for (name, entities) in blocks {
                        self.common_block(&mut layout, *name, entities);
                    }
                }
                SpecificationKind::Attribute {
                    attribute: ast::Attribute::Bind(binding),
                    common_blocks,
                    ..
                } => {
                    for block in common_blocks {
                        if let Some(label) = self.binding_label(binding, block.name) {
                            layout.set_binding_label(block.name, label);
                        }
                    }
                }
                _ => {}
            }
        }
        for set in equivalence_sets(specifications) {
            self.equivalence(&mut layout, set);
        }
        let owner = self.here().owner();
        layout.commit(self.program, &self.options, &self.reporter, owner);
    }

    fn common_block(
        &mut self,
        layout: &mut SharedLayout,
        name: Option<Identifier>,
        entities: &[ast::Entity],
    ) {
        let block = layout.common_block(name.map_or(Name::from(""), |name| name.name));
        for entity in entities {
            if let Some(id) = self.storable(entity.name) {
                layout.append(self.program, block, id);
            }
        }
    }

    /// The variable of this name, if it is sound and may share storage.
    fn storable(&mut self, name: Identifier) -> Option<VariableId> {
        let Symbol::Variable(id) = self.lookup(name)? else {
            return None;
        };
        require_storable(self.view(), id, name)?;
        Some(id)
    }

    fn equivalence(&mut self, layout: &mut SharedLayout, set: &[ast::Expression]) {
        let objects: Vec<_> = set
            .iter()
            .filter_map(|object| Some((self.equivalence_object(object)?, object.span)))
            .collect();
        for pair in objects.windows(2) {
            let (one, _) = pair[0];
            let (other, span) = pair[1];
            check_equivalent(
                self.context(),
                &self.program[one.0],
                &self.program[other.0],
                span,
            );
            if let Err(fault) = layout.join(one, other, span) {
                let message = format!("this EQUIVALENCE {fault}");
                self.reporter.error(
                    &STORAGE_ASSOCIATION,
                    span,
                    message,
                    "give each variable one place in memory",
                );
            }
        }
    }

    /// The byte at which an object starts.
    fn equivalence_object(&mut self, written: &ast::Expression) -> Option<Byte> {
        let id = self.storable(base_name(written)?)?;
        self.details_mut(id).may_be_function = false;
        let object = self.expressions().used_for(Usage::Location).object(written);
        self.define_callees(&object);
        Some((id, equivalence_offset(self.view(), &object)?))
    }
}

fn require_storable(view: Viewpoint, id: VariableId, name: Identifier) -> Option<()> {
    let Viewpoint {
        program, reporter, ..
    } = view;
    let Identifier { name, span } = name;
    let Declared { ty, pointer, .. } = program[id].declared;
    if ty == Type::Error || view.details(id).scope != view.scope {
        return None;
    }
    if ty.is_polymorphic() {
        let message = format!("`{name}` is polymorphic, so it cannot share storage");
        return reporter.refuse(
            &STORAGE_ASSOCIATION,
            span,
            message,
            "put it in a module instead",
        );
    }
    if !pointer && program.owns_memory(ty) {
        let message = format!("`{name}` has an allocatable component, so it cannot share storage");
        return reporter.refuse(
            &STORAGE_ASSOCIATION,
            span,
            message,
            "put it in a module instead",
        );
    }
    if let Type::Derived(derived) = ty
        && !program[derived].sequence
        && !program[derived].bind_c
    {
        let message = format!("`{name}` shares storage, so its type must be SEQUENCE or BIND(C)");
        reporter.tolerate(problem(
            &STORAGE_ASSOCIATION,
            span,
            message,
            "add SEQUENCE to the type",
        ));
    }
    if view.details(id).common && !pointer && program.has_default_initialization(ty) {
        let message = format!("`{name}` has default initialization, so it cannot be in COMMON");
        return reporter.refuse(
            &STORAGE_ASSOCIATION,
            span,
            message,
            "put it in a module instead",
        );
    }
    Some(())
}

fn equivalence_offset(view: Viewpoint, object: &Expression) -> Option<u64> {
    let is_allowed = |part: &Part| match part {
        Part::Subscripts(subscripts) => subscripts
            .iter()
            .all(|subscript| matches!(subscript, Subscript::Element(_))),
        Part::Substring { .. } => true,
        _ => false,
    };
    // F2018 C8107.
    if !object.as_designator()?.parts.iter().all(is_allowed) {
        let message = "EQUIVALENCE takes a variable, an element or a substring";
        return view.reporter.refuse(
            &STORAGE_ASSOCIATION,
            object.span,
            message,
            "name the first element instead",
        );
    }
    // F2018 C8109.
    require_constants(
        view,
        "a subscript in EQUIVALENCE",
        &operands_of(object),
        &[],
    )?;
    let location = Locator::new(view.context(), &[]).locate(object)?;
    if location.length == Some(0) && object.whole(view.program).is_none() {
        // F2018 C8116.
        view.reporter
            .extension(object.span, "an empty substring in EQUIVALENCE");
    } else if view
        .program
        .has_component(object.ty, &|component| component.declared.pointer)
    {
        // F2018 C8106.
        view.reporter.extension(
            object.span,
            "EQUIVALENCE of a structure with a pointer component",
        );
    }
    Some(location.first_offset())
}

/// The standard lets default numeric types share storage, or text, and any other type only with itself (F2018 C8110 to C8113).
fn check_equivalent(context: Context, one: &Variable, other: &Variable, span: Span) {
    let program = context.program;
    let defaults = context.options.default_kinds;
    let types = [one.declared.ty, other.declared.ty];
    let consist_of = |wanted: &dyn Fn(Type) -> bool| {
        let is_other = |ty| !matches!(ty, Type::Derived(_)) && !wanted(ty);
        let has_other =
            |ty| program.has_component(ty, &|component| is_other(component.declared.ty));
        !types.into_iter().any(|ty| is_other(ty) || has_other(ty))
    };
    let has_numeric_units =
        |ty: Type| defaults.includes(ty) && !ty.is_character() || ty == Type::Real(defaults.double);
    if one.protected != other.protected {
        // F2018 C8114.
        let message = "this EQUIVALENCE joins a PROTECTED variable with one that is not";
        context.reporter.error(
            &STORAGE_ASSOCIATION,
            span,
            message,
            "protect both, or neither",
        );
    } else if types[0] != types[1]
        && !consist_of(&has_numeric_units)
        && !consist_of(&Type::is_character)
    {
        let [one, other] = types.map(|ty| program.type_name(ty));
        context
            .reporter
            .extension(span, &format!("EQUIVALENCE of {one} with {other}"));
    }
}
