//! The language server: the Language Server Protocol over standard input and output.
//!
//! It analyses nothing itself. `driver` gives a snapshot of each open file, `report` says what is at a place in it, and
//! the modules here turn places and facts into the protocol's JSON.

mod diagnostics;
mod document;
mod hover;
mod places;
mod preprocessed;
mod requests;
mod server;
mod transport;
mod uri;

use crate::driver::Options;
use lsp_server::{ErrorCode, Message, Request};
use serde_json::{Value, json};
use server::Server;
use std::io;
use std::path::PathBuf;
use std::time::Duration;
use transport::{Received, Transport};

/// How long typing must pause before the other open files are analysed, so that they never delay the one being edited.
const PAUSE: Duration = Duration::from_millis(150);

/// How a conversation ended.
pub enum Ending {
    AfterShutdown,
    WithoutShutdown,
}

/// Why a request gets no result.
struct Refusal {
    code: ErrorCode,
    message: String,
}

type Answer = Result<Value, Refusal>;

impl Refusal {
    fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
        }
    }
}

/// Serves one editor until it leaves. `folders` are searched for modules beside the editor's own.
pub fn serve(options: Options, folders: Vec<PathBuf>) -> io::Result<Ending> {
    let transport = Transport::start()?;
    let Some(request) = await_initialize(&transport)? else {
        return Ok(Ending::WithoutShutdown);
    };
    let mut server = Server::new(&transport, options, folders, &request.params);
    transport.respond(request.id, Ok(capabilities()))?;
    loop {
        // All that has arrived is taken in first, so a burst of edits is analysed once.
        let patience = match (
            server.has_edited_document(),
            server.has_unchecked_document(),
        ) {
            (true, _) => Some(Duration::ZERO),
            (false, true) => Some(PAUSE),
            (false, false) => None,
        };
        match transport.receive(patience)? {
            Received::Nothing => server.check_documents()?,
            Received::End => return Ok(Ending::WithoutShutdown),
            Received::Message(Message::Request(request)) if request.method == "shutdown" => {
                transport.respond(request.id, Ok(Value::Null))?;
                return await_exit(&transport);
            }
            Received::Message(Message::Request(request)) => server.answer(request)?,
            Received::Message(Message::Notification(it)) if it.method == "exit" => {
                return Ok(Ending::WithoutShutdown);
            }
            Received::Message(Message::Notification(notification)) => server.take(&notification)?,
            Received::Message(Message::Response(_)) => {}
        }
    }
}

fn await_initialize(transport: &Transport) -> io::Result<Option<Request>> {
    while let Some(request) = transport.next_request()? {
        if request.method == "initialize" {
            return Ok(Some(request));
        }
        let refusal = Refusal::new(ErrorCode::ServerNotInitialized, "`initialize` comes first");
        transport.respond(request.id, Err(refusal))?;
    }
    Ok(None)
}

fn await_exit(transport: &Transport) -> io::Result<Ending> {
    while let Some(request) = transport.next_request()? {
        let refusal = Refusal::new(ErrorCode::InvalidRequest, "the server has shut down");
        transport.respond(request.id, Err(refusal))?;
    }
    Ok(Ending::AfterShutdown)
}

fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "inlayHintProvider": true,
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        },
        "serverInfo": { "name": "fexprc", "version": env!("CARGO_PKG_VERSION") },
    })
}
