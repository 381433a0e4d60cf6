//! Vectors of reals, for the one loop that is vectorized by hand. `add` and `multiply` take them as they do numbers.

use super::builder::{Builder, IrType, Register, built};
use inkwell::values::BasicValue;

impl<'a> Builder<'a> {
    pub fn vector_type(&self, real: IrType<'a>, lanes: u32) -> IrType<'a> {
        real.into_float_type().vec_type(lanes).into()
    }

    /// A vector with one value in every lane.
    pub fn broadcast(&self, value: Register<'a>, ty: IrType<'a>) -> Register<'a> {
        let ty = ty.into_vector_type();
        let instructions = &self.instructions;
        let first = self.int(0).into_int_value();
        let single = built(instructions.build_insert_element(ty.get_poison(), value, first, ""));
        let all_first = self.context.i32_type().vec_type(ty.get_size()).const_zero();
        built(instructions.build_shuffle_vector(single, ty.get_poison(), all_first, "")).into()
    }

    /// From any address, as is the next.
    pub fn load_vector(&self, ty: IrType<'a>, address: Register<'a>) -> Register<'a> {
        let vector = self.load(ty, address, "");
        if let Some(load) = vector.as_instruction_value() {
            let _ = load.set_alignment(1);
        }
        vector
    }

    pub fn store_vector(&self, address: Register<'a>, vector: Register<'a>) {
        let address = address.into_pointer_value();
        let store = built(self.instructions.build_store(address, vector));
        let _ = store.set_alignment(1);
    }
}
