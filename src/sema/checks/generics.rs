//! Whether a procedure may be a specific of a generic, and whether a reference could tell two specifics apart.

use super::characteristics::Comparer;
use super::conversion::is_assignable;
use super::operators::{binary_operation, ranks_conform, unary_operation};
use super::transfers::unfit_transfer;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::declarations::{AMBIGUOUS_GENERIC, UNFIT_SPECIFIC};
use crate::sema::context::Context;
use crate::sema::queries::{dummies_of, is_same_external, result_of};
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier, Operator, SpecificationKind};
use crate::typed::{Declared, Intent, Length, Procedure, ProcedureId, ProcedureKind, Variable};
use crate::value::Type;

/// Checks one name of an interface block. Gives whether it is fit to be compared with the others.
pub fn check_specific(
    context: Context,
    generic: GenericName,
    specific: ast::Specific,
    id: ProcedureId,
) -> bool {
    let Identifier { name, span } = specific.name;
    let procedure = &context.program[id];
    if specific.in_module
        && matches!(
            procedure.kind,
            ProcedureKind::External | ProcedureKind::Internal { .. }
        )
    {
        let message = format!("`{name}` is not a module procedure");
        context.reporter.tolerate(problem(
            &UNFIT_SPECIFIC,
            span,
            message,
            "list it with PROCEDURE alone",
        ));
    }
    let Some(fault) = unfit_operation(context, generic, id) else {
        return true;
    };
    let message = format!("`{name}` cannot define {generic}: {fault}");
    let help = "change the procedure, or give it an ordinary generic name";
    context.reporter.report_declared(
        problem(&UNFIT_SPECIFIC, span, message, help),
        name,
        procedure.span,
    );
    false
}

/// Why a procedure cannot define an operator (F2018 15.4.3.4.2) or assignment (F2018 15.4.3.4.3).
fn unfit_operation(
    context: Context,
    generic: GenericName,
    id: ProcedureId,
) -> Option<&'static str> {
    let procedure = &context.program[id];
    let dummies = dummies_of(context.program, id);
    let counts = match generic {
        GenericName::Name(_) => return None,
        _ if dummies.iter().any(|dummy| dummy.declared.ty == Type::Error) => return None,
        GenericName::InputOutput(generic) => return unfit_transfer(context.program, generic, id),
        GenericName::Assignment if procedure.result.is_some() => {
            return Some("it is not a subroutine");
        }
        GenericName::Operator(_) if procedure.result.is_none() => {
            return Some("it is not a function");
        }
        GenericName::Operator(Operator::Not) => 1..=1,
        GenericName::Operator(Operator::Plus | Operator::Minus | Operator::Defined(_)) => 1..=2,
        _ => 2..=2,
    };
    if !counts.contains(&dummies.len()) || dummies.len() != procedure.dummies.len() {
        return Some("it has the wrong number of arguments");
    }
    if dummies.iter().any(|dummy| dummy.optional) {
        return Some("an argument is OPTIONAL");
    }
    // Without `--std`, a missing INTENT passes for the right one.
    let is_strict = context.options.is_strict();
    let is_input = |dummy: &&Variable| {
        dummy.by_value
            || dummy
                .intent
                .map_or(!is_strict, |intent| intent == Intent::In)
    };
    let is_output = |dummy: &&Variable| {
        dummy
            .intent
            .map_or(!is_strict || dummy.declared.pointer, |intent| {
                intent != Intent::In
            })
    };
    let (defined, operands) = dummies.split_at(usize::from(generic == GenericName::Assignment));
    if !operands.iter().all(is_input) {
        return Some("an operand is not INTENT(IN)");
    }
    if !defined.iter().all(is_output) {
        return Some("its first argument is neither INTENT(OUT) nor INTENT(INOUT)");
    }
    if result_of(context.program, id).is_some_and(|result| matches!(result.length, Length::Assumed))
    {
        return Some("its result has an assumed length");
    }
    has_intrinsic_meaning(generic, &dummies)
        .then_some("the operation already has an intrinsic meaning for these arguments")
}

