! Assignment copies allocatable components at every depth, even from a part of the target.
program allocatable_components
  implicit none
  type leaf
    integer, allocatable :: values(:)
    character(:), allocatable :: name
  end type
  type tree
    type(leaf), allocatable :: leaves(:)
    type(leaf) :: pair(2)
  end type
  type(tree) :: a, b
  type(leaf) :: empty
  type(leaf), allocatable :: list(:), grid(:,:)
  integer :: i
  allocate(a%leaves(0:2))
  do i = 0, 2
    allocate(a%leaves(i)%values(-i:i), source=i)
    a%leaves(i)%name = repeat('n', i)
  end do
  a%pair(2) = a%leaves(2)
  b = a
  a%leaves(2)%values = 9
  if (lbound(b%leaves, 1) /= 0 .or. lbound(b%pair(2)%values, 1) /= -2 .or. any(b%leaves(2)%values /= 2)) stop 1
  if (allocated(b%pair(1)%values) .or. .not. allocated(b%leaves(0)%name)) stop 2
  b = b
  b%leaves = b%leaves(2:0:-1)
  if (b%leaves(0)%name /= 'nn' .or. size(b%leaves(2)%values) /= 1) stop 3
  b%leaves = b%leaves(1)
  if (b%leaves(2)%name /= 'n') stop 4
  list = [a%leaves, empty]
  list = [list(2:), list(1)]
  if (size(list) /= 4 .or. allocated(list(3)%name) .or. list(2)%name /= 'nn') stop 5
  list = cshift(list, 1)
  grid = transpose(reshape(list, [2, 2]))
  if (any(grid(1,1)%values /= 9) .or. allocated(grid(1,2)%values)) stop 6
  list = pack(list, [.true., .false., .false., .true.])
  where ([.false., .true.]) list = list(2:1:-1)
  if (list(2)%name /= 'nn') stop 7
  a = tree(null(), a%leaves(1))
  if (allocated(a%leaves) .or. a%pair(1)%name /= 'n') stop 8
  print '(a)', 'ok'
end
