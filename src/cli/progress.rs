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
    (stderr().is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb"))
        .then_some(advance)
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
    if now - progress.start > QUIET && progress.drawn.is_none_or(|drawn| now - drawn > REFRESH) {
        progress.drawn = Some(now);
        let (millions, seconds) = (progress.work as f64 / 1e6, (now - progress.start).as_secs());
        write!(
            stderr(),
            "\rfolding constants: {millions:.1} million units of work, {seconds} s\x1b[K"
        )
        .ok();
    }
}

/// Wipes the line before anything else is printed.
pub fn clear() {
    if PROGRESS
        .lock()
        .ok()
        .and_then(|mut progress| progress.take()?.drawn)
        .is_some()
    {
        write!(stderr(), "\r\x1b[K").ok();
    }
}
