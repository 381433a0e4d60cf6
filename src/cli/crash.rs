//! Makes every internal error say that it is one: a panic, a fault in LLVM or an exhausted stack.

use super::console::complain;
use std::backtrace::{Backtrace, BacktraceStatus};
use std::panic::PanicHookInfo;

/// `EX_SOFTWARE`, which no fault of the user's can give.
pub const STATUS: u8 = 70;

const REQUEST_TO_REPORT: &str = concat!(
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
    std::panic::set_hook(Box::new(on_panic));
    let handler = on_signal as *const () as libc::sighandler_t;
    for signal in FATAL_SIGNALS {
        handle(signal, handler);
    }
}

/// Lets a program that runs in this process die of a fault or a closed pipe, as it would if it were
/// linked.
pub fn restore_signals() {
    for signal in FATAL_SIGNALS {
        handle(signal, libc::SIG_DFL);
    }
    handle(libc::SIGPIPE, libc::SIG_DFL);
}

/// Lets a panic be reported and then unwind, for a command that catches it.
pub fn survive_panics() {
    std::panic::set_hook(Box::new(report_panic));
}

fn on_panic(panic: &PanicHookInfo) {
    report_panic(panic);
    std::process::exit(STATUS.into());
}

fn report_panic(panic: &PanicHookInfo) {
    let message = panic.payload_as_str().unwrap_or("panic");
    match panic.location() {
        Some(place) => report(&format!("{message} (at {place})")),
        None => report(message),
    }
}

pub fn report(message: &str) {
    complain("internal error", &format!("{message}\n{REQUEST_TO_REPORT}"));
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
            REQUEST_TO_REPORT,
            "\n",
        ] {
            libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len());
        }
        libc::_exit(STATUS.into());
    }
}
