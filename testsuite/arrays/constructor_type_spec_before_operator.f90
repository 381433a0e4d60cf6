! Constructor values are converted to the type-spec before any enclosing operation sees them.
! std: f2018
program constructor_type_spec_before
  implicit none
  character(len=*), parameter :: cells(2) = [character(len=4) :: 'up', 'across'] // '#'  ! warning: W0804
  character(len=*), parameter :: twice(1) = [character(len=5) :: [character(len=3) :: 'meadow']]  ! warning: W0804
  integer, parameter :: doubled(2) = [integer :: ([2.75, -3.5])] * 2
  real, parameter :: halves(2) = [real :: 5, (7)] / 2
  if (len(cells) /= 5) stop 1
  if (cells(1) /= 'up  #' .or. cells(2) /= 'acro#') stop 2
  if (len(twice) /= 5 .or. twice(1) /= 'mea') stop 3
  if (any(doubled /= [4, -6])) stop 4
  if (any(abs(halves - [2.5, 3.5]) > 0.01)) stop 5
  print '(a)', 'ok'
end program
