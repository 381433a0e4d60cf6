//! Input/output statements, their units and their specifiers.

use super::Statements;
use super::specifiers::{
    Direction, certain_failure, combination_fault, nonstandard_combination, normalized,
    specifier_choices, specifier_rule,
};
use crate::diagnostic::codes::statements::INPUT_OUTPUT;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::checks::purity::require_impure_context;
use crate::sema::checks::values::{Wanted, require_scalar};
use crate::sema::queries::{base_variable, is_data_variable};
use crate::sema::reporter::{Reporter, problem};
use crate::sema::survey::as_label;
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::syntax::ast::InputOutputKeyword as Keyword;
use crate::syntax::ast::{self, ArgumentValue};
use crate::syntax::output_only_item;
use crate::typed::{Designator, Expression, Format, InputOutput, Operation, StatementKind, Unit};
use crate::value::Type;

impl Statements<'_, '_> {
    pub(super) fn input_output(
        &mut self,
        keyword: Keyword,
        written: &[ast::Argument],
        items: &[ast::Item],
        span: Span,
    ) -> Option<StatementKind> {
        let operation = operation_of(keyword, written);
        let mut statement = InputOutput::new(operation);
        let mut given = Vec::new();
        let mut is_sound = true;
        for position in 0..written.len() {
            is_sound &= self
                .add_once(&mut statement, written, position, &mut given)
                .is_some();
        }

        // With IOSTAT= or ERR=, a program may mean to see the statement fail.
        if !given.contains(&"iostat") && !given.contains(&"err") {
            for (keyword, value) in &statement.specifiers {
                check_choice(self.reporter(), operation, keyword, value);
            }
            if is_sound && let Some(fault) = certain_failure(&statement) {
                self.reporter().tolerate(problem(
                    &INPUT_OUTPUT,
                    span,
                    fault,
                    "correct the specifiers",
                ));
            }
            self.check_input_format(&statement, span);
        }
        if is_sound {
            self.check_standard_use(&statement, span);
        }
        statement.items = self.transfer_items(items, operation);
        statement.defined = self.defined_transfers(&statement, span);
        if keyword == Keyword::Print && matches!(statement.format, Format::Namelist(..)) {
            self.reporter().extension(span, "PRINT of a namelist group");
        }
        if given.contains(&"convert") {
            self.reporter().extension(span, "CONVERT=");
        }
        if is_sound {
            if let Some(fault) = combination_fault(&statement, &given) {
                return self.reporter().refuse(
                    &INPUT_OUTPUT,
                    span,
                    fault,
                    "correct the specifiers",
                );
            }
            check_pure_transfer(self.view(), &statement, span);
        }
        Some(StatementKind::InputOutput(Box::new(statement)))
    }

    /// The run-time library stops a READ that comes to `i0` or to a string. It may end before that, or never run.
    fn check_input_format(&self, statement: &InputOutput, span: Span) {
        if statement.operation == Operation::Read
            && let Some(text) = self.known_format(statement)
            && let Some(item) = output_only_item(&text)
        {
            let message = format!("a format for input cannot have {item}");
            let help =
                "give each field its width, and skip text with X; or read with the format `*`";
            self.reporter()
                .point_out(problem(&INPUT_OUTPUT, span, message, help));
        }
    }

