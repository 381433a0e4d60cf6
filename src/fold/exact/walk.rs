//! The walk over an expression that gives its folded and its exact value, at one precision.

use super::elemental::{Operation, holds, reads_representation};
use super::moves::moved_arguments;
use super::tracked::{Assumption, Element, Error, Mechanism, Step, Tracked, Unknown, is_floating};
use super::{Definitions, Literal, Literals};
use crate::fold::{Failure, Folder};
use crate::intrinsic::{Class, Intrinsic};
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Program, Role, VariableId};
use crate::value::exact::ExactArithmetic;
use crate::value::{Binary, Constant, Relation, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// In bits. The cost of an operation is counted relative to this.
pub const LOWEST_PRECISION: u32 = 256;

/// A whole expression's value, and all that was taken on trust for it.
#[derive(Clone)]
pub struct Evaluation {
    pub value: Tracked,
    pub assumed: BTreeSet<Assumption>,
}

pub struct Walk<'a> {
    pub(super) program: &'a Program,
    pub(super) definitions: &'a Definitions<'a>,
    pub(super) folder: Folder<'a>,
    pub(super) arithmetic: ExactArithmetic,
    /// For each size, the array `[0, 1, 2, ...]`.
    pub(super) positions: FxHashMap<u64, Constant>,
    literals: &'a Literals,
    constants: FxHashMap<VariableId, Evaluation>,
    /// Of the expression at hand.
    assumed: BTreeSet<Assumption>,
    work_left: u64,
    /// What each expression may take, and what all of them still may.
    work_for_each: u64,
    work_for_all: u64,
}

impl<'a> Walk<'a> {
    pub fn new(
        folder: Folder<'a>,
        definitions: &'a Definitions<'a>,
        literals: &'a Literals,
        precision: u32,
    ) -> Self {
        // An exact sum takes some hundred times as long as a unit of the folder's work.
        let work_for_each = folder.limits.work / 1024;
        Self {
            program: folder.program,
            definitions,
            folder,
            arithmetic: ExactArithmetic { precision },
            positions: FxHashMap::default(),
            literals,
            constants: FxHashMap::default(),
            assumed: BTreeSet::new(),
            work_left: 0,
            work_for_each,
            work_for_all: work_for_each.saturating_mul(4),
        }
    }

    /// `folded` is the expression's value.
    pub fn evaluate(&mut self, expression: &Expression, folded: &Constant) -> Evaluation {
        for (variable, definition) in self.missing_constants(expression) {
            if let Role::Constant(value) = &self.program[variable].role {
                let evaluation = self.evaluate_alone(definition, value);
                self.constants.insert(variable, evaluation);
            }
        }
        self.evaluate_alone(expression, folded)
    }

    /// The named constants that an expression rests on, each after those that it uses. Following them by recursion
    /// could overflow the stack.
    fn missing_constants(&self, expression: &Expression) -> Vec<(VariableId, &'a Expression)> {
        let mut missing = Vec::new();
        let mut seen = FxHashSet::default();
        let mut waiting = vec![expression];
        while let Some(node) = waiting.pop() {
            let node = node.unfolded();
            node.for_each_operand(&mut |operand| waiting.push(operand));
            waiting.extend(self.unwritten_operands(node));
            if let Some(designator) = node.as_designator()
                && let Some(&(order, definition)) =
                    self.definitions.constants.get(&designator.variable)
                && !self.constants.contains_key(&designator.variable)
                && seen.insert(designator.variable)
            {
                missing.push((order, designator.variable, definition));
                waiting.push(definition);
            }
        }
        missing.sort_by_key(|(order, ..)| *order);
        let without_order = |(_, variable, definition)| (variable, definition);
        missing.into_iter().map(without_order).collect()
    }

