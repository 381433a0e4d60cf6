//! Which storage may have an initial value, and that none has two.

use crate::sema::prelude::*;

/// The bytes of a variable that an initializer or a DATA statement fills.
pub(super) struct Piece {
    variable: VariableId,
    start: u64,
    end: u64,
    span: Span,
}

impl Analysis<'_> {
    pub(super) fn add_initial_value(&mut self, variable: VariableId, offset: u64, value: Constant, span: Span) {
        let bytes = match value.ty() {
            _ if matches!(value.uniform(), Some(Scalar::Null | Scalar::Target(_))) => 1,
            Type::Character => value.size().saturating_mul(value.length()),
            ty => value.size().saturating_mul(self.program.size_of(ty)),
        };
        self.program[variable].initial.push(InitialValue { offset, value });
        if let Some(part) = self.parts.get_mut(&self.scope).filter(|_| bytes > 0) {
            part.initialized.push(Piece { variable, start: offset, end: offset.saturating_add(bytes), span });
        }
    }

    /// Comes after COMMON and EQUIVALENCE are laid out.
    pub(super) fn check_initialized_storage(&mut self) {
        let Some(part) = self.parts.get_mut(&self.scope) else { return };
        let mut pieces = std::mem::take(&mut part.initialized);
        pieces.iter().for_each(|piece| self.check_initialized_here(piece));
        // A variable that shares storage goes by the first member of its block.
        let place = |piece: &Piece| match self.program[piece.variable].shared {
            Some((storage, offset)) => (self.program[storage].members[0], offset.saturating_add(piece.start)),
            None => (piece.variable, piece.start),
        };
        pieces.sort_by_key(place);
        let overlapping = pieces.windows(2).filter(|pair| {
            let ((one, start), (other, next)) = (place(&pair[0]), place(&pair[1]));
            one == other && next - start < pair[0].end - pair[0].start
        });
        for pair in overlapping.collect::<Vec<_>>() {
            let (first, second) =
                if pair[0].span <= pair[1].span { (&pair[0], &pair[1]) } else { (&pair[1], &pair[0]) };
            let message = format!("part of `{}` is initialized twice", self.program[second.variable].name);
            let diagnostic = problem(&DATA, second.span, message, "give each element one initial value");
            self.tolerate(diagnostic.label(first.span, "initialized here first"));
        }
    }

    fn check_initialized_here(&mut self, piece: &Piece) {
        let common = self.program[piece.variable].shared.and_then(|(storage, _)| self.program[storage].common);
        let feature = match (common, self.in_block_data()) {
            (Some(name), _) if name.is_empty() => "initializing blank COMMON",
            (Some(_), false) => "initializing COMMON outside BLOCK DATA",
            (None, true) => "initializing what is not in COMMON in BLOCK DATA",
            _ => return,
        };
        self.extension(piece.span, feature);
    }
}
