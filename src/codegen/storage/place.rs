//! A scalar or an array in memory, with what is needed to find each element.

use crate::codegen::Generator;
use crate::codegen::ir::{Access, IrType, Register};
use crate::source::Name;
use crate::typed::{Bounds, Declared, VariableId};
use crate::value::Type;
use std::rc::Rc;

#[derive(Clone)]
pub struct Place {
    /// Of the first element.
    pub address: Register,
    pub ty: Type,
    pub length: Option<Register>,
    pub axes: Vec<Axis>,
    /// Bytes in a stride of one. More than an element for a section such as `b%a`.
    pub unit: Register,
    /// Known at compile time to have no gaps.
    pub contiguous: bool,
    pub access: Access,
    /// The variable that it is part of, if no other name can reach it.
    pub variable: Option<VariableId>,
    /// Names the instructions that use it.
    pub name: Name,
}

#[derive(Clone)]
pub struct Axis {
    pub lower: Register,
    pub extent: Register,
    pub stride: Register,
    pub vector: Option<Rc<Vector>>,
}

/// A vector subscript. Its elements say how many strides to take, counted from `lower`.
pub struct Vector {
    pub subscripts: Place,
    pub lower: Register,
}

impl Place {
    pub fn extents(&self) -> Vec<Register> {
        self.axes.iter().map(|axis| axis.extent).collect()
    }

    pub fn has_vector_subscript(&self) -> bool {
        self.axes.iter().any(|axis| axis.vector.is_some())
    }

    /// A scalar like this one's elements.
    pub fn at(&self, address: Register) -> Place {
        Place {
            address,
            axes: Vec::new(),
            contiguous: true,
            ..*self
        }
    }
}

impl Generator<'_> {
    /// How one value, or one character, is laid out in memory.
    pub fn ir_type(&self, ty: Type) -> IrType {
        let ir = self.ir;
        match ty {
            Type::Integer(kind) | Type::Logical(kind) => ir.integer_type(8 * u32::from(kind)),
            Type::Real(kind) => ir.real_type(kind),
            Type::Complex(kind) => ir
                .context
                .struct_type(&[ir.real_type(kind); 2], false)
                .into(),
            Type::Character(_) => ir.byte_type(),
            Type::Derived(id) => ir.bytes_type(self.program[id].size),
            Type::Procedure | Type::Boz | Type::Error => ir.address_type(),
        }
    }

    /// Marks a use of VOLATILE data that is not one load or store, which could carry the mark itself:
    /// that of a string, of a structure, or of any variable by its address.
    pub fn mark_volatile_use(&self, place: &Place) {
        if place.access == Access::Volatile {
            self.ir.memory_barrier(place.address);
        }
    }

    /// Contiguous data with lower bounds of one.
    pub fn place_at(
        &self,
        address: Register,
        ty: Type,
        length: Option<Register>,
        extents: &[Register],
        name: &str,
    ) -> Place {
        let ir = self.ir;
        let mut axes: Vec<Axis> = Vec::with_capacity(extents.len());
        for &extent in extents {
            let stride = axes.last().map_or(ir.index(1), |last| {
                ir.multiply_sizes(last.stride, last.extent)
            });
            axes.push(Axis {
                lower: ir.index(1),
                extent,
                stride,
                vector: None,
            });
        }
        let unit = self.element_size(ty, length);
        Place {
            address,
            ty,
            length,
            axes,
            unit,
            contiguous: true,
            access: Access::Data,
            variable: None,
            name: name.into(),
        }
    }

    /// For a component or a named constant, whose declared bounds are constant.
    pub fn set_constant_lower_bounds(&self, place: &mut Place, declared: &Declared) {
        if let Bounds::Explicit(dimensions) = &declared.bounds {
            for (axis, dimension) in place.axes.iter_mut().zip(dimensions) {
                axis.lower = self
                    .ir
                    .index(dimension.lower.as_integer().unwrap_or(1) as i64);
            }
        }
    }

    pub fn upper_bound(&self, axis: &Axis) -> Register {
        self.ir.add(axis.extent, self.ir.plus(axis.lower, -1))
    }

    /// The address of the element that lies `strides` units after the first.
    pub fn advance(&self, place: &Place, strides: Register) -> Register {
        let ir = self.ir;
        if ir.known(place.unit) == Some(self.program.size_of(place.ty) as i64) {
            ir.element(self.ir_type(place.ty), place.address, strides, &place.name)
        } else {
            ir.element(
                ir.byte_type(),
                place.address,
                ir.multiply(strides, place.unit),
                &place.name,
            )
        }
    }

    /// The element at these positions, each counted from zero.
    pub fn element_place(&mut self, place: &Place, positions: &[Register]) -> Place {
        let ir = self.ir;
        let mut strides = ir.index(0);
        for (axis, &position) in place.axes.iter().zip(positions) {
            let steps = match &axis.vector {
                Some(vector) => {
                    let subscript = self.element_place(&vector.subscripts, &[position]);
                    ir.subtract(ir.to_index(self.load(&subscript).simple()), vector.lower)
                }
                None => position,
            };
            strides = ir.add(strides, ir.multiply(steps, axis.stride));
        }
        place.at(self.advance(place, strides))
    }

    /// A contiguous place of any rank as one of rank one.
    pub fn flat(&self, place: &Place) -> Place {
        let flat = self.place_at(
            place.address,
            place.ty,
            place.length,
            &[self.element_count(place)],
            &place.name,
        );
        Place {
            access: place.access,
            ..flat
        }
    }
}
