! A literal of kind 4 has one character for each in the source, and takes any escape.
! options: -fbackslash
program p
  implicit none
  if (len('é€') /= 5 .or. len(1_'é€') /= 5 .or. len(4_'é€') /= 2) stop 1
  if (4_'é€' /= char(233, 4) // char(8364, 4)) stop 2
  if (4_'\xe9\u20ac\U0001d11e\n' /= 4_'é€' // char(119070, 4) // char(10, 4)) stop 3
  print '(a)', 'ok'
end program
