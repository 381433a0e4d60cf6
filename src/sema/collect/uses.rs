//! USE statements: copies the names of modules into a scope.

use super::Collector;
use crate::diagnostic::codes::declarations::NOT_IN_MODULE;
use crate::diagnostic::codes::files::MODULE_NOT_FOUND;
use crate::sema::options::Options;
use crate::sema::queries::is_same_external;
use crate::sema::state::intrinsic_modules::{COARRAY_NAMES, ENVIRONMENT_2023};
use crate::sema::state::scope::{Names, Symbol};
use crate::sema::survey::use_statements;
use crate::source::Name;
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::typed::{Import, Imported, Program};
use rustc_hash::FxHashSet;

/// Each name that some USE of the scope renames, with its module.
type Renamed = FxHashSet<(Name, GenericName)>;

impl Collector<'_, '_> {
    pub(super) fn use_modules(&mut self) {
        let statements = use_statements(self.part.statements);
        // A rename hides the module's own name from every USE of that module in the scope.
        let mut renamed = Renamed::default();
        for statement in statements.clone() {
            let renames = statement.names.iter().filter(|(local, _)| local.is_some());
            renamed.extend(renames.map(|(_, remote)| (statement.module.name, remote.name)));
        }
        for statement in statements {
            self.use_module(statement, &renamed);
        }
    }

    fn use_module(&mut self, statement: &ast::Use, renamed: &Renamed) {
        let module = statement.module.name;
        let written = self.tables.modules.written_for(statement);
        let is_intrinsic = written.is_none();
        let is_incomplete = written.is_some_and(|module| module.incomplete);
        if !is_intrinsic {
            self.tables.modules.note_use(module);
        } else if statement.intrinsic != Some(false)
            && self
                .tables
                .modules
                .intrinsic
                .load(self.program, self.options, module)
                .is_some()
        {
            self.reporter
                .after_fortran_95(statement.module.span, "an intrinsic module");
        } else {
            return self.missing_module(statement);
        }
        let withholds =
            is_intrinsic && module == "iso_fortran_env" && !self.options.is_fortran_2023();
        if withholds && !statement.only && !self.options.is_strict() {
            self.tables
                .modules
                .intrinsic
                .withheld_from
                .insert(self.scope);
        }
        let Some(exports) = self.tables.modules.exports_for(statement) else {
            return;
        };
        let fewer = withholds.then(|| without_new_constants(exports, statement, self.options));
        let exports = fewer.as_ref().unwrap_or(exports);
        let names = self.tables.scopes[self.scope].names_mut();
        let missing = copy_names(self.program, statement, renamed, exports, names);
        self.record_imports(statement);
        if is_incomplete && !statement.only {
            self.here_mut().set_incomplete();
        }
        for (local, remote) in missing {
            let name = remote.name.to_string();
            if is_intrinsic && COARRAY_NAMES.contains(&name.as_str()) {
                self.reporter.unsupported(remote.span, "coarrays");
            } else if !is_incomplete {
                let message = format!("the module `{module}` has no public `{name}`");
                let help = "check the spelling, and that the name is not PRIVATE";
                self.reporter
                    .error(&NOT_IN_MODULE, remote.span, message, help);
            }
            self.poison(local);
        }
    }

    /// Notes for a debugger which variables a USE statement has made visible.
    fn record_imports(&mut self, statement: &ast::Use) {
        let user = self.here().owner();
        if !statement.only {
            let what = Imported::Module(statement.module.name);
            self.program.imports.push(Import { user, what });
        }
        for (local, remote) in &statement.names {
            if let GenericName::Name(name) = local.unwrap_or(*remote).name
                && let Some(Symbol::Variable(id)) = self.here().symbol(name)
            {
                let what = Imported::Variable(name, id);
                self.program.imports.push(Import { user, what });
            }
        }
    }

    fn missing_module(&mut self, statement: &ast::Use) {
        let Identifier { name, span } = statement.module;
        let message = format!("cannot find the module `{name}`");
        let help = "define it before this unit, name its source on the command line, or give the folder of its \
            module file with `-I`";
        self.reporter.error(&MODULE_NOT_FOUND, span, message, help);
        if !statement.only {
            self.here_mut().set_incomplete();
        }
        for (local, remote) in &statement.names {
            self.poison(local.unwrap_or(*remote).name);
        }
    }

    /// Makes uses of a name pass in silence, since the USE that should give it was reported.
    fn poison(&mut self, name: GenericName) {
        match name {
            GenericName::Name(name) => self.here_mut().define(name, Symbol::Error),
            _ => self
                .here_mut()
                .names_mut()
                .generics
                .entry(name)
                .or_default()
                .push(Symbol::Error),
        }
    }
}

/// ISO_FORTRAN_ENV without the constants of Fortran 2023, whose names an older program may have for its own.
/// Without `--std`, a statement still gets those that it lists.
fn without_new_constants(exports: &Names, statement: &ast::Use, options: &Options) -> Names {
    let mut fewer = exports.clone();
    for &(name, _) in ENVIRONMENT_2023 {
        let name = Name::from(name);
        let mut listed = statement.names.iter().map(|(_, remote)| remote.name);
        if options.is_strict() || !listed.any(|remote| remote == GenericName::Name(name)) {
            fewer.symbols.remove(&name);
        }
    }
    fewer
}

/// Gives back each listed name that the module lacks: its local name, and its name in the module.
fn copy_names(
    program: &Program,
    statement: &ast::Use,
    renamed: &Renamed,
    exports: &Names,
    names: &mut Names,
) -> Vec<(GenericName, ast::GenericSpec)> {
    let is_first = renamed.is_empty() && names.symbols.is_empty() && names.generics.is_empty();
    if !statement.only && is_first {
        // The usual case, which needs no merging.
        *names = exports.clone();
    } else if !statement.only {
        let plain = exports.symbols.keys().copied().map(GenericName::Name);
        for name in plain.chain(exports.generics.keys().copied()) {
            if !renamed.contains(&(statement.module.name, name)) {
                copy_name(program, exports, name, names, name);
            }
        }
    }
    let mut missing = Vec::new();
    for &(local, remote) in &statement.names {
        let local = local.unwrap_or(remote).name;
        let is_found = copy_name(program, exports, remote.name, names, local);
        if !is_found {
            missing.push((local, remote));
        }
    }
    missing
}

/// Copies whatever one name of a module stands for. Gives false if the module has no such name.
fn copy_name(
    program: &Program,
    exports: &Names,
    remote: GenericName,
    names: &mut Names,
    local: GenericName,
) -> bool {
    let specifics = exports.generics.get(&remote);
    if let Some(specifics) = specifics {
        let merged = names.generics.entry(local).or_default();
        let mut new = specifics.clone();
        new.retain(|specific| !merged.contains(specific));
        merged.extend(new);
    }
    let (GenericName::Name(remote), GenericName::Name(local)) = (remote, local) else {
        return specifics.is_some();
    };
    let Some(&symbol) = exports.symbols.get(&remote) else {
        return specifics.is_some();
    };
    let earlier = names.symbols.entry(local).or_insert(symbol);
    let is_same = match (*earlier, symbol) {
        // Two modules may each have an interface for one external procedure.
        (Symbol::Procedure(one), Symbol::Procedure(other)) => {
            one == other || is_same_external(program, one, other)
        }
        (one, other) => one == other,
    };
    if [*earlier, symbol].contains(&Symbol::Error) {
        *earlier = Symbol::Error;
    } else if !is_same {
        *earlier = Symbol::Ambiguous;
    }
    true
}
