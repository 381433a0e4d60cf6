//! Checks that a format is well formed. The run-time library interprets it.

use super::findings::Findings;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{Span, Standard};

/// Checks the value of a constant format string that stands at `span`.
pub fn check_format(text: &[u8], span: Span, standard: Standard) -> Option<Diagnostic> {
    // A character value may go on after the format ends.
    let mut checker = Checker::new(text, span, standard);
    let outcome = checker.format();
    checker.finish(outcome)
}

/// The first item of a format that cannot be used for reading, in words.
pub fn output_only_item(text: &[u8]) -> Option<&'static str> {
    let mut checker = Checker::new(text, Span::NOWHERE, Standard::Extended);
    checker.format().ok()?;
    checker.output_only
}

/// Checks what follows the keyword of a FORMAT statement.
pub(super) fn check_format_statement(
    text: &[u8],
    span: Span,
    standard: Standard,
) -> Option<Diagnostic> {
    let mut checker = Checker::new(text, span, standard);
    let mut outcome = checker.format();
    if outcome.is_ok() && checker.peek().is_some() {
        outcome = Err("text follows the closing `)`".to_owned());
    }
    checker.finish(outcome)
}

/// What came before an item, which decides whether a comma must stand between them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    Opening,
    Comma,
    /// `/`, `:` or a scale factor.
    Separator,
    Item,
}

struct Checker<'text> {
    text: &'text [u8],
    position: usize,
    /// Where the current item starts.
    item: usize,
    span: Span,
    findings: Findings,
    output_only: Option<&'static str>,
    /// How many data edit descriptors there have been.
    data_descriptors: usize,
    /// That count at the `*(` of a group that is still open.
    unlimited_group: Option<usize>,
}

impl<'text> Checker<'text> {
    fn new(text: &'text [u8], span: Span, standard: Standard) -> Self {
        Checker {
            text,
            position: 0,
            item: 0,
            span,
            findings: Findings::new(standard),
            output_only: None,
            data_descriptors: 0,
            unlimited_group: None,
        }
    }

    /// The error for a malformed format, or else the first thing that `--std` rules out.
    fn finish(self, outcome: Result<(), String>) -> Option<Diagnostic> {
        let Err(reason) = outcome else {
            return self.findings.diagnostics.into_iter().next();
        };
        let rest = self.text.get(self.item..).unwrap_or_default();
        let near = String::from_utf8_lossy(&rest[..rest.len().min(12)]);
        let label = match near.trim() {
            "" => "at its end".to_owned(),
            near => format!("at `{near}`"),
        };
        let message = format!("malformed format: {reason}");
        let error = Diagnostic::error(&codes::MALFORMED_FORMAT, self.span, message)
            .label(self.span, label)
            .help("a format looks like `(i5, 2f8.3, es12.4, 1x, a)`");
        Some(error)
    }

    fn extension(&mut self, what: &str, help: &str) {
        self.findings.extension(self.span, what, help);
    }

    fn later(&mut self, what: &str) {
        self.findings.later(self.span, what);
    }

    /// The next character in upper case. Blanks mean nothing in a format.
    fn peek(&mut self) -> Option<u8> {
        while self
            .text
            .get(self.position)
            .is_some_and(u8::is_ascii_whitespace)
        {
            self.position += 1;
        }
        self.text.get(self.position).map(u8::to_ascii_uppercase)
    }

    /// Takes the next character if it is one of these.
    fn take(&mut self, any_of: &[u8]) -> Option<u8> {
        let found = self.peek().filter(|next| any_of.contains(next))?;
        self.position += 1;
        Some(found)
    }

    fn number(&mut self) -> Option<usize> {
        let digits =
            std::iter::from_fn(|| self.take(b"0123456789")).map(|digit| usize::from(digit - b'0'));
        digits.reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }

