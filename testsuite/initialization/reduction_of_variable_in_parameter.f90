! The arguments of a transformational intrinsic in a constant expression must be constant.
! std: f2018
program reduction_of_variable_in
  implicit none
  integer :: prices(3) = [12, 48, 30]
  integer, parameter :: items = size(prices)
  integer, parameter :: dearest = maxval(prices) ! error: E0501
  print *, items, dearest
end program
