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
            if specifiers
                .iter()
                .any(|specifier| specifier.keyword.is_some_and(|keyword| keyword.name == "iolength")) =>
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

fn as_label(written: &ast::Expression) -> Option<ast::Label> {
    let ast::ExpressionKind::Integer(digits, None) = written.kind else { return None };
    Some(ast::Label { number: digits.parse().ok()?, span: written.span })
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
                .map(|keyword| keyword.name.as_str())
                .or(["unit", "fmt"].get(position).copied())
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
            statement.specifiers.iter().for_each(|(keyword, value)| self.check_choice(operation, keyword, value));
        }
        statement.items = self.transfer_items(items, operation == Operation::Read);
        if keyword == Keyword::Print && matches!(statement.format, Format::Namelist(..)) {
            self.extension(span, "PRINT of a namelist group");
        }
        if seen.contains(&"convert") {
            self.extension(span, "CONVERT=");
        }
        if let Some(fault) = combination_fault(&statement, &seen).filter(|_| sound) {
            return self.refuse(&INPUT_OUTPUT, span, fault, "correct the specifiers");
        }
        if self.here().pure
            && sound
            && operation != Operation::InquireLength
            && !matches!(statement.unit, Unit::Internal(_))
        {
            self.require_impure_context(span, "input or output on an external unit");
        }
        Some(StatementKind::InputOutput(Box::new(statement)))
    }

    fn add_specifier(
        &mut self,
        statement: &mut InputOutput,
        name: &'static str,
        specifier: &ast::Argument,
    ) -> Option<()> {
        let operation = statement.operation;
        let transfers = matches!(operation, Operation::Read | Operation::Write);
        let may_end = matches!(operation, Operation::Read | Operation::Wait);
        match (name, &specifier.value) {
            ("unit", ArgumentValue::Star) if transfers => {}
            ("fmt", ArgumentValue::Star) if transfers => statement.format = Format::ListDirected,
            ("unit", ArgumentValue::Expression(unit)) => statement.unit = self.file_unit(unit, operation)?,
            ("fmt" | "nml", ArgumentValue::Expression(format)) if transfers => {
                statement.format = self.format(format, name == "nml", operation)?
            }
            ("err", ArgumentValue::Expression(label)) if let Some(label) = as_label(label) => {
                statement.on_error = Some(self.branch_target(label))
            }
            ("end", ArgumentValue::Expression(label)) if may_end && let Some(label) = as_label(label) => {
                statement.on_end_of_file = Some(self.branch_target(label))
            }
            ("eor", ArgumentValue::Expression(label)) if may_end && let Some(label) = as_label(label) => {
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

    fn check_choice(&mut self, operation: Operation, keyword: &str, value: &Expression) {
        let Some((choices, text)) = specifiers::choices(operation, keyword).zip(value.value()) else { return };
        let text = String::from_utf8_lossy(&text.to_bytes()).trim_end().to_lowercase();
        if !choices.contains(&text.as_str()) {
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
        if unit.ty != Type::Character || !matches!(operation, Operation::Read | Operation::Write) {
            let unit = self.require_scalar(unit, Wanted::Integer, "unit".into());
            return (unit.ty != Type::Error).then(|| Unit::External(self.settle(unit, "unit")));
        }
        if operation == Operation::Write {
            self.require_definable(&unit, "an internal file", false)?;
        }
        if unit.as_designator().is_none_or(crate::sema::expressions::has_vector_subscript) {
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

    fn format(&mut self, written: &ast::Expression, must_be_group: bool, operation: Operation) -> Option<Format> {
        if let ast::ExpressionKind::Name(name) = written.kind
            && let Some(Symbol::Namelist(index)) = self.find(name)
        {
            let (name, objects) = self.tables.namelists[index].clone();
            for (_, id) in objects.iter().filter(|_| operation == Operation::Read) {
                self.require_definable(
                    &Expression::variable(self.program, *id, written.span),
                    "an object of the namelist",
                    false,
                )?;
            }
            return Some(Format::Namelist(name, objects));
        }
        if let Some(label) = as_label(written).filter(|_| !must_be_group) {
            return Some(Format::Label(self.format_label(label)));
        }
        let format = self.operand(written);
        let format = self.settle(format, "format");
        match format.ty {
            Type::Error => None,
            _ if must_be_group => self.refuse(
                &INPUT_OUTPUT,
                format.span,
                "NML= needs the name of a namelist group",
                "declare the group with NAMELIST",
            ),
            Type::Character => {
                let text = format.value().filter(|text| text.shape().is_empty()).map(Constant::to_bytes);
                let fault =
                    text.and_then(|text| crate::syntax::check_format(&text, format.span, self.options.standard));
                self.report_all(fault.into_iter().collect());
                Some(Format::Text(format))
            }
            Type::Integer(_) if !self.is_strict() && format.rank() == 0 && self.whole(&format).is_some() => {
                Some(Format::Assigned(format))
            }
            ty if !self.is_strict() && ty.kind().is_some() && format.rank() > 0 => Some(Format::Text(format)),
            _ => self.refuse(
                &INPUT_OUTPUT,
                format.span,
                "a format must be `*`, a label or a CHARACTER",
                "write one of these",
            ),
        }
    }

    fn transfer_items(&mut self, written: &[ast::Item], reads: bool) -> Vec<Item> {
        let item = |item: &ast::Item| match item {
            ast::Item::Value(value) => {
                let value = self.operand(value);
                let value = self.typed(value);
                self.check_transferable(&value);
                if reads {
                    self.require_definable(&value, "an input item", false);
                }
                Some(Item::Value(self.settle(value, if reads { "input" } else { "output" })))
            }
            ast::Item::ImpliedDo(implied) => {
                let (control, items) =
                    self.counted_loop(&implied.control, |this| this.transfer_items(&implied.items, reads));
                Some(Item::ImpliedDo(Box::new(control?), items))
            }
        };
        written.iter().filter_map(item).collect()
    }

    pub fn check_transferable(&mut self, item: &Expression) {
        if self.program.has_component(item.ty, &|component| component.declared.is_indirect()) {
            let message = format!(
                "{} has a pointer or allocatable component, so it cannot be read or written whole",
                self.program.type_name(item.ty)
            );
            self.error(&INPUT_OUTPUT, item.span, message, "list its components one by one");
        } else if let Type::Derived(id) = item.ty
            && !(0..self.program[id].components.len()).all(|position| self.may_use_component(id, position))
        {
            let message = format!(
                "{} has a PRIVATE component, so it cannot be read or written whole",
                self.program.type_name(item.ty)
            );
            self.tolerate(problem(&INPUT_OUTPUT, item.span, message, "let a procedure of its module do it"));
        }
    }
}

/// What is wrong with the specifiers taken together.
fn combination_fault(statement: &InputOutput, given: &[&str]) -> Option<&'static str> {
    let has = |keyword| given.contains(&keyword);
    let (is_internal, is_namelist) =
        (matches!(statement.unit, Unit::Internal(_)), matches!(statement.format, Format::Namelist(..)));
    let is_listed = is_namelist || matches!(statement.format, Format::ListDirected);
    Some(match statement.operation {
        Operation::InquireLength if given.len() > 1 => "IOLENGTH= must be the only specifier",
        Operation::InquireLength => return None,
        Operation::Inquire if has("unit") == has("file") => "INQUIRE needs either a unit or FILE=",
        Operation::Open if has("unit") == has("newunit") => "OPEN needs either a unit or NEWUNIT=",
        Operation::Open if has("newunit") && !has("file") && !has("status") => "NEWUNIT= needs FILE= or STATUS=",
        Operation::Inquire | Operation::Open => return None,
        _ if !has("unit") => "the statement needs a unit",
        _ if is_namelist && !statement.items.is_empty() => "namelist input or output has no list of items",
        _ if has("rec") && (is_listed || is_internal || has("end") || has("pos")) => {
            "REC= goes with none of END=, POS=, an internal file, a namelist and the format `*`"
        }
        _ if has("advance") && (is_listed || is_internal || !has("fmt")) => {
            "ADVANCE= needs an explicit format and an external unit"
        }
        Operation::Read if has("eor") && !has("advance") => "EOR= needs ADVANCE=",
        _ if is_internal && !has("fmt") => "an internal file needs a format",
        _ => return None,
    })
}
