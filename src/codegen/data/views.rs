//! The same memory seen with another declared type, as argument association and SELECT TYPE see it.

use super::place::{Ownership, Place};
use crate::codegen::emitter::{DynamicType, Emitter};
use crate::value::Type;

impl<'a> Place<'a> {
    pub fn dynamic_type(&self, emitter: &Emitter<'a>) -> DynamicType<'a> {
        DynamicType::of(emitter, self.ty, self.length)
    }

    /// As a dummy or a pointer of type `ty` sees it. Only polymorphism on either side makes a difference.
    pub fn seen_as(&self, emitter: &Emitter<'a>, ty: Type) -> Self {
        if ty.is_polymorphic() {
            Self {
                ty,
                length: Some(self.dynamic_type(emitter).word),
                ownership: Ownership::Borrowed,
                ..self.clone()
            }
        } else if self.ty.is_polymorphic() && ty.derived_id().is_some() {
            self.ancestor_part(emitter, ty)
        } else {
            self.clone()
        }
    }

    /// The first part of each element, which has the type `ancestor`. The rest of an element is then a gap.
    pub fn ancestor_part(&self, emitter: &Emitter<'a>, ancestor: Type) -> Self {
        let is_scalar = self.axes.is_empty();
        let unit = if is_scalar {
            emitter.element_size(ancestor, None)
        } else {
            self.unit
        };
        Self {
            ty: ancestor,
            length: None,
            unit,
            contiguous: is_scalar,
            ownership: Ownership::Borrowed,
            ..self.clone()
        }
    }

    /// A place whose dynamic type is known to be `ty`. Only polymorphism on this side alone makes a difference.
    pub fn known_to_be(&self, emitter: &Emitter<'a>, ty: Type) -> Self {
        if !self.ty.is_polymorphic() || ty.is_polymorphic() {
            return self.clone();
        }
        let length = match ty {
            Type::Character(kind) => Some(self.dynamic_type(emitter).text_length(emitter, kind)),
            _ => None,
        };
        let unit = if self.contiguous {
            emitter.element_size(ty, length)
        } else {
            self.unit
        };
        Self {
            ty,
            length,
            unit,
            ..self.clone()
        }
    }
}
