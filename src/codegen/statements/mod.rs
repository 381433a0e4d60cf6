//! The statements that change data: assignments of every sort, ALLOCATE and DEALLOCATE. Also STOP.

pub mod allocation;
mod appending;
pub mod assignment;
pub mod combinations;
pub mod deferred;
pub mod elements;
pub mod forall;
pub mod forall_assignment;
pub mod forall_records;
pub mod fused;
pub mod mask_table;
pub mod masked;
pub mod objects;
pub mod pointers;
pub mod reallocation;
pub mod rolling;
pub mod stop;
mod strings;
pub mod target;
