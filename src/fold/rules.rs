//! How each intrinsic function folds. A new intrinsic needs one arm here.

use super::element::{Computed, Element, ElementRule};
use super::functions::call::CallRule;
use super::functions::inquiry::InquiryRule;
use super::functions::{
    bessel, bits, ieee, inquiry, location, model, numeric, product, rearrange, reduction, text,
    transfer,
};
use crate::intrinsic::Intrinsic;
use crate::value::{Arithmetic, Bessel, Fault, Function, Real};

pub enum Rule {
    /// Takes one element of each argument.
    Elemental(ElementRule),
    /// Takes the arguments unevaluated.
    Inquiry(InquiryRule),
    /// Takes the whole value of each argument.
    Transformational(CallRule),
    RunTime,
}

/// Whether generated code may ask the C library for it, whose result need not be correctly rounded.
pub fn is_mathematical(intrinsic: Intrinsic) -> bool {
    match rule(intrinsic) {
        Rule::Elemental(rule) => !matches!(rule, ElementRule::Simple(_)),
        _ => false,
    }
}

fn elemental(compute: fn(&mut Element) -> Computed) -> Rule {
    Rule::Elemental(ElementRule::Simple(compute))
}

fn mathematical(function: Function) -> Rule {
    Rule::Elemental(ElementRule::Mathematical(function))
}

fn of_two_reals(compute: fn(&mut Arithmetic, Real, Real) -> Result<Real, Fault>) -> Rule {
    Rule::Elemental(ElementRule::OfTwoReals(compute))
}

