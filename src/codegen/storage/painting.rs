//! Writes constants and default initialization into the image of a global.

use super::image::{Fixup, Image};
use crate::codegen::Generator;
use crate::typed::{Declared, Memory, Variable};
use crate::value::{Constant, TargetId, Type};

impl Memory for Image {
    fn store_bytes(&mut self, offset: u64, bytes: &[u8]) {
        self.write(offset, bytes.to_vec());
    }

    fn store_pointer(&mut self, offset: u64, pointer: &Declared, target: TargetId) {
        self.fixups.push(Fixup::Point {
            offset,
            pointer: pointer.clone(),
            target,
        });
    }

    fn store_copies(&mut self, offset: u64, size: u64, count: u64, store: &dyn Fn(&mut Self, u64)) {
        match count {
            1 => store(self, offset),
            _ => self.repeat(offset, size, count, store),
        }
    }
}

impl Generator<'_> {
    pub fn constant_element_size(&self, value: &Constant) -> u64 {
        self.program.element_bytes(value.ty(), value.length())
    }

    pub(super) fn paint_variable(&self, image: &mut Image, variable: &Variable, offset: u64) {
        let declared = &variable.declared;
        let start_values = self.options.start_values;
        if variable.initial.is_empty()
            && let Some(value) = start_values.for_static_variable(self.program, variable)
        {
            self.paint(image, &value, offset);
        } else if variable.initial.is_empty() && !declared.is_indirect() {
            self.paint_default(
                image,
                declared.ty,
                declared.shape().size().unwrap_or(0),
                offset,
            );
        }
        for initial in &variable.initial {
            self.program
                .store_declared(image, offset + initial.offset, declared, &initial.value);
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
                    Some(value) => self.program.store_declared(image, offset, declared, value),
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

    pub(super) fn paint(&self, image: &mut Image, value: &Constant, offset: u64) {
        self.program
            .store_elements(image, offset, value, value.size());
    }
}
