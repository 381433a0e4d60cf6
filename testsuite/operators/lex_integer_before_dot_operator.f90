! In 1.eq.2 the dot starts the operator; it does not belong to a real literal.
! std: f2018
program p
  implicit none
  logical, parameter :: a = 1.eq.2, b = 3.ne.4.and.5.ge.5, c = 7/2.eq.3, d = 1.lt.2.eqv.2.le.1
  if (a) stop 1
  if (.not.b) stop 2
  if (.not.c) stop 3
  if (d.or.2.GT.3) stop 4
  print '(a)', 'ok'
end program