pub fn rule(intrinsic: Intrinsic) -> Rule {
    match intrinsic {
        // Numeric
        Intrinsic::Abs => elemental(numeric::abs),
        Intrinsic::Aimag => elemental(numeric::aimag),
        Intrinsic::Aint => elemental(numeric::aint),
        Intrinsic::Anint => elemental(numeric::anint),
        Intrinsic::Ceiling => elemental(numeric::ceiling),
        Intrinsic::Cmplx | Intrinsic::Complex | Intrinsic::Dcmplx => elemental(numeric::cmplx),
        Intrinsic::Conjg => elemental(numeric::conjg),
        Intrinsic::Dble | Intrinsic::Int | Intrinsic::Logical | Intrinsic::Real => {
            elemental(numeric::convert)
        }
        Intrinsic::Dim => elemental(numeric::dim),
        Intrinsic::Dprod => elemental(numeric::dprod),
        Intrinsic::Floor => elemental(numeric::floor),
        Intrinsic::Max => elemental(numeric::max),
        Intrinsic::Merge => elemental(numeric::merge),
        Intrinsic::Min => elemental(numeric::min),
        Intrinsic::Mod => elemental(numeric::remainder),
        Intrinsic::Modulo => elemental(numeric::modulo),
        Intrinsic::Nint => elemental(numeric::nint),
        Intrinsic::OutOfRange => elemental(numeric::out_of_range),
        Intrinsic::Sign => elemental(numeric::sign),
        Intrinsic::Isnan => elemental(numeric::isnan),

        // Mathematical
        Intrinsic::Acos => mathematical(Function::Acos),
        Intrinsic::Acosh => mathematical(Function::Acosh),
        Intrinsic::Asin => mathematical(Function::Asin),
        Intrinsic::Asinh => mathematical(Function::Asinh),
        Intrinsic::Atan => mathematical(Function::Atan),
        Intrinsic::Atan2 => of_two_reals(Arithmetic::atan2),
        Intrinsic::Atanh => mathematical(Function::Atanh),
        Intrinsic::BesselJ0 => mathematical(Function::BesselJ0),
        Intrinsic::BesselJ1 => mathematical(Function::BesselJ1),
        Intrinsic::BesselJn => Rule::Elemental(ElementRule::Bessel(Bessel::J)),
        Intrinsic::BesselY0 => mathematical(Function::BesselY0),
        Intrinsic::BesselY1 => mathematical(Function::BesselY1),
        Intrinsic::BesselYn => Rule::Elemental(ElementRule::Bessel(Bessel::Y)),
        Intrinsic::Cos => mathematical(Function::Cos),
        Intrinsic::Cosh => mathematical(Function::Cosh),
        Intrinsic::Erf => mathematical(Function::Erf),
        Intrinsic::Erfc => mathematical(Function::Erfc),
        Intrinsic::ErfcScaled => mathematical(Function::ErfcScaled),
        Intrinsic::Exp => mathematical(Function::Exp),
        Intrinsic::Gamma => mathematical(Function::Gamma),
        Intrinsic::Hypot => of_two_reals(Arithmetic::hypot),
        Intrinsic::Log => mathematical(Function::Log),
        Intrinsic::Log10 => mathematical(Function::Log10),
        Intrinsic::LogGamma => mathematical(Function::LogGamma),
        Intrinsic::Sin => mathematical(Function::Sin),
        Intrinsic::Sinh => mathematical(Function::Sinh),
        Intrinsic::Sqrt => mathematical(Function::Sqrt),
        Intrinsic::Tan => mathematical(Function::Tan),
        Intrinsic::Tanh => mathematical(Function::Tanh),

        // Angles in degrees
        Intrinsic::Acosd => mathematical(Function::Acosd),
        Intrinsic::Asind => mathematical(Function::Asind),
        Intrinsic::Atand => mathematical(Function::Atand),
        Intrinsic::Atan2d => of_two_reals(Arithmetic::atan2d),
        Intrinsic::Cosd => mathematical(Function::Cosd),
        Intrinsic::Sind => mathematical(Function::Sind),
        Intrinsic::Tand => mathematical(Function::Tand),

        // Angles in half turns
        Intrinsic::Acospi => mathematical(Function::Acospi),
        Intrinsic::Asinpi => mathematical(Function::Asinpi),
        Intrinsic::Atanpi => mathematical(Function::Atanpi),
        Intrinsic::Atan2pi => of_two_reals(Arithmetic::atan2pi),
        Intrinsic::Cospi => mathematical(Function::Cospi),
        Intrinsic::Sinpi => mathematical(Function::Sinpi),
        Intrinsic::Tanpi => mathematical(Function::Tanpi),

        // The parts of a REAL
        Intrinsic::Exponent => elemental(model::exponent),
        Intrinsic::Fraction => elemental(model::fraction),
        Intrinsic::Nearest => elemental(model::nearest),
        Intrinsic::Rrspacing => elemental(model::rrspacing),
        Intrinsic::Scale => elemental(model::scale),
        Intrinsic::SetExponent => elemental(model::set_exponent),
        Intrinsic::Spacing => elemental(model::spacing),

        // Bits
        Intrinsic::Bge => elemental(bits::bge),
        Intrinsic::Bgt => elemental(bits::bgt),
        Intrinsic::Ble => elemental(bits::ble),
        Intrinsic::Blt => elemental(bits::blt),
        Intrinsic::Btest => elemental(bits::btest),
        Intrinsic::Dshiftl => elemental(bits::dshiftl),
        Intrinsic::Dshiftr => elemental(bits::dshiftr),
        Intrinsic::Iand => elemental(bits::iand),
        Intrinsic::Ibclr => elemental(bits::ibclr),
        Intrinsic::Ibits => elemental(bits::ibits),
        Intrinsic::Ibset => elemental(bits::ibset),
        Intrinsic::Ieor => elemental(bits::ieor),
        Intrinsic::Ior => elemental(bits::ior),
        Intrinsic::Ishft => elemental(bits::ishft),
        Intrinsic::Ishftc => elemental(bits::ishftc),
        Intrinsic::Leadz => elemental(bits::leadz),
        Intrinsic::Maskl => elemental(bits::maskl),
        Intrinsic::Maskr => elemental(bits::maskr),
        Intrinsic::MergeBits => elemental(bits::merge_bits),
        Intrinsic::Not => elemental(bits::not),
        Intrinsic::Popcnt => elemental(bits::popcnt),
        Intrinsic::Poppar => elemental(bits::poppar),
        Intrinsic::Shifta => elemental(bits::shifta),
        Intrinsic::Shiftl => elemental(bits::shiftl),
        Intrinsic::Shiftr => elemental(bits::shiftr),
        Intrinsic::Trailz => elemental(bits::trailz),

        // Characters and statuses
        Intrinsic::Achar | Intrinsic::Char => elemental(text::character),
        Intrinsic::Adjustl => elemental(text::adjustl),
        Intrinsic::Adjustr => elemental(text::adjustr),
        Intrinsic::Iachar | Intrinsic::Ichar => elemental(text::code),
        Intrinsic::Index => elemental(text::index),
        Intrinsic::LenTrim => elemental(text::len_trim),
        Intrinsic::Lge => elemental(text::lge),
        Intrinsic::Lgt => elemental(text::lgt),
        Intrinsic::Lle => elemental(text::lle),
        Intrinsic::Llt => elemental(text::llt),
        Intrinsic::Scan => elemental(text::scan),
        Intrinsic::Verify => elemental(text::verify),
        Intrinsic::IsIostatEnd => elemental(numeric::is_iostat_end),
        Intrinsic::IsIostatEor => elemental(numeric::is_iostat_eor),

        // Inquiries. TRANSFER is folded as one, since it needs no value of its MOLD.
        Intrinsic::BitSize
        | Intrinsic::Digits
        | Intrinsic::Epsilon
        | Intrinsic::Huge
        | Intrinsic::Kind
        | Intrinsic::MaxExponent
        | Intrinsic::MinExponent
        | Intrinsic::NewLine
        | Intrinsic::Precision
        | Intrinsic::Radix
        | Intrinsic::Range
        | Intrinsic::Tiny => Rule::Inquiry(model::inquire),
        Intrinsic::ExtendsTypeOf | Intrinsic::SameTypeAs => Rule::Inquiry(inquiry::compare_types),
        Intrinsic::IsContiguous => Rule::Inquiry(inquiry::is_contiguous),
        Intrinsic::Lbound => Rule::Inquiry(inquiry::lbound),
        Intrinsic::Len => Rule::Inquiry(inquiry::len),
        Intrinsic::Rank => Rule::Inquiry(inquiry::rank),
        Intrinsic::Shape => Rule::Inquiry(inquiry::shape),
        Intrinsic::Size => Rule::Inquiry(inquiry::size),
        Intrinsic::Sizeof | Intrinsic::CSizeof => Rule::Inquiry(inquiry::sizeof),
        Intrinsic::StorageSize => Rule::Inquiry(inquiry::storage_size),
        Intrinsic::Ubound => Rule::Inquiry(inquiry::ubound),
        Intrinsic::Transfer => Rule::Inquiry(transfer::transfer),

        // Reductions
        Intrinsic::All => Rule::Transformational(reduction::all),
        Intrinsic::Any => Rule::Transformational(reduction::any),
        Intrinsic::Count | Intrinsic::Parity => Rule::Transformational(reduction::count),
        Intrinsic::DotProduct => Rule::Transformational(product::dot_product),
        Intrinsic::Findloc => Rule::Transformational(location::findloc),
        Intrinsic::Iall => Rule::Transformational(reduction::iall),
        Intrinsic::Iany => Rule::Transformational(reduction::iany),
        Intrinsic::Iparity => Rule::Transformational(reduction::iparity),
        Intrinsic::Maxloc => Rule::Transformational(location::maxloc),
        Intrinsic::Maxval => Rule::Transformational(location::maxval),
        Intrinsic::Minloc => Rule::Transformational(location::minloc),
        Intrinsic::Minval => Rule::Transformational(location::minval),
        Intrinsic::Norm2 => Rule::Transformational(reduction::norm2),
        Intrinsic::Product => Rule::Transformational(reduction::product),
        Intrinsic::Sum => Rule::Transformational(reduction::sum),

        // Arrays from arrays
        Intrinsic::Cshift => Rule::Transformational(rearrange::cshift),
        Intrinsic::Eoshift => Rule::Transformational(rearrange::eoshift),
        Intrinsic::Matmul => Rule::Transformational(product::matmul),
        Intrinsic::Pack => Rule::Transformational(rearrange::pack),
        Intrinsic::Reshape => Rule::Transformational(rearrange::reshape),
        Intrinsic::Spread => Rule::Transformational(rearrange::spread),
        Intrinsic::Transpose => Rule::Transformational(rearrange::transpose),
        Intrinsic::Unpack => Rule::Transformational(rearrange::unpack),

        // Other transformational functions
        Intrinsic::BesselJnRange => Rule::Transformational(bessel::bessel_jn),
        Intrinsic::BesselYnRange => Rule::Transformational(bessel::bessel_yn),
        Intrinsic::Repeat => Rule::Transformational(text::repeat),
        Intrinsic::SelectedCharKind => Rule::Transformational(model::selected_char_kind),
        Intrinsic::SelectedIntKind => Rule::Transformational(model::selected_int_kind),
        Intrinsic::SelectedLogicalKind => Rule::Transformational(model::selected_logical_kind),
        Intrinsic::SelectedRealKind => Rule::Transformational(model::selected_real_kind),
        Intrinsic::Trim => Rule::Transformational(text::trim),

        Intrinsic::Ieee(procedure) if procedure.is_support_inquiry() => {
            Rule::Transformational(ieee::support)
        }
        Intrinsic::Ieee(_) => Rule::RunTime,

        // Subroutines, and what only a running program knows. NULL has a node of its own.
        Intrinsic::Null
        | Intrinsic::Allocated
        | Intrinsic::Associated
        | Intrinsic::Present
        | Intrinsic::Reduce
        | Intrinsic::CommandArgumentCount
        | Intrinsic::CAssociated
        | Intrinsic::CFPointer
        | Intrinsic::CFProcpointer
        | Intrinsic::CFunloc
        | Intrinsic::CLoc
        | Intrinsic::Loc
        | Intrinsic::Abort
        | Intrinsic::CpuTime
        | Intrinsic::DateAndTime
        | Intrinsic::ExecuteCommandLine
        | Intrinsic::Exit
        | Intrinsic::Flush
        | Intrinsic::GetCommand
        | Intrinsic::GetCommandArgument
        | Intrinsic::GetEnvironmentVariable
        | Intrinsic::Getarg
        | Intrinsic::MoveAlloc
        | Intrinsic::Mvbits
        | Intrinsic::RandomInit
        | Intrinsic::RandomNumber
        | Intrinsic::RandomSeed
        | Intrinsic::Split
        | Intrinsic::SystemClock
        | Intrinsic::Tokenize
        | Intrinsic::TokenizePositions => Rule::RunTime,
    }
}
