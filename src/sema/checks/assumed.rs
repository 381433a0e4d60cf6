//! What may be declared with `(..)` or TYPE(*), and the few places where such a name may stand.
//!
//! The rules are of the form "nowhere but here". So they are checked on the finished tree, rather
//! than in each of the many places that take an expression.

use crate::diagnostic::codes::objects::ASSUMED_RANK_OR_TYPE;
use crate::intrinsic::{Class, Intrinsic};
use crate::sema::context::Context;
use crate::sema::state::tables::Checked;
use crate::source::Span;
use crate::typed::{
    Bounds, Call, Declared, DerivedType, Expression, ExpressionKind, Intent, Node, ProcedureKind,
    Role, Statement, StatementKind, Variable,
};
use crate::value::Type;

/// The inquiries that need nothing of an object's type.
const TYPELESS_INQUIRIES: &[Intrinsic] = &[
    Intrinsic::CLoc,
    Intrinsic::IsContiguous,
    Intrinsic::Lbound,
    Intrinsic::Loc,
    Intrinsic::Present,
    Intrinsic::Rank,
    Intrinsic::Shape,
    Intrinsic::Size,
    Intrinsic::Ubound,
];

/// Checks what the program has gained since the last call.
pub fn check_assumed_rank_and_type(context: Context, checked: &mut Checked) {
    let program = context.program;
    let check = Check { context };
    for derived_type in program.derived_types.iter().skip(checked.derived_types) {
        check.derived_type(derived_type);
    }
    checked.derived_types = program.derived_types.len();
    let variables = program
        .variables
        .get(checked.variables..)
        .unwrap_or_default();
    checked.variables = program.variables.len();
    checked.has_assumed |= variables.iter().any(|it| is_assumed(&it.declared));
    if !checked.has_assumed {
        return;
    }
    for variable in variables {
        check.declaration(variable);
        let declared = &variable.declared;
        declared.for_each_specification(&mut |value| check.expression(value));
    }
    for (index, procedure) in program.procedures.iter().enumerate() {
        // A separate module procedure gets its body in a later file.
        if procedure.body.is_some() && !checked.bodies.insert(index) {
            continue;
        }
        if let ProcedureKind::StatementFunction(value) = &procedure.kind {
            check.expression(value);
        }
        for statement in procedure.body.iter().flat_map(|body| &body.statements) {
            check.statement(statement);
        }
    }
}

fn is_assumed(declared: &Declared) -> bool {
    declared.is_assumed_rank() || declared.ty == Type::Assumed
}

struct Check<'c> {
    context: Context<'c>,
}

impl<'c> Check<'c> {
    fn refuse(&self, span: Span, message: String, help: &'static str) {
        let reporter = self.context.reporter;
        reporter.error(&ASSUMED_RANK_OR_TYPE, span, message, help);
    }

    fn derived_type(&self, derived_type: &DerivedType) {
        for component in &derived_type.components {
            if is_assumed(&component.declared) {
                let message = "a component cannot be of assumed rank or type".to_owned();
                self.refuse(component.span, message, "give it a rank and a type");
            }
        }
    }

    fn declaration(&self, variable: &Variable) {
        let declared = &variable.declared;
        if !is_assumed(declared) || variable.role == Role::Associate {
            return;
        }
        let is_typeless = declared.ty == Type::Assumed;
        let is_out = variable.intent == Some(Intent::Out);
        let has_explicit_shape =
            matches!(declared.bounds, Bounds::Explicit(_)) && !declared.is_assumed_size();

        let (fault, help) = if variable.role != Role::Dummy {
            ("must be a dummy argument", "give it a rank and a type")
        } else if variable.by_value {
            ("cannot have VALUE", "remove VALUE")
        } else if is_typeless && declared.is_indirect() {
            ("cannot be a pointer or allocatable", "use CLASS(*)")
        } else if is_typeless && is_out {
            ("cannot be INTENT(OUT)", "make it INTENT(INOUT)")
        } else if is_typeless && has_explicit_shape {
            ("cannot have an explicit shape", "write `(*)` or `(:)`")
        } else {
            return;
        };
        let message = format!("{} {fault}", introduce(variable));
        self.refuse(variable.span, message, help);
    }

    fn statement(&self, statement: &Statement) {
        let own_call = match &statement.kind {
            StatementKind::Call(call) | StatementKind::DefinedAssign(call) => Some(call),
            _ => None,
        };
        if let Some(call) = own_call {
            return self.call(call);
        }
        let selects_rank = matches!(statement.kind, StatementKind::SelectRank { .. });
        statement.for_each_part(&mut |part| match part {
            Node::Statement(inner) => self.statement(inner),
            Node::Expression(selector) if selects_rank && selector.ty != Type::Assumed => {}
            Node::Expression(value) => self.expression(value),
            Node::Variable(id) => {
                let named = Expression::variable(self.context.program, id, statement.span);
                self.expression(&named);
            }
            Node::Call(_) => {}
        });
    }

