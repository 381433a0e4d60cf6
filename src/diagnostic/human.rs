//! A diagnostic with its source lines, drawn by ariadne.
//!
//! ariadne is given only excerpts, with long lines cut down to the labelled parts, so a report
//! stays narrow and quick whatever the lines hold.

use super::render::printable;
use super::{Diagnostic, Severity};
use crate::source::{SourceFile, SourceMap, Span};
use ariadne::{Color, Config, Fmt, FnCache, Label, Report, ReportKind, Source};

/// A label covers at most this many lines, and labels this close share an excerpt.
const NEAR_LINES: usize = 6;
/// A line of more bytes than this is cut.
const WIDEST_LINE: usize = 160;
/// How many bytes of a cut line stay on each side of a label's ends.
const CONTEXT: usize = 30;
/// ariadne numbers lines by counting, so an excerpt is padded with empty ones. Past here that costs too much.
const LAST_LINE_DRAWN: usize = 500_000;
/// Ends an excerpt's title. ariadne appends a column, which is wrong in a cut line and so is removed.
const TITLE_END: char = '\0';

struct Mark<'text> {
    span: Span,
    text: &'text str,
    primary: bool,
}

/// Marks on nearby lines of one file, in order.
struct Excerpt<'text> {
    file: &'text SourceFile,
    first: usize,
    last: usize,
    marks: Vec<Mark<'text>>,
}

impl Diagnostic {
    /// Several lines, the last with its line end.
    pub fn to_human(&self, map: &SourceMap, colour: bool) -> String {
        let tint = if self.severity == Severity::Error {
            Color::Red
        } else {
            Color::Yellow
        };
        let kind = format!("{}[{}]", self.severity.as_str(), self.code.id);
        let excerpts = self.excerpts(map);
        if excerpts
            .iter()
            .any(|excerpt| excerpt.lines_before() > LAST_LINE_DRAWN)
        {
            return self.to_short(map) + "\n";
        } else if excerpts.is_empty() {
            let kind = format!("{kind}:").fg(colour.then_some(tint));
            let notes = self
                .notes
                .iter()
                .map(|note| format!("  Note: {}\n", printable(note)));
            let help = self
                .help
                .iter()
                .map(|help| format!("  Help: {}\n", printable(help)));
            return format!(
                "{kind} {}\n{}",
                printable(&self.message),
                notes.chain(help).collect::<String>()
            );
        }

        let mut sources = std::collections::HashMap::new();
        let mut labels = Vec::new();
        for excerpt in &excerpts {
            let title = excerpt.title(map);
            let (text, offsets) = excerpt.text();
            let place =
                |offset| excerpt.lines_before() + offsets.partition_point(|&kept| kept < offset);
            for mark in &excerpt.marks {
                let start = place(mark.span.start);
                let label = Label::new((title.clone(), start..place(mark.span.end).max(start + 1)));
                let label = label
                    .with_message(printable(mark.text))
                    .with_order(labels.len() as i32);
                labels.push(label.with_color(if mark.primary { tint } else { Color::Cyan }));
            }
            sources.insert(
                title,
                Source::from("\n".repeat(excerpt.lines_before()) + &text),
            );
        }
        let mut report = Report::build(
            ReportKind::Custom(&kind, tint),
            (excerpts[0].title(map), 0..0),
        )
        .with_config(Config::default().with_color(colour))
        .with_message(printable(&self.message))
        .with_labels(labels);
        report.with_notes(self.notes.iter().map(|note| printable(note)));
        report.with_helps(self.help.iter().map(|help| printable(help)));
        let cache =
            FnCache::new(|_: &String| Err::<String, _>("no such excerpt")).with_sources(sources);
        let mut drawn = Vec::new();
        match report.finish().write(cache, &mut drawn) {
            Ok(()) => tidy(&String::from_utf8_lossy(&drawn), (!colour).then_some(self)),
            Err(_) => self.to_short(map) + "\n",
        }
    }

