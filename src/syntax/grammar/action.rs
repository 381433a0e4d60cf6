//! The executable statements that stand alone, other than input and output.

use super::combinators::Combinators;
use super::expression::Expressions;
use super::input::Production;
use super::rules::Rules;
use super::terminals::{
    ahead, end_of_statement, holds_type, label, name, specifier, symbol, unlisted_symbol, word,
};
use crate::source::Standard;
use crate::syntax::ast::{Argument, Expression, ExpressionKind, StatementKind};
use crate::syntax::findings::Findings;
use crate::syntax::token::Symbol::{Arrow, Comma, Equals};
use chumsky::Parser;
use chumsky::primitive::{choice, group};

type Statement = Production<StatementKind>;

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    rules.add("call", call_statement(parts));
    rules.add("continue", continue_statement());
    rules.add("exit", exit_statement());
    rules.add("cycle", cycle_statement());
    rules.add("go to", go_to_statement(parts));
    rules.add("assign", assign_statement());
    rules.add("return", return_statement(parts));
    rules.add("stop", stop_statement(parts, Termination::Normal));
    let error_stop = stop_statement(parts, Termination::Error);
    rules.add_later("error stop", "ERROR STOP", error_stop);
    rules.add_whole("pause", pause_statement(parts));
    rules.add("allocate", allocate_statement(parts));
    rules.add("deallocate", deallocate_statement(parts));
    rules.add("nullify", nullify_statement(parts));
}

#[derive(Clone, Copy)]
enum Assignment {
    Value,
    Pointer,
}

/// R1032 assignment-stmt = variable = expr
///
/// R1033 pointer-assignment-stmt = designator => expr
pub(super) fn assignment_statement(parts: &Expressions) -> Statement {
    let equals = symbol(Equals).to(Assignment::Value);
    let arrow = unlisted_symbol(Arrow).to(Assignment::Pointer);
    group((parts.designator(), equals.or(arrow), parts.expression()))
        .map(|(left, assignment, right)| match assignment {
            Assignment::Value => StatementKind::Assign {
                target: left,
                value: right,
            },
            Assignment::Pointer => StatementKind::PointerAssign {
                pointer: left,
                target: right,
            },
        })
        .boxed()
}

/// R1521 call-stmt = CALL procedure-designator [( [actual-arg-spec-list] )]
fn call_statement(parts: &Expressions) -> Statement {
    // The designator has read the arguments too.
    let statement = parts.designator().map(|called| match called.kind {
        ExpressionKind::Apply(procedure, arguments) => StatementKind::Call {
            procedure: *procedure,
            arguments,
        },
        _ => StatementKind::Call {
            procedure: called,
            arguments: Vec::new(),
        },
    });
    statement.boxed()
}

/// R1159 continue-stmt = CONTINUE
fn continue_statement() -> Statement {
    end_of_statement().map(|()| StatementKind::Continue).boxed()
}

/// R1156 exit-stmt = EXIT [construct-name]
fn exit_statement() -> Statement {
    name().or_not().map(StatementKind::Exit).boxed()
}

/// R1133 cycle-stmt = CYCLE [do-construct-name]
fn cycle_statement() -> Statement {
    name().or_not().map(StatementKind::Cycle).boxed()
}

/// R1157 goto-stmt = GO TO label
///
/// R1158 computed-goto-stmt = GO TO ( label-list ) [,] expr
///
/// assigned-goto-stmt = GO TO name [[,] ( label-list )]
fn go_to_statement(parts: &Expressions) -> Statement {
    let labels = label().list().parenthesized();
    let comma = symbol(Comma).or_not();
    let plain = label().map(StatementKind::GoTo);
    let computed = labels
        .clone()
        .then_ignore(comma.clone())
        .then(parts.expression())
        .map(|(labels, selector)| StatementKind::ComputedGoTo { labels, selector });
    let assigned = name().then(comma.ignore_then(labels).or_not());
    let assigned = assigned.node(|(variable, labels), span, findings| {
        findings.deleted(span, Standard::F95, "the assigned GO TO", "use SELECT CASE");
        let labels = labels.unwrap_or_default();
        StatementKind::AssignedGoTo { variable, labels }
    });
    choice((plain, computed, assigned)).boxed()
}