    /// What a node is made from, though the tree holds only its value: the parts of a COMPLEX literal, or defaults.
    fn unwritten_operands(&self, node: &Expression) -> Vec<&'a Expression> {
        match (&node.kind, self.literals.get(&node.span)) {
            (ExpressionKind::Constant(_), Some(Literal::Complex(parts))) => parts.iter().collect(),
            (ExpressionKind::StructureConstructor(values), _) => (0..values.len())
                .filter_map(|position| self.default_taken(node, position, &values[position]))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// A scalar expression fills an array `folded`.
    fn evaluate_alone(&mut self, expression: &Expression, folded: &Constant) -> Evaluation {
        // Small expressions go on after large ones have used up the compilation's work.
        let allowed = self
            .work_for_all
            .clamp(self.work_for_each / 1024, self.work_for_each);
        self.work_left = allowed;
        let value = match self.track(expression) {
            Ok(value) => Tracked {
                folded: folded.clone(),
                elements: value.elements,
            },
            Err(why) => Tracked::uniform(folded.clone(), Element::Unknown(why)),
        };
        self.work_for_all = self.work_for_all.saturating_sub(allowed - self.work_left);
        let assumed = std::mem::take(&mut self.assumed);
        Evaluation { value, assumed }
    }

    pub(super) fn spend(&mut self, work: u64) -> Result<(), Unknown> {
        let left = self.work_left.checked_sub(work);
        self.work_left = left.ok_or(Unknown::TooMuchWork)?;
        Ok(())
    }

    pub(super) fn scale(&self) -> u64 {
        (self.arithmetic.precision / LOWEST_PRECISION).into()
    }

    pub(super) fn fold(&mut self, node: &Expression) -> Result<Constant, Unknown> {
        // It has been folded before, so only a limit can stop it now, or a function, which this folder does not run.
        self.folder.evaluate(node).map_err(|failure| match failure {
            Failure::NotConstant(span) => Unknown::Function(span),
            Failure::Invalid(_) | Failure::AlreadyReported => Unknown::TooMuchWork,
        })
    }

    pub(super) fn track(&mut self, node: &Expression) -> Result<Tracked, Unknown> {
        if self.is_free_of_rounding(node) {
            return Ok(Tracked::as_folded(self.fold(node)?));
        }
        match &node.kind {
            ExpressionKind::Constant(value) => self.literal(node, value),
            ExpressionKind::Folded { original, .. } => self.track(original),
            ExpressionKind::Parentheses(operand) => self.track(operand),
            ExpressionKind::Designator(designator) => self.designator(node, designator),
            ExpressionKind::Unary(operator, operand) => {
                let operand = self.track(operand)?;
                let kind = ExpressionKind::Unary(*operator, Box::new(known(&operand, node)));
                self.elemental(&like(node, kind), &[operand])
            }
            ExpressionKind::Binary(operator, left, right) => {
                let operands = [self.track(left)?, self.track(right)?];
                let [left, right] = operands.each_ref().map(|it| Box::new(known(it, node)));
                let kind = ExpressionKind::Binary(*operator, left, right);
                self.elemental(&like(node, kind), &operands)
            }
            ExpressionKind::Convert(operand) => {
                let operand = self.track(operand)?;
                let kind = ExpressionKind::Convert(Box::new(known(&operand, node)));
                self.elemental(&like(node, kind), &[operand])
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.intrinsic(node, *intrinsic, arguments)
            }
            ExpressionKind::ArrayConstructor { items, .. } => self.array_constructor(node, items),
            ExpressionKind::StructureConstructor(values) => {
                self.structure_constructor(node, values)
            }
            ExpressionKind::Conditional(conditional) => {
                let condition = self.control(&conditional.condition)?;
                self.track(conditional.branch(condition.is_true(0)))
            }
            ExpressionKind::Call(_) => Err(Unknown::Function(node.span)),
            ExpressionKind::Null => Ok(Tracked::as_folded(self.fold(node)?)),
            ExpressionKind::Nil | ExpressionKind::Procedure(_) | ExpressionKind::Error => {
                Err(Unknown::Unsupported(node.span))
            }
        }
    }

    /// The value of a subscript, a mask or the like, which must be the same with and without rounding.
    pub(super) fn control(&mut self, node: &Expression) -> Result<Constant, Unknown> {
        let value = self.track(node)?;
        value.require_as_folded(node.span)?;
        Ok(value.folded)
    }

    fn on_trust(&mut self, node: &Expression) -> Result<Tracked, Unknown> {
        self.assumed.insert(Assumption::Expression(node.span));
        Ok(Tracked::as_folded(self.fold(node)?))
    }

    /// Whether the folder alone can give the exact value, as for `2**10` or `epsilon(x)`.
    fn is_free_of_rounding(&self, node: &Expression) -> bool {
        let node = node.unfolded();
        let mut is_free = match &node.kind {
            ExpressionKind::Intrinsic(intrinsic, _) if intrinsic.class() == Class::Inquiry => {
                return true;
            }
            ExpressionKind::Call(_) => false,
            _ if !is_discrete(node.ty) => false,
            ExpressionKind::Designator(designator) => self
                .constants
                .get(&designator.variable)
                .is_none_or(|known| known.value.is_as_folded() && known.assumed.is_empty()),
            _ => true,
        };
        node.for_each_operand(&mut |operand| {
            is_free = is_free && self.is_free_of_rounding(operand)
        });
        is_free
    }

    /// The whole of a named constant.
    pub(super) fn named_constant(
        &mut self,
        variable: VariableId,
        span: Span,
    ) -> Result<Tracked, Unknown> {
        if let Some(known) = self.constants.get(&variable) {
            self.assumed.extend(&known.assumed);
            return Ok(known.value.clone());
        }
        let Role::Constant(value) = &self.program[variable].role else {
            return Err(Unknown::Unsupported(span));
        };
        if holds_floating(self.program, value.ty()) {
            self.assumed.insert(Assumption::Constant(variable));
        }
        Ok(Tracked::as_folded(value.clone()))
    }

    fn literal(&mut self, node: &Expression, value: &Constant) -> Result<Tracked, Unknown> {
        match (self.literals.get(&node.span), node.ty) {
            (Some(Literal::Real(digits, _)), Type::Real(_)) => {
                self.spend(self.scale())?;
                let exact = self.arithmetic.decimal(digits);
                let step = Step {
                    node,
                    folded: value.element(0),
                    exact: exact
                        .map_err(|doubt| Unknown::Doubt(doubt, node.span))?
                        .into(),
                    mechanism: Mechanism::Magnification,
                    inherited: Error::default(),
                };
                let element =
                    Element::of_step(step, self.arithmetic).unwrap_or_else(Element::Unknown);
                Ok(Tracked::uniform(value.clone(), element))
            }
            (Some(Literal::Complex(parts)), Type::Complex(kind)) => {
                let [real, imaginary] = parts.clone().map(|part| part.converted(Type::Real(kind)));
                let parts = [self.track(&real)?, self.track(&imaginary)?];
                self.apply(node, Operation::Convert, &parts, value.clone())
            }
            _ if holds_floating(self.program, node.ty) => self.on_trust(node),
            _ => Ok(Tracked::as_folded(value.clone())),
        }
    }

    fn intrinsic(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        arguments: &[Option<Expression>],
    ) -> Result<Tracked, Unknown> {
        if reads_representation(intrinsic) {
            // A MOLD has no value to round.
            let mold = intrinsic.row().slot("mold");
            for (slot, argument) in arguments.iter().enumerate() {
                if let Some(argument) = argument
                    && Some(slot) != mold
                    && !self.track(argument)?.is_as_folded()
                {
                    return self.on_trust(node);
                }
            }
            return Ok(Tracked::as_folded(self.fold(node)?));
        }
        let mut values = Vec::new();
        for argument in arguments {
            values.push(argument.as_ref().map(|it| self.track(it)).transpose()?);
        }
        let constants = arguments.iter().zip(&values).map(|(argument, value)| {
            let (argument, value) = argument.as_ref().zip(value.as_ref())?;
            Some(known(value, argument))
        });
        let call = like(
            node,
            ExpressionKind::Intrinsic(intrinsic, constants.collect()),
        );
        if let Some(moved) = moved_arguments(intrinsic) {
            return self.rearrangement(&call, moved, &values);
        }
        if intrinsic.class() != Class::Elemental {
            return self.transformational(&call, intrinsic, &values);
        }
        if let Some(slot) = intrinsic.row().slot("kind") {
            values.truncate(slot);
        }
        let operands: Vec<_> = values.into_iter().flatten().collect();
        self.elemental(&call, &operands)
    }

    /// The operands in `node` are constants by now, so folding it takes one step.
    fn elemental(&mut self, node: &Expression, operands: &[Tracked]) -> Result<Tracked, Unknown> {
        let folded = self.fold(node)?;
        // In `real(z'3F800000')` the operand gives bits, and no number.
        let has_bits = operands.iter().any(|it| it.folded.ty() == Type::Boz);
        if (has_bits || !is_floating(node.ty)) && operands.iter().all(Tracked::is_as_folded) {
            return Ok(Tracked::as_folded(folded));
        }
        let are_numbers = operands.iter().all(|it| it.folded.ty().is_numeric());
        match (&node.kind, operands, Operation::of(node)) {
            (ExpressionKind::Binary(Binary::Compare(relation), ..), [left, right], _)
                if are_numbers =>
            {
                self.comparison(node, *relation, [left, right], folded)
            }
            (_, _, Some(operation)) if are_numbers && node.ty.is_numeric() => {
                self.apply(node, operation, operands, folded)
            }
            _ => Ok(without_rule(node, operands, folded)),
        }
    }

    /// How many elements must be worked out, at this cost for each.
    fn count_elements<'t>(
        &mut self,
        mut operands: impl Iterator<Item = &'t Tracked>,
        result: &Constant,
        cost: u64,
    ) -> Result<u64, Unknown> {
        let count = if operands.all(Tracked::is_uniform) {
            result.size().min(1)
        } else {
            result.size()
        };
        self.spend(count.saturating_mul(cost))?;
        Ok(count)
    }

