! Inherited components, constructors, PASS, generic bindings and passing components each find the right procedure.
module shapes
  implicit none
  type, abstract :: figure
    integer :: id = 7
    procedure(measure), pointer :: chosen => null()
  contains
    procedure(measure), deferred :: area
    procedure, pass(self) :: times_integer
    procedure, pass(self) :: times_real
    procedure, nopass :: sides
    generic :: times => times_integer, times_real
    generic :: operator(*) => times_integer
  end type
  abstract interface
    integer function measure(self)
      import, only: figure
      class(figure), intent(in) :: self
    end function
  end interface
  type, extends(figure) :: square
    integer :: side
  contains
    procedure :: area => square_area
    procedure, nopass :: sides => four
  end type
  type, extends(square) :: cube
  contains
    procedure :: area => cube_area
  end type
contains
  integer function square_area(self)
    class(square), intent(in) :: self
    square_area = self%side**2
  end function
  integer function cube_area(self)
    class(cube), intent(in) :: self
    cube_area = 6 * self%square%area()
  end function
  integer function times_integer(factor, self)
    integer, intent(in) :: factor
    class(figure), intent(in) :: self
    times_integer = factor * self%area()
  end function
  integer function times_real(factor, self)
    real, intent(in) :: factor
    class(figure), intent(in) :: self
    times_real = -int(factor) * self%area()
  end function
  integer function identity(self)
    class(figure), intent(in) :: self
    identity = self%id
  end function
  integer function sides()
    sides = 0
  end function
  integer function four()
    four = 4
  end function
end module

program main
  use shapes
  implicit none
  class(figure), allocatable :: any
  any = cube(square=square(side=2))
  any%chosen => identity
  if (any%area() /= 24 .or. any%sides() /= 4 .or. any%chosen() /= 7) error stop 1
  if (any%times(2) /= 48 .or. any%times(factor=2.0) /= -48 .or. 3 * any /= 72) error stop 2
  select type (known => any)
  type is (square)
    error stop 3
  class is (square)
    known%side = 1
  class default
    error stop 4
  end select
  if (any%area() /= 6) error stop 5
  print '(a)', 'ok'
end program
