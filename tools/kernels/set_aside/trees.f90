! Expression trees: allocation and copying of polymorphic objects, and calls of type-bound procedures.
module expressions
  implicit none
  type, abstract :: node
  contains
    procedure(evaluation), deferred :: at
  end type
  abstract interface
    real(8) function evaluation(self, x)
      import :: node
      class(node), intent(in) :: self
      real(8), intent(in) :: x
    end function
  end interface
  type, extends(node) :: line
    real(8) :: slope, offset
  contains
    procedure :: at => line_at
  end type
  type, extends(node) :: mean
    class(node), allocatable :: left, right
  contains
    procedure :: at => mean_at
  end type
contains
  real(8) function line_at(self, x)
    class(line), intent(in) :: self
    real(8), intent(in) :: x
    line_at = self%slope*x + self%offset
  end function

  recursive real(8) function mean_at(self, x) result(value)
    class(mean), intent(in) :: self
    real(8), intent(in) :: x
    value = (self%left%at(x) + self%right%at(x))/2
  end function

  recursive subroutine grow(tree, depth, seed)
    class(node), allocatable, intent(out) :: tree
    integer, intent(in) :: depth, seed
    if (depth == 0 .or. mod(seed, 11) == 0) then
      allocate(tree, source=line(mod(seed, 5), mod(seed, 3)))
      return
    end if
    allocate(mean :: tree)
    select type (tree)
    type is (mean)
      call grow(tree%left, depth - 1, mod(3*seed + 1, 1009))
      call grow(tree%right, depth - 1, mod(5*seed + 2, 1009))
    end select
  end subroutine
end module

program trees
  use expressions
  implicit none
  class(node), allocatable :: tree
  real(8) :: total
  integer :: step, point
  total = 0
  do step = 1, 6000 + command_argument_count()
    call grow(tree, 9, step)
    do point = 1, 10
      total = total + tree%at(0.1d0*point)
    end do
  end do
  print '(es14.6)', total
end program
