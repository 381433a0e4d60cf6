! PUBLIC or PRIVATE with the name of a module sets the default for what comes from it. Each name that
! stays private is a new REAL variable in the main program.
module first
  integer :: a = 1, b = 2, c = 3
  interface twice
    module procedure twice_integer
  end interface
contains
  integer function twice_integer(n)
    twice_integer = 2*n
  end function
end module
module second
  use first, only: b
  integer :: d = 4
end module
module opened
  use, intrinsic :: iso_fortran_env, only: int8
  use first, renamed => a
  use second, only: d
  private
  public :: first, iso_fortran_env
  private :: c
end module
module closed
  use first, only: b, c
  use second
  private :: first
  integer :: own = 5
end module
program access_by_module_name
  call from_opened
  call from_closed
  print '(a)', 'ok'
end program
subroutine from_opened
  use opened
  if (renamed /= 1 .or. b /= 2 .or. twice(4) /= 8 .or. int8 /= 1) stop 1
  if (digits(a) /= 24 .or. digits(c) /= 24 .or. digits(d) /= 24) stop 2
end subroutine
subroutine from_closed
  use closed
  if (b /= 2 .or. d /= 4 .or. own /= 5) stop 3
  if (digits(c) /= 24) stop 4
end subroutine
