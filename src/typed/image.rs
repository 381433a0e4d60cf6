//! A constant as bytes in memory, and back. The folder's TRANSFER and the initial values of globals
//! both come from here, so they cannot disagree. Padding is never written.

use super::{Declared, Program};
use crate::value::{Constant, DerivedId, Scalar, TargetId, Type, element_count};

/// Receives the bytes of constants. It starts as zeros, which is also what a null pointer is.
pub trait Memory {
    fn store_bytes(&mut self, offset: u64, bytes: &[u8]);

    /// Stores a pointer to a target, whose address only the linker knows.
    fn store_pointer(&mut self, offset: u64, pointer: &Declared, target: TargetId);

    /// Stores `count` equal elements of `size` bytes. `store` writes one at the offset that it is given.
    fn store_copies(&mut self, offset: u64, size: u64, count: u64, store: &dyn Fn(&mut Self, u64));
}

impl Program {
    /// Stores the value of a variable or component, which may be a pointer.
    pub fn store_declared(
        &self,
        memory: &mut impl Memory,
        offset: u64,
        declared: &Declared,
        value: &Constant,
    ) {
        match value.uniform() {
            Some(Scalar::Target(target)) => memory.store_pointer(offset, declared, target),
            _ => self.store_elements(memory, offset, value, value.size()),
        }
    }

    /// Stores the first `count` elements of a constant.
    pub fn store_elements<M: Memory>(
        &self,
        memory: &mut M,
        offset: u64,
        value: &Constant,
        count: u64,
    ) {
        let size = self.element_bytes(value.ty(), value.length());
        if let Some(bytes) = value.packed() {
            return memory.store_bytes(offset, &bytes[..(size * count) as usize]);
        }
        match (value.ty(), value.uniform()) {
            (_, Some(Scalar::Null | Scalar::Target(_))) => {}
            (Type::Derived(id), Some(element)) => {
                memory.store_copies(offset, size, count, &|memory, offset| {
                    self.store_structure(memory, offset, id, &element);
                });
            }
            (Type::Derived(id), None) => {
                for index in 0..count {
                    self.store_structure(memory, offset + index * size, id, &value.element(index));
                }
            }
            (ty, Some(element)) if count > 0 => {
                let bytes = Constant::scalar(ty, element).to_bytes();
                memory.store_copies(offset, size, count, &|memory, offset| {
                    memory.store_bytes(offset, &bytes);
                });
            }
            _ => {}
        }
    }

    fn store_structure(
        &self,
        memory: &mut impl Memory,
        offset: u64,
        id: DerivedId,
        structure: &Scalar,
    ) {
        let Scalar::Structure(values) = structure else {
            return;
        };
        for (component, value) in self[id].components.iter().zip(values.iter()) {
            self.store_declared(
                memory,
                offset + component.offset,
                &component.declared,
                value,
            );
        }
    }

    /// The constant that these bytes hold. Gives `None` if it would have a pointer that is not null.
    pub fn load_constant(
        &self,
        ty: Type,
        length: u64,
        shape: &[u64],
        bytes: &[u8],
    ) -> Option<Constant> {
        let Type::Derived(id) = ty else {
            return Some(Constant::from_bytes(ty, length, shape, bytes));
        };
        let size = self[id].size;
        let structure = |index: u64| self.load_structure(id, bytes.get((index * size) as usize..)?);
        if size == 0 {
            return Some(Constant::scalar(ty, structure(0)?).broadcast(shape));
        }
        let elements: Option<Vec<_>> = (0..element_count(shape)).map(structure).collect();
        Some(Constant::array(ty, 0, shape, elements?))
    }

    fn load_structure(&self, id: DerivedId, bytes: &[u8]) -> Option<Scalar> {
        let components = self[id].components.iter().map(|component| {
            let declared = &component.declared;
            let bytes = bytes.get(component.offset as usize..)?;
            if declared.is_indirect() {
                let is_null = *bytes.first_chunk()? == [0; 8];
                return is_null.then(|| Constant::scalar(declared.ty, Scalar::Null));
            }
            let length = declared.constant_length().unwrap_or(0);
            self.load_constant(declared.ty, length, &declared.shape().constant()?, bytes)
        });
        components.collect::<Option<_>>().map(Scalar::Structure)
    }
}
