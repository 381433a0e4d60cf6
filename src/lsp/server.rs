//! The open documents: takes their edits, analyses them when they are due, and outlives an internal error.

use super::diagnostics::{self, Standing};
use super::document::Document;
use super::hover::Markup;
use super::places::Places;
use super::requests::{Question, Subject};
use super::transport::Transport;
use super::{Answer, Refusal, uri};
use crate::diagnostic::Diagnostic;
use crate::driver::{Options, Shelf, Snapshot, Workspace};
use lsp_server::{ErrorCode, Notification, Request};
use serde_json::{Value, json};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

/// Sources, and what they commonly include.
const WATCHED_FILES: &str = "**/*.{f,F,f??,F??,inc,h}";

pub struct Server<'t> {
    transport: &'t Transport,
    client: Client,
    workspace: Workspace,
    shelf: Shelf,
    open: Vec<Open>,
}

/// What the editor can do.
struct Client {
    markup: Markup,
    watches_files: bool,
    refreshes_hints: bool,
}

struct Open {
    document: Document,
    progress: Progress,
    /// `None` before the first analysis, and after an internal error.
    snapshot: Option<Snapshot>,
    host: Host,
    /// The diagnostics that the editor has for this version.
    published: Option<Vec<Value>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    /// Its own text has changed.
    Edited,
    /// Something else has changed, which it may depend on.
    Unchecked,
    Current,
}

/// The source that includes a document. Such a document makes sense only as a part of that.
#[derive(PartialEq)]
enum Host {
    Unknown,
    None,
    Includer(PathBuf),
}

impl<'t> Server<'t> {
    /// `initialization` holds the parameters of the `initialize` request.
    pub fn new(
        transport: &'t Transport,
        options: Options,
        mut folders: Vec<PathBuf>,
        initialization: &Value,
    ) -> Self {
        let mut own = folders_in(&initialization["workspaceFolders"]);
        if own.is_empty() {
            own.extend(initialization["rootUri"].as_str().and_then(uri::to_path));
        }
        folders.extend(own);
        Self {
            transport,
            client: Client::new(&initialization["capabilities"]),
            workspace: Workspace::new(options, folders),
            shelf: Shelf::default(),
            open: Vec::new(),
        }
    }

    pub fn take(&mut self, notification: &Notification) -> io::Result<()> {
        let parameters = &notification.params;
        let item = &parameters["textDocument"];
        match (notification.method.as_str(), self.find(item)) {
            ("initialized", _) => return self.watch_files(),
            ("textDocument/didOpen", earlier) => self.open(item, earlier),
            ("textDocument/didChange", Some(index)) => self.change(index, parameters),
            ("textDocument/didClose", Some(index)) => self.close(index)?,
            ("textDocument/didSave", _) => self.saved(),
            ("workspace/didChangeWatchedFiles", _) => self.workspace.disk_changed(),
            ("workspace/didChangeWorkspaceFolders", _) => self.change_folders(&parameters["event"]),
            _ => return Ok(()),
        }
        for open in &mut self.open {
            if open.progress == Progress::Current {
                open.progress = Progress::Unchecked;
            }
        }
        Ok(())
    }

    fn find(&self, item: &Value) -> Option<usize> {
        let mut open = self.open.iter();
        open.position(|open| item["uri"] == open.document.uri)
    }

    fn watch_files(&self) -> io::Result<()> {
        if !self.client.watches_files {
            return Ok(());
        }
        let registration = json!({
            "id": "sources",
            "method": "workspace/didChangeWatchedFiles",
            "registerOptions": { "watchers": [{ "globPattern": WATCHED_FILES }] },
        });
        let parameters = json!({ "registrations": [registration] });
        self.transport
            .request("client/registerCapability", parameters)
    }

    fn open(&mut self, item: &Value, earlier: Option<usize>) {
        let Some(document) = Document::from_json(item) else {
            return;
        };
        if let Some(index) = earlier {
            self.open.remove(index);
        }
        self.workspace
            .set_text(&document.path, document.text.as_str());
        self.open.push(Open {
            document,
            progress: Progress::Edited,
            snapshot: None,
            host: Host::Unknown,
            published: None,
        });
    }

    fn change(&mut self, index: usize, parameters: &Value) {
        let open = &mut self.open[index];
        let document = &mut open.document;
        for change in parameters["contentChanges"]
            .as_array()
            .into_iter()
            .flatten()
        {
            document.text.change(change);
        }
        document.version = parameters["textDocument"]["version"].clone();
        self.workspace
            .set_text(&document.path, document.text.as_str());
        open.progress = Progress::Edited;
        open.published = None;
    }

    fn close(&mut self, index: usize) -> io::Result<()> {
        let Open { document, .. } = self.open.remove(index);
        self.workspace.close(&document.path);
        let parameters = json!({ "uri": document.uri, "diagnostics": [] });
        self.transport
            .notify("textDocument/publishDiagnostics", parameters)
    }

    /// The saved file may now include one that is open, such as `sizes.inc`.
    fn saved(&mut self) {
        self.workspace.disk_changed();
        for open in &mut self.open {
            if open.host == Host::None && Workspace::is_fragment(&open.document.path) {
                open.host = Host::Unknown;
                open.progress = Progress::Edited;
            }
        }
    }

    fn change_folders(&mut self, event: &Value) {
        for folder in folders_in(&event["removed"]) {
            self.workspace.remove_folder(&folder);
        }
        for folder in folders_in(&event["added"]) {
            self.workspace.add_folder(folder);
        }
    }

    fn first_with(&self, progress: Progress) -> Option<usize> {
        self.open.iter().position(|open| open.progress == progress)
    }

