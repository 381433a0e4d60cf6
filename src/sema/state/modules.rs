//! The modules that USE can name.

use super::intrinsic_modules::IntrinsicModules;
use super::scope::Names;
use crate::source::{Name, Span};
use crate::syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Module {
    pub span: Span,
    pub exports: Names,
    /// One of its own USE statements failed, so it may have more names than these.
    pub incomplete: bool,
}

#[derive(Default)]
pub struct Modules {
    /// From sources and from module files.
    written: FxHashMap<Name, Module>,
    /// Those that USE statements have named since the last module began.
    used: FxHashSet<Name>,
    pub intrinsic: IntrinsicModules,
}

impl Modules {
    pub fn add(&mut self, name: Name, module: Module) {
        self.written.insert(name, module);
    }

    pub fn get(&self, name: Name) -> Option<&Module> {
        self.written.get(&name)
    }

    /// The module that a USE statement names, unless that is an intrinsic one. A program's own module wins.
    pub fn written_for(&self, statement: &ast::Use) -> Option<&Module> {
        self.get(statement.module.name)
            .filter(|_| statement.intrinsic != Some(true))
    }

    /// The public names of the module that a USE statement names.
    pub fn exports_for(&self, statement: &ast::Use) -> Option<&Names> {
        match self.written_for(statement) {
            Some(module) => Some(&module.exports),
            None => self.intrinsic.get(statement.module.name),
        }
    }

    pub fn note_use(&mut self, name: Name) {
        self.used.insert(name);
    }

    pub fn forget_uses(&mut self) {
        self.used.clear();
    }

    pub fn used(&self) -> Vec<Name> {
        self.used.iter().copied().collect()
    }
}
