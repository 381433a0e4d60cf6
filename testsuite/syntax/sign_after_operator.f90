! Without --std a sign may follow an operator, and takes no more than that operator's operand would.
program signs
  implicit none
  integer :: two = 2
  if (2.0**-two /= 0.25) stop 1
  if (2.0**-two*8 /= 2.0) stop 2 ! warning: W0150
  if (12/-two*3 /= -18) stop 3 ! warning: W0150
  if (3*-two**2 /= -12) stop 4
  if (3 - -two*4 /= 11) stop 5
  if (2.0**-two**2 /= 0.0625) stop 6
  print '(a)', 'ok'
end program
