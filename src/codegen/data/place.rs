//! A scalar or an array in memory, with what is needed to find each element.

use crate::codegen::emitter::{CleanupId, Emitter};
use crate::codegen::ir::{Access, AliasScope, Builder, IrType, Register};
use crate::source::Name;
use crate::typed::{Bounds, Declared};
use crate::value::Type;
use std::rc::Rc;

#[derive(Clone)]
pub struct Place<'a> {
    /// Of the first element.
    pub address: Register<'a>,
    pub ty: Type,
    /// In characters, for a CHARACTER. For a polymorphic type, the word of its `DynamicType`.
    pub length: Option<Register<'a>>,
    /// One for each dimension.
    pub axes: Vec<Axis<'a>>,
    /// Bytes in a stride of one. More than an element for a section such as `b%a`.
    pub unit: Register<'a>,
    /// Known at compile time to have no gaps.
    pub contiguous: bool,
    pub access: Access,
    /// Set where the optimizer is told that it shares no memory with other variables.
    pub alias_scope: Option<AliasScope<'a>>,
    pub ownership: Ownership,
    /// Names the instructions that use it.
    pub name: Name,
}

/// Who must free the allocatable components of a structure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ownership {
    /// A variable or an array does. Whoever wants the value must copy them.
    Borrowed,
    /// It is a temporary, such as a function's result, and this cleanup will free them. Whoever wants the
    /// value may cancel the cleanup and take them over.
    Temporary(CleanupId),
}

/// One dimension of an array.
#[derive(Clone)]
pub struct Axis<'a> {
    pub lower: Register<'a>,
    pub extent: Register<'a>,
    /// From one element to the next, in the place's units.
    pub stride: Register<'a>,
    pub vector: Option<Rc<Vector<'a>>>,
}

/// A vector subscript. Its elements say how many strides to take, counted from `lower`.
pub struct Vector<'a> {
    pub subscripts: Place<'a>,
    pub lower: Register<'a>,
}

impl<'a> Axis<'a> {
    pub fn new(lower: Register<'a>, extent: Register<'a>, stride: Register<'a>) -> Self {
        Self {
            lower,
            extent,
            stride,
            vector: None,
        }
    }

