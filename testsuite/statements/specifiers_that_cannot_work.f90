! Input, output and branches that the standard rules out.
! std: f2018
character, parameter :: digit = '1'
real :: a(3)
write (*) 1 ! error: E0706
write (*, '(i1)', rec=1) 1 ! error: E0706
write (1, decimal='comma') 1 ! error: E0706
write (-1, *) 1 ! error: E0706
write (unit=1, *) 1 ! error: E0706
read (1, '(a)', advance='yes', eor=10) x ! error: E0706
read (digit, *) i ! error: E0218
read *, a([1, 1]) ! error: E0702
open (1, status='scratch', file='a') ! error: E0706
open (1, recl=0) ! error: E0706
do concurrent (i = 1:2)
  write (*, '(a)', advance='no') 'a' ! error: E0708
end do
go to 20 ! error: E0704
if (x > 0) then
  go to 20
20 end if
10 stop 1_8 ! error: E0218
end
