//! Fixed source form: a label in columns 1 to 5, a continuation mark in 6, and code up to 72.

use super::assembler::Assembler;
use super::decode::{as_meant, pasted};
use super::line::{Line, is_blank};
use super::problem::ProblemKind;
use super::span::Span;

pub const LINE_LENGTH: usize = 72;
const MARK_COLUMN: usize = 6;
/// A continued literal is padded to the end of the line only if lines end at a plausible column.
const LONGEST_PADDED_LINE: usize = 1000;

#[derive(Clone, Copy)]
struct Fields<'text> {
    label: Line<'text>,
    /// The line has a continuation mark.
    continues: bool,
    code: Line<'text>,
}

/// A `!` in column 6 is a continuation mark.
fn is_comment(line: &str) -> bool {
    let code = line.trim_start_matches(is_blank);
    line.starts_with(['c', 'C', '*'])
        || code.is_empty()
        || (code.starts_with('!') && !line.starts_with("     !"))
}

/// A tab in the first six columns leads to column 7, or to column 6 if a digit from 1 to 9 follows.
fn fields(line: Line<'_>) -> Fields<'_> {
    let split = |label_end, continues, code_start| Fields {
        label: line.before(label_end),
        continues,
        code: line.after(code_start),
    };
    for (column, (index, character)) in (1..=MARK_COLUMN).zip(line.text.char_indices()) {
        let next = index + character.len_utf8();
        if character == '\t' {
            let continues = line.text[next..].starts_with(|digit| matches!(digit, '1'..='9'));
            return split(index, continues, next + usize::from(continues));
        } else if column == MARK_COLUMN {
            let continues = !matches!(as_meant(character), ' ' | '0');
            return split(index, continues, next);
        } else if character == '!' {
            return split(index, false, index);
        }
    }
    split(line.text.len(), false, line.text.len())
}

impl Assembler {
    pub(super) fn fixed_line(&mut self, line: Line<'_>, line_length: usize) {
        let after_form_feeds = line.text.trim_start_matches('\x0c');
        let line = line.after(line.text.len() - after_form_feeds.len());
        if is_comment(line.text) {
            return;
        }
        let fields = fields(line);
        let width = line_length.saturating_sub(MARK_COLUMN);
        let ignored = fields.code.after_column(width);
        let code = fields
            .code
            .before(fields.code.text.len() - ignored.text.len());
        let is_labelled = !fields.label.unindented().text.is_empty();
        if !fields.continues && !is_labelled && code.unindented().text.is_empty() {
            return;
        }
        if line.text[fields.label.text.len()..].starts_with('\t') {
            self.tab(fields.label.span().end);
        }
        let is_letter = |character: char| character.is_ascii_alphabetic();
        if fields.label.text.contains(is_letter) && !is_debug_line(line.text) {
            return self.report(ProblemKind::LooksFree, line.unindented().span());
        }
        if !fields.continues {
            self.end_lines();
        } else if !self.has_line() {
            self.report(ProblemKind::NothingToContinue, line.unindented().span());
        }
        self.count_line(code.span());
        if is_labelled {
            self.label_field(fields, line);
        }
        let end = self.scan(code);
        if !self.in_literal() && code.text[..end].trim_end().ends_with('&') {
            self.report(ProblemKind::LooksFree, line.unindented().span());
        }
        if line_length <= LONGEST_PADDED_LINE {
            self.pad_literal(code, width);
        }
    }

    /// A short line stands for a punched card, so a literal takes in the blanks up to its margin.
    fn pad_literal(&mut self, code: Line<'_>, width: usize) {
        let mut column = code.text.chars().count();
        while column < width && self.in_literal() {
            self.literal_character(' ', Span::at(code.span().end));
            column += 1;
        }
    }

    fn label_field(&mut self, fields: Fields<'_>, line: Line<'_>) {
        let label = fields.label;
        let is_digit = |character: char| character.is_ascii_digit();
        let mut characters = label.text.char_indices();
        let stray = characters.find(|&(_, character)| !is_digit(character) && !is_blank(character));
        if let Some((index, character)) = stray {
            let span = label.after(index).before(character.len_utf8()).span();
            match pasted(character) {
                Some(_) => self.report_pasted(character, line, span),
                None => self.report(ProblemKind::BadLabelField, span),
            }
        } else if fields.continues {
            self.report(ProblemKind::LabelOnContinuation, label.span());
        } else {
            for (index, digit) in label.text.match_indices(is_digit) {
                self.push(digit, label.after(index).before(1).span());
            }
            // The lexer knows a label by the blank after it.
            self.push(" ", Span::at(label.span().end));
        }
    }
}

/// Some compilers take a `D` in column 1 to mark a line for debugging.
fn is_debug_line(line: &str) -> bool {
    line.strip_prefix(['d', 'D'])
        .is_some_and(|rest| rest.starts_with("   ") || rest.starts_with('\t'))
}

/// If a text is laid out as fixed form throughout, its comment and continuation lines.
pub(super) fn telltale_lines<'text>(lines: impl Iterator<Item = Line<'text>>) -> Option<Vec<Span>> {
    let fits_label = |character: char| character == ' ' || character.is_ascii_digit();
    let mut telltales = Vec::new();
    let mut has_code = false;
    for line in lines {
        if line.text.starts_with(['c', 'C', '*']) {
            telltales.push(line.span());
        } else if !is_comment(line.text) {
            let fields = fields(line);
            let has_free_mark = fields.code.text.trim_end().ends_with('&');
            if has_free_mark || !fields.label.text.chars().all(fits_label) {
                return None;
            }
            if fields.continues {
                telltales.push(line.span());
            } else {
                has_code = true;
            }
        }
    }
    has_code.then_some(telltales)
}
