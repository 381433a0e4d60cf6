! With halting switched on, a division by zero stops the program, though its result is unused.
! fails:
program main
  use, intrinsic :: ieee_exceptions
  implicit none
  real :: zero, r
  if (.not. ieee_support_halting(ieee_divide_by_zero)) error stop 'this machine cannot halt'
  call ieee_set_halting_mode(ieee_divide_by_zero, .true.)
  zero = 0
  r = 1/zero
end program
