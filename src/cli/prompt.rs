//! `fexprc eval` without an expression: a prompt on a terminal, or a reader of a pipe.

use super::console::{self, Console, Outcome, Stop};
use super::eval::{ValueForm, show};
use super::explain;
use crate::driver::Session;
use crate::fold::source_text;
use crate::syntax::PromptLine;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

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
        console::print(&format!("fexprc {version}. Type an expression or a declaration, or :help.\n"))?;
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
        && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    (is_name && !expression.starts_with(['=', '>'])).then_some((name, expression.trim()))
}

/// Declares the named constant that `name = expression` stands for.
fn define(session: &mut Session, console: &Console, name: &str, expression: &str, form: ValueForm) -> Outcome {
    let expression = session.parse_expression(expression);
    let record = session.constant(&expression);
    if let Some(value) = record.expression.value().filter(|_| !session.has_errors()) {
        let ty = session.reports().type_text(value.ty(), Some(value.length()));
        let extents: Vec<_> = value.shape().iter().map(u64::to_string).collect();
        let bounds = if extents.is_empty() { String::new() } else { format!("({})", extents.join(", ")) };
        let declaration = format!("{ty}, parameter :: {name}{bounds} = {}", source_text(session.program(), value));
        answer(session, console, &declaration, form)?;
    }
    show(session, console, &record, form)
}

enum Input {
    Terminal(Box<DefaultEditor>),
    Pipe,
}

impl Input {
    fn new() -> Self {
        let Some(mut editor) = std::io::stdin().is_terminal().then(DefaultEditor::new).and_then(Result::ok) else {
            return Input::Pipe;
        };
        // The prompt works without a history, so a failure to read or write one is not worth a message.
        history().map(|path| editor.load_history(&path));
        Input::Terminal(Box::new(editor))
    }

    /// One statement with its continuation lines, or a whole type, ENUM or interface block.
    fn entry(&mut self) -> Option<String> {
        let mut entry = String::new();
        loop {
            match self.line(if entry.is_empty() { "f> " } else { ".. " }) {
                Ok(line) => entry += &(line + "\n"),
                Err(ReadlineError::Interrupted) => entry.clear(),
                Err(_) => return Some(entry).filter(|entry| !entry.is_empty()),
            }
            if !is_unfinished(&entry) {
                return Some(entry);
            }
        }
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        let Input::Terminal(editor) = self else {
            let mut bytes = Vec::new();
            return match std::io::stdin().lock().read_until(b'\n', &mut bytes)? {
                0 => Err(ReadlineError::Eof),
                _ => Ok(String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).to_owned()),
            };
        };
        let line = editor.readline(prompt)?;
        editor.add_history_entry(&line)?;
        history().map(|path| editor.append_history(&path));
        Ok(line)
    }
}

fn history() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("fexprc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn is_unfinished(entry: &str) -> bool {
    let entry = entry.to_lowercase();
    let last = entry.lines().last().unwrap_or("").trim_end();
    let before_comment = last.rsplit_once('!').filter(|(_, comment)| !comment.contains(['\'', '"']));
    if before_comment.map_or(last, |(code, _)| code.trim_end()).ends_with('&') {
        return true;
    }
    let first = entry.trim_start().trim_start_matches("abstract").trim_start();
    let opens = |keyword: &&str| match first.strip_prefix(keyword) {
        Some(rest) if *keyword == "interface" => rest.starts_with(char::is_whitespace),
        Some(rest) => {
            let named = rest.starts_with(' ') && rest.trim_start().starts_with(|it: char| it.is_ascii_alphabetic());
            named || rest.trim_start().starts_with([',', ':'])
        }
        None => false,
    };
    let block = ["type", "enum", "interface"].into_iter().find(opens);
    block.is_some_and(|keyword| !entry.replace(' ', "").contains(&format!("end{keyword}")))
}
