! Dots, slashes and colons that could belong to either of two tokens.
module ratios
  implicit none
  type pair
    integer :: n
  end type
  interface operator(/)
    module procedure divide
  end interface operator(/)
  interface operator(//)
    module procedure divide
  end interface operator (//)
  interface operator(.e.)
    module procedure power
  end interface
contains
  integer function divide(a, b)
    type(pair), intent(in) :: a, b
    divide = a%n/b%n
  end function
  integer function power(a, b)
    integer, intent(in) :: a, b
    power = a**b
  end function
end module

program tokens
  use ratios
  implicit none
  integer, parameter :: ascii = kind('a')
  integer :: a(4) = (/1, 2, 3, 4/), i
  if ((2.e.3) /= 8 .or. 2.e3 /= 2000 .or. .not.1.eq.1.and.1.d0.eq.1.) stop 1
  if (any((/8/2, 6/3/) /= (/4, 2/))) stop 2
  if (any(a(::2) /= [1, 3]) .or. any([a(2::2)] /= [integer :: 2, 4])) stop 3
  if (pair(8)/pair(2) /= 4 .or. pair(8)//pair(4) /= 2) stop 4
  if (ascii_'it''s'//1_"""" /= 'it''s"' .or. 'abc'(2:2) /= 'b') stop 5
  if (any([((i), i = 1, 2), (a(i), (i + 1), i = 3, 3)] /= [1, 2, 3, 4])) stop 6
  if (any([(1, 2), (3, 4)] /= [(cmplx(i, i + 1), i = 1, 3, 2)])) stop 7
  print '(a)', 'ok'
end program
