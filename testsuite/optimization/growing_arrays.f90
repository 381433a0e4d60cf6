! An array that is assigned itself and more items keeps its elements, and each item gets its own components.
program growing_arrays
  implicit none
  type :: entry
    character(:), allocatable :: name
    integer, allocatable :: numbers(:)
  end type
  type(entry), allocatable :: list(:)
  type(entry) :: item
  integer, allocatable, target :: a(:)
  integer, pointer :: view(:)
  integer :: i, j

  allocate(a(-1:0), source=[1, 1])
  view => a
  a = [a, a(1:0)]
  if (lbound(a, 1) /= -1 .or. .not. associated(view, a)) stop 1
  a = [a, sum(view)]
  if (lbound(a, 1) /= 1 .or. any(a /= [1, 1, 2])) stop 2
  do i = 1, 14
    a = [a, a]
  end do
  if (any(a /= [([1, 1, 2], i = 1, 2**14)])) stop 3
  a = [integer ::]
  do i = 1, 3
    a = [a, size(a), (j, j = 1, i), 8, 9]
  end do
  if (any(a /= [0, 1, 8, 9, 4, 1, 2, 8, 9, 9, 1, 2, 3, 8, 9])) stop 4

  allocate(list(0))
  do i = 1, 40
    item = entry(repeat('x', i), [i])
    list = [list, item]
    list(i)%numbers = [list(i)%numbers, -i]
  end do
  list = [list, list(2), entry('last', null())]
  list(2)%name = 'changed'
  if (size(list) /= 42 .or. size(item%numbers) /= 1) stop 5
  if (list(41)%name /= 'xx' .or. any(list(40)%numbers /= [40, -40])) stop 6
  if (list(42)%name /= 'last' .or. allocated(list(42)%numbers)) stop 7
  deallocate(a, list, item%name, item%numbers)
  print '(a)', 'ok'
end program
