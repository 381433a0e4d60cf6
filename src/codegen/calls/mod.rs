//! Calls, and what a caller and its callee must both know: functions and the frames of hosts.

pub mod addresses;
mod any_rank;
pub mod arguments;
pub mod call;
pub mod callee;
pub mod elemental;
pub mod frames;
pub mod functions;
mod inlining;
pub mod invocation;
mod statement_function;
pub mod thunks;
pub mod uses;
