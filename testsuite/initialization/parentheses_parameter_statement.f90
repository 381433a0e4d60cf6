! A constant expression in parentheses is constant, also in a PARAMETER statement.
! std: f2018
program p
  implicit none
  integer :: a, b(2)
  complex :: z
  character(len=*) :: s
  parameter (a = ((2) + (3)) * (4), b = ((/ (a), (-a) /)), z = ((1.0, 2.0)), s = ('ab' // ('c')))
  if (a /= 20) stop 1
  if (any(b /= (/ 20, -20 /))) stop 2
  if (z /= (1.0, 2.0)) stop 3
  if (s /= 'abc' .or. len(s) /= 3) stop 4
  print '(a)', 'ok'
end program
