//! The diagnostics for problems met in reading a file.

use super::codes::syntax as codes;
use super::{Diagnostic, Edit};
use crate::source::{Problem, ProblemKind, Span, StrayDirective};

impl From<&Problem> for Diagnostic {
    fn from(problem: &Problem) -> Self {
        let error = |code, message: &str| Diagnostic::error(code, problem.span, message);
        match &problem.kind {
            ProblemKind::Unreadable { name, reason } => {
                let message = format!("cannot read `{name}`: {reason}");
                error(&codes::UNREADABLE_SOURCE, &message)
                    .help("check the path and its permissions")
            }
            ProblemKind::Directory { name } => {
                let message = format!("`{name}` is a directory, not a source file");
                error(&codes::UNREADABLE_SOURCE, &message).help("name the files in it")
            }
            ProblemKind::Empty { name } => {
                error(&codes::NOT_SOURCE_TEXT, &format!("`{name}` is empty"))
                    .help("check that the file was saved; the shortest program is the line `end`")
            }
            ProblemKind::Binary { name } => {
                let message = format!("`{name}` is a binary file, not Fortran source");
                error(&codes::NOT_SOURCE_TEXT, &message)
                    .help("check the file name, or save the program as plain text")
            }
            ProblemKind::TooLarge { name, mebibytes } => {
                let message =
                    format!("`{name}` takes the source past the limit of {mebibytes} MiB");
                error(&codes::SOURCE_LIMIT, &message)
                    .help("split the source, and compile the parts separately")
            }
            ProblemKind::IncludeNotFound { name } => {
                let message = format!("cannot find the included file `{name}`");
                error(&codes::INCLUDE_NOT_FOUND, &message)
                    .help("put it beside the including file, or name its folder with -I")
            }
            ProblemKind::IncludeCycle { name } => {
                let message = format!("INCLUDE cycle: `{name}` includes itself");
                error(&codes::INCLUDE_CYCLE, &message)
                    .label(problem.span, "this file is already being read")
                    .help("remove one INCLUDE line of the cycle")
            }
            ProblemKind::IncludeTooDeep { limit } => {
                let message = format!("INCLUDE lines nest deeper than the limit of {limit}");
                error(&codes::SOURCE_LIMIT, &message).help("include the files one after another")
            }
            ProblemKind::TooManyIncludes { limit } => {
                let message = format!("the number of INCLUDE lines passes the limit of {limit}");
                error(&codes::SOURCE_LIMIT, &message)
                    .help("split the file, or put what is included in a module")
            }
            ProblemKind::Preprocessor { message } => {
                let message = format!("the preprocessor failed: {message}");
                error(&codes::PREPROCESSOR, &message)
            .note(
                "a file with an extension in upper case goes through `cpp`, which takes -D and -I",
            )
            }
            ProblemKind::WarningDirective { message } => Diagnostic::warning(
                &codes::WARNING_DIRECTIVE,
                problem.span,
                format!("#warning {message}").trim_end(),
            ),
            ProblemKind::Directive(stray) => {
                let (message, help) = stray_directive(*stray);
                error(&codes::PREPROCESSOR, message).help(help)
            }
            ProblemKind::Pasted {
                found,
                description,
                meant,
                in_line,
            } => {
                let edit = |&(span, meant): &(Span, char)| Edit::replace(span, meant);
                pasted(*found, description, *meant, problem.span).repair(
                    "Type the pasted characters in ASCII",
                    in_line.iter().map(edit),
                )
            }
            ProblemKind::UnclosedCharacter => {
                let message = "this character literal is never closed";
                error(&codes::UNCLOSED_LITERAL, message)
            .label(problem.span, "it starts here")
            .help("close it with the same straight quote; double a quote that is part of the text")
            }
            ProblemKind::ShortHollerith => {
                let message = "the statement ends before this Hollerith constant does";
                error(&codes::UNCLOSED_LITERAL, message)
                    .help("make the count before `H` the number of characters after it")
            }
            ProblemKind::NothingToContinue => {
                let message = "this continuation line follows no statement";
                error(&codes::SOURCE_FORM, message)
            .note("in fixed form, anything but a blank or 0 in column 6 continues the line before")
            .help("start the statement in column 7")
            }
            ProblemKind::MissingContinuation => {
                let message = "the file ends after a continuation mark `&`";
                error(&codes::SOURCE_FORM, message).help("finish the statement, or remove the `&`")
            }
            ProblemKind::BadLabelField => {
                let message = "columns 1 to 5 of fixed form hold only a label";
                error(&codes::SOURCE_FORM, message)
                    .help("start a statement in column 7, and a comment with `C` in column 1")
            }
            ProblemKind::LabelOnContinuation => {
                let message = "a continuation line cannot have a label";
                error(&codes::SOURCE_FORM, message)
            .note("in fixed form, anything but a blank or 0 in column 6 continues the line before")
            .help("start the statement in column 7")
            }
            ProblemKind::LooksFree => {
                let message = "this line looks like free form, but the file is read as fixed form";
                error(&codes::WRONG_FORM, message)
            .note(
                "fixed form has statements in columns 7 to 72, and a continuation mark in column 6",
            )
            .help("rename the file to end in .f90, or pass -ffree-form")
            }
            ProblemKind::Extension { what, help } => {
                Diagnostic::extension(problem.span, what, help)
            }
        }
    }
}

fn pasted(found: char, description: &str, meant: char, span: Span) -> Diagnostic {
    let meant = match meant {
        ' ' => "an ordinary blank".to_owned(),
        _ => format!("`{meant}`"),
    };
    let number = u32::from(found);
    let message = format!("{description} (U+{number:04X}) where Fortran needs {meant}");
    let note = "such characters come with text pasted from a PDF, a web page or a word processor";
    let help = format!("type {meant} in its place, here and in the rest of the line");
    Diagnostic::error(&codes::PASTED_CHARACTER, span, message)
        .label(span, description)
        .note(note)
        .help(help)
}

/// The message and the help.
fn stray_directive(stray: StrayDirective) -> (&'static str, &'static str) {
    const NOT_PREPROCESSED: &str = "a preprocessor directive in a file that is not preprocessed";
    match stray {
        StrayDirective::PlainExtension => (
            NOT_PREPROCESSED,
            "give the file an extension in upper case, such as .F90 or .F, or pass -cpp",
        ),
        StrayDirective::SwitchedOff => (NOT_PREPROCESSED, "pass -cpp to run the preprocessor"),
        StrayDirective::Included => (
            "a preprocessor directive in a file that an INCLUDE line brings in",
            "bring the file in with `#include`, as the preprocessor does not follow INCLUDE lines",
        ),
        StrayDirective::LeftOver => (
            "a `#` line is left over after preprocessing",
            "start each directive in column 1, and pass -cpp if another preprocessor wrote the file",
        ),
    }
}
