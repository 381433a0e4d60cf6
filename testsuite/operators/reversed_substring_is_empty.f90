! A substring whose start exceeds its end has length zero, even with end points out of range.
! std: f2018
program reversed_substring_is_empty
  implicit none
  character(len=*), parameter :: word = 'lamp', nothing = ''
  character(len=*), parameter :: joined = '<' // word(12:9) // nothing(6:4) // word(0:-3) // '>'
  integer, parameter :: width = len(word(3:-8))
  character(len=0) :: blank
  integer :: from
  blank = ''
  from = 7
  if (len(joined) /= 2 .or. joined /= '<>') stop 1
  if (width /= 0) stop 2
  if (len(blank(from:5)) /= 0) stop 3
  print '(a)', 'ok'
end program
