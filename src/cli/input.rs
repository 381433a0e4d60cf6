//! The entries that the prompt reads, from a terminal with editing and history, or from a pipe.

use crate::source::decode;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

pub enum Input {
    Terminal(Box<DefaultEditor>),
    /// With the lines that are read but not yet taken.
    Pipe(VecDeque<String>),
}

impl Input {
    pub fn new() -> Self {
        if !io::stdin().is_terminal() {
            return Input::Pipe(VecDeque::new());
        }
        let Ok(mut editor) = DefaultEditor::new() else {
            return Input::Pipe(VecDeque::new());
        };
        // The prompt works without a history, so a failure to read or write one gets no message.
        if let Some(path) = history_file() {
            editor.load_history(&path).ok();
        }
        Input::Terminal(Box::new(editor))
    }

    /// One statement with its continuation lines, or a whole type, ENUM or interface block.
    pub fn entry(&mut self) -> Option<String> {
        let mut entry = String::new();
        loop {
            let prompt = if entry.is_empty() { "f> " } else { ".. " };
            match self.line(prompt) {
                Ok(line) => entry += &(line + "\n"),
                Err(ReadlineError::Interrupted) => entry.clear(),
                Err(_) if entry.is_empty() => return None,
                // The input has ended within an entry, and the parser will say what is missing.
                Err(_) => return Some(entry),
            }
            if !is_unfinished(&entry) {
                return Some(entry);
            }
        }
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        let editor = match self {
            Input::Terminal(editor) => editor,
            Input::Pipe(lines) => {
                if lines.is_empty() {
                    lines.extend(piped_text()?.lines().map(str::to_owned));
                }
                return lines.pop_front().ok_or(ReadlineError::Eof);
            }
        };
        let line = editor.readline(prompt)?;
        editor.add_history_entry(&line)?;
        if let Some(path) = history_file() {
            editor.append_history(&path).ok();
        }
        Ok(line)
    }
}

/// The next line or lines, decoded as a source is. It waits for no more than it must, since the writer may be
/// waiting for an answer.
fn piped_text() -> io::Result<String> {
    let mut input = io::stdin().lock();
    let mut bytes = Vec::new();
    input.read_until(b'\n', &mut bytes)?;
    // Zeros show UTF-16 or UTF-32, where a line does not end with that one byte.
    if bytes.contains(&0) || bytes.starts_with(b"\xff\xfe") {
        input.read_to_end(&mut bytes)?;
    }
    Ok(match decode(bytes.clone()) {
        Some(decoded) => decoded.text,
        None => String::from_utf8_lossy(&bytes).into_owned(),
    })
}

fn history_file() -> Option<PathBuf> {
    let state = match std::env::var_os("XDG_STATE_HOME").map(PathBuf::from) {
        Some(folder) if folder.is_absolute() => folder,
        _ => std::env::home_dir()?.join(".local/state"),
    };
    let folder = state.join("fexprc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn is_unfinished(entry: &str) -> bool {
    is_continued(entry) || has_open_block(&entry.to_lowercase())
}

/// Whether the last line ends in `&`, before any comment.
fn is_continued(entry: &str) -> bool {
    let last = entry.lines().last().unwrap_or("");
    let code = match last.rsplit_once('!') {
        // A quote after the `!` may close a literal, as in `'a & ! b'`.
        Some((code, comment)) if !comment.contains(['\'', '"']) => code,
        _ => last,
    };
    code.trim_end().ends_with('&')
}

/// Whether an entry in lower case opens a type, an ENUM or an interface block, and lacks its END.
fn has_open_block(entry: &str) -> bool {
    let first = entry.trim_start();
    let first = first.trim_start_matches("abstract").trim_start();
    let keyword = ["type", "enum", "interface"]
        .into_iter()
        .find(|keyword| opens_block(first, keyword));
    let Some(keyword) = keyword else {
        return false;
    };
    let without_blanks = entry.replace(' ', "");
    !without_blanks.contains(&format!("end{keyword}"))
}

/// `type point` and `type :: point` open a block, but `type(point) :: p` and `type_size` do not.
fn opens_block(statement: &str, keyword: &str) -> bool {
    let Some(rest) = statement.strip_prefix(keyword) else {
        return false;
    };
    if keyword == "interface" {
        return rest.starts_with(char::is_whitespace);
    }
    let next = rest.trim_start();
    let is_named =
        rest.starts_with(' ') && next.starts_with(|first: char| first.is_ascii_alphabetic());
    is_named || next.starts_with([',', ':'])
}
