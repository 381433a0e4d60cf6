//! Joins the code of successive lines into statements. This is what both source forms share:
//! comments, semicolons, and the literals within which those mean nothing.

use super::decode::{as_meant, pasted};
use super::line::{Line, is_blank};
use super::logical::Source;
use super::options::{Dialect, Form, Revision, Standard};
use super::problem::{Problem, ProblemKind};
use super::span::Span;
use super::statement::{Encoding, LogicalStatement};

/// For each byte, whether it means nothing to the assembler. A table is faster than a `match`.
static IS_PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 0x80 {
        table[byte as usize] = !matches!(
            byte,
            b'!' | b'"' | b'&' | b'\'' | b';' | b'h' | b'H' | b'\t' | 0x0b | 0x0c
        );
        byte += 1;
    }
    table
};

/// What the next character is part of.
#[derive(Clone, Copy, Default)]
enum Context {
    #[default]
    Code,
    /// A literal opened by a curly quote may be closed by one.
    Quoted {
        quote: char,
        curly: bool,
        opening: Span,
    },
    Hollerith {
        start: usize,
        remaining: usize,
    },
}

#[derive(Default)]
pub(super) struct Assembler {
    pub source: Source,
    /// The encoding of the file being read.
    pub encoding: Encoding,
    /// In free form, the `&` that ended the last line.
    pub ampersand: Option<Span>,
    /// How many lines the statement has so far.
    lines: usize,
    statement: LogicalStatement,
    /// The text of the statement so far.
    text: String,
    context: Context,
    /// Where the last literal of the statement ended.
    code_start: usize,
    /// Whether the statement is past any type that begins it. In fixed form, `real*8 height` looks
    /// like the Hollerith constant in `data a/2*8height  /`.
    past_type: bool,
    reported_tab: bool,
    /// The end of the last line with a pasted character.
    last_pasted: Option<u32>,
}

