! Only the parent component is out of reach when the parent type is PRIVATE.
module shapes
  type, private :: base
    integer :: id = 1
  end type
  type, extends(base) :: circle
    integer :: radius = 2
  end type
end module

program main
  use shapes
  type(circle) :: c
  character(4) :: text
  c = circle(3, 4)
  c%id = c%id + 2
  write (text, '(2i2)') c
  if (text /= ' 5 4') stop 1
  print '(a)', 'ok'
end program
