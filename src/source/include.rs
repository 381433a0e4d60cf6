//! Recognizes an INCLUDE line.

use super::line::is_blank;
use super::options::Form;

/// The file that a line names, if it is an INCLUDE line.
pub(super) fn included_name(line: &str, form: Form, line_length: usize) -> Option<&str> {
    let mut rest = match form {
        Form::Free => line.trim_start_matches(is_blank),
        Form::Fixed => &line[..line.floor_char_boundary(line_length)],
    };
    for letter in "include".chars() {
        // Blanks mean nothing in fixed form, even within the keyword.
        if form == Form::Fixed {
            rest = rest.trim_start_matches(is_blank);
        }
        rest = rest.strip_prefix([letter, letter.to_ascii_uppercase()])?;
    }
    rest = rest.trim_start_matches(is_blank);
    let quote = rest
        .chars()
        .next()
        .filter(|quote| matches!(quote, '\'' | '"'))?;
    let (name, after) = rest[1..].split_once(quote)?;
    let after = after.trim_start_matches(is_blank);
    (after.is_empty() || after.starts_with('!')).then_some(name)
}
