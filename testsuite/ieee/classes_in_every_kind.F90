! IEEE_VALUE gives a value of each class, which IEEE_CLASS and the other tests recognize.
program main
  use, intrinsic :: ieee_arithmetic
  implicit none
  type(ieee_class_type), parameter :: classes(10) = [ieee_signaling_nan, ieee_quiet_nan, ieee_negative_inf, &
    ieee_negative_normal, ieee_negative_subnormal, ieee_negative_zero, ieee_positive_zero, ieee_positive_denormal, &
    ieee_positive_normal, ieee_positive_inf]
  real(4) :: single(10)
  real(8) :: double(10)
  real(selected_real_kind(18)) :: extended(10)
  real(16) :: quadruple(10)
  logical :: is_invalid
  single = ieee_value(0._4, classes)
  double = ieee_value(double, classes)
  extended = ieee_value(extended, classes)
  quadruple = ieee_value(quadruple, classes)
#define CHECK_ALL(x) call check(ieee_class(x), ieee_is_nan(x), ieee_is_finite(x), ieee_is_negative(x), ieee_is_normal(x), ieee_signbit(x))
  CHECK_ALL(single)
  CHECK_ALL(double)
  CHECK_ALL(extended)
  CHECK_ALL(quadruple)
  call ieee_get_flag(ieee_invalid, is_invalid)
  if (is_invalid) stop 7
  if (.not. (single(3) < -huge(single) .and. double(8) > 0 .and. extended(8) < tiny(extended))) stop 8
  if (ieee_class(huge(1._16)) /= ieee_positive_normal .or. ieee_class(-0.) == ieee_positive_zero) stop 9
  print '(a)', 'ok'
contains
  subroutine check(found, nan, finite, negative, normal, sign)
    type(ieee_class_type), intent(in) :: found(10)
    logical, intent(in), dimension(10) :: nan, finite, negative, normal, sign
    if (any(found /= classes)) stop 1
    if (marks(nan) /= 'xx........') stop 2
    if (marks(finite) /= '...xxxxxx.') stop 3
    if (marks(negative) /= '..xxxx....') stop 4
    if (marks(normal) /= '...x.xx.x.') stop 5
    if (marks(sign) /= '..xxxx....') stop 6
  end subroutine

  character(10) function marks(holds)
    logical, intent(in) :: holds(10)
    marks = transfer(merge('x', '.', holds), marks)
  end function
end program
