! Fortran 95 lacks the arguments, types and kinds that later standards and extensions gave its intrinsics.
! std: f95
subroutine fortran_95(a, z, text, long)
  real :: a(3)
  complex :: z
  character(4) :: text
  integer(selected_int_kind(12)) :: long
  n = size(a, kind=4) ! error: E0410
  n = maxloc(a, 1, back=.true.) ! error: E0410
  z = tan(z) ! error: E0410
  x = atan(x, y) ! error: E0410
  text = max(text, 'a') ! error: E0410
  x = sign(x, 1d0) ! error: E0410
  n = mod(long, 2) ! error: E0410
  n = iabs(long) ! error: E0402
  call system_clock(long) ! error: E0410
  ! These are not intrinsic, so they take anything.
  x = erf(text) + this_image(z)
end subroutine
