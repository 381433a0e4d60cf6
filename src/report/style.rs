//! The colours of reports, and text laid out in columns.

pub use crate::diagnostic::printable;
use anstyle::{AnsiColor, Style};
use std::fmt::{Debug, Display};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const TYPE: Style = AnsiColor::Cyan.on_default();
pub const VALUE: Style = AnsiColor::Green.on_default();
pub const NOTICE: Style = AnsiColor::Yellow.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// Leaves room to indent a line within 100 columns.
const PROSE_WIDTH: usize = 96;

/// Puts a terminal's codes for the style around the text.
pub fn styled(style: Style, text: impl Display) -> String {
    let text = text.to_string();
    if text.is_empty() {
        text
    } else {
        format!("{style}{text}{style:#}")
    }
}

/// Takes those codes out.
pub fn plain(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}

/// The characters that a terminal shows.
pub fn width(text: &str) -> usize {
    anstream::adapter::strip_str(text)
        .map(|piece| piece.chars().count())
        .sum()
}

/// Cuts plain text to `most` characters.
pub fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        None => text.to_owned(),
        Some(_) => text
            .chars()
            .take(most.saturating_sub(1))
            .chain(['…'])
            .collect(),
    }
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Pads each cell to the width of its column. Every row ends its line.
pub fn columns(rows: &[Vec<String>], align: Align) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(cell).max(*widest);
        }
    }
    let pad = |(cell, widest): (&String, &usize)| {
        let padding = " ".repeat(widest - width(cell));
        match align {
            Align::Left => format!("{cell}{padding}"),
            Align::Right => format!("{padding}{cell}"),
        }
    };
    let mut text = String::new();
    for row in rows {
        let cells: Vec<_> = row.iter().zip(&widths).map(pad).collect();
        text += cells.join("  ").trim_end();
        text.push('\n');
    }
    text
}

pub fn indent(text: &str) -> String {
    let indented = |line| match line {
        "" => "\n".to_owned(),
        _ => format!("  {line}\n"),
    };
    text.lines().map(indented).collect()
}

/// Breaks prose at blanks into lines.
pub fn wrap(text: &str) -> String {
    let mut wrapped = String::new();
    let mut column = 0;
    for word in text.split_whitespace() {
        if column > 0 && column + width(word) >= PROSE_WIDTH {
            wrapped.push('\n');
            column = 0;
        } else if column > 0 {
            wrapped.push(' ');
            column += 1;
        }
        wrapped += word;
        column += width(word);
    }
    wrapped + "\n"
}

/// `1 error` or `3 errors`.
pub fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// A variant without fields in words, as `double precision` for `DoublePrecision`.
pub(super) fn words(variant: impl Debug) -> String {
    let mut text = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !text.is_empty() {
            text.push(' ');
        }
        text.extend(letter.to_lowercase());
    }
    text
}
