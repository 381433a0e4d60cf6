//! Parts of variables, and the initial targets of pointers.
//!
//! `grid%cells(i, 2:)` is `(designator f.grid (component cells) (subscripts f.i (triplet (start 2_4))) ...)`.

use super::expression::Stated;
use super::reader::{Need, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::typed::{
    Designator, Expression, ExpressionKind, Part, Role, Shape, Subscript, VariableId,
};
use crate::value::{TargetId, Type};

impl Writer<'_, '_> {
    pub fn designator(&mut self, Designator { variable, parts }: &Designator) -> List {
        List::new("designator")
            .with(self.variable_reference(*variable))
            .with_all(parts.iter().map(|part| self.part(part)))
    }

    fn part(&mut self, part: &Part) -> List {
        match part {
            Part::Subscripts(subscripts) => {
                List::new("subscripts").with_all(subscripts.iter().map(|it| self.subscript(it)))
            }
            Part::Component(ty, position) => {
                let name = self.program()[*ty].components[*position].name;
                List::new("component").with(Tree::word(name))
            }
            Part::Substring { start, end } => List::new("substring")
                .with_value("start", self.limit(start))
                .with_value("end", self.limit(end)),
            Part::Real => List::new("real-part"),
            Part::Imaginary => List::new("imaginary-part"),
        }
    }

    fn subscript(&mut self, subscript: &Subscript) -> Tree {
        match subscript {
            Subscript::Element(value) | Subscript::Vector(value) => self.expression(value),
            Subscript::Triplet { start, end, stride } => List::new("triplet")
                .with_value("start", self.limit(start))
                .with_value("end", self.limit(end))
                .with_value("stride", self.limit(stride))
                .into(),
        }
    }

    fn limit(&mut self, limit: &Option<Box<Expression>>) -> Option<Tree> {
        limit.as_ref().map(|value| self.expression(value))
    }
}

/// What the parts read so far select.
struct Selection {
    ty: Type,
    /// The rank of the array that subscripts may follow, or else 0.
    whole_rank: usize,
    /// The rank that earlier parts have given.
    rank: usize,
}

impl Reader<'_, '_> {
    pub fn variable_in_reach(&mut self, tree: Tree) -> Sound<VariableId> {
        let id = self.variable_reference(tree, Need::Declaration)?;
        let is_stray = self.program()[id].role == Role::Index && !self.indices.contains(&id);
        require(
            !is_stray || self.is_for_bodies(),
            "an index stands outside its implied-do",
        )?;
        Ok(id)
    }

    pub fn designator(&mut self, mut fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        let variable = self.variable_in_reach(fields.take_first()?)?;
        let declared = &self.program()[variable].declared;
        let mut selection = Selection {
            ty: declared.ty,
            whole_rank: declared.rank(),
            rank: 0,
        };
        let mut parts = Vec::new();
        for tree in fields {
            parts.push(self.part(tree.into_list()?, &mut selection)?);
        }
        selection.add_rank(selection.whole_rank)?;
        stated.confirm(selection.ty, &Shape::unknown(selection.rank))?;
        Ok(ExpressionKind::Designator(Designator { variable, parts }))
    }

    fn part(&mut self, mut fields: List, selection: &mut Selection) -> Sound<Part> {
        let head = fields.take_word()?;
        let whole_rank = std::mem::take(&mut selection.whole_rank);
        if head == "subscripts" {
            let subscripts = fields.into_iter().map(|it| self.subscript(it));
            let subscripts = subscripts.collect::<Sound<Vec<_>>>()?;
            let has_all = whole_rank > 0 && subscripts.len() == whole_rank;
            require(has_all, "the subscripts do not suit the rank")?;
            let ranges = subscripts
                .iter()
                .filter(|it| !matches!(it, Subscript::Element(_)));
            selection.add_rank(ranges.count())?;
            return Ok(Part::Subscripts(subscripts));
        }
        selection.add_rank(whole_rank)?;
        let part = match (head.as_str(), selection.ty) {
            ("component", Type::Derived(id) | Type::Class(id)) => {
                let name = fields.take_word()?;
                let components = &self.program()[id].components;
                let position = components.iter().position(|it| it.name == *name);
                let position = position.ok_or_else(|| unexpected(&name))?;
                let declared = &components[position].declared;
                selection.ty = declared.ty;
                selection.whole_rank = declared.rank();
                Part::Component(id, position)
            }
            ("substring", Type::Character(_)) => Part::Substring {
                start: self.optional_integer(&mut fields, "start")?,
                end: self.optional_integer(&mut fields, "end")?,
            },
            ("real-part", Type::Complex(kind)) => {
                selection.ty = Type::Real(kind);
                Part::Real
            }
            ("imaginary-part", Type::Complex(kind)) => {
                selection.ty = Type::Real(kind);
                Part::Imaginary
            }
            _ => return Err(unexpected(&head)),
        };
        fields.finish()?;
        Ok(part)
    }

    fn subscript(&mut self, tree: Tree) -> Sound<Subscript> {
        if tree.is_field("triplet") {
            let mut fields = tree.into_list()?;
            fields.take_first()?;
            let triplet = Subscript::Triplet {
                start: self.optional_integer(&mut fields, "start")?,
                end: self.optional_integer(&mut fields, "end")?,
                stride: self.optional_integer(&mut fields, "stride")?,
            };
            fields.finish()?;
            return Ok(triplet);
        }
        let value = self.operand(tree)?;
        match (value.ty, value.rank()) {
            (Type::Integer(_), 0) => Ok(Subscript::Element(value)),
            (Type::Integer(_), 1) => Ok(Subscript::Vector(value)),
            _ => damaged("a subscript has the wrong type or rank"),
        }
    }

    /// Reads what a pointer of type `ty` is initialized to. Its address must be known when the program is linked.
    pub fn initial_target(&mut self, id: TargetId, ty: Type, tree: Tree) -> Sound<()> {
        let target = self.expression(tree)?;
        let mut is_fit = self.program().is_type_compatible(ty, target.ty);
        target.for_each_operand(&mut |subscript| is_fit &= subscript.as_integer().is_some());
        is_fit &= match &target.kind {
            ExpressionKind::Procedure(_) => true,
            ExpressionKind::Designator(designator) => {
                let variable = &self.program()[designator.variable];
                let mut declarations = designator.declarations(self.program());
                variable.role == Role::Local
                    && (variable.saved || variable.shared.is_some())
                    && !declarations.any(|declared| declared.is_indirect())
            }
            _ => false,
        };
        require(is_fit, "a pointer cannot have this initial target")?;
        self.analysis.program[id] = target;
        Ok(())
    }
}

impl Selection {
    fn add_rank(&mut self, rank: usize) -> Sound<()> {
        require(
            self.rank == 0 || rank == 0,
            "two parts of a designator are arrays",
        )?;
        self.rank += rank;
        Ok(())
    }
}
