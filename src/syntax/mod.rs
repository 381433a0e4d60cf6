//! Tokens, the grammar and the AST. The only user of chumsky.

pub mod ast;
