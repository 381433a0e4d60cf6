//! SELECT TYPE. In each block the associate name is a variable of its own, with the type that the guard has established.

use super::Statements;
use crate::diagnostic::codes::objects::SELECT_TYPE;
use crate::sema::checks::polymorphism::require_extensible;
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::sema::state::scope::ScopeKind;
use crate::source::Span;
use crate::syntax::ast::{self, BaseType};
use crate::typed::{ConstructId, Expression, Guard, Length, StatementKind, TypeTest};
use crate::value::Type;

impl<'a> Statements<'_, 'a> {
    pub(super) fn select_type(
        &mut self,
        id: ConstructId,
        written: &ast::Selector,
        blocks: &'a [ast::Guarded<ast::TypeTest>],
    ) -> StatementKind {
        let selector = self.analysis.typed_operand(&written.value);
        let selector = require_polymorphic(self.context(), selector);
        let selector = self.analysis.folded(selector, "selector");
        let mut guards = Vec::new();
        let mut earlier: Vec<(TypeTest, Span)> = Vec::new();
        for block in blocks {
            let test = self.type_test(&block.test, selector.ty);
            if let Some(test) = test {
                if let Some(&(_, first)) = earlier.iter().find(|(own, _)| *own == test) {
                    let diagnostic = problem(
                        &SELECT_TYPE,
                        block.span,
                        "this guard repeats an earlier one",
                        "remove one of the two",
                    );
                    self.reporter()
                        .report(diagnostic.label(first, "the earlier guard"));
                }
                earlier.push((test, block.span));
            }
            let ty = match test {
                _ if selector.ty == Type::Error => Type::Error,
                Some(TypeTest::TypeIs(ty)) => ty,
                Some(TypeTest::ClassIs(id)) => Type::Class(id),
                Some(TypeTest::Default) => selector.ty,
                None => Type::Error,
            };
            let (variable, body) = self.nested(ScopeKind::Construct, |this| {
                let variable = this.associate_name(written.name, &selector);
                let declared = &mut this.analysis.program[variable].declared;
                declared.ty = ty;
                if ty.is_character() {
                    declared.length = Length::Assumed;
                }
                (variable, this.block(&block.body))
            });
            guards.extend(test.map(|test| Guard {
                test,
                variable,
                body,
            }));
        }
        StatementKind::SelectType {
            id,
            selector,
            guards,
        }
    }

    fn type_test(&mut self, written: &ast::TypeTest, selector: Type) -> Option<TypeTest> {
        let (ty, type_spec) = match written {
            ast::TypeTest::Default => return Some(TypeTest::Default),
            ast::TypeTest::TypeIs(type_spec) => {
                (self.analysis.specified_type(type_spec, None), type_spec)
            }
            ast::TypeTest::ClassIs(type_spec) => {
                let BaseType::Derived(name) = type_spec.base else {
                    return None;
                };
                let ty = self.analysis.derived_type_named(name);
                (self.analysis.completed(ty), type_spec)
            }
        };
        require_possible_type(self.context(), ty, type_spec, selector)?;
        match written {
            ast::TypeTest::ClassIs(_) => ty.derived_id().map(TypeTest::ClassIs),
            _ => Some(TypeTest::TypeIs(ty)),
        }
    }
}

fn require_polymorphic(context: Context, selector: Expression) -> Expression {
    if selector.ty.is_polymorphic() || selector.ty == Type::Error {
        return selector;
    }
    let message = format!(
        "the selector of SELECT TYPE must be polymorphic, not {}",
        context.describe(&selector)
    );
    context.report_showing(
        problem(
            &SELECT_TYPE,
            selector.span,
            message,
            "declare it with CLASS",
        ),
        [&selector],
    );
    Expression::error(selector.span)
}

fn require_possible_type(
    context: Context,
    ty: Type,
    written: &ast::TypeSpec,
    selector: Type,
) -> Option<()> {
    let program = context.program;
    // A SEQUENCE type may be defined many times, so that no test could tell it.
    if require_extensible(context, ty, written.span) == Type::Error {
        return None;
    }
    if ty.is_character() && !matches!(written.length, Some(ast::Length::Assumed)) {
        let message = "a guard cannot test the length of a CHARACTER";
        return context.reporter.refuse(
            &SELECT_TYPE,
            written.span,
            message,
            "write `character(len=*)`",
        );
    }
    if selector != Type::Error && !program.is_type_compatible(selector, ty) {
        let message = format!(
            "a selector that is {} can never be {}",
            program.type_name(selector),
            program.type_name(ty)
        );
        return context.reporter.refuse(
            &SELECT_TYPE,
            written.span,
            message,
            "name the selector's type, or an extension of it",
        );
    }
    Some(())
}
