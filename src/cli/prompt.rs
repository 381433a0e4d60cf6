//! `fexprc eval` without an expression: a prompt on a terminal, or a reader of a pipe.

use super::console::{self, Console, Outcome, Stop};
use super::explain;
use super::input::Input;
use super::question;
use super::value_form::ValueForm;
use crate::driver::Session;
use crate::syntax::PromptLine;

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
    let entry = question::declare_leading(session, console, entry)?;
    if let Some((name, expression)) = question::definition(entry) {
        let record = question::define(session, name, expression);
        return form.show(session, console, &record);
    }
    let source = session.read_text("<input>", entry);
    let parsed = session.parser.parse_prompt_line(&source);
    match session.accept(parsed) {
        PromptLine::Expression(expression) => {
            question::warn_of_not_equal(session, entry, &expression);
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