    /// Adds the specifier at a position, unless its keyword is among those already `given`.
    fn add_once<'w>(
        &mut self,
        statement: &mut InputOutput,
        written: &'w [ast::Argument],
        position: usize,
        given: &mut Vec<&'w str>,
    ) -> Option<()> {
        let specifier = &written[position];
        let keyword = match (&specifier.keyword, position) {
            (Some(keyword), _) => keyword.name.as_str(),
            (None, 0) => "unit",
            (None, 1) if written[0].keyword.is_none() => "fmt",
            (None, _) => "",
        };
        // A namelist group takes the place of a format.
        let slot = if keyword == "nml" { "fmt" } else { keyword };
        let is_repeated = given.contains(&slot);
        given.push(slot);
        if is_repeated {
            let message = format!("{}= is given twice", slot.to_uppercase());
            return self.reporter().refuse(
                &INPUT_OUTPUT,
                specifier.span,
                message,
                "remove one of the two",
            );
        }
        self.add_specifier(statement, keyword, specifier)
    }

    fn add_specifier(
        &mut self,
        statement: &mut InputOutput,
        keyword: &str,
        specifier: &ast::Argument,
    ) -> Option<()> {
        let operation = statement.operation;
        let transfers = transfers_data(operation);
        let may_end = matches!(operation, Operation::Read | Operation::Wait);
        let value = match &specifier.value {
            ArgumentValue::Expression(value) => Some(value),
            _ => None,
        };
        let is_star = matches!(specifier.value, ArgumentValue::Star);
        match (keyword, value, value.and_then(as_label)) {
            ("unit", ..) if is_star && transfers => {}
            ("fmt", ..) if is_star && transfers => statement.format = Format::ListDirected,
            ("unit", Some(unit), _) => statement.unit = self.file_unit(unit, operation)?,
            ("fmt", Some(format), _) if transfers => {
                statement.format = self.format(format, operation)?
            }
            ("nml", Some(group), _) if transfers => {
                statement.format = self.namelist_specifier(group, operation)?
            }
            ("err", _, Some(label)) => statement.on_error = Some(self.branch_to(label)),
            ("end", _, Some(label)) if may_end => {
                statement.on_end_of_file = Some(self.branch_to(label))
            }
            ("eor", _, Some(label)) if may_end => {
                statement.on_end_of_record = Some(self.branch_to(label))
            }
            (_, Some(value), _)
                if let Some((wanted, direction)) = specifier_rule(operation, keyword) =>
            {
                let value = match direction {
                    Direction::In => self.analysis.folded_scalar(value, wanted, "specifier"),
                    Direction::Out => self.output_variable(value, wanted, "specifier"),
                };
                statement.specifiers.push((Name::from(keyword), value));
            }
            _ => {
                let message = "this statement takes no such specifier";
                return self.reporter().refuse(
                    &INPUT_OUTPUT,
                    specifier.span,
                    message,
                    "check the keyword and its value",
                );
            }
        }
        Some(())
    }

    fn check_standard_use(&mut self, statement: &InputOutput, span: Span) {
        let defaults = self.analysis.options.default_kinds;
        for (keyword, value) in &statement.specifiers {
            let is_output = matches!(
                specifier_rule(statement.operation, keyword),
                Some((_, Direction::Out))
            );
            let has_other_kind = matches!(value.ty, Type::Integer(_) | Type::Logical(_))
                && !defaults.includes(value.ty);
            if is_output && has_other_kind {
                self.reporter().after_fortran_95(
                    value.span,
                    "a specifier variable that is not of the default kind",
                );
            } else if *keyword == "asynchronous" && transfers_data(statement.operation) {
                self.analysis
                    .folded_constant(value.clone(), "value of ASYNCHRONOUS=".into());
            } else if *keyword == "advance" && self.view().concurrent().is_some() {
                // F2018 11.1.7.5.
                require_impure_context(self.view(), value.span, "ADVANCE=");
            }
        }
        if let Some(feature) = nonstandard_combination(statement) {
            self.reporter().extension(span, feature);
        }
        if let (Unit::Internal(_), Format::Namelist(..)) = (&statement.unit, &statement.format) {
            self.reporter()
                .after_fortran_95(span, "a namelist on an internal file");
        }
    }

    fn file_unit(&mut self, written: &ast::Expression, operation: Operation) -> Option<Unit> {
        let unit = self.analysis.operand(written);
        if unit.ty.is_character() && transfers_data(operation) {
            return internal_file(self.view(), unit, operation);
        }
        let unit = require_scalar(self.context(), unit, Wanted::Integer, "unit".into());
        (unit.ty != Type::Error).then(|| Unit::External(self.analysis.folded(unit, "unit")))
    }
}

fn operation_of(keyword: Keyword, specifiers: &[ast::Argument]) -> Operation {
    let is_length = |specifier: &ast::Argument| {
        specifier
            .keyword
            .is_some_and(|keyword| keyword.name == "iolength")
    };
    match keyword {
        Keyword::Read => Operation::Read,
        Keyword::Write | Keyword::Print => Operation::Write,
        Keyword::Open => Operation::Open,
        Keyword::Close => Operation::Close,
        Keyword::Inquire if specifiers.iter().any(is_length) => Operation::InquireLength,
        Keyword::Inquire => Operation::Inquire,
        Keyword::Backspace => Operation::Backspace,
        Keyword::EndFile => Operation::EndFile,
        Keyword::Rewind => Operation::Rewind,
        Keyword::Flush => Operation::Flush,
        Keyword::Wait => Operation::Wait,
    }
}

fn transfers_data(operation: Operation) -> bool {
    matches!(operation, Operation::Read | Operation::Write)
}

fn internal_file(view: Viewpoint, mut file: Expression, operation: Operation) -> Option<Unit> {
    if operation == Operation::Write {
        require_definable(view, &file, "an internal file", Defines::Value)?;
    }
    if base_variable(&file).is_some_and(|id| !is_data_variable(view.program, id)) {
        view.reporter
            .extension(file.span, "a constant as an internal file");
    }
    // F2018 C1201.
    if file
        .as_designator()
        .is_none_or(Designator::has_vector_subscript)
    {
        let message = "an internal file must be a variable, without a vector subscript";
        return view.reporter.refuse(
            &INPUT_OUTPUT,
            file.span,
            message,
            "assign the text to a variable first",
        );
    }
    view.context().simplify(&mut file);
    Some(Unit::Internal(file))
}

/// Checks the value of a specifier that has only a few, if it is constant.
fn check_choice(reporter: &Reporter, operation: Operation, keyword: &str, value: &Expression) {
    let Some((choices, text)) = specifier_choices(operation, keyword).zip(value.value()) else {
        return;
    };
    match (keyword, normalized(text).as_str()) {
        ("access", "stream") => reporter.after_fortran_95(value.span, "stream access"),
        ("access", "append") => reporter.extension(value.span, "ACCESS='APPEND'"),
        (_, text) if choices.contains(&text) => {}
        _ => {
            let message = format!("{}= cannot have this value", keyword.to_uppercase());
            let help = format!("use one of: {}", choices.join(", "));
            reporter.tolerate(problem(&INPUT_OUTPUT, value.span, message, &help));
        }
    }
}

/// A pure procedure may use only internal files (F2018 C1597).
fn check_pure_transfer(view: Viewpoint, statement: &InputOutput, span: Span) {
    let touches_no_unit = match statement.operation {
        Operation::InquireLength => !view.options.is_fortran_95(),
        _ => matches!(statement.unit, Unit::Internal(_)),
    };
    if view.here().is_pure() && !touches_no_unit {
        require_impure_context(view, span, "input or output on an external unit");
    }
}
