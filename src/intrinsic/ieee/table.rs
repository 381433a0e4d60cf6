//! The procedures of IEEE_EXCEPTIONS and IEEE_ARITHMETIC.
//!
//! A row reads `Id "name" [arguments] => result type;`.

use super::types::IeeeModule;
use crate::intrinsic::parameter::{Agreement, Parameter, Rank, Types, Values, of};
use crate::intrinsic::row::{Class, Origin, Row, Shaping, Typing};
use crate::intrinsic::table::Intrinsic;
use crate::value::Type;

macro_rules! table {
    ($($module:ident $class:ident {
        $($id:ident $name:literal [$($parameter:expr),*] => $typing:expr;)*
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum IeeeProcedure { $($($id,)*)* }

        /// In the order of the ids.
        pub static IEEE_ROWS: &[Row] = &[$($(Row {
            id: Intrinsic::Ieee(IeeeProcedure::$id),
            name: $name,
            class: Class::$class,
            origin: Origin::Ieee,
            parameters: &[$($parameter),*],
            typing: $typing,
            shaping: Shaping::ByClass,
        },)*)*];

        impl IeeeProcedure {
            fn module(self) -> IeeeModule {
                match self { $($(Self::$id)|* => IeeeModule::$module,)* }
            }
        }
    };
}

table! {
    Exceptions Transformational {
        SupportFlag "ieee_support_flag" [FLAG.rank(Rank::Scalar), MODEL] => A_LOGICAL;
        SupportHalting "ieee_support_halting" [FLAG.rank(Rank::Scalar)] => A_LOGICAL;
    }
    Exceptions ElementalSubroutine {
        GetFlag "ieee_get_flag" [FLAG, logical("flag_value").defined()] => Typing::Nothing;
        GetHaltingMode "ieee_get_halting_mode" [FLAG, logical("halting").defined()] => Typing::Nothing;
        // These two are only pure, but do for each element of FLAG what an elemental one would.
        SetFlag "ieee_set_flag" [FLAG, logical("flag_value").rank(Rank::Conforms(0))] => Typing::Nothing;
        SetHaltingMode "ieee_set_halting_mode" [FLAG, logical("halting").rank(Rank::Conforms(0))] => Typing::Nothing;
    }
    Exceptions Subroutine {
        GetModes "ieee_get_modes" [MODES.defined()] => Typing::Nothing;
        GetStatus "ieee_get_status" [STATUS.defined()] => Typing::Nothing;
        SetModes "ieee_set_modes" [MODES] => Typing::Nothing;
        SetStatus "ieee_set_status" [STATUS] => Typing::Nothing;
    }

    Arithmetic Transformational {
        SupportDatatype "ieee_support_datatype" [MODEL] => A_LOGICAL;
        SupportDenormal "ieee_support_denormal" [MODEL] => A_LOGICAL;
        SupportDivide "ieee_support_divide" [MODEL] => A_LOGICAL;
        SupportInf "ieee_support_inf" [MODEL] => A_LOGICAL;
        SupportIo "ieee_support_io" [MODEL] => A_LOGICAL;
        SupportNan "ieee_support_nan" [MODEL] => A_LOGICAL;
        SupportRounding "ieee_support_rounding" [ROUND_VALUE, MODEL] => A_LOGICAL;
        SupportSqrt "ieee_support_sqrt" [MODEL] => A_LOGICAL;
        SupportStandard "ieee_support_standard" [MODEL] => A_LOGICAL;
        SupportSubnormal "ieee_support_subnormal" [MODEL] => A_LOGICAL;
        SupportUnderflowControl "ieee_support_underflow_control" [MODEL] => A_LOGICAL;
    }
    Arithmetic Elemental {
        // The sorts of value
        Class "ieee_class" [X] => Typing::IeeeClass;
        IsFinite "ieee_is_finite" [X] => A_LOGICAL;
        IsNan "ieee_is_nan" [X] => A_LOGICAL;
        IsNegative "ieee_is_negative" [X] => A_LOGICAL;
        IsNormal "ieee_is_normal" [X] => A_LOGICAL;
        Signbit "ieee_signbit" [X] => A_LOGICAL;
        Unordered "ieee_unordered" [X, Y] => A_LOGICAL;
        Value "ieee_value" [X, of("class", Types::IEEE_CLASS)] => LIKE_X;

        // Operations
        CopySign "ieee_copy_sign" [X, Y] => LIKE_X;
        Fma "ieee_fma" [A, B, matching("c")] => LIKE_X;
        Int "ieee_int" [A, ROUND, KIND] => Typing::Fixed(Type::INTEGER);
        Logb "ieee_logb" [X] => LIKE_X;
        MaxNum "ieee_max_num" [X, matching("y")] => LIKE_X;
        MaxNumMag "ieee_max_num_mag" [X, matching("y")] => LIKE_X;
        MinNum "ieee_min_num" [X, matching("y")] => LIKE_X;
        MinNumMag "ieee_min_num_mag" [X, matching("y")] => LIKE_X;
        NextAfter "ieee_next_after" [X, Y] => LIKE_X;
        NextDown "ieee_next_down" [X] => LIKE_X;
        NextUp "ieee_next_up" [X] => LIKE_X;
        Real "ieee_real" [of("a", Types::INTEGER.or(Types::REAL)), KIND] => Typing::Fixed(Type::REAL);
        Rem "ieee_rem" [X, Y.kind(Agreement::Widens(Origin::Ieee))] => LIKE_X;
        Rint "ieee_rint" [X, ROUND.optional()] => LIKE_X;
        Scalb "ieee_scalb" [X, of("i", Types::INTEGER)] => LIKE_X;

        // Comparisons
        QuietEq "ieee_quiet_eq" [A, B] => A_LOGICAL;
        QuietGe "ieee_quiet_ge" [A, B] => A_LOGICAL;
        QuietGt "ieee_quiet_gt" [A, B] => A_LOGICAL;
        QuietLe "ieee_quiet_le" [A, B] => A_LOGICAL;
        QuietLt "ieee_quiet_lt" [A, B] => A_LOGICAL;
        QuietNe "ieee_quiet_ne" [A, B] => A_LOGICAL;
        SignalingEq "ieee_signaling_eq" [A, B] => A_LOGICAL;
        SignalingGe "ieee_signaling_ge" [A, B] => A_LOGICAL;
        SignalingGt "ieee_signaling_gt" [A, B] => A_LOGICAL;
        SignalingLe "ieee_signaling_le" [A, B] => A_LOGICAL;
        SignalingLt "ieee_signaling_lt" [A, B] => A_LOGICAL;
        SignalingNe "ieee_signaling_ne" [A, B] => A_LOGICAL;

        // `==` and `/=` for classes and for rounding modes. A program cannot use these two names.
        OperatorEq "ieee_operator_eq" [coded("a"), coded("b").kind(Agreement::Matches)] => A_LOGICAL;
        OperatorNe "ieee_operator_ne" [coded("a"), coded("b").kind(Agreement::Matches)] => A_LOGICAL;
    }
    Arithmetic Subroutine {
        GetRoundingMode "ieee_get_rounding_mode" [ROUND_VALUE.defined(), RADIX] => Typing::Nothing;
        GetUnderflowMode "ieee_get_underflow_mode" [GRADUAL.defined()] => Typing::Nothing;
        SetRoundingMode "ieee_set_rounding_mode" [ROUND_VALUE, RADIX] => Typing::Nothing;
        SetUnderflowMode "ieee_set_underflow_mode" [GRADUAL] => Typing::Nothing;
    }
}

impl IeeeProcedure {
    pub fn row(self) -> &'static Row {
        &IEEE_ROWS[self as usize]
    }
}

impl IeeeModule {
    /// The names of the procedures that the module itself defines.
    pub fn procedures(self) -> impl Iterator<Item = &'static str> {
        let is_own = move |row: &&Row| match row.id {
            Intrinsic::Ieee(IeeeProcedure::OperatorEq | IeeeProcedure::OperatorNe) => false,
            Intrinsic::Ieee(procedure) => procedure.module() == self,
            _ => false,
        };
        IEEE_ROWS.iter().filter(is_own).map(|row| row.name)
    }
}

