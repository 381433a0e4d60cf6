! SELECTED_LOGICAL_KIND, and the constants that Fortran 2023 added to ISO_FORTRAN_ENV.
! std: f2023
program logical_kinds_by_size
  use iso_fortran_env
  implicit none
  integer, parameter :: bits(*) = [-1, 0, 8, 9, 16, 17, 32, 33, 64, 65, 128, 129]
  integer, parameter :: expected(*) = [1, 1, 1, 2, 2, 4, 4, 8, 8, 16, 16, -1]
  integer :: i
  integer, parameter :: folded(*) = [(selected_logical_kind(bits(i)), i = 1, size(bits))]
  integer(int64), volatile :: asked
  if (any(folded /= expected)) error stop 1
  do i = 1, size(bits)
    asked = bits(i)
    if (selected_logical_kind(bits=asked) /= expected(i)) error stop 2
  end do
  asked = 2_int64**32 + 8
  if (selected_logical_kind(asked) /= -1) error stop 3
  if (storage_size(.true._logical8) /= 8 .or. storage_size(.true._logical16) /= 16) error stop 4
  if (storage_size(.true._logical32) /= 32 .or. storage_size(.true._logical64) /= 64) error stop 5
  if (real16 /= -2) error stop 6
  if (compiler_options() /= '--std=f2023') error stop 7
  print '(a)', 'ok'
end program
