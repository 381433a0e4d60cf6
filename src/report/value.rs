//! Constants and their types, for people.

use super::Report;
use super::style::{
    Align, FAINT, TYPE, VALUE, columns, counted, indent, printable, shorten, styled,
};
use crate::diagnostic::Diagnostic;
use crate::fold;
use crate::source::Span;
use crate::typed::Shape;
use crate::value::{Constant, Type, element_count, subscripts};

/// How much of a large value is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Abridged,
    Full,
}

/// What an abridged array shows: rows of a matrix, matrices of a higher rank, characters in a row,
/// and elements of a vector.
const MOST_ROWS: u64 = 20;
const MOST_SLICES: u64 = 20;
const ROW_WIDTH: u64 = 96;
const MOST_ELEMENTS: u64 = 400;

/// The memory that the text of one element takes on its way to the output, roughly.
const BYTES_TO_SHOW: u64 = 64;

impl Report<'_> {
    /// As in `REAL(8)` or `CHARACTER(len=5)`.
    pub fn type_text(self, ty: Type, length: Option<u64>) -> String {
        match (ty, length) {
            (Type::CHARACTER, Some(length)) => format!("CHARACTER(len={length})"),
            (Type::Character(kind), Some(length)) => {
                format!("CHARACTER(len={length}, kind={kind})")
            }
            _ => self.program.type_name(ty),
        }
    }

    pub(super) fn type_and_shape(self, ty: Type, length: Option<u64>, shape: &Shape) -> String {
        let ty = self.type_text(ty, length);
        if shape.rank() == 0 {
            ty
        } else {
            format!("{ty} {shape}")
        }
    }

    /// Short enough for a table or a message.
    pub fn brief(self, value: &Constant) -> String {
        shorten(&printable(&fold::display(self.program, value, 8)), 80)
    }

    /// The type as a declaration spells it, and then the value.
    pub fn value(self, value: &Constant, detail: Detail) -> String {
        let mut ty = self.type_text(value.ty(), Some(value.length()));
        if value.rank() > 0 {
            ty += &format!(", DIMENSION({})", list(value.shape().iter().copied()));
        }
        let ty = styled(TYPE, ty);
        if value.rank() >= 2 && value.size() > 0 {
            format!("{ty} ::\n{}", indent(&self.slices(value, detail)))
        } else {
            format!("{ty} :: {}\n", styled(VALUE, self.spell(value, detail)))
        }
    }

    /// Fails if the whole of a value is too much to print.
    pub fn room_to_show(self, span: Span, value: &Constant) -> Result<(), Box<Diagnostic>> {
        self.folder().room_to_expand(span, value, BYTES_TO_SHOW)
    }

    /// An array of rank 2 or more, as a matrix for each value of the subscripts after the second.
    fn slices(self, value: &Constant, detail: Detail) -> String {
        let outer_extents = &value.shape()[2..];
        let count = element_count(outer_extents);
        let shown = match detail {
            Detail::Abridged => count.min(MOST_SLICES),
            Detail::Full => count,
        };
        let most_columns = self.most_columns(value, detail);
        let mut text = String::new();
        for slice in 0..shown {
            if !outer_extents.is_empty() {
                let outer = list(subscripts(outer_extents, slice));
                text += &styled(FAINT, format!("(:,:,{outer})"));
                text.push('\n');
            }
            text += &self.matrix(value, slice, most_columns, detail);
        }
        if count > shown {
            let rest = counted(count - shown, "more slice");
            text += &styled(FAINT, format!("… and {rest}"));
        }
        text
    }

    /// How many elements fit in a row, judging by the first ones and the last.
    fn most_columns(self, value: &Constant, detail: Detail) -> u64 {
        if detail == Detail::Full {
            return u64::MAX;
        }
        let measured = (0..value.size().min(MOST_ELEMENTS)).chain([value.size() - 1]);
        let widths = measured.map(|index| self.element(value, index).len() as u64);
        let widest = widths.max().unwrap_or(0);
        (ROW_WIDTH / (widest + 2)).max(4)
    }

    /// One slice, with a row for each value of the first subscript.
    fn matrix(self, value: &Constant, slice: u64, most_columns: u64, detail: Detail) -> String {
        let row_count = value.shape()[0];
        let column_count = value.shape()[1];
        let most_rows = match detail {
            Detail::Abridged => MOST_ROWS,
            Detail::Full => u64::MAX,
        };
        let cell = |row, column| match (row, column) {
            (Some(row), Some(column)) => {
                // Only a broadcast scalar can have indices that wrap, and it ignores them.
                let column = slice.wrapping_mul(column_count).wrapping_add(column);
                let index = column.wrapping_mul(row_count).wrapping_add(row);
                let element = Constant::scalar(value.ty(), value.element(index));
                styled(VALUE, self.spell(&element, detail))
            }
            (Some(_), None) => styled(FAINT, "…"),
            (None, _) => styled(FAINT, "⋮"),
        };
        let mut rows = Vec::new();
        for row in sample(row_count, most_rows) {
            let cells = sample(column_count, most_columns).map(|column| cell(row, column));
            rows.push(cells.collect());
        }
        columns(&rows, Align::Right)
    }

    fn spell(self, value: &Constant, detail: Detail) -> String {
        let most = match detail {
            Detail::Abridged => MOST_ELEMENTS as usize,
            Detail::Full => usize::MAX,
        };
        printable(&fold::display(self.program, value, most))
    }

    pub(super) fn element(self, value: &Constant, index: u64) -> String {
        let element = Constant::scalar(value.ty(), value.element(index));
        self.spell(&element, Detail::Abridged)
    }
}

/// The first positions and the last, with one `None` for those left out.
fn sample(count: u64, most: u64) -> impl Iterator<Item = Option<u64>> {
    let is_cut = count > most;
    let leading = if is_cut { most - 2 } else { count };
    let trailing = is_cut.then(|| [None, Some(count - 1)]);
    (0..leading).map(Some).chain(trailing.into_iter().flatten())
}

/// As in `(2,3)`, or nothing for a scalar.
pub(super) fn position(value: &Constant, index: u64) -> String {
    if value.shape().is_empty() {
        String::new()
    } else {
        format!("({})", list(subscripts(value.shape(), index)))
    }
}

fn list(numbers: impl Iterator<Item = u64>) -> String {
    numbers
        .map(|number| number.to_string())
        .collect::<Vec<_>>()
        .join(",")
}
