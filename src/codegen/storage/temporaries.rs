//! Temporary storage, and the scopes that release it.

use super::{Place, Slot};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::CopyBack;
use crate::source::Span;
use crate::typed::Label;
use crate::value::Type;
use rustc_hash::FxHashSet;

/// Anything larger, or of a size unknown at compile time, goes on the heap.
const LARGEST_STACK_TEMPORARY: u64 = 2048;

/// A statement, a construct, a procedure or the body of a generated loop.
#[derive(Default)]
pub struct Scope {
    pub cleanups: Vec<Cleanup>,
    /// The statement labels inside a construct. A branch to any other label leaves it.
    pub labels: Option<FxHashSet<Label>>,
}

#[derive(Clone)]
pub enum Cleanup {
    Free(Register),
    /// Free the allocatable components of each element.
    Components(Place),
    Deallocate(Slot),
    Unmap {
        address: Register,
        bytes: Register,
    },
    Restore {
        address: Register,
        value: Register,
    },
    /// If `copied` holds, an argument was passed as `copy`, which now goes back to `original`.
    CopyBack {
        copied: Register,
        copy: Place,
        original: Place,
        which: CopyBack,
    },
}

impl Generator<'_> {
    /// Releases, when `body` ends, the temporaries that it made.
    pub fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.local.scopes.push(Scope::default());
        let result = body(self);
        self.release_down_to(self.local.scopes.len() - 1);
        self.local.scopes.pop();
        result
    }

    pub fn defer(&mut self, cleanup: Cleanup) {
        self.local
            .scopes
            .last_mut()
            .expect("code is written inside a scope")
            .cleanups
            .push(cleanup);
    }

    /// Writes the cleanups of all scopes but the outermost `depth`, for control that leaves them.
    pub fn release_down_to(&mut self, depth: usize) {
        if self.local.scopes[depth..]
            .iter()
            .all(|scope| scope.cleanups.is_empty())
            || self.ir.is_terminated()
        {
            return;
        }
        let cleanups: Vec<_> = self.local.scopes[depth..]
            .iter()
            .flat_map(|scope| scope.cleanups.clone())
            .collect();
        for cleanup in cleanups.iter().rev() {
            match cleanup {
                Cleanup::Free(address) => self.free(*address),
                Cleanup::Components(place) => self.free_components(place),
                Cleanup::Deallocate(slot) => self.deallocate(slot),
                Cleanup::Unmap { address, bytes } => {
                    _ = self
                        .ir
                        .call("munmap", self.ir.int_type(), &[*address, *bytes])
                }
                Cleanup::Restore { address, value } => self.ir.store(*address, *value),
                Cleanup::CopyBack {
                    copied,
                    copy,
                    original,
                    which,
                } => {
                    self.when(*copied, "copy.out", |this| {
                        this.copy_back(original, copy, *which);
                    });
                }
            }
        }
    }

    /// Marks the cleanups so far, for [`Self::copy_back_since`].
    pub fn cleanup_mark(&self) -> usize {
        self.local
            .scopes
            .last()
            .map_or(0, |scope| scope.cleanups.len())
    }

    /// Copies arguments back now, rather than when the scope ends.
    pub fn copy_back_since(&mut self, mark: usize) {
        let Some(scope) = self.local.scopes.last_mut() else {
            return;
        };
        let mark = mark.min(scope.cleanups.len());
        let due: Vec<_> = scope
            .cleanups
            .extract_if(mark.., |cleanup| {
                matches!(cleanup, Cleanup::CopyBack { .. })
            })
            .collect();
        self.scoped(|this| due.into_iter().for_each(|cleanup| this.defer(cleanup)));
    }

    pub fn free(&self, address: Register) {
        self.ir.call_void("free", &[address]);
    }

    /// Never null: running out of memory ends the program.
    pub fn allocate(&mut self, bytes: Register) -> Register {
        self.reallocate(None, bytes)
    }

    pub fn reallocate(&mut self, old: Option<Register>, bytes: Register) -> Register {
        let ir = self.ir;
        let (name, function) = if old.is_some() {
            ("reallocate", "realloc")
        } else {
            ("allocate", "malloc")
        };
        let arguments: Vec<_> = old.into_iter().chain([bytes]).collect();
        self.helper_function(name, ir.address_type(), &arguments, |this, given| {
            let (bytes, mut arguments) = (given[given.len() - 1], given.to_vec());
            arguments[given.len() - 1] = ir.intrinsic("llvm.umax", &[bytes, ir.index(1)]);
            let address = ir.mark_allocated(ir.call(function, ir.address_type(), &arguments));
            // All statements share this function, so the message names none.
            this.local.span = Span::NOWHERE;
            this.fail_if(ir.is_zero(address), "no memory for {} bytes", &[bytes]);
            address
        })
    }

    /// Uninitialized bytes that last until the current scope ends.
    pub fn temporary_bytes(&mut self, bytes: Register, alignment: u64, name: &str) -> Register {
        self.scoped_bytes(bytes, alignment, LARGEST_STACK_TEMPORARY, name)
    }

    pub fn scoped_bytes(
        &mut self,
        bytes: Register,
        alignment: u64,
        stack_limit: u64,
        name: &str,
    ) -> Register {
        match self.ir.known(bytes).map(|bytes| bytes as u64) {
            Some(bytes) if bytes <= stack_limit => self.ir.alloca_bytes(bytes, alignment, name),
            _ => {
                let address = self.allocate(bytes);
                address.set_name(name);
                self.defer(Cleanup::Free(address));
                address
            }
        }
    }

    /// An uninitialized scalar or contiguous array that lasts until the current scope ends.
    pub fn temporary(&mut self, ty: Type, length: Option<Register>, extents: &[Register]) -> Place {
        let address = if extents.is_empty() && !matches!(ty, Type::Character(_) | Type::Derived(_))
        {
            self.ir.alloca(self.ir_type(ty), "temporary")
        } else {
            let bytes = self.allocation_size(ty, length, extents);
            self.temporary_bytes(bytes, self.program.alignment_of(ty), "temporary")
        };
        self.place_at(address, ty, length, extents, "temporary")
    }

    /// Frees the allocatable components of a temporary, now that it has a value, when the scope ends.
    pub fn own(&mut self, place: &Place) {
        if self.program.owns_memory(place.ty) {
            self.defer(Cleanup::Components(place.clone()));
        }
    }

    /// Takes over the components of the newest temporary, if that is the scalar at `address`.
    pub fn take_ownership(&mut self, address: Register) -> bool {
        let Some(scope) = self.local.scopes.last_mut() else {
            return false;
        };
        let is_it = |cleanup: &mut Cleanup| matches!(cleanup, Cleanup::Components(place) if place.address == address && place.axes.is_empty());
        scope.cleanups.pop_if(is_it).is_some()
    }
}
