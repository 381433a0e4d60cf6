//! Where data lives: variables, constants, temporaries, and the way from a designator to an address.

mod contiguity;
mod descriptor;
mod designator;
mod image;
mod independence;
mod painting;
mod place;
mod sizes;
mod start_values;
mod statics;
mod temporaries;
mod variables;

pub use descriptor::{Slot, SlotLength, descriptor_fields, type_code};
pub use independence::Independence;
pub use place::{Axis, Place, Vector};
pub use start_values::{StartReal, StartValues};
pub use statics::Statics;
pub use temporaries::{Cleanup, Scope};
pub use variables::{Binding, Reference};
