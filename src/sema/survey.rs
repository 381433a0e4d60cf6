//! Questions about the AST alone, for the few facts that are needed before a statement is analysed.

use crate::source::{Name, Span};
use crate::syntax::ast::{
    self, ArgumentValue, ConstructKind, GenericName, Identifier, Prefix, SpecificationKind,
    UnitKind,
};
use crate::syntax::ast::{ExpressionKind, StatementKind};
use rustc_hash::FxHashSet;

pub fn heading_of(unit: &ast::Unit) -> Option<&ast::Heading> {
    match &unit.kind {
        UnitKind::Subroutine(heading) | UnitKind::Function(heading) => Some(heading),
        _ => None,
    }
}

pub fn is_function(unit: &ast::Unit) -> bool {
    matches!(unit.kind, UnitKind::Function(_))
}

pub fn find_prefix(heading: &ast::Heading, wanted: Prefix) -> Option<Span> {
    let found = heading
        .prefixes
        .iter()
        .find(|(prefix, _)| *prefix == wanted);
    found.map(|&(_, span)| span)
}

pub fn has_prefix(unit: &ast::Unit, prefix: Prefix) -> bool {
    heading_of(unit).is_some_and(|heading| find_prefix(heading, prefix).is_some())
}

/// Whether `later` is known to stand after `earlier` in a unit. An included file has offsets outside those of the unit.
pub fn stands_after(unit: &ast::Unit, earlier: Span, later: Span) -> bool {
    unit.span.start <= earlier.start && (earlier.end..unit.end.start).contains(&later.start)
}

/// The name and heading of each ENTRY statement of a subprogram.
pub fn entries_of(unit: &ast::Unit) -> impl Iterator<Item = (Identifier, &ast::Heading)> {
    let statements = match heading_of(unit) {
        Some(_) => unit.body.statements.as_slice(),
        None => &[],
    };
    statements
        .iter()
        .filter_map(|statement| match &statement.kind {
            StatementKind::Entry(name, heading) => Some((*name, &**heading)),
            _ => None,
        })
}

pub fn use_statements(
    specifications: &[ast::Specification],
) -> impl Iterator<Item = &ast::Use> + Clone {
    specifications
        .iter()
        .filter_map(|specification| match &specification.kind {
            SpecificationKind::Use(statement) => Some(statement),
            _ => None,
        })
}

/// The objects of each set of each EQUIVALENCE statement.
pub fn equivalence_sets(
    specifications: &[ast::Specification],
) -> impl Iterator<Item = &Vec<ast::Expression>> {
    specifications
        .iter()
        .flat_map(|specification| match &specification.kind {
            SpecificationKind::Equivalence(sets) => sets.as_slice(),
            _ => &[],
        })
}

/// Whether this is a SAVE statement without a list.
pub fn is_bare_save(statement: &SpecificationKind) -> bool {
    match statement {
        SpecificationKind::Attribute {
            attribute: ast::Attribute::Save,
            entities,
            common_blocks,
        } => entities.is_empty() && common_blocks.is_empty(),
        _ => false,
    }
}

/// The bounds in the DIMENSION attribute of a declaration.
pub fn shared_dimensions(declaration: &ast::Declaration) -> Option<&[ast::Dimension]> {
    declaration
        .attributes
        .iter()
        .find_map(|(attribute, _)| match attribute {
            ast::Attribute::Dimension(dimensions) => Some(&dimensions[..]),
            _ => None,
        })
}

/// In `real, dimension(3) :: a, b(5)`, the entity's own bounds win.
pub fn dimensions_of<'a>(
    declaration: &'a ast::Declaration,
    entity: &'a ast::Entity,
) -> &'a [ast::Dimension] {
    match shared_dimensions(declaration) {
        Some(shared) if entity.dimensions.is_empty() => shared,
        _ => &entity.dimensions,
    }
}

/// The identifier, if an expression is just a name.
pub fn as_identifier(written: &ast::Expression) -> Option<Identifier> {
    match written.kind {
        ExpressionKind::Name(name) => Some(Identifier {
            name,
            span: written.span,
        }),
        _ => None,
    }
}

/// The label that an unsigned literal stands for, as in `err=10`.
pub fn as_label(written: &ast::Expression) -> Option<ast::Label> {
    let ExpressionKind::Integer(digits, None) = &written.kind else {
        return None;
    };
    Some(ast::Label {
        number: digits.parse().ok()?,
        span: written.span,
    })
}

pub fn is_range(argument: &ast::Argument) -> bool {
    matches!(argument.value, ArgumentValue::Range { .. })
}

/// The name that a designator starts with.
pub fn base_name(designator: &ast::Expression) -> Option<Identifier> {
    match &designator.kind {
        ExpressionKind::Apply(base, _) | ExpressionKind::Component(base, _) => base_name(base),
        _ => as_identifier(designator),
    }
}

/// The name and dummies, if the target of an assignment has the form of a statement function's.
pub fn statement_function_heading(
    target: &ast::Expression,
) -> Option<(Identifier, Vec<Identifier>)> {
    let ExpressionKind::Apply(base, arguments) = &target.kind else {
        return None;
    };
    let name = as_identifier(base)?;
    let dummies = arguments.iter().map(|argument| match &argument.value {
        ArgumentValue::Expression(written) if argument.keyword.is_none() => as_identifier(written),
        _ => None,
    });
    Some((name, dummies.collect::<Option<_>>()?))
}

/// Visits each statement, at any depth.
pub fn each_statement(statements: &[ast::Statement], visit: &mut dyn FnMut(&ast::Statement)) {
    for statement in statements {
        visit(statement);
        if let StatementKind::Construct(construct) = &statement.kind {
            for block in construct.kind.blocks() {
                each_statement(block, visit);
            }
        }
    }
}

