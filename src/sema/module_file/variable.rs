//! The line of a variable, a named constant, a dummy or a result.
//!
//! `variable area.radius dummy (owner area) (type real 4) (intent in)`

use super::catalog::Entity;
use super::reader::{Need, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::source::{Name, Span};
use crate::typed::{
    ASSUMED_RANK, Bounds, Declared, Intent, Length, Owner, Role, SharedId, Variable, VariableId,
};
use crate::value::Type;

pub(super) fn blank() -> Variable {
    let declared = Declared::scalar(Type::Error);
    let owner = Owner::Module(Name::default());
    Variable::new(Name::default(), Span::NOWHERE, declared, owner, Role::Index)
}

impl Writer<'_, '_> {
    pub fn variable(&mut self, id: VariableId) -> List {
        let Variable {
            name: _,
            span: _,
            declared,
            owner,
            role,
            intent,
            optional,
            by_value,
            target,
            volatile,
            asynchronous,
            protected,
            saved,
            binding_label,
            shared,
            // The module's object file holds the first value, and no user needs to know it.
            initial: _,
        } = self.program()[id].clone();
        let (role, value) = match role {
            Role::Local => ("local", None),
            Role::Dummy => ("dummy", None),
            Role::Result => ("result", None),
            Role::Constant(value) => ("constant", Some(self.constant(&value))),
            Role::Index => ("index", None),
            Role::Associate => ("associate", None),
        };
        let intent = intent.map(|intent| match intent {
            Intent::In => "in",
            Intent::Out => "out",
            Intent::InOut => "inout",
        });
        let shared = shared.map(|(storage, offset)| {
            let storage = self.reference(Entity::Storage(storage));
            List::new("shared").with(storage).with(Tree::word(offset))
        });
        List::new(role)
            .with_all(self.owner(owner))
            .with_all(self.declared(&declared))
            .with_value("intent", intent.map(Tree::word))
            .with_flag("optional", optional)
            .with_flag("by-value", by_value)
            .with_flag("target", target)
            .with_flag("volatile", volatile)
            .with_flag("asynchronous", asynchronous)
            .with_flag("protected", protected)
            .with_flag("saved", saved)
            .with_value("binding", binding_label.map(Tree::word))
            .with_all(shared)
            .with_value("value", value)
    }
}

impl Reader<'_, '_> {
    pub fn add_blank_variable(&mut self) -> VariableId {
        self.analysis.add_variable(blank())
    }

    pub fn variable(&mut self, id: VariableId, name: Name, fields: &mut List) -> Sound<()> {
        let role = match fields.take_word()?.as_str() {
            "local" => Role::Local,
            "dummy" => Role::Dummy,
            "result" => Role::Result,
            "constant" => Role::Constant(self.constant(fields.take_values("value").into_only()?)?),
            "index" => Role::Index,
            "associate" if self.is_for_bodies() => Role::Associate,
            other => return Err(unexpected(other)),
        };
        let variable = Variable {
            name,
            span: self.span(),
            declared: match role {
                Role::Associate => self.attributes(fields)?,
                _ => self.declared(fields)?,
            },
            owner: self.owner(fields)?,
            role,
            intent: fields.take_value("intent")?.map(intent).transpose()?,
            optional: fields.take_flag("optional"),
            by_value: fields.take_flag("by-value"),
            target: fields.take_flag("target"),
            volatile: fields.take_flag("volatile"),
            asynchronous: fields.take_flag("asynchronous"),
            protected: fields.take_flag("protected"),
            saved: fields.take_flag("saved"),
            binding_label: binding_label(fields)?,
            shared: fields
                .take_field("shared")
                .map(|it| self.shared(it))
                .transpose()?,
            initial: Vec::new(),
        };
        require(
            self.suits_role(&variable),
            "the declaration does not suit the role",
        )?;
        self.analysis.program[id] = variable;
        Ok(())
    }

    fn shared(&mut self, mut field: List) -> Sound<(SharedId, u64)> {
        match self.reference(field.take_first()?, Need::Identity)? {
            Entity::Storage(id) => Ok((id, field.into_only()?.into_number()?)),
            _ => damaged("something else stands for shared storage"),
        }
    }

    fn suits_role(&self, variable: &Variable) -> bool {
        let declared = &variable.declared;
        let in_module = matches!(variable.owner, Owner::Module(_));
        let has_assumed_bounds =
            matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank)
                || declared.is_assumed_size();
        let only_dummies_may = has_assumed_bounds
            || variable.optional
            || variable.by_value
            || variable.intent.is_some()
            || declared.ty.is_polymorphic() && !declared.is_indirect()
            || declared.ty == Type::Procedure && !declared.pointer;
        let is_static = in_module || variable.saved || variable.shared.is_some();
        match &variable.role {
            Role::Dummy if variable.by_value && declared.is_indirect() => false,
            Role::Dummy => !is_static,
            Role::Associate => !is_static && declared.rank() <= ASSUMED_RANK,
            _ if only_dummies_may => false,
            Role::Result => !is_static,
            Role::Local if is_static => self.has_constant_size(declared),
            Role::Local => !matches!(declared.length, Length::Assumed),
            _ if declared.is_indirect() || variable.shared.is_some() => false,
            Role::Constant(value) => self.is_value_of(declared, value),
            Role::Index => matches!(declared.ty, Type::Integer(_)) && declared.rank() == 0,
        }
    }

    /// Comes after all lines are read.
    pub fn finish_variable(&mut self, id: VariableId) -> Sound<()> {
        self.check_specifications(id)?;
        let Some((storage, _)) = self.program()[id].shared else {
            return Ok(());
        };
        let storage = &self.program()[storage];
        let is_common = storage.common.is_some();
        require(
            storage.members.contains(&id),
            "its storage does not list it",
        )?;
        self.analysis.details_mut(id).common = is_common;
        Ok(())
    }
}

fn intent(tree: Tree) -> Sound<Intent> {
    match tree.into_word()?.as_str() {
        "in" => Ok(Intent::In),
        "out" => Ok(Intent::Out),
        "inout" => Ok(Intent::InOut),
        other => Err(unexpected(other)),
    }
}

/// Takes the field `binding`, which holds an identifier of C.
pub(super) fn binding_label(fields: &mut List) -> Sound<Option<String>> {
    let Some(tree) = fields.take_value("binding")? else {
        return Ok(None);
    };
    let label = tree.into_word()?;
    super::sections::name(&label.to_ascii_lowercase())?;
    Ok(Some(label))
}
