//! Type extension: parents, type-bound procedures and final subroutines.

use super::{DerivedType, ProcedureId, Program};
use crate::source::Name;
use crate::syntax::ast::GenericName;
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

/// What object orientation adds to a derived type.
#[derive(Clone, Debug, Default)]
pub struct Extension {
    /// It is also the type of component 0, which has its name. An inherited component is a component of that.
    pub parent: Option<DerivedId>,
    pub is_abstract: bool,
    /// Its own final subroutines, without those of its parent.
    pub finals: Vec<ProcedureId>,
    /// The position of a binding is its *slot*. Those of the parent come first, overridden or not, so that a
    /// slot means the same in every extension.
    pub bindings: Vec<Binding>,
    /// Those of the parent too.
    pub generics: Vec<GenericBinding>,
    /// Its own procedure components that lack NOPASS.
    pub passing_components: Vec<PassingComponent>,
}

/// A procedure component that is passed the object that it is taken from.
#[derive(Clone, Copy, Debug)]
pub struct PassingComponent {
    pub component: usize,
    /// The position of the passed-object dummy.
    pub dummy: usize,
}

/// A specific type-bound procedure.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    /// Only an interface, if the binding is deferred.
    pub procedure: ProcedureId,
    pub is_deferred: bool,
    /// The position of the passed-object dummy. `None` for NOPASS.
    pub passed: Option<usize>,
    pub is_overridable: bool,
    pub is_private: bool,
}

#[derive(Clone, Debug)]
pub struct GenericBinding {
    pub name: GenericName,
    pub slots: Vec<usize>,
    pub is_private: bool,
}

impl DerivedType {
    pub fn is_extensible(&self) -> bool {
        !self.sequence && !self.bind_c
    }

    /// The position of the dummy in which a procedure component receives its object.
    pub fn passed_dummy(&self, component: usize) -> Option<usize> {
        let found = self
            .extension
            .passing_components
            .iter()
            .find(|own| own.component == component);
        found.map(|own| own.dummy)
    }

    /// The slots of the specific bindings that a generic name stands for.
    pub fn generic_slots(&self, name: GenericName) -> impl Iterator<Item = usize> {
        let generics = self.extension.generics.iter();
        let named = generics.filter(move |generic| generic.name == name);
        named.flat_map(|generic| generic.slots.iter().copied())
    }

    /// The slots of its type-bound ASSIGNMENT(=).
    pub fn assignment_slots(&self) -> impl Iterator<Item = usize> {
        self.generic_slots(GenericName::Assignment)
    }
}

impl Program {
    /// A type, its parent, that one's parent and so on.
    pub fn lineage(&self, id: DerivedId) -> impl Iterator<Item = DerivedId> {
        std::iter::successors(Some(id), |&id| self[id].extension.parent)
    }

    /// Whether a type is `ancestor` or an extension of it.
    pub fn extends(&self, id: DerivedId, ancestor: DerivedId) -> bool {
        self.lineage(id).any(|id| id == ancestor)
    }

    /// Whether the end of an object of this type may call a final subroutine, for the object itself or for any
    /// part that it owns.
    pub fn may_finalize(&self, ty: Type) -> bool {
        self.may_own(ty, &|owned| !owned.extension.finals.is_empty())
    }

    /// Whether intrinsic assignment to an object of this type may call the type-bound ASSIGNMENT(=) of a component.
    pub fn may_assign_by_binding(&self, ty: Type) -> bool {
        let Type::Derived(id) = ty else {
            return ty.is_polymorphic();
        };
        let mut owned = self[id]
            .components
            .iter()
            .filter(|component| !component.declared.pointer);
        owned.any(|component| {
            self.may_own(component.declared.ty, &|owned| {
                owned.assignment_slots().next().is_some()
            })
        })
    }

    /// Whether this type is `wanted`, or has such a component at any depth other than behind a pointer. What
    /// is polymorphic may be anything.
    fn may_own(&self, ty: Type, wanted: &dyn Fn(&DerivedType) -> bool) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            match ty {
                Type::Class(_) | Type::Unlimited => return true,
                Type::Derived(id) if wanted(&self[id]) => return true,
                Type::Derived(id) if seen.insert(id) => {
                    let components = self[id]
                        .components
                        .iter()
                        .map(|component| &component.declared);
                    let owned = components.filter(|declared| !declared.pointer);
                    pending.extend(owned.map(|declared| declared.ty));
                }
                _ => {}
            }
        }
        false
    }
}
