! Reallocation keeps the old value readable for vector subscripts, implied loops, reductions and shifts.
program reallocation_reads_old_value
  implicit none
  integer, allocatable :: a(:), m(:,:)
  character(:), allocatable :: words(:), text
  integer :: i
  a = [3, 1, 2]
  a = [(a(mod(i, 3) + 1) + size(a), i = 1, 5)]
  if (any(a /= [4, 5, 6, 4, 5])) stop 1
  a = [(sum(a(:i)), i = 1, size(a) - 2)]
  if (any(a /= [4, 9, 15])) stop 2
  a = [(lbound(a, 1) + ubound(a, 1)*i, i = 1, 4)]
  if (any(a /= [4, 7, 10, 13])) stop 3
  m = spread(a(:2), 1, 3)
  m = transpose(m)
  m = reshape(m, [size(m), 1]) + size(m, 2)
  if (any(m(:,1) /= [7, 10, 7, 10, 7, 10])) stop 4
  m = matmul(transpose(m), m)
  a = sum(spread(a, 1, 2), 2)
  a = eoshift([a, a], 1, a(1) + 1)
  if (any(a /= [34, 34, 34, 35]) .or. m(1,1) /= 447) stop 5
  words = ['ab', 'cd']
  words = [(words(3 - i)(2:2), i = 1, 2)]
  if (len(words) /= 1 .or. any(words /= ['d', 'b'])) stop 6
  words = words(1)//words(2)
  if (size(words) /= 2 .or. any(words /= 'db')) stop 7
  text = 'abc'
  text = repeat(text(len(text):), len(text) + 1)//achar(48 + len(text))
  if (text /= 'cccc3') stop 8
  print '(a)', 'ok'
end
