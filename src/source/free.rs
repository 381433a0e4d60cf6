//! Free source form: a line that ends in `&` goes on in the next, which may begin with `&`.

use super::assembler::Assembler;
use super::line::{Line, is_blank};
use super::options::Revision;

pub(super) fn line_length(revision: Revision) -> usize {
    match revision {
        Revision::F2008 | Revision::F2018 => 132,
        Revision::F2023 => 10_000,
    }
}

impl Assembler {
    pub(super) fn free_line(&mut self, line: Line<'_>, line_length: usize) {
        let mut code = line.unindented();
        if is_comment(code.text) {
            return;
        }
        let indentation = &line.text[..line.text.len() - code.text.len()];
        if let Some(index) = indentation.find('\t') {
            self.tab(line.start + index as u32);
        }
        self.count_line(code.span());
        if !self.in_literal() && code.text.strip_prefix('&').is_some_and(is_comment) {
            return self.extension("a line that holds only `&`", "remove the line", code.span());
        }
        if let Some(ampersand) = self.ampersand.take() {
            if code.text.starts_with('&') {
                code = code.after(1);
            } else if self.in_literal() {
                let what = "continuing a literal without a leading `&`";
                self.extension(what, "begin this line with `&`", code.span());
            } else {
                // Only a leading `&` lets a token span two lines.
                self.push_blank(ampersand);
            }
        }
        let code_start = (code.start - line.start) as usize;
        let code_end = code_start + self.scan(code);
        self.check_length(line.before(code_end), line_length);
        if self.ampersand.is_none() {
            self.end_lines();
        }
    }

    /// `code` is a line without its comment, which does not count.
    fn check_length(&mut self, code: Line<'_>, line_length: usize) {
        let used = code.before(code.text.trim_end_matches(is_blank).len());
        // Counting bytes first spares most lines the count of characters.
        if used.text.len() <= line_length {
            return;
        }
        let excess = used.after_column(line_length);
        if !excess.text.is_empty() {
            let what = format!("a line of over {line_length} characters");
            let help = "end the line with `&` and go on in the next";
            self.extension(what, help, excess.span());
        }
    }
}

/// Whether `text` is blank or holds only a comment.
fn is_comment(text: &str) -> bool {
    let text = text.trim_start_matches(is_blank);
    text.is_empty() || text.starts_with('!')
}
