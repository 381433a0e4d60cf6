! NORM2 is accurate for elements of every size and mixture, and signals nothing when its result is ordinary.
module norms
  implicit none
contains
  real(8) function length(x)
    real(8), intent(in) :: x(:)
    length = norm2(x)
  end function

  ! The sum is made in a kind in which it cannot overflow.
  subroutine check_mixtures()
    real(8) :: x(3), wanted
    real :: y(3), short
    integer :: first, second
    do first = -1074, 1021, 5
      do second = -1074, 1021, 29
        x = [scale(1.1d0, first), scale(-1.3d0, second), scale(1.7d0, max(first - 3, -1074))]
        wanted = real(sqrt(sum(real(x, 16)**2)), 8)
        if (abs(length(x) - wanted) > 2*(nearest(wanted, 1d0) - wanted)) stop 1
      end do
    end do
    do first = -149, 125
      do second = -149, 125
        y = [scale(1.1, first), scale(-1.3, second), 0.0]
        short = real(sqrt(sum(real(y, 8)**2)))
        if (abs(norm2(y) - short) > 2*(nearest(short, 1.0) - short)) stop 2
      end do
    end do
  end subroutine

  subroutine check_widest_kind()
    integer :: power
    do power = minexponent(1.0_16) - digits(1.0_16), maxexponent(1.0_16) - 3, 13
      if (norm2(scale([3.0_16, -4.0_16], power)) /= scale(5.0_16, power)) stop 3
    end do
  end subroutine
end module

program norms_of_any_size
  use, intrinsic :: ieee_arithmetic
  use norms
  implicit none
  real(8) :: infinity, nan
  logical :: signaling(3)
  if (length([3d0, 0d0, -4d0]) /= 5 .or. length(scale([3d0, 4d0], 900)) /= scale(5d0, 900)) stop 4
  if (length(scale([3d0, 4d0], -900)) /= scale(5d0, -900)) stop 5
  call ieee_get_flag([ieee_overflow, ieee_underflow, ieee_invalid], signaling)
  if (any(signaling)) stop 6
  infinity = ieee_value(infinity, ieee_positive_inf)
  nan = ieee_value(nan, ieee_quiet_nan)
  if (length([infinity, 1d0, -infinity, 1d-300]) /= infinity) stop 7
  if (.not. all(ieee_is_nan([length([1d0, nan]), length([1d300, nan]), length([nan, 1d-300])]))) stop 8
  call check_mixtures()
  call check_widest_kind()
  print '(a)', 'ok'
end program
