! Character MAX and MIN have the length of the longest argument, padded with blanks.
! std: f2018
program character_max_min_longest
  implicit none
  character(len=*), parameter :: top = max('pear', 'apricot') // '.'
  character(len=*), parameter :: bottom = min('fig', 'plum', 'orange') // '.'
  character(len=2), parameter :: short(2) = ['go', 'we']
  character(len=5), parameter :: long(2) = ['table', 'chair']
  character(len=*), parameter :: mixed(2) = max(short, long)
  character(len=2) :: live(2)
  live = short
  if (top /= 'pear   .') stop 1
  if (bottom /= 'fig   .') stop 2
  if (len(mixed) /= 5) stop 3
  if (any(mixed /= ['table', 'we   '])) stop 4
  if (any(max(live, long) /= mixed)) stop 5
  print '(a)', 'ok'
end program
