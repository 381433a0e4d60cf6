//! REDUCE: a function of the program's own, applied from left to right in array element order.

use crate::codegen::Generator;
use crate::codegen::array::Array;
use crate::codegen::calls::Passed;
use crate::codegen::storage::Place;
use crate::typed::{Call, Expression, ExpressionKind};

impl<'a> Generator<'a> {
    pub fn reduce(&mut self, arguments: &'a [Option<Expression>]) -> Place {
        let ir = self.ir;
        let [
            Some(array),
            Some(Expression {
                kind: ExpressionKind::Call(operation),
                ..
            }),
            dimension,
            mask,
            identity,
            _,
        ] = arguments
        else {
            panic!("semantic analysis made a call of the operation")
        };
        let source = self.argument_array(array);
        let [mask, identity] = [mask, identity].map(|given| self.optional_array(given.as_ref()));
        let extents =
            self.common_extents(&std::iter::once(&source).chain(&mask).collect::<Vec<_>>());
        let dimension = dimension
            .as_ref()
            .map(|given| self.dimension(Some(given), extents.len()));
        let (across, along) = match dimension {
            Some(dimension) => (
                self.extents_without(&extents, dimension),
                vec![ir.pick(dimension, &extents)],
            ),
            None => (Vec::new(), extents),
        };
        let result = self.temporary(source.ty, source.length, &across);
        self.for_each_position(&across, &[], &mut |this, across| {
            let (total, started) = (
                this.place_of_element(&result, across),
                ir.spill(ir.flag(false), "started"),
            );
            let has_total = || ir.load(ir.flag_type(), started, "started");
            this.for_each_position(&along, &[], &mut |this, along| {
                let at = dimension.map_or(along.to_vec(), |dimension| {
                    this.with_dimension(across, dimension, along[0])
                });
                let wanted = this.is_wanted(mask.as_ref(), &at);
                this.when(wanted, "wanted", |this| {
                    let (element, combines) = (this.element_in_memory(&source, &at), has_total());
                    this.when(combines, "combine", |this| {
                        this.combine(operation, &total, &element)
                    });
                    this.when(ir.not(combines), "first", |this| {
                        this.initialize(&total, this.load(&element))
                    });
                    ir.store(started, ir.flag(true));
                });
            });
            this.when(ir.not(has_total()), "empty", |this| {
                this.take_identity(identity.as_ref(), &total)
            });
        });
        self.own(&result);
        result
    }

    fn combine(&mut self, operation: &'a Call, total: &Place, element: &Place) {
        let outcome = self.invoke(operation, &[Passed::from(total), Passed::from(element)]);
        self.assign(total, self.value_of(outcome));
    }

    fn take_identity(&mut self, identity: Option<&Array<'a>>, total: &Place) {
        let ir = self.ir;
        let present = identity.map_or(ir.flag(false), |identity| identity.is_present(ir));
        self.fail_if(
            ir.not(present),
            "REDUCE has no elements and no IDENTITY",
            &[],
        );
        if let Some(identity) = identity {
            let value = self.element(identity, &[]);
            self.initialize(total, value);
        }
    }
}
