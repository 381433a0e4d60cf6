//! Expressions: the bounds and lengths that are worked out at a call, and the initial targets of pointers.
//!
//! A constant or a whole variable stands for itself. Any other node is a list of what it is, its operands and its
//! type, as `(* f.n 2_4 (type integer 4))`.

use super::constant::is_literal;
use super::declared::HIGHEST_RANK;
use super::exports::operator;
use super::reader::{Need, Reader};
use super::tree::{List, Tree};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::fold::Folder;
use crate::sema::checks::operators::{binary_operation, unary_operation};
use crate::typed::{Declared, Expression, ExpressionKind, Item, LoopControl, Role, Shape};
use crate::value::{Binary, Type};

impl Writer<'_, '_> {
    /// A bound or a length. It is always written folded, so that `--no-fold` gives the same file.
    pub fn specification(&mut self, value: &Expression) -> Tree {
        if !self.analysis.options.no_fold {
            return self.expression(value);
        }
        let mut folded = value.clone();
        Folder::new(self.program(), &self.analysis.options.limits).simplify(&mut folded);
        self.expression(&folded)
    }

    pub fn expression(&mut self, expression: &Expression) -> Tree {
        let Expression {
            kind,
            ty,
            length,
            shape,
            span: _,
            form: _,
        } = expression;
        let node = match kind {
            // An array keeps its name, for the sake of its bounds in `lbound(table, n)`.
            ExpressionKind::Folded { original, .. }
                if original.rank() > 0 && original.unfolded().as_designator().is_some() =>
            {
                return self.expression(original);
            }
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => {
                return self.constant(value);
            }
            ExpressionKind::Designator(designator) if designator.parts.is_empty() => {
                return self.variable_reference(designator.variable);
            }
            ExpressionKind::Designator(designator) => self.designator(designator),
            ExpressionKind::Parentheses(operand) => self.operation("parentheses", [&**operand]),
            ExpressionKind::Conditional(_) => self.operation("conditional", expression.operands()),
            ExpressionKind::Nil => List::new("nil"),
            ExpressionKind::Convert(operand) => self.operation("convert", [&**operand]),
            ExpressionKind::Unary(operator, operand) => {
                self.operation(operator.spelling(), [&**operand])
            }
            ExpressionKind::Binary(operator, left, right) => {
                self.operation(operator.spelling(), [&**left, &**right])
            }
            ExpressionKind::ArrayConstructor { items, length } => List::new("array")
                .with_value("padded-to", length.as_ref().map(|it| self.expression(it)))
                .with_all(items.iter().map(|item| self.item(item))),
            ExpressionKind::StructureConstructor(values) => self.operation("structure", values),
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.intrinsic(*intrinsic, arguments)
            }
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Procedure(id) => {
                List::new("procedure").with(self.procedure_reference(*id))
            }
            ExpressionKind::Null => List::new("null"),
            ExpressionKind::Error => List::new("error"),
        };
        let extents = shape.extents().iter().map(|extent| match extent {
            Some(extent) => Tree::word(extent),
            None => Tree::word(":"),
        });
        node.with(self.ty(*ty))
            .with_value("length", length.map(Tree::word))
            .with_values("shape", extents)
            .into()
    }

    pub fn operation<'e>(
        &mut self,
        name: &str,
        operands: impl IntoIterator<Item = &'e Expression>,
    ) -> List {
        List::new(name).with_all(operands.into_iter().map(|it| self.expression(it)))
    }

    fn item(&mut self, item: &Item) -> Tree {
        let (control, items) = match item {
            Item::Value(value) => return self.expression(value),
            Item::ImpliedDo(control, items) => (control, items),
        };
        let LoopControl {
            variable,
            start,
            end,
            step,
        } = &**control;
        List::new("implied-do")
            .with(self.variable_reference(*variable))
            .with(self.expression(start))
            .with(self.expression(end))
            .with_value("step", step.as_ref().map(|it| self.expression(it)))
            .with_all(items.iter().map(|item| self.item(item)))
            .into()
    }
}

/// What a node says of its own value. It must follow from the operands.
pub(super) struct Stated {
    pub ty: Type,
    pub length: Option<u64>,
    pub shape: Shape,
}

