! An operator that a type binds may have no other specific for the same operands, in an interface block or in a type.
module lengths
  type :: length
    real :: metres
  contains
    procedure :: add, scale
    generic :: operator(+) => add
    generic :: operator(*) => scale
  end type
  interface operator(+)
    procedure add_again ! error: E0211
    procedure add_real
  end interface
contains
  real function add(a, b)
    class(length), intent(in) :: a, b
    add = a%metres + b%metres
  end function
  real function add_again(a, b)
    type(length), intent(in) :: a, b
    add_again = a%metres + b%metres
  end function
  real function add_real(a, b)
    type(length), intent(in) :: a
    real, intent(in) :: b
    add_real = a%metres + b
  end function
  real function scale(a, b)
    class(length), intent(in) :: a
    real, intent(in) :: b
    scale = a%metres*b
  end function
end module
