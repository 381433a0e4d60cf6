//! Standard output and standard error: colour, the formats of diagnostics, and closed pipes.

use super::progress;
use crate::diagnostic::codes::files::{TOO_MANY_ERRORS, UNWRITABLE_OUTPUT};
use crate::diagnostic::{Colouring, Diagnostic, SarifLog};
use crate::driver::{Error, Session, placeless, reason};
use crate::report::style::{BAD, plain, styled};
use crate::source::SourceMap;
use anstream::AutoStream;
use clap::{ColorChoice, ValueEnum};
use std::cell::RefCell;
use std::io::{self, Write};

/// Drawing takes time in proportion to the line's number, so later diagnostics get one line each.
const MOST_ERRORS_DRAWN: usize = 200;
const MOST_WARNINGS_DRAWN: usize = 20;

/// Why a command ended early.
pub enum Stop {
    /// Errors were reported.
    Failed,
    Usage(String),
    Internal(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

pub type Outcome<Value = ()> = Result<Value, Stop>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
    Sarif,
}

pub struct Console {
    format: MessageFormat,
    max_errors: usize,
    /// SARIF is one document, so it is gathered here and written when the command ends.
    log: Option<RefCell<SarifLog>>,
}

impl Drop for Console {
    fn drop(&mut self) {
        if let Some(log) = &self.log {
            print_aside(&format!("{:#}\n", log.borrow().to_json()));
        }
    }
}

impl Console {
    pub fn new(format: MessageFormat, colour: ColorChoice, max_errors: usize) -> Self {
        match colour {
            ColorChoice::Auto => {}
            ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
            ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
        }
        let new_log = || RefCell::new(SarifLog::new(std::env::current_dir().ok()));
        Self {
            format,
            log: (format == MessageFormat::Sarif).then(new_log),
            max_errors: match max_errors {
                0 => usize::MAX,
                limit => limit,
            },
        }
    }

    /// Shows the session's new diagnostics, and fails if one is an error.
    pub fn flush(&self, session: &mut Session) -> Outcome {
        self.show(&session.take_diagnostics(), &session.sources)
    }

    /// The same without the warnings, for files that only lend their names.
    pub fn flush_errors(&self, session: &mut Session) -> Outcome {
        let mut diagnostics = session.take_diagnostics();
        diagnostics.retain(Diagnostic::is_error);
        self.show(&diagnostics, &session.sources)
    }

    /// The value of a step that succeeded. Shows the error of one that failed.
    pub fn or_report<Value>(
        &self,
        result: Result<Value, Error>,
        sources: &SourceMap,
    ) -> Outcome<Value> {
        match result {
            Ok(value) => Ok(value),
            Err(Error::Diagnostics(diagnostics)) => {
                self.show(&diagnostics, sources)?;
                Err(Stop::Failed)
            }
            Err(Error::Internal(message)) => Err(Stop::Internal(message)),
        }
    }

    /// Fails if one of them is an error.
    pub fn show(&self, diagnostics: &[Diagnostic], sources: &SourceMap) -> Outcome {
        progress::clear();
        let errors: Vec<usize> = (0..diagnostics.len())
            .filter(|&index| diagnostics[index].is_error())
            .collect();
        // Everything from the first error beyond the limit is left out, warnings included.
        let cut = errors.get(self.max_errors).copied();
        let shown = &diagnostics[..cut.unwrap_or(diagnostics.len())];
        let notice = cut.map(|_| self.limit_notice(errors.len()));
        let shown = shown.iter().chain(&notice);
        match &self.log {
            Some(log) => shown.for_each(|diagnostic| log.borrow_mut().add(diagnostic, sources)),
            None => print_aside(&self.render(shown, sources)),
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(Stop::Failed)
        }
    }

    fn limit_notice(&self, errors: usize) -> Diagnostic {
        let limit = self.max_errors;
        let message = format!("stopped at the limit of {limit} errors, of {errors} in all");
        placeless(&TOO_MANY_ERRORS, message).help("`--max-errors=0` shows them all")
    }

    fn render<'a>(
        &self,
        diagnostics: impl Iterator<Item = &'a Diagnostic>,
        sources: &SourceMap,
    ) -> String {
        let colouring = match AutoStream::choice(&io::stderr()) {
            anstream::ColorChoice::Never => Colouring::Plain,
            _ => Colouring::Coloured,
        };
        let mut text = String::new();
        let mut errors = 0;
        let mut warnings = 0;
        for diagnostic in diagnostics {
            let is_drawn = if diagnostic.is_error() {
                errors += 1;
                errors <= MOST_ERRORS_DRAWN
            } else {
                warnings += 1;
                warnings <= MOST_WARNINGS_DRAWN
            };
            let rendered = match self.format {
                MessageFormat::Human if is_drawn => diagnostic.to_human(sources, colouring),
                MessageFormat::Json => diagnostic.to_json(sources).to_string(),
                _ => diagnostic.to_short(sources),
            };
            text.push_str(rendered.trim_end());
            text.push('\n');
        }
        text
    }
}

/// Prints a report, without its colours unless standard output wants them.
pub fn print(text: &str) -> Outcome {
    let colour = AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    if colour {
        print_bytes(text.as_bytes())
    } else {
        print_bytes(plain(text).as_bytes())
    }
}

pub fn print_bytes(bytes: &[u8]) -> Outcome {
    progress::clear();
    let mut output = io::stdout();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
        Err(error) => {
            let label = format!("error[{}]", UNWRITABLE_OUTPUT.id);
            let message = format!("cannot write to standard output: {}", reason(&error));
            complain(&label, &message);
            Err(Stop::Failed)
        }
    }
}

/// Prints on standard error. If that fails, there is nowhere left to report it.
pub fn print_aside(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Says what is wrong where there is no diagnostic to render.
pub fn complain(label: &str, message: &str) {
    writeln!(anstream::stderr(), "{}: {message}", styled(BAD, label)).ok();
}
