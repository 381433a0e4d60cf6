//! Types and kinds.

/// A kind number. It is the size in bytes of an INTEGER, LOGICAL or REAL, except that REAL(10) takes 16.
pub type Kind = u8;

/// Also the kinds of LOGICAL.
pub const INTEGER_KINDS: &[Kind] = &[1, 2, 4, 8, 16];

/// Also the kinds of COMPLEX. `extended` says whether the target has the x87's format.
pub fn real_kinds(extended: bool) -> &'static [Kind] {
    if extended {
        &[4, 8, 10, 16]
    } else {
        &[4, 8, 16]
    }
}

/// Names a derived type in [`Program::derived_types`](crate::typed::Program).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DerivedId(pub u32);

/// A type with its kind. The length of a CHARACTER belongs to the value, not to the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Integer(Kind),
    Real(Kind),
    Complex(Kind),
    Logical(Kind),
    Character(Kind),
    Derived(DerivedId),
    /// CLASS(t): data whose type when the program runs is `t` or any extension of it.
    Class(DerivedId),
    /// CLASS(*): data of any type at all.
    Unlimited,
    /// TYPE(*): a dummy of any type, which can only be passed on or asked for its shape.
    Assumed,
    /// A BOZ literal before its context gives it a type. Never reaches code generation.
    Boz,
    /// The name of a procedure, or a procedure pointer, where it is passed or pointed at.
    Procedure,
    /// Stands for whatever was wrong and already reported. Accepted everywhere, so errors do not cascade.
    Error,
}

impl Type {
    pub const INTEGER: Type = Type::Integer(4);
    pub const REAL: Type = Type::Real(4);
    pub const COMPLEX: Type = Type::Complex(4);
    pub const LOGICAL: Type = Type::Logical(4);
    pub const CHARACTER: Type = Type::Character(1);
    /// The type of subscripts, extents and lengths inside the compiler.
    pub const INDEX: Type = Type::Integer(8);

    pub fn kind(self) -> Option<Kind> {
        match self {
            Type::Integer(kind)
            | Type::Real(kind)
            | Type::Complex(kind)
            | Type::Logical(kind)
            | Type::Character(kind) => Some(kind),
            _ => None,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Type::Integer(_) | Type::Real(_) | Type::Complex(_))
    }

    pub fn is_character(self) -> bool {
        matches!(self, Type::Character(_))
    }

    /// Whether a value is a string or a structure, which is handled by its address rather than in registers.
    pub fn is_aggregate(self) -> bool {
        matches!(self, Type::Character(_) | Type::Derived(_)) || self.is_polymorphic()
    }

    /// Whether the type of the data is known only when the program runs.
    pub fn is_polymorphic(self) -> bool {
        matches!(self, Type::Class(_) | Type::Unlimited)
    }

    /// The `t` of TYPE(t) or CLASS(t).
    pub fn derived_id(self) -> Option<DerivedId> {
        match self {
            Type::Derived(id) | Type::Class(id) => Some(id),
            _ => None,
        }
    }

    /// TYPE(t) for CLASS(t). Any other type stays as it is.
    pub fn declared(self) -> Type {
        self.derived_id().map_or(self, Type::Derived)
    }

    /// Bytes in one value of an intrinsic type, or in one character.
    pub fn size(self) -> Option<u64> {
        let part = match self.kind()? {
            10 => 16,
            kind => u64::from(kind),
        };
        match self {
            Type::Complex(_) => Some(2 * part),
            _ => Some(part),
        }
    }

    /// Bytes in one element of an intrinsic type. `length` counts the characters of a CHARACTER, and is ignored for any
    /// other type. A size too large to count is `u64::MAX`.
    pub fn element_bytes(self, length: u64) -> Option<u64> {
        let count = if self.is_character() { length } else { 1 };
        Some(self.size()?.saturating_mul(count))
    }
}
