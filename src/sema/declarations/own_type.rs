//! Bounds that ask about the type or length of the very array that they declare, as in `r(len(r))`.
//!
//! The array has no variable yet, so a stand-in answers, and is then taken out of the bound again.

use super::integer;
use crate::intrinsic::Intrinsic;
use crate::sema::intrinsics::Actual;
use crate::sema::prelude::*;

#[derive(Default)]
pub(in crate::sema) struct OwnTypes {
    /// Each draft whose bounds are being worked out, with its type and length.
    pub(super) known: Vec<(Span, Declared)>,
    stand_ins: FxHashSet<VariableId>,
}

impl Analysis<'_> {
    pub(super) fn stand_in(&mut self, name: Identifier) -> Option<Symbol> {
        let (_, declared) = self
            .own_types
            .known
            .iter()
            .find(|(span, _)| *span == name.span)?;
        let id = self.add_variable(Variable::new(
            name.name,
            name.span,
            declared.clone(),
            self.here().owner,
            Role::Local,
        ));
        self.own_types.stand_ins.insert(id);
        Some(Symbol::Variable(id))
    }

    /// Answers each inquiry about a stand-in. Reports any other use of one.
    pub fn remove_stand_ins(&mut self, value: &mut Expression) -> Option<()> {
        if self.own_types.stand_ins.is_empty() {
            return Some(());
        }
        let stand_in = |value: &Expression| {
            value
                .as_designator()
                .map(|designator| designator.variable)
                .filter(|id| self.own_types.stand_ins.contains(id))
        };
        if let Some(id) = stand_in(value) {
            self.depends_on_itself(
                Identifier {
                    name: self.program[id].name,
                    span: self.program[id].span,
                },
                value.span,
            );
            return None;
        }
        if let ExpressionKind::Intrinsic(intrinsic, arguments) = &value.kind
            && let Some(Some(object)) = arguments.first()
            && let Some(id) = stand_in(object)
        {
            if let Some(answer) = self.known(value) {
                *value = Expression::constant(answer, value.span);
            } else if let (Intrinsic::Len, Length::Explicit(length), Some(_)) = (
                intrinsic,
                &self.program[id].declared.length,
                self.whole(object),
            ) {
                let operands = [(**length).clone(), integer(0, value.span)].map(|operand| Actual {
                    keyword: None,
                    value: self.convert(operand, value.ty),
                });
                *value = self.intrinsic_function(
                    Identifier {
                        name: Name::from("max"),
                        span: value.span,
                    },
                    operands.into(),
                    value.span,
                );
            }
        }
        let mut sound = true;
        value
            .for_each_operand_mut(&mut |operand| sound &= self.remove_stand_ins(operand).is_some());
        sound.then_some(())
    }
}
