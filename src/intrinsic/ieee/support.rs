//! The answers of the IEEE_SUPPORT functions, for the folder and for generated code alike.

use super::table::IeeeProcedure;
use super::types::Rounding;
use crate::value::Kind;

/// Neither machine can round a tie away from zero.
pub const SUPPORTED_ROUNDINGS: [Rounding; 4] = [
    Rounding::Down,
    Rounding::Nearest,
    Rounding::ToZero,
    Rounding::Up,
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Machine {
    X86_64,
    AArch64,
}

impl IeeeProcedure {
    /// Whether this is one of the IEEE_SUPPORT functions. Only the kind of their X matters.
    pub fn is_support_inquiry(self) -> bool {
        self.row().name.starts_with("ieee_support_")
    }

    /// The answer for the kind of X, or without one for every kind. IEEE_SUPPORT_ROUNDING also
    /// needs its mode to be among [`SUPPORTED_ROUNDINGS`].
    pub fn is_supported(self, machine: Machine, kind: Option<Kind>) -> bool {
        match self {
            // Most AArch64 processors cannot trap, and full support includes halting.
            Self::SupportHalting | Self::SupportStandard => machine == Machine::X86_64,
            // The other kinds are computed by the x87 unit or in software, which cannot flush to zero.
            Self::SupportUnderflowControl => matches!(kind, Some(4 | 8)),
            _ => true,
        }
    }
}
