! A pointer component must be NULL() or an initial data target; a dummy argument is neither.
! std: f2018
subroutine s(cell)
  implicit none
  type link
    integer, pointer :: to
  end type
  integer, target :: cell
  type(link) :: handle = link(cell) ! error: E0501
end subroutine
