//! Finds the procedures that read or write the derived-type items of one statement (F2018 12.6.4.8.4).

use super::Statements;
use crate::diagnostic::codes::statements::INPUT_OUTPUT;
use crate::sema::checks::purity::require_impure_context;
use crate::sema::checks::transfers::{check_transferable, has_indirect_component};
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::sema::survey::each_statement;
use crate::source::Span;
use crate::syntax::ast::{self, DefinedInputOutput, GenericName};
use crate::typed::{
    DefinedTransfer, Expression, ExpressionKind, Format, InputOutput, Item, Label, Operation,
    ProcedureId, Program, Transferrer,
};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

impl Statements<'_, '_> {
    /// Also checks that whatever no procedure takes care of can be transferred component by component.
    pub(super) fn defined_transfers(
        &mut self,
        statement: &InputOutput,
        span: Span,
    ) -> Vec<DefinedTransfer> {
        let mut objects = Vec::new();
        if let Format::Namelist(_, group) = &statement.format {
            let whole = |&(_, id): &(_, _)| Expression::variable(self.program(), id, span);
            objects.extend(group.iter().map(whole));
        }
        let mut values: Vec<&Expression> = objects.iter().collect();
        add_values(&statement.items, &mut values);
        values.retain(|value| value.ty.kind().is_none());

        let mut defined = Vec::new();
        if !values.is_empty()
            && let Some(generic) = Self::generic_for(statement)
        {
            if self.may_call_procedures(statement) {
                let types = values.iter().map(|value| value.ty).collect();
                defined = self.transfers_of_types(generic, types, span);
            } else {
                defined = self.transfers_without_descriptor(generic, &values, span);
            }
        }
        for value in values {
            check_transferable(self.view(), value, &defined);
        }
        for transfer in &defined {
            let procedure = &self.program()[transfer.interface];
            if !procedure.pure {
                let what = format!("a transfer by the impure procedure `{}`", procedure.name);
                require_impure_context(self.view(), span, &what);
            }
        }
        defined
    }

    /// The format lacks a DT, but some items have no other way to be transferred. gfortran leaves that to run
    /// time, and libraries have such statements in branches that never run.
    fn transfers_without_descriptor(
        &mut self,
        generic: DefinedInputOutput,
        values: &[&Expression],
        span: Span,
    ) -> Vec<DefinedTransfer> {
        let program = self.program();
        let mut stuck = values.to_vec();
        stuck.retain(|value| {
            value.ty.is_polymorphic() || has_indirect_component(program, value.ty, &[])
        });
        let types = stuck.iter().map(|value| value.ty).collect();
        let defined = self.transfers_of_types(generic, types, span);
        if let Some(value) = stuck.first().filter(|_| !defined.is_empty()) {
            let message = format!(
                "{} needs a DT edit descriptor, and this format has none",
                self.program().type_name(value.ty)
            );
            let help = "write DT for this item, or use the format `*`";
            self.view()
                .reporter
                .tolerate(problem(&INPUT_OUTPUT, value.span, message, help));
        }
        defined
    }

    /// Which of the four generics belongs to a statement.
    fn generic_for(statement: &InputOutput) -> Option<DefinedInputOutput> {
        let is_formatted = !matches!(statement.format, Format::None);
        Some(match statement.operation {
            Operation::Read if is_formatted => DefinedInputOutput::ReadFormatted,
            Operation::Read => DefinedInputOutput::ReadUnformatted,
            Operation::Write if is_formatted => DefinedInputOutput::WriteFormatted,
            Operation::Write => DefinedInputOutput::WriteUnformatted,
            _ => return None,
        })
    }

    /// A format calls one only through a DT edit descriptor.
    fn may_call_procedures(&self, statement: &InputOutput) -> bool {
        self.known_format(statement)
            .is_none_or(|text| has_dt_descriptor(&text))
    }

    /// The text of a statement's format, if that is constant.
    pub(super) fn known_format(&self, statement: &InputOutput) -> Option<Vec<u8>> {
        match &statement.format {
            Format::Label(label) => labelled_format(self.unit, *label),
            Format::Text(text) if text.ty.is_character() => text.value().map(|it| it.to_bytes()),
            _ => None,
        }
    }

