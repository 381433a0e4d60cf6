! A constant argument that is out of its range is an error, whatever the other arguments are.
subroutine argument_values(m, n, byte, text)
  implicit none
  integer :: m(2, 2), n
  integer(1) :: byte
  character(4) :: text
  n = size(m, 3) ! error: E0406
  m = spread(m(:, 1), 0, 2) ! error: E0406
  n = ibset(n, 32) ! error: E0406
  m(:, 1) = ibclr(n, [0, -1]) ! error: E0406
  byte = ishft(byte, -9) ! error: E0406
  n = ishftc(n, 4, 3) ! error: E0406
  n = ishftc(n, 0, 0) ! error: E0406
  n = ibits(n, 30, 3) ! error: E0406
  byte = maskl(9, 1) ! error: E0406
  call mvbits(n, 0, 8, n, 25) ! error: E0406
  text = repeat(text, -1) ! error: E0406
  text = char(256) ! error: E0406
  n = ichar(text) ! error: E0406
  m = reshape(m, [2, 2], order=[1, 3]) ! error: E0406
  n = ishft(n, -32) + ibits(n, 32, 0) + ishftc(n, -3, 3) + maskl(32)
end subroutine
