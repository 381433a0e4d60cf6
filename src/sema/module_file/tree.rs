//! The notation of a module file: words and parenthesized lists, as in `(intent in)`.
//!
//! A list starts with the items that have a position. The others have names, and may be absent: a flag is one word,
//! and a field is a list that starts with its name. Reading takes items out, so whatever is left was not understood.

use super::{Rejection, Sound, damaged};
use std::collections::VecDeque;
use std::fmt::{self, Write};
use std::str::FromStr;

/// Twice the depth that an expression may have in a source. Readers of a tree recurse.
const DEEPEST_NESTING: usize = 100_000;

#[derive(Clone, Debug)]
pub enum Tree {
    /// A quoted text is one word, with its quotes and escapes.
    Word(String),
    List(List),
}

#[derive(Clone, Debug, Default)]
pub struct List(VecDeque<Tree>);

impl Tree {
    pub fn word(word: impl ToString) -> Self {
        Tree::Word(word.to_string())
    }

    /// Any bytes as a word. All but printable ASCII become a backslash and two hexadecimal digits.
    pub fn quoted(text: &[u8]) -> Self {
        let mut word = String::from('"');
        for &byte in text {
            if (b' '..=b'~').contains(&byte) && byte != b'"' && byte != b'\\' {
                word.push(byte.into());
            } else {
                word.push('\\');
                push_hexadecimal(&[byte], &mut word);
            }
        }
        word.push('"');
        Tree::Word(word)
    }

    /// Two hexadecimal digits for each byte.
    pub fn hexadecimal(bytes: &[u8]) -> Self {
        let mut word = String::with_capacity(2 * bytes.len());
        push_hexadecimal(bytes, &mut word);
        Tree::Word(word)
    }

    /// Whether this is a list that starts with the word `name`.
    pub fn is_field(&self, name: &str) -> bool {
        matches!(self, Tree::List(list) if list.starts_with(name))
    }

    pub fn is_word(&self, wanted: &str) -> bool {
        matches!(self, Tree::Word(word) if word == wanted)
    }

    pub fn into_word(self) -> Sound<String> {
        match self {
            Tree::Word(word) => Ok(word),
            Tree::List(_) => damaged("a list stands where a word should"),
        }
    }

    pub fn into_list(self) -> Sound<List> {
        match self {
            Tree::List(list) => Ok(list),
            Tree::Word(word) => Err(unexpected(&word)),
        }
    }

    /// The items of a list that starts with the word `name`, after that word.
    pub fn into_field(self, name: &str) -> Sound<List> {
        let mut list = self.into_list()?;
        match list.take_word()? {
            head if head == name => Ok(list),
            other => Err(unexpected(&other)),
        }
    }

    pub fn into_number<Number: FromStr>(self) -> Sound<Number> {
        let word = self.into_word()?;
        word.parse().map_err(|_| unexpected(&word))
    }

    /// The inverse of [`Tree::quoted`].
    pub fn into_text(self) -> Sound<Vec<u8>> {
        let word = self.into_word()?;
        let inner = word.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        let mut pieces = inner.ok_or_else(|| unexpected(&word))?.split('\\');
        let mut text = Vec::from(pieces.next().unwrap_or(""));
        for piece in pieces {
            let (digits, plain) = piece.split_at_checked(2).ok_or_else(|| unexpected(&word))?;
            text.extend(from_hexadecimal(digits)?);
            text.extend(plain.bytes());
        }
        Ok(text)
    }

    /// The inverse of [`Tree::hexadecimal`].
    pub fn into_bytes(self) -> Sound<Vec<u8>> {
        from_hexadecimal(&self.into_word()?)
    }
}

fn push_hexadecimal(bytes: &[u8], word: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    for &byte in bytes {
        word.push(DIGITS[usize::from(byte >> 4)].into());
        word.push(DIGITS[usize::from(byte & 15)].into());
    }
}

fn from_hexadecimal(digits: &str) -> Sound<Vec<u8>> {
    let value = |digit: u8| char::from(digit).to_digit(16);
    let byte = |pair: &[u8]| match *pair {
        [high, low] => Some((value(high)? << 4 | value(low)?) as u8),
        _ => None,
    };
    let bytes: Option<_> = digits.as_bytes().chunks(2).map(byte).collect();
    bytes.ok_or_else(|| unexpected(digits))
}

pub fn unexpected(word: &str) -> Rejection {
    let start: String = word.chars().take(40).collect();
    Rejection::Damaged(format!("`{}` is not expected", start.escape_debug()))
}

impl From<List> for Tree {
    fn from(list: List) -> Self {
        Tree::List(list)
    }
}

/// Writing.
impl List {
    pub fn new(head: &str) -> Self {
        List::default().with(Tree::word(head))
    }

    pub fn with(mut self, item: impl Into<Tree>) -> Self {
        self.0.push_back(item.into());
        self
    }

    pub fn with_all(mut self, items: impl IntoIterator<Item = impl Into<Tree>>) -> Self {
        self.0.extend(items.into_iter().map(Into::into));
        self
    }

    pub fn with_flag(self, name: &str, is_set: bool) -> Self {
        self.with_all(is_set.then(|| Tree::word(name)))
    }

