! A type with allocatable components of its own type is copied, moved and released to any depth.
program recursive_types
  implicit none
  type tree
    integer :: value = 0
    type(tree), allocatable :: next
  end type
  type(tree), allocatable :: list, rest
  type(tree) :: copy
  integer :: i
  do i = 1, 4
    call move_alloc(list, rest)
    allocate(list)
    list%value = i
    call move_alloc(rest, list%next)
  end do
  copy = list
  copy = copy%next
  if (copy%value /= 3 .or. copy%next%next%value /= 1) stop 1
  copy%next = copy
  if (copy%next%value /= 3 .or. copy%next%next%next%value /= 1) stop 2
  list = list%next%next
  if (list%value /= 2 .or. allocated(list%next%next)) stop 3
  list = tree(9, list)
  if (list%next%next%value /= 1) stop 4
  print '(a)', 'ok'
end
