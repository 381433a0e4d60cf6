//! What the optimizer is told about which loads and stores can touch the same memory.

use super::{Builder, IrType};
use inkwell::llvm_sys::{core, debuginfo};
use inkwell::values::{AsValueRef, InstructionValue, MetadataValue};
use std::cell::OnceCell;

/// What a load or store may alias.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Anything.
    Untagged,
    Volatile,
    /// The address, bounds or length in a pointer or allocatable, which no data overlaps.
    Descriptor,
    /// Data that may also be seen as another type, through a dummy, a pointer or shared storage.
    Data,
    /// Data that only ever has its declared type.
    Typed,
}

/// Type-based alias tags: descriptors, all data, and integers and reals within data.
#[derive(Default)]
pub struct AliasTags(OnceCell<[MetadataValue<'static>; 4]>);

/// The alias scopes that an access is in, and those that it stays out of.
#[derive(Clone, Copy)]
pub struct Apart {
    inside: MetadataValue<'static>,
    outside: MetadataValue<'static>,
}

impl Builder {
    pub(super) fn tag(&self, instruction: InstructionValue<'static>, access: Access, ty: IrType) {
        let position = match access {
            Access::Volatile => return drop(instruction.set_volatile(true)),
            Access::Untagged => return,
            _ if !self.optimizing => return,
            Access::Descriptor => 0,
            Access::Data => 1,
            Access::Typed => 2 + usize::from(ty.is_float_type()),
        };
        let tags = self.alias_tags.0.get_or_init(|| {
            let (context, zero) = (self.context, self.index(0));
            let child = |name, parent: MetadataValue<'static>| {
                context.metadata_node(&[
                    context.metadata_string(name).into(),
                    parent.into(),
                    zero.into(),
                ])
            };
            let root = context.metadata_node(&[context.metadata_string("Fortran").into()]);
            let data = child("data", root);
            [
                child("descriptor", root),
                data,
                child("integer", data),
                child("real", data),
            ]
            .map(|node| context.metadata_node(&[node.into(), node.into(), zero.into()]))
        });
        let _ = instruction.set_metadata(tags[position], self.context.get_kind_id("tbaa"));
    }

    /// Opens `count` alias scopes here. Gives the mark for each, and last the one for what is in none of them.
    pub fn open_alias_scopes(&self, count: usize) -> Vec<Apart> {
        let (context, domain) = (self.context, self.distinct_node(&[]));
        let scopes: Vec<_> = (0..count).map(|_| self.distinct_node(&[domain])).collect();
        let list = |wanted: &dyn Fn(usize) -> bool| {
            context.metadata_node(
                &(0..count)
                    .filter(|&number| wanted(number))
                    .map(|number| scopes[number].into())
                    .collect::<Vec<_>>(),
            )
        };
        let marks: Vec<_> = (0..=count)
            .map(|own| Apart {
                inside: list(&|number| number == own),
                outside: list(&|number| number != own),
            })
            .collect();
        // This makes LLVM give each copy of the code its own scopes, when it unrolls a loop around them.
        let ty = context
            .void_type()
            .fn_type(&[context.metadata_type().into()], false);
        let declare = self.external("llvm.experimental.noalias.scope.decl", ty);
        for mark in &marks[..count] {
            super::built(
                self.instructions
                    .build_call(declare, &[mark.inside.into()], ""),
            );
        }
        marks
    }

    /// Marks the load or store that was written last.
    pub fn keep_apart(&self, apart: Option<Apart>) {
        let Some((apart, access)) = apart.zip(self.current_block().get_last_instruction()) else {
            return;
        };
        for (kind, scopes) in [("alias.scope", apart.inside), ("noalias", apart.outside)] {
            let _ = access.set_metadata(scopes, self.context.get_kind_id(kind));
        }
    }

    /// A node that starts with itself, and so equals no other. inkwell cannot write one.
    pub(super) fn distinct_node(&self, parts: &[MetadataValue<'static>]) -> MetadataValue<'static> {
        let context = self.context.raw();
        // SAFETY: all of these belong to one context, and the temporary node is replaced before it is used.
        unsafe {
            let itself = debuginfo::LLVMTemporaryMDNode(context, std::ptr::null_mut(), 0);
            let others = parts
                .iter()
                .map(|part| core::LLVMValueAsMetadata(part.as_value_ref()));
            let mut parts: Vec<_> = std::iter::once(itself).chain(others).collect();
            let node = core::LLVMMDNodeInContext2(context, parts.as_mut_ptr(), parts.len());
            debuginfo::LLVMMetadataReplaceAllUsesWith(itself, node);
            MetadataValue::new(core::LLVMMetadataAsValue(context, node))
        }
    }
}
