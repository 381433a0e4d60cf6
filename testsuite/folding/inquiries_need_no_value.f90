! An inquiry about a variable folds whenever the property is known, even where it varies with an implied-do.
program p
  implicit none
  real :: grid(0:3, 2:4)
  call inquire_about(grid, 4, grid)
  print '(a)', 'ok'
contains
  subroutine inquire_about(partly, n, open_ended)
    integer, intent(in) :: n
    real :: partly(n, -1:1), open_ended(2, 7:*)
    integer :: i, j
    real(8) :: v(10)
    character(9) :: line
    logical, parameter :: holds(*) = [size(partly, 2) == 3, lbound(partly, 2) == -1, lbound(open_ended) == [1, 7], &
      kind(n) == 4, huge(v) == huge(1d0), storage_size(line) == 72, rank(partly) == 2, size(v + 1) == 10, &
      [(size(grid, i), i = 1, 2)] == [4, 3], [(ubound(grid, i), i = 1, 2)] == [3, 4], &
      [(size(v(i::3)), i = 1, 3)] == [4, 3, 3], &
      [(len(line(i:)), i = 8, 11)] == [2, 1, 0, 0], &
      size(transfer([1d0, 2d0, 3d0], v)) == 3, len(transfer(1, line(:4))) == 4]
    if (.not. all(holds)) print *, holds
    if (.not. all(holds)) stop 99
    if (any([(size([(v, j = 1, i)]), i = 1, 2)] /= [10, 20])) stop 1
    if (any([(size(2 * sin(v(:i))), i = 0, 2)] /= [0, 1, 2])) stop 2
    if (any([(shape(spread(v, 1, i)), i = 2, 3)] /= [2, 10, 3, 10])) stop 3
    if (any([(len(repeat(line, i) // 'x'), i = 0, 1)] /= [1, 10])) stop 4
  end subroutine
end program
