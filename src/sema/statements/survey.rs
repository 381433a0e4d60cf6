//! Looks over statements before they are analysed, for the few facts that are needed early.

use crate::source::Name;
use crate::syntax::ast::{
    self, ArgumentValue, ConstructKind, ExpressionKind, Identifier, StatementKind,
};
use rustc_hash::FxHashSet;

pub(in crate::sema) fn entries(
    unit: &ast::Unit,
) -> impl Iterator<Item = (Identifier, &ast::Heading)> {
    let statements = if crate::sema::units::heading(unit).is_some() {
        unit.body.statements.as_slice()
    } else {
        &[]
    };
    statements
        .iter()
        .filter_map(|statement| match &statement.kind {
            StatementKind::Entry(name, heading) => Some((*name, &**heading)),
            _ => None,
        })
}

/// Visits each statement, and those inside it if `visit` says so.
pub(super) fn each_statement(
    statements: &[ast::Statement],
    visit: &mut dyn FnMut(&ast::Statement) -> bool,
) {
    for statement in statements {
        if visit(statement)
            && let StatementKind::Construct(construct) = &statement.kind
        {
            for block in construct.kind.blocks() {
                each_statement(block, visit);
            }
        }
    }
}

/// Whether a statement assigns to a name, counts with it, or has it as an argument or an item.
pub(super) fn may_set(statements: &[ast::Statement], name: Name) -> bool {
    let is_it =
        |value: &ast::Expression| matches!(value.kind, ExpressionKind::Name(own) if own == name);
    let passes = |arguments: &[ast::Argument]| {
        arguments.iter().any(
            |argument| matches!(&argument.value, ArgumentValue::Expression(value) if is_it(value)),
        )
    };
    let mut found = false;
    each_statement(statements, &mut |statement| {
        found |= match &statement.kind {
            StatementKind::Assign { target, .. } => is_it(target),
            StatementKind::Call { arguments, .. } => passes(arguments),
            StatementKind::InputOutput {
                specifiers, items, ..
            } => {
                passes(specifiers)
                    || items
                        .iter()
                        .any(|item| matches!(item, ast::Item::Value(value) if is_it(value)))
            }
            StatementKind::Construct(construct) => matches!(&construct.kind,
                ConstructKind::Do { control: ast::Loop::Counted(control), .. } if control.variable.name == name),
            _ => false,
        };
        !found
    });
    found
}
type Visitor<'v> = &'v mut dyn FnMut(Name, bool);

/// Visits each name that a CALL names (with true), or that has arguments and no range after it (with
/// false), unless an inner scope may give the name another meaning.
pub(in crate::sema) fn called_names(unit: &ast::Unit, visit: Visitor) {
    in_statements(&unit.body.statements, visit);
    for inner in &unit.contains {
        let heading = crate::sema::units::heading(inner);
        let own = heading
            .into_iter()
            .flat_map(|heading| heading.dummies.iter().flatten().chain(&heading.result));
        in_inner_scope(&inner.body, own.map(|name| name.name).collect(), visit);
    }
}

fn in_inner_scope(body: &ast::Body, mut hidden: FxHashSet<Name>, visit: Visitor) {
    use ast::SpecificationKind as Kind;
    let plain = |name: ast::GenericSpec| {
        if let ast::GenericName::Name(name) = name.name {
            Some(name)
        } else {
            None
        }
    };
    for specification in &body.specifications {
        match &specification.kind {
            Kind::Use(statement) if !statement.only => return,
            Kind::Use(statement) => hidden.extend(
                statement
                    .names
                    .iter()
                    .filter_map(|(local, remote)| plain(local.unwrap_or(*remote))),
            ),
            Kind::Declaration(ast::Declaration { entities, .. })
            | Kind::Attribute { entities, .. } => {
                hidden.extend(entities.iter().map(|entity| entity.name.name))
            }
            Kind::Common(blocks) => hidden.extend(
                blocks
                    .iter()
                    .flat_map(|(_, entities)| entities)
                    .map(|entity| entity.name.name),
            ),
            Kind::DerivedType(definition) => hidden.extend([definition.name.name]),
            Kind::Interface(block) => hidden.extend(
                block
                    .bodies
                    .iter()
                    .filter_map(|body| Some(body.name?.name))
                    .chain(block.generic.and_then(plain)),
            ),
            _ => {}
        }
    }
    hidden.extend(
        body.statements
            .iter()
            .filter_map(|statement| match &statement.kind {
                StatementKind::Assign { target, .. } => {
                    Some(super::statement_function::heading(target)?.0.name)
                }
                _ => None,
            }),
    );
    in_statements(&body.statements, &mut |name, by_call| {
        if !hidden.contains(&name) {
            visit(name, by_call);
        }
    });
}

fn in_statements(statements: &[ast::Statement], visit: Visitor) {
    each_statement(statements, &mut |statement| {
        match &statement.kind {
            // A target that is not an array is a statement function, or a mistake.
            StatementKind::Assign { target, value } => {
                target.for_each_operand(&mut |operand| applied_names(operand, visit));
                applied_names(value, visit);
            }
            _ => statement.for_each_expression(&mut |value| applied_names(value, visit)),
        }
        match &statement.kind {
            StatementKind::Call {
                procedure:
                    ast::Expression {
                        kind: ExpressionKind::Name(name),
                        ..
                    },
                ..
            } => visit(*name, true),
            StatementKind::Construct(construct)
                if let ConstructKind::Block(body) = &construct.kind =>
            {
                in_inner_scope(body, FxHashSet::default(), visit);
                return false;
            }
            StatementKind::Construct(construct)
                if let ConstructKind::Associate { names, body } = &construct.kind =>
            {
                in_statements(body, &mut |name, by_call| {
                    if names.iter().all(|(own, _)| own.name != name) {
                        visit(name, by_call);
                    }
                });
                return false;
            }
            _ => {}
        }
        true
    });
}

fn applied_names(expression: &ast::Expression, visit: Visitor) {
    if let ExpressionKind::Apply(base, arguments) = &expression.kind
        && let ExpressionKind::Name(name) = base.kind
        && arguments
            .iter()
            .all(|argument| !matches!(argument.value, ArgumentValue::Range { .. }))
    {
        visit(name, false);
    }
    expression.for_each_operand(&mut |operand| applied_names(operand, visit));
}
