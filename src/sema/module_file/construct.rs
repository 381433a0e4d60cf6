//! The constructs of a body. One that EXIT can leave starts with its number.
//!
//! ```text
//! (if 0 (when f.done (block (return))) (block))
//! (do 1 (counted f.i 1_4 f.n) (block ...))
//! (select-case 2 f.k (case (block ...) (range 1_4 *)) (block))
//! ```

use super::Sound;
use super::reader::{Need, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use crate::typed::{
    Block, Case, ConstructId, Expression, Guard, IndexSpace, Loop, LoopControl, RankCase, RankTest,
    StatementKind, TypeTest,
};
use crate::value::{Constant, Type};

fn head(name: &str, id: ConstructId) -> List {
    List::new(name).with(Tree::word(id.0))
}

impl Writer<'_, '_> {
    pub fn construct(&mut self, construct: &StatementKind) -> List {
        match construct {
            StatementKind::If {
                id,
                branches,
                otherwise,
            } => head("if", *id)
                .with_all(branches.iter().map(|(condition, body)| {
                    self.operation("when", [condition]).with(self.block(body))
                }))
                .with(self.block(otherwise)),
            StatementKind::Select {
                id,
                selector,
                cases,
                default,
            } => head("select-case", *id)
                .with(self.expression(selector))
                .with_all(cases.iter().map(|case| self.case(case)))
                .with(self.block(default)),
            StatementKind::Do { id, control, body } => head("do", *id)
                .with(self.loop_header(control))
                .with(self.block(body)),
            StatementKind::Block {
                id,
                variables,
                body,
            } => head("scope", *id)
                .with(self.variables(variables))
                .with(self.block(body)),
            StatementKind::SelectType {
                id,
                selector,
                guards,
            } => head("select-type", *id)
                .with(self.expression(selector))
                .with_all(guards.iter().map(|guard| self.guard(guard))),
            StatementKind::SelectRank {
                id,
                selector,
                cases,
            } => head("select-rank", *id)
                .with(self.expression(selector))
                .with_all(cases.iter().map(|case| self.rank_case(case))),
            StatementKind::Associate { id, names, body } => head("associate", *id)
                .with_all(names.iter().map(|(name, selector)| {
                    List::new("name")
                        .with(self.variable_reference(*name))
                        .with(self.expression(selector))
                }))
                .with(self.block(body)),
            StatementKind::Where(branches) => {
                List::new("where").with_all(branches.iter().map(|(mask, body)| {
                    List::new("branch")
                        .with_value("mask", self.optional(mask))
                        .with(self.block(body))
                }))
            }
            StatementKind::Forall(space, body) => List::new("forall")
                .with(self.index_space(space))
                .with(self.block(body)),
            _ => List::new("error"),
        }
    }

    fn case(&mut self, Case { ranges, body }: &Case) -> List {
        let mut case = List::new("case").with(self.block(body));
        for (low, high) in ranges {
            case = case.with(
                List::new("range").with_all([low, high].map(|end| match end {
                    Some(value) => self.constant(value),
                    None => Tree::word("*"),
                })),
            );
        }
        case
    }

    /// CLASS DEFAULT is written as a test for CLASS(*).
    fn guard(&mut self, guard: &Guard) -> List {
        let ty = match guard.test {
            TypeTest::TypeIs(ty) => ty,
            TypeTest::ClassIs(id) => Type::Class(id),
            TypeTest::Default => Type::Unlimited,
        };
        List::new("guard")
            .with(self.ty(ty))
            .with(self.variable_reference(guard.variable))
            .with(self.block(&guard.body))
    }

    fn rank_case(&mut self, case: &RankCase) -> List {
        let test = match case.test {
            RankTest::Rank(rank) => Tree::word(rank),
            RankTest::AssumedSize => Tree::word("*"),
            RankTest::Default => Tree::word("default"),
        };
        List::new("rank")
            .with(test)
            .with(self.variable_reference(case.variable))
            .with(self.block(&case.body))
    }

    fn loop_header(&mut self, control: &Loop) -> List {
        match control {
            Loop::Counted(control) => self.counted(control),
            Loop::While(condition) => self.operation("while", [condition]),
            Loop::Concurrent(space) => self.index_space(space),
            Loop::Forever => List::new("forever"),
        }
    }

    fn counted(&mut self, control: &LoopControl) -> List {
        List::new("counted")
            .with(self.variable_reference(control.variable))
            .with(self.expression(&control.start))
            .with(self.expression(&control.end))
            .with_value("step", self.optional(&control.step))
    }

    fn index_space(&mut self, IndexSpace { indices, mask }: &IndexSpace) -> List {
        List::new("concurrent")
            .with_all(indices.iter().map(|control| self.counted(control)))
            .with_value("mask", self.optional(mask))
    }
}

impl Reader<'_, '_> {
    pub fn construct(&mut self, name: &str, fields: &mut List) -> Sound<StatementKind> {
        let id = |fields: &mut List| fields.take_number().map(ConstructId);
        Ok(match name {
            "if" => StatementKind::If {
                id: id(fields)?,
                branches: fields.take_all("when", |branch| {
                    Ok((self.next_expression(branch)?, self.next_block(branch)?))
                })?,
                otherwise: self.next_block(fields)?,
            },
            "select-case" => StatementKind::Select {
                id: id(fields)?,
                selector: self.scalar(fields.take_first()?)?,
                cases: fields.take_all("case", |case| self.case(case))?,
                default: self.next_block(fields)?,
            },
            "do" => StatementKind::Do {
                id: id(fields)?,
                control: self.loop_header(fields.take_first()?.into_list()?)?,
                body: self.next_block(fields)?,
            },
            "scope" => StatementKind::Block {
                id: id(fields)?,
                variables: self.variables(fields.take_first()?)?,
                body: self.next_block(fields)?,
            },
            "select-type" => StatementKind::SelectType {
                id: id(fields)?,
                selector: self.next_expression(fields)?,
                guards: fields.take_all("guard", |guard| self.guard(guard))?,
            },
            "select-rank" => StatementKind::SelectRank {
                id: id(fields)?,
                selector: self.next_expression(fields)?,
                cases: fields.take_all("rank", |case| self.rank_case(case))?,
            },
            "associate" => StatementKind::Associate {
                id: id(fields)?,
                names: fields.take_all("name", |pair| {
                    let name = self.variable_in_reach(pair.take_first()?)?;
                    Ok((name, self.next_expression(pair)?))
                })?,
                body: self.next_block(fields)?,
            },
            "where" => StatementKind::Where(fields.take_all("branch", |it| self.where_branch(it))?),
            "forall" => {
                let mut header = fields.take_first()?.into_field("concurrent")?;
                let space = self.index_space(&mut header)?;
                header.finish()?;
                StatementKind::Forall(space, self.next_block(fields)?)
            }
            other => return Err(unexpected(other)),
        })
    }

    fn next_block(&mut self, fields: &mut List) -> Sound<Block> {
        self.block(fields.take_first()?)
    }

    fn where_branch(&mut self, fields: &mut List) -> Sound<(Option<Expression>, Block)> {
        Ok((self.optional(fields, "mask")?, self.next_block(fields)?))
    }

    fn case(&mut self, fields: &mut List) -> Sound<Case> {
        Ok(Case {
            body: self.next_block(fields)?,
            ranges: fields.take_all("range", |range| {
                Ok((self.range_end(range)?, self.range_end(range)?))
            })?,
        })
    }

    fn range_end(&mut self, range: &mut List) -> Sound<Option<Constant>> {
        let end = range.take_first()?;
        if end.is_word("*") {
            return Ok(None);
        }
        let value = self.scalar(end)?;
        let value = value.value().ok_or_else(|| unexpected("range"))?;
        Ok(Some(value.clone()))
    }

    fn guard(&mut self, fields: &mut List) -> Sound<Guard> {
        Ok(Guard {
            test: match self.ty(fields, Need::Declaration)? {
                Type::Class(id) => TypeTest::ClassIs(id),
                Type::Unlimited => TypeTest::Default,
                ty => TypeTest::TypeIs(ty),
            },
            variable: self.variable_in_reach(fields.take_first()?)?,
            body: self.next_block(fields)?,
        })
    }

    fn rank_case(&mut self, fields: &mut List) -> Sound<RankCase> {
        Ok(RankCase {
            test: match fields.take_first()? {
                word if word.is_word("*") => RankTest::AssumedSize,
                word if word.is_word("default") => RankTest::Default,
                word => RankTest::Rank(word.into_number()?),
            },
            variable: self.variable_in_reach(fields.take_first()?)?,
            body: self.next_block(fields)?,
        })
    }

    fn loop_header(&mut self, mut fields: List) -> Sound<Loop> {
        let control = match fields.take_word()?.as_str() {
            "counted" => Loop::Counted(self.counted(&mut fields)?.into()),
            "while" => Loop::While(self.next_expression(&mut fields)?),
            "concurrent" => Loop::Concurrent(self.index_space(&mut fields)?),
            "forever" => Loop::Forever,
            other => return Err(unexpected(other)),
        };
        fields.finish()?;
        Ok(control)
    }

    fn counted(&mut self, fields: &mut List) -> Sound<LoopControl> {
        Ok(LoopControl {
            variable: self.variable_in_reach(fields.take_first()?)?,
            start: self.next_expression(fields)?,
            end: self.next_expression(fields)?,
            step: self.optional(fields, "step")?,
        })
    }

    fn index_space(&mut self, fields: &mut List) -> Sound<IndexSpace> {
        Ok(IndexSpace {
            indices: fields.take_all("counted", |control| self.counted(control))?,
            mask: self.optional(fields, "mask")?,
        })
    }
}
