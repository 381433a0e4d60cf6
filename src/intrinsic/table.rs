//! The table. To add an intrinsic, add its row, and then its arm in `fold` and in `codegen`.
//!
//! A row reads `Id "name" origin [arguments] => result type, result shape;`. For example,
//! `Aint "aint" F95 [of("a", REAL), KIND] => Like(0);` says that AINT is in Fortran 95, takes a REAL argument A and an
//! optional KIND, and has the type of its argument 0. `parameter.rs` and `row.rs` explain each word, and the end of this
//! file the abbreviations. The variants are imported wholesale, so that a new row needs no new import.

use super::ieee::IeeeProcedure;
use super::parameter::of;
use super::{
    Agreement::*, Attribute, Class, Origin::*, Parameter, Rank::*, Row, Shaping::*, Types,
    Typing::*,
};
use super::{Typing, Values, Values::*};
use crate::value::Type;

macro_rules! table {
    // A row may leave out its shape.
    (@shape) => { ByClass };
    (@shape $shaping:expr) => { $shaping };
    ($($class:ident {
        $($id:ident $name:literal $origin:ident [$($parameter:expr),*] => $typing:expr $(, $shaping:expr)?;)*
    })*) => {
        /// A generic intrinsic procedure. A specific name such as DSIN resolves to its generic's id, and
        /// ATAN with two arguments to `Atan2`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Intrinsic {
            $($($id,)*)*
            /// These have a table of their own.
            Ieee(IeeeProcedure),
        }

        /// The number of each id's row.
        enum Position { $($($id,)*)* }

        impl Intrinsic {
            pub fn row(self) -> &'static Row {
                match self {
                    $($(Intrinsic::$id => &ROWS[Position::$id as usize],)*)*
                    Intrinsic::Ieee(procedure) => procedure.row(),
                }
            }
        }

        /// In the order of the ids.
        pub static ROWS: &[Row] = &[$($(Row {
            id: Intrinsic::$id,
            name: $name,
            class: Class::$class,
            origin: $origin,
            parameters: &[$($parameter),*],
            typing: $typing,
            shaping: table!(@shape $($shaping)?),
        },)*)*];
    };
}

