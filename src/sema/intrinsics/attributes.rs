//! Arguments that must be more than a value: pointers, allocatables, targets and variables to define.

use super::{Checker, Reference, codes, error};
use crate::diagnostic::Diagnostic;
use crate::intrinsic::{Attribute, Class, Intrinsic, Parameter, Shaping};
use crate::sema::checks::definability::{Defines, definition_fault};
use crate::source::Standard;
use crate::typed::{Declared, Expression, ExpressionKind, Length, Part, Role};
use crate::value::Type;

impl Checker<'_> {
    pub(super) fn check_attributes(&self, reference: &Reference) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            if let Some(fault) = self.attribute_fault(reference, slot, parameter, argument) {
                return self.fail(fault);
            }
        }
        Some(())
    }

    fn attribute_fault(
        &self,
        reference: &Reference,
        slot: usize,
        parameter: &Parameter,
        argument: &Expression,
    ) -> Option<Diagnostic> {
        let fault = |rule: &str, label: &str| {
            let message = format!("{} {rule}", reference.subject(slot));
            error(&codes::ARGUMENT_ATTRIBUTE, argument.span, message, label)
        };
        if matches!(argument.kind, ExpressionKind::Null) && needs_data(reference, parameter) {
            return Some(
                fault("cannot be a disassociated pointer", "has no value").help("pass a value"),
            );
        }
        if let Some(attribute) = parameter.attribute
            && !self.has(argument, attribute)
        {
            let (wanted, keyword) = describe(attribute);
            let mut diagnostic = fault(&format!("must be {wanted}"), "this is not one");
            if let Some(designator) = argument.as_designator() {
                diagnostic =
                    diagnostic.label(self.program[designator.variable].span, "declared here");
            }
            return Some(diagnostic.help(format!("pass the name of something declared {keyword}")));
        }
        if self.decides_rank(reference, parameter) && self.has(argument, Attribute::Optional) {
            let help = "the rank of the result depends on it: test it with PRESENT, and pass it in parentheses";
            return Some(fault("cannot be an OPTIONAL dummy", "may be absent").help(help));
        }
        if !parameter.defined {
            return None;
        }
        definition_fault(
            self.view,
            argument,
            &reference.subject(slot),
            Defines::Value,
        )
    }

    /// Whether leaving out this optional argument changes the result's rank. In Fortran 2018 most reductions
    /// have two forms instead, and DIM is required in one of them.
    fn decides_rank(&self, reference: &Reference, parameter: &Parameter) -> bool {
        use Intrinsic::{Count, Lbound, Transfer, Ubound};
        match (reference.row.id, parameter.keyword) {
            (Count | Lbound | Ubound, "dim") | (Transfer, "size") => true,
            (_, "dim") => {
                self.options.standard == Standard::F95
                    && matches!(reference.row.shaping, Shaping::Reduced | Shaping::Located)
            }
            _ => false,
        }
    }

    /// A whole assumed-size array may only be asked about what does not need its last extent.
    pub(super) fn check_assumed_size(&self, reference: &Reference) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            let unconverted = match &argument.kind {
                ExpressionKind::Convert(inner) => inner,
                _ => argument,
            };
            let Some(designator) = unconverted.as_designator() else {
                continue;
            };
            let variable = &self.program[designator.variable];
            if !variable.declared.is_assumed_size()
                || matches!(designator.parts.first(), Some(Part::Subscripts(_)))
            {
                continue;
            }
            if needs_last_extent(reference, parameter, argument) {
                let message = format!(
                    "{} needs the last extent of the assumed-size array `{}`",
                    reference.subject(slot),
                    variable.name
                );
                let diagnostic = error(
                    &codes::ASSUMED_SIZE_ARGUMENT,
                    argument.span,
                    message,
                    "its size is unknown",
                );
                let help =
                    "pass a section with an upper bound, or declare the array with assumed shape";
                return self.fail(diagnostic.label(variable.span, "declared here").help(help));
            }
        }
        Some(())
    }

    fn has(&self, argument: &Expression, attribute: Attribute) -> bool {
        let designator = argument.as_designator();
        let whole = designator.and_then(|designator| designator.whole(self.program));
        let is_pointer = match &argument.kind {
            ExpressionKind::Null => true,
            ExpressionKind::Call(call) => call.returns_pointer(self.program),
            _ => whole.is_some_and(|declared| declared.pointer),
        };
        let is_allocatable = whole.is_some_and(|declared| declared.allocatable);
        match (attribute, designator) {
            (Attribute::Allocatable, _) => is_allocatable,
            (Attribute::DeferredAllocatable, _) => {
                is_allocatable && whole.is_some_and(|it| matches!(it.length, Length::Deferred))
            }
            (Attribute::Pointer, _) => is_pointer,
            (Attribute::PointerOrAllocatable, _) => is_pointer || is_allocatable,
            (Attribute::Target, _) if is_pointer || argument.ty == Type::Procedure => true,
            (Attribute::Target, Some(designator)) => {
                let variable = &self.program[designator.variable];
                let behind_pointer = designator
                    .declarations(self.program)
                    .any(|declared: &Declared| declared.pointer);
                (variable.target || behind_pointer) && !designator.has_vector_subscript()
            }
            (Attribute::Optional, Some(designator)) => {
                let variable = &self.program[designator.variable];
                designator.parts.is_empty() && variable.optional && variable.role == Role::Dummy
            }
            (_, None) => false,
        }
    }
}

/// What has an attribute, and the keyword that gives it.
fn describe(attribute: Attribute) -> (&'static str, &'static str) {
    match attribute {
        Attribute::Allocatable => ("an allocatable variable", "ALLOCATABLE"),
        Attribute::DeferredAllocatable => (
            "an allocatable string of deferred length",
            "CHARACTER(:), ALLOCATABLE",
        ),
        Attribute::Pointer => ("a pointer", "POINTER"),
        Attribute::PointerOrAllocatable => ("a pointer or an allocatable variable", "POINTER"),
        Attribute::Target => ("a pointer or a target", "TARGET"),
        Attribute::Optional => ("an optional dummy argument", "OPTIONAL"),
    }
}

/// Given `a(3, *)`, `size(a, 1)` does not, and `size(a)` does.
fn needs_last_extent(reference: &Reference, parameter: &Parameter, array: &Expression) -> bool {
    match reference.row.id {
        Intrinsic::Size | Intrinsic::Ubound => {
            let asks_last = reference
                .dimension()
                .is_some_and(|asked| asked + 1 >= array.rank());
            asks_last || reference.named("dim").is_none()
        }
        Intrinsic::Shape | Intrinsic::Sizeof | Intrinsic::CSizeof | Intrinsic::Associated => true,
        _ => reference.row.class != Class::Inquiry && parameter.keyword != "mold",
    }
}

/// Whether the procedure needs more of this argument than a disassociated pointer has: a type, a rank and a status.
fn needs_data(reference: &Reference, parameter: &Parameter) -> bool {
    use Intrinsic::{
        CFunloc, CLoc, CSizeof, IsContiguous, Lbound, Loc, Null, Shape, Size, Sizeof, Transfer,
        Ubound,
    };
    match (reference.row.id, parameter.keyword) {
        (_, "dim" | "kind") => true,
        (Null | Transfer, "mold") => false,
        (
            CFunloc | CLoc | CSizeof | IsContiguous | Lbound | Loc | Shape | Size | Sizeof | Ubound,
            _,
        ) => true,
        _ => reference.row.class != Class::Inquiry,
    }
}
