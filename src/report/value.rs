//! Constants and their types, for people.

use super::Report;
use super::style::{Align, FAINT, TYPE, VALUE, columns, counted, indent, paint, printable, shorten};
use crate::fold;
use crate::typed::Shape;
use crate::value::{Constant, Type};

/// Rows or slices shown of a large array, and characters to a row, unless all is asked for.
const MOST: u64 = 20;
const WIDTH: u64 = 96;

impl Report<'_> {
    /// As in `REAL(8)` or `CHARACTER(len=5)`.
    pub fn type_text(self, ty: Type, length: Option<u64>) -> String {
        match length {
            Some(length) if ty == Type::Character => format!("CHARACTER(len={length})"),
            _ => self.program.type_name(ty),
        }
    }

    pub(super) fn type_and_shape(self, ty: Type, length: Option<u64>, shape: &Shape) -> String {
        let ty = self.type_text(ty, length);
        if shape.rank() == 0 { ty } else { format!("{ty} {shape}") }
    }

    /// Short enough for a table or a message.
    pub fn brief(self, value: &Constant) -> String {
        shorten(&printable(&fold::display(self.program, value, 8)), 80)
    }

    /// The type as a declaration spells it, and then the value. A matrix is a grid with a row for each
    /// value of the first subscript.
    pub fn value(self, value: &Constant, all: bool) -> String {
        let (shape, most) = (value.shape(), if all { u64::MAX } else { MOST });
        let mut ty = self.type_text(value.ty(), Some(value.length()));
        if !shape.is_empty() {
            ty += &format!(", DIMENSION({})", list(shape.iter().copied()));
        }
        let mut text = format!("{} ::", paint(TYPE, ty));
        let (&[rows, width, ref outer @ ..], 1..) = (shape, value.size()) else {
            let most = usize::try_from(most.saturating_mul(MOST)).unwrap_or(usize::MAX);
            return format!("{text} {}\n", paint(VALUE, printable(&fold::display(self.program, value, most))));
        };
        text.push('\n');
        let slices = value.size() / rows / width;
        let widest =
            (0..value.size().min(MOST * MOST)).chain([value.size() - 1]).map(|it| self.element(value, it).len());
        let most_columns = if all { most } else { (WIDTH / (widest.max().unwrap_or(0) as u64 + 2)).max(4) };
        for slice in 0..slices.min(most) {
            if !outer.is_empty() {
                text += &indent(&paint(FAINT, format!("(:,:,{})", list(subscripts(outer, slice)))));
            }
            let cell = |row: Option<u64>, column: Option<u64>| match row.zip(column) {
                Some((row, column)) => paint(VALUE, self.element(value, (slice * width + column) * rows + row)),
                None => paint(FAINT, if row.is_some() { "…" } else { "⋮" }),
            };
            let row = |row| sample(width, most_columns).map(|column| cell(row, column)).collect();
            text += &indent(&columns(&sample(rows, most).map(row).collect::<Vec<_>>(), Align::Right));
        }
        if slices > most {
            text += &indent(&paint(FAINT, format!("… and {}", counted(slices - most, "more slice"))));
        }
        text
    }

    pub(super) fn element(self, value: &Constant, index: u64) -> String {
        printable(&fold::display(self.program, &Constant::scalar(value.ty(), value.element(index)), usize::MAX))
    }
}

/// The first positions and the last, with `None` for those left out.
fn sample(count: u64, most: u64) -> impl Iterator<Item = Option<u64>> {
    let cut = count > most;
    (0..if cut { most - 2 } else { count }).map(Some).chain([None, Some(count - 1)].into_iter().filter(move |_| cut))
}

/// The subscripts, from 1, of the element at `index` in array element order.
fn subscripts(shape: &[u64], mut index: u64) -> impl Iterator<Item = u64> {
    shape.iter().map(move |extent| {
        let subscript = index % extent + 1;
        index /= extent;
        subscript
    })
}

/// As in `(2,3)`, or nothing for a scalar.
pub(super) fn position(value: &Constant, index: u64) -> String {
    if value.shape().is_empty() { String::new() } else { format!("({})", list(subscripts(value.shape(), index))) }
}

fn list(numbers: impl Iterator<Item = u64>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(",")
}
