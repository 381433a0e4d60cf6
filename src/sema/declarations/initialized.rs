//! Which storage may have an initial value, and that none has two.

use crate::sema::prelude::*;

/// The bytes of a variable that an initializer or a DATA statement fills.
pub(super) struct Piece {
    variable: VariableId,
    start: u64,
    end: u64,
    span: Span,
}

/// No more elements of one block are compared for their default initialization.
const MOST_COMPARED_DEFAULTS: usize = 1 << 14;

/// One element that a default initializer fills, by its bytes in a block of shared storage.
struct DefaultElement {
    variable: VariableId,
    bytes: std::ops::Range<u64>,
    value: (Type, Scalar),
}

impl Analysis<'_> {
    pub(super) fn add_initial_value(
        &mut self,
        variable: VariableId,
        offset: u64,
        value: Constant,
        span: Span,
    ) {
        let bytes = match value.ty() {
            _ if matches!(value.uniform(), Some(Scalar::Null | Scalar::Target(_))) => 1,
            Type::Character(_) => value.size().saturating_mul(value.length()),
            ty => value.size().saturating_mul(self.program.size_of(ty)),
        };
        self.program[variable]
            .initial
            .push(InitialValue { offset, value });
        if let Some(part) = self.parts.get_mut(&self.scope).filter(|_| bytes > 0) {
            part.initialized.push(Piece {
                variable,
                start: offset,
                end: offset.saturating_add(bytes),
                span,
            });
        }
    }

    /// Comes after COMMON and EQUIVALENCE are laid out.
    pub(super) fn check_initialized_storage(&mut self) {
        let Some(part) = self.parts.get_mut(&self.scope) else {
            return;
        };
        let mut pieces = std::mem::take(&mut part.initialized);
        pieces
            .iter()
            .for_each(|piece| self.check_initialized_here(piece));
        // A variable that shares storage goes by the first member of its block.
        let place = |piece: &Piece| match self.program[piece.variable].shared {
            Some((storage, offset)) => (
                self.program[storage].members[0],
                offset.saturating_add(piece.start),
            ),
            None => (piece.variable, piece.start),
        };
        pieces.sort_by_key(place);
        let overlapping = pieces.windows(2).filter(|pair| {
            let ((one, start), (other, next)) = (place(&pair[0]), place(&pair[1]));
            one == other && next - start < pair[0].end - pair[0].start
        });
        for pair in overlapping.collect::<Vec<_>>() {
            let (first, second) = if pair[0].span <= pair[1].span {
                (&pair[0], &pair[1])
            } else {
                (&pair[1], &pair[0])
            };
            let message = format!(
                "part of `{}` is initialized twice",
                self.program[second.variable].name
            );
            let diagnostic = problem(
                &DATA,
                second.span,
                message,
                "give each element one initial value",
            );
            self.tolerate(diagnostic.label(first.span, "initialized here first"));
        }
    }

    /// Variables that share storage must agree on the default value of each element of it.
    pub(super) fn check_shared_defaults(&mut self, members: &[VariableId], span: Span) {
        let (mut elements, mut budget) = (Vec::new(), MOST_COMPARED_DEFAULTS);
        for &member in members {
            let Variable {
                declared,
                shared,
                initial,
                ..
            } = &self.program[member];
            if let Some((_, offset)) = shared.filter(|_| initial.is_empty()) {
                self.gather_defaults(member, (declared, None), offset, &mut elements, &mut budget);
            }
        }
        elements.sort_by_key(|element| element.bytes.start);
        let clash = elements.windows(2).find(|pair| {
            pair[1].bytes.start < pair[0].bytes.end
                && (pair[0].bytes != pair[1].bytes || pair[0].value != pair[1].value)
        });
        if let Some([one, other]) = clash {
            let (one, other) = (&self.program[one.variable], &self.program[other.variable]);
            let message = format!(
                "`{}` and `{}` give one piece of storage two default values",
                one.name, other.name
            );
            let diagnostic = problem(
                &STORAGE_ASSOCIATION,
                span,
                message,
                "give both the same default initialization",
            );
            self.tolerate(
                diagnostic
                    .label(one.span, "declared here")
                    .label(other.span, "declared here"),
            );
        }
    }

    fn gather_defaults(
        &self,
        variable: VariableId,
        (declared, default): (&Declared, Option<&Constant>),
        offset: u64,
        elements: &mut Vec<DefaultElement>,
        budget: &mut usize,
    ) -> Option<()> {
        if declared.is_indirect()
            || default.is_none() && !self.program.has_default_initialization(declared.ty)
        {
            return None;
        }
        let size = self
            .program
            .element_size(declared)
            .filter(|&size| size > 0)?;
        for index in 0..declared.shape().size()? {
            *budget = budget.checked_sub(1)?;
            let start = offset.checked_add(index.checked_mul(size)?)?;
            let value = default.map(|default| default.element(index));
            if let Type::Derived(ty) = declared.ty {
                for (position, component) in self.program[ty].components.iter().enumerate() {
                    let default = match &value {
                        Some(Scalar::Structure(values)) => values.get(position),
                        _ => component.default.as_ref(),
                    };
                    let offset = start.checked_add(component.offset)?;
                    self.gather_defaults(
                        variable,
                        (&component.declared, default),
                        offset,
                        elements,
                        budget,
                    );
                }
            } else {
                let bytes = start..start.checked_add(size)?;
                elements.push(DefaultElement {
                    variable,
                    bytes,
                    value: (declared.ty, value?),
                });
            }
        }
        Some(())
    }

    fn check_initialized_here(&mut self, piece: &Piece) {
        let common = self.program[piece.variable]
            .shared
            .and_then(|(storage, _)| self.program[storage].common);
        let feature = match (common, self.in_block_data()) {
            (Some(name), _) if name.is_empty() => "initializing blank COMMON",
            (Some(_), false) => "initializing COMMON outside BLOCK DATA",
            (None, true) => "initializing what is not in COMMON in BLOCK DATA",
            _ => return,
        };
        self.extension(piece.span, feature);
    }
}
