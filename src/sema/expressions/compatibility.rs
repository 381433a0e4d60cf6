//! Whether an actual argument suits its dummy, and a procedure an interface.

use crate::sema::prelude::*;

type Compared = FxHashSet<(ProcedureId, ProcedureId)>;

impl Analysis<'_> {
    /// What is wrong with an actual argument, and how to mend it.
    pub fn mismatch(
        &self,
        procedure: ProcedureId,
        dummy: &Variable,
        value: &Expression,
    ) -> Option<(String, &'static str)> {
        let (wanted, own) = (&dummy.declared, self.object_declared(value));
        let is_null = matches!(value.kind, ExpressionKind::Null);
        if !self.program.is_type_compatible(wanted.ty, value.ty) {
            let (wanted, own) = (
                self.program.type_name(wanted.ty),
                self.program.type_name(value.ty),
            );
            return Some((
                format!("must be {wanted}, not {own}"),
                "arguments are never converted: pass the same type and kind",
            ));
        }
        let needs_rank = matches!(
            wanted.bounds,
            Bounds::Assumed(_) | Bounds::Deferred(_) | Bounds::Scalar
        ) && !self.program[procedure].elemental;
        if needs_rank && wanted.rank() != value.rank()
            || wanted.rank() > 0 && value.rank() == 0 && !self.starts_sequence(value)
        {
            return Some((
                format!("must have rank {}, not {}", wanted.rank(), value.rank()),
                "pass an array, a section or an element to match",
            ));
        }
        let may_be_target = dummy.intent == Some(Intent::In) && !is_null && self.is_target(value);
        let (fault, help) = match () {
            () if is_null && !wanted.is_indirect() && !dummy.optional => {
                ("cannot be NULL()", "make the dummy a POINTER or OPTIONAL")
            }
            () if is_null && wanted.allocatable && own.is_some_and(|mold| mold.pointer) => (
                "must be ALLOCATABLE, and NULL of a pointer is a pointer",
                "give NULL an allocatable mold, or none",
            ),
            () if is_null && (own.is_none() || !wanted.is_indirect()) => return None,
            () if wanted.pointer
                && !own.is_some_and(|own| own.pointer)
                && !may_be_target
                && !is_null =>
            {
                ("must be a POINTER", "pass a pointer")
            }
            () if wanted.allocatable
                && !self.whole(value).is_some_and(|own| own.allocatable)
                && !is_null =>
            {
                ("must be ALLOCATABLE", "pass a whole allocatable variable")
            }
            () if wanted.is_indirect()
                && !may_be_target
                && own.is_some_and(|own| {
                    matches!(own.length, Length::Deferred)
                        != matches!(wanted.length, Length::Deferred)
                }) =>
            {
                (
                    "must have a deferred length exactly if the dummy does",
                    "declare both with `len=:`, or neither",
                )
            }
            () if wanted.pointer
                && wanted.contiguous
                && !value.is_simply_contiguous(self.program) =>
            {
                ("must be simply contiguous", "pass a CONTIGUOUS pointer")
            }
            () if dummy.volatile
                && wanted.contiguous
                && value.rank() > 0
                && value
                    .as_designator()
                    .is_some_and(|own| self.program[own.variable].volatile)
                && !value.is_simply_contiguous(self.program) =>
            {
                (
                    "is VOLATILE, so it cannot be copied to make it contiguous",
                    "give the dummy an assumed shape",
                )
            }
            () if self.is_assumed_size(value)
                && (matches!(wanted.bounds, Bounds::Assumed(_)) || wanted.rank() == 0) =>
            {
                (
                    "needs a shape, which an assumed-size array lacks",
                    "pass a section that gives the last upper bound",
                )
            }
            () if dummy.intent.is_some_and(|intent| intent != Intent::In)
                && !self.program[procedure].elemental
                && value
                    .as_designator()
                    .is_some_and(Designator::has_vector_subscript) =>
            {
                (
                    "is defined by the call, so it cannot have a vector subscript",
                    "pass a temporary array, and copy it back",
                )
            }
            () => {
                let fault =
                    self.procedure_mismatch(wanted.interface?, self.interface_of_value(value)?)?;
                return Some((
                    format!("does not match its interface: {fault}"),
                    "give both the same characteristics",
                ));
            }
        };
        Some((fault.to_owned(), help))
    }

    /// The rules for a pair that matches which depend on the standard, or on where the call stands.
    pub(super) fn check_association(
        &mut self,
        procedure: ProcedureId,
        id: VariableId,
        value: &Expression,
    ) {
        let dummy = &self.program[id];
        if let (Some(wanted), &ExpressionKind::Procedure(own)) =
            (dummy.declared.interface, &value.kind)
            && !self.program[own].explicit_interface
        {
            self.described_externals.push((own, wanted, value.span));
        } else if matches!(value.kind, ExpressionKind::Null) && !dummy.declared.is_indirect() {
            self.after_fortran_95(value.span, "NULL() for a dummy that is not a pointer");
        } else if dummy.declared.rank() > 0 && value.rank() == 0 && !self.is_sequence_element(value)
        {
            self.after_fortran_95(value.span, "a CHARACTER scalar for an array dummy");
        } else if dummy.declared.pointer
            && dummy.intent.is_none()
            && self.program[procedure].result.is_none()
        {
            self.check_stays_pure(value, "pass it to a pointer dummy without INTENT(IN)");
        }
    }

    /// Whether a scalar may stand for an array dummy, as the first of a sequence of elements or characters.
    pub fn starts_sequence(&self, value: &Expression) -> bool {
        value.ty.is_character() || self.is_sequence_element(value)
    }

    /// Whether this is an element, or a substring of one, of an array whose elements are known to be adjacent.
    fn is_sequence_element(&self, value: &Expression) -> bool {
        value.as_designator().is_some_and(|designator| {
            let array = designator.declarations(self.program).last();
            matches!(
                designator.parts[..],
                [.., Part::Subscripts(_)] | [.., Part::Subscripts(_), Part::Substring { .. }]
            ) && array.is_some_and(|array| {
                array.contiguous || !array.pointer && !matches!(array.bounds, Bounds::Assumed(_))
            })
        })
    }

    /// Whether the dummy would reach past the end of the actual argument, or step through it wrongly.
    pub(super) fn size_fault(&self, wanted: &Declared, value: &Expression) -> Option<String> {
        let must_equal = wanted.is_indirect() || matches!(wanted.bounds, Bounds::Assumed(_));
        if wanted.rank() == 0 || must_equal {
            let (needed, own) = wanted.constant_length().zip(value.length)?;
            let differs = own < needed || must_equal && own != needed;
            return differs.then(|| format!("has length {own}, but the dummy has length {needed}"));
        }
        let is_text = value.ty.is_character() && !matches!(wanted.length, Length::Assumed);
        let (own_length, length, unit) = if is_text {
            (value.length?, wanted.constant_length()?, "characters")
        } else {
            (1, 1, "elements")
        };
        let elements = if value.rank() == 0 && self.is_sequence_element(value) {
            self.elements_from(value)
        } else {
            value.shape.size().filter(|_| is_text || value.rank() > 0)
        };
        let (own, needed) = (
            elements?.checked_mul(own_length)?,
            wanted.shape().size()?.checked_mul(length)?,
        );
        (own < needed).then(|| format!("has {own} {unit}, but the dummy has {needed}"))
    }

    /// How many elements an array has from this one on. Old code declares a dummy as `a(1)` whatever its size.
    fn elements_from(&self, element: &Expression) -> Option<u64> {
        let designator = element
            .as_designator()
            .filter(|own| self.program[own.variable].role != Role::Dummy)?;
        let array = designator.declarations(self.program).last()?;
        let (Bounds::Explicit(dimensions), Some(Part::Subscripts(subscripts))) =
            (&array.bounds, designator.parts.last())
        else {
            return None;
        };
        let before = dimensions.iter().zip(subscripts).rev().try_fold(
            0_u64,
            |before, (dimension, subscript)| {
                let Subscript::Element(subscript) = subscript else {
                    return None;
                };
                let position = self
                    .known_integer(subscript)?
                    .checked_sub(dimension.lower.as_integer()?)?;
                before
                    .checked_mul(dimension.extent()?)?
                    .checked_add(position.try_into().ok()?)
            },
        );
        array.shape().size()?.checked_sub(before?)
    }

    /// Works out an interface, and those of its dummy procedures at any depth.
    pub fn complete_for_comparison(&mut self, interface: ProcedureId) {
        let (mut pending, mut seen) = (vec![interface], FxHashSet::default());
        while let Some(id) = pending.pop() {
            self.complete(id);
            let dummies = self.program[id].dummies.iter().flatten();
            let inner = dummies.filter_map(|&dummy| self.program[dummy].declared.interface);
            pending.extend(inner.filter(|&inner| seen.insert(inner)));
        }
    }

    /// How a procedure differs from the interface of the dummy or pointer that it is given to.
    pub fn procedure_mismatch(
        &self,
        wanted: ProcedureId,
        own: ProcedureId,
    ) -> Option<&'static str> {
        let one = &self.program[wanted];
        if self.program[own].elemental && !self.tables.abstract_interfaces.contains(&own) {
            return Some("an elemental procedure cannot be passed or pointed at");
        }
        let needs_interface = !self.is_pending(own) && self.needs_interface(own).is_some();
        if !one.explicit_interface && one.result.is_some() && needs_interface {
            return Some("the procedure can be called only through an explicit interface");
        }
        self.characteristics_mismatch(wanted, own)
    }

    /// Whether two dummies are procedures with different characteristics. Interfaces may name one another
    /// in a circle, so each pair is compared once.
    fn interfaces_differ(
        &self,
        one: VariableId,
        other: VariableId,
        compared: &mut Compared,
    ) -> bool {
        let interfaces = self.program[one]
            .declared
            .interface
            .zip(self.program[other].declared.interface);
        interfaces.is_some_and(|(one, other)| {
            // The procedure calls its dummy with what the callers of the interface pass, so the roles swap.
            one != other
                && compared.insert((one, other))
                && self.compare_interfaces(other, one, compared).is_some()
        })
    }

    pub fn characteristics_mismatch(
        &self,
        wanted: ProcedureId,
        own: ProcedureId,
    ) -> Option<&'static str> {
        self.compare_interfaces(wanted, own, &mut Compared::default())
    }

    fn compare_interfaces(
        &self,
        wanted: ProcedureId,
        own: ProcedureId,
        compared: &mut Compared,
    ) -> Option<&'static str> {
        let (one, other) = (&self.program[wanted], &self.program[own]);
        if self.results_differ(wanted, own) {
            return Some("their results differ");
        }
        if !one.explicit_interface
            || !other.explicit_interface
            || self.is_pending(wanted)
            || self.is_pending(own)
        {
            return None;
        }
        // An interface for an intrinsic function need not spell out INTENT(IN).
        let exactly = self.is_strict()
            && [one, other]
                .iter()
                .all(|own| !matches!(own.kind, ProcedureKind::IntrinsicWrapper));
        let mut differ = |pair: (&Option<VariableId>, &Option<VariableId>)| match pair {
            (Some(one), Some(other)) => {
                self.interfaces_differ(*one, *other, compared)
                    || variables_differ(
                        self.program,
                        &self.program[*one],
                        &self.program[*other],
                        exactly,
                    )
            }
            (one, other) => one != other,
        };
        if one.result.is_some() && other.result.is_some() && differ((&one.result, &other.result)) {
            return Some("their results differ");
        }
        if one.dummies.len() != other.dummies.len()
            || one.dummies.iter().zip(&other.dummies).any(differ)
        {
            return Some("their arguments differ");
        }
        (one.pure && !other.pure).then_some("the interface is pure, and the procedure is not")
    }
}

