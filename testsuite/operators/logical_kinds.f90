! Logical operations keep a common kind and may mix kinds; relations give default logical.
! std: f2018
program p
  use iso_fortran_env, only: logical_kinds, int64
  implicit none
  integer, parameter :: first = logical_kinds(1), last = logical_kinds(size(logical_kinds))
  logical(first) :: a = .true._first
  logical(last) :: b = .false._last
  if (kind(a .and. a) /= first .or. kind(.not. b) /= last) stop 1
  if (kind(a .or. b) /= first .and. kind(a .or. b) /= last) stop 2
  if (a .eqv. b) stop 3
  if (.not. (.true._first .eqv. .true._last)) stop 4
  if (kind(1_int64 < 2_int64) /= kind(.true.)) stop 5
  print '(a)', 'ok'
end program
