//! The application binary interface: symbols, and how arguments and results travel.

pub mod c_descriptors;
pub mod convention;
pub mod functions;
pub mod libm;
pub mod machine;
pub mod passing;
pub mod symbols;