    /// R1302 format-specification = ( [format-item [[,] format-item]...] )
    ///
    /// Groups are counted rather than checked by recursion, so they may nest without limit.
    fn format(&mut self) -> Result<(), String> {
        self.take(b"(").ok_or("it must begin with `(`")?;
        let mut depth = 1_usize;
        let mut previous = Previous::Opening;
        while depth > 0 {
            let next = self.peek();
            self.item = self.position;
            previous = match (next, previous) {
                (None, _) => return Err("a `)` is missing".to_owned()),
                (Some(b','), Previous::Opening | Previous::Comma) => {
                    return Err("an item is missing before `,`".to_owned());
                }
                (Some(b','), _) => {
                    self.position += 1;
                    Previous::Comma
                }
                (Some(b')'), _) => {
                    if previous == Previous::Comma {
                        self.extension("a comma before `)` in a format", "remove the comma");
                    }
                    self.position += 1;
                    depth -= 1;
                    if depth == 1 {
                        self.end_outer_group();
                    }
                    Previous::Item
                }
                (Some(next), _) => {
                    if previous == Previous::Item && !matches!(next, b'/' | b':') {
                        self.extension("leaving out a comma between format items", "add the comma");
                    }
                    let item = self.item()?;
                    depth += usize::from(item == Previous::Opening);
                    item
                }
            };
        }
        self.item = self.position;
        Ok(())
    }

    /// A group with `*` is repeated for as long as there are items, so it must take some, and nothing can follow it.
    fn end_outer_group(&mut self) {
        let Some(before) = self.unlimited_group.take() else {
            return;
        };
        if self.data_descriptors == before {
            self.extension(
                "a group with `*` and no data edit descriptor",
                "remove the `*`",
            );
        } else if self.peek().is_some_and(|next| next != b')') {
            self.extension("a format item after a group with `*`", "remove the item");
        }
    }

    /// R1304 format-item = [count] ( '(' | / | data-edit-desc ) | count ( X | H characters )
    ///                   | [sign] count P | string | control
    fn item(&mut self) -> Result<Previous, String> {
        let sign = self.take(b"+-");
        let count = self.number();
        let letter = self.peek().ok_or("a `)` is missing")?;
        self.position += 1;
        match (letter, count) {
            (b'P', Some(_)) => return Ok(Previous::Separator),
            (b'P', None) => return Err("P needs a scale factor before it".to_owned()),
            _ if sign.is_some() => {
                return Err("only a scale factor, as in `-1P`, has a sign".to_owned());
            }
            (_, Some(0)) => return Err("a count cannot be zero".to_owned()),
            (b'(', _) => return Ok(Previous::Opening),
            (b'*', None) => {
                self.later("an unlimited repeat count in a format");
                self.unlimited_group = Some(self.data_descriptors);
                return self
                    .take(b"(")
                    .map(|_| Previous::Opening)
                    .ok_or_else(|| "`(` must follow `*`".to_owned());
            }
            (b'/', _) | (b':', None) => return Ok(Previous::Separator),
            (b'X', Some(_)) => {}
            (b'X', None) => self.extension("X without a count", "write `1X`"),
            (b'$', None) => self.extension("the `$` edit descriptor", "use ADVANCE='NO'"),
            (b'H', Some(count)) => {
                self.findings.deleted(
                    self.span,
                    Standard::F95,
                    "the H edit descriptor",
                    "put the text in quotes",
                );
                self.position = self.position.saturating_add(count).min(self.text.len());
            }
            (b'\'' | b'"', None) => {
                self.output_only.get_or_insert("a string");
                self.string(letter)?;
            }
            _ if count.is_none() && self.control(letter)? => {}
            _ => self.data_descriptor(letter)?,
        }
        Ok(Previous::Item)
    }

    /// R1321 char-string-edit-desc, after its opening quote
    fn string(&mut self, quote: u8) -> Result<(), String> {
        loop {
            let length = self.text[self.position..]
                .iter()
                .position(|&byte| byte == quote);
            self.position += length.ok_or("a string is never closed")? + 1;
            if self.text.get(self.position) != Some(&quote) {
                return Ok(());
            }
            self.position += 1;
        }
    }

