//! The patterns that the arguments of an intrinsic procedure must fit.

use super::Origin;
use crate::value::Type;

/// What one argument must be.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub keyword: &'static str,
    pub types: Types,
    /// Those of `types` that Fortran 95 does not allow, and where they came from.
    pub later_types: (Types, Origin),
    pub agreement: Agreement,
    pub rank: Rank,
    pub values: Values,
    pub attribute: Option<Attribute>,
    pub optional: bool,
    /// The procedure gives it a value.
    pub defined: bool,
    pub origin: Origin,
}

/// A set of types, whatever their kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Types(u32);

/// What the kind must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// Any kind.
    Free,
    /// The default kind.
    Default,
    /// The default kind in Fortran 95, and any since.
    OnceDefault,
    /// The type, kind and length of the first argument.
    Matches,
    /// The type and kind of the first argument, in any length.
    SameKind,
    /// The type and kind of the first argument. From this origin on the kinds may differ, and the widest is used.
    Widens(Origin),
    /// Anything that an operator could combine with the first argument. Both are converted as its operands are.
    Combines,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Any,
    Scalar,
    Array,
    Vector,
    /// A vector of at least so many elements.
    Room(u64),
    Matrix,
    VectorOrMatrix,
    /// A scalar, or the shape of the argument in this slot.
    Conforms(usize),
    /// A scalar, or the first argument's shape without dimension DIM.
    Slice,
}

/// The values that an argument may have. "Bits" is the BIT_SIZE of the first argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    Any,
    /// A constant that is a kind of the result's type.
    Kind,
    /// From 1 to the first argument's rank.
    Dimension,
    /// From 1 to one more than that rank.
    NewDimension,
    NotNegative,
    NotZero,
    /// The code of a character of the result's kind.
    CharacterCode,
    /// From 0 to bits - 1.
    Position,
    /// From 0 to bits.
    Width,
    /// From 1 to bits.
    PositiveWidth,
    /// From 0 to the BIT_SIZE of the result.
    ResultWidth,
    /// From 0 to bits minus the argument in this slot.
    WidthAfter(usize),
    /// At most SIZE, or bits, in either direction.
    Shift,
    /// A CHARACTER of length 1.
    OneCharacter,
}

/// An attribute that the argument must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Allocatable,
    /// An allocatable with the length `:`.
    DeferredAllocatable,
    Pointer,
    PointerOrAllocatable,
    /// A target, a pointer or a procedure.
    Target,
    Optional,
}

impl Types {
    pub const NONE: Types = Types(0);
    pub const INTEGER: Types = Types(1);
    pub const REAL: Types = Types(1 << 1);
    pub const COMPLEX: Types = Types(1 << 2);
    pub const LOGICAL: Types = Types(1 << 3);
    pub const CHARACTER: Types = Types(1 << 4);
    pub const DERIVED: Types = Types(1 << 5);
    pub const PROCEDURE: Types = Types(1 << 6);
    pub const BOZ: Types = Types(1 << 7);
    pub const C_POINTER: Types = Types(1 << 8);
    pub const C_FUNCTION_POINTER: Types = Types(1 << 9);
    pub const IEEE_CLASS: Types = Types(1 << 10);
    pub const IEEE_FLAG: Types = Types(1 << 11);
    pub const IEEE_MODES: Types = Types(1 << 12);
    pub const IEEE_ROUND: Types = Types(1 << 13);
    pub const IEEE_STATUS: Types = Types(1 << 14);

    pub fn of(ty: Type) -> Types {
        match ty {
            Type::Integer(_) => Types::INTEGER,
            Type::Real(_) => Types::REAL,
            Type::Complex(_) => Types::COMPLEX,
            Type::Logical(_) => Types::LOGICAL,
            Type::Character(_) => Types::CHARACTER,
            Type::Derived(_) | Type::Class(_) | Type::Unlimited | Type::Assumed => Types::DERIVED,
            Type::Procedure => Types::PROCEDURE,
            Type::Boz => Types::BOZ,
            Type::Error => Types::NONE,
        }
    }

    pub const fn or(self, other: Types) -> Types {
        Types(self.0 | other.0)
    }

    /// Whether the two sets have a type in common.
    pub fn meets(self, other: Types) -> bool {
        self.0 & other.0 != 0
    }
}

/// As in `INTEGER, REAL or COMPLEX`.
impl std::fmt::Display for Types {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let every = [
            (Types::INTEGER, "INTEGER"),
            (Types::REAL, "REAL"),
            (Types::COMPLEX, "COMPLEX"),
            (Types::LOGICAL, "LOGICAL"),
            (Types::CHARACTER, "CHARACTER"),
            (Types::C_POINTER, "TYPE(c_ptr)"),
            (Types::C_FUNCTION_POINTER, "TYPE(c_funptr)"),
            (Types::IEEE_CLASS, "TYPE(ieee_class_type)"),
            (Types::IEEE_FLAG, "TYPE(ieee_flag_type)"),
            (Types::IEEE_MODES, "TYPE(ieee_modes_type)"),
            (Types::IEEE_ROUND, "TYPE(ieee_round_type)"),
            (Types::IEEE_STATUS, "TYPE(ieee_status_type)"),
            (Types::PROCEDURE, "a procedure"),
            (Types::BOZ, "a BOZ literal"),
        ];
        if self.meets(Types::DERIVED) && self.meets(Types::PROCEDURE) {
            return formatter.write_str("anything");
        }
        if self.meets(Types::DERIVED) {
            return formatter.write_str("data of any type");
        }
        let members = every.iter().filter(|(types, _)| self.meets(*types));
        let names: Vec<_> = members.map(|(_, name)| *name).collect();
        match names.split_last() {
            Some((last, others @ [_, ..])) => write!(formatter, "{} or {last}", others.join(", ")),
            _ => formatter.write_str(&names.concat()),
        }
    }
}

/// A required argument of any kind, rank and value. The methods below narrow it.
pub const fn of(keyword: &'static str, types: Types) -> Parameter {
    Parameter {
        keyword,
        types,
        later_types: (Types::NONE, Origin::F95),
        agreement: Agreement::Free,
        rank: Rank::Any,
        values: Values::Any,
        attribute: None,
        optional: false,
        defined: false,
        origin: Origin::F95,
    }
}

impl Parameter {
    /// Also allows these types, from a later standard on.
    pub const fn or_since(self, origin: Origin, types: Types) -> Self {
        Self {
            types: self.types.or(types),
            later_types: (types, origin),
            ..self
        }
    }

    pub const fn kind(self, agreement: Agreement) -> Self {
        Self { agreement, ..self }
    }

    pub const fn rank(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }

    pub const fn values(self, values: Values) -> Self {
        Self { values, ..self }
    }

    pub const fn with(self, attribute: Attribute) -> Self {
        Self {
            attribute: Some(attribute),
            ..self
        }
    }

    pub const fn optional(self) -> Self {
        Self {
            optional: true,
            ..self
        }
    }

    pub const fn defined(self) -> Self {
        Self {
            defined: true,
            ..self
        }
    }

    /// The argument itself came with a later standard.
    pub const fn since(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }
}
