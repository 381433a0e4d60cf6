//! `fexprc explain`: an expression, a line of a file or a diagnostic code.

use super::compile::analyze;
use super::console::{self, Console, Outcome, Stop};
use super::options::{self, Analysis};
use super::question;
use crate::diagnostic::codes::files::NOTHING_TO_EXPLAIN;
use crate::driver::{Session, placeless};
use crate::report::code;
use crate::source::{SourceMap, Span};
use crate::value::Type;
use clap::Args;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  fexprc explain '-2**2 + 1/3.'
  fexprc explain 'real :: a(4); a(2:4) + b'
  fexprc explain 'size(a) + n' --in solver.f90
  fexprc explain solver.f90:12
  fexprc explain E0011";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An expression, FILE:LINE, or a diagnostic's code or name [default: list the codes]
    #[arg(value_name = "SUBJECT", allow_hyphen_values = true)]
    subject: Option<String>,
    /// Bring the names of this file's modules and main program into scope
    #[arg(long = "in", value_name = "FILE")]
    scopes: Vec<PathBuf>,
    #[command(flatten)]
    analysis: Analysis,
}

pub fn explain(arguments: &Arguments) -> Outcome {
    let console = arguments.analysis.console();
    let mut options = arguments.analysis.options_for_questions();
    let Some(subject) = &arguments.subject else {
        return console::print(&code::index());
    };
    if let Some(line) = Line::parse(subject) {
        let mut paths = arguments.scopes.clone();
        paths.retain(|path| path != line.file);
        paths.push(line.file.into());
        options.record = true;
        return explain_line(&mut analyze(options, &paths), &console, line);
    }
    if subject.contains('.') && Path::new(subject).is_file() {
        return Err(Stop::Usage(format!(
            "say which line to explain, as in '{subject}:1', or try 'fexprc check --list'"
        )));
    }
    // With `--in`, a word such as `e1234` may be a variable's name.
    if arguments.scopes.is_empty()
        && is_like_a_code(subject)
        && let Err(message) = options::code(subject)
    {
        return Err(Stop::Usage(format!("'{subject}': {message}")));
    }
    let mut session = analyze(options, &arguments.scopes);
    console.flush_errors(&mut session)?;
    code_or_expression(&mut session, &console, subject)
}

/// A line of a source file.
#[derive(Clone, Copy)]
struct Line<'a> {
    file: &'a str,
    number: u32,
}

impl<'a> Line<'a> {
    /// Reads `FILE:LINE`, or `FILE:LINE:COLUMN` as a diagnostic gives it. No expression ends in a
    /// colon and digits.
    fn parse(subject: &'a str) -> Option<Self> {
        let split = |text: &'a str| {
            let (file, number) = text.rsplit_once(':')?;
            let number = number.parse().ok()?;
            Some(Line { file, number })
        };
        let with_last_number = split(subject)?;
        split(with_last_number.file).or(Some(with_last_number))
    }

    /// Whether any part of the span, which may be continued over several lines, is on this one.
    fn touches(self, span: Span, sources: &SourceMap) -> bool {
        let Some(start) = sources.position(span) else {
            return false;
        };
        let at_end = Span {
            start: span.end,
            ..span
        };
        let Some(end) = sources.position(at_end) else {
            return false;
        };
        start.file == self.file && (start.line..=end.line).contains(&self.number)
    }
}

fn is_like_a_code(word: &str) -> bool {
    let Some(digits) = word.strip_prefix(['E', 'e', 'W', 'w']) else {
        return false;
    };
    digits.len() == 4 && digits.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn code_or_expression(session: &mut Session, console: &Console, subject: &str) -> Outcome {
    if let Ok(found) = options::code(subject) {
        return console::print(&code::explain(found));
    }
    let expression = question::expression(session, console, subject)?;
    console.flush(session)?;
    let (record, assumptions) = session.expression_with_implicit_types(&expression);
    let diagnostics = session.take_diagnostics();
    let report = session.reports();
    let fault = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    // The fault may lie in what was assumed, so it is no error of the user's.
    if let Some(fault) = fault
        && !assumptions.is_empty()
    {
        let syntax = report.explain_syntax(&expression);
        return console::print(&(syntax + &report.missing_types(&assumptions, &fault.message)));
    }
    let status = console.show(&diagnostics, &session.sources);
    if status.is_err() {
        return status.and(console::print(&report.explain_syntax(&expression)));
    }
    let mut text = report.explain(&record);
    if !assumptions.is_empty() {
        text += &report.assumptions(&assumptions);
    }
    console::print(&text)
}

/// Explains what it can despite errors, since the reason for one may be the very question.
fn explain_line(session: &mut Session, console: &Console, line: Line) -> Outcome {
    let mut diagnostics = session.take_diagnostics();
    let sources = &session.sources;
    let touches = |span: Span| line.touches(span, sources);
    diagnostics.retain(|diagnostic| diagnostic.is_error() || touches(diagnostic.span));
    let status = console.show(&diagnostics, sources);

    let report = session.reports();
    let mut parts = Vec::new();
    for record in &session.analyzer.records {
        let expression = &record.expression;
        if expression.ty != Type::Error && touches(expression.span) {
            parts.push((expression.span, report.explain_in_place(record)));
        }
    }
    // Loops are planned only for a program without errors.
    if status.is_ok() {
        parts.extend(report.loop_nests(&touches));
    }
    // By their ends, so that an assignment's loops follow the expressions in it.
    parts.sort_by_key(|(span, _)| span.end);
    parts.dedup_by_key(|(span, _)| *span);

    if parts.is_empty() && status.is_ok() {
        let Line { file, number } = line;
        let message = format!("line {number} of `{file}` holds no expression");
        let nothing = placeless(&NOTHING_TO_EXPLAIN, message)
            .help("`fexprc check --list` gives the place of each expression");
        return console.show(&[nothing], sources);
    }
    let texts: Vec<_> = parts.into_iter().map(|(_, text)| text).collect();
    status.and(console::print(&texts.join("\n")))
}
