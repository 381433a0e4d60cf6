//! AST to typed tree: names, types, generics, classification with its reason, lints and module files.
//!
//! The modules form four layers, and each uses only those before it:
//!
//! 1. `state` and the files beside it hold data, each piece behind a small type, or answer simple questions.
//! 2. `checks`, `classification` and `intrinsics` are the rules of the language. They get a `Context`
//!    or a `Viewpoint`, through which they can read and report but change nothing.
//! 3. `collect` is the first pass over a specification part. It fills scopes, and analyses no expression.
//! 4. `units`, `declarations`, `expressions` and `statements` walk the AST with an `Analysis`. The
//!    first three call each other, since a bound is an expression and a name needs its declaration.

mod analysis;
mod as_written;
mod checks;
mod classification;
mod collect;
mod context;
mod declarations;
mod demands;
mod expressions;
pub mod intrinsics;
mod lookup;
mod module_file;
mod options;
mod parts;
mod prompt;
mod pure_calls;
mod queries;
mod record;
mod reporter;
mod state;
mod statements;
mod submodules;
mod survey;
mod units;
mod viewpoint;

pub use module_file::{
    Parent, Rejection, bodies_heading, copied_modules, is_heading, is_parent_name, without_bodies,
};
pub use options::Options;
pub use parts::Surroundings;
pub use prompt::Assumption;
pub use record::{Class, Classification, Reason, Record};
pub use state::intrinsic_modules::is_intrinsic_module;
pub use state::mentions::{Home, Mention, Named};
pub use state::written::{Meaning, WrittenDeclaration};

use crate::diagnostic::Diagnostic;
use crate::syntax::ast;
use crate::typed::Program;
use analysis::Analysis;
use reporter::Reporter;
use state::tables::Tables;
use survey::heading_of;

/// Analyses files one after another. Modules of earlier files are visible in later ones.
#[derive(Default)]
pub struct Analyzer {
    pub options: Options,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub records: Vec<Record>,
    tables: Tables,
}

impl Analyzer {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            ..Self::default()
        }
    }

    /// Notes the external procedures of a file yet to be analysed, which outrank the GNU intrinsics of their names.
    pub fn announce(&mut self, units: &[ast::Unit]) {
        for unit in units {
            if let Some(name) = unit.name.filter(|_| heading_of(unit).is_some()) {
                self.tables.global_names.expect_procedure(name.name);
            }
        }
    }

    /// Adds the units of a source file to the program.
    pub fn analyze(&mut self, units: &[ast::Unit]) {
        self.run(self.options.clone(), |analysis| analysis.file(units));
    }

    /// The same, but the global names that the units define stay free for later files.
    pub fn analyze_apart(&mut self, units: &[ast::Unit]) {
        let global_names = self.tables.global_names.clone();
        self.analyze(units);
        self.tables.global_names = global_names;
    }

    /// Adds declarations to the prompt's scope, which also sees the names of every module and main
    /// program analysed so far. A declaration with errors leaves the scope as it was.
    pub fn declare(&mut self, specifications: &[ast::Specification]) {
        let known = self.diagnostics.len();
        let scope = self.run(self.options.clone(), |analysis| {
            analysis.prompt_declaration(specifications)
        });
        if !self.diagnostics[known..].iter().any(Diagnostic::is_error) {
            self.tables.prompt.keep(scope);
        }
    }

    /// Analyses an expression in the prompt's scope. If it is constant but has no value, that is an error.
    pub fn expression(&mut self, expression: &ast::Expression) -> Record {
        self.run(self.options.clone(), |analysis| {
            analysis.prompt_expression(expression)
        })
    }

    /// The same, but a name that nothing declares has its implicit type.
    pub fn expression_with_implicit_types(
        &mut self,
        expression: &ast::Expression,
    ) -> (Record, Vec<Assumption>) {
        self.run(self.options.clone(), |analysis| {
            analysis.prompt_expression_with_implicit_types(expression)
        })
    }

    /// Lends the program and the tables to one analysis, and adds what it reports to the diagnostics.
    fn run<'a, T>(&'a mut self, options: Options, work: impl FnOnce(&mut Analysis<'a>) -> T) -> T {
        let reporter = Reporter::new(options.standard, std::mem::take(&mut self.diagnostics));
        let mut analysis = Analysis::new(
            options,
            reporter,
            &mut self.program,
            &mut self.tables,
            &mut self.records,
        );
        let result = work(&mut analysis);
        self.diagnostics = analysis.reporter.into_diagnostics();
        result
    }
}
