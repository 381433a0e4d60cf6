//! The procedures of the IEEE modules, and the care that flags and rounding modes ask of other code.

mod environment;
pub mod functions;
pub mod strictness;
pub mod subroutines;
