//! Type records: what a running program knows of a type, so that it can handle a polymorphic object.
//!
//! A record is a constant row of words. It starts with the [`Field`]s, and then has the address of each
//! type-bound procedure. Its own address stands for the type: two objects have the same type if they have
//! the same record. This module only declares records, and `objects::records` fills them in at the end.

use crate::codegen::ir::{Builder, Global, Register};
use crate::typed::{Owner, Program};
use crate::value::{DerivedId, Type};
use inkwell::module::Linkage;
use std::cell::RefCell;

/// In bytes.
pub const WORD: u64 = 8;

/// The words that every record has, in order. Each subroutine is null if it would have nothing to do.
#[derive(Clone, Copy)]
pub enum Field {
    /// Of one element, in bytes.
    Size,
    /// The record of the parent type, or null.
    Parent,
    /// `(address)` applies default initialization.
    Initialize,
    /// `(address)` completes a copy of the bits, by copying what the allocatable components hold.
    Duplicate,
    /// `(address)` frees the allocatable components.
    Destroy,
    /// `(to, from)` does intrinsic assignment, where copying the bits does not.
    Assign,
    /// `(address, count, rank, extents)` finalizes a scalar or a contiguous array.
    Finalize,
}

impl Field {
    pub const ALL: [Field; 7] = [
        Field::Size,
        Field::Parent,
        Field::Initialize,
        Field::Duplicate,
        Field::Destroy,
        Field::Assign,
        Field::Finalize,
    ];
}

#[derive(Default)]
pub struct TypeRecords<'a> {
    /// Declared, but still all zeros.
    unfilled: RefCell<Vec<(Type, Global<'a>)>>,
}

impl<'a> TypeRecords<'a> {
    /// The record of a type. That of `Type::Unlimited` stays all zeros, and stands for no type at all.
    pub fn address(&self, ir: &Builder<'a>, program: &Program, ty: Type) -> Register<'a> {
        let ty = ty.declared();
        let (symbol, linkage) = symbol(program, ty);
        let global = ir.module.get_global(&symbol).unwrap_or_else(|| {
            let bindings = ty
                .derived_id()
                .map_or(0, |id| program[id].extension.bindings.len());
            let words = vec![ir.null(); Field::ALL.len() + bindings];
            let global = ir.global(&symbol, ir.array(ir.address_type(), &words), WORD, linkage);
            global.set_constant(true);
            if ty != Type::Unlimited {
                self.unfilled.borrow_mut().push((ty, global));
            }
            global
        });
        global.as_pointer_value().into()
    }

    pub fn take_unfilled(&self) -> Option<(Type, Global<'a>)> {
        self.unfilled.borrow_mut().pop()
    }
}

/// Every object file that needs the record of a module's type defines it, and the linker keeps one.
fn symbol(program: &Program, ty: Type) -> (String, Linkage) {
    let intrinsic = |name: &str, kind| (format!("fexprc.type.{name}{kind}"), Linkage::LinkOnceODR);
    match ty {
        Type::Derived(id @ DerivedId(number)) => {
            let name = program[id].name;
            match program[id].owner {
                Owner::Module(module) => {
                    (format!("__{module}_MOD_{name}.type"), Linkage::LinkOnceODR)
                }
                Owner::Procedure(_) => (format!("{name}.{number}.type"), Linkage::Internal),
            }
        }
        Type::Integer(kind) => intrinsic("integer", kind),
        Type::Real(kind) => intrinsic("real", kind),
        Type::Complex(kind) => intrinsic("complex", kind),
        Type::Logical(kind) => intrinsic("logical", kind),
        _ => intrinsic("none", 0),
    }
}
