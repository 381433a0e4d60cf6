//! Cuts a valid source into its program units, by the statements that open and close scopes.

use std::ops::Range;

#[derive(Default)]
pub struct Unit {
    /// Counted from 0.
    pub lines: Range<usize>,
    /// The names of the module files that it writes, and of those that it reads.
    pub defines: Vec<String>,
    pub uses: Vec<String>,
}

impl Unit {
    fn note_heading(&mut self, statement: &str) {
        if let Some(name) = statement.strip_prefix("module").filter(|it| is_name(it)) {
            self.defines.push(format!("{name}.mod"));
            self.defines.push(format!("{name}.smod"));
        } else if let Some(rest) = statement.strip_prefix("submodule(")
            && let Some((parent, name)) = rest.split_once(')')
        {
            let ancestor = parent.split(':').next().unwrap_or(parent);
            self.uses.push(format!("{}.smod", parent.replace(':', "@")));
            self.defines.push(format!("{ancestor}@{name}.smod"));
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Free,
    Fixed,
}

enum Part {
    Body,
    /// After CONTAINS.
    Subprograms,
    InterfaceBlock,
    /// It may have a CONTAINS of its own.
    TypeDefinition,
}

/// Units that share a line stay together.
pub fn units(source: &str, form: Form) -> Vec<Unit> {
    let mut units = Vec::new();
    let mut unit = Unit::default();
    let mut open = Vec::new();
    for (last_line, text) in joined_lines(source, form) {
        for statement in text.split(';').filter(|it| !it.is_empty()) {
            let statement = statement.trim_start_matches(|it: char| it.is_ascii_digit());
            if open.is_empty() {
                unit.note_heading(statement);
            }
            let used = used_module(statement);
            unit.uses.extend(used.map(|name| format!("{name}.mod")));
            follow(statement, &mut open);
        }
        if open.is_empty() {
            let next = last_line + 1;
            unit.lines.end = next;
            units.push(std::mem::take(&mut unit));
            unit.lines = next..next;
        }
    }
    units
}

/// Keeps track of the scopes that are open. Where a heading must stand, it takes any statement for one.
fn follow(statement: &str, open: &mut Vec<Part>) {
    let starts_with = |word| statement.starts_with(word);
    if open.is_empty() {
        open.push(Part::Body);
    }
    match open.last() {
        Some(Part::TypeDefinition) if starts_with("endtype") => drop(open.pop()),
        Some(Part::TypeDefinition) => {}
        Some(Part::InterfaceBlock) if starts_with("endinterface") => drop(open.pop()),
        Some(Part::InterfaceBlock)
            if starts_with("moduleprocedure") || starts_with("procedure") => {}
        _ if is_end(statement) => drop(open.pop()),
        Some(Part::InterfaceBlock | Part::Subprograms) => open.push(Part::Body),
        _ if statement == "contains" => {
            open.pop();
            open.push(Part::Subprograms);
        }
        _ if is_type_definition(statement) => open.push(Part::TypeDefinition),
        _ if is_interface(statement) => open.push(Part::InterfaceBlock),
        _ => {}
    }
}

fn is_name(text: &str) -> bool {
    text.chars().all(is_in_name)
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_' || letter == '$'
}

fn is_end(statement: &str) -> bool {
    let sorts = [
        "module",
        "submodule",
        "program",
        "subroutine",
        "function",
        "procedure",
        "blockdata",
    ];
    statement.strip_prefix("end").is_some_and(|rest| {
        rest.is_empty() || is_name(rest) && sorts.iter().any(|sort| rest.starts_with(sort))
    })
}

fn is_type_definition(statement: &str) -> bool {
    let rest = statement.strip_prefix("type");
    rest.is_some_and(|rest| rest.starts_with([',', ':']) || is_name(rest))
}

fn is_interface(statement: &str) -> bool {
    let statement = statement.strip_prefix("abstract").unwrap_or(statement);
    statement
        .strip_prefix("interface")
        .is_some_and(|rest| is_name(rest) || rest.ends_with(')') && !rest.starts_with('('))
}

/// An assignment to `user` gives `r`, which does no harm unless there is such a module.
fn used_module(statement: &str) -> Option<String> {
    let rest = statement.strip_prefix("use")?;
    let rest = rest.split_once("::").map_or(rest, |(_, after)| after);
    rest.split(|it| !is_in_name(it)).next().map(str::to_owned)
}

/// Each line with its continuations, in lower case and without blanks, comments and texts, and the index of its last.
fn joined_lines(source: &str, form: Form) -> Vec<(usize, String)> {
    let mut joined: Vec<(usize, String)> = Vec::new();
    let mut is_continued = false;
    let mut quote = None;
    for (index, mut line) in source.lines().enumerate() {
        let is_card_comment = form == Form::Fixed && line.starts_with(['c', 'C', '*']);
        if is_card_comment || line.trim().is_empty() || line.trim().starts_with(['!', '#']) {
            continue;
        }
        if form == Form::Fixed {
            is_continued = line.starts_with("     ") && !line[5..].starts_with([' ', '0']);
            line = &line[if is_continued { 6 } else { 0 }..line.floor_char_boundary(72)];
        }
        let mut text = match is_continued {
            true => joined.pop().unwrap_or_default().1,
            false => String::new(),
        };
        quote = quote.filter(|_| is_continued);
        is_continued = false;
        for letter in line.chars().filter(|letter| !letter.is_whitespace()) {
            match (quote, letter) {
                (None, '!') => break,
                (None, '\'' | '"') => quote = Some(letter),
                (Some(open), _) if open == letter => quote = None,
                (None, _) if letter != '&' => text.push(letter.to_ascii_lowercase()),
                _ => {}
            }
            is_continued = letter == '&';
        }
        joined.push((index, text));
    }
    joined
}
