//! Initialization expressions, which Fortran 2018 calls constant expressions (F95 7.1.6.1, F2018 10.1.12).

use super::{Rules, Verdict, because};
use crate::intrinsic::Class as IntrinsicClass;
use crate::intrinsic::Intrinsic;
use crate::sema::state::scope::ScopeKind;
use crate::source::Span;
use crate::typed::{Declared, Expression, ExpressionKind, Length, ProcedureKind, Role};
use crate::value::{Binary, Type};

const VARIABLES: &str = "a constant expression may use the value of a constant, but of no variable";
const IEEE: &str = "of the functions of the IEEE modules, a constant expression may refer only to the \
    IEEE_SUPPORT inquiries and IEEE_SELECTED_REAL_KIND";
const RUN_TIME: &str = "a function that asks about the running program is never constant";
const TARGETS: &str = "a constant pointer is null, or points at a saved, nonallocatable TARGET with constant \
    subscripts";
const COMPONENTS: &str = "what a pointer or allocatable component holds is no part of a constant";
const TRANSFER: &str = "each pointer component of the SOURCE of a constant TRANSFER must be null";
const POWER_95: &str = "in a Fortran 95 initialization expression, an exponent must be an INTEGER";
const ELEMENTAL_95: &str = "in a Fortran 95 initialization expression, an elemental function must take and give \
    INTEGER or CHARACTER values";
const TRANSFORMATIONAL_95: &str = "a Fortran 95 initialization expression may use no transformational function \
    but NULL, REPEAT, RESHAPE, SELECTED_INT_KIND, SELECTED_REAL_KIND, TRANSFER and TRIM";

