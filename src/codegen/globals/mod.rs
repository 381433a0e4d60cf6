//! Data in static memory: constants, and the initial values of variables.

pub mod image;
pub mod initializer;
pub mod type_records;

use super::ir::{Builder, Register};
use crate::typed::Program;
use crate::value::{Constant, DerivedId, Scalar, Type};
use image::{Action, Fixup, Image};
use initializer::{Contents, initializer};
use inkwell::module::Linkage;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use type_records::TypeRecords;

/// A global with more unwritten bytes than this starts as zeros, which take no room in the object file.
const MOST_STORED_ZEROS: u64 = 1 << 20;
/// In bytes.
const VECTOR_ALIGNMENT: u64 = 16;

/// Defines globals. Each string and each type's default value is defined once, when it is first used.
pub struct Globals<'a> {
    program: &'a Program,
    strings: RefCell<FxHashMap<Vec<u8>, Register<'a>>>,
    default_values: RefCell<FxHashMap<DerivedId, Register<'a>>>,
    /// What the loader cannot initialize, with the address of the global that it belongs to.
    fixups: RefCell<Vec<(Register<'a>, Fixup)>>,
    pub type_records: TypeRecords<'a>,
}

/// All of a global but its value.
pub struct Declaration<'s> {
    pub symbol: &'s str,
    /// A private global is a constant.
    pub linkage: Linkage,
    pub alignment: u64,
    pub contents: Contents,
}

impl<'a> Globals<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            strings: RefCell::default(),
            default_values: RefCell::default(),
            fixups: RefCell::default(),
            type_records: TypeRecords::default(),
        }
    }

    pub fn string(&self, ir: &Builder<'a>, text: &[u8]) -> Register<'a> {
        if let Some(&address) = self.strings.borrow().get(text) {
            return address;
        }
        let address = ir.constant(".text", ir.bytes(text), 1);
        self.strings.borrow_mut().insert(text.to_vec(), address);
        address
    }

    /// The address of a constant of any rank.
    pub fn constant(&self, ir: &Builder<'a>, value: &Constant, symbol: &str) -> Register<'a> {
        let program = self.program;
        if value.rank() == 0
            && let Some(Scalar::Character(text)) = value.uniform()
            && text.kind() == 1
        {
            return self.string(ir, text.bytes());
        }
        let element_size = program.element_bytes(value.ty(), value.length());
        let mut image = Image::new(value.size().saturating_mul(element_size));
        program.store_elements(&mut image, 0, value, value.size());
        let declaration = Declaration {
            symbol,
            linkage: Linkage::Private,
            alignment: program.alignment_of(value.ty()),
            contents: Contents::of(value.ty(), value.rank()),
        };
        self.define(ir, &declaration, image)
    }

    /// The address of a structure with its default initialization, unless that is all zeros.
    pub fn default_value(&self, ir: &Builder<'a>, id: DerivedId) -> Option<Register<'a>> {
        if let Some(&address) = self.default_values.borrow().get(&id) {
            return Some(address);
        }
        let ty = &self.program[id];
        let mut image = Image::new(ty.size);
        image.store_defaults(self.program, 0, Type::Derived(id), 1);
        if image.is_blank() {
            return None;
        }
        let declaration = Declaration {
            symbol: &format!("{}.default", ty.name),
            linkage: Linkage::Private,
            alignment: ty.alignment,
            contents: Contents::Bytes,
        };
        let address = self.define(ir, &declaration, image);
        self.default_values.borrow_mut().insert(id, address);
        Some(address)
    }

    pub fn define(
        &self,
        ir: &Builder<'a>,
        declaration: &Declaration,
        image: Image,
    ) -> Register<'a> {
        // A tentative definition must be all zeros. A weak one also gives way to another, and need not be.
        let linkage = match declaration.linkage {
            Linkage::Common if !image.is_blank() => Linkage::WeakAny,
            linkage => linkage,
        };
        let size = image.size();
        // Vectors load faster from an aligned address, but a definition in another object need not have one.
        let may_be_replaced = matches!(linkage, Linkage::Common | Linkage::WeakAny);
        let mut alignment = declaration.alignment;
        if size >= VECTOR_ALIGNMENT && !may_be_replaced {
            alignment = alignment.max(VECTOR_ALIGNMENT);
        }
        let is_sparse = image.unwritten() > MOST_STORED_ZEROS;
        let (mut pieces, mut fixups) = image.finish();
        if is_sparse {
            let writes = pieces.drain(..).map(|piece| Fixup {
                offset: piece.offset,
                action: Action::Write(piece.bytes),
            });
            fixups.splice(..0, writes);
        }
        let initial = initializer(ir, declaration.contents, size, &pieces);
        let global = ir.global(declaration.symbol, initial, alignment, linkage);
        // Zeros take no room in the object file only where they are writable.
        let is_constant = linkage == Linkage::Private && !is_sparse && fixups.is_empty();
        global.set_constant(is_constant);
        global.set_unnamed_addr(is_constant);
        let address = global.as_pointer_value().into();
        let located = fixups.into_iter().map(|fixup| (address, fixup));
        self.fixups.borrow_mut().extend(located);
        address
    }

    pub fn has_fixups(&self) -> bool {
        !self.fixups.borrow().is_empty()
    }

    /// The fixups of the globals that have been defined since the last call.
    pub fn take_fixups(&self) -> Vec<(Register<'a>, Fixup)> {
        self.fixups.take()
    }
}
