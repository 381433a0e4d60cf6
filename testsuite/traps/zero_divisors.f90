! A constant zero is no divisor and no direction, whatever the other operand is.
! run: no
subroutine s(n, x)
  integer, parameter :: none = 0
  print *, n/0 ! warning: E0602
  print *, mod(n, none) ! warning: E0602
  print *, modulo(n, 0) ! warning: E0602
  print *, nearest(x, 0.0) ! warning: E0406
  print *, n/2, x/0.0, nearest(x, -1.0)
end
