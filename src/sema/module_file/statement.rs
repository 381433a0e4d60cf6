//! The statements of a body. Each is a list of what it is and its parts, and a block is `(block statement ...)`.
//!
//! ```text
//! (assign f.total (+ f.total f.i (type integer 4)))
//! (allocate (object f.list (1_4 f.n)) (stat f.status))
//! (go-to 10)
//! ```

use super::reader::{Need, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, require};
use crate::intrinsic::{Intrinsic, Meaning, meaning};
use crate::typed::{
    Allocate, Block, ConstructId, Expression, InputOutput, Label, Operation, Statement,
    StatementKind, Status, StopKind,
};

impl Writer<'_, '_> {
    pub fn block(&mut self, block: &[Statement]) -> List {
        List::new("block").with_all(block.iter().map(|it| self.statement(&it.kind)))
    }

    pub fn optional(&mut self, value: &Option<Expression>) -> Option<Tree> {
        value.as_ref().map(|value| self.expression(value))
    }

    fn statement(&mut self, statement: &StatementKind) -> List {
        let numbered = |name, number: u32| List::new(name).with(Tree::word(number));
        let label = |label: &Label| Tree::word(label.0);
        match statement {
            StatementKind::Label(label) => numbered("label", label.0),
            StatementKind::GoTo(label) => numbered("go-to", label.0),
            StatementKind::Exit(id) => numbered("exit", id.0),
            StatementKind::Cycle(id) => numbered("cycle", id.0),
            StatementKind::Entry(id) => List::new("entry").with(self.procedure_reference(*id)),
            StatementKind::Assign { target, value } => self.operation("assign", [target, value]),
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => {
                let statement = self.operation("point", [pointer, target]);
                statement.with_all(bounds.iter().map(|(lower, upper)| {
                    self.operation("bounds", std::iter::once(lower).chain(upper))
                }))
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::DefinedAssign(call) => List::new("defined-assign").with(self.call(call)),
            StatementKind::IntrinsicCall(intrinsic, slots) => self.intrinsic(*intrinsic, slots),
            StatementKind::ComputedGoTo { labels, selector } => self
                .operation("computed-go-to", [selector])
                .with_all(labels.iter().map(label)),
            StatementKind::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            } => self
                .operation("arithmetic-if", [value])
                .with_all([negative, zero, positive].map(label)),
            StatementKind::AssignLabel { variable, .. }
            | StatementKind::AssignedGoTo { variable, .. } => {
                self.operation("assigned-label", [variable])
            }
            StatementKind::Return(number) => {
                List::new("return").with_value("number", self.optional(number))
            }
            // A pure procedure has neither STOP nor PAUSE.
            StatementKind::Stop { code, .. } => {
                List::new("error-stop").with_value("code", self.optional(code))
            }
            StatementKind::Allocate(allocate) => self.allocate(allocate),
            StatementKind::Deallocate { objects, status } => List::new("deallocate")
                .with(self.operation("objects", objects))
                .with_all(self.status(status)),
            // It cannot be run, so its parts do not matter.
            StatementKind::InputOutput(_) => List::new("input-output"),
            StatementKind::If { .. }
            | StatementKind::Select { .. }
            | StatementKind::Do { .. }
            | StatementKind::Block { .. }
            | StatementKind::SelectType { .. }
            | StatementKind::SelectRank { .. }
            | StatementKind::Associate { .. }
            | StatementKind::Where(_)
            | StatementKind::Forall(..) => self.construct(statement),
        }
    }

    fn allocate(&mut self, allocate: &Allocate) -> List {
        let Allocate {
            objects,
            ty,
            length,
            source,
            copies_source,
            status,
        } = allocate;
        let mut statement = List::new("allocate");
        for (object, bounds) in objects {
            let mut field = self.operation("object", [object]);
            for (lower, upper) in bounds {
                field = field.with(self.operation("bounds", [lower, upper]));
            }
            statement = statement.with(field);
        }
        let model = if *copies_source { "source" } else { "mold" };
        statement
            .with_all(ty.map(|ty| self.ty(ty)))
            .with_value("length", self.optional(length))
            .with_value(model, self.optional(source))
            .with_all(self.status(status))
    }

    fn status(&mut self, Status { code, message }: &Status) -> List {
        List::default()
            .with_value("stat", self.optional(code))
            .with_value("errmsg", self.optional(message))
    }
}

impl Reader<'_, '_> {
    pub fn block(&mut self, tree: Tree) -> Sound<Block> {
        let mut block = Vec::new();
        for item in tree.into_field("block")? {
            let mut fields = item.into_list()?;
            let kind = self.statement(&mut fields)?;
            fields.finish()?;
            let span = self.span();
            block.push(Statement { kind, span });
        }
        Ok(block)
    }

    /// Takes the first item.
    pub fn next_expression(&mut self, fields: &mut List) -> Sound<Expression> {
        self.expression(fields.take_first()?)
    }

    pub fn optional(&mut self, fields: &mut List, name: &str) -> Sound<Option<Expression>> {
        let tree = fields.take_value(name)?;
        tree.map(|tree| self.expression(tree)).transpose()
    }