impl Stated {
    pub fn confirm(&self, ty: Type, shape: &Shape) -> Sound<()> {
        let has_shape = self.shape.rank() == shape.rank() && self.shape.conform(shape).is_some();
        require(
            self.ty == ty && has_shape,
            "an expression has another type or shape",
        )
    }
}

impl Reader<'_, '_> {
    pub fn expression(&mut self, tree: Tree) -> Sound<Expression> {
        let span = self.span();
        if tree.is_field("constant") || matches!(&tree, Tree::Word(word) if is_literal(word)) {
            return Ok(Expression::constant(self.constant(tree)?, span));
        }
        let Tree::List(mut fields) = tree else {
            let variable = self.variable_in_reach(tree)?;
            return Ok(Expression::variable(self.program(), variable, span));
        };
        let head = fields.take_word()?;
        let stated = self.stated(&mut fields)?;
        let kind = match head.as_str() {
            "designator" => self.designator(fields, &stated)?,
            "parentheses" => self.parentheses(fields, &stated)?,
            "conditional" => self.conditional(fields, &stated, Self::operand)?,
            "convert" => self.conversion(fields, &stated)?,
            "array" => self.array_constructor(fields, &stated)?,
            "structure" => self.structure_constructor(fields, &stated)?,
            "intrinsic" => self.intrinsic(fields, &stated)?,
            "call" => self.call(fields, &stated)?,
            "procedure" => self.named_procedure(fields, &stated)?,
            "null" => fields.finish().and(Ok(ExpressionKind::Null))?,
            spelling => self.operation(spelling, fields, &stated)?,
        };
        Ok(Expression {
            kind,
            ty: stated.ty,
            length: stated.length,
            shape: stated.shape,
            span,
            form: None,
        })
    }

    /// An expression that has a value, unlike a procedure or `NULL()`.
    pub fn operand(&mut self, tree: Tree) -> Sound<Expression> {
        let operand = self.expression(tree)?;
        let has_no_value = matches!(operand.kind, ExpressionKind::Null)
            || matches!(operand.ty, Type::Procedure | Type::Boz)
            || operand.value().is_some_and(|value| value.is_address())
            || operand
                .whole(self.program())
                .is_some_and(Declared::is_assumed_size);
        require(!has_no_value, "an operand has no value")?;
        Ok(operand)
    }

    pub(super) fn stated(&mut self, fields: &mut List) -> Sound<Stated> {
        let extent = |tree: Tree| match tree.is_word(":") {
            true => Ok(None),
            false => tree.into_number().map(Some),
        };
        let stated = Stated {
            ty: self.ty(fields, Need::Declaration)?,
            length: fields
                .take_value("length")?
                .map(Tree::into_number)
                .transpose()?,
            shape: fields
                .take_values("shape")
                .into_iter()
                .map(extent)
                .collect::<Sound<_>>()?,
        };
        let length_fits = stated.ty.is_character() || stated.length.is_none();
        let rank_fits = stated.shape.rank() <= HIGHEST_RANK;
        require(
            length_fits && rank_fits,
            "an expression cannot have this length or shape",
        )?;
        Ok(stated)
    }

    fn parentheses(&mut self, fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        let operand = self.operand(fields.into_only()?)?;
        stated.confirm(operand.ty, &operand.shape)?;
        Ok(ExpressionKind::Parentheses(operand.into()))
    }

    fn conversion(&mut self, fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        let operand = self.operand(fields.into_only()?)?;
        let is_possible = match (operand.ty, stated.ty) {
            (Type::Integer(_) | Type::Logical(_), Type::Integer(_) | Type::Logical(_)) => true,
            (Type::Character(from), Type::Character(to)) => stated.length.is_some() || from != to,
            (Type::Class(from), Type::Derived(to)) => from == to,
            (from, to) => from.is_numeric() && to.is_numeric(),
        };
        require(is_possible, "there is no such conversion")?;
        stated.confirm(stated.ty, &operand.shape)?;
        Ok(ExpressionKind::Convert(operand.into()))
    }

