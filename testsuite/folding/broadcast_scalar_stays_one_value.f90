! A scalar that fills 10**12 elements costs nothing for each, through operations, sections and reductions.
program p
  implicit none
  integer(8), parameter :: n = 10**6
  integer(8), parameter :: threes(n, n) = 3
  logical, parameter :: holds(*) = [sum(threes * 2 + 1) == 7 * n * n, count(threes > 2, kind=8) == n * n, &
    all(sqrt(real(threes + 1)) == 2), maxval(sum(threes(::2, :), 1)) == 3 * n / 2, threes(n, 17) == 3, &
    maxloc(threes) == 1, minloc(threes, back=.true.) == n, findloc(threes, 4) == 0, iparity(threes) == 0, &
    product(2 - threes) == 1, any(cshift(transpose(threes), 5) == 3), sum(threes, threes < 0) == 0, &
    minval(reshape(threes, [n * n])) == 3, norm2(real(threes, 8)) == 3 * n, sum(pack(threes, .true.)) == 3 * n * n]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
