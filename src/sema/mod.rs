//! AST to typed tree: names, types, generics, classification with its reason, lints and module files.

mod analysis;
mod characteristics;
mod clashes;
mod classification;
mod declarations;
mod demands;
mod expressions;
mod externals;
mod global_names;
mod interoperability;
pub mod intrinsics;
mod limits;
mod lookup;
mod module_file;
mod prelude;
mod prompt;
mod scope;
mod statements;
mod traps;
mod units;

pub use module_file::{Rejection, copied_modules, is_heading};

use crate::diagnostic::Diagnostic;
use crate::fold::Limits;
use crate::source::{Name, Span, Standard};
use crate::syntax::ast;
use crate::typed::{Expression, Program, VariableId};
use crate::value::{DefaultKinds, INTEGER_KINDS, Kind, Type, real_kinds};
use analysis::Analysis;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub standard: Standard,
    /// Fold only what the language demands.
    pub no_fold: bool,
    /// Keep a [`Record`] of each expression.
    pub record: bool,
    pub default_kinds: DefaultKinds,
    /// A name that no IMPLICIT statement covers has no type, as with `-fimplicit-none`.
    pub implicit_none: bool,
    /// A procedure that is neither RECURSIVE nor pure saves its variables, as with `-fno-automatic`.
    pub saves_locals: bool,
    /// Warn of each reference to a procedure that has no explicit interface.
    pub warn_of_implicit_interfaces: bool,

    pub limits: Limits,
}

impl Options {
    /// The kinds that an intrinsic type has on the target.
    fn kinds(&self, ty: Type) -> &'static [Kind] {
        match ty {
            Type::Real(_) | Type::Complex(_) => real_kinds(self.limits.extended_real),
            Type::Character(_) => &[1],
            _ => INTEGER_KINDS,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Initialization,
    Specification,
    RunTime,
}

/// Why an expression is not in some class.
#[derive(Clone, Debug)]
pub struct Reason {
    /// The innermost offending part.
    pub span: Span,
    /// As in "`n` is an INTENT(OUT) dummy".
    pub message: String,
    pub rule: &'static str,
    pub declaration: Option<Span>,
    /// Only Fortran 95 forbids it.
    pub allowed_later: bool,
}

#[derive(Clone, Debug)]
pub struct Classification {
    pub class: Class,
    pub not_initialization: Option<Reason>,
    pub not_specification: Option<Reason>,
}

/// One whole expression of the source, for listings and explanations.
#[derive(Clone, Debug)]
pub struct Record {
    /// Where it stands, in a few stable words such as `parameter`, `upper bound` or `assignment`.
    pub context: &'static str,
    /// The entity that it initializes, or whose kind, length or bound it gives.
    pub entity: Option<Name>,
    /// The variable or named constant that it initializes.
    pub initializes: Option<VariableId>,
    /// With the conversion that its context adds, and folded.
    pub expression: Expression,
    pub classification: Classification,
}

/// Analyses files one after another. Modules of earlier files are visible in later ones.
#[derive(Default)]
pub struct Analyzer {
    pub options: Options,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub records: Vec<Record>,
    tables: scope::Tables,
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
        let is_procedure = |unit: &&ast::Unit| {
            matches!(
                unit.kind,
                ast::UnitKind::Subroutine(_) | ast::UnitKind::Function(_)
            )
        };
        self.tables.unit_names.extend(
            units
                .iter()
                .filter(is_procedure)
                .filter_map(|unit| Some(unit.name?.name)),
        );
    }

    /// Adds the units of a source file to the program.
    pub fn analyze(&mut self, units: &[ast::Unit]) {
        let known_storage = self.program.shared_storage.len();
        let mut analysis = Analysis::new(self);
        units.iter().for_each(|unit| analysis.unit(unit));
        analysis.check_external_calls();
        analysis.check_external_interfaces();
        analysis.check_common_symbols(known_storage);
    }

    /// Adds declarations to the prompt's scope, which also sees the names of every module and main
    /// program analysed so far. A declaration with errors leaves the scope as it was.
    pub fn declare(&mut self, specifications: &[ast::Specification]) {
        let known = self.diagnostics.len();
        let scope = Analysis::new(self).prompt_declaration(specifications);
        if !self.diagnostics[known..].iter().any(Diagnostic::is_error) {
            self.tables.prompt = Some(scope);
        }
    }

    /// Analyses an expression in the prompt's scope. If it is constant but has no value, that is an error.
    pub fn expression(&mut self, expression: &ast::Expression) -> Record {
        Analysis::new(self).prompt_expression(expression)
    }
}

/// Whether USE needs no file for this module, if only to say that it is not supported.
pub fn is_intrinsic_module(name: Name) -> bool {
    declarations::INTRINSIC_MODULES.contains(&name.as_str())
}
