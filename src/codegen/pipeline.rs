//! The passes of LLVM's optimizer that each `-O` level runs, in the notation of `opt -passes=`.
//!
//! `-O3` is LLVM's own pipeline. `-O1` and `-O2` are a selection from it, which compiles in three quarters of the time
//! and gives code as fast. It lacks the passes for other languages (coroutines, OpenMP), the partial unrolling of
//! loops, and the later runs of passes that found next to nothing on real libraries.

use super::options::Options;

/// Algebra on single instructions. Without the option, a second round would check that the first left nothing.
const COMBINE: &str = "instcombine<no-verify-fixpoint>";
const SIMPLIFY_BRANCHES: &str = "simplifycfg<switch-range-to-icmp>";

/// For a level above 0.
pub fn passes(options: &Options) -> String {
    if options.optimization >= 3 {
        return "default<O3>".to_owned();
    }
    let simplify = simplification(options).join(",");
    let finish = finishing(options).join(",");
    let passes = [
        "inferattrs",
        // Variables become SSA values. `eager-inv` frees a function's analyses before the next one's are made.
        "function<eager-inv>(lower-expect,simplifycfg,sroa,early-cse)",
        "ipsccp",
        "globalopt",
        "require<globals-aa>,function(invalidate<aa>)",
        // Callees first, so that each is as small as it will be when its callers decide whether to inline it.
        &format!(
            "cgscc(devirt<4>(inline,function<eager-inv;no-rerun>({simplify}),function-attrs,\
             function(require<should-not-run-function-passes>)))"
        ),
        "deadargelim",
        "globalopt",
        "globaldce",
        "recompute-globalsaa",
        &format!("function<eager-inv>({finish})"),
        "globaldce",
        "constmerge",
    ];
    passes.join(",")
}

/// What runs on a function once its calls are inlined.
fn simplification(options: &Options) -> Vec<&'static str> {
    let mut passes = vec![
        "sroa",
        "early-cse<memssa>",
        "jump-threading",
        "correlated-propagation",
        COMBINE,
        SIMPLIFY_BRANCHES,
        "reassociate",
    ];
    if options.checks != Default::default() {
        // Drops a check that an earlier one implies.
        passes.push("constraint-elimination");
    }
    passes.extend([
        // Moves each loop's test to its end, and what does not change out of it.
        "loop-mssa(loop-instsimplify,loop-simplifycfg,licm<no-allowspeculation>,loop-rotate,licm,simple-loop-unswitch)",
        SIMPLIFY_BRANCHES,
        COMBINE,
        // Finds trip counts, and replaces whole loops by `memcpy`, by nothing or by copies of their bodies.
        "loop(loop-idiom,indvars,loop-deletion,loop-unroll-full)",
        // An unrolled loop has constant subscripts, so small arrays become SSA values too.
        "sroa",
        "gvn",
        COMBINE,
        "adce",
        "memcpyopt",
        "dse",
        "loop-mssa(licm)",
        "simplifycfg<switch-range-to-icmp;hoist-common-insts;sink-common-insts>",
    ]);
    passes
}

/// What makes a function larger or harder to analyse, and so waits until all inlining is done.
fn finishing(options: &Options) -> Vec<&'static str> {
    let vectorizes = options.optimization >= 2;
    let mut passes = Vec::new();
    if vectorizes {
        passes.push("loop(loop-rotate),loop-vectorize");
    }
    passes.push(
        "simplifycfg<forward-switch-cond;switch-range-to-icmp;switch-to-lookup;no-keep-loops;\
         hoist-common-insts;sink-common-insts>",
    );
    if vectorizes {
        passes.push("slp-vectorizer");
    }
    passes.extend([
        "infer-alignment",
        COMBINE,
        "loop-mssa(licm)",
        "div-rem-pairs",
        "tailcallelim",
        SIMPLIFY_BRANCHES,
    ]);
    passes
}