    pub(super) fn apply(
        &mut self,
        node: &Expression,
        operation: Operation,
        operands: &[Tracked],
        folded: Constant,
    ) -> Result<Tracked, Unknown> {
        let count = self.count_elements(operands.iter(), &folded, operation.cost(self.scale()))?;
        let arithmetic = self.arithmetic;
        let first_type = operands.first().map_or(node.ty, |it| it.folded.ty());
        let element = |index| {
            let operands = operands
                .iter()
                .map(|it| it.operand(index, arithmetic, node.span));
            let operands = operands.collect::<Result<Vec<_>, _>>()?;
            let exact = operation.apply(arithmetic, node.ty, &operands);
            let errors = operands.iter().map(|operand| operand.error);
            let step = Step {
                node,
                folded: folded.element(index),
                exact: exact.map_err(|doubt| Unknown::Doubt(doubt, node.span))?,
                mechanism: operation.mechanism(node.ty, first_type),
                inherited: errors.fold(Error::default(), Error::worse),
            };
            Element::of_step(step, arithmetic)
        };
        let elements = (0..count).map(|index| element(index).unwrap_or_else(Element::Unknown));
        let elements = elements.collect();
        Ok(Tracked::new(folded, elements))
    }

    fn comparison(
        &mut self,
        node: &Expression,
        relation: Relation,
        [left, right]: [&Tracked; 2],
        folded: Constant,
    ) -> Result<Tracked, Unknown> {
        let count = self.count_elements([left, right].into_iter(), &folded, self.scale())?;
        let arithmetic = self.arithmetic;
        let element = |index| {
            let left = left.operand(index, arithmetic, node.span)?;
            let right = right.operand(index, arithmetic, node.span)?;
            match holds(arithmetic, relation, &left.exact, &right.exact) {
                Ok(truth) if truth == folded.is_true(index) => Ok(Element::AsFolded),
                Ok(_) => Err(Unknown::Decided(node.span)),
                Err(doubt) => Err(Unknown::Doubt(doubt, node.span)),
            }
        };
        let elements = (0..count).map(|index| element(index).unwrap_or_else(Element::Unknown));
        let elements = elements.collect();
        Ok(Tracked::new(folded, elements))
    }
}

