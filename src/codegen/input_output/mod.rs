//! Input and output statements, as calls of libgfortran.
//!
//! A statement fills in a parameter block and hands it to one function of the library. A data transfer
//! then makes one call for each item, and a last call to finish:
//!
//! ```text
//! print *, n, x      _gfortran_st_write(block)
//!                    _gfortran_transfer_integer_write(block, &n, 4)
//!                    _gfortran_transfer_real_write(block, &x, 4)
//!                    _gfortran_st_write_done(block)
//! ```

mod block;
mod defined;
mod items;
mod layout;
mod namelist;
mod specifiers;
pub mod statement;
