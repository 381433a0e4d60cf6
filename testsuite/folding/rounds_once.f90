! Literals, conversions and subnormal results are rounded once, to nearest, ties to even.
program p
  implicit none
  real, parameter :: least = transfer(1, 1.0)
  real(16), parameter :: least_wide = transfer(1_16, 1.0_16)
  logical, parameter :: holds(*) = [ &
    1.00000005960464477539062500000001 == nearest(1.0, 1.0), &
    1.000000059604644775390625 == 1.0, &
    real(2_8**60 + 2_8**36 + 1, 4) == nearest(2.0**60, 1.0), &
    real(2_8**60 + 2_8**36, 4) == 2.0**60, &
    real(1 + 2.0_16**(-24) + 2.0_16**(-100), 4) == nearest(1.0, 1.0), &
    real(huge(0_16), 16) == 2.0_16**127, &
    transfer(3 * least / 2, 0) == 2, transfer(5 * least / 2, 0) == 2, &
    transfer(least * 0.50000006, 0) == 1, transfer(scale(7 * least, -1), 0) == 4, &
    transfer(3 * least_wide / 2, 0_16) == 2, transfer(least_wide * nearest(0.5_16, 1.0), 0_16) == 1, &
    transfer(nearest(tiny(1.0), -1.0), 0) == 2**23 - 1, nearest(0.0, -1.0) == -least, &
    nearest(1.0_10, -1.0) == 1 - epsilon(1.0_10) / 2, nearest(-1.0_8, -1.0) == -1 - epsilon(1.0_8), &
    exponent(least) == -148, fraction(3 * least) == 0.75, spacing(least) == tiny(1.0), &
    rrspacing(-3.0) == 3 * 2.0**22, set_exponent(12.0_16, 1) == 1.5_16, &
    anint(0.49999997) == 0, anint(-2.5) == -3, nint(8388609.0) == 8388609, floor(-least) == -1, &
    int(-2.0_16**127, 16) == -huge(0_16) - 1, mod(1d300, 7d0) == mod(real(1d300, 16), 7.0_16)]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