fn has_intrinsic_meaning(generic: GenericName, dummies: &[&Variable]) -> bool {
    let operands: Vec<&Declared> = dummies.iter().map(|dummy| &dummy.declared).collect();
    match (generic, operands.as_slice()) {
        (GenericName::Operator(operator), [only]) => unary_operation(operator, only.ty).is_some(),
        (GenericName::Operator(operator), [left, right]) => {
            ranks_conform(left.rank(), right.rank())
                && binary_operation(operator, left.ty, right.ty).is_some()
        }
        // Assignment to a derived type may be redefined.
        (_, [target, value]) => {
            target.ty.kind().is_some()
                && is_assignable(value.ty, target.ty)
                && (value.rank() == 0 || target.rank() == value.rank())
        }
        _ => false,
    }
}

/// Each module's specifics were checked against each other, but USE may merge those of several.
/// A reference that is ambiguous says more, so this comes after the statements.
pub fn check_merged_generics(view: Viewpoint, comparer: Comparer, unit: &ast::Unit) {
    let is_use =
        |statement: &&ast::Specification| matches!(statement.kind, SpecificationKind::Use(_));
    let later_uses = unit.body.specifications.iter().take_while(is_use).skip(1);
    let Some(last_use) = later_uses.last() else {
        return;
    };
    if !view.options.is_strict() || view.reporter.has_errors() {
        return;
    }
    let with_module = |symbol: &Symbol| match *symbol {
        Symbol::Procedure(id) if let ProcedureKind::Module(module) = view.program[id].kind => {
            Some((id, module))
        }
        _ => None,
    };
    let mut generics: Vec<_> = view.here().names().generics.iter().collect();
    generics.sort_by_key(|(name, _)| name.to_string());
    for (&generic, specifics) in generics {
        let specifics: Vec<_> = specifics.iter().filter_map(with_module).collect();
        for (position, &(id, module)) in specifics.iter().enumerate() {
            for &(earlier, _) in specifics[..position]
                .iter()
                .filter(|(_, other)| *other != module)
            {
                check_distinguishable(
                    view.context(),
                    comparer,
                    generic,
                    last_use.span,
                    [earlier, id].map(Specific::from),
                );
            }
        }
    }
}

/// A specific procedure or binding of a generic.
#[derive(Clone, Copy)]
pub struct Specific {
    pub procedure: ProcedureId,
    /// The position of the passed-object dummy of a binding.
    pub passed: Option<usize>,
}

impl From<ProcedureId> for Specific {
    fn from(procedure: ProcedureId) -> Self {
        Self {
            procedure,
            passed: None,
        }
    }
}

pub fn check_distinguishable(
    context: Context,
    comparer: Comparer,
    generic: GenericName,
    span: Span,
    [earlier, later]: [Specific; 2],
) {
    let program = context.program;
    let one = &program[earlier.procedure];
    let other = &program[later.procedure];
    let rules = Distinction { context, comparer };
    let (code, fault, help) = if one.result.is_some() != other.result.is_some() {
        (
            &UNFIT_SPECIFIC,
            "mixes a function and a subroutine",
            "give functions and subroutines different generic names",
        )
    } else if !is_same_external(program, later.procedure, earlier.procedure)
        && !rules.tells_apart(generic, later, earlier)
    {
        (
            &AMBIGUOUS_GENERIC,
            "cannot tell its specifics apart",
            "make an argument differ in type, kind or rank",
        )
    } else {
        return;
    };
    let message = format!("{generic} {fault}: `{}` and `{}`", one.name, other.name);
    context
        .reporter
        .report(label_rivals(problem(code, span, message, help), one, other));
}

pub fn label_rivals(diagnostic: Diagnostic, one: &Procedure, other: &Procedure) -> Diagnostic {
    diagnostic
        .label(one.span, "one is declared here")
        .label(other.span, "and the other here")
}

/// The rules that make every generic reference unambiguous.
#[derive(Clone, Copy)]
struct Distinction<'d> {
    context: Context<'d>,
    comparer: Comparer<'d>,
}

