//! Writes the interface of a module as Fortran source.
//!
//! The text is the module less its executable statements and the local variables of its procedures,
//! so reading it back takes the same analysis and gives the same symbols, private ones included.

mod declaration;
mod expression;
mod needed;
mod specification;

use super::prelude::*;
use super::statements::{called_names, entries};
use super::units::heading;
use ast::{Prefix, UnitKind};

/// A longer constant may be far shorter as the expression that gives it.
const MOST_CHARACTERS_SPELT: u64 = 64;

const LINE_WIDTH: usize = 120;
const CONTINUATION: &str = "&\n&";

/// Collects lines of source.
struct Writer<'w> {
    /// Each character stands for one byte of the file.
    text: String,
    depth: usize,
    /// The source text of the values of the module's own named constants.
    values: &'w FxHashMap<Span, String>,
}

impl Analysis<'_> {
    /// The current scope must be the module's.
    pub(super) fn module_text(&self, module: &ast::Unit) -> Vec<u8> {
        let mut values = FxHashMap::default();
        for specification in &module.body.specifications {
            let ast::SpecificationKind::Declaration(declaration) = &specification.kind else {
                continue;
            };
            for entity in &declaration.entities {
                if let (Some(Symbol::Variable(id)), Some(ast::Initializer::Value(written))) =
                    (self.find(entity.name.name), &entity.initializer)
                    && let Role::Constant(value) = &self.program[id].role
                    && value.ty().kind().is_some()
                    && value.rank() == 0
                    && value.length() <= MOST_CHARACTERS_SPELT
                {
                    // A value that needs a function to spell it could meet a name that hides the function.
                    let text = crate::fold::source_text(self.program, value);
                    if !text
                        .as_bytes()
                        .windows(2)
                        .any(|pair| pair[0].is_ascii_alphabetic() && pair[1] == b'(')
                    {
                        values.insert(written.span, text);
                    }
                }
            }
        }
        let mut writer = Writer {
            text: String::new(),
            depth: 0,
            values: &values,
        };
        writer.unit(module);
        writer.text.chars().map(|letter| letter as u8).collect()
    }
}

fn list<T>(items: impl IntoIterator<Item = T>, spell: impl FnMut(T) -> String) -> String {
    items.into_iter().map(spell).collect::<Vec<_>>().join(", ")
}

impl Writer<'_> {
    /// Writes a statement, continuing it as often as its length needs.
    fn line(&mut self, statement: &str) {
        self.text.push_str(&"  ".repeat(self.depth.min(4)));
        let mut width = 0;
        for letter in statement.chars() {
            // The later bytes of a UTF-8 character stay with its first.
            if !('\u{80}'..='\u{bf}').contains(&letter) {
                self.text += if width > 0 && width % LINE_WIDTH == 0 {
                    CONTINUATION
                } else {
                    ""
                };
                width += 1;
            }
            self.text.push(letter);
        }
        self.text.push('\n');
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    fn unit(&mut self, unit: &ast::Unit) {
        let keyword = match unit.kind {
            UnitKind::Function(_) => "function",
            UnitKind::Subroutine(_) => "subroutine",
            _ => "module",
        };
        let name = unit.name.as_ref().map_or("", |name| name.name.as_str());
        self.line(&heading(unit).map_or(format!("module {name}"), |heading| {
            spell_heading(keyword, name, heading)
        }));
        self.indented(|this| {
            let needed = heading(unit).map(|_| needed::needed_names(unit));
            for statement in &unit.body.specifications {
                if needed.is_none() || !names_internal_procedure(statement, unit) {
                    this.specification(statement, needed.as_ref());
                }
            }
            entries(unit).for_each(|(name, heading)| {
                this.line(&spell_heading("entry", &name.name, heading))
            });
            this.dummy_references(unit);
        });
        if matches!(unit.kind, UnitKind::Module) && !unit.contains.is_empty() {
            self.line("contains");
            self.indented(|this| {
                unit.contains
                    .iter()
                    .for_each(|procedure| this.unit(procedure))
            });
        }
        self.line(&format!("end {keyword} {name}"));
    }

    /// One statement for each dummy that only a reference shows to be a procedure.
    fn dummy_references(&mut self, unit: &ast::Unit) {
        let mut undecided = needed::undecided_dummies(unit);
        called_names(unit, &mut |name, by_call| {
            if undecided.remove(&name) {
                self.line(&if by_call {
                    format!("call {name}")
                } else {
                    format!("print *, {name}()")
                });
            }
        });
    }
}

/// Internal procedures are left out, and so must be a generic that has one.
fn names_internal_procedure(statement: &ast::Specification, host: &ast::Unit) -> bool {
    let ast::SpecificationKind::Interface(interface) = &statement.kind else {
        return false;
    };
    let mut internal = host.contains.iter().filter_map(|inner| inner.name);
    internal.any(|inner| {
        interface
            .procedures
            .iter()
            .any(|specific| specific.name.name == inner.name)
    })
}

fn spell_heading(keyword: &str, name: &str, heading: &ast::Heading) -> String {
    let prefixes = heading.prefixes.iter().map(|(prefix, _)| match prefix {
        Prefix::Elemental => "elemental ",
        Prefix::Impure => "impure ",
        Prefix::Module => "module ",
        Prefix::NonRecursive => "non_recursive ",
        Prefix::Pure => "pure ",
        Prefix::Recursive => "recursive ",
    });
    let result_type = heading
        .result_type
        .as_ref()
        .map_or(String::new(), |ty| expression::type_spec(ty) + " ");
    let dummies = list(&heading.dummies, |dummy| {
        dummy.map_or("*".to_owned(), |dummy| dummy.name.to_string())
    });
    let result = heading
        .result
        .map_or(String::new(), |result| format!(" result({})", result.name));
    let binding = heading.binding.as_ref().map_or(String::new(), |binding| {
        format!(" {}", declaration::binding(binding))
    });
    format!(
        "{}{result_type}{keyword} {name}({dummies}){result}{binding}",
        prefixes.collect::<String>()
    )
}
