! USE gives only public names, and a clash is an error only where the name is used.
module one
  private
  integer, public :: shared = 1, unused = 1
  integer, public, protected :: fixed = 1
  integer :: hidden
  type, public :: opaque
    private
    integer :: secret
  end type
end module

module two
  integer :: shared = 2, unused = 2
end module

subroutine clash
  use one
  use two
  type(opaque) :: thing
  print *, shared ! error: E0207
  fixed = 2 ! error: E0702
  thing%secret = 1 ! error: E0306
end subroutine

subroutine renamed
  use one, mine => shared
  use one, only: hidden ! error: E0206
  implicit none
  print *, mine, hidden
  print *, shared ! error: E0201
end subroutine

subroutine outside
  use lost ! error: E0010
  implicit none
  print *, its_function(1.0), its_constant
end subroutine
