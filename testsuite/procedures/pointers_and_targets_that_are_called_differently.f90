! A call through each of these pointers would pass or receive something else than its target expects.
module targets
  abstract interface
    subroutine takes_pointer(x)
      real, pointer :: x
    end subroutine
    subroutine from_c(x) bind(c)
      real :: x(:)
    end subroutine
    character(2) function short()
    end function
    function pair()
      real :: pair(2)
    end function
    function any_text()
      character(:), allocatable :: any_text
    end function
  end interface
contains
  subroutine takes_class(x)
    class(*) :: x
  end subroutine
  subroutine takes_allocatable(x)
    real, allocatable :: x
  end subroutine
  subroutine takes_shape(x)
    real :: x(:)
  end subroutine
  subroutine takes_real(x)
    real :: x
  end subroutine
  character(9) function long()
    long = ''
  end function
  function triple()
    real :: triple(3)
    triple = 0
  end function
  function fixed_text()
    character(3), allocatable :: fixed_text
    fixed_text = 'abc'
  end function
end module

use targets
external :: unknown
procedure(), pointer :: implicit
procedure(takes_class), pointer :: with_class
procedure(takes_real), pointer :: with_real
procedure(takes_pointer), pointer :: with_pointer
procedure(from_c), pointer :: with_c
procedure(short), pointer :: with_short
procedure(pair), pointer :: with_pair
procedure(any_text), pointer :: with_text
implicit => takes_real
with_real => unknown
implicit => takes_class ! error: E0703
implicit => with_class ! error: E0703
with_class => unknown ! error: E0703
with_pointer => takes_allocatable ! error: E0703
with_c => takes_shape ! error: E0703
with_short => long ! error: E0703
with_pair => triple ! error: E0703
with_text => fixed_text ! error: E0703
end