    /// An object that has no procedure stands for its components, which may have some.
    fn transfers_of_types(
        &mut self,
        generic: DefinedInputOutput,
        mut pending: Vec<Type>,
        span: Span,
    ) -> Vec<DefinedTransfer> {
        let generic = GenericName::InputOutput(generic);
        let mut seen = FxHashSet::default();
        let mut defined = Vec::new();
        while let Some(ty) = pending.pop() {
            let (Type::Derived(id) | Type::Class(id)) = ty else {
                continue;
            };
            if !seen.insert(ty) {
                continue;
            }
            let found = self
                .by_binding(generic, ty, id, span)
                .or_else(|| self.by_interface(generic, ty, id, span));
            match found {
                Some(transfer) => defined.push(transfer),
                None => {
                    let components = self.program()[id].components.iter();
                    let direct = components.filter(|it| !it.declared.is_indirect());
                    pending.extend(direct.map(|component| component.declared.ty));
                }
            }
        }
        defined
    }

    fn by_binding(
        &mut self,
        generic: GenericName,
        ty: Type,
        id: DerivedId,
        span: Span,
    ) -> Option<DefinedTransfer> {
        let definition = &self.program()[id];
        let slot = definition.generic_slots(generic).next()?;
        let interface = definition.extension.bindings[slot].procedure;
        self.analysis.complete(interface);
        let by = match ty {
            Type::Class(_) => Transferrer::Binding { slot },
            _ => self.known_transferrer(Symbol::Procedure(interface), span)?,
        };
        Some(DefinedTransfer { ty, interface, by })
    }

    fn by_interface(
        &mut self,
        generic: GenericName,
        ty: Type,
        id: DerivedId,
        span: Span,
    ) -> Option<DefinedTransfer> {
        for symbol in self.view().generic_levels(generic).concat() {
            if let Some(interface) = self.analysis.interface_of(symbol)
                && takes(self.program(), interface, id)
            {
                let by = self.known_transferrer(symbol, span)?;
                return Some(DefinedTransfer { ty, interface, by });
            }
        }
        None
    }

    fn known_transferrer(&mut self, specific: Symbol, span: Span) -> Option<Transferrer> {
        let procedure = match specific {
            Symbol::Procedure(id) => {
                self.analysis.note_reference(id, span);
                Expression {
                    kind: ExpressionKind::Procedure(id),
                    ty: Type::Procedure,
                    ..Expression::error(span)
                }
            }
            Symbol::Variable(id) => Expression::variable(self.program(), id, span),
            _ => return None,
        };
        Some(Transferrer::Procedure(procedure))
    }
}

fn add_values<'i>(items: &'i [Item], values: &mut Vec<&'i Expression>) {
    for item in items {
        match item {
            Item::Value(value) => values.push(value),
            Item::ImpliedDo(_, inner) => add_values(inner, values),
        }
    }
}

/// Whether the first dummy of a procedure accepts an object of a declared type.
fn takes(program: &Program, procedure: ProcedureId, id: DerivedId) -> bool {
    let Some(&Some(dummy)) = program[procedure].dummies.first() else {
        return false;
    };
    match program[dummy].declared.ty {
        Type::Class(ancestor) => program.extends(id, ancestor),
        other => other == Type::Derived(id),
    }
}

/// The text of a FORMAT statement, which may stand after the statement that uses it.
fn labelled_format(unit: &ast::Unit, label: Label) -> Option<Vec<u8>> {
    let mut found = None;
    each_statement(&unit.body.statements, &mut |statement| {
        if let ast::StatementKind::Format(text) = &statement.kind
            && statement.label.is_some_and(|own| own.number == label.0)
        {
            found = Some(text.to_vec());
        }
    });
    found
}

/// Outside strings, no other edit descriptors put a T right after a D.
fn has_dt_descriptor(format: &[u8]) -> bool {
    let mut open_quote = None;
    let mut previous = b' ';
    for byte in format.iter().map(u8::to_ascii_uppercase) {
        match (open_quote, byte) {
            (Some(quote), _) if byte == quote => open_quote = None,
            (Some(_), _) | (None, b' ') => continue,
            (None, b'\'' | b'"') => open_quote = Some(byte),
            (None, b'T') if previous == b'D' => return true,
            (None, _) => {}
        }
        previous = byte;
    }
    false
}
