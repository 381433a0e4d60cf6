! The name of a unit, a construct, a generic or a COMMON block may not also name something else.
! std: f2018
module tools
  integer :: tools ! error: E0202
  type real ! error: E0202
    integer :: i
  end type
  interface pick ! error: E0202
    module procedure one, one ! error: E0202
  end interface
  private operator(.missing.) ! error: E0201
contains
  subroutine one()
  end subroutine
  subroutine pick(i)
  end subroutine
end module

function same() result(same) ! error: E0202
end function

subroutine itself(itself) ! error: E0202
end subroutine

program clash
  integer, parameter :: fixed = 1
  integer :: rows, list(2)
  common /fixed/ y ! error: E0202
  half(list) = 1 ! error: E0216
  clash = 1 ! error: E0202
  rows: do i = 1, 2 ! error: E0202
  end do rows
  print *, [(fixed, fixed = 1, 2)] ! error: E0216
  x = sin(1.0)
  sin = x ! error: E0216
end program
