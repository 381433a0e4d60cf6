//! The floating-point environment, which the functions of the C library's `fenv.h` read and change.

use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::options::Target;
use crate::intrinsic::{Rounding, SUPPORTED_ROUNDINGS};

/// The constants of `fenv.h`, which differ between machines.
struct Constants {
    /// In the order of the codes of IEEE_FLAG_TYPE: invalid, overflow, division by zero, underflow
    /// and inexact.
    exceptions: [i32; 5],
    /// In the order of [`SUPPORTED_ROUNDINGS`].
    roundings: [i32; 4],
    /// Where `femode_t` holds the control register, in bytes.
    control_offset: u64,
    /// The bit of that register that turns subnormal results into zero.
    flush_to_zero: i32,
}

const X86_64: Constants = Constants {
    exceptions: [0x01, 0x08, 0x04, 0x10, 0x20],
    roundings: [0x400, 0, 0xc00, 0x800],
    control_offset: 4,
    flush_to_zero: 1 << 15,
};

const AARCH64: Constants = Constants {
    exceptions: [0x01, 0x04, 0x02, 0x08, 0x10],
    roundings: [0x80_0000, 0, 0xc0_0000, 0x40_0000],
    control_offset: 0,
    flush_to_zero: 1 << 24,
};

/// The code in a flag, a class or a rounding mode.
pub fn code_of<'a>(ir: &Builder<'a>, value: Value<'a>) -> Register<'a> {
    let Value::Structure(structure) = value else {
        panic!("expected a value of one of the IEEE types");
    };
    ir.load(ir.int_type(), structure.address, "code")
}

/// A set of exceptions is a C `int` with a bit for each.
#[derive(Clone, Copy)]
pub struct Environment<'e, 'a> {
    emitter: &'e Emitter<'a>,
    ir: &'e Builder<'a>,
    constants: &'static Constants,
}

impl<'e, 'a> Environment<'e, 'a> {
    pub fn of(emitter: &'e Emitter<'a>) -> Self {
        let constants = match emitter.options.target {
            Target::X86_64 => &X86_64,
            Target::AArch64 => &AARCH64,
        };
        Environment {
            emitter,
            ir: &emitter.ir,
            constants,
        }
    }

    fn call(self, name: &str, arguments: &[Register<'a>]) -> Register<'a> {
        self.ir.call(name, self.ir.int_type(), arguments)
    }

    /// The exception that an IEEE_FLAG_TYPE stands for.
    pub fn exception(self, flag: Value<'a>) -> Register<'a> {
        let ir = self.ir;
        // No flag has the code 0.
        let mut choices = vec![ir.int(0)];
        choices.extend(self.constants.exceptions.map(|bit| ir.int(bit)));
        ir.pick(code_of(ir, flag), &choices)
    }

    pub fn all_exceptions(self) -> Register<'a> {
        self.ir.int(self.constants.exceptions.iter().sum())
    }

    /// Those of the exceptions whose flags are signaling.
    pub fn signaling(self, exceptions: Register<'a>) -> Register<'a> {
        self.call("fetestexcept", &[exceptions])
    }

    pub fn clear_flags(self, exceptions: Register<'a>) {
        self.call("feclearexcept", &[exceptions]);
    }

    /// This does not halt the program, whatever the halting mode.
    pub fn set_flags(self, exceptions: Register<'a>) {
        self.call("fesetexcept", &[exceptions]);
    }

    /// Signals as an invalid operation does, and so may halt the program.
    pub fn signal_invalid_if(self, condition: Register<'a>) {
        let invalid = self.ir.int(self.constants.exceptions[0]);
        self.emitter.when(condition, "invalid", || {
            self.call("feraiseexcept", &[invalid]);
        });
    }

    /// The exceptions that halt the program.
    pub fn halting(self) -> Register<'a> {
        self.call("fegetexcept", &[])
    }

    pub fn start_halting(self, exceptions: Register<'a>) {
        self.with_flags_set_aside(|| {
            self.call("feenableexcept", &[exceptions]);
        });
    }

    pub fn stop_halting(self, exceptions: Register<'a>) {
        self.call("fedisableexcept", &[exceptions]);
    }

    /// The x87 unit would trap on an old exception as soon as halting is switched on for it. A flag
    /// that `fesetexcept` puts back is kept by the SSE unit, which does not.
    fn with_flags_set_aside(self, change: impl FnOnce()) {
        let signaling = self.signaling(self.all_exceptions());
        self.clear_flags(signaling);
        change();
        self.set_flags(signaling);
    }

    /// The code of the rounding mode.
    pub fn rounding(self) -> Register<'a> {
        let ir = self.ir;
        let mode = self.call("fegetround", &[]);
        let mut code = ir.int(Rounding::Other as i32);
        for (rounding, own) in SUPPORTED_ROUNDINGS
            .into_iter()
            .zip(self.constants.roundings)
        {
            code = ir.select(ir.equal(mode, ir.int(own)), ir.int(rounding as i32), code);
        }
        code
    }

    /// A mode that the machine lacks changes nothing.
    pub fn set_rounding(self, code: Register<'a>) {
        let ir = self.ir;
        // `fesetround` refuses this.
        let mut mode = ir.int(-1);
        for (rounding, own) in SUPPORTED_ROUNDINGS
            .into_iter()
            .zip(self.constants.roundings)
        {
            mode = ir.select(ir.equal(code, ir.int(rounding as i32)), ir.int(own), mode);
        }
        self.call("fesetround", &[mode]);
    }

    /// The address of a new copy of the rounding, halting and underflow modes.
    pub fn copy_of_modes(self) -> Register<'a> {
        let modes = self.ir.alloca(self.ir.index_type(), "modes");
        self.get_modes(modes);
        modes
    }

    pub fn get_modes(self, address: Register<'a>) {
        self.call("fegetmode", &[address]);
    }

    pub fn set_modes(self, address: Register<'a>) {
        self.with_flags_set_aside(|| {
            self.call("fesetmode", &[address]);
        });
    }

    pub fn get_status(self, address: Register<'a>) {
        self.call("fegetenv", &[address]);
    }

    pub fn set_status(self, address: Register<'a>) {
        self.call("fesetenv", &[address]);
    }

    pub fn is_underflow_gradual(self) -> Register<'a> {
        let ir = self.ir;
        let address = self.control_register(self.copy_of_modes());
        let control = ir.load(ir.int_type(), address, "control");
        ir.is_zero(ir.and(control, ir.int(self.constants.flush_to_zero)))
    }

    pub fn set_underflow(self, is_gradual: Register<'a>) {
        let ir = self.ir;
        let modes = self.copy_of_modes();
        let address = self.control_register(modes);
        let control = ir.load(ir.int_type(), address, "control");
        let gradual = ir.and(control, ir.int(!self.constants.flush_to_zero));
        let abrupt = ir.or(control, ir.int(self.constants.flush_to_zero));
        ir.store(address, ir.select(is_gradual, gradual, abrupt));
        self.set_modes(modes);
    }

    fn control_register(self, modes: Register<'a>) -> Register<'a> {
        self.ir
            .field(modes, self.constants.control_offset, "control")
    }
}