/// assign-stmt = ASSIGN label TO name
fn assign_statement() -> Statement {
    label()
        .then_ignore(word("to"))
        .then(name())
        .node(|(label, variable), span, findings| {
            let help = "use an integer with SELECT CASE, or a character format";
            findings.deleted(span, Standard::F95, "ASSIGN", help);
            StatementKind::AssignLabel { label, variable }
        })
}

/// R1542 return-stmt = RETURN [expr]
fn return_statement(parts: &Expressions) -> Statement {
    let alternate = parts.expression().or_not();
    alternate.map(StatementKind::Return).boxed()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Termination {
    Normal,
    Error,
}

/// R1160 stop-stmt = STOP [stop-code] [, QUIET = expr]
///
/// R1161 error-stop-stmt is the same after ERROR STOP.
fn stop_statement(parts: &Expressions, termination: Termination) -> Statement {
    let quiet = symbol(Comma)
        .then(specifier("quiet"))
        .ignore_then(parts.expression())
        .later("QUIET=");
    let code = parts.expression().or_not();
    code.then(quiet.or_not())
        .node(move |(code, quiet), _, findings| {
            if let Some(code) = &code
                && !is_fortran_95_stop_code(code)
            {
                findings.later(code.span, "an expression as a stop code");
            }
            let error = termination == Termination::Error;
            StatementKind::Stop { error, code, quiet }
        })
}

/// Up to five digits, or what may be a CHARACTER constant.
fn is_fortran_95_stop_code(code: &Expression) -> bool {
    match &code.kind {
        ExpressionKind::Integer(digits, None) => digits.len() <= 5,
        ExpressionKind::Character(..) | ExpressionKind::Name(_) => true,
        _ => false,
    }
}

/// pause-stmt = PAUSE [stop-code]
fn pause_statement(parts: &Expressions) -> Statement {
    word("pause")
        .ignore_then(parts.expression().or_not())
        .node(|code, span, findings| {
            let help = "wait for a line with `read *`";
            findings.deleted(span, Standard::F95, "PAUSE", help);
            StatementKind::Pause(code)
        })
}

/// R927 allocate-stmt = ALLOCATE ( [type-spec ::] allocation-list [, alloc-opt-list] )
fn allocate_statement(parts: &Expressions) -> Statement {
    let arguments = parts.argument().list();
    let typed = parts
        .type_prefix()
        .later("a type in ALLOCATE")
        .map(|type_spec| Some(Box::new(type_spec)))
        .then(arguments.clone())
        .parenthesized();
    let untyped = arguments.map(|arguments| (None, arguments)).parenthesized();
    ahead(holds_type)
        .ignore_then(typed)
        .or(untyped)
        .node(|(type_spec, arguments), _, findings| {
            report_later_specifiers(&arguments, &["source", "mold", "errmsg"], findings);
            StatementKind::Allocate {
                type_spec,
                arguments,
            }
        })
}

/// R941 deallocate-stmt = DEALLOCATE ( allocate-object-list [, dealloc-opt-list] )
fn deallocate_statement(parts: &Expressions) -> Statement {
    let arguments = parts.argument().list().parenthesized();
    arguments.node(|arguments, _, findings| {
        report_later_specifiers(&arguments, &["errmsg"], findings);
        StatementKind::Deallocate(arguments)
    })
}

/// R939 nullify-stmt = NULLIFY ( pointer-object-list )
fn nullify_statement(parts: &Expressions) -> Statement {
    let pointers = parts.designator().list().parenthesized();
    pointers.map(StatementKind::Nullify).boxed()
}

/// Reports the arguments whose keywords are among `later`, which came after Fortran 95.
pub(super) fn report_later_specifiers(
    arguments: &[Argument],
    later: &[&str],
    findings: &mut Findings,
) {
    for keyword in arguments.iter().filter_map(|argument| argument.keyword) {
        if later.contains(&keyword.name.as_str()) {
            let what = format!("{}= in this statement", keyword.name.to_uppercase());
            findings.later(keyword.span, &what);
        }
    }
}
