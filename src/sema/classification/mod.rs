//! The class of an expression, by the standard's rules alone and with the reason for it.
//!
//! Nothing here folds. Each predicate looks through folded nodes at what was written.

mod functions;
mod initialization;
mod property;
mod specification;

use super::record::{Class, Classification, Reason};
use super::reporter::problem;
use super::viewpoint::Viewpoint;
use crate::diagnostic::codes::classification::{NOT_CONSTANT, NOT_SPECIFICATION};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Name, Span};
use crate::typed::{Call, Expression, ExpressionKind, Item, Program, Role, VariableId};

pub type Verdict = Result<(), Box<Reason>>;

/// Applies the rules as they hold in the current scope.
pub struct Rules<'r> {
    view: Viewpoint<'r>,
    program: &'r Program,
    /// Whether the narrower rules of Fortran 95 are being applied.
    fortran_95: bool,
    /// Whether a pure function may stand in a constant expression.
    allows_functions: bool,
    /// Within an argument of such a function, which need not be a value that a named constant could have.
    is_in_argument: bool,
    /// The variables of the implied-do loops around the part being looked at.
    indices: Vec<VariableId>,
}

/// One of the predicates, for the rules that the classes share.
pub type Predicate<'r> = fn(&mut Rules<'r>, &Expression) -> Verdict;

/// The verdict that an expression is not in a class.
pub fn because(
    span: Span,
    message: String,
    rule: &'static str,
    declaration: Option<Span>,
) -> Verdict {
    Err(Box::new(Reason {
        span,
        message,
        rule,
        declaration,
        allowed_later: false,
        allowed_by_option: false,
    }))
}

/// The diagnostic for an expression that is not in the class that `demand` states.
pub fn rejection(code: &'static Code, demand: &str, reason: &Reason) -> Diagnostic {
    let help = if reason.allowed_later {
        "Fortran 2018 allows it: use `--std=f2018`"
    } else if reason.allowed_by_option {
        "compile with `--fold-functions`, which runs pure functions at compile time"
    } else if code.id == NOT_SPECIFICATION.id {
        "use a dummy argument or a constant, or make the object ALLOCATABLE"
    } else {
        "use only literals and named constants here, or compute the value in an executable statement"
    };
    let mut message = format!("{demand}, but {}", reason.message);
    if reason.allowed_by_option {
        message += "; `--fold-functions` would allow it";
    }
    let diagnostic = problem(code, reason.span, message, help)
        .label(reason.span, reason.message.clone())
        .note(reason.rule);
    match reason.declaration {
        Some(span) if span != Span::NOWHERE && span != reason.span => {
            diagnostic.label(span, "declared here")
        }
        _ => diagnostic,
    }
}

pub fn not_constant(subject: &str, reason: &Reason) -> Diagnostic {
    let demand = format!("{subject} must be a constant expression");
    rejection(&NOT_CONSTANT, &demand, reason)
}

impl<'r> Rules<'r> {
    pub fn new(view: Viewpoint<'r>) -> Self {
        Self {
            view,
            program: view.program,
            fortran_95: view.options.is_fortran_95(),
            allows_functions: view.options.limits.fold_functions,
            is_in_argument: false,
            indices: Vec::new(),
        }
    }

    pub fn classify(&mut self, expression: &Expression) -> Classification {
        // A function is run only where a constant is demanded. In `x = f(3)` it is called at run time.
        self.allows_functions &= expression.value().is_some() || self.is_at_prompt();
        let not_initialization = self.initialization(expression).err().map(|reason| *reason);
        let not_specification = self.specification(expression).err().map(|reason| *reason);
        let class = match (&not_initialization, &not_specification) {
            (None, _) => Class::Initialization,
            (_, None) => Class::Specification,
            _ => Class::RunTime,
        };
        Classification {
            class,
            not_initialization,
            not_specification,
        }
    }

    /// Counts these variables as constants, as a DATA statement does those of its implied-do loops.
    pub fn with_indices(mut self, indices: &[VariableId]) -> Self {
        self.indices.extend(indices);
        self
    }

    /// Applies a predicate by the rules of Fortran 2018 and then, if they are in force, of Fortran 95.
    fn by_standard(&mut self, expression: &Expression, predicate: Predicate<'r>) -> Verdict {
        self.by_fortran_2018(expression, predicate)?;
        if !self.fortran_95 {
            return Ok(());
        }
        predicate(self, expression).map_err(|reason| {
            Box::new(Reason {
                allowed_later: true,
                ..*reason
            })
        })
    }

    fn by_fortran_2018(&mut self, expression: &Expression, predicate: Predicate<'r>) -> Verdict {
        let fortran_95 = std::mem::replace(&mut self.fortran_95, false);
        let verdict = predicate(self, expression);
        self.fortran_95 = fortran_95;
        verdict
    }

    /// Applies a predicate to each operand, subscript or argument, and gives the first failure.
    fn operands(&mut self, expression: &Expression, predicate: Predicate<'r>) -> Verdict {
        match &expression.kind {
            ExpressionKind::ArrayConstructor { items, length } => {
                length
                    .iter()
                    .try_for_each(|length| predicate(self, length))?;
                return self.items(items, predicate);
            }
            // The commonest cases need no visitor.
            ExpressionKind::Constant(_) => return Ok(()),
            ExpressionKind::Binary(_, left, right) => {
                return predicate(self, left).and_then(|()| predicate(self, right));
            }
            _ => {}
        }
        let mut verdict = Ok(());
        expression.for_each_operand(&mut |operand| {
            if verdict.is_ok() {
                verdict = predicate(self, operand);
            }
        });
        verdict
    }

    fn items(&mut self, items: &[Item], predicate: Predicate<'r>) -> Verdict {
        items.iter().try_for_each(|item| match item {
            Item::Value(value) => predicate(self, value),
            Item::ImpliedDo(control, items) => {
                [&control.start, &control.end]
                    .into_iter()
                    .chain(&control.step)
                    .try_for_each(|limit| predicate(self, limit))?;
                self.indices.push(control.variable);
                let verdict = self.items(items, predicate);
                self.indices.pop();
                verdict
            }
        })
    }

    fn is_constant_name(&self, id: VariableId) -> bool {
        matches!(self.program[id].role, Role::Constant(_)) || self.indices.contains(&id)
    }

    fn callee_name(&self, call: &Call) -> Name {
        let through = call
            .callee
            .pointer()
            .and_then(Expression::as_designator)
            .filter(|through| through.parts.is_empty());
        through.map_or(self.program[call.procedure()].name, |through| {
            self.program[through.variable].name
        })
    }
}
