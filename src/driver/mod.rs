//! The pipeline: from files on disk through analysis to outputs, linking and running.

mod build;
mod error;
#[cfg(any(fuzzing, clippy))]
pub mod fuzzing;
mod import;
mod known_modules;
pub mod library;
mod link;
mod macros;
mod module_file;
mod modules;
mod options;
mod order;
mod other_compiler;
pub mod output;
mod page;
mod project;
mod session;
mod stack;
mod uses;

pub use build::Product;
pub use error::{Error, placeless, reason};
pub use link::{Linker, as_argument};
pub use macros::{GFORTRAN_VERSION, triple};
pub use options::{Options, Warnings};
pub use other_compiler::OtherCompiler;
pub use project::{Project, Share, Shelf, Snapshot, Workspace};
pub use session::{ParsedFile, Session};
pub use stack::on_large_stack;
pub use uses::dependency_order;
