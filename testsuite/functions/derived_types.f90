! Structures, defined operators and assignment, allocatable components and type-bound procedures run at compile time.
! options: --fold-functions
module rationals
  implicit none
  type ratio
    integer :: above = 0, below = 1
  end type
  type polynomial
    integer, allocatable :: terms(:)
  end type
  interface operator(+)
    module procedure add
  end interface
  interface operator(.over.)
    module procedure reduced
  end interface
  interface assignment(=)
    module procedure from_integer
  end interface
  type(ratio), parameter :: half = 3 .over. 6
contains
  elemental type(ratio) function reduced(above, below)
    integer, intent(in) :: above, below
    reduced = ratio(above/gcd(above, below), below/gcd(above, below))
  end function
  pure recursive integer function gcd(a, b) result(divisor)
    integer, intent(in) :: a, b
    if (b == 0) then
      divisor = a
    else
      divisor = gcd(b, mod(a, b))
    end if
  end function
  elemental type(ratio) function add(x, y)
    type(ratio), intent(in) :: x, y
    add = (x%above*y%below + y%above*x%below) .over. (x%below*y%below)
  end function
  elemental subroutine from_integer(x, k)
    type(ratio), intent(out) :: x
    integer, intent(in) :: k
    x%above = k
  end subroutine
  pure type(ratio) function harmonic(n)
    integer, intent(in) :: n
    integer :: i
    do i = 1, n
      harmonic = harmonic + (1 .over. i)
    end do
  end function
  pure function mixed() result(xs)
    type(ratio) :: xs(3)
    xs = half
    where ([.true., .false., .true.]) xs = [4, 5, 6]
    xs(2:3)%below = xs(1:2)%above + 1
  end function

  pure type(polynomial) function times_x_plus_one(p) result(q)
    type(polynomial), intent(in) :: p
    q%terms = [p%terms, 0] + [0, p%terms]
  end function
  pure integer function middle(p, n)
    type(polynomial), intent(in) :: p
    integer, intent(in) :: n
    type(polynomial) :: q, kept
    type(polynomial), allocatable :: history(:)
    integer :: i
    q = p
    allocate (history(0))
    do i = 1, n
      history = [history, q]
      q = times_x_plus_one(q)
    end do
    kept = q
    q%terms = 0
    middle = 100*kept%terms(n/2 + 1) + size(history(n)%terms)
  end function
end module

module shapes
  implicit none
  type, abstract :: shape
  contains
    procedure(measure), deferred :: area
  end type
  abstract interface
    pure integer function measure(self)
      import :: shape
      class(shape), intent(in) :: self
    end function
  end interface
  type, extends(shape) :: square
    integer :: side
  contains
    procedure :: area => square_area
  end type
  type, extends(square) :: cube
  contains
    procedure :: area => cube_area
  end type
  integer, parameter :: own = doubled(cube(2))
contains
  pure integer function doubled(figure)
    class(shape), intent(in) :: figure
    doubled = 2*figure%area()
    select type (figure)
    type is (square)
      doubled = doubled + 1000
    class is (square)
      doubled = doubled + 1000*figure%side
    end select
  end function
  pure integer function square_area(self)
    class(square), intent(in) :: self
    square_area = self%side**2
  end function
  pure integer function cube_area(self)
    class(cube), intent(in) :: self
    cube_area = 6*self%square%area()
  end function
  pure integer function described(anything)
    class(*), intent(in) :: anything
    select type (anything)
    type is (integer)
      described = anything
    type is (character(*))
      described = len(anything)
    class default
      described = -1
    end select
  end function
end module

program derived_types
  use rationals
  use shapes
  implicit none
  type(ratio), parameter :: h = harmonic(4)
  type(ratio), parameter :: sums(*) = ([1, 1] .over. [2, 3]) + half
  type(ratio), parameter :: xs(*) = mixed()
  integer, parameter :: binomial = middle(polynomial([1]), 6)
  type(square), parameter :: tile = square(3)
  integer, parameter :: areas(*) = [tile%area(), doubled(tile), own]
  integer, parameter :: sorts(*) = [described(7), described('abc'), described(1.5)]
  if (h%above /= 25 .or. h%below /= 12) stop 1
  if (any(sums%above /= [1, 5]) .or. any(sums%below /= [1, 6])) stop 2
  if (any(xs%above /= [4, 1, 6]) .or. any(xs%below /= [1, 5, 2])) stop 3
  if (binomial /= 2006) stop 4
  if (any(areas /= [9, 1018, 2048])) stop 5
  if (any(sorts /= [7, 3, -1])) stop 6
  print '(a)', 'ok'
end program
