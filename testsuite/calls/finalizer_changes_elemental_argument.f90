! The final subroutine of a local variable is among the effects of a call.
module counted
  implicit none
  integer :: a(3) = [1, 2, 3]
  type token
    integer :: k = 0
  contains
    final :: done
  end type
contains
  subroutine done(x)
    type(token), intent(inout) :: x
    a(3) = a(3) + 100 + x%k
  end subroutine

  impure elemental integer function same(n)
    integer, value :: n
    type(token) :: local
    same = n + local%k
  end function
end module

program finalizer_changes_elemental_argument
  use counted
  implicit none
  integer :: b(3)
  b = same(a)
  if (any(b /= [1, 2, 3])) error stop 1
  b = same(2*a)
  if (any(b /= [2, 4, 606])) error stop 2
  print '(a)', 'ok'
end program
