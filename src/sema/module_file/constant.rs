//! Constants, with every bit.
//!
//! A plain scalar is a literal: `3_4`, `0.1_8`, `.true._4` or `"text"`. Any other constant states its type and shape,
//! and then its elements in one of three ways:
//!
//! ```text
//! (all 0.0)                       one value for every element, however many
//! (values 1 2 (repeat 20 0))      each element
//! (bytes 0100 (repeat 900 00))    the image in memory, for a long array or text
//! ```

use super::declared::HIGHEST_RANK;
use super::reader::{Need, Postponed, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Rejection, Sound, damaged, require};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::CONSTANT_TOO_LARGE;
use crate::typed::{Declared, Expression};
use crate::value::{Builder, Constant, Kind, Real, Scalar, Sign, Text, Type, element_count, wrap};

/// Nobody reads more elements or characters than this, and bytes are quicker to write and read.
const MOST_SPELT: u64 = 256;

/// Fewer equal elements are as short without `repeat`.
const SHORTEST_RUN: usize = 8;

impl Writer<'_, '_> {
    /// The text depends only on the value, not on how it is held.
    pub fn constant(&mut self, value: &Constant) -> Tree {
        if let Some(literal) = literal(value) {
            return literal;
        }
        let length = (value.length() > 0).then(|| Tree::word(value.length()));
        List::new("constant")
            .with(self.ty(value.ty()))
            .with_value("length", length)
            .with_values("shape", value.shape().iter().map(Tree::word))
            .with(self.elements(value))
            .into()
    }

    fn elements(&mut self, value: &Constant) -> List {
        if value.size() == 0 {
            return List::new("values");
        }
        let first = value.element(0);
        if value.is_uniform() || value.elements().all(|element| element == first) {
            return List::new("all").with(self.element(&first));
        }
        if let Some(image) = value.packed().filter(|_| value.size() > MOST_SPELT) {
            // For a CHARACTER, this finds the runs of blanks within the elements.
            let unit = value.ty().size().unwrap_or(1);
            return bytes(image, unit as usize);
        }
        let elements: Vec<_> = value.elements().collect();
        let mut list = List::new("values");
        for run in elements.chunk_by(|one, next| one == next) {
            let element = self.element(&run[0]);
            list = match run.len() {
                ..SHORTEST_RUN => list.with_all(std::iter::repeat_n(element, run.len())),
                count => list.with(repeat(count, element)),
            };
        }
        list
    }

    fn element(&mut self, element: &Scalar) -> Tree {
        match element {
            Scalar::Integer(value) | Scalar::Logical(value) => Tree::word(value),
            Scalar::Real(value) => real(*value),
            Scalar::Complex(one, other) => {
                List::default().with(real(*one)).with(real(*other)).into()
            }
            Scalar::Character(text) if text.length() as u64 > MOST_SPELT => {
                bytes(text.bytes(), text.kind().into()).into()
            }
            Scalar::Character(text) => Tree::quoted(text.bytes()),
            Scalar::Structure(values) => {
                let values = values.iter().map(|value| self.constant(value));
                List::new("structure").with_all(values).into()
            }
            Scalar::Null => Tree::word("null"),
            Scalar::Target(id) => {
                let target = self.program()[*id].clone();
                List::new("target").with(self.expression(&target)).into()
            }
        }
    }
}

fn literal(value: &Constant) -> Option<Tree> {
    if value.rank() > 0 {
        return None;
    }
    let kind = value.ty().kind()?;
    let digits = match value.element(0) {
        Scalar::Integer(number) => number.to_string(),
        Scalar::Real(number) => decimal(number)?,
        Scalar::Logical(0) => ".false.".to_owned(),
        Scalar::Logical(1) => ".true.".to_owned(),
        Scalar::Character(text) if kind == 1 && value.length() <= MOST_SPELT => {
            return Some(Tree::quoted(text.bytes()));
        }
        _ => return None,
    };
    Some(Tree::Word(format!("{digits}_{kind}")))
}

/// Digits that read back as the same bits. An infinity and a NaN have none.
fn decimal(value: Real) -> Option<String> {
    let digits = value.is_finite().then(|| value.to_string())?;
    (from_decimal(&digits, value.kind) == Some(value)).then_some(digits)
}

fn from_decimal(digits: &str, kind: Kind) -> Option<Real> {
    let magnitude = digits.strip_prefix('-');
    let value = Real::parse(magnitude.unwrap_or(digits), kind)?;
    Some(value.with_sign(Sign::negative_if(magnitude.is_some())))
}

/// In decimal, or else as its bits: `z7fc00000`.
fn real(value: Real) -> Tree {
    Tree::Word(decimal(value).unwrap_or_else(|| format!("z{:x}", value.bits)))
}