    pub fn upper(&self, ir: &Builder<'a>) -> Register<'a> {
        ir.add(self.extent, ir.plus(self.lower, -1))
    }
}

impl<'a> Place<'a> {
    /// Contiguous data with lower bounds of one.
    pub fn new(
        emitter: &Emitter<'a>,
        address: Register<'a>,
        ty: Type,
        length: Option<Register<'a>>,
        extents: &[Register<'a>],
        name: &str,
    ) -> Self {
        let ir = &emitter.ir;
        let mut axes: Vec<Axis> = Vec::with_capacity(extents.len());
        for &extent in extents {
            let stride = match axes.last() {
                Some(before) => ir.multiply_sizes(before.stride, before.extent),
                None => ir.index(1),
            };
            axes.push(Axis::new(ir.index(1), extent, stride));
        }
        Self {
            address,
            ty,
            // The type of a polymorphic argument means nothing to a dummy that is not polymorphic.
            length: length.filter(|_| !matches!(ty, Type::Derived(_))),
            axes,
            unit: unit_of_contiguous(emitter, ty, length, extents.len()),
            contiguous: true,
            access: Access::Data,
            alias_scope: None,
            ownership: Ownership::Borrowed,
            name: name.into(),
        }
    }

    /// An uninitialized scalar or contiguous array that lasts until the current scope ends.
    pub fn temporary(
        emitter: &Emitter<'a>,
        ty: Type,
        length: Option<Register<'a>>,
        extents: &[Register<'a>],
    ) -> Self {
        const NAME: &str = "temporary";
        let address = if extents.is_empty() && !ty.is_aggregate() {
            emitter.ir.alloca(emitter.ir_type(ty), NAME)
        } else {
            let bytes = emitter.allocation_size(ty, length, extents);
            emitter.temporary_bytes(bytes, emitter.program.alignment_of(ty), NAME)
        };
        Self::new(emitter, address, ty, length, extents, NAME)
    }

    /// A scalar like this one's elements, at another address.
    pub fn at(&self, address: Register<'a>) -> Self {
        Self {
            address,
            axes: Vec::new(),
            contiguous: true,
            ownership: Ownership::Borrowed,
            ..*self
        }
    }

    /// A contiguous place of any rank as one of rank one.
    pub fn flat(&self, emitter: &Emitter<'a>) -> Self {
        let count = self.element_count(&emitter.ir);
        let flat = Self::new(
            emitter,
            self.address,
            self.ty,
            self.length,
            &[count],
            &self.name,
        );
        Self {
            access: self.access,
            ..flat
        }
    }

    /// Makes the bounds those of an expression, which start at one whatever those of its operands.
    pub fn reset_lower_bounds(&mut self, ir: &Builder<'a>) {
        for axis in &mut self.axes {
            axis.lower = ir.index(1);
        }
    }

    /// For a component or a named constant, whose declared bounds are constant.
    pub fn set_constant_lower_bounds(&mut self, ir: &Builder<'a>, declared: &Declared) {
        let Bounds::Explicit(dimensions) = &declared.bounds else {
            return;
        };
        for (axis, dimension) in self.axes.iter_mut().zip(dimensions) {
            axis.lower = ir.index(dimension.lower.as_integer().unwrap_or(1) as i64);
        }
    }

    pub fn extents(&self) -> Vec<Register<'a>> {
        self.axes.iter().map(|axis| axis.extent).collect()
    }

    pub fn has_vector_subscript(&self) -> bool {
        self.axes.iter().any(|axis| axis.vector.is_some())
    }

    pub fn element_count(&self, ir: &Builder<'a>) -> Register<'a> {
        ir.product(&self.extents())
    }

    /// In bytes.
    pub fn element_size(&self, emitter: &Emitter<'a>) -> Register<'a> {
        emitter.element_size(self.ty, self.length)
    }

    /// Bytes in the data, apart from any gaps.
    pub fn byte_count(&self, emitter: &Emitter<'a>) -> Register<'a> {
        let size = self.element_size(emitter);
        emitter
            .ir
            .multiply_sizes(self.element_count(&emitter.ir), size)
    }

    /// The address of the element that lies `strides` units after the first.
    pub fn advance(&self, emitter: &Emitter<'a>, strides: Register<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        if ir.known(self.unit) == Some(emitter.program.size_of(self.ty) as i64) {
            return ir.element(emitter.ir_type(self.ty), self.address, strides, &self.name);
        }
        let bytes = ir.multiply(strides, self.unit);
        ir.element(ir.byte_type(), self.address, bytes, &self.name)
    }

    /// The element at these positions, each counted from zero. A scalar is its own element everywhere.
    pub fn element(&self, emitter: &Emitter<'a>, positions: &[Register<'a>]) -> Self {
        let ir = &emitter.ir;
        if self.axes.is_empty() {
            return self.clone();
        }
        let mut strides = ir.index(0);
        for (axis, &position) in self.axes.iter().zip(positions) {
            let steps = match &axis.vector {
                Some(vector) => {
                    let subscript = vector.subscripts.index_at(emitter, position);
                    ir.subtract(subscript, vector.lower)
                }
                None => position,
            };
            strides = ir.add(strides, ir.multiply(steps, axis.stride));
        }
        self.at(self.advance(emitter, strides))
    }

    /// Reads one element of an INTEGER vector, as an index.
    pub fn index_at(&self, emitter: &Emitter<'a>, position: Register<'a>) -> Register<'a> {
        let element = self.element(emitter, &[position]);
        let ty = emitter.ir_type(self.ty);
        let value = element.read(&emitter.ir, ty, element.address, &self.name);
        emitter.ir.to_index(value)
    }

    /// Writes a loop nest that visits each element, in array element order.
    pub fn for_each_element(&self, emitter: &Emitter<'a>, mut body: impl FnMut(&Self)) {
        // One loop does for contiguous data of any rank.
        let place = if self.contiguous && self.axes.len() > 1 {
            self.flat(emitter)
        } else {
            self.clone()
        };
        emitter.for_each_index(&place.extents(), &mut |positions| {
            body(&place.element(emitter, positions));
        });
    }

    /// Loads a number that lies in this place, with all that the optimizer may know of it.
    pub fn read(
        &self,
        ir: &Builder<'a>,
        ty: IrType<'a>,
        address: Register<'a>,
        name: &str,
    ) -> Register<'a> {
        let value = ir.load_as(self.access, ty, address, name);
        ir.mark_alias_scope(self.alias_scope);
        value
    }

    /// The store that goes with [`Self::read`].
    pub fn write(&self, ir: &Builder<'a>, address: Register<'a>, value: Register<'a>) {
        ir.store_as(self.access, address, value);
        ir.mark_alias_scope(self.alias_scope);
    }

    /// Marks a use of VOLATILE data that is not one load or store, which could carry the mark itself:
    /// that of a string, of a structure, or of any variable by its address.
    pub fn mark_volatile_use(&self, ir: &Builder<'a>) {
        if self.access == Access::Volatile {
            ir.memory_barrier(self.address);
        }
    }
}

/// The size of an element. A polymorphic scalar takes no strides, so its size is not looked up: it may be an
/// undefined pointer that is only being copied.
pub(super) fn unit_of_contiguous<'a>(
    emitter: &Emitter<'a>,
    ty: Type,
    length: Option<Register<'a>>,
    rank: usize,
) -> Register<'a> {
    match ty {
        Type::Derived(_) => emitter.element_size(ty, None),
        Type::Class(_) | Type::Unlimited if rank == 0 => {
            emitter.ir.size(emitter.program.size_of(ty))
        }
        _ => emitter.element_size(ty, length),
    }
}
