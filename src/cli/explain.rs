//! `fexprc explain`: an expression, a line of a file or a diagnostic code.

use super::compile::analyze;
use super::console::{self, Console, Outcome, Stop};
use super::shared::{self, Analysis};
use crate::diagnostic::codes::files::NOTHING_TO_EXPLAIN;
use crate::driver::{self, Session, placeless};
use crate::report::code;
use crate::source::Span;
use crate::value::Type;
use clap::Args;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  fexprc explain '-2**2 + 1/3.'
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

pub fn explain(
    Arguments {
        subject,
        scopes,
        analysis,
    }: &Arguments,
) -> Outcome {
    let console = analysis.console();
    let Some(subject) = subject else {
        return console::print(&code::index());
    };
    if let Some((file, line)) = place(subject) {
        let others = scopes.iter().filter(|scope| *scope != file).cloned();
        let paths: Vec<_> = others.chain([file.into()]).collect();
        let mut session = analyze(
            driver::Options {
                record: true,
                ..analysis.options()
            },
            &paths,
        );
        return explain_line(&mut session, &console, file, line);
    }
    if subject.contains('.') && Path::new(subject).is_file() {
        return Err(Stop::Usage(format!(
            "say which line to explain, as in '{subject}:1', or try 'fexprc check --list'"
        )));
    }
    if scopes.is_empty() && is_like_a_code(subject) {
        shared::code(subject).map_err(|message| Stop::Usage(format!("'{subject}': {message}")))?;
    }
    let mut session = analyze(analysis.options(), scopes);
    console.flush_errors(&mut session)?;
    code_or_expression(&mut session, &console, subject)
}

/// Reads `FILE:LINE`, or `FILE:LINE:COLUMN` as a diagnostic gives it. No expression ends in a colon and digits.
fn place(subject: &str) -> Option<(&str, u32)> {
    fn without_number(text: &str) -> Option<(&str, u32)> {
        text.rsplit_once(':')
            .and_then(|(rest, number)| Some((rest, number.parse().ok()?)))
    }
    let (rest, last) = without_number(subject)?;
    Some(without_number(rest).unwrap_or((rest, last)))
}

fn is_like_a_code(word: &str) -> bool {
    word.strip_prefix(['E', 'e', 'W', 'w'])
        .is_some_and(|rest| rest.len() == 4 && rest.bytes().all(|it| it.is_ascii_digit()))
}

pub fn code_or_expression(session: &mut Session, console: &Console, subject: &str) -> Outcome {
    if let Ok(found) = shared::code(subject) {
        return console::print(&code::explain(found));
    }
    let expression = session.parse_expression(subject);
    let record = session.expression(&expression);
    console.flush(session)?;
    console::print(&session.reports().explain(&record))
}

/// Explains what it can despite errors, since the reason for one may be the very question.
fn explain_line(session: &mut Session, console: &Console, file: &str, line: u32) -> Outcome {
    let diagnostics = session.take_diagnostics();
    let sources = &session.sources;
    let touches = |span: Span| {
        let ends = sources.position(span).zip(sources.position(Span {
            start: span.end,
            ..span
        }));
        ends.is_some_and(|(start, end)| {
            start.file == file && (start.line..=end.line).contains(&line)
        })
    };
    let relevant: Vec<_> = diagnostics
        .into_iter()
        .filter(|it| it.is_error() || touches(it.span))
        .collect();
    let status = console.show(&relevant, sources);

    let report = session.reports();
    let mut records: Vec<_> = session.analyzer.records.iter().collect();
    records.retain(|record| record.expression.ty != Type::Error && touches(record.expression.span));
    let mut parts: Vec<_> = records
        .iter()
        .map(|it| (it.expression.span, report.explain_in_place(it)))
        .collect();
    if status.is_ok() {
        parts.extend(report.loop_nests(&touches));
    }
    parts.sort_by_key(|(span, _)| span.end);
    parts.dedup_by_key(|(span, _)| *span);
    let parts: Vec<_> = parts.into_iter().map(|(_, text)| text).collect();
    if parts.is_empty() && status.is_ok() {
        let nothing = placeless(
            &NOTHING_TO_EXPLAIN,
            format!("line {line} of `{file}` holds no expression"),
        );
        return console.show(
            &[nothing.help("`fexprc check --list` gives the place of each expression")],
            sources,
        );
    }
    status.and(console::print(&parts.join("\n")))
}
