! RESHAPE fills in ORDER sequence and repeats PAD, the same for constants and dummy arguments.
! std: f2018
module layout
  implicit none
contains
  subroutine arrange(items, block)
    integer, intent(in) :: items(7)
    integer, intent(out) :: block(2, 3, 2)
    block = reshape(items, [2, 3, 2], pad=[-8, -9], order=[2, 3, 1])
  end subroutine
end module
program reshape_order_and_pad
  use layout
  implicit none
  integer, parameter :: items(7) = [21, 22, 23, 24, 25, 26, 27]
  integer, parameter :: cube(2, 3, 2) = reshape(items, [2, 3, 2], pad=[-8, -9], order=[2, 3, 1])
  integer, parameter :: flat(12) = [cube]
  integer :: live(2, 3, 2)
  call arrange(items, live)
  if (any(flat /= [21, 27, 22, -8, 23, -9, 24, -8, 25, -9, 26, -8])) stop 1
  if (any(live /= cube)) stop 2
  print '(a)', 'ok'
end program
