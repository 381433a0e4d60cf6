! A WHERE mask is evaluated once; elemental operations obey it, other functions see whole arrays.
! std: f2018
program p
  implicit none
  integer :: a(5) = (/ 4, 0, -3, 6, -8 /), b(5) = -1
  where (a /= 0) b = 24 / a
  if (any(b /= (/ 6, -1, -8, 4, -3 /))) stop 1
  where (a > 0)
    a = -a
    b = sum(a)
  elsewhere (a < 0)
    where (a < -5) b = 100
  elsewhere
    b = 0
  end where
  if (any(a /= (/ -4, 0, -3, -6, -8 /))) stop 2
  if (any(b /= (/ -21, 0, -8, -21, 100 /))) stop 3
  print '(a)', 'ok'
end program
