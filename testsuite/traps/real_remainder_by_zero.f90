! A REAL remainder by zero has no value whatever the dividend. A quotient by zero is an infinity.
! run: no
subroutine s(x)
  real, parameter :: nothing = 0
  print *, mod(x, 0.0) ! warning: E0602
  print *, modulo(x, -nothing) ! warning: E0602
  print *, mod(x, 0.5), x / nothing
end subroutine
