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
        let Some(mut editor) = io::stdin()
            .is_terminal()
            .then(DefaultEditor::new)
            .and_then(Result::ok)
        else {
            return Input::Pipe(VecDeque::new());
        };
        // The prompt works without a history, so a failure to read or write one is not worth a message.
        history().map(|path| editor.load_history(&path));
        Input::Terminal(Box::new(editor))
    }

    /// One statement with its continuation lines, or a whole type, ENUM or interface block.
    pub fn entry(&mut self) -> Option<String> {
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
        history().map(|path| editor.append_history(&path));
        Ok(line)
    }
}

/// The next line or lines, decoded as a source is. It waits for no more than it must, since the writer may be
/// waiting for an answer.
fn piped_text() -> io::Result<String> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    input.read_until(b'\n', &mut bytes)?;
    // Zeros show UTF-16 or UTF-32, where a line does not end with that one byte.
    if bytes.contains(&0) || bytes.starts_with(b"\xff\xfe") {
        input.read_to_end(&mut bytes)?;
    }
    Ok(decode(bytes.clone()).map_or_else(
        || String::from_utf8_lossy(&bytes).into_owned(),
        |decoded| decoded.text,
    ))
}

fn history() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .filter(|path| path.is_absolute());
    let folder = state
        .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?
        .join("fexprc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// Whether the last line is continued, or a type, ENUM or interface block is still open.
fn is_unfinished(entry: &str) -> bool {
    let last = entry.lines().last().unwrap_or("").trim_end();
    let before_comment = last
        .rsplit_once('!')
        .filter(|(_, comment)| !comment.contains(['\'', '"']));
    if before_comment
        .map_or(last, |(code, _)| code.trim_end())
        .ends_with('&')
    {
        return true;
    }
    let entry = entry.to_lowercase();
    let first = entry
        .trim_start()
        .trim_start_matches("abstract")
        .trim_start();
    let opens = |keyword: &&str| match first.strip_prefix(keyword) {
        Some(rest) if *keyword == "interface" => rest.starts_with(char::is_whitespace),
        Some(rest) => {
            let named = rest.starts_with(' ')
                && rest
                    .trim_start()
                    .starts_with(|it: char| it.is_ascii_alphabetic());
            named || rest.trim_start().starts_with([',', ':'])
        }
        None => false,
    };
    let block = ["type", "enum", "interface"].into_iter().find(opens);
    block.is_some_and(|keyword| !entry.replace(' ', "").contains(&format!("end{keyword}")))
}
