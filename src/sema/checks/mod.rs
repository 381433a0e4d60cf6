//! The rules of the language. Each function here reads the program and reports, and changes nothing else.
//!
//! A citation such as "F2018 C1594" is a constraint of Fortran 2018, and "F2018 15.5.2.4" a subclause.

pub mod access;
pub mod actuals;
pub mod arguments;
pub mod assumed;
pub mod attributes;
pub mod bindings;
pub mod bound_operations;
pub mod characteristics;
pub mod conversion;
pub mod definability;
pub mod externals;
pub mod fitness;
pub mod generics;
pub mod headings;
pub mod interoperability;
pub mod members;
pub mod names;
pub mod operators;
pub mod order;
pub mod placement;
pub mod pointers;
pub mod polymorphism;
pub mod purity;
pub mod resolution;
pub mod result_size;
pub mod separate;
pub mod suggestions;
pub mod transfers;
pub mod traps;
pub mod values;