table! {
    Elemental {
        // Numeric
        Abs "abs" F95 [of("a", NUMERIC)] => Part;
        Aimag "aimag" F95 [of("z", COMPLEX)] => Part;
        Aint "aint" F95 [of("a", REAL), KIND] => Like(0);
        Anint "anint" F95 [of("a", REAL), KIND] => Like(0);
        Ceiling "ceiling" F95 [of("a", REAL), KIND] => AN_INTEGER;
        Cmplx "cmplx" F95 [or_boz("x", NUMERIC), or_boz("y", ORDERED).optional(), KIND] => Fixed(Type::COMPLEX);
        Complex "complex" Extension [of("x", ORDERED), of("y", ORDERED)] => Paired;
        Conjg "conjg" F95 [of("z", COMPLEX)] => Like(0);
        Dble "dble" F95 [or_boz("a", NUMERIC)] => Fixed(Type::Real(8));
        Dcmplx "dcmplx" Extension [or_boz("x", NUMERIC), or_boz("y", ORDERED).optional()] => Fixed(Type::Complex(8));
        Dim "dim" F95 [of("x", ORDERED), of("y", ORDERED).kind(Widens(Extension))] => Like(0);
        Dprod "dprod" F95 [X.kind(Default), of("y", REAL).kind(Default)] => Fixed(Type::Real(8));
        Floor "floor" F95 [of("a", REAL), KIND] => AN_INTEGER;
        Int "int" F95 [or_boz("a", NUMERIC), KIND] => AN_INTEGER;
        Logical "logical" F95 [of("l", LOGICAL), KIND] => A_LOGICAL;
        Max "max" F95 [sortable("a1"), rival("a2"), rival("a3").optional()] => Longest;
        Merge "merge" F95 [of("tsource", DATA), matching("fsource"), of("mask", LOGICAL)] => Like(0);
        Min "min" F95 [sortable("a1"), rival("a2"), rival("a3").optional()] => Longest;
        Mod "mod" F95 [of("a", ORDERED), of("p", ORDERED).kind(Widens(Extension))] => Like(0);
        Modulo "modulo" F95 [of("a", ORDERED), of("p", ORDERED).kind(Widens(Extension))] => Like(0);
        Nint "nint" F95 [of("a", REAL), KIND] => AN_INTEGER;
        OutOfRange "out_of_range" F2018
            [of("x", ORDERED), scalar("mold", ORDERED), scalar("round", LOGICAL).optional()] => A_LOGICAL;
        Real "real" F95 [or_boz("a", NUMERIC), KIND] => RealConversion;
        Sign "sign" F95 [of("a", ORDERED), of("b", ORDERED).kind(Widens(F2018))] => Like(0);
        Isnan "isnan" Extension [X] => A_LOGICAL;

        // Mathematical
        Acos "acos" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Acosh "acosh" F2008 [of("x", FLOATING)] => Like(0);
        Asin "asin" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Asinh "asinh" F2008 [of("x", FLOATING)] => Like(0);
        Atan "atan" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Atan2 "atan2" F95 [of("y", REAL), X.kind(Matches)] => Like(0);
        Atanh "atanh" F2008 [of("x", FLOATING)] => Like(0);
        BesselJ0 "bessel_j0" F2008 [X] => Like(0);
        BesselJ1 "bessel_j1" F2008 [X] => Like(0);
        BesselJn "bessel_jn" F2008 [integer("n", NotNegative), X] => Like(1);
        BesselY0 "bessel_y0" F2008 [X] => Like(0);
        BesselY1 "bessel_y1" F2008 [X] => Like(0);
        BesselYn "bessel_yn" F2008 [integer("n", NotNegative), X] => Like(1);
        Cos "cos" F95 [of("x", FLOATING)] => Like(0);
        Cosh "cosh" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Erf "erf" F2008 [X] => Like(0);
        Erfc "erfc" F2008 [X] => Like(0);
        ErfcScaled "erfc_scaled" F2008 [X] => Like(0);
        Exp "exp" F95 [of("x", FLOATING)] => Like(0);
        Gamma "gamma" F2008 [X] => Like(0);
        Hypot "hypot" F2008 [X, of("y", REAL).kind(Matches)] => Like(0);
        Log "log" F95 [of("x", FLOATING)] => Like(0);
        Log10 "log10" F95 [X] => Like(0);
        LogGamma "log_gamma" F2008 [X] => Like(0);
        Sin "sin" F95 [of("x", FLOATING)] => Like(0);
        Sinh "sinh" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Sqrt "sqrt" F95 [of("x", FLOATING)] => Like(0);
        Tan "tan" F95 [X.or_since(F2008, COMPLEX)] => Like(0);
        Tanh "tanh" F95 [X.or_since(F2008, COMPLEX)] => Like(0);

        // Angles in degrees
        Acosd "acosd" Adopted [X] => Like(0);
        Asind "asind" Adopted [X] => Like(0);
        Atand "atand" Adopted [X] => Like(0);
        Atan2d "atan2d" Adopted [of("y", REAL), X.kind(Matches)] => Like(0);
        Cosd "cosd" Adopted [X] => Like(0);
        Sind "sind" Adopted [X] => Like(0);
        Tand "tand" Adopted [X] => Like(0);

        // Angles in half turns
        Acospi "acospi" F2023 [X] => Like(0);
        Asinpi "asinpi" F2023 [X] => Like(0);
        Atanpi "atanpi" F2023 [X] => Like(0);
        Atan2pi "atan2pi" F2023 [of("y", REAL), X.kind(Matches)] => Like(0);
        Cospi "cospi" F2023 [X] => Like(0);
        Sinpi "sinpi" F2023 [X] => Like(0);
        Tanpi "tanpi" F2023 [X] => Like(0);

        // The parts of a REAL
        Exponent "exponent" F95 [X] => AN_INTEGER;
        Fraction "fraction" F95 [X] => Like(0);
        Nearest "nearest" F95 [X, of("s", REAL).values(NotZero)] => Like(0);
        Rrspacing "rrspacing" F95 [X] => Like(0);
        Scale "scale" F95 [X, I] => Like(0);
        SetExponent "set_exponent" F95 [X, I] => Like(0);
        Spacing "spacing" F95 [X] => Like(0);

        // Bits
        Bge "bge" F2008 [bits("i"), bits("j")] => A_LOGICAL;
        Bgt "bgt" F2008 [bits("i"), bits("j")] => A_LOGICAL;
        Ble "ble" F2008 [bits("i"), bits("j")] => A_LOGICAL;
        Blt "blt" F2008 [bits("i"), bits("j")] => A_LOGICAL;
        Btest "btest" F95 [I, integer("pos", Position)] => A_LOGICAL;
        Dshiftl "dshiftl" F2008 [bits("i"), bits("j").kind(Matches), integer("shift", Width)] => Like(0);
        Dshiftr "dshiftr" F2008 [bits("i"), bits("j").kind(Matches), integer("shift", Width)] => Like(0);
        Iand "iand" F95 [bits("i"), bits("j").kind(Widens(Extension))] => Like(0);
        Ibclr "ibclr" F95 [I, integer("pos", Position)] => Like(0);
        Ibits "ibits" F95 [I, integer("pos", Width), integer("len", WidthAfter(1))] => Like(0);
        Ibset "ibset" F95 [I, integer("pos", Position)] => Like(0);
        Ieor "ieor" F95 [bits("i"), bits("j").kind(Widens(Extension))] => Like(0);
        Ior "ior" F95 [bits("i"), bits("j").kind(Widens(Extension))] => Like(0);
        Ishft "ishft" F95 [I, integer("shift", Shift)] => Like(0);
        Ishftc "ishftc" F95 [I, integer("shift", Shift), integer("size", PositiveWidth).optional()] => Like(0);
        Leadz "leadz" F2008 [I] => AN_INTEGER;
        Maskl "maskl" F2008 [integer("i", ResultWidth), KIND] => AN_INTEGER;
        Maskr "maskr" F2008 [integer("i", ResultWidth), KIND] => AN_INTEGER;
        MergeBits "merge_bits" F2008 [bits("i"), bits("j").kind(Matches), bits("mask").kind(Matches)] => Like(0);
        Not "not" F95 [I] => Like(0);
        Popcnt "popcnt" F2008 [I] => AN_INTEGER;
        Poppar "poppar" F2008 [I] => AN_INTEGER;
        Shifta "shifta" F2008 [I, integer("shift", Width)] => Like(0);
        Shiftl "shiftl" F2008 [I, integer("shift", Width)] => Like(0);
        Shiftr "shiftr" F2008 [I, integer("shift", Width)] => Like(0);
        Trailz "trailz" F2008 [I] => AN_INTEGER;

        // Characters and statuses
        Achar "achar" F95 [I, LATER_KIND] => Fixed(Type::CHARACTER);
        Adjustl "adjustl" F95 [STRING] => Like(0);
        Adjustr "adjustr" F95 [STRING] => Like(0);
        Char "char" F95 [integer("i", CharacterCode), KIND] => Fixed(Type::CHARACTER);
        Iachar "iachar" F95 [of("c", CHARACTER).values(OneCharacter), LATER_KIND] => AN_INTEGER;
        Ichar "ichar" F95 [of("c", CHARACTER).values(OneCharacter), LATER_KIND] => AN_INTEGER;
        Index "index" F95 [STRING, searched("substring"), BACK, LATER_KIND] => AN_INTEGER;
        LenTrim "len_trim" F95 [STRING, LATER_KIND] => AN_INTEGER;
        Lge "lge" F95 [default_text("string_a"), default_text("string_b")] => A_LOGICAL;
        Lgt "lgt" F95 [default_text("string_a"), default_text("string_b")] => A_LOGICAL;
        Lle "lle" F95 [default_text("string_a"), default_text("string_b")] => A_LOGICAL;
        Llt "llt" F95 [default_text("string_a"), default_text("string_b")] => A_LOGICAL;
        Scan "scan" F95 [STRING, searched("set"), BACK, LATER_KIND] => AN_INTEGER;
        Verify "verify" F95 [STRING, searched("set"), BACK, LATER_KIND] => AN_INTEGER;
        IsIostatEnd "is_iostat_end" F2003 [I] => A_LOGICAL;
        IsIostatEor "is_iostat_eor" F2003 [I] => A_LOGICAL;
    }

    Inquiry {
        // About a type
        BitSize "bit_size" F95 [I] => Like(0);
        Digits "digits" F95 [of("x", ORDERED)] => AN_INTEGER;
        Epsilon "epsilon" F95 [X] => Like(0);
        Huge "huge" F95 [of("x", ORDERED)] => Like(0);
        Kind "kind" F95 [of("x", INTRINSIC)] => AN_INTEGER;
        MaxExponent "maxexponent" F95 [X] => AN_INTEGER;
        MinExponent "minexponent" F95 [X] => AN_INTEGER;
        NewLine "new_line" F2003 [of("a", CHARACTER)] => SingleCharacter;
        Precision "precision" F95 [of("x", FLOATING)] => AN_INTEGER;
        Radix "radix" F95 [of("x", ORDERED)] => AN_INTEGER;
        Range "range" F95 [of("x", NUMERIC)] => AN_INTEGER;
        Tiny "tiny" F95 [X] => Like(0);

        // About an object
        Allocated "allocated" F95 [of("array", DATA).with(Attribute::Allocatable)] => A_LOGICAL;
        Associated "associated" F95 [
            of("pointer", ANYTHING).with(Attribute::Pointer),
            of("target", ANYTHING).kind(Matches).with(Attribute::Target).optional()
        ] => A_LOGICAL;
        ExtendsTypeOf "extends_type_of" F2003 [of("a", DATA), of("mold", DATA)] => A_LOGICAL;
        IsContiguous "is_contiguous" F2008 [array(DATA)] => A_LOGICAL;
        Lbound "lbound" F95 [array(DATA), DIM, LATER_KIND] => AN_INTEGER, PerDimension;
        Len "len" F95 [STRING, LATER_KIND] => AN_INTEGER;
        Loc "loc" Extension [of("x", ANYTHING)] => Fixed(Type::INDEX);
        Present "present" F95 [of("a", ANYTHING).with(Attribute::Optional)] => A_LOGICAL;
        Rank "rank" F2018 [of("a", DATA)] => AN_INTEGER;
        SameTypeAs "same_type_as" F2003 [of("a", DATA), of("b", DATA)] => A_LOGICAL;
        Shape "shape" F95 [of("source", DATA), LATER_KIND] => AN_INTEGER, PerDimension;
        Size "size" F95 [array(DATA), DIM, LATER_KIND] => AN_INTEGER;
        Sizeof "sizeof" Extension [of("x", DATA)] => Fixed(Type::INDEX);
        StorageSize "storage_size" F2008 [of("a", DATA), KIND] => AN_INTEGER;
        Ubound "ubound" F95 [array(DATA), DIM, LATER_KIND] => AN_INTEGER, PerDimension;
        CSizeof "c_sizeof" CBinding [of("x", DATA)] => Fixed(Type::INDEX);
        CLoc "c_loc" CBinding [of("x", DATA).with(Attribute::Target)] => CPointer;
        CFunloc "c_funloc" CBinding [of("x", Types::PROCEDURE)] => CFunctionPointer;
    }

    Transformational {
        // Reductions
        All "all" F95 [of("mask", LOGICAL).rank(Array), DIM] => Like(0), Reduced;
        Any "any" F95 [of("mask", LOGICAL).rank(Array), DIM] => Like(0), Reduced;
        Count "count" F95 [of("mask", LOGICAL).rank(Array), DIM, LATER_KIND] => AN_INTEGER, Reduced;
        DotProduct "dot_product" F95
            [of("vector_a", FACTOR).rank(Vector), of("vector_b", FACTOR).kind(Combines).rank(Vector)]
            => Like(0), MatrixProduct;
        Findloc "findloc" F2008
            [array(INTRINSIC), scalar("value", INTRINSIC).kind(Combines), DIM, MASK, KIND, BACK.rank(Scalar)]
            => AN_INTEGER, Located;
        Iall "iall" F2008 [array(INTEGER), DIM, MASK] => Like(0), Reduced;
        Iany "iany" F2008 [array(INTEGER), DIM, MASK] => Like(0), Reduced;
        Iparity "iparity" F2008 [array(INTEGER), DIM, MASK] => Like(0), Reduced;
        Maxloc "maxloc" F95 [sortable("array").rank(Array), DIM, MASK, LATER_KIND, LATER_BACK] => AN_INTEGER, Located;
        Maxval "maxval" F95 [sortable("array").rank(Array), DIM, MASK] => Like(0), Reduced;
        Minloc "minloc" F95 [sortable("array").rank(Array), DIM, MASK, LATER_KIND, LATER_BACK] => AN_INTEGER, Located;
        Minval "minval" F95 [sortable("array").rank(Array), DIM, MASK] => Like(0), Reduced;
        Norm2 "norm2" F2008 [X.rank(Array), DIM] => Like(0), Reduced;
        Parity "parity" F2008 [of("mask", LOGICAL).rank(Array), DIM] => Like(0), Reduced;
        Product "product" F95 [array(NUMERIC), DIM, MASK] => Like(0), Reduced;
        Reduce "reduce" F2018 [
            array(DATA),
            of("operation", Types::PROCEDURE),
            DIM,
            MASK,
            matching("identity").rank(Scalar).optional(),
            scalar("ordered", LOGICAL).optional()
        ] => Like(0), Reduced;
        Sum "sum" F95 [array(NUMERIC), DIM, MASK] => Like(0), Reduced;

        // Arrays from arrays
        Cshift "cshift" F95 [array(DATA), of("shift", INTEGER).rank(Slice), DIM] => Like(0), Same(0);
        Eoshift "eoshift" F95
            [array(DATA), of("shift", INTEGER).rank(Slice), matching("boundary").rank(Slice).optional(), DIM]
            => Like(0), Same(0);
        Matmul "matmul" F95
            [of("matrix_a", FACTOR).rank(VectorOrMatrix), of("matrix_b", FACTOR).kind(Combines).rank(VectorOrMatrix)]
            => Like(0), MatrixProduct;
        Pack "pack" F95
            [array(DATA), of("mask", LOGICAL).rank(Conforms(0)), matching("vector").rank(Vector).optional()]
            => Like(0), Packed;
        Reshape "reshape" F95 [
            of("source", DATA).rank(Array),
            integer("shape", NotNegative).rank(Vector),
            matching("pad").rank(Array).optional(),
            of("order", INTEGER).rank(Vector).optional()
        ] => Like(0), Reshaped;
        Spread "spread" F95
            [of("source", DATA), scalar("dim", INTEGER).values(NewDimension), scalar("ncopies", INTEGER)]
            => Like(0), Replicated;
        Transpose "transpose" F95 [of("matrix", DATA).rank(Matrix)] => Like(0), Transposed;
        Unpack "unpack" F95
            [of("vector", DATA).rank(Vector), of("mask", LOGICAL).rank(Array), matching("field").rank(Conforms(1))]
            => Like(0), Same(1);

        // Others
        BesselJnRange "bessel_jn" F2008 [natural("n1"), natural("n2"), X.rank(Scalar)] => Like(2), Orders;
        BesselYnRange "bessel_yn" F2008 [natural("n1"), natural("n2"), X.rank(Scalar)] => Like(2), Orders;
        CommandArgumentCount "command_argument_count" F2003 [] => AN_INTEGER;
        Null "null" F95 [of("mold", ANYTHING).with(Attribute::PointerOrAllocatable).optional()] => Like(0), Same(0);
        Repeat "repeat" F95 [STRING.rank(Scalar), natural("ncopies")] => Repeated;
        SelectedCharKind "selected_char_kind" F2003 [text("name")] => AN_INTEGER;
        SelectedIntKind "selected_int_kind" F95 [scalar("r", INTEGER)] => AN_INTEGER;
        SelectedLogicalKind "selected_logical_kind" F2023 [scalar("bits", INTEGER)] => AN_INTEGER;
        SelectedRealKind "selected_real_kind" F95 [
            scalar("p", INTEGER).optional(),
            scalar("r", INTEGER).optional(),
            scalar("radix", INTEGER).optional().since(F2008)
        ] => AN_INTEGER;
        Transfer "transfer" F95
            [of("source", DATA), of("mold", DATA), natural("size").optional()] => Like(1), Transferred;
        Trim "trim" F95 [STRING.rank(Scalar)] => Trimmed;
        CAssociated "c_associated" CBinding
            [scalar("c_ptr_1", C_ADDRESS), scalar("c_ptr_2", C_ADDRESS).kind(Matches).optional()] => A_LOGICAL;
    }

    ElementalSubroutine {
        Mvbits "mvbits" F95 [
            of("from", INTEGER),
            integer("frompos", Width),
            integer("len", WidthAfter(1)),
            of("to", INTEGER).kind(Matches).defined(),
            integer("topos", WidthAfter(2))
        ] => Nothing;
    }

    Subroutine {
        Abort "abort" Extension [] => Nothing;
        CpuTime "cpu_time" F95 [scalar("time", REAL).defined()] => Nothing;
        DateAndTime "date_and_time" F95 [
            text_output("date"),
            text_output("time"),
            text_output("zone"),
            output("values", INTEGER).kind(OnceDefault).rank(Room(8))
        ] => Nothing;
        ExecuteCommandLine "execute_command_line" F2008 [
            text("command"),
            scalar("wait", LOGICAL).optional(),
            output("exitstat", INTEGER),
            output("cmdstat", INTEGER),
            text_output("cmdmsg")
        ] => Nothing;
        Exit "exit" Extension [scalar("status", INTEGER).optional()] => Nothing;
        Flush "flush" Extension [scalar("unit", INTEGER).optional()] => Nothing;
        GetCommand "get_command" F2003 [text_output("command"), LENGTH, STATUS, ERRMSG] => Nothing;
        GetCommandArgument "get_command_argument" F2003
            [scalar("number", INTEGER), text_output("value"), LENGTH, STATUS, ERRMSG] => Nothing;
        GetEnvironmentVariable "get_environment_variable" F2003 [
            text("name"),
            text_output("value"),
            LENGTH,
            STATUS,
            scalar("trim_name", LOGICAL).optional(),
            ERRMSG
        ] => Nothing;
        Getarg "getarg" Extension [scalar("pos", INTEGER), text("value").defined()] => Nothing;
        MoveAlloc "move_alloc" F2003 [
            of("from", DATA).with(Attribute::Allocatable).defined(),
            matching("to").with(Attribute::Allocatable).defined(),
            output("stat", INTEGER).since(F2018),
            ERRMSG
        ] => Nothing;
        RandomInit "random_init" F2018 [scalar("repeatable", LOGICAL), scalar("image_distinct", LOGICAL)] => Nothing;
        RandomNumber "random_number" F95 [of("harvest", REAL).defined()] => Nothing;
        RandomSeed "random_seed" F95 [
            output("size", INTEGER).kind(Default),
            of("put", INTEGER).kind(Default).rank(Room(SEED_SIZE)).optional(),
            output("get", INTEGER).kind(Default).rank(Room(SEED_SIZE))
        ] => Nothing;
        Split "split" F2023 [
            STRING.rank(Scalar),
            DELIMITERS,
            scalar("pos", INTEGER).defined(),
            BACK.rank(Scalar)
        ] => Nothing;
        SystemClock "system_clock" F95 [
            output("count", INTEGER).kind(OnceDefault),
            output("count_rate", INTEGER).or_since(F2003, REAL).kind(OnceDefault),
            output("count_max", INTEGER).kind(OnceDefault)
        ] => Nothing;
        Tokenize "tokenize" F2023
            [STRING.rank(Scalar), DELIMITERS, new_strings("tokens"), new_strings("separator").optional()] => Nothing;
        TokenizePositions "tokenize" F2023
            [STRING.rank(Scalar), DELIMITERS, new_positions("first"), new_positions("last")] => Nothing;
        CFPointer "c_f_pointer" CBinding [
            scalar("cptr", Types::C_POINTER),
            of("fptr", DATA).with(Attribute::Pointer).defined(),
            of("shape", INTEGER).rank(Vector).optional()
        ] => Nothing;
        CFProcpointer "c_f_procpointer" CBinding
            [scalar("cptr", Types::C_FUNCTION_POINTER), of("fptr", Types::PROCEDURE).with(Attribute::Pointer)]
            => Nothing;
    }
}

