//! The options that set up a running program: first values, traps and the byte order of its files.

use crate::codegen::{self, ByteOrder, StartReal, StartValues, Trap};
use clap::{Args, ValueEnum, value_parser};

#[derive(Args)]
#[command(next_help_heading = "Running program")]
pub struct RunTime {
    /// Start local variables as zero, false or NUL characters (-finit-local-zero)
    #[arg(long)]
    init_local_zero: bool,
    /// Start local INTEGER variables with this value (-finit-integer=N)
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    init_integer: Option<i64>,
    /// The same for REAL and COMPLEX (-finit-real=VALUE)
    #[arg(long, value_name = "VALUE", ignore_case = true)]
    init_real: Option<RealName>,
    /// The same for LOGICAL (-finit-logical=BOOL)
    #[arg(long, value_name = "BOOL", ignore_case = true)]
    init_logical: Option<LogicalName>,
    /// Fill local CHARACTER variables with this ASCII code (-finit-character=N)
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(0..=127))]
    init_character: Option<u8>,
    /// Give those values to the components of structures too (-finit-derived)
    #[arg(long)]
    init_derived: bool,
    /// Stop at these floating-point exceptions (-ffpe-trap=LIST)
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    fpe_trap: Vec<TrapName>,
    /// The byte order of unformatted files (-fconvert=ORDER)
    #[arg(long, value_name = "ORDER")]
    convert: Option<OrderName>,
    /// Whether an error or a signal prints a backtrace (-fbacktrace) [default: with -g]
    #[arg(long, value_name = "BOOL", hide_possible_values = true)]
    backtrace: Option<bool>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RealName {
    Zero,
    Inf,
    #[value(name = "-inf")]
    NegativeInf,
    Nan,
    Snan,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum LogicalName {
    True,
    False,
}

#[derive(Clone, Copy, ValueEnum)]
enum TrapName {
    Invalid,
    Denormal,
    Zero,
    Overflow,
    Underflow,
    #[value(alias = "precision")]
    Inexact,
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum OrderName {
    Native,
    Swap,
    BigEndian,
    LittleEndian,
}

impl RunTime {
    pub fn apply(&self, options: &mut codegen::Options) {
        options.start_values = self.start_values();
        options.traps = self.traps();
        options.byte_order = self.convert.map(|order| match order {
            OrderName::Native => ByteOrder::Native,
            OrderName::Swap => ByteOrder::Swap,
            OrderName::BigEndian => ByteOrder::BigEndian,
            OrderName::LittleEndian => ByteOrder::LittleEndian,
        });
        if let Some(backtrace) = self.backtrace {
            options.backtrace = backtrace;
        }
    }

    /// An option for one type outweighs `--init-local-zero`.
    fn start_values(&self) -> StartValues {
        let real = self.init_real.map(|name| match name {
            RealName::Zero => StartReal::Zero,
            RealName::Inf => StartReal::Infinity,
            RealName::NegativeInf => StartReal::NegativeInfinity,
            RealName::Nan => StartReal::QuietNan,
            RealName::Snan => StartReal::SignalingNan,
        });
        let mut values = StartValues {
            integer: self.init_integer,
            real,
            logical: self.init_logical.map(|name| name == LogicalName::True),
            character: self.init_character,
            components: self.init_derived,
        };
        if self.init_local_zero {
            values.integer.get_or_insert(0);
            values.real.get_or_insert(StartReal::Zero);
            values.logical.get_or_insert(false);
            values.character.get_or_insert(0);
        }
        values
    }

    fn traps(&self) -> Vec<Trap> {
        let mut traps = Vec::new();
        for name in &self.fpe_trap {
            match name {
                TrapName::Invalid => traps.push(Trap::Invalid),
                TrapName::Denormal => traps.push(Trap::Denormal),
                TrapName::Zero => traps.push(Trap::Zero),
                TrapName::Overflow => traps.push(Trap::Overflow),
                TrapName::Underflow => traps.push(Trap::Underflow),
                TrapName::Inexact => traps.push(Trap::Inexact),
                TrapName::None => traps.clear(),
            }
        }
        traps
    }
}
