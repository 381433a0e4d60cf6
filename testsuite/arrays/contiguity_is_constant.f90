! IS_CONTIGUOUS is constant where declarations and subscripts decide it, and then agrees with the
! answer for the same section as an actual argument.
program contiguity_is_constant
  implicit none
  type point
    real :: x, y
  end type
  type holder
    real :: grid(4, 4)
  end type
  character(5) :: words(3, 2)
  real, target :: grid(4, 4)
  real, allocatable :: grown(:, :)
  real, pointer :: backward(:)
  type(point) :: points(3)
  type(holder) :: held(2)
  integer :: n
  logical, parameter :: adjacent(*) = [is_contiguous(grid(:, 2)), is_contiguous(grid(1:4, 2:3)), &
    is_contiguous(grid(2:3:1, 4)), is_contiguous(grid(2:2, 3:3:2)), is_contiguous(grown), &
    is_contiguous(grown(:, n)), is_contiguous(words(:, :)(1:5)), is_contiguous(held(2)%grid(:, 1:2))]
  logical, parameter :: apart(*) = [is_contiguous(grid(2, :)), is_contiguous(grid(1:3, 2:3)), &
    is_contiguous(grid(4:1:-1, 1)), is_contiguous(grid(:, 1:4:2)), is_contiguous(points%x), &
    is_contiguous(words(:, :)(1:4)), is_contiguous(held%grid(1, 1))]
  if (.not. all(adjacent)) stop 1
  if (any(apart)) stop 2
  if (.not. passed(grid(1:4, 2:3)) .or. passed(grid(1:3, 2:3)) .or. passed(grid(:, 1:4:2))) stop 3
  n = 1
  if (.not. is_contiguous(grid(1:n:2, 1))) stop 4
  n = 3
  if (is_contiguous(grid(1:n:2, 1)) .or. is_contiguous(grid(1:n, :))) stop 5
  backward => grid(4:1:-1, 1)
  if (.not. is_contiguous(backward(4:1:-1))) stop 6
  associate (odd => grid(1:4:2, :), column => grid(:, 3))
    if (is_contiguous(odd) .or. is_contiguous(odd(:, 1)) .or. .not. is_contiguous(column)) stop 7
  end associate
  print '(a)', 'ok'
contains
  logical function passed(section)
    real :: section(:, :)
    passed = is_contiguous(section)
  end function
end program
