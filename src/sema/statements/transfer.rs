//! The format and the items of READ, WRITE and PRINT.

use super::Statements;
use crate::diagnostic::codes::folding::CANNOT_RUN;
use crate::diagnostic::codes::statements::INPUT_OUTPUT;
use crate::sema::checks::definability::{Defines, require_definable};
use crate::sema::context::Context;
use crate::sema::state::labels::LabelUse;
use crate::sema::state::scope::Symbol;
use crate::sema::state::tables::Namelist;
use crate::sema::survey::{as_identifier, as_label};
use crate::source::Span;
use crate::syntax::ast;
use crate::syntax::check_format;
use crate::typed::{
    Bounds, Expression, ExpressionKind, Format, Item, Operation, Part, Shape, Subscript,
};
use crate::value::Type;

impl Statements<'_, '_> {
    /// The value of FMT=, which may also be a namelist group if the keyword is left out.
    pub(super) fn format(
        &mut self,
        written: &ast::Expression,
        operation: Operation,
    ) -> Option<Format> {
        if let Some(group) = self.namelist_group(written) {
            return self.namelist_format(group, written.span, operation);
        }
        if let Some(label) = as_label(written) {
            return Some(Format::Label(
                self.analysis.flow.labels.refer(label, LabelUse::Format),
            ));
        }
        let format = self.analysis.operand(written);
        let format = self.analysis.folded(format, "format");
        format_from_value(self.context(), format)
    }

    /// The value of NML=.
    pub(super) fn namelist_specifier(
        &mut self,
        written: &ast::Expression,
        operation: Operation,
    ) -> Option<Format> {
        if let Some(group) = self.namelist_group(written) {
            return self.namelist_format(group, written.span, operation);
        }
        let value = self.analysis.operand(written);
        if value.ty == Type::Error {
            return None;
        }
        let message = "NML= needs the name of a namelist group";
        self.reporter().refuse(
            &INPUT_OUTPUT,
            value.span,
            message,
            "declare the group with NAMELIST",
        )
    }

    fn namelist_group(&self, written: &ast::Expression) -> Option<&Namelist> {
        match self.view().find(as_identifier(written)?.name)? {
            Symbol::Namelist(index) => Some(&self.analysis.tables.namelists[index]),
            _ => None,
        }
    }

    fn namelist_format(
        &self,
        (name, objects): &Namelist,
        span: Span,
        operation: Operation,
    ) -> Option<Format> {
        // A function that gives a constant of its host is analysed before the host's groups are filled.
        if objects.is_empty() && !self.reporter().has_errors() {
            let message = format!(
                "a function that gives a constant of its host cannot use the host's group `{name}`"
            );
            let help = "move this statement to a procedure that the function does not call";
            return self.reporter().refuse(&CANNOT_RUN, span, message, help);
        }
        if operation == Operation::Read {
            for &(_, id) in objects {
                let object = Expression::variable(self.program(), id, span);
                require_definable(
                    self.view(),
                    &object,
                    "an object of the namelist",
                    Defines::Value,
                )?;
            }
        }
        Some(Format::Namelist(*name, objects.clone()))
    }

    pub(super) fn transfer_items(
        &mut self,
        written: &[ast::Item],
        operation: Operation,
    ) -> Vec<Item> {
        written
            .iter()
            .filter_map(|item| self.transfer_item(item, operation))
            .collect()
    }

    fn transfer_item(&mut self, written: &ast::Item, operation: Operation) -> Option<Item> {
        match written {
            ast::Item::Value(value) => {
                let value = self.analysis.typed_operand(value);
                if operation != Operation::Read {
                    return Some(Item::Value(self.analysis.folded(value, "output")));
                }
                require_definable(self.view(), &value, "an input item", Defines::Value);
                Some(Item::Value(self.analysis.folded(value, "input")))
            }
            ast::Item::ImpliedDo(implied) => {
                let (control, items) = self.counted_loop(&implied.control, |this| {
                    this.transfer_items(&implied.items, operation)
                });
                Some(Item::ImpliedDo(Box::new(control?), items))
            }
        }
    }
}

fn format_from_value(context: Context, format: Expression) -> Option<Format> {
    // Before Fortran 77 there was no CHARACTER, and programs kept the text of a format in a numeric array.
    let may_hold_text = format.ty.kind().is_some() && !context.options.is_strict();
    match format.ty {
        Type::Error => None,
        Type::Character(4) => {
            let message = "a format must have the default CHARACTER kind";
            let help = "assign it to a variable of that kind first";
            context
                .reporter
                .refuse(&INPUT_OUTPUT, format.span, message, help)
        }
        Type::Character(_) => {
            if let Some(text) = format.value().filter(|text| text.rank() == 0) {
                context.reporter.report_all(check_format(
                    &text.to_bytes(),
                    format.span,
                    context.options.standard,
                ));
            }
            Some(Format::Text(format))
        }
        Type::Integer(_)
            if may_hold_text && format.rank() == 0 && format.whole(context.program).is_some() =>
        {
            Some(Format::Assigned(format))
        }
        _ if may_hold_text && format.rank() > 0 => Some(Format::Text(format)),
        _ if may_hold_text && let Some(rest) = rest_of_array(context, &format) => {
            Some(Format::Text(rest))
        }
        _ => {
            let message = "a format must be `*`, a label or a CHARACTER";
            context
                .reporter
                .refuse(&INPUT_OUTPUT, format.span, message, "write one of these")
        }
    }
}

/// The section that starts at an element and goes on to the end of its array, if there is such a section:
/// `a(:, j:)` for `a(1, j)`.
fn rest_of_array(context: Context, element: &Expression) -> Option<Expression> {
    let mut designator = element.as_designator()?.clone();
    let Some(Part::Subscripts(subscripts)) = designator.parts.pop() else {
        return None;
    };
    let array = designator
        .whole(context.program)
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
    let mut section = Vec::new();
    for (subscript, dimension) in leading.iter().zip(dimensions) {
        let Subscript::Element(first) = subscript else {
            return None;
        };
        if context.known_integer(first)? != dimension.lower.as_integer()? {
            return None;
        }
        section.push(from(None));
    }
    section.push(from(Some(Box::new(last.clone()))));
    designator.parts.push(Part::Subscripts(section));
    Some(Expression {
        kind: ExpressionKind::Designator(designator),
        shape: Shape::unknown(array.rank()),
        form: None,
        ..*element
    })
}
