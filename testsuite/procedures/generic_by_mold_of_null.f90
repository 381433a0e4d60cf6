! NULL(MOLD) is a pointer, an allocatable or a procedure pointer just as its mold is.
module holders
  implicit none
  interface holder
    module procedure by_allocatable, by_pointer, by_real_function, by_integer_function
  end interface
contains
  integer function by_allocatable(x)
    real, allocatable :: x(:)
    by_allocatable = 1
  end function
  integer function by_pointer(x)
    real, pointer :: x(:)
    by_pointer = 2
  end function
  integer function by_real_function(f)
    procedure(real), pointer :: f
    by_real_function = 3
  end function
  integer function by_integer_function(f)
    procedure(integer), pointer :: f
    by_integer_function = 4
  end function
end module
program generic_by_mold_of_null
  use holders
  implicit none
  type box
    real, pointer :: view(:)
  end type
  type(box) :: boxed
  real, allocatable :: owned(:)
  procedure(integer), pointer :: counter
  if (holder(null(owned)) /= 1) stop 1
  if (holder(null(boxed%view)) /= 2 .or. holder(null(null(boxed%view))) /= 2) stop 2
  if (holder(null(counter)) /= 4) stop 3
  print '(a)', 'ok'
end program
