//! Free source form.

use super::assembler::{Assembler, Line, is_blank};

pub(super) const LINE_LENGTH: usize = 132;

impl Assembler {
    pub(super) fn free_line(&mut self, line: Line<'_>, line_length: usize) {
        let mut code = line.unindented();
        if code.text.is_empty() || code.text.starts_with('!') {
            return;
        }
        if let Some(index) = line.text[..line.text.len() - code.text.len()].find('\t') {
            self.tab(line.start + index as u32);
        }
        self.count_line(code.span());
        let continued = self.ampersand.take();
        if !self.in_literal()
            && let Some(rest) = code
                .text
                .strip_prefix('&')
                .map(|rest| rest.trim_start_matches(is_blank))
            && (rest.is_empty() || rest.starts_with('!'))
        {
            self.extension("a line that holds only `&`", "remove the line", code.span());
            self.ampersand = continued;
            return;
        }
        if let Some(ampersand) = continued {
            if code.text.starts_with('&') {
                code = code.after(1);
            } else if self.in_literal() {
                self.extension(
                    "continuing a literal without a leading `&`",
                    "begin this line with `&`",
                    code.span(),
                );
            } else {
                self.push_blank(ampersand);
            }
        }
        let end = (code.start - line.start) as usize + self.scan(code);
        let used = line.before(line.text[..end].trim_end_matches(is_blank).len());
        if used.text.len() > line_length
            && let Some((index, _)) = used.text.char_indices().nth(line_length)
        {
            let what = format!("a line of over {line_length} characters");
            self.extension(
                what,
                "end the line with `&` and go on in the next",
                used.after(index).span(),
            );
        }
        if self.ampersand.is_none() {
            self.end_lines();
        }
    }
}
