! The branches of a conditional may differ in shape and length. It is a value, with lower bounds of one.
! std: f2023
! options: --check=all
program conditional_arrays
  implicit none
  integer :: a(0:3), b(2), divisors(4), grid(2, 3), i
  integer, allocatable :: list(:), unallocated(:), matrix(:, :)
  character(:), allocatable :: words(:)
  logical :: yes, no
  character(20) :: line

  yes = .true.
  no = .false.
  a = [1, 2, 3, 4]
  b = [8, 9]
  list = (yes ? a : b)
  if (lbound(list, 1) /= 1 .or. any(list /= [1, 2, 3, 4])) stop 1
  list = (no ? a : b*2)
  if (size(list) /= 2 .or. any(list /= [16, 18])) stop 2
  list = (no ? list : [list, 1])
  if (any(list /= [16, 18, 1])) stop 3
  list = (yes ? list(2:) : unallocated) + 1
  if (any(list /= [19, 2])) stop 4
  if (size((yes ? a : b)) /= 4 .or. sum((no ? a : b)) /= 17) stop 5
  if (size((allocated(unallocated) ? unallocated + 1 : [integer ::])) /= 0) stop 6
  if (sum(10*(no ? ramp(1000) : yes ? ramp(3) : pack(a, a > 2))) /= 60) stop 7

  ! The whole value is found before any of it is assigned.
  a = (yes ? a(3:0:-1) : a)
  if (any(a /= [4, 3, 2, 1])) stop 8
  a(1:3) = (no ? a(1:3) : a(0:2))
  if (any(a /= [4, 4, 3, 2])) stop 9
  a = (a(0) == 4 ? a + 1 : -a)
  if (any(a /= [5, 5, 4, 3])) stop 10
  a = (yes ? cshift(a, 1) : eoshift(a, 1))
  if (any(a /= [5, 4, 3, 5])) stop 11

  grid = reshape([(i, i=1, 6)], [2, 3])
  matrix = (no ? grid : transpose(grid))
  if (any(shape(matrix) /= [3, 2]) .or. any(matrix(:, 1) /= [1, 3, 5])) stop 12
  if (any(matmul((yes ? grid : matrix), [1, 1, 1]) /= [9, 12])) stop 13
  if (any(grid(1, (yes ? [3, 1] : [2])) /= [5, 1])) stop 14
  if (any([0, (no ? a : b), 0] /= [0, 8, 9, 0])) stop 15

  ! WHERE masks the operations in a branch.
  divisors = [1, 0, 2, 0]
  a = 8
  where (divisors /= 0) a = (yes ? a/divisors : a)
  if (any(a /= [8, 8, 4, 8])) stop 16
  forall (i=1:2) grid(i, :) = (i == 1 ? grid(2, :) : grid(1, :)*10)
  if (any(grid(1, :) /= [2, 4, 6]) .or. any(grid(2, :) /= [10, 30, 50])) stop 17

  words = (no ? ['a', 'b', 'c'] : ['one', 'two'] // 's')
  if (len(words) /= 4 .or. any(words /= ['ones', 'twos'])) stop 18
  words = (yes ? words(2:) // '!' : words)
  if (len(words) /= 5 .or. size(words) /= 1 .or. words(1) /= 'twos!') stop 19
  write (line, '(*(i2))') (no ? a : b), (yes ? a(0:2:2) : b)
  if (line /= ' 8 9 8 4') stop 20
  call with_gaps(a(0:3:2), b)
  print '(a)', 'ok'
contains
  function ramp(n)
    integer, intent(in) :: n
    integer :: ramp(n), k
    ramp = [(k, k=1, n)]
  end function

  subroutine with_gaps(strided, result)
    integer, intent(in) :: strided(:)
    integer, intent(out) :: result(:)
    result = (yes ? strided : -strided)
    if (any(result /= [8, 4])) stop 21
  end subroutine
end program
