//! The tables that hold every symbol of a compilation, and the ids that index them.

use super::definition::ImportedBody;
use super::{DerivedType, Expression, Owner, Procedure, ProcedureKind, SharedStorage, Variable};
use crate::source::Name;
use crate::value::{DerivedId, TargetId, Type};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub variables: Vec<Variable>,
    pub procedures: Vec<Procedure>,
    pub derived_types: Vec<DerivedType>,
    pub shared_storage: Vec<SharedStorage>,
    /// What pointers are initialized to: a designator with constant subscripts, or a procedure.
    pub initial_targets: Vec<Expression>,
    /// The modules that this compilation defines. Any other module lives in another object file.
    pub defined_modules: Vec<Name>,
    pub imports: Vec<Import>,
    /// The statements that module files give for `--fold-functions`. They get no code.
    pub imported_bodies: FxHashMap<ProcedureId, ImportedBody>,
}

/// What a USE statement gives. Only a debugger needs it, as every name in the tree is resolved.
#[derive(Clone, Copy, Debug)]
pub struct Import {
    pub user: Owner,
    pub what: Imported,
}

#[derive(Clone, Copy, Debug)]
pub enum Imported {
    /// All of a module.
    Module(Name),
    /// A variable or named constant in an ONLY list or a rename, with its local name.
    Variable(Name, VariableId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ProcedureId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SharedId(pub u32);

macro_rules! table {
    ($field:ident, $id:ident, $item:ty, $add:ident) => {
        impl Index<$id> for Program {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0 as usize]
            }
        }

        impl Program {
            pub fn $add(&mut self, item: $item) -> $id {
                self.$field.push(item);
                $id(self.$field.len() as u32 - 1)
            }
        }
    };
}

table!(variables, VariableId, Variable, add_variable);
table!(procedures, ProcedureId, Procedure, add_procedure);
table!(derived_types, DerivedId, DerivedType, add_derived_type);
table!(shared_storage, SharedId, SharedStorage, add_shared_storage);
table!(initial_targets, TargetId, Expression, add_initial_target);

impl Program {
    /// The procedure whose body this one runs: itself, unless it is an ENTRY.
    pub fn holder(&self, id: ProcedureId) -> ProcedureId {
        if let ProcedureKind::Entry { within } = self[id].kind {
            within
        } else {
            id
        }
    }

    /// Whether an entity declared with type `wanted` may be associated with data of type `given`: a
    /// dummy with its argument, a pointer with its target, or an allocatable with its source.
    ///
    /// Type and kind must agree, and lengths are the caller's to compare. The order of the two
    /// matters only to a polymorphic entity, which also accepts extensions of its type.
    pub fn is_type_compatible(&self, wanted: Type, given: Type) -> bool {
        match (wanted, given.derived_id()) {
            (Type::Unlimited | Type::Assumed, _) => !matches!(given, Type::Procedure | Type::Boz),
            (Type::Class(ancestor), Some(id)) => self.extends(id, ancestor),
            _ => wanted == given.declared(),
        }
    }

    /// A type as messages and listings spell it, such as `REAL(8)` or `TYPE(cell)`.
    pub fn type_name(&self, ty: Type) -> String {
        match ty {
            Type::Integer(kind) => format!("INTEGER({kind})"),
            Type::Real(kind) => format!("REAL({kind})"),
            Type::Complex(kind) => format!("COMPLEX({kind})"),
            Type::Logical(kind) => format!("LOGICAL({kind})"),
            Type::CHARACTER => "CHARACTER".to_owned(),
            Type::Character(kind) => format!("CHARACTER(kind={kind})"),
            Type::Derived(id) => format!("TYPE({})", self[id].name),
            Type::Class(id) => format!("CLASS({})", self[id].name),
            Type::Unlimited => "CLASS(*)".to_owned(),
            Type::Assumed => "TYPE(*)".to_owned(),
            Type::Boz => "a BOZ literal".to_owned(),
            Type::Procedure => "a procedure".to_owned(),
            Type::Error => "an unknown type".to_owned(),
        }
    }
}
