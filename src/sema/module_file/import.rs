//! Makes the module in a file available to USE. The module was held to its own standard and options when it was
//! compiled, so those of its user must not change what it means.

use super::{Rejection, reader, sections};
use crate::diagnostic::Diagnostic;
use crate::sema::state::intrinsic_modules::{INTRINSIC_MODULES, IntrinsicModules};
use crate::sema::state::scope::Symbol;
use crate::sema::units::Provenance;
use crate::sema::{Analyzer, Options};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::VariableId;
use crate::value::{DefaultKinds, Type};

impl Analyzer {
    /// Reads what [`Analyzer::module_interface`] gave. `place` is where the text stands among the sources, if it does.
    pub fn load_module(&mut self, module: Name, text: &str, place: Span) -> Result<(), Rejection> {
        let known = self.diagnostics.len();
        let options = self.options_for_import();
        let outcome = self.run(options, |analysis| {
            reader::load(analysis, module, text, place)
        });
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
        let options = self.options_for_import();
        let twins = self.ordinary_twins(&options);
        self.swap_twins(&twins);
        self.run(options, |analysis| {
            analysis.module(unit, Provenance::ModuleFile)
        });
        self.swap_twins(&twins);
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

    /// The default options, but for the limits.
    fn options_for_import(&mut self) -> Options {
        // The intrinsic modules are built once, and the user's sources must find their own kinds in them.
        if self.options.default_kinds != DefaultKinds::default() {
            for module in INTRINSIC_MODULES {
                self.tables.modules.intrinsic.load(
                    &mut self.program,
                    &self.options,
                    Name::from(module),
                );
            }
        }
        Options {
            limits: self.options.limits.clone(),
            ..Options::default()
        }
    }

    /// Pairs each INTEGER constant of an intrinsic module with the one that the ordinary default kinds would give.
    ///
    /// Under `-fdefault-integer-8`, `kind(int16)` is 8 in a source, but must be 4 in a file of format 1. Yet if the
    /// module passes `int16` on, that is the same entity as its user's.
    fn ordinary_twins(&mut self, ordinary: &Options) -> Vec<(VariableId, VariableId)> {
        let mut twins = Vec::new();
        if self.options.default_kinds == ordinary.default_kinds {
            return twins;
        }
        let mut ordinary_modules = IntrinsicModules::default();
        for (module, names) in self.tables.modules.intrinsic.iter() {
            let Some(ordinary_names) = ordinary_modules.load(&mut self.program, ordinary, module)
            else {
                continue;
            };
            for (name, &symbol) in &names.symbols {
                if let Symbol::Variable(own) = symbol
                    && let Symbol::Variable(twin) = ordinary_names.symbols[name]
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
