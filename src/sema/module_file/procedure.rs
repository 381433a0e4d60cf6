//! The line of a procedure or an interface.
//!
//! `procedure area module (dummies area.radius) (result area.area) explicit pure`

use super::reader::{Need, Reader};
use super::sections;
use super::tree::{List, Tree, unexpected};
use super::variable::binding_label;
use super::writer::Writer;
use super::{Sound, require};
use crate::source::{Name, Span};
use crate::typed::{Expression, Owner, Procedure, ProcedureId, ProcedureKind, Role, VariableId};

pub(super) fn blank() -> Procedure {
    Procedure::new(Name::default(), Span::NOWHERE, ProcedureKind::External)
}

impl Writer<'_, '_> {
    pub fn procedure(&mut self, id: ProcedureId) -> List {
        // An internal procedure may serve as the interface of its host's dummy, and nothing has needed it yet.
        self.analysis.complete(id);
        let Procedure {
            name: _,
            span: _,
            kind,
            dummies,
            result,
            explicit_interface,
            pure,
            elemental,
            recursive,
            bind_c,
            binding_label,
            body: _,
        } = self.program()[id].clone();
        let is_abstract = self.analysis.tables.interfaces.is_abstract(id);
        let ancestor = self.analysis.tables.interfaces.ancestor_of(id);
        let kind = self.procedure_kind(&kind);
        let dummies = dummies.iter().map(|dummy| match dummy {
            Some(dummy) => self.variable_reference(*dummy),
            None => Tree::word("*"),
        });
        kind.with_values("dummies", dummies)
            .with_value("result", result.map(|it| self.variable_reference(it)))
            .with_flag("explicit", explicit_interface)
            .with_flag("abstract", is_abstract)
            .with_value("separate", ancestor.map(Tree::word))
            .with_flag("pure", pure)
            .with_flag("elemental", elemental)
            .with_flag("recursive", recursive)
            .with_flag("unlabelled", bind_c && binding_label.is_none())
            .with_value("binding", binding_label.map(Tree::word))
    }

    fn procedure_kind(&mut self, kind: &ProcedureKind) -> List {
        match kind {
            ProcedureKind::Module(module) => {
                List::new("module").with_all(self.owner(Owner::Module(*module)))
            }
            ProcedureKind::Internal { host } => {
                List::new("internal").with(self.procedure_reference(*host))
            }
            ProcedureKind::Entry { within } => {
                List::new("entry").with(self.procedure_reference(*within))
            }
            ProcedureKind::IntrinsicWrapper => List::new("intrinsic"),
            // No user can call the others through the module. At most they describe a dummy.
            ProcedureKind::External
            | ProcedureKind::MainProgram
            | ProcedureKind::BlockData
            | ProcedureKind::StatementFunction(_)
            | ProcedureKind::Library(_) => List::new("external"),
        }
    }
}

impl Reader<'_, '_> {
    pub fn add_blank_procedure(&mut self) -> ProcedureId {
        self.analysis.program.add_procedure(blank())
    }

    pub fn procedure(&mut self, id: ProcedureId, name: Name, fields: &mut List) -> Sound<()> {
        let kind = self.procedure_kind(fields)?;
        let mut dummies = Vec::new();
        for dummy in fields.take_values("dummies") {
            dummies.push(if dummy.is_word("*") {
                None
            } else {
                Some(self.variable_reference(dummy, Need::Identity)?)
            });
        }
        let result = match fields.take_value("result")? {
            Some(result) => Some(self.variable_reference(result, Need::Identity)?),
            None => None,
        };
        if fields.take_flag("abstract") {
            self.analysis.tables.interfaces.note_abstract(id);
        }
        if let Some(ancestor) = fields.take_value("separate")? {
            let is_of_module = matches!(kind, ProcedureKind::Module(_));
            require(is_of_module, "only a module procedure can be separate")?;
            let ancestor = sections::name(&ancestor.into_word()?)?;
            self.analysis.tables.interfaces.note_separate(id, ancestor);
        }
        let binding_label = binding_label(fields)?;
        self.analysis.program[id] = Procedure {
            name,
            span: self.span(),
            kind,
            dummies,
            result,
            explicit_interface: fields.take_flag("explicit"),
            pure: fields.take_flag("pure"),
            elemental: fields.take_flag("elemental"),
            recursive: fields.take_flag("recursive"),
            bind_c: fields.take_flag("unlabelled") || binding_label.is_some(),
            binding_label,
            body: None,
        };
        Ok(())
    }

    fn procedure_kind(&mut self, fields: &mut List) -> Sound<ProcedureKind> {
        Ok(match fields.take_word()?.as_str() {
            "module" => ProcedureKind::Module(match fields.take_value("module")? {
                Some(module) => sections::home_name(&module.into_word()?)?,
                None => self.home(),
            }),
            "internal" => ProcedureKind::Internal {
                host: self.procedure_reference(fields.take_first()?, Need::Declaration)?,
            },
            "entry" => ProcedureKind::Entry {
                within: self.procedure_reference(fields.take_first()?, Need::Declaration)?,
            },
            "intrinsic" => ProcedureKind::IntrinsicWrapper,
            "external" => ProcedureKind::External,
            other => return Err(unexpected(other)),
        })
    }

    /// Comes after all lines are read.
    pub fn check_procedure(&self, id: ProcedureId) -> Sound<()> {
        let program = self.program();
        let procedure = &program[id];
        let dummies = || procedure.dummies.iter().flatten();
        let has_roles = dummies().all(|&it| program[it].role == Role::Dummy)
            && procedure
                .result
                .is_none_or(|it| program[it].role == Role::Result);
        require(has_roles, "a dummy or the result has another role")?;
        let is_described = procedure.explicit_interface || procedure.dummies.is_empty();
        require(is_described, "an implicit interface has dummies")?;
        let has_alternate_return = procedure.dummies.contains(&None);
        let may_have_one = procedure.result.is_none() && !procedure.elemental;
        require(
            may_have_one || !has_alternate_return,
            "it cannot have an alternate return",
        )?;
        let is_plain_scalar = |&it: &VariableId| {
            let declared = &program[it].declared;
            declared.rank() == 0 && !declared.is_indirect() && declared.interface.is_none()
        };
        let may_be_elemental = dummies().chain(&procedure.result).all(is_plain_scalar);
        require(
            may_be_elemental || !procedure.elemental,
            "it cannot be elemental",
        )?;
        let holder = &program[program.holder(id)];
        let is_nested = matches!(holder.kind, ProcedureKind::Entry { .. });
        require(!is_nested, "an ENTRY stands in another")
    }

    /// A bound or a length may use what is static, and the variables of its own procedure. In an interface body within
    /// another procedure it may use that one's too, so only what the module itself declares is checked.
    pub fn check_specifications(&self, id: VariableId) -> Sound<()> {
        let program = self.program();
        let variable = &program[id];
        if self.is_in_nested_interface() {
            return Ok(());
        }
        let mut is_out_of_reach = |part: &Expression| {
            part.as_designator().is_some_and(|designator| {
                let used = &program[designator.variable];
                matches!(used.owner, Owner::Procedure(_))
                    && used.owner != variable.owner
                    && matches!(used.role, Role::Dummy | Role::Result | Role::Local)
            })
        };
        let mut is_sound = true;
        variable
            .declared
            .for_each_specification(&mut |value| is_sound &= !value.contains(&mut is_out_of_reach));
        require(
            is_sound,
            "a bound or length uses a variable of another procedure",
        )
    }
}
