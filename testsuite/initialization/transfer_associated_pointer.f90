! Each ultimate pointer component of the SOURCE of a constant TRANSFER must be disassociated.
! std: f2018
module m
  implicit none
  type link
    integer, pointer :: to
  end type
  integer, target, save :: cell
  integer, parameter :: bits = transfer(link(cell), 0) ! error: E0501
end module
