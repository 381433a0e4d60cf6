//! Specification expressions: scalar INTEGER restricted expressions (F95 7.1.6.2, F2018 10.1.11).

use super::property::Property;
use super::{Rules, Verdict, because};
use crate::intrinsic::Class as IntrinsicClass;
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::typed::{
    Call, Expression, ExpressionKind, Intent, Owner, ProcedureKind, Role, VariableId,
};
use crate::value::Type;

const SCALAR_INTEGER: &str = "a specification expression is a scalar of type INTEGER";
const VARIABLES: &str = "a specification expression may use only values that exist on entry: constants, dummies \
    that are neither OPTIONAL nor INTENT(OUT), and variables from COMMON, a module or the host";
const FUNCTIONS: &str = "a specification function is pure, is no internal or statement function, and has no \
    dummy procedure argument";
const ITSELF: &str = "a specification expression may not invoke the procedure that it stands in";
const RECURSIVE_95: &str = "in Fortran 95 a specification function is not RECURSIVE";
const OPERATORS_95: &str =
    "in Fortran 95 every operation of a specification expression is intrinsic";
const PRESENT_95: &str = "in Fortran 95 a specification expression may not use PRESENT";

impl Rules<'_> {
    pub(super) fn specification(&mut self, expression: &Expression) -> Verdict {
        self.restricted(expression)?;
        if matches!(expression.ty, Type::Integer(_)) && expression.rank() == 0 {
            return Ok(());
        }
        because(
            expression.span,
            format!("it is {}", self.view.context().describe(expression)),
            SCALAR_INTEGER,
            None,
        )
    }

    pub fn restricted(&mut self, expression: &Expression) -> Verdict {
        self.by_standard(expression, Self::restricted_part)
    }

    pub(super) fn restricted_part(&mut self, expression: &Expression) -> Verdict {
        let span = expression.span;
        let expression = expression.unfolded();
        match &expression.kind {
            ExpressionKind::Designator(designator) => {
                self.exists_on_entry(designator.variable, span)?
            }
            ExpressionKind::Call(call) => self.specification_function(call, expression, span)?,
            ExpressionKind::Intrinsic(Intrinsic::Present, _) if self.fortran_95 => {
                return because(
                    span,
                    "PRESENT asks about an OPTIONAL dummy".to_owned(),
                    PRESENT_95,
                    None,
                );
            }
            ExpressionKind::Intrinsic(Intrinsic::Present, _) => return Ok(()),
            ExpressionKind::Intrinsic(intrinsic, arguments)
                if intrinsic.class() == IntrinsicClass::Inquiry =>
            {
                if let Some(property) = self.property_asked(*intrinsic, arguments)
                    && let [Some(object), others @ ..] = arguments.as_slice()
                {
                    return self.restricted_inquiry(object, others, property);
                }
            }
            _ => {}
        }
        self.operands(expression, Self::restricted_part)
    }

    /// An inquiry may also ask about an object whose value may not be used, as `size(result)` does.
    fn restricted_inquiry(
        &mut self,
        object: &Expression,
        others: &[Option<Expression>],
        property: Property,
    ) -> Verdict {
        for argument in others.iter().flatten() {
            self.restricted_part(argument)?;
        }
        let Err(reason) = self.restricted_part(object) else {
            return Ok(());
        };
        match object.unfolded().as_designator() {
            Some(designator) => self.restricted_property(object, designator, property),
            None => self.constant_property(object, property).or(Err(reason)),
        }
    }

    fn exists_on_entry(&self, id: VariableId, span: Span) -> Verdict {
        let variable = &self.program[id];
        let details = self.view.details(id);
        // To a BLOCK, the variables of the procedure around it are not local.
        let declaring = self.view.declaring_scope();
        let mut constructs = self
            .view
            .enclosing()
            .take_while(|&scope| Some(scope) != declaring);
        let is_local =
            Some(details.scope) == declaring || constructs.any(|scope| scope == details.scope);
        let sort = match variable.role {
            _ if self.is_constant_name(id) || details.common || !is_local => return Ok(()),
            Role::Dummy if variable.optional => "an OPTIONAL dummy",
            Role::Dummy if variable.intent == Some(Intent::Out) => "an INTENT(OUT) dummy",
            Role::Dummy => return Ok(()),
            Role::Result => "the function's result",
            _ => "a local variable",
        };
        because(
            span,
            format!("`{}` is {sort}", variable.name),
            VARIABLES,
            Some(variable.span),
        )
    }

    fn specification_function(&self, call: &Call, reference: &Expression, span: Span) -> Verdict {
        let function = &self.program[call.procedure()];
        let takes_procedure = function
            .dummies
            .iter()
            .flatten()
            .any(|&dummy| self.program[dummy].declared.ty == Type::Procedure);
        let (fault, rule) = match function.kind {
            ProcedureKind::Internal { .. } => ("is an internal function", FUNCTIONS),
            ProcedureKind::StatementFunction(_) => ("is a statement function", FUNCTIONS),
            _ if !function.pure => ("is not declared PURE", FUNCTIONS),
            _ if takes_procedure => ("has a dummy procedure argument", FUNCTIONS),
            _ if self.view.here().owner() == Owner::Procedure(call.procedure()) => {
                ("is being declared", ITSELF)
            }
            _ if self.fortran_95 && function.recursive => ("is RECURSIVE", RECURSIVE_95),
            _ if self.fortran_95 && reference.is_defined_operation() => {
                ("defines an operator", OPERATORS_95)
            }
            _ => return Ok(()),
        };
        because(
            span,
            format!("`{}` {fault}", self.callee_name(call)),
            rule,
            Some(function.span),
        )
    }
}
