! A conditional of constants is constant, and the branch that is not chosen draws no error or warning.
! It may also give a bound or a length, which a module file then keeps.
! std: f2023
module conditional_specifications
  implicit none
  integer, parameter :: none = 0, table(3) = [10, 20, 30]
  integer, parameter :: quotient = (none /= 0 ? 100/none : -1)
  integer, parameter :: element = (none > 0 ? table(none) : none < 0 ? ibset(1, 99) : 5)
  real, parameter :: root = (quotient >= 0 ? sqrt(real(quotient)) : 0.5)
  character(*), parameter :: word = (none == 0 ? 'zero' : repeat('x', none - 1))
  integer, parameter :: list(*) = (none == 1 ? table : [1, 2])
  integer, parameter :: wide = (table(1) > 5 ? 8 : 4)
  integer :: k
  integer, parameter :: safe(*) = [((k == 0 ? 0 : 600/k), k=-100, 100)]
  integer, parameter :: lengths(*) = [(len((k > 1 ? 'abc' : 'a')) + size((k > 1 ? table : list)), k=1, 2)]
contains
  pure integer function width(n)
    integer, intent(in), optional :: n
    width = (present(n) ? n : 2)
  end function

  function padded(long, n)
    logical, intent(in) :: long
    integer, intent(in) :: n
    character((long ? 2*n : n > 3 ? 3 : n)) :: padded(width((long ? n : .nil.)))
    padded = 'abcdefghij'
  end function
end module

program conditional_constants
  use conditional_specifications
  implicit none
  real((wide == 8 ? kind(1d0) : kind(1.0))) :: x

  if (quotient /= -1 .or. element /= 5 .or. root /= 0.5) stop 1
  if (len(word) /= 4 .or. size(list) /= 2 .or. kind(x) /= 8) stop 2
  if (safe(101) /= 0 .or. safe(100) /= -600 .or. safe(201) /= 6) stop 3
  if (any(lengths /= [3, 6])) stop 4
  k = (none /= 0 ? 1/none + table(none) : 3)
  if (k /= 3) stop 5
  if (len(padded(.true., 4)) /= 8 .or. size(padded(.true., 4)) /= 4) stop 6
  if (len(padded(k < 0, 5)) /= 3 .or. size(padded(k < 0, 5)) /= 2) stop 7
  if (any(padded(k > 0, 1) /= ['ab'])) stop 8
  print '(a)', 'ok'
end program
