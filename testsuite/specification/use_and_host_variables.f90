! Use- and host-associated variables are restricted, a local of the host included.
! std: f2018
module m
  integer :: used = 2
end module
subroutine outer
  use m, only: renamed => used
  implicit none
  integer :: local
  local = 3
  if (cells() /= 6) stop 1
  local = 5
  renamed = 4
  if (cells() /= 20) stop 2
contains
  integer function cells()
    real :: a(renamed, local)
    cells = size(a)
  end function
end subroutine
program p
  call outer
  print '(a)', 'ok'
end program
