//! Attributes, and which of them go together.

use super::Draft;
use crate::sema::prelude::*;
use Flag::*;

/// An attribute, or another fact about a name that limits its attributes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sema) enum Flag {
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
    NearCommon,
    Initialized,
    /// A dummy that a CALL names.
    Called,
    /// A dummy that is followed by arguments or subscripts.
    Applied,
    /// Named by a statement that was reported.
    Suspect,
}

#[derive(Clone, Copy, Default)]
pub(in crate::sema) struct Flags(u32);

impl Flags {
    pub fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u32) != 0
    }

    pub fn any(self, flags: &[Flag]) -> bool {
        flags.iter().any(|&flag| self.has(flag))
    }

    pub fn set(&mut self, flag: Flag) {
        self.0 |= 1 << flag as u32;
    }
}

/// Each flag, and those that cannot go with it.
const CONFLICTS: &[(Flag, &[Flag])] = &[
    (
        Parameter,
        &[
            Allocatable,
            Pointer,
            Target,
            Save,
            Dummy,
            FunctionResult,
            Common,
            Equivalenced,
            External,
            Intrinsic,
        ],
    ),
    (
        Parameter,
        &[Volatile, Asynchronous, Protected, Bind, Initialized],
    ),
    (
        Pointer,
        &[Allocatable, Target, Equivalenced, Intrinsic, Value],
    ),
    (
        Allocatable,
        &[Common, Equivalenced, Value, Initialized, Bind],
    ),
    (
        Dummy,
        &[
            Save,
            Common,
            Equivalenced,
            Initialized,
            Intrinsic,
            FunctionResult,
        ],
    ),
    (
        FunctionResult,
        &[Save, Common, Equivalenced, Initialized, Intrinsic],
    ),
    (
        External,
        &[
            Array,
            Allocatable,
            Target,
            Intrinsic,
            Equivalenced,
            Value,
            Volatile,
        ],
    ),
    (
        Intrinsic,
        &[
            Array,
            Allocatable,
            Target,
            Save,
            Common,
            Equivalenced,
            Initialized,
        ],
    ),
    (IntentIn, &[IntentOut, IntentInOut, Volatile]),
    (IntentOut, &[IntentInOut, Value]),
    (Value, &[IntentInOut, Volatile]),
    (Common, &[Protected, Bind]),
    (Intrinsic, &[Volatile, Asynchronous, Protected, Bind]),
    (Equivalenced, &[Target, Bind]),
];

impl Flag {
    /// `None` for PUBLIC and PRIVATE, which belong to a name and not to what it stands for.
    pub fn of(attribute: &ast::Attribute) -> Option<Flag> {
        use ast::Attribute as Written;
        Some(match attribute {
            Written::Allocatable => Allocatable,
            Written::Asynchronous => Asynchronous,
            Written::Bind(_) => Bind,
            Written::Contiguous => Contiguous,
            Written::Dimension(_) => Array,
            Written::External => External,
            Written::IntentIn => IntentIn,
            Written::IntentOut => IntentOut,
            Written::IntentInOut => IntentInOut,
            Written::Intrinsic => Intrinsic,
            Written::NoPass => NoPass,
            Written::Optional => Optional,
            Written::Parameter => Parameter,
            Written::Pointer => Pointer,
            Written::Protected => Protected,
            Written::Save => Save,
            Written::Target => Target,
            Written::Value => Value,
            Written::Volatile => Volatile,
            Written::Private | Written::Public | Written::Pass(_) => return None,
        })
    }

    /// Completes "it is ...".
    pub fn phrase(self) -> &'static str {
        match self {
            Allocatable => "ALLOCATABLE",
            Asynchronous => "ASYNCHRONOUS",
            Bind => "BIND(C)",
            Contiguous => "CONTIGUOUS",
            Array => "an array",
            External | Called | Applied => "a procedure",
            IntentIn => "INTENT(IN)",
            IntentOut => "INTENT(OUT)",
            IntentInOut => "INTENT(INOUT)",
            Intrinsic => "INTRINSIC",
            NoPass => "NOPASS",
            Optional => "OPTIONAL",
            Parameter => "a PARAMETER",
            Pointer => "a POINTER",
            Protected => "PROTECTED",
            Save => "saved",
            Target => "a TARGET",
            Value => "passed by VALUE",
            Volatile => "VOLATILE",
            Dummy => "a dummy argument",
            FunctionResult => "a function result",
            Common | NearCommon => "in COMMON",
            Equivalenced => "in an EQUIVALENCE",
            Initialized => "initialized",
            Suspect => "in error",
        }
    }
}

impl Analysis<'_> {
    /// Reports the first fault among the attributes of an entity, if it has one.
    pub(super) fn attributes_agree(&mut self, draft: &Draft) -> bool {
        let Some((culprits, fault)) = self.attribute_fault(draft) else {
            return true;
        };
        let Identifier { name, span } = draft.name;
        let help = "remove one of the attributes";
        let diagnostic = problem(
            &CONFLICTING_ATTRIBUTES,
            draft.place_of(&culprits),
            format!("`{name}` {fault}"),
            help,
        );
        self.report_declared(diagnostic, name, span);
        false
    }

    /// The flags at fault, and what is wrong with them.
    fn attribute_fault(&self, draft: &Draft) -> Option<([Flag; 2], String)> {
        let flags = draft.flags;
        let first = |among: &[Flag]| among.iter().copied().find(|&flag| flags.has(flag));
        let both = |one: Flag, other: Flag| {
            (
                [one, other],
                format!("cannot be both {} and {}", one.phrase(), other.phrase()),
            )
        };
        let alone = |flag: Flag, fault: &str| {
            Some(([flag; 2], format!("is {}, but {fault}", flag.phrase())))
        };
        let mut present = CONFLICTS.iter().filter(|(flag, _)| flags.has(*flag));
        if let Some(conflict) = present.find_map(|(flag, others)| Some(both(*flag, first(others)?)))
        {
            return Some(conflict);
        }
        if flags.has(Save) && flags.has(Common) && self.is_strict() {
            return Some(both(Save, Common));
        }
        if flags.has(External)
            && !flags.has(Pointer)
            && let Some(other) = first(&[
                Save,
                Common,
                Initialized,
                IntentIn,
                IntentOut,
                IntentInOut,
                Parameter,
            ])
        {
            return Some(both(External, other));
        }
        if !flags.has(Dummy)
            && let Some(flag) = first(&[IntentIn, IntentOut, IntentInOut, Optional, Value])
        {
            return alone(flag, "it is not a dummy argument");
        }
        if !flags.has(External)
            && self.here().kind != ScopeKind::Module
            && let Some(flag) = first(&[Protected, Bind])
        {
            return alone(flag, "it is not a variable of a module");
        }
        let is_open = draft
            .dimensions
            .last()
            .is_some_and(|last| matches!(last.upper, ast::UpperBound::Colon));
        if flags.has(Contiguous) && (!is_open || flags.has(Allocatable)) {
            return alone(
                Contiguous,
                "it is neither an array pointer nor an assumed-shape array",
            );
        }
        if flags.has(NoPass) {
            alone(NoPass, "it is not a component")
        } else {
            None
        }
    }
}
