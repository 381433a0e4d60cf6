//! The grammar of single statements, as chumsky parsers over tokens.
//!
//! Each function is named for a production and has its rule above it. `[x]` is optional, `[x]...`
//! repeats, and `x-list` is `x [, x]...`. A number such as R1001 is the rule's in Fortran 2018. Where
//! the rule here is looser than that one, semantic analysis enforces the rest.
//!
//! To add a statement, write its function and list it with its keyword in that file's `add_rules`.
//! The lexer learns the keyword from there. If `unsupported` lists it, remove it there.

mod action;
mod adjacent;
mod attribute;
mod binding;
mod combinators;
mod conditional;
mod construct;
mod constructor;
mod data;
mod declaration;
mod depth;
mod derived_type;
mod designator;
mod expression;
mod input;
mod input_output;
mod interface;
mod literal;
mod object;
mod precedence;
mod rules;
mod select;
mod shortcuts;
mod specification;
mod state;
mod terminals;
mod types;
mod unit;
mod unsupported;

use super::ast::Expression;
use super::flat::Flat;
use super::lexer::Keywords;
use crate::diagnostic::Diagnostic;
use chumsky::Parser;
use chumsky::recursive::recursive;
use expression::Expressions;
use input::Positions;
pub(super) use input::Production;
use rules::Rules;
pub(super) use state::{Expected, Failure, State};
use terminals::whole_statement;

pub(super) struct Grammar {
    pub keywords: Keywords,
    pub statement: Production<Flat>,
    pub among_bindings: Production<Flat>,
    pub expression: Production<Expression>,
}

impl Grammar {
    pub fn new() -> Self {
        let parts = Expressions::new();
        let declaration_type = types::declaration_type(&parts.intrinsic_type());
        let assignment = action::assignment_statement(&parts);
        let heading = unit::subprogram_heading(&parts, &declaration_type);
        let mut keywords = Vec::new();
        // A one-line IF holds another statement.
        let statement = recursive(|statement| {
            let mut rules = Rules::default();
            unit::add_rules(&mut rules, &parts, &heading);
            declaration::add_rules(&mut rules, &parts, &declaration_type, &heading);
            attribute::add_rules(&mut rules, &parts);
            derived_type::add_rules(&mut rules, &parts);
            binding::add_rules(&mut rules);
            interface::add_rules(&mut rules);
            data::add_rules(&mut rules, &parts);
            specification::add_rules(&mut rules, &parts, &declaration_type);
            construct::add_rules(&mut rules, &parts, &statement.boxed(), &assignment);
            select::add_rules(&mut rules, &parts);
            action::add_rules(&mut rules, &parts);
            input_output::add_rules(&mut rules, &parts);
            unsupported::add_rules(&mut rules);
            keywords.extend(rules.keywords());
            rules.into_statement(assignment.map(Flat::Action).boxed())
        })
        .boxed();
        Grammar {
            keywords: Keywords::new(keywords.into_iter()),
            among_bindings: whole_statement(binding::among_bindings(&statement)),
            statement: whole_statement(statement),
            expression: whole_statement(parts.expression()),
        }
    }
}

/// Why a statement has no tree.
pub(super) enum Rejection {
    OverLimit(Box<Diagnostic>),
    Syntax(Failure),
}

/// Parses all the tokens in `state`. A rejected statement leaves no findings.
pub(super) fn parse<Output>(
    production: &Production<Output>,
    state: &mut State,
) -> Result<Output, Rejection> {
    if let Some(output) = attempt(production, state)? {
        return Ok(output);
    }
    // Noting what each terminal expects would slow every correct statement, so only now is it done.
    state.failure = Some(Failure::default());
    let second_attempt = attempt(production, state);
    let failure = state.failure.take().unwrap_or_default();
    second_attempt.and(Err(Rejection::Syntax(failure)))
}

fn attempt<Output>(
    production: &Production<Output>,
    state: &mut State,
) -> Result<Option<Output>, Rejection> {
    let earlier_findings = state.findings.diagnostics.len();
    let end = state.tokens.len();
    state.failed_operand = None;
    state.is_arithmetic = shortcuts::is_arithmetic(&state.tokens);
    let output = production
        .parse_with_state(Positions { end }, state)
        .into_output();
    let over_limit = state.depth.finish();
    if output.is_none() || over_limit.is_some() {
        state.findings.diagnostics.truncate(earlier_findings);
    }
    match over_limit {
        Some(error) => Err(Rejection::OverLimit(Box::new(error))),
        None => Ok(output),
    }
}
