//! Constants and their types, for people.

use super::Report;
use super::style::{
    Align, FAINT, TYPE, VALUE, columns, counted, indent, paint, printable, shorten,
};
use crate::diagnostic::Diagnostic;
use crate::fold;
use crate::source::Span;
use crate::typed::Shape;
use crate::value::{Constant, Type, element_count, subscripts};

/// Rows or slices shown of a large array, and characters to a row, unless all is asked for.
const MOST: u64 = 20;
const WIDTH: u64 = 96;

/// The memory that the text of one element takes on its way to the output, roughly.
const BYTES_TO_SHOW: u64 = 64;

impl Report<'_> {
    /// As in `REAL(8)` or `CHARACTER(len=5)`.
    pub fn type_text(self, ty: Type, length: Option<u64>) -> String {
        match length {
            Some(length) if ty.is_character() => format!("CHARACTER(len={length})"),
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
    pub fn value(self, value: &Constant, all: bool) -> String {
        let mut ty = self.type_text(value.ty(), Some(value.length()));
        if value.rank() > 0 {
            ty += &format!(", DIMENSION({})", list(value.shape().iter().copied()));
        }
        let shown = match *value.shape() {
            [rows, width, ref outer @ ..] if value.size() > 0 => {
                format!(
                    "\n{}",
                    indent(&self.grids(value, [rows, width], outer, all))
                )
            }
            _ => format!(" {}\n", paint(VALUE, self.spell(value, all))),
        };
        format!("{} ::{shown}", paint(TYPE, ty))
    }

    /// Fails if the whole of a value is too much to print.
    pub fn room_to_show(self, span: Span, value: &Constant) -> Result<(), Box<Diagnostic>> {
        self.folder().room_to_expand(span, value, BYTES_TO_SHOW)
    }

    /// A grid for each value of the `outer` subscripts, with a row for each value of the first subscript.
    fn grids(self, value: &Constant, [rows, width]: [u64; 2], outer: &[u64], all: bool) -> String {
        let element = |index| self.spell(&Constant::scalar(value.ty(), value.element(index)), all);
        let measured = (0..value.size().min(MOST * MOST)).chain([value.size() - 1]);
        let widest = measured
            .map(|index| element(index).len() as u64)
            .max()
            .unwrap_or(0);
        let (most, most_columns) = if all {
            (u64::MAX, u64::MAX)
        } else {
            (MOST, (WIDTH / (widest + 2)).max(4))
        };
        let (mut text, slices) = (String::new(), element_count(outer));
        for slice in 0..slices.min(most) {
            if !outer.is_empty() {
                text += &(paint(FAINT, format!("(:,:,{})", list(subscripts(outer, slice)))) + "\n");
            }
            // Only a broadcast scalar can have indices that wrap, and it ignores them.
            let index = |row, column| {
                slice
                    .wrapping_mul(width)
                    .wrapping_add(column)
                    .wrapping_mul(rows)
                    .wrapping_add(row)
            };
            let cell = |row: Option<u64>, column: Option<u64>| match row.zip(column) {
                Some((row, column)) => paint(VALUE, element(index(row, column))),
                None => paint(FAINT, if row.is_some() { "…" } else { "⋮" }),
            };
            let row = |row| {
                sample(width, most_columns)
                    .map(|column| cell(row, column))
                    .collect()
            };
            text += &columns(
                &sample(rows, most).map(row).collect::<Vec<_>>(),
                Align::Right,
            );
        }
        if slices > most {
            text += &paint(
                FAINT,
                format!("… and {}", counted(slices - most, "more slice")),
            );
        }
        text
    }

    fn spell(self, value: &Constant, all: bool) -> String {
        printable(&fold::display(
            self.program,
            value,
            if all {
                usize::MAX
            } else {
                (MOST * MOST) as usize
            },
        ))
    }

    pub(super) fn element(self, value: &Constant, index: u64) -> String {
        self.spell(&Constant::scalar(value.ty(), value.element(index)), false)
    }
}

/// The first positions and the last, with `None` for those left out.
fn sample(count: u64, most: u64) -> impl Iterator<Item = Option<u64>> {
    let cut = count > most;
    (0..if cut { most - 2 } else { count })
        .map(Some)
        .chain([None, Some(count - 1)].into_iter().filter(move |_| cut))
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
