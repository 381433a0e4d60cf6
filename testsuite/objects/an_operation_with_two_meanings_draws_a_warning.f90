! Where no one scope declares both, a binding and its rival meet only in an operation.
! options: -Werror
! run: no
module lengths
  type :: length
    real :: metres
  contains
    procedure :: times
    generic :: operator(*) => times
  end type
contains
  real function times(a, b)
    class(length), intent(in) :: a
    class(*), intent(in) :: b
    times = a%metres
  end function
end module

module rivals
  use lengths
  type :: factor
  contains
    procedure, pass(b) :: applied
    generic :: operator(*) => applied
  end type
  interface operator(*)
    procedure times_real
  end interface
contains
  real function applied(a, b)
    class(length), intent(in) :: a
    class(factor), intent(in) :: b
    applied = a%metres
  end function
  real function times_real(a, b)
    type(length), intent(in) :: a
    real, intent(in) :: b
    times_real = a%metres*b
  end function
end module

use rivals
type(length) :: x = length(2)
type(factor) :: f
print *, x*2
print *, x*2.0 ! warning: W0353
print *, x*f ! warning: W0353
end
