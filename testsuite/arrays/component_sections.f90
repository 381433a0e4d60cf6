! A scalar component of an array parent is an array with the parent's shape.
! std: f2018
program p
  implicit none
  type rec
    integer :: a, v(2)
    character(len=3) :: s
  end type
  type(rec), parameter :: c(3) = (/ rec(1, (/ 4, 5 /), 'ant'), rec(2, (/ 6, 7 /), 'bee'), rec(3, (/ 8, 9 /), 'cow') /)
  integer, parameter :: folded(3) = c%a * c%v(2)
  type(rec) :: b(3) = c
  if (any(folded /= (/ 5, 14, 27 /))) stop 1
  b%a = b(3:1:-1)%v(1)
  if (any(b%a /= (/ 8, 6, 4 /))) stop 2
  b(1:2)%s(2:3) = 'xy'
  if (any(b%s /= (/ 'axy', 'bxy', 'cow' /))) stop 3
  if (any(b(2)%v /= (/ 6, 7 /))) stop 4
  print '(a)', 'ok'
end program