/// Whether two dummies or results differ in how they are passed or, with `exactly`, in any characteristic.
fn variables_differ(program: &Program, one: &Variable, other: &Variable, exactly: bool) -> bool {
    // Definitions of a SEQUENCE type that point at further types keep separate ids.
    let same_type = match (one.declared.ty, other.declared.ty) {
        (Type::Derived(one), Type::Derived(other))
            if program[one].sequence && program[other].sequence =>
        {
            program[one].name == program[other].name
        }
        (one, other) => one == other,
    };
    let passing = |Variable {
                       declared,
                       by_value,
                       optional,
                       ..
                   }: &Variable| {
        let assumes_shape = matches!(declared.bounds, Bounds::Assumed(_));
        (
            declared.rank(),
            declared.is_indirect(),
            assumes_shape,
            *by_value,
            *optional,
        )
    };
    let attributes = |Variable {
                          declared,
                          intent,
                          target,
                          volatile,
                          role,
                          ..
                      }: &Variable| {
        (
            *intent,
            *target && *role == Role::Dummy,
            *volatile,
            declared.pointer,
            declared.contiguous,
        )
    };
    let lengths = one
        .declared
        .constant_length()
        .zip(other.declared.constant_length());
    let sizes_differ = lengths.is_some_and(|(one, other)| one != other)
        || one
            .declared
            .shape()
            .conform(&other.declared.shape())
            .is_none();
    one.declared.ty != Type::Error
        && other.declared.ty != Type::Error
        && (!same_type
            || passing(one) != passing(other)
            || one
                .intent
                .zip(other.intent)
                .is_some_and(|(one, other)| one != other)
            || exactly && (attributes(one) != attributes(other) || sizes_differ))
}
