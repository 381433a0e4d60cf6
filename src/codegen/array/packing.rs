//! PACK and UNPACK.

use super::{Array, Position};
use crate::codegen::Generator;
use crate::codegen::storage::Place;
use crate::typed::Expression;
use crate::value::Relation;

impl<'a> Generator<'a> {
    pub(super) fn pack(
        &mut self,
        source: &'a Expression,
        mask: &'a Expression,
        vector: Option<&'a Expression>,
    ) -> Place {
        let ir = self.ir;
        let (source, mask, vector) = (
            self.argument_array(source),
            self.argument_array(mask),
            self.optional_array(vector),
        );
        let extents = self.common_extents(&[&source, &mask]);
        // Room for every element costs less than evaluating the mask twice: untouched pages are free.
        let vector_size = vector.as_ref().map_or(ir.index(0), |vector| {
            ir.select(vector.is_present(ir), vector.extents[0], ir.index(0))
        });
        let mut result = self.temporary(
            source.ty,
            source.length,
            &[ir.maximum(self.saturating_product(&extents), vector_size)],
        );
        let count = ir.spill(ir.index(0), "count");
        let put = |this: &mut Self, from: &Array<'a>, at: &[Position], index| {
            let (value, element) = (
                this.element(from, at),
                this.element_place(&result, &[index]),
            );
            this.initialize(&element, value);
        };
        self.for_each_position(&extents, &[], &mut |this, at| {
            let wanted = this.element(&mask, at);
            this.when(this.truth(wanted), "wanted", |this| {
                let index = ir.load(ir.index_type(), count, "count");
                put(this, &source, at, index);
                ir.store(count, ir.plus(index, 1));
            });
        });
        let packed = ir.load(ir.index_type(), count, "count");
        if let Some(vector) = &vector {
            if self.options.checks.shape {
                let failed = ir.and(vector.is_present(ir), ir.less(vector_size, packed));
                self.fail_if(
                    failed,
                    "PACK chose {} elements, but its VECTOR has {}",
                    &[packed, vector_size],
                );
            }
            self.for_range(packed, vector_size, "rest", |this, index| {
                put(this, vector, &[index.into()], index)
            });
        }
        result.axes[0].extent = ir.maximum(packed, vector_size);
        self.own(&result);
        result
    }

    pub(super) fn unpack(
        &mut self,
        vector: &'a Expression,
        mask: &'a Expression,
        field: &'a Expression,
    ) -> Place {
        let ir = self.ir;
        let (vector, mask, field) = (
            self.argument_array(vector),
            self.argument_array(mask),
            self.argument_array(field),
        );
        let extents = mask.extents.clone();
        self.check_shapes(ir.flag(true), &extents, &field.extents);
        let result = self.temporary(vector.ty, vector.length, &extents);
        let count = ir.spill(ir.index(0), "count");
        self.for_each_position(&extents, &[], &mut |this, at| {
            let (wanted, element) = (this.element(&mask, at), this.place_of_element(&result, at));
            let put = |this: &mut Self, from: &Array<'a>, at: &[Position]| {
                let value = this.element(from, at);
                this.initialize(&element, value);
            };
            let next = |this: &mut Self| {
                let index = ir.load(ir.index_type(), count, "count");
                if this.options.checks.shape {
                    let exhausted = ir.compare(Relation::GreaterOrEqual, index, vector.extents[0]);
                    this.fail_if(
                        exhausted,
                        "UNPACK needs more than the {} elements of its vector",
                        &[index],
                    );
                }
                ir.store(count, ir.plus(index, 1));
                put(this, &vector, &[index.into()]);
            };
            this.if_else(this.truth(wanted), "wanted", next, |this| {
                put(this, &field, at)
            });
        });
        self.own(&result);
        result
    }
}
