//! `--emit=typed`: the declarations and statements of the typed tree, where every name is resolved.

use super::Report;
use super::style::{shorten, words};
use super::tree::Tree;
use crate::sema::Record;
use crate::typed::{
    Block, Bounds, Call, Callee, Case, Declared, Expression, Guard, Length, Node, Owner, Procedure,
    ProcedureId, ProcedureKind, RankCase, RankTest, Role, Statement, StatementKind, TypeTest,
    VariableId,
};
use rustc_hash::FxHashMap;

type Initializers<'a> = FxHashMap<VariableId, &'a Expression>;

impl Report<'_> {
    /// A tree for each module and each procedure that the sources define.
    pub fn program_trees(self, records: &[Record]) -> Vec<Tree> {
        let mut owned = self.declarations_by_owner(records);
        let mut declarations = |owner| owned.remove(&owner).unwrap_or_default();
        let mut trees = Vec::new();
        for &name in &self.program.defined_modules {
            let module = Tree::statement(format!("module {name}"));
            trees.push(module.with(declarations(Owner::Module(name))));
        }
        for (procedure, id) in self.program.procedures.iter().zip(0..) {
            let statements = match (&procedure.body, &procedure.kind) {
                (_, ProcedureKind::StatementFunction(value)) => vec![self.expression_tree(value)],
                (Some(body), _) => self.block(&body.statements),
                (None, _) => continue,
            };
            let tree = Tree::statement(self.title(procedure))
                .at(procedure.span)
                .with(declarations(Owner::Procedure(ProcedureId(id))))
                .with(statements);
            trees.push(tree);
        }
        trees
    }

    /// The derived types and the variables of each module and procedure.
    fn declarations_by_owner(self, records: &[Record]) -> FxHashMap<Owner, Vec<Tree>> {
        let initializers: Initializers = records
            .iter()
            .filter_map(|record| Some((record.initializes?, &record.expression)))
            .collect();
        let mut owned: FxHashMap<Owner, Vec<Tree>> = FxHashMap::default();
        for ty in &self.program.derived_types {
            let components = ty.components.iter().map(|component| {
                self.declaration(&component.name, &component.declared)
                    .at(component.span)
            });
            let tree = Tree::statement(format!("type {}", ty.name))
                .at(ty.span)
                .with(components);
            owned.entry(ty.owner).or_default().push(tree);
        }
        for (variable, id) in self.program.variables.iter().zip(0..) {
            let tree = self.variable(VariableId(id), &initializers);
            owned.entry(variable.owner).or_default().push(tree);
        }
        owned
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
        let initializer = initializers.get(&id);
        tree.at(variable.span)
            .with(initializer.map(|value| self.expression_tree(value)))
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
        let ty = self.type_and_shape(declared.ty, declared.constant_length(), &declared.shape());
        let part = |(label, part)| Tree::operation(label, [self.expression_tree(part)]);
        Tree::leaf(label)
            .detail(ty)
            .with(parts.into_iter().map(part))
    }

    fn block(self, block: &Block) -> Vec<Tree> {
        block
            .iter()
            .map(|statement| self.statement(statement).at(statement.span))
            .collect()
    }

    fn statement(self, statement: &Statement) -> Tree {
        let label = match &statement.kind {
            StatementKind::If {
                branches,
                otherwise,
                ..
            } => {
                let mut tree = Tree::statement("if");
                for (condition, body) in branches {
                    tree = tree.with(self.branch(Some(condition), body));
                }
                if !otherwise.is_empty() {
                    tree = tree.with(self.branch(None, otherwise));
                }
                return tree;
            }
            StatementKind::Where(branches) => {
                let branches = branches
                    .iter()
                    .flat_map(|(mask, body)| self.branch(mask.as_ref(), body));
                return Tree::statement("where").with(branches);
            }
            StatementKind::Select {
                selector,
                cases,
                default,
                ..
            } => {
                return self.select_case(selector, cases, default);
            }
            StatementKind::SelectType {
                selector, guards, ..
            } => {
                let guards = guards.iter().map(|guard| self.guard(guard));
                return Tree::statement("select type")
                    .with([self.expression_tree(selector)])
                    .with(guards);
            }
            StatementKind::SelectRank {
                selector, cases, ..
            } => {
                let cases = cases.iter().map(|case| self.rank_case(case));
                return Tree::statement("select rank")
                    .with([self.expression_tree(selector)])
                    .with(cases);
            }
            StatementKind::Label(label) => format!("label {}", label.0),
            StatementKind::Call(call) => format!("call {}", self.callee_name(call)),
            StatementKind::DefinedAssign(call) => {
                format!("assignment by {}", self.callee_name(call))
            }
            _ => shorten(&self.source(statement.span), 60),
        };
        let mut tree = Tree::statement(label);
        statement.for_each_part(&mut |part| match part {
            Node::Expression(expression) => tree.children.push(self.expression_tree(expression)),
            Node::Statement(inner) => tree.children.push(self.statement(inner).at(inner.span)),
            Node::Variable(id) => tree.children.push(Tree::leaf(self.program[id].name)),
            Node::Call(_) => {}
        });
        tree
    }

    /// One branch of IF or WHERE.
    fn branch(self, condition: Option<&Expression>, body: &Block) -> Vec<Tree> {
        let body = self.block(body);
        match condition {
            Some(condition) => vec![
                self.expression_tree(condition),
                Tree::statement("then").with(body),
            ],
            None => vec![Tree::statement("else").with(body)],
        }
    }

    /// A call that is dispatched on its object goes to this procedure or to an override of it.
    pub(super) fn callee_name(self, call: &Call) -> String {
        let name = self.program[call.procedure()].name;
        match call.callee {
            Callee::Bound { slot, .. } => format!("{name} or its override (slot {slot})"),
            _ => name.to_string(),
        }
    }

    fn guard(self, guard: &Guard) -> Tree {
        let label = match guard.test {
            TypeTest::TypeIs(ty) => format!("is {}", self.program.type_name(ty)),
            TypeTest::ClassIs(id) => format!("is CLASS({})", self.program[id].name),
            TypeTest::Default => "class default".to_owned(),
        };
        Tree::statement(label).with(self.block(&guard.body))
    }

    fn rank_case(self, case: &RankCase) -> Tree {
        let label = match case.test {
            RankTest::Rank(rank) => format!("rank {rank}"),
            RankTest::AssumedSize => "rank *".to_owned(),
            RankTest::Default => "rank default".to_owned(),
        };
        Tree::statement(label).with(self.block(&case.body))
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
