! All constants together may take eight times the limit on one. A value that is no longer held does not count.
! options: --max-constant-size=2M
program memory_of_all_constants
  integer :: i
  integer, parameter :: n = 500000, base(n) = [(i, i = 1, n)]
  ! Each of these makes five arrays of 2 MB, and keeps none.
  integer, parameter :: top1 = maxval(base + 1 + 1 + 1 + 1 + 1)
  integer, parameter :: top2 = maxval(base + 1 + 1 + 1 + 1 + 2)
  integer, parameter :: top3 = maxval(base + 1 + 1 + 1 + 1 + 3)
  ! Two names for one value count once.
  integer, parameter :: same(n) = base
  integer, parameter :: kept1(n) = base + 1
  integer, parameter :: kept2(n) = base + 2
  integer, parameter :: kept3(n) = base + 3
  integer, parameter :: kept4(n) = base + 4
  integer, parameter :: kept5(n) = base + 5
  integer, parameter :: kept6(n) = base + 6
  integer, parameter :: kept7(n) = base + 7
  integer, parameter :: kept8(n) = base + 8 ! error: E0610
end program
