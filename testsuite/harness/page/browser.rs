//! Drives headless Chromium through its DevTools protocol, on a pair of pipes.

use crate::support::{Scratch, Verdict};
use libtest_mimic::Failed;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Only stops a hang.
const PATIENCE: Duration = Duration::from_secs(180);

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
    "--user-data-dir=profile",
];
/// Chromium reads commands from descriptor 3, and answers on 4.
const START: &str = r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
const SHIFT: u32 = 8;

pub struct Browser {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    last_id: u64,
    /// The tab that commands go to.
    session: Option<Value>,
    /// Since the page was opened.
    events: Vec<Value>,
}

impl Browser {
    pub fn start(scratch: &Scratch) -> Result<Self, Failed> {
        let mut command = scratch.command("sh");
        command.args(["-c", START, "sh"]).args(FLAGS);
        // SAFETY: this only reads the user's id.
        if unsafe { libc::geteuid() } == 0 {
            // Its sandbox refuses to run as root.
            command.arg("--no-sandbox");
        }
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = BufReader::new(process.stdout.take().expect("a pipe"));
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            for message in answers.split(0).map_while(Result::ok) {
                _ = sender.send(serde_json::from_slice(&message).expect("JSON"));
            }
        });
        let mut browser = Self {
            commands: process.stdin.take().expect("a pipe"),
            process,
            messages,
            last_id: 0,
            session: None,
            events: Vec::new(),
        };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }))?;
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        browser.resize(1400, 900)?;
        Ok(browser)
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Result<Value, Failed> {
        self.last_id += 1;
        let mut command = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.commands.write_all(format!("{command}\0").as_bytes())?;
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE)?;
            if message["id"] == self.last_id && message["error"].is_null() {
                return Ok(message["result"].take());
            }
            if message["id"] == self.last_id || message["method"] == "Runtime.exceptionThrown" {
                return Err(format!("{command}\ngave {message:#}").into());
            }
            self.events.push(message);
        }
    }

    pub fn resize(&mut self, width: u32, height: u32) -> Verdict {
        let size =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", size)?;
        Ok(())
    }

    /// Opens a file of the scratch folder. Its name may end in a fragment.
    pub fn open(&mut self, scratch: &Scratch, name: &str) -> Verdict {
        self.events.clear();
        let url = format!("file://{}", scratch.path(name).display());
        self.call("Page.navigate", json!({ "url": url }))?;
        self.value("document.readyState === 'complete' || new Promise(done => addEventListener('load', done))")?;
        self.value(include_str!("../../fixtures/page/probes.js"))?;
        Ok(())
    }

    /// How many requests the page has made, counting that for itself.
    pub fn requests(&self) -> usize {
        let is_request = |event: &&Value| event["method"] == "Network.requestWillBeSent";
        self.events.iter().filter(is_request).count()
    }

    /// The value of some JavaScript, which may use the functions of `probes.js`.
    pub fn value(&mut self, script: &str) -> Result<Value, Failed> {
        let parameters =
            json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut answer = self.call("Runtime.evaluate", parameters)?;
        match answer.get("exceptionDetails") {
            Some(details) => Err(format!("{script}\nthrew {details:#}").into()),
            None => Ok(answer["result"]["value"].take()),
        }
    }

    pub fn expect(&mut self, script: &str, expected: Value) -> Verdict {
        let found = self.value(&format!("probe.afterDrawing(() => {script})"))?;
        if found == expected {
            return Ok(());
        }
        Err(format!("{script}\nexpected {expected}\n   found {found}").into())
    }

    /// Requires that an element shows a text.
    pub fn expect_text(&mut self, selector: &str, text: &str) -> Verdict {
        let found = self.value(&format!("probe.text('{selector}')"))?;
        if found.as_str().is_some_and(|found| found.contains(text)) {
            return Ok(());
        }
        Err(format!("expected {text:?} in {selector}, which shows {found}").into())
    }

    /// Moves the pointer to the element that some JavaScript gives.
    pub fn point_at(&mut self, element: &str) -> Verdict {
        self.use_mouse(element, &["mouseMoved"])
    }

    pub fn click(&mut self, element: &str) -> Verdict {
        self.use_mouse(element, &["mouseMoved", "mousePressed", "mouseReleased"])
    }

    fn use_mouse(&mut self, element: &str, actions: &[&str]) -> Verdict {
        let mut event = self.value(&format!(
            "probe.afterDrawing(() => probe.pointOn({element}))"
        ))?;
        for &action in actions {
            event["type"] = action.into();
            if action != "mouseMoved" {
                event["button"] = "left".into();
                event["clickCount"] = 1.into();
            }
            self.call("Input.dispatchMouseEvent", event.clone())?;
        }
        Ok(())
    }

    /// Presses each key, such as `n`, `Tab` or `Shift+ArrowUp`.
    pub fn press(&mut self, keys: &[&str]) -> Verdict {
        for key in keys {
            let shifted = key.strip_prefix("Shift+");
            let modifiers = shifted.map_or(0, |_| SHIFT);
            for action in ["keyDown", "keyUp"] {
                let event = json!({ "type": action, "key": shifted.unwrap_or(key), "modifiers": modifiers });
                self.call("Input.dispatchKeyEvent", event)?;
            }
        }
        Ok(())
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Closed in this way, it ends its other processes too.
        self.session = None;
        if self.call("Browser.close", json!({})).is_err() {
            _ = self.process.kill();
        }
        _ = self.process.wait();
    }
}
