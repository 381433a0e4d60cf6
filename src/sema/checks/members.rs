//! Finds the components and bindings of a derived type by name, inherited ones included.

use crate::diagnostic::codes::expressions::COMPONENT;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::syntax::ast::{GenericName, Identifier};
use crate::typed::{Component, Extension, GenericBinding, Program};
use crate::value::DerivedId;

/// The way to a component: each type on it, with a position in that type. All steps but the last go to a parent.
pub type ComponentPath = Vec<(DerivedId, usize)>;

/// The component of the youngest type that has one of this name.
pub fn find_component(program: &Program, id: DerivedId, name: Name) -> Option<ComponentPath> {
    let mut path = ComponentPath::new();
    for own in program.lineage(id) {
        let position = program[own]
            .components
            .iter()
            .position(|component| component.name == name);
        path.push((own, position.unwrap_or(0)));
        if position.is_some() {
            return Some(path);
        }
    }
    None
}

pub fn find_accessible_component(
    view: Viewpoint,
    id: DerivedId,
    name: Name,
) -> Option<ComponentPath> {
    find_component(view.program, id, name).filter(|path| may_follow(view, path))
}

/// An inherited component is accessible even if the parent component that leads to it is not.
fn may_follow(view: Viewpoint, path: &ComponentPath) -> bool {
    let (own, position) = path[path.len() - 1];
    view.may_use_component(own, position)
}

/// The ways to all components but the parents, inherited ones first. A structure constructor takes them in this order.
pub fn component_order(program: &Program, id: DerivedId) -> Vec<ComponentPath> {
    let mut paths = Vec::new();
    let parent = program[id].extension.parent;
    if let Some(parent) = parent {
        paths = component_order(program, parent);
        for path in &mut paths {
            path.insert(0, (id, 0));
        }
    }
    let own = usize::from(parent.is_some())..program[id].components.len();
    paths.extend(own.map(|position| vec![(id, position)]));
    paths
}

pub fn component_at<'p>(program: &'p Program, path: &ComponentPath) -> &'p Component {
    let (id, position) = path[path.len() - 1];
    &program[id].components[position]
}

/// Reports a component that is missing or private.
pub fn require_component(
    view: Viewpoint,
    id: DerivedId,
    name: Identifier,
) -> Option<ComponentPath> {
    let program = view.program;
    if let Some(path) = find_component(program, id, name.name) {
        return require_accessible(view, path, name.span);
    }
    let Identifier { name, span } = name;
    let definition = &program[id];
    let type_name = definition.name;
    let has_binding = definition
        .extension
        .bindings
        .iter()
        .any(|own| own.name == name)
        || definition
            .extension
            .generics
            .iter()
            .any(|own| own.name == GenericName::Name(name));
    let diagnostic = if names_binding(view, id, name) {
        let message =
            format!("`{name}` is a type-bound procedure of `{type_name}`, and no component");
        problem(
            &COMPONENT,
            span,
            message,
            "call it, with its arguments in parentheses",
        )
    } else if has_binding {
        let message = format!("the binding `{name}` of `{type_name}` is PRIVATE");
        problem(&COMPONENT, span, message, "use the module's procedures")
    } else {
        let names: Vec<_> = component_order(program, id)
            .iter()
            .map(|path| format!("`{}`", component_at(program, path).name))
            .collect();
        let message = format!("`{type_name}` has no component `{name}`");
        problem(
            &COMPONENT,
            span,
            message,
            &format!("its components are: {}", names.join(", ")),
        )
    };
    view.reporter
        .report_declared(diagnostic, type_name, definition.span);
    None
}

pub fn require_accessible(
    view: Viewpoint,
    path: ComponentPath,
    span: Span,
) -> Option<ComponentPath> {
    if may_follow(view, &path) {
        return Some(path);
    }
    let definition = &view.program[path[0].0];
    let name = component_at(view.program, &path).name;
    let message = format!("the component `{name}` of `{}` is PRIVATE", definition.name);
    let diagnostic = problem(&COMPONENT, span, message, "use the module's procedures");
    view.reporter
        .report_declared(diagnostic, definition.name, definition.span);
    None
}

/// Whether this scope is in the module of the oldest ancestor that `has` something, and so may use that if it is PRIVATE.
fn is_in_home_of(view: Viewpoint, id: DerivedId, has: impl Fn(&Extension) -> bool) -> bool {
    let program = view.program;
    let oldest = program
        .lineage(id)
        .take_while(|&own| has(&program[own].extension))
        .last();
    view.may_use_private_parts(oldest.unwrap_or(id))
}

/// The slot of a specific binding. A PRIVATE one of another module is not found, and so cannot be overridden either.
pub fn find_binding(view: Viewpoint, id: DerivedId, name: Name) -> Option<usize> {
    let bindings = &view.program[id].extension.bindings;
    (0..bindings.len()).rfind(|&slot| {
        bindings[slot].name == name
            && (!bindings[slot].is_private
                || is_in_home_of(view, id, |own| slot < own.bindings.len()))
    })
}

pub fn find_generic<'v>(
    view: Viewpoint<'v>,
    id: DerivedId,
    name: GenericName,
) -> Option<&'v GenericBinding> {
    let has_it = |extension: &Extension| extension.generics.iter().any(|own| own.name == name);
    let generics = &view.program[id].extension.generics;
    generics
        .iter()
        .rfind(|own| own.name == name && (!own.is_private || is_in_home_of(view, id, has_it)))
}

pub fn names_binding(view: Viewpoint, id: DerivedId, name: Name) -> bool {
    find_binding(view, id, name).is_some()
        || find_generic(view, id, GenericName::Name(name)).is_some()
}
