//! Which storage may have an initial value, and that none has two.

use crate::diagnostic::codes::declarations::{DATA, STORAGE_ASSOCIATION};
use crate::sema::context::Context;
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{Declared, InitialValue, Program, VariableId};
use crate::value::{Constant, Scalar, Type};
use std::ops::Range;

/// The bytes of a variable that an initializer or a DATA statement fills.
struct Piece {
    variable: VariableId,
    start: u64,
    size: u64,
    span: Span,
}

/// What one specification part initializes.
#[derive(Default)]
pub struct InitializedStorage {
    pieces: Vec<Piece>,
}

impl InitializedStorage {
    /// Gives part of a variable its initial value.
    pub fn add(
        &mut self,
        program: &mut Program,
        variable: VariableId,
        initial: InitialValue,
        span: Span,
    ) {
        let value = &initial.value;
        let size = match value.uniform() {
            // Nothing can overlap a pointer but the same pointer, so its first byte will do.
            Some(Scalar::Null | Scalar::Target(_)) => 1,
            _ => value
                .size()
                .saturating_mul(program.element_bytes(value.ty(), value.length())),
        };
        if size > 0 {
            self.pieces.push(Piece {
                variable,
                start: initial.offset,
                size,
                span,
            });
        }
        program[variable].initial.push(initial);
    }

    /// Comes after COMMON and EQUIVALENCE are laid out.
    pub fn check(mut self, view: Viewpoint) {
        let program = view.program;
        for piece in &self.pieces {
            check_initialized_here(view, piece);
        }
        // A variable that shares storage goes by the first member of its block.
        let place = |piece: &Piece| match program[piece.variable].shared {
            Some((storage, offset)) => (
                program[storage].members[0],
                offset.saturating_add(piece.start),
            ),
            None => (piece.variable, piece.start),
        };
        self.pieces.sort_by_key(place);
        for pair in self.pieces.windows(2) {
            let (block, start) = place(&pair[0]);
            let (next_block, next_start) = place(&pair[1]);
            if block == next_block && next_start - start < pair[0].size {
                report_twice(view, &pair[0], &pair[1]);
            }
        }
    }
}

fn report_twice(view: Viewpoint, first: &Piece, second: &Piece) {
    if second.span < first.span {
        return report_twice(view, second, first);
    }
    let message = format!(
        "part of `{}` is initialized twice",
        view.program[second.variable].name
    );
    let diagnostic = problem(
        &DATA,
        second.span,
        message,
        "give each element one initial value",
    );
    view.reporter
        .tolerate(diagnostic.label(first.span, "initialized here first"));
}

fn check_initialized_here(view: Viewpoint, piece: &Piece) {
    let shared = view.program[piece.variable].shared;
    let common = shared.and_then(|(storage, _)| view.program[storage].common);
    let feature = match common {
        Some(name) if name.is_empty() => "initializing blank COMMON",
        Some(_) if !view.in_block_data() => "initializing COMMON outside BLOCK DATA",
        None if view.in_block_data() => "initializing what is not in COMMON in BLOCK DATA",
        _ => return,
    };
    view.reporter.extension(piece.span, feature);
}

/// No more elements of one block are compared for their default initialization.
const MOST_COMPARED_DEFAULTS: usize = 1 << 14;

/// One element that a default initializer fills, by its bytes in a block of shared storage.
struct DefaultElement {
    variable: VariableId,
    bytes: Range<u64>,
    value: (Type, Scalar),
}

/// Lists the elements that default initialization fills.
struct Defaults<'d> {
    program: &'d Program,
    elements: Vec<DefaultElement>,
    budget: usize,
}

/// Variables that share storage must agree on the default value of each element of it.
pub fn check_shared_defaults(context: Context, members: &[VariableId], span: Span) {
    let program = context.program;
    let mut defaults = Defaults {
        program,
        elements: Vec::new(),
        budget: MOST_COMPARED_DEFAULTS,
    };
    for &member in members {
        let variable = &program[member];
        if let Some((_, offset)) = variable.shared
            && variable.initial.is_empty()
        {
            defaults.gather(member, &variable.declared, None, offset);
        }
    }
    defaults.elements.sort_by_key(|element| element.bytes.start);
    let disagree = |pair: &&[DefaultElement]| {
        let overlap = pair[1].bytes.start < pair[0].bytes.end;
        overlap && (pair[0].bytes != pair[1].bytes || pair[0].value != pair[1].value)
    };
    let Some([one, other]) = defaults.elements.windows(2).find(disagree) else {
        return;
    };
    let one = &program[one.variable];
    let other = &program[other.variable];
    let message = format!(
        "`{}` and `{}` give one piece of storage two default values",
        one.name, other.name
    );
    let diagnostic = problem(
        &STORAGE_ASSOCIATION,
        span,
        message,
        "give both the same default initialization",
    )
    .label(one.span, "declared here")
    .label(other.span, "declared here");
    context.reporter.tolerate(diagnostic);
}

impl Defaults<'_> {
    /// `default` is the value that a type around this data gives it. Gives `None` where it stops early.
    fn gather(
        &mut self,
        variable: VariableId,
        declared: &Declared,
        default: Option<&Constant>,
        offset: u64,
    ) -> Option<()> {
        let program = self.program;
        if declared.is_indirect()
            || default.is_none() && !program.has_default_initialization(declared.ty)
        {
            return None;
        }
        let size = program.element_size(declared).filter(|&size| size > 0)?;
        for index in 0..declared.shape().size()? {
            self.budget = self.budget.checked_sub(1)?;
            let start = offset.checked_add(index.checked_mul(size)?)?;
            let value = default.map(|default| default.element(index));
            let Type::Derived(ty) = declared.ty else {
                self.elements.push(DefaultElement {
                    variable,
                    bytes: start..start.checked_add(size)?,
                    value: (declared.ty, value?),
                });
                continue;
            };
            for (position, component) in program[ty].components.iter().enumerate() {
                let default = match &value {
                    Some(Scalar::Structure(values)) => values.get(position),
                    _ => component.default.as_ref(),
                };
                self.gather(
                    variable,
                    &component.declared,
                    default,
                    start.checked_add(component.offset)?,
                );
            }
        }
        Some(())
    }
}
