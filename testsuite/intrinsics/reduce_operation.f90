! The OPERATION of REDUCE is a pure function of two scalars like the array's elements, and REDUCE is never constant.
module operations
  implicit none
contains
  pure integer function plus(left, right)
    integer, intent(in) :: left, right
    plus = left + right
  end function
  integer function noisy(left, right)
    integer, intent(in) :: left, right
    noisy = left + right
  end function
  pure integer function lazy(left, right)
    integer, intent(in), optional :: left, right
    lazy = merge(1, 0, present(left) .and. present(right))
  end function
end module
program p
  use operations
  implicit none
  integer, parameter :: total = reduce([1, 2], plus) ! error: E0501
  print *, reduce([1, 2], noisy) ! error: E0402
  print *, reduce([1, 2], lazy) ! error: E0402
  print *, reduce([1., 2.], plus) ! error: E0402
  print *, reduce([1, 2], 3) ! error: E0402
  print *, reduce([1, 2], plus, identity=0.) ! error: E0403
end program
