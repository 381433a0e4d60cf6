! A labelled DO ends on END DO, on CONTINUE or on any other statement, which loops may share.
program loops
  implicit none
  integer :: i, j, total = 0
  do 10 i = 1, 3
    do 10 j = 1, 3
      if (j == 2) go to 10
      total = total + 100
10 total = total + 1
  if (total /= 609) stop 1
  do 20, i = 1, 4
    if (i > 2) go to 20
    total = total + 1
20 end do
  do 30 while (total > 600)
    total = total - 5
30 continue
  do 40 i = 1, 4
40 if (i > 2) total = total + 1
  if (total /= 598) stop 2
  print '(a)', 'ok'
end program