    /// control = ( T | TL | TR ) count | S | SP | SS | BN | BZ | DC | DP | R ( U | D | Z | N | C | P )
    ///
    /// These are the rest of R1313 control-edit-desc. Returns whether `letter` begins one.
    fn control(&mut self, letter: u8) -> Result<bool, String> {
        match letter {
            b'T' => {
                self.take(b"LR");
                self.number()
                    .filter(|&column| column > 0)
                    .ok_or("T, TL and TR need a positive position")?;
            }
            b'S' => drop(self.take(b"PS")),
            b'B' if self.take(b"NZ").is_some() => {}
            b'D' if self.take(b"CP").is_some() => self.later("a decimal edit descriptor"),
            b'R' if self.take(b"UDZNCP").is_some() => self.later("a rounding edit descriptor"),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// R1307 data-edit-desc = ( I | B | O | Z ) w [. m] | ( F | D ) w . d
    ///                      | ( E | EN | ES | EX | G ) w . d [E e] | L w | A [w]
    fn data_descriptor(&mut self, letter: u8) -> Result<(), String> {
        let mut name = String::from(char::from(letter));
        self.data_descriptors += 1;
        if !b"IBOZFDEGLA".contains(&letter) {
            return Err(format!(
                "`{}` does not begin an edit descriptor here",
                letter.escape_ascii()
            ));
        } else if letter == b'D' && self.take(b"T").is_some() {
            return self.derived_type_descriptor();
        } else if letter == b'E' {
            name.extend(self.take(b"NSX").map(char::from));
        }
        let width = self.number();
        if width == Some(0) {
            self.output_only.get_or_insert("a width of zero");
        }
        match (letter, width) {
            (b'A' | b'L', Some(0)) => return Err(format!("the width of {name} cannot be zero")),
            (b'A', _) | (b'L', Some(_)) => return Ok(()),
            (b'L', None) => {
                self.extension("L without a width", "write `L1`");
                return Ok(());
            }
            (_, None) => return Err(format!("{name} needs a width")),
            (b'D' | b'E' | b'G', Some(0)) => self.later(&format!("a width of zero for {name}")),
            _ => {}
        }
        if self.take(b".").is_none() {
            let optional = b"IBOZ".contains(&letter) || (letter == b'G' && width == Some(0));
            return if optional {
                Ok(())
            } else {
                Err(format!(
                    "{name} needs `.` and a number of digits after its width"
                ))
            };
        }
        let digits = self
            .number()
            .ok_or_else(|| format!("{name} needs a number of digits after `.`"))?;
        if b"IBOZ".contains(&letter) && width.is_some_and(|width| width > 0 && digits > width) {
            self.extension(
                "a least number of digits above the width",
                "widen the field",
            );
        }
        if matches!(letter, b'E' | b'G') && self.take(b"E").is_some() {
            if letter == b'G' && width == Some(0) {
                self.extension("an exponent width after G0", "remove it");
            }
            self.number()
                .ok_or_else(|| format!("{name} needs the width of the exponent after E"))?;
        }
        Ok(())
    }

    /// DT [char-literal-constant] [( v-list )], after the DT
    fn derived_type_descriptor(&mut self) -> Result<(), String> {
        self.findings.later(self.span, "the DT edit descriptor");
        if let Some(quote) = self.take(b"'\"") {
            self.string(quote)?;
        }
        if self.take(b"(").is_none() {
            return Ok(());
        }
        loop {
            self.take(b"+-");
            self.number()
                .ok_or("the list after DT holds only integers")?;
            match self.take(b",)") {
                Some(b',') => {}
                Some(_) => return Ok(()),
                None => return Err("the list after DT needs `,` or `)`".to_owned()),
            }
        }
    }
}
