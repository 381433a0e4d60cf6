! An assumed-rank dummy takes scalars, sections, assumed-size arrays, pointers and allocatables.
module any_rank
  implicit none
contains
  integer function total(x)
    integer, intent(in) :: x(..)
    select rank (x)
    rank default
      total = -rank(x)
    rank (0)
      total = x
    rank (1)
      if (lbound(x, 1) /= 1) error stop 1
      total = sum(x)
    rank (2)
      total = sum(x)
    rank (*)
      total = x(2)
    end select
  end function

  subroutine expect(x, extents)
    real :: x(..)
    integer :: extents(:)
    if (rank(x) /= size(extents)) error stop 2
    if (size(x) /= product(extents)) error stop 3
    if (any(shape(x) /= extents) .or. any(ubound(x) /= extents)) error stop 4
    if (any(lbound(x) /= 1)) error stop 5
  end subroutine

  subroutine pass_on(x)
    integer :: x(..)
    if (is_contiguous(x)) error stop 6
    call double(x)
  end subroutine

  subroutine double(x)
    integer, contiguous :: x(..)
    if (.not. is_contiguous(x)) error stop 7
    select rank (y => x)
    rank (1)
      y = 2*y
    end select
  end subroutine

  subroutine fill(x)
    integer, allocatable, intent(out) :: x(..)
    if (allocated(x)) error stop 8
    select rank (x)
    rank (0)
      x = 7
    rank (1)
      allocate (x(3:4), source=9)
    end select
  end subroutine

  integer function lowest(x)
    integer, pointer, intent(in) :: x(..)
    lowest = -rank(x)
    if (associated(x)) lowest = lbound(x, 1)
  end function

  integer function letters(x)
    character(*), optional :: x(..)
    letters = -1
    if (present(x)) letters = len(x)*size(x)
  end function

  integer function relayed_letters(x)
    character(*), optional :: x(..)
    relayed_letters = letters(x)
  end function

  integer function as_integer(x)
    class(*) :: x(..)
    as_integer = 0
    select rank (x)
    rank (1)
      select type (x)
      type is (integer)
        as_integer = x(2)
      end select
    end select
  end function

  integer function of_assumed_size(x)
    integer :: x(2, *)
    of_assumed_size = total(x)
  end function
end module

program assumed_rank
  use any_rank
  implicit none
  integer, target :: v(0:5) = [1, 2, 3, 4, 5, 6]
  integer, allocatable :: one, many(:)
  integer, pointer :: p(:) => null()
  real :: grid(-1:2, 3) = 0
  call expect(1.0, [integer ::])
  call expect(grid, [4, 3])
  call expect(grid(::2, 2:) + 1, [2, 2])
  if (total(5) /= 5 .or. total(v) /= 21 .or. total(v(5:0:-2)) /= 12) error stop 10
  if (total(reshape(v, [2, 3])) /= 21 .or. total(reshape(v, [1, 2, 3])) /= -3) error stop 11
  if (of_assumed_size(v) /= 2) error stop 12
  call pass_on(v(::2))
  if (any(v /= [2, 2, 6, 4, 10, 6])) error stop 13
  call fill(one)
  call fill(many)
  call fill(many)
  if (one /= 7 .or. lbound(many, 1) /= 3 .or. total(many) /= 18) error stop 14
  if (lowest(p) /= -1) error stop 15
  p(4:) => v
  if (lowest(p) /= 4 .or. lowest(v) /= 0) error stop 16
  if (relayed_letters() /= -1 .or. relayed_letters(['abc', 'def']) /= 6) error stop 17
  if (as_integer(v(::2)) /= 6 .or. as_integer([1.0]) /= 0) error stop 18
  deallocate (one, many)
  print '(a)', 'ok'
end program
