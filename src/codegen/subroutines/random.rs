//! libgfortran's random number generator.

use super::Given;
use crate::codegen::Generator;
use crate::scalarize::CopyBack;
use crate::typed::Expression;
use crate::value::Type;

impl<'a> Generator<'a> {
    pub(super) fn random_init(&mut self, repeatable: Given<'a>, distinct: Given<'a>) {
        // The last argument is the number of the image, and zero without coarrays.
        let arguments = [
            self.truth_or(repeatable, false),
            self.truth_or(distinct, false),
            self.ir.int(0),
        ];
        self.ir.call_void("_gfortran_random_init", &arguments);
    }

    pub(super) fn random_number(&mut self, harvest: &'a Expression) {
        let function = format!("_gfortran_random_r{}", harvest.ty.kind().unwrap_or(4));
        let place = self.variable_place(harvest);
        self.for_each_place(&place, |this, element| {
            this.ir.call_void(&function, &[element.address])
        });
    }

    /// At most one argument is there at run time.
    pub(super) fn random_seed(&mut self, size: Given<'a>, put: Given<'a>, get: Given<'a>) {
        let ir = self.ir;
        let null = ir.null();
        // The arguments are default INTEGERs, and the seed has fewer elements if they are wider.
        let ty = size
            .or(put)
            .or(get)
            .map_or(Type::INTEGER, |argument| argument.ty);
        let function = &format!("_gfortran_random_seed_i{}", ty.kind().unwrap_or(4));
        self.when_given(size, |this, size| {
            this.pass_results([Some(size)], ty, |[size]| {
                ir.call_void(function, &[size, null, null])
            });
        });
        for (seed, written) in [(put, false), (get, true)] {
            self.when_given(seed, |this, seed| {
                let place = this.stored(seed);
                let back = if written {
                    CopyBack::All
                } else {
                    CopyBack::Nothing
                };
                let place = this.contiguous(&place, back);
                let descriptor = this.descriptor(&place);
                ir.call_void(
                    function,
                    &if written {
                        [null, null, descriptor]
                    } else {
                        [null, descriptor, null]
                    },
                );
            });
        }
        let any = [size, put, get]
            .into_iter()
            .fold(ir.flag(false), |any, argument| {
                ir.or(any, self.is_given(argument))
            });
        self.when(ir.not(any), "reseed", |_| {
            ir.call_void(function, &[null; 3])
        });
    }
}
