! The dummy of a statement function is a name of its own unit: it takes its type from that unit's
! rules, and puts the host's variable out of reach.
! std: f2018
program statement_function_dummy_hides_host
  integer :: x
  integer, parameter :: c = 1
  dimension y(3)
  x = 7
  call inner()
  if (x /= 7) stop 1
  print '(a)', 'ok'
contains
  subroutine inner()
    half(x) = x/2
    area(y, c) = y*c
    x = 2.5
    if (half(x) /= 1.25 .or. area(1.5, 0.5) /= 0.75) stop 2
  end subroutine
end program
