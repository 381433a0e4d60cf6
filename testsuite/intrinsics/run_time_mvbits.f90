! MVBITS moves no bits, some or all, element by element, and FROM may be TO.
program move_bits
  implicit none
  integer(1) :: byte
  integer(16) :: wide
  integer :: words(3), zero = 0
  byte = 6
  call mvbits(byte, 0, 3, byte, 4)
  if (byte /= 102) stop 1
  call mvbits(-1_1, 8, zero, byte, 8)
  if (byte /= 102) stop 2
  wide = 5
  call mvbits(-2_16, zero, 128, wide, zero)
  if (wide /= -2) stop 3
  words = [1, 2, 3]
  call mvbits(words(3:1:-1), 0, 2, words, topos=[0, 2, 4])
  if (any(words /= [3, 10, 19])) stop 4
  print '(a)', 'ok'
end program