impl Rules<'_> {
    pub fn initialization(&mut self, expression: &Expression) -> Verdict {
        self.by_standard(expression, Self::constant_part)
    }

    /// What a static bound must be. Fortran 95 is as generous with these as Fortran 2018.
    pub fn constant(&mut self, expression: &Expression) -> Verdict {
        self.by_fortran_2018(expression, Self::constant_part)
    }

    pub(super) fn constant_part(&mut self, expression: &Expression) -> Verdict {
        let span = expression.span;
        let expression = expression.unfolded();
        match &expression.kind {
            ExpressionKind::Designator(designator)
                if !self.is_constant_name(designator.variable) =>
            {
                let variable = &self.program[designator.variable];
                let sort = match variable.role {
                    Role::Dummy => "a dummy argument",
                    Role::Associate => "an associate name",
                    _ => "a variable",
                };
                because(
                    span,
                    format!("`{}` is {sort}", variable.name),
                    VARIABLES,
                    Some(variable.span),
                )
            }
            ExpressionKind::Designator(designator)
                if designator
                    .declarations(self.program)
                    .any(Declared::is_indirect) =>
            {
                let constant = &self.program[designator.variable];
                let message = format!(
                    "this component of `{}` is a pointer or allocatable",
                    constant.name
                );
                because(span, message, COMPONENTS, Some(constant.span))
            }
            ExpressionKind::Call(call) => self.constant_call(expression, call, span),
            ExpressionKind::Binary(Binary::Power, _, exponent)
                if self.fortran_95 && !matches!(exponent.ty, Type::Integer(_)) =>
            {
                self.operands(expression, Self::constant_part)?;
                because(
                    exponent.span,
                    format!("the exponent is {}", self.program.type_name(exponent.ty)),
                    POWER_95,
                    None,
                )
            }
            ExpressionKind::StructureConstructor(values) => {
                self.constant_components(expression.ty, values)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if intrinsic.class() == IntrinsicClass::Inquiry =>
            {
                self.constant_inquiry(*intrinsic, arguments, span)
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.operands(expression, Self::constant_part)?;
                self.constant_function(*intrinsic, arguments, expression)
            }
            ExpressionKind::Null if expression.ty.is_character() && expression.length.is_none() => {
                because(
                    span,
                    "the length of the mold of NULL is not constant".to_owned(),
                    TARGETS,
                    None,
                )
            }
            _ => self.operands(expression, Self::constant_part),
        }
    }

    fn constant_components(&mut self, ty: Type, values: &[Expression]) -> Verdict {
        let Type::Derived(id) = ty else { return Ok(()) };
        self.program[id]
            .components
            .iter()
            .zip(values)
            .try_for_each(|(component, value)| match &value.kind {
                ExpressionKind::Constant(_) => Ok(()),
                ExpressionKind::Null if matches!(component.declared.length, Length::Deferred) => {
                    Ok(())
                }
                ExpressionKind::Null => self.constant_part(value),
                _ if component.declared.pointer => self.initial_target(value),
                _ if component.declared.allocatable && !self.is_in_argument => {
                    let message = format!("the component `{}` is allocatable", component.name);
                    because(
                        value.span,
                        message,
                        "an allocatable component of a constant is NULL()",
                        Some(component.span),
                    )
                }
                _ => self.constant_part(value),
            })
    }

    /// What a pointer may be initialized to point at (F2018 C765, C1519).
    pub fn initial_target(&mut self, target: &Expression) -> Verdict {
        let designator = match &target.kind {
            ExpressionKind::Designator(designator) => designator,
            ExpressionKind::Procedure(id)
                if matches!(self.program[*id].kind, ProcedureKind::Internal { .. }) =>
            {
                let procedure = &self.program[*id];
                let message = format!("`{}` is an internal procedure", procedure.name);
                return because(
                    target.span,
                    message,
                    "an initial procedure is external or in a module",
                    Some(procedure.span),
                );
            }
            ExpressionKind::Procedure(_) | ExpressionKind::Null | ExpressionKind::Error => {
                return Ok(());
            }
            _ => {
                return because(
                    target.span,
                    "this is not a variable".to_owned(),
                    TARGETS,
                    None,
                );
            }
        };
        let variable = &self.program[designator.variable];
        let details = self.view.details(designator.variable);
        let is_static = variable.saved
            || details.common
            || self.view.scopes[details.scope].kind() == ScopeKind::Program;
        let fault = if variable.role == Role::Dummy {
            "is a dummy argument"
        } else if designator
            .declarations(self.program)
            .any(Declared::is_indirect)
        {
            "is reached through a pointer or an allocatable"
        } else if !is_static {
            "is not saved"
        } else if self.fortran_95 {
            "is a target, where only NULL() may stand"
        } else {
            return self.operands(target, Self::constant_part);
        };
        because(
            target.span,
            format!("`{}` {fault}", variable.name),
            TARGETS,
            Some(variable.span),
        )
    }

    fn constant_function(
        &self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
        call: &Expression,
    ) -> Verdict {
        use Intrinsic::{
            CAssociated, CFunloc, CLoc, CommandArgumentCount, Loc, Null, Repeat, Reshape,
            SelectedIntKind, SelectedRealKind, Transfer, Trim,
        };
        let name = || intrinsic.name().to_uppercase();
        if matches!(
            intrinsic,
            CommandArgumentCount | CAssociated | CLoc | CFunloc | Loc
        ) {
            return because(
                call.span,
                format!("{} is known only at run time", name()),
                RUN_TIME,
                None,
            );
        }
        if matches!(intrinsic, Intrinsic::Ieee(procedure) if !procedure.is_support_inquiry()) {
            let message = format!("{} is not an intrinsic function", name());
            return because(call.span, message, IEEE, None);
        }
        if let (Transfer, [Some(source), ..]) = (intrinsic, arguments)
            && source.contains(&mut |part| self.holds_target(part))
        {
            return because(
                source.span,
                "the SOURCE holds a pointer to a target".to_owned(),
                TRANSFER,
                None,
            );
        }
        if !self.fortran_95
            || matches!(
                intrinsic,
                Null | Repeat | Reshape | SelectedIntKind | SelectedRealKind | Transfer | Trim
            )
        {
            return Ok(());
        }
        if intrinsic.class() != IntrinsicClass::Elemental {
            return because(
                call.span,
                format!("{} is transformational", name()),
                TRANSFORMATIONAL_95,
                None,
            );
        }
        let barred =
            |value: &&Expression| !matches!(value.ty, Type::Integer(_) | Type::Character(_));
        match (arguments.iter().flatten().find(barred), barred(&call)) {
            (Some(argument), _) => {
                let message = format!(
                    "{} has an argument of type {}",
                    name(),
                    self.program.type_name(argument.ty)
                );
                because(argument.span, message, ELEMENTAL_95, None)
            }
            (_, true) => because(
                call.span,
                format!("{} gives {}", name(), self.program.type_name(call.ty)),
                ELEMENTAL_95,
                None,
            ),
            _ => Ok(()),
        }
    }

    fn holds_target(&self, expression: &Expression) -> bool {
        let (ExpressionKind::StructureConstructor(values), Type::Derived(id)) =
            (&expression.kind, expression.ty)
        else {
            return false;
        };
        let mut components = self.program[id].components.iter().zip(values);
        components
            .any(|(component, value)| component.declared.pointer && value.as_designator().is_some())
    }

    /// An inquiry uses a property of its first argument, and the values of the others.
    fn constant_inquiry(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
        span: Span,
    ) -> Verdict {
        let Some(property) = self.property_asked(intrinsic, arguments) else {
            return because(
                span,
                format!(
                    "{} is known only at run time",
                    intrinsic.name().to_uppercase()
                ),
                RUN_TIME,
                None,
            );
        };
        if matches!(intrinsic, Intrinsic::SameTypeAs | Intrinsic::ExtendsTypeOf) {
            return Ok(());
        }
        for argument in arguments.iter().skip(1).flatten() {
            self.constant_part(argument)?;
        }
        match arguments.first() {
            Some(Some(object)) => self.constant_property(object, property),
            _ => Ok(()),
        }
    }
}
