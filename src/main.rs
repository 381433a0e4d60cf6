//! The `fexprc` command.

use libmimalloc_sys::{mi_free, mi_malloc, mi_realloc, mi_zalloc};
use std::alloc::{GlobalAlloc, Layout, System};

/// Analysis makes many small allocations, which mimalloc serves faster than the C library. The C library
/// does better with large ones: it grows a vector without copying, and hands back what is freed.
struct BySize;

/// Like C's `malloc`, `mi_malloc` aligns a block for any type of C that fits in it.
fn is_small(layout: Layout) -> bool {
    layout.size() < 128 * 1024 && layout.align() <= layout.size().min(16)
}

// SAFETY: a block's layout says which allocator made it, and only that one resizes or frees it.
unsafe impl GlobalAlloc for BySize {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe {
            if is_small(layout) {
                mi_malloc(layout.size()).cast()
            } else {
                System.alloc(layout)
            }
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe {
            if is_small(layout) {
                mi_zalloc(layout.size()).cast()
            } else {
                System.alloc_zeroed(layout)
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe {
            if is_small(layout) {
                mi_free(block.cast())
            } else {
                System.dealloc(block, layout)
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            let resized = Layout::from_size_align_unchecked(size, layout.align());
            match (is_small(layout), is_small(resized)) {
                (true, true) => mi_realloc(block.cast(), size).cast(),
                (false, false) => System.realloc(block, layout, size),
                _ => {
                    let moved = self.alloc(resized);
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, layout.size().min(size));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}

#[global_allocator]
static ALLOCATOR: BySize = BySize;

/// Asks for huge pages in mimalloc's arena, which spare a large compilation most of its page faults. The first
/// megabytes are left out, as a small compilation would only pay for clearing them.
fn prefer_huge_pages() {
    const MEBIBYTE: usize = 1 << 20;
    let early_block = Box::new(0_u64);
    let start =
        (std::ptr::from_ref(&*early_block).addr() + 6 * MEBIBYTE).next_multiple_of(2 * MEBIBYTE);
    // SAFETY: this advice changes the contents of no memory, and the kernel is free to refuse it.
    unsafe {
        libc::madvise(
            std::ptr::without_provenance_mut(start),
            1000 * MEBIBYTE,
            libc::MADV_HUGEPAGE,
        )
    };
}

fn main() -> std::process::ExitCode {
    prefer_huge_pages();
    fexprc::command_line()
}
