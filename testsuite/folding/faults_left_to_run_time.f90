! In an executable statement a fault is a warning, and a large value is computed at run time in silence.
program p
  implicit none
  integer, parameter :: zero = 0, a(3) = [1, 2, 3]
  integer :: i, n
  n = 2
  if (zero /= 0) n = 1 / zero + 5 ! warning: E0602
  if (zero /= 0) n = huge(n) + 1 ! warning: E0601
  if (zero /= 0) print *, sqrt(zero - 1.0) ! warning: E0603
  if (sum([(int(i, 8), i = 1, 10**6)]) /= 500000500000_8) stop 1
  if (a(n) + size(a) * 2 /= 8) stop 2
  if (any([(i * sum(a) + n, i = 1, 2)] /= [8, 14])) stop 3
  print '(a)', 'ok'
end program
