//! The subroutines that change what a pointer or an allocatable holds.

use super::Given;
use crate::codegen::Generator;
use crate::typed::Expression;

impl<'a> Generator<'a> {
    pub(super) fn move_allocation(&mut self, from: &'a Expression, to: &'a Expression) {
        let (Some(from), Some(to)) = (self.slot(from), self.slot(to)) else {
            return self.unsupported(self.local.span, "MOVE_ALLOC of this argument");
        };
        // FROM is emptied first, since it may be a component of what TO holds now.
        let data = self.dereference(&from);
        self.nullify(&from);
        self.deallocate(&to);
        self.point(&to, &data);
    }

    /// C_F_POINTER and C_F_PROCPOINTER.
    pub(super) fn point_at_c_address(
        &mut self,
        address: &'a Expression,
        pointer: &'a Expression,
        shape: Given<'a>,
    ) {
        let ir = self.ir;
        let Some(slot) = self.slot(pointer) else {
            return self.unsupported(pointer.span, "this pointer");
        };
        let address = ir.load(ir.address_type(), self.stored(address).address, "address");
        let mut extents = Vec::new();
        if let Some(shape) = shape {
            let shape = self.stored(shape);
            for dimension in 0..slot.rank {
                let extent = self.element_place(&shape, &[ir.size(dimension as u64)]);
                extents.push(ir.at_least_zero(ir.to_index(self.load(&extent).simple())));
            }
        }
        let data = self.place_at(
            address,
            slot.ty,
            self.slot_length(&slot),
            &extents,
            &slot.name,
        );
        self.point(&slot, &data);
    }
}
