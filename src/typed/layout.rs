//! Sizes and offsets in memory, which TRANSFER, EQUIVALENCE and code generation must agree on.

use super::{Component, Declared, Program};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

pub const ADDRESS_SIZE: u64 = 8;

/// Bytes in an array descriptor: five words, and three for each dimension.
pub fn descriptor_size(rank: usize) -> u64 {
    ADDRESS_SIZE * (5 + 3 * rank as u64)
}

impl Program {
    /// Bytes in one value, or in one character. A polymorphic value may be larger than its declared type.
    pub fn size_of(&self, ty: Type) -> u64 {
        match ty {
            Type::Derived(id) | Type::Class(id) => self[id].size,
            _ => ty.size().unwrap_or(ADDRESS_SIZE),
        }
    }

    pub fn alignment_of(&self, ty: Type) -> u64 {
        match ty {
            Type::Derived(id) | Type::Class(id) => self[id].alignment.max(1),
            Type::Complex(kind) => self.size_of(Type::Real(kind)),
            _ => self.size_of(ty),
        }
    }

    /// Bytes in one element of this type. `length` counts the characters of a CHARACTER, and is
    /// ignored for any other type. A size too large to count is `u64::MAX`.
    pub fn element_bytes(&self, ty: Type, length: u64) -> u64 {
        ty.element_bytes(length).unwrap_or_else(|| self.size_of(ty))
    }

    /// [`Self::element_bytes`] where the length may be unknown. A CHARACTER then has no known size,
    /// and what is polymorphic never has.
    pub fn known_element_bytes(&self, ty: Type, length: Option<u64>) -> Option<u64> {
        if ty.is_character() && length.is_none() || ty.is_polymorphic() {
            return None;
        }
        Some(self.element_bytes(ty, length.unwrap_or(0)))
    }

    /// Bytes in one element of a variable or component, if its length is constant.
    pub fn element_size(&self, declared: &Declared) -> Option<u64> {
        self.known_element_bytes(declared.ty, declared.constant_length())
    }

    /// Bytes that a variable or component takes, if that is a constant of at most 63 bits.
    ///
    /// A pointer or allocatable takes a descriptor if it is an array and an address if not, followed
    /// by its length if that is deferred, or by a word that tells its type if it is polymorphic.
    pub fn storage_size(&self, declared: &Declared) -> Option<u64> {
        if declared.is_indirect() {
            let extra = if declared.has_deferred_size() {
                ADDRESS_SIZE
            } else {
                0
            };
            return Some(declared.slot_size() + extra);
        }
        let count = declared.shape().size()?;
        let size = self.element_size(declared)?.checked_mul(count)?;
        i64::try_from(size).is_ok().then_some(size)
    }

    pub fn storage_alignment(&self, declared: &Declared) -> u64 {
        if declared.is_indirect() {
            ADDRESS_SIZE
        } else {
            self.alignment_of(declared.ty)
        }
    }

    /// Places the components in order, each at its natural alignment, as C would.
    pub fn lay_out(&mut self, id: DerivedId) {
        let mut size = 0_u64;
        let mut alignment = 1;
        for index in 0..self[id].components.len() {
            let declared = &self[id].components[index].declared;
            let own_alignment = self.storage_alignment(declared);
            let offset = size.next_multiple_of(own_alignment);
            let own_size = self.storage_size(declared).unwrap_or(0);
            // A type that is too large is reported elsewhere. Here it must only not overflow.
            size = offset.saturating_add(own_size).min(i64::MAX as u64);
            alignment = alignment.max(own_alignment);
            self[id].components[index].offset = offset;
        }
        self[id].size = size.next_multiple_of(alignment);
        self[id].alignment = alignment;
    }

    /// Whether a value of this type owns memory, through an allocatable component at any depth. A
    /// polymorphic value may.
    pub fn owns_memory(&self, ty: Type) -> bool {
        ty.is_polymorphic() || self.has_component(ty, &|component| component.declared.allocatable)
    }

    pub fn has_default_initialization(&self, ty: Type) -> bool {
        self.has_component(ty, &|component| component.default.is_some())
    }

    /// Looks at every component that lies within a value, so not behind pointers or allocatables.
    pub fn has_component(&self, ty: Type, wanted: &dyn Fn(&Component) -> bool) -> bool {
        let Some(id) = ty.derived_id() else {
            return false;
        };
        let mut seen = FxHashSet::default();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            for component in &self[id].components {
                if wanted(component) {
                    return true;
                }
                if let Type::Derived(inner) = component.declared.ty
                    && !component.declared.is_indirect()
                    && seen.insert(inner)
                {
                    pending.push(inner);
                }
            }
        }
        false
    }
}

impl Declared {
    /// Bytes in the address or descriptor of a pointer or allocatable. A deferred length or a dynamic
    /// type comes next.
    pub fn slot_size(&self) -> u64 {
        match self.rank() {
            0 => ADDRESS_SIZE,
            rank => descriptor_size(rank),
        }
    }
}
