! A scalar integer division under a mask that chooses nothing is not carried out.
program mask_guards_scalar_division
  implicit none
  integer :: a(4), zero
  zero = command_argument_count()
  a = 3
  where (a < zero) a = 1/zero + 2
  where (a > zero) a = 8/(zero + 2)
  if (any(a /= 4)) stop 1
  print '(a)', 'ok'
end program
