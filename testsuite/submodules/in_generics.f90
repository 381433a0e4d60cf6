! Separate module procedures serve as the specifics of generics and operators, and in specification expressions.
module vectors
  implicit none
  private
  public :: vector, norm, operator(+), assignment(=), zeros
  type vector
    real, allocatable :: v(:)
  end type
  interface norm
    module real function of_vector(a)
      type(vector), intent(in) :: a
    end function
    module real function of_real(a)
      real, intent(in) :: a
    end function
  end interface
  interface operator(+)
    module procedure add
  end interface
  interface assignment(=)
    module subroutine from_array(a, v)
      type(vector), intent(out) :: a
      real, intent(in) :: v(:)
    end subroutine
  end interface
  interface
    module function add(a, b) result(c)
      type(vector), intent(in) :: a, b
      type(vector) :: c
    end function
    pure module integer function padded(n)
      integer, intent(in) :: n
    end function
  end interface
contains
  function zeros(n)
    integer, intent(in) :: n
    real :: zeros(padded(n))
    zeros = 0
  end function
end module

submodule (vectors) a_submodule_whose_name_is_as_long_as_any_name_may_be_in_fortran
  real :: unit = 1
contains
  module procedure of_vector
    of_vector = unit*norm(sum(a%v))
  end procedure
  module procedure of_real
    of_real = abs(a)
  end procedure
  module procedure from_array
    a%v = v
  end procedure
end submodule

submodule (vectors:a_submodule_whose_name_is_as_long_as_any_name_may_be_in_fortran) rest
contains
  module procedure add
    c = unit*(a%v + b%v)
  end procedure
  module procedure padded
    padded = n + 1
  end procedure
end submodule

program in_generics
  use vectors
  implicit none
  type(vector) :: a
  a = [-1.0, -2.0]
  if (norm(a + a) /= 6 .or. size(zeros(2)) /= 3) stop 1
  print '(a)', 'ok'
end program
