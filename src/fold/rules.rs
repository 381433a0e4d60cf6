//! How each intrinsic function folds. A new intrinsic needs one arm here.

use super::element::{Computed, Element, ElementRule};
use super::functions::inquiry::{self, InquiryRule};
use super::functions::transformational::{self, ArrayRule};
use super::functions::{bits, model, numeric, product, rearrange, reduction, text, transfer};
use crate::intrinsic::Intrinsic::{self, *};
use crate::value::{Binary, Function, Relation, Scalar, Toward};
use std::cmp::Ordering;

pub enum Rule {
    /// Takes one element of each argument.
    Elemental(ElementRule),
    /// Takes the arguments unevaluated.
    Inquiry(InquiryRule),
    /// Takes the whole value of each argument.
    Transformational(ArrayRule),
    RunTime,
}

use Rule::{Elemental, Inquiry, RunTime, Transformational};

fn mathematical(element: &mut Element, function: Function) -> Computed {
    element.arithmetic.function(function, &element.value(0)?)
}

/// Whether an element may cost far more than an addition, and generated code may ask the C library for it.
pub fn is_mathematical(intrinsic: Intrinsic) -> bool {
    matches!(
        intrinsic,
        Acos | Acosh | Asin | Asinh | Atan | Atan2 | Atanh | Cos | Cosh | Exp | Hypot
    ) || matches!(intrinsic, Log | Log10 | Sin | Sinh | Sqrt | Tan | Tanh)
        || is_always_slow(intrinsic)
        || matches!(
            intrinsic,
            Acosd | Asind | Atand | Atan2d | Cosd | Sind | Tand
        )
}

/// Whether an element costs far more than a sine.
pub fn is_always_slow(intrinsic: Intrinsic) -> bool {
    matches!(
        intrinsic,
        BesselJ0 | BesselJ1 | BesselJn | BesselY0 | BesselY1 | BesselYn
    ) || matches!(intrinsic, Erf | Erfc | ErfcScaled | Gamma | LogGamma)
}

