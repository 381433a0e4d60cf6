//! Pointer assignment and NULLIFY.

use crate::sema::demands::Wanted;
use crate::sema::expressions::trip_count;
use crate::sema::prelude::*;

type PointerBounds = Vec<(Expression, Option<Expression>)>;

impl Analysis<'_> {
    pub(super) fn pointer_assignment(
        &mut self,
        pointer: &ast::Expression,
        target: &ast::Expression,
    ) -> Option<StatementKind> {
        let is_range =
            |argument: &ast::Argument| matches!(argument.value, ast::ArgumentValue::Range { .. });
        let (pointer, ranges) = match &pointer.kind {
            ast::ExpressionKind::Apply(base, arguments) if arguments.iter().all(is_range) => {
                (&**base, arguments.as_slice())
            }
            _ => (pointer, &[][..]),
        };
        let pointer = self.pointer_object(pointer);
        let target = self.written_target(
            target,
            pointer
                .as_ref()
                .is_some_and(|(pointer, _)| pointer.ty == Type::Procedure),
        );
        let (pointer, declared) = pointer?;
        let bounds = self.pointer_bounds(ranges, &pointer)?;
        self.check_stays_pure(&target, "point at it");
        let target = self.pointer_target(
            &declared,
            pointer.span,
            target,
            bounds.first().is_some_and(|(_, upper)| upper.is_some()),
        );
        self.check_unprotected(&target);
        self.check_remapping(&bounds, &target);
        Some(StatementKind::PointerAssign {
            pointer,
            target: self.settle(target, "pointer target"),
            bounds,
        })
    }

    /// The target of a procedure pointer may be a specific intrinsic that nothing declares.
    pub fn written_target(&mut self, target: &ast::Expression, is_procedure: bool) -> Expression {
        if let ast::ExpressionKind::Name(name) = target.kind
            && is_procedure
            && self.find(name).is_none()
            && self.is_intrinsic(name, true)
        {
            self.bind(
                Identifier {
                    name,
                    span: target.span,
                },
                Symbol::Intrinsic(name),
            );
        }
        self.actual(target)
    }

    pub(super) fn nullify(&mut self, pointer: &ast::Expression) -> Option<StatementKind> {
        let (pointer, _) = self.pointer_object(pointer)?;
        let target = Expression {
            kind: ExpressionKind::Null,
            shape: pointer.shape.clone(),
            form: None,
            ..pointer
        };
        Some(StatementKind::PointerAssign {
            pointer,
            target,
            bounds: Vec::new(),
        })
    }

    fn pointer_object(&mut self, written: &ast::Expression) -> Option<(Expression, Declared)> {
        let mut pointer = self.expression(written);
        let Some(declared) = self
            .whole(&pointer)
            .filter(|declared| declared.pointer)
            .cloned()
        else {
            return if pointer.is_error() {
                None
            } else {
                self.refuse(
                    &POINTER,
                    pointer.span,
                    "this is not a pointer",
                    "declare it POINTER, or assign its value with `=`",
                )
            };
        };
        self.require_definable(&pointer, "the pointer", true)?;
        self.simplify(&mut pointer);
        Some((pointer, declared))
    }

    fn pointer_bounds(
        &mut self,
        ranges: &[ast::Argument],
        pointer: &Expression,
    ) -> Option<PointerBounds> {
        let mut bounds = PointerBounds::new();
        for range in ranges {
            self.after_fortran_95(ranges[0].span, "giving bounds in a pointer assignment");
            match &range.value {
                ast::ArgumentValue::Range {
                    start: Some(lower),
                    end,
                    stride: None,
                } if ranges.len() == pointer.rank()
                    && bounds
                        .iter()
                        .all(|(_, upper)| upper.is_some() == end.is_some()) =>
                {
                    let lower = self.settled_scalar(lower, Wanted::Integer, "lower bound");
                    bounds.push((
                        lower,
                        end.as_ref().map(|upper| {
                            self.settled_scalar(upper, Wanted::Integer, "upper bound")
                        }),
                    ));
                }
                _ => {
                    return self.refuse(
                        &POINTER,
                        range.span,
                        "these are not bounds for the pointer",
                        "write `lower:` for every dimension, or `lower:upper` for every dimension",
                    );
                }
            }
        }
        Some(bounds)
    }

    /// A pointer would be a way to define a PROTECTED variable.
    fn check_unprotected(&mut self, target: &Expression) {
        let Some(designator) = target.as_designator() else {
            return;
        };
        let variable = &self.program[designator.variable];
        if variable.protected
            && self.here().module.map(Owner::Module) != Some(variable.owner)
            && designator
                .declarations(self.program)
                .all(|declared| !declared.pointer)
        {
            let message = format!(
                "`{}` is PROTECTED, so only its module may point at it",
                variable.name
            );
            self.error(&POINTER, target.span, message, "copy its value instead");
        }
    }

    fn check_remapping(&mut self, bounds: &PointerBounds, target: &Expression) {
        if target.ty == Type::Error || bounds.iter().all(|(_, upper)| upper.is_none()) {
            return;
        }
        let needed = bounds.iter().try_fold(1_u64, |size, (lower, upper)| {
            size.checked_mul(trip_count(
                self.known_integer(lower)?,
                self.known_integer(upper.as_ref()?)?,
                1,
            )?)
        });
        if let Some((own, needed)) = target
            .shape
            .size()
            .zip(needed)
            .filter(|(own, needed)| own < needed)
        {
            let message = format!(
                "the target has {own} elements, but the bounds of the pointer need {needed}"
            );
            self.error(&POINTER, target.span, message, "narrow the bounds");
        } else if target.rank() > 1 && !target.is_simply_contiguous(self.program) {
            let is_associate_name = target
                .as_designator()
                .is_some_and(|own| self.program[own.variable].role == Role::Associate);
            if is_associate_name && !self.is_strict() {
                // To the letter of the standard it is a name that is neither a pointer nor assumed-shape, and gfortran takes it.
                return;
            }
            let message = "a target that gets new bounds must have rank 1, or be simply contiguous";
            self.tolerate(problem(
                &POINTER,
                target.span,
                message,
                "declare it CONTIGUOUS, or take whole leading dimensions",
            ));
        }
    }

    pub fn contiguity(&self, array: &Expression) -> Contiguity {
        match array.as_designator() {
            Some(whole)
                if whole.parts.is_empty()
                    && self.flow.scattered_names.contains(&whole.variable) =>
            {
                Contiguity::Scattered
            }
            _ => array.contiguity(self.program, &mut |stride| self.known_integer(stride)),
        }
    }

    /// Whether a pointer may point at this.
    pub fn is_target(&self, value: &Expression) -> bool {
        match &value.kind {
            ExpressionKind::Designator(designator) => {
                value.ty == Type::Procedure
                    || self.program[designator.variable].target
                    || designator
                        .declarations(self.program)
                        .any(|declared| declared.pointer)
            }
            ExpressionKind::Call(call) => call.returns_pointer(self.program),
            kind => matches!(kind, ExpressionKind::Procedure(_) | ExpressionKind::Null),
        }
    }

    /// Checks a target against a pointer, and gives NULL() its type. `remaps` lets their ranks differ.
    pub fn pointer_target(
        &mut self,
        declared: &Declared,
        pointer: Span,
        mut target: Expression,
        remaps: bool,
    ) -> Expression {
        // `=> null()` must not ask for the components of a type that comes later.
        let ty = match declared.ty {
            Type::Derived(id) if target.ty != Type::Error && target.ty != declared.ty => {
                Type::Derived(self.complete_type(id))
            }
            ty => ty,
        };
        if target.is_error() {
            return target;
        }
        if target.ty == Type::Error {
            (target.ty, target.length, target.shape) = (
                ty,
                declared.constant_length(),
                Shape::unknown(declared.rank()),
            );
        }
        let interfaces = declared.interface.zip(self.interface_of_value(&target));
        interfaces
            .into_iter()
            .flat_map(<[ProcedureId; 2]>::from)
            .for_each(|interface| self.complete_for_comparison(interface));
        let (fault, help) = if ty != target.ty {
            (
                format!(
                    "a pointer to {} cannot point at {}",
                    self.program.type_name(ty),
                    self.program.type_name(target.ty)
                ),
                "give both the same type and kind",
            )
        } else if if remaps {
            target.rank() == 0
        } else {
            declared.rank() != target.rank()
        } {
            (
                format!(
                    "a pointer of rank {} cannot point at a target of rank {}",
                    declared.rank(),
                    target.rank()
                ),
                "give both the same rank",
            )
        } else if remaps && matches!(target.kind, ExpressionKind::Null) {
            (
                "NULL() has no elements to give bounds to".to_owned(),
                "remove the bounds",
            )
        } else if (declared.contiguous || remaps && target.rank() > 1)
            && matches!(
                self.contiguity(&target),
                Contiguity::Scattered | Contiguity::Strided
            )
            && !target
                .as_designator()
                .is_some_and(Designator::has_vector_subscript)
        {
            (
                "the target must be contiguous here, and this section is not".to_owned(),
                "point at adjacent elements",
            )
        } else if !self.is_target(&target) {
            (
                "this is neither a TARGET nor a pointer".to_owned(),
                "point at a variable that is declared TARGET",
            )
        } else if target
            .as_designator()
            .is_some_and(Designator::has_vector_subscript)
            || self.is_assumed_size(&target)
        {
            (
                "a pointer cannot point at a section with a vector subscript, or at a whole assumed-size array"
                    .to_owned(),
                "use a section with triplets",
            )
        } else if let Some((own, other)) = declared
            .constant_length()
            .zip(target.length)
            .filter(|(own, other)| own != other)
        {
            (
                format!("a pointer of length {own} cannot point at a target of length {other}"),
                "give both the same length, or the pointer `len=:`",
            )
        } else if let Some(fault) =
            interfaces.and_then(|(wanted, own)| self.procedure_mismatch(wanted, own))
        {
            (
                format!("the procedure does not match the pointer's interface: {fault}"),
                "give both the same characteristics",
            )
        } else {
            return target;
        };
        self.report(
            self.show(problem(&POINTER, target.span, fault, help), &target)
                .label(pointer, "the pointer"),
        );
        Expression::error(target.span)
    }
}