    fn statement(&mut self, fields: &mut List) -> Sound<StatementKind> {
        let label = |fields: &mut List| fields.take_number().map(Label);
        Ok(match fields.take_word()?.as_str() {
            "label" => StatementKind::Label(label(fields)?),
            "go-to" => StatementKind::GoTo(label(fields)?),
            "exit" => StatementKind::Exit(ConstructId(fields.take_number()?)),
            "cycle" => StatementKind::Cycle(ConstructId(fields.take_number()?)),
            "entry" => {
                let id = self.procedure_reference(fields.take_first()?, Need::Declaration)?;
                StatementKind::Entry(id)
            }
            "assign" => StatementKind::Assign {
                target: self.next_expression(fields)?,
                value: self.next_expression(fields)?,
            },
            "point" => StatementKind::PointerAssign {
                pointer: self.next_expression(fields)?,
                target: self.next_expression(fields)?,
                bounds: fields.take_all("bounds", |pair| self.pointer_bounds(pair))?,
            },
            "call" => StatementKind::Call(self.callee_and_arguments(fields)?),
            "defined-assign" => {
                let mut parts = fields.take_values("call");
                let call = self.callee_and_arguments(&mut parts)?;
                parts.finish()?;
                StatementKind::DefinedAssign(call)
            }
            "intrinsic" => self.intrinsic_call(fields)?,
            "computed-go-to" => StatementKind::ComputedGoTo {
                selector: self.scalar_integer(fields.take_first()?)?,
                labels: std::mem::take(fields)
                    .into_iter()
                    .map(|word| word.into_number().map(Label))
                    .collect::<Sound<_>>()?,
            },
            "arithmetic-if" => StatementKind::ArithmeticIf {
                value: self.scalar(fields.take_first()?)?,
                negative: label(fields)?,
                zero: label(fields)?,
                positive: label(fields)?,
            },
            "assigned-label" => StatementKind::AssignedGoTo {
                variable: self.next_expression(fields)?,
                labels: Vec::new(),
            },
            "return" => StatementKind::Return(self.optional(fields, "number")?),
            "error-stop" => StatementKind::Stop {
                kind: StopKind::ErrorStop,
                code: self.optional(fields, "code")?,
                quiet: None,
            },
            "allocate" => StatementKind::Allocate(self.allocate(fields)?.into()),
            "deallocate" => StatementKind::Deallocate {
                objects: fields.take_each("objects", |it| self.expression(it))?,
                status: self.status(fields)?,
            },
            "input-output" => StatementKind::InputOutput(some_transfer().into()),
            other => self.construct(other, fields)?,
        })
    }

    pub fn scalar(&mut self, tree: Tree) -> Sound<Expression> {
        let value = self.operand(tree)?;
        require(value.rank() == 0, "a scalar is needed")?;
        Ok(value)
    }

    fn pointer_bounds(&mut self, pair: &mut List) -> Sound<(Expression, Option<Expression>)> {
        let lower = self.scalar_integer(pair.take_first()?)?;
        let upper = pair.take_first().ok();
        Ok((lower, upper.map(|it| self.scalar_integer(it)).transpose()?))
    }

    fn intrinsic_call(&mut self, fields: &mut List) -> Sound<StatementKind> {
        let name = fields.take_word()?;
        let Some(Meaning::Generic(intrinsic)) = meaning(&name) else {
            return Err(unexpected(&name));
        };
        let mut given = fields.take_values("arguments");
        // The two forms of TOKENIZE share their name.
        let intrinsic = match intrinsic {
            Intrinsic::Tokenize if given.fields("first").next().is_some() => {
                Intrinsic::TokenizePositions
            }
            _ => intrinsic,
        };
        let mut slots = Vec::new();
        for parameter in intrinsic.row().parameters {
            slots.push(self.optional(&mut given, parameter.keyword)?);
        }
        given.finish()?;
        Ok(StatementKind::IntrinsicCall(intrinsic, slots))
    }

    fn allocate(&mut self, fields: &mut List) -> Sound<Allocate> {
        let objects = fields.take_all("object", |field| {
            let object = self.next_expression(field)?;
            let bounds = field.take_all("bounds", |pair| {
                let lower = self.scalar_integer(pair.take_first()?)?;
                Ok((lower, self.scalar_integer(pair.take_first()?)?))
            })?;
            Ok((object, bounds))
        })?;
        let has_type = fields.fields("type").next().is_some();
        let ty = has_type.then(|| self.ty(fields, Need::Declaration));
        let source = self.optional(fields, "source")?;
        Ok(Allocate {
            objects,
            ty: ty.transpose()?,
            length: self.optional(fields, "length")?,
            copies_source: source.is_some(),
            source: source.or(self.optional(fields, "mold")?),
            status: self.status(fields)?,
        })
    }

    fn status(&mut self, fields: &mut List) -> Sound<Status> {
        Ok(Status {
            code: self.optional(fields, "stat")?,
            message: self.optional(fields, "errmsg")?,
        })
    }
}

/// Stands for any input/output statement.
fn some_transfer() -> InputOutput {
    InputOutput::new(Operation::Write)
}