/// The result of an operation that has no exact counterpart. It passes on the doubt of an operand.
pub(super) fn without_rule<'t>(
    node: &Expression,
    operands: impl IntoIterator<Item = &'t Tracked>,
    folded: Constant,
) -> Tracked {
    let mut elements = operands.into_iter().flat_map(|it| it.elements.iter());
    let inherited = elements.find_map(|element| match element {
        Element::Unknown(why) => Some(*why),
        _ => None,
    });
    let why = inherited.unwrap_or(Unknown::Unsupported(node.span));
    Tracked::uniform(folded, Element::Unknown(why))
}

/// A node with the type, shape and place of another.
pub(super) fn like(node: &Expression, kind: ExpressionKind) -> Expression {
    Expression {
        kind,
        ty: node.ty,
        length: node.length,
        shape: node.shape.clone(),
        span: node.span,
        form: None,
    }
}

/// A value as a node, at the place of `model`.
fn known(value: &Tracked, model: &Expression) -> Expression {
    Expression::constant(value.folded.clone(), model.span)
}

fn is_discrete(ty: Type) -> bool {
    matches!(
        ty,
        Type::Integer(_) | Type::Logical(_) | Type::Character(_) | Type::Boz
    )
}

/// Whether a value of this type is or holds a REAL or a COMPLEX.
pub fn holds_floating(program: &Program, ty: Type) -> bool {
    let Type::Derived(id) = ty else {
        return is_floating(ty);
    };
    let mut components = program[id].components.iter().map(|it| &it.declared);
    components.any(|declared| !declared.is_indirect() && holds_floating(program, declared.ty))
}
