! NULL, with no MOLD or a MOLD of constant type parameters, is a constant primary.
! std: f2018
program p
  implicit none
  type node
    integer :: key
    character(len=3), pointer :: text
  end type
  character(len=3), pointer :: mold => null()
  type(node), parameter :: empty = node(1, null())
  type(node) :: a = empty, b = node(2, null(mold))
  if (associated(mold)) stop 1
  if (associated(a%text) .or. a%key /= 1) stop 2
  if (associated(b%text) .or. b%key /= 2) stop 3
  print '(a)', 'ok'
end program
