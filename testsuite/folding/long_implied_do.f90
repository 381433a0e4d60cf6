! A long implied-do, whose trips are taken in batches, gives what single trips would.
program p
  implicit none
  integer :: i, j
  integer(1) :: small
  integer, parameter :: n = 40000, squares(0:99) = [(i * i, i = 0, 99)], grid(2, 20) = reshape([(i, i = 1, 40)], [2, 20])
  integer(8), parameter :: ramp(n) = [(i, i = n, 1, -1)]
  logical, parameter :: holds(*) = [sum(ramp) == n * (n + 1_8) / 2, ramp(16384:16385) == [23617, 23616], &
    sum([(squares(mod(i, 100)), i = 1, 1000)]) == 3283500, all([(grid(2, i), i = 1, 20)] == [(2 * i, i = 1, 20)]), &
    sum([(sum(ramp) / ramp(1) + i, i = 1, n)]) == 20000_8 * n + sum(ramp), &
    sum([((i - j, j = 1, i), i = 1, 50)]) == 20825, sum([(7, i = 1, 100)]) == 700, &
    count([(count([(mod(i, j) == 0, j = 1, i)]) == 2, i = 1, 500)]) == 95, &
    sum([(sum([(j, j = 1, 20)]) * i, i = 1, 20)]) == 210**2, sum([(int(small), small = -100, 100, 8)]) == 0, &
    transfer([(achar(i), i = 97, 122)], repeat(' ', 26)) == 'abcdefghijklmnopqrstuvwxyz', &
    sum([(merge(i, 0, btest(i, 0)), i = 1, 99)]) == 2500, sum([(kind(i), i = 1, 20)]) == 80]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
