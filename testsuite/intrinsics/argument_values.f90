! A constant argument out of its range is an error if it decides the shape, and else a warning.
subroutine argument_values(m, n, byte, text)
  implicit none
  integer :: m(2, 2), n
  integer(1) :: byte
  character(4) :: text
  n = size(m, 3) ! error: E0406
  m = spread(m(:, 1), 0, 2) ! error: E0406
  n = ibset(n, 32) ! warning: E0406
  m(:, 1) = ibclr(n, [0, -1]) ! warning: E0406
  byte = ishft(byte, -9) ! warning: E0406
  n = ishftc(n, 4, 3) ! warning: E0406
  n = ishftc(n, 0, 0) ! warning: E0406
  n = ibits(n, 30, 3) ! warning: E0406
  byte = maskl(9, 1) ! warning: E0603
  call mvbits(n, 0, 8, n, 25) ! warning: E0406
  text = repeat(text, -1) ! warning: E0406
  text = char(256) ! warning: E0603
  n = ichar(text) ! error: E0406
  m = reshape(m, [2, 2], order=[1, 3]) ! error: E0406
  n = ishft(n, -32) + ibits(n, 32, 0) + ishftc(n, -3, 3) + maskl(32)
end subroutine
