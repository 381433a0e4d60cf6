//! The constructs around a statement, and which of them an EXIT or a CYCLE belongs to.

use crate::diagnostic::codes::declarations::DECLARED_TWICE;
use crate::diagnostic::codes::statements::MISPLACED;
use crate::sema::checks::names::check_name_is_free;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::scope::ScopeId;
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, ConstructKind, Identifier};
use crate::typed::{ConstructId, StatementKind};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Exit,
    Cycle,
}

/// A construct that has begun and not ended.
struct Open {
    id: ConstructId,
    name: Option<Name>,
    is_loop: bool,
    is_concurrent: bool,
}

#[derive(Default)]
pub struct Nesting {
    /// Innermost last.
    open: Vec<Open>,
    count: u32,
    /// The name of each construct so far, in the scope that holds the construct.
    names: FxHashMap<(ScopeId, Name), Span>,
}

impl Nesting {
    pub fn begin(&mut self, view: Viewpoint, construct: &ast::Construct) -> ConstructId {
        if let Some(Identifier { name, span }) = construct.name
            && let Some(earlier) = self.names.insert((view.scope, name), span)
        {
            let message = format!("another construct is already named `{name}`");
            let diagnostic = problem(&DECLARED_TWICE, span, message, "rename one of the two");
            view.reporter.report_declared(diagnostic, name, earlier);
        }
        let id = ConstructId(self.count);
        self.count += 1;
        let control = match &construct.kind {
            ConstructKind::Do { control, .. } => Some(control),
            _ => None,
        };
        self.open.push(Open {
            id,
            name: construct.name.map(|name| name.name),
            is_loop: control.is_some(),
            is_concurrent: matches!(control, Some(ast::Loop::Concurrent(_))),
        });
        id
    }

    /// Gives an id to each IF construct that a CALL with a conditional argument has become.
    pub fn number_unwritten(&mut self, mut call: StatementKind) -> StatementKind {
        let mut pending = vec![&mut call];
        while let Some(next) = pending.pop() {
            if let StatementKind::If {
                id,
                branches,
                otherwise,
            } = next
            {
                *id = ConstructId(self.count);
                self.count += 1;
                let blocks = branches
                    .iter_mut()
                    .map(|(_, block)| block)
                    .chain([otherwise]);
                pending.extend(blocks.flatten().map(|statement| &mut statement.kind));
            }
        }
        call
    }

    pub fn end(&mut self) {
        self.open.pop();
    }

    /// The construct that an EXIT or a CYCLE belongs to (F2018 C1134, C1135, C1166, C1167).
    pub fn destination(
        &self,
        reporter: &Reporter,
        jump: Jump,
        name: Option<Identifier>,
        span: Span,
    ) -> Option<ConstructId> {
        let keyword = match jump {
            Jump::Exit => "EXIT",
            Jump::Cycle => "CYCLE",
        };
        let refuse = |fault: &str, help| {
            reporter.refuse(&MISPLACED, span, format!("this {keyword} {fault}"), help)
        };
        let is_meant = |open: &Open| name.map_or(open.is_loop, |name| open.name == Some(name.name));
        let position = match (self.open.iter().rposition(is_meant), name) {
            (Some(position), _) => position,
            (None, None) => return refuse("is not inside a DO loop", "put it in a loop"),
            (None, Some(name)) => {
                let fault = format!("is not inside a construct named `{}`", name.name);
                return refuse(&fault, "name an enclosing construct");
            }
        };
        let construct = &self.open[position];
        if jump == Jump::Cycle && !construct.is_loop {
            return refuse("names a construct that is not a loop", "use EXIT");
        }
        // CYCLE stays within its own loop.
        let left = &self.open[position + usize::from(jump == Jump::Cycle)..];
        if left.iter().any(|open| open.is_concurrent) {
            return refuse("cannot leave DO CONCURRENT", "use an ordinary DO loop");
        }
        if !construct.is_loop {
            reporter.after_fortran_95(span, "EXIT from a construct other than DO");
        }
        Some(construct.id)
    }

    /// Comes after the statements, which may declare names implicitly.
    pub fn check_names(self, view: Viewpoint) {
        let mut names: Vec<_> = self.names.into_iter().collect();
        names.sort_by_key(|&(_, span)| span);
        for ((scope, name), span) in names {
            check_name_is_free(view, Identifier { name, span }, scope, "a construct");
        }
    }
}
