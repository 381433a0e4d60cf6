//! Which of the features that the grammar reads in full the later stages compile.

use super::findings::Feature;

/// Any other feature is refused by name where it is written.
pub(super) const SUPPORTED: &[Feature] = &[
    Feature::Polymorphism,
    Feature::TypeExtension,
    Feature::TypeBoundProcedures,
    Feature::PassedObject,
    Feature::SelectType,
    Feature::Submodules,
    Feature::AssumedRank,
    Feature::AssumedType,
    Feature::DefinedInputOutput,
    Feature::ImportControl,
];