    pub fn has_edited_document(&self) -> bool {
        self.first_with(Progress::Edited).is_some()
    }

    pub fn has_unchecked_document(&self) -> bool {
        self.first_with(Progress::Unchecked).is_some()
    }

    /// Brings one edited document up to date. If there is none, it does the others until a message comes.
    pub fn check_documents(&mut self) -> io::Result<()> {
        if let Some(index) = self.first_with(Progress::Edited) {
            return self.update(index);
        }
        while let Some(index) = self.first_with(Progress::Unchecked)
            && !self.transport.has_message()
        {
            self.update(index)?;
        }
        Ok(())
    }

    /// Analyses a document if anything that it was made from has changed, and tells the editor what is new.
    fn update(&mut self, index: usize) -> io::Result<()> {
        let open = &mut self.open[index];
        let progress = std::mem::replace(&mut open.progress, Progress::Current);
        let is_current = match &open.snapshot {
            Some(snapshot) => progress != Progress::Edited && snapshot.is_current(&self.workspace),
            // Only a change can keep an internal error from coming again.
            None => progress == Progress::Current,
        };
        if is_current {
            return Ok(());
        }
        open.snapshot = None;
        let diagnostics = guarded(|| self.analyze(index)).unwrap_or_else(|message| {
            // The analysis had trees from the shelf, and has not put them back.
            self.shelf = Shelf::default();
            self.open[index].snapshot = None;
            vec![diagnostics::internal_error(&message)]
        });
        self.publish(index, diagnostics)?;
        if progress == Progress::Unchecked && self.client.refreshes_hints {
            self.transport
                .request("workspace/inlayHint/refresh", Value::Null)?;
        }
        Ok(())
    }

    /// Gives the diagnostics.
    fn analyze(&mut self, index: usize) -> Vec<Value> {
        let open = &mut self.open[index];
        let document = &open.document;
        let mut snapshot = match &open.host {
            Host::Includer(path) => self.shelf.analyze(&mut self.workspace, path),
            _ => self.shelf.analyze(&mut self.workspace, &document.path),
        };
        if matches!(open.host, Host::Includer(_)) {
            let places = Places::new(&snapshot.session.sources, document, Vec::new());
            if places.stretches(snapshot.text).next().is_none() {
                open.host = Host::None;
                return self.analyze(index);
            }
        } else if open.host == Host::Unknown {
            open.host = Host::None;
            // The search reads every source, and is needless for a file that is correct by itself.
            if snapshot.diagnostics.iter().any(Diagnostic::is_error)
                && let Some(path) = self.workspace.includer_of(&document.path)
            {
                snapshot = self.shelf.analyze(&mut self.workspace, &path);
                open.host = Host::Includer(path);
            }
        }
        let standing = match open.host {
            Host::Includer(_) => Standing::Included,
            _ => Standing::Whole,
        };
        let diagnostics = diagnostics::all(&snapshot, &self.places(index, &snapshot), standing);
        self.open[index].snapshot = Some(snapshot);
        diagnostics
    }

    fn places<'a>(&'a self, index: usize, snapshot: &'a Snapshot) -> Places<'a> {
        let open = self.open.iter().map(|open| &open.document).collect();
        Places::new(&snapshot.session.sources, &self.open[index].document, open)
    }

    fn publish(&mut self, index: usize, diagnostics: Vec<Value>) -> io::Result<()> {
        let open = &mut self.open[index];
        if open.published.as_ref() == Some(&diagnostics) {
            return Ok(());
        }
        let Document { uri, version, .. } = &open.document;
        let parameters = json!({ "uri": uri, "version": version, "diagnostics": diagnostics });
        open.published = Some(diagnostics);
        self.transport
            .notify("textDocument/publishDiagnostics", parameters)
    }

    pub fn answer(&mut self, request: Request) -> io::Result<()> {
        let question = Question::parse(&request.method, &request.params);
        let answer = match (question, self.find(&request.params["textDocument"])) {
            (Err(refusal), _) => Err(refusal),
            (Ok(_), None) => Ok(Value::Null),
            (Ok(question), Some(index)) => {
                self.update(index)?;
                self.answer_about(index, question)
            }
        };
        self.transport.respond(request.id, answer)
    }

    fn answer_about(&self, index: usize, question: Question) -> Answer {
        // The internal error is already shown as a diagnostic.
        let Some(snapshot) = &self.open[index].snapshot else {
            return Ok(Value::Null);
        };
        let subject = Subject {
            workspace: &self.workspace,
            snapshot,
            places: self.places(index, snapshot),
            markup: self.client.markup,
        };
        guarded(|| subject.answer(question))
            .map_err(|message| Refusal::new(ErrorCode::InternalError, message))
    }
}

impl Client {
    fn new(capabilities: &Value) -> Self {
        let formats = capabilities["textDocument"]["hover"]["contentFormat"].as_array();
        let workspace = &capabilities["workspace"];
        Self {
            markup: match formats.and_then(|formats| formats.first()) {
                Some(format) if format == "markdown" => Markup::Markdown,
                _ => Markup::PlainText,
            },
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
        }
    }
}

/// Takes an array of the protocol's `WorkspaceFolder`.
fn folders_in(folders: &Value) -> Vec<PathBuf> {
    let folders = folders.as_array().into_iter().flatten();
    let path = |folder: &Value| uri::to_path(folder["uri"].as_str()?);
    folders.filter_map(path).collect()
}

/// Turns a panic into a message. Its place has gone to standard error, which an editor keeps in its log.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
        let text = text.unwrap_or("panic");
        format!("internal error: {text}\nThis is a fault of fexprc, not of your program.")
    })
}
