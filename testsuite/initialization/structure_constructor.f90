! A structure constructor of constant components is constant; values convert as in assignment.
! std: f2018
program p
  implicit none
  type item
    integer :: amount
    real :: weight(2)
    character(len=4) :: tag
  end type
  type(item), parameter :: box = item(7.9, (/ 1, 2 /), 'crates')  ! warning: W0804
  type(item) :: copy = item(box%amount + 1, 0.25, 'x')
  if (box%amount /= 7 .or. box%tag /= 'crat') stop 1
  if (any(box%weight /= (/ 1.0, 2.0 /))) stop 2
  if (copy%amount /= 8 .or. copy%tag /= 'x   ') stop 3
  if (any(copy%weight /= 0.25)) stop 4
  print '(a)', 'ok'
end program
