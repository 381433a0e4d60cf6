//! Input/output statements.

use super::specifiers;
use crate::sema::demands::Wanted;
use crate::sema::prelude::*;
use ast::{ArgumentValue, InputOutputKeyword as Keyword};

fn operation(keyword: Keyword, specifiers: &[ast::Argument]) -> Operation {
    match keyword {
        Keyword::Read => Operation::Read,
        Keyword::Write | Keyword::Print => Operation::Write,
        Keyword::Open => Operation::Open,
        Keyword::Close => Operation::Close,
        Keyword::Inquire
            if specifiers.iter().any(|specifier| {
                specifier
                    .keyword
                    .is_some_and(|keyword| keyword.name == "iolength")
            }) =>
        {
            Operation::InquireLength
        }
        Keyword::Inquire => Operation::Inquire,
        Keyword::Backspace => Operation::Backspace,
        Keyword::EndFile => Operation::EndFile,
        Keyword::Rewind => Operation::Rewind,
        Keyword::Flush => Operation::Flush,
        Keyword::Wait => Operation::Wait,
    }
}

pub(super) fn as_label(written: &ast::Expression) -> Option<ast::Label> {
    let ast::ExpressionKind::Integer(digits, None) = &written.kind else {
        return None;
    };
    Some(ast::Label {
        number: digits.parse().ok()?,
        span: written.span,
    })
}