impl Assembler {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            ..Self::default()
        }
    }

    pub fn report(&mut self, kind: ProblemKind, span: Span) {
        self.source.problems.push(Problem { kind, span });
    }

    pub fn extension(&mut self, what: impl Into<String>, help: &'static str, span: Span) {
        if self.source.standard != Standard::Extended {
            let what = what.into();
            self.report(ProblemKind::Extension { what, help }, span);
        }
    }

    /// A file with one tab has many, so only the first is reported.
    pub fn tab(&mut self, offset: u32) {
        let is_first = !std::mem::replace(&mut self.reported_tab, true);
        if is_first && self.source.dialect != Dialect::Gfortran {
            let span = Span {
                start: offset,
                end: offset + 1,
            };
            let help = "replace each tab in the file with blanks";
            self.extension("a tab outside a comment or a literal", help, span);
        }
    }

    /// Reports one pasted character a line: quotes come in pairs, and spaces in runs.
    pub fn report_pasted(&mut self, found: char, line: Line<'_>, span: Span) {
        let Some((description, meant)) = pasted(found) else {
            return;
        };
        if self.last_pasted.replace(line.span().end) != Some(line.span().end) {
            let kind = ProblemKind::Pasted {
                found,
                description,
                meant,
                in_line: Vec::new(),
            };
            self.report(kind, span);
        }
        self.add_to_last_pasted(span, meant);
    }

    fn add_to_last_pasted(&mut self, span: Span, meant: char) {
        for problem in self.source.problems.iter_mut().rev() {
            if let ProblemKind::Pasted { in_line, .. } = &mut problem.kind {
                return in_line.push((span, meant));
            }
        }
    }

    pub fn in_literal(&self) -> bool {
        !matches!(self.context, Context::Code)
    }

    pub fn has_line(&self) -> bool {
        self.lines > 0
    }

    /// Counts a line of the statement against the standard's limit. Fortran 2023 has none.
    pub fn count_line(&mut self, span: Span) {
        let limit = match (self.source.standard, self.source.form) {
            (Standard::F95, Form::Fixed) => 19,
            (Standard::F95, Form::Free) => 39,
            _ => 255,
        };
        if self.lines == limit + 1 && self.source.revision != Revision::F2023 {
            let what = format!("a statement with over {limit} continuation lines");
            self.extension(what, "split the statement", span);
        }
        self.lines += 1;
    }

    /// Appends text that needs no scanning.
    pub fn push(&mut self, text: &str, span: Span) {
        self.statement.add_piece(self.text.len() as u32, span);
        self.text.push_str(text);
    }

    /// Appends a blank that parts two tokens. None may begin a statement: after `x = 1; &` it would
    /// hide a label, or make a statement of nothing.
    pub fn push_blank(&mut self, span: Span) {
        if self.source.form == Form::Free && !self.text.is_empty() {
            self.push(" ", span);
        }
    }

    /// Appends the code of a line, and returns how much of the line comes before any comment.
    pub fn scan(&mut self, line: Line<'_>) -> usize {
        let is_free_form = self.source.form == Form::Free;
        let mut index = 0;
        loop {
            if !self.in_literal() {
                let plain = self.plain_length(&line.text.as_bytes()[index..]);
                if plain > 0 {
                    let run = line.after(index).before(plain);
                    self.past_type = self.past_type || run.text.contains(['(', '=', '/']);
                    self.push(run.text, run.span());
                    index += plain;
                }
            }
            let rest = line.after(index);
            let Some(character) = rest.text.chars().next() else {
                return index;
            };
            let span = rest.before(character.len_utf8()).span();
            if character == '&' && is_free_form {
                let next = rest.after(1).unindented().text;
                if next.is_empty() || (next.starts_with('!') && !self.in_literal()) {
                    self.ampersand = Some(span);
                    return index + 1;
                }
            }
            if self.in_literal() {
                self.literal_character(character, span);
            } else if character == '!' {
                return index;
            } else {
                self.report_pasted(character, line, span);
                self.code_character(character, span);
            }
            index += character.len_utf8();
        }
    }

    /// How many bytes can be copied without a second look.
    fn plain_length(&self, bytes: &[u8]) -> usize {
        let is_plain = |byte: u8| IS_PLAIN[usize::from(byte)];
        let end = match (self.source.form, bytes) {
            (Form::Free, [b' ', ..]) if self.text.is_empty() => Some(0),
            (Form::Free, _) => bytes.iter().position(|&byte| !is_plain(byte)),
            (Form::Fixed, _) => bytes
                .iter()
                .position(|&byte| byte == b' ' || !is_plain(byte)),
        };
        end.unwrap_or(bytes.len())
    }

    fn code_character(&mut self, written: char, span: Span) {
        let character = as_meant(written);
        match character {
            ';' => return self.end_statement(),
            '\'' | '"' => {
                self.context = Context::Quoted {
                    quote: character,
                    curly: character != written,
                    opening: span,
                };
            }
            'h' | 'H' => self.context = self.hollerith().unwrap_or_default(),
            _ if is_blank(character) => {
                if character == '\t' {
                    self.tab(span.start);
                }
                return self.push_blank(span);
            }
            _ => {}
        }
        self.push(character.encode_utf8(&mut [0; 4]), span);
    }

    pub fn literal_character(&mut self, mut character: char, span: Span) {
        let end = self.text.len() + character.len_utf8();
        match &mut self.context {
            Context::Quoted { quote, curly, .. } => {
                // A doubled quote closes the literal and opens another, which comes to the same.
                if character == *quote || (*curly && as_meant(character) == *quote) {
                    let written = std::mem::replace(&mut character, *quote);
                    self.context = Context::Code;
                    if written != character {
                        self.add_to_last_pasted(span, character);
                    }
                }
            }
            Context::Hollerith {
                start,
                remaining: 1,
            } => {
                self.statement.holleriths.push(*start..end);
                self.context = Context::Code;
            }
            Context::Hollerith { remaining, .. } => *remaining -= 1,
            Context::Code => {}
        }
        self.push(character.encode_utf8(&mut [0; 4]), span);
        self.code_start = self.text.len();
    }

    /// The constant that an `H` begins, if it follows a count where a constant can stand. So it
    /// does in `call f(5hhello)`, but not in `x5h = 1`.
    fn hollerith(&self) -> Option<Context> {
        let text = &self.text;
        let code = text[self.code_start..].trim_end_matches(|digit: char| digit.is_ascii_digit());
        let start = self.code_start + code.len();
        let remaining = text[start..].parse().ok().filter(|&count| count > 0)?;
        let is_possible = match text[..start].trim_end().bytes().last()? {
            b'(' | b')' | b',' | b'=' | b'/' | b'+' | b'-' | b'.' | b'<' | b'>' | b'[' => true,
            b'*' => self.past_type,
            _ => is_format(text),
        };
        is_possible.then_some(Context::Hollerith { start, remaining })
    }

    /// Ends the statement with its last line.
    pub fn end_lines(&mut self) {
        if let Some(span) = self.ampersand.take() {
            self.report(ProblemKind::MissingContinuation, span);
            self.statement.damaged = true;
            self.context = Context::Code;
        }
        self.end_statement();
        self.lines = 0;
    }

    fn end_statement(&mut self) {
        let mut statement = std::mem::take(&mut self.statement);
        statement.damaged |= self.in_literal();
        match std::mem::take(&mut self.context) {
            Context::Code => {}
            Context::Quoted { opening, .. } => self.report(ProblemKind::UnclosedCharacter, opening),
            Context::Hollerith { start, .. } => {
                let span = statement.span(start..self.text.len());
                self.report(ProblemKind::ShortHollerith, span);
            }
        }
        self.code_start = 0;
        self.past_type = false;
        if !self.text.is_empty() {
            let start = self.source.texts.len() as u32;
            self.source.texts.push_str(&self.text);
            self.text.clear();
            statement.text = start..self.source.texts.len() as u32;
            statement.encoding = self.encoding;
            self.source.statements.push(statement);
        }
    }
}

/// Whether a statement begins with a label and `FORMAT (`.
fn is_format(text: &str) -> bool {
    let rest = text.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let has_label = rest.len() < text.len();
    let Some((word, after)) = rest.trim_start().split_at_checked("format".len()) else {
        return false;
    };
    has_label && word.eq_ignore_ascii_case("format") && after.trim_start().starts_with('(')
}
