//! What the optimizer is told about which loads and stores can touch the same memory.
//!
//! LLVM takes this in two forms. A *type tag* is a node in a tree of types, and two accesses may overlap only if
//! one's type lies under the other's. An *alias scope* is a set of accesses that some others promise to avoid.

use super::builder::{Builder, IrType, built};
use inkwell::llvm_sys::{core, debuginfo};
use inkwell::values::{AsValueRef, InstructionValue, MetadataValue};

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

/// The alias scopes that an access is in, and those that it stays out of.
#[derive(Clone, Copy)]
pub struct AliasScope<'a> {
    inside: MetadataValue<'a>,
    outside: MetadataValue<'a>,
}

impl<'a> Builder<'a> {
    /// Marks a load or store of a value of type `ty`.
    pub(super) fn tag(&self, instruction: InstructionValue<'a>, access: Access, ty: IrType<'a>) {
        if access == Access::Volatile {
            _ = instruction.set_volatile(true);
            return;
        }
        if !self.optimizing || access == Access::Untagged {
            return;
        }
        let &[descriptor, data, integer, real] = self.alias_tags.get_or_init(|| self.type_tags());
        let tag = match access {
            Access::Descriptor => descriptor,
            Access::Typed if ty.is_float_type() => real,
            Access::Typed => integer,
            _ => data,
        };
        _ = instruction.set_metadata(tag, self.context.get_kind_id("tbaa"));
    }

    /// The tree has descriptors and data under its root, and integers and reals under data.
    fn type_tags(&self) -> [MetadataValue<'a>; 4] {
        let context = self.context;
        let offset = self.index(0).into();
        let child = |name, parent: MetadataValue<'a>| {
            context.metadata_node(&[context.metadata_string(name).into(), parent.into(), offset])
        };
        let root = context.metadata_node(&[context.metadata_string("Fortran").into()]);
        let data = child("data", root);
        let types = [
            child("descriptor", root),
            data,
            child("integer", data),
            child("real", data),
        ];
        // A tag names the type of an object, the type of the part that is accessed, and that part's offset.
        types.map(|ty| context.metadata_node(&[ty.into(), ty.into(), offset]))
    }

    /// Opens `count` alias scopes here. Gives the mark for each, and last the one for what is in none of them.
    pub fn open_alias_scopes(&self, count: usize) -> Vec<AliasScope<'a>> {
        let context = self.context;
        let domain = self.distinct_node(&[]);
        let scopes: Vec<_> = (0..count).map(|_| self.distinct_node(&[domain])).collect();
        let list = |wanted: &dyn Fn(usize) -> bool| {
            let numbers = (0..count).filter(|&number| wanted(number));
            let members: Vec<_> = numbers.map(|number| scopes[number].into()).collect();
            context.metadata_node(&members)
        };
        let mark = |own| AliasScope {
            inside: list(&|number| number == own),
            outside: list(&|number| number != own),
        };
        let marks: Vec<_> = (0..=count).map(mark).collect();
        // This makes LLVM give each copy of the code its own scopes, when it unrolls a loop around them.
        let ty = context
            .void_type()
            .fn_type(&[context.metadata_type().into()], false);
        let declare = self.external("llvm.experimental.noalias.scope.decl", ty);
        for mark in &marks[..count] {
            built(
                self.instructions
                    .build_call(declare, &[mark.inside.into()], ""),
            );
        }
        marks
    }

    /// Marks the load or store that was written last.
    pub fn mark_alias_scope(&self, scope: Option<AliasScope<'a>>) {
        let Some(scope) = scope else { return };
        let access = self
            .current_block()
            .get_last_instruction()
            .expect("an access has been written");
        for (kind, scopes) in [("alias.scope", scope.inside), ("noalias", scope.outside)] {
            let _ = access.set_metadata(scopes, self.context.get_kind_id(kind));
        }
    }

    /// A node that starts with itself, and so equals no other. inkwell cannot write one.
    pub(super) fn distinct_node(&self, parts: &[MetadataValue<'a>]) -> MetadataValue<'a> {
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
