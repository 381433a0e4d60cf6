! A sign after `*`, `/` or `**` reaches only as far as that operator's operand, however many signs there are.
program p
  integer, parameter :: a = 24, b = 2, c = 3
  if (a / -b * c /= -36) stop 1 ! warning: W0150
  if (a / - -b * c /= 36) stop 2 ! warning: W0150
  if (a * -b ** c /= -192) stop 3
  if (a + -b * c /= 18) stop 4
  if (-b ** b /= -4) stop 5
  if (b ** +b ** c /= 256) stop 6
  print '(a)', 'ok'
end program
