! A part of a whole assumed-size array has no shape either, and a value under WHERE has that of the mask.
subroutine parts(z, a)
  complex :: z(*)
  real, allocatable :: a(:)
  real :: mask(4), three(3)
  print *, z%re ! error: E0313
  print *, z(:2)%re, z%kind
  where (mask > 0) a = three ! error: E0302
end subroutine
