! In Fortran 95 an inquiry needs a bound that is an initialization expression, and a loop in DATA takes no function.
! std: f95
program p
  implicit none
  integer, parameter :: table(nint(2.0)) = 1
  real :: a(int(2.5), 3), b(size(a))
  character(len=sum((/1, 2/))) :: text
  integer :: i, u(3), v(3), w(3)
  integer, parameter :: fine = size(a, 2) + size(table) + kind(a)
  integer, parameter :: rows = size(a, 1) ! error: E0501
  integer, parameter :: through = size(b) ! error: E0501
  integer, parameter :: length = len(text) ! error: E0501
  data (u(4 - i), i = table(1), 3) /1, 2, 3/
  data (v(i), i = 1, size(v)) /1, 2, 3/ ! error: E0218
  data (w(mod(i, 3) + 1), i = 1, 3) /1, 2, 3/ ! error: E0218
end program
