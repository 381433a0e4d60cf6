//! Every diagnostic code with its explanation, which feeds `fexprc explain` and the docs.
//!
//! A code keeps its id and name for good. To add one, write it in its group's file and list it in
//! that file's `ALL`.

pub mod classification;
pub mod declarations;
pub mod expressions;
pub mod files;
pub mod folding;
pub mod generation;
pub mod intrinsics;
pub mod objects;
pub mod statements;
pub mod syntax;
pub mod traps;

#[derive(Debug)]
pub struct Code {
    /// `E` or `W`, two digits for the group and two for the code.
    pub id: &'static str,
    /// The id in words, as in `chained-relation`.
    pub name: &'static str,
    pub rule: &'static str,
    /// Absent only where no source text alone can cause the diagnostic.
    pub example: Option<Example>,
}

/// Two whole free-form files. The tests compile both.
#[derive(Debug)]
pub struct Example {
    /// Options that both are compiled with, such as `--std=f95`.
    pub options: &'static str,
    pub wrong: &'static str,
    pub repaired: &'static str,
}

pub fn all() -> impl Iterator<Item = &'static Code> {
    let groups = [
        files::ALL,
        syntax::ALL,
        declarations::ALL,
        objects::ALL,
        expressions::ALL,
        intrinsics::ALL,
        classification::ALL,
        folding::ALL,
        statements::ALL,
        traps::ALL,
        generation::ALL,
    ];
    groups.into_iter().flatten().copied()
}
