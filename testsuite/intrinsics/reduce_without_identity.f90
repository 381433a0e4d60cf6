! REDUCE of no elements stops the program unless IDENTITY is given.
! fails: REDUCE has no elements and no IDENTITY
program p
  implicit none
  print *, reduce([1, 2], plus, [.false., .false.])
contains
  pure integer function plus(left, right)
    integer, intent(in) :: left, right
    plus = left + right
  end function
end program