impl Distinction<'_> {
    fn tells_apart(self, generic: GenericName, first: Specific, second: Specific) -> bool {
        let mut one = dummies_of(self.context.program, first.procedure);
        let mut other = dummies_of(self.context.program, second.procedure);
        if !matches!(generic, GenericName::Name(_)) {
            // Operands have no keywords (F2018 C1511, C1512).
            return one.len() != other.len()
                || one
                    .iter()
                    .zip(&other)
                    .any(|(one, other)| self.differ(one, other));
        }
        // A passed object is not in the list of a reference, so it counts only against the other one (F2018 C1514 (3)).
        let objects = take_passed(&mut one, first).zip(take_passed(&mut other, second));
        objects.is_some_and(|(one, other)| self.differ(one, other))
            || self.outnumbers(&one, &other)
            || self.outnumbers(&other, &one)
            || self.has_unmatched(&one, &other)
            || self.has_unmatched(&other, &one)
    }

    /// F2018 C1514 (1): one needs more arguments of some sort than the other can take.
    fn outnumbers(self, own: &[&Variable], rival: &[&Variable]) -> bool {
        own.iter().any(|dummy| {
            let needed = own
                .iter()
                .filter(|alike| !alike.optional && !self.differ(dummy, alike));
            let taken = rival.iter().filter(|alike| !self.differ(dummy, alike));
            needed.count() > taken.count()
        })
    }

    /// F2018 C1514 (4): a required dummy has no counterpart by position, and it or a later one has none by keyword.
    fn has_unmatched(self, own: &[&Variable], rival: &[&Variable]) -> bool {
        let is_unmatched = |dummy: &Variable, counterpart: Option<&&Variable>| {
            !dummy.optional && counterpart.is_none_or(|other| self.differ(dummy, other))
        };
        let namesake = |dummy: &Variable| rival.iter().find(|other| other.name == dummy.name);
        let by_position =
            (0..own.len()).find(|&position| is_unmatched(own[position], rival.get(position)));
        let by_keyword = own
            .iter()
            .rposition(|dummy| is_unmatched(dummy, namesake(dummy)));
        by_position
            .zip(by_keyword)
            .is_some_and(|(position, keyword)| position <= keyword)
    }

    /// Whether no actual argument could suit both dummies.
    fn differ(self, one: &Variable, other: &Variable) -> bool {
        let Context {
            program, options, ..
        } = self.context;
        if one.declared.ty == Type::Error {
            return true;
        }
        if options.is_fortran_95() {
            // Fortran 95 goes by type, kind and rank alone, so it cannot tell a function from a variable.
            let as_value = |dummy: &Variable| {
                let result = dummy
                    .declared
                    .interface
                    .and_then(|id| result_of(program, id));
                let declared = result.unwrap_or(&dummy.declared);
                (declared.ty, declared.rank())
            };
            return as_value(one) != as_value(other);
        }
        if let Some((one, other)) = one.declared.interface.zip(other.declared.interface) {
            // An EXTERNAL name would suit both a subroutine and a scalar function.
            let ranks = [one, other].map(|id| result_of(program, id).map(Declared::rank));
            let is_doubtful =
                options.is_strict() && matches!(ranks, [None, Some(0)] | [Some(0), None]);
            return self.comparer.results_differ(one, other) && !is_doubtful;
        }
        // An INTENT(IN) pointer also takes an allocatable TARGET.
        let is_allocatable_against_pointer = |one: &Variable, other: &Variable| {
            one.declared.allocatable
                && other.declared.pointer
                && (other.intent != Some(Intent::In) || !options.is_strict())
        };
        let takes = |one: &Variable, other: &Variable| {
            program.is_type_compatible(one.declared.ty, other.declared.ty)
        };
        !takes(one, other) && !takes(other, one)
            || one.declared.rank() != other.declared.rank()
                && !one.declared.is_assumed_rank()
                && !other.declared.is_assumed_rank()
            || is_allocatable_against_pointer(one, other)
            || is_allocatable_against_pointer(other, one)
    }
}

fn take_passed<'d>(dummies: &mut Vec<&'d Variable>, specific: Specific) -> Option<&'d Variable> {
    let position = specific
        .passed
        .filter(|&position| position < dummies.len())?;
    Some(dummies.remove(position))
}
