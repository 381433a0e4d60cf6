//! The errors that only a running procedure can meet.

use crate::diagnostic::codes::folding::{
    BAD_ARGUMENT, CANNOT_RUN, UNDEFINED_WHILE_FOLDING, VARIABLE_WHILE_FOLDING,
};
use crate::fold::display::designator_text;
use crate::fold::failure::Failure;
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Owner, ProcedureId, ProcedureKind, VariableId};

pub const AT_RUN_TIME: &str = "call the function in an executable statement";

impl Folder<'_> {
    /// `feature` is a noun, as in "internal input/output".
    #[cold]
    pub(super) fn cannot_run(&self, span: Span, feature: &str) -> Failure {
        let message = format!("fexprc cannot run {feature} at compile time");
        self.error(&CANNOT_RUN, span, message)
            .label(span, "only generated code can do this")
            .help(AT_RUN_TIME)
            .into()
    }

    #[cold]
    pub(super) fn has_no_body(&self, span: Span, id: ProcedureId) -> Failure {
        let procedure = &self.program[id];
        let name = procedure.name;
        let mut message = format!("the statements of `{name}` are not known here");
        if let Some(Err(why)) = self.program.imported_bodies.get(&id) {
            message = format!("the statements of `{name}` in its module file are not valid: {why}");
        }
        let help = match procedure.kind {
            ProcedureKind::Module(module) if !self.program.defined_modules.contains(&module) => {
                format!(
                    "if `{module}` comes from a module file, compile it with `--fold-functions`, and so each module that passes `{name}` on"
                )
            }
            _ => "define it after the CONTAINS of a module".to_owned(),
        };
        self.error(&CANNOT_RUN, span, message)
            .label(span, "cannot be run at compile time")
            .note("a procedure cannot be run for a constant of its own, nor ahead of the program unit that defines it")
            .help(help)
            .into()
    }

    /// `state` follows the name of the object, as in "is not allocated".
    #[cold]
    pub(super) fn unusable(&self, span: Span, name: &str, state: &str, help: &str) -> Failure {
        self.error(&UNDEFINED_WHILE_FOLDING, span, format!("{name} {state}"))
            .label(span, state)
            .help(help)
            .into()
    }

    #[cold]
    pub(super) fn no_result(&self, result: VariableId, state: &str, help: &str) -> Failure {
        let result = &self.program[result];
        let name = format!("the result `{}`", result.name);
        self.unusable(result.span, &name, state, help)
    }

    #[cold]
    pub(super) fn outside_storage(&self, span: Span) -> Failure {
        let state = "lies past the end of the actual argument, or has been deallocated";
        self.unusable(span, "this element", state, "pass a larger array")
    }

    #[cold]
    pub(super) fn unsuitable(&self, span: Span, message: String) -> Failure {
        self.error(&BAD_ARGUMENT, span, message)
            .label(span, "does not suit")
            .help("change the argument that the message names")
            .into()
    }

    #[cold]
    pub(super) fn not_constant(&self, span: Span, id: VariableId) -> Failure {
        let variable = &self.program[id];
        let name = variable.name;
        // Every variable of a module is saved, so this is a named constant that has yet to get its value.
        let is_unfinished = matches!(variable.owner, Owner::Module(_)) && !variable.saved;
        let (message, help) = if is_unfinished {
            let message = format!("the value of `{name}` depends on itself");
            (message, "break the circle")
        } else {
            let message = format!("`{name}` is a variable, which has no value at compile time");
            (
                message,
                "make it a named constant, or pass it as an argument",
            )
        };
        self.error(&VARIABLE_WHILE_FOLDING, span, message)
            .label(span, "not a constant")
            .label(variable.span, format!("`{name}` is declared here"))
            .help(help)
            .into()
    }

    /// An expression for a message: `` `a(3)` `` with the present value of each subscript.
    #[cold]
    pub(super) fn name_of(&mut self, node: &Expression) -> String {
        let designator = match &node.unfolded().kind {
            ExpressionKind::Designator(designator) => designator,
            ExpressionKind::Call(call) => {
                return format!("the result of `{}`", self.program[call.procedure()].name);
            }
            _ => return "this value".to_owned(),
        };
        let mut spelled = Vec::new();
        for subscript in node.unfolded().operands() {
            let text = self.value(subscript).map(|value| self.show(&value));
            spelled.push((subscript, text.unwrap_or_default()));
        }
        let spell = |wanted: &Expression| {
            let found = spelled.iter().find(|(own, _)| std::ptr::eq(*own, wanted));
            found.map(|(_, text)| text.clone()).unwrap_or_default()
        };
        format!("`{}`", designator_text(self.program, designator, spell))
    }
}
