! Each feature of Fortran 2023 that is outside the subset is named once, and causes no other error.
! std: f2023
subroutine enumerations
  implicit none
  enumeration type :: colour ! error: E0119
    enumerator :: red, green
  end enumeration type colour
  type(colour) :: paint
  paint = green
end subroutine

subroutine named_enum
  implicit none
  enum, bind(c) :: season ! error: E0119
    enumerator :: spring = 1, summer
  end enum
  type(season) :: now
  print *, summer
end subroutine

subroutine declarations(grid)
  implicit none
  real :: grid(2, 2)
  typeof(grid) :: total ! error: E0119
  classof(grid), allocatable :: other
  real, rank(2), allocatable :: copy ! error: E0119
  integer :: i
  total = grid(@[1, 2]) ! error: E0119
  grid(1, @[2]) = total
  do concurrent (i=1:2) reduce(+:total) ! error: E0119
    total = total + grid(i, i)
  end do
end subroutine

real simple function twice(x) ! error: E0119
  real, intent(in) :: x
  twice = 2*x
end function

simple pure subroutine nothing
end subroutine

pure subroutine caller
  call inner
contains
  simple subroutine inner
  end subroutine
end subroutine
