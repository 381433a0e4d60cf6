! With a type-spec each value converts as in assignment, and the value list may be empty.
! std: f2018
program p
  implicit none
  integer, parameter :: whole(3) = [integer :: 1.9, -2.9d0, (3.5, 1.0)]
  character(len=3), parameter :: names(3) = [character(len=3) :: 'a', 'bcdef', '']  ! warning: W0804
  integer :: i = 3
  if (any(whole /= [1, -2, 3])) stop 1
  if (any(names /= ['a  ', 'bcd', '   '])) stop 2
  if (any([real :: i, 1] / 2 /= [1.5, 0.5])) stop 3
  if (size([logical ::]) /= 0 .or. len([character(len=4) ::]) /= 4) stop 4
  print '(a)', 'ok'
end program
