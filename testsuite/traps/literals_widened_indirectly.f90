! A default literal also loses digits as a part of a COMPLEX literal, or in arithmetic on literals alone.
program p
  implicit none
  complex(8), parameter :: z = (0.5, -0.1) ! warning: W0801
  real(8), parameter :: turn = 2 * 3.14159265358979 ! warning: W0801
  complex(8), parameter :: exact = (0.5, -0.25) * 2.0
  real :: single = 1
  real(8) :: double
  double = single * 0.1
  if (aimag(z) == -0.1d0 .or. turn < 6 .or. exact /= (1, -0.5) .or. double > 1) stop 1
  print '(a)', 'ok'
end program
