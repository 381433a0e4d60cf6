//! What `--check=bounds` asks of positions and counts of bits, and of character codes.

use super::arguments::Arguments;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::intrinsic::Intrinsic;
use crate::value::{Text, Type};

pub(super) fn check_ranges<'a>(
    emitter: &Emitter<'a>,
    intrinsic: Intrinsic,
    arguments: Arguments<'_, 'a>,
    result: Type,
) {
    let ir = &emitter.ir;
    // So wide that no argument loses a bit.
    let wide = ir.integer_type(128);
    let number = |value: i128| ir.integer(wide, value);
    let zero = number(0);
    let given = |slot| ir.convert(arguments.simple(slot), wide);
    let bits_of = |ty: Type| number(8 * i128::from(ty.kind().unwrap_or(0)));
    let bits = bits_of(arguments.operand(0).ty);
    let require = |slot: usize, least: Register<'a>, most: Register<'a>| {
        let keyword = intrinsic.keywords()[slot].to_uppercase();
        let name = intrinsic.name().to_uppercase();
        let value = given(slot);
        let message = format!("{keyword} of {name} is {{}}, which is not between {{}} and {{}}");
        let is_outside = ir.or(ir.less(value, least), ir.less(most, value));
        emitter.fail_if(is_outside, &message, &[value, least, most]);
    };
    match intrinsic {
        Intrinsic::Achar | Intrinsic::Char => {
            let greatest = Text::greatest_code(result.kind().unwrap_or(1));
            require(0, zero, number(greatest.into()));
        }
        Intrinsic::Btest | Intrinsic::Ibclr | Intrinsic::Ibset => {
            require(1, zero, ir.plus(bits, -1))
        }
        Intrinsic::Dshiftl | Intrinsic::Dshiftr => require(2, zero, bits),
        Intrinsic::Ibits | Intrinsic::Mvbits => {
            require(2, zero, bits);
            let room = ir.subtract(bits, given(2));
            require(1, zero, room);
            if intrinsic == Intrinsic::Mvbits {
                require(4, zero, room);
            }
        }
        Intrinsic::Ishftc if arguments.optional(2).is_some() => {
            require(2, number(1), bits);
            require(1, ir.negate(given(2)), given(2));
        }
        Intrinsic::Ishft | Intrinsic::Ishftc => require(1, ir.negate(bits), bits),
        Intrinsic::Maskl | Intrinsic::Maskr => require(0, zero, bits_of(result)),
        Intrinsic::Shifta | Intrinsic::Shiftl | Intrinsic::Shiftr => require(1, zero, bits),
        _ => {}
    }
}
