! A name of assumed rank or type can stand in only a few places.
subroutine uses(x, y)
  real :: x(..)
  type(*) :: y
  type(*) :: local ! error: E0224
  print *, x ! error: E0224
  call implicit_interface(y) ! error: E0224
  select rank (x)
  rank (1)
  rank (1) ! error: E0224
  rank (16) ! error: E0224
  end select
end subroutine
