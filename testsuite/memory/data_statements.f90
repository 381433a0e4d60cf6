! DATA for sections, nested implied loops, substrings and components, with conversion and an implied SAVE.
program data_statements
  implicit none
  type pair
    integer :: n
    character(3) :: tag
  end type
  integer :: m(3,3), list(6), i, j
  real(8) :: x(2)
  character(6) :: text
  type(pair) :: pairs(3)
  data ((m(i,j), i = 1, j), j = 1, 3) /1, 2*2, 3*3/, ((m(i,j), i = j + 1, 3), j = 1, 2) /3*0/
  data list(5:1:-2) /1, 2, 3/, list(2::2) /0*7, 3*-1/
  data x /1, 0.5/, text(:2), text(3:) /'abc', 'd'/  ! warning: W0804
  data pairs(1) /pair(1, 'one')/, (pairs(i)%n, pairs(i)%tag, i = 2, 3) /2, 'tw', 3, 'three'/  ! warning: W0804
  if (any(m /= reshape([1, 0, 0, 2, 2, 0, 3, 3, 3], [3, 3]))) stop 1
  if (any(list /= [3, -1, 2, -1, 1, -1]) .or. any(x /= [1d0, 0.5d0]) .or. text /= 'abd') stop 2
  if (any(pairs%n /= [1, 2, 3]) .or. any(pairs%tag /= ['one', 'tw ', 'thr'])) stop 3
  i = next()
  if (next() /= 12) stop 4
  print '(a)', 'ok'
contains
  integer function next()
    integer :: count
    data count /10/
    count = count + 1
    next = count
  end function
end
