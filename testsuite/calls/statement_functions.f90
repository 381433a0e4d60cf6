! Statement functions convert their results, nest, and do not disturb variables of their dummies' names.
program statement_functions
  implicit none
  integer :: i, a(3), half, twice, at
  real :: x
  character(3) :: word, padded
  character(2) :: c
  half(x) = x/2
  twice(i) = half(4.0*i) + i - i
  padded(c) = c//'!!'
  at(i) = a(i)
  i = 7; x = 1.5; word = 'abc'; a = [1, 2, 3]
  if (half(5.0) /= 2 .or. twice(twice(i)) /= 28 .or. i /= 7 .or. x /= 1.5) stop 1
  if (padded(word) /= 'ab!' .or. padded(padded('xy')) /= 'xy!') stop 2
  forall (i = 1:3) a(i) = at(4 - i)
  if (any(a /= [3, 2, 1])) stop 3
  a = [(at(4 - i), i = 1, 3)]
  if (any(a /= [1, 2, 3]) .or. i /= 7) stop 4
  print '(a)', 'ok'
end
