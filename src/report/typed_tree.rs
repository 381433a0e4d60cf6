//! The typed tree: names resolved, conversions explicit and constants folded.

use super::Report;
use super::syntax_tree::words;
use super::tree::{Role, Tree};
use crate::sema::Record;
use crate::typed::{
    self, Block, Bounds, Declared, Designator, Expression, ExpressionKind, Item, Length, Node, Owner, Part, Procedure,
    ProcedureKind, Statement, StatementKind, Subscript, VariableId,
};
use crate::value::Type;
use rustc_hash::FxHashMap;

/// How far down, and with how much work for each, the parts of a folded expression are given their values.
const VALUED_DEPTH: u32 = 12;
const VALUED_WORK: u64 = 100_000;

type Initializers<'a> = FxHashMap<VariableId, &'a Expression>;

impl Report<'_> {
    /// A tree for each module and each procedure that the sources define.
    pub fn program_trees(self, records: &[Record]) -> Vec<Tree> {
        let initializers: Initializers =
            records.iter().filter_map(|record| Some((record.initializes?, &record.expression))).collect();
        let mut owned: FxHashMap<_, Vec<Tree>> = FxHashMap::default();
        let key = |owner| match owner {
            Owner::Module(name) => Err(name),
            Owner::Procedure(id) => Ok(id.0),
        };
        for ty in &self.program.derived_types {
            let components = ty.components.iter().map(|it| self.declaration(&it.name, &it.declared));
            owned.entry(key(ty.owner)).or_default().push(Tree::statement(format!("type {}", ty.name)).with(components));
        }
        for (variable, id) in self.program.variables.iter().zip(0..) {
            owned.entry(key(variable.owner)).or_default().push(self.variable(VariableId(id), &initializers));
        }
        let mut declarations = |owner| owned.remove(&owner).unwrap_or_default();
        let modules = self.program.defined_modules.iter();
        let mut trees: Vec<_> =
            modules.map(|&name| Tree::statement(format!("module {name}")).with(declarations(Err(name)))).collect();
        for (procedure, id) in self.program.procedures.iter().zip(0..) {
            let statements = match (&procedure.body, &procedure.kind) {
                (_, ProcedureKind::StatementFunction(value)) => vec![self.expression_tree(value)],
                (Some(body), _) => self.block(&body.statements),
                (None, _) => continue,
            };
            trees.push(Tree::statement(self.title(procedure)).with(declarations(Ok(id))).with(statements));
        }
        trees
    }

    fn title(self, procedure: &Procedure) -> String {
        let keyword = match procedure.kind {
            ProcedureKind::MainProgram => "program",
            ProcedureKind::BlockData => "block data",
            _ if procedure.result.is_some() => "function",
            _ => "subroutine",
        };
        format!("{keyword} {}", procedure.name)
    }

    fn variable(self, id: VariableId, initializers: &Initializers) -> Tree {
        let variable = &self.program[id];
        let role = match &variable.role {
            typed::Role::Constant(_) => "constant".to_owned(),
            typed::Role::Local => "variable".to_owned(),
            role => words(role),
        };
        let mut tree = self.declaration(&format!("{role} {}", variable.name), &variable.declared);
        if let typed::Role::Constant(value) = &variable.role {
            tree.value = Some(self.brief(value));
        }
        tree.with(initializers.get(&id).map(|value| self.expression_tree(value)))
    }

    /// Shows the bounds and the length that are not constant.
    fn declaration(self, label: &str, declared: &Declared) -> Tree {
        let mut parts = Vec::new();
        if let Length::Explicit(length) = &declared.length {
            parts.push(("length", &**length));
        }
        if let Bounds::Explicit(dimensions) = &declared.bounds {
            for dimension in dimensions {
                parts.push(("lower bound", &dimension.lower));
                parts.extend(dimension.upper.iter().map(|upper| ("upper bound", upper)));
            }
        }
        parts.retain(|(_, part)| part.value().is_none());
        Tree::leaf(label)
            .detail(self.type_and_shape(declared.ty, declared.constant_length(), &declared.shape()))
            .with(parts.into_iter().map(|(label, part)| Tree::operation(label, [self.expression_tree(part)])))
    }

    fn block(self, block: &Block) -> Vec<Tree> {
        block.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(self, statement: &Statement) -> Tree {
        let branch = |condition: Option<&Expression>, body: &Block| {
            let body = Tree::statement(if condition.is_some() { "then" } else { "else" }).with(self.block(body));
            condition.map(|condition| self.expression_tree(condition)).into_iter().chain([body])
        };
        let label = match &statement.kind {
            StatementKind::If { branches, otherwise, .. } => {
                let branches = branches.iter().flat_map(|(condition, body)| branch(Some(condition), body));
                return Tree::statement("if")
                    .with(branches)
                    .with(branch(None, otherwise).filter(|_| !otherwise.is_empty()));
            }
            StatementKind::Where(branches) => {
                return Tree::statement("where")
                    .with(branches.iter().flat_map(|(mask, body)| branch(mask.as_ref(), body)));
            }
            StatementKind::Select { selector, cases, default, .. } => {
                let end = |end: &Option<_>| end.as_ref().map_or(String::new(), |value| self.brief(value));
                let range =
                    |(low, high): &(_, _)| if low == high { end(low) } else { format!("{}:{}", end(low), end(high)) };
                let cases = cases.iter().map(|case| {
                    let ranges: Vec<_> = case.ranges.iter().map(range).collect();
                    Tree::statement(format!("case ({})", ranges.join(", "))).with(self.block(&case.body))
                });
                let default = Tree::statement("case default").with(self.block(default));
                return Tree::statement("select case")
                    .with([self.expression_tree(selector)])
                    .with(cases)
                    .with([default]);
            }
            StatementKind::Label(label) => format!("label {}", label.0),
            StatementKind::Call(call) => format!("call {}", self.program[call.procedure].name),
            StatementKind::DefinedAssign(call) => format!("assignment by {}", self.program[call.procedure].name),
            _ => super::style::shorten(&self.source(statement.span), 60),
        };
        let mut tree = Tree::statement(label);
        statement.for_each_part(&mut |part| match part {
            Node::Expression(expression) => tree.children.push(self.expression_tree(expression)),
            Node::Statement(inner) => tree.children.push(self.statement(inner)),
            Node::Variable(id) => tree.children.push(Tree::leaf(self.program[id].name)),
            Node::Call(_) => {}
        });
        tree
    }

    pub(super) fn expression_tree(self, expression: &Expression) -> Tree {
        self.node(expression, 0)
    }

    /// The operations in a folded expression keep no values, so they are folded again, for `depth` more levels.
    fn node(self, expression: &Expression, depth: u32) -> Tree {
        let operation = |label: &str| {
            let mut operands = Vec::new();
            expression.for_each_operand(&mut |operand| operands.push(self.node(operand, depth.saturating_sub(1))));
            Tree::operation(label, operands)
        };
        let mut tree = match &expression.kind {
            ExpressionKind::Constant(value) => Tree::leaf(self.brief(value)),
            ExpressionKind::Folded { value, original } => {
                return Tree { value: Some(self.brief(value)), ..self.node(original, VALUED_DEPTH) };
            }
            ExpressionKind::Designator(designator) => {
                let value = match &self.program[designator.variable].role {
                    typed::Role::Constant(value) if designator.parts.is_empty() => Some(self.brief(value)),
                    _ => None,
                };
                Tree { role: Role::Operand, value, ..operation(&self.designator(designator)) }
            }
            ExpressionKind::Parentheses(_) => operation("( )"),
            ExpressionKind::Unary(operator, _) => operation(operator.spelling()),
            ExpressionKind::Binary(operator, ..) => operation(operator.spelling()),
            ExpressionKind::Convert(_) if expression.ty == Type::Character => {
                Tree { role: Role::Implicit, ..operation("pad or truncate to") }
            }
            ExpressionKind::Convert(_) => Tree { role: Role::Implicit, ..operation("convert to") },
            ExpressionKind::ArrayConstructor { items, .. } => {
                Tree::operation("[ ]", items.iter().map(|it| self.item(it)))
            }
            ExpressionKind::StructureConstructor(_) => operation("structure"),
            ExpressionKind::Intrinsic(intrinsic, _) => operation(intrinsic.name()),
            ExpressionKind::Call(call) => operation(&format!("call {}", self.program[call.procedure].name)),
            ExpressionKind::Procedure(id) => Tree::leaf(self.program[*id].name),
            ExpressionKind::Null => Tree::leaf("null()"),
            ExpressionKind::Error => Tree::leaf("(error)"),
        };
        if (1..VALUED_DEPTH).contains(&depth) && !tree.children.is_empty() {
            let mut folder = self.folder();
            folder.limits.work = VALUED_WORK;
            tree.value = folder.evaluate(expression).ok().map(|value| self.brief(&value));
        }
        tree.detail(self.type_and_shape(expression.ty, expression.length, &expression.shape))
    }

    fn item(self, item: &Item) -> Tree {
        match item {
            Item::Value(value) => self.expression_tree(value),
            Item::ImpliedDo(control, items) => {
                let mut header = Tree::operation(format!("{} =", self.program[control.variable].name), []);
                control.for_each_operand(&mut |limit| header.children.push(self.expression_tree(limit)));
                Tree::operation("implied do", [header]).with(items.iter().map(|item| self.item(item)))
            }
        }
    }

    /// Each `·` stands for the next child, as in `a(·:·)%b`.
    fn designator(self, designator: &Designator) -> String {
        let mark = |part: &Option<Box<Expression>>| if part.is_some() { "·" } else { "" };
        let subscript = |subscript: &Subscript| match subscript {
            Subscript::Element(_) | Subscript::Vector(_) => "·".to_owned(),
            Subscript::Triplet { start, end, stride: None } => format!("{}:{}", mark(start), mark(end)),
            Subscript::Triplet { start, end, .. } => format!("{}:{}:·", mark(start), mark(end)),
        };
        let parts = designator.parts.iter().map(|part| match part {
            Part::Subscripts(subscripts) => {
                format!("({})", subscripts.iter().map(subscript).collect::<Vec<_>>().join(", "))
            }
            Part::Component(ty, index) => format!("%{}", self.program[*ty].components[*index].name),
            Part::Substring { start, end } => format!("({}:{})", mark(start), mark(end)),
            Part::Real => "%re".to_owned(),
            Part::Imaginary => "%im".to_owned(),
        });
        std::iter::once(self.program[designator.variable].name.to_string()).chain(parts).collect()
    }
}
