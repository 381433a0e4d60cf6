! A pure procedure may not get a pointer to what it cannot define, nor keep or watch any state.
! std: f2018
module leaks
  type link
    integer, pointer :: p
  end type
  integer, target :: global
  integer, pointer :: shared
  real, volatile :: device
contains
  pure subroutine leak(given)
    type(link), intent(in) :: given
    type(link) :: own
    type(link), allocatable :: heap
    own = link(global) ! error: E0708
    own = given ! error: E0708
    allocate (heap, source=given) ! error: E0708
    call change(shared) ! error: E0708
    x = device ! error: E0708
    heap = own
  end subroutine
  pure subroutine change(p)
    integer, pointer :: p
    save ! error: E0709
  end subroutine
  pure subroutine remember()
    integer :: calls
    data calls / 0 / ! error: E0708
  end subroutine
end module