    fn operation(
        &mut self,
        spelling: &str,
        mut fields: List,
        stated: &Stated,
    ) -> Sound<ExpressionKind> {
        const MISFIT: &str = "the operands do not suit their operator";
        let operator = operator(spelling)?;
        let left = self.operand(fields.take_first()?)?;
        if fields.items().next().is_none() {
            stated.confirm(left.ty, &left.shape)?;
            return match unary_operation(operator, left.ty) {
                Some(operation) => Ok(ExpressionKind::Unary(operation, left.into())),
                None => damaged(MISFIT),
            };
        }
        let right = self.operand(fields.into_only()?)?;
        let meaning = binary_operation(operator, left.ty, right.ty);
        let Some(((operation, ty), shape)) = meaning.zip(left.shape.conform(&right.shape)) else {
            return damaged(MISFIT);
        };
        let keeps_exponent = operation == Binary::Power
            && matches!(
                (ty, right.ty),
                (Type::Real(_) | Type::Complex(_), Type::Integer(_))
            );
        require(left.ty == ty && (right.ty == ty || keeps_exponent), MISFIT)?;
        // A comparison gives the default LOGICAL of the module's own compilation.
        let result = match (operation, stated.ty) {
            (Binary::Compare(_), Type::Logical(_)) => stated.ty,
            (Binary::Compare(_), _) => Type::LOGICAL,
            _ => ty,
        };
        stated.confirm(result, &shape)?;
        Ok(ExpressionKind::Binary(operation, left.into(), right.into()))
    }

    fn array_constructor(&mut self, mut fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        stated.confirm(stated.ty, &Shape::unknown(1))?;
        let length = self.optional_integer(&mut fields, "padded-to")?;
        let items = self.items(fields, stated.ty)?;
        Ok(ExpressionKind::ArrayConstructor { items, length })
    }

    pub fn optional_integer(
        &mut self,
        fields: &mut List,
        name: &str,
    ) -> Sound<Option<Box<Expression>>> {
        match fields.take_value(name)? {
            Some(tree) => Ok(Some(self.scalar_integer(tree)?.into())),
            None => Ok(None),
        }
    }

    fn items(&mut self, trees: List, ty: Type) -> Sound<Vec<Item>> {
        let mut items = Vec::new();
        for tree in trees {
            items.push(if tree.is_field("implied-do") {
                self.implied_do(tree.into_list()?, ty)?
            } else {
                let value = self.operand(tree)?;
                require(value.ty == ty, "an item has another type than its array")?;
                Item::Value(value)
            });
        }
        Ok(items)
    }

    fn implied_do(&mut self, mut fields: List, ty: Type) -> Sound<Item> {
        fields.take_first()?;
        let control = LoopControl {
            variable: self.variable_reference(fields.take_first()?, Need::Declaration)?,
            start: self.scalar_integer(fields.take_first()?)?,
            end: self.scalar_integer(fields.take_first()?)?,
            step: self
                .optional_integer(&mut fields, "step")?
                .map(|step| *step),
        };
        let index = &self.program()[control.variable];
        let mut is_sound = index.role == Role::Index;
        control.for_each_operand(&mut |limit| is_sound &= limit.ty == index.declared.ty);
        require(is_sound, "an implied-do does not suit its variable")?;
        self.indices.push(control.variable);
        let items = self.items(fields, ty)?;
        self.indices.pop();
        Ok(Item::ImpliedDo(control.into(), items))
    }

    fn structure_constructor(&mut self, fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        const MISFIT: &str = "a structure does not suit its type";
        let (Type::Derived(id), 0) = (stated.ty, stated.shape.rank()) else {
            return damaged(MISFIT);
        };
        let values = fields.into_iter().map(|it| self.expression(it));
        let values = values.collect::<Sound<Vec<_>>>()?;
        let components = &self.program()[id].components;
        require(values.len() == components.len(), MISFIT)?;
        for (component, value) in components.iter().zip(&values) {
            let declared = &component.declared;
            let is_null = matches!(value.kind, ExpressionKind::Null);
            let fits = declared.shape().conform(&value.shape).is_some()
                && (value.rank() == declared.rank() || value.rank() == 0)
                && self.program().is_type_compatible(declared.ty, value.ty);
            require(
                if is_null {
                    declared.is_indirect()
                } else {
                    fits
                },
                MISFIT,
            )?;
        }
        Ok(ExpressionKind::StructureConstructor(values))
    }
}
