! A separate module procedure may repeat its heading, or take it from its interface with MODULE PROCEDURE.
module shapes
  implicit none
  integer, parameter :: margin = 2
  interface
    module function repeated(n, text) result(line)
      integer, intent(in) :: n
      character(*), intent(in) :: text
      character(n*len(text)) :: line
    end function
    pure module function framed(n, values) result(row)
      integer, intent(in) :: n, values(n)
      integer :: row(size(values) + margin)
    end function
    elemental module integer function twice(i)
      integer, intent(in) :: i
    end function
    module subroutine apply(f, x, scale)
      interface
        real function f(x)
          real, intent(in) :: x
        end function
      end interface
      real, intent(inout) :: x
      real, intent(in), optional :: scale
    end subroutine
    recursive module function factorial(n) result(f)
      integer, value :: n
      integer :: f
    end function
    module subroutine counted(n) bind(c, name='Counted')
      integer, intent(out) :: n
    end subroutine
    module subroutine never_defined()
    end subroutine
  end interface
end module

submodule (shapes) bodies
  implicit none
contains
  module function repeated(n, text) result(line)
    integer, intent(in) :: n
    character(*), intent(in) :: text
    character(n*len(text)) :: line
    line = repeat(text, n)
  end function

  module procedure framed
    integer :: zeros(size(row) - n)
    zeros = 0
    row = [zeros(:1), values, zeros(2:)]
  end procedure

  module procedure twice
    twice = 2*i
  end procedure

  module procedure apply
    x = f(x)
    call rescale()
  contains
    subroutine rescale()
      if (present(scale)) x = scale*x
    end subroutine
  end procedure apply

  module procedure factorial
    f = 1
    if (n > 1) f = n*factorial(n - 1)
  end procedure

  module procedure counted
    integer, save :: calls = 0
    calls = calls + 1
    n = calls
  end procedure
end submodule

program both_forms_of_body
  use shapes
  implicit none
  procedure(counted), pointer :: p
  real :: x = 3
  integer :: n
  if (repeated(2, 'ab') // '|' /= 'abab|') stop 1
  if (any(twice(framed(2, [4, 5])) /= [0, 8, 10, 0])) stop 2
  call apply(square, x)
  call apply(square, x, scale=2.0)
  if (x /= 162 .or. factorial(5) /= 120) stop 3
  p => counted
  call p(n)
  call counted(n)
  if (n /= 2) stop 4
  print '(a)', 'ok'
contains
  real function square(x)
    real, intent(in) :: x
    square = x*x
  end function
end program