const A_LOGICAL: Typing = Typing::Fixed(Type::LOGICAL);
const LIKE_X: Typing = Typing::Like(0);

const X: Parameter = of("x", Types::REAL);
const Y: Parameter = of("y", Types::REAL);
const A: Parameter = of("a", Types::REAL);
const B: Parameter = matching("b");
/// It stands for its kind.
const MODEL: Parameter = X.optional();
const FLAG: Parameter = of("flag", Types::IEEE_FLAG);
const ROUND: Parameter = of("round", Types::IEEE_ROUND);
const ROUND_VALUE: Parameter = scalar("round_value", Types::IEEE_ROUND);
const MODES: Parameter = scalar("modes", Types::IEEE_MODES);
const STATUS: Parameter = scalar("status_value", Types::IEEE_STATUS);
const GRADUAL: Parameter = scalar("gradual", Types::LOGICAL);
const RADIX: Parameter = scalar("radix", Types::INTEGER).optional();
const KIND: Parameter = scalar("kind", Types::INTEGER)
    .values(Values::Kind)
    .optional();

const fn scalar(keyword: &'static str, types: Types) -> Parameter {
    of(keyword, types).rank(Rank::Scalar)
}

const fn logical(keyword: &'static str) -> Parameter {
    of(keyword, Types::LOGICAL)
}

const fn matching(keyword: &'static str) -> Parameter {
    of(keyword, Types::REAL).kind(Agreement::Matches)
}

const fn coded(keyword: &'static str) -> Parameter {
    of(keyword, Types::IEEE_CLASS.or(Types::IEEE_ROUND))
}