fn read_real(tree: Tree, kind: Kind) -> Sound<Real> {
    let word = tree.into_word()?;
    let value = match word.strip_prefix('z') {
        Some(bits) => u128::from_str_radix(bits, 16)
            .ok()
            .map(|it| Real::from_bits(it, kind)),
        None => from_decimal(&word, kind),
    };
    value.ok_or_else(|| unexpected(&word))
}

fn repeat(count: usize, item: Tree) -> List {
    List::new("repeat").with(Tree::word(count)).with(item)
}

/// Takes `(repeat 3 x)` apart. Anything else stands once.
fn repetition(tree: Tree) -> Sound<(u64, Tree)> {
    if !tree.is_field("repeat") {
        return Ok((1, tree));
    }
    let mut fields = tree.into_list()?;
    fields.take_first()?;
    let count = fields.take_first()?.into_number()?;
    Ok((count, fields.into_only()?))
}

/// Looks for runs of equal pieces of `unit` bytes.
fn bytes(image: &[u8], unit: usize) -> List {
    let mut list = List::new("bytes");
    let mut written = 0;
    let mut position = 0;
    while let Some(piece) = image.get(position..position + unit) {
        let rest = image[position..].chunks(unit);
        let count = rest.take_while(|next| *next == piece).count();
        let end = position + count * unit;
        if count >= 2 * SHORTEST_RUN {
            let before = &image[written..position];
            list = list.with_all((!before.is_empty()).then(|| Tree::hexadecimal(before)));
            list = list.with(repeat(count, Tree::hexadecimal(piece)));
            written = end;
        }
        position = end;
    }
    let rest = &image[written..];
    list.with_all((!rest.is_empty()).then(|| Tree::hexadecimal(rest)))
}

/// Whether a word of an expression is a literal, and not the label of a variable.
pub(super) fn is_literal(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || "-.\"".contains(first))
}

impl Reader<'_, '_> {
    pub fn constant(&mut self, tree: Tree) -> Sound<Constant> {
        let mut fields = match tree {
            Tree::Word(word) => return self.literal(word),
            Tree::List(fields) => fields,
        };
        require(fields.take_word()? == "constant", "a constant is needed")?;
        // The default of a pointer component may be a null of the type that is being read.
        let is_address = |all: &List| {
            all.items()
                .any(|it| it.is_word("null") || it.is_field("target"))
        };
        let need = match fields.fields("all").any(is_address) {
            true => Need::Identity,
            false => Need::Declaration,
        };
        let ty = self.ty(&mut fields, need)?;
        let length = fields
            .take_value("length")?
            .map_or(Ok(0), Tree::into_number)?;
        let shape = fields
            .take_values("shape")
            .into_iter()
            .map(Tree::into_number);
        let shape = shape.collect::<Sound<Vec<u64>>>()?;
        let is_countable = shape.len() <= HIGHEST_RANK && element_count(&shape) < u64::MAX;
        require(is_countable, "a constant has too many elements")?;
        let value = if let Some(element) = fields.take_value("all")? {
            self.uniform(element, ty, length, &shape)?
        } else if let Some(pieces) = fields.take_field("bytes") {
            require(ty.kind().is_some(), "only an intrinsic type has bytes")?;
            let size = self
                .element_bytes(ty, length)
                .saturating_mul(element_count(&shape));
            Constant::from_bytes(ty, length, &shape, &self.image(pieces, size)?)
        } else {
            self.listed(fields.take_values("values"), ty, length, &shape)?
        };
        fields.finish()?;
        self.analysis.options.limits.hold(&value);
        Ok(value)
    }

    fn literal(&mut self, word: String) -> Sound<Constant> {
        if word.starts_with('"') {
            return Ok(Constant::character(&Tree::Word(word).into_text()?));
        }
        let (digits, kind) = word.split_once('_').ok_or_else(|| unexpected(&word))?;
        let (family, digits): (fn(Kind) -> Type, _) = match digits {
            ".true." => (Type::Logical, "1"),
            ".false." => (Type::Logical, "0"),
            _ if digits.contains('.') => (Type::Real, digits),
            _ => (Type::Integer, digits),
        };
        let ty = self.with_kind(family, Tree::word(kind).into_number()?)?;
        Ok(Constant::scalar(
            ty,
            self.element(Tree::word(digits), ty, 0)?,
        ))
    }

    fn uniform(&mut self, element: Tree, ty: Type, length: u64, shape: &[u64]) -> Sound<Constant> {
        let element = if element.is_word("null") {
            Scalar::Null
        } else if element.is_field("target") {
            let mut field = element.into_list()?;
            field.take_first()?;
            let blank = Expression::error(self.span());
            let id = self.analysis.program.add_initial_target(blank);
            self.postpone(Postponed::Target(id, ty, field.into_only()?));
            Scalar::Target(id)
        } else {
            self.element(element, ty, length)?
        };
        let scalar = Constant::scalar(ty, element);
        require(
            shape.is_empty() || !scalar.is_address(),
            "an address has a shape",
        )?;
        Ok(scalar.broadcast(shape))
    }

