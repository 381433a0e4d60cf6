//! An editor in small: drives `fexprc lsp` over its standard input and output.

use crate::support::{FEXPRC, Scratch};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Only stops a hang.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor<'s> {
    scratch: &'s Scratch,
    pub server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    next_id: u64,
    /// The text and the version of each open file, by name.
    texts: HashMap<String, (String, u64)>,
    /// The parameters of the last `publishDiagnostics` for each URI.
    published: HashMap<String, Value>,
    /// The methods of the requests that the server has sent.
    pub asked: Vec<String>,
}

impl<'s> Editor<'s> {
    /// Starts a server whose workspace is the scratch folder.
    pub fn start(scratch: &'s Scratch) -> Self {
        Self::start_with(scratch, |_| {})
    }

    pub fn start_with(scratch: &'s Scratch, prepare: impl FnOnce(&mut Command)) -> Self {
        let mut editor = Self::spawn(scratch, prepare);
        editor.initialize(json!({ "rootUri": editor.uri(""), "capabilities": {} }));
        editor
    }

    /// Starts a server and says nothing to it.
    pub fn spawn(scratch: &'s Scratch, prepare: impl FnOnce(&mut Command)) -> Self {
        let mut command = scratch.command(FEXPRC);
        command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        prepare(&mut command);
        let mut server = command.spawn().expect("a server");
        let mut reader = BufReader::new(server.stdout.take().expect("a pipe"));
        let (sender, output) = channel();
        std::thread::spawn(move || {
            while read_message(&mut reader).is_some_and(|it| sender.send(it).is_ok()) {}
        });
        Self {
            scratch,
            input: server.stdin.take(),
            server,
            output,
            next_id: 0,
            texts: HashMap::new(),
            published: HashMap::new(),
            asked: Vec::new(),
        }
    }

    pub fn initialize(&mut self, parameters: Value) -> Value {
        let response = self.request("initialize", parameters);
        self.notify("initialized", json!({}));
        response["result"].clone()
    }

    pub fn uri(&self, name: &str) -> String {
        if name.starts_with("untitled:") {
            return name.to_owned();
        }
        let folder = self.scratch.path("").canonicalize().expect("a folder");
        let name = name.replace(' ', "%20").replace('é', "%C3%A9");
        format!("file://{}/{name}", folder.display())
    }