/// Default INTEGERs in the state of libgfortran's generator.
const SEED_SIZE: u64 = 8;

const INTEGER: Types = Types::INTEGER;
const REAL: Types = Types::REAL;
const COMPLEX: Types = Types::COMPLEX;
const LOGICAL: Types = Types::LOGICAL;
const CHARACTER: Types = Types::CHARACTER;
const ORDERED: Types = INTEGER.or(REAL);
const FLOATING: Types = REAL.or(COMPLEX);
const NUMERIC: Types = INTEGER.or(FLOATING);
/// What MATMUL and DOT_PRODUCT can multiply.
const FACTOR: Types = NUMERIC.or(LOGICAL);
const INTRINSIC: Types = FACTOR.or(CHARACTER);
const DATA: Types = INTRINSIC.or(Types::DERIVED);
const ANYTHING: Types = DATA.or(Types::PROCEDURE);
const C_ADDRESS: Types = Types::C_POINTER.or(Types::C_FUNCTION_POINTER);

const AN_INTEGER: Typing = Fixed(Type::INTEGER);
const A_LOGICAL: Typing = Fixed(Type::LOGICAL);

const I: Parameter = of("i", INTEGER);
const X: Parameter = of("x", REAL);
const STRING: Parameter = of("string", CHARACTER);
const DELIMITERS: Parameter = searched("set").rank(Scalar);
const KIND: Parameter = scalar("kind", INTEGER).values(Kind).optional();
/// A KIND argument that Fortran 95 did not have.
const LATER_KIND: Parameter = KIND.since(F2003);
const DIM: Parameter = scalar("dim", INTEGER).values(Dimension).optional();
const MASK: Parameter = of("mask", LOGICAL).rank(Conforms(0)).optional();
const BACK: Parameter = of("back", LOGICAL).optional();
const LATER_BACK: Parameter = BACK.rank(Scalar).since(F2008);
const LENGTH: Parameter = output("length", INTEGER);
const STATUS: Parameter = output("status", INTEGER);
const ERRMSG: Parameter = text_output("errmsg").since(F2018);

