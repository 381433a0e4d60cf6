//! The format and the items of READ, WRITE and PRINT.

use super::input_output::as_label;
use crate::sema::prelude::*;

impl Analysis<'_> {
    pub(super) fn format(
        &mut self,
        written: &ast::Expression,
        must_be_group: bool,
        operation: Operation,
    ) -> Option<Format> {
        if let ast::ExpressionKind::Name(name) = written.kind
            && let Some(Symbol::Namelist(index)) = self.find(name)
        {
            let (name, objects) = self.tables.namelists[index].clone();
            for (_, id) in objects.iter().filter(|_| operation == Operation::Read) {
                self.require_definable(
                    &Expression::variable(self.program, *id, written.span),
                    "an object of the namelist",
                    false,
                )?;
            }
            return Some(Format::Namelist(name, objects));
        }
        if let Some(label) = as_label(written).filter(|_| !must_be_group) {
            return Some(Format::Label(self.format_label(label)));
        }
        let format = self.operand(written);
        let format = self.settle(format, "format");
        match format.ty {
            Type::Error => None,
            _ if must_be_group => self.refuse(
                &INPUT_OUTPUT,
                format.span,
                "NML= needs the name of a namelist group",
                "declare the group with NAMELIST",
            ),
            Type::Character(_) => {
                let text = format
                    .value()
                    .filter(|text| text.shape().is_empty())
                    .map(Constant::to_bytes);
                let fault = text.and_then(|text| {
                    crate::syntax::check_format(&text, format.span, self.options.standard)
                });
                self.report_all(fault.into_iter().collect());
                Some(Format::Text(format))
            }
            Type::Integer(_)
                if !self.is_strict() && format.rank() == 0 && self.whole(&format).is_some() =>
            {
                Some(Format::Assigned(format))
            }
            ty if !self.is_strict() && ty.kind().is_some() && format.rank() > 0 => {
                Some(Format::Text(format))
            }
            ty if !self.is_strict()
                && ty.kind().is_some()
                && let Some(rest) = self.array_from(&format) =>
            {
                Some(Format::Text(rest))
            }
            _ => self.refuse(
                &INPUT_OUTPUT,
                format.span,
                "a format must be `*`, a label or a CHARACTER",
                "write one of these",
            ),
        }
    }

    /// The section that starts at an element and goes on to the end of its array, if there is such a section.
    fn array_from(&self, element: &Expression) -> Option<Expression> {
        let mut designator = element.as_designator()?.clone();
        let Some(Part::Subscripts(subscripts)) = designator.parts.pop() else {
            return None;
        };
        let array = designator
            .whole(self.program)
            .filter(|array| !array.is_assumed_size())?;
        let (Bounds::Explicit(dimensions), [leading @ .., Subscript::Element(last)]) =
            (&array.bounds, &subscripts[..])
        else {
            return None;
        };
        let from = |start| Subscript::Triplet {
            start,
            end: None,
            stride: None,
        };
        let whole = leading
            .iter()
            .zip(dimensions)
            .map(|(subscript, dimension)| match subscript {
                Subscript::Element(first)
                    if self.known_integer(first)? == dimension.lower.as_integer()? =>
                {
                    Some(from(None))
                }
                _ => None,
            });
        let section = whole
            .chain([Some(from(Some(Box::new(last.clone()))))])
            .collect::<Option<_>>()?;
        designator.parts.push(Part::Subscripts(section));
        Some(Expression {
            kind: ExpressionKind::Designator(designator),
            shape: Shape::unknown(array.rank()),
            form: None,
            ..*element
        })
    }
    pub(super) fn transfer_items(&mut self, written: &[ast::Item], reads: bool) -> Vec<Item> {
        let item = |item: &ast::Item| match item {
            ast::Item::Value(value) => {
                let value = self.operand(value);
                let value = self.typed(value);
                self.check_transferable(&value);
                if reads {
                    self.require_definable(&value, "an input item", false);
                }
                Some(Item::Value(
                    self.settle(value, if reads { "input" } else { "output" }),
                ))
            }
            ast::Item::ImpliedDo(implied) => {
                let (control, items) = self.counted_loop(&implied.control, |this| {
                    this.transfer_items(&implied.items, reads)
                });
                Some(Item::ImpliedDo(Box::new(control?), items))
            }
        };
        written.iter().filter_map(item).collect()
    }

    fn has_hidden_component(&self, ty: Type) -> bool {
        let hides = |ty| match ty {
            Type::Derived(id) => !(0..self.program[id].components.len())
                .all(|position| self.may_use_component(id, position)),
            _ => false,
        };
        hides(ty)
            || self
                .program
                .has_component(ty, &|component| hides(component.declared.ty))
    }
    pub fn check_transferable(&mut self, item: &Expression) {
        if self
            .program
            .has_component(item.ty, &|component| component.declared.is_indirect())
        {
            let message = format!(
                "{} has a pointer or allocatable component, so it cannot be read or written whole",
                self.program.type_name(item.ty)
            );
            self.error(
                &INPUT_OUTPUT,
                item.span,
                message,
                "list its components one by one",
            );
        } else if self.has_hidden_component(item.ty) {
            let message = format!(
                "{} has a PRIVATE component, so it cannot be read or written whole",
                self.program.type_name(item.ty)
            );
            self.tolerate(problem(
                &INPUT_OUTPUT,
                item.span,
                message,
                "let a procedure of its module do it",
            ));
        }
    }
}
