! The standard forbids a pure procedure to end an object whose finalization is impure. gfortran
! lets that pass and libraries rely on it, so without --std it is a warning and the subroutine runs.
module parts
  implicit none
  integer :: finalized = 0
  type part
    integer :: n = 0
  contains
    final :: count_it
  end type
  type whole
    type(part) :: inner
  end type
contains
  subroutine count_it(self)
    type(part), intent(inout) :: self
    finalized = finalized + self%n
  end subroutine

  pure subroutine discard(old)
    type(whole), allocatable, intent(inout) :: old
    deallocate (old) ! warning: W0351
  end subroutine
end module

program main
  use parts
  implicit none
  type(whole), allocatable :: one
  allocate (one)
  one%inner%n = 3
  call discard(one)
  if (finalized /= 3) stop 1
  print '(a)', 'ok'
end program
