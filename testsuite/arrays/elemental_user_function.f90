! An elemental function has the shape of its array arguments, with scalar arguments broadcast.
! std: f2018
module m
  implicit none
contains
  elemental integer function clamp(i, lo, hi)
    integer, intent(in) :: i, lo, hi
    clamp = min(max(i, lo), hi)
  end function
end module
program p
  use m
  implicit none
  integer :: grid(2, 3) = 9
  if (clamp(7, 0, 5) /= 5) stop 1
  if (any(clamp((/ -1, 3, 8 /), 0, 5) /= (/ 0, 3, 5 /))) stop 2
  if (any(clamp(4, hi=(/ 2, 9 /), lo=(/ 1, 6 /)) /= (/ 2, 6 /))) stop 3
  if (any(shape(clamp(0, 0, grid)) /= (/ 2, 3 /))) stop 4
  print '(a)', 'ok'
end program
