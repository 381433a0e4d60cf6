//! `fexprc eval` without an expression: a prompt on a terminal, or a reader of a pipe.

use super::console::{self, Console, Outcome, Stop};
use super::explain;
use super::input::Input;
use super::value_form::ValueForm;
use crate::driver::Session;
use crate::fold::source_text;
use crate::syntax::PromptLine;
use crate::value::Constant;

const HELP: &str = "\
2**10 - 1                        an expression prints its value
real(8), parameter :: g = 9.8d0  a declaration, a type or a USE statement stays in scope
x = sqrt(2d0)                    a named constant with the type and shape of its value
:bits EXPR                       the value, its bits and its exact digits
:all EXPR                        every element of a large array
:explain EXPR                    how it groups, converts and folds; also takes a diagnostic code
:quit                            or Ctrl-D
";

/// Answers each entry. On a terminal an error is part of the conversation. In a pipe it makes the
/// status 1 at the end.
pub fn converse(session: &mut Session, console: &Console, form: ValueForm) -> Outcome {
    let mut input = Input::new();
    let interactive = matches!(input, Input::Terminal(_));
    if interactive {
        let version = env!("CARGO_PKG_VERSION");
        console::print(&format!(
            "fexprc {version}. Type an expression or a declaration, or :help.\n"
        ))?;
    }
    let mut status = Ok(());
    while let Some(entry) = input.entry() {
        let entry = entry.trim();
        let (command, rest) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
        let outcome = match command {
            "" => Ok(()),
            ":quit" | ":q" => break,
            "quit" | "exit" if rest.is_empty() => break,
            ":help" | ":h" | "?" | "help" if rest.is_empty() => console::print(HELP),
            ":explain" => explain::code_or_expression(session, console, rest.trim()),
            ":bits" => answer(session, console, rest, ValueForm { bits: true, ..form }),
            ":all" => answer(session, console, rest, ValueForm { all: true, ..form }),
            _ if command.starts_with(':') => {
                console::complain("error", "there is no such command; :help lists them");
                Err(Stop::Failed)
            }
            _ => answer(session, console, entry, form),
        };
        match outcome {
            Err(Stop::Failed) if interactive => {}
            Err(Stop::Failed) => status = outcome,
            Err(Stop::ClosedPipe) => break,
            outcome => outcome?,
        }
    }
    status
}

fn answer(session: &mut Session, console: &Console, entry: &str, form: ValueForm) -> Outcome {
    if let Some((name, expression)) = definition(entry) {
        return define(session, console, name, expression, form);
    }
    let source = session.read_text("<input>", entry);
    let parsed = session.parser.parse_prompt_line(&source);
    match session.accept(parsed) {
        PromptLine::Expression(expression) => {
            let record = session.constant(&expression);
            form.show(session, console, &record)
        }
        PromptLine::Declarations(specifications) => {
            if !session.has_errors() {
                session.declare(&specifications);
            }
            console.flush(session)
        }
    }
}

/// Splits `name = expression`.
fn definition(entry: &str) -> Option<(&str, &str)> {
    let (name, expression) = entry.split_once('=')?;
    let name = name.trim();
    // `a == b` is an expression, and `p => t` no definition either.
    let is_definition = is_name(name) && !expression.starts_with(['=', '>']);
    is_definition.then_some((name, expression.trim()))
}

fn is_name(text: &str) -> bool {
    let may_follow = |character: char| character.is_ascii_alphanumeric() || character == '_';
    text.starts_with(|first: char| first.is_ascii_alphabetic()) && text.chars().all(may_follow)
}

/// Declares the named constant that `name = expression` stands for.
fn define(
    session: &mut Session,
    console: &Console,
    name: &str,
    expression: &str,
    form: ValueForm,
) -> Outcome {
    let expression = session.parse_expression(expression);
    let record = session.constant(&expression);
    if let Some(value) = record.expression.value()
        && !session.has_errors()
    {
        let declaration = declaration(session, name, value);
        answer(session, console, &declaration, form)?;
        // `--accuracy` follows the name to the expression, and not to the digits of its value.
        if let Some(declared) = session.analyzer.records.last_mut() {
            declared.expression = record.expression.clone();
        }
    }
    form.show(session, console, &record)
}

/// Fortran that declares `name` with this value, as in `INTEGER(4), parameter :: n(2) = [1, 2]`.
fn declaration(session: &Session, name: &str, value: &Constant) -> String {
    let report = session.reports();
    let ty = report.type_text(value.ty(), Some(value.length()));
    let extents: Vec<_> = value.shape().iter().map(u64::to_string).collect();
    let bounds = if extents.is_empty() {
        String::new()
    } else {
        format!("({})", extents.join(", "))
    };
    let value = source_text(session.program(), value);
    format!("{ty}, parameter :: {name}{bounds} = {value}")
}