pub fn any_statement(
    statements: &[ast::Statement],
    wanted: impl Fn(&StatementKind) -> bool,
) -> bool {
    let mut found = false;
    each_statement(statements, &mut |statement| {
        found = found || wanted(&statement.kind)
    });
    found
}

/// Whether a statement assigns to a name, counts with it, or has it as an argument or an item.
pub fn may_set(statements: &[ast::Statement], name: Name) -> bool {
    let is_name =
        |value: &ast::Expression| matches!(value.kind, ExpressionKind::Name(own) if own == name);
    let is_argument = |argument: &ast::Argument| match &argument.value {
        ArgumentValue::Expression(value) => is_name(value),
        _ => false,
    };
    let is_item = |item: &ast::Item| matches!(item, ast::Item::Value(value) if is_name(value));
    any_statement(statements, |statement| match statement {
        StatementKind::Assign { target, .. } => is_name(target),
        StatementKind::Call { arguments, .. } => arguments.iter().any(is_argument),
        StatementKind::InputOutput {
            specifiers, items, ..
        } => specifiers.iter().any(is_argument) || items.iter().any(is_item),
        StatementKind::Construct(construct) => match &construct.kind {
            ConstructKind::Do {
                control: ast::Loop::Counted(control),
                ..
            } => control.variable.name == name,
            _ => false,
        },
        _ => false,
    })
}

/// How a statement shows that a name may be a procedure.
#[derive(Clone, Copy)]
pub enum Invocation {
    /// `call name`
    Called,
    /// `name(arguments)` with no range among them, which is a function unless `name` is an array.
    Applied,
}

type Visitor<'v> = &'v mut dyn FnMut(Name, Invocation);

/// Visits each name that a unit or its internal procedures invoke, unless an inner scope may give the name another meaning.
pub fn invoked_names(unit: &ast::Unit, visit: Visitor) {
    invoked_in_statements(&unit.body.statements, visit);
    for inner in &unit.contains {
        let mut hidden = FxHashSet::default();
        if let Some(heading) = heading_of(inner) {
            let own = heading.dummies.iter().flatten().chain(&heading.result);
            hidden.extend(own.map(|own| own.name));
        }
        invoked_in_inner_scope(&inner.body, hidden, visit);
    }
}

fn invoked_in_inner_scope(body: &ast::Body, mut hidden: FxHashSet<Name>, visit: Visitor) {
    // A USE without ONLY may bring in any name.
    if use_statements(&body.specifications).any(|statement| !statement.only) {
        return;
    }
    for specification in &body.specifications {
        add_declared_names(&specification.kind, &mut hidden);
    }
    for statement in &body.statements {
        if let StatementKind::Assign { target, .. } = &statement.kind
            && let Some((function, _)) = statement_function_heading(target)
        {
            hidden.insert(function.name);
        }
    }
    invoked_in_statements(&body.statements, &mut |name, invocation| {
        if !hidden.contains(&name) {
            visit(name, invocation);
        }
    });
}

fn add_declared_names(specification: &SpecificationKind, names: &mut FxHashSet<Name>) {
    let plain = |generic: ast::GenericSpec| match generic.name {
        GenericName::Name(name) => Some(name),
        _ => None,
    };
    match specification {
        SpecificationKind::Use(statement) => {
            for (local, remote) in &statement.names {
                names.extend(plain(local.unwrap_or(*remote)));
            }
        }
        SpecificationKind::Declaration(ast::Declaration { entities, .. })
        | SpecificationKind::Attribute { entities, .. } => {
            names.extend(entities.iter().map(|entity| entity.name.name));
        }
        SpecificationKind::Common(blocks) => {
            for (_, entities) in blocks {
                names.extend(entities.iter().map(|entity| entity.name.name));
            }
        }
        SpecificationKind::DerivedType(definition) => {
            names.insert(definition.name.name);
        }
        SpecificationKind::Interface(block) => {
            names.extend(block.bodies.iter().filter_map(|body| Some(body.name?.name)));
            names.extend(block.generic.and_then(plain));
        }
        _ => {}
    }
}

fn invoked_in_statements(statements: &[ast::Statement], visit: Visitor) {
    for statement in statements {
        if let StatementKind::Assign { target, value } = &statement.kind {
            // A target that is not an array is a statement function, or a mistake.
            target.for_each_operand(&mut |operand| applied_names(operand, visit));
            applied_names(value, visit);
        } else {
            statement.for_each_expression(&mut |value| applied_names(value, visit));
        }
        match &statement.kind {
            StatementKind::Call { procedure, .. }
                if let Some(called) = as_identifier(procedure) =>
            {
                visit(called.name, Invocation::Called)
            }
            StatementKind::Construct(construct) => invoked_in_construct(construct, visit),
            _ => {}
        }
    }
}

fn invoked_in_construct(construct: &ast::Construct, visit: Visitor) {
    match &construct.kind {
        ConstructKind::Block(body) => invoked_in_inner_scope(body, FxHashSet::default(), visit),
        ConstructKind::Associate { names, body } => {
            invoked_in_statements(body, &mut |name, invocation| {
                if names.iter().all(|(own, _)| own.name != name) {
                    visit(name, invocation);
                }
            });
        }
        other => {
            for block in other.blocks() {
                invoked_in_statements(block, visit);
            }
        }
    }
}

fn applied_names(expression: &ast::Expression, visit: Visitor) {
    if let ExpressionKind::Apply(base, arguments) = &expression.kind
        && let ExpressionKind::Name(name) = base.kind
        && !arguments.iter().any(is_range)
    {
        visit(name, Invocation::Applied);
    }
    expression.for_each_operand(&mut |operand| applied_names(operand, visit));
}
