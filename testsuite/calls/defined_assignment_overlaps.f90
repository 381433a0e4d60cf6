! Defined assignment takes its right side as a value, alone and under WHERE and FORALL.
module swapping
  implicit none
  type pair
    integer :: x, y
  end type
  type list
    integer, allocatable :: items(:)
  end type
  interface assignment(=)
    module procedure swapped, reversed
  end interface
contains
  elemental subroutine swapped(to, from)
    type(pair), intent(inout) :: to
    type(pair), intent(in) :: from
    to%x = from%y
    to%y = from%x
  end subroutine
  pure subroutine reversed(to, from)
    type(list), intent(out) :: to
    integer, intent(in) :: from(:)
    to%items = from(size(from):1:-1)
  end subroutine
end module
program defined_assignment_overlaps
  use swapping
  implicit none
  type(pair), target :: p(3)
  type(pair), pointer :: q
  type(list) :: l(2)
  integer :: i
  p%x = [1, 2, 3]; p%y = [4, 5, 6]
  p = p
  if (any(p%x /= [4, 5, 6]) .or. any(p%y /= [1, 2, 3])) stop 1
  q => p(2)
  q = p(2)
  if (q%x /= 2 .or. q%y /= 5) stop 2
  forall (i = 1:3) p(i) = p(i)
  if (any(p%x /= [1, 5, 3]) .or. any(p%y /= [4, 2, 6])) stop 3
  where (p%x < 4) p = p(3:1:-1)
  if (any(p%x /= [6, 5, 4]) .or. any(p%y /= [3, 2, 1])) stop 4
  p = p(1)
  if (any(p%x /= 3) .or. any(p%y /= 6)) stop 5
  l(1) = [1, 2, 3]
  l(1) = l(1)%items
  l(2) = l(1)%items(2:)
  forall (i = 1:2) l(i) = l(3 - i)%items
  if (any(l(1)%items /= [2, 3]) .or. any(l(2)%items /= [3, 2, 1])) stop 6
  print '(a)', 'ok'
end