    fn expression(&self, expression: &Expression) {
        match &expression.kind {
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                for (slot, argument) in arguments.iter().enumerate() {
                    let Some(argument) = argument else { continue };
                    let is_asked_about = slot == 0 || *intrinsic == Intrinsic::Associated;
                    if !is_asked_about || !self.may_ask(*intrinsic, argument) {
                        self.expression(argument);
                    }
                }
            }
            _ => {
                if let Some(variable) = self.assumed_variable(expression) {
                    self.refuse_use(variable, expression.span);
                }
                expression.for_each_operand(&mut |operand| self.expression(operand));
            }
        }
    }

    fn refuse_use(&self, variable: &Variable, span: Span) {
        let message = format!("{} cannot be used here", introduce(variable));
        let help = if variable.declared.ty == Type::Assumed {
            "pass it whole to a TYPE(*) dummy, or ask for its shape or its C_LOC"
        } else {
            "use it inside SELECT RANK, pass it to an assumed-rank dummy, or inquire about it"
        };
        self.refuse(span, message, help);
    }

    fn may_ask(&self, intrinsic: Intrinsic, object: &Expression) -> bool {
        let Some(variable) = self.whole_assumed_variable(object) else {
            return false;
        };
        let declared = &variable.declared;
        match intrinsic {
            Intrinsic::Sizeof | Intrinsic::CSizeof => declared.stays_in_descriptor(),

            _ if declared.ty == Type::Assumed => TYPELESS_INQUIRIES.contains(&intrinsic),
            _ => intrinsic.class() == Class::Inquiry,
        }
    }

    fn call(&self, call: &Call) {
        let program = self.context.program;
        if let Some(pointer) = call.callee.pointer() {
            self.expression(pointer);
        }
        for argument in call.values() {
            argument.for_each_condition(&mut |condition| self.expression(condition));
        }
        for (actual, dummy) in call.possible_pairs(program) {
            let passes = self.whole_assumed_variable(actual).zip(dummy);
            if !passes.is_some_and(|(own, dummy)| may_pass(&own.declared, &dummy.declared)) {
                self.expression(actual);
            }
            if let Some(dummy) = dummy {
                self.intent_out(actual, dummy);
            }
        }
    }

    /// An INTENT(OUT) dummy of assumed rank resets every element, so it must know how many there are.
    fn intent_out(&self, actual: &Expression, dummy: &Variable) {
        let program = self.context.program;
        if dummy.intent != Some(Intent::Out) || !dummy.declared.is_assumed_rank() {
            return;
        }
        let Some(declared) = actual.whole(program) else {
            return;
        };
        let may_lack_size =
            declared.is_assumed_size() || declared.is_assumed_rank() && !declared.is_indirect();
        let needs_reset = declared.ty.is_polymorphic()
            || program.owns_memory(declared.ty)
            || program.has_default_initialization(declared.ty)
            || program.may_finalize(declared.ty);
        if may_lack_size && needs_reset {
            let message = format!(
                "INTENT(OUT) resets each element of `{}`, but this argument may be of assumed size",
                dummy.name
            );
            self.refuse(
                actual.span,
                message,
                "pass an array whose size is known, or make the dummy INTENT(INOUT)",
            );
        }
    }

    /// The variable that a designator starts with, if it is of assumed rank or type.
    fn assumed_variable(&self, expression: &Expression) -> Option<&'c Variable> {
        let variable = &self.context.program[expression.as_designator()?.variable];
        is_assumed(&variable.declared).then_some(variable)
    }

    fn whole_assumed_variable(&self, expression: &Expression) -> Option<&'c Variable> {
        let is_whole = expression.as_designator()?.parts.is_empty();
        self.assumed_variable(expression).filter(|_| is_whole)
    }
}

fn may_pass(actual: &Declared, dummy: &Declared) -> bool {
    let keeps_rank = !actual.is_assumed_rank() || dummy.is_assumed_rank();
    // Without a descriptor of its own, nothing says how large its elements are.
    let keeps_type = actual.ty != Type::Assumed
        || dummy.ty == Type::Assumed
            && (actual.stays_in_descriptor() || !dummy.stays_in_descriptor());
    keeps_rank && keeps_type
}

fn introduce(variable: &Variable) -> String {
    let what = match variable.declared.ty {
        Type::Assumed => "type",
        _ => "rank",
    };
    format!("`{}` is of assumed {what}, so it", variable.name)
}
