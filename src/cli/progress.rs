//! Shows on a terminal that a long fold is still going.

use std::io::{IsTerminal, Write, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Most folds end before anyone would wonder.
const QUIET: Duration = Duration::from_millis(700);
const REFRESH: Duration = Duration::from_millis(100);

struct Progress {
    start: Instant,
    drawn: Option<Instant>,
    work: u64,
}

static PROGRESS: Mutex<Option<Progress>> = Mutex::new(None);

/// What the folder should call with each lot of work that it does, if anyone is watching.
pub fn observer() -> Option<fn(u64)> {
    let can_redraw = std::env::var_os("TERM").is_some_and(|terminal| terminal != "dumb");
    let is_watched = stderr().is_terminal() && can_redraw;
    is_watched.then_some(advance)
}

fn advance(work: u64) {
    let Ok(mut progress) = PROGRESS.lock() else {
        return;
    };
    let now = Instant::now();
    let progress = progress.get_or_insert(Progress {
        start: now,
        drawn: None,
        work: 0,
    });
    progress.work = progress.work.saturating_add(work);
    let elapsed = now - progress.start;
    let is_due = progress.drawn.is_none_or(|drawn| now - drawn > REFRESH);
    if elapsed > QUIET && is_due {
        progress.drawn = Some(now);
        let millions = progress.work as f64 / 1e6;
        let seconds = elapsed.as_secs();
        redraw(&format!(
            "folding constants: {millions:.1} million units of work, {seconds} s"
        ));
    }
}

/// Wipes the line before anything else is printed.
pub fn clear() {
    let Ok(mut progress) = PROGRESS.lock() else {
        return;
    };
    let finished = progress.take();
    if finished.is_some_and(|progress| progress.drawn.is_some()) {
        redraw("");
    }
}

/// Goes back to the start of the line, writes, and erases the rest of it.
fn redraw(text: &str) {
    write!(stderr(), "\r{text}\x1b[K").ok();
}
