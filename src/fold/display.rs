//! Constants as text, for people and for module files.

use crate::typed::{Designator, Expression, ExpressionKind, Part, Program, Subscript};
use crate::value::{Constant, Kind, Real, Scalar, Type, huge_integer};

/// A constant as Fortran source that reads back to the same type, length, shape and bits.
pub fn source_text(program: &Program, value: &Constant) -> String {
    let ty = value.ty();
    let element = |element: Scalar| exact(program, ty, &element);
    let vector = match value.uniform() {
        Some(only) if value.rank() == 0 => return element(only),
        Some(only) => format!("spread({}, 1, {}_8)", element(only), value.size()),
        None => {
            let specification = match ty {
                Type::Character(_) => format!("character({}_8)", value.length()),
                Type::Derived(id) => program[id].name.to_string(),
                _ => program.type_name(ty).to_lowercase(),
            };
            format!(
                "[{specification} :: {}]",
                join(value.elements().map(element))
            )
        }
    };
    if value.rank() == 1 {
        return vector;
    }
    format!(
        "reshape({vector}, [{}])",
        join(value.shape().iter().map(|extent| format!("{extent}_8")))
    )
}

/// A constant for people: no kind suffixes, and at most `most` elements before `...`.
pub fn display(program: &Program, value: &Constant, most: usize) -> String {
    Abridged {
        program,
        most,
        structures_left: most.saturating_mul(8),
    }
    .constant(value)
}

struct Abridged<'a> {
    program: &'a Program,
    most: usize,
    /// Arrays of structures nest, so `most` alone would let the text grow exponentially.
    structures_left: usize,
}

impl Abridged<'_> {
    fn constant(&mut self, value: &Constant) -> String {
        if value.rank() == 0 {
            return self.element(value.ty(), value.element(0));
        }
        let rest = (value.size() > self.most as u64).then(|| "...".to_owned());
        let shown = value
            .elements()
            .take(self.most)
            .map(|element| self.element(value.ty(), element));
        format!("[{}]", join(shown.chain(rest)))
    }

    fn element(&mut self, ty: Type, element: Scalar) -> String {
        match (&element, ty) {
            (Scalar::Integer(value), Type::Integer(_)) => value.to_string(),
            (Scalar::Real(value), _) => value.to_string(),
            (Scalar::Complex(real, imaginary), _) => format!("({real}, {imaginary})"),
            (Scalar::Logical(bits), _) => truth(*bits).to_owned(),
            (Scalar::Character(text), _) => {
                match text.split_at_checked(self.most.saturating_mul(32)) {
                    Some((shown, [_, ..])) => format!("{} // ...", quoted(shown)),
                    _ => quoted(text),
                }
            }
            (Scalar::Structure(values), Type::Derived(id)) => {
                let name = self.program[id].name;
                let Some(left) = self.structures_left.checked_sub(1) else {
                    return format!("{name}(...)");
                };
                self.structures_left = left;
                format!(
                    "{name}({})",
                    join(values.iter().map(|value| self.constant(value)))
                )
            }
            _ => exact(self.program, ty, &element),
        }
    }
}

fn join(texts: impl Iterator<Item = String>) -> String {
    texts.collect::<Vec<_>>().join(", ")
}

fn truth(bits: i128) -> &'static str {
    if bits == 0 { ".false." } else { ".true." }
}

/// Printable ASCII stands in quotes, and any other character is a call of CHAR.
fn quoted(text: &[u8]) -> String {
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte);
    let piece = |run: &[u8]| match run {
        [byte] if !is_plain(byte) => format!("char({byte})"),
        _ => format!("'{}'", String::from_utf8_lossy(run).replace('\'', "''")),
    };
    let pieces: Vec<_> = text
        .chunk_by(|left, right| is_plain(left) && is_plain(right))
        .map(piece)
        .collect();
    if pieces.is_empty() {
        "''".to_owned()
    } else {
        pieces.join(" // ")
    }
}

