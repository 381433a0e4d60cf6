//! USE statements, and what a module makes available to them.

use crate::sema::prelude::*;
use crate::sema::scope::Names;

impl Names {
    /// Copies whatever one name of a module stands for. False if the module has no such name.
    fn take(
        &mut self,
        from: &Names,
        remote: GenericName,
        local: GenericName,
        program: &Program,
    ) -> bool {
        let specifics = from.generics.get(&remote);
        if let Some(specifics) = specifics {
            let merged = self.generics.entry(local).or_default();
            let new: Vec<Symbol> = specifics
                .iter()
                .copied()
                .filter(|specific| !merged.contains(specific))
                .collect();
            merged.extend(new);
        }
        let (GenericName::Name(remote), GenericName::Name(local)) = (remote, local) else {
            return specifics.is_some();
        };
        let Some(&symbol) = from.symbols.get(&remote) else {
            return specifics.is_some();
        };
        let earlier = self.symbols.entry(local).or_insert(symbol);
        let external = |symbol| match symbol {
            Symbol::Procedure(id) if matches!(program[id].kind, ProcedureKind::External) => {
                Some(program[id].name)
            }
            _ => None,
        };
        if *earlier != symbol
            && external(symbol).is_none_or(|name| external(*earlier) != Some(name))
        {
            *earlier = Symbol::Ambiguous;
        }
        true
    }

    fn all(&self) -> impl Iterator<Item = GenericName> {
        self.symbols
            .keys()
            .copied()
            .map(GenericName::Name)
            .chain(self.generics.keys().copied())
    }
}

impl Analysis<'_> {
    pub(super) fn use_modules(&mut self, specifications: &[ast::Specification]) {
        let statements =
            specifications
                .iter()
                .filter_map(|specification| match &specification.kind {
                    ast::SpecificationKind::Use(statement) => Some(statement),
                    _ => None,
                });
        // A rename hides the module's own name from every USE of that module in the scope.
        let renamed = statements.clone().flat_map(|statement| {
            statement
                .names
                .iter()
                .filter(|(local, _)| local.is_some())
                .map(|(_, remote)| (statement.module.name, remote.name))
        });
        let renamed: FxHashSet<_> = renamed.collect();
        statements.for_each(|statement| self.use_module(statement, &renamed));
    }

    fn use_module(&mut self, statement: &ast::Use, renamed: &FxHashSet<(Name, GenericName)>) {
        let module = statement.module.name;
        let written =
            statement.intrinsic != Some(true) && self.tables.modules.contains_key(&module);
        if !written
            && (statement.intrinsic == Some(false) || !self.load_intrinsic_module(statement.module))
        {
            return self.missing_module(statement);
        }
        self.tables.used_modules.extend(written.then_some(module));
        let mut names = std::mem::take(&mut self.here_mut().names);
        let (exports, incomplete) = match self.tables.modules.get(&module).filter(|_| written) {
            Some(module) => (&module.exports, module.incomplete),
            None => (&self.tables.intrinsic_modules[&module], false),
        };
        let is_taken = |name: &GenericName| !renamed.contains(&(module, *name));
        if !statement.only
            && renamed.is_empty()
            && names.symbols.is_empty()
            && names.generics.is_empty()
        {
            // The usual case, which needs no merging.
            names = exports.clone();
        } else if !statement.only {
            for name in exports.all().filter(is_taken) {
                names.take(exports, name, name, self.program);
            }
        }
        let mut listed = statement
            .names
            .iter()
            .map(|(local, remote)| (local.unwrap_or(*remote), *remote))
            .collect::<Vec<_>>();
        listed
            .retain(|(local, remote)| !names.take(exports, remote.name, local.name, self.program));
        self.here_mut().names = names;
        self.record_imports(statement);
        self.here_mut().incomplete |= incomplete && !statement.only;
        for (local, remote) in listed {
            let name = remote.name.to_string();
            if !written && super::intrinsic_modules::COARRAY_NAMES.contains(&name.as_str()) {
                self.unsupported(remote.span, "coarrays");
            } else if !incomplete {
                let message = format!("the module `{module}` has no public `{name}`");
                self.error(
                    &NOT_IN_MODULE,
                    remote.span,
                    message,
                    "check the spelling, and that the name is not PRIVATE",
                );
            }
            self.poison(local.name);
        }
    }

    /// Notes for a debugger which variables a USE statement has made visible.
    fn record_imports(&mut self, statement: &ast::Use) {
        let user = self.here().owner;
        if !statement.only {
            let what = Imported::Module(statement.module.name);
            self.program.imports.push(Import { user, what });
        }
        for (local, remote) in &statement.names {
            if let GenericName::Name(name) = local.unwrap_or(*remote).name
                && let Some(&Symbol::Variable(id)) = self.here().names.symbols.get(&name)
            {
                let what = Imported::Variable(name, id);
                self.program.imports.push(Import { user, what });
            }
        }
    }

    fn missing_module(&mut self, statement: &ast::Use) {
        let Identifier { name, span } = statement.module;
        if crate::sema::is_intrinsic_module(name) && name.starts_with("ieee") {
            self.unsupported(span, "the IEEE modules");
        } else {
            let help = "define it before this unit, name its source on the command line, or give the folder of its module file with `-I`";
            self.error(
                &crate::diagnostic::codes::files::MODULE_NOT_FOUND,
                span,
                format!("cannot find the module `{name}`"),
                help,
            );
        }
        self.here_mut().incomplete |= !statement.only;
        statement
            .names
            .iter()
            .for_each(|(local, remote)| self.poison(local.unwrap_or(*remote).name));
    }

    /// Makes uses of a name pass in silence, since the USE that should give it was reported.
    fn poison(&mut self, name: GenericName) {
        let names = &mut self.here_mut().names;
        match name {
            GenericName::Name(name) => drop(names.symbols.insert(name, Symbol::Error)),
            _ => names.generics.entry(name).or_default().push(Symbol::Error),
        }
    }
}
