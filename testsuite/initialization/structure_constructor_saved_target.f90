! A pointer component of a constant constructor may be a saved, nonallocatable target.
! std: f2018
module m
  implicit none
  type link
    integer, pointer :: to
  end type
  integer, target, save :: cell = 12
  type(link), save :: handle = link(cell)
end module
program p
  use m
  implicit none
  if (.not. associated(handle%to, cell)) stop 1
  cell = 13
  if (handle%to /= 13) stop 2
  print '(a)', 'ok'
end program
