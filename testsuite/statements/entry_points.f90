! ENTRY shares saved variables and results, and each entry has its own arguments.
subroutine put(n)
  integer :: n, m, total = 0, list(m), result
  character(*) :: text
  total = n
  return
entry add_all(list, m)
  total = total + sum(list)
entry add_one
  total = total + 1
  return
entry get(text, result)
  result = total + len(text)
end
function half(n)
  real(8) :: half
  complex :: turned
  integer :: twice
  half = n/2d0
  return
entry twice(n)
  twice = 2*n
  return
entry turned(x)
  turned = cmplx(0, x)
end
character(*) function left(c)
  character(*) :: right
  character :: c
  left = c
  return
entry right(c)
  right = repeat(' ', len(right) - 1)//c
end
program entry_points
  real(8) :: half
  complex :: turned
  integer :: twice
  character(4) :: left, right
  call put(10)
  call add_all([1, 2, 3], 3)
  call add_one
  call get('ab', n)
  if (n /= 20) stop 1
  if (half(3) /= 1.5d0 .or. twice(4) /= 8 .or. turned(2.0) /= (0, 2)) stop 2
  if (left('x')//right('y') /= 'x      y') stop 3
  print '(a)', 'ok'
end