const fn scalar(keyword: &'static str, types: Types) -> Parameter {
    of(keyword, types).rank(Scalar)
}

const fn array(types: Types) -> Parameter {
    of("array", types).rank(Array)
}

const fn integer(keyword: &'static str, values: Values) -> Parameter {
    of(keyword, INTEGER).values(values)
}

/// A scalar INTEGER that is not negative.
const fn natural(keyword: &'static str) -> Parameter {
    integer(keyword, NotNegative).rank(Scalar)
}

const fn or_boz(keyword: &'static str, types: Types) -> Parameter {
    of(keyword, types).or_since(F2003, Types::BOZ)
}

/// An INTEGER, or a BOZ literal that stands for its bits.
const fn bits(keyword: &'static str) -> Parameter {
    of(keyword, INTEGER).or_since(F2008, Types::BOZ)
}

const fn sortable(keyword: &'static str) -> Parameter {
    of(keyword, ORDERED).or_since(F2003, CHARACTER)
}

/// An argument of MAX or MIN after the first.
const fn rival(keyword: &'static str) -> Parameter {
    sortable(keyword).kind(Widens(Extension))
}

/// Of the type, kind and length of the first argument.
const fn matching(keyword: &'static str) -> Parameter {
    of(keyword, DATA).kind(Matches)
}

/// What INDEX, SCAN or VERIFY looks for in its string.
const fn searched(keyword: &'static str) -> Parameter {
    of(keyword, CHARACTER).kind(SameKind)
}

/// Strings that TOKENIZE allocates, and whose length it chooses.
const fn new_strings(keyword: &'static str) -> Parameter {
    let strings = of(keyword, CHARACTER).kind(SameKind).rank(Vector);
    strings.with(Attribute::DeferredAllocatable).defined()
}

/// Positions that TOKENIZE allocates.
const fn new_positions(keyword: &'static str) -> Parameter {
    let positions = of(keyword, INTEGER).rank(Vector);
    positions.with(Attribute::Allocatable).defined()
}

const fn default_text(keyword: &'static str) -> Parameter {
    of(keyword, CHARACTER).kind(Default)
}

/// A scalar string of the default kind.
const fn text(keyword: &'static str) -> Parameter {
    default_text(keyword).rank(Scalar)
}

/// An optional string of the default kind that the procedure defines.
const fn text_output(keyword: &'static str) -> Parameter {
    text(keyword).defined().optional()
}

/// An optional scalar that the procedure defines.
const fn output(keyword: &'static str, types: Types) -> Parameter {
    scalar(keyword, types).defined().optional()
}
