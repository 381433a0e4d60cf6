! The length of a concatenation is the sum of the operand lengths, trailing blanks included.
! std: f2018
program p
  implicit none
  character(len=4), parameter :: padded = 'ab'
  character(len=*), parameter :: joined = padded // '' // 'it''s', none = padded(3:2) // ''
  character(len=3) :: v = 'x'
  if (len(joined) /= 8 .or. joined /= "ab  it's") stop 1
  if (len(none) /= 0) stop 2
  if (len(v // v(2:) // trim(v)) /= 6) stop 3
  if (v // 'y' /= 'x  y') stop 4
  print '(a)', 'ok'
end program
