! Assignments whose target is reached through a pointer or a subscript that they change.
program targets_through_components
  implicit none
  type node
    integer :: n = 0
    integer, allocatable :: list(:)
    type(node), pointer :: next => null()
  end type
  type(node), target :: a(3)
  type(node), pointer :: p
  integer :: i
  a%n = [2, 3, 1]
  do i = 1, 3
    a(i)%list = [i, i]
    a(i)%next => a(mod(i, 3) + 1)
  end do
  a(a(1)%n)%list = [a(2)%list, a(1)%next%list]
  if (size(a(2)%list) /= 4) stop 1
  a(1)%next%list = a(2)%list(2:) + [1, 2, 3]
  a(2)%list(2:) = a(1)%next%list(:2)
  if (any(a(2)%list /= [3, 3, 4])) stop 2
  p => a(1)
  p = p%next
  if (a(1)%n /= 3 .or. size(a(1)%list) /= 3 .or. .not. associated(p%next, a(3))) stop 3
  a(a(3)%list(1))%list = [1, 1, 1, 7]
  if (a(3)%list(4) /= 7) stop 4
  a(size(a(1)%list) - 2)%list = [9]
  if (any(a(1)%list /= [9])) stop 5
  forall (i = 1:3) a(i)%n = a(i)%next%n
  if (any(a%n /= [1, 1, 3])) stop 6
  a = a(3)%next
  if (any(a%n /= 1) .or. a(3)%list(1) /= 9) stop 7
  forall (i = 1:3) a(i)%list = a(4 - i)%list + i
  if (a(1)%list(1) /= 10 .or. a(3)%list(1) /= 12) stop 8
  print '(a)', 'ok'
end