    fn listed(&mut self, values: List, ty: Type, length: u64, shape: &[u64]) -> Sound<Constant> {
        let size = element_count(shape);
        self.make_room(self.element_bytes(ty, length).max(1).saturating_mul(size))?;
        let mut builder = Builder::new(ty, length, 0);
        for item in values {
            let (count, element) = repetition(item)?;
            require(
                count <= size - builder.count(),
                "a constant has too many elements",
            )?;
            let element = self.element(element, ty, length)?;
            (0..count).for_each(|_| builder.push(&element));
        }
        require(builder.count() == size, "a constant has too few elements")?;
        Ok(builder.finish(shape))
    }

    fn element(&mut self, tree: Tree, ty: Type, length: u64) -> Sound<Scalar> {
        let integer = |tree: Tree, kind| {
            let value = tree.into_number()?;
            require(wrap(value, kind) == value, "a number does not fit its kind").and(Ok(value))
        };
        Ok(match ty {
            Type::Integer(kind) => Scalar::Integer(integer(tree, kind)?),
            Type::Logical(kind) => Scalar::Logical(integer(tree, kind)?),
            Type::Boz => Scalar::Integer(tree.into_number()?),
            Type::Real(kind) => Scalar::Real(read_real(tree, kind)?),
            Type::Complex(kind) => {
                let mut parts = tree.into_list()?;
                let real = read_real(parts.take_first()?, kind)?;
                Scalar::Complex(real, read_real(parts.into_only()?, kind)?)
            }
            Type::Character(kind) => {
                let size = self.element_bytes(ty, length);
                let text = match tree {
                    Tree::List(mut pieces) => {
                        require(pieces.take_word()? == "bytes", "a text is needed")?;
                        self.image(pieces, size)?
                    }
                    word => word.into_text()?,
                };
                require(text.len() as u64 == size, "a text has another length")?;
                Scalar::Character(Text::from_bytes(kind, text))
            }
            Type::Derived(id) => {
                let mut values = tree.into_list()?;
                require(values.take_word()? == "structure", "a structure is needed")?;
                let values = values.into_iter().map(|it| self.constant(it));
                let values = values.collect::<Sound<Vec<_>>>()?;
                let components = &self.program()[id].components;
                let mut pairs = components.iter().zip(&values);
                let fits = components.len() == values.len()
                    && pairs.all(|(component, value)| self.is_value_of(&component.declared, value));
                require(fits, "a structure does not suit its type")?;
                Scalar::Structure(values.into())
            }
            Type::Class(_) | Type::Unlimited | Type::Assumed | Type::Procedure | Type::Error => {
                return damaged("no constant has this type");
            }
        })
    }

    /// The inverse of [`bytes`].
    fn image(&mut self, pieces: List, size: u64) -> Sound<Vec<u8>> {
        self.make_room(size)?;
        let mut image = Vec::new();
        for item in pieces {
            let (count, piece) = repetition(item)?;
            let piece = piece.into_bytes()?;
            let room = size - image.len() as u64;
            let fits = count.saturating_mul(piece.len() as u64) <= room;
            require(fits, "a constant has too many bytes")?;
            image.extend_from_slice(&piece.repeat(count as usize));
        }
        require(image.len() as u64 == size, "a constant has too few bytes")?;
        Ok(image)
    }

    /// The memory that one element of a constant takes.
    fn element_bytes(&self, ty: Type, length: u64) -> u64 {
        match ty.kind() {
            Some(_) => self.program().element_bytes(ty, length),
            None => size_of::<Scalar>() as u64,
        }
    }

    /// A short file can stand for a huge constant, so the folder's limits hold here too.
    fn make_room(&self, bytes: u64) -> Sound<()> {
        let limits = &self.analysis.options.limits;
        let limit = limits.constant_size;
        let message = if bytes > limit.min(isize::MAX as u64) {
            format!("a constant of {bytes} bytes is larger than the limit of {limit} bytes")
        } else if !limits.has_room_for(bytes) {
            format!("all constants together take more than eight times the limit of {limit} bytes")
        } else {
            return Ok(());
        };
        let error = Diagnostic::error(&CONSTANT_TOO_LARGE, self.span(), message)
            .label(self.span(), "too large to read")
            .help("raise the limit with --max-constant-size=BYTES");
        Err(Rejection::OverLimit(error.into()))
    }

    /// Whether a named constant or a component can have this value.
    pub fn is_value_of(&self, declared: &Declared, value: &Constant) -> bool {
        if value.is_address() {
            return declared.pointer || declared.allocatable && value.element(0) == Scalar::Null;
        }
        if declared.pointer || declared.ty != value.ty() {
            return false;
        }
        if declared.allocatable {
            return declared.rank() == value.rank();
        }
        declared.shape().constant().as_deref() == Some(value.shape())
            && (!declared.ty.is_character() || declared.constant_length() == Some(value.length()))
    }
}
