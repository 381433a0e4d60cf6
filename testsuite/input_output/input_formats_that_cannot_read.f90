! A string and a width of zero are for output only. With IOSTAT=, a program may mean to see the READ fail.
! options: -Werror
! run: no
integer :: i, status
real :: x
read (*, '(i0)') i ! warning: W0353
read (*, 10) x ! warning: W0353
read (*, '("i = ", i3)') i ! warning: W0353
read (*, '(i0)', iostat=status) i
read (*, '(i10, f10.0)') i, x
write (*, 10) x
10 format (f0.2)
end
