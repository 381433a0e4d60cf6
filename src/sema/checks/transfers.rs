//! What can be read or written whole, and what a procedure for defined input or output must look like.

use crate::diagnostic::codes::statements::INPUT_OUTPUT;
use crate::sema::queries::dummies_of;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast::DefinedInputOutput;
use crate::typed::{
    Bounds, DefinedTransfer, Expression, Intent, Length, ProcedureId, Program, Variable,
};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashSet;

/// An item of derived type stands for its components, unless one of the `defined` transfers takes it (F2018 12.6.3).
pub fn check_transferable(view: Viewpoint, item: &Expression, defined: &[DefinedTransfer]) {
    let program = view.program;
    if item.ty.is_polymorphic() && is_expanded(item.ty, defined) {
        let message = "a polymorphic item can be read or written only by a procedure for defined input/output";
        let help = "list its components, use SELECT TYPE, or give its type such a procedure";
        return view.reporter.error(&INPUT_OUTPUT, item.span, message, help);
    }
    let has_indirect = has_indirect_component(program, item.ty, defined);
    let has_private = expanded_types(program, item.ty, defined)
        .into_iter()
        .any(|id| {
            let first = usize::from(program[id].extension.parent.is_some());
            let mut positions = first..program[id].components.len();
            positions.any(|position| !view.may_use_component(id, position))
        });
    let fault = |sort: &str, help: &str| {
        let name = program.type_name(item.ty);
        let message =
            format!("{name} has a {sort} component, so it cannot be read or written whole");
        problem(&INPUT_OUTPUT, item.span, message, help)
    };
    if has_indirect {
        let help = "list its components one by one";
        view.reporter.report(fault("pointer or allocatable", help));
    } else if has_private {
        let help = "let a procedure of its module do it";
        view.reporter.tolerate(fault("PRIVATE", help));
    }
}

/// Whether an item would stand for a pointer or an allocatable, among its components at any depth.
pub fn has_indirect_component(program: &Program, ty: Type, defined: &[DefinedTransfer]) -> bool {
    let types = expanded_types(program, ty, defined);
    let mut components = types.into_iter().flat_map(|id| &program[id].components);
    components.any(|component| component.declared.is_indirect())
}

/// The types whose components an item of type `ty` stands for.
fn expanded_types(
    program: &Program,
    ty: Type,
    defined: &[DefinedTransfer],
) -> FxHashSet<DerivedId> {
    let mut expanded = FxHashSet::default();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        let Type::Derived(id) = ty else { continue };
        if is_expanded(ty, defined) && expanded.insert(id) {
            pending.extend(program[id].components.iter().map(|it| it.declared.ty));
        }
    }
    expanded
}

fn is_expanded(ty: Type, defined: &[DefinedTransfer]) -> bool {
    !defined.iter().any(|transfer| transfer.ty == ty)
}

/// A dummy that the run-time library passes after the object.
#[derive(Clone, Copy)]
enum Passed {
    Unit,
    IoType,
    VList,
    IoStat,
    IoMsg,
}

/// The kind of the integers that the run-time library passes.
const LIBRARY_INTEGER: Type = Type::Integer(4);

impl Passed {
    fn suits(self, dummy: &Variable) -> bool {
        let declared = &dummy.declared;
        let is_integer = declared.ty == LIBRARY_INTEGER;
        let is_text =
            declared.ty == Type::Character(1) && matches!(declared.length, Length::Assumed);
        let is_scalar = declared.rank() == 0;
        let is_list = matches!(declared.bounds, Bounds::Assumed(_)) && declared.rank() == 1;
        let (has_form, intent) = match self {
            Passed::Unit => (is_integer && is_scalar, Intent::In),
            Passed::IoType => (is_text && is_scalar, Intent::In),
            Passed::VList => (is_integer && is_list, Intent::In),
            Passed::IoStat => (is_integer && is_scalar, Intent::Out),
            Passed::IoMsg => (is_text && is_scalar, Intent::InOut),
        };
        has_form && dummy.intent == Some(intent) && is_plain(dummy)
    }

    fn rule(self) -> &'static str {
        match self {
            Passed::Unit => "its unit must be `integer(4), intent(in)`",
            Passed::IoType => "its iotype must be `character(*), intent(in)`",
            Passed::VList => "its v_list must be `integer(4), intent(in), dimension(:)`",
            Passed::IoStat => "its iostat must be `integer(4), intent(out)`",
            Passed::IoMsg => "its iomsg must be `character(*), intent(inout)`",
        }
    }
}

fn is_plain(dummy: &Variable) -> bool {
    !dummy.declared.is_indirect() && !dummy.optional && !dummy.by_value
}

/// Why a procedure cannot be a specific of one of the four generics (F2018 12.6.4.8.2).
pub fn unfit_transfer(
    program: &Program,
    generic: DefinedInputOutput,
    id: ProcedureId,
) -> Option<&'static str> {
    use DefinedInputOutput::{ReadFormatted, ReadUnformatted, WriteFormatted};
    use Passed::{IoMsg, IoStat, IoType, Unit, VList};
    let procedure = &program[id];
    if procedure.result.is_some() {
        return Some("it is not a subroutine");
    }
    if procedure.bind_c {
        return Some("it is BIND(C)");
    }
    let (passed, listed): (&[Passed], _) = match generic {
        ReadFormatted | WriteFormatted => (
            &[Unit, IoType, VList, IoStat, IoMsg],
            "its arguments must be (dtv, unit, iotype, v_list, iostat, iomsg)",
        ),
        _ => (
            &[Unit, IoStat, IoMsg],
            "its arguments must be (dtv, unit, iostat, iomsg)",
        ),
    };
    let dummies = dummies_of(program, id);
    let Some((object, others)) = dummies.split_first() else {
        return Some(listed);
    };
    if others.len() != passed.len() || dummies.len() != procedure.dummies.len() {
        return Some(listed);
    }
    let is_extensible = |id: DerivedId| !program[id].sequence && !program[id].bind_c;
    let has_fit_type = match object.declared.ty {
        Type::Class(_) => true,
        Type::Derived(id) => !is_extensible(id),
        _ => false,
    };
    if !has_fit_type || object.declared.rank() > 0 || !is_plain(object) {
        return Some(
            "its first argument must be a plain scalar of a derived type, with CLASS if the type is extensible",
        );
    }
    let (intent, rule) = match generic {
        ReadFormatted | ReadUnformatted => {
            (Intent::InOut, "its first argument must be INTENT(INOUT)")
        }
        _ => (Intent::In, "its first argument must be INTENT(IN)"),
    };
    if object.intent != Some(intent) {
        return Some(rule);
    }
    let mut pairs = passed.iter().zip(others);
    let (unsuited, _) = pairs.find(|(passed, dummy)| !passed.suits(dummy))?;
    Some(unsuited.rule())
}
