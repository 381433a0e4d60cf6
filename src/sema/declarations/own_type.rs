//! Bounds that ask about the type or length of the very array that they declare, as in `r(len(r))`.
//!
//! The array has no variable yet, so a placeholder answers, and is then taken out of the bound again.

use crate::intrinsic::Intrinsic;
use crate::sema::analysis::Analysis;
use crate::sema::checks::conversion::convert;
use crate::sema::checks::names::report_self_dependence;
use crate::sema::intrinsics::Actual;
use crate::sema::queries::variable_name;
use crate::sema::state::synthetic::integer;
use crate::source::Name;
use crate::syntax::ast::Identifier;
use crate::typed::{Declared, Expression, ExpressionKind, Length};

impl Analysis<'_> {
    /// Answers each inquiry about a placeholder. Reports any other use of one.
    pub fn remove_placeholders(&self, value: &mut Expression) -> Option<()> {
        let own_types = &self.pending.own_types;
        if !own_types.has_placeholders() {
            return Some(());
        }
        if let Some(id) = own_types.placeholder_in(value) {
            report_self_dependence(&self.reporter, variable_name(self.program, id), value.span);
            return None;
        }
        if let ExpressionKind::Intrinsic(intrinsic, arguments) = &value.kind
            && let Some(Some(object)) = arguments.first()
            && own_types.placeholder_in(object).is_some()
        {
            if let Some(answer) = self.context().known(value) {
                *value = Expression::constant(answer, value.span);
            } else if *intrinsic == Intrinsic::Len
                && let Some(Declared {
                    length: Length::Explicit(length),
                    ..
                }) = object.whole(self.program)
            {
                // `len(r)` is `max(length, 0)`.
                let operands = [(**length).clone(), integer(0, value.span)];
                let actuals = operands
                    .map(|operand| Actual::positional(convert(self.context(), operand, value.ty)));
                let name = Identifier {
                    name: Name::from("max"),
                    span: value.span,
                };
                *value = self.intrinsic_function(name, actuals.into(), value.span);
            }
        }
        let mut is_sound = true;
        value.for_each_operand_mut(&mut |operand| {
            is_sound &= self.remove_placeholders(operand).is_some()
        });
        is_sound.then_some(())
    }
}
