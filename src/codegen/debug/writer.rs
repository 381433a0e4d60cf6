//! What every description needs: files, lines, modules and types.

use super::metadata::{Metadata, Node, quoted};
use super::types::{ArrayForm, Computed, Types};
use crate::source::{Name, SourceMap, Span};
use crate::typed::{Declared, Program};
use crate::value::Type;
use rustc_hash::FxHashMap;

/// What the compile unit says about itself.
pub struct Compilation<'a> {
    pub file: &'a str,
    pub directory: &'a str,
    pub is_optimized: bool,
}

pub struct Writer<'a> {
    pub program: &'a Program,
    pub compilation: &'a Compilation<'a>,
    pub metadata: Metadata,
    /// The compile unit, which is defined last.
    pub unit: Node,
    sources: &'a SourceMap,
    types: Types<'a>,
    modules: FxHashMap<Name, Node>,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, compilation: &'a Compilation) -> Self {
        let mut metadata = Metadata::default();
        let unit = metadata.reserve();
        Self {
            program,
            compilation,
            metadata,
            unit,
            sources,
            types: Types::new(program),
            modules: FxHashMap::default(),
        }
    }

    pub fn finish(mut self) -> Metadata {
        self.types.finish(&mut self.metadata);
        self.metadata
    }

    fn file(&mut self, path: &str) -> Node {
        let path = quoted(path);
        let directory = quoted(self.compilation.directory);
        self.metadata
            .shared(format!("!DIFile(filename: {path}, directory: {directory})"))
    }

    pub fn main_file(&mut self) -> Node {
        self.file(self.compilation.file)
    }

    /// The file and the line where a span starts.
    pub fn position(&mut self, span: Span) -> (Node, u32) {
        match self.sources.position(span) {
            Some(position) => (self.file(position.file), position.line),
            None => (self.main_file(), 0),
        }
    }

    /// The fields that say what something is called and where it is declared.
    pub fn declaration(&mut self, name: &str, scope: Node, span: Span) -> String {
        let (file, line) = self.position(span);
        format!(
            "name: {}, scope: {scope}, file: {file}, line: {line}",
            quoted(name)
        )
    }

    pub fn module(&mut self, name: Name) -> Node {
        if let Some(&node) = self.modules.get(&name) {
            return node;
        }
        let is_elsewhere = !self.program.defined_modules.contains(&name);
        // gdb lists the variables of a module only if it has a file.
        let file = self.main_file();
        let node = self.metadata.add(format!(
            "!DIModule(scope: {}, name: {}, file: {file}, line: 1, isDecl: {is_elsewhere})",
            self.unit,
            quoted(&name)
        ));
        self.modules.insert(name, node);
        node
    }

    pub fn value_type(&mut self, ty: Type) -> Node {
        self.types.of_value(&mut self.metadata, ty)
    }

    pub fn local_type(
        &mut self,
        declared: &Declared,
        form: ArrayForm,
        computed: &Computed,
    ) -> Node {
        self.types
            .of_declaration(&mut self.metadata, declared, form, computed)
    }

    pub fn static_type(&mut self, declared: &Declared) -> Node {
        let form = ArrayForm::of(self.program, declared);
        self.local_type(declared, form, &Computed::default())
    }
}
