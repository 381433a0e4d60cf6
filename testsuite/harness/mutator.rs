//! Changes a program by whole tokens and lines, so that it stays nearly valid and reaches the later stages.
//! The fuzz targets under `tools/fuzz` use this file too.

use super::random::Random;
use std::ops::Range;
use std::sync::LazyLock;

const DICTIONARY: &str = include_str!("../fixtures/fortran.dict");

/// The name of each intrinsic procedure, and how many arguments it needs and takes.
static INTRINSICS: LazyLock<Vec<(String, usize, usize)>> = LazyLock::new(|| {
    let row = |line: &str| {
        let (name, arguments) = line
            .strip_prefix("| `")?
            .split_once('`')?
            .0
            .split_once('(')?;
        let count = |text: &str| text.matches(',').count() + 1;
        Some((
            name.to_lowercase(),
            count(arguments.split('[').next()?),
            count(arguments),
        ))
    };
    fexprc::intrinsics_manual()
        .lines()
        .filter_map(row)
        .collect()
});

/// Its seed alone decides what it does.
pub struct Mutator(Random);

impl Mutator {
    pub fn new(seed: u64) -> Self {
        Self(Random(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound)
    }

    fn pick<Item: Clone + Default>(&mut self, items: &[Item]) -> Item {
        items
            .get(self.below(items.len()))
            .cloned()
            .unwrap_or_default()
    }

    fn word(&mut self, heading: &str) -> String {
        let entries = DICTIONARY
            .lines()
            .skip_while(|line| line.strip_prefix("## ") != Some(heading))
            .skip(1);
        let words: Vec<_> = entries
            .map_while(|line| line.strip_prefix('"')?.strip_suffix('"'))
            .collect();
        self.pick(&words).to_owned()
    }

    /// Makes one change to `text`, perhaps with lines of `donor`.
    pub fn mutate(&mut self, text: &str, donor: &str) -> String {
        let tokens = tokens(text);
        let having = |test: &dyn Fn(&str) -> bool| -> Vec<_> {
            tokens
                .iter()
                .filter(|token| test(&text[(*token).clone()]))
                .cloned()
                .collect()
        };
        let operands = operands(text, &tokens);
        let operand = self.pick(&operands);
        let old = &text[operand.clone()];
        let other = |this: &mut Self| match this.below(4) {
            0 => this.word("operands"),
            _ => text[this.pick(&operands)].to_owned(),
        };
        let line = self.pick(&lines(text));
        let (place, new) = match self.below(20) {
            0..=2 => (operand, other(self)),
            3 | 4 => (operand, self.word("operands")),
            5 => (operand.end..operand.end, self.word("selectors")),
            6 => (
                operand,
                format!("({old} {} {})", self.word("operators"), other(self)),
            ),
            7 => (
                operand,
                self.pick(&["(x)", "[x]", "[x, x]", "(-x)", "[(x, i = 1, 2)]"])
                    .replace('x', old),
            ),
            8..=10 => {
                let (name, least, most) = self.pick(&INTRINSICS);
                let mut arguments: Vec<_> = (0..least + self.below(most - least + 1))
                    .map(|_| other(self))
                    .collect();
                arguments[0] = old.to_owned();
                let call = format!("{name}({})", arguments.join(", "));
                let printed = (line.end..line.end, format!("print *, {call}\n"));
                self.pick(&[(operand, call), printed])
            }
            11 => (
                self.pick(&having(&|it| "+-**//=<>".contains(it))),
                self.word("operators"),
            ),
            12 => {
                let types = ["integer", "real", "complex", "logical", "character", "type"];
                let is_type = |place: &&Range<usize>| {
                    types.contains(&text[(*place).clone()].split('(').next().unwrap_or(""))
                };
                let all = primaries(text, &tokens);
                (
                    self.pick(&all.iter().filter(is_type).cloned().collect::<Vec<_>>()),
                    self.word("types"),
                )
            }
            13 => (
                self.pick(&having(&|it| it == "::")),
                format!(", {} ::", self.word("attributes")),
            ),
            14 | 15 => {
                let statement = self.word("statements");
                let fill = |token: Range<usize>| match &statement[token] {
                    "x" => other(self),
                    token => token.to_owned(),
                };
                (
                    line.end..line.end,
                    self::tokens(&statement)
                        .into_iter()
                        .map(fill)
                        .collect::<String>()
                        + "\n",
                )
            }
            16 => (line, String::new()),
            17 => (
                line.end..line.end,
                donor[self.pick(&lines(donor))].to_owned(),
            ),
            18 => (self.pick(&tokens), String::new()),
            _ => (0..0, self.word("options") + "\n"),
        };
        [&text[..place.start], &new, &text[place.end..]].concat()
    }
}

fn lines(text: &str) -> Vec<Range<usize>> {
    let ends = text.match_indices('\n').map(|(index, _)| index + 1);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
        .collect()
}

/// Words, numbers, quoted text, comments and single characters, which together cover the text.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start + first.len_utf8()..];
        let until = |ends: &dyn Fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let more = match first {
            '!' => until(&|it| it == '\n'),
            '\'' | '"' => rest.find([first, '\n']).map_or(0, |index| index + 1),
            ':' | '*' | '/' if rest.starts_with(first) => 1,
            '0'..='9' | '.' => until(&|it| !it.is_alphanumeric() && !"_.".contains(it)),
            _ if first.is_alphabetic() => until(&|it| !it.is_alphanumeric() && it != '_'),
            _ => 0,
        };
        let end = start + first.len_utf8() + more;
        tokens.push(std::mem::replace(&mut start, end)..end);
    }
    tokens
}

/// Each name and literal, alone and with each bracket that follows it, and each array constructor.
fn primaries(text: &str, tokens: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut open = Vec::new();
    for token in tokens {
        match &text[token.clone()] {
            "(" | "[" => open.push(
                found
                    .last()
                    .filter(|it| it.end == token.start)
                    .unwrap_or(token)
                    .start,
            ),
            ")" | "]" => found.extend(open.pop().map(|start| start..token.end)),
            "\n" => open.clear(),
            word if word.starts_with(|it: char| it.is_alphanumeric() || "'\"".contains(it)) => {
                found.push(token.clone())
            }
            _ => {}
        }
    }
    found
}

/// The primaries that are likely data rather than keywords.
fn operands(text: &str, tokens: &[Range<usize>]) -> Vec<Range<usize>> {
    let is_operand = |place: &Range<usize>| {
        text[..place.start]
            .trim_end_matches(' ')
            .ends_with(|it| "=(,[+-*/<>:.".contains(it))
            || text[place.end..].starts_with(" =")
    };
    primaries(text, tokens)
        .into_iter()
        .filter(is_operand)
        .collect()
}
