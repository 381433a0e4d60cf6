//! `fexprc eval` without an expression: a prompt on a terminal, or a reader of a pipe.

use super::console::{self, Console, Outcome, Stop};
use super::eval::{ValueForm, show};
use super::explain;
use super::input::Input;
use crate::driver::Session;
use crate::fold::source_text;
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

/// On a terminal errors are part of the conversation. In a pipe they make the status 1 at the end.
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
    match session.accept(session.parser.parse_prompt_line(&source)) {
        PromptLine::Expression(expression) => {
            let record = session.constant(&expression);
            show(session, console, &record, form)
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
    let is_name = name.starts_with(|it: char| it.is_ascii_alphabetic())
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
    (is_name && !expression.starts_with(['=', '>'])).then_some((name, expression.trim()))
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
    if let Some(value) = record.expression.value().filter(|_| !session.has_errors()) {
        let ty = session
            .reports()
            .type_text(value.ty(), Some(value.length()));
        let extents: Vec<_> = value.shape().iter().map(u64::to_string).collect();
        let bounds = if extents.is_empty() {
            String::new()
        } else {
            format!("({})", extents.join(", "))
        };
        let declaration = format!(
            "{ty}, parameter :: {name}{bounds} = {}",
            source_text(session.program(), value)
        );
        answer(session, console, &declaration, form)?;
    }
    show(session, console, &record, form)
}
