//! From data that has been evaluated to the registers of a call.

use super::convention::{Content, Signature, character_result, takes_copy};
use super::machine::{Abi, ValueType};
use crate::codegen::data::any_rank::AnyRank;
use crate::codegen::data::lifetime::copy_elements;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::scalarize::CopyBack;
use crate::typed::{Bounds, Procedure, ProcedureId, Variable};
use crate::value::Type;

/// One argument, as it goes from caller to callee.
#[derive(Clone, Copy)]
pub struct Passed<'a> {
    /// Of the data, a descriptor or a procedure. Null if the argument is absent.
    pub address: Register<'a>,
    /// The length of a CHARACTER or the type of what is polymorphic or, if the callee may change it, its address.
    pub length: Option<Register<'a>>,
    /// Needed only for an optional VALUE dummy, which always has an address.
    pub present: Option<Register<'a>>,
}

impl<'a> Passed<'a> {
    /// An argument that is present.
    pub fn new(address: Register<'a>, length: Option<Register<'a>>) -> Self {
        Self {
            address,
            length,
            present: None,
        }
    }

    pub fn absent(ir: &Builder<'a>) -> Self {
        Self {
            address: ir.null(),
            length: None,
            present: Some(ir.flag(false)),
        }
    }

    /// This argument if `present` holds or is not given, and else an absent one.
    pub fn only_if(self, ir: &Builder<'a>, present: Option<Register<'a>>) -> Self {
        let address = match present {
            Some(present) => ir.select(present, self.address, ir.null()),
            None => self.address,
        };
        Self {
            address,
            present,
            ..self
        }
    }
}

impl<'a> From<&Place<'a>> for Passed<'a> {
    fn from(place: &Place<'a>) -> Self {
        Self::new(place.address, place.length)
    }
}

/// Passes data by its address or, to an assumed-shape dummy, by a descriptor. `back` applies if the dummy
/// needs the elements to be copied together.
pub fn pass_data<'a>(
    emitter: &Emitter<'a>,
    place: &Place<'a>,
    dummy: Option<&Variable>,
    back: CopyBack,
) -> Passed<'a> {
    place.mark_volatile_use(&emitter.ir);
    let place = &seen_by(emitter, place, dummy);
    let takes_descriptor = |dummy: &&Variable| {
        matches!(
            dummy.declared.bounds,
            Bounds::Assumed(_) | Bounds::AssumedRank
        )
    };
    let Some(dummy) = dummy.filter(takes_descriptor) else {
        return Passed::from(&place.made_contiguous(emitter, back));
    };
    if place.axes.is_empty() {
        return Passed::new(AnyRank::of_scalar(emitter, place).descriptor, place.length);
    }
    // No other compiler calls a procedure with a polymorphic dummy, so that can count on the unit of its strides.
    let takes_any_unit = dummy.needs_original() || dummy.declared.ty.is_polymorphic();
    let takes_original =
        takes_any_unit && !dummy.declared.contiguous && !place.has_vector_subscript();
    let mut place = if takes_original {
        place.without_copy(emitter)
    } else if dummy.declared.contiguous {
        place.made_contiguous(emitter, back)
    } else {
        place.with_strides_in_elements(emitter, back)
    };
    place.reset_lower_bounds(&emitter.ir);
    let descriptor = if takes_original {
        place.descriptor_with_unit(emitter)
    } else {
        place.descriptor(emitter)
    };
    Passed::new(descriptor, place.length)
}

/// An argument with the declared type of its dummy, if either is polymorphic.
pub fn seen_by<'a>(
    emitter: &Emitter<'a>,
    place: &Place<'a>,
    dummy: Option<&Variable>,
) -> Place<'a> {
    let ty = match dummy.map(|dummy| dummy.declared.ty) {
        Some(Type::Assumed) => return place.clone(),
        Some(ty) => ty,
        None => place.ty.declared(),
    };
    place.seen_as(emitter, ty)
}

/// A call that the program does not spell out, such as that of a final subroutine. `code` has the interface
/// of `subroutine`, whose dummies are all plain data.
pub fn call_on_places<'a>(
    emitter: &Emitter<'a>,
    subroutine: ProcedureId,
    code: Register<'a>,
    places: &[&Place<'a>],
) {
    let program = emitter.program;
    let procedure = &program[subroutine];
    let abi = Abi::of(emitter);
    emitter.scoped(|| {
        let mut arguments = Vec::new();
        for (&place, dummy) in places.iter().zip(procedure.dummies.iter().flatten()) {
            let dummy = &program[*dummy];
            let mut place = seen_by(emitter, place, Some(dummy));
            if takes_copy(dummy) {
                place = copy_elements(emitter, &place);
            }
            arguments.push(pass_data(emitter, &place, Some(dummy), CopyBack::Changes));
        }
        let signature = Signature::of(abi, procedure);
        let no_result = Passed::absent(&emitter.ir);
        let registers = fill_parameters(emitter, procedure, &signature, no_result, &arguments);
        signature.call(abi, code, &registers, "");
    });
}

/// One register for each parameter. `result` is where the result goes, if the callee is told that.
pub fn fill_parameters<'a>(
    emitter: &Emitter<'a>,
    procedure: &Procedure,
    signature: &Signature<'a>,
    result: Passed<'a>,
    arguments: &[Passed<'a>],
) -> Vec<Register<'a>> {
    let ir = &emitter.ir;
    let program = emitter.program;
    let dummy = |position: usize| Some(&program[(*procedure.dummies.get(position)?)?]);
    // A procedure pointer has no length but that of its interface.
    let length_of_interface = |position| {
        let result = character_result(program, dummy(position)?)?;
        Some(ir.size(result.declared.constant_length()?))
    };
    let mut registers = Vec::new();
    for parameter in &signature.parameters {
        let unknown = parameter.ty.const_zero();
        registers.push(match parameter.content {
            Content::Result => result.address,
            Content::ResultLength => result.length.unwrap_or(unknown),
            Content::Address(position) => arguments[position].address,
            Content::Value(position, value, passing) => {
                let address = value_to_pass(emitter, arguments[position], dummy(position), value);
                Abi::of(emitter).pack(address, value, passing, "value")
            }
            Content::Presence(position) => arguments[position].present.unwrap_or(ir.flag(true)),
            Content::Length(position) => {
                let length = arguments[position].length;
                length
                    .or_else(|| length_of_interface(position))
                    .unwrap_or(unknown)
            }
        });
    }
    registers
}

/// The address of a value of the dummy's size. If the argument is absent, any value will do.
fn value_to_pass<'a>(
    emitter: &Emitter<'a>,
    passed: Passed<'a>,
    dummy: Option<&Variable>,
    value: ValueType,
) -> Register<'a> {
    let ir = &emitter.ir;
    let may_be_absent = dummy.is_some_and(|dummy| dummy.optional);
    let present = passed.present.filter(|_| may_be_absent);
    if let Some(wanted) = value.length {
        let given = passed.length.unwrap_or(ir.index(0));
        let available = ir.select(present.unwrap_or(ir.flag(true)), given, ir.index(0));
        return Text::of_kind(value.ty.kind().unwrap_or(1), passed.address, available)
            .resized(emitter, ir.size(wanted))
            .address;
    }
    let Some(present) = present else {
        return passed.address;
    };
    let any = Place::temporary(emitter, value.ty, None, &[]);
    ir.select(present, passed.address, any.address)
}
