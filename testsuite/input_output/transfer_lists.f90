! A READ or WRITE list may hold sections of structures, vector subscripts and functions, each evaluated in turn.
program transfer_lists
  implicit none
  type pair
    integer(1) :: tag
    integer :: n(2)
  end type
  type(pair), target :: p(2)
  integer, pointer :: q(:)
  integer :: a(4), k(2), i, j, m(2,2), n
  complex :: z(2)
  character(3) :: words(2)
  character(30) :: line, lines(2,2)
  line = '4 1 7 8'; a = 0
  read (line, *) k, a(k)
  if (any(a /= [8, 0, 0, 7])) stop 1
  p = pair(0, 0); q => p%n(2); z = 0; words = '---'
  line = '1 2 3 4 a b'
  read (line, *) q, z%im, words(:)(2:2)
  if (p(2)%n(2) /= 2 .or. z(2) /= (0, 4) .or. any(words /= ['-a-', '-b-'])) stop 2
  m = reshape([1, 2, 3, 4], [2, 2])
  write (line, '(*(i1))') ((m(i,j), j = 1, i), i, i = 1, 2), transpose(m), (m(i,i), i = 2, 1, -1), i, j
  if (line /= '1124213244103') stop 3
  write (lines, '(i1)') m
  read (lines(:,2), '(i1)') k
  if (any(k /= [3, 4])) stop 4
  n = 2
  line = '3 5 6'
  read (line, *) (a(i), i = 1, n), n
  read (line, *) (a(a(1)), i = 1, 1), (a(i), i = 2, 1)
  if (any(a /= [3, 5, 3, 7]) .or. n /= 6 .or. i /= 2) stop 5
  line = '2 9'; a = 1
  read (line, *) (a(a(1) + i - 1), i = 1, 2)
  if (any(a /= [2, 1, 9, 1])) stop 6
  print '(a)', 'ok'
end
