! Each faulty statement gets one error, and a faulty first statement still opens its construct or unit.
module shapes
  implicit none
  type :: point extra ! error: E0112
    real :: x
  end type point
  integer :: sides(3 ! error: E0112
  integr :: corners ! error: E0112
contains
  subroutine scale(a, ) ! error: E0112
    real :: a
    a = a * sides(1) * corners
  end subroutine scale
end module shapes

program faults
  implicit none
  integer :: i, n = 3
  real x = 1.0 ! error: E0112
  x = (1 + 2 ! error: E0112
  x = 1 + ! error: E0112
  x = 2 x ! error: E0112
  x = x ^ 2 ! error: E0104
  print *, 'open ! error: E0105
  if (n = 3) then ! error: E0112
    x = 1
  else if (n > ) then ! error: E0112
    x = 2
  else
    x = 3
  end if
  if (n > 1) ! error: E0112
    x = 4
  end if
  rows: do i = 1 n ! error: E0112
    if (i > 2) exit rows
  end do rows
  do 10 i = 1, ! error: E0112
10 continue
  select case (n ! error: E0112
  case (1, ) ! error: E0112
    x = 5
  case default
  end select
  print *, [1, 2) ! error: E0112
  print *, z'fg' ! error: E0104
  goto 123456 ! error: E0104
end program faults
