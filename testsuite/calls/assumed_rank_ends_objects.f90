! A final subroutine may take any rank, and INTENT(OUT) resets a dummy of any rank.
module counted
  implicit none
  integer :: calls = 0, last_rank = -1, last_size = -1, rows = 0
  type :: base
    integer :: mark = 7
    integer, allocatable :: list(:)
  contains
    final :: end_any
  end type
  type, extends(base) :: child
    integer :: extra = 9
  contains
    final :: end_row
  end type
contains
  subroutine end_any(x)
    type(base), intent(inout) :: x(..)
    calls = calls + 1
    last_rank = rank(x)
    last_size = size(x)
  end subroutine

  subroutine end_row(x)
    type(child), intent(inout) :: x(:)
    rows = rows + size(x)
  end subroutine

  subroutine expect(wanted, code)
    integer, intent(in) :: wanted(4), code
    if (any([calls, last_rank, last_size, rows] /= wanted)) error stop code
    calls = 0
    rows = 0
  end subroutine

  subroutine reset(x)
    type(base), intent(out), optional :: x(..)
  end subroutine

  subroutine reset_object(x)
    class(base), intent(out) :: x(..)
  end subroutine

  subroutine drop(x)
    class(base), allocatable, intent(out) :: x(..)
    if (allocated(x)) error stop 20
  end subroutine
end module

program assumed_rank_ends_objects
  use counted
  implicit none
  type(base) :: one, grid(4, 3)
  type(child) :: children(5)
  type(base), allocatable :: cube(:, :, :)
  class(base), allocatable :: objects(:, :), object
  allocate (cube(2, 3, 4))
  deallocate (cube)
  call expect([1, 3, 24, 0], 1)
  allocate (child :: objects(2, 5))
  deallocate (objects)
  call expect([1, 2, 10, 0], 2)

  one%mark = 1
  one%list = [1]
  call reset(one)
  call expect([1, 0, 1, 0], 3)
  if (one%mark /= 7 .or. allocated(one%list)) error stop 4
  grid%mark = 1
  grid(3, 2)%list = [1]
  call reset(grid(::2, :))
  call expect([1, 2, 6, 0], 5)
  if (any(grid(::2, :)%mark /= 7) .or. any(grid(2::2, :)%mark /= 1)) error stop 6
  if (allocated(grid(3, 2)%list)) error stop 7
  call reset()
  call expect([0, 2, 6, 0], 8)

  children%extra = 1
  call reset_object(children(2:4))
  call expect([1, 1, 3, 3], 9)
  if (any(children%extra /= [1, 9, 9, 9, 1])) error stop 10

  allocate (child :: objects(3, 2), object)
  objects(3, 2)%list = [1, 2]
  object%list = [3]
  call drop(objects)
  call expect([1, 2, 6, 0], 11)
  call drop(object)
  call expect([1, 0, 1, 0], 12)
  call drop(object)
  call expect([0, 0, 1, 0], 13)
  if (allocated(objects) .or. allocated(object)) error stop 14
  print '(a)', 'ok'
end program
