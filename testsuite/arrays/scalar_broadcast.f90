! A scalar conforms with any array, as operand, initializer or right-hand side.
! std: f2018
program p
  implicit none
  integer, parameter :: v(3) = (/ 1, 2, 3 /), sevens(2, 2) = 7
  integer, parameter :: w(3) = 2**v - 12 / v
  character(len=3), parameter :: tags(2) = '<' // (/ 'a', 'b' /) // '>'
  integer :: a(3)
  if (sum(sevens) /= 28) stop 1
  if (any(w /= (/ -10, -2, 4 /))) stop 2
  if (tags(1) /= '<a>' .or. tags(2) /= '<b>') stop 3
  a = 5
  if (any((a - v > 2) .neqv. (/ .true., .true., .false. /))) stop 4
  print '(a)', 'ok'
end program