pub fn rule(intrinsic: Intrinsic) -> Rule {
    match intrinsic {
        Abs => Elemental(numeric::abs),
        Aimag => Elemental(numeric::aimag),
        Aint => Elemental(|element| numeric::whole(element, Toward::Zero)),
        Anint => Elemental(|element| numeric::whole(element, Toward::Nearest)),
        Ceiling => Elemental(|element| numeric::to_integer(element, Toward::Up)),
        Cmplx | Complex | Dcmplx => Elemental(numeric::cmplx),
        Conjg => Elemental(|element| element.value(0).map(Scalar::conjugate)),
        Dble | Int | Logical | Real => Elemental(|element| element.converted(element.value(0)?)),
        Dim => Elemental(numeric::dim),
        Dprod => Elemental(numeric::dprod),
        Floor => Elemental(|element| numeric::to_integer(element, Toward::Down)),
        Max => Elemental(|element| numeric::extreme(element, Ordering::Greater)),
        Merge => Elemental(numeric::merge),
        Min => Elemental(|element| numeric::extreme(element, Ordering::Less)),
        Mod => Elemental(numeric::remainder),
        Modulo => Elemental(numeric::modulo),
        Nint => Elemental(|element| numeric::to_integer(element, Toward::Nearest)),
        OutOfRange => Elemental(numeric::out_of_range),
        Sign => Elemental(numeric::sign),
        Isnan => Elemental(|element| Ok(element.value(0)?.is_nan().into())),

        Acos => Elemental(|element| mathematical(element, Function::Acos)),
        Acosh => Elemental(|element| mathematical(element, Function::Acosh)),
        Asin => Elemental(|element| mathematical(element, Function::Asin)),
        Asinh => Elemental(|element| mathematical(element, Function::Asinh)),
        Atan => Elemental(|element| mathematical(element, Function::Atan)),
        Atan2 => Elemental(|element| {
            element
                .arithmetic
                .atan2(element.real(0)?, element.real(1)?)
                .map(Scalar::Real)
        }),
        Atanh => Elemental(|element| mathematical(element, Function::Atanh)),
        BesselJ0 => Elemental(|element| mathematical(element, Function::BesselJ0)),
        BesselJ1 => Elemental(|element| mathematical(element, Function::BesselJ1)),
        BesselJn => Elemental(|element| numeric::bessel(element, false)),
        BesselY0 => Elemental(|element| mathematical(element, Function::BesselY0)),
        BesselY1 => Elemental(|element| mathematical(element, Function::BesselY1)),
        BesselYn => Elemental(|element| numeric::bessel(element, true)),
        Cos => Elemental(|element| mathematical(element, Function::Cos)),
        Cosh => Elemental(|element| mathematical(element, Function::Cosh)),
        Erf => Elemental(|element| mathematical(element, Function::Erf)),
        Erfc => Elemental(|element| mathematical(element, Function::Erfc)),
        ErfcScaled => Elemental(|element| mathematical(element, Function::ErfcScaled)),
        Exp => Elemental(|element| mathematical(element, Function::Exp)),
        Gamma => Elemental(|element| mathematical(element, Function::Gamma)),
        Hypot => Elemental(|element| {
            element
                .arithmetic
                .hypot(element.real(0)?, element.real(1)?)
                .map(Scalar::Real)
        }),
        Log => Elemental(|element| mathematical(element, Function::Log)),
        Log10 => Elemental(|element| mathematical(element, Function::Log10)),
        LogGamma => Elemental(|element| mathematical(element, Function::LogGamma)),
        Sin => Elemental(|element| mathematical(element, Function::Sin)),
        Sinh => Elemental(|element| mathematical(element, Function::Sinh)),
        Sqrt => Elemental(|element| mathematical(element, Function::Sqrt)),
        Tan => Elemental(|element| mathematical(element, Function::Tan)),
        Tanh => Elemental(|element| mathematical(element, Function::Tanh)),

        Acosd => Elemental(|element| mathematical(element, Function::Acosd)),
        Asind => Elemental(|element| mathematical(element, Function::Asind)),
        Atand => Elemental(|element| mathematical(element, Function::Atand)),
        Cosd => Elemental(|element| mathematical(element, Function::Cosd)),
        Sind => Elemental(|element| mathematical(element, Function::Sind)),
        Tand => Elemental(|element| mathematical(element, Function::Tand)),
        Atan2d => Elemental(|element| {
            element
                .arithmetic
                .atan2d(element.real(0)?, element.real(1)?)
                .map(Scalar::Real)
        }),

        Exponent => Elemental(model::exponent),
        Fraction => Elemental(|element| model::with_exponent(element, element.real(0)?, 0)),
        Nearest => Elemental(model::nearest),
        Rrspacing => Elemental(model::rrspacing),
        Scale => Elemental(|element| {
            element
                .arithmetic
                .scale(element.real(0)?, element.integer(1)?)
                .map(Scalar::Real)
        }),
        SetExponent => Elemental(|element| {
            model::with_exponent(element, element.real(0)?, element.integer(1)?)
        }),
        Spacing => Elemental(model::spacing),

        Bge => Elemental(|element| bits::compare(element, Relation::GreaterOrEqual)),
        Bgt => Elemental(|element| bits::compare(element, Relation::Greater)),
        Ble => Elemental(|element| bits::compare(element, Relation::LessOrEqual)),
        Blt => Elemental(|element| bits::compare(element, Relation::Less)),
        Btest => Elemental(|element| Ok((element.integer(0)? & bits::bit(element)? != 0).into())),
        Dshiftl => Elemental(|element| bits::double_shift(element, true)),
        Dshiftr => Elemental(|element| bits::double_shift(element, false)),
        Iand => {
            Elemental(|element| bits::result(element, element.integer(0)? & element.integer(1)?))
        }
        Ibclr => {
            Elemental(|element| bits::result(element, element.integer(0)? & !bits::bit(element)?))
        }
        Ibits => Elemental(bits::ibits),
        Ibset => {
            Elemental(|element| bits::result(element, element.integer(0)? | bits::bit(element)?))
        }
        Ieor => {
            Elemental(|element| bits::result(element, element.integer(0)? ^ element.integer(1)?))
        }
        Ior => {
            Elemental(|element| bits::result(element, element.integer(0)? | element.integer(1)?))
        }
        Ishft => Elemental(bits::ishft),
        Ishftc => Elemental(bits::ishftc),
        Leadz => Elemental(|element| {
            bits::count(element, |bits, width| bits.leading_zeros() + width - 128)
        }),
        Maskl => Elemental(|element| bits::mask(element, true)),
        Maskr => Elemental(|element| bits::mask(element, false)),
        MergeBits => Elemental(bits::merge_bits),
        Not => Elemental(|element| bits::result(element, !element.integer(0)?)),
        Popcnt => Elemental(|element| bits::count(element, |bits, _| bits.count_ones())),
        Poppar => Elemental(|element| bits::count(element, |bits, _| bits.count_ones() & 1)),
        Shifta => Elemental(bits::shifta),
        Shiftl => Elemental(|element| bits::shift(element, u128::unbounded_shl)),
        Shiftr => Elemental(|element| bits::shift(element, u128::unbounded_shr)),
        Trailz => Elemental(|element| {
            bits::count(element, |bits, width| bits.trailing_zeros().min(width))
        }),

        Achar | Char => Elemental(text::character),
        Adjustl => Elemental(text::adjustl),
        Adjustr => Elemental(text::adjustr),
        Iachar | Ichar => Elemental(text::code),
        Index => Elemental(text::index),
        LenTrim => Elemental(text::len_trim),
        Lge => Elemental(|element| text::compare(element, Relation::GreaterOrEqual)),
        Lgt => Elemental(|element| text::compare(element, Relation::Greater)),
        Lle => Elemental(|element| text::compare(element, Relation::LessOrEqual)),
        Llt => Elemental(|element| text::compare(element, Relation::Less)),
        Scan => Elemental(|element| text::scan(element, true)),
        Verify => Elemental(|element| text::scan(element, false)),
        IsIostatEnd => Elemental(|element| Ok((element.integer(0)? == -1).into())),
        IsIostatEor => Elemental(|element| Ok((element.integer(0)? == -2).into())),

        BitSize | Digits | Epsilon | Huge | Kind | MaxExponent | MinExponent | NewLine
        | Precision | Radix | Range | Tiny => Inquiry(model::inquire),
        Lbound => Inquiry(|folder, question| {
            inquiry::per_dimension(folder, question, super::Folder::lower_bound)
        }),
        IsContiguous => Inquiry(inquiry::is_contiguous),
        Len => Inquiry(inquiry::len),
        Rank => {
            Inquiry(|folder, question| question.answer(folder, question.subject.rank() as i128))
        }
        Shape => Inquiry(inquiry::shape),
        Size => Inquiry(inquiry::size),
        Sizeof | CSizeof => Inquiry(inquiry::sizeof),
        StorageSize => Inquiry(inquiry::storage_size),
        Ubound => Inquiry(|folder, question| {
            inquiry::per_dimension(folder, question, super::Folder::upper_bound)
        }),
        Transfer => Inquiry(transfer::transfer),

        All => Transformational(|folder, call| reduction::quantify(folder, call, false)),
        Any => Transformational(|folder, call| reduction::quantify(folder, call, true)),
        Count | Parity => Transformational(reduction::count),
        DotProduct => Transformational(product::dot_product),
        Findloc => Transformational(reduction::findloc),
        Iall => Transformational(|folder, call| {
            reduction::bitwise(folder, call, -1, |left, right| left & right)
        }),
        Iany => Transformational(|folder, call| {
            reduction::bitwise(folder, call, 0, |left, right| left | right)
        }),
        Iparity => Transformational(|folder, call| {
            reduction::bitwise(folder, call, 0, |left, right| left ^ right)
        }),
        Maxloc => Transformational(|folder, call| {
            reduction::extreme_location(folder, call, Ordering::Greater)
        }),
        Maxval => Transformational(|folder, call| {
            reduction::extreme_value(folder, call, Ordering::Greater)
        }),
        Minloc => Transformational(|folder, call| {
            reduction::extreme_location(folder, call, Ordering::Less)
        }),
        Minval => {
            Transformational(|folder, call| reduction::extreme_value(folder, call, Ordering::Less))
        }
        Norm2 => Transformational(reduction::norm2),
        Product => {
            Transformational(|folder, call| reduction::accumulate(folder, call, Binary::Multiply))
        }
        Sum => Transformational(|folder, call| reduction::accumulate(folder, call, Binary::Add)),

        Cshift => Transformational(|folder, call| rearrange::shift(folder, call, true)),
        Eoshift => Transformational(|folder, call| rearrange::shift(folder, call, false)),
        Matmul => Transformational(product::matmul),
        Pack => Transformational(rearrange::pack),
        Reshape => Transformational(rearrange::reshape),
        Spread => Transformational(rearrange::spread),
        Transpose => Transformational(rearrange::transpose),
        Unpack => Transformational(rearrange::unpack),

        BesselJnRange => {
            Transformational(|folder, call| transformational::bessel_orders(folder, call, false))
        }
        BesselYnRange => {
            Transformational(|folder, call| transformational::bessel_orders(folder, call, true))
        }
        Repeat => Transformational(text::repeat),
        SelectedCharKind => Transformational(model::selected_char_kind),
        SelectedIntKind => Transformational(model::selected_int_kind),
        SelectedRealKind => Transformational(model::selected_real_kind),
        Trim => Transformational(text::trim),

        // NULL has a node of its own.
        Null
        | Allocated
        | Associated
        | Present
        | Reduce
        | CommandArgumentCount
        | CAssociated
        | CFPointer
        | CFProcpointer
        | CFunloc
        | CLoc
        | Loc
        | Abort
        | CpuTime
        | DateAndTime
        | ExecuteCommandLine
        | Exit
        | Flush
        | GetCommand
        | GetCommandArgument
        | GetEnvironmentVariable
        | Getarg
        | MoveAlloc
        | Mvbits
        | RandomInit
        | RandomNumber
        | RandomSeed
        | SystemClock => RunTime,
    }
}
