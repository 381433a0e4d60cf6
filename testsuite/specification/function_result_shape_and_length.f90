! The shape and length of a function result may be specification expressions of the dummies.
! std: f2018
module m
  implicit none
contains
  function table(v, n)
    integer, intent(in) :: v(:), n
    integer :: table(size(v), 0:n)
    table = spread(v, 2, n + 1)
  end function
  function doubled(text) result(r)
    character(len=*), intent(in) :: text
    character(len=2 * len_trim(text)) :: r
    r = trim(text) // text
  end function
end module
program p
  use m
  implicit none
  if (any(shape(table((/ 1, 2 /), 2)) /= (/ 2, 3 /))) stop 1
  if (sum(table((/ 1, 2, 3 /), 1)) /= 12) stop 2
  if (len(doubled('ab  ')) /= 4) stop 3
  if (doubled(doubled('x ')) // '|' /= 'xxxx|') stop 4
  print '(a)', 'ok'
end program
