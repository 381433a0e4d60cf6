//! Actual arguments, and which dummy each one goes to.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::expressions::ARGUMENT_LIST;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::syntax::ast::Identifier;
use crate::typed::{Argument, Expression, Mechanism, Procedure, Program, Variable};

/// An actual argument, analysed but not yet matched with a dummy.
#[derive(Clone)]
pub struct ActualArgument {
    pub keyword: Option<Identifier>,
    pub argument: Argument,
    /// From `%VAL` or `%REF`.
    pub mechanism: Option<Mechanism>,
    pub span: Span,
}

impl ActualArgument {
    pub fn positional(value: Expression) -> Self {
        Self {
            keyword: None,
            mechanism: None,
            span: value.span,
            argument: Argument::Value(value),
        }
    }

    /// `None` for an alternate return.
    pub fn value(&self) -> Option<&Expression> {
        match &self.argument {
            Argument::Value(value) => Some(value),
            _ => None,
        }
    }

    pub fn into_value(self) -> Option<Expression> {
        match self.argument {
            Argument::Value(value) => Some(value),
            _ => None,
        }
    }

    pub fn is_error(&self) -> bool {
        self.value().is_some_and(Expression::is_error)
    }

    /// The position of its dummy, given its own position in the list.
    pub fn slot(&self, program: &Program, procedure: &Procedure, position: usize) -> Option<usize> {
        let Some(keyword) = self.keyword else {
            return (position < procedure.dummies.len()).then_some(position);
        };
        procedure
            .dummies
            .iter()
            .position(|dummy| dummy.is_some_and(|dummy| program[dummy].name == keyword.name))
    }

    /// Its dummy, unless that is `*` or there is none.
    pub fn dummy<'p>(
        &self,
        program: &'p Program,
        procedure: &Procedure,
        position: usize,
    ) -> Option<&'p Variable> {
        let slot = self.slot(program, procedure, position)?;
        Some(&program[procedure.dummies[slot]?])
    }
}

/// For each dummy, the position of its actual argument. `span` is the whole reference.
pub fn match_arguments(
    program: &Program,
    procedure: &Procedure,
    actuals: &[ActualArgument],
    span: Span,
) -> Result<Vec<Option<usize>>, Box<Diagnostic>> {
    let Procedure { name, dummies, .. } = procedure;
    let fail = |span, message: String, help: &str| {
        Err(Box::new(problem(&ARGUMENT_LIST, span, message, help)))
    };
    let mut positions = vec![None; dummies.len()];
    for (position, actual) in actuals.iter().enumerate() {
        let slot = match (actual.slot(program, procedure, position), actual.keyword) {
            (Some(slot), _) => slot,
            (None, None) => {
                let message = format!("too many arguments: `{name}` takes {}", dummies.len());
                return fail(actual.span, message, "remove this one");
            }
            (None, Some(keyword)) => {
                let message = format!("`{name}` has no dummy argument `{}`", keyword.name);
                return fail(keyword.span, message, "use the name of one of its dummies");
            }
        };
        if positions[slot].replace(position).is_some() {
            let message = "this argument is given twice".to_owned();
            return fail(actual.span, message, "remove one of the two");
        }
    }
    for (dummy, position) in dummies.iter().zip(&positions) {
        let dummy = dummy.map(|dummy| &program[dummy]);
        if position.is_none() && !dummy.is_some_and(|dummy| dummy.optional) {
            let dummy = dummy.map_or("*", |dummy| dummy.name.as_str());
            let message = format!("no argument is given for `{dummy}` of `{name}`");
            return fail(span, message, "add it, or make the dummy OPTIONAL");
        }
    }
    Ok(positions)
}
