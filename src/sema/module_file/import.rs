//! Makes the module in a file available to USE. The module was held to its own standard and options when it was
//! compiled, so those of its user must not change what it means.

use super::{Rejection, reader, sections};
use crate::diagnostic::Diagnostic;
use crate::sema::analysis::Analysis;
use crate::sema::declarations::INTRINSIC_MODULES;
use crate::sema::scope::Symbol;
use crate::sema::{Analyzer, Options};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, Identifier};
use crate::typed::VariableId;
use crate::value::{DefaultKinds, Type};

impl Analyzer {
    /// Reads what [`Analyzer::module_interface`] gave. `place` is where the text stands among the sources, if it does.
    pub fn load_module(&mut self, module: Name, text: &str, place: Span) -> Result<(), Rejection> {
        let known = self.diagnostics.len();
        let outcome = reader::load(&mut self.importing(), module, text, place);
        self.diagnostics.truncate(known);
        outcome
    }

    /// Takes the start of a module's file, up to its second heading. From now on, other files' copies of the module's
    /// entities must agree with it.
    pub fn note_originals(&mut self, module: Name, own_section: &str) {
        let lines = sections::own_lines(own_section);
        self.tables.catalog.note_originals(module, lines);
    }

    /// Analyses a file of format 1, which is Fortran. Gives the first error in it.
    pub fn import_module(&mut self, unit: &ast::Unit) -> Result<(), Box<Diagnostic>> {
        let known = self.diagnostics.len();
        let known_variables = self.program.variables.len();
        let has_other_kinds = self.options.default_kinds != DefaultKinds::default();
        let mut analysis = self.importing();
        let twins = if has_other_kinds {
            analysis.ordinary_twins()
        } else {
            Vec::new()
        };
        analysis.swap_twins(&twins);
        analysis.imported_module(unit);
        analysis.swap_twins(&twins);
        // The module's own object file holds these, even for a variable in COMMON.
        for variable in &mut self.program.variables[known_variables..] {
            variable.initial.clear();
        }
        let mut found = self.diagnostics.drain(known..);
        match found.find(Diagnostic::is_error) {
            Some(error) => Err(error.into()),
            None => Ok(()),
        }
    }

    /// An analysis with the default options.
    fn importing(&mut self) -> Analysis<'_> {
        let mut analysis = Analysis::new(self);
        let users_kinds = analysis.options.default_kinds;
        analysis.options = Options {
            limits: analysis.options.limits.clone(),
            ..Options::default()
        };
        // The intrinsic modules are built once, and the user's sources must find their own kinds in them.
        if users_kinds != DefaultKinds::default() {
            analysis.options.default_kinds = users_kinds;
            analysis.load_intrinsic_modules();
            analysis.options.default_kinds = DefaultKinds::default();
        }
        analysis
    }
}

impl Analysis<'_> {
    fn load_intrinsic_modules(&mut self) {
        for name in INTRINSIC_MODULES {
            self.load_intrinsic_module(Identifier {
                name: Name::from(name),
                span: Span::NOWHERE,
            });
        }
    }

    /// Pairs each INTEGER constant of an intrinsic module with the one that the ordinary default kinds would give.
    ///
    /// Under `-fdefault-integer-8`, `kind(int16)` is 8 in a source, but must be 4 in a file of format 1. Yet if the
    /// module passes `int16` on, that is the same entity as its user's.
    fn ordinary_twins(&mut self) -> Vec<(VariableId, VariableId)> {
        let users = std::mem::take(&mut self.tables.intrinsic_modules);
        let c_pointers = self.tables.c_pointers;
        self.load_intrinsic_modules();
        self.tables.c_pointers = c_pointers;
        let ordinary = std::mem::replace(&mut self.tables.intrinsic_modules, users);
        let mut twins = Vec::new();
        for (module, names) in &self.tables.intrinsic_modules {
            for (name, &symbol) in &names.symbols {
                if let Symbol::Variable(own) = symbol
                    && let Symbol::Variable(twin) = ordinary[module].symbols[name]
                    && matches!(self.program[own].declared.ty, Type::Integer(_))
                {
                    twins.push((own, twin));
                }
            }
        }
        twins
    }

    fn swap_twins(&mut self, twins: &[(VariableId, VariableId)]) {
        for &(VariableId(one), VariableId(other)) in twins {
            self.program.variables.swap(one as usize, other as usize);
        }
    }
}
