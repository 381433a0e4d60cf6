//! What a program has of the IEEE modules: their types, and the procedures that care about flags and modes.

use super::{
    Callee, DerivedType, ExpressionKind, Imported, Node, Owner, ProcedureId, ProcedureKind,
    Program, StatementKind,
};
use crate::intrinsic::{IeeeModule, IeeeType, Intrinsic};
use crate::source::Span;
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

impl Program {
    /// `None` until the type's module has been used.
    pub fn ieee_type(&self, wanted: IeeeType) -> Option<Type> {
        let is_wanted = |definition| as_ieee_type(definition) == Some(wanted);
        let index = self.derived_types.iter().position(is_wanted)?;
        Some(Type::Derived(DerivedId(index as u32)))
    }

    pub fn as_ieee_type(&self, ty: Type) -> Option<IeeeType> {
        match ty {
            Type::Derived(id) => as_ieee_type(&self[id]),
            _ => None,
        }
    }
}

/// A program may have a module of its own with the same names, but that has a place in a source.
fn as_ieee_type(definition: &DerivedType) -> Option<IeeeType> {
    if definition.span != Span::NOWHERE {
        return None;
    }
    IeeeType::ALL.into_iter().find(|ty| {
        definition.name == ty.name() && ieee_module(definition.owner) == Some(ty.module())
    })
}

pub fn ieee_module(owner: Owner) -> Option<IeeeModule> {
    match owner {
        Owner::Module(name) => IeeeModule::named(&name),
        Owner::Procedure(_) => None,
    }
}

/// Which procedures must take care of the floating-point environment: the flags and the modes.
///
/// Strict code is slower, so a procedure that only asks `ieee_is_nan` is not made strict.
#[derive(Default)]
pub struct EnvironmentUsers {
    /// They call a subroutine that reads or changes it.
    accessors: FxHashSet<ProcedureId>,
    /// Each of their operations happens where it is written, and rounds by the mode of that moment.
    strict: FxHashSet<ProcedureId>,
}

impl EnvironmentUsers {
    pub fn of(program: &Program) -> Self {
        let mut users = Self::default();
        if !program
            .derived_types
            .iter()
            .any(|ty| as_ieee_type(ty).is_some())
        {
            return users;
        }
        let uses = ieee_uses(program);
        let mut pending = Vec::new();
        for id in (0..program.procedures.len() as u32).map(ProcedureId) {
            if calls_ieee_subroutine(program, id) {
                users.accessors.insert(id);
            }
            // IEEE_ARITHMETIC has other uses, but the other two modules are only about the environment.
            let asks_for_care =
                modules_in_reach(program, &uses, id).any(|module| module != IeeeModule::Arithmetic);
            if asks_for_care || users.accessors.contains(&id) {
                pending.push(id);
            }
        }
        while let Some(caller) = pending.pop() {
            if !users.strict.insert(caller) {
                continue;
            }
            for callee in named_procedures(program, caller) {
                let is_internal = matches!(program[callee].kind, ProcedureKind::Internal { .. });
                if is_internal || modules_in_reach(program, &uses, callee).next().is_some() {
                    pending.push(callee);
                }
            }
        }
        users
    }

    pub fn accesses(&self, procedure: ProcedureId) -> bool {
        self.accessors.contains(&procedure)
    }

    pub fn is_strict(&self, procedure: ProcedureId) -> bool {
        self.strict.contains(&procedure)
    }
}

/// Each scope that takes all of an IEEE module or one of its constants, with that module.
fn ieee_uses(program: &Program) -> Vec<(Owner, IeeeModule)> {
    let mut uses = Vec::new();
    for import in &program.imports {
        let module = match import.what {
            Imported::Module(name) => IeeeModule::named(&name),
            Imported::Variable(_, id) => ieee_module(program[id].owner),
        };
        uses.extend(module.map(|module| (import.user, module)));
    }
    uses
}

/// The IEEE modules that a procedure uses, itself or through a host.
fn modules_in_reach(
    program: &Program,
    uses: &[(Owner, IeeeModule)],
    id: ProcedureId,
) -> impl Iterator<Item = IeeeModule> {
    let mut scopes = vec![Owner::Procedure(id)];
    let mut outermost = id;
    if let ProcedureKind::Internal { host } = program[id].kind {
        scopes.push(Owner::Procedure(host));
        outermost = host;
    }
    if let ProcedureKind::Module(module) = program[outermost].kind {
        scopes.push(Owner::Module(module));
    }
    let in_reach = uses.iter().filter(move |(user, _)| scopes.contains(user));
    in_reach.map(|&(_, module)| module)
}

fn calls_ieee_subroutine(program: &Program, id: ProcedureId) -> bool {
    let mut is_found = false;
    for_each_node(program, id, &mut |node| {
        if let Node::Statement(statement) = node {
            is_found |= matches!(
                statement.kind,
                StatementKind::IntrinsicCall(Intrinsic::Ieee(_), _)
            );
        }
    });
    is_found
}

/// The procedures of this compilation that a procedure calls or passes by name.
fn named_procedures(program: &Program, id: ProcedureId) -> Vec<ProcedureId> {
    let mut named = Vec::new();
    for_each_node(program, id, &mut |node| {
        let callee = match node {
            Node::Call(call) => &call.callee,
            Node::Statement(_) | Node::Variable(_) => return,
            Node::Expression(expression) => match &expression.kind {
                ExpressionKind::Call(call) => &call.callee,
                ExpressionKind::Procedure(passed) => return named.push(*passed),
                _ => return,
            },
        };
        if let Callee::Direct(called) = callee {
            named.push(*called);
        }
    });
    let definitions = named.into_iter().flat_map(|id| definition_of(program, id));
    definitions.collect()
}

/// A reference to an external procedure has an id of its own, apart from the definition's.
fn definition_of(program: &Program, id: ProcedureId) -> Option<ProcedureId> {
    let holder = program.holder(id);
    if program[holder].body.is_some() {
        return Some(holder);
    }
    let index = program.procedures.iter().position(|other| {
        matches!(other.kind, ProcedureKind::External)
            && other.body.is_some()
            && other.name == program[id].name
    })?;
    Some(ProcedureId(index as u32))
}

/// Visits every statement and expression of a procedure's body, at any depth.
fn for_each_node<'a>(program: &'a Program, id: ProcedureId, visit: &mut dyn FnMut(Node<'a>)) {
    let Some(body) = &program[id].body else {
        return;
    };
    let mut pending: Vec<Node> = body.statements.iter().map(Node::Statement).collect();
    while let Some(node) = pending.pop() {
        visit(node);
        match node {
            Node::Statement(statement) => statement.for_each_part(&mut |part| pending.push(part)),
            Node::Expression(expression) => {
                expression.for_each_operand(&mut |operand| pending.push(Node::Expression(operand)));
            }
            Node::Variable(_) | Node::Call(_) => {}
        }
    }
}
