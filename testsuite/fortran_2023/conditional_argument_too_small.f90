! The branch of a conditional argument that is chosen must fill an explicit-shape dummy, and no other need.
! std: f2023
! options: --check=all
! fails: the argument for `values` has 2 elements, but it needs 3
program conditional_argument_too_small
  implicit none
  integer, allocatable :: empty(:), short(:), long(:)
  logical :: no

  no = .false.
  allocate (empty(0), short(2), long(3))
  call clear((no ? empty : long))
  call clear((no ? empty : .nil.))
  call clear((no ? long : no ? .nil. : short))
contains
  subroutine clear(values)
    integer, intent(out), optional :: values(3)
    if (present(values)) values = 0
  end subroutine
end program
