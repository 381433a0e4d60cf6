//! Fixed source form: a label in columns 1 to 5, a continuation mark in column 6, and code up to column 72.

use super::assembler::{Assembler, Line, is_blank};
use super::decode::pasted;
use super::{ProblemKind, Span};

pub(super) const LINE_LENGTH: usize = 72;
const MARK_COLUMN: usize = 6;
/// A continued literal is padded to the end of the line only if lines end at a plausible column.
const LONGEST_PADDED_LINE: usize = 1000;

struct Fields<'text> {
    label: Line<'text>,
    continues: bool,
    code: Line<'text>,
}

pub(super) fn is_comment(line: &str) -> bool {
    let code = line.trim_start_matches(is_blank);
    line.starts_with(['c', 'C', '*'])
        || code.is_empty()
        || (code.starts_with('!') && !line.starts_with("     !"))
}

/// A tab in the first six columns leads to column 7, or to column 6 if a digit other than 0 follows.
fn fields(line: Line<'_>) -> Fields<'_> {
    for (column, (index, character)) in (1..=MARK_COLUMN).zip(line.text.char_indices()) {
        let (label, rest) = (line.before(index), line.after(index + character.len_utf8()));
        if character == '\t' {
            let continues = rest.text.starts_with(|digit| matches!(digit, '1'..='9'));
            return Fields {
                label,
                continues,
                code: rest.after(usize::from(continues)),
            };
        } else if column == MARK_COLUMN {
            let blank = pasted(character).map_or(character, |(_, meant)| meant) == ' ';
            return Fields {
                label,
                continues: !blank && character != '0',
                code: rest,
            };
        } else if character == '!' {
            return Fields {
                label,
                continues: false,
                code: line.after(index),
            };
        }
    }
    Fields {
        label: line,
        continues: false,
        code: line.after(line.text.len()),
    }
}

impl Assembler {
    pub(super) fn fixed_line(&mut self, line: Line<'_>, line_length: usize) {
        let line = line.after(line.text.len() - line.text.trim_start_matches('\x0c').len());
        if is_comment(line.text) {
            return;
        }
        let Fields {
            label,
            continues,
            code,
        } = fields(line);
        let width = line_length.saturating_sub(MARK_COLUMN);
        let code = code.before(
            code.text
                .char_indices()
                .nth(width)
                .map_or(code.text.len(), |(index, _)| index),
        );
        let labelled = !label.unindented().text.is_empty();
        if !continues && !labelled && code.unindented().text.is_empty() {
            return;
        }
        if line.text[label.text.len()..].starts_with('\t') {
            self.tab(label.span().end);
        }
        if label
            .text
            .contains(|character: char| character.is_ascii_alphabetic())
            && !is_debug_line(line.text)
        {
            return self.report(ProblemKind::LooksFree, line.unindented().span());
        }
        if !continues {
            self.end_lines();
        } else if !self.has_line() {
            self.report(ProblemKind::NothingToContinue, line.unindented().span());
        }
        self.count_line(code.span());
        if labelled {
            self.label_field(label, continues, line);
        }
        let end = self.scan(code);
        if !self.in_literal() && code.text[..end].trim_end().ends_with('&') {
            self.report(ProblemKind::LooksFree, line.unindented().span());
        }
        if line_length <= LONGEST_PADDED_LINE {
            for _ in code.text.chars().count()..width {
                if !self.in_literal() {
                    break;
                }
                self.literal_character(
                    ' ',
                    Span {
                        start: code.span().end,
                        ..code.span()
                    },
                );
            }
        }
    }

    fn label_field(&mut self, label: Line<'_>, continues: bool, line: Line<'_>) {
        let stray = label
            .text
            .char_indices()
            .find(|&(_, character)| !character.is_ascii_digit() && !is_blank(character));
        if let Some((index, character)) = stray {
            let span = label.after(index).before(character.len_utf8()).span();
            match pasted(character) {
                Some(_) => self.report_pasted(character, line, span),
                None => self.report(ProblemKind::BadLabelField, span),
            }
        } else if continues {
            self.report(ProblemKind::LabelOnContinuation, label.span());
        } else {
            for (index, digit) in label
                .text
                .match_indices(|digit: char| digit.is_ascii_digit())
            {
                self.push(digit, label.after(index).before(1).span());
            }
            self.push(
                " ",
                Span {
                    start: label.span().end,
                    ..label.span()
                },
            );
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
    let mut telltales = Vec::new();
    let mut has_code = false;
    for line in lines {
        if line.text.starts_with(['c', 'C', '*']) {
            telltales.push(line.span());
        } else if !is_comment(line.text) {
            let Fields {
                label,
                continues,
                code,
            } = fields(line);
            let numeric = label
                .text
                .chars()
                .all(|character| character == ' ' || character.is_ascii_digit());
            if !numeric || code.text.trim_end().ends_with('&') {
                return None;
            }
            has_code |= !continues;
            telltales.extend(continues.then(|| line.span()));
        }
    }
    has_code.then_some(telltales)
}
