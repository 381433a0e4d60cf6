! Without PAD, the source of RESHAPE must have at least as many elements as the result.
! std: f2018
program reshape_source_too_short
  implicit none
  integer, parameter :: stock(7) = [5, 10, 15, 20, 25, 30, 35]
  integer, parameter :: shelf(2, 4) = reshape(stock, [2, 4]) ! error: E0405
  print *, shelf
end program
