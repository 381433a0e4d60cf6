//! A module for each named constant, and for each type and variable that those mention.
//!
//! USE statements give each name in a declaration the meaning that it had in its own scope, so no text is renamed.

use super::spelling::Speller;
use crate::fold::source_text;
use crate::sema::{Analyzer, Meaning, WrittenDeclaration, is_intrinsic_module};
use crate::source::Name;
use crate::typed::{
    Bounds, Component, Declared, Expression, ExpressionKind, Owner, Program, Role, VariableId,
};
use crate::value::{Constant, DerivedId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// A larger value is not spelled out for a constant whose definition is not at hand.
const MOST_ELEMENTS_GIVEN: u64 = 100_000;

/// A module's number is greater than that of each module that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub(super) usize);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Module {
    /// The one name that it declares.
    pub name: Name,
    pub uses: Vec<ModuleId>,
    pub statements: Vec<String>,
}

/// A named constant to compare.
#[derive(Clone, Copy)]
pub struct Subject {
    pub constant: VariableId,
    /// `None` if no other compiler could evaluate it, as when it calls a function.
    pub module: Option<ModuleId>,
}

pub struct Modules<'a> {
    analyzer: &'a Analyzer,
    pub(super) program: &'a Program,
    pub(super) list: Vec<Module>,
    /// Many procedures declare the same `one` and `zero`, which then share a module.
    by_text: FxHashMap<Module, ModuleId>,
    /// `None` while the module is being made.
    by_meaning: FxHashMap<Meaning, Option<ModuleId>>,
    /// Constants that only a function run at compile time gives.
    computed: FxHashSet<VariableId>,
}

impl<'a> Modules<'a> {
    pub fn new(analyzer: &'a Analyzer) -> Self {
        let computed = analyzer
            .records
            .iter()
            .filter(|it| calls_function(&it.expression));
        Self {
            analyzer,
            program: &analyzer.program,
            list: Vec::new(),
            by_text: FxHashMap::default(),
            by_meaning: FxHashMap::default(),
            computed: computed.filter_map(|record| record.initializes).collect(),
        }
    }

    /// `None` unless it is a named constant with a value.
    pub fn subject(&mut self, constant: VariableId) -> Option<Subject> {
        let Role::Constant(value) = &self.program[constant].role else {
            return None;
        };
        let is_comparable = self.definition(constant).is_some() && !self.is_opaque(value.ty());
        let module = is_comparable.then(|| self.module(Meaning::Variable(constant)));
        Some(Subject {
            constant,
            module: module.flatten(),
        })
    }

    /// Whether a type is an intrinsic module's, whose components each compiler chooses for itself.
    pub(super) fn is_opaque(&self, ty: Type) -> bool {
        ty.derived_id()
            .is_some_and(|id| intrinsic_module(self.program[id].owner).is_some())
    }

    /// Those of the modules that cannot be compiled without the `missing` ones, and those themselves.
    pub fn resting_on(&self, missing: impl Fn(ModuleId) -> bool) -> FxHashSet<ModuleId> {
        let mut found = FxHashSet::default();
        for (number, module) in self.list.iter().enumerate() {
            if missing(ModuleId(number)) || module.uses.iter().any(|used| found.contains(used)) {
                found.insert(ModuleId(number));
            }
        }
        found
    }

