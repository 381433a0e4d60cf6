//! Constants as text, both exactly and abridged for people.

use crate::typed::{Designator, Expression, ExpressionKind, Part, Program, Subscript};
use crate::value::{Constant, Kind, Real, Scalar, Text, Type, huge_integer};

/// A constant as Fortran source that reads back to the same type, length, shape and bits.
pub fn source_text(program: &Program, value: &Constant) -> String {
    let ty = value.ty();
    let element = |element: Scalar| exact(program, ty, &element);
    let vector = match value.uniform() {
        Some(only) if value.rank() == 0 => return element(only),
        Some(only) => format!("spread({}, 1, {}_8)", element(only), value.size()),
        None => {
            let specification = match ty {
                Type::CHARACTER => format!("character({}_8)", value.length()),
                Type::Character(kind) => format!("character({}_8, {kind})", value.length()),
                Type::Derived(id) => program[id].name.to_string(),
                _ => program.type_name(ty).to_lowercase(),
            };
            let elements = join(value.elements().map(element));
            format!("[{specification} :: {elements}]")
        }
    };
    if value.rank() == 1 {
        return vector;
    }
    let extents = join(value.shape().iter().map(|extent| format!("{extent}_8")));
    format!("reshape({vector}, [{extents}])")
}

/// A constant for people: no kind suffixes, and at most `most` elements before `...`.
pub fn display(program: &Program, value: &Constant, most: usize) -> String {
    let mut abridged = Abridged {
        program,
        most,
        structures_left: most.saturating_mul(8),
    };
    abridged.constant(value)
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
                let most_characters = self.most.saturating_mul(32);
                if text.length() > most_characters {
                    format!("{} // ...", quoted(&text.slice(0..most_characters)))
                } else {
                    quoted(text)
                }
            }
            (Scalar::Structure(values), Type::Derived(id)) => {
                let name = self.program[id].name;
                let Some(left) = self.structures_left.checked_sub(1) else {
                    return format!("{name}(...)");
                };
                self.structures_left = left;
                let components = join(values.iter().map(|value| self.constant(value)));
                format!("{name}({components})")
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
fn quoted(text: &Text) -> String {
    let (prefix, kind_argument) = match text.kind() {
        1 => (String::new(), String::new()),
        kind => (format!("{kind}_"), format!(", {kind}")),
    };
    // Past ASCII, a byte of kind 1 is no character by itself.
    let plain = |code: u32| match char::from_u32(code)? {
        character @ ' '..='~' => Some(character),
        letter if text.kind() != 1 && letter.is_alphanumeric() => Some(letter),
        _ => None,
    };
    let piece = |run: &[u32]| match run {
        &[code] if plain(code).is_none() => format!("char({code}{kind_argument})"),
        _ => {
            let characters: String = run.iter().filter_map(|&code| plain(code)).collect();
            format!("{prefix}'{}'", characters.replace('\'', "''"))
        }
    };
    let codes: Vec<u32> = text.codes().collect();
    if codes.is_empty() {
        return piece(&[]);
    }
    let runs = codes.chunk_by(|&left, &right| plain(left).and(plain(right)).is_some());
    runs.map(piece).collect::<Vec<_>>().join(" // ")
}

fn exact_integer(value: i128, kind: Kind) -> String {
    // The most negative value is the negation of no literal.
    if value < -huge_integer(kind) {
        format!("{}_{kind} - 1_{kind}", value + 1)
    } else {
        format!("{value}_{kind}")
    }
}

/// A literal with these very bits. An infinity, a NaN and an unnormalized REAL(10) have none.
fn literal(value: Real) -> Option<String> {
    let (significand, exponent) = value.split();
    let normalized = Real::round(significand, exponent, value.kind).value;
    (value.is_finite() && normalized == value.abs()).then(|| format!("{value}_{}", value.kind))
}

fn exact_real(value: Real) -> String {
    literal(value).unwrap_or_else(|| format!("real(z'{:X}', {})", value.bits, value.kind))
}

fn exact_complex(real: Real, imaginary: Real) -> String {
    match (literal(real), literal(imaginary)) {
        (Some(real), Some(imaginary)) => format!("({real}, {imaginary})"),
        _ => format!(
            "cmplx({}, {}, {})",
            exact_real(real),
            exact_real(imaginary),
            real.kind
        ),
    }
}

fn exact(program: &Program, ty: Type, element: &Scalar) -> String {
    let kind = ty.kind().unwrap_or(16);
    match (element, ty) {
        (Scalar::Integer(bits), Type::Boz) => format!("z'{bits:X}'"),
        (Scalar::Integer(value), _) => exact_integer(*value, kind),
        (Scalar::Real(value), _) => exact_real(*value),
        (Scalar::Complex(real, imaginary), _) => exact_complex(*real, *imaginary),
        (Scalar::Logical(bits @ (0 | 1)), _) => format!("{}_{kind}", truth(*bits)),
        (Scalar::Logical(bits), _) => {
            format!("transfer({}, .true._{kind})", exact_integer(*bits, kind))
        }
        (Scalar::Character(text), _) => quoted(text),
        (Scalar::Structure(values), Type::Derived(id)) => {
            let components = join(values.iter().map(|value| source_text(program, value)));
            format!("{}({components})", program[id].name)
        }
        (Scalar::Target(target), _) => target_text(program, &program[*target]),
        (Scalar::Null | Scalar::Structure(_), _) => "null()".to_owned(),
    }
}

/// A procedure, or a designator whose subscripts have been folded.
fn target_text(program: &Program, target: &Expression) -> String {
    let value = |given: &Expression| match given.value() {
        Some(value) => source_text(program, value),
        None => String::new(),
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
    let limit = |given: &Option<Box<Expression>>| given.as_deref().map(&spell).unwrap_or_default();
    let subscript = |subscript: &Subscript| match subscript {
        Subscript::Element(given) | Subscript::Vector(given) => spell(given),
        Subscript::Triplet { start, end, stride } => match stride {
            None => format!("{}:{}", limit(start), limit(end)),
            Some(stride) => format!("{}:{}:{}", limit(start), limit(end), spell(stride)),
        },
    };
    let mut text = program[designator.variable].name.to_string();
    for part in &designator.parts {
        text += &match part {
            Part::Subscripts(subscripts) => format!("({})", join(subscripts.iter().map(subscript))),
            Part::Component(ty, index) => format!("%{}", program[*ty].components[*index].name),
            Part::Substring { start, end } => format!("({}:{})", limit(start), limit(end)),
            Part::Real => "%re".to_owned(),
            Part::Imaginary => "%im".to_owned(),
        };
    }
    text
}