    pub fn send_text(&mut self, text: &str) {
        let input = self.input.as_mut().expect("an open pipe");
        let framed = format!("Content-Length: {}\r\n\r\n{text}", text.len());
        input
            .write_all(framed.as_bytes())
            .expect("a running server");
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        let message = json!({ "jsonrpc": "2.0", "method": method, "params": parameters });
        self.send_text(&message.to_string());
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        let message = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters });
        self.send_text(&message.to_string());
        loop {
            let message = self.receive();
            if message["id"] == id && message["method"].is_null() {
                return message;
            }
        }
    }

    pub fn receive(&mut self) -> Value {
        let message = self.output.recv_timeout(PATIENCE).expect("a message");
        match message["method"].as_str() {
            Some("textDocument/publishDiagnostics") => {
                let uri = message["params"]["uri"].as_str().expect("a URI");
                self.published
                    .insert(uri.to_owned(), message["params"].clone());
            }
            Some(method) => self.asked.push(method.to_owned()),
            None => {}
        }
        message
    }

    /// Closes the server's input, and gives its exit status.
    pub fn leave(&mut self) -> Option<i32> {
        self.input = None;
        self.server.wait().expect("a server").code()
    }

    /// Opens a file that need not be on the disk.
    pub fn open(&mut self, name: &str, text: &str) {
        self.texts.insert(name.to_owned(), (text.to_owned(), 1));
        self.published.remove(&self.uri(name));
        let item =
            json!({ "uri": self.uri(name), "languageId": "fortran", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", self.about(name));
    }

    /// The parameters of a message about a file.
    pub fn about(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    pub fn text(&self, name: &str) -> &str {
        &self.texts[name].0
    }

    /// Replaces the first `old` in a file, and sends only that change.
    pub fn edit(&mut self, name: &str, old: &str, new: &str) {
        let text = self.text(name);
        let start = text.find(old).expect("the text to replace");
        let range =
            json!({ "start": position(text, start), "end": position(text, start + old.len()) });
        let changed = text.replacen(old, new, 1);
        self.change(name, changed, json!({ "range": range, "text": new }));
    }

    /// Sends the whole of a new text.
    pub fn rewrite(&mut self, name: &str, text: &str) {
        self.change(name, text.to_owned(), json!({ "text": text }));
    }

    fn change(&mut self, name: &str, text: String, change: Value) {
        let version = self.texts[name].1 + 1;
        self.texts.insert(name.to_owned(), (text, version));
        let item = json!({ "uri": self.uri(name), "version": version });
        let parameters = json!({ "textDocument": item, "contentChanges": [change] });
        self.notify("textDocument/didChange", parameters);
    }

    /// Waits for the diagnostics of a file's present version.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        let version = self.texts[name].1;
        while self
            .published
            .get(&uri)
            .is_none_or(|it| it["version"] != version)
        {
            self.receive();
        }
        elements(&self.published[&uri]["diagnostics"])
    }

    /// Waits for the server to publish a file's diagnostics again, unasked.
    pub fn next_diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        while self.receive()["params"]["uri"] != uri {}
        elements(&self.published[&uri]["diagnostics"])
    }

    /// Each diagnostic as its code and the text that it marks.
    pub fn marks(&mut self, name: &str) -> Vec<String> {
        let diagnostics = self.diagnostics(name);
        let mark = |diagnostic: &Value| {
            let code = diagnostic["code"].as_str().unwrap_or("-");
            format!("{code} {}", slice(self.text(name), &diagnostic["range"]))
        };
        diagnostics.iter().map(mark).collect()
    }

    /// Asks about the place of the `^` in a piece of a file.
    fn ask_at(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&marked.replace('^', ""));
        let start = start.unwrap_or_else(|| panic!("{name} lacks `{marked}`"));
        let mut parameters = self.about(name);
        parameters["position"] = position(text, start + marked.find('^').expect("a mark"));
        self.result(method, parameters)
    }

    fn ask_about_all(&mut self, method: &str, name: &str) -> Vec<Value> {
        let text = self.text(name);
        let mut parameters = self.about(name);
        parameters["range"] =
            json!({ "start": position(text, 0), "end": position(text, text.len()) });
        parameters["context"] = json!({ "diagnostics": [] });
        elements(&self.result(method, parameters))
    }

    fn result(&mut self, method: &str, parameters: Value) -> Value {
        let response = self.request(method, parameters);
        assert!(response["error"].is_null(), "{response}");
        response["result"].clone()
    }

    /// Empty if there is nothing to show.
    pub fn hover(&mut self, name: &str, marked: &str) -> String {
        let result = self.ask_at("textDocument/hover", name, marked);
        let text = result["contents"]["value"].as_str();
        text.unwrap_or_default().to_owned()
    }

    /// Each place as the name of its file, and its line with brackets around the range.
    pub fn definitions(&mut self, name: &str, marked: &str) -> Vec<String> {
        let result = self.ask_at("textDocument/definition", name, marked);
        elements(&result).iter().map(|it| self.show(it)).collect()
    }

    pub fn show(&self, location: &Value) -> String {
        let uri = location["uri"].as_str().expect("a URI");
        let name = uri.strip_prefix(&self.uri("")).expect("a scratch file");
        let name = name.replace("%20", " ").replace("%C3%A9", "é");
        let text = match self.texts.get(&name) {
            Some((text, _)) => text.clone(),
            None => self.scratch.read(&name),
        };
        let range = &location["range"];
        let marked = format!("[{}]", slice(&text, range));
        let text = with_edits(&text, &[json!({ "range": range, "newText": marked })]);
        let line = text.lines().nth(number(&range["start"]["line"]));
        format!("{name}: {}", line.expect("a line").trim())
    }

    /// The text of a file with each inlay hint in braces.
    pub fn hinted(&mut self, name: &str) -> String {
        let hints = self.ask_about_all("textDocument/inlayHint", name);
        let as_edit = |hint: &Value| {
            let range = json!({ "start": hint["position"], "end": hint["position"] });
            let label = hint["label"].as_str().expect("a label");
            json!({ "range": range, "newText": format!("{{{label}}}") })
        };
        with_edits(self.text(name), &Vec::from_iter(hints.iter().map(as_edit)))
    }

    /// The text of a file after each of its quick fixes.
    pub fn repaired(&mut self, name: &str) -> String {
        let actions = self.ask_about_all("textDocument/codeAction", name);
        let uri = self.uri(name);
        let edits = actions
            .iter()
            .flat_map(|it| elements(&it["edit"]["changes"][&uri]));
        with_edits(self.text(name), &Vec::from_iter(edits))
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        // It may have ended already.
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn read_message(reader: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        reader
            .read_line(&mut header)
            .ok()
            .filter(|&count| count > 0)?;
    }
    let length = header
        .strip_prefix("Content-Length: ")?
        .trim()
        .parse()
        .ok()?;
    serde_json::from_reader(reader.take(length)).ok()
}

fn elements(array: &Value) -> Vec<Value> {
    array.as_array().cloned().unwrap_or_default()
}

fn number(value: &Value) -> usize {
    value.as_u64().expect("a number") as usize
}

pub fn position(text: &str, index: usize) -> Value {
    let before = &text[..index];
    let in_line = before.rsplit('\n').next().unwrap_or(before);
    json!({ "line": before.matches('\n').count(), "character": in_line.encode_utf16().count() })
}

/// Fails if the position is outside the text, or within a character.
fn index(text: &str, place: &Value) -> usize {
    let lines = text.split_inclusive('\n').take(number(&place["line"]));
    let start: usize = lines.map(str::len).sum();
    let units = text[start..]
        .encode_utf16()
        .take(number(&place["character"]));
    let before = String::from_utf16(&Vec::from_iter(units)).expect("whole characters");
    assert_eq!(position(text, start + before.len()), *place);
    start + before.len()
}

fn slice<'t>(text: &'t str, range: &Value) -> &'t str {
    &text[index(text, &range["start"])..index(text, &range["end"])]
}

fn with_edits(text: &str, edits: &[Value]) -> String {
    let mut edits = edits.to_vec();
    edits.sort_by_key(|edit| index(text, &edit["range"]["start"]));
    let mut changed = text.to_owned();
    for edit in edits.iter().rev() {
        let replaced = index(text, &edit["range"]["start"])..index(text, &edit["range"]["end"]);
        changed.replace_range(replaced, edit["newText"].as_str().expect("a text"));
    }
    changed
}
