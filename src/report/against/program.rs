//! The source of the program that the other compiler builds.
//!
//! It prints only whole numbers. Each constant starts with the number of its module. An intrinsic value then gives its
//! kind, its size, its length in bytes and those bytes. A derived one gives its size, and each component of each element.

use super::modules::{ModuleId, Modules, Subject, parenthesized};
use crate::fold::constant_lower_bound;
use crate::typed::{Component, Declared};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

/// Tells a compiler that does not work from one that rejects a constant.
pub const EMPTY_PROGRAM: &str = "      end\n";

/// Code stands in columns 7 to 72, and `&` in columns 73 and 6, so that it is both fixed and free form.
const LINE_WIDTH: usize = 66;

pub struct ProbeProgram {
    pub text: String,
    /// For each line, the module that it belongs to or prints.
    owners: Vec<Option<ModuleId>>,
    owner: Option<ModuleId>,
}

impl ProbeProgram {
    pub fn new(modules: &Modules, subjects: &[Subject], left_out: &FxHashSet<ModuleId>) -> Self {
        let mut program = Self {
            text: String::new(),
            owners: Vec::new(),
            owner: None,
        };
        for (number, module) in modules.list.iter().enumerate() {
            let id = ModuleId(number);
            if left_out.contains(&id) {
                continue;
            }
            program.owner = Some(id);
            program.add(&format!("module {}", id.name()));
            module
                .statements
                .iter()
                .for_each(|statement| program.add(statement));
            program.add("end module");
        }
        let mut printed = FxHashSet::default();
        let mut calls = Vec::new();
        for subject in subjects {
            if let Some(id) = subject.module
                && !left_out.contains(&id)
                && printed.insert(id)
            {
                program.add_printer(modules, id, &modules.program[subject.constant].declared);
                calls.push(format!("call fexprc_print_{}", id.0));
            }
        }
        program.owner = None;
        program.add("program constants");
        calls.iter().for_each(|call| program.add(call));
        program.add("end program");
        program
    }

    /// `line` counts from 1.
    pub fn module_at(&self, line: usize) -> Option<ModuleId> {
        *self.owners.get(line.checked_sub(1)?)?
    }

    /// Each line is full, because fixed form would pad a shorter one with blanks, even within a character literal.
    fn add(&mut self, statement: &str) {
        let characters: Vec<char> = statement.chars().collect();
        let mut lines = characters.chunks(LINE_WIDTH).peekable();
        let mut margin = "      ";
        while let Some(line) = lines.next() {
            self.text += margin;
            self.text.extend(line);
            self.text += if lines.peek().is_some() { "&\n" } else { "\n" };
            self.owners.push(self.owner);
            margin = "     &";
        }
    }

    fn add_printer(&mut self, modules: &Modules, id: ModuleId, declared: &Declared) {
        let mut printer = Printer {
            modules,
            statements: Vec::new(),
            loops: 0,
        };
        printer.write(&id.0.to_string());
        printer.print("v", declared);
        self.owner = Some(id);
        self.add(&format!("subroutine fexprc_print_{}", id.0));
        self.add(&format!(
            "use {}, only: v => {}",
            id.name(),
            modules.list[id.0].name
        ));
        self.add("integer(selected_int_kind(2)), parameter :: byte(1) = 0");
        for number in 0..printer.loops {
            self.add(&format!("integer :: i{number}"));
        }
        printer
            .statements
            .iter()
            .for_each(|statement| self.add(statement));
        self.add("end subroutine");
    }
}

/// The statements that print one constant.
struct Printer<'a> {
    modules: &'a Modules<'a>,
    statements: Vec<String>,
    /// Each has a variable of its own.
    loops: usize,
}

impl Printer<'_> {
    fn write(&mut self, numbers: &str) {
        self.statements
            .push(format!("write (*, '(6i12)') {numbers}"));
    }

    fn print(&mut self, designator: &str, declared: &Declared) {
        let size = match declared.rank() {
            0 => "1".to_owned(),
            _ => format!("size({designator})"),
        };
        let Type::Derived(id) = declared.ty else {
            let bytes = format!("transfer({designator}, byte)");
            return self.write(&format!(
                "kind({designator}), {size}, size({bytes}), {bytes}"
            ));
        };
        self.write(&size);
        let indices: Vec<_> = (0..declared.rank())
            .map(|it| format!("i{}", self.loops + it))
            .collect();
        self.loops += indices.len();
        for (dimension, index) in indices.iter().enumerate().rev() {
            // gfortran 12 gets LBOUND of a named constant's component wrong.
            let lower = constant_lower_bound(declared, dimension).unwrap_or(1);
            let extent = format!("size({designator}, {})", dimension + 1);
            self.statements.push(format!(
                "do {index} = {lower}, {} + {extent}",
                lower.saturating_sub(1)
            ));
        }
        self.print_components(&format!("{designator}{}", parenthesized(&indices)), id);
        self.statements
            .extend(indices.iter().map(|_| "end do".to_owned()));
    }

    fn print_components(&mut self, element: &str, id: DerivedId) {
        for component in &self.modules.program[id].components {
            if is_compared(self.modules, component) {
                self.print(
                    &format!("{element}%{}", component.name),
                    &component.declared,
                );
            }
        }
    }
}

/// An address means nothing in another program.
pub(super) fn is_compared(modules: &Modules, component: &Component) -> bool {
    !component.declared.is_indirect() && !modules.is_opaque(component.declared.ty)
}
