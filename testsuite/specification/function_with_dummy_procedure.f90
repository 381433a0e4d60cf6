! A specification function must not have a dummy procedure argument.
! std: f2018
module m
  implicit none
contains
  pure integer function apply(i, f)
    integer, intent(in) :: i
    interface
      pure integer function f(i)
        integer, intent(in) :: i
      end function
    end interface
    optional :: f
    apply = i
    if (present(f)) apply = f(i)
  end function
end module
subroutine s(n)
  use m
  integer, intent(in) :: n
  real :: a(apply(n)) ! error: E0502
end subroutine
