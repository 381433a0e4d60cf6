//! What object orientation adds to the line of a derived type.
//!
//! ```text
//! (parent shapes:shape) (finals close) (bindings (area area_of_circle (pass 0)) (draw drawer deferred))
//! (generics (operator + (slots 0 2) private)) (passing (3 0))
//! ```
//!
//! The inherited bindings are listed too, since their positions are the slots that generated code uses.

use super::exports::{generic_name, read_generic_name};
use super::reader::{Need, Reader};
use super::sections;
use super::tree::{List, Tree};
use super::writer::Writer;
use super::{Sound, require};
use crate::typed::{
    Binding, Extension, GenericBinding, PassingComponent, Procedure, ProcedureId, ProcedureKind,
};
use crate::value::{DerivedId, Type};

impl Writer<'_, '_> {
    pub fn extension(&mut self, extension: &Extension) -> List {
        let Extension {
            parent,
            is_abstract,
            finals,
            bindings,
            generics,
            passing_components,
        } = extension;
        List::default()
            .with_value("parent", parent.map(|it| self.type_reference(it)))
            .with_flag("abstract", *is_abstract)
            .with_values(
                "finals",
                finals.iter().map(|&it| self.procedure_reference(it)),
            )
            .with_values("bindings", bindings.iter().map(|it| self.binding(it)))
            .with_values("generics", generics.iter().map(generic_binding))
            .with_values("passing", passing_components.iter().map(passing_component))
    }

    fn binding(&mut self, binding: &Binding) -> Tree {
        let Binding {
            name,
            procedure,
            is_deferred,
            passed,
            is_overridable,
            is_private,
        } = binding;
        List::new(name)
            .with(self.procedure_reference(*procedure))
            .with_value("pass", passed.map(Tree::word))
            .with_flag("deferred", *is_deferred)
            .with_flag("non-overridable", !is_overridable)
            .with_flag("private", *is_private)
            .into()
    }
}

fn passing_component(passing: &PassingComponent) -> Tree {
    List::default()
        .with(Tree::word(passing.component))
        .with(Tree::word(passing.dummy))
        .into()
}

fn read_passing_component(tree: Tree) -> Sound<PassingComponent> {
    let mut fields = tree.into_list()?;
    let passing = PassingComponent {
        component: fields.take_first()?.into_number()?,
        dummy: fields.take_first()?.into_number()?,
    };
    fields.finish()?;
    Ok(passing)
}

fn generic_binding(generic: &GenericBinding) -> Tree {
    let GenericBinding {
        name,
        slots,
        is_private,
    } = generic;
    generic_name(*name)
        .with_values("slots", slots.iter().map(Tree::word))
        .with_flag("private", *is_private)
        .into()
}

fn read_generic_binding(tree: Tree) -> Sound<GenericBinding> {
    let mut fields = tree.into_list()?;
    let head = fields.take_word()?;
    let generic = GenericBinding {
        name: read_generic_name(&head, &mut fields)?,
        slots: fields.take_each("slots", Tree::into_number)?,
        is_private: fields.take_flag("private"),
    };
    fields.finish()?;
    Ok(generic)
}

impl Reader<'_, '_> {
    pub fn extension(&mut self, fields: &mut List) -> Sound<Extension> {
        let parent = match fields.take_value("parent")? {
            Some(parent) => Some(self.type_reference(parent, Need::Declaration)?),
            None => None,
        };
        Ok(Extension {
            parent,
            is_abstract: fields.take_flag("abstract"),
            finals: fields
                .take_each("finals", |it| self.procedure_reference(it, Need::Identity))?,
            bindings: fields.take_each("bindings", |it| self.binding(it))?,
            generics: fields.take_each("generics", read_generic_binding)?,
            passing_components: fields.take_each("passing", read_passing_component)?,
        })
    }

    fn binding(&mut self, tree: Tree) -> Sound<Binding> {
        let mut fields = tree.into_list()?;
        let binding = Binding {
            name: sections::name(&fields.take_word()?)?,
            procedure: self.procedure_reference(fields.take_first()?, Need::Identity)?,
            is_deferred: fields.take_flag("deferred"),
            passed: fields
                .take_value("pass")?
                .map(Tree::into_number)
                .transpose()?,
            is_overridable: !fields.take_flag("non-overridable"),
            is_private: fields.take_flag("private"),
        };
        fields.finish()?;
        Ok(binding)
    }

    /// Comes after all lines are read.
    pub fn check_extension(&self, id: DerivedId) -> Sound<()> {
        let extension = &self.program()[id].extension;
        if let Some(parent) = extension.parent {
            require(
                self.follows_parent(id, parent),
                "the type does not follow its parent",
            )?;
        }
        for binding in &extension.bindings {
            let may_be_deferred = extension.is_abstract || !binding.is_deferred;
            let is_sound = may_be_deferred && self.suits_binding(id, binding);
            require(is_sound, "a procedure does not suit its binding")?;
        }
        for generic in &extension.generics {
            for &slot in &generic.slots {
                let binding = extension.bindings.get(slot);
                let is_sound =
                    binding.is_some_and(|it| self.suits_generic(generic.name, it.procedure));
                require(is_sound, "a specific does not suit its generic")?;
            }
        }
        let mut finals = extension.finals.iter();
        require(
            finals.all(|&it| self.can_finalize(id, it)),
            "a subroutine cannot be final",
        )
    }

    /// The parent is the first component, and each of its bindings keeps its slot and its arguments.
    fn follows_parent(&self, id: DerivedId, parent: DerivedId) -> bool {
        let program = self.program();
        let holds_parent = program[id].components.first().is_some_and(|first| {
            let declared = &first.declared;
            declared.ty == Type::Derived(parent) && declared.rank() == 0 && !declared.is_indirect()
        });
        let outline = |binding: &Binding| {
            let Procedure {
                dummies, result, ..
            } = &program[binding.procedure];
            (
                binding.name,
                binding.passed,
                dummies.len(),
                result.is_some(),
            )
        };
        let inherited = &program[parent].extension.bindings;
        let own = program[id].extension.bindings.iter().take(inherited.len());
        holds_parent && own.map(outline).eq(inherited.iter().map(outline))
    }

    fn suits_binding(&self, id: DerivedId, binding: &Binding) -> bool {
        let program = self.program();
        let procedure = &program[binding.procedure];
        let takes_object = |position: usize| match procedure.dummies.get(position) {
            Some(&Some(dummy)) => {
                program.is_type_compatible(program[dummy].declared.ty, Type::Derived(id))
            }
            _ => false,
        };
        procedure.explicit_interface
            && (binding.is_deferred || self.has_symbol(binding.procedure))
            && binding.passed.is_none_or(takes_object)
    }

    fn can_finalize(&self, id: DerivedId, subroutine: ProcedureId) -> bool {
        let program = self.program();
        let procedure = &program[subroutine];
        let [Some(dummy)] = procedure.dummies[..] else {
            return false;
        };
        let declared = &program[dummy].declared;
        procedure.result.is_none()
            && self.has_symbol(subroutine)
            && declared.ty == Type::Derived(id)
            && !declared.is_indirect()
    }

    /// Whether the linker can find a procedure from another object file.
    pub fn has_symbol(&self, id: ProcedureId) -> bool {
        let program = self.program();
        let kind = &program[program.holder(id)].kind;
        matches!(kind, ProcedureKind::Module(_) | ProcedureKind::External)
    }
}
