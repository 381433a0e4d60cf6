! Specification expressions call functions and ask about other dummies, in the caller and in the callee alike.
module sizes
  implicit none
  integer :: extra = 1
  type shape_of
    integer :: n(2)
  end type
contains
  pure integer function counted(list)
    integer, intent(in) :: list(:)
    counted = count(list > 0)
  end function
  function positive(list)
    integer, intent(in) :: list(-1:)
    integer :: positive(counted(list) + extra + ubound(list, 1) - ubound(list, 1))
    extra = 0
    positive = pack(list, list > 0, spread(9, 1, size(positive)))
  end function
  function consumed(n)
    integer, intent(inout) :: n
    character(n) :: consumed
    n = 0
    consumed = 'abcdefgh'
  end function
  function grid(it, text, scale)
    type(shape_of), intent(in) :: it
    character(2), intent(in) :: text(*)
    integer, value :: scale
    character(len(text)*scale) :: grid(it%n(1), sum(it%n))
    scale = 0
    grid = text(2)//text(1)
  end function
  function from_bounds(held, fixed)
    integer, allocatable, intent(in) :: held(:)
    integer, intent(in) :: fixed(2:3, 2)
    integer :: from_bounds(lbound(held, 1) + fixed(3,2) + size(fixed))
    from_bounds = 1
  end function
end module
program result_sizes_from_arguments
  use sizes
  implicit none
  integer :: n = 3, i
  integer, allocatable :: held(:)
  held = positive([1, -2, 3] + 0*n)
  if (any(held /= [1, 3, 9])) stop 1
  if (consumed(n)//'.' /= 'abc.' .or. n /= 0) stop 2
  associate (g => grid(shape_of([1, 2]), ['abcd'], 3))
    if (any(shape(g) /= [1, 3]) .or. len(g) /= 6 .or. any(g /= 'cdab')) stop 3
  end associate
  deallocate(held)
  allocate(held(5:6))
  if (sum(from_bounds(held, [(i, i = 1, 9)])) /= 13) stop 4
  print '(a)', 'ok'
end
