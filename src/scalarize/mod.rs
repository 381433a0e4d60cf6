//! An array expression as a shape plus an element formula. Decides overlap, loop direction and temporaries.
