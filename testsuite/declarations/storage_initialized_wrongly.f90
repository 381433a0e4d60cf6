! What DATA may initialize, with what, and which types EQUIVALENCE may join.
! std: f2018
subroutine storage()
  type counter
    integer :: i = 0
  end type
  type(counter) :: c
  integer, parameter :: one = 1
  integer(2) :: short
  character(2) :: a, b
  common /named/ x
  equivalence (i, j)
  equivalence (short, y) ! error: E0218
  equivalence (a(2:1), b) ! error: E0218
  data i / 1 /
  data j / 2 / ! error: E0213
  data x / 1.0 / ! error: E0218
  data c / counter(2) / ! error: E0218
  data k / -one / ! error: E0218
  data l / int(1.0) / ! error: E0218
  data (m, n = 1, 1) / 1 / ! error: E0218
end subroutine

block data
  common blank
  data blank / 1.0 / ! error: E0218
  data alone / 1.0 / ! error: E0218
end block data
