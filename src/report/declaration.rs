//! Declarations written out again from the typed tree, with each kind and constant bound as a number.

use super::Report;
use crate::source::Name;
use crate::typed::{
    Bounds, Component, Declared, Dimension, Expression, Intent, Length, ProcedureId, ProcedureKind,
    Role, Variable,
};
use crate::value::{DerivedId, Type};

impl Report<'_> {
    /// As in `REAL(8), INTENT(IN) :: a(n)`.
    pub(super) fn variable_declaration(self, variable: &Variable) -> String {
        let intent = variable.intent.map(|intent| match intent {
            Intent::In => "INTENT(IN)",
            Intent::Out => "INTENT(OUT)",
            Intent::InOut => "INTENT(INOUT)",
        });
        let flags = [
            (matches!(variable.role, Role::Constant(_)), "PARAMETER"),
            (variable.optional, "OPTIONAL"),
            (variable.by_value, "VALUE"),
            (variable.target, "TARGET"),
            (variable.volatile, "VOLATILE"),
            (variable.protected, "PROTECTED"),
        ];
        let attributes = intent.into_iter().chain(those_set(flags));
        self.entity_declaration(variable.name, &variable.declared, attributes)
    }

    pub(super) fn component_declaration(self, component: &Component) -> String {
        let attributes = those_set([(component.private, "PRIVATE")]);
        let text = self.entity_declaration(component.name, &component.declared, attributes);
        match &component.default {
            Some(value) if !component.declared.is_indirect() => {
                format!("{text} = {}", self.brief(value))
            }
            _ => text,
        }
    }

    /// The first statement of a procedure, and then the declaration of each dummy and of the result.
    pub(super) fn interface_lines(self, id: ProcedureId) -> Vec<String> {
        let procedure = &self.program[id];
        let mut lines = vec![self.heading(id)];
        for &own in procedure.dummies.iter().flatten().chain(&procedure.result) {
            let declaration = self.variable_declaration(&self.program[own]);
            lines.push(format!("  {declaration}"));
        }
        lines
    }

    /// As in `PURE FUNCTION area(r) RESULT(a)`.
    pub(super) fn heading(self, id: ProcedureId) -> String {
        let procedure = &self.program[id];
        let name = procedure.name;
        let keyword = match procedure.kind {
            ProcedureKind::MainProgram => return format!("PROGRAM {name}"),
            ProcedureKind::BlockData => return format!("BLOCK DATA {name}"),
            _ if !procedure.explicit_interface => return format!("EXTERNAL {name}"),
            _ if procedure.result.is_some() => "FUNCTION",
            _ => "SUBROUTINE",
        };
        let prefix = match (procedure.elemental, procedure.pure) {
            (true, true) => "ELEMENTAL ",
            (true, false) => "IMPURE ELEMENTAL ",
            (false, true) => "PURE ",
            (false, false) => "",
        };
        let dummies = procedure.dummies.iter();
        let dummies: Vec<_> = dummies
            .map(|dummy| dummy.map_or("*", |id| self.program[id].name.as_str()))
            .collect();
        let mut text = format!("{prefix}{keyword} {name}({})", dummies.join(", "));
        if let Some(result) = procedure.result.map(|id| self.program[id].name)
            && result != name
        {
            text += &format!(" RESULT({result})");
        }
        text
    }

    /// The TYPE statement, and then the type's own components.
    pub(super) fn type_lines(self, id: DerivedId) -> Vec<String> {
        let definition = &self.program[id];
        let parent = definition.extension.parent;
        let mut first = "TYPE".to_owned();
        if definition.extension.is_abstract {
            first += ", ABSTRACT";
        }
        if let Some(parent) = parent {
            first += &format!(", EXTENDS({})", self.program[parent].name);
        }
        let mut lines = vec![format!("{first} :: {}", definition.name)];
        let inherited = usize::from(parent.is_some());
        for component in definition.components.iter().skip(inherited) {
            lines.push(format!("  {}", self.component_declaration(component)));
        }
        lines
    }

    fn entity_declaration(
        self,
        name: Name,
        declared: &Declared,
        attributes: impl Iterator<Item = &'static str>,
    ) -> String {
        let storage = [
            (declared.pointer, "POINTER"),
            (declared.allocatable, "ALLOCATABLE"),
        ];
        let mut text = self.type_spec(declared);
        for attribute in those_set(storage).chain(attributes) {
            text += &format!(", {attribute}");
        }
        format!("{text} :: {name}{}", self.array_spec(&declared.bounds))
    }

    fn type_spec(self, declared: &Declared) -> String {
        let length = match &declared.length {
            Length::None => String::new(),
            Length::Explicit(length) => self.specification(length),
            Length::Assumed => "*".to_owned(),
            Length::Deferred => ":".to_owned(),
        };
        match declared.ty {
            Type::CHARACTER => format!("CHARACTER(len={length})"),
            Type::Character(kind) => format!("CHARACTER(len={length}, kind={kind})"),
            Type::Procedure => {
                let interface = declared.interface.map(|id| &self.program[id]);
                let explicit = interface.filter(|interface| interface.explicit_interface);
                format!("PROCEDURE({})", explicit.map_or("", |it| it.name.as_str()))
            }
            ty => self.program.type_name(ty),
        }
    }

    fn array_spec(self, bounds: &Bounds) -> String {
        let dimensions = match bounds {
            Bounds::Scalar => return String::new(),
            Bounds::AssumedRank => vec!["..".to_owned()],
            Bounds::Deferred(rank) => vec![":".to_owned(); *rank],
            Bounds::Assumed(lower) => {
                let dimension = |lower| self.lower_bound(lower).unwrap_or_default() + ":";
                lower.iter().map(dimension).collect()
            }
            Bounds::Explicit(dimensions) => {
                dimensions.iter().map(|it| self.dimension(it)).collect()
            }
        };
        format!("({})", dimensions.join(", "))
    }

    fn dimension(self, dimension: &Dimension) -> String {
        let upper = match &dimension.upper {
            Some(upper) => self.specification(upper),
            None => "*".to_owned(),
        };
        match self.lower_bound(&dimension.lower) {
            Some(lower) => format!("{lower}:{upper}"),
            None => upper,
        }
    }

    /// `None` for 1, which goes without saying.
    fn lower_bound(self, lower: &Expression) -> Option<String> {
        (lower.as_integer() != Some(1)).then(|| self.specification(lower))
    }

    fn specification(self, value: &Expression) -> String {
        match (value.as_integer(), self.source(value.span)) {
            (Some(number), _) => number.to_string(),
            // It comes from a module file.
            (None, text) if text.is_empty() => "…".to_owned(),
            (None, text) => text,
        }
    }
}

fn those_set<const COUNT: usize>(
    flags: [(bool, &'static str); COUNT],
) -> impl Iterator<Item = &'static str> {
    let flags = flags.into_iter();
    flags.filter_map(|(is_set, keyword)| is_set.then_some(keyword))
}