fn exact_integer(value: i128, kind: Kind) -> String {
    // The most negative value is the negation of no literal.
    if value < -huge_integer(kind) {
        format!("{}_{kind} - 1_{kind}", value + 1)
    } else {
        format!("{value}_{kind}")
    }
}

/// A literal if one has these bits, and whether one has.
fn exact_real(value: Real) -> (String, bool) {
    let (kind, (significand, exponent)) = (value.kind, value.split());
    if value.is_finite() && Real::round(significand, exponent, kind).0 == value.abs() {
        return (format!("{value}_{kind}"), true);
    }
    (format!("real(z'{:X}', {kind})", value.bits), false)
}

fn exact(program: &Program, ty: Type, element: &Scalar) -> String {
    let kind = ty.kind().unwrap_or(16);
    match (element, ty) {
        (Scalar::Integer(bits), Type::Boz) => format!("z'{bits:X}'"),
        (Scalar::Integer(value), _) => exact_integer(*value, kind),
        (Scalar::Real(value), _) => exact_real(*value).0,
        (Scalar::Complex(real, imaginary), _) => {
            match (exact_real(*real), exact_real(*imaginary)) {
                ((real, true), (imaginary, true)) => format!("({real}, {imaginary})"),
                ((real, _), (imaginary, _)) => format!("cmplx({real}, {imaginary}, {kind})"),
            }
        }
        (Scalar::Logical(bits @ (0 | 1)), _) => format!("{}_{kind}", truth(*bits)),
        (Scalar::Logical(bits), _) => {
            format!("transfer({}, .true._{kind})", exact_integer(*bits, kind))
        }
        (Scalar::Character(text), _) => quoted(text),
        (Scalar::Structure(values), Type::Derived(id)) => {
            format!(
                "{}({})",
                program[id].name,
                join(values.iter().map(|value| source_text(program, value)))
            )
        }
        (Scalar::Target(target), _) => target_text(program, &program[*target]),
        (Scalar::Null | Scalar::Structure(_), _) => "null()".to_owned(),
    }
}

/// A procedure, or a designator whose subscripts have been folded.
fn target_text(program: &Program, target: &Expression) -> String {
    let value = |given: &Expression| {
        given
            .value()
            .map(|value| source_text(program, value))
            .unwrap_or_default()
    };
    match &target.kind {
        ExpressionKind::Designator(designator) => designator_text(program, designator, value),
        ExpressionKind::Procedure(procedure) => program[*procedure].name.to_string(),
        _ => "null()".to_owned(),
    }
}

/// A designator as Fortran. `spell` gives the text of each subscript and of each end of a range.
pub fn designator_text(
    program: &Program,
    designator: &Designator,
    spell: impl Fn(&Expression) -> String,
) -> String {
    let optional =
        |given: &Option<Box<Expression>>| given.as_deref().map(&spell).unwrap_or_default();
    let range = |start, end| format!("{}:{}", optional(start), optional(end));
    let mut text = program[designator.variable].name.to_string();
    for part in &designator.parts {
        text += &match part {
            Part::Subscripts(subscripts) => {
                let subscripts = subscripts.iter().map(|subscript| match subscript {
                    Subscript::Element(given) | Subscript::Vector(given) => spell(given),
                    Subscript::Triplet {
                        start,
                        end,
                        stride: None,
                    } => range(start, end),
                    Subscript::Triplet { start, end, stride } => {
                        format!("{}:{}", range(start, end), optional(stride))
                    }
                });
                format!("({})", join(subscripts))
            }
            Part::Component(ty, index) => format!("%{}", program[*ty].components[*index].name),
            Part::Substring { start, end } => format!("({})", range(start, end)),
            Part::Real => "%re".to_owned(),
            Part::Imaginary => "%im".to_owned(),
        };
    }
    text
}
