! DATA pairs values with elements, sections, substrings and components, across repeat counts.
program main
  implicit none
  type pair
    integer :: key
    character(len=2) :: tag
  end type
  integer :: i, j, grid(3, 2), long(100), picked(4), bits
  character(len=6) :: word
  type(pair) :: pairs(3)
  real :: whole(2)
  data ((grid(i, j), j = 1, 2), i = 3, 1, -1) / 1, 2, 2*3, 5, 6 /
  data long / 1, 98*7, -1 /
  data picked(4:1:-2), picked(1:3:2) / 10, 20, 30, 40 /
  data word(4:), word(:3) / 'def', 'a' /
  data pairs%key, pairs(1:2)%tag, pairs(3)%tag / 3*9, 2*'p', 'qr' /
  data whole, bits / 2*3, z'7f' /
  if (any([grid] /= [5, 3, 1, 6, 3, 2])) stop 1
  if (long(1) /= 1 .or. any(long(2:99) /= 7) .or. long(100) /= -1) stop 2
  if (any(picked /= [30, 20, 40, 10])) stop 3
  if (word /= 'a  def') stop 4
  if (any(pairs%key /= 9) .or. any(pairs%tag /= ['p ', 'p ', 'qr'])) stop 5
  if (any(whole /= 3.0) .or. bits /= 127) stop 6
  print '(a)', 'ok'
end program
