! An operation signals where it stands, even if its result is unused, and one that is not executed does not.
program main
  use, intrinsic :: ieee_arithmetic
  implicit none
  real :: big, small, zero, nan, r, v(64), w(64)
  complex(16) :: z
  logical :: raised(5), holds
  big = huge(big)
  small = tiny(small)
  zero = 0
  nan = ieee_value(nan, ieee_quiet_nan)
  v = 2
  v(::2) = 0
  call ieee_set_flag(ieee_all, .false.)

  where (v /= 0) w = 8/v
  r = sum(1/v, mask=v > 0)
  if (zero > 0) r = 1/zero
  holds = nan == nan .or. ieee_quiet_lt(nan, r) .or. ieee_is_finite(nan)
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, '     ', 1)
  call ieee_set_flag(ieee_all, .false.)
  r = big*big
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, 'o   x', 2)
  call ieee_set_flag(ieee_all, .false.)
  r = 1/zero
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, ' z   ', 3)
  call ieee_set_flag(ieee_all, .false.)
  r = sqrt(zero - 1)
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, '  i  ', 4)
  call ieee_set_flag(ieee_all, .false.)
  r = small*small
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, '   ux', 5)
  call ieee_set_flag(ieee_all, .false.)
  r = log(zero)
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, ' z   ', 6)
  call ieee_set_flag(ieee_all, .false.)
  holds = nan < zero
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, '  i  ', 7)
  call ieee_set_flag(ieee_all, .false.)
  holds = ieee_signaling_eq(nan, zero)
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, '  i  ', 8)
  call ieee_set_flag(ieee_all, .false.)
  z = sqrt(cmplx(zero - 4, 0, 16))
  if (z /= (0, 2)) stop 9
  call ieee_set_flag(ieee_all, .false.)
  call ieee_set_flag(ieee_usual, [.true., .false., .true.])
  call ieee_get_flag(ieee_all, raised)
  call compare(raised, 'o i  ', 10)
  call ieee_set_flag(ieee_all, .false.)
  print '(a)', 'ok'
contains
  subroutine compare(flags, letters, number)
    logical, intent(in) :: flags(5)
    character(5), intent(in) :: letters
    integer, intent(in) :: number
    integer :: i
    if (any(flags .neqv. [(letters(i:i) /= ' ', i = 1, 5)])) stop number
  end subroutine
end program
