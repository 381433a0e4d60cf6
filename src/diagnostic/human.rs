//! A diagnostic with its source lines, drawn by ariadne.

use super::excerpt::{Excerpt, excerpts};
use super::render::printable;
use super::{Diagnostic, Severity};
use crate::source::SourceMap;
use ariadne::{Color, Config, Fmt, FnCache, Label, Report, ReportKind, Source};
use std::collections::HashMap;

/// Stands for the message of a label that is only an underline. No printable text has this character.
const NO_MESSAGE: char = '\u{1}';

/// ariadne numbers lines by counting, so an excerpt is padded with empty ones. Past this line that
/// costs too much, and the short format is used.
const LAST_LINE_DRAWN: usize = 500_000;
/// Ends an excerpt's title. ariadne appends a column, which is wrong in a cut line and so removed.
const TITLE_END: char = '\0';

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colouring {
    Plain,
    Coloured,
}

impl Diagnostic {
    /// Several lines, the last with its line end.
    pub fn to_human(&self, map: &SourceMap, colouring: Colouring) -> String {
        let excerpts = excerpts(self, map);
        if excerpts.is_empty() {
            return self.without_source(colouring);
        }
        let is_too_late = |excerpt: &Excerpt<'_>| excerpt.lines_before() > LAST_LINE_DRAWN;
        if !excerpts.iter().any(is_too_late)
            && let Some(drawn) = self.draw(&excerpts, map, colouring)
        {
            return self.tidy(&drawn, colouring);
        }
        self.to_short(map) + "\n"
    }

    fn colour(&self) -> Color {
        match self.severity {
            Severity::Error => Color::Red,
            Severity::Warning => Color::Yellow,
        }
    }

    fn without_source(&self, colouring: Colouring) -> String {
        let colour = (colouring == Colouring::Coloured).then_some(self.colour());
        let kind = format!("{}:", self.kind()).fg(colour);
        let mut text = format!("{kind} {}\n", printable(&self.message));
        for note in &self.notes {
            text += &format!("  Note: {}\n", printable(note));
        }
        if let Some(help) = &self.help {
            text += &format!("  Help: {}\n", printable(help));
        }
        text
    }

    /// Gives ariadne each excerpt as a file of its own, named by its title.
    fn draw(
        &self,
        excerpts: &[Excerpt<'_>],
        map: &SourceMap,
        colouring: Colouring,
    ) -> Option<String> {
        let mut sources = HashMap::new();
        let mut labels = Vec::new();
        for excerpt in excerpts {
            let title = title(excerpt, map);
            let shown = excerpt.shown_text();
            let padding = excerpt.lines_before();
            for label in &excerpt.labels {
                let start = padding + shown.characters_before(label.span.start);
                let end = padding + shown.characters_before(label.span.end);
                let colour = if label.is_primary {
                    self.colour()
                } else {
                    Color::Cyan
                };
                let drawn = Label::new((title.clone(), start..end.max(start + 1)))
                    .with_order(labels.len() as i32)
                    .with_color(colour);
                // ariadne underlines nothing on a line whose first label has no message.
                labels.push(match label.text {
                    "" if excerpt.shares_line(label) => drawn.with_order(i32::MAX),
                    "" => drawn.with_message(NO_MESSAGE),
                    text => drawn.with_message(printable(text)),
                });
            }
            sources.insert(title, Source::from("\n".repeat(padding) + &shown.text));
        }
        let kind = self.kind();
        let kind = ReportKind::Custom(&kind, self.colour());
        let mut report = Report::build(kind, (title(&excerpts[0], map), 0..0))
            .with_config(Config::default().with_color(colouring == Colouring::Coloured))
            .with_message(printable(&self.message))
            .with_labels(labels);
        report.with_notes(self.notes.iter().map(|note| printable(note)));
        report.with_helps(self.help.iter().map(|help| printable(help)));
        let no_other_file = |_: &String| Err::<String, _>("no such excerpt");
        let cache = FnCache::new(no_other_file).with_sources(sources);
        let mut drawn = Vec::new();
        report.finish().write(cache, &mut drawn).ok()?;
        Some(without_empty_arrows(&String::from_utf8_lossy(&drawn)))
    }

    /// Mends the titles and drops trailing blanks.
    fn tidy(&self, drawn: &str, colouring: Colouring) -> String {
        let mut text = String::new();
        for (index, line) in drawn.lines().enumerate() {
            if index == 0 && colouring == Colouring::Plain {
                // ariadne colours a custom headline even when told not to.
                text += &printable(&self.headline());
            } else if let Some((title, rest)) = line.split_once(TITLE_END) {
                text += title;
                text += rest.trim_start_matches(|next: char| next == ':' || next.is_ascii_digit());
            } else {
                text += line.trim_end();
            }
            text.push('\n');
        }
        text
    }
}

/// `file:line:column`. The file's offset follows unseen, since a file may be included twice.
fn title(excerpt: &Excerpt<'_>, map: &SourceMap) -> String {
    let position = map.position(excerpt.main_label().span);
    let line = position.map_or(0, |position| position.line);
    let column = position.map_or(0, |position| position.column);
    let name = printable(&excerpt.file.name);
    format!("{name}:{line}:{column}{TITLE_END}{}", excerpt.file.start)
}

/// Takes out each arrow that leads to [`NO_MESSAGE`], and leaves its underline.
fn without_empty_arrows(drawing: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in drawing.split_inclusive('\n') {
        match lines.last_mut() {
            Some(underline) if line.contains(NO_MESSAGE) && underline.contains('┬') => {
                *underline = underline.replace('┬', "─");
            }
            // The arrow of a label of several lines is its only mark.
            _ => lines.push(line.replace(NO_MESSAGE, "")),
        }
    }
    lines.concat()
}
