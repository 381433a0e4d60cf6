! The elemental operations of IEEE_ARITHMETIC, with arguments of unlike kinds where they may have them.
program main
  use, intrinsic :: ieee_arithmetic
  implicit none
  type(ieee_round_type), parameter :: modes(5) = [ieee_nearest, ieee_to_zero, ieee_up, ieee_down, ieee_away]
  real :: nan, infinity, one
  logical :: is_invalid
  nan = ieee_value(nan, ieee_quiet_nan)
  infinity = ieee_value(nan, ieee_positive_inf)
  one = 1
  if (ieee_copy_sign(2., -0d0) /= -2 .or. ieee_copy_sign(-2._16, nan) /= 2) stop 1
  if (any(ieee_logb([8., 0.75, tiny(one)/4]) /= [3, -1, -128]) .or. ieee_logb(0.) /= -infinity) stop 2
  if (ieee_scalb(3d0, 4_1) /= 48 .or. ieee_scalb(one, 2_8**40) /= infinity .or. ieee_scalb(one, -2_16**70) /= 0) stop 3
  if (ieee_rem(5., 2d0) /= 1 .or. ieee_rem(7._16, 2.) /= -1 .or. kind(ieee_rem(5., 2d0)) /= 8) stop 4
  if (ieee_next_after(one, 1 + 1d-12) /= 1 + epsilon(one) .or. ieee_next_after(one, 1d0) /= 1) stop 5
  if (ieee_signbit(ieee_next_after(0., -0.)) .or. .not. ieee_is_nan(ieee_next_after(one, nan))) stop 6
  if (ieee_next_up(huge(one)) /= infinity .or. ieee_next_down(1d0) /= 1 - epsilon(1d0)/2) stop 7
  ! The product is 1 - eps**2, which would round to 1 by itself.
  if (ieee_fma(one + epsilon(one), one - epsilon(one), -one) /= -epsilon(one)**2) stop 8
  if (any(ieee_rint(2.5, modes) /= [2, 2, 3, 2, 3]) .or. any(ieee_rint(-3.5_16, modes) /= [-4, -3, -3, -4, -4])) stop 9
  if (any(ieee_int(-2.5d0, modes, kind=1) /= [-2, -2, -2, -3, -3]) .or. kind(ieee_int(one, ieee_up, 8)) /= 8) stop 10
  if (ieee_real(3) /= 3 .or. ieee_real(0.1d0, 16) /= 0.1d0 .or. kind(ieee_real(1d0)) /= 4) stop 11
  if (ieee_max_num(nan, 2.) /= 2 .or. ieee_min_num(-3., 2.) /= -3) stop 12
  if (ieee_max_num_mag(-3., 2.) /= -3 .or. ieee_min_num_mag(-3., 2.) /= 2) stop 13
  if (.not. ieee_unordered(1d0, nan) .or. ieee_unordered(infinity, 1d0)) stop 14
  if (rounded(2.5) /= 2 .or. rounded(2.5, ieee_up) /= 3) stop 15

  call ieee_set_flag(ieee_invalid, .false.)
  if (quiet(1., 2.) /= '.xxx..' .or. quiet(0., -0.) /= 'x..x.x' .or. quiet(nan, nan) /= '.x....') stop 16
  if (signaling(2., 1.) /= '.x..xx') stop 17
  call ieee_get_flag(ieee_invalid, is_invalid)
  if (is_invalid) stop 18
  if (signaling(nan, 1.) /= '.x....') stop 19
  call ieee_get_flag(ieee_invalid, is_invalid)
  if (.not. is_invalid) stop 20
  call ieee_set_flag(ieee_invalid, .false.)
  if (ieee_int(127.5, ieee_up, 1) /= 127) stop 21
  call ieee_get_flag(ieee_invalid, is_invalid)
  if (.not. is_invalid) stop 22
  call ieee_set_flag(ieee_all, .false.)
  print '(a)', 'ok'
contains
  real function rounded(x, round)
    real, intent(in) :: x
    type(ieee_round_type), intent(in), optional :: round
    rounded = ieee_rint(x, round)
  end function

  character(6) function quiet(a, b)
    real, intent(in) :: a, b
    quiet = transfer(merge('x', '.', [ieee_quiet_eq(a, b), ieee_quiet_ne(a, b), ieee_quiet_lt(a, b), &
      ieee_quiet_le(a, b), ieee_quiet_gt(a, b), ieee_quiet_ge(a, b)]), quiet)
  end function

  character(6) function signaling(a, b)
    real, intent(in) :: a, b
    signaling = transfer(merge('x', '.', [ieee_signaling_eq(a, b), ieee_signaling_ne(a, b), ieee_signaling_lt(a, b), &
      ieee_signaling_le(a, b), ieee_signaling_gt(a, b), ieee_signaling_ge(a, b)]), signaling)
  end function
end program
