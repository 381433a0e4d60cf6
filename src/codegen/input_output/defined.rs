//! Defined input and output: items that a procedure of the program reads or writes.
//!
//! libgfortran makes the call, since it must first set the unit up for the statements inside the procedure. It passes
//! objects as gfortran does, so it is given an *adapter* to call, and in place of the object a pair of addresses:
//!
//! ```text
//! _gfortran_transfer_derived(block, pair, adapter)      pair:    the object, its context
//!   adapter(pair, unit, ..., iomsg)                     context: the procedure, the dynamic type
//!     procedure(object, unit, ..., iomsg, dynamic type)
//! ```

use super::layout::WORD;
use crate::codegen::calls::addresses::procedure_address;
use crate::codegen::data::descriptor::{LOWER, UPPER};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::typed::{DefinedTransfer, Transferrer, descriptor_size};
use crate::value::Type;
use inkwell::module::Linkage;

/// How the library is to transfer an object, or each element of an array.
pub struct Callback<'a> {
    pub adapter: Register<'a>,
    pub context: Register<'a>,
}

/// What tells one adapter from another.
#[derive(Clone, Copy)]
struct Convention {
    is_formatted: bool,
    is_polymorphic: bool,
}

impl<'a> Callback<'a> {
    /// `None` if the statement has no procedure for the type of this place.
    pub fn for_place(
        generator: &Generator<'_, 'a>,
        defined: &'a [DefinedTransfer],
        place: &Place<'a>,
    ) -> Option<Self> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let transfer = defined.iter().find(|transfer| transfer.ty == place.ty)?;
        let dummies = &emitter.program[transfer.interface].dummies;
        let object = dummies[0].expect("the first dummy is the object");
        let wanted = emitter.program[object].declared.ty;
        let code = match &transfer.by {
            Transferrer::Procedure(procedure) => procedure_address(generator, procedure),
            Transferrer::Binding { slot } => place.dynamic_type(emitter).binding(emitter, *slot),
        };
        let dynamic_type = place.seen_as(emitter, wanted).length;
        let convention = Convention {
            is_formatted: dummies.len() == FORMATTED_DUMMIES,
            is_polymorphic: wanted.is_polymorphic(),
        };
        Some(Self {
            adapter: adapter(emitter, convention),
            context: pair(ir, code, dynamic_type.unwrap_or(ir.index(0))),
        })
    }

    pub fn transfer(&self, ir: &Builder<'a>, block: Register<'a>, object: Register<'a>) {
        let arguments = [block, pair(ir, object, self.context), self.adapter];
        ir.call_void("_gfortran_transfer_derived", &arguments);
    }
}

/// `(dtv, unit, iotype, v_list, iostat, iomsg)`. An unformatted transfer has no `iotype` and no `v_list`.
const FORMATTED_DUMMIES: usize = 6;
const UNFORMATTED_DUMMIES: usize = 4;
const V_LIST: usize = 3;

/// Two words on the stack. For a namelist the library makes the pair itself, taking the context for a table of bindings.
fn pair<'a>(ir: &Builder<'a>, first: Register<'a>, second: Register<'a>) -> Register<'a> {
    let address = ir.alloca_bytes(2 * WORD, WORD, "pair");
    ir.store(address, first);
    ir.store(ir.field(address, WORD, ""), second);
    address
}

/// The address of an adapter, which is defined at its first use.
fn adapter<'a>(emitter: &Emitter<'a>, convention: Convention) -> Register<'a> {
    let ir = &emitter.ir;
    let (form, dummies, lengths) = if convention.is_formatted {
        ("formatted", FORMATTED_DUMMIES, 2)
    } else {
        ("unformatted", UNFORMATTED_DUMMIES, 1)
    };
    let object = if convention.is_polymorphic {
        "class"
    } else {
        "type"
    };
    let symbol = format!("fexprc.transfer.{form}.{object}");
    if let Some(function) = ir.module.get_function(&symbol) {
        return ir.address_of(function);
    }
    let mut parameters = vec![ir.address_type(); dummies];
    parameters.extend(vec![ir.index_type(); lengths]);
    let function = ir.add_function(
        &symbol,
        ir.function_type(None, &parameters),
        Linkage::Internal,
    );
    emitter.define(function, |parameters| {
        let mut arguments = parameters.to_vec();
        let pair = parameters[0];
        let context = ir.load(ir.address_type(), ir.field(pair, WORD, ""), "context");
        arguments[0] = ir.load(ir.address_type(), pair, "object");
        if convention.is_formatted {
            arguments[V_LIST] = complete_list(emitter, parameters[V_LIST]);
        }
        if convention.is_polymorphic {
            // It is the first hidden argument, as the object is the first dummy.
            let dynamic_type = ir.load(ir.index_type(), ir.field(context, WORD, ""), "type");
            arguments.insert(dummies, dynamic_type);
        }
        let code = ir.load(ir.address_type(), context, "procedure");
        ir.call_address(code, ir.type_of_call(None, &arguments), &arguments, "");
        ir.finish(None);
    });
    ir.address_of(function)
}

/// A whole descriptor for `v_list`. The library sets only the address and the bounds of its own.
fn complete_list<'a>(emitter: &Emitter<'a>, partial: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let bound = |offset, name| {
        let field = ir.field(partial, descriptor_size(0) + offset, "");
        ir.load(ir.index_type(), field, name)
    };
    let extent = ir.extent_of_existing(bound(LOWER, "lower"), bound(UPPER, "upper"));
    let address = ir.load(ir.address_type(), partial, "v_list");
    Place::new(
        emitter,
        address,
        Type::Integer(4),
        None,
        &[extent],
        "v_list",
    )
    .descriptor(emitter)
}
