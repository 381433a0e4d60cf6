! A function that is run at compile time evaluates, and passes, only the branch that is chosen.
! options: --fold-functions
module conditional_functions
  implicit none
contains
  pure recursive integer function factorial(n) result(product)
    integer, intent(in) :: n
    product = (n <= 1 ? 1 : n*factorial(n - 1))
  end function

  pure subroutine add(to, amount)
    integer, intent(inout) :: to
    integer, intent(in), optional :: amount
    to = to + (present(amount) ? amount : 1)
  end subroutine

  pure integer function digits_after(first)
    logical, intent(in) :: first
    integer :: tens, units
    tens = 1
    units = 1
    call add((first ? tens : units), (first ? 5 : .nil.))
    digits_after = 10*tens + units
  end function
end module

program conditional_in_folded_functions
  use conditional_functions
  implicit none
  integer, parameter :: results(3) = [factorial(5), digits_after(.true.), digits_after(.false.)]
  if (any(results /= [120, 61, 12])) stop 1
  print '(a)', 'ok'
end program