    /// The one that holds the diagnostic's own place comes first.
    fn excerpts<'text>(&'text self, map: &'text SourceMap) -> Vec<Excerpt<'text>> {
        let mut marks: Vec<_> = self
            .labels
            .iter()
            .map(|(span, text)| Mark {
                span: *span,
                text,
                primary: *span == self.span,
            })
            .collect();
        let overlaps =
            |mark: &Mark<'_>| mark.span.start < self.span.end && self.span.start < mark.span.end;
        if !marks.iter().any(|mark| mark.primary || overlaps(mark)) {
            marks.push(Mark {
                span: self.span,
                text: "here",
                primary: true,
            });
        }
        marks.sort_by_key(|mark| mark.span);
        let mut excerpts: Vec<Excerpt<'_>> = Vec::new();
        for mut mark in marks {
            let Some(file) = map.file(mark.span) else {
                continue;
            };
            let first = file.line_index(mark.span.start);
            let mut last = file.line_index(mark.span.end.saturating_sub(1)).max(first);
            if last > first + NEAR_LINES {
                last = first;
            }
            let end = |index| file.line(index).1 + file.line(index).0.len() as u32;
            mark.span = Span {
                start: mark.span.start.min(end(first)),
                end: mark.span.end.min(end(last)),
            };
            match excerpts.last_mut() {
                Some(excerpt)
                    if excerpt.file.start == file.start && first <= excerpt.last + NEAR_LINES =>
                {
                    excerpt.last = excerpt.last.max(last);
                    excerpt.marks.push(mark);
                }
                _ => excerpts.push(Excerpt {
                    file,
                    first,
                    last,
                    marks: vec![mark],
                }),
            }
        }
        excerpts.sort_by_key(|excerpt| {
            !excerpt
                .marks
                .iter()
                .any(|mark| mark.primary || overlaps(mark))
        });
        excerpts
    }
}

impl Excerpt<'_> {
    fn lines_before(&self) -> usize {
        (self.file.first_line as usize + self.first).saturating_sub(1)
    }

    fn title(&self, map: &SourceMap) -> String {
        let mark = self
            .marks
            .iter()
            .find(|mark| mark.primary)
            .unwrap_or(&self.marks[0]);
        let (line, column) = map
            .position(mark.span)
            .map_or((0, 0), |position| (position.line, position.column));
        format!(
            "{}:{line}:{column}{TITLE_END}{}",
            printable(&self.file.name),
            self.file.start
        )
    }

    /// The text to show, and the offset in the map of each of its characters.
    fn text(&self) -> (String, Vec<u32>) {
        let (mut text, mut offsets) = (String::new(), Vec::new());
        for index in self.first..=self.last {
            let (line, start) = self.file.line(index);
            let ends = self
                .marks
                .iter()
                .flat_map(|mark| [mark.span.start, mark.span.end]);
            let mut centres: Vec<_> = ends
                .filter_map(|end| Some(end.checked_sub(start)? as usize))
                .collect();
            centres.retain(|&centre| centre <= line.len());
            centres.sort_unstable();
            if centres.is_empty() {
                centres.push(0);
            }
            let reach = if line.len() > WIDEST_LINE {
                CONTEXT
            } else {
                WIDEST_LINE
            };
            let mut shown = 0;
            let mut push = |part: &str, at: usize| {
                text.push_str(&printable(part));
                offsets.extend(
                    part.char_indices()
                        .map(|(index, _)| start + (at + index) as u32),
                );
            };
            for centre in centres {
                let from = line
                    .floor_char_boundary(centre.saturating_sub(reach))
                    .max(shown);
                if from > shown {
                    push("…", shown);
                }
                shown = line.floor_char_boundary(centre + reach);
                push(&line[from..shown], from);
            }
            if shown < line.len() {
                push("…", shown);
            }
            // A blank gives a label at the end of the line something to point at.
            push(" ", line.len());
            text.push('\n');
            offsets.push(start + line.len() as u32);
        }
        (text, offsets)
    }
}

/// Mends the titles and drops trailing blanks. ariadne colours a custom headline even when told not
/// to, so that of `plain` replaces it.
fn tidy(drawn: &str, plain: Option<&Diagnostic>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in drawn.lines() {
        lines.push(match (line.split_once(TITLE_END), plain) {
            (_, Some(diagnostic)) if lines.is_empty() => printable(&diagnostic.headline()),
            (Some((title, rest)), _) => {
                title.to_owned()
                    + rest.trim_start_matches(|next: char| next == ':' || next.is_ascii_digit())
            }
            _ => line.trim_end().to_owned(),
        });
    }
    lines.join("\n") + "\n"
}