    fn definition(&self, constant: VariableId) -> Option<&'a WrittenDeclaration> {
        let written = self
            .analyzer
            .written()
            .declaration(self.program[constant].span);
        written.filter(|_| !self.computed.contains(&constant))
    }

    fn module(&mut self, meaning: Meaning) -> Option<ModuleId> {
        if let Some(known) = self.by_meaning.get(&meaning) {
            return *known;
        }
        self.by_meaning.insert(meaning, None);
        let module = match meaning {
            Meaning::Variable(id) => self.data_module(id)?,
            Meaning::Type(id) => self.type_module(id),
            Meaning::Intrinsic(_) | Meaning::Procedure => return None,
        };
        let id = *self.by_text.entry(module).or_insert_with_key(|module| {
            self.list.push(module.clone());
            ModuleId(self.list.len() - 1)
        });
        self.by_meaning.insert(meaning, Some(id));
        Some(id)
    }

    /// Adds the USE statement that makes `local` stand for this.
    fn import(&mut self, into: &mut Module, local: Name, meaning: Meaning) {
        let (own, library) = match meaning {
            Meaning::Variable(id) => (
                self.program[id].name,
                intrinsic_module(self.program[id].owner),
            ),
            Meaning::Type(id) => (
                self.program[id].name,
                intrinsic_module(self.program[id].owner),
            ),
            Meaning::Intrinsic(_) if local == "ieee_selected_real_kind" => {
                (local, module_of_procedure(local))
            }
            Meaning::Intrinsic(own) => (own, module_of_procedure(own)),
            Meaning::Procedure => return,
        };
        let source = if let Some(library) = library {
            library.to_string()
        } else if let Some(id) = self.module(meaning) {
            into.uses.push(id);
            id.name()
        } else {
            return;
        };
        let statement = format!("use {source}, only: {local} => {own}");
        if !into.statements.contains(&statement) {
            into.statements.insert(0, statement);
        }
    }

    /// Imports the type of the entities that are declared with the text that this gives.
    fn type_text(&mut self, into: &mut Module, ty: Type, length: Option<u64>) -> String {
        match (ty, ty.derived_id()) {
            (_, Some(id)) => {
                let name = self.program[id].name;
                self.import(into, name, Meaning::Type(id));
                format!("type({name})")
            }
            (Type::Character(kind), _) => format!("character({}, {kind})", length.unwrap_or(1)),
            _ if ty.kind().is_some() => self.program.type_name(ty),
            _ => "integer".to_owned(),
        }
    }

    /// Declares an entity by what analysis found. A bound or a length that is not constant becomes 1.
    fn resolved(
        &mut self,
        into: &mut Module,
        name: Name,
        declared: &Declared,
        attributes: &str,
    ) -> String {
        let ty = self.type_text(into, declared.ty, declared.constant_length());
        let bound =
            |bound: Option<&Expression>| bound.and_then(Expression::as_integer).unwrap_or(1);
        let bounds: Vec<_> = match &declared.bounds {
            Bounds::Explicit(dimensions) => dimensions
                .iter()
                .map(|it| format!("{}:{}", bound(Some(&it.lower)), bound(it.upper.as_ref())))
                .collect(),
            Bounds::AssumedRank => Vec::new(),
            _ => vec!["1".to_owned(); declared.rank()],
        };
        format!("{ty}{attributes} :: {name}{}", parenthesized(&bounds))
    }

    /// Declares an entity as the source does.
    fn as_written(
        &mut self,
        into: &mut Module,
        (name, declared): (Name, &Declared),
        written: &WrittenDeclaration,
        attributes: &str,
    ) -> String {
        let mut speller = Speller::default();
        let ty = match &written.type_spec {
            Some(type_spec) => speller.type_spec(type_spec),
            None => self.type_text(into, declared.ty, declared.constant_length()),
        };
        let mut text = format!(
            "{ty}{attributes} :: {name}{}",
            speller.dimensions(&written.dimensions)
        );
        if let Some(length) = &written.length {
            text += &format!("*({})", speller.length(length));
        }
        if let Some(value) = &written.value {
            text += &format!(" = {}", speller.expression(value));
        }
        for local in speller.names {
            if let Some(meaning) = self.analyzer.meaning(local, written) {
                self.import(into, local, meaning);
            }
        }
        text
    }

    fn data_module(&mut self, id: VariableId) -> Option<Module> {
        let variable = &self.program[id];
        let name = variable.name;
        let declared = &variable.declared;
        let mut module = Module {
            name,
            ..Module::default()
        };
        let statement = match (&variable.role, self.definition(id)) {
            (Role::Constant(_), Some(written)) => {
                self.as_written(&mut module, (name, declared), written, ", parameter")
            }
            (Role::Constant(value), None) => {
                let value = self.given_value(&mut module, value)?;
                self.resolved(&mut module, name, declared, ", parameter") + " = " + &value
            }
            // A variable is there for `kind(x)`, for an implied-do, or for a pointer to point at.
            _ => self.resolved(&mut module, name, declared, ", save, target"),
        };
        module.statements.push(statement);
        Some(module)
    }

    /// fexprc's own value, for a constant from a module file or from a function.
    fn given_value(&mut self, into: &mut Module, value: &Constant) -> Option<String> {
        if value.size() > MOST_ELEMENTS_GIVEN && !value.is_uniform() {
            return None;
        }
        let mut types = vec![value.ty()];
        while let Some(ty) = types.pop() {
            if let Type::Derived(id) = ty {
                self.type_text(into, ty, None);
                let components = self.program[id].components.iter().map(|it| &it.declared);
                types.extend(components.filter(|it| !it.is_indirect()).map(|it| it.ty));
            }
        }
        Some(source_text(self.program, value))
    }

    /// Every component is public, and there are no type-bound procedures.
    fn type_module(&mut self, id: DerivedId) -> Module {
        let definition = &self.program[id];
        let name = definition.name;
        let mut module = Module {
            name,
            ..Module::default()
        };
        let mut components = &definition.components[..];
        let mut lines = vec![format!("type :: {name}")];
        if let (Some(parent), [inherited, own @ ..]) = (definition.extension.parent, components) {
            self.import(&mut module, inherited.name, Meaning::Type(parent));
            lines[0] = format!("type, extends({}) :: {name}", inherited.name);
            components = own;
        }
        for component in components {
            lines.push(self.component(&mut module, id, component));
        }
        lines.push("end type".to_owned());
        module.statements.extend(lines);
        module
    }

    fn component(&mut self, into: &mut Module, owner: DerivedId, component: &Component) -> String {
        let name = component.name;
        let declared = &component.declared;
        if declared.is_indirect() {
            return self.indirect_component(into, owner, component);
        }
        if let Some(written) = self.analyzer.written().declaration(component.span) {
            return self.as_written(into, (name, declared), written, "");
        }
        let text = self.resolved(into, name, declared, "");
        let default = component
            .default
            .as_ref()
            .and_then(|it| self.given_value(into, it));
        default.map_or(text.clone(), |value| format!("{text} = {value}"))
    }

    fn indirect_component(
        &mut self,
        into: &mut Module,
        owner: DerivedId,
        component: &Component,
    ) -> String {
        let name = component.name;
        let declared = &component.declared;
        let being_made = |id| self.by_meaning.get(&Meaning::Type(id)) == Some(&None);
        let ty = match declared.ty {
            Type::Procedure => return format!("procedure(), pointer, nopass :: {name} => null()"),
            Type::Unlimited => "class(*)".to_owned(),
            // Modules cannot use each other. Any pointer serves as well, since it is not compared.
            Type::Derived(id) | Type::Class(id) if id != owner && being_made(id) => {
                "integer".to_owned()
            }
            Type::Class(_) => self
                .type_text(into, declared.ty, None)
                .replacen("type", "class", 1),
            ty => self.type_text(into, ty, declared.constant_length()),
        };
        let bounds = parenthesized(&vec![":".to_owned(); declared.rank()]);
        if declared.pointer {
            format!("{ty}, pointer :: {name}{bounds} => null()")
        } else {
            format!("{ty}, allocatable :: {name}{bounds}")
        }
    }
}

impl ModuleId {
    pub(super) fn name(self) -> String {
        format!("fexprc_module_{}", self.0)
    }
}

/// Nothing for an empty list.
pub(super) fn parenthesized(list: &[String]) -> String {
    if list.is_empty() {
        return String::new();
    }
    format!("({})", list.join(", "))
}

fn intrinsic_module(owner: Owner) -> Option<Name> {
    match owner {
        Owner::Module(module) if is_intrinsic_module(module) => Some(module),
        _ => None,
    }
}

/// The intrinsic module that a procedure of this name is in, if any.
fn module_of_procedure(name: Name) -> Option<Name> {
    match name.split_once('_')?.0 {
        "c" => Some("iso_c_binding".into()),
        "compiler" => Some("iso_fortran_env".into()),
        "ieee" => Some("ieee_arithmetic".into()),
        _ => None,
    }
}

fn calls_function(expression: &Expression) -> bool {
    let expression = expression.unfolded();
    let mut found = matches!(expression.kind, ExpressionKind::Call(_));
    expression.for_each_operand(&mut |operand| found = found || calls_function(operand));
    found
}
