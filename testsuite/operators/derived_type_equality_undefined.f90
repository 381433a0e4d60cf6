! There is no intrinsic comparison of derived-type values.
! std: f2018
program p
  implicit none
  type money
    integer :: cents
  end type
  type(money) :: a = money(1), b = money(1)
  logical :: same
  same = a == b ! error: E0301
end program
