//! Messages on standard input and output.
//!
//! lsp-server frames and parses them. Its own `Connection` is not used, since that ends at the first malformed message
//! and cannot tell whether more are waiting.

use super::Answer;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};
use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub struct Transport {
    incoming: Receiver<io::Result<Message>>,
    /// What [`Self::has_message`] has taken from `incoming`.
    peeked: RefCell<Option<io::Result<Message>>>,
    requests_sent: Cell<i32>,
}

pub enum Received {
    Message(Message),
    /// The time is up.
    Nothing,
    /// The editor has closed standard input.
    End,
}

impl Transport {
    /// Reads on a thread of its own, so that the editor never waits for an analysis to end.
    pub fn start() -> io::Result<Self> {
        let (sender, incoming) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut input = io::stdin().lock();
            while let Some(message) = Message::read(&mut input).transpose() {
                let is_malformed = |error: &io::Error| error.kind() == io::ErrorKind::InvalidData;
                let is_broken = message.as_ref().is_err_and(|error| !is_malformed(error));
                if is_broken || sender.send(message).is_err() {
                    break;
                }
            }
        })?;
        Ok(Self {
            incoming,
            peeked: RefCell::default(),
            requests_sent: Cell::default(),
        })
    }

    pub fn has_message(&self) -> bool {
        let mut peeked = self.peeked.borrow_mut();
        if peeked.is_none() {
            *peeked = self.incoming.try_recv().ok();
        }
        peeked.is_some()
    }

    /// Waits for so long, or else for ever. A malformed message is answered here.
    pub fn receive(&self, patience: Option<Duration>) -> io::Result<Received> {
        loop {
            let next = match (self.peeked.take(), patience) {
                (Some(peeked), _) => Ok(peeked),
                (None, Some(patience)) => self.incoming.recv_timeout(patience),
                (None, None) => self.incoming.recv().map_err(RecvTimeoutError::from),
            };
            match next {
                Ok(Ok(message)) => return Ok(Received::Message(message)),
                Ok(Err(_)) => refuse_malformed()?,
                Err(RecvTimeoutError::Timeout) => return Ok(Received::Nothing),
                Err(RecvTimeoutError::Disconnected) => return Ok(Received::End),
            }
        }
    }

    /// Drops notifications on the way. Gives `None` at `exit`, or at the end of the input.
    pub fn next_request(&self) -> io::Result<Option<Request>> {
        while let Received::Message(message) = self.receive(None)? {
            match message {
                Message::Request(request) => return Ok(Some(request)),
                Message::Notification(it) if it.method == "exit" => break,
                _ => {}
            }
        }
        Ok(None)
    }

    pub fn respond(&self, id: RequestId, answer: Answer) -> io::Result<()> {
        send(match answer {
            Ok(result) => Response::new_ok(id, result),
            Err(refusal) => Response::new_err(id, refusal.code as i32, refusal.message),
        })
    }

    pub fn notify(&self, method: &str, parameters: Value) -> io::Result<()> {
        send(Notification::new(method.to_owned(), parameters))
    }

    /// The server asks nothing whose answer it needs.
    pub fn request(&self, method: &str, parameters: Value) -> io::Result<()> {
        self.requests_sent.update(|count| count.wrapping_add(1));
        let id = RequestId::from(self.requests_sent.get());
        send(Request::new(id, method.to_owned(), parameters))
    }
}

fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// The response has the id null, which lsp-server cannot write.
fn refuse_malformed() -> io::Result<()> {
    let error = json!({ "code": ErrorCode::ParseError as i32, "message": "a malformed message" });
    let text = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}
