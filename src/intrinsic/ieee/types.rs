//! The derived types of the IEEE modules, and their named constants.
//!
//! A value of most of these types is one private INTEGER(4): its code.

use crate::intrinsic::parameter::Types;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IeeeModule {
    Exceptions,
    /// It also gives all that `Exceptions` does.
    Arithmetic,
    Features,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IeeeType {
    Flag,
    /// The rounding, halting and underflow modes, as C's `femode_t`.
    Modes,
    /// The modes and the flags, as C's `fenv_t`.
    Status,
    Class,
    Round,
    Features,
}

/// The codes of IEEE_ROUND_TYPE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Other = 0,
    Down = 1,
    Nearest = 2,
    ToZero = 3,
    Up = 4,
    Away = 5,
}

impl IeeeModule {
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Exceptions, Self::Arithmetic, Self::Features];
        all.into_iter().find(|module| module.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Exceptions => "ieee_exceptions",
            Self::Arithmetic => "ieee_arithmetic",
            Self::Features => "ieee_features",
        }
    }
}

impl IeeeType {
    pub const ALL: [Self; 6] = [
        Self::Flag,
        Self::Modes,
        Self::Status,
        Self::Class,
        Self::Round,
        Self::Features,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Flag => "ieee_flag_type",
            Self::Modes => "ieee_modes_type",
            Self::Status => "ieee_status_type",
            Self::Class => "ieee_class_type",
            Self::Round => "ieee_round_type",
            Self::Features => "ieee_features_type",
        }
    }

    pub fn module(self) -> IeeeModule {
        match self {
            Self::Flag | Self::Modes | Self::Status => IeeeModule::Exceptions,
            Self::Class | Self::Round => IeeeModule::Arithmetic,
            Self::Features => IeeeModule::Features,
        }
    }

    /// The pattern that an argument of this type meets.
    pub fn pattern(self) -> Types {
        match self {
            Self::Flag => Types::IEEE_FLAG,
            Self::Modes => Types::IEEE_MODES,
            Self::Status => Types::IEEE_STATUS,
            Self::Class => Types::IEEE_CLASS,
            Self::Round => Types::IEEE_ROUND,
            Self::Features => Types::NONE,
        }
    }

    /// How many INTEGER(4) components it has. C's types are largest on x86-64.
    pub fn words(self) -> usize {
        match self {
            Self::Modes => 2,
            Self::Status => 8,
            Self::Flag | Self::Class | Self::Round | Self::Features => 1,
        }
    }

    /// Each named constant with its codes, of which an array has several.
    pub fn constants(self) -> &'static [(&'static str, &'static [i32])] {
        match self {
            Self::Flag => FLAGS,
            Self::Class => CLASSES,
            Self::Round => ROUNDINGS,
            Self::Features => FEATURES,
            Self::Modes | Self::Status => &[],
        }
    }
}

const FLAGS: &[(&str, &[i32])] = &[
    ("ieee_invalid", &[1]),
    ("ieee_overflow", &[2]),
    ("ieee_divide_by_zero", &[3]),
    ("ieee_underflow", &[4]),
    ("ieee_inexact", &[5]),
    ("ieee_usual", &[2, 3, 1]),
    ("ieee_all", &[2, 3, 1, 4, 5]),
];

/// The class with code `n` has bit `n - 1` in the mask of `llvm.is.fpclass`.
const CLASSES: &[(&str, &[i32])] = &[
    ("ieee_other_value", &[0]),
    ("ieee_signaling_nan", &[1]),
    ("ieee_quiet_nan", &[2]),
    ("ieee_negative_inf", &[3]),
    ("ieee_negative_normal", &[4]),
    ("ieee_negative_subnormal", &[5]),
    ("ieee_negative_denormal", &[5]),
    ("ieee_negative_zero", &[6]),
    ("ieee_positive_zero", &[7]),
    ("ieee_positive_subnormal", &[8]),
    ("ieee_positive_denormal", &[8]),
    ("ieee_positive_normal", &[9]),
    ("ieee_positive_inf", &[10]),
];

const ROUNDINGS: &[(&str, &[i32])] = &[
    ("ieee_other", &[Rounding::Other as i32]),
    ("ieee_down", &[Rounding::Down as i32]),
    ("ieee_nearest", &[Rounding::Nearest as i32]),
    ("ieee_to_zero", &[Rounding::ToZero as i32]),
    ("ieee_up", &[Rounding::Up as i32]),
    ("ieee_away", &[Rounding::Away as i32]),
];

const FEATURES: &[(&str, &[i32])] = &[
    ("ieee_datatype", &[1]),
    ("ieee_subnormal", &[2]),
    ("ieee_denormal", &[2]),
    ("ieee_divide", &[3]),
    ("ieee_halting", &[4]),
    ("ieee_inexact_flag", &[5]),
    ("ieee_inf", &[6]),
    ("ieee_invalid_flag", &[7]),
    ("ieee_nan", &[8]),
    ("ieee_rounding", &[9]),
    ("ieee_sqrt", &[10]),
    ("ieee_underflow_flag", &[11]),
];
