//! `--emit=typed`: the declarations and statements of the typed tree, in which every name is resolved.

use super::Report;
use super::syntax_tree::words;
use super::tree::Tree;
use crate::sema::Record;
use crate::typed::{
    Block, Bounds, Case, Declared, Expression, Length, Node, Owner, Procedure, ProcedureId,
};
use crate::typed::{ProcedureKind, Role, Statement, StatementKind, VariableId};
use rustc_hash::FxHashMap;

type Initializers<'a> = FxHashMap<VariableId, &'a Expression>;

impl Report<'_> {
    /// A tree for each module and each procedure that the sources define.
    pub fn program_trees(self, records: &[Record]) -> Vec<Tree> {
        let initializers: Initializers = records
            .iter()
            .filter_map(|record| Some((record.initializes?, &record.expression)))
            .collect();
        let mut owned: FxHashMap<Owner, Vec<Tree>> = FxHashMap::default();
        for ty in &self.program.derived_types {
            let components = ty
                .components
                .iter()
                .map(|it| self.declaration(&it.name, &it.declared));
            owned
                .entry(ty.owner)
                .or_default()
                .push(Tree::statement(format!("type {}", ty.name)).with(components));
        }
        for (variable, id) in self.program.variables.iter().zip(0..) {
            owned
                .entry(variable.owner)
                .or_default()
                .push(self.variable(VariableId(id), &initializers));
        }
        let mut declarations = |owner| owned.remove(&owner).unwrap_or_default();
        let modules = self.program.defined_modules.iter();
        let mut trees: Vec<_> = modules
            .map(|&name| {
                Tree::statement(format!("module {name}")).with(declarations(Owner::Module(name)))
            })
            .collect();
        for (procedure, id) in self.program.procedures.iter().zip(0..) {
            let statements = match (&procedure.body, &procedure.kind) {
                (_, ProcedureKind::StatementFunction(value)) => vec![self.expression_tree(value)],
                (Some(body), _) => self.block(&body.statements),
                (None, _) => continue,
            };
            trees.push(
                Tree::statement(self.title(procedure))
                    .with(declarations(Owner::Procedure(ProcedureId(id))))
                    .with(statements),
            );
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
            Role::Constant(_) => "constant".to_owned(),
            Role::Local => "variable".to_owned(),
            role => words(role),
        };
        let mut tree = self.declaration(&format!("{role} {}", variable.name), &variable.declared);
        if let Role::Constant(value) = &variable.role {
            tree.value = Some(self.brief(value));
        }
        tree.with(
            initializers
                .get(&id)
                .map(|value| self.expression_tree(value)),
        )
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
            .with(
                parts
                    .into_iter()
                    .map(|(label, part)| Tree::operation(label, [self.expression_tree(part)])),
            )
    }

    fn block(self, block: &Block) -> Vec<Tree> {
        block
            .iter()
            .map(|statement| self.statement(statement))
            .collect()
    }

    fn statement(self, statement: &Statement) -> Tree {
        let branch = |condition: Option<&Expression>, body: &Block| {
            let body = Tree::statement(if condition.is_some() { "then" } else { "else" })
                .with(self.block(body));
            condition
                .map(|condition| self.expression_tree(condition))
                .into_iter()
                .chain([body])
        };
        let label = match &statement.kind {
            StatementKind::If {
                branches,
                otherwise,
                ..
            } => {
                let branches = branches
                    .iter()
                    .flat_map(|(condition, body)| branch(Some(condition), body));
                return Tree::statement("if")
                    .with(branches)
                    .with(branch(None, otherwise).filter(|_| !otherwise.is_empty()));
            }
            StatementKind::Where(branches) => {
                return Tree::statement("where").with(
                    branches
                        .iter()
                        .flat_map(|(mask, body)| branch(mask.as_ref(), body)),
                );
            }
            StatementKind::Select {
                selector,
                cases,
                default,
                ..
            } => {
                return self.select_case(selector, cases, default);
            }
            StatementKind::Label(label) => format!("label {}", label.0),
            StatementKind::Call(call) => format!("call {}", self.program[call.procedure()].name),
            StatementKind::DefinedAssign(call) => {
                format!("assignment by {}", self.program[call.procedure()].name)
            }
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

    fn select_case(self, selector: &Expression, cases: &[Case], default: &Block) -> Tree {
        let end = |end: &Option<_>| {
            end.as_ref()
                .map_or(String::new(), |value| self.brief(value))
        };
        let range = |(low, high): &(_, _)| {
            if low == high {
                end(low)
            } else {
                format!("{}:{}", end(low), end(high))
            }
        };
        let cases = cases.iter().map(|case| {
            let ranges: Vec<_> = case.ranges.iter().map(range).collect();
            Tree::statement(format!("case ({})", ranges.join(", "))).with(self.block(&case.body))
        });
        let default = Tree::statement("case default").with(self.block(default));
        Tree::statement("select case")
            .with([self.expression_tree(selector)])
            .with(cases)
            .with([default])
    }
}
