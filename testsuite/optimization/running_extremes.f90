! A running MAX or MIN in a DO loop passes over NaNs and keeps the right zero, wherever in the loop they fall.
module extremes
  implicit none
  real(8) :: shared
contains
  ! The rule, in branches: the first argument wins a tie, and a number beats a NaN.
  real(8) function greater(first, second)
    real(8), intent(in) :: first, second
    greater = first
    if (first /= first .or. second > first) greater = second
  end function

  logical function same(one, other)
    real(8), intent(in) :: one, other
    same = transfer(one, 0_8) == transfer(other, 0_8) .or. one /= one .and. other /= other
  end function

  subroutine find(x, y, start, found)
    real(8), intent(in) :: x(:), y(:), start
    real(8), intent(out) :: found(7)
    real(8) :: early, late, least, largest, smallest, several, chosen
    integer :: i
    early = start
    do i = 1, size(x)
      early = max(early, x(i))
    end do
    late = start
    do i = 1, size(x)
      late = max(x(i), late)
    end do
    least = -start
    do i = 1, size(x)
      least = min(least, -x(i))
    end do
    largest = start
    smallest = start
    do i = 1, size(x)
      largest = max(abs(x(i)), largest)
      smallest = min(smallest, abs(x(i)))
    end do
    several = start
    do i = size(x), 1, -1
      several = max(x(i), y(i), several)
    end do
    chosen = start
    do i = 1, size(x)
      if (y(i) < 0) chosen = max(chosen, x(i))
    end do
    found = [early, late, -least, largest, smallest, several, chosen]
  end subroutine

  subroutine check(x, y, start)
    real(8), intent(in) :: x(:), y(:), start
    real(8) :: found(7), wanted(7)
    real :: single
    integer :: i, back
    wanted = start
    do i = 1, size(x)
      back = size(x) + 1 - i
      wanted(1) = greater(wanted(1), x(i))
      wanted(2) = greater(x(i), wanted(2))
      wanted(4) = greater(abs(x(i)), wanted(4))
      wanted(5) = -greater(-wanted(5), -abs(x(i)))
      wanted(6) = greater(greater(x(back), y(back)), wanted(6))
      if (y(i) < 0) wanted(7) = greater(wanted(7), x(i))
    end do
    wanted(3) = wanted(1)
    call find(x, y, start, found)
    do i = 1, size(found)
      if (.not. same(found(i), wanted(i))) stop 1
    end do
    single = real(start)
    do i = 1, size(x)
      single = max(single, real(x(i)))
    end do
    if (.not. same(real(single, 8), wanted(1))) stop 2
  end subroutine

  real(8) function peek()
    peek = shared
  end function

  subroutine raise_if_positive(x, limit)
    real(8) :: x(:), limit
    integer :: i
    do i = 1, size(x)
      if (x(i) > 0) limit = max(limit, x(i))
    end do
  end subroutine
end module

program running_extremes
  use extremes
  implicit none
  real(8), parameter :: nan = transfer(-1_8, 1d0), infinity = transfer(int(z'7FF0000000000000', 8), 1d0)
  real(8), parameter :: values(7) = [nan, -infinity, -1d0, -0d0, 0d0, 2d0, infinity]
  real(8) :: x(80), y(80), seen(40), twin, original
  real(8), target :: high
  real(8), pointer :: alias
  equivalence (twin, original)
  integer(8) :: seed
  integer :: trial, choices, length, i

  seed = 1
  do trial = 1, 4000
    ! With few choices, the extreme is often a NaN, an infinity or a zero.
    choices = 1 + mod(trial, 7)
    length = mod(trial, 81)
    do i = 1, length
      x(i) = pick(choices)
      y(i) = pick(choices)
    end do
    call check(x(:length), y(:length), pick(5))
    call check(x(:length:2), y(:length:2), pick(7))
  end do

  ! Each of these loops sees the variable change under another name.
  x = [(i, i = 1, 80)]
  high = 0
  alias => high
  do i = 1, 40
    high = max(high, x(i))
    seen(i) = alias
  end do
  if (any(seen /= x(:40))) stop 3
  original = 0
  do i = 1, 40
    original = max(original, x(i))
    seen(i) = -twin
  end do
  if (any(seen /= -x(:40))) stop 4
  shared = 0
  do i = 1, 40
    shared = max(shared, x(i))
    seen(i) = peek()
  end do
  if (any(seen /= x(:40))) stop 5

  ! The constant may lie in read-only memory.
  call raise_if_positive(-x, 1d0)
  print '(a)', 'ok'
contains
  real(8) function pick(choices)
    integer, intent(in) :: choices
    seed = mod(48271*seed, 2147483647_8)
    pick = values(1 + mod(seed, int(choices, 8)))
  end function
end program
