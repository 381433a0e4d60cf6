! Neither character length nor dummy names distinguish the specifics of an operator.
! std: f2018
module m
  implicit none
contains
  integer function narrow(a, i)
    character(len=1), intent(in) :: a
    integer, intent(in) :: i
    narrow = len(a) * i
  end function
  integer function wide(b, j)
    character(len=8), intent(in) :: b
    integer, intent(in) :: j
    wide = len(b) * j
  end function
end module
program p
  use m
  interface operator(*); module procedure narrow, wide; end interface ! error: E0211
end program
