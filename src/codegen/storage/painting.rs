//! Writes constants and default initialization into the image of a global.

use super::image::{Fixup, Image};
use crate::codegen::Generator;
use crate::typed::{Declared, Variable};
use crate::value::{Constant, DerivedId, Scalar, Type};

impl Generator<'_> {
    pub fn constant_element_size(&self, value: &Constant) -> u64 {
        if value.ty().is_character() {
            value.length()
        } else {
            self.program.size_of(value.ty())
        }
    }

    pub(super) fn paint_variable(&self, image: &mut Image, variable: &Variable, offset: u64) {
        let declared = &variable.declared;
        if variable.initial.is_empty() && !declared.is_indirect() {
            self.paint_default(
                image,
                declared.ty,
                declared.shape().size().unwrap_or(0),
                offset,
            );
        }
        for initial in &variable.initial {
            self.paint_declared(image, declared, &initial.value, offset + initial.offset);
        }
    }

    pub(super) fn paint_default(&self, image: &mut Image, ty: Type, count: u64, offset: u64) {
        let Type::Derived(id) = ty else { return };
        if !self.program.has_default_initialization(ty) {
            return;
        }
        image.repeat(offset, self.program[id].size, count, |image, offset| {
            for component in &self.program[id].components {
                let (declared, offset) = (&component.declared, offset + component.offset);
                match &component.default {
                    Some(value) => self.paint_declared(image, declared, value, offset),
                    None if declared.is_indirect() => {}
                    None => self.paint_default(
                        image,
                        declared.ty,
                        declared.shape().size().unwrap_or(0),
                        offset,
                    ),
                }
            }
        });
    }

    fn paint_declared(
        &self,
        image: &mut Image,
        declared: &Declared,
        value: &Constant,
        offset: u64,
    ) {
        match value.uniform() {
            Some(Scalar::Target(target)) => image.fixups.push(Fixup::Point {
                offset,
                pointer: declared.clone(),
                target,
            }),
            _ => self.paint(image, value, offset),
        }
    }

    pub(super) fn paint(&self, image: &mut Image, value: &Constant, offset: u64) {
        let size = self.constant_element_size(value);
        match (value.ty(), value.uniform()) {
            (_, Some(Scalar::Null | Scalar::Target(_))) => {}
            (Type::Derived(id), Some(element)) => {
                image.repeat(offset, size, value.size(), |image, offset| {
                    self.paint_structure(image, id, &element, offset)
                });
            }
            (Type::Derived(id), None) => {
                (0..value.size()).for_each(|index| {
                    self.paint_structure(image, id, &value.element(index), offset + index * size)
                });
            }
            (ty, Some(element)) if value.size() > 1 => {
                let bytes = Constant::scalar(ty, element).to_bytes();
                image.repeat(offset, size, value.size(), |image, offset| {
                    image.write(offset, bytes.clone())
                });
            }
            _ => image.write(offset, value.to_bytes()),
        }
    }

    fn paint_structure(&self, image: &mut Image, id: DerivedId, element: &Scalar, offset: u64) {
        let Scalar::Structure(values) = element else {
            return;
        };
        for (component, value) in self.program[id].components.iter().zip(values.iter()) {
            self.paint_declared(image, &component.declared, value, offset + component.offset);
        }
    }
}
