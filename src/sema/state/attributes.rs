//! Attributes, and the other facts about a name that limit its attributes.

use crate::syntax::ast;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    Allocatable,
    Asynchronous,
    Bind,
    Contiguous,
    Array,
    External,
    IntentIn,
    IntentOut,
    IntentInOut,
    Intrinsic,
    NoPass,
    Optional,
    Parameter,
    Pointer,
    Protected,
    Save,
    Target,
    Value,
    Volatile,
    Dummy,
    FunctionResult,
    Common,
    Equivalenced,
    /// Equivalenced to something in COMMON.
    JoinedToCommon,
    Initialized,
    /// A dummy that a CALL names.
    Called,
    /// A dummy that is followed by arguments or subscripts.
    Applied,
    /// Named by a statement that had a syntax error.
    Suspect,
    /// Such a statement was to give it a type, a shape or a value.
    Misdeclared,
}

pub const INTENTS: [Flag; 3] = [Flag::IntentIn, Flag::IntentOut, Flag::IntentInOut];

#[derive(Clone, Copy, Default)]
pub struct Flags(u32);

impl Flags {
    pub fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u32) != 0
    }

    pub fn set(&mut self, flag: Flag) {
        self.0 |= 1 << flag as u32;
    }
}

impl Flag {
    /// `None` for PUBLIC and PRIVATE, which belong to a name and not to what it stands for.
    pub fn of(attribute: &ast::Attribute) -> Option<Flag> {
        use ast::Attribute as Written;
        Some(match attribute {
            Written::Allocatable => Flag::Allocatable,
            Written::Asynchronous => Flag::Asynchronous,
            Written::Bind(_) => Flag::Bind,
            Written::Contiguous => Flag::Contiguous,
            Written::Dimension(_) => Flag::Array,
            Written::External => Flag::External,
            Written::IntentIn => Flag::IntentIn,
            Written::IntentOut => Flag::IntentOut,
            Written::IntentInOut => Flag::IntentInOut,
            Written::Intrinsic => Flag::Intrinsic,
            Written::NoPass => Flag::NoPass,
            Written::Optional => Flag::Optional,
            Written::Parameter => Flag::Parameter,
            Written::Pointer => Flag::Pointer,
            Written::Protected => Flag::Protected,
            Written::Save => Flag::Save,
            Written::Target => Flag::Target,
            Written::Value => Flag::Value,
            Written::Volatile => Flag::Volatile,
            Written::Private | Written::Public | Written::Pass(_) => return None,
        })
    }

    /// Completes "it is ...".
    pub fn phrase(self) -> &'static str {
        match self {
            Flag::Allocatable => "ALLOCATABLE",
            Flag::Asynchronous => "ASYNCHRONOUS",
            Flag::Bind => "BIND(C)",
            Flag::Contiguous => "CONTIGUOUS",
            Flag::Array => "an array",
            Flag::External | Flag::Called | Flag::Applied => "a procedure",
            Flag::IntentIn => "INTENT(IN)",
            Flag::IntentOut => "INTENT(OUT)",
            Flag::IntentInOut => "INTENT(INOUT)",
            Flag::Intrinsic => "INTRINSIC",
            Flag::NoPass => "NOPASS",
            Flag::Optional => "OPTIONAL",
            Flag::Parameter => "a PARAMETER",
            Flag::Pointer => "a POINTER",
            Flag::Protected => "PROTECTED",
            Flag::Save => "saved",
            Flag::Target => "a TARGET",
            Flag::Value => "passed by VALUE",
            Flag::Volatile => "VOLATILE",
            Flag::Dummy => "a dummy argument",
            Flag::FunctionResult => "a function result",
            Flag::Common | Flag::JoinedToCommon => "in COMMON",
            Flag::Equivalenced => "in an EQUIVALENCE",
            Flag::Initialized => "initialized",
            Flag::Suspect | Flag::Misdeclared => "in error",
        }
    }
}
