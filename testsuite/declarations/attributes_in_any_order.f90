! What is said about a name may be spread over statements, and a prefix may use the function's own USE.
module kinds
  integer, parameter :: wide = 8
end module

real(wide) function third()
  use kinds
  third = 1/3.0_wide
end function

subroutine fill(a, n, text)
  implicit character(len=3) (t)
  dimension a(n)
  integer a
  intent(out) a
  parameter (k = 2)
  a = k*len(text)
end subroutine

program main
  real(8) third
  integer v(4)
  call fill(v, 4, 'abc')
  if (any(v /= 6)) stop 1
  if (third() /= 1/3d0) stop 2
  if (size(echo(2)) /= 3 .or. len(echo(2)) /= 2) stop 3
  print '(a)', 'ok'
contains
  character(len=n) function echo(n) result(r)
    dimension r(len(r) + 1)
    r = 'xy'
  end function
end program
