! The procedures of the IEEE modules check their arguments, and only the inquiries are constant.
subroutine without_use(x)
  implicit none
  real :: x
  print *, ieee_is_nan(x) ! error: E0201
end subroutine

subroutine without_operator(x)
  use, intrinsic :: ieee_arithmetic, only: ieee_class, ieee_quiet_nan
  print *, ieee_class(x) == ieee_quiet_nan ! error: E0301
end subroutine

subroutine from_the_wrong_module
  use, intrinsic :: ieee_exceptions, only: ieee_is_nan ! error: E0206
end subroutine

pure subroutine in_pure_code(is_on)
  use, intrinsic :: ieee_arithmetic
  logical, intent(out) :: is_on
  call ieee_get_flag(ieee_overflow, is_on)
  call ieee_set_rounding_mode(ieee_up) ! error: E0708
end subroutine

subroutine arguments(mode)
  use, intrinsic :: ieee_arithmetic
  type(ieee_round_type) :: mode
  real, parameter :: infinity = ieee_value(1., ieee_positive_inf) ! error: E0501
  logical, parameter :: is_nan = ieee_is_nan(1.) ! error: E0501
  logical, parameter :: is_supported = ieee_support_rounding(mode) ! error: E0501
  logical :: one, two(2)
  print *, ieee_is_nan(1) ! error: E0402
  print *, ieee_support_nan(1) ! error: E0402
  print *, ieee_value(1., ieee_up) ! error: E0402
  print *, ieee_fma(1., 1d0, 1.) ! error: E0403
  print *, ieee_up == ieee_quiet_nan ! error: E0301
  print *, ieee_up < ieee_down ! error: E0301
  print *, ieee_overflow == ieee_overflow ! error: E0301
  call ieee_get_flag(ieee_usual, one) ! error: E0404
  call ieee_get_flag(ieee_usual, two) ! error: E0405
  call ieee_get_rounding_mode(ieee_up) ! error: E0702
end subroutine
