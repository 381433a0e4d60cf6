! The shorter character operand is padded on the right with blanks before comparison.
! std: f2018
program p
  implicit none
  logical, parameter :: same(3) = (/ 'ab' == 'ab   ', '' == '  ', 'ab ' <= 'ab' /)
  logical, parameter :: differ(3) = (/ ' ab' /= 'ab', 'ab' < 'abc', 'b' > 'abc' /)
  character(len=6) :: long = 'ab'
  character(len=2) :: short = 'ab'
  if (.not. all(same)) stop 1
  if (.not. all(differ)) stop 2
  if (long /= short .or. long > short) stop 3
  if (short // 'a' <= long) stop 4
  print '(a)', 'ok'
end program
