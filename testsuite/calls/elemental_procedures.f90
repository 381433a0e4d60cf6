! Elemental subroutines, character and derived results, defined assignment, and the order of impure calls.
module elementals
  implicit none
  type name
    character(:), allocatable :: text
  end type
  interface assignment(=)
    module procedure from_integer
  end interface
  integer :: calls = 0
contains
  elemental subroutine swap(a, b)
    integer, intent(inout) :: a, b
    integer :: kept
    kept = a; a = b; b = kept
  end subroutine
  elemental subroutine copy(to, from)
    integer, intent(out) :: to
    integer, intent(in) :: from
    to = from
  end subroutine
  elemental function doubled(text)
    character(*), intent(in) :: text
    character(2*len(text)) :: doubled
    doubled = text//text
  end function
  elemental type(name) function named(text)
    character(*), intent(in) :: text
    named%text = trim(text)
  end function
  elemental integer function length(it)
    type(name), intent(in) :: it
    length = len(it%text)
  end function
  elemental subroutine from_integer(to, n)
    type(name), intent(out) :: to
    integer, intent(in) :: n
    to%text = repeat('*', n)
  end subroutine
  impure elemental integer function numbered(n)
    integer, intent(in) :: n
    calls = calls + 1
    numbered = 10*calls + n
  end function
end module
program elemental_procedures
  use elementals
  implicit none
  integer :: a(4) = [1, 2, 3, 4]
  type(name) :: names(4)
  call swap(a(:2), a(4:3:-1))
  if (any(a /= [4, 3, 2, 1])) stop 1
  call copy(a, (a(4:1:-1)))
  if (any(a /= [1, 2, 3, 4])) stop 2
  if (any(doubled(['ab', 'cd']) /= ['abab', 'cdcd'])) stop 3
  if (any(length(named(['a  ', 'abc'])) /= [1, 3])) stop 4
  names = a
  where (a > 2) names = 0
  if (any(length(names) /= [1, 2, 0, 0])) stop 5
  a(2:) = numbered(a(:3))
  if (any(a /= [1, 11, 22, 33])) stop 6
  where (a > 20) a = numbered(0*a)
  if (any(a /= [1, 11, 40, 50])) stop 7
  print '(a)', 'ok'
end
