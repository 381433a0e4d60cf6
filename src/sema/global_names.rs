//! Global names: the program defines each linker symbol once.

use super::prelude::*;

impl Analysis<'_> {
    pub fn claim_procedure_symbol(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        let holder = &self.program[self.program.holder(id)];
        let (symbol, what) = match (&procedure.binding_label, &holder.kind) {
            (Some(label), _) => (label.clone(), format!("the binding label `{label}`")),
            (_, ProcedureKind::MainProgram) => ("main".to_owned(), "the main program".to_owned()),
            (_, ProcedureKind::External) => (
                format!("{}_", procedure.name),
                format!("`{}`", procedure.name),
            ),
            _ => return,
        };
        self.claim_symbol(symbol, &what, procedure.span, Some(id));
    }

    pub fn claim_variable_symbols(&mut self) {
        for id in self.here().variables.clone() {
            if let Some(label) = self.program[id].binding_label.clone() {
                let what = format!("the binding label `{label}`");
                self.claim_symbol(label, &what, self.program[id].span, None);
            }
        }
    }

    fn claim_symbol(
        &mut self,
        symbol: String,
        what: &str,
        span: Span,
        procedure: Option<ProcedureId>,
    ) {
        if let Some((earlier, _)) = self.tables.definitions.insert(symbol, (span, procedure)) {
            let diagnostic = problem(
                &DECLARED_TWICE,
                span,
                format!("{what} is defined twice"),
                "remove or rename one of the two",
            );
            self.report(diagnostic.label(earlier, "first defined here"));
        }
    }

    /// A COMMON block has the same sort of linker symbol as an external procedure.
    pub fn check_common_symbols(&mut self, first: usize) {
        for index in first..self.program.shared_storage.len() {
            let SharedStorage {
                common: Some(name),
                binding_label,
                members,
                ..
            } = &self.program.shared_storage[index]
            else {
                continue;
            };
            let symbol = binding_label.clone().unwrap_or_else(|| format!("{name}_"));
            if let Some(((other, _), member)) =
                self.tables.definitions.get(&symbol).zip(members.first())
            {
                let message =
                    format!("the COMMON block `{name}` has the global name of something else");
                let diagnostic = problem(
                    &DECLARED_TWICE,
                    self.program[*member].span,
                    message,
                    "rename one of the two",
                );
                self.report(diagnostic.label(*other, "defined here"));
            }
        }
    }
}
