//! Writes the interface of a module as Fortran source.
//!
//! The text is the module less its executable statements and the local variables of its procedures,
//! so reading it back takes the same analysis and gives the same symbols, private ones included.

mod expression;
mod specification;

use super::prelude::*;
use super::statements::{called_names, entries};
use super::units::heading;
use ast::{Prefix, UnitKind};

/// A constant with more elements than this is shorter as the expression that gives it.
const MOST_ELEMENTS_SPELT: u64 = 64;

const LINE_WIDTH: usize = 120;

/// Collects lines of source.
struct Writer<'w> {
    text: String,
    depth: usize,
    /// The source text of the values of the module's own named constants.
    values: &'w FxHashMap<Span, String>,
}

impl Analysis<'_> {
    /// The current scope must be the module's.
    pub(super) fn module_text(&self, module: &ast::Unit) -> String {
        let mut values = FxHashMap::default();
        for specification in &module.body.specifications {
            let ast::SpecificationKind::Declaration(declaration) = &specification.kind else { continue };
            for entity in &declaration.entities {
                if let (Some(Symbol::Variable(id)), Some(ast::Initializer::Value(written))) =
                    (self.find(entity.name.name), &entity.initializer)
                    && let Role::Constant(value) = &self.program[id].role
                    && value.ty().kind().is_some()
                    && value.size() * value.length().max(1) <= MOST_ELEMENTS_SPELT
                {
                    // A value that needs a function to spell it could meet a name that hides the function.
                    let text = crate::fold::source_text(self.program, value);
                    if !text.as_bytes().windows(2).any(|pair| pair[0].is_ascii_alphabetic() && pair[1] == b'(') {
                        values.insert(written.span, text);
                    }
                }
            }
        }
        let mut writer = Writer { text: String::new(), depth: 0, values: &values };
        writer.unit(module);
        writer.text
    }
}

fn list<T>(items: impl IntoIterator<Item = T>, spell: impl FnMut(T) -> String) -> String {
    items.into_iter().map(spell).collect::<Vec<_>>().join(", ")
}

impl Writer<'_> {
    /// Writes a statement, continuing it as often as its length needs.
    fn line(&mut self, statement: &str) {
        self.text.push_str(&"  ".repeat(self.depth.min(4)));
        let letters: Vec<char> = statement.chars().collect();
        let pieces: Vec<String> = letters.chunks(LINE_WIDTH).map(String::from_iter).collect();
        self.text.push_str(&pieces.join("&\n&"));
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
        let name = unit.name.map_or("", |name| name.name.as_str());
        self.line(&heading(unit).map_or(format!("module {name}"), |heading| spell_heading(keyword, name, heading)));
        self.indented(|this| {
            let needed = heading(unit).map(|_| specification::needed_names(unit));
            // Internal procedures are left out, and so is a generic that has one.
let is_internal = |name: &Identifier| unit.contains.iter().any(|inner| inner.name.is_some_and(|own| own.name == name.name));
for statement in &unit.body.specifications {
if needed.is_none() || !matches!(&statement.kind, ast::SpecificationKind::Interface(block) if block.procedures.iter().map(|own| &own.name).any(is_internal)) {
this.specification(statement, needed.as_ref());
}
}
            entries(unit).for_each(|(name, heading)| this.line(&spell_heading("entry", &name.name, heading)));
            this.dummy_references(unit);
        });
        if matches!(unit.kind, UnitKind::Module) && !unit.contains.is_empty() {
            self.line("contains");
            self.indented(|this| unit.contains.iter().for_each(|procedure| this.unit(procedure)));
        }
        self.line(&format!("end {keyword} {name}"));
    }

    /// One statement for each dummy that only a reference shows to be a procedure.
    fn dummy_references(&mut self, unit: &ast::Unit) {
        let mut undecided = specification::undecided_dummies(unit);
        called_names(unit, &mut |name, by_call| {
            if undecided.remove(&name) {
                self.line(&if by_call { format!("call {name}") } else { format!("print *, {name}()") });
            }
        });
    }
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
    let result_type = heading.result_type.as_ref().map_or(String::new(), |ty| expression::type_spec(ty) + " ");
    let dummies = list(&heading.dummies, |dummy| dummy.map_or("*".to_owned(), |dummy| dummy.name.to_string()));
    let result = heading.result.map_or(String::new(), |result| format!(" result({})", result.name));
    let binding =
        heading.binding.as_ref().map_or(String::new(), |binding| format!(" {}", specification::binding(binding)));
    format!("{}{result_type}{keyword} {name}({dummies}){result}{binding}", prefixes.collect::<String>())
}
