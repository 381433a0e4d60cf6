//! Listings, explanations and trees: what the compiler decided, for people and for programs.
//!
//! Text for people always carries its colours. The console strips them where they are not wanted.

pub mod style;
