//! Notes which part of the source each instruction is written for, if a listing is wanted.
//!
//! The note is a debug location, since LLVM's passes take care to carry those along and never act on them. Its line
//! is no line of the source, but the number of an [`Origin`]. Its scope nests as the origins do. So when a pass merges
//! two instructions and drops their lines, the scope that it keeps still names the part that holds both.

use super::builder::Builder;
use crate::source::Span;
use inkwell::context::AsContextRef;
use inkwell::llvm_sys::core;
use inkwell::llvm_sys::debuginfo::{self, LLVMDWARFEmissionKind, LLVMDWARFSourceLanguage};
use inkwell::llvm_sys::prelude::{LLVMDIBuilderRef, LLVMMetadataRef};
use inkwell::module::Module;
use inkwell::values::{AsValueRef, InstructionValue};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::ptr::{null, null_mut};

/// LLVM walks up the scopes of every instruction, which would be slow in a sum of thousands of terms.
const DEEPEST_SCOPE: usize = 64;

/// A part of the source that instructions are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The entry and exit of the procedure whose name has this span.
    Procedure(Span),
    Statement(Span),
    Expression(Span),
    /// An implicit conversion, which has the span of its operand.
    Conversion(Span),
}

impl Origin {
    pub fn span(self) -> Span {
        match self {
            Origin::Procedure(span)
            | Origin::Statement(span)
            | Origin::Expression(span)
            | Origin::Conversion(span) => span,
        }
    }
}

#[derive(Clone, Copy)]
struct Entry {
    origin: Origin,
    scope: LLVMMetadataRef,
    depth: usize,
    /// The entry that had this code written out from another place, as a reference to a statement function does.
    user: Option<usize>,
}

pub(super) struct Origins {
    builder: LLVMDIBuilderRef,
    file: LLVMMetadataRef,
    /// The first has line 1.
    entries: RefCell<Vec<Entry>>,
    by_scope: RefCell<FxHashMap<LLVMMetadataRef, usize>>,
}

/// The origin that was current at some time, to go back to with [`Builder::resume`].
#[derive(Clone, Copy)]
pub struct Bookmark(Option<LLVMMetadataRef>);

/// While this lives, new instructions have its origin.
#[must_use]
pub struct Attribution<'b, 'a> {
    ir: &'b Builder<'a>,
    outer: Bookmark,
}

impl Drop for Attribution<'_, '_> {
    fn drop(&mut self) {
        self.ir.go_to(self.outer);
    }
}

impl Origins {
    pub(super) fn new(module: &Module) -> Self {
        let name = "origins";
        // SAFETY: the module is alive, and each string goes with its length.
        unsafe {
            let builder = debuginfo::LLVMCreateDIBuilder(module.as_mut_ptr());
            let file = debuginfo::LLVMDIBuilderCreateFile(
                builder,
                name.as_ptr().cast(),
                name.len(),
                null(),
                0,
            );
            let language = LLVMDWARFSourceLanguage::LLVMDWARFSourceLanguageFortran95;
            let kind = LLVMDWARFEmissionKind::LLVMDWARFEmissionKindLineTablesOnly;
            // All that is left empty or zero matters only to a debugger.
            #[rustfmt::skip]
            debuginfo::LLVMDIBuilderCreateCompileUnit(
                builder, language, file, null(), 0, 0, null(), 0, 0, null(), 0, kind, 0, 0, 0, null(), 0, null(), 0,
            );
            Self {
                builder,
                file,
                entries: RefCell::default(),
                by_scope: RefCell::default(),
            }
        }
    }

    /// Gives the location that stands for the new entry.
    fn add(&self, ir: &Builder, entry: Entry) -> Bookmark {
        let mut entries = self.entries.borrow_mut();
        entries.push(entry);
        let context = ir.context.as_ctx_ref();
        let line = entries.len() as u32;
        // SAFETY: the scope is a subprogram or a lexical block of this context.
        Bookmark(Some(unsafe {
            debuginfo::LLVMDIBuilderCreateDebugLocation(context, line, 0, entry.scope, null_mut())
        }))
    }

    /// The position of the entry that a location stands for.
    fn find(&self, location: LLVMMetadataRef) -> Option<usize> {
        // SAFETY: the caller gives a location.
        let line = unsafe { debuginfo::LLVMDILocationGetLine(location) };
        if line > 0 {
            return Some(line as usize - 1);
        }
        // SAFETY: the same.
        let scope = unsafe { debuginfo::LLVMDILocationGetScope(location) };
        self.by_scope.borrow().get(&scope).copied()
    }

