//! What the name at a place stands for, how that is declared, and where.

use super::facts::Inspector;
use crate::intrinsic::{Class, Meaning, meaning};
use crate::sema::{Home, Mention, Named};
use crate::source::{Name, Span};
use crate::syntax::ast::{GenericName, Identifier};
use crate::typed::{Owner, ProcedureId, ProcedureKind, Role, Variable, VariableId};
use crate::value::DerivedId;

/// What is told of a name.
pub struct Description {
    /// Lines of Fortran.
    pub declaration: Vec<String>,
    /// As in "a named constant of module `kinds`".
    pub sort: String,
}

impl Inspector<'_> {
    /// The name or the defined operator that holds the byte at an offset.
    pub fn mention_at(self, offset: u32) -> Option<Mention> {
        let is_here = |mention: &Mention| {
            let Span { start, end } = mention.written.span;
            (start..end).contains(&offset) && self.is_written(mention)
        };
        let mut noted = self.analyzer.mentions().all.iter();
        let found = noted.rfind(|mention| is_here(mention)).cloned();
        found
            .or_else(|| self.declarations().find(is_here))
            .or_else(|| self.repeated_on_end(offset))
    }

    /// The name after END TYPE, END INTERFACE or the END of a construct. The parser has checked it and dropped it, so it
    /// stands for what it did when it was last written.
    fn repeated_on_end(self, offset: u32) -> Option<Mention> {
        let file = self.report.sources.file(Span::at(offset))?;
        let (line, line_start) = file.line(file.line_index(offset));
        let code = line.split('!').next()?.trim_end();
        let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        let before = code.trim_end_matches(is_in_name);
        let span = Span {
            start: line_start + before.len() as u32,
            end: line_start + code.len() as u32,
        };
        let is_label = |letter: char| letter.is_ascii_digit();
        let keywords = before.replace([' ', '\t'], "").to_ascii_lowercase();
        let keyword = keywords.trim_start_matches(is_label).strip_prefix("end")?;
        let is_meant = |mention: &&Mention| {
            let is_of_sort = match mention.named {
                Named::Derived(_) => keyword == "type",
                Named::Generic(..) => keyword == "interface",
                Named::Construct(_) => !keyword.is_empty() && keyword.chars().all(is_in_name),
                _ => false,
            };
            let name = mention.written.name.to_string();
            is_of_sort
                && mention.written.span.start < span.start
                && name.eq_ignore_ascii_case(&code[before.len()..])
        };
        let earlier = self.analyzer.mentions().all.iter().filter(is_meant);
        let mut mention = earlier.max_by_key(|it| it.written.span)?.clone();
        mention.written.span = span;
        (span.start..span.end).contains(&offset).then_some(mention)
    }

    /// Analysis also makes up names, such as the keyword of a passed object, and puts them at the place of something else.
    fn is_written(self, mention: &Mention) -> bool {
        let GenericName::Name(name) = mention.written.name else {
            return true;
        };
        // In fixed form, a name may have blanks in it.
        let text = self.report.source(mention.written.span);
        text.replace([' ', '\t'], "").eq_ignore_ascii_case(&name)
    }

    /// Each procedure and variable at its own place. That is all there is for ENTRY, ASSOCIATE and statement functions.
    fn declarations(self) -> impl Iterator<Item = Mention> {
        let mention = |name, span, named| Mention {
            written: Identifier { name, span }.into(),
            named,
        };
        let program = self.report.program;
        let procedures = program.procedures.iter().zip(0..);
        let variables = program.variables.iter().zip(0..);
        procedures
            .map(move |(it, id)| mention(it.name, it.span, Named::Procedure(ProcedureId(id))))
            .chain(
                variables.map(move |(it, id)| {
                    mention(it.name, it.span, Named::Variable(VariableId(id)))
                }),
            )
    }

    pub fn describe(self, mention: &Mention) -> Description {
        let report = self.report;
        let program = report.program;
        let name = mention.written.name;
        let (declaration, sort) = match mention.named {
            Named::Variable(id) => {
                let variable = &program[id];
                let declaration = vec![report.variable_declaration(variable)];
                (declaration, self.sort_of_variable(variable))
            }
            Named::Procedure(id) => {
                let id = self.defined_here(id).unwrap_or(id);
                (report.interface_lines(id), self.sort_of_procedure(id))
            }
            Named::Derived(id) => {
                let sort = format!("a derived type of {}", self.owner(program[id].owner));
                (report.type_lines(id), sort)
            }
            Named::Intrinsic(own) => return describe_intrinsic(own),
            Named::Namelist(ref objects) => {
                let names: Vec<_> = objects.iter().map(|&id| &*program[id].name).collect();
                let statement = format!("NAMELIST /{name}/ {}", names.join(", "));
                (vec![statement], "a namelist group".to_owned())
            }
            Named::Generic(own, ref specifics) => {
                let mut lines = vec![format!("INTERFACE {own}")];
                lines.extend(self.headings(specifics.iter().copied()));
                (lines, "a generic interface".to_owned())
            }
            Named::Component(id, position) => {
                let declaration = report.component_declaration(&program[id].components[position]);
                let sort = format!("a component of `{}`", program[id].name);
                (vec![declaration], sort)
            }
            Named::Binding(id, slot) => {
                let binding = &program[id].extension.bindings[slot];
                let article = if binding.is_deferred {
                    "the deferred"
                } else {
                    "the"
                };
                let sort = format!(
                    "{article} binding `{}` of `{}`",
                    binding.name, program[id].name
                );
                (report.interface_lines(binding.procedure), sort)
            }
            Named::GenericBinding(id, own) => {
                let bindings = &program[id].extension.bindings;
                let slots = program[id].generic_slots(own);
                let mut lines = vec![format!("GENERIC :: {own}")];
                lines.extend(self.headings(slots.map(|slot| bindings[slot].procedure)));
                (
                    lines,
                    format!("a generic binding of `{}`", program[id].name),
                )
            }
            Named::Module(_) => (vec![format!("MODULE {name}")], "a module".to_owned()),
            Named::Construct(_) => (vec![format!("{name}:")], "a construct's name".to_owned()),
            Named::CommonBlock => (
                vec![format!("COMMON /{name}/")],
                "a COMMON block".to_owned(),
            ),
        };
        Description { declaration, sort }
    }

    fn headings(
        self,
        specifics: impl Iterator<Item = ProcedureId>,
    ) -> impl Iterator<Item = String> {
        specifics.map(move |id| format!("  {}", self.report.heading(id)))
    }

    fn sort_of_variable(self, variable: &Variable) -> String {
        let sort = match variable.role {
            Role::Local if variable.shared.is_some() => "a variable in COMMON or EQUIVALENCE,",
            Role::Local if variable.keeps_value() => "a saved variable",
            Role::Local => "a variable",
            Role::Dummy => "a dummy argument",
            Role::Result => "the result",
            Role::Constant(_) => "a named constant",
            Role::Index => return "an index of one statement or construct".to_owned(),
            Role::Associate => return "an associate name".to_owned(),
        };
        format!("{sort} of {}", self.owner(variable.owner))
    }

    fn sort_of_procedure(self, id: ProcedureId) -> String {
        let program = self.report.program;
        match program[id].kind {
            ProcedureKind::MainProgram => "the main program".to_owned(),
            ProcedureKind::BlockData => "a block data unit".to_owned(),
            ProcedureKind::Module(module) => format!("a procedure of module `{module}`"),
            ProcedureKind::Internal { host } => {
                format!("an internal procedure of `{}`", program[host].name)
            }
            ProcedureKind::Entry { within } => format!("an entry of `{}`", program[within].name),
            ProcedureKind::StatementFunction(_) => "a statement function".to_owned(),
            ProcedureKind::IntrinsicWrapper | ProcedureKind::Library(_) => {
                "an intrinsic procedure".to_owned()
            }
            ProcedureKind::External if program[id].body.is_some() => {
                "an external procedure".to_owned()
            }
            ProcedureKind::External if program[id].explicit_interface => "an interface".to_owned(),
            ProcedureKind::External => {
                "an external procedure with an implicit interface".to_owned()
            }
        }
    }

    fn owner(self, owner: Owner) -> String {
        match owner {
            Owner::Module(name) => format!("module `{name}`"),
            Owner::Procedure(id) => format!("`{}`", self.report.program[id].name),
        }
    }

    /// The definition, if this file has it, of a procedure that is called through an implicit interface.
    fn defined_here(self, called: ProcedureId) -> Option<ProcedureId> {
        let program = self.report.program;
        let name = self.implicit_external(called)?;
        let mut ids = (0..program.procedures.len() as u32).map(ProcedureId);
        ids.find(|&id| {
            let holder = &program[program.holder(id)];
            program[id].name == name
                && matches!(holder.kind, ProcedureKind::External)
                && holder.body.is_some()
        })
    }

    fn implicit_external(self, id: ProcedureId) -> Option<Name> {
        let procedure = &self.report.program[id];
        let is_external = matches!(procedure.kind, ProcedureKind::External);
        (is_external && !procedure.explicit_interface).then_some(procedure.name)
    }

    /// The name of an external procedure, if analysis has seen nothing but calls of it.
    pub fn undefined_external(self, named: &Named) -> Option<Name> {
        match *named {
            Named::Procedure(id) if self.defined_here(id).is_none() => self.implicit_external(id),
            _ => None,
        }
    }

    /// Where it is defined. A generic may be in several places, and what is intrinsic or from a module file in none.
    pub fn definitions(self, mention: &Mention) -> Vec<Span> {
        let program = self.report.program;
        let mut places = match mention.named {
            Named::Variable(id) => vec![program[id].span],
            Named::Procedure(id) if matches!(program[id].kind, ProcedureKind::Library(_)) => {
                Vec::new()
            }
            Named::Procedure(id) => vec![program[self.defined_here(id).unwrap_or(id)].span],
            Named::Derived(id) => vec![program[id].span],
            Named::Component(id, position) => vec![program[id].components[position].span],
            Named::Binding(id, slot) => match &program[id].extension.bindings[slot] {
                binding if binding.is_deferred => {
                    self.binding_statements(id, GenericName::Name(binding.name))
                }
                binding => vec![program[binding.procedure].span],
            },
            Named::GenericBinding(id, name) => self.binding_statements(id, name),
            Named::Generic(name, ref specifics) => self.interface_blocks(name, specifics),
            Named::Module(span) | Named::Construct(span) => vec![span],
            Named::Namelist(_) | Named::CommonBlock => self.first_like(mention),
            Named::Intrinsic(_) => Vec::new(),
        };
        places.retain(|&span| span != Span::NOWHERE);
        places
    }

    fn introductions(self, name: GenericName, is_home: impl Fn(Home) -> bool) -> Vec<Span> {
        let all = self.analyzer.mentions().introductions.iter();
        let own = all.filter(|it| it.written.name == name && is_home(it.home));
        own.map(|it| it.written.span).collect()
    }

    /// Those in the youngest type that has any.
    fn binding_statements(self, id: DerivedId, name: GenericName) -> Vec<Span> {
        let lineage = self.report.program.lineage(id);
        let mut found = lineage.map(|own| self.introductions(name, |home| home == Home::Type(own)));
        found.find(|places| !places.is_empty()).unwrap_or_default()
    }

    /// The specifics stand in for the block of a generic that a module on the way has renamed.
    fn interface_blocks(self, name: GenericName, specifics: &[ProcedureId]) -> Vec<Span> {
        let is_home = |home| matches!(home, Home::InterfaceOf(id) if specifics.contains(&id));
        let blocks = self.introductions(name, is_home);
        if !blocks.is_empty() {
            return blocks;
        }
        let program = self.report.program;
        specifics.iter().map(|&id| program[id].span).collect()
    }

    /// The first place where a namelist group or a COMMON block is named, as neither has a place of its own.
    fn first_like(self, mention: &Mention) -> Vec<Span> {
        let is_same = |other: &&Mention| {
            let is_alike = match (&other.named, &mention.named) {
                (Named::Namelist(one), Named::Namelist(other)) => one == other,
                (Named::CommonBlock, Named::CommonBlock) => true,
                _ => false,
            };
            is_alike && other.written.name == mention.written.name
        };
        let all = self.analyzer.mentions().all.iter();
        Vec::from_iter(all.filter(is_same).map(|it| it.written.span).min())
    }
}

fn describe_intrinsic(name: Name) -> Description {
    let (intrinsic, synopsis) = match meaning(&name) {
        Some(Meaning::Generic(it)) => (Some(it), it.row().synopsis(&name, true)),
        Some(Meaning::Specific(it)) => (Some(it.generic), it.generic.row().synopsis(&name, false)),
        _ => (None, name.to_uppercase()),
    };
    let sort = match intrinsic.map(|intrinsic| intrinsic.class()) {
        Some(Class::Elemental) => "an elemental intrinsic function",
        Some(Class::Inquiry) => "an intrinsic inquiry function",
        Some(Class::Transformational) => "a transformational intrinsic function",
        Some(Class::Subroutine | Class::ElementalSubroutine) => "an intrinsic subroutine",
        None => "an intrinsic procedure",
    };
    Description {
        declaration: vec![synopsis],
        sort: sort.to_owned(),
    }
}