impl Analysis<'_> {
    pub(super) fn input_output(
        &mut self,
        keyword: Keyword,
        written: &[ast::Argument],
        items: &[ast::Item],
        span: Span,
    ) -> Option<StatementKind> {
        let operation = operation(keyword, written);
        let mut statement = InputOutput {
            operation,
            unit: Unit::Default,
            format: Format::None,
            specifiers: Vec::new(),
            on_error: None,
            on_end_of_file: None,
            on_end_of_record: None,
            items: Vec::new(),
        };
        let (mut seen, mut sound) = (Vec::new(), true);
        for (position, specifier) in written.iter().enumerate() {
            let name = specifier
                .keyword
                .as_ref()
                .map(|keyword| keyword.name.as_str())
                .or(["unit", "fmt"]
                    .get(position)
                    .copied()
                    .filter(|_| written[0].keyword.is_none()))
                .unwrap_or("");
            let slot = if name == "nml" { "fmt" } else { name };
            let added = if seen.contains(&slot) {
                self.refuse(
                    &INPUT_OUTPUT,
                    specifier.span,
                    format!("{}= is given twice", slot.to_uppercase()),
                    "remove one of the two",
                )
            } else {
                self.add_specifier(&mut statement, name, specifier)
            };
            sound &= added.is_some();
            seen.push(slot);
        }
        // With IOSTAT= or ERR=, a program may mean to see the statement fail.
        if !seen.contains(&"iostat") && !seen.contains(&"err") {
            statement
                .specifiers
                .iter()
                .for_each(|(keyword, value)| self.check_choice(operation, keyword, value));
            if let Some(fault) = specifiers::doomed(&statement).filter(|_| sound) {
                self.tolerate(problem(
                    &INPUT_OUTPUT,
                    span,
                    fault,
                    "correct the specifiers",
                ));
            }
        }
        if sound {
            self.check_standard_use(&statement, span);
        }
        statement.items = self.transfer_items(items, operation == Operation::Read);
        if keyword == Keyword::Print && matches!(statement.format, Format::Namelist(..)) {
            self.extension(span, "PRINT of a namelist group");
        }
        if seen.contains(&"convert") {
            self.extension(span, "CONVERT=");
        }
        if let Some(fault) = specifiers::combination_fault(&statement, &seen).filter(|_| sound) {
            return self.refuse(&INPUT_OUTPUT, span, fault, "correct the specifiers");
        }
        if self.here().pure
            && sound
            && (operation != Operation::InquireLength || self.options.standard == Standard::F95)
            && !matches!(statement.unit, Unit::Internal(_))
        {
            self.require_impure_context(span, "input or output on an external unit");
        }
        Some(StatementKind::InputOutput(Box::new(statement)))
    }

    fn add_specifier(
        &mut self,
        statement: &mut InputOutput,
        name: &str,
        specifier: &ast::Argument,
    ) -> Option<()> {
        let operation = statement.operation;
        let transfers = matches!(operation, Operation::Read | Operation::Write);
        let may_end = matches!(operation, Operation::Read | Operation::Wait);
        match (name, &specifier.value) {
            ("unit", ArgumentValue::Star) if transfers => {}
            ("fmt", ArgumentValue::Star) if transfers => statement.format = Format::ListDirected,
            ("unit", ArgumentValue::Expression(unit)) => {
                statement.unit = self.file_unit(unit, operation)?
            }
            ("fmt" | "nml", ArgumentValue::Expression(format)) if transfers => {
                statement.format = self.format(format, name == "nml", operation)?
            }
            ("err", ArgumentValue::Expression(label)) if let Some(label) = as_label(label) => {
                statement.on_error = Some(self.branch_target(label))
            }
            ("end", ArgumentValue::Expression(label))
                if may_end && let Some(label) = as_label(label) =>
            {
                statement.on_end_of_file = Some(self.branch_target(label))
            }
            ("eor", ArgumentValue::Expression(label))
                if may_end && let Some(label) = as_label(label) =>
            {
                statement.on_end_of_record = Some(self.branch_target(label))
            }
            (_, ArgumentValue::Expression(value))
                if let Some((wanted, defined)) = specifiers::specifier(operation, name) =>
            {
                let value = if defined {
                    self.output_variable(value, wanted, "specifier")
                } else {
                    self.settled_scalar(value, wanted, "specifier")
                };

                statement.specifiers.push((Name::from(name), value));
            }
            _ => {
                return self.refuse(
                    &INPUT_OUTPUT,
                    specifier.span,
                    "this statement takes no such specifier",
                    "check the keyword and its value",
                );
            }
        }
        Some(())
    }

    fn check_standard_use(&mut self, statement: &InputOutput, span: Span) {
        let transfers = matches!(statement.operation, Operation::Read | Operation::Write);
        for (keyword, value) in &statement.specifiers {
            let is_defined = specifiers::specifier(statement.operation, keyword)
                .is_some_and(|(_, defined)| defined);
            if is_defined
                && matches!(value.ty, Type::Integer(kind) | Type::Logical(kind) if kind != self.options.default_kinds.integer)
            {
                self.after_fortran_95(
                    value.span,
                    "a specifier variable that is not of the default kind",
                );
            } else if *keyword == "asynchronous" && transfers {
                self.folded_constant(value.clone(), "value of ASYNCHRONOUS=".into());
            } else if *keyword == "advance" && self.concurrent.is_some() {
                self.require_impure_context(value.span, "ADVANCE=");
            }
        }
        if let (Unit::Internal(_), Format::Namelist(..)) = (&statement.unit, &statement.format) {
            self.after_fortran_95(span, "a namelist on an internal file");
        }
    }
    fn check_choice(&mut self, operation: Operation, keyword: &str, value: &Expression) {
        let Some((choices, text)) = specifiers::choices(operation, keyword).zip(value.value())
        else {
            return;
        };
        let text = specifiers::normalized(text);
        if keyword == "access" && text == "stream" {
            self.after_fortran_95(value.span, "stream access");
        } else if keyword == "access" && text == "append" {
            self.extension(value.span, "ACCESS='APPEND'");
        } else if !choices.contains(&text.as_str()) {
            let help = format!("use one of: {}", choices.join(", "));
            self.tolerate(problem(
                &INPUT_OUTPUT,
                value.span,
                format!("{}= cannot have this value", keyword.to_uppercase()),
                &help,
            ));
        }
    }

    fn file_unit(&mut self, written: &ast::Expression, operation: Operation) -> Option<Unit> {
        let mut unit = self.operand(written);
        if !unit.ty.is_character() || !matches!(operation, Operation::Read | Operation::Write) {
            let unit = self.require_scalar(unit, Wanted::Integer, "unit".into());
            return (unit.ty != Type::Error).then(|| Unit::External(self.settle(unit, "unit")));
        }
        if operation == Operation::Write {
            self.require_definable(&unit, "an internal file", false)?;
        }
        if unit
            .as_designator()
            .is_some_and(|unit| !self.is_variable(unit.variable))
        {
            self.extension(unit.span, "a constant as an internal file");
        }
        if unit
            .as_designator()
            .is_none_or(Designator::has_vector_subscript)
        {
            return self.refuse(
                &INPUT_OUTPUT,
                unit.span,
                "an internal file must be a variable, without a vector subscript",
                "assign the text to a variable first",
            );
        }
        self.simplify(&mut unit);
        Some(Unit::Internal(unit))
    }
}
