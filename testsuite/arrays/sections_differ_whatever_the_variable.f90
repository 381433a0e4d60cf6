! Extents that are written with a variable may still be known to differ.
subroutine s(a, text, i, j)
  real :: a(:), b(3)
  character(*) :: text
  b = a(i:i + 3) ! error: E0302
  a(i - 1:i + 1) = a(2*j:2*j + 1) ! error: E0302
  b = a(i:j)
  print *, [text(i:i + 1), 'abc'] ! error: E0307
  block
    integer, parameter :: n = size(a(i:i + 2)) ! error: E0501
  end block
end
