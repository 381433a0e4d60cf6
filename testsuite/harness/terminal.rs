//! What fexprc does only on a terminal: the prompt's editing and history, and the progress of a fold.

use crate::support::{FEXPRC, Scratch, Verdict, named};
use libtest_mimic::{Failed, Trial};
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::process::Child;
use std::ptr::null_mut;

pub fn trials() -> Vec<Trial> {
    named!("terminal": prompt_edits_and_remembers, long_fold_shows_progress)
}

fn prompt_edits_and_remembers(scratch: &Scratch) -> Verdict {
    let mut first = Terminal::start(scratch, &["eval"])?;
    first.enter("1/0", "error")?;
    first.enter("6*8\x7f7", "\x1b[32m42")?;
    first.enter(":quit", "")?;
    assert!(first.child.wait()?.success());
    let up = "\x1b[A";
    Terminal::start(scratch, &["eval"])?.enter(&format!("{up}{up}0"), "420")
}

/// The fold would take hours, so the test does not depend on the machine's speed.
fn long_fold_shows_progress(scratch: &Scratch) -> Verdict {
    let endless = "sum([(sum(sin([(real(i + j, 16), i = 1, 100000)])), j = 1, 100000)])";
    Terminal::start(scratch, &["eval", "--max-fold-work=1000T", endless])?
        .wait_for("folding constants: ")
}

/// fexprc on a pseudo-terminal.
struct Terminal {
    child: Child,
    controller: File,
    unread: String,
}

impl Terminal {
    fn start(scratch: &Scratch, arguments: &[&str]) -> Result<Self, Failed> {
        let (mut controller, mut device) = (0, 0);
        // SAFETY: `openpty` writes two descriptors, which nothing else owns.
        let [controller, device] = unsafe {
            assert_eq!(
                libc::openpty(
                    &mut controller,
                    &mut device,
                    null_mut(),
                    null_mut(),
                    null_mut()
                ),
                0
            );
            [controller, device].map(|descriptor| File::from_raw_fd(descriptor))
        };
        let mut command = scratch.command(FEXPRC);
        command
            .args(arguments)
            .env("TERM", "xterm")
            .env("XDG_STATE_HOME", scratch.path("state"));
        let child = command
            .stdin(device.try_clone()?)
            .stdout(device.try_clone()?)
            .stderr(device)
            .spawn()?;
        Ok(Self {
            child,
            controller,
            unread: String::new(),
        })
    }

    fn enter(&mut self, keys: &str, answer: &str) -> Verdict {
        self.wait_for("f> ")?;
        write!(self.controller, "{keys}\r")?;
        self.wait_for(answer)
    }

    fn wait_for(&mut self, text: &str) -> Verdict {
        loop {
            if let Some((_, rest)) = self.unread.split_once(text) {
                self.unread = rest.to_owned();
                return Ok(());
            }
            let mut request = libc::pollfd {
                fd: self.controller.as_raw_fd(),
                events: libc::POLLIN,
                revents: 0,
            };
            let mut bytes = [0; 4096];
            // SAFETY: the pointer is to one request.
            let ready = unsafe { libc::poll(&mut request, 1, 120_000) } == 1;
            match if ready {
                self.controller.read(&mut bytes).unwrap_or(0)
            } else {
                0
            } {
                0 => return Err(format!("expected {text:?} after {:?}", self.unread).into()),
                count => self.unread += &String::from_utf8_lossy(&bytes[..count]),
            }
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
