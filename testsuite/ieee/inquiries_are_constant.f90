! The inquiries fold, whatever their X is, and a module can pass on all that it takes from the IEEE modules.
module passes_on
  use, intrinsic :: ieee_features, only: ieee_datatype, ieee_features_type
  use, intrinsic :: ieee_arithmetic, only: ieee_class, ieee_class_type, ieee_positive_zero, operator(==), &
    has_rounding => ieee_support_rounding, ieee_round_type, ieee_selected_real_kind
  use, intrinsic :: ieee_exceptions
  implicit none
  integer, parameter :: wide = ieee_selected_real_kind(r=300)
  type(ieee_class_type), parameter :: zero_class = ieee_positive_zero
  type(ieee_flag_type) :: watched(3) = ieee_usual
  interface operator(==)
    module procedure same_flag
  end interface
contains
  logical function same_flag(a, b)
    type(ieee_flag_type), intent(in) :: a, b
    same_flag = transfer(a, 0) == transfer(b, 0)
  end function

  function answer(mode, x) result(text)
    type(ieee_round_type), intent(in) :: mode
    real, intent(in) :: x
    character(merge(3, 2, has_rounding(mode, x) .and. ieee_class(x) == zero_class)) :: text
    text = 'yes'
  end function
end module

program main
  use passes_on
  use, intrinsic :: ieee_arithmetic
  implicit none
  real, allocatable :: unset(:, :)
  real(16) :: quadruple
  logical, parameter :: supported(*) = [ieee_support_datatype(), ieee_support_nan(unset), ieee_support_inf(quadruple), &
    ieee_support_denormal(), ieee_support_subnormal(1d0), ieee_support_divide(), ieee_support_sqrt(x=1.), &
    ieee_support_io(), ieee_support_flag(ieee_inexact, unset), ieee_support_rounding(ieee_down), &
    ieee_support_underflow_control(unset)]
  logical, parameter :: lacking(*) = [ieee_support_rounding(ieee_away, 1.), ieee_support_underflow_control(quadruple), &
    ieee_support_underflow_control(), ieee_support_standard() .neqv. ieee_support_halting(ieee_invalid)]
  if (.not. all(supported) .or. any(lacking) .or. wide /= 8) stop 1
  if (len(answer(ieee_up, 0.)) /= 3 .or. len(answer(ieee_other, 0.)) /= 2 .or. len(answer(ieee_up, 1.)) /= 2) stop 2
  if (.not. (watched(1) == ieee_overflow .and. ieee_class(0d0) .eq. zero_class)) stop 3
  print '(a)', 'ok'
end program
