//! Finds out at start-up whether the processor and the system allow AVX2.
//!
//! glibc has the answer from version 2.33, as `CPU_FEATURE_ACTIVE(AVX2)` in `<sys/platform/x86.h>`. With an older C
//! library, and until the question is asked, the answer is no.

use crate::codegen::ir::{Builder, Register};
use inkwell::GlobalVisibility;
use inkwell::module::Linkage;

const FLAG: &str = "fexprc.has_avx2";
/// Gives the address of a record for one leaf of the CPUID instruction.
const FEATURE_LEAF: &str = "__x86_get_cpuid_feature_leaf";
/// glibc's number for leaf 7.
const LEAF_7: i32 = 1;
/// Where that record has the features of register EBX that may be used, in bytes.
const ACTIVE_EBX: u64 = 20;
const AVX2_BIT: i32 = 1 << 5;

/// Gives the address of a byte that is not zero if AVX2 may be used.
pub fn define_detection<'a>(ir: &Builder<'a>) -> Register<'a> {
    let unset = ir.byte_type().const_zero();
    let flag = ir.global(FLAG, unset, 1, Linkage::LinkOnceODR);
    let ty = ir.function_type(None, &[]);
    let detect = ir.add_function("fexprc.detect_avx2", ty, Linkage::LinkOnceODR);
    // Each object file has this group, and the linker keeps one.
    let group = ir.module.get_or_insert_comdat(FLAG);
    for member in [flag, detect.as_global_value()] {
        member.set_comdat(group);
        member.set_visibility(GlobalVisibility::Hidden);
    }
    let flag = flag.as_pointer_value().into();
    ir.within(detect, || ask_c_library(ir, flag));
    ir.run_at_start_up(detect, flag);
    flag
}

fn ask_c_library<'a>(ir: &Builder<'a>, flag: Register<'a>) {
    let ty = ir.function_type(Some(ir.address_type()), &[ir.int_type()]);
    let function = ir.module.get_function(FEATURE_LEAF);
    let function =
        function.unwrap_or_else(|| ir.add_function(FEATURE_LEAF, ty, Linkage::ExternalWeak));
    let done = ir.block("done");
    ir.leave_if(ir.is_zero(ir.address_of(function)), done, "ask");
    let leaf = ir.call(FEATURE_LEAF, ir.address_type(), &[ir.int(LEAF_7)]);
    let features = ir.load(ir.int_type(), ir.field(leaf, ACTIVE_EBX, ""), "features");
    let answer = ir.and(features, ir.int(AVX2_BIT));
    ir.store(flag, ir.convert(answer, ir.byte_type()));
    ir.fall_into(done);
    ir.finish(None);
}
