//! The outline of a module file: headings, each with indented lines under it.
//!
//! ```text
//! module circle           the module's own entities
//! from units              copies of another module's entities; any number of these sections
//! public                  what each public name stands for
//! bodies circle           in format 3: bodies of pure procedures and what only they need, by their module
//! ```

use super::catalog::{Catalog, Entry, EntryId};
use super::tree::unexpected;
use super::{Sound, damaged, require};
use crate::source::Name;
use rustc_hash::FxHashMap;

const OWN: &str = "module ";
const COPIES: &str = "from ";
const PUBLIC: &str = "public";
const BODIES: &str = "bodies ";
const INDENT: &str = "  ";

/// An indented line, without its indentation.
#[derive(Clone, Copy)]
pub struct Line<'text> {
    pub text: &'text str,
    /// Bytes from the start of the file.
    pub offset: usize,
    pub number: usize,
}

impl<'text> Line<'text> {
    /// The first two words of an entity's line, as `variable` and `area.radius`.
    pub fn sort_and_label(self) -> (&'text str, &'text str) {
        sort_and_label(self.text)
    }
}

fn sort_and_label(line: &str) -> (&str, &str) {
    let (sort, rest) = line.split_once(' ').unwrap_or((line, ""));
    let label = rest.split_once(' ').map_or(rest, |(label, _)| label);
    (sort, label)
}

#[derive(Default)]
pub struct Sections<'text> {
    /// Each with its home.
    pub entities: Vec<(Name, Line<'text>)>,
    pub exports: Vec<Line<'text>>,
    pub bodies: Vec<(Name, Line<'text>)>,
}

/// Whether a line of a module file opens a section. One that starts with `!` belongs to the header.
pub fn is_heading(line: &str) -> bool {
    !line.starts_with([' ', '!'])
}

/// The other modules whose entities a file holds.
pub fn copied_modules(text: &str) -> Vec<Name> {
    let own = text.lines().find_map(|line| line.strip_prefix(OWN));
    let names = text
        .lines()
        .filter_map(|line| line.strip_prefix(COPIES).or(line.strip_prefix(BODIES)));
    let others = names.filter(|&word| Some(word) != own);
    others.filter_map(|word| home_name(word).ok()).collect()
}

/// The heading of a module's own bodies, given that of its own entities.
pub fn bodies_heading(own_heading: &str) -> String {
    own_heading.replacen(OWN, BODIES, 1)
}

/// The text of a file up to its first section of bodies.
pub fn without_bodies(text: &[u8]) -> &[u8] {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    let before = lines.take_while(|line| !line.starts_with(BODIES.as_bytes()));
    &text[..before.map(<[u8]>::len).sum()]
}

/// A Fortran name. It may become part of a path or of a linker symbol.
pub fn name(word: &str) -> Sound<Name> {
    let is_letter = |letter: u8| matches!(letter, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'$');
    if word.is_empty() || !word.bytes().all(is_letter) {
        return Err(unexpected(word));
    }
    Ok(Name::from(word))
}

/// The name of a module, or of a [`Parent`](super::Parent) of submodules.
pub fn home_name(word: &str) -> Sound<Name> {
    name(&word.replace(['.', '*'], "_"))?;
    Ok(Name::from(word))
}

pub fn own_lines(own_section: &str) -> FxHashMap<String, String> {
    let lines = own_section.lines().filter_map(|it| it.strip_prefix(INDENT));
    lines
        .map(|line| (sort_and_label(line).1.to_owned(), line.to_owned()))
        .collect()
}

pub fn split(module: Name, text: &str) -> Sound<Sections<'_>> {
    let mut sections = Sections::default();
    let mut home = None;
    let mut is_public = false;
    let mut is_for_bodies = false;
    let mut next_offset = 0;
    for (whole, number) in text.split_terminator('\n').zip(1..) {
        let offset = next_offset + INDENT.len();
        next_offset += whole.len() + 1;
        match (home, whole.strip_prefix(INDENT)) {
            (None, _) if whole.starts_with('!') => {}
            (None, _) if whole.strip_prefix(OWN) == Some(module.as_str()) => home = Some(module),
            (None, _) => return damaged("it holds another module"),
            (Some(home), Some(text)) => {
                let line = Line {
                    text,
                    offset,
                    number,
                };
                if is_for_bodies {
                    sections.bodies.push((home, line));
                } else if is_public {
                    sections.exports.push(line);
                } else {
                    sections.entities.push((home, line));
                }
            }
            (Some(_), None) if whole == PUBLIC && !is_for_bodies => is_public = true,
            (Some(_), None) if is_public && let Some(other) = whole.strip_prefix(BODIES) => {
                is_for_bodies = true;
                home = Some(home_name(other)?);
            }
            (Some(_), None) => {
                let other = whole.strip_prefix(COPIES).filter(|_| !is_public);
                home = Some(home_name(other.ok_or_else(|| unexpected(whole))?)?);
            }
        }
    }
    require(is_public, "it has no public section")?;
    Ok(sections)
}

pub fn text(catalog: &Catalog, module: Name) -> String {
    let Some(interface) = catalog.interface(module) else {
        return String::new();
    };
    let mut text = format!("{OWN}{module}\n");
    let mut home = module;
    for entry in sorted(catalog, module, &interface.entries) {
        if entry.home != home {
            home = entry.home;
            text.extend([COPIES, home.as_str(), "\n"]);
        }
        text.extend([INDENT, &entry.line, "\n"]);
    }
    text.extend([PUBLIC, "\n"]);
    for line in &interface.exports {
        text.extend([INDENT, line, "\n"]);
    }
    text
}

pub fn bodies_text(catalog: &Catalog, module: Name) -> String {
    let mut text = String::new();
    let mut home = None;
    let bodies = catalog.interface(module).map_or(&[][..], |it| &it.bodies);
    for entry in sorted(catalog, module, bodies) {
        if home.replace(entry.home) != Some(entry.home) {
            text.extend([BODIES, entry.home.as_str(), "\n"]);
        }
        text.extend([INDENT, &entry.line, "\n"]);
    }
    text
}

/// So the order of the declarations in a source makes no difference.
fn sorted<'c>(catalog: &'c Catalog, module: Name, entries: &[EntryId]) -> Vec<&'c Entry> {
    let mut entries: Vec<_> = entries.iter().map(|&id| &catalog[id]).collect();
    entries.sort_by_key(|entry| (entry.home != module, entry.home, &entry.label));
    entries
}