    /// Adds `(name value)`, if there is a value.
    pub fn with_value(self, name: &str, value: Option<Tree>) -> Self {
        self.with_all(value.map(|value| List::new(name).with(value)))
    }

    /// Adds `(name value value ...)`, if there are any values.
    pub fn with_values(self, name: &str, values: impl IntoIterator<Item = Tree>) -> Self {
        let field = List::new(name).with_all(values);
        self.with_all((field.0.len() > 1).then_some(field))
    }
}

/// Reading.
impl List {
    /// The items of one line, which has no parentheses around it.
    pub fn parse(line: &str) -> Sound<Self> {
        let mut outer = Vec::new();
        let mut list = List::default();
        let mut rest = line;
        while let Some(first) = rest.chars().next() {
            let mut length = 1;
            match first {
                ' ' => {}
                '(' if outer.len() == DEEPEST_NESTING => return damaged("it is nested too deeply"),
                '(' => outer.push(std::mem::take(&mut list)),
                ')' => list = outer.pop().ok_or_else(|| unexpected(")"))?.with(list),
                _ => {
                    length = word_length(rest);
                    list.0.push_back(Tree::Word(rest[..length].to_owned()));
                }
            }
            rest = &rest[length..];
        }
        if !outer.is_empty() {
            return damaged("a parenthesis is not closed");
        }
        Ok(list)
    }

    pub fn items(&self) -> impl Iterator<Item = &Tree> {
        self.0.iter()
    }

    pub fn lists(&self) -> impl Iterator<Item = &List> {
        self.items().filter_map(|item| match item {
            Tree::List(list) => Some(list),
            Tree::Word(_) => None,
        })
    }

    pub fn fields(&self, name: &str) -> impl Iterator<Item = &List> {
        self.lists().filter(|list| list.starts_with(name))
    }

    fn starts_with(&self, word: &str) -> bool {
        self.0.front().is_some_and(|head| head.is_word(word))
    }

    pub fn take_first(&mut self) -> Sound<Tree> {
        match self.0.pop_front() {
            Some(first) => Ok(first),
            None => damaged("a list is too short"),
        }
    }

    pub fn take_word(&mut self) -> Sound<String> {
        self.take_first()?.into_word()
    }

    pub fn take_number<Number: FromStr>(&mut self) -> Sound<Number> {
        self.take_first()?.into_number()
    }

    pub fn take_flag(&mut self, name: &str) -> bool {
        self.take_where(|item| item.is_word(name)).is_some()
    }

    /// The items of a field, after its name.
    pub fn take_field(&mut self, name: &str) -> Option<List> {
        let mut field = self
            .take_where(|item| item.is_field(name))?
            .into_list()
            .ok()?;
        field.0.pop_front();
        Some(field)
    }

    /// The inverse of [`List::with_value`].
    pub fn take_value(&mut self, name: &str) -> Sound<Option<Tree>> {
        self.take_field(name).map(List::into_only).transpose()
    }

    /// The inverse of [`List::with_values`].
    pub fn take_values(&mut self, name: &str) -> List {
        self.take_field(name).unwrap_or_default()
    }

    /// Reads each of the values in a field.
    pub fn take_each<Value>(
        &mut self,
        name: &str,
        read: impl FnMut(Tree) -> Sound<Value>,
    ) -> Sound<Vec<Value>> {
        self.take_values(name).into_iter().map(read).collect()
    }

    /// Reads each field of this name, in order. `read` must take all of its items.
    pub fn take_all<Value>(
        &mut self,
        name: &str,
        mut read: impl FnMut(&mut List) -> Sound<Value>,
    ) -> Sound<Vec<Value>> {
        let mut values = Vec::new();
        while let Some(mut field) = self.take_field(name) {
            values.push(read(&mut field)?);
            field.finish()?;
        }
        Ok(values)
    }

    fn take_where(&mut self, wanted: impl Fn(&Tree) -> bool) -> Option<Tree> {
        let position = self.0.iter().position(wanted)?;
        self.0.remove(position)
    }

    pub fn into_only(mut self) -> Sound<Tree> {
        let only = self.take_first()?;
        self.finish()?;
        Ok(only)
    }

    /// Refuses an item that nothing took: to pass over it could change what the rest means.
    pub fn finish(self) -> Sound<()> {
        match self.0.front() {
            None => Ok(()),
            Some(item) => Err(unexpected(&item.to_string())),
        }
    }
}

fn word_length(text: &str) -> usize {
    let end = match text.strip_prefix('"') {
        Some(inner) => inner.find('"').map(|quote| quote + 2),
        None => text.find([' ', '(', ')']),
    };
    end.unwrap_or(text.len())
}

impl IntoIterator for List {
    type Item = Tree;
    type IntoIter = std::collections::vec_deque::IntoIter<Tree>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// The items, without parentheses around them.
impl fmt::Display for List {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, item) in self.0.iter().enumerate() {
            if position > 0 {
                formatter.write_char(' ')?;
            }
            item.fmt(formatter)?;
        }
        Ok(())
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Word(word) => formatter.write_str(word),
            Tree::List(list) => write!(formatter, "({list})"),
        }
    }
}
