//! Makes every internal error say that it is one: a panic, a fault in LLVM or an exhausted stack.

use super::console::complain;
use std::backtrace::{Backtrace, BacktraceStatus};

/// `EX_SOFTWARE`, which no fault of the user's can give.
pub const STATUS: u8 = 70;

const PLEA: &str = concat!(
    "This is a fault of fexprc ",
    env!("CARGO_PKG_VERSION"),
    ", not of your program. Please report it with the source."
);

const FATAL_SIGNALS: [libc::c_int; 5] = [
    libc::SIGSEGV,
    libc::SIGBUS,
    libc::SIGILL,
    libc::SIGFPE,
    libc::SIGABRT,
];

pub fn install_handlers() {
    std::panic::set_hook(Box::new(|panic| {
        let place = panic
            .location()
            .map_or(String::new(), |place| format!(" (at {place})"));
        report(&format!(
            "{}{place}",
            panic.payload_as_str().unwrap_or("panic")
        ));
        std::process::exit(STATUS.into());
    }));
    FATAL_SIGNALS
        .into_iter()
        .for_each(|signal| handle(signal, on_signal as *const () as libc::sighandler_t));
}

/// Lets a program that runs in this process die of a fault or a closed pipe as it would if it were linked.
pub fn restore_signals() {
    FATAL_SIGNALS
        .into_iter()
        .chain([libc::SIGPIPE])
        .for_each(|signal| handle(signal, libc::SIG_DFL));
}

pub fn report(message: &str) {
    complain("internal error", &format!("{message}\n{PLEA}"));
    let backtrace = Backtrace::capture();
    if backtrace.status() == BacktraceStatus::Captured {
        complain("backtrace", &format!("\n{backtrace}"));
    }
}

fn handle(signal: libc::c_int, handler: libc::sighandler_t) {
    // SAFETY: all zeros is a valid `sigaction`, and the handler makes only async-signal-safe calls.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler;
        // The spare stack that Rust gives each thread serves when the thread's own is full.
        action.sa_flags = libc::SA_ONSTACK;
        libc::sigaction(signal, &action, std::ptr::null_mut());
    }
}

extern "C" fn on_signal(_: libc::c_int) {
    // SAFETY: each pointer and length are those of a static string.
    unsafe {
        for text in [
            "internal error: fexprc crashed or ran out of memory\n",
            PLEA,
            "\n",
        ] {
            libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len());
        }
        libc::_exit(STATUS.into());
    }
}