    fn inside(&self, outer_position: usize, origin: Origin) -> Entry {
        let outer = self.entries.borrow()[outer_position];
        let mut scope = outer.scope;
        if outer.depth < DEEPEST_SCOPE {
            // SAFETY: the outer scope and the file are of this builder.
            scope = unsafe {
                debuginfo::LLVMDIBuilderCreateLexicalBlock(self.builder, scope, self.file, 0, 0)
            };
            let position = self.entries.borrow().len();
            self.by_scope.borrow_mut().insert(scope, position);
        }
        let is_elsewhere =
            matches!(outer.origin, Origin::Expression(span) if span.to(origin.span()) != span);
        Entry {
            origin,
            scope,
            depth: outer.depth + 1,
            user: is_elsewhere.then_some(outer_position).or(outer.user),
        }
    }
}

impl Drop for Origins {
    fn drop(&mut self) {
        // SAFETY: nothing else owns the builder. It made no node that still needs finishing.
        unsafe { debuginfo::LLVMDisposeDIBuilder(self.builder) }
    }
}

impl<'a> Builder<'a> {
    /// Comes first in the function of a procedure. The instructions of any other function get no origin, as a helper
    /// is written once for all its users.
    pub fn start_origins(&self, name: Span) {
        let Some(origins) = &self.origins else {
            return;
        };
        let Origins { builder, file, .. } = *origins;
        // SAFETY: the builder is in a function, and the file is of this builder.
        let scope = unsafe {
            let ty = debuginfo::LLVMDIBuilderCreateSubroutineType(builder, file, null_mut(), 0, 0);
            let is_definition = 1;
            #[rustfmt::skip]
            let subprogram = debuginfo::LLVMDIBuilderCreateFunction(
                builder, file, null(), 0, null(), 0, file, 0, ty, 0, is_definition, 0, 0, 0,
            );
            debuginfo::LLVMDIBuilderFinalizeSubprogram(builder, subprogram);
            debuginfo::LLVMSetSubprogram(self.function().as_value_ref(), subprogram);
            subprogram
        };
        let entry = Entry {
            origin: Origin::Procedure(name),
            scope,
            depth: 0,
            user: None,
        };
        self.go_to(origins.add(self, entry));
    }

    /// Gives the following instructions an origin, until the result is dropped.
    #[inline]
    pub fn attribute_to(&self, origin: Origin) -> Attribution<'_, 'a> {
        let outer = self.bookmark();
        if let Some(origins) = &self.origins
            && let Some(position) = outer.0.and_then(|location| origins.find(location))
            && origins.entries.borrow()[position].origin != origin
        {
            self.go_to(origins.add(self, origins.inside(position, origin)));
        }
        Attribution { ir: self, outer }
    }

    #[inline]
    pub fn bookmark(&self) -> Bookmark {
        if self.origins.is_none() {
            return Bookmark(None);
        }
        // SAFETY: any builder may be asked.
        let location =
            unsafe { core::LLVMGetCurrentDebugLocation2(self.instructions.as_mut_ptr()) };
        Bookmark(Some(location).filter(|location| !location.is_null()))
    }

    /// Goes back to an earlier origin of the same function, until the result is dropped.
    pub fn resume(&self, bookmark: Bookmark) -> Attribution<'_, 'a> {
        let outer = self.bookmark();
        self.go_to(bookmark);
        Attribution { ir: self, outer }
    }

    #[inline]
    fn go_to(&self, bookmark: Bookmark) {
        if let Some(location) = bookmark.0 {
            // SAFETY: a bookmark holds a location.
            unsafe { core::LLVMSetCurrentDebugLocation2(self.instructions.as_mut_ptr(), location) }
        }
    }

    /// Gives the current origin to the next stack variable, which is written at another position.
    pub(super) fn attribute_alloca(&self) {
        if let Some(location) = self.bookmark().0 {
            // SAFETY: a bookmark holds a location.
            unsafe { core::LLVMSetCurrentDebugLocation2(self.allocas.as_mut_ptr(), location) }
        }
    }

    /// What an instruction was written for, and then each reference that it has been inlined into.
    pub fn origins_of(&self, instruction: InstructionValue) -> Vec<Origin> {
        let mut found = Vec::new();
        let Some(origins) = &self.origins else {
            return found;
        };
        let entries = origins.entries.borrow();
        // SAFETY: any instruction may be asked.
        let mut location =
            unsafe { debuginfo::LLVMInstructionGetDebugLoc(instruction.as_value_ref()) };
        while !location.is_null() {
            let positions =
                std::iter::successors(origins.find(location), |&position| entries[position].user);
            found.extend(positions.map(|position| entries[position].origin));
            // SAFETY: it is a location.
            location = unsafe { debuginfo::LLVMDILocationGetInlinedAt(location) };
        }
        found
    }
}
